"""The pages and the palette of a graphics mode, and the picture that a front end takes of them."""

from typing import NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.graphics.modes import MODES, SIXTEEN, Mode, vga_color
from spokenbasic.basic.graphics.text import GraphicText
from spokenbasic.basic.records import Lettering, Rgb
from spokenbasic.basic.running.arithmetic import whole_between
from spokenbasic.basic.running.elements import Elements

_MIXED_BITS = 0x3F3F3F
_UNCHANGED = -1


class Picture(NamedTuple):
    """A copy of the screen. Whatever its size in pixels, a monitor showed it 4 wide by 3 high."""

    width: int
    height: int
    pixels: bytes  # row after row from the top, each a place in the palette
    palette: tuple[Rgb, ...]
    columns: int  # of its text
    rows: int
    words: tuple[Lettering, ...]


class Display:
    def __init__(self, mode: Mode, letter_height: int) -> None:
        self.mode = mode
        self.pages = [bytearray(mode.width * mode.height) for _ in range(mode.pages)]
        self.active = self.visible = 0
        self.palette = list(mode.palette)
        self.text = GraphicText(mode, self.pages[0], letter_height)
        self._picture: Picture | None = None

    def picture(self) -> Picture:
        """Any thread may ask, at any time. It is the same object for as long as nothing changes."""
        picture, page, palette = self._picture, self.pages[self.visible], (*self.palette,)
        if picture is None or page != picture.pixels or palette != picture.palette:
            mode, text, pixels = self.mode, self.text, bytes(page)
            picture = Picture(
                mode.width, mode.height, pixels, palette, text.columns, text.height, text.words(pixels)
            )
            self._picture = picture
        return picture

    def choose_pages(self, active: float | None, visible: float | None) -> None:
        visible = active if visible is None else visible
        self.active, self.visible = self._page(active, self.active), self._page(visible, self.visible)
        self.text.pixels = self.pages[self.active]

    def copy_page(self, source: float, target: float) -> None:
        """PCOPY."""
        self.pages[self._page(target)][:] = self.pages[self._page(source)]

    def set_palette(self, attribute: float | None = None, color: float | None = None) -> None:
        if attribute is None or color is None:
            if attribute is not color:
                raise BasicError("PALETTE takes two numbers, or none")
            self.palette = list(self.mode.palette)
            return
        place = whole_between("PALETTE's first number", attribute, 0, self.mode.colors - 1)
        choices = self.mode.choices
        number = whole_between(
            "PALETTE's colour", color, _UNCHANGED, len(choices) - 1 if choices else _MIXED_BITS
        )
        if number == _UNCHANGED:
            return
        if not choices and number & ~_MIXED_BITS:
            raise BasicError("PALETTE's colour is red + 256 * green + 65536 * blue, each from 0 to 63")
        self.palette[place] = choices[number] if choices else vga_color(*number.to_bytes(3, "little"))

    def use_palette(self, elements: Elements) -> None:
        """PALETTE USING."""
        if len(elements.places) < self.mode.colors:
            raise BasicError(f"PALETTE USING needs {self.mode.colors} elements")
        for attribute, place in enumerate(elements.places[: self.mode.colors]):
            self.set_palette(attribute, elements.cells[place])

    def set_colors(self, first: float | None, second: float | None) -> int | None:
        """COLOR. Gives the new colour of text and drawing, if there is one."""
        mode = self.mode
        if mode.colors == 2:
            raise BasicError(f"SCREEN {mode.number} has no COLOR; PALETTE changes its two colours")
        if mode.colors == 4:
            if first is not None:
                self.palette[0] = SIXTEEN[whole_between("COLOR's background", first, 0, 255) % 16]
            if second is not None:
                is_odd = whole_between("COLOR's palette", second, 0, 255) % 2
                self.palette[1:] = SIXTEEN[2 + is_odd : 8 : 2]
            return None
        if second is not None and not mode.choices:
            raise BasicError(f"in SCREEN {mode.number} COLOR has no background; PALETTE 0 changes it")
        color = None if first is None else whole_between("COLOR's text", first, 0, max(mode.colors - 1, 31))
        if second is not None:
            self.set_palette(0, whole_between("COLOR's background", second, 0, len(mode.choices) - 1))
        self.text.set_color(color := color and color % mode.colors, None)
        return color

    def _page(self, number: float | None, otherwise: int = 0) -> int:
        what = f"a page of SCREEN {self.mode.number}"
        return otherwise if number is None else whole_between(what, number, 0, self.mode.pages - 1)


def display_for(number: int, rows: float | None) -> Display:
    if not (mode := MODES.get(number)):
        raise BasicError(f"there is no SCREEN {number}; the modes are 0, {', '.join(map(str, MODES))}")
    letter_heights = {mode.height // each: each for each in mode.letter_heights}
    if rows and rows not in letter_heights:
        raise BasicError(f"SCREEN {number} has {' or '.join(map(str, letter_heights))} rows")
    return Display(mode, letter_heights[int(rows)] if rows else mode.letter_heights[0])
