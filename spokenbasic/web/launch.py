"""Put a session and its page together, and take them down without losing work."""

import signal
from dataclasses import dataclass, replace

from spokenbasic.session import Session, Setup
from spokenbasic.terminal.launch import FrontEnd, Request, fail_if_not_saved, greet, live_loop, setup_for
from spokenbasic.terminal.live import Signal
from spokenbasic.web.page_of_session import Page
from spokenbasic.web.server import listening_socket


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
    page = Page(setup, device=options.device)
    setup = replace(setup, pane=lambda: page.room, can_speak=True)
    with (
        listening_socket(options.port) as listener,
        Session(page.follow, setup, files=page.files) as session,
        page,
    ):
        loop = live_loop(session, page.follow, setup)
        address = page.serve(loop.post, listener)
        if page.microphone:
            greet(session)
        # The page has its own Ctrl-C for a running program.
        signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.STOP))
        print(f"The page is at {address}\nCtrl-C here closes it.", flush=True)
        if options.opens_browser:
            page.open(loop.post)
        loop.run(page.microphone)
        page.close(session.finished)
    fail_if_not_saved(session, is_unattended=False)
