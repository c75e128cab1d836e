"""`--json`: events as lines on standard output, and what the lines on standard input ask for."""

import json
import sys
from typing import Any

from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import Session
from spokenbasic.session.events import Error, Event
from spokenbasic.terminal.live import Call

MAX_CHARACTERS = 8_000_000
_USAGES = {
    "typed": '"text", a string of one line',
    "key": f'"key": one character, or one of {", ".join(NAMED_KEYS)}',
    "edit": 'either "text", a string, or "lines", a list of strings',
}


def write_event(event: Event) -> None:
    sys.stdout.write(event.to_json() + "\n")
    sys.stdout.flush()


def call_for(line: str) -> Call:
    """No line of BASIC begins with a brace. A fault is told in its turn, on the session's thread."""
    if not line.lstrip().startswith("{"):
        return lambda session: session.type(line)
    try:
        return call_for_request(decoded(line))
    except SpokenBasicError as fault:
        error = Error(f"This input was not taken: {fault}.")
        return lambda session: write_event(error)


def decoded(line: str) -> dict[str, Any]:
    if len(line) > MAX_CHARACTERS:
        raise SpokenBasicError(f"it is longer than {MAX_CHARACTERS:,} characters")
    try:
        return json.loads(line)
    except json.JSONDecodeError as error:
        raise SpokenBasicError(f"it is not valid JSON ({error.msg}, at character {error.pos})") from None
    except (ValueError, RecursionError):
        raise SpokenBasicError("it has too long a number or too deep a nesting") from None


def call_for_request(request: dict[str, Any]) -> Call:
    match request:
        case {"type": "typed", "text": str(text)} if "\n" not in text:
            return lambda session: session.type(text)
        case {"type": "key", "key": str(key)} if len(key) == 1 or key in NAMED_KEYS:
            return lambda session: session.press(NAMED_KEYS.get(key, key))
        case {"type": "interrupt"}:
            return Session.interrupt
        case {"type": "edit", "text": str(text)} if "lines" not in request:
            return lambda session: session.replace_text(text)
        case {"type": "edit", "lines": list(lines)} if "text" not in request and _are_strings(lines):
            return lambda session: session.replace_lines(lines)
        case {"type": str(kind)} if kind in _USAGES:
            raise SpokenBasicError(f'"{kind}" needs {_USAGES[kind]}')
    raise SpokenBasicError(f'"type" must be one of {", ".join(_USAGES)} and interrupt')


def _are_strings(items: list[Any]) -> bool:
    return all(isinstance(item, str) for item in items)
