"""The status bar: what the REPL is doing, the level meter, and what to say next."""

from prompt_toolkit.utils import get_cwidth

from spokenbasic.editor.phrasing import count_lines
from spokenbasic.session.events import State
from spokenbasic.session.listening.meter import METER_CELLS
from spokenbasic.textfile import printable


def status_line(state: State | None, width: int) -> str:
    """Where there is too little room, the facts give way one by one, and the hint stays.

    There is no state while the REPL starts.
    """
    status = state or State()
    activity = f" {state.activity if state else 'starting':<9}"
    meter = "" if status.level is None else f" [{'#' * status.level:<{METER_CELLS}}]"
    name = f"{printable(status.file)}, " if status.file else ""
    size = count_lines(status.lines) + ", unsaved" * status.unsaved
    kind, short_kind = ("", "") if status.numbered else ("QBasic, no line numbers, ", "QBasic, ")
    modes, short_modes = " | recording" * status.recording, " rec" * status.recording
    modes += f" | speed {status.speed:,}" if status.speed else ""
    for left in (
        f"{activity}{meter}  {name}{kind}{size}{modes}",
        f"{activity}{meter}  {name}{short_kind}{size}{modes}",
        f"{activity}{meter}  {short_kind}{size}{modes}",
        f"{activity}{meter}  {short_kind}{size}{short_modes}",
        f"{activity}{meter}  {size}{short_modes}",
        f"{activity}{meter}{' unsaved' * status.unsaved}{short_modes}",
        f"{activity}{short_modes}",
    ):
        if (room := width - get_cwidth(left) - get_cwidth(status.hint) - 1) >= 2:
            return f"{left}{' ' * room}{status.hint} "
    return f" {status.hint}"
