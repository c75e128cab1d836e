"""VIEW, WINDOW and STEP: from a program's coordinates to the pixels of the page."""

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.graphics.canvas import Point, Rectangle
from spokenbasic.basic.numerals import INTEGERS

Place = tuple[float, float]
_LEAST, _MOST = INTEGERS[0], INTEGERS[-1]


class Coordinates:
    def __init__(self, screen: Rectangle) -> None:
        self._window: tuple[Place, Place] | None = None  # the upper left corner, and the lower right
        self._scale, self._shift = (1.0, 1.0), (0.0, 0.0)
        self.set_view(screen, is_relative=False)

    def set_view(self, view: Rectangle, is_relative: bool) -> None:
        self.view = view
        self.origin = (view.left, view.top) if is_relative else (0, 0)
        self.set_window(self._window)

    def set_window(self, corners: tuple[Place, Place] | None) -> None:
        self._window, self._scale, self._shift = corners, (1.0, 1.0), (0.0, 0.0)
        if corners:
            (left, top), (right, bottom), view = *corners, self.view
            across, down = (view.width - 1) / (right - left), (view.height - 1) / (bottom - top)
            self._scale = across, down
            self._shift = view.left - self.origin[0] - left * across, view.top - self.origin[1] - top * down
        self.centre()

    def centre(self) -> None:
        left, top, right, bottom = self.view
        self.last: Point = (left + right) // 2 + 1, (top + bottom) // 2 + 1

    def pixel(self, x: float, y: float, is_step: float = 0.0) -> Point:
        if self._window:
            if is_step:
                x, y = x + self.logical(0, self.physical(0)), y + self.logical(1, self.physical(1))
            column, row, start = self.mapped(0, x), self.mapped(1, y), self.origin
        else:
            column, row, start = round(x), round(y), self.last if is_step else self.origin
        if _LEAST <= column <= _MOST and _LEAST <= row <= _MOST:
            return column + start[0], row + start[1]
        raise too_far()

    def move(self, x: float, y: float, is_step: float) -> Point:
        self.last = point = self.pixel(x, y, is_step)
        return point

    def physical(self, axis: int) -> int:
        """Of the last point, as a program counts without WINDOW."""
        return self.last[axis] - self.origin[axis]

    def mapped(self, axis: int, logical: float) -> int:
        return _whole(self._shift[axis] + logical * self._scale[axis])

    def logical(self, axis: int, physical: float) -> float:
        return (physical - self._shift[axis]) / (self._scale[axis] or 1.0)

    def length(self, axis: int, logical: float) -> int:
        pixels = abs(_whole(logical * self._scale[axis]))
        if pixels > _MOST:
            raise too_far()
        return pixels


def too_far() -> BasicError:
    return BasicError(f"overflow: pixels are counted from {_LEAST} to {_MOST}", code=ErrorCode.OVERFLOW)


def _whole(value: float) -> int:
    if not abs(value) < 2 * _MOST:  # a tiny window can make it infinite
        raise too_far()
    return round(value)
