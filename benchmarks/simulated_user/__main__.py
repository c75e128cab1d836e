"""Dictates programs through the real listener, and mends each error by voice until the listing is exact.

    python -m benchmarks.simulated_user [--classics FOLDER | --unnumbered] [--noise KITCHEN.opus]

The voices are SVOX Pico's (the `bench` extra), which the model has not heard. Five programs are the project's
own; --classics adds the five smallest of a folder that have 20 to 100 lines, all of which can be said.
--unnumbered takes ten programs without line numbers instead, with blocks, procedures and files.
"""

import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from random import Random

import click
import numpy as np
from tabulate import tabulate

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.row_user import RowUser
from benchmarks.simulated_user.user import SimulatedUser, Tally
from benchmarks.simulated_user.wording import Wording
from benchmarks.unheard_voices import Voice, pico_voices, piper_voices, respelled
from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio
from spokenbasic.basic import BasicError, Program
from spokenbasic.editor.listed import check_listed, listed
from spokenbasic.language import Recognizer
from spokenbasic.session import Session, Setup

PROGRAMS = Path(__file__).parents[1] / "scripts" / "dictated"
UNNUMBERED_PROGRAMS = PROGRAMS.with_name("unnumbered")
CLASSICS = 5
SIZES = range(20, 101)
ROOM_LEVEL = 0.001
READING_SECONDS = 1.5
LONGEST_WAIT_SECONDS = 12
TARGETS = {"quiet": 1.1, "noise": 1.4}
UNNUMBERED_TARGETS = TARGETS | {"quiet": 1.15}
_BLOCK = SAMPLE_RATE // 10

Scripts = dict[str, str]


class Speaker:
    """Speaks into a session over a background that never stops, and waits until the screen has answered."""

    def __init__(
        self, voice: Voice, background: Samples, session: Session, reader: Reader, trace: bool
    ) -> None:
        self._voice, self._background, self._trace = voice, background, trace
        self._session, self._reader = session, reader
        self._random, self._place = Random(0), 0
        self._wait(READING_SECONDS)

    def __call__(self, words: str) -> None:
        self._play(self._voice(_pronounced(words), self._random.uniform(0.85, 1.05)))
        self._wait(READING_SECONDS)
        for _ in range(LONGEST_WAIT_SECONDS * 2):
            if self._session.is_hearing or self._session.words_so_far:
                self._wait(0.5)
        if self._trace:
            print(
                f'"{words}"',
                *(f"    {each.look.value}: {each.text}" for each in self._reader.turn),
                sep="\n",
                flush=True,
            )

    def _wait(self, seconds: float) -> None:
        self._play(np.zeros(round(seconds * SAMPLE_RATE), np.float32))

    def _play(self, samples: Samples) -> None:
        places = np.arange(self._place, self._place + len(samples)) % len(self._background)
        mixed, self._place = (
            (samples + self._background[places]).astype(np.float32),
            self._place + len(samples),
        )
        for start in range(0, len(mixed), _BLOCK):
            self._session.feed(mixed[start : start + _BLOCK])
            self._session.advance()


def _pronounced(words: str) -> str:
    """Within a string or remark, "a" is the article, unless it is spelled."""
    said, in_text, spelling = [], False, False
    for word in words.split():
        in_text = word in ("quote", "remark", "rem") or (in_text and word != "unquote")
        spelling = word == "spell" or (spelling and len(word) == 1)
        said.append(respelled(word, article=in_text and not spelling))
    return " ".join(said)


def scripts_of(path: Path, wording: Wording) -> Scripts | None:
    """Words for each line; None if the program is of another size, or has a line that cannot be entered."""
    scripts: Scripts = {}
    try:
        program = Program.from_file(path)
        is_suitable = len(program) in SIZES and program.is_numbered != wording.unnumbered
        for line in map(listed, program.lines if is_suitable else ()):
            check_listed(line, program)
            if (words := wording.plainly(line, [*scripts])) is None:
                return None
            scripts[line] = words
    except BasicError:
        return None
    return scripts or None


