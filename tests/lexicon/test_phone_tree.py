import numpy as np
import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.graphs import SKIP_COST
from spokenbasic.lexicon.phone_tree import PhoneTree
from spokenbasic.lexicon.tables import pack_costs, pack_lines
from spokenbasic.training.dictionary.recipe import phone_tree

LABELS = PHONE_SETS["en"]


def clear(labels, other=15.0):
    """Costs with one sure label a segment."""
    costs = np.full((len(labels.split()), len(LABELS)), other, np.float32)
    costs[np.arange(len(costs)), [LABELS.index(label) for label in labels.split()]] = 0
    return costs


def must_end(costs):
    """A future that charges for every segment left over."""
    return 3.0 * np.arange(len(costs), -1, -1)


def acoustic(match):
    """With a future that costs nothing at the right end."""
    return match.score - match.unigram_cost


def reference_ends(phones, costs, start, entry):
    """Every alignment, walked one segment at a time."""
    best = {}

    def walk(place, boundary, cost, last_end, cost_at_end):
        if place == len(phones):
            if last_end == boundary and cost_at_end < best.get(boundary, np.inf):
                best[boundary] = cost_at_end
            return
        walk(place + 1, boundary, cost + SKIP_COST, last_end, cost_at_end + SKIP_COST)
        label = LABELS.index(phones[place])
        for begin in range(boundary, len(costs)):
            for end in range(begin + 1, len(costs) + 1):
                total = cost + costs[boundary:begin, 0].sum() + costs[begin:end, label].sum()
                walk(place + 1, end, total, end, total)

    for offset, cost in enumerate(entry):
        walk(0, start + offset, cost, None, cost)
    return best


def test_a_word_is_found_through_gaps_and_long_phones():
    costs = clear("_ T _ OW OW _ T AH _ L")
    best = PhoneTree().match(costs, 0, [1.5], future=must_end(costs))[0]
    assert (best.word, best.phones) == ("total", ("T", "OW", "T", "AH", "L"))
    assert acoustic(best) == pytest.approx(1.5)
    assert best.unigram_cost == word_model.cost("total")


def test_homophones_come_commonest_first():
    costs = clear("T UW")
    words = [match.word for match in PhoneTree().match(costs, 0, [0], future=must_end(costs))]
    assert words[:3] == ["to", "two", "too"]


def test_a_missing_phone_is_dropped_at_a_price():
    costs = clear("T EH M P R AH ER")
    best = PhoneTree().match(costs, 0, [0], future=3 * must_end(costs))[0]
    assert best.word == "temperature"
    assert acoustic(best) == pytest.approx(SKIP_COST)


def test_the_future_favours_the_word_that_explains_more():
    costs = clear("IH N D EH K S")
    assert PhoneTree().match(costs, 0, [0])[0].word == "in"
    assert PhoneTree().match(costs, 0, [0], future=must_end(costs))[0].word == "index"


def test_a_future_that_allows_one_end_and_infinite_costs_do_no_harm():
    costs = clear("_ K AE L K Y AH L EY T ER", other=np.inf)
    future = np.append(np.full(len(costs), np.inf), 0)
    assert PhoneTree().match(costs, 0, [0], future=future)[0].word == "calculator"


def test_a_word_may_start_at_any_entry():
    costs = clear("S S ZH G EY M")
    best = PhoneTree().match(costs, 2, [0, 2], future=must_end(costs))[0]
    assert (best.word, acoustic(best)) == ("game", pytest.approx(2))


def test_nothing_matches_after_the_last_segment():
    assert PhoneTree().match(clear("AH"), 1, [0, 0, 0]) == []


def test_flat_costs_give_a_bounded_list():
    matches = PhoneTree().match(np.zeros((2000, len(LABELS)), np.float32), 5, [0] * 6, limit=10)
    assert len({match.word for match in matches}) == len(matches) == 10


@pytest.mark.parametrize("seed", range(8))
def test_without_pruning_every_score_is_the_cheapest_alignment(seed):
    words = ["a", "an", "and", "ant", "the", "unknown"]
    dictionary = {word: pronunciations(word) for word in words} | {"unknown": [("AH", "N", "N")]}
    empty = np.zeros(len(words), np.uint16)
    model = word_model.WordModel(
        {"words": pack_lines(words), "unigram_costs": pack_costs(np.arange(len(words)))}
        | dict.fromkeys(["backoff_costs", "follower_counts", "followers", "follower_costs"], empty)
    )
    rng = np.random.default_rng(seed)
    costs = rng.uniform(0, 20, (7, len(LABELS))).astype(np.float32)
    entry = rng.uniform(0, 10, 3)
    future = rng.uniform(0, 30, len(costs) + 1)
    matches = PhoneTree(phone_tree(model, dictionary), model).match(costs, 1, entry, beam=1e4, future=future)
    assert sorted(match.word for match in matches) == words
    for match in matches:
        references = [reference_ends(phones, costs, 1, entry) for phones in dictionary[match.word]]
        cheapest = min(cost + future[end] for reference in references for end, cost in reference.items())
        assert acoustic(match) == pytest.approx(cheapest, abs=1e-3)
