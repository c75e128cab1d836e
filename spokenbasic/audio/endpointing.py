"""Cutting a stream of samples into utterances as it arrives."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from spokenbasic.audio.activity import VoiceDetector
from spokenbasic.audio.prominence import Prominence
from spokenbasic.audio.samples import FRAME, FRAME_SECONDS, SAMPLE_RATE, SILENCE_DB, Samples, split_frames
from spokenbasic.audio.utterances import MAX_UTTERANCE_SECONDS

PAUSE_SECONDS = 0.32
"""Longer than the closure of a stop, yet short enough to show a line within 0.5 s of its last word."""
LEAD_SECONDS = 0.4
"""Kept from before the detector fires, since a word may open with a faint sound such as "f" or "th"."""

# A click fills one or two frames; the shortest word fills five or more.
_FRAMES_TO_START = 4
_FRAMES_TO_RESUME = 2
_MAX_FRAMES = round(MAX_UTTERANCE_SECONDS / FRAME_SECONDS)
_LEAD_FRAMES = round(LEAD_SECONDS / FRAME_SECONDS) + _FRAMES_TO_START

# The faint end of a word, such as the "s" of "x", may last 0.2 s after the detector has let go. A shorter
# quiet than 0.1 s may be the closure of a stop.
_FADING_FRAMES = round(0.2 / FRAME_SECONDS)
_QUIET_FRAMES = round(0.1 / FRAME_SECONDS)
_FADED = 10 ** (-45 / 10)
_AS_THE_ROOM = 10 ** (4 / 10)

# Behind other talk only the stressed syllables stand out, and they lie further apart than words do.
_UNSTRESSED_FRAMES = round(0.44 / FRAME_SECONDS)
_TRAILING_OFF_FRAMES = round(1.0 / FRAME_SECONDS)
# The end of such a wait goes to the next utterance, whose first word may already have begun.
_HANDED_ON_FRAMES = round(0.24 / FRAME_SECONDS)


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
    level: float = SILENCE_DB
    """Of its loudest syllable, in dB. Only an endpointer that goes by level measures it."""
    overtaken: bool = False
    """It ends because a much louder voice came in."""

    @property
    def speech_seconds(self) -> float:
        return self.speech_end - self.speech_start

    def between(self, start: float, end: float) -> "Utterance":
        """With only the samples between these times."""
        start, end = max(start, self.start), min(end, self.end)
        first, last = (round((time - self.start) * SAMPLE_RATE) for time in (start, end))
        return replace(self, samples=self.samples[first:last], start=start, end=end, too_long=False)


class Endpointer:
    """Takes 16 kHz mono in blocks of any size. The result does not depend on where the blocks are cut.

    With a `Prominence` it also goes by level: an utterance ends when its loudest voice does, though softer
    ones go on, and a new one begins when a much louder voice comes in.
    """

    def __init__(self, pause: float = PAUSE_SECONDS, prominence: Prominence | None = None) -> None:
        self._prominence = prominence
        self._pause_frames = max(1, round(pause / FRAME_SECONDS))
        self._detector = VoiceDetector()
        self._remainder: Samples = np.zeros(0, np.float32)
        self._lead: deque[Samples] = deque(maxlen=_LEAD_FRAMES)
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

    @property
    def speech_start(self) -> float:
        """Of the open utterance."""
        return self._speech_start * FRAME_SECONDS

    @property
    def silent_for(self) -> float:
        """Seconds since speech was last heard."""
        return (self._clock - self._speech_end) * FRAME_SECONDS

    @property
    def doubtful_lull(self) -> float:
        """Seconds for which speech has gone on that may or may not be in the loudest voice."""
        goes_on = self._open and self._speech_end == self._clock
        return self._prominence.since_surely_loud * FRAME_SECONDS if goes_on and self._prominence else 0.0

    @property
    def wait_in_talk(self) -> float:
        """The seconds without the loudest voice that end an utterance while others talk."""
        return self._patience(others_talk=True) * FRAME_SECONDS

    @property
    def has_faded(self) -> bool:
        """Whether the last word has died away, so that the rest of the pause adds nothing."""
        quiet = self._clock - self._speech_end
        if not self._open or not _QUIET_FRAMES <= quiet < _FADING_FRAMES:
            return bool(self._open) and quiet >= _FADING_FRAMES
        # Differences bring out the hiss of "s" and "f", which lies above the band that the detector hears.
        hiss = np.diff(self._open, axis=1).var(axis=1)
        return bool(hiss[-_QUIET_FRAMES:].max() <= max(hiss.max() * _FADED, hiss.min() * _AS_THE_ROOM))

    def feed(self, block: Samples, has_no_speech: bool = False) -> list[Utterance]:
        """The utterances that end in this block. `has_no_speech` overrules the detector."""
        samples = np.concatenate([self._remainder, block], dtype=np.float32)
        frames = split_frames(samples)
        self._remainder = samples[len(frames) * FRAME :].copy()
        voiced, levels = self._detector.judge_with_levels(frames)
        steps = map(self._step, frames, [False] * len(frames) if has_no_speech else voiced, levels)
        return [utterance for utterance in steps if utterance]

    def so_far(self) -> Utterance | None:
        """The open utterance as far as it has come."""
        return self._utterance() if self._open else None

    def end_in_lull(self, speech_end: float) -> Utterance:
        """End the open utterance, since its voice stopped at that time. Softer sound begins the next."""
        assert self._prominence
        ended = self._split(_HANDED_ON_FRAMES, _HANDED_ON_FRAMES, self._prominence)
        return replace(ended, speech_end=speech_end)

    def flush(self) -> list[Utterance]:
        """End the open utterance, if there is one, as at the end of the stream. Feeding may go on."""
        return [self._close()] if self._open else []

    def _step(self, frame: Samples, is_speech: bool, level: float) -> Utterance | None:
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
        if self._clock - self._speech_end >= self._pause_frames and not is_speech:
            return self._close()
        return self._step_by_level(self._prominence, level) if self._prominence else None

    def _step_by_level(self, prominence: Prominence, level: float) -> Utterance | None:
        is_peak = prominence.add(level)
        patience = self._patience(prominence.others_talk)
        if is_peak and (since := prominence.since_lull(patience)):
            before = self._split(since + _LEAD_FRAMES, since + _FRAMES_TO_START, prominence)
            return replace(before, overtaken=True)
        lull = prominence.since_loud
        if lull >= patience and self._speech_end == self._clock:
            return self.end_in_lull(self.time - (lull - _HANDED_ON_FRAMES) * FRAME_SECONDS)
        return None

    def _patience(self, others_talk: bool) -> int:
        """In frames without the loudest voice."""
        return self._pause_frames + (_UNSTRESSED_FRAMES if others_talk else _TRAILING_OFF_FRAMES)

    def _split(self, frames: int, speech_frames: int, prominence: Prominence) -> Utterance:
        """End the utterance some frames ago. They begin the next, which has speech in the last so many."""
        self._open, rest = self._open[:-frames], self._open[-frames:]
        end, first = (self._clock - frames) * FRAME_SECONDS, self._utterance(frames_ago=frames)
        self._open, self._speech_start = rest, self._clock - speech_frames
        return replace(first, speech_end=min(first.speech_end, end), level=prominence.keep_last(frames))

    def _begin(self) -> None:
        self._open = list(self._lead)
        self._lead.clear()
        self._speech_start = self._clock - self._run
        self._speech_end = self._clock

    def _close(self, too_long: bool = False) -> Utterance:
        utterance = self._utterance(too_long)
        self._open = []
        self._run = 0
        if self._prominence:
            self._prominence.keep_last(0)
        return utterance

    def _utterance(self, too_long: bool = False, frames_ago: int = 0) -> Utterance:
        samples, end = np.concatenate(self._open), self._clock - frames_ago
        return Utterance(
            samples=samples - samples.mean(),
            start=(end - len(self._open)) * FRAME_SECONDS,
            end=end * FRAME_SECONDS,
            speech_start=self._speech_start * FRAME_SECONDS,
            speech_end=self._speech_end * FRAME_SECONDS,
            too_long=too_long,
            level=self._prominence.peak if self._prominence else SILENCE_DB,
        )


def split_utterances(blocks: Iterable[Samples], pause: float = PAUSE_SECONDS) -> Iterator[Utterance]:
    """The utterances of a whole stream."""
    endpointer = Endpointer(pause)
    for block in blocks:
        yield from endpointer.feed(block)
    yield from endpointer.flush()
