"""Guesses which of the old encodings some bytes are in, by how odd each reading of them looks.

General detectors need a paragraph of prose, and a listing may have one accented letter or one box.
"""

import re
import unicodedata
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import NamedTuple

NAMES = {"cp1252": "Windows-1252", "cp437": "DOS code page 437", "cp932": "Shift JIS", "euc_jp": "EUC-JP"}
"""In the order in which ties are settled."""

# Oddness is about 1 for each byte of ordinary text. benchmarks/codepages.py measures these choices.
_PLAIN_ODDNESS = 1.0
_STRANGE_ODDNESS = 2.75
_CLEAR_MARGIN = 2.0
_OUT_OF_PLACE = 3.0
_UNHEARD_OF = 9.0
_MAX_RUNS = 2000

_RUN = re.compile(r"[^\0-\x7f]{1,200}")
# Letters that stand close together belong to one language.
_ALPHABETS = ("äöüß", "åäöé", "æøåé", "àâçèéêëîïôùûœ", "áéíóúüñ", "àáâãçéêíóôõú", "àèéìòù", "šžäöõü")
_LETTERS = "".join(_ALPHABETS) + "".join(_ALPHABETS).replace("ß", "").upper()
_PAIRS = ("ää", "öö", "äö", "öä", "üß", "öß", "äß", "çã", "çõ", "éé", "éç", "éâ", "ñí", "ñó", "ñá", "ñé")
_QUOTES = "“”„‘«»"
_OPENING, _CLOSING = "¿¡£¥€§", "…°²³™®©€¢ºª"
_SIGNS = "–—’•·×÷±µ½¼¾\u00a0"
_MATHEMATICS = "απΣσΩδφε∞≡≥≤≈√"
_BLOCKS = "░▒▓█▄▀▌▐■"
_JAPANESE_SIGNS = "\u3000、。・？！：（）「」『』ー～々＝＊／－＋○●□☆★→←↑↓"
_FIRST_KANJI, _FIRST_RARE_KANJI = b"\x88\x9f", b"\x98\x9f"


class Guess(NamedTuple):
    encoding: str
    is_sure: bool
    is_plain: bool
    """The reading is as ordinary as text can be."""


def guess(data: bytes) -> Guess:
    """The likeliest encoding of bytes that are not UTF-8."""
    readings = []
    for encoding in NAMES:
        with suppress(UnicodeDecodeError):
            readings.append((_oddness(data.decode(encoding)), encoding))
    (least, count), encoding = min(readings, key=lambda reading: reading[0][0])
    is_clear = all(odd - least >= _CLEAR_MARGIN for (odd, _), other in readings if other != encoding)
    # Chinese and Korean are laid out like EUC-JP, and read as its kanji.
    if encoding == "euc_jp" and not re.search("[ぁ-ヶ]", data.decode(encoding)):
        is_clear = False
    size = count * (2 if encoding in ("cp932", "euc_jp") else 1)
    return Guess(encoding, is_clear and least < _STRANGE_ODDNESS * size, least <= _PLAIN_ODDNESS * size)


def is_plain(text: str) -> bool:
    oddness, count = _oddness(text)
    return oddness < _PLAIN_ODDNESS * count


def _oddness(text: str) -> tuple[float, int]:
    """How odd the first characters beyond ASCII are, and how many were looked at."""
    text = f"  {text} "
    places = list(islice((place for run in _RUN.finditer(text) for place in range(*run.span())), _MAX_RUNS))
    oddness = sum(_oddness_between(*text[place - 2 : place + 2]) for place in places)
    has_lone_quote = sum(text[place] in _QUOTES for place in places) == 1 and "’" not in text
    return oddness + _OUT_OF_PLACE / 2 * has_lone_quote, len(places)


