"""The page of one session. It follows the session from the start, and can be opened at any time."""

import webbrowser
from socket import socket
from threading import Thread
from typing import TYPE_CHECKING

from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.session import Room, Setup, events
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.terminal.live import Post, SoundSource
from spokenbasic.web.handover import Handover
from spokenbasic.web.microphone import PageMicrophone
from spokenbasic.web.microphone_menu import MicrophoneMenu
from spokenbasic.web.shelf import Shelf
from spokenbasic.web.view.view import Frame, View

if TYPE_CHECKING:
    from spokenbasic.web.server import Server


class Page:
    def __init__(self, setup: Setup, terminal: events.Emit | None = None, device: str | None = None) -> None:
        """`terminal` shows events too, if there is one. `device` is part of a microphone's name."""
        self._terminal = terminal
        self.files = Shelf(setup.folder, setup.encoding, self._warn)
        """For the session, so that the examples which the page offers can be loaded."""
        self.files.has_examples = terminal is None
        if setup.program:
            self.files.admit(setup.program)
        self.microphone = PageMicrophone() if setup.has_microphone else None
        self._view = View(PHRASEBOOKS[setup.options.lang], self.files, _constants(setup, device))
        self._menu = MicrophoneMenu(self._tell)
        self._server: Server | None = None
        self._post: Post | None = None

    def __enter__(self) -> "Page":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self, has_left: bool = False) -> None:
        """`has_left` if the user said goodbye."""
        if server := self._server:
            self._server = None
            server.stop(has_left)

    @property
    def is_shown(self) -> bool:
        """A tab is joined, which then speaks, plays the notes and chooses the microphone."""
        return self._server is not None and self._server.is_joined

    @property
    def room(self) -> Room:
        return self._view.room

    def follow(self, event: events.Event) -> None:
        if self.is_shown:
            self._menu.follow(event)
        elif self._terminal and isinstance(event, events.Speak | events.Hush):
            return
        if isinstance(event, events.PageWanted) and not self._terminal:
            self._tell(events.Note("This is the page."))
        self._view.follow(event)

    def beside(self, microphone: SoundSource | None) -> SoundSource | None:
        """The terminal's microphone, but the page's while a tab has one open."""
        return Handover(microphone, self.microphone) if microphone and self.microphone else microphone

    def serve(self, post: Post, listener: socket) -> str:
        """Start the server. Gives the page's address."""
        return self._started(post, listener).address

    def open(self, post: Post) -> str:
        """The same, and open a browser unless a tab is joined."""
        server = self._started(post, None)
        if not server.is_joined:
            # Some browsers are waited for until they are closed.
            Thread(target=webbrowser.open, args=(server.address_for_once(),), daemon=True).start()
        return server.address

    def _started(self, post: Post, listener: socket | None) -> "Server":
        # Most sessions in a terminal never need aiohttp, which is slow to load.
        from spokenbasic.web.link import Backend
        from spokenbasic.web.server import Server, listening_socket

        if not self._server:
            server = Server(
                listener or listening_socket(None), Backend(self._view, post, self.microphone, self._menu)
            )
            self.files.has_examples = True
            server.start()
            self._server, self._post = server, post
        return self._server

    def _tell(self, event: events.Event) -> None:
        if self._post:
            self._post(lambda session: session.tell(event))

    def _warn(self, text: str) -> None:
        self._view.follow(error := events.Error(text))
        if self._terminal:
            self._terminal(error)


def _constants(setup: Setup, device: str | None) -> Frame:
    phrases = PHRASEBOOKS[setup.options.lang]
    return {
        "has_microphone": setup.has_microphone,
        "device": device,
        "lang": setup.options.lang,
        "keys": list(NAMED_KEYS),
        "phrases": {"line": phrases.lesson.line.words, "stored": phrases.lesson.line.text, **phrases.words},
    }
