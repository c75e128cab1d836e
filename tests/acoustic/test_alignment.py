from itertools import groupby, product

import numpy as np
import pytest

from spokenbasic.acoustic.alignment import AlignmentError, align, widen


def path_of(spans, labels, frames):
    path = np.zeros(frames, int)
    for (first, last), label in zip(spans, labels, strict=True):
        path[first:last] = label
    return path


def spelled(path):
    return [label for label, _ in groupby(path) if label]


@pytest.mark.parametrize("seed", range(20))
def test_the_path_is_the_cheapest_that_spells_the_phones(seed):
    random = np.random.default_rng(seed)
    costs, labels = random.random((6, 3)), random.integers(1, 3, random.integers(0, 4)).tolist()
    spelling = (path for path in product(range(3), repeat=6) if spelled(path) == labels)
    found = path_of(align(costs, labels), labels, 6)
    assert spelled(found) == labels
    assert costs[range(6), found].sum() == pytest.approx(min(costs[range(6), p].sum() for p in spelling))


def test_a_doubled_phone_needs_a_gap_between():
    with pytest.raises(AlignmentError, match="2 phones do not fit in 2 frames"):
        align(np.zeros((2, 2)), [1, 1])


def test_widening_shares_short_gaps_and_leaves_pauses():
    assert widen(np.array([[1, 2], [4, 5], [30, 31]]), 33).tolist() == [[0, 3], [3, 9], [26, 33]]
