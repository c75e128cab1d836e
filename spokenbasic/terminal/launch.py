"""Put a session and a front end together, and take them down without losing work."""

import os
import secrets
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum
from functools import partial
from itertools import chain
from pathlib import Path
from queue import SimpleQueue
from threading import Thread

from spokenbasic.audio import Samples, stream_audio
from spokenbasic.audio.microphone import native_errors_muted
from spokenbasic.editor.storage.folder import Folder
from spokenbasic.editor.storage.state import state_folder, touch_private_file
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import Session, Setup
from spokenbasic.session.events import Emit, Error
from spokenbasic.terminal import stdin
from spokenbasic.terminal.json_lines import call_for, write_event
from spokenbasic.terminal.live import Call, LiveLoop, Post, Signal
from spokenbasic.terminal.microphones import Microphones
from spokenbasic.terminal.outlets import Outlets, Page
from spokenbasic.terminal.plain import PlainPrinter, Settler

NewPage = Callable[[Setup, Emit], Page]


class FrontEnd(Enum):
    SCREEN = "screen"
    PLAIN = "plain"
    JSON = "json"


@dataclass(frozen=True)
class Request:
    """What the command line asked for."""

    setup: Setup
    front_end: FrontEnd
    seed: int | None = None


def play_recording(request: Request, audio: Path, channel: int | None = None) -> None:
    is_json = request.front_end is FrontEnd.JSON
    calls: SimpleQueue[str | Signal | Call] = SimpleQueue()
    if is_json and not stdin.is_the_file(audio):
        _read_input(calls.put, is_json)
    from spokenbasic.language import Recognizer

    blocks = stream_audio(audio, channel=channel)
    # A faulty file or option is reported before a session's folder is made.
    first, recognizer = next(blocks), Recognizer(request.setup.options)
    settler = Settler(_printer_of_recording(request.front_end))
    emit = write_event if is_json else settler.show
    setup = replace(
        setup_for(request, has_microphone=True), seed=request.seed or 0, clock=None, is_watched=False
    )
    with Session(emit, replace(setup, reports_state=is_json), recognizer=recognizer) as session:
        try:
            session.play(_between_calls(chain([first], blocks), calls, session))
            if not session.has_heard and not session.finished:
                emit(Error(f"{audio}: no speech was found in the recording."))
        finally:
            # Nothing is lost with the recording still there.
            session.close(keep_journal=False, is_unattended=True)
            settler.flush()
    fail_if_not_saved(session, is_unattended=True)


def converse(request: Request, microphone: Microphones | None, new_page: NewPage) -> None:
    setup = replace(setup_for(request, has_microphone=microphone is not None), can_speak=True)
    with native_errors_muted() if microphone or setup.is_watched else ExitStack():
        if request.front_end is FrontEnd.SCREEN:
            _converse_on_screen(setup, microphone, new_page)
        else:
            _converse_in_lines(setup, microphone, new_page, request.front_end is FrontEnd.JSON)


def _converse_in_lines(
    setup: Setup, microphone: Microphones | None, new_page: NewPage, is_json: bool
) -> None:
    at_keyboard = stdin.at_keyboard()
    emit = write_event if is_json else _plain_printer(at_keyboard and sys.stdout.isatty()).show
    has_user = setup.is_watched and not is_json
    page = new_page(setup, emit) if has_user else None
    with (
        Outlets(emit, microphone, page, _ring_bell if has_user else None) as outlets,
        Session(outlets.follow, setup, files=page.files if page else None) as session,
    ):
        loop = live_loop(session, emit, setup)
        if microphone and at_keyboard:
            greet(session)
        _read_input(loop.post, is_json)
        if not at_keyboard:
            signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.INTERRUPT_OR_STOP))
        outlets.listen(session, loop)
        # A script that ran to its end has nothing to offer back: its lines are in the script.
        # The input of an editor also ends when the editor crashes.
        keeps_journal = is_json or at_keyboard or session.has_heard or not loop.input_ended
        session.close(keeps_journal, is_unattended=not at_keyboard)
    fail_if_not_saved(session, is_unattended=not at_keyboard)


