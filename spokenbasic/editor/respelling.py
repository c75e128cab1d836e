"""The words of a line that a spelling can be meant for."""

import re
from collections.abc import Set
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import Line, Program, TokenKind, is_name, tokenize
from spokenbasic.editor import renaming, splicing
from spokenbasic.editor.letter_case import PROSE
from spokenbasic.editor.listed import listed
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.intents.steering import Piece

WORD = re.compile(r"[^\W\d_][\w']*")
# Spelling a word that is this much like the one just heard respells that one, whatever else the line has.
_HEARD_LAST_BONUS = 0.3
_FOR_TWO_WORDS = 0.1


class Respelling(NamedTuple):
    was: str
    result: str
    names: tuple[str, str] | None = None
    """The old and the new name, if it is a variable's."""


def respellings(
    program: Program, line: Line, word: str, spoken: bool, heard_last: Set[str] = frozenset()
) -> list[Respelling]:
    """The likeliest first. Some may be no BASIC."""
    text, tokens, found = listed(line), tokenize(listed(line)), []
    caseless = spoken or word.isupper() or word.islower()
    for token in tokens:
        if token.kind is TokenKind.NAME:
            if is_name(new := renaming.of_the_same_type(program, token.text, word.upper())):
                result = renaming.with_name(line, [each for each in tokens if each[:2] == token[:2]], new)
                found.append(Respelling(token.text.rstrip("$%!#"), listed(result), (token.text, new)))
        elif token.kind in PROSE:
            words = list(WORD.finditer(text, token.start, token.end))
            # An unknown word is often heard as two known ones.
            for first, last in [*zip(words, words, strict=True), *zip(words, words[1:], strict=False)]:
                place = Occurrence(first.start(), last.end(), True)
                respelled = splicing.replaced(text, place, Piece(word), spoken, caseless)
                found.append(Respelling(text[place.start : place.end].upper(), respelled))

    def likeness(each: Respelling) -> float:
        similarity = Levenshtein.normalized_similarity(each.was.replace(" ", ""), word.upper())
        return similarity + _HEARD_LAST_BONUS * (each.was in heard_last) - _FOR_TWO_WORDS * (" " in each.was)

    return sorted(reversed(found), key=likeness, reverse=True)
