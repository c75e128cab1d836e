import math

import pytest

from spokenbasic.lexicon.word_model import END, NAME, START, UNKNOWN_COST, cost, english


@pytest.mark.parametrize("previous", [None, START, "the", "enter"])
def test_probabilities_sum_to_one(previous):
    assert sum(math.exp(-cost(word, previous)) for word in english().words) == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize(
    ("previous", "likely", "unlikely"),
    [("the", "sum", "some"), ("you", "won", "one"), ("enter", "your", "you're"), ("ice", "cream", "scream")],
)
def test_context_chooses_between_like_sounds(previous, likely, unlikely):
    assert cost(likely, previous) < cost(unlikely, previous)


def test_strings_end_where_phrases_do():
    assert cost(END, "over") < cost(END, "the")


@pytest.mark.parametrize("name", ["total", "score", "price", "index"])
def test_usual_names_are_likelier_names_than_common_words(name):
    assert cost(name, NAME) < cost("the", NAME)
    assert cost(name) < 9


def test_unknown_words():
    assert cost("zorp", "the") == UNKNOWN_COST
    assert cost("game", "zorp") == cost("game", None)


def test_fillers_and_abbreviations_are_left_out():
    assert cost("penguin") < UNKNOWN_COST
    assert {cost(word) for word in ["uh", "um", "hmm", "dr", "'em"]} == {UNKNOWN_COST}
