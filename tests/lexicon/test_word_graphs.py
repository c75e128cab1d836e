import random
from functools import cache

import numpy as np
import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.graphs import Arc, Variant
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.lexicon.matching import REPEAT_COST, Ends, Matcher
from spokenbasic.lexicon.notation import LexiconError, format_variant, parse_variant

LABELS = ("_", "a", "b", "c")


def test_notation_round_trips():
    text = "S EH|IH:1.5 V{20,200} AH|-:3 N +2"
    assert format_variant(parse_variant(text.split(), PHONE_SETS["en"])) == text


def test_own_words_come_first_and_may_be_pasted_from_the_cmu_dictionary(tmp_path):
    path = tmp_path / "mine.txt"
    path.write_bytes(b"# mine\r\nCLOSE  k l ow1 s\r\nCLOSE(2)\tK L OW Z +1\r\n")
    assert [format_variant(v) for v in Lexicon("en", path).graph("close")] == ["K L OW S", "K L OW Z +1"]


def test_japanese_vowels_may_be_devoiced():
    [variant] = Lexicon("ja").graph("すし")
    assert format_variant(variant) == "s u|-:2 sh i|-:2"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("zorp Z OR P", "'OR' is not a phone"),
        ("zorp", "1 to 100 phones"),
        ("zorp Z:x", "is not like"),
        ("zorp Z{90,20}", "backwards"),
        ("zorp -:1", "no phone"),
        ("%version 2", "version 1, not '2'"),
    ],
)
def test_a_fault_is_named_with_file_and_line(tmp_path, line, cause):
    path = tmp_path / "mine.txt"
    path.write_text(f"fine F AY N\n{line}\n")
    with pytest.raises(LexiconError, match=f"mine.txt:2: .*{cause}"):
        Lexicon("en", path)


def cheapest_by_enumeration(variant, segments, end):
    costs, durations = segments.costs.astype(float), segments.durations

    @cache
    def rest(index, at, any_heard):
        if index == len(variant.arcs):
            return 0.0 if at == end and any_heard else np.inf
        arc = variant.arcs[index]
        repeats = index > 0 and variant.arcs[index - 1].labels[0][0] == arc.labels[0][0]
        best = arc.skip + rest(index + 1, at, any_heard)
        for first in range(at, end):
            for last in range(first + 1, end + 1):
                if arc.duration and not arc.duration[0] <= durations[first:last].sum() <= arc.duration[1]:
                    continue
                taken = sum(min(row[LABELS.index(n)] + p for n, p in arc.labels) for row in costs[first:last])
                waited = costs[at:first, 0].sum() + REPEAT_COST * (repeats and first == at)
                best = min(best, waited + taken + rest(index + 1, last, True))
        return best

    return variant.penalty + rest(0, 0, False)


@pytest.mark.parametrize("seed", range(25))
def test_the_matcher_finds_the_cheapest_alignment(seed):
    rng = random.Random(seed)
    costs = np.random.default_rng(seed).uniform(0, 8, (7, 4)).astype(np.float32)
    durations = np.array([rng.choice([0.02, 0.05]) for _ in costs], np.float32)
    segments = Segments(LABELS, costs, durations.cumsum() - durations, durations, durations)
    arcs = [
        Arc(
            tuple((name, rng.uniform(0, 2)) for name in rng.sample(LABELS[1:], rng.randint(1, 2))),
            rng.uniform(1, 10),
            rng.choice([None, (0.035, 0.095)]),
        )
        for _ in range(rng.randint(1, 4))
    ]
    variant = Variant(tuple(arcs), rng.uniform(0, 1))
    matched = Matcher(segments).match((variant,), Ends(0, np.zeros(1)))
    expected = [cheapest_by_enumeration(variant, segments, end) for end in range(8)]
    assert matched.costs == pytest.approx(expected, abs=1e-4)
