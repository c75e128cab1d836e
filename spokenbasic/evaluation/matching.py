"""When two lines, or two strings of words, count as the same."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import Token, TokenKind, tokenize

Confusion = tuple[str, str]
"""What was said and what was heard in its place. Either may be empty."""

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[-+]?[0-9]{1,3})?")
_TEXT_PART = re.compile(r"\w+|\S")
# A mark before a digit belongs to a number or a time: "3.5" is not "35".
_PROSE_PUNCTUATION = re.compile(r"""[.,:](?![0-9])|[;!?"]""")
_WORD = re.compile(r"\w+(?:'\w+)*")
_QUOTES = str.maketrans("\u2018\u2019\u201c\u201d", "''\"\"")


def same_line(reference: str, heard: str) -> bool:
    """Case, LET, numbers' spelling, punctuation in strings and spaces that part no words do not count."""
    return line_tokens(reference) == line_tokens(heard)


def line_tokens(line: str) -> list[str]:
    """A line of BASIC in a standard form, with a token for each word of a string or remark."""
    return [part for token in tokenize(_fold(line).upper()) for part in _standard(token)]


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


def _standard(token: Token) -> Iterator[str]:
    if token.kind is TokenKind.STRING:
        yield from ('"', *_TEXT_PART.findall(_PROSE_PUNCTUATION.sub(" ", token.text.replace("'", ""))), '"')
    elif token.kind is not TokenKind.REMARK and _NUMBER.fullmatch(token.text):
        yield format(Decimal(token.text).normalize(), "f")
    elif token.kind in (TokenKind.REMARK, TokenKind.DATUM):
        yield from _TEXT_PART.findall(token.text)
    elif token.text != "LET":
        yield token.text
