"""Plays a session's `Speak` events, on a thread of its own, and tells the session when each has ended."""

import subprocess
import threading
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock, Thread

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, AudioError, Samples
from spokenbasic.audio.playing import output_rate, play_at
from spokenbasic.audio.samples import NO_SAMPLES
from spokenbasic.session import Session
from spokenbasic.session.events import Emit, Error, Event, Hush, Speak
from spokenbasic.session.speaking.tones import samples_of
from spokenbasic.terminal.live import Post
from spokenbasic.terminal.system_voice import WAV_NAME, command_for, how_to_get_one, input_for

_CLOSE_SECONDS = 1.0


class Speaker:
    """`show` passes every event on. Nothing is played before `post_to`."""

    def __init__(self, show: Emit) -> None:
        self._show = show
        self._post: Post | None = None
        self._early: Speak | None = None
        self._lock = Lock()
        self._hushed = threading.Event()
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
            self._hushed.clear()
            self._early = event
            if self._post:
                self._begin(event, self._post)
        elif isinstance(event, Hush):
            self._hush()

    def _begin(self, speak: Speak, post: Post) -> None:
        self._thread = Thread(target=self._speak, args=(speak, post), name="voice", daemon=True)
        self._thread.start()

    def _hush(self) -> None:
        with self._lock:
            self._hushed.set()
            if self._voice:
                self._voice.kill()

    def _speak(self, speak: Speak, post: Post) -> None:
        try:
            self._play(speak, post)
        except (AudioError, OSError) as error:
            if speak.tone:
                self._tell(f"There will be no tones: {error}")
            # The voice may have its own way to a loudspeaker.
            post(Session.start_speaking)
            if speak.text:
                self._run_voice(speak, None)
        finally:
            post(Session.stop_speaking)

    def _play(self, speak: Speak, post: Post) -> None:
        """The session is given the samples, so that it can take their echo out."""
        import soxr

        rate, sounds = output_rate(), [NO_SAMPLES]
        if speak.tone:
            sounds.append(soxr.resample(samples_of(speak.tone), SAMPLE_RATE, rate))
        if speak.text and (words := self._written_by_voice(speak)):
            sounds.append(soxr.resample(*words, rate))
        if len(samples := np.concatenate(sounds).clip(-1, 1)) and not self._hushed.is_set():
            post(partial(Session.start_speaking, samples=soxr.resample(samples, rate, SAMPLE_RATE)))
            play_at(samples, rate, self._hushed)

    def _written_by_voice(self, speak: Speak) -> tuple[Samples, int] | None:
        import soundfile

        with TemporaryDirectory(ignore_cleanup_errors=True) as folder, suppress(soundfile.SoundFileError):
            if self._run_voice(speak, folder):
                samples, rate = soundfile.read(Path(folder, WAV_NAME), dtype="float32", always_2d=True)
                return samples.mean(axis=1), rate
        return None

    def _run_voice(self, speak: Speak, folder: str | None) -> bool:
        """Whether it got to the end. Given a folder, it writes a file there and does not speak."""
        command, quiet = command_for(speak, to_file=bool(folder)), subprocess.DEVNULL
        try:
            with self._lock:
                if self._hushed.is_set():
                    return False
                self._voice = voice = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, cwd=folder
                )
        except OSError:
            self._tell(f"There is no voice to speak with; {how_to_get_one()}")
            return False
        voice.communicate(input_for(speak))
        if voice.returncode and not self._hushed.is_set():
            advice = how_to_get_one()
            self._tell(f"{command[0]} could not speak. If it has no voice for this language, {advice}")
        return voice.returncode == 0

    def _tell(self, fault: str) -> None:
        if self._post and fault not in self._faults_told:
            self._faults_told.add(fault)
            self._post(lambda _: self._show(Error(fault)))
