import math
import random

import pytest

from spokenbasic.language.candidates import Candidate, Nothing
from spokenbasic.language.policy import is_sure
from spokenbasic.language.ranker import rank
from spokenbasic.language.weights import score
from tests.recognizer.ideal import read

WEIGHTS = {"fit": 1.0, "cost": -0.5}
TRUSTING = {"always": 6.0, "log odds": 1.0}


def ranked(*found, trust=TRUSTING):
    return rank(found, {}, {"some": WEIGHTS, "some-trust": trust}, "some")


def candidate(outcome, said="", **features):
    return Candidate(outcome, None if isinstance(outcome, Nothing) else outcome, said, features)


@pytest.mark.parametrize("seed", range(20))
def test_shares_sum_to_one_and_each_is_that_of_all_the_candidates_with_its_outcome(seed):
    chance = random.Random(seed)
    outcomes, spread = ["A", "B", "C", *Nothing], chance.choice([1, 10, 2000])
    found = [
        candidate(chance.choice(outcomes), fit=chance.gauss(0, spread), cost=chance.random(), unknown=9)
        for _ in range(chance.randint(1, 12))
    ]
    ranking, top = ranked(*found), max(score(each.features, WEIGHTS) for each in found)
    masses = [(each.outcome, math.exp(score(each.features, WEIGHTS) - top)) for each in found]
    shares = [each.share for each in ranking.outcomes]
    assert sum(shares) == pytest.approx(1) and shares == sorted(shares, reverse=True)
    for each in ranking.outcomes:
        pooled = sum(mass for outcome, mass in masses if outcome == each.candidate.outcome)
        assert each.share == pytest.approx(pooled / sum(mass for _, mass in masses))
    assert 0 <= ranking.confidence <= 1


def test_two_ways_to_one_outcome_beat_a_better_single_and_the_better_way_stands_for_them():
    best = ranked(
        candidate("A", fit=0.5), candidate("B", "worse"), candidate("B", "better", fit=0.1)
    ).outcomes[0]
    assert (best.candidate.outcome, best.candidate.words) == ("B", "better")


def test_with_no_intent_there_is_no_confidence():
    assert ranked(candidate(Nothing.TALK), candidate(Nothing.SILENCE)).confidence == 0


def test_a_toss_up_stays_one_however_clear_the_speech():
    assert ranked(candidate("A"), candidate("B")).confidence == pytest.approx(0.5)
    assert is_sure(ranked(candidate("A", fit=3), candidate("B")).confidence)


def test_length_alone_does_not_use_up_all_trust():
    short, long, longer = (
        ranked(candidate("A", words=count), trust={"words": -0.1}) for count in (5, 50, 200)
    )
    assert short.confidence > long.confidence == pytest.approx(longer.confidence)


def test_a_line_of_a_hundred_words_is_taken():
    said = "twenty print " + "x plus open paren x times two close paren plus " * 10 + "one"
    assert read(said, "10 INPUT X").text == "20 PRINT " + "X+(X*2)+" * 10 + "1"


def test_a_hundred_words_of_talk_are_rejected_and_shown():
    said = " ".join(["we should go to the shop before it gets dark"] * 10)
    heard = read(said, "10 INPUT X")
    assert (heard.rejected, heard.suggestion, heard.heard) == (True, None, said)
