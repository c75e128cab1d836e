"""Every method, distance and scheme on made archives, and each against a plain statement of its rule."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest

from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.retrieval import Method
from spokenbasic.retrieval.choices import DISTANCES, METHODS, UNITS
from spokenbasic.retrieval.model import unit_model
from spokenbasic.retrieval.papers.continuous_dp import continuous_dp
from spokenbasic.retrieval.papers.distances import DistanceMatrix
from spokenbasic.retrieval.papers.sorted_index import SortedIndex
from spokenbasic.retrieval.papers.transcript import Transcript
from spokenbasic.retrieval.papers.units import to_units
from spokenbasic.retrieval.queries import text_query
from tests.retrieval.made import LABELS, PHONE_SECONDS, babble, index_of, numbered

BALANCE = "B AE L AH N S"
EVERY_METHOD = [Method(), *(Method(*choice) for choice in product(METHODS[1:], DISTANCES, UNITS))]


def query(term):
    return text_query(term, Lexicon("en"))


def units(phones, scheme):
    return to_units(numbered(phones), unit_model("en").durations_of(numbered(phones)), LABELS, scheme)


def matrix(term, phones, distance="edit", scheme="phone"):
    transcript = Transcript(index_of(only=phones).archive, LABELS)
    return DistanceMatrix(units(term, scheme), transcript, scheme, distance, unit_model("en"))


@pytest.mark.parametrize("method", EVERY_METHOD, ids=lambda method: "-".join(vars(method).values()))
def test_a_term_is_found_where_it_was_put(method):
    random = Random(1)
    index = index_of(a=babble(random, 60), b=f"{babble(random, 50)} {BALANCE} {babble(random, 30)}")
    best, second = index.search(query("balance"), method, top=2)
    assert best.audio == "b"
    assert (best.start, best.end) == pytest.approx((50 * PHONE_SECONDS, 56 * PHONE_SECONDS), abs=0.3)
    assert 1 >= best.score > second.score >= 0


@pytest.mark.parametrize("name", METHODS)
def test_an_archive_shorter_than_the_term_gives_no_good_hit(name):
    hits = index_of(a="K").search(query("international business"), Method(name))
    assert all(hit.score < 0.9 and 0 <= hit.start <= hit.end <= PHONE_SECONDS for hit in hits)


@pytest.mark.parametrize("name", ["graph", "dp", "lines"])
@pytest.mark.parametrize("said", ["P R AH F S ER", "P R AH F K EH S ER", "P R AH V EH S ER"])
def test_a_dropped_added_or_wrong_phone_is_borne(name, said):
    random = Random(2)
    index = index_of(a=babble(random, 200), b=f"{babble(random, 9)} {said} {babble(random, 9)}")
    assert index.search(query("professor"), Method(name), top=1)[0].audio == "b"


@pytest.mark.parametrize(
    ("scheme", "count"),
    [("phone", 5), ("triphone", 5), ("half-phone", 10), ("third-phone", 15), ("sub-phonetic", 10)],
)
def test_iwate_has_as_many_units_as_in_the_paper(scheme, count):
    # The paper's 12 sub-phonetic segments include the two transitions to unknown neighbours.
    assert len(units("IY W AA T EY", scheme)) == count


def test_a_triphone_tells_contexts_apart_and_a_phone_does_not():
    said = "K AE T S B AE D"
    assert matrix("K AE T", said, scheme="phone").row(1)[[1, 5]].tolist() == [0, 0]
    assert matrix("K AE T", said, scheme="triphone").row(1)[[1, 5]].tolist() == [0, 1]


@pytest.mark.parametrize("distance", ["confusion", "bhattacharyya"])
def test_a_like_sound_is_nearer_than_an_unlike_one(distance):
    same, like, unlike = matrix("Z", "Z S OY", distance).row(0)[:3]
    assert same == pytest.approx(0, abs=1e-5)
    assert same < like < unlike


@pytest.mark.parametrize("seed", range(10))
def test_continuous_dp_is_the_papers_recurrence(seed):
    random = Random(seed)
    distances = matrix(babble(random, random.randint(1, 6)), babble(random, 40), "bhattacharyya")
    rows = [distances.row(unit) for unit in range(len(distances.query))]

    @cache
    def total(place, unit):
        if unit < 0:
            return 0 if unit == -1 else np.inf
        if place < 0:
            return np.inf
        here = rows[unit][place]
        return min(
            total(place - 1, unit - 1) + 3 * here,
            total(place - 2, unit - 1) + 2 * rows[unit][place - 1] + here if place else np.inf,
            total(place - 1, unit - 2) + 3 * rows[unit - 1][place] + 3 * here,
        )

    found = list(continuous_dp(distances))
    expected = [total(place, len(rows) - 1) / (3 * len(rows)) for place in range(len(rows[0]))]
    assert found[0][2] == pytest.approx(min(expected), rel=1e-4, abs=1e-5)
    assert [each[2] for each in found] == pytest.approx(
        [expected[each[1]] for each in found], rel=1e-4, abs=1e-5
    )


@pytest.mark.parametrize(("seed", "distance"), list(enumerate(DISTANCES * 2)))
def test_the_sorted_index_gives_every_line_in_order(seed, distance):
    random = Random(seed)
    distances = matrix(babble(random, 4, LABELS[1:7]), babble(random, 900, LABELS[1:9]), distance)
    lines = len(distances.archive) - 3
    expected = np.mean([distances.row(unit)[unit : unit + lines] for unit in range(4)], axis=0)
    starts, _, found = zip(*SortedIndex().search(distances), strict=True)
    assert sorted(starts) == list(range(lines))
    assert found == pytest.approx(np.sort(expected), rel=1e-4, abs=1e-5)
    assert found == pytest.approx(expected[list(starts)], rel=1e-4, abs=1e-5)


def test_no_match_runs_from_one_recording_into_the_next():
    assert index_of(a="K IY B AE L", b="AH N S K IY").search(query("balance")) == []


def test_every_occurrence_is_listed_once_in_a_long_archive():
    # 18 segments a repeat, so occurrences lie across the blocks that the sweep works in.
    hits = index_of(a=f"{BALANCE} K OY TH " * 4000).search(query("balance"))
    assert sorted(round(hit.start / (9 * PHONE_SECONDS)) for hit in hits) == list(range(4000))
    assert min(hit.score for hit in hits) > 0.99 * max(hit.score for hit in hits)


def test_a_phrase_may_hold_a_pause_and_needs_all_its_words():
    index = index_of(paused=f"CH EH K {'_ ' * 12} {BALANCE}", other=f"SH OW M IY {BALANCE}")
    assert [hit.audio for hit in index.search(query("Check, balance!"))] == ["paused"]


def test_a_long_term_outscores_a_short_one_that_fits_as_well():
    index = index_of(a=f"K IY {BALANCE} K IY")
    assert index.search(query("balance"), top=1)[0].score > index.search(query("key"), top=1)[0].score
