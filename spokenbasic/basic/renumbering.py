"""Giving lines other numbers, with every reference to them following."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.lines import Line
from spokenbasic.basic.parsing.error_lines import ErlUses, trace_erl
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.basic.parsing.references import renumber_references
from spokenbasic.basic.parsing.tokens import Token


def with_numbers(lines: Sequence[Line], numbers: Mapping[int, int], taken: Container[int]) -> list[Line]:
    """`numbers` has the new number of every line. A jump to a missing line must not reach one in `taken`."""
    readings = tokenize_program([*map(str, lines)])
    pairs = zip(lines, readings, trace_erl(readings).comparisons, strict=True)
    return [
        replace(line, number=numbers[line.number], text=mended_text(line, tokens, compared, numbers, taken))
        for line, tokens, compared in pairs
    ]


def mended_text(
    line: Line,
    tokens: Sequence[Token],
    comparisons: Mapping[int, str],
    numbers: Mapping[int, int],
    taken: Container[int] = (),
) -> str:
    """The text after the line's number."""
    try:
        return renumber_references(str(line), tokens, comparisons, numbers, taken).partition(" ")[2]
    except BasicError as error:
        raise error.at(line.number, str(line)) from None


def erl_uses(lines: Sequence[Line]) -> ErlUses | None:
    """None if no line has ERL, which is told without scanning them."""
    if "ERL" not in "\n".join([line.text for line in lines]).upper():
        return None
    return trace_erl(tokenize_program([*map(str, lines)]))


def unsure_references(lines: Sequence[Line]) -> list[int]:
    """The lines in which a number may stand for a line, and which no renumbering mends."""
    uses = erl_uses(lines)
    return [lines[index].number for index in uses.unsure] if uses else []
