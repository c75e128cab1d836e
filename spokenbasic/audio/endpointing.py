"""Cutting a stream of samples into utterances as it arrives."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from spokenbasic.audio.activity import VoiceDetector
from spokenbasic.audio.samples import FRAME, FRAME_SECONDS, Samples, split_frames
from spokenbasic.audio.utterances import MAX_UTTERANCE_SECONDS

PAUSE_SECONDS = 0.32
"""Longer than the closure of a stop, yet short enough to show a line within 0.5 s of its last word."""
LEAD_SECONDS = 0.4
"""Kept from before the detector fires, since a word may open with a faint sound such as "f" or "th"."""

# A click fills one or two frames; the shortest word fills five or more.
_FRAMES_TO_START = 4
_FRAMES_TO_RESUME = 2
_MAX_FRAMES = round(MAX_UTTERANCE_SECONDS / FRAME_SECONDS)


@dataclass(frozen=True, eq=False)
class Utterance:
    """Speech with a little of the silence around it. Times are in seconds of the stream.

    Utterances never overlap, and two with a short pause between them join up without a gap.
    """

    samples: Samples
    start: float
    end: float
    speech_start: float
    speech_end: float
    too_long: bool = False
    """It was cut off at the limit for an utterance, not at a pause."""


class Endpointer:
    """Takes 16 kHz mono in blocks of any size. The result does not depend on where the blocks are cut."""

    def __init__(self, pause: float = PAUSE_SECONDS) -> None:
        self._pause_frames = max(1, round(pause / FRAME_SECONDS))
        self._detector = VoiceDetector()
        self._remainder: Samples = np.zeros(0, np.float32)
        self._lead: deque[Samples] = deque(maxlen=round(LEAD_SECONDS / FRAME_SECONDS) + _FRAMES_TO_START)
        self._open: list[Samples] = []
        self._clock = 0
        self._run = 0
        self._speech_start = 0
        self._speech_end = 0

    @property
    def time(self) -> float:
        """Seconds of the stream that have been judged."""
        return self._clock * FRAME_SECONDS

    @property
    def in_speech(self) -> bool:
        """Whether an utterance has begun and not yet ended."""
        return bool(self._open)

    def feed(self, block: Samples) -> list[Utterance]:
        """The utterances that end in this block."""
        samples = np.concatenate([self._remainder, block], dtype=np.float32)
        frames = split_frames(samples)
        self._remainder = samples[len(frames) * FRAME :].copy()
        steps = map(self._step, frames, self._detector.judge(frames))
        return [utterance for utterance in steps if utterance]

    def so_far(self) -> Utterance | None:
        """The open utterance as far as it has come."""
        return self._utterance() if self._open else None

    def flush(self) -> list[Utterance]:
        """End the open utterance, if there is one, as at the end of the stream. Feeding may go on."""
        return [self._close()] if self._open else []

    def _step(self, frame: Samples, is_speech: bool) -> Utterance | None:
        self._clock += 1
        self._run = self._run + 1 if is_speech else 0
        # A copy, so that one kept frame does not keep its whole block alive.
        (self._open if self._open else self._lead).append(frame.copy())
        if not self._open:
            if self._run >= _FRAMES_TO_START:
                self._begin()
            return None
        if self._run >= _FRAMES_TO_RESUME:
            self._speech_end = self._clock
        if len(self._open) >= _MAX_FRAMES:
            return self._close(too_long=True)
        paused = self._clock - self._speech_end >= self._pause_frames and not is_speech
        return self._close() if paused else None

    def _begin(self) -> None:
        self._open = list(self._lead)
        self._lead.clear()
        self._speech_start = self._clock - self._run
        self._speech_end = self._clock

    def _close(self, too_long: bool = False) -> Utterance:
        utterance = self._utterance(too_long)
        self._open = []
        self._run = 0
        return utterance

    def _utterance(self, too_long: bool = False) -> Utterance:
        samples = np.concatenate(self._open)
        return Utterance(
            samples=samples - samples.mean(),
            start=(self._clock - len(self._open)) * FRAME_SECONDS,
            end=self.time,
            speech_start=self._speech_start * FRAME_SECONDS,
            speech_end=self._speech_end * FRAME_SECONDS,
            too_long=too_long,
        )


def split_utterances(blocks: Iterable[Samples], pause: float = PAUSE_SECONDS) -> Iterator[Utterance]:
    """The utterances of a whole stream."""
    endpointer = Endpointer(pause)
    for block in blocks:
        yield from endpointer.feed(block)
    yield from endpointer.flush()
