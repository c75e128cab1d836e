"""What the parts share: their arguments, and how a share is set against its target."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

from benchmarks.listening.sounds import Sounds
from benchmarks.repl_offline import Figure
from spokenbasic.language import Recognizer

Case = TypeVar("Case")


@dataclass(frozen=True)
class Trials:
    recognizer: Recognizer
    sounds: Sounds
    limit: int | None
    seed: int

    def some(self, cases: Sequence[Case]) -> list[tuple[Case, str, Random]]:
        """The cases in a random order, up to the limit, each with a voice and random numbers of its own."""
        order, voices = Random(self.seed).sample(range(len(cases)), len(cases)), self.sounds.voices
        return [
            (cases[index], voices[place % len(voices)], Random(f"{self.seed} {index}"))
            for place, index in enumerate(order[: self.limit])
        ]


def missed(text: str) -> None:
    print(f"  {text}", file=sys.stderr, flush=True)


def at_least(name: str, count: int, total: int, share: float) -> Figure:
    return Figure(name, _share(count, total), f"{share:.0%}", count >= share * total)


def at_most(name: str, count: int, total: int, share: float) -> Figure:
    return Figure(
        name, _share(count, total), f"at most {share:.0%}" if share else "never", count <= share * total
    )


def _share(count: int, total: int) -> str:
    return f"{count} of {total} ({count / max(total, 1):.1%})"
