"""The English ways to read a run of digits."""

from spokenbasic.acoustic.pieces import Words

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
sixteen seventeen eighteen nineteen""".split()  # noqa: SIM905
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = {10**9: "billion", 10**6: "million", 1000: "thousand", 100: "hundred"}
DIGIT_WORDS = frozenset({"oh", *_SMALL[:10]})
NUMBER_WORDS = frozenset({"oh", *_SMALL, *_TENS, *_SCALES.values()})
NUMBER_WORD = f"(?:{'|'.join(sorted(NUMBER_WORDS))})"
"""A regular expression for any of them."""
_MAX_CARDINAL_DIGITS = 12
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def readings(digits: str) -> list[Words]:
    """As a whole number, as a year or room number, and digit by digit."""
    found = []
    if not digits.startswith("0") and len(digits) <= _MAX_CARDINAL_DIGITS:
        found.append(cardinal(int(digits)))
        if len(digits) in (3, 4) and digits[-2] != "0":
            found.append(cardinal(int(digits[:-2])) + cardinal(int(digits[-2:])))
    found.append(one_by_one(digits))
    found.append(tuple("oh" if word == "zero" else word for word in one_by_one(digits)))
    return list(dict.fromkeys(found))


def one_by_one(digits: str) -> Words:
    return tuple(_SMALL[int(digit)] for digit in digits)


def cardinal(number: int) -> Words:
    if number < len(_SMALL):
        return (_SMALL[number],)
    scale = next((scale for scale in _SCALES if number >= scale), 10)
    count, rest = divmod(number, scale)
    head = (_TENS[count - 2],) if scale == 10 else (*cardinal(count), _SCALES[scale])
    return head + cardinal(rest) if rest else head


def ordinal(number: int) -> Words:
    *head, last = cardinal(number)
    regular = last[:-1] + "ieth" if last.endswith("y") else last + "th"
    return (*head, _ORDINALS.get(last, regular))
