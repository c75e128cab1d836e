"""Spoken lines that are good BASIC, but seldom mean what the same words mean in English.

Whoever dictates BASIC word for word must get just that, so the likelier meaning is only offered.
"""

import re
from collections.abc import Callable, Iterator, Set
from itertools import chain, pairwise
from typing import NamedTuple

from spokenbasic.basic import TokenKind, tokenize
from spokenbasic.editor.letter_case import PROSE
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import readings
from spokenbasic.session.dialogue.editing.mending import fault_in

_PARTS = {
    "START": r"(?:^\d+ +|:|THEN |ELSE )(?:LET )?",
    "END": r"(?=$|:| ELSE)",
    "NAME": r"\b[A-Z][A-Z0-9]*[%$]?",
    "NUMBER": r"-?[\d.]+",
    "OPERAND": r"[\w.]+(?:\([^()]+\))?(?![\w.(^])",
    "SUM": r"[^ :=<>\"]+",
}
_DIGIT_WORDS = {word for digit in "0123456789" for reading in readings(digit) for word in reading}


class Slip(NamedTuple):
    reason: str
    meant: str


Rewrite = str | Callable[[re.Match[str]], str]


def _with(old: str, new: str) -> Rewrite:
    return lambda found: found[0].replace(old, new)


def _each_compared(found: re.Match[str]) -> str:
    return found[0].replace(" OR ", f" OR {found[1]}=")


_ONE_TERM = "A function or subscript without brackets takes one name or number."
_BOTH_SIDES = "Each side of AND or OR needs a comparison of its own."
_SLIPS: tuple[tuple[str, Rewrite, str], ...] = (
    (r"PRINT {SUM}(?: AND {SUM})+{END}", _with(" AND ", ","), "AND does not make a list."),
    (r"{START}{NAME}={SUM}(?: AND {NAME}={SUM})+{END}", _with(" AND ", ":"), "AND does not join statements."),
    (r"({START}{NAME})=({NAME})=({NUMBER}){END}", r"\1=\3:\2=\3", "A second = only compares."),
    (r"(?<=IF )({NAME})={NUMBER}(?: OR {NUMBER})+(?= THEN| GOTO)", _each_compared, _BOTH_SIDES),
    (r"(?<=IF )({NAME}) (AND|OR) ({NAME})([<=>]+{NUMBER})(?= THEN| GOTO)", r"\1\4 \2 \3\4", _BOTH_SIDES),
    (r"(?<=IF )({NAME})=\"(\w+) OR (\w+)\"", r'\1="\2" OR \1="\3"', _BOTH_SIDES),
    (r"(?<=IF )({NAME})<>\"(\w+) OR (\w+)\"", r'\1<>"\2" AND \1<>"\3"', _BOTH_SIDES),
    (r"(?<=IF )({NAME})(=\"\w+\" OR )([YN]|YES|NO)(?= THEN| GOTO)", r'\1\2\1="\3"', _BOTH_SIDES),
    (r"(?<=IF )({NAME})/({NUMBER})(?= THEN| GOTO)", r"\1>\2", "This divides, and compares nothing."),
    (r"\bINT\((RND(?:\(1\))?)\)\*({OPERAND})", r"INT(\1*\2)", "INT(RND) is always 0."),
    (r"\bINT\(({NAME})\)(\+0?\.5)(?!\d)", r"INT(\1\2)", _ONE_TERM),
    (r"\bSQR\(({NAME})\)\^2((?:[-+]{NAME}\^2(?![\d.]))+)", r"SQR(\1^2\2)", _ONE_TERM),
    (r"(({NAME}\({NAME})\)[<>]=?)\2\)([-+]1)(?![\d.])", r"\1\2\3)", _ONE_TERM),
)  # fmt: skip


def slip_in(line: str, words: str, names: Set[str]) -> Slip | None:
    """`names` are the variables of the other lines."""
    slips = chain(_by_pattern(line), _run_together(line, words, names), _unquoted(line, names))
    return next((slip for slip in slips if fault_in(slip.meant, None) is None), None)


def _by_pattern(line: str) -> Iterator[Slip]:
    texts = [token for token in tokenize(line) if token.kind in PROSE]
    for pattern, rewrite, reason in _SLIPS:
        for found in re.finditer(pattern.format(**_PARTS), line):
            if not any(text.start <= found.start() < text.end for text in texts):
                meant = rewrite(found) if callable(rewrite) else found.expand(rewrite)
                yield Slip(reason, line[: found.start()] + meant + line[found.end() :])


def _run_together(line: str, words: str, names: Set[str]) -> Iterator[Slip]:
    """Letters or digits that were said one by one may be a list, or a product of known variables."""
    for before, token in pairwise(tokenize(line)):
        text, list_of = token.text, before.text if token.end == len(line) else ""
        is_new = token.kind is TokenKind.NAME and text not in names and _was_said_apart(text, words)
        has_known_letters = is_new and names >= set(text) and line.count(text) == 1
        is_a_list = {
            "INPUT": is_new,
            "READ": is_new,
            "PRINT": has_known_letters,
            "DATA": _was_said_digit_by_digit(text, words),
        }.get(list_of)
        if is_a_list or (has_known_letters and before.kind is TokenKind.OPERATOR):
            apart = ("," if is_a_list else "*").join(text)
            yield Slip(f"{text} was taken as one.", line[: token.start] + apart + line[token.end :])


def _unquoted(line: str, names: Set[str]) -> Iterator[Slip]:
    found = re.search(r"\bPRINT ([A-Z]{3,})$", line)
    is_a_variable = found and tokenize(line)[-1].kind is TokenKind.NAME and line.count(found[1]) == 1
    if found and is_a_variable and found[1] not in names and pronunciations(found[1]):
        yield Slip("One word without quotes is a variable.", f'{line[: found.start(1)]}"{found[1]}"')


def _was_said_apart(name: str, words: str) -> bool:
    letters = " ".join(name.lower())
    return len(name) > 1 and f" {letters} " in f"{words} " and f"spell {letters}" not in words


def _was_said_digit_by_digit(item: str, words: str) -> bool:
    return item.isdecimal() and len(item) > 2 and _DIGIT_WORDS.issuperset(words.split()[-len(item) :])
