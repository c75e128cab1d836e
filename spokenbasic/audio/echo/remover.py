"""The microphone's stream without the voice and the notes that are played. It does nothing while none are."""

from collections import deque
from functools import partial

import numpy as np

from spokenbasic.audio.echo.cancelling import Canceller
from spokenbasic.audio.echo.estimate import EchoEstimate
from spokenbasic.audio.echo.played import Played
from spokenbasic.audio.echo.spectra import hops
from spokenbasic.audio.echo.suppression import Stretch, Suppressor
from spokenbasic.audio.samples import NO_SAMPLES, SAMPLE_RATE, Samples
from spokenbasic.audio.tones import square_wave
from spokenbasic.audio.utterances import MAX_UTTERANCE_SECONDS

_LONGEST_NOTE_DELAY_SECONDS = 0.8
_LONGEST_VOICE_DELAY_SECONDS = 0.13  # the canceller has found it, but for the room's first reflections
_RINGING = round((_LONGEST_NOTE_DELAY_SECONDS + 0.8) * SAMPLE_RATE)
_REMEMBERED = 2 * SAMPLE_RATE
# A block is sent when it is full, or at once when sound begins. So its end is about the time of that sound.
_LONGEST_BLOCK, _BLOCK_MARGIN = round(0.3 * SAMPLE_RATE), round(0.05 * SAMPLE_RATE)
_RUNS_ON = round(0.1 * SAMPLE_RATE)
_OVERDRIVE = 0.05  # a small loudspeaker adds the even harmonics
_FULL_SCALE = 2**15
_TINY = 1e-12


class EchoRemover:
    """It may hold samples back, but gives as many as it takes."""

    def __init__(self) -> None:
        self._canceller = Canceller()
        self._voice_echo = EchoEstimate(_LONGEST_VOICE_DELAY_SECONDS)
        self._note_echo = EchoEstimate(_LONGEST_NOTE_DELAY_SECONDS)
        self._suppressor: Suppressor | None = None
        self._notes = Played()
        self._new_notes: list[tuple[float, float, float]] = []
        self._masked: deque[tuple[float, float, float]] = deque(maxlen=hops(MAX_UTTERANCE_SECONDS))
        """While there are notes, each stretch's time, and the energies removed and left."""
        self._recent: deque[Samples] = deque()
        self._fed = self._cancelled = self._given = self._remembered = self._rings_until = 0

    @property
    def time(self) -> float:
        """Seconds that have been fed."""
        return self._fed / SAMPLE_RATE

    @property
    def is_active(self) -> bool:
        return bool(self._suppressor or self._new_notes or self._canceller.is_active)

    @property
    def has_notes(self) -> bool:
        """Some sound, or may yet be heard."""
        return bool(self._notes.end) and self._cancelled < self._notes.end + _RINGING

    @property
    def has_found_voice(self) -> bool:
        """The echo of the latest voice has been found, and so is taken out."""
        return self._canceller.has_found

    def loudness_of_notes(self, start: float, end: float) -> float:
        """Between these times, in energy, over that of what was left."""
        within = [(removed, left) for time, removed, left in self._masked if start <= time <= end]
        removed, left = np.sum([(0.0, _TINY), *within], axis=0)
        return float(removed / left)

    def play_voice(self, samples: Samples | None) -> None:
        """None if its samples are not known."""
        self._canceller.play(samples)

    def stop_voice(self) -> None:
        self._canceller.stop()

    def play_note(self, wait: float, hertz: float, seconds: float) -> None:
        """It begins after `wait` seconds."""
        self._new_notes.append((wait, hertz, seconds))

    def stop_notes(self) -> None:
        self._new_notes.clear()
        self._notes.cut(self._fed + _RUNS_ON)

    def feed(self, block: Samples) -> list[Stretch]:
        self._place_new_notes(self._fed + max(min(len(block), _LONGEST_BLOCK) - _BLOCK_MARGIN, 0))
        self._fed += len(block)
        left, voice = self._canceller.feed(block)
        start, self._cancelled = self._cancelled, self._cancelled + len(left)
        if voice is not None:
            self._rings_until = self._cancelled + _RINGING // 4
        if self.has_notes or start < self._rings_until:
            played = [self._notes.read(start, len(left)), np.zeros_like(left) if voice is None else voice]
            stretches = self._started_suppressor().feed(left, played)
        else:
            stretches = [*self._stop_suppressing(), Stretch(left)]
        self._remember(stretches)
        return stretches

    def flush(self) -> list[Stretch]:
        """The samples that were held back. Some are yet to be cleaned, so they count as echo."""
        held = [each.samples for each in self._stop_suppressing()] + [self._canceller.flush()]
        self._cancelled = self._given = self._fed
        return [Stretch(np.concatenate(held), is_only_echo=True)]

    def _place_new_notes(self, now: int) -> None:
        if not self._new_notes:
            return
        # Blocks make `now` uneven, but the player runs each note on from the last.
        first_wait = self._new_notes[0][0]
        slip = self._notes.end - now - round(first_wait * SAMPLE_RATE)
        now += slip * (-_RUNS_ON * bool(first_wait) < slip < _RUNS_ON)
        self._notes.cut(now + round(first_wait * SAMPLE_RATE))
        for wait, hertz, seconds in self._new_notes:
            start = now + round(wait * SAMPLE_RATE)
            self._notes.add(start, round(seconds * SAMPLE_RATE), partial(_note, hertz))
        self._new_notes.clear()

    def _started_suppressor(self) -> Suppressor:
        if not self._suppressor:
            before = np.concatenate([NO_SAMPLES, *self._recent])
            self._suppressor = Suppressor(before, [self._note_echo, self._voice_echo])
        return self._suppressor

    def _stop_suppressing(self) -> list[Stretch]:
        suppressor, self._suppressor = self._suppressor, None
        if not suppressor:
            return []
        self._note_echo.forget_delay()
        return [Stretch(suppressor.held)]

    def _remember(self, stretches: list[Stretch]) -> None:
        for samples, _, removed in (each for each in stretches if len(each.samples)):
            if self.has_notes:
                self._masked.append((self._given / SAMPLE_RATE, removed, float(samples @ samples)))
            self._given += len(samples)
            self._recent.append(samples[-_REMEMBERED:].copy())
            self._remembered += len(self._recent[-1])
        while self._remembered > _REMEMBERED:
            self._remembered -= len(self._recent.popleft())


def _note(hertz: float, first: int, count: int) -> Samples:
    wave = square_wave(hertz, first, count, SAMPLE_RATE) + _OVERDRIVE * square_wave(
        2 * hertz, first, count, SAMPLE_RATE
    )
    return (wave / _FULL_SCALE).astype(np.float32)
