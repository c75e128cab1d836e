"""A session in a room whose loudspeaker the microphone hears."""

import io
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import soundfile
import soxr

from benchmarks.listening.sounds import at_level, silence
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.language import Recognizer
from spokenbasic.session import Session, Setup
from spokenbasic.session.events import Event, Hush, Speak
from spokenbasic.session.speaking.tones import samples_of

Synthesizer = Callable[[str], Samples]
STEP_SECONDS = 0.05
_STEP = round(STEP_SECONDS * SAMPLE_RATE)
_HISS = np.random.default_rng(0).normal(0, 3e-4, _STEP).astype(np.float32)
# From the player to the microphone's samples.
_DELAY = silence(0.15)
_LONGEST_SECONDS = 300
_REACTION_SECONDS = 0.3


def espeak(text: str) -> Samples:
    command = ["espeak-ng", "--stdin", "--stdout", "-v", "en-us"]
    wav = subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout
    samples, rate = soundfile.read(io.BytesIO(wav), dtype="float32")
    return soxr.resample(samples, rate, SAMPLE_RATE)


class Room:
    def __init__(
        self, recognizer: Recognizer, synthesize: Synthesizer, folder: Path, down_db: float = 0
    ) -> None:
        """The read-back reaches the microphone `down_db` below the user's level."""
        self._synthesize, self._down_db = synthesize, down_db
        self.events: list[Event] = []
        self._unplayed = 0
        self._on_its_way, self._playing = _DELAY, None
        setup = Setup(folder=folder, has_microphone=True, can_speak=True, reads_back=True)
        self.session = Session(self.events.append, setup, recognizer=recognizer)
        self.wait(1)

    @property
    def spoken(self) -> list[Speak]:
        return [each for each in self.events if isinstance(each, Speak)]

    def say(self, samples: Samples) -> None:
        samples = np.pad(samples, (0, -len(samples) % _STEP))
        for start in range(0, len(samples), _STEP):
            self.session.feed(samples[start : start + _STEP] + self._from_the_loudspeaker() + _HISS)
            self.session.advance()

    def wait(self, seconds: float) -> None:
        self.say(silence(seconds))

    def wait_for_a_pause(self) -> None:
        """Until somebody would have noticed that a remark has ended."""
        while self._playing is None:
            self.wait(STEP_SECONDS)
        while self._playing is not None:
            self.wait(STEP_SECONDS)
        self.wait(_REACTION_SECONDS)

    def hear_it_out(self) -> None:
        """Until the session has been silent for a second."""
        session, quiet = self.session, 0.0
        for _ in range(round(_LONGEST_SECONDS / STEP_SECONDS)):
            self.wait(STEP_SECONDS)
            is_busy = session.is_speaking or session.is_hearing or session.words_so_far
            if (quiet := 0.0 if is_busy else quiet + STEP_SECONDS) >= 1:
                return

    def _from_the_loudspeaker(self) -> Samples:
        events, self._unplayed = self.events[self._unplayed :], len(self.events)
        for event in events:
            if isinstance(event, Speak):
                self.session.start_speaking()
                self._playing = self._sound_of(event)
            elif isinstance(event, Hush) and self._playing is not None:
                self._playing = self._playing[:0]
        block = silence(STEP_SECONDS)
        if (playing := self._playing) is not None:
            block[: len(playing)] = playing[:_STEP]
            self._playing = playing[_STEP:] if len(playing) > _STEP else None
            if self._playing is None:
                self.session.stop_speaking()
        block, self._on_its_way = np.split(np.concatenate([self._on_its_way, block]), [_STEP])
        return block

    def _sound_of(self, speak: Speak) -> Samples:
        sounds = [samples_of(speak.tone)] if speak.tone else []
        if any(map(str.isalnum, speak.text)):
            sounds.append(self._synthesize(speak.text))
        return np.concatenate([silence(0), *(at_level(each, self._down_db) for each in sounds)])
