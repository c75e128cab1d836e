"""The statements and functions that draw. Each point comes as x, y and whether STEP stood before it."""

import math
import operator
from collections.abc import Callable

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.graphics import curves, sprites
from spokenbasic.basic.graphics.canvas import SOLID, Canvas, Point, Rectangle
from spokenbasic.basic.graphics.coordinates import Coordinates
from spokenbasic.basic.graphics.display import Display
from spokenbasic.basic.graphics.sprites import Sprite
from spokenbasic.basic.graphics.turtle import Turtle
from spokenbasic.basic.numerals import INTEGERS
from spokenbasic.basic.running.arithmetic import nearest, whole_between
from spokenbasic.basic.running.elements import Elements
from spokenbasic.basic.running.macros import Macros
from spokenbasic.basic.running.strings import pc_code_of

Number = float | None  # None where it was left out

_COMBINE: dict[str, Callable[[int, int], int]] = {
    "AND": operator.and_,
    "OR": operator.or_,
    "XOR": operator.xor,
}
_FULL_TURN = 6.2832  # programs round it up
_EFFORT_OF_A_PAGE = 200
_EFFORT_OF_A_STRETCH, _EFFORT_OF_A_TILED_STRETCH = 6, 40


class Drawing:
    def __init__(self, display: Display, macros: Macros, is_qbasic: bool) -> None:
        self.display, self._macros, self._is_qbasic = display, macros, is_qbasic
        self._mode = mode = display.mode
        self._screen = Rectangle(0, 0, mode.width - 1, mode.height - 1)
        self._canvas = Canvas(display.pages[0], mode.width, self._screen)
        self._coordinates = Coordinates(self._screen)
        self._foreground = self._last_color = min(mode.colors - 1, 15)
        self._colors = {float(each): self._fitted(each) for each in range(256)}
        self._turtle = Turtle(self._coordinates, mode.aspect, self._stroke, self._paint_here, self._pen)
        self.set_palette, self._spend = display.set_palette, macros.spend

    @property
    def has_viewport(self) -> bool:
        return self._canvas.clip is not self._screen

    def choose_pages(self, active: Number, visible: Number) -> None:
        self.display.choose_pages(active, visible)
        self._canvas.pixels = self.display.pages[self.display.active]

    def copy_page(self, source: float, target: float) -> None:
        self.display.copy_page(source, target)
        self._spend(_EFFORT_OF_A_PAGE // 4)

    def use_palette(self, elements: Elements) -> None:
        self.display.use_palette(elements)
        self._spend(2 * self._mode.colors)

    def set_colors(self, first: Number, second: Number) -> None:
        if (color := self.display.set_colors(first, second)) is not None:
            self._foreground = self._last_color = color

    def clear(self, wholly: bool) -> None:
        canvas = Canvas(self._canvas.pixels, self._mode.width, self._screen) if wholly else self._canvas
        canvas.fill(self._screen, 0)
        self._coordinates.centre()
        self._spend(_EFFORT_OF_A_PAGE)

    def set_point(self, x: float, y: float, is_step: float, color: Number = None) -> None:
        """PSET."""
        coordinates, canvas = self._coordinates, self._canvas
        column, row = coordinates.last = coordinates.pixel(x, y, is_step)
        left, top, right, bottom = canvas.clip
        pen = self._pen(color)
        if left <= column <= right and top <= row <= bottom:
            canvas.pixels[row * canvas.width + column] = pen

    def reset_point(self, x: float, y: float, is_step: float, color: Number = None) -> None:
        """PRESET."""
        self.set_point(x, y, is_step, color or 0.0)

    def point_at(self, x: float, y: Number = None) -> float:
        """POINT."""
        coordinates, canvas = self._coordinates, self._canvas
        if y is None:
            is_logical, axis = divmod(whole_between("POINT's one argument", x, 0, 3), 2)
            physical = float(coordinates.physical(axis))
            return coordinates.logical(axis, physical) if is_logical else physical
        column, row = coordinates.pixel(x, y)
        return (
            canvas.pixels[row * canvas.width + column] + 0.0
            if canvas.holds(column, row, column, row)
            else -1.0
        )

    def map_point(self, value: float, how: float) -> float:
        """PMAP."""
        to_logical, axis = divmod(whole_between("PMAP's second argument", how, 0, 3), 2)
        coordinates = self._coordinates
        return (
            coordinates.logical(axis, nearest(value))
            if to_logical
            else float(coordinates.mapped(axis, value))
        )

    def draw_line(
        self, x0: float, y0: float, is_step0: float, x1: float, y1: float, is_step1: float,
        color: Number = None, shape: str | None = None, style: Number = None,
    ) -> None:  # fmt: skip
        start, end = self._coordinates.move(x0, y0, is_step0), self._coordinates.move(x1, y1, is_step1)
        pen = self._pen(color)
        bits = SOLID if style is None else whole_between("LINE's style", style, INTEGERS[0], SOLID) & SOLID
        if shape == "BF":
            self._canvas.fill(Rectangle.between(start, end), pen)
        else:
            (self._canvas.box if shape else self._canvas.line)(self._near(start), self._near(end), pen, bits)
        self._spend(_effort_of_a_line(start, end))

    def draw_circle(
        self, x: float, y: float, is_step: float, radius: float,
        color: Number = None, start: Number = None, end: Number = None, aspect: Number = None,
    ) -> None:  # fmt: skip
        (column, row), canvas = self._coordinates.move(x, y, is_step), self._canvas
        (across, down), pen = self._radii(radius, aspect), self._pen(color)
        if start is not None or end is not None:
            self._draw_arc((column, row), across, down, start or 0.0, math.tau if end is None else end)
        elif canvas.holds(column - across, row - down, column + across, row + down):
            pixels, centre = canvas.pixels, row * canvas.width + column
            for offset in curves.outline_offsets(across, down, canvas.width):
                pixels[centre + offset] = pen
        else:
            canvas.plot([(column + x, row + y) for x, y in curves.outline(across, down)], pen)
        self._spend(across + down)

    def paint(
        self, x: float, y: float, is_step: float,
        color: Number | str = None, border: Number = None, background: str | None = None,
    ) -> None:  # fmt: skip
        if color == "":
            raise BasicError("PAINT's tile is empty")
        if isinstance(color, str):
            tile = sprites.tile_rows(bytes(int(pc_code_of(char)) % 256 for char in color), self._mode)
            pen = self._foreground
        else:
            tile = [bytes([pen := self._pen(color)]) * self._mode.width]
        self._flood(
            self._coordinates.pixel(x, y, is_step), tile, pen if border is None else self._color(border)
        )

    def draw_macro(self, text: str) -> None:
        """DRAW."""
        self._turtle.follow(self._macros.read("DRAW", text))

    def get_sprite(
        self, elements: Elements, x0: float, y0: float, is_step0: float, x1: float, y1: float, is_step1: float
    ) -> None:
        move = self._coordinates.move
        area = self._on_screen("GET", Rectangle.between(move(x0, y0, is_step0), move(x1, y1, is_step1)))
        sprites.store(Sprite(area.width, area.height, self._canvas.read(area)), elements, self._mode)
        self._spend(10 + area.width * area.height // 20)

    def put_sprite(self, elements: Elements, x: float, y: float, is_step: float, verb: str = "XOR") -> None:
        (left, top), (width, height, pixels) = (
            self._coordinates.move(x, y, is_step),
            sprites.load(elements, self._mode),
        )
        if not pixels:
            return
        area = self._on_screen("PUT", Rectangle(left, top, left + width - 1, top + height - 1))
        if verb != "PSET":
            under = (
                bytes([self._mode.colors - 1]) * len(pixels) if verb == "PRESET" else self._canvas.read(area)
            )
            combine = _COMBINE.get(verb, operator.xor)
            pixels = combine(int.from_bytes(under), int.from_bytes(pixels)).to_bytes(len(pixels))
        self._canvas.write(area, pixels)
        self._spend(10 + len(pixels) // 20)

    def set_viewport(
        self, is_absolute: float = 1.0, x0: Number = None, y0: float = 0.0, x1: float = 0.0, y1: float = 0.0,
        color: Number = None, border: Number = None,
    ) -> None:  # fmt: skip
        """VIEW."""
        view = self._screen
        if x0 is not None:
            left, right = (whole_between("VIEW's x", each, 0, view.right) for each in (x0, x1))
            top, bottom = (whole_between("VIEW's y", each, 0, view.bottom) for each in (y0, y1))
            if left == right or top == bottom:
                raise BasicError("VIEW needs corners that differ in both x and y")
            view = Rectangle.between((left, top), (right, bottom))
        whole = Canvas(self._canvas.pixels, self._mode.width, self._screen)
        if color is not None:
            whole.fill(view, self._color(color))
        if border is not None:
            whole.box((view.left - 1, view.top - 1), (view.right + 1, view.bottom + 1), self._color(border))
        self._canvas.clip = view
        self._coordinates.set_view(view, is_relative=not is_absolute)
        self._spend(10 if color is None else _EFFORT_OF_A_PAGE)

    def set_window(
        self, goes_down: float = 1.0, x0: Number = None, y0: float = 0.0, x1: float = 0.0, y1: float = 0.0
    ) -> None:
        if x0 is None:
            self._coordinates.set_window(None)
            return
        if x0 == x1 or y0 == y1:
            raise BasicError("WINDOW needs corners that differ in both x and y")
        (left, right), (top, bottom) = sorted((x0, x1)), sorted((y0, y1), reverse=not goes_down)
        self._coordinates.set_window(((left, top), (right, bottom)))

    def _pen(self, color: Number) -> int:
        """DRAW goes on in the colour that was used last."""
        self._last_color = pen = self._foreground if color is None else self._color(color)
        return pen

    def _color(self, number: float) -> int:
        if (color := self._colors.get(number)) is not None:
            return color
        least, most = (INTEGERS[0], INTEGERS[-1]) if self._is_qbasic else (0, 255)
        return self._fitted(whole_between("a colour", float(round(number)), least, most))

    def _fitted(self, color: int) -> int:
        colors = self._mode.colors
        return color % colors if self._is_qbasic and colors > 4 else min(color % 256, colors - 1)

    def _radii(self, radius: float, aspect: Number) -> Point:
        if radius < 0 and not self._is_qbasic:
            raise BasicError("CIRCLE's radius cannot be negative")
        aspect = self._mode.aspect if aspect is None else abs(aspect)
        longer = self._coordinates.length(aspect > 1, radius)
        return (round(longer / aspect), longer) if aspect > 1 else (longer, round(longer * aspect))

    def _draw_arc(self, centre: Point, across: int, down: int, start: float, end: float) -> None:
        """A negative angle also asks for a line from the centre."""
        if max(abs(start), abs(end)) > _FULL_TURN:
            raise BasicError("CIRCLE's angles are radians, from -6.283 to 6.283")
        (column, row), pen = centre, self._last_color
        self._canvas.plot(
            [(column + x, row + y) for x, y in curves.arc(across, down, abs(start), abs(end))], pen
        )
        for x, y in (curves.point_at(across, down, -angle) for angle in (start, end) if angle < 0):
            self._stroke(centre, (column + x, row + y))

    def _flood(self, seed: Point, tile: list[bytes], border: int) -> None:
        if self._canvas.holds(*seed, *seed):
            self._coordinates.last = seed
            each = (
                _EFFORT_OF_A_STRETCH
                if tile[0].count(tile[0][0]) == len(tile) * len(tile[0])
                else _EFFORT_OF_A_TILED_STRETCH
            )
            self._spend(each * self._canvas.flood(seed, tile, border))

    def _on_screen(self, keyword: str, area: Rectangle) -> Rectangle:
        if not self._canvas.holds(*area):
            corners = "({},{})-({},{})".format(*area)
            raise BasicError(f"{keyword} needs the whole picture in view, and {corners} is not")
        return area

    def _stroke(self, start: Point, end: Point) -> None:
        self._canvas.line(self._near(start), self._near(end), self._last_color)
        self._spend(_effort_of_a_line(start, end))

    def _near(self, point: Point) -> Point:
        """GW-BASIC moves the end of a line to just beyond the screen's edge, where QBasic keeps the slope."""
        if self._is_qbasic:
            return point
        return min(max(point[0], -1), self._mode.width), min(max(point[1], -1), self._mode.height)

    def _paint_here(self, color: int, border: int) -> None:
        self._flood(
            self._coordinates.last, [bytes([self._pen(color)]) * self._mode.width], self._color(border)
        )


def _effort_of_a_line(start: Point, end: Point) -> int:
    return 5 + min((abs(end[0] - start[0]) + abs(end[1] - start[1])) // 6, _EFFORT_OF_A_PAGE)
