"""The PC's graphics modes and their colours."""

from typing import NamedTuple

from spokenbasic.basic.records import Rgb

LETTER_WIDTH = 8
_BRIGHTEST = 63  # a VGA has six bits for each of red, green and blue
_GREYS = (0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63)
# The five strengths in each ring of 24 hues: bright, medium and dark, each of them pure, pale and paler.
_RINGS = (
    (0, 16, 31, 47, 63), (31, 39, 47, 55, 63), (45, 49, 54, 58, 63),
    (0, 7, 14, 21, 28), (14, 17, 21, 24, 28), (20, 22, 24, 26, 28),
    (0, 4, 8, 12, 16), (8, 10, 12, 14, 16), (11, 12, 13, 15, 16),
)  # fmt: skip
_RED_AROUND_A_RING = (0, 1, 2, 3, *[4] * 9, 3, 2, 1, *[0] * 8)


def ega_color(number: int) -> Rgb:
    """One of 64. The low three bits are two thirds of red, green and blue, and the next three one third."""
    red, green, blue = (170 * (number >> bit & 1) + 85 * (number >> bit + 3 & 1) for bit in (2, 1, 0))
    return red, green, blue


def vga_color(red: int, green: int, blue: int) -> Rgb:
    return round(red * 255 / _BRIGHTEST), round(green * 255 / _BRIGHTEST), round(blue * 255 / _BRIGHTEST)


SIXTEEN = tuple(map(ega_color, (0, 1, 2, 3, 4, 5, 20, 7, *range(56, 64))))
SIXTY_FOUR = tuple(map(ega_color, range(64)))
_TWO = (SIXTEEN[0], SIXTEEN[15])
_ALL_256 = (
    *SIXTEEN,
    *(vga_color(grey, grey, grey) for grey in _GREYS),
    *(
        vga_color(*(ring[_RED_AROUND_A_RING[hue - lag]] for lag in (0, 8, 16)))
        for ring in _RINGS
        for hue in range(24)
    ),
    *[SIXTEEN[0]] * 8,
)


class Mode(NamedTuple):
    number: int
    width: int
    height: int
    letter_heights: tuple[int, ...]  # the first, until WIDTH asks for more rows
    pages: int
    palette: tuple[Rgb, ...]
    choices: tuple[Rgb, ...]  # for PALETTE; none where it mixes red, green and blue

    @property
    def colors(self) -> int:
        return len(self.palette)

    @property
    def planes(self) -> int:
        """In GET's arrays and PAINT's tiles, 16 colours are four rows of single bits."""
        return 4 if self.colors == 16 else 1

    @property
    def bits(self) -> int:
        """Of a pixel, in each plane."""
        return (self.colors - 1).bit_length() // self.planes

    @property
    def aspect(self) -> float:
        """A pixel's width over its height, on a monitor of 4 by 3."""
        return 4 * self.height / (3 * self.width)


MODES = {
    each.number: each
    for each in (
        Mode(1, 320, 200, (8,), 1, tuple(SIXTEEN[each] for each in (0, 11, 13, 15)), SIXTEEN),
        Mode(2, 640, 200, (8,), 1, _TWO, SIXTEEN),
        Mode(7, 320, 200, (8,), 8, SIXTEEN, SIXTEEN),
        Mode(8, 640, 200, (8,), 4, SIXTEEN, SIXTEEN),
        Mode(9, 640, 350, (14, 8), 2, SIXTEEN, SIXTY_FOUR),
        Mode(11, 640, 480, (16, 8), 1, _TWO, ()),
        Mode(12, 640, 480, (16, 8), 1, SIXTEEN, ()),
        Mode(13, 320, 200, (8,), 1, _ALL_256, ()),
    )
}
