"""Parsing a line as it is entered, when the rest of its program may be unknown or not yet written."""

from collections.abc import Iterator, Sequence
from functools import partial

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.lines import Line
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.listing import scan_alone, tokenize_program
from spokenbasic.basic.parsing.parser import parse_line
from spokenbasic.basic.parsing.scanner import WordUsage, is_closed, scan_line
from spokenbasic.basic.parsing.suffixes import with_suffixes
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.unsupported import refuse_graphics_and_sound
from spokenbasic.basic.program import Program

_MOST_GUESSES = 8  # each takes a parse


def parse_closed_line(tokens: Sequence[Token], text: str) -> list[syntax.Statement]:
    """Parse a line, and refuse a string without its closing quote, which parse_line() accepts."""
    if tokens and tokens[-1].kind is TokenKind.STRING and not is_closed(tokens[-1], text):
        raise BasicError("this string has no closing quote", tokens[-1].start)
    return parse_line(tokens)


def check_entry(text: str, line: Line | None, program: Program, can_draw: bool = True) -> BasicError | None:
    """Raise the line's fault, or return it if a line that is still to be written could mend it.

    X=SCREEN(3) lacks an argument, but not once another line says DIM SCREEN(9).
    """
    fault_of = partial(_fault, text, can_draw)
    fault = fault_of(_alone(text))
    if fault and program:
        fault = fault_of(_within(program, text, line))
    if not fault:
        return None
    fault.at(line.number if line else None, text)
    for usage in _usages_to_come(text):
        if not fault_of(with_suffixes([scan_line(text, usage).tokens]).lines[0]):
            return None if usage.has_unmatched_wend else fault
    raise fault


def _fault(text: str, can_draw: bool, tokens: Sequence[Token]) -> BasicError | None:
    try:
        if not can_draw:
            refuse_graphics_and_sound(tokens)
        parse_closed_line(tokens, text)
    except BasicError as error:
        return error
    return None


def _alone(text: str) -> tuple[Token, ...]:
    return with_suffixes([scan_alone(text).tokens]).lines[0]


def _within(program: Program, text: str, line: Line | None) -> tuple[Token, ...]:
    before = program.between(None, line.number - 1 if line else None)
    after = program.between(line.number + 1) if line else ()
    texts = [*map(str, before), text, *map(str, after)]
    return with_suffixes(tokenize_program(texts)).lines[len(before)]


def _usages_to_come(text: str) -> Iterator[WordUsage]:
    scanned = scan_alone(text)
    if "WHILE" in scanned.ambiguous:
        yield WordUsage(assigned=scanned.assigned, has_unmatched_wend=True)
    for word in sorted(scanned.ambiguous)[:_MOST_GUESSES]:
        yield WordUsage(assigned=scanned.assigned | {word})
    yield WordUsage()
