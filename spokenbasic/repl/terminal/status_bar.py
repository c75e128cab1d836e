"""The status bar: what the REPL is doing, the level meter, and what can be said about it."""

from prompt_toolkit.utils import get_cwidth

from spokenbasic.repl.dialogue.phrasing import count_lines
from spokenbasic.repl.listening.meter import METER_CELLS
from spokenbasic.repl.listening.status import StatusReport
from spokenbasic.textfile import printable


def status_line(status: StatusReport, width: int) -> str:
    meter = "" if status.level is None else f" [{'#' * status.level:<{METER_CELLS}}]"
    name = f"{printable(status.file)}, " if status.file else ""
    facts = [name + count_lines(status.lines) + (", unsaved" if status.unsaved else "")]
    facts += ["recording"] if status.recording else []
    left = f" {status.activity:<9}{meter}  {' | '.join(facts)}"
    room = width - get_cwidth(left) - get_cwidth(status.hint) - 1
    return f"{left}{' ' * room}{status.hint} " if room >= 2 else left
