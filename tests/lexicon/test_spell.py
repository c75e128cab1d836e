import random
import re

import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.lexicon.spell import SpellingError, spell

INVENTED = {
    "zorp": "Z AO R P",
    "blix": "B L IH K S",
    "mip": "M IH P",
    "snarf": "S N AA R F",
    "gribe": "G R AY B",
    "zoop": "Z UW P",
    "quib": "K W IH B",
    "fizbin": "F IH Z B IH N",
}


@pytest.mark.parametrize(("word", "phones"), INVENTED.items())
def test_invented_words_are_spelled_plainly_and_read_back(word, phones):
    assert spell(tuple(phones.split())) == word
    assert pronounce(word, "en")[0] == tuple(phones.split())


def test_any_phones_give_letters():
    rng = random.Random(1)
    english = PHONE_SETS["en"][1:]
    runs = [tuple(rng.choices(english, k=rng.randint(2, 10))) for _ in range(40)]
    for phones in runs + [(phone,) for phone in english]:
        assert re.fullmatch("[a-z]+", spell(phones))


@pytest.mark.parametrize("phones", [(), ("_",), ("k", "a")])
def test_other_symbols_are_refused(phones):
    with pytest.raises(SpellingError, match="not English phones"):
        spell(phones)
