"""CLS, LOCATE, COLOR and their kin: checked, and handed on as records."""

from collections.abc import Callable

from spokenbasic.basic.records import (
    SCREEN_COLUMNS,
    SCREEN_ROWS,
    Beep,
    ClearScreen,
    KeepBottomRow,
    LeaveBottomRow,
    MoveCursor,
    ScreenOperation,
    SetColor,
    SetView,
    ShowCursor,
)
from spokenbasic.basic.running.arithmetic import whole_between
from spokenbasic.basic.running.printer import Printer
from spokenbasic.basic.running.screen_memory import TALLEST, ScreenMemory
from spokenbasic.basic.running.strings import pc_code_of

ControlScreen = Callable[[ScreenOperation], object]

_NARROWEST, _NO_MARGIN = 15, 255
_COLORS = 16


class ScreenControl:
    """Without a screen, as in a pipe, CLS and LOCATE write line ends and spaces instead."""

    def __init__(self, printer: Printer, control: ControlScreen | None) -> None:
        self._printer = printer
        self._control = control
        self._places_text = False
        self._is_at_bottom = False
        self._memory = ScreenMemory()

    def follow(self, places_text: bool, reads_screen: bool) -> None:
        """A program without LOCATE may fill a tall terminal, and one that reads none of it is faster."""
        self._places_text = places_text
        self._printer.memory = self._memory if reads_screen else None

    def reset(self) -> None:
        if self._memory.view:
            self._send(SetView(1, SCREEN_ROWS - 1))
        self._memory = ScreenMemory()

    def cls(self, part: float | None = None) -> None:
        view = None if _optional("CLS", part, 0, 2) == 0 else self._memory.view
        if self._places_text and not self._memory.view:
            self._keep_bottom_row()
        if not self._control:
            self._printer.end_line()
        elif view:
            self._clear_rows(*view)
        else:
            self._send(ClearScreen())
        self._printer.moved_to(view[0] - 1 if view else 0, 0)
        self._memory.clear(view or (1, self._memory.height))
        self._is_at_bottom = False

    def view_print(self, top: float | None = None, bottom: float | None = None) -> None:
        first = _optional("VIEW PRINT's first row", top, 1, self._memory.height) or 1
        last = _optional("VIEW PRINT's last row", bottom, first, self._memory.height) or first
        self._memory.view = None if top is None else (first, last)
        self._send(SetView(*self._memory.scrolling_rows))
        self.locate(first, 1)

    def cursor_row(self) -> float:
        """CSRLIN."""
        return float(self._memory.row)

    def character_at(self, row: float, column: float, wants_color: float = 0.0) -> float:
        """The function SCREEN."""
        char, color = self._memory.at(
            whole_between("SCREEN's row", row, 1, self._memory.height),
            whole_between("SCREEN's column", column, 1, self._memory.columns),
        )
        return float(color) if wants_color else pc_code_of(char)

    def locate(
        self,
        row: float | None = None,
        column: float | None = None,
        cursor: float | None = None,
        *shape: float | None,
    ) -> None:
        printer = self._printer
        to_row = _optional("LOCATE's row", row, *self._memory.view or (1, self._memory.height))
        to_column = _optional("LOCATE's column", column, 1, printer.margin or SCREEN_COLUMNS)
        visible = _optional("LOCATE's cursor", cursor, 0, 1)
        if to_row and not self._memory.view:
            self._is_at_bottom = to_row == self._memory.height == SCREEN_ROWS and self._control is not None
            self._keep_bottom_row()
        if to_row or to_column:
            new_row = to_row - 1 if to_row else printer.row
            new_column = to_column - 1 if to_column else printer.column
            if not self._send(MoveCursor(to_row, to_column)):
                self._pad_to(new_row, new_column)
            self._memory.move(to_row, to_column)
            printer.moved_to(new_row, new_column, self._leave_bottom_row if self._is_at_bottom else None)
        if visible is not None:
            self._send(ShowCursor(bool(visible)))

    def color(self, text: float | None, background: float | None = None, border: float | None = None) -> None:
        fore = _optional("COLOR's text", text, 0, 2 * _COLORS - 1)
        back = _optional("COLOR's background", background, 0, _COLORS - 1)
        _optional("COLOR's border", border, 0, _COLORS - 1)
        if fore is not None or back is not None:
            blinks = fore is not None and fore >= _COLORS
            self._memory.set_color(fore, back)
            self._send(SetColor(fore and fore % _COLORS, back and back % (_COLORS // 2), blinks))

    def beep(self) -> None:
        self._send(Beep())

    def width(self, columns: float | None, rows: float | None = None) -> None:
        if width := _optional("WIDTH", columns, _NARROWEST, _NO_MARGIN):
            self._printer.set_margin(None if width == _NO_MARGIN else width)
        if self._printer.dialect.is_qbasic and (
            height := _optional("WIDTH's rows", rows, SCREEN_ROWS, TALLEST)
        ):
            self._memory.height, self._memory.view = height, None

    def _keep_bottom_row(self) -> None:
        if self._memory.height == SCREEN_ROWS:
            self._send(KeepBottomRow())

    def _pad_to(self, row: int, column: int) -> None:
        printer = self._printer
        memory, printer.memory = printer.memory, None  # the padding covers nothing
        if row != printer.row:
            printer.end_line()
        printer.move_to_column(column)
        printer.memory = memory

    def _clear_rows(self, top: int, bottom: int) -> None:
        """By scrolling them away."""
        self._send(MoveCursor(bottom, 1))
        self._printer.stream.write("\n" * (bottom - top + 1))
        self._send(MoveCursor(top, 1))

    def _leave_bottom_row(self) -> None:
        self._is_at_bottom = False
        self._send(LeaveBottomRow())

    def _send(self, operation: ScreenOperation) -> bool:
        if self._control:
            self._printer.stream.flush()
            self._control(operation)
        return self._control is not None


def _optional(what: str, value: float | None, least: int, most: int) -> int | None:
    return None if value is None else whole_between(what, value, least, most)
