"""Control flow to Python. A block is a function that runs from one address and returns the next.

A block is first compiled cold: it ends at its first jump, so little is compiled that never runs. Once it has
run often it is compiled hot, as a trace: it follows GOTO, GOSUB and RETURN, returns early where an IF
branches off, and loops within itself when it comes back to its start.
"""

from collections.abc import Callable

from spokenbasic.basic.compiling.expressions import ExpressionCompiler
from spokenbasic.basic.compiling.layout import DONE, Address, Layout
from spokenbasic.basic.compiling.namespace import CALL, Namespace, Place
from spokenbasic.basic.compiling.statements import StatementCompiler
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.limits import MAX_STACK_DEPTH
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Status

Block = Callable[[], Address]

# Blocks overlap, so these bound how often one statement is compiled, and how long an interrupt waits.
_COLD_STATEMENTS = 16
_HOT_STATEMENTS = 60
_HOT_JUMPS = 12

_HALTS = {"END": Status.ENDED, "SYSTEM": Status.ENDED, "STOP": Status.STOPPED, DONE: Status.DONE}


def compile_block(
    start: Address, layout: Layout, namespace: Namespace, hot: bool, shows_lines: bool
) -> Block:
    """With shows_lines, as after TRON, the block prints the number of each line that it begins."""
    return _BlockCompiler(start, layout, namespace, hot, shows_lines).compile()


