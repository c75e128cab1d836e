"""When two lines, or two strings of words, count as the same."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from rapidfuzz.distance import Levenshtein

Confusion = tuple[str, str]
"""What was said and what was heard in its place. Either may be empty."""

_TOKEN = re.compile(
    r"""
    (?P<string> "[^"]*"? )
    | (?P<remark> REM\b.* )
    | (?P<number> (?: [0-9]+\.?[0-9]* | \.[0-9]+ ) (?: E[-+]?[0-9]{1,3} (?![0-9]) )? )
    | [A-Z][A-Z0-9]*\$? | <> | <= | >= | \S
    """,
    re.VERBOSE,
)
# A mark before a digit belongs to a number or a time: "3.5" is not "35".
_PROSE_PUNCTUATION = re.compile(r"""[.,:](?![0-9])|[;!?'"]""")
_WORD = re.compile(r"\w+(?:'\w+)*")
_QUOTES = str.maketrans("\u2018\u2019\u201c\u201d", "''\"\"")


def same_line(reference: str, heard: str) -> bool:
    """Whether the lines differ only in case, spacing, LET, numbers' spelling and punctuation in strings."""
    return "".join(line_tokens(reference)) == "".join(line_tokens(heard))


def line_tokens(line: str) -> list[str]:
    """A line of BASIC in a standard form, with a token for each word of a string or remark."""
    return [token for found in _TOKEN.finditer(_fold(line).upper()) for token in _standard(found)]


def spoken_words(words: str) -> list[str]:
    """The words in lower case, without punctuation."""
    return _WORD.findall(_fold(words).casefold())


def missing_slots(slots: Iterable[str], words: str) -> list[str]:
    """The phrases that are not among the words. No word serves two phrases."""
    rest = f" {' '.join(spoken_words(words))} "
    missing = []
    for slot in sorted(slots, key=len, reverse=True):
        phrase = f" {' '.join(spoken_words(slot))} "
        if phrase not in rest:
            missing.append(slot)
        rest = rest.replace(phrase, " | ", 1)
    return missing


def differences(said: Sequence[str], heard: Sequence[str]) -> list[Confusion]:
    """The fewest substitutions, deletions and insertions that turn one into the other."""
    return [
        (
            "" if edit.tag == "insert" else said[edit.src_pos],
            "" if edit.tag == "delete" else heard[edit.dest_pos],
        )
        for edit in Levenshtein.editops(said, heard)
    ]


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_QUOTES)


def _standard(found: re.Match[str]) -> Iterator[str]:
    if found.lastgroup == "string":
        yield from ('"', *_PROSE_PUNCTUATION.sub("", found[0]).split(), '"')
    elif found.lastgroup == "number":
        yield format(Decimal(found[0]).normalize(), "f")
    elif found[0] != "LET":
        yield from found[0].split()