def sayable(paths: list[Path], wording: Wording) -> Iterator[tuple[str, Scripts]]:
    return ((path.name, scripts) for path in paths if (scripts := scripts_of(path, wording)))


def background_for(voice: Voice, noise: Samples | None, snr: float) -> Samples:
    if noise is None:
        return np.random.default_rng(0).normal(0, ROOM_LEVEL, 10 * SAMPLE_RATE).astype(np.float32)
    power = speech_power(voice("ten let x equals three plus four", 1.0))
    return noise * np.float32(np.sqrt(power / np.mean(np.square(noise)) / 10 ** (snr / 10)))


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--classics", type=click.Path(exists=True, file_okay=False, path_type=Path), metavar="FOLDER")
@click.option("--noise", type=click.Path(exists=True, path_type=Path), help="Also dictate in this noise.")
@click.option(
    "--piper", type=click.Path(exists=True, path_type=Path), metavar="VOICE.onnx", help="In place of Pico."
)
@click.option("--unnumbered", is_flag=True, help="Dictate programs without line numbers.")
@click.option("--snr", default=10.0, show_default=True, help="In dB.")
@click.option("--quiet/--no-quiet", default=True, help="Dictate in a quiet room.")
@click.option("--trace", is_flag=True, help="Print each utterance, and what the screen answered.")
def main(
    files: tuple[Path, ...],
    classics: Path | None,
    noise: Path | None,
    piper: Path | None,
    unnumbered: bool,
    snr: float,
    quiet: bool,
    trace: bool,
) -> None:
    wording, recognizer = Wording(unnumbered), Recognizer()
    voices, user = piper_voices(piper) if piper else pico_voices(), RowUser if unnumbered else SimulatedUser
    own, targets = (UNNUMBERED_PROGRAMS, UNNUMBERED_TARGETS) if unnumbered else (PROGRAMS, TARGETS)
    programs = list(sayable([*files] or sorted(own.glob("*.bas")), wording))
    listings = sorted(
        classics.glob("*.bas") if classics else (), key=lambda path: (path.stat().st_size, path)
    )
    programs += islice(sayable(listings, wording), CLASSICS)
    if not programs:
        raise click.ClickException("no program has 20 to 100 lines that can all be said")
    rooms = {"quiet": None} if quiet else {}
    rows, are_met = [], True
    for room, sound in (rooms | ({"noise": read_audio(noise)} if noise else {})).items():
        tally = Tally()
        for (name, scripts), (speaker, voice) in zip(programs, cycle(voices.items()), strict=False):
            with tempfile.TemporaryDirectory() as folder:
                reader, before = Reader(), tally.utterances
                setup = Setup(folder=Path(folder), has_microphone=True, reports_state=False)
                session = Session(reader.see, setup, recognizer=recognizer)
                speak = Speaker(voice, background_for(voice, sound, snr), session, reader, trace)
                user(scripts, wording, reader, session).write_program(speak, tally)
            print(
                f"{room}, {name}, {speaker}: {len(scripts)} lines, {tally.utterances - before} utterances",
                flush=True,
            )
        for line in tally.unmended:
            print(f"{room}, given up: {line}")
        rate, right = tally.utterances / tally.lines, tally.edits_as_meant
        rows += [
            [room, "programs finished", f"{tally.finished} of {tally.programs}", "all"],
            [room, "utterances a line", f"{rate:.2f} over {tally.lines} lines", f"at most {targets[room]}"],
            [room, "editing commands that did what was meant", f"{right} of {tally.edits}", "97%"],
            [room, "utterances that changed a line unannounced", str(tally.unannounced), "none"],
        ]
        are_met &= tally.finished == tally.programs and rate <= targets[room]
        are_met &= right >= 0.97 * tally.edits and not tally.unannounced
    print(tabulate(rows, ["room", "measure", "result", "target"]))
    raise SystemExit(0 if are_met else 1)


if __name__ == "__main__":
    main()
