"""Put a session, its view and the server together, and take them down without losing work."""

import signal
import webbrowser
from dataclasses import dataclass, replace
from threading import Thread

from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.session import Session, Setup
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.session.events import Error
from spokenbasic.terminal.launch import FrontEnd, Request, fail_if_not_saved, greet, live_loop, setup_for
from spokenbasic.terminal.live import Signal
from spokenbasic.web.link import Backend, Ending
from spokenbasic.web.microphone import PageMicrophone
from spokenbasic.web.server import Server, listening_socket
from spokenbasic.web.shelf import Shelf
from spokenbasic.web.view.view import Frame, View


@dataclass(frozen=True)
class PageOptions:
    port: int | None
    opens_browser: bool
    has_microphone: bool
    device: str | None
    """Part of the name of the microphone that the page should start with."""


def serve(setup: Setup, seed: int | None, options: PageOptions) -> None:
    """Until the user says goodbye, or Ctrl-C is pressed in the terminal."""
    setup = setup_for(Request(setup, FrontEnd.SCREEN, seed), options.has_microphone)
    shelf = Shelf(setup.folder, setup.encoding, lambda text: view.follow(Error(text)))
    if setup.program:
        shelf.admit(setup.program)
    view: View = View(PHRASEBOOKS[setup.options.lang], shelf, _constants(setup, options))
    microphone = PageMicrophone() if options.has_microphone else None
    with (
        listening_socket(options.port) as listener,
        Session(view.follow, replace(setup, pane=lambda: view.room, can_speak=True), files=shelf) as session,
    ):
        loop = live_loop(session, view.follow, setup)
        if microphone:
            greet(session)
        # The page has its own Ctrl-C for a running program.
        signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.STOP))
        server = Server(listener, Backend(view, loop.post, microphone))
        server.start()
        try:
            print(f"The page is at {server.address}\nCtrl-C here closes it.", flush=True)
            if options.opens_browser:
                # Some browsers are waited for until they are closed.
                Thread(target=webbrowser.open, args=(server.address_for_once,), daemon=True).start()
            loop.run(microphone)
        finally:
            server.stop(Ending.LEFT if session.finished else Ending.STOPPED)
    fail_if_not_saved(session, is_unattended=False)


def _constants(setup: Setup, options: PageOptions) -> Frame:
    phrases = PHRASEBOOKS[setup.options.lang]
    return {
        "has_microphone": options.has_microphone,
        "device": options.device,
        "lang": setup.options.lang,
        "keys": list(NAMED_KEYS),
        "phrases": {"line": phrases.lesson.line.words, "stored": phrases.lesson.line.text, **phrases.words},
    }
