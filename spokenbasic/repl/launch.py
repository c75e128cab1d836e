"""Put a REPL together, and take it down without losing work."""

import secrets
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from threading import Thread

from spokenbasic.audio import stream_audio
from spokenbasic.audio.microphone import Microphone, native_errors_muted
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.options import Options
from spokenbasic.repl.dialogue.dialogue import Dialogue, Environment
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.listening.live import LiveLoop, Signal
from spokenbasic.repl.listening.playback import play
from spokenbasic.repl.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.repl.listening.timing import Timing
from spokenbasic.repl.storage.folder import Folder
from spokenbasic.repl.storage.journal import Journal, find_orphan, journal_folder, state_folder
from spokenbasic.repl.terminal import stdin
from spokenbasic.repl.terminal.plain import PlainDisplay, SettledDisplay
from spokenbasic.sessions.events import Header, Opened
from spokenbasic.sessions.recorder import FolderRecorder, Recorder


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


def play_recording(request: Request, audio: Path) -> None:
    blocks = stream_audio(audio)
    # A faulty file or option is reported before a session's folder is made.
    first, recognizer = next(blocks), _recognizer(request.options)
    display = SettledDisplay(PlainDisplay(sys.stdout, sys.stderr) if request.plain else _coloured_display())
    with _dialogue(request, display, Folder(Path.cwd(), request.encoding), default_seed=0) as dialogue:
        try:
            play(chain([first], blocks), recognizer, dialogue, request.timing)
        finally:
            # Nothing is lost with the recording still there.
            dialogue.close(keep_journal=False)
            display.flush()


def converse(request: Request, microphone: Microphone | None) -> None:
    with native_errors_muted() if microphone else ExitStack():
        if request.plain:
            _converse_plainly(request, microphone)
        else:
            _converse_on_screen(request, microphone)


def _converse_plainly(request: Request, microphone: Microphone | None) -> None:
    at_keyboard = stdin.at_keyboard()
    display = PlainDisplay(sys.stdout, sys.stderr, keyboard_echoes=at_keyboard and sys.stdout.isatty())
    with _dialogue(request, display, Folder(Path.cwd(), request.encoding)) as dialogue:
        loop = _loop(dialogue, request)
        Thread(target=stdin.read_lines, args=(loop.post,), name="keyboard", daemon=True).start()
        if not at_keyboard:
            signal.signal(signal.SIGINT, lambda *_: loop.post(Signal.INTERRUPT_OR_STOP))
        loop.run(microphone, partial(_recognizer, request.options))
        # A script that ran to its end has nothing to offer back: its lines are in the script.
        dialogue.close(keep_journal=at_keyboard or dialogue.has_heard or not loop.input_ended)


def _converse_on_screen(request: Request, microphone: Microphone | None) -> None:
    from spokenbasic.repl.terminal.completion import BasicCompleter
    from spokenbasic.repl.terminal.keys import line_buffer
    from spokenbasic.repl.terminal.screen import Screen

    screen, folder = Screen(), Folder(Path.cwd(), request.encoding)
    with _dialogue(request, screen, folder) as dialogue:
        loop = _loop(dialogue, request)
        loop.on_status = screen.show_status
        completer = BasicCompleter(dialogue.workspace, folder.program_names)
        buffer = line_buffer(loop.post, completer, state_folder() / "history")
        screen.run(partial(loop.run, microphone, partial(_recognizer, request.options)), loop.post, buffer)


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
        dialogue.open(Opened(orphan.name, orphan.source, recovered=True), orphan)
    return loop


@contextmanager
def _dialogue(
    request: Request, display: Display, folder: Folder, default_seed: int | None = None
) -> Iterator[Dialogue]:
    """A dialogue that leaves its journal behind, unless it was closed otherwise."""
    folder.warn = lambda text: display.show(Message(Kind.PROBLEM, text))
    opened = folder.open(request.program) if request.program else None
    if opened and opened.source is None:
        raise SpokenBasicError(opened.error)
    seeds = (request.seed, default_seed, secrets.randbelow(2**31))
    seed = next(seed for seed in seeds if seed is not None)
    header = Header(seed, asdict(request.options))
    recorder = FolderRecorder(request.record, header) if request.record else Recorder()
    dialogue = Dialogue(display, Environment(folder, seed, recorder, Journal.create(journal_folder())))
    try:
        if opened and opened.source is not None:
            dialogue.open(Opened(opened.name, opened.source))
        yield dialogue
    except SpokenBasicError:
        recorder.withdraw()
        raise
    finally:
        dialogue.close(keep_journal=True)


def _coloured_display() -> Display:
    from spokenbasic.repl.terminal.highlighting import ColouredDisplay

    return ColouredDisplay(sys.stdout, sys.stdout)


def _recognizer(options: Options) -> SpeechRecognizer:
    from spokenbasic.recognizer import Recognizer

    return Recognizer(options)
