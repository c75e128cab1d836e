"""A session in a room whose loudspeaker the microphone hears."""

import io
import subprocess
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
import soxr

from benchmarks.listening.sounds import silence
from benchmarks.read_back.loudspeaker import Loudspeaker, rooms_in
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.capture import BLOCK_SECONDS, UNHURRIED_BLOCKS
from spokenbasic.audio.tones import square_wave
from spokenbasic.language import Recognizer
from spokenbasic.session import Session, Setup
from spokenbasic.session.events import (
    Event,
    Heard,
    Hush,
    KeyHeard,
    Rejection,
    Reply,
    Sound,
    SoundStopped,
    Speak,
)
from spokenbasic.session.speaking.tones import samples_of

Synthesizer = Callable[[str], Samples]
_STEP = round(BLOCK_SECONDS * SAMPLE_RATE)
_SLICES_A_STEP = 6
_HISS = (3e-4, 1e-3, 2e-3)  # 44 to 28 dB below the user
_MOST_TO_OPEN_SECONDS = 0.1
_NOTES_LEAD_SECONDS = 0.05  # as in the terminal
_LONGEST_SECONDS = 300
_REACTION_SECONDS = 0.3


@cache
def espeak(text: str) -> Samples:
    command = ["espeak-ng", "--stdin", "--stdout", "-v", "en-us"]
    wav = subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout
    samples, rate = soundfile.read(io.BytesIO(wav), dtype="float32")
    return soxr.resample(samples, rate, SAMPLE_RATE)


def note(hertz: float, seconds: float) -> Samples:
    return (square_wave(hertz, 0, round(seconds * SAMPLE_RATE), SAMPLE_RATE) / 2**15).astype(np.float32)


class Room:
    def __init__(
        self,
        recognizer: Recognizer,
        synthesize: Synthesizer | None,
        folder: Path,
        up_db: float = 0,
        *,
        seed: int = 0,
        rooms: list[Samples] | None = None,
        gives_samples: bool = True,
    ) -> None:
        """The read-back, or without a voice the notes, reach the microphone `up_db` above the user's level.

        The seed chooses the room, the latency, the drift and the hiss. The browser's voice gives no samples.
        """
        self._synthesize, self._gives_samples = synthesize, gives_samples
        self._random, rooms = np.random.default_rng(seed), rooms or rooms_in(None)
        scale = np.concatenate([note(hertz, 0.2) for hertz in np.geomspace(200, 1600, 12)])
        usual = synthesize("20, if X is greater than 5 then print the total") if synthesize else scale
        self._loudspeaker = Loudspeaker(rooms[self._random.integers(len(rooms))], self._random, usual, up_db)
        self._hiss = self._random.choice(_HISS)
        self.events: list[Event] = []
        self._unplayed, self._seconds = 0, 0.0
        self._voice: Samples | None = None
        self._notes = silence(0)
        self._gathered: list[Samples] = []
        setup = Setup(
            folder=folder,
            has_microphone=True,
            can_speak=True,
            reads_back=bool(synthesize),
            is_watched=True,
            clock=lambda: datetime(2001, 1, 1) + timedelta(seconds=self._seconds),
        )
        self.session = Session(self.events.append, setup, recognizer=recognizer)
        self.wait(1)

    @property
    def spoken(self) -> list[Speak]:
        return [each for each in self.events if isinstance(each, Speak)]

    @property
    def taken(self) -> list[Event]:
        """All that was taken for speech, even if it was rejected."""
        heard = (each for each in self.events if isinstance(each, Heard | KeyHeard | Rejection | Reply))
        return [each for each in heard if not isinstance(each, Reply) or each.heard]

    def say(self, samples: Samples) -> None:
        session = self.session
        for block in np.pad(samples, (0, -len(samples) % _STEP)).reshape(-1, _STEP):
            hiss = self._random.normal(0, self._hiss, _STEP).astype(np.float32)
            self._gathered.append(block + self._loudspeaker.heard(self._next_played()) + hiss)
            if session.needs_sound_at_once or len(self._gathered) == UNHURRIED_BLOCKS:
                session.feed(np.concatenate(self._gathered))
                self._gathered = []
            for count in range(_SLICES_A_STEP):
                self._seconds += BLOCK_SECONDS / _SLICES_A_STEP
                if session.is_idle or not count:
                    session.advance()

    def wait(self, seconds: float) -> None:
        self.say(silence(seconds))

    def wait_for_a_remark(self) -> None:
        while self._voice is None:
            self.wait(BLOCK_SECONDS)

    def wait_for_a_pause(self) -> None:
        """Until somebody would have noticed that a remark has ended."""
        self.wait_for_a_remark()
        while self._voice is not None:
            self.wait(BLOCK_SECONDS)
        self.wait(_REACTION_SECONDS)

    def hear_it_out(self) -> None:
        """Until the session has been silent for a second."""
        session, quiet = self.session, 0.0
        for _ in range(round(_LONGEST_SECONDS / BLOCK_SECONDS)):
            self.wait(BLOCK_SECONDS)
            is_busy = session.is_speaking or session.is_hearing or session.words_so_far
            if (quiet := 0.0 if is_busy else quiet + BLOCK_SECONDS) >= 1:
                return

    def _next_played(self) -> Samples:
        events, self._unplayed = self.events[self._unplayed :], len(self.events)
        for event in events:
            self._obey(event)
        block = silence(BLOCK_SECONDS)
        block[: len(self._notes)], self._notes = self._notes[:_STEP], self._notes[_STEP:]
        if (voice := self._voice) is not None:
            block[: len(voice)] += voice[:_STEP]
            self._voice = voice[_STEP:] if len(voice) > _STEP else None
            if self._voice is None:
                self.session.stop_speaking()
        return block

    def _obey(self, event: Event) -> None:
        if isinstance(event, Speak):
            samples = self._sound_of(event)
            self.session.start_speaking(samples if self._gives_samples else None)
            # A player ends when its buffer is empty, but the microphone's is not.
            before, after = self._random.uniform(0, _MOST_TO_OPEN_SECONDS), self._loudspeaker.latency / 2
            self._voice = np.concatenate([silence(before), samples, silence(after)])
        elif isinstance(event, Hush) and self._voice is not None:
            self._voice = self._voice[:0]
        elif isinstance(event, Sound):
            before = self._notes if len(self._notes) else silence(_NOTES_LEAD_SECONDS)
            self._notes = np.concatenate([before, *(note(each.hertz, each.seconds) for each in event.notes)])
        elif isinstance(event, SoundStopped):
            self._notes = silence(0)

    def _sound_of(self, speak: Speak) -> Samples:
        sounds = [samples_of(speak.tone)] if speak.tone else []
        if self._synthesize and any(map(str.isalnum, speak.text)):
            sounds.append(self._synthesize(speak.text))
        return np.concatenate([silence(0), *sounds])
