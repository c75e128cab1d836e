"""What some words would write, as code or as text."""

import re
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cache

from spokenbasic.basic import UNRESERVED_KEYWORDS, TokenKind, tokenize
from spokenbasic.language.semantics.plain_words import is_seldom_a_name
from spokenbasic.lexicon.likeness import is_spelling_of

Understand = Callable[[Sequence[str]], str | None]
"""What the grammar makes of faultless words."""

_A_WORD = 0.5  # so that of two readings, the one that takes more of the words as cues wins
_A_NEW_NAME = 0.7
_UNQUOTED_TEXT = 1.5
_LIKE_ITS_SPELLING = 0.4
# Said before the words, these make a piece, an expression and a statement of them.
_CARRIERS = {"append": "APPEND ", "print": "PRINT ", "ten": "10 "}
_LABEL = re.compile(
    r"^(?:(?:an?|the|another|one more|just) )?(?:trailing |capital |extra )?"
    r"(?:(?:(?:two |three )?words?|letter|number|numeral|digit|variable|line"
    r"|spel(?:t|led)|spell that) )?(?=.)"
)
_LONE_LETTER = re.compile(r"(?<![\w'])[b-hj-z](?![\w'])")
_JOINT = re.compile(r"^colon |(?<!\ba) colon$")
_CLARIFIED_LETTER = re.compile(r"\b([a-z]) (?:like|for|as in) \1\w+")
_CLARIFYING = re.compile(r" (?:as in .+|with (?:an?|one|two) [a-z](?:'s)?|in the quotes|as another item)$")
_DOUBLED_LETTER = re.compile(r"(?<=\b[a-z] )double ([a-z])\b")
_SPELLING = re.compile(r"(?:(?P<word>\w\w+) )?(?:spel(?:t|led) )?(?P<letters>\b[a-z](?: [a-z]\b)+)$")
_LETTERS_APART = re.compile(r"\b[A-Z] [A-Z]\b")
COUNTS = {"two": 2, "three": 3, "four": 4, "five": 5}
_SIGNS = {
    "point": ".", "dot": ".", "decimal point": ".", "dot dot dot": "...", "ellipsis": "...", "space": " ",
    "percent": "%", "pound sign": "#", "hash": "#", "brackets": "(", "parentheses": "(", "parens": "(",
    "dollar symbol": "$", "speech marks": '"', "quotation marks": '"', "inverted commas": '"',
    "quote": '"', "quotes": '"', "closing quote": '"', "closing quotation mark": '"',
    "addition": "+", "subtraction": "-", "multiplication": "*", "division": "/",
}  # fmt: skip


@dataclass(frozen=True)
class Value:
    text: str
    cost: float
    is_odd: bool = False
    """As code that any talk could give: a string that was said without quotes, or words run into a name."""


class Values:
    def __init__(self, understand: Understand, names: Set[str]) -> None:
        self._names = names
        self._written = cache(lambda words: understand(words.split()) or "")

    def line_number(self, words: str) -> int | None:
        digits = self._written(f"edit line {words}").removeprefix("EDIT ")
        return int(digits) if digits.isdigit() else None

    def as_code(self, words: str) -> list[Value]:
        return [
            self._as_value(text, said, cost)
            for said, cost in _wordings(words)
            for text in dict.fromkeys(self._code(said))
        ]

    def as_text(self, words: str) -> list[Value]:
        values = []
        for said, cost in _wordings(words):
            cost += _A_WORD * len(_LONE_LETTER.findall(said))
            quoted = self._written(f"print quote {said} end quote").removeprefix("PRINT ")
            plain = quoted.strip('"') if quoted.count('"') == 2 else said.upper()
            values.append(Value(self._signs(said) or plain, cost))
            # Text has "TWO" and "FOR" as well as "2" and "4".
            others = {said.upper(), *(text for text in self._code(said) if text[0].isdigit())} - {plain}
            values += [Value(text, cost + 0.3) for text in sorted(others)]
        return values

    def _code(self, words: str) -> Iterator[str]:
        if signs := self._signs(words):
            yield signs
        for carrier, prefix in _CARRIERS.items():
            written = self._written(f"{carrier} {words}")
            # In code, the apostrophe of "the x's" would begin a remark.
            if written.startswith(prefix) and ("'" not in written or '"' in written):
                yield written.removeprefix(prefix)

    def _signs(self, words: str) -> str | None:
        count, _, rest = words.partition(" ")
        if count in COUNTS and rest.endswith("s"):
            sign = next(self._code(singular(rest)), "")
            return sign * COUNTS[count] if len(sign) == 1 and not sign.isalpha() else None
        return _SIGNS.get(words)

    def _as_value(self, text: str, words: str, cost: float) -> Value:
        tokens = tokenize(f"PRINT {text}")[1:]
        names = [
            each.text for each in tokens if each.kind is TokenKind.NAME and len(each.text.rstrip("$")) > 1
        ]
        new = {name.rstrip("$").lower() for name in set(names) - self._names - {*UNRESERVED_KEYWORDS}}
        is_unquoted = '"' in text and "quot" not in words
        is_odd = (
            is_unquoted or len(new) > 1 or any(is_seldom_a_name(name) or name not in words for name in new)
        )
        is_odd |= bool(_LETTERS_APART.search(text))
        return Value(text, cost + _A_NEW_NAME * len(new) + _UNQUOTED_TEXT * is_unquoted, is_odd)


def singular(words: str) -> str:
    """As in "both threes" and "all the p's"."""
    if words.endswith("ties"):
        return f"{words[:-3]}y"
    return re.sub(r"(?:'s|(?<=x)es|(?<=ss)es|(?<=us)es|(?<=\w[^s])s)$", "", words)


def _wordings(words: str) -> list[tuple[str, float]]:
    """As said, and without what only labels or spells it."""
    words = _DOUBLED_LETTER.sub(r"\1 \1", _CLARIFIED_LETTER.sub(r"\1", words))
    forms = [words, _JOINT.sub("", words), _LABEL.sub("", _CLARIFYING.sub("", words))]
    if found := _SPELLING.search(forms[-1]):
        spelled, word = found["letters"].replace(" ", ""), found["word"] or ""
        is_repeated = is_spelling_of(word, spelled, _LIKE_ITS_SPELLING)
        forms.append(forms[-1][: found.start(0 if is_repeated else "letters")] + spelled)
    costs = {form: _A_WORD * len(form.split()) for form in forms if form}
    return [*({singular(words): _A_WORD * len(words.split()) + 1} | costs).items()] if words else []
