"""The parts of `benchmarks.repl_targets` that run faster than real time."""

import os
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, groupby
from pathlib import Path

import numpy as np
from tabulate import tabulate

from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio
from spokenbasic.audio.microphone import BACKLOG_SECONDS, Microphone
from spokenbasic.evaluation.manifest import Clip
from spokenbasic.evaluation.matching import same_line
from spokenbasic.language import Context, Recognizer
from spokenbasic.session import Session, Setup
from spokenbasic.sessions import RecordedUtterance, read_session
from spokenbasic.terminal.live import LiveLoop, Signal

ROOM_LEVEL = 0.001
SECONDS_BETWEEN_LINES = 15
MAX_GROWTH_MEGABYTES = 3


@dataclass(frozen=True)
class Figure:
    name: str
    value: str
    target: str
    met: bool


def report(figures: Sequence[Figure]) -> None:
    """Print the table, and exit with 1 if a target was missed."""
    rows = [(each.name, each.value, each.target, "" if each.met else "MISSED") for each in figures]
    print(tabulate(rows, ["measure", "result", "target", ""], "github", disable_numparse=True))
    sys.exit(0 if all(each.met for each in figures) else 1)


def room(seconds: float) -> Samples:
    """A quiet room: hiss at -60 dB."""
    return np.random.default_rng(0).normal(0, ROOM_LEVEL, round(seconds * SAMPLE_RATE)).astype(np.float32)


def numbered(clips: Sequence[Clip]) -> list[Clip]:
    """Unnumbered lines would run, and the time would be the program's."""
    return [clip for clip in clips if (clip.text or "")[:1].isdigit()]


def _ignore(event: object) -> None:
    """Only the recording and the clock are looked at."""


def resident_megabytes(process: int | str = "self") -> float:
    return int(Path(f"/proc/{process}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


class _HourOfSpeech(Microphone):
    """Gives blocks as fast as the loop takes them, and notes memory and the longest wait."""

    def __init__(self, lines: list[Samples], loop: LiveLoop) -> None:
        super().__init__()
        self._lines, self._loop = lines, loop
        self.megabytes: list[float] = []
        self.longest_wait = 0.0

    def listen(self) -> Iterator[Samples]:
        for _, line in zip(range(3600 // SECONDS_BETWEEN_LINES), cycle(self._lines)):
            stretch = room(SECONDS_BETWEEN_LINES)
            stretch[: len(line)] += line[: len(stretch)]
            for block in stretch.reshape(-1, SAMPLE_RATE // 10):
                offered = time.perf_counter()
                yield block
                self.longest_wait = max(self.longest_wait, time.perf_counter() - offered)
            self.megabytes.append(resident_megabytes())
        self._loop.post(Signal.STOP)


def measure_hour(clips: Sequence[Clip], folder: Path) -> list[Figure]:
    os.environ["SPOKENBASIC_STATE"] = str(folder / "state")
    setup = Setup(folder=folder, record=folder / "session", keeps_journal=True, reports_state=False)
    session = Session(_ignore, setup)
    loop = LiveLoop(session, _ignore)
    hour = _HourOfSpeech([read_audio(clip.audio) for clip in numbered(clips)[:40]], loop)
    loop.run(hour)
    session.close(keep_journal=False)
    # Every line has been heard once after a quarter of the hour.
    _, second, _, last = (max(quarter) for quarter in np.array_split(hour.megabytes, 4))
    wait = hour.longest_wait
    return [
        Figure(
            "an hour: peak memory in its second and last quarters",
            f"{second:.0f} MB, {last:.0f} MB",
            "no growth",
            last - second < MAX_GROWTH_MEGABYTES,
        ),
        Figure(
            "an hour: longest wait of a block",
            f"{wait:.2f} s",
            f"under the {BACKLOG_SECONDS} s that drops one",
            wait < BACKLOG_SECONDS,
        ),
    ]


def measure_joined(clips: Sequence[Clip], folder: Path) -> list[Figure]:
    recognizer = Recognizer()
    split = joined = single = 0
    for number, (_, group) in enumerate(groupby(clips, lambda clip: clip.session)):
        program = list(group)
        sounds = [read_audio(clip.audio) for clip in program]
        found = _utterances_of_each(sounds, recognizer, folder / str(number))
        context = Context()
        for clip, sound, utterances in zip(program, sounds, found, strict=True):
            context = context.after(alone := recognizer.recognize(sound, context))
            single += same_line(clip.text or "", alone.text or "")
            is_its_own = len(utterances) == 1 and sum(utterances[0] in others for others in found) == 1
            split += is_its_own
            joined += is_its_own and same_line(clip.text or "", utterances[0].heard.text or "")
    total = len(clips)
    return [
        Figure(
            "joined programs: lines split at the right places", f"{split} of {total}", "all", split == total
        ),
        Figure(
            "joined programs: lines right",
            f"{joined} of {total}",
            f"as clip by clip ({single}), within 1%",
            joined >= single - total / 100,
        ),
    ]


def _utterances_of_each(
    sounds: list[Samples], recognizer: Recognizer, folder: Path
) -> list[list[RecordedUtterance]]:
    """Play the clips with 1 s gaps as `--audio` does. Gives, for each, the utterances that overlap it."""
    gap = np.zeros(SAMPLE_RATE, np.float32)
    setup = Setup(folder=folder, record=folder, reports_state=False)
    with Session(_ignore, setup, recognizer=recognizer) as session:
        session.play([np.concatenate([piece for sound in sounds for piece in (sound, gap)])])
    utterances = read_session(folder).utterances
    lengths = np.array([len(sound) for sound in sounds]) / SAMPLE_RATE
    ends = np.cumsum(lengths + 1) - 1
    return [
        [each for each in utterances if each.start < end and each.end > end - length]
        for end, length in zip(ends, lengths, strict=True)
    ]
