"""Learning word graphs over the nine labels, and finding them again."""

from random import Random

import numpy as np
import pytest

from spokenbasic.acoustic.classic.costs import with_costs
from spokenbasic.acoustic.classic.labelling import CLASSES, LABELS
from spokenbasic.acoustic.segments import Segment
from spokenbasic.language import Recognizer
from spokenbasic.lexicon.classic.chains import Tokens, WordToken
from spokenbasic.lexicon.classic.learning import Example, learn_lexicon
from spokenbasic.lexicon.classic.lexicon import ClassicLexicon
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.lexicon.notation import format_variant, parse_variant
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.hearing import TUNINGS, Hearing
from spokenbasic.training.classic.recipe import words_of

# This speaker says ロク in two ways, and neither is what its phones suggest.
WAYS = {"イチ": ["P S I"], "サン": ["S A U"], "ロク": ["CO A P U", "E O S"], "ナナ": ["CO A CO A"]}


def segments_of(labels, random):
    made = [
        Segment(0, random.uniform(0.06, 0.1), label, random.choice(CLASSES), 0.1, 1)
        for label in labels.split()
    ]
    return with_costs(made)


def example(random):
    words = tuple(random.choices(list(WAYS), k=4))
    return Example(segments_of(" ".join(["B", *(random.choice(WAYS[w]) for w in words), "B"]), random), words)


@pytest.fixture(scope="module")
def learned():
    random = Random(0)
    return learn_lexicon([example(random) for _ in range(40)], "ja", variants=3)


def test_each_way_of_saying_a_word_becomes_a_variant(learned):
    for word, ways in WAYS.items():
        chains = {" ".join(arc.labels[0][0] for arc in variant.arcs) for variant in learned.graph(word)}
        assert chains == set(ways)
    least, most = learned.graph("サン")[0].arcs[1].duration
    assert 0 < least < 0.06 and 0.1 < most < 0.3


def test_learned_graphs_recognise_new_strings_through_the_search(learned, tmp_path):
    grammar = tmp_path / "grammar.lark"
    grammar.write_text("start: (" + " | ".join(f'"{word}"' for word in WAYS) + ")+", encoding="utf-8")
    front_end = Recognizer(Options(lang="ja", front_end="classic", grammar=grammar)).front_end
    recognizer = Recognizer(
        Options(lang="ja", grammar=grammar), Hearing(front_end, learned, TUNINGS["classic"])
    )
    random = Random(1)
    for each in (example(random) for _ in range(10)):
        assert recognizer.recognize_segments(each.segments).words == " ".join(each.words)


def test_learned_graphs_survive_the_lexicon_notation(learned):
    for variant in (variant for graph in learned.words.values() for variant in graph):
        assert parse_variant(format_variant(variant).split(), LABELS) == variant


@pytest.mark.parametrize("seed", range(10))
def test_the_learner_prices_a_token_as_the_search_does(seed):
    random = Random(seed)
    variant = parse_variant(["S|CO:1|-:2", "A|O:0.5|-:4", "P|-:1", "I|E:2|-:5"], LABELS)
    said = [segments_of(" ".join(["A", *random.choices(LABELS[1:], k=k)]), random) for k in (1, 4, 7)]
    costs, _ = Tokens([WordToken(each.costs, each.durations) for each in said]).align(variant)
    for cost, matcher in zip(costs, map(Matcher, said), strict=True):
        ends = matcher.match((variant,), Ends(0, np.zeros(1))).costs
        assert cost == pytest.approx((ends + matcher.gap_sums[-1] - matcher.gap_sums).min())


def test_a_users_pronunciation_comes_before_a_learned_graph(tmp_path):
    (tmp_path / "mine.txt").write_text("print  S IY\n")
    shipped, own = ClassicLexicon.shipped("en"), ClassicLexicon.shipped("en", tmp_path / "mine.txt")
    assert shipped.graph("print") == shipped.words["print"]
    assert [arc.labels[0][0] for arc in own.graph("print")[0].arcs] == ["S", "I"]


def test_words_are_found_again_in_a_clips_phones():
    spellings = {("n", "i"): "ニ", ("i", "ch", "i"): "イチ"}
    assert words_of(tuple(["n", "i", "i", "ch", "i"]), spellings) == ("ニ", "イチ")
    assert words_of(tuple(["n", "i", "ch", "i"]), spellings) == ("ニ", "イチ")
    assert words_of(tuple(["n", "i", "ch", "a"]), spellings) == ()
