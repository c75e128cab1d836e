"""QBasic's expressions to Python. Every number is a float, which its type rounds and bounds."""

from spokenbasic.basic.compiling import calls, operators
from spokenbasic.basic.compiling.expressions import ExpressionCompiler, Storage
from spokenbasic.basic.compiling.operators import Operand
from spokenbasic.basic.numerals import LARGEST_SINGLE, MACHINE_INFINITY
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic import kinds
from spokenbasic.basic.qbasic.builder import file_shape
from spokenbasic.basic.qbasic.frames import MODULE, frame_code
from spokenbasic.basic.qbasic.kinds import WHOLE_RANGES
from spokenbasic.basic.qbasic.symbols import Home, Symbol, Type

# Adding this and taking it away rounds to a whole number, a half to the even one.
_ROUNDER = 1.5 * 2.0**52
# Veltkamp's splitting: t = x * this; t - (t - x) is x to the 24 bits of a single.
_SPLITTER = 2.0**29 + 1
_LIMITS = {
    **{kind: (float(limits[0]), float(limits[-1])) for kind, limits in WHOLE_RANGES.items()},
    "!": (-LARGEST_SINGLE, LARGEST_SINGLE),
    "#": (-MACHINE_INFINITY, MACHINE_INFINITY),
}
_CONVERSIONS = {"CINT": "%", "CLNG": "&", "CSNG": "!", "CDBL": "#"}
_SIDES = {"LBOUND": 0, "UBOUND": 1}


