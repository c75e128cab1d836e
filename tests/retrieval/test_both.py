"""How two models' evidence is combined, on archives made from written phones."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.retrieval.archive import Archive
from spokenbasic.retrieval.index import Index
from spokenbasic.retrieval.queries import text_query
from spokenbasic.retrieval.tracks import Track
from tests.retrieval.made import babble, index_of, track

RIGHT, WRONG = "B AE L AH N S", "B AE L IY N S"
QUERY = text_query("balance", Lexicon("en"))


def both(**recordings):
    """Each is what the small and the large model heard. The large one's marks are 30 ms later."""
    small, large = ({name: track(heard[at]) for name, heard in recordings.items()} for at in (0, 1))
    for each in large.values():
        each.starts[1:-1] += 30
    return Index(Archive(small), "en", print, Archive(large))


def test_either_model_can_find_a_term_and_agreement_scores_best():
    index = both(neither=(WRONG, WRONG), small=(RIGHT, WRONG), large=(WRONG, RIGHT), agreed=(RIGHT, RIGHT))
    hits = index.search(QUERY, top=4)
    assert [hit.audio for hit in hits] == ["agreed", "large", "small", "neither"]
    assert len({hit.score for hit in hits}) == 4


@pytest.mark.parametrize("seed", range(5))
def test_models_that_agree_list_each_place_once_with_the_score_of_one(seed):
    random = Random(seed)
    said = {
        name: " ".join(f"{babble(random, random.randrange(9))} {RIGHT}" for _ in range(3)) for name in "abc"
    }
    alone, together = (
        sorted(index.search(QUERY), key=lambda hit: (hit.audio, hit.start))
        for index in (index_of(**said), both(**{name: (phones, phones) for name, phones in said.items()}))
    )
    assert len(alone) == len(together) == 9
    for one, two in zip(alone, together, strict=True):
        assert (two.start, two.end, two.score) == pytest.approx((one.start, one.end, one.score), abs=0.04)


def test_a_threshold_loses_nothing_that_scores_above_it():
    heard = [(RIGHT, RIGHT), (WRONG, RIGHT), (RIGHT, WRONG)] * 40
    index = both(**{str(number): each for number, each in enumerate(heard)})
    everything = index.search(QUERY, top=1000)
    floor = everything[79].score
    assert {hit.audio for hit in index.search(QUERY, min_score=floor)} == {
        hit.audio for hit in everything[:80]
    }


def test_a_neighbouring_recording_lends_no_evidence():
    empty = Track(track("S").costs[:, -1:], np.zeros(1, np.uint32))
    small, large = ({"a": first, "b": track(RIGHT)} for first in (track(RIGHT), empty))
    assert [hit.audio for hit in Index(Archive(small), "en", print, Archive(large)).search(QUERY)] == ["b"]


def test_each_model_looks_for_its_own_hearing_of_a_spoken_query():
    query = replace(QUERY, spoken=True, by_large=text_query("valence", Lexicon("en")))
    index = both(same=(RIGHT, RIGHT), own=(RIGHT, " ".join(query.by_large.phones)))
    assert index.search(query, top=1)[0].audio == "own"
