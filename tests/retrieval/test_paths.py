"""The doubling sweep against the listing of every path."""

from itertools import groupby, product

import numpy as np
import pytest

from spokenbasic.lexicon.graphs import Arc, Variant
from spokenbasic.retrieval.paths import LENGTH_BITS, Cheapest, Summed, Sweep
from spokenbasic.retrieval.tracks import STEPS_PER_NAT

LABELS = ("_", "a", "b", "c")
SEGMENTS = 6
WORDS = (
    (Variant((Arc((("a", 0.0),), skip=99), Arc((("b", 0.0),), skip=99))),),
    (Variant((Arc((("c", 0.0),), skip=99),)),),
)


def paths_to_the_end(costs):
    """The steps and length of each labelling that reads a b c, with one segment for a and one for c."""
    for length in range(3, SEGMENTS + 1):
        for inner in product(range(len(LABELS)), repeat=length - 2):
            if [label for label, _ in groupby(inner) if label] == [2]:
                yield int(costs[[1, *inner, 3], np.arange(SEGMENTS - length, SEGMENTS)].sum()), length


@pytest.mark.parametrize("seed", range(10))
def test_the_cheapest_path_and_the_sum_of_paths(seed):
    costs = np.random.default_rng(seed).integers(0, 40, (len(LABELS), SEGMENTS), np.uint8)
    durations = np.full(SEGMENTS, 0.024, np.float32)
    paths = list(paths_to_the_end(costs))

    cheapest = Sweep(LABELS, costs, durations, Cheapest()).follow(WORDS)[-1]
    assert divmod(cheapest, 2**LENGTH_BITS) == min(paths)

    summed = Sweep(LABELS, costs, durations, Summed(np.ones(SEGMENTS))).follow(WORDS)[-1]
    assert summed == pytest.approx(sum(np.exp(-steps / STEPS_PER_NAT) for steps, _ in paths))