class QBasicExpressions(ExpressionCompiler):
    def value_for(self, target: syntax.Assignable, expression: syntax.Expression) -> str:
        assert target.symbol
        return self.value_as(target.symbol.type, expression)

    def value_as(self, type_: Type, expression: syntax.Expression) -> str:
        if type_.kind in _LIMITS:
            return self._as_kind(self._operand(expression), expression, type_.kind).code
        return self._fitted(self.value(expression), type_)

    def converted(self, target: syntax.Assignable, code: str) -> str:
        assert target.symbol
        if target.kind in _LIMITS:
            return self._narrowed(code, target.kind, False, target.column)
        return self._fitted(code, target.symbol.type)

    def shown(self, expression: syntax.Expression) -> str:
        if expression.kind != "!":
            return self.value(expression)
        return self._as_kind(self._operand(expression), expression, "!").code

    def is_double(self, expression: syntax.Expression) -> bool:
        return expression.kind in ("#", "&")

    def formatter(self, expression: syntax.Expression) -> str:
        return "format_true_single" if expression.kind == "!" else "format_double"

    def locate(self, target: syntax.Assignable) -> Storage:
        assert target.symbol
        if isinstance(target, syntax.Member):
            return Storage(target, self.locate(target.record).code, str(target.symbol.slot))
        items, place = self.slot(target.symbol)
        if isinstance(target, syntax.Element) and target.subscripts:
            array = self._writer.value(f"{items}[{place}]")
            return Storage(target, f"{array}.cells", self._offset_in(array, target))
        return Storage(target, items, place)

    def slot(self, symbol: Symbol) -> tuple[str, str]:
        """Code for the list that holds a variable, and for its place in that list."""
        frame = MODULE if symbol.home is Home.MODULE else frame_code(self._namespace)
        if symbol.home is Home.REFERENCE:
            return f"{frame}[{symbol.slot}]", f"{frame}[{symbol.slot + 1}]"
        return frame, str(symbol.slot)

    def elements_from(self, first: syntax.Element) -> str:
        array = self._writer.value(self.locate(first._replace(subscripts=())).code)
        offset = self._offset_in(array, first) if first.subscripts else "0"
        return self._writer.value(f"{array}.elements_from({offset})", first.column)

    def leaves(self, target: syntax.Assignable) -> list[Storage]:
        assert target.symbol
        return self._leaves(self.locate(target), target.symbol.type)

    def shape(self, target: syntax.Assignable) -> tuple[str | int, ...]:
        return file_shape(target)

    def copy_of(self, storage: Storage) -> str:
        if storage.target.kind != syntax.RECORD:
            return super().copy_of(storage)
        return self._writer.value(
            f"deepcopy({storage.code})" if _is_nested(storage) else f"{storage.code}[:]"
        )

    def store(self, storage: Storage, code: str) -> None:
        if storage.target.kind != syntax.RECORD:
            self._writer.line(f"{storage.code} = {code}")
        elif _is_nested(storage):
            self._writer.line(f"copy_record({storage.code}, {code})")
        else:
            self._writer.line(f"{storage.code}[:] = {code}")

    def assign(self, target: syntax.Assignable, code: str) -> None:
        self.store(self.locate(target), code)

    def _leaves(self, storage: Storage, type_: Type) -> list[Storage]:
        if not type_.fields:
            return [storage._replace(target=storage.target._replace(kind=type_.kind))]
        parts = enumerate(each for _, each in type_.fields)
        inner = ((Storage(storage.target, storage.code, str(place)), each) for place, each in parts)
        return [leaf for part, each in inner for leaf in self._leaves(part, each)]

    def _fitted(self, code: str, type_: Type) -> str:
        return self._writer.value(f"{code}[:{type_.length}].ljust({type_.length})") if type_.length else code

    def _named(self, code: str) -> str:
        """For a value that is used more than once."""
        return self._writer.value(code) if "[" in code else code

    def _as_kind(self, operand: Operand, expression: syntax.Expression, kind: str) -> Operand:
        """The value of the expression, as a variable of that kind would hold it."""
        code, own, is_whole = self._as_value(operand), expression.kind, kind in WHOLE_RANGES
        low, high = _LIMITS[kind]
        if operand.constant is not None and low <= operand.constant <= high:
            value = float(kinds.constant(operand.constant, kind, 0).value)
            return Operand(repr(value), constant=value, is_whole=value.is_integer())
        if is_whole:
            fits = own in ("%", kind)
        elif own == "!":
            fits, kind = _is_rounded(expression), "!"
        else:
            fits = own == "%" or kind == "#"
        code = code if fits else self._narrowed(code, kind, operand.is_whole, expression.column)
        return Operand(code, is_whole=is_whole or operand.is_whole)

    def _narrowed(self, code: str, kind: str, is_whole: bool, column: int) -> str:
        code, write = self._named(code), self._writer.value
        if kind in WHOLE_RANGES and not is_whole:
            code = write(f"{code} + {_ROUNDER} - {_ROUNDER}")
        self._check_range(code, kind, column)
        if kind != "!":
            return code
        scaled = write(f"{code} * {_SPLITTER}")
        return write(f"{scaled} - ({scaled} - {code})")

    def _check_range(self, code: str, kind: str, column: int) -> None:
        low, high = _LIMITS[kind]
        self._writer.line(f"if {code} > {high} or {code} < {low}: too_large({code}, {kind!r})", column)

    def _offset_in(self, array: str, element: syntax.Element) -> str:
        write, line = self._writer.value, self._writer.line
        operands = [self._operand(each) for each in element.subscripts]
        codes = [self._as_value(each) for each in operands]
        wholes = [
            str(round(each.constant))
            if each.constant is not None
            else f"floor({code})"
            if each.is_whole
            else f"{code}.__round__()"
            for each, code in zip(operands, codes, strict=True)
        ]
        careful = f"{array}.offset({', '.join(codes)})"
        if len(codes) == 1:
            offset = write(f"{wholes[0]} - {array}.first")
            line(f"if {offset} < 0 or {offset} >= {array}.length: {offset} = {careful}", element.column)
            return offset
        line(f"if {array}.rank != {len(codes)}: {array}.prepare({len(codes)})", element.column)
        line(f"{', '.join(f'first{axis}, size{axis}' for axis in range(len(codes)))} = {array}.shape")
        offset = ""
        for axis, whole in enumerate(wholes):
            place = write(f"{whole} - first{axis}")
            line(f"if {place} < 0 or {place} >= size{axis}: {careful}", element.column)
            offset = write(f"{offset} * size{axis} + {place}") if offset else place
        return offset

    def _operand(self, expression: syntax.Expression) -> Operand:
        is_whole = expression.kind in WHOLE_RANGES
        match expression:
            case syntax.Variable() | syntax.Element() | syntax.Member():
                return Operand(self.locate(expression).code, is_whole=is_whole)
            case syntax.Unary("(", operand):
                return self._operand(operand)
            case syntax.Unary("NOT", operand, column):
                return self._unary("NOT", self._whole(self._operand(operand), operand), column)
            case syntax.Unary(_, _, column, kind) if is_whole:
                result = super()._operand(expression)
                self._check_range(result.code, kind, column)
                return result
            case syntax.Call(name, (argument,)) if name in _CONVERSIONS:
                return self._as_kind(self._operand(argument), argument, _CONVERSIONS[name])
            case syntax.Call(name, arguments, column) if name in _SIDES:
                array, *axis = map(self.value, arguments)
                code = self._writer.value(f"{array}.bound({_SIDES[name]}, {''.join(axis)})", column)
                return Operand(code, is_whole=True)
        result = super()._operand(expression)
        return result._replace(is_whole=True) if is_whole else result

    def _whole(self, operand: Operand, expression: syntax.Expression) -> Operand:
        return operand if operand.is_truth else self._as_kind(operand, expression, "&")

    def _argument(self, function: str, expression: syntax.Expression) -> str:
        if syntax.is_string(expression):
            return self._named(self.value(expression))
        if function in calls.TAKE_COUNTS or function == "CHR$":
            return self._named(self.value_as(Type("&"), expression))
        return self.shown(expression) if function == "STR$" else self.value(expression)

    def _bits(self, operand: Operand, operator: str) -> str:
        return f"floor({self._as_value(operand)})" if operand.constant is None else str(int(operand.constant))

    def _binary(self, operation: syntax.Binary, left: Operand, right: Operand) -> Operand:
        operator, kind, column = operation.operator, operation.kind, operation.column
        if operator in operators.LOGIC_OF_BITS or operator in operators.WHOLE_DIVISIONS:
            left, right = self._whole(left, operation.left), self._whole(right, operation.right)
        if operator in operators.WHOLE_DIVISIONS:
            return self._whole_division(operation, left, right)
        if operator in operators.COMPARISONS:
            left, right = self._compared(left, operation.left), self._compared(right, operation.right)
        if operator not in ("+", "-", "*", "/") and (operator != "^" or right.constant != 2):
            return super()._binary(operation, left, right)
        a, b = self._as_value(left), self._as_value(right)
        b = self._named(b) if operator == "/" else b
        result = self._writer.value(operators.arithmetic_code(operator, a, b, right), column)
        # A single is checked when it is stored or shown. Until then it need only stay finite.
        is_safe = operator in "+-" or (_is_rounded(operation.left) and _is_rounded(operation.right))
        if kind != "!" or not is_safe:
            self._check_range(result, kind, column)
        return Operand(result, is_whole=left.is_whole and right.is_whole and operator != "/")

    def _compared(self, operand: Operand, expression: syntax.Expression) -> Operand:
        return self._as_kind(operand, expression, "!") if expression.kind == "!" else operand

    def _whole_division(self, operation: syntax.Binary, left: Operand, right: Operand) -> Operand:
        a, b = (self._named(self._as_value(each)) for each in (left, right))
        sign, function = operators.WHOLE_DIVISIONS[operation.operator]
        is_plain = f"{a} >= 0.0" + f" and {b} > 0.0" * (right.constant is None or right.constant <= 0)
        code = self._writer.value(f"{a} {sign} {b} if {is_plain} else {function}({a}, {b})", operation.column)
        if operation.operator == "\\" and (right.constant is None or right.constant < 0):
            self._check_range(code, operation.kind, operation.column)
        return Operand(code, is_whole=True)


def _is_nested(storage: Storage) -> bool:
    assert storage.target.symbol
    return any(each.fields for _, each in storage.target.symbol.type.fields)


def _is_rounded(expression: syntax.Expression) -> bool:
    """Whether its value is one that its type can hold. Arithmetic on singles keeps more digits."""
    while isinstance(expression, syntax.Unary):
        expression = expression.operand
    if isinstance(expression, syntax.Call) and expression.name == "CSNG":
        return True
    return expression.kind != "!" or isinstance(expression, syntax.Assignable | syntax.Constant)
