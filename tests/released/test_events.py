"""An editor that reads version 1 of the events can go on reading them."""

import json
import zlib
from base64 import b64decode
from pathlib import Path

from spokenbasic.session.events import Event
from tests.released.event_stream import json_lines

STORED = [json.loads(line) for line in Path(__file__).with_name("events-1.jsonl").read_text().splitlines()]
_WORDED = (
    "question",
    "error",
    "note",
    "help",
    "lesson",
    "failed_line",
    "state",
    "diagnosis",
    "explanation",
    "speak",
)


def holds(old, new):
    """Fields may be added, and sentences may change."""
    if not isinstance(old, dict):
        return old == new
    if "pixels" in old and "pixels" in new:  # zlib's builds differ in how they pack
        old, new = ({**each, "pixels": zlib.decompress(b64decode(each["pixels"]))} for each in (old, new))
    free = ("text", "hint", "advice") if old.get("type") in _WORDED else ()
    return all(name in new and (name in free or holds(value, new[name])) for name, value in old.items())


def test_the_same_session_gives_the_stored_events_in_their_order():
    now = map(json.loads, json_lines())
    for old in STORED:
        assert any(holds(old, new) for new in now), old


def test_the_file_has_every_type():
    assert {event["type"] for event in STORED} == {kind.__new__(kind).type for kind in Event.__subclasses__()}
