"""DRAW's language."""

import math
from collections.abc import Callable

from spokenbasic.basic.graphics.canvas import Point
from spokenbasic.basic.graphics.coordinates import Coordinates
from spokenbasic.basic.running.macros import Macro

_DIRECTIONS = {
    "U": (0, -1), "D": (0, 1), "L": (-1, 0), "R": (1, 0),
    "E": (1, -1), "F": (1, 1), "G": (-1, 1), "H": (-1, -1),
}  # fmt: skip
_FARTHEST = 32767
_FULL_SCALE = 4


class Turtle:
    def __init__(
        self,
        coordinates: Coordinates,
        aspect: float,
        line: Callable[[Point, Point], object],
        paint: Callable[[int, int], object],
        set_color: Callable[[int], object],
    ) -> None:
        self._coordinates, self._aspect = coordinates, aspect
        self._line, self._paint, self._set_color = line, paint, set_color
        self._scale, self._degrees = _FULL_SCALE, 0

    def follow(self, macro: Macro) -> None:
        draws, returns = True, False
        for command in macro.commands():
            if command in _DIRECTIONS or command == "M":
                start, end = self._coordinates.last, self._destination(command, macro)
                if draws:
                    self._line(start, end)
                self._coordinates.last = start if returns else end
                draws, returns = True, False
            elif command == "B":
                draws = False
            elif command == "N":
                returns = True
            else:
                self._set(command, macro)

    def _set(self, command: str, macro: Macro) -> None:
        if command == "C":
            self._set_color(macro.number("C", 0, 255, 0))
        elif command == "S":
            self._scale = macro.number("S", 1, 255)
        elif command == "A":
            self._degrees = 90 * macro.number("A", 0, 3, 0)
        elif command == "T" and macro.take("A"):
            self._degrees = macro.number("TA", -360, 360, 0) % 360
        elif command == "P":
            self._paint(macro.number("P", 0, 255), self._after_comma("P", macro, 0, 255))
        else:
            raise macro.unknown(command)

    def _destination(self, command: str, macro: Macro) -> Point:
        if command == "M":
            is_relative = macro.peek() in ("+", "-")
            x = macro.number("M", -_FARTHEST, _FARTHEST)
            y = self._after_comma("M", macro, -_FARTHEST, _FARTHEST)
            if not is_relative:
                return self._coordinates.origin[0] + x, self._coordinates.origin[1] + y
        else:
            length = macro.number(command, -_FARTHEST, _FARTHEST, 1)
            x, y = (length * each for each in _DIRECTIONS[command])
        x, y = self._turned(int(x * self._scale / _FULL_SCALE), int(y * self._scale / _FULL_SCALE))
        return self._coordinates.last[0] + x, self._coordinates.last[1] + y

    def _turned(self, x: int, y: int) -> Point:
        """So that a shape keeps its look although pixels are not square."""
        if self._degrees in (0, 180):
            return (-x, -y) if self._degrees else (x, y)
        tallness = 1 / self._aspect
        if self._degrees in (90, 270):
            x, y = int(y * tallness), -int(x // tallness)
            return (x, y) if self._degrees == 90 else (-x, -y)
        sine, cosine = math.sin(math.radians(self._degrees)), math.cos(math.radians(self._degrees))
        return round(x * cosine + y * sine * tallness), round(y * cosine - x * sine / tallness)

    def _after_comma(self, command: str, macro: Macro, least: int, most: int) -> int:
        if not macro.take(","):
            raise macro.error(f"{command} needs two numbers with a comma between")
        return macro.number(command, least, most)
