"""SCREEN's modes, and what CLS, COLOR and WIDTH do in them. The graphics are loaded when first needed."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.unsupported import needs_device
from spokenbasic.basic.records import SCREEN_COLUMNS, Beep, ScreenOperation
from spokenbasic.basic.running.arithmetic import whole_between
from spokenbasic.basic.running.macros import Macros
from spokenbasic.basic.running.printer import Printer
from spokenbasic.basic.running.screen import ControlScreen, ScreenControl
from spokenbasic.basic.running.screen_memory import ScreenMemory

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display
    from spokenbasic.basic.graphics.statements import Drawing

ShowGraphics = Callable[["Display | None"], object]

# What generated code calls, which are the methods of Drawing, and their names in BASIC.
_OPERATIONS = {
    "copy_page": "PCOPY", "draw_circle": "CIRCLE", "draw_line": "LINE", "draw_macro": "DRAW",
    "get_sprite": "GET of a picture", "map_point": "PMAP", "paint": "PAINT", "point_at": "POINT",
    "put_sprite": "PUT of a picture", "reset_point": "PRESET", "set_palette": "PALETTE", "set_point": "PSET",
    "set_viewport": "VIEW", "set_window": "WINDOW", "use_palette": "PALETTE",
}  # fmt: skip
# The mode that WIDTH turns to, by the present one and the columns. From any other it turns to text.
_OTHER_WIDTHS = {(1, 80): 2, (2, 40): 1, (7, 80): 8, (8, 40): 7, (9, 40): 7}


class _Nowhere:
    def write(self, text: str) -> None:
        pass

    def flush(self) -> None:
        pass


class GraphicScreenControl(ScreenControl):
    def __init__(
        self,
        printer: Printer,
        control: ControlScreen | None,
        show: ShowGraphics | None,
        macros: Macros,
        provide: Callable[[dict[str, Any]], object],
        prints_drawn_text: bool,
    ) -> None:
        super().__init__(printer, control)
        self._show, self._macros, self._provide = show, macros, provide
        self._drawing: Drawing | None = None
        self._stdout = printer.stream
        # Where there is a screen, the picture takes its place. A pipe still gets the text.
        self._hides_text = control is not None and not prints_drawn_text

    def operations(self) -> dict[str, Any]:
        if self._drawing:
            return {name: getattr(self._drawing, name) for name in _OPERATIONS}
        refusals = {name: partial(self._refuse, keyword) for name, keyword in _OPERATIONS.items()}
        # In text the colours are the terminal's own.
        return refusals | dict.fromkeys(("set_palette", "use_palette") if self._show else (), lambda *_: None)

    def follow(self, places_text: bool, reads_screen: bool) -> None:
        super().follow(places_text, reads_screen)
        if self._drawing:
            self._print_to(self._drawing.display.text)

    def reset(self) -> None:
        if self._drawing:
            self._set_mode(0)
        super().reset()

    def screen(
        self,
        mode: float | None,
        burst: float | None = None,
        active: float | None = None,
        visible: float | None = None,
    ) -> None:
        if mode is not None and (number := whole_between("SCREEN's mode", mode, 0, 255)) != self._mode_number:
            self._set_mode(number)
        if self._drawing:
            self._drawing.choose_pages(active, visible)
        elif active or visible:
            raise BasicError("SCREEN 0 with pages is not supported: text has one page")

    def cls(self, part: float | None = None) -> None:
        if not self._drawing:
            super().cls(part)
            return
        which = None if part is None else whole_between("CLS", part, 0, 2)
        if self._drawing.has_viewport and which in (None, 1):
            self._drawing.clear(wholly=False)
            return
        if which != 2 and not (which is None and self._memory.view):
            self._drawing.clear(wholly=True)
        super().cls(0 if which == 1 else which)

    def color(self, text: float | None, background: float | None = None, border: float | None = None) -> None:
        if self._drawing:
            self._drawing.set_colors(text, background)
        else:
            super().color(text, background, border)

    def width(self, columns: float | None, rows: float | None = None) -> None:
        if not self._drawing:
            super().width(columns, rows)
        elif columns not in (None, 40, SCREEN_COLUMNS):
            raise BasicError("in graphics WIDTH is 40 or 80")
        elif columns and columns != self._memory.columns:
            self._set_mode(_OTHER_WIDTHS.get((self._mode_number, int(columns)), 0))
            self._printer.set_margin(int(columns))
        elif rows and rows != self._memory.height and self._printer.dialect.is_qbasic:
            self._set_mode(self._mode_number, rows)

    @property
    def _mode_number(self) -> int:
        return self._drawing.display.mode.number if self._drawing else 0

    def _set_mode(self, number: int, rows: float | None = None) -> None:
        drawing = self._new_drawing(number, rows) if number else None
        self._printer.memory = None
        self._printer.end_line()
        super().reset()
        self._printer.stream.flush()
        self._printer.moved_to(0, 0)
        self._drawing = drawing
        self._printer.stream = _Nowhere() if drawing and self._hides_text else self._stdout
        if drawing:
            self._print_to(drawing.display.text)
        else:
            self._printer.set_margin(self._printer.dialect.margin)
            self._printer.memory = self._memory
        self._provide(self.operations())
        assert self._show
        self._show(drawing.display if drawing else None)

    def _new_drawing(self, number: int, rows: float | None) -> "Drawing":
        if not self._show:
            raise needs_device(f"SCREEN {number}")
        from spokenbasic.basic.graphics.display import display_for
        from spokenbasic.basic.graphics.statements import Drawing

        return Drawing(display_for(number, rows), self._macros, self._printer.dialect.is_qbasic)

    def _print_to(self, text: ScreenMemory) -> None:
        self._printer.memory = self._memory = text
        self._printer.set_margin(text.columns)

    def _send(self, operation: ScreenOperation) -> bool:
        if self._drawing and not isinstance(operation, Beep):
            return self._hides_text
        return super()._send(operation)

    def _refuse(self, keyword: str, *_: object) -> NoReturn:
        if not self._show:
            raise needs_device(keyword)
        raise BasicError(f"{keyword} needs a graphics mode; begin with SCREEN 12, for example")