def _oddness_between(earlier: str, before: str, char: str, after: str) -> float:
    in_word = _is_latin(before) + _is_latin(after)
    if char in _LETTERS:
        return _oddness_of_letter(earlier, before, char, after)
    if char in _QUOTES:
        return 1 + _OUT_OF_PLACE * (in_word == 2 or before in _QUOTES or after in "@[^_`{|}~")
    if char in _OPENING + _CLOSING + _SIGNS:
        fits = (
            (char in _OPENING and not _is_latin(before))
            or (char in _CLOSING and not _is_latin(after))
            or (char in _SIGNS and (char in "’–—\u00a0" or in_word < 2))
        )
        crowded = before in _SIGNS + _CLOSING and "\u00a0" not in (before, char)
        return 1.25 + _OUT_OF_PLACE * (not fits or crowded or after in "@[\\^_`{|}~")
    if char in _MATHEMATICS:
        return 2.5 + _OUT_OF_PLACE * (in_word + (not before.isascii()))
    if char in _BLOCKS:
        return (0.25 if before in _BLOCKS or after in _BLOCKS else 2) + _OUT_OF_PLACE * in_word
    if arms := _arms(char):
        return _oddness_of_box(before, arms, after)
    if (japanese := _oddness_of_japanese(before, char, after)) is not None:
        # An accented letter and the one after it read as one kanji, in the middle of a word.
        return japanese + _OUT_OF_PLACE * (_is_latin(before) + (after.isascii() and after.islower()))
    return (
        _UNHEARD_OF / 2
        if char.isprintable() and char.encode("cp932", "ignore") < _FIRST_KANJI
        else _UNHEARD_OF
    )


def _oddness_of_letter(earlier: str, before: str, char: str, after: str) -> float:
    near = {each.lower() for each in (earlier, before, char) if each in _LETTERS}
    faults = (
        before.isalpha() and not any(near <= set(alphabet) for alphabet in _ALPHABETS),
        not before.isascii() and before not in _QUOTES + "¿¡’" and (before + char).lower() not in _PAIRS,
        char.isupper() and before.islower(),
        char.islower() and char != "ß" and after.isupper(),
        char == "ß" and before.lower() not in "aeiouäöü",
        not (_is_latin(before) or _is_latin(after) or char.lower() in "àèé"),
        after in "@[\\^_`{|}~",
    )
    return (1.5 if char.lower() in "ëìîïòùûæœšž" else 1) + _OUT_OF_PLACE * sum(faults)


def _is_latin(char: str) -> bool:
    return char.isalpha() and (char.isascii() or char in _LETTERS)


@cache
def _arms(char: str) -> tuple[int, int] | None:
    """How many lines leave a box-drawing character to the left and to the right."""
    name = unicodedata.name(char, "")
    if not name.startswith("BOX DRAWINGS"):
        return None
    level = next((part for part in name.split(" AND ") if re.search("LEFT|RIGHT|HORIZONTAL", part)), "")
    lines = 2 if "DOUBLE" in level or name.startswith("BOX DRAWINGS DOUBLE") else 1
    return lines * bool(re.search("LEFT|HORIZONTAL", level)), lines * bool(
        re.search("RIGHT|HORIZONTAL", level)
    )


def _oddness_of_box(before: str, arms: tuple[int, int], after: str) -> float:
    """Lines that meet are a drawing; lines that end in the air are not."""
    oddness = 0.25
    for arm, neighbour, side in ((arms[0], before, 1), (arms[1], after, 0)):
        if theirs := _arms(neighbour):
            oddness += 0 if theirs[side] == arm else _OUT_OF_PLACE / 1.5
        elif neighbour.isalpha():
            oddness += _OUT_OF_PLACE if arm else 1.5
        else:
            oddness += 1 if arm or not neighbour.isascii() else 0.25
    return oddness


def _oddness_of_japanese(before: str, char: str, after: str) -> float | None:
    if "ぁ" <= char <= "ヶ":
        return 0.5
    if char in _JAPANESE_SIGNS or "０" <= char <= "ｚ":
        return 1.5
    if "｡" <= char <= "ﾟ":
        has_company = any("｡" <= other <= "ﾟ" and other != char for other in (before, after))
        needs_syllable = char in "ｧｨｩｪｫｬｭｮｯｰﾞﾟ" and not "ｦ" <= before <= "ﾟ"
        return 1.25 + _OUT_OF_PLACE * ((not has_company) + needs_syllable)
    return 2 if _FIRST_KANJI <= char.encode("cp932", "ignore") < _FIRST_RARE_KANJI and char > "㏿" else None
