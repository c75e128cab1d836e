"""Choosing among the browser's microphones by voice."""

import time
from collections.abc import Callable
from threading import Lock
from typing import Any, NamedTuple

from spokenbasic.session import events
from spokenbasic.terminal.microphone_choice import TRIAL_SECONDS, choice, place_of, turned_to

_NONE = "The browser has named no microphone. Allow it one, from the icon beside the address."


class _Trial(NamedTuple):
    """Someone who cannot type could never get away from a microphone that hears nothing."""

    name: str
    former: str
    ends: float


class MicrophoneMenu:
    """`follow` is for the session's thread, and the rest for the server's."""

    def __init__(self, tell: events.Emit, clock: Callable[[], float] = time.monotonic) -> None:
        self._tell, self._clock = tell, clock
        self._lock = Lock()
        self._names: list[str] = []
        self._in_use: str | None = None
        self._given_up: str | None = None
        self._was_said = False
        self._trial: _Trial | None = None
        self._change: dict[str, Any] | None = None

    def offer(self, names: list[str], in_use: str | None) -> None:
        with self._lock:
            self._names, self._in_use = names, in_use

    def follow(self, event: events.Event) -> None:
        with self._lock:
            match event:
                case events.Heard() | events.KeyHeard() | events.Reply(heard=events.Heard()):
                    self._was_said = True
                    if self._trial and self._trial.name == self._in_use:
                        self._use(self._trial.name)
                case events.Typed():
                    self._was_said = False
                case events.MicrophoneWanted():
                    self._tell(self._answer(event))

    def change(self) -> dict[str, Any] | None:
        """The one that the page is to open, and the one that it is to remember."""
        with self._lock:
            if (trial := self._trial) and self._clock() >= trial.ends:
                self._trial = None
                # Another may have been chosen from the page's menu meanwhile.
                if self._in_use in (trial.name, None):
                    self._use(trial.former)
                    self._given_up = trial.name
                    self._tell(
                        events.Note(f"Nothing was heard on {trial.name}, so it is {trial.former} again.")
                    )
            change, self._change = self._change, None
            return change

    def _answer(self, wanted: events.MicrophoneWanted) -> events.Event:
        names, in_use = self._names, self._in_use
        if not names:
            return events.Error(_NONE)
        place = choice(wanted, names, place_of(in_use, names), place_of(self._given_up or in_use, names))
        self._given_up = self._given_up if wanted.action == "list" else None
        if not isinstance(place, int):
            return place
        if self._was_said and in_use:
            self._trial = _Trial(names[place], in_use, self._clock() + TRIAL_SECONDS)
            self._change = {"name": names[place], "kept": in_use}
        else:
            self._use(names[place])
        return turned_to(place, names[place], self._trial is not None)

    def _use(self, name: str) -> None:
        self._trial, self._change = None, {"name": name, "kept": name}
