"""QBasic's calls to Python. A call makes a frame and jumps, so a run can pause anywhere within it."""

from spokenbasic.basic.compiling.blocks import BlockCompiler
from spokenbasic.basic.compiling.layout import Address
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.limits import MAX_CALL_DEPTH, MAX_STACK_DEPTH
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic.arrays import initial
from spokenbasic.basic.qbasic.expressions import QBasicExpressions
from spokenbasic.basic.qbasic.frames import frame_code
from spokenbasic.basic.qbasic.layout import QBasicLayout
from spokenbasic.basic.qbasic.review import NO_SHELL
from spokenbasic.basic.qbasic.symbols import (
    CALLER_SLOT,
    DEPTH_SLOT,
    FIRST_SLOT,
    RETURN_SLOT,
    RETURNS,
    Home,
    Symbol,
)


class QBasicBlockCompiler(BlockCompiler):
    expression_compiler = QBasicExpressions
    _expressions: QBasicExpressions
    _layout: QBasicLayout

    def _write(self, statement: syntax.Statement, address: Address) -> Address | None:
        match statement:
            case syntax.Enter():
                return self._enter(statement, address)
            case syntax.Bare("LEAVE"):
                return self._leave_procedure()
            case syntax.Bare("SHELL"):
                self._writer.fail(NO_SHELL, ErrorCode.FEATURE_UNAVAILABLE)
            case syntax.Action("DIM" | "REDIM" as keyword, arguments):
                array, *limits = (self._expressions.value(each) for each in arguments if each)
                self._writer.line(f"{array}.dimension({keyword == 'REDIM'}, {', '.join(limits)})")
            case syntax.Action("ERASE", arrays):
                for each in filter(None, arrays):
                    self._writer.line(f"{self._expressions.value(each)}.erase()")
            case _:
                return super()._write(statement, address)
        return address + 1

    def _enter(self, call: syntax.Enter, address: Address) -> Address:
        procedure, frame = call.procedure, frame_code(self._namespace)
        depth = self._writer.value(f"{frame}[{DEPTH_SLOT}] + 1")
        name = self._namespace.constant(procedure.name)
        self._writer.line(f"if {depth} > {MAX_CALL_DEPTH}: too_many_calls({name})")
        codes = [str(address + 1), frame, depth, *["None"] * (procedure.size - FIRST_SLOT)]
        for symbol in procedure.slots.values():
            codes[symbol.slot] = self._initial(symbol)
        given = [*zip(procedure.parameters, call.arguments, strict=True)]
        if procedure.result and call.result:
            self._expressions.assign(call.result, self._initial(procedure.result))
            given.append((procedure.result, call.result))
        for symbol, argument in given:
            passed = self._passed(symbol, argument)
            codes[symbol.slot : symbol.slot + len(passed)] = passed
        self._writer.line(f"{frame} = [{', '.join(codes)}]")
        self._returns.append(address + 1)
        return procedure.entry

    def _initial(self, symbol: Symbol) -> str:
        if symbol.is_array or symbol.type.fields or symbol.name == RETURNS:
            return f"fresh({self._namespace.constant(symbol)})"
        return self._namespace.constant(initial(symbol.type)) if symbol.type.kind == "$" else "0.0"

    def _passed(self, parameter: Symbol, argument: syntax.Expression) -> list[str]:
        """What fills the parameter's slots."""
        if parameter.is_array:
            return [self._expressions.value(argument)]
        if parameter.home is not Home.REFERENCE:
            return [self._expressions.value_as(parameter.type, argument)]
        if not isinstance(argument, syntax.Assignable):
            return [f"[{self._expressions.value_as(parameter.type, argument)}]", "0"]
        assert argument.symbol
        _, items, place = self._expressions.locate(argument)
        length = argument.symbol.type.length
        return [f"FixedString({items}, {length})" if length else items, place]

    def _leave_procedure(self) -> Address | None:
        frame = frame_code(self._namespace)
        back = self._take_return(syntax.Enter)
        address = self._writer.value(f"{frame}[{RETURN_SLOT}]") if back is None else back
        self._writer.line(f"{frame} = {frame}[{CALLER_SLOT}]")
        if back is None:
            self._go_to(str(address))
        return back

    def _gosubs(self) -> str:
        """The list of the addresses that this scope's GOSUBs return to."""
        symbol = self._layout.scopes[self._writer.place.address].symbols[RETURNS, False]
        return "{}[{}]".format(*self._expressions.slot(symbol))

    def _push_return(self, address: Address) -> None:
        gosubs = self._writer.value(self._gosubs())
        self._writer.line(f"if len({gosubs}) >= {MAX_STACK_DEPTH}: too_deep()")
        self._writer.line(f"{gosubs}.append({address})")

    def _pop_return(self, is_sure: bool) -> str:
        if not is_sure:
            with self._writer.suite(f"if not {self._gosubs()}:"):
                self._writer.fail("RETURN without GOSUB", ErrorCode.RETURN_WITHOUT_GOSUB)
        return self._writer.value(f"{self._gosubs()}.pop()")

    def _resume(self, statement: syntax.Resume) -> None:
        if statement.target:
            self._writer.line("if is_handling(): leave_calls()")
        super()._resume(statement)
