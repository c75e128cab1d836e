"""The case of the letters that an edit puts into a line.

Code has no case, so it is written as the rest of the line's code is. Prose is the user's own text: it stays
as it was typed, or, when it comes with no case of its own, takes that of the words it replaces.
"""

import re
import string
from collections.abc import Callable

from spokenbasic.basic import TokenKind, tokenize

PROSE = (TokenKind.STRING, TokenKind.REMARK, TokenKind.DATUM)

_SENTENCE_START = re.compile(r"(?:^\W*|[.!?]\W+)$")
_FIRST_LETTER = re.compile(r"^\W*\w")
_PRONOUN_I = re.compile(r"\bi\b")


def fitted(line: str, start: int, end: int, text: str, caseless: bool) -> str:
    """`text` in the case that it should have in the place of `line[start:end]`."""
    old, new = _prose_columns(line), _prose_columns(line[:start] + text + line[end:])
    code = "".join(char for column, char in enumerate(line) if not any(column in span for span in old))
    code_case = str.lower if code.islower() else str.upper
    prose_case = _case_of_prose(line, old, range(start, end)) if caseless else str
    pieces, done = [], 0
    for span in new:
        first, last = (min(max(column - start, 0), len(text)) for column in (span.start, span.stop))
        pieces += [code_case(text[done:first]), prose_case(text[first:last])]
        done = last
    return "".join(pieces) + code_case(text[done:])


def _prose_columns(line: str) -> list[range]:
    return [range(token.start, token.end) for token in tokenize(line) if token.kind in PROSE]


def _case_of_prose(line: str, prose: list[range], place: range) -> Callable[[str], str]:
    whole = " ".join(line[span.start : span.stop] for span in prose)
    old = " ".join(line[max(span.start, place.start) : min(span.stop, place.stop)] for span in prose)
    letters = "".join(char for char in old if char.lower() != char.upper())
    # A lone "I" or "A" is a capital in any sentence, and digits have no case: there the words around decide.
    is_telling = len(letters) > 1 or letters.islower()
    if (is_telling and letters.isupper()) or whole == whole.upper():
        return str.upper
    if whole.islower():
        return str.lower
    if _is_title(old) or (_is_title(whole) and not letters.islower()):
        return _as_title
    before = next((line[span.start : place.start] for span in prose if place.start in span), "")
    has_capital = letters[0].isupper() if is_telling else _SENTENCE_START.search(before)
    return _as_sentence if has_capital else _as_words


def _is_title(text: str) -> bool:
    words = [word.strip(string.punctuation) for word in text.split() if word.lower() != word.upper()]
    return len(words) > 1 and all(word == word.capitalize() for word in words)


def _as_words(text: str) -> str:
    return _PRONOUN_I.sub("I", text.lower())


def _as_sentence(text: str) -> str:
    return _FIRST_LETTER.sub(lambda found: found[0].upper(), _as_words(text))


def _as_title(text: str) -> str:
    return " ".join(map(_as_sentence, text.split(" ")))
