"""RND and RANDOMIZE."""

from collections import deque
from random import Random

# ECMA-55 wants the same numbers in every run until RANDOMIZE.
DEFAULT_SEED = 1
_MOST_SEEDS_KEPT = 1000


class Randomness:
    def __init__(self, seed: int | None) -> None:
        self._seed = DEFAULT_SEED if seed is None else seed
        self._generator = Random(self._seed)
        # With a seed, RANDOMIZE still differs from run to run, but in a way that can be replayed.
        self._fresh_seeds = Random(None if seed is None else f"randomize {seed}")
        self.draw = self._generator.random
        self._last: float | None = None
        self.repeats = False
        """Whether the next run's RANDOMIZEs take the seeds of the last run's."""
        self._seeds: list[int | str] = []
        self._repeated: deque[int | str] = deque()

    def restart(self) -> None:
        self._seeds = self._seeds if self.repeats else []
        self._repeated, self.repeats = deque(self._seeds), False
        self._last = None
        self._generator.seed(self._seed)

    def randomize(self, seed: float | None = None) -> None:
        chosen = self._fresh_seeds.getrandbits(64) if seed is None else repr(seed)
        if self._repeated:
            chosen = self._repeated.popleft()
        elif len(self._seeds) < _MOST_SEEDS_KEPT:
            self._seeds.append(chosen)
        self._generator.seed(chosen)

    def draw_with(self, argument: float) -> float:
        """RND(X). A negative X starts the sequence that belongs to it."""
        if argument < 0.0:
            self._generator.seed(repr(argument))
        return self.draw()

    def draw_or_repeat(self, argument: float = 1.0) -> float:
        """GW-BASIC's RND, where RND(0) gives the last number again."""
        if argument or self._last is None:
            self._last = self.draw_with(argument)
        return self._last
