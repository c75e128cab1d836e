"""Rooms and users' voices for one trial after another. Those that served for tuning are kept apart."""

from collections.abc import Callable
from functools import wraps
from itertools import cycle
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import click

from benchmarks.listening.sounds import at_level
from benchmarks.read_back.loudspeaker import rooms_in
from benchmarks.read_back.room import Room, Synthesizer
from benchmarks.unheard_voices import pico_voices, warped
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.language import Recognizer

_TUNING_VOICES = [("en-US-1.0", 1.0), ("en-GB-0.84", 1.0)]
_OTHER_VOICES = [("en-GB-1.0", 1.0), ("en-US-0.84", 1.0), ("en-US-1.0", 1.1), ("en-GB-1.0", 0.92)]


class Trials:
    def __init__(self, rooms: Path | None, tuning: bool, seed: int, folder: Path) -> None:
        self._recognizer, self._rooms, self._folder = Recognizer(), rooms_in(rooms, tuning), folder
        self._voices = cycle(_TUNING_VOICES if tuning else _OTHER_VOICES)
        self.random = Random(2 * seed + tuning)

    def room(self, synthesize: Synthesizer | None, up_db: float, gives_samples: bool = True) -> Room:
        seed = self.random.getrandbits(32)
        return Room(
            self._recognizer,
            synthesize,
            self._folder,
            up_db,
            seed=seed,
            rooms=self._rooms,
            gives_samples=gives_samples,
        )

    def said(self, words: str) -> Samples:
        voice, warp = next(self._voices)
        return at_level(
            warped(pico_voices()[voice](words, self.random.uniform(0.85, 1.05)), SAMPLE_RATE, warp)
        )


def conditions(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command its `trials`."""

    @click.option(
        "--rooms",
        type=click.Path(exists=True, file_okay=False, path_type=Path),
        help="Impulse responses; or else they are made up.",
    )
    @click.option(
        "--tuning", is_flag=True, help="Use the rooms, voices and seeds that the numbers were chosen on."
    )
    @click.option("--seed", default=1, show_default=True)
    @wraps(command)
    def with_trials(rooms: Path | None, tuning: bool, seed: int, **options: object) -> None:
        with TemporaryDirectory() as folder:
            command(trials=Trials(rooms, tuning, seed, Path(folder)), **options)

    return with_trials
