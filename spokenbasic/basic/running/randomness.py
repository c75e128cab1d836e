"""RND and RANDOMIZE."""

from random import Random

# ECMA-55 wants the same numbers in every run until RANDOMIZE.
DEFAULT_SEED = 1


class Randomness:
    def __init__(self, seed: int | None) -> None:
        self._seed = DEFAULT_SEED if seed is None else seed
        self._generator = Random(self._seed)
        # With a seed, RANDOMIZE still differs from run to run, but in a way that can be replayed.
        self._fresh_seeds = Random(None if seed is None else f"randomize {seed}")
        self.draw = self._generator.random
        self._last: float | None = None

    def restart(self) -> None:
        self._last = None
        self._generator.seed(self._seed)

    def randomize(self, seed: float | None = None) -> None:
        self._generator.seed(self._fresh_seeds.getrandbits(64) if seed is None else repr(seed))

    def draw_with(self, argument: float) -> float:
        """RND(X). A negative X starts the sequence that belongs to it."""
        if argument < 0.0:
            self.randomize(argument)
        return self.draw()

    def draw_or_repeat(self, argument: float = 1.0) -> float:
        """GW-BASIC's RND, where RND(0) gives the last number again."""
        if argument or self._last is None:
            self._last = self.draw_with(argument)
        return self._last
