"""The layout of a program with line numbers."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence

from spokenbasic.basic.compiling import loops
from spokenbasic.basic.compiling.layout import DONE, Address, Layout
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.entry import parse_closed_line
from spokenbasic.basic.parsing.listing import scan_program
from spokenbasic.basic.parsing.mistakes import single_names
from spokenbasic.basic.parsing.parser import parse_line
from spokenbasic.basic.parsing.suffixes import with_suffixes
from spokenbasic.basic.parsing.tokens import Token
from spokenbasic.basic.program import Program


class NumberedLayout(Layout):
    """A line that cannot be parsed becomes a step that fails when it is reached."""

    def __init__(self, program: Program, dialect: Dialect) -> None:
        super().__init__(program, dialect)
        texts = [str(line) for line in program.lines]
        scans = scan_program(texts)
        written = [scan.tokens for scan in scans]
        readings, self.suffixes, retyped = with_suffixes(written)
        self.listed_suffixes = dict(self.suffixes)  # without those that immediate lines add
        # What the review and the immediate lines need to know of how the program is written.
        self.tokens = {line.number: tokens for line, tokens in zip(program.lines, written, strict=True)}
        self.single_names = {name for tokens in written for name in single_names(tokens)}
        self.retyped_names = [(program.lines[index].number, token.text) for index, token in retyped]
        self.assigned_names = {word for scan in scans for word in scan.assigned}
        # The variable that a bare NEXT most likely means.
        self.likely_loops: dict[Address, str] = {}
        self._heads: defaultdict[str, list[Address]] = defaultdict(list)  # of FOR, by variable
        # The WHILE of each WEND.
        self.loop_heads: dict[Address, Address] = {}
        for line, text, tokens in zip(program.lines, texts, readings, strict=True):
            self.starts[line.number] = len(self.steps)
            self._add_line(self._parse(tokens, text), line.number, text)
        self.add_end()
        self._pair_loops(0)
        self.lines_at = {address: line for line, address in self.starts.items()}

    def add_immediate(self, statements: list[syntax.Statement], text: str) -> Address:
        start = len(self.steps)
        self._add_line(statements, None, text)
        self.add_step(syntax.Bare(DONE, 0), None, text)
        self._pair_loops(start)
        return start

    def after(self, address: Address) -> Address:
        """As in GW-BASIC, IF … THEN and the statement after it count as one."""
        while isinstance(self.steps[address].statement, syntax.If):
            address += 1
        return address + 1

    def nearest_for(self, name: str, address: Address) -> Address | None:
        """The last FOR on that variable before the address."""
        heads = self._heads[name]
        return heads[place - 1] if (place := bisect(heads, address)) else None

    def before(self, address: Address) -> Address:
        return address

    def find(self, target: syntax.Target, address: Address) -> Address | None:
        return self.starts.get(target.number)

    def entry(self, line: int) -> Address | None:
        return self.starts.get(line)

    def number_at(self, address: Address) -> int:
        return self.steps[address].line or 0

    def heads_around(self, address: Address) -> list[Address]:
        heads = (head for head, end in self.skips.items() if head < address < end)
        return [head for head in heads if isinstance(self.steps[head].statement, syntax.For)]

    def _parse(self, tokens: Sequence[Token], text: str) -> list[syntax.Statement]:
        try:
            return parse_closed_line(tokens, text) if self.dialect.strict else parse_line(tokens)
        except BasicError as error:
            return [syntax.Fault(error.with_traceback(None), error.column or 0)]

    def _add_line(self, statements: list[syntax.Statement], line: int | None, text: str) -> None:
        next_line = len(self.steps) + len(statements)
        open_ifs = []
        for address, statement in enumerate(statements, len(self.steps)):
            self.add_step(statement, line, text)
            match statement:
                case syntax.For(variable):
                    self._heads[variable.name].append(address)
                case syntax.If():
                    self.skips[address] = next_line
                    open_ifs.append(address)
                case syntax.Bare("ELSE"):
                    self.skips[address] = next_line
                    self.skips[open_ifs.pop()] = address + 1

    def _pair_loops(self, start: Address) -> None:
        statements = {address: step.statement for address, step in enumerate(self.steps[start:], start)}
        nested = loops.nested_for_loops(statements) if self.dialect.is_gw else None
        pairs = nested or loops.loose_for_loops(statements, self.skips)
        self.skips |= {head: end + 1 for head, end in pairs.ends.items()}
        self.likely_loops |= pairs.variables
        for head, end in loops.while_loops(statements):
            self.skips[head], self.loop_heads[end] = end + 1, head
