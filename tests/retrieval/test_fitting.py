"""The recipe recovers what made its data."""

import numpy as np
import pytest

from spokenbasic.training.search.recipe import Aligned, fit_units
from spokenbasic.training.search.scores import logistic_regression


def test_logistic_regression_finds_the_curve():
    random = np.random.default_rng(0)
    evidence = np.column_stack([np.ones(5000), random.uniform(0, 20, 5000)])
    right = random.random(5000) < 1 / (1 + np.exp(-evidence @ [4, -0.5]))
    assert logistic_regression(list(zip(evidence, right, strict=True))) == pytest.approx([4, -0.5], rel=0.1)


def test_gaussians_confusions_and_durations():
    random = np.random.default_rng(0)
    said = random.integers(0, 4, 4000)
    before, after = np.roll(said, 1), np.roll(said, -1)
    heard = np.where((said == 1) & (random.random(len(said)) < 0.25), 2, said)
    features = random.normal(size=(len(said), 3, 20)).astype(np.float32)
    features[:, :, 0] += np.array([0, 4, 5, 12])[said, None]
    aligned = Aligned(said, before, after, heard, 2 + 4 * ((said == 3) & (before == 1)), features)

    means, variances, confusions, durations = fit_units(aligned, 4)
    assert np.linalg.norm(means[1, :, -1] - means[1, 0, -1], axis=1) == pytest.approx([0, 4, 5, 12], abs=0.4)
    assert variances == pytest.approx(1, abs=0.3)
    assert confusions[1] == pytest.approx([0, 0.75, 0.25, 0], abs=0.05)
    assert durations[3, [1, 2, -1], -1] == pytest.approx([6, 2, 3], abs=0.3)
