"""Four pieces of code match phones to segments, each shaped for its own job. They must give one cost."""

import numpy as np
import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.graphs import SKIP_COST, Arc, Variant
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.lexicon.phone_tree import PhoneTree
from spokenbasic.recognizer.lookahead import FreePhoneCosts, LookAhead
from spokenbasic.recognizer.outline import Outline
from spokenbasic.retrieval.paths import LENGTH_BITS, Cheapest, Sweep
from spokenbasic.retrieval.tracks import STEPS_PER_NAT

LABELS = PHONE_SETS["en"]


@pytest.mark.parametrize("skipped", [0, 1])
@pytest.mark.parametrize("seed", range(6))
def test_a_word_costs_the_same_in_each(seed, skipped, tmp_path):
    random = np.random.default_rng(seed)
    word = str(random.choice(["calculate", "telescope", "triangle", "blanket"]))
    phones = pronunciations(word)[0]
    graph = (Variant(tuple(Arc(((phone, 0.0),)) for phone in phones)),)
    said = np.delete(phones, random.integers(1, len(phones) - 1, skipped))
    middle = [label for phone in said[1:-1] for label in [phone] * random.integers(1, 3) + ["_"]]
    shown = [LABELS.index(label) for label in (said[0], "_", *middle, said[-1])]
    costs = np.full((len(shown), len(LABELS)), 25, np.float32)
    doubts = random.integers(0, 6, len(shown)) / STEPS_PER_NAT
    costs[np.arange(len(shown)), shown] = doubts
    times = np.full(len(shown), 0.024, np.float32)
    matcher = Matcher(Segments(LABELS, costs, times.cumsum(), times, times))
    (tmp_path / "word.lark").write_text(f'start: "{word}"')
    look_ahead = LookAhead(Outline(compile_grammar(tmp_path / "word.lark")), {word: graph}, {}, 0.0)
    never, must_end = np.full(len(shown) + 1, np.inf), np.append(np.full(len(shown), np.inf), 0)
    in_tree = next(match for match in PhoneTree().match(costs, 0, [0], future=must_end) if match.word == word)
    steps = (costs.T * STEPS_PER_NAT).astype(np.uint8)

    assert [
        matcher.match(graph, Ends(0, np.zeros(1))).costs[-1],
        look_ahead.estimate(matcher, FreePhoneCosts(costs), never).before_word[0, 0],
        in_tree.score - in_tree.unigram_cost,
        (Sweep(LABELS, steps, times, Cheapest()).follow((graph,))[-1] >> LENGTH_BITS) / STEPS_PER_NAT,
    ] == pytest.approx([doubts.sum() + SKIP_COST * skipped] * 4, abs=1e-3)
