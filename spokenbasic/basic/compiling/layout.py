"""A parsed program as one flat list of statements, in which every jump is an index."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from spokenbasic.basic.compiling import loops
from spokenbasic.basic.dialect import Dialect, dialect_named
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.entry import parse_closed_line
from spokenbasic.basic.parsing.listing import scan_program
from spokenbasic.basic.parsing.mistakes import single_names
from spokenbasic.basic.parsing.parser import parse_line
from spokenbasic.basic.parsing.suffixes import with_suffixes
from spokenbasic.basic.parsing.tokens import Token
from spokenbasic.basic.program import Program

Address = int
# Not a keyword, so only the end of an immediate line has it.
DONE = "DONE"
_READS_SCREEN = re.compile(r"CSRLIN|SCREEN\s*\(", re.IGNORECASE)


class Step(NamedTuple):
    """A statement, and the line that it stands in."""

    statement: syntax.Statement
    line: int | None
    text: str

    def error(self, cause: str, column: int | None = None) -> BasicError:
        return BasicError(cause, column).at(self.line, self.text, self.statement.column)


class Layout:
    """The program's steps, then those of each immediate line entered since."""

    def __init__(self, program: Program, dialect: Dialect | None) -> None:
        texts = [str(line) for line in program.lines]
        scans = scan_program(texts)
        written = [scan.tokens for scan in scans]
        readings, self.suffixes, retyped = with_suffixes(written)
        self.dialect = dialect or dialect_named(program.dialect)
        # What the review and the immediate lines need to know of how the program is written.
        self.tokens = {line.number: tokens for line, tokens in zip(program.lines, written, strict=True)}
        self.single_names = {name for tokens in written for name in single_names(tokens)}
        self.retyped_names = [(program.lines[index].number, token.text) for index, token in retyped]
        self.assigned_names = {word for scan in scans for word in scan.assigned}
        self.steps: list[Step] = []
        self.starts: dict[int, Address] = {}
        # Where a false IF, an ELSE that is run into, or a loop with nothing to do goes on.
        self.skips: dict[Address, Address] = {}
        # The variable that a bare NEXT most likely means.
        self.likely_loops: dict[Address, str] = {}
        # The WHILE of each WEND.
        self.loop_heads: dict[Address, Address] = {}
        self.data: list[syntax.Datum] = []
        self._data_lines: list[int] = []
        for line, text, tokens in zip(program.lines, texts, readings, strict=True):
            self.starts[line.number] = len(self.steps)
            self._add_line(self._parse(tokens, text), line.number, text)
        self.steps.append(Step(syntax.Bare("END", 0), program.lines[-1].number if program else None, ""))
        self._pair_loops(0)
        self.lines_at = {address: line for line, address in self.starts.items()}

    @property
    def has_locate(self) -> bool:
        statements = (step.statement for step in self.steps)
        return any(isinstance(each, syntax.Action) and each.keyword == "LOCATE" for each in statements)

    @property
    def has_fields(self) -> bool:
        return any(isinstance(step.statement, syntax.Fields) for step in self.steps)

    @property
    def reads_screen(self) -> bool:
        return any(map(_READS_SCREEN.search, {step.text for step in self.steps}))

    def add_immediate(self, statements: list[syntax.Statement], text: str) -> Address:
        start = len(self.steps)
        self._add_line(statements, None, text)
        self.steps.append(Step(syntax.Bare(DONE, 0), None, text))
        self._pair_loops(start)
        return start

    def after(self, address: Address) -> Address:
        """Where RESUME NEXT goes on. As in GW-BASIC, IF … THEN and the statement after it count as one."""
        while isinstance(self.steps[address].statement, syntax.If):
            address += 1
        return address + 1

    def data_position(self, line: int) -> int:
        """The index of the first datum in or after a line."""
        return bisect_left(self._data_lines, line)

    def _parse(self, tokens: Sequence[Token], text: str) -> list[syntax.Statement]:
        try:
            return parse_closed_line(tokens, text) if self.dialect.strict else parse_line(tokens)
        except BasicError as error:
            return [syntax.Fault(error.with_traceback(None), error.column or 0)]

    def _add_line(self, statements: list[syntax.Statement], line: int | None, text: str) -> None:
        next_line = len(self.steps) + len(statements)
        open_ifs = []
        for address, statement in enumerate(statements, len(self.steps)):
            self.steps.append(Step(statement, line, text))
            match statement:
                case syntax.If():
                    self.skips[address] = next_line
                    open_ifs.append(address)
                case syntax.Bare("ELSE"):
                    self.skips[address] = next_line
                    self.skips[open_ifs.pop()] = address + 1
                case syntax.Data(items) if line is not None:
                    self.data += items
                    self._data_lines += [line] * len(items)

    def _pair_loops(self, start: Address) -> None:
        statements = {address: step.statement for address, step in enumerate(self.steps[start:], start)}
        nested = loops.nested_for_loops(statements) if self.dialect.is_gw else None
        pairs = nested or loops.loose_for_loops(statements, self.skips)
        self.skips |= {head: end + 1 for head, end in pairs.ends.items()}
        self.likely_loops |= pairs.variables
        for head, end in loops.while_loops(statements):
            self.skips[head], self.loop_heads[end] = end + 1, head
