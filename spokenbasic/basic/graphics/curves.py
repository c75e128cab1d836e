"""The pixels of circles, ellipses and their arcs, around (0, 0), with y going down."""

import math
from functools import lru_cache

from spokenbasic.basic.graphics.canvas import Point


@lru_cache(maxsize=16)
def quarter(across: int, down: int) -> tuple[Point, ...]:
    """From (across, 0) to (0, down)."""
    return tuple(_of_circle(across) if across == down else _of_ellipse(across, down))


def outline(across: int, down: int) -> list[Point]:
    return [(x * right, y * up) for x, y in quarter(across, down) for right in (1, -1) for up in (1, -1)]


@lru_cache(maxsize=256)
def outline_offsets(across: int, down: int, page_width: int) -> tuple[int, ...]:
    """The same as places in a page, for a curve that fits on it."""
    rows = [(x, y * page_width) for x, y in quarter(across, down)]
    half = [row + x for x, row in rows] + [row - x for x, row in rows]
    return (*half, *[-each for each in half])


def arc(across: int, down: int, start: float, end: float) -> list[Point]:
    """Anticlockwise, in radians from the right."""
    first, last = (_turn(*point_at(across, down, angle), across, down) for angle in (start, end))
    first, last = (0.0 if start < 1 < first - 4 else first), (math.tau if last < 1 < end - 4 else last)
    points = outline(across, down)
    if first < last or (first == last and start <= end):
        return [
            (x, y)
            for x, y in points
            if first <= (turn := _turn(x, y, across, down)) <= last or turn + math.tau <= last
        ]
    return [(x, y) for x, y in points if not last < _turn(x, y, across, down) < first]


def point_at(across: int, down: int, angle: float) -> Point:
    cosine, sine = math.cos(angle), math.sin(angle)
    x, y = abs(round(across * cosine)), abs(round(down * sine))
    if across == down:
        # The pixel of the circle that is as far from the nearer axis.
        points = quarter(across, down)
        x, y = points[y] if abs(sine) < abs(cosine) else points[-1 - x]
    return (x if cosine > 0 else -x), (-y if sine > 0 else y)


def _turn(x: int, y: int, across: int, down: int) -> float:
    return math.atan2(-y * (across or 1), x * (down or 1)) % math.tau


def _of_circle(radius: int) -> list[Point]:
    """The midpoint algorithm."""
    eighth, x, y, error = [], radius, 0, 1 - radius
    while x >= y:
        eighth.append((x, y))
        y += 1
        if error >= 0:
            x -= 1
            error -= 2 * x - 1
        error += 2 * y + 1
    return eighth + [(y, x) for x, y in reversed(eighth)]


def _of_ellipse(across: int, down: int) -> list[Point]:
    """After Zingl, "A Rasterizing Algorithm for Drawing Curves" (2012)."""
    points, x, y = [], across, 0
    inward, onward = (1 - 2 * across) * down**2, across**2  # what a step in x or y adds to the error
    error = inward + onward
    while x >= 0:
        points.append((x, y))
        doubled = 2 * error
        if doubled <= onward:
            y += 1
            onward += 2 * across**2
            error += onward
        if doubled >= inward or doubled > onward:
            x -= 1
            inward += 2 * down**2
            error += inward
    return points + [(0, tip) for tip in range(y, down)]
