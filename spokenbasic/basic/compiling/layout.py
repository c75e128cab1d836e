"""A parsed program as one flat list of statements, in which every jump is an index."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from spokenbasic.basic.dialect import MICROSOFT, STANDARD, Dialect, is_microsoft
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.parser import parse_line
from spokenbasic.basic.parsing.scanner import is_closed, tokenize_program
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.program import Program

Address = int
# Not a keyword, so only the end of an immediate line has it.
DONE = "DONE"


class Step(NamedTuple):
    """A statement, and the line that it stands in."""

    statement: syntax.Statement
    line: int | None
    text: str

    def error(self, cause: str, column: int | None = None) -> BasicError:
        return BasicError(cause, column).at(self.line, self.text, self.statement.column)


def parse_closed_line(tokens: Sequence[Token], text: str) -> list[syntax.Statement]:
    """Parse a line in which no string may be left open at the end, as Microsoft listings leave some."""
    if tokens and tokens[-1].kind is TokenKind.STRING and not is_closed(tokens[-1], text):
        raise BasicError("this string has no closing quote", tokens[-1].start)
    return parse_line(tokens)


class Layout:
    """The program's steps, then those of each immediate line entered since."""

    def __init__(self, program: Program, dialect: Dialect | None) -> None:
        texts = [str(line) for line in program.lines]
        readings = tokenize_program(texts)
        self.dialect = dialect or (MICROSOFT if any(map(is_microsoft, readings)) else STANDARD)
        self.steps: list[Step] = []
        self.starts: dict[int, Address] = {}
        # Where a false IF, an ELSE that is run into, or a FOR with nothing to do goes on.
        self.skips: dict[Address, Address] = {}
        # The variable that a bare NEXT most likely means.
        self.likely_loops: dict[Address, str] = {}
        self.data: list[syntax.Datum] = []
        self._data_lines: list[int] = []
        for line, text, tokens in zip(program.lines, texts, readings, strict=True):
            self.starts[line.number] = len(self.steps)
            self._add_line(self._parse(tokens, text), line.number, text)
        self.steps.append(Step(syntax.Bare("END", 0), program.lines[-1].number if program else None, ""))
        self._pair_loops(0)

    def add_immediate(self, statements: list[syntax.Statement], text: str) -> Address:
        start = len(self.steps)
        self._add_line(statements, None, text)
        self.steps.append(Step(syntax.Bare(DONE, 0), None, text))
        self._pair_loops(start)
        return start

    def resolve(self, target: syntax.Target, source: Step) -> Address:
        """The address of a line; for a missing line, that of a step which reports it."""
        if target.number in self.starts:
            return self.starts[target.number]
        fault = syntax.Fault(BasicError(f"there is no line {target.number}"), target.column)
        self.steps.append(source._replace(statement=fault))
        return len(self.steps) - 1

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
        """Find each FOR's last NEXT. One under an IF may not be the last, so it leaves the loop open."""
        open_loops: dict[str, list[Address]] = {}  # in order of opening
        condition = range(0)
        for address in range(start, len(self.steps)):
            match self.steps[address].statement:
                case syntax.If() | syntax.Bare("ELSE"):
                    condition = range(address, self.skips[address])
                case syntax.For(variable):
                    heads = open_loops.pop(variable.name, [])
                    # An earlier loop on this variable ends here if it has had any NEXT.
                    if heads and heads[-1] in self.skips:
                        heads = []
                    heads.append(address)
                    open_loops[variable.name] = heads
                case syntax.Next(variable) if open_loops:
                    name = variable.name if variable else next(reversed(open_loops))
                    self.likely_loops[address] = name
                    heads = open_loops.get(name, [])
                    self.skips.update(dict.fromkeys(heads, address + 1))
                    if heads and (address not in condition or heads[-1] in condition):
                        del open_loops[name]
