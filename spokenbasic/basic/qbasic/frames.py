"""Where QBasic's variables are: a list for the module, and one for each call that is under way."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any, NoReturn

from spokenbasic.basic.compiling.namespace import Namespace
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.limits import MAX_ARRAY_CHARACTERS, MAX_ARRAY_ELEMENTS, MAX_CALL_DEPTH
from spokenbasic.basic.numerals import format_double, format_true_single
from spokenbasic.basic.qbasic.arrays import Array, Space, copy_record, initial
from spokenbasic.basic.qbasic.kinds import WHOLE_RANGES
from spokenbasic.basic.qbasic.symbols import CALLER_SLOT, DEPTH_SLOT, RETURNS, Home, Scope, Symbol, Type

Frame = list[Any]

MODULE = "module"  # its name in generated code
_BYTES_A_VALUE = 4
_ROOMIER = {"%": "a LONG (&) or SINGLE", "&": "a DOUBLE (#)", "!": "a DOUBLE (#)"}


def frame_code(namespace: Namespace) -> str:
    """The name in generated code of the innermost call's frame, which is the module's if there is no call."""
    return namespace.register("frame")


class Frames:
    def __init__(self, namespace: Namespace) -> None:
        self.module: Frame = [None, None, 0]
        self._space = Space()
        self._innermost = namespace.cells[frame_code(namespace)]
        self.leave_calls()
        operations = (
            FixedString, copy_record, deepcopy, format_true_single, too_large, too_many_calls,
            self.free_bytes, self.fresh, self.leave_calls,
        )  # fmt: skip
        namespace.values.update({each.__name__: each for each in operations}, module=self.module, round=round)

    @property
    def innermost(self) -> Frame:
        return self._innermost.cell_contents

    def calls(self) -> Iterator[Frame]:
        """Innermost first."""
        frame = self.innermost
        while frame is not self.module:
            yield frame
            frame = frame[CALLER_SLOT]

    def leave_calls(self) -> None:
        self._innermost.cell_contents = self.module

    def free_bytes(self, kind: float) -> float:
        """FRE: the room that the limits leave for arrays (-1), for calls (-2), or for strings."""
        if kind == -1:
            return float(_BYTES_A_VALUE * (MAX_ARRAY_ELEMENTS - self._space.elements))
        if kind == -2:
            return float(_BYTES_A_VALUE * (MAX_CALL_DEPTH - self.innermost[DEPTH_SLOT]))
        return float(MAX_ARRAY_CHARACTERS - self._space.characters)

    def fresh(self, symbol: Symbol) -> Any:
        if symbol.is_array:
            return Array(symbol, self._space)
        return [] if symbol.name == RETURNS else initial(symbol.type)

    def fill(self, frame: Frame, scope: Scope) -> None:
        """Give a frame the variables that its scope has gained."""
        frame += [None] * (scope.size - len(frame))
        for symbol in scope.slots.values():
            held = frame[symbol.slot]
            if symbol.home is Home.REFERENCE:
                continue
            if held is None:
                frame[symbol.slot] = self.fresh(symbol)
            elif symbol.is_array and not symbol.is_parameter:
                if symbol.bounds not in ((), held.bounds):
                    held.erase()
                held.symbol = symbol

    def clear(self, module: Scope, wholly: bool) -> None:
        """CLEAR, which keeps the open loops and GOSUBs; or with `wholly`, RUN."""
        for symbol in module.slots.values():
            if wholly or not symbol.is_hidden:
                self.module[symbol.slot] = self.fresh(symbol)
        if wholly:
            self.leave_calls()

    def locate(self, symbol: Symbol) -> tuple[Frame, int]:
        """The list that holds a variable of the module or of the innermost call, and its place there."""
        frame = self.module if symbol.home is Home.MODULE else self.innermost
        if symbol.home is Home.REFERENCE:
            return frame[symbol.slot], frame[symbol.slot + 1]
        return frame, symbol.slot


class FixedString:
    """Stands for the list of a fixed string that is passed to a procedure, so that it keeps its length."""

    def __init__(self, items: Frame, length: int) -> None:
        self._items, self._length = items, length

    def __getitem__(self, place: int) -> str:
        return self._items[place]

    def __setitem__(self, place: int, text: str) -> None:
        self._items[place] = text[: self._length].ljust(self._length)


def too_large(value: float, kind: str) -> NoReturn:
    limits = WHOLE_RANGES.get(kind)
    room = f"{'an' if kind == '%' else 'a'} {Type(kind)}" + (
        f" ({limits[0]} to {limits[-1]})" if limits else ""
    )
    shown = format_double(value).strip() if abs(value) < float("inf") else "the result"
    advice = f"; work it out as {_ROOMIER[kind]}" if kind in _ROOMIER else ""
    raise BasicError(f"overflow: {shown} does not fit {room}{advice}", code=ErrorCode.OVERFLOW)


def too_many_calls(name: str) -> NoReturn:
    cause = f"calls are nested more than {MAX_CALL_DEPTH:,} deep; does {name} call itself without end?"
    raise BasicError(cause, code=ErrorCode.OUT_OF_STACK_SPACE)
