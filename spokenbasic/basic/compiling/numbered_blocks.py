"""The loops and GOSUBs of a program with line numbers, which share a stack."""

from spokenbasic.basic.compiling.blocks import Block, BlockCompiler
from spokenbasic.basic.compiling.layout import Address
from spokenbasic.basic.compiling.namespace import CALL, Place
from spokenbasic.basic.compiling.numbered import NumberedLayout
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.limits import MAX_STACK_DEPTH
from spokenbasic.basic.numerals import INTEGERS
from spokenbasic.basic.parsing import syntax


class NumberedBlockCompiler(BlockCompiler):
    _layout: NumberedLayout

    def compile(self) -> Block:
        self._forget_loop()
        return super().compile()

    def _write(self, statement: syntax.Statement, address: Address) -> Address | None:
        match statement:
            case syntax.For():
                self._for(statement, address)
                return None
            case syntax.Next():
                return self._next(statement, address)
            case syntax.While():
                return self._while(statement, address)
            case syntax.Bare("WEND"):
                return self._wend(address)
            case syntax.Action("CLEAR"):
                self._forget_loop()
        return super()._write(statement, address)

    def _forget_loop(self) -> None:
        """NEXT leaves its frame in locals, which the next lap trusts unless the stack may have changed."""
        self._writer.line("body = 0")

    def _push_return(self, address: Address) -> None:
        self._writer.line(f"if len(frames) > {MAX_STACK_DEPTH}: too_deep()")
        self._writer.line(f"frames.append(({CALL}, 0.0, 0.0, {address}))")
        self._forget_loop()

    def _pop_return(self, is_sure: bool) -> str:
        """A FOR ends a trace, so the frame of a GOSUB that the trace holds is still on top."""
        if not is_sure:
            self._writer.line(f"if frames[-1][0] is not {CALL}: unwind_to_call()")
        self._forget_loop()
        return self._writer.value("frames.pop()[3]")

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
        if head in self._watching.stops:
            return head
        step = self._layout.steps[head]
        assert isinstance(step.statement, syntax.While)
        self._writer.begin(Place(address, step, step.statement.column))
        with self._writer.suite(f"if {self._expressions.condition(step.statement.condition)}:"):
            self._leave(head + 1)
        self._leave(address + 1)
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
        self._forget_loop()
        self._leave(address + 1)

    def _next(self, statement: syntax.Next, address: Address) -> Address | None:
        line = self._writer.line
        name = statement.variable.name if statement.variable else self._layout.likely_loops.get(address)
        if name is None:
            line(f"return step_innermost_loop({address + 1})")
            return None
        variable = self._namespace.variable(name)
        self._usual_lap(variable, self._layout.nearest_for(name, address))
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
            self._go_to("body")
        self._expressions.check_overflow(value)
        value = self._expressions.converted(syntax.Variable(name, statement.column), value)
        self._writer.assign(variable, value)
        line("frames.pop()")
        self._forget_loop()
        self._leave(address + 1)  # what follows a loop runs too seldom to be compiled into each of its blocks
        return None

    def _usual_lap(self, variable: str, head: Address | None) -> None:
        """If the open loop is that of the nearest FOR, its step and its body are known."""
        loop = None if head is None else self._layout.steps[head].statement
        if head is None or not isinstance(loop, syntax.For) or not isinstance(loop.step, syntax.Constant):
            return
        if not (step := float(loop.step.value)).is_integer() or not 0 < step <= INTEGERS[-1]:
            return
        value = self._writer.value(f"{variable} + {step}")
        with self._writer.suite(f"if body == {head + 1} and {value} <= limit:"):
            self._writer.assign(variable, value)
            self._leave(head + 1)
