import numpy as np
import pytest

from spokenbasic.language.weights import probability
from spokenbasic.training.ranker.fitting import Choices, yes_or_no

KNOWN = {"gain": 1.5, "cost": -0.08, "idle": 0.0}
SPREADS = np.array([1.0, 10.0, 1.0])


def drawn(seed, count, pooled=False):
    """Choices made by the known weights. With `pooled`, only the pair that the choice fell in is told."""
    chance, choices = np.random.default_rng(seed), []
    for _ in range(count):
        rows = chance.normal(0, SPREADS, (chance.integers(3, 7), len(KNOWN)))
        chosen = (rows @ [*KNOWN.values()] + chance.gumbel(size=len(rows))).argmax()
        size = 2 if pooled else 1
        choices.append(
            [
                (dict(zip(KNOWN, row, strict=True)), at // size == chosen // size)
                for at, row in enumerate(rows)
            ]
        )
    return choices


@pytest.mark.parametrize("pooled", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_it_recovers_the_weights_that_made_the_choices(seed, pooled):
    fitted = Choices(drawn(seed, 3000, pooled)).fit()
    errors = np.array([fitted[name] - weight for name, weight in KNOWN.items()])
    assert max(abs(errors * SPREADS)) < 0.15


def test_the_gradient_is_that_of_the_loss():
    choices, weights = Choices(drawn(0, 30, pooled=True)), np.array([0.1, -0.3, 0.5])
    slopes = [(choices.loss(weights + d)[0] - choices.loss(weights - d)[0]) / 2e-6 for d in 1e-6 * np.eye(3)]
    assert choices.loss(weights)[1] == pytest.approx(slopes, rel=1e-4)


def test_a_choice_with_no_right_option_teaches_nothing():
    choices, hopeless = drawn(0, 50), [({"gain": 9.0}, False), ({"odd": 1.0}, False)]
    assert Choices([*choices, hopeless]).fit() == Choices(choices).fit()


def test_a_feature_can_be_left_out():
    fitted = Choices(drawn(0, 300)).fit(without={"gain"})
    assert fitted["gain"] == 0 > fitted["cost"]


def test_yes_or_no_gives_the_share_of_yes():
    weights = Choices([yes_or_no({"always": 1}, turn % 5 > 0) for turn in range(1000)]).fit()
    assert probability({"always": 1}, weights) == pytest.approx(0.8, abs=0.01)
