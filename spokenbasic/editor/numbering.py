"""Giving lines other numbers, with the jumps to them following."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from spokenbasic.basic import Line, Program, tokenize
from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.basic.parsing.references import jumps
from spokenbasic.basic.renumbering import erl_uses, mended_text, unsure_references
from spokenbasic.editor.phrasing import name_lines
from spokenbasic.errors import SpokenBasicError

AUTO_STEP = 10
_MOST_DIGITS = 9
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True)
class Renumbering:
    program: Program
    numbers: Mapping[int, int]
    mended: tuple[int, ...] = ()
    """The lines whose jumps changed, by their new numbers."""


def checked_number(number: int) -> int:
    if number > MAX_LINE_NUMBER:
        raise SpokenBasicError(f"There can be no line {number}: the highest is {MAX_LINE_NUMBER}.")
    return number


def targets(line: Line) -> set[int]:
    return {int(token.text[:_MOST_DIGITS]) for token in jumps(str(line), tokenize(str(line)))}


def renumbering_doubt(program: Program) -> str | None:
    """The question to ask before any line gets another number, if not every reference is sure to follow."""
    if program.is_numbered and (unsure := unsure_references(program.lines)):
        where = name_lines(unsure)
        return f"A number in {where} may stand for a line, by way of ERL, and would not be mended. Go ahead?"
    return None


def renumbered(program: Program, numbers: Mapping[int, int]) -> Renumbering:
    """A line that already has one of the new numbers is lost, unless it moves too."""
    overwritten = set(numbers.values()) - set(numbers)
    lines, mended = [], []
    # Most lines lack the very digits, and need not be scanned.
    mentions = re.compile("|".join(map(str, numbers))).search
    uses = erl_uses(program.lines)
    for index, line in enumerate(program.lines):
        comparisons = uses.comparisons[index] if uses else {}
        text = _mended(line, comparisons, program, numbers) if mentions(line.text) else line.text
        if line.number in numbers or text != line.text:
            moved = replace(line, number=numbers.get(line.number, line.number), text=text)
        else:
            moved = line
        if line.number not in overwritten:
            lines.append(moved)
            mended += [moved.number] * (text != line.text)
    return Renumbering(
        program.with_lines(sorted(lines, key=lambda line: line.number)), numbers, tuple(sorted(mended))
    )


def with_jumps_mended(line: Line, program: Program, numbers: Mapping[int, int]) -> str:
    """The text after the number of a line that is about to join the program."""
    uses = erl_uses([*program.lines, line]) if numbers else None
    return _mended(line, uses.comparisons[-1] if uses else {}, program, numbers)


def _mended(line: Line, comparisons: Mapping[int, str], program: Program, numbers: Mapping[int, int]) -> str:
    named = [int(digits) for digits in _DIGITS.findall(line.text) if len(digits) <= _MOST_DIGITS]
    if numbers.keys().isdisjoint(named):
        return line.text
    staying = {number: number for number in named if program.get(number)}
    return mended_text(line, tokenize(str(line)), comparisons, {**staying, **numbers})


def room_beside(program: Program, number: int, after: bool) -> tuple[int, Renumbering]:
    """A free number next to a line. If there is none, as few lines as possible move up by one."""
    earlier, later = program.between(None, number - 1), program.between(number + 1)
    if after:
        low, high = number, later[0].number if later else min(number + 2 * AUTO_STEP, MAX_LINE_NUMBER + 1)
    else:
        low, high = earlier[-1].number if earlier else 0, number
    if high - low > 1:
        middle = (low + high) // 2
        rounded = (middle // step * step for step in (AUTO_STEP, AUTO_STEP // 2, 1))
        return next(free for free in rounded if free > low), Renumbering(program, {})
    end = high
    while program.get(end):
        end += 1
    checked_number(end)
    return high, renumbered(program, {crowded: crowded + 1 for crowded in range(high, end)})
