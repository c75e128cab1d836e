"""Notices when PulseAudio or PipeWire moves this process to another microphone.

They do that when a microphone is unplugged or the default is changed, and PortAudio is not told. Their
command `pactl` knows. Where it is not installed, a move goes unnoticed.
"""

import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Thread

from spokenbasic.audio.devices import Device

_ANSWER_SECONDS = 5


@contextmanager
def watching_moves(device: Device, on_move: Callable[[str, str], None]) -> Iterator[None]:
    """Calls `on_move` from another thread, with the descriptions of the old microphone and the new."""
    may_be_served = device.host_api in ("ALSA", "PulseAudio") and "(hw:" not in device.name
    if not (may_be_served and shutil.which("pactl")):
        yield
        return
    with _pactl("subscribe") as events:
        thread = Thread(target=_follow, args=(events, on_move), name="sound server", daemon=True)
        thread.start()
        try:
            yield
        finally:
            events.kill()
            thread.join(_ANSWER_SECONDS)


def _follow(events: "subprocess.Popen[str]", on_move: Callable[[str, str], None]) -> None:
    last = _own_source()
    with suppress(ValueError):  # the pipe was closed
        for event in events.stdout or ():
            if "source-output" in event and (source := _own_source()):
                if last and source[0] != last[0]:
                    on_move(last[1], source[1])
                last = source


def _own_source() -> tuple[str, str] | None:
    """The name and description of the source that this process records."""
    for stream in _listed("source-outputs").values():
        if f'application.process.id = "{os.getpid()}"' in stream:
            source = _listed("sources").get(_field(stream, "Source"))
            return (_field(source, "Name"), _field(source, "Description")) if source else None
    return None


def _listed(kind: str) -> dict[str, str]:
    """The text of each entry, by its number."""
    with _pactl("list", kind) as process:
        try:
            text = process.communicate(timeout=_ANSWER_SECONDS)[0]
        except subprocess.TimeoutExpired:
            process.kill()
            return {}
    parts = re.split(r"^\S.* #(\d+)$", text, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def _field(entry: str, name: str) -> str:
    found = re.search(rf"^\t{name}: (.*)$", entry, re.MULTILINE)
    return found[1] if found else ""


def _pactl(*arguments: str) -> "subprocess.Popen[str]":
    # In English, and out of reach of the terminal's Ctrl-C.
    return subprocess.Popen(
        ["pactl", *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"LC_ALL": "C"},
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    )
