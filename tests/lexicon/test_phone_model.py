import numpy as np
import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.phone_model import phone_trigram


def word_cost(phones, lang):
    labels = [0, 0, *map(PHONE_SETS[lang].index, phones.split()), 0]
    return phone_trigram(lang)[labels[:-2], labels[1:-1], labels[2:]].sum()


@pytest.mark.parametrize("lang", PHONE_SETS)
def test_every_context_has_a_distribution(lang):
    costs = phone_trigram(lang)
    assert (costs.shape, costs.dtype) == ((len(PHONE_SETS[lang]),) * 3, np.float32)
    assert np.allclose(np.exp(-costs).sum(axis=2), 1, atol=0.06)


@pytest.mark.parametrize(
    ("lang", "wordlike", "shuffled"), [("en", "B L AO R F", "L B F R AO"), ("ja", "k o N p a", "N k p o a")]
)
def test_a_wordlike_order_is_cheaper(lang, wordlike, shuffled):
    assert word_cost(wordlike, lang) + 5 < word_cost(shuffled, lang)
