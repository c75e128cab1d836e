"""Put a REPL together, and take it down without losing work."""

import os
import secrets
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from functools import partial
from itertools import chain
from pathlib import Path
from threading import Thread

from spokenbasic.audio import stream_audio
from spokenbasic.audio.microphone import Microphone, native_errors_muted
from spokenbasic.editor.storage.folder import Folder
from spokenbasic.editor.storage.journal import Journal, find_orphan
from spokenbasic.editor.storage.snapshots import as_opened, program_in
from spokenbasic.editor.storage.state import (
    journal_folder,
    make_state_private,
    state_folder,
    touch_private_file,
)
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.options import Options
from spokenbasic.session.dialogue.dialogue import Dialogue, Environment
from spokenbasic.session.dialogue.messages import Display, Kind, Message
from spokenbasic.session.listening.live import LiveLoop, Signal
from spokenbasic.session.listening.playback import play
from spokenbasic.session.listening.timing import Timing
from spokenbasic.session.voice import Voice
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder, Recorder
from spokenbasic.terminal import stdin
from spokenbasic.terminal.plain import PlainDisplay, SettledDisplay


@dataclass(frozen=True)
class Request:
    """What the command line asked for."""

    options: Options
    program: Path | None = None
    record: Path | None = None
    seed: int | None = None
    plain: bool = False
    encoding: str | None = None
    timing: Timing = Timing()
    dialect: str | None = None


def play_recording(request: Request, audio: Path) -> None:
    blocks = stream_audio(audio)
    # A faulty file or option is reported before a session's folder is made.
    first, recognizer = next(blocks), Voice(request.options).loaded()
    display = SettledDisplay(_plain_display()) if request.plain else _coloured_display()
    folder = Folder(Path.cwd(), request.encoding)
    environment = Environment(folder, seed=0, screen=None if request.plain else display)
    with _dialogue(request, display, folder, recognizer, environment) as dialogue:
        try:
            play(chain([first], blocks), recognizer, dialogue, request.timing)
            if not dialogue.has_heard:
                display.show(Message(Kind.PROBLEM, f"{audio}: no speech was found in the recording."))
        finally:
            # Nothing is lost with the recording still there.
            dialogue.close(keep_journal=False, is_unattended=True)
            display.flush()
    _fail_if_not_saved(dialogue, is_unattended=True)


def converse(request: Request, microphone: Microphone | None) -> None:
    with native_errors_muted() if microphone else ExitStack():
        if request.plain:
            _converse_plainly(request, microphone)
        else:
            _converse_on_screen(request, microphone)


def _converse_plainly(request: Request, microphone: Microphone | None) -> None:
    at_keyboard = stdin.at_keyboard()
    display = _plain_display(keyboard_echoes=at_keyboard and sys.stdout.isatty())
    folder, voice = Folder(Path.cwd(), request.encoding), Voice(request.options)
    with _dialogue(request, display, folder, voice, _live_environment(folder)) as dialogue:
        if microphone and at_keyboard:
            _greet(dialogue)
        loop = _loop(dialogue, request)
        Thread(target=stdin.read_lines, args=(loop.post,), name="keyboard", daemon=True).start()
        if not at_keyboard:
            signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.INTERRUPT_OR_STOP))
        loop.run(microphone, voice.loaded)
        # A script that ran to its end has nothing to offer back: its lines are in the script.
        keeps_journal = at_keyboard or dialogue.has_heard or not loop.input_ended
        dialogue.close(keeps_journal, is_unattended=not at_keyboard)
    _fail_if_not_saved(dialogue, is_unattended=not at_keyboard)


