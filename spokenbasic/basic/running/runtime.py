"""The state of one run, and the operations on it that generated code calls by name."""

import math
from collections.abc import Callable
from functools import partial
from types import CellType
from typing import Any, NoReturn

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Namespace
from spokenbasic.basic.dialect import STANDARD
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.numerals import format_double, format_number, format_single, parse_number
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Status
from spokenbasic.basic.running import arithmetic, strings
from spokenbasic.basic.running.arrays import Arrays
from spokenbasic.basic.running.exits import Halt
from spokenbasic.basic.running.functions import UserFunctions
from spokenbasic.basic.running.printer import Printer
from spokenbasic.basic.running.randomness import Randomness
from spokenbasic.basic.running.stack import Stack
from spokenbasic.basic.running.trapping import ErrorTrap

_PURE: list[Callable[..., Any]] = [
    abs, len, math.atan, math.cos, math.floor, math.sin, math.tan, math.trunc,
    format_double, format_number, format_single,
    arithmetic.bits, arithmetic.in_base, arithmetic.logarithm, arithmetic.nearest, arithmetic.square_root,
    arithmetic.to_integer, arithmetic.to_long,
    strings.character, strings.code_of, strings.count_too_large, strings.find, strings.in_pc_codes,
    strings.leading_number, strings.left, strings.lower_case, strings.middle, strings.overwrite,
    strings.pc_code_of, strings.repeat, strings.right, strings.too_long, strings.upper_case,
]  # fmt: skip


class Runtime:
    def __init__(self, printer: Printer, randomness: Randomness, warn: Callable[[str], None]) -> None:
        self.namespace = Namespace()
        self.arrays = Arrays(self.namespace)
        self.functions = UserFunctions(self.namespace)
        self.stack = Stack()
        self.trap = trap = ErrorTrap()
        self._dialect = STANDARD
        self._data: list[syntax.Datum] = []
        self.next_datum = 0
        self.stops_at_overflow = False
        self._arithmetic = numbers = arithmetic.RecoveringArithmetic(
            warn, lambda: trap.is_armed or self.stops_at_overflow
        )
        arrays, stack = self.arrays, self.stack
        self.namespace.values.update(frames=stack.frames, draw=randomness.draw)
        self.provide(
            *_PURE, halt, fail, choose, cell_accessors, item_accessors,
            numbers.divide_by_zero, numbers.exponential, numbers.finite, numbers.overflow, numbers.power,
            numbers.quotient, numbers.remainder,
            trap.error, trap.error_code, trap.error_line, trap.is_handling, trap.resume, trap.set_handler,
            arrays.check_subscript, arrays.dimension, arrays.erase, arrays.set_base, arrays.store_string,
            arrays.elements_from,
            stack.open_loop, stack.too_deep, stack.unwind_to_call, stack.unwind_to_loop,
            printer.new_line, printer.next_zone, printer.position, printer.spaces, printer.tab, printer.text,
            printer.using,
            randomness.draw_or_repeat, randomness.draw_with, randomness.randomize,
            self.functions.define, self.functions.refuse_call,
            self.pc_character, self.read_number, self.read_string, self.restore,
            self.step_innermost_loop,
        )  # fmt: skip

    def load(self, layout: Layout) -> None:
        """Turn to a new or changed program, and keep the variables."""
        self._dialect, self._data = layout.dialect, layout.data
        self.provide(layout.after, layout.before)
        self.stops_at_overflow = layout.dialect.is_qbasic
        self.arrays.follow(layout.dialect)

    def forget_place(self) -> None:
        """Forget where the run had got to."""
        self.stack.clear()
        self.trap.disarm()
        self.restore(0)

    def provide(self, *functions: Callable[..., Any]) -> None:
        self.namespace.values.update({each.__name__: each for each in functions})

    def clear(self) -> None:
        """CLEAR. Open GOSUBs stay, so that a subroutine can do it."""
        self.namespace.reset_variables()
        self.arrays.discard_all()
        if self._dialect.is_gw:
            self.functions.forget_all()
        self.stack.drop_loops()
        self.trap.disarm()
        self.restore(0)

    def pc_character(self, code: float) -> str:
        """GW-BASIC's CHR$. Codes from 256 on are Unicode's, unless the program is ready for their error."""
        if code >= strings.PC_CODE_COUNT and self.trap.is_armed:
            raise BasicError(f"CHR$ takes a code below {strings.PC_CODE_COUNT}")
        return strings.PC_CHARACTERS.get(math.floor(code)) or strings.character(code)

    def restore(self, position: int) -> None:
        self.next_datum = position

    def read_string(self) -> str:
        return self._read().text

    def read_number(self) -> float:
        datum = self._read()
        number = None if datum.quoted else parse_number(datum.text or "0", self._dialect.strict)
        if number is None:
            self.next_datum -= 1
            cause = f'READ needs a number, but the next DATA is the string "{datum.text[:30]}"'
            raise BasicError(cause, code=ErrorCode.SYNTAX_ERROR)
        return self._arithmetic.finite(number)

    def step_innermost_loop(self, after: Address) -> Address:
        """A bare NEXT that closes another loop than the compiler expected."""
        variable, limit, step, body = self.stack.innermost_loop()
        cell = self.namespace.cells[variable]
        value = cell.cell_contents + step
        cell.cell_contents = self._arithmetic.finite(value)
        if value <= limit if step > 0 else value >= limit or not step:
            return body
        self.stack.frames.pop()
        return after

    def _read(self) -> syntax.Datum:
        if self.next_datum >= len(self._data):
            raise BasicError("READ has run out of DATA", code=ErrorCode.OUT_OF_DATA)
        self.next_datum += 1
        return self._data[self.next_datum - 1]


def halt(status: Status) -> NoReturn:
    raise Halt(status)


def fail(cause: str, code: int) -> NoReturn:
    raise BasicError(cause, code=code)


def cell_accessors(cell: CellType) -> tuple[Callable[[], Any], Callable[[Any], None]]:
    return partial(getattr, cell, "cell_contents"), partial(setattr, cell, "cell_contents")


def item_accessors(items: list[Any], place: int) -> tuple[Callable[[], Any], Callable[[Any], None]]:
    """They do nothing once the array has been erased."""

    def write(value: Any) -> None:
        if place < len(items):
            items[place] = value

    return lambda: items[place] if place < len(items) else "", write


def choose(selector: float, count: int, strict: bool) -> int:
    """Which of ON's lines to go to, from 1; 0 to go on with the next statement."""
    choice = math.floor(selector)
    if 1 <= choice <= count:
        return choice
    if strict or choice < 0:
        raise BasicError(f"ON chose {format_number(float(choice)).strip()}, out of range (1 to {count})")
    return 0
