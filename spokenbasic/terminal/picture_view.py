"""The program's picture in the REPL: it has the pane's place from a run until the user turns to the lines."""

from functools import lru_cache
from typing import TYPE_CHECKING

from prompt_toolkit.formatted_text import StyleAndTextTuples

from spokenbasic.basic.records import Rgb
from spokenbasic.session.events import (
    Event,
    Heard,
    LineChanged,
    LineRemoved,
    LineStored,
    Output,
    Picture,
    PictureClosed,
    Reply,
    RunEnded,
    Typed,
)
from spokenbasic.terminal.wording import reply_text

if TYPE_CHECKING:
    from spokenbasic.basic.terminal.half_blocks import Run

_FEW_LINES = 3
_LONGEST_LINE = 80
_DARKEST_LIT = 95
_BY_LIT_HALVES = {(False, False): " ", (True, False): "▀", (False, True): "▄", (True, True): "█"}


class PictureView:
    def __init__(self) -> None:
        self._picture: Picture | None = None
        self.is_shown = False
        self._lines = [""]

    @property
    def is_open(self) -> bool:
        """Text goes to the picture, and not to the screen."""
        return self._picture is not None

    @property
    def prompt(self) -> str:
        return self._lines[-1]

    def follow(self, event: Event, is_running: bool) -> None:
        match event:
            case Picture():
                self._picture, self.is_shown = event, True
            case PictureClosed():
                self._picture, self.is_shown, self._lines = None, False, [""]
            case Output(text, is_drawn=True):
                self._write(text)
            case Reply() if self.is_open:
                self._write(reply_text(event))
            case RunEnded():
                self.is_shown = self.is_open
            case Heard() | Typed() | LineStored() | LineChanged() | LineRemoved() if not is_running:
                self.is_shown = False

    def take_short_text(self) -> str:
        """What the run has printed, if that is a few lines, such as the answer to PRINT X."""
        lines, self._lines = [line.strip() for line in self._lines if line.strip()], [""]
        return "".join(f"{line}\n" for line in lines) if len(lines) <= _FEW_LINES else ""

    def text(self, rows: int, columns: int, has_color: bool) -> StyleAndTextTuples:
        picture = self._picture
        return picture_text(picture, rows, columns, has_color) if picture and self.is_shown else []

    def _write(self, text: str) -> None:
        *earlier, last = self._lines
        *ended, last = (last + text).split("\n")
        ended = [line for line in (*earlier, *ended) if line.strip()]
        self._lines = [*ended[-_FEW_LINES - 1 :], last[-_LONGEST_LINE:]]


@lru_cache(maxsize=1)
def picture_text(picture: Picture, rows: int, columns: int, has_color: bool) -> StyleAndTextTuples:
    from spokenbasic.basic.terminal.half_blocks import Frame, half_blocks

    fragments: StyleAndTextTuples = []
    # prompt_toolkit keeps every style that it has met, so true colour would fill the memory.
    for row in half_blocks(picture, Frame.within(columns, rows), has_true_color=False):
        fragments += [*map(_colored if has_color else _black_and_white, row), ("", "\n")]
    return fragments[:-1]


def _colored(run: "Run") -> tuple[str, str]:
    text, front, back = run
    return f"fg:#{bytes(front).hex()} bg:#{bytes(back).hex()}", text


def _black_and_white(run: "Run") -> tuple[str, str]:
    text, front, back = run
    block = _BY_LIT_HALVES[_is_lit(front), _is_lit(back)]
    return "", text.replace("▀" if front != back else " ", block)


def _is_lit(color: Rgb) -> bool:
    return max(color) >= _DARKEST_LIT
