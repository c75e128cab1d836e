"""What another editor's text, or some lines of it, make of the program."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.basic import BasicError, Line, Program
from spokenbasic.basic.dialect import dialect_stated
from spokenbasic.basic.lines import split_line
from spokenbasic.basic.source import Source

_LINE_END = re.compile(r"\r\n?|\n")
_BYTE_ORDER_MARK = "\ufeff"


def with_text(program: Program, text: str) -> Program:
    """As LOAD would read it, but with the program's encoding and line ends, and its lines' identities."""
    mark = _BYTE_ORDER_MARK * program.source.decoded.text.startswith(_BYTE_ORDER_MARK)
    text = mark + _LINE_END.sub(program.source.line_end, text.removeprefix(_BYTE_ORDER_MARK))
    source = Source.from_text(text, program.encoding)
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
    lines = {line.number: line for line in program.lines}
    for text in texts:
        if (line := split_line(text)) is None:
            raise BasicError("this line has no line number", 0).at(None, text)
        if line.text:
            lines[line.number] = _in_place(line, program)
        else:
            lines.pop(line.number, None)
    return program.with_lines(lines[number] for number in sorted(lines))


def _in_place(line: Line, program: Program) -> Line:
    standing = program.get(line.number)
    if standing is None:
        return line
    return standing if standing == line else replace(standing, text=line.text)
