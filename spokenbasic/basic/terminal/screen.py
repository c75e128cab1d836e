"""Screen operations as ANSI escape sequences. They are made of numbers alone, never of a program's text."""

from spokenbasic.basic.records import Beep, ClearScreen, MoveCursor, ScreenOperation, SetColor, ShowCursor
from spokenbasic.basic.running.printer import Output

# The PC has blue in the lowest bit, where ANSI has red.
_ANSI_COLORS = (0, 4, 2, 6, 1, 5, 3, 7)
_PLAIN = "\x1b[0m"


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
        case ShowCursor(visible):
            return "\x1b[?25h" if visible else "\x1b[?25l"
        case SetColor(foreground, background, blinks):
            codes = [] if background is None else [40 + _ANSI_COLORS[background]]
            if foreground is not None:
                codes += [(90 if foreground > 7 else 30) + _ANSI_COLORS[foreground % 8], 5 if blinks else 25]
            return f"\x1b[{';'.join(map(str, codes))}m"
        case Beep():
            return "\a"
    raise ValueError(f"{operation!r} is not a screen operation")


class AnsiScreen:
    def __init__(self, stream: Output, shows_color: bool) -> None:
        self._stream = stream
        self._shows_color = shows_color
        self._undoing: set[str] = set()

    def control(self, operation: ScreenOperation) -> None:
        if isinstance(operation, SetColor):
            if not self._shows_color:
                return
            self._undoing.add(_PLAIN)
        elif isinstance(operation, ShowCursor):
            self._undoing.add(escape_sequence(ShowCursor(True)))
        self._stream.write(escape_sequence(operation))
        self._stream.flush()

    def restore(self) -> None:
        """Give back the terminal's own colours and its cursor."""
        self._stream.write("".join(sorted(self._undoing)))
        self._stream.flush()
        self._undoing.clear()
