"""What the edits of whole lines make of a program: rewriting, swapping, joining, splitting and blocks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from spokenbasic.basic import Line, Program, TokenKind, tokenize
from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.basic.lines import split_line
from spokenbasic.editor import numbering
from spokenbasic.editor.listed import check_listed
from spokenbasic.editor.phrasing import name_lines
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering
from spokenbasic.intents.instructions import line_number

_STEPS = (10, 5, 2, 1)


@dataclass(frozen=True)
class Reshaped:
    program: Program
    current: int | None
    risks: tuple[str, ...] = ()
    """What the user must agree to first."""
    renumbers: bool = False


def reshaped(program: Program, edit: steering.Reshaping) -> Reshaped:
    match edit:
        case steering.Rewrite(lines):
            result = _rewritten(program, lines)
        case steering.SwapLines(line, other):
            numbers = {existing(program, line).number: other, existing(program, other).number: line}
            result = Reshaped(numbering.renumbered(program, numbers).program, other, renumbers=True)
        case steering.JoinLines(first, last):
            result = _joined(program, first, last)
        case steering.SplitLine(line, colon, to):
            result = _split(program, existing(program, line), colon, to)
        case steering.MoveLines(first, last, to):
            numbers = _block_numbers(program, first, last, to, is_moved=True)
            risks = _overwriting(program.without(first, last), to)
            result = Reshaped(numbering.renumbered(program, numbers).program, to, risks, renumbers=True)
        case steering.CopyLines(first, last, to):
            result = _copied(program, first, last, to)
    if result.program == program:
        raise SpokenBasicError("That would change nothing.")
    return result


def existing(program: Program, number: int) -> Line:
    if (line := program.get(number)) is None:
        raise SpokenBasicError(f"There is no line {number}.")
    return line


def check_result(text: str, program: Program) -> None:
    try:
        check_listed(text, program)
    except SpokenBasicError as error:
        raise SpokenBasicError(f"Not changed: {error}") from None


def _rewritten(program: Program, texts: Sequence[str]) -> Reshaped:
    current = None
    for text in texts:
        if (line := split_line(text)) is None:
            raise SpokenBasicError(f"Not changed: this has no line number: {text}")
        if line.text:
            check_result(text, program)
            program, current = program.with_line(line), line.number
        else:
            program = program.without(existing(program, line.number).number, line.number)
    return Reshaped(program, current)


def _overwriting(program: Program, number: int) -> tuple[str, ...]:
    occupant = program.get(number)
    return (f"That would overwrite {occupant}.",) if occupant else ()


def _has_if(text: str) -> bool:
    return any(token.kind is TokenKind.KEYWORD and token.text == "IF" for token in tokenize(text))


def _joined(program: Program, first: int, last: int) -> Reshaped:
    lines = program.between(existing(program, first).number, existing(program, last).number)
    if len(lines) < 2:
        raise SpokenBasicError("JOIN needs two lines or more, the lowest first.")
    for line in lines[:-1]:
        # A remark, or a string that is left open, takes all that follows it.
        if tokenize(f"{line}:")[-1].kind is not TokenKind.PUNCTUATION:
            raise SpokenBasicError(f"Not changed: the rest would become part of the text of {line}")
    mended = numbering.renumbered(program, {line.number: first for line in lines})
    risks = [
        f"The rest would depend on the IF in line {line.number}." for line in lines[:-1] if _has_if(str(line))
    ]
    if mended.mended:
        risks.append(f"A jump in {name_lines(mended.mended)} would go to the start of line {first}.")
    parts = mended.program.between(first, first)
    whole = replace(lines[0], text=":".join(line.text for line in parts))
    check_result(str(whole), program)
    joined = (*mended.program.between(None, first - 1), whole, *mended.program.between(first + 1))
    return Reshaped(program.with_lines(joined), first, tuple(risks), renumbers=True)


def _split(program: Program, line: Line, colon: int, to: int | None) -> Reshaped:
    colons = [each for each in tokenize(str(line)) if each.kind is TokenKind.PUNCTUATION and each.text == ":"]
    if len(colons) < colon:
        raise SpokenBasicError(f"There is no such colon in {line}")
    if to == line.number:
        raise SpokenBasicError("The second part needs a number of its own.")
    if to is None:
        to, room = numbering.room_beside(program, line.number, after=True)
        if room.numbers:
            return replace(
                _split(room.program, existing(room.program, line.number), colon, to), renumbers=True
            )
    head, tail = str(line)[: colons[colon - 1].start].rstrip(), str(line)[colons[colon - 1].end :].strip()
    if not tail or head.isdigit():
        raise SpokenBasicError("That would leave an empty line.")
    risks = _overwriting(program, numbering.checked_number(to))
    risks += (f"{tail} would no longer depend on the IF.",) * _has_if(head)
    return replace(_rewritten(program, [head, f"{to} {tail}"]), risks=risks)


def _block_numbers(program: Program, first: int, last: int, to: int, is_moved: bool) -> dict[int, int]:
    """The lines stay together. They keep their spacing if there is room for it before the next line."""
    numbers = [line.number for line in program.between(first, last)]
    if not numbers:
        raise SpokenBasicError(f"There are no lines from {first} to {last}.")
    others = program.without(first, last) if is_moved else program
    following = others.between(numbering.checked_number(to) + 1)
    limit = following[0].number if following else MAX_LINE_NUMBER + 1
    spacings = [
        [each - numbers[0] for each in numbers],
        *(range(0, step * len(numbers), step) for step in _STEPS),
    ]
    for offsets in spacings:
        if to + offsets[-1] < limit:
            return {number: to + offset for number, offset in zip(numbers, offsets, strict=True)}
    raise SpokenBasicError(f"There is no room for {len(numbers)} lines at {to}. RENUMBER can make some.")


def _copied(program: Program, first: int, last: int, to: int) -> Reshaped:
    """A jump within the block goes to the copy."""
    numbers = _block_numbers(program, first, last, to, is_moved=False)
    copies = (
        Line(numbers[line.number], numbering.with_jumps_mended(line, program, numbers))
        for line in program.between(first, last)
    )
    lines = (*program.between(None, to - 1), *copies, *program.between(to + 1))
    return Reshaped(program.with_lines(lines), to, _overwriting(program, to))


def moved(program: Program, number: int, to: int) -> numbering.Renumbering:
    return numbering.renumbered(program, {_source(program, number, to).number: to})


def copied(program: Program, number: int, to: int) -> Line:
    return Line(to, _source(program, number, to).text)


def _source(program: Program, number: int, to: int) -> Line:
    line = existing(program, number)
    if numbering.checked_number(to) == number:
        raise SpokenBasicError(f"Line {number} is there already.")
    return line


def inserted(program: Program, insertion: steering.InsertLine) -> tuple[Line, numbering.Renumbering]:
    """The new line, and the program with room made for it."""
    number, room = numbering.room_beside(program, existing(program, insertion.line).number, insertion.after)
    if line_number(insertion.statement) is not None:
        raise SpokenBasicError("The new line gets its number by itself: give only its statement.")
    line = Line(number, insertion.statement)
    check_result(str(line), program)
    # Its own jumps were said with the numbers as they stood.
    return Line(number, numbering.with_jumps_mended(line, program, room.numbers)), room