def _converse_on_screen(request: Request, microphone: Microphone | None) -> None:
    from spokenbasic.terminal.completion import BasicCompleter
    from spokenbasic.terminal.keys import line_buffer
    from spokenbasic.terminal.screen import Screen

    screen, folder, voice = Screen(), Folder(Path.cwd(), request.encoding), Voice(request.options)
    environment = replace(_live_environment(folder), screen=screen, pane=screen.pane_room)
    with _dialogue(request, screen, folder, voice, environment) as dialogue:
        if microphone:
            _greet(dialogue)
        loop = _loop(dialogue, request)
        loop.on_status = screen.show_status
        completer = BasicCompleter(dialogue.workspace, folder.program_names)
        buffer = line_buffer(completer, state_folder() / "history")
        screen.run(partial(loop.run, microphone, voice.loaded), loop.post, buffer)
    _fail_if_not_saved(dialogue, is_unattended=False)


def _fail_if_not_saved(dialogue: Dialogue, is_unattended: bool) -> None:
    """Someone at the keyboard who leaves by BYE has seen the failure, and has been asked."""
    if dialogue.has_unfinished_save and (is_unattended or not dialogue.finished):
        kept = " The work will be offered next time." * dialogue.workspace.unsaved
        raise SpokenBasicError(f"SAVE was not completed.{kept}")


def _live_environment(folder: Folder) -> Environment:
    return Environment(folder, seed=secrets.randbelow(2**31), clock=datetime.now)


def _greet(dialogue: Dialogue) -> None:
    """Offer the tutorial, the first time that there is a microphone to take it with."""
    marker = state_folder() / "greeted"
    if not os.path.lexists(marker):
        dialogue.offer_tutorial()
        with suppress(OSError):
            touch_private_file(marker)


def _loop(dialogue: Dialogue, request: Request) -> LiveLoop:
    loop = LiveLoop(dialogue, recording=request.record is not None, timing=request.timing)
    signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.INTERRUPT))
    # SIGBREAK is Ctrl-Break on Windows.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: loop.post(Signal.STOP))
    orphan, faults = find_orphan(journal_folder())
    for fault in faults:
        dialogue.display.show(Message(Kind.PROBLEM, fault))
    if orphan:
        dialogue.open(as_opened(orphan.name, orphan.program, recovered=True), orphan)
    return loop


@contextmanager
def _dialogue(
    request: Request, display: Display, folder: Folder, voice: Voice, environment: Environment
) -> Iterator[Dialogue]:
    """A dialogue that leaves its journal behind, unless it was closed otherwise."""
    make_state_private()
    folder.warn = lambda text: display.show(Message(Kind.PROBLEM, text))
    opened = folder.open(request.program) if request.program else None
    if opened and opened.source is None:
        raise SpokenBasicError(opened.error)
    seed = environment.seed if request.seed is None else request.seed
    header = Header(
        seed, asdict(request.options), dialect=request.dialect, screen=environment.screen is not None
    )
    recorder = FolderRecorder(request.record, header) if request.record else Recorder()
    environment = replace(
        environment,
        seed=seed,
        recorder=recorder,
        journal=Journal.create(journal_folder()),
        lang=request.options.lang,
        dialect=request.dialect,
        script=voice.words_for,
        learn_voice=partial(voice.learn, request.record, recorder) if request.record else None,
    )
    dialogue = Dialogue(display, environment)
    try:
        if opened and opened.source is not None:
            dialogue.open(as_opened(opened.name, program_in(opened)))
        yield dialogue
    except SpokenBasicError:
        recorder.withdraw()
        raise
    finally:
        dialogue.close(keep_journal=True)


def _plain_display(keyboard_echoes: bool = False) -> PlainDisplay:
    return PlainDisplay(sys.stdout, sys.stderr, keyboard_echoes, describes=True)


def _coloured_display() -> SettledDisplay:
    from spokenbasic.basic.terminal.screen import AnsiScreen
    from spokenbasic.terminal.highlighting import ColouredDisplay, color_depth

    return SettledDisplay(
        ColouredDisplay(sys.stdout, sys.stdout), AnsiScreen(sys.stdout, color_depth() is None)
    )