class _BlockCompiler:
    """Each method that writes a statement gives the next address, or None if it has left the block."""

    def __init__(
        self, start: Address, layout: Layout, namespace: Namespace, hot: bool, shows_lines: bool
    ) -> None:
        self._shows_lines = shows_lines
        self._start = start
        self._layout = layout
        self._namespace = namespace
        self._writer = Writer(namespace, Place(start, layout.steps[start], 0))
        self._expressions = ExpressionCompiler(self._writer, layout.dialect)
        self._statements = StatementCompiler(self._writer, layout, self._expressions)
        self._statements_left = _HOT_STATEMENTS if hot else _COLD_STATEMENTS
        self._jumps_left = _HOT_JUMPS if hot else 1
        self._returns: list[Address] = []  # of the GOSUBs that the trace is inside

    def compile(self) -> Block:
        # Each lap takes a tick. The machine takes over when they run out, or an interrupt removes them.
        with self._writer.suite("for _ in ticks:"):
            self._trace()
        self._writer.line(f"return {self._start}")
        return self._writer.finish()

    def _trace(self) -> None:
        seen: set[tuple[Address, ...]] = set()
        address: Address | None = self._start
        while address is not None:
            place = (address, *self._returns)
            is_back = bool(seen) and address == self._start
            if is_back or place in seen or self._statements_left <= 0 or self._jumps_left <= 0:
                self._leave(address)
                return
            seen.add(place)
            address = self._step(address)

    def _leave(self, address: Address) -> None:
        self._writer.line("continue" if address == self._start else f"return {address}")

    def _step(self, address: Address) -> Address | None:
        step = self._layout.steps[address]
        statement = step.statement
        self._writer.begin(Place(address, step, statement.column))
        self._statements_left -= 1
        self._jumps_left -= isinstance(statement, syntax.If | syntax.Jump | syntax.Next | syntax.While)
        if self._shows_lines and address in self._layout.lines_at:
            self._writer.line(f"text('[{self._layout.lines_at[address]}]')")
        match statement:
            case syntax.If():
                return self._if(statement, address)
            case syntax.Jump():
                return self._on(statement, address) if statement.selector else self._jump(statement, address)
            case syntax.For():
                self._for(statement, address)
                return None
            case syntax.Next():
                return self._next(statement, address)
            case syntax.While():
                return self._while(statement, address)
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
        if keyword == "WEND":
            return self._wend(address)
        if keyword in ("TRON", "TROFF"):
            self._writer.line(f"show_lines({keyword == 'TRON'})")
            self._writer.line(f"return {address + 1}")  # to blocks that are compiled anew
            return None
        return self._layout.skips[address] if keyword == "ELSE" else address + 1

    def _if(self, statement: syntax.If, address: Address) -> Address:
        condition = self._expressions.condition(statement.condition)
        otherwise = self._layout.skips[address]
        governed = range(address + 1, otherwise)
        if len(governed) > _HOT_STATEMENTS or any(
            isinstance(self._layout.steps[each].statement, syntax.If) for each in governed
        ):
            with self._writer.suite(f"if not ({condition}):"):
                self._leave(otherwise)
            return address + 1
        returns = self._returns.copy()
        with self._writer.suite(f"if {condition}:"):
            self._branch(governed)
        self._returns = returns
        return otherwise

    def _branch(self, governed: range) -> None:
        """Write the statements under an IF, which may run on into what follows them."""
        jumps_left = self._jumps_left
        for address in governed:
            depth = len(self._returns)
            following = self._step(address)
            if following != address + 1 or len(self._returns) != depth:
                if following is not None:
                    self._leave(following)
                break
        self._jumps_left = jumps_left

    def _jump(self, statement: syntax.Jump, address: Address) -> Address | None:
        target = self._statements.address_of(statement.targets[0]) if statement.targets else 0
        if statement.keyword == "RUN" and target is not None:
            self._writer.line("restart()")
            self._writer.line(f"return {target}")
            return None
        if statement.keyword == "RETURN" and target is not None:
            self._writer.line("unwind_to_call()")
            self._writer.line("frames.pop()")
            del self._returns[-1:]
        if statement.keyword == "GOSUB" and target is not None:
            self._push_return(address + 1)
            self._returns.append(address + 1)
        return target

    def _on(self, statement: syntax.Jump, address: Address) -> Address:
        assert statement.selector
        dialect = self._layout.dialect
        targets = tuple(self._layout.starts.get(each.number) for each in statement.targets)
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
            self._writer.line("return after(resume())" if statement.skips else "return resume()")
        elif (target := self._statements.address_of(statement.target)) is not None:
            self._writer.line("resume()")
            self._writer.line(f"return {target}")

    def _while(self, statement: syntax.While, address: Address) -> Address | None:
        if address not in self._layout.skips:
            self._writer.fail("WHILE has no WEND", ErrorCode.WHILE_WITHOUT_WEND)
            return None
        with self._writer.suite(f"if not ({self._expressions.condition(statement.condition)}):"):
            self._leave(self._layout.skips[address])
        return address + 1

    def _wend(self, address: Address) -> Address | None:
        """Test the WHILE's condition here, so that a lap takes one jump, as with NEXT."""
        if address not in self._layout.loop_heads:
            self._writer.fail("WEND without WHILE", ErrorCode.WEND_WITHOUT_WHILE)
            return None
        head = self._layout.loop_heads[address]
        step = self._layout.steps[head]
        assert isinstance(step.statement, syntax.While)
        self._jumps_left -= 1
        self._writer.begin(Place(address, step, step.statement.column))
        with self._writer.suite(f"if {self._expressions.condition(step.statement.condition)}:"):
            self._leave(head + 1)
        return address + 1

    def _push_return(self, address: Address) -> None:
        self._writer.line(f"if len(frames) > {MAX_STACK_DEPTH}: too_deep()")
        self._writer.line(f"frames.append(({CALL}, 0.0, 0.0, {address}))")

    def _return(self) -> Address | None:
        if self._returns:
            # A FOR ends a trace, so the frame that this trace pushed is still on top.
            self._writer.line("frames.pop()")
            return self._returns.pop()
        self._writer.line(f"if frames[-1][0] is not {CALL}: unwind_to_call()")
        self._writer.line("return frames.pop()[3]")
        return None

    def _for(self, statement: syntax.For, address: Address) -> None:
        # All three are computed before the variable changes, as in FOR I=1 TO I+5.
        name, parts = statement.variable.name, (statement.start, statement.limit, statement.step)
        if self._layout.dialect.is_gw and address not in self._layout.skips:
            self._writer.fail(f"FOR {name} has no NEXT {name}", ErrorCode.FOR_WITHOUT_NEXT)
        start, limit, step = (
            self._writer.value(self._expressions.value_for(statement.variable, each)) for each in parts
        )
        variable = self._namespace.variable(name)
        self._writer.assign(variable, start)
        if address in self._layout.skips:
            with self._writer.suite(
                f"if {start} > {limit} if {step} > 0.0 else {step} and {start} < {limit}:"
            ):
                self._leave(self._layout.skips[address])
        self._writer.line(f"open_loop(({variable!r}, {limit}, {step}, {address + 1}))")
        self._leave(address + 1)

    def _next(self, statement: syntax.Next, address: Address) -> Address | None:
        line = self._writer.line
        name = statement.variable.name if statement.variable else self._layout.likely_loops.get(address)
        if name is None:
            line(f"return step_innermost_loop({address + 1})")
            return None
        variable = self._namespace.variable(name)
        line("variable, limit, step, body = frames[-1]")
        with self._writer.suite(f"if variable != {variable!r}:"):
            if statement.variable:
                spelling = self._namespace.constant(name)
                line(f"variable, limit, step, body = unwind_to_loop({variable!r}, {spelling})")
            else:
                line(f"return step_innermost_loop({address + 1})")
        value = self._writer.value(f"{variable} + step")
        with self._writer.suite(f"if {value} <= limit if step > 0.0 else {value} >= limit or not step:"):
            self._writer.assign(variable, value)
            line(f"if body == {self._start}: continue")
            line("return body")
        self._expressions.check_overflow(value)
        value = self._expressions.converted(syntax.Variable(name, statement.column), value)
        self._writer.assign(variable, value)
        line("frames.pop()")
        return address + 1
