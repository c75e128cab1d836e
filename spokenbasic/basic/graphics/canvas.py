"""Lines, boxes and fills on one page, in whole pixels, cut off at the edges of a rectangle."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Point = tuple[int, int]
SOLID = 0xFFFF  # a line's style: a bit for each of 16 pixels


class Rectangle(NamedTuple):
    """Its edges belong to it."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def between(cls, one: Point, other: Point) -> "Rectangle":
        (left, right), (top, bottom) = sorted((one[0], other[0])), sorted((one[1], other[1]))
        return cls(left, top, right, bottom)

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1


class Canvas:
    def __init__(self, pixels: bytearray, width: int, clip: Rectangle) -> None:
        self.pixels, self.width, self.clip = pixels, width, clip

    def holds(self, left: int, top: int, right: int, bottom: int) -> bool:
        clip = self.clip
        return clip.left <= left and right <= clip.right and clip.top <= top and bottom <= clip.bottom

    def plot(self, points: Iterable[Point], color: int) -> None:
        pixels, width, (left, top, right, bottom) = self.pixels, self.width, self.clip
        for x, y in points:
            if left <= x <= right and top <= y <= bottom:
                pixels[y * width + x] = color

    def fill(self, area: Rectangle, color: int) -> None:
        left, right = max(area.left, self.clip.left), min(area.right, self.clip.right)
        top, bottom = max(area.top, self.clip.top), min(area.bottom, self.clip.bottom)
        if left > right or top > bottom:
            return
        pixels, width, length = self.pixels, self.width, right - left + 1
        starts = range(top * width + left, bottom * width + left + 1, width)
        if length == 1:
            pixels[starts.start : starts.stop : width] = bytes([color]) * len(starts)
            return
        row = bytearray([color]) * length
        for start in starts:
            pixels[start : start + length] = row

    def line(self, start: Point, end: Point, color: int, style: int = SOLID) -> None:
        """Bresenham's, from the upper end."""
        self._line(*((start, end) if end[1] > start[1] else (end, start)), color, style, 0)

    def box(self, start: Point, end: Point, color: int, style: int = SOLID) -> None:
        """The style runs on from each side to the next."""
        (x0, y0), (x1, y1), phase = start, end, 0
        top, bottom = sorted((y0, y1))
        for one, other in (
            ((x1, y1), (x0, y1)),
            ((x1, y0), (x0, y0)),
            ((x1, top), (x1, bottom)),
            ((x0, top), (x0, bottom)),
        ):
            self._line(one, other, color, style, phase)
            phase += abs(one[0] - other[0]) + abs(one[1] - other[1]) + 1

    def read(self, area: Rectangle) -> bytes:
        pixels, length = self.pixels, area.width
        return b"".join([pixels[start : start + length] for start in self._row_starts(area)])

    def write(self, area: Rectangle, colors: bytes) -> None:
        pixels, length, place = memoryview(self.pixels), area.width, 0
        for start in self._row_starts(area):
            pixels[start : start + length] = colors[place : place + length]
            place += length

    def flood(self, seed: Point, tile: Sequence[bytes], border: int) -> int:
        """Fill out to the border's colour with the tile's rows, as wide as the page. Counts the stretches.

        As on a PC, a plain colour also stops at a stretch that has that colour already.
        """
        pixels, width, clip = self.pixels, self.width, self.clip
        is_plain = len(tile) == 1 and len(set(tile[0])) == 1
        pending, painted, stretches = [seed], set[int](), 0
        while pending:
            stretches += 1
            x, y = pending.pop()
            row = y * width
            if pixels[row + x] == border:
                continue
            start = max(pixels.rfind(border, row + clip.left, row + x) + 1, row + clip.left)
            end = pixels.find(border, row + x, row + clip.right + 1)
            end = row + clip.right + 1 if end < 0 else end
            if not is_plain and row + x in painted:
                continue
            pixels[start:end] = tile[y % len(tile)][start - row : end - row]
            if not is_plain:
                painted.update(range(start, end))
            for near in (y + 1, y - 1):
                if clip.top <= near <= clip.bottom:
                    x, shift = start - row, (near - y) * width
                    for stretch in pixels[start + shift : end + shift].split(bytes([border])):
                        if stretch and not (is_plain and tile[0].startswith(stretch)):
                            pending.append((x, near))
                        x += len(stretch) + 1
        return stretches

    def _row_starts(self, area: Rectangle) -> range:
        return range(area.top * self.width + area.left, (area.bottom + 1) * self.width, self.width)

    def _line(self, start: Point, end: Point, color: int, style: int, phase: int) -> None:
        (x, y), (left, top, right, bottom) = start, self.clip
        across, down = end[0] - x, end[1] - y
        if style == SOLID and not (across and down):
            self.fill(Rectangle.between(start, end), color)
            return
        # For each axis: its length, a step's size in the page, and the first and last step within the clip.
        long = (across, 1, left - x, right - x) if across >= 0 else (-across, -1, x - right, x - left)
        width = self.width
        short = (down, width, top - y, bottom - y) if down >= 0 else (-down, -width, y - bottom, y - top)
        if short[0] > long[0]:
            long, short = short, long
        (length, stride, first, last), (rise, sidestep, lowest, highest) = long, short
        first, last, length = max(first, 0), min(last, length), length or 1
        bias = length - 1 - length // 2  # step n is (n * rise + bias) // length to the side
        if rise:
            first = max(first, -((bias - lowest * length) // rise))
            last = min(last, ((highest + 1) * length - 1 - bias) // rise)
        elif not lowest <= 0 <= highest:
            return
        pixels, origin = self.pixels, y * width + x
        steps: Iterable[int] = range(first, last + 1)
        if style != SOLID:
            steps = [step for step in steps if style << (step + phase) % 16 & 0x8000]
        for step in steps:
            pixels[origin + step * stride + (step * rise + bias) // length * sidestep] = color
