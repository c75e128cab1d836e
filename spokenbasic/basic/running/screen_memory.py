"""What the PC's screen would hold, for CSRLIN and the function SCREEN. Rows and columns count from 1."""

from spokenbasic.basic.records import SCREEN_COLUMNS, SCREEN_ROWS

TALLEST = 60  # rows, after WIDTH 80,60
_WHITE_ON_BLACK = 7

Cell = tuple[str, int]  # a character, and its colours as the PC packs them in a byte


class ScreenMemory:
    def __init__(self) -> None:
        self.row = self.column = 1
        self.height, self.columns = SCREEN_ROWS, SCREEN_COLUMNS
        self.view: tuple[int, int] | None = None
        self._color = _WHITE_ON_BLACK
        self._rows: list[dict[int, Cell]] = [{} for _ in range(TALLEST + 1)]

    @property
    def scrolling_rows(self) -> tuple[int, int]:
        return self.view or (1, self.height - 1)

    def at(self, row: int, column: int) -> Cell:
        return self._rows[row].get(column, (" ", _WHITE_ON_BLACK))

    def write(self, text: str) -> None:
        self._rows[self.row].update(
            {place: (char, self._color) for place, char in enumerate(text, self.column)}
        )
        self.column += len(text)

    def new_line(self) -> None:
        top, bottom = self.scrolling_rows
        if self.row >= bottom:
            self._rows[top : bottom + 1] = [*self._rows[top + 1 : bottom + 1], {}]
        self.move(min(self.row + 1, bottom), 1)

    def move(self, row: int | None, column: int | None) -> None:
        self.row, self.column = row or self.row, column or self.column

    def clear(self, rows: tuple[int, int]) -> None:
        for row in range(rows[0], rows[1] + 1):
            self._rows[row].clear()
        self.move(rows[0], 1)

    def set_color(self, text: int | None, background: int | None) -> None:
        if text is not None:
            self._color = self._color & 0x70 | text & 0x0F | (text & 0x10) << 3
        if background is not None:
            self._color = self._color & 0x8F | (background & 7) << 4
