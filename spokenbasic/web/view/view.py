"""All the parts together. Events come on the session's thread, and frames are taken on the server's."""

import time
from collections.abc import Callable
from dataclasses import replace
from threading import Lock
from typing import Any

from spokenbasic.session import Room, events
from spokenbasic.session.dialogue.phrasebook import Phrasebook
from spokenbasic.web.shelf import Shelf
from spokenbasic.web.view.conversation import Conversation
from spokenbasic.web.view.guide import sayings_for
from spokenbasic.web.view.listing import Listing
from spokenbasic.web.view.notes import Notes
from spokenbasic.web.view.picture import PictureView
from spokenbasic.web.view.screen import Screen

FOLDER_SECONDS = 2.0
"""How often the folder is looked at for programs that something else has put there."""

Frame = dict[str, Any]


class View:
    """However fast events come, it holds only what can be seen. So a slow page gets fewer frames."""

    def __init__(self, phrases: Phrasebook, shelf: Shelf, constants: Frame) -> None:
        self.on_change: Callable[[], object] = lambda: None
        self.room = Room(rows=20, columns=80)
        """For the listing, as the page last told."""
        self._phrases, self._shelf, self._constants = phrases, shelf, constants
        self._lock = Lock()
        self._listing, self._screen, self._conversation = Listing(), Screen(), Conversation()
        self._picture, self._notes = PictureView(), Notes()
        self._state: events.State | None = None
        self._words = ""
        self._speech: list[dict[str, Any]] = []
        self._sent: Frame = {}
        self._folder_seen: object = None

    def follow(self, event: events.Event) -> None:
        with self._lock:
            match event:
                case events.State():
                    self._state = event
                case events.HeardSoFar(words):
                    self._words = words
                case events.Speak() | events.Hush():
                    self._speech.append(event.to_dict())
            for part in (self._listing, self._screen, self._picture, self._notes, self._conversation):
                part.follow(event)
        self.on_change()

    def forget_sent(self) -> None:
        """A new page has come, which has nothing yet."""
        with self._lock:
            self._sent, self._folder_seen = {}, None
            for part in (self._listing, self._screen, self._picture, self._notes, self._conversation.entries):
                part.forget_sent()

    def drop_speech(self) -> bool:
        """Gives whether any was still to be sent."""
        with self._lock:
            speech, self._speech = self._speech, []
        return any(event["type"] == "speak" for event in speech)

    def frame(self) -> Frame:
        """The parts that have changed since the last one."""
        with self._lock:
            state = self._state or events.State()
            frame = {
                name: part for name, part in self._whole_parts(state).items() if self._is_new(name, part)
            }
            if "state" in frame:
                frame["sayings"] = sayings_for(state, self._phrases)
            changes = {
                "listing": self._listing.change(),
                "screen": self._screen.change(state),
                "picture": self._picture.change(is_moving=state.running and not state.replying),
                "notes": self._notes.change(),
                "conversation": self._conversation.entries.change(),
                "speech": self._speech,
            }
            self._speech = []
            return frame | {name: change for name, change in changes.items() if change}

    def _whole_parts(self, state: events.State) -> Frame:
        parts: Frame = {
            "constants": self._constants,
            "level": state.level,
            "words": self._words,
            "answers": self._conversation.answers(state),
        }
        if self._state:
            parts["state"] = replace(state, level=None)
        if (seen := (time.monotonic() // FOLDER_SECONDS, state.file, state.unsaved)) != self._folder_seen:
            self._folder_seen, parts["programs"] = seen, self._shelf.described()
        return parts

    def _is_new(self, name: str, part: object) -> bool:
        is_new = name not in self._sent or self._sent[name] != part
        self._sent[name] = part
        return is_new
