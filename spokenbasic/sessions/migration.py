"""Gives dialects to a session from before version 3, when the syntax chose one anew after each edit."""

from contextlib import suppress
from dataclasses import replace

from spokenbasic.basic import BasicError, Line, Program
from spokenbasic.basic.dialect import dialect_shown_by
from spokenbasic.basic.lines import split_line
from spokenbasic.sessions.events import Event, FileAccess, Header, Opened, Ran, Spoken, Typed

_BEGUN_IN_THE_REPL = -1


def with_dialects(header: Header, events: tuple[Event, ...]) -> tuple[Header, tuple[Event, ...]]:
    """Each program gets the dialect that its lines showed when it last ran."""
    as_run: dict[int, list[Line]] = {_BEGUN_IN_THE_REPL: []}
    origin = _BEGUN_IN_THE_REPL
    lines: dict[int, Line] = {}
    for place, event in enumerate(events):
        text = (
            event.text
            if isinstance(event, Typed)
            else event.heard.text
            if isinstance(event, Spoken)
            else None
        )
        # A faulty line was refused then, and is again in a replay.
        with suppress(BasicError):
            if isinstance(event, Opened | FileAccess) and event.source:
                origin, lines = place, {line.number: line for line in Program.from_text(event.source).lines}
            elif isinstance(event, Ran):
                as_run[origin] = list(lines.values())
            elif text and text.strip().upper() == "NEW":
                origin, lines = _BEGUN_IN_THE_REPL, {}
            elif text and (line := split_line(text)) and line.text:
                lines[line.number] = line
    dialects = {place: dialect_shown_by(ran).name for place, ran in as_run.items()}
    migrated = (
        replace(event, dialect=dialects.get(place)) if isinstance(event, Opened | FileAccess) else event
        for place, event in enumerate(events)
    )
    return replace(header, new_dialect=dialects[_BEGUN_IN_THE_REPL]), tuple(migrated)
