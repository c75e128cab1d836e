"""Screen operations as ANSI escape sequences. They are made of numbers alone, never of a program's text."""

from shutil import get_terminal_size

from spokenbasic.basic.records import (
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
from spokenbasic.basic.running.printer import Output

# The PC has blue in the lowest bit, where ANSI has red.
_ANSI_COLORS = (0, 4, 2, 6, 1, 5, 3, 7)
_PLAIN = "\x1b[0m"
# Setting the rows that scroll sends the cursor home, so it is saved and put back.
_SCROLL_ALL = "\x1b7\x1b[r\x1b8"


def escape_sequence(operation: ScreenOperation) -> str:
    match operation:
        case ClearScreen():
            return "\x1b[2J\x1b[H"
        case MoveCursor(row, None):
            return f"\x1b[{row}d"
        case MoveCursor(None, column):
            return f"\x1b[{column}G"
        case MoveCursor(row, column):
            return f"\x1b[{row};{column}H"
        case KeepBottomRow():
            return f"\x1b7\x1b[1;{SCREEN_ROWS - 1}r\x1b8"
        case LeaveBottomRow():
            return f"\x1b[{SCREEN_ROWS - 1};1H\n"
        case ShowCursor(visible):
            return "\x1b[?25h" if visible else "\x1b[?25l"
        case SetColor(foreground, background, blinks):
            codes = [] if background is None else [40 + _ANSI_COLORS[background]]
            if foreground is not None:
                codes += [(90 if foreground > 7 else 30) + _ANSI_COLORS[foreground % 8], 5 if blinks else 25]
            return f"\x1b[{';'.join(map(str, codes))}m"
        case SetView(top, bottom):
            return f"\x1b7\x1b[{top};{bottom}r\x1b8"
        case Beep():
            return "\a"
    raise ValueError(f"{operation!r} is not a screen operation")


class AnsiScreen:
    def __init__(self, stream: Output, shows_color: bool) -> None:
        self._stream = stream
        self._shows_color = shows_color
        self._undoing: set[str] = set()
        self._is_at_bottom = False

    def control(self, operation: ScreenOperation) -> None:
        match operation:
            case SetColor():
                if not self._shows_color:
                    return
                self._undoing.add(_PLAIN)
            case ShowCursor():
                self._undoing.add(escape_sequence(ShowCursor(True)))
            case KeepBottomRow():
                if self._keeps_bottom_row or get_terminal_size().lines < SCREEN_ROWS:
                    return
                self._undoing.add(_SCROLL_ALL)
            case SetView():
                self._undoing.add(_SCROLL_ALL)
            case MoveCursor(row) if row:
                self._is_at_bottom = self._keeps_bottom_row and row == SCREEN_ROWS
            case ClearScreen() | LeaveBottomRow():
                self._is_at_bottom = False
                if isinstance(operation, LeaveBottomRow) and not self._keeps_bottom_row:
                    return
        self._write(escape_sequence(operation))

    def return_to_reply(self, length: int) -> None:
        """Take back the line end that the terminal showed for Enter, after a line of this length."""
        back = escape_sequence(MoveCursor(SCREEN_ROWS, None)) if self._is_at_bottom else "\x1b[A"
        self._write(back + escape_sequence(MoveCursor(None, length % get_terminal_size().columns + 1)))

    def restore(self) -> None:
        """Give back the terminal's own colours, cursor and scrolling."""
        self._write("".join(sorted(self._undoing)))
        self._undoing.clear()

    @property
    def _keeps_bottom_row(self) -> bool:
        return _SCROLL_ALL in self._undoing

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
