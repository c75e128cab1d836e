"""Plays a session's `Speak` events, on a thread of its own, and tells the session when each has ended."""

import subprocess
from collections.abc import Callable
from threading import Lock, Thread

from spokenbasic.audio import AudioError
from spokenbasic.audio.playing import play
from spokenbasic.session import Session
from spokenbasic.session.events import Emit, Error, Event, Hush, Speak, Tone
from spokenbasic.session.speaking.tones import samples_of
from spokenbasic.terminal.live import Post
from spokenbasic.terminal.system_voice import command_for, how_to_get_one, input_for

_CLOSE_SECONDS = 1.0


class Speaker:
    """`show` passes every event on. Nothing is played before `post_to`."""

    def __init__(self, show: Emit) -> None:
        self._show = show
        self._post: Post | None = None
        self._early: Speak | None = None
        self._lock = Lock()
        self._is_hushed = False
        self._voice: subprocess.Popen[bytes] | None = None
        self._thread: Thread | None = None
        self._faults_told: set[str] = set()

    def __enter__(self) -> "Speaker":
        return self

    def __exit__(self, *_: object) -> None:
        self._hush()
        if self._thread:
            self._thread.join(_CLOSE_SECONDS)

    def post_to(self, post: Post) -> None:
        self._post = post
        if self._early:
            self._begin(self._early, post)

    def show(self, event: Event) -> None:
        self._show(event)
        if isinstance(event, Speak):
            self._is_hushed, self._early = False, event
            if self._post:
                self._begin(event, self._post)
        elif isinstance(event, Hush):
            self._hush()

    def _begin(self, speak: Speak, post: Post) -> None:
        post(Session.start_speaking)
        self._thread = Thread(target=self._play, args=(speak, post), name="voice", daemon=True)
        self._thread.start()

    def _hush(self) -> None:
        with self._lock:
            self._is_hushed = True
            if self._voice:
                self._voice.kill()

    def _play(self, speak: Speak, post: Post) -> None:
        try:
            faults = [speak.tone and _sound(speak.tone), speak.text and self._say(speak)]
            for fault in set(filter(None, faults)) - self._faults_told:
                self._faults_told.add(fault)
                post(self._telling(fault))
        finally:
            post(Session.stop_speaking)

    def _telling(self, fault: str) -> Callable[[Session], None]:
        return lambda _: self._show(Error(fault))

    def _say(self, speak: Speak) -> str | None:
        """What went wrong, if anything did."""
        command, quiet = command_for(speak), subprocess.DEVNULL
        try:
            with self._lock:
                if self._is_hushed:
                    return None
                self._voice = voice = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet
                )
        except OSError:
            return f"There is no voice to speak with; {how_to_get_one()}"
        voice.communicate(input_for(speak))
        if voice.returncode and not self._is_hushed:
            return f"{command[0]} could not speak. If it has no voice for this language, {how_to_get_one()}"
        return None


def _sound(tone: Tone) -> str | None:
    try:
        play(samples_of(tone))
    except AudioError as error:
        return f"There will be no tones: {error}"
    return None
