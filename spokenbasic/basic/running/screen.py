"""CLS, LOCATE, COLOR and their kin: checked, and handed on as records."""

from collections.abc import Callable

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.unsupported import GRAPHICS, refusal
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
    ShowCursor,
)
from spokenbasic.basic.running.arithmetic import whole_between
from spokenbasic.basic.running.printer import Printer

ControlScreen = Callable[[ScreenOperation], object]

_NARROWEST, _NO_MARGIN = 15, 255
_COLORS = 16


class ScreenControl:
    """Without a screen, as in a pipe, CLS and LOCATE write line ends and spaces instead."""

    def __init__(self, printer: Printer, control: ControlScreen | None) -> None:
        self._printer = printer
        self._control = control
        self.places_text = False
        """Whether the program has a LOCATE. One that only clears the screen may fill a tall terminal."""
        self._is_at_bottom = False

    def cls(self, part: float | None = None) -> None:
        _optional("CLS", part, 0, 2)
        if self.places_text:
            self._send(KeepBottomRow())
        if not self._send(ClearScreen()):
            self._printer.end_line()
        self._printer.moved_to(0, 0)
        self._is_at_bottom = False

    def locate(
        self,
        row: float | None,
        column: float | None = None,
        cursor: float | None = None,
        *shape: float | None,
    ) -> None:
        printer = self._printer
        to_row = _optional("LOCATE's row", row, 1, SCREEN_ROWS)
        to_column = _optional("LOCATE's column", column, 1, printer.margin or SCREEN_COLUMNS)
        visible = _optional("LOCATE's cursor", cursor, 0, 1)
        if to_row:
            self._is_at_bottom = to_row == SCREEN_ROWS and self._control is not None
            self._send(KeepBottomRow())
        if to_row or to_column:
            new_row = to_row - 1 if to_row else printer.row
            new_column = to_column - 1 if to_column else printer.column
            if not self._send(MoveCursor(to_row, to_column)):
                if new_row != printer.row:
                    printer.end_line()
                printer.move_to_column(new_column)
            printer.moved_to(new_row, new_column, self._leave_bottom_row if self._is_at_bottom else None)
        if visible is not None:
            self._send(ShowCursor(bool(visible)))

    def color(self, text: float | None, background: float | None = None, border: float | None = None) -> None:
        fore = _optional("COLOR's text", text, 0, 2 * _COLORS - 1)
        back = _optional("COLOR's background", background, 0, _COLORS - 1)
        _optional("COLOR's border", border, 0, _COLORS - 1)
        if fore is not None or back is not None:
            blinks = fore is not None and fore >= _COLORS
            self._send(SetColor(fore and fore % _COLORS, back and back % (_COLORS // 2), blinks))

    def beep(self) -> None:
        self._send(Beep())

    def width(self, columns: float | None, rows: float | None = None) -> None:
        if width := _optional("WIDTH", columns, _NARROWEST, _NO_MARGIN):
            self._printer.set_margin(None if width == _NO_MARGIN else width)

    def screen(self, mode: float | None, burst: float | None = None, *pages: float | None) -> None:
        if mode:
            raise BasicError(refusal(f"SCREEN {mode:g}", GRAPHICS, 0).cause)
        if any(pages):
            raise BasicError("SCREEN with pages is not supported: there is one page")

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
