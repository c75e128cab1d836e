"""A parsed program as one flat list of statements, in which every jump is an index."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_left
from typing import NamedTuple

from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.program import Program

Address = int
# These are no keywords, so no program can write them as statements.
DONE = "DONE"  # the end of an immediate line
SKIP = "SKIP"  # a jump that a block needs
PASS = "PASS"  # a row such as END IF, which does nothing, but at which a run can pause
_READS_SCREEN = re.compile(r"CSRLIN|SCREEN\s*\(", re.IGNORECASE)


class Step(NamedTuple):
    """A statement, and the line that it stands in. The END after the last line has no text."""

    statement: syntax.Statement
    line: int | None
    text: str

    def error(self, cause: str, column: int | None = None) -> BasicError:
        return BasicError(cause, column).at(self.line, self.text, self.statement.column)


class Layout(ABC):
    """The program's steps, then those of each immediate line entered since."""

    def __init__(self, program: Program, dialect: Dialect) -> None:
        self.program = program
        self.dialect = dialect
        self.steps: list[Step] = []
        self.starts: dict[int, Address] = {}
        # Where a false IF, an ELSE that is run into, or a loop with nothing to do goes on.
        self.skips: dict[Address, Address] = {}
        self.lines_at: dict[Address, int] = {}  # what TRON shows
        self.data: list[syntax.Datum] = []
        self._data_addresses: list[Address] = []
        self.has_fields = self.has_locate = False

    @property
    def reads_screen(self) -> bool:
        return any(map(_READS_SCREEN.search, {step.text for step in self.steps}))

    def add_step(self, statement: syntax.Statement, line: int | None, text: str) -> Address:
        address = len(self.steps)
        self.steps.append(Step(statement, line, text))
        if isinstance(statement, syntax.Data) and line is not None:
            self.data += statement.items
            self._data_addresses += [address] * len(statement.items)
        self.has_fields |= isinstance(statement, syntax.Fields)
        self.has_locate |= isinstance(statement, syntax.Action) and statement.keyword == "LOCATE"
        return address

    def add_end(self) -> None:
        self.add_step(syntax.Bare("END", 0), self.program.lines[-1].number if self.program else None, "")

    def data_position(self, address: Address) -> int:
        """The index of the first datum at or after an address."""
        return bisect_left(self._data_addresses, address)

    @abstractmethod
    def find(self, target: syntax.Target, address: Address) -> Address | None:
        """Where a target of the statement at the address leads."""

    @abstractmethod
    def entry(self, line: int) -> Address | None:
        """Where RUN with that number begins."""

    @abstractmethod
    def before(self, address: Address) -> Address:
        """The first step of the statement that the address is in, where RESUME goes on."""

    @abstractmethod
    def after(self, address: Address) -> Address:
        """Where RESUME NEXT goes on."""

    @abstractmethod
    def number_at(self, address: Address) -> int:
        """What ERL gives for an error there."""

    @abstractmethod
    def heads_around(self, address: Address) -> list[Address]:
        """The blocks around an address that keep a value, as FOR keeps its limit: the step that sets it."""
