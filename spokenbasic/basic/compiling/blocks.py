"""Control flow to Python. A block is a function that runs from one address and returns the next.

A block is first compiled cold: it ends at its first jump, so little is compiled that never runs. Once it has
run often it is compiled hot, as a trace: it follows jumps, calls and returns along both ways of each IF, and
loops within itself when it comes back to its start.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container
from typing import NamedTuple

from spokenbasic.basic.compiling.expressions import ExpressionCompiler
from spokenbasic.basic.compiling.layout import DONE, PASS, SKIP, Address, Layout
from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.compiling.statements import StatementCompiler
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Status

Block = Callable[[], Address]

# Blocks overlap, so these bound how often one statement is compiled, and how long an interrupt waits.
_COLD_STATEMENTS = 16
_HOT_STATEMENTS = 80
_HOT_JUMPS = 24
_DEEPEST_BRANCH = 30  # Python allows 100 levels of indentation

_HALTS = {"END": Status.ENDED, "SYSTEM": Status.ENDED, "STOP": Status.STOPPED, DONE: Status.DONE}
_DO_NOTHING = ("REM", PASS)
_SKIPS = ("ELSE", SKIP)


class Watching(NamedTuple):
    """What blocks do for someone who follows the run. While this is empty they do nothing for it."""

    shows_lines: bool = False
    """As after TRON: print the number of each line that begins."""
    stops: Container[Address] = ()
    """Where to ask whether to pause."""


class BlockCompiler(ABC):
    """Each method that writes a statement gives the next address, or None if it has left the block."""

    expression_compiler = ExpressionCompiler

    def __init__(
        self, start: Address, layout: Layout, namespace: Namespace, hot: bool, watching: Watching
    ) -> None:
        self._watching = watching
        self._start = start
        self._layout = layout
        self._namespace = namespace
        self._writer = Writer(namespace, Place(start, layout.steps[start], 0))
        self._expressions = self.expression_compiler(self._writer, layout.dialect)
        self._statements = StatementCompiler(self._writer, layout, self._expressions)
        self._statements_left = _HOT_STATEMENTS if hot else _COLD_STATEMENTS
        self._jumps_left = _HOT_JUMPS if hot else 1
        self._returns: list[Address] = []  # of the GOSUBs and calls that the trace is inside
        self._path: set[tuple[Address, ...]] = set()  # what lies between the start and the present step
        self._branches = 0

    def compile(self) -> Block:
        # Each lap takes a tick. The machine takes over when they run out, or an interrupt removes them.
        with self._writer.suite("for _ in ticks:"):
            self._trace(self._start)
        self._writer.line(f"return {self._start}")
        return self._writer.finish()

    @abstractmethod
    def _push_return(self, address: Address) -> None:
        """Write what opens a GOSUB."""

    @abstractmethod
    def _pop_return(self, is_sure: bool) -> str:
        """Write what ends one, and give the name of its address. It is sure if the trace holds the GOSUB."""

    def _trace(self, address: Address | None, join: Address | None = None) -> bool:
        """Write the steps from an address on. True if they lead to `join`, where the code runs on."""
        returns = self._returns.copy()
        while address is not None:
            if address == join and self._returns == returns:
                return True
            place = (address, *self._returns)
            is_back = place in self._path or (address == self._start and bool(self._path))
            if is_back or self._statements_left <= 0 or self._jumps_left <= 0:
                self._leave(address)
                break
            self._path.add(place)
            address = self._step(address)
        return False

    def _leave(self, address: Address) -> None:
        self._writer.line("continue" if address == self._start else f"return {address}")

    def _go_to(self, code: str) -> None:
        """Leave for an address that only the run knows."""
        self._writer.line(f"if {code} == {self._start}: continue")
        self._writer.line(f"return {code}")

    def _step(self, address: Address) -> Address | None:
        step = self._layout.steps[address]
        statement = step.statement
        self._writer.begin(Place(address, step, statement.column))
        self._statements_left -= not (isinstance(statement, syntax.Bare) and statement.keyword in _DO_NOTHING)
        if address in self._watching.stops:
            self._writer.line(f"pause_at({address})")
        if self._watching.shows_lines and address in self._layout.lines_at:
            self._writer.line(f"text('[{self._layout.lines_at[address]}]')")
        following = self._write(statement, address)
        self._jumps_left -= following != address + 1
        return following

    def _write(self, statement: syntax.Statement, address: Address) -> Address | None:
        match statement:
            case syntax.If():
                return self._if(statement, address)
            case syntax.Jump():
                return self._on(statement, address) if statement.selector else self._jump(statement, address)
            case syntax.Resume():
                self._resume(statement)
                return None
            case syntax.Bare(keyword):
                return self._bare(keyword, address)
            case syntax.Fault(error):
                self._writer.fail(error.cause, ErrorCode.SYNTAX_ERROR)
                return None
        self._statements.write(statement)
        return address + 1

    def _bare(self, keyword: str, address: Address) -> Address | None:
        if keyword in _HALTS:
            self._writer.line(f"halt({self._namespace.constant(_HALTS[keyword])})")
            return None
        if keyword == "RETURN":
            return self._return()
        if keyword in ("TRON", "TROFF"):
            self._writer.line(f"show_lines({keyword == 'TRON'})")
            self._writer.line(f"return {address + 1}")  # to blocks that are compiled anew
            return None
        return self._layout.skips[address] if keyword in _SKIPS else address + 1

    def _if(self, statement: syntax.If, address: Address) -> Address | None:
        condition = self._expressions.condition(statement.condition)
        otherwise = join = self._layout.skips[address]
        last = self._layout.steps[otherwise - 1].statement
        if isinstance(last, syntax.Bare) and last.keyword in _SKIPS:
            join = self._layout.skips[otherwise - 1]
        if join <= address or otherwise - address > _HOT_STATEMENTS or self._branches > _DEEPEST_BRANCH:
            # The test of a loop, or of more than a block holds.
            with self._writer.suite(f"if not ({condition}):"):
                self._leave(otherwise)
            return address + 1
        is_joined = self._branch(f"if {condition}:", address + 1, join, otherwise - address)
        if not is_joined or join == otherwise:
            return otherwise
        self._branch("else:", otherwise, join, join - otherwise)
        return join

    def _branch(self, heading: str, first: Address, join: Address, length: int) -> bool:
        """Beyond its own length it gets half of the statements that are left, so that the rest gets some."""
        path, returns, jumps_left = self._path.copy(), self._returns.copy(), self._jumps_left
        spared = max(self._statements_left - length, 0) // 2
        self._statements_left -= spared
        self._branches += 1
        with self._writer.suite(heading):
            is_joined = self._trace(first, join)
        self._branches -= 1
        self._statements_left += spared
        self._path, self._returns, self._jumps_left = path, returns, jumps_left
        return is_joined

    def _jump(self, statement: syntax.Jump, address: Address) -> Address | None:
        target = self._statements.address_of(statement.targets[0]) if statement.targets else 0
        if target is None:
            return None
        if statement.keyword == "RUN":
            self._writer.line("restart()")
            self._writer.line(f"return {target}")
            return None
        if statement.keyword == "RETURN":
            self._pop_return(self._take_return(syntax.Jump) is not None)
        elif statement.keyword == "GOSUB":
            if body := self._plain_subroutine(target):
                return self._inline(body, address)
            self._push_return(address + 1)
            self._returns.append(address + 1)
        return target

    def _plain_subroutine(self, first: Address) -> range | None:
        """Its steps, if the block has room for them and they are only assignments that nobody watches."""
        for address in range(first, first + self._statements_left if self._jumps_left > 1 else first):
            statement = self._layout.steps[address].statement
            keyword = statement.keyword if isinstance(statement, syntax.Bare) else ""
            if address in self._watching.stops or self._watching.shows_lines:
                break
            if keyword == "RETURN":
                return range(first, address)
            if keyword != "REM" and not isinstance(statement, syntax.Let):
                break
        return None

    def _inline(self, body: range, gosub: Address) -> Address:
        """Only an error could tell that the GOSUB is open, so only an error puts it on the stack."""
        place = self._writer.place
        with self._writer.suite("try:"):
            for address in body:
                self._step(address)
        self._writer.begin(place)
        with self._writer.suite("except:"):
            self._push_return(gosub + 1)
            self._writer.line("raise")
        return gosub + 1

    def _on(self, statement: syntax.Jump, address: Address) -> Address:
        assert statement.selector
        dialect = self._layout.dialect
        targets = tuple(self._layout.find(each, address) for each in statement.targets)
        selector = f"{self._expressions.value(statement.selector)} + {dialect.rounding}"
        choice = self._writer.value(f"choose({selector}, {len(targets)}, {dialect.strict})")
        for index, target in enumerate(statement.targets):
            if targets[index] is None:
                with self._writer.suite(f"if {choice} == {index + 1}:"):
                    self._statements.address_of(target)
        with self._writer.suite(f"if {choice}:"):
            if statement.keyword == "GOSUB":
                self._push_return(address + 1)
            self._writer.line(f"return {targets}[{choice} - 1]")
        return address + 1

    def _resume(self, statement: syntax.Resume) -> None:
        if statement.target is None:
            self._writer.line("return after(resume())" if statement.skips else "return before(resume())")
        elif (target := self._statements.address_of(statement.target)) is not None:
            self._writer.line("resume()")
            self._writer.line(f"return {target}")

    def _take_return(self, maker: type) -> Address | None:
        """Where the innermost GOSUB or call returns to, if the trace holds it and it is of that kind."""
        if self._returns and isinstance(self._layout.steps[self._returns[-1] - 1].statement, maker):
            return self._returns.pop()
        self._returns.clear()
        return None

    def _return(self) -> Address | None:
        back = self._take_return(syntax.Jump)
        address = self._pop_return(back is not None)
        if back is None:
            self._go_to(address)
        return back