def _converse_on_screen(setup: Setup, microphone: Microphones | None, new_page: NewPage) -> None:
    from spokenbasic.terminal.completion import BasicCompleter
    from spokenbasic.terminal.keys import line_buffer
    from spokenbasic.terminal.screen import Screen

    screen = Screen()
    page = new_page(setup, screen.show)
    setup = replace(setup, pane=lambda: page.room if page.is_shown else screen.pane_room())
    with (
        Outlets(screen.show, microphone, page, screen.ring_bell) as outlets,
        Session(outlets.follow, setup, files=page.files) as session,
    ):
        loop = live_loop(session, screen.show, setup)
        if microphone:
            greet(session)
        completer = BasicCompleter(session, Folder(setup.folder).program_names)
        buffer = line_buffer(completer, state_folder() / "history")
        screen.run(partial(outlets.listen, session, loop), loop.post, buffer)
    fail_if_not_saved(session, is_unattended=False)


def setup_for(request: Request, has_microphone: bool) -> Setup:
    is_plain = request.front_end is FrontEnd.PLAIN
    return replace(
        request.setup,
        has_microphone=has_microphone,
        keeps_journal=True,
        seed=secrets.randbelow(2**31) if request.seed is None else request.seed,
        clock=datetime.now,
        has_screen=not is_plain,
        reports_state=not is_plain,
        is_watched=not is_plain or has_microphone or sys.stdout.isatty(),
    )


def _ring_bell() -> None:
    if sys.stdout.isatty():
        print(end="\a", flush=True)


def _read_input(post: Post, is_json: bool) -> None:
    def post_line(item: str | Signal) -> None:
        post(call_for(item) if is_json and isinstance(item, str) else item)

    Thread(target=stdin.read_lines, args=(post_line,), name="keyboard", daemon=True).start()


def _between_calls(
    blocks: Iterable[Samples], calls: SimpleQueue[str | Signal | Call], session: Session
) -> Iterator[Samples]:
    """The blocks, each after the input that has come by then. It is the recording that ends the session."""
    for block in blocks:
        while not calls.empty() and not session.finished:
            if callable(call := calls.get()):
                call(session)
        yield block


def fail_if_not_saved(session: Session, is_unattended: bool) -> None:
    """Someone at the keyboard who leaves by BYE has seen the failure, and has been asked."""
    if session.has_unfinished_save and (is_unattended or not session.finished):
        kept = " The work will be offered next time." * session.state.unsaved
        raise SpokenBasicError(f"SAVE was not completed.{kept}")


def greet(session: Session) -> None:
    """Offer the tutorial, the first time that there is a microphone to take it with, and the large model.

    It comes after `live_loop`, whose question about unsaved work would withdraw an offer.
    """
    marker = state_folder() / "greeted"
    if not os.path.lexists(marker):
        session.offer_tutorial()
        with suppress(OSError):
            touch_private_file(marker)
    session.offer_large_model()


def live_loop(session: Session, emit: Emit, setup: Setup) -> LiveLoop:
    loop = LiveLoop(session, emit, shows_opening=setup.reports_state)
    signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.INTERRUPT))
    # SIGBREAK is Ctrl-Break on Windows.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: loop.post(Signal.STOP))
    session.offer_unsaved_work()
    return loop


def _plain_printer(keyboard_echoes: bool = False) -> PlainPrinter:
    return PlainPrinter(sys.stdout, sys.stderr, keyboard_echoes, describes=True)


def _printer_of_recording(front_end: FrontEnd) -> Emit:
    if front_end is not FrontEnd.SCREEN:
        return _plain_printer().show
    from spokenbasic.terminal.highlighting import ColouredPrinter

    return ColouredPrinter(sys.stdout).show
