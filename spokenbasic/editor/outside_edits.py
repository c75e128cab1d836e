"""What another editor's text, or some lines of it, make of the program."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import BasicError, Line, Program
from spokenbasic.basic.dialect import dialect_stated
from spokenbasic.basic.lines import split_line
from spokenbasic.basic.source import Source
from spokenbasic.editor.rows.placing import is_a_remark
from spokenbasic.editor.rows.reshaping import rewritten
from spokenbasic.intents.instructions import line_number

_LINE_END = re.compile(r"\r\n?|\n")
_BYTE_ORDER_MARK = "\ufeff"


def with_text(program: Program, text: str) -> Program:
    """As LOAD would read it, but with the program's encoding and line ends, and its lines' identities."""
    mark = _BYTE_ORDER_MARK * program.source.decoded.text.startswith(_BYTE_ORDER_MARK)
    text = mark + _LINE_END.sub(program.source.line_end, text.removeprefix(_BYTE_ORDER_MARK))
    source = Source.from_text(text, program.encoding)
    read = Program.from_source(source)
    if program and program.is_numbered and not read.is_numbered:
        _check_no_number_is_forgotten(read)
    if not read.is_numbered or not (program.is_numbered or read):
        return _as_rows(read, program)
    program = program if program.is_numbered else Program()
    rows = tuple(
        row._replace(line=_in_place(row.line, program))
        if row.line and source.lines[row.line.number] is row.line
        else row
        for row in source.rows
    )
    stated = dialect_stated(row.text for row in rows if row.line is None)
    return replace(Program.from_source(replace(source, rows=rows)), dialect=stated or program.dialect)


def with_lines(program: Program, texts: Sequence[str]) -> Program:
    """Each takes the place of the line with its number. A number alone removes that line."""
    if not program.is_numbered:
        return rewritten(program, texts, checks=False).program
    lines = {line.number: line for line in program.lines}
    for text in texts:
        if (line := split_line(text)) is None:
            raise BasicError("this line has no line number", 0).at(None, text)
        if line.text:
            lines[line.number] = _in_place(line, program)
        else:
            lines.pop(line.number, None)
    return program.with_lines(lines[number] for number in sorted(lines))


def _check_no_number_is_forgotten(read: Program) -> None:
    """One slip must not turn a listing into a program whose numbers are only labels."""
    rows = [row for row in read.lines if not is_a_remark(row.text)]
    bare = [row for row in rows if line_number(row.text) is None]
    if bare and 2 * len(bare) <= len(rows):
        raise BasicError(f"line {bare[0].number} of the file has no line number", 0).at(
            None, bare[0].text.strip()
        )


def _as_rows(read: Program, program: Program) -> Program:
    """A row that is unchanged, or is changed where it stood, keeps its identity."""
    read = read.as_unnumbered() if read.is_numbered else read
    rows = list(read.lines)
    for step in Levenshtein.opcodes(
        *([line.text.strip() for line in each.lines] for each in (program, read))
    ):
        if step.tag in ("equal", "replace"):
            for place, was in enumerate(program.lines[step.src_start : step.src_end], step.dest_start):
                rows[place] = replace(rows[place], identity=was.identity)
    return read.with_lines(rows)


def _in_place(line: Line, program: Program) -> Line:
    standing = program.get(line.number)
    if standing is None:
        return line
    return standing if standing == line else replace(standing, text=line.text)
