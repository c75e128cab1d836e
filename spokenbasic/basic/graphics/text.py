"""PRINT on a graphics screen."""

from spokenbasic.basic.graphics.font import letter
from spokenbasic.basic.graphics.modes import LETTER_WIDTH, Mode
from spokenbasic.basic.records import Lettering
from spokenbasic.basic.running.screen_memory import ScreenMemory


class GraphicText(ScreenMemory):
    """Draws what it is given to remember."""

    def __init__(self, mode: Mode, pixels: bytearray, letter_height: int) -> None:
        super().__init__()
        self.pixels = pixels
        self.height, self.columns = mode.height // letter_height, mode.width // LETTER_WIDTH
        self._width, self._letter_height = mode.width, letter_height
        self._color = min(mode.colors - 1, 15)
        self._owes_scroll = False

    def write(self, text: str) -> None:
        if text and self._owes_scroll:
            self._next_row()
        if shown := text[: max(self.columns + 1 - self.column, 0)]:
            start = self._start_of(self.row) + (self.column - 1) * LETTER_WIDTH
            for parts in zip(
                *[letter(char, self._letter_height, self._color) for char in shown], strict=True
            ):
                self.pixels[start : start + len(shown) * LETTER_WIDTH] = b"".join(parts)
                start += self._width
        super().write(shown)

    def new_line(self) -> None:
        """Filling the last row moves the picture only once more is printed."""
        if self._owes_scroll:
            self._next_row()
        if self.column > self.columns and self.row >= self.scrolling_rows[1]:
            self.column, self._owes_scroll = 1, True
        else:
            self._next_row()

    def move(self, row: int | None, column: int | None) -> None:
        self._owes_scroll = False
        super().move(row, column)

    def _next_row(self) -> None:
        top, bottom = self.scrolling_rows
        if self.row >= bottom:
            kept = self.pixels[self._start_of(top + 1) : self._start_of(bottom + 1)]
            self.pixels[self._start_of(top) : self._start_of(bottom)] = kept
            self._blank(bottom, bottom)
        super().new_line()

    def clear(self, rows: tuple[int, int]) -> None:
        self._blank(*rows)
        super().clear(rows)

    def set_color(self, text: int | None, background: int | None) -> None:
        self._color = self._color if text is None else text

    def words(self, pixels: bytes) -> tuple[Lettering, ...]:
        words: list[Lettering] = []
        for (row, column), (char, color) in sorted(self.legible(pixels).items()):
            last = words[-1] if words else None
            if last and (last.row, last.column + len(last.text), last.color) == (row, column, color):
                words[-1] = Lettering(row, last.column, last.text + char, color)
            else:
                words.append(Lettering(row, column, char, color))
        return tuple(words)

    def legible(self, pixels: bytes) -> dict[tuple[int, int], tuple[str, int]]:
        """The letters that these pixels still show whole, with their colours, by row and column."""
        found = {}
        for row, cells in enumerate(self._rows[: self.height + 1]):
            for column, (char, color) in cells.copy().items():
                start = self._start_of(row) + (column - 1) * LETTER_WIDTH
                parts = enumerate(letter(char, self._letter_height, color))
                if all(pixels.startswith(part, start + y * self._width) for y, part in parts):
                    found[row, column] = char, color
        return found

    def _blank(self, top: int, bottom: int) -> None:
        start, end = self._start_of(top), self._start_of(bottom + 1)
        self.pixels[start:end] = bytes(end - start)

    def _start_of(self, row: int) -> int:
        return (row - 1) * self._letter_height * self._width
