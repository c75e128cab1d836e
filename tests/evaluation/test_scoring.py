from pathlib import Path

import numpy as np
import pytest

from spokenbasic.evaluation import Clip, Outcome, score, summarize
from spokenbasic.evaluation.proportions import share_of, word_accuracy
from spokenbasic.evaluation.report import json_report, speaker_table, text_report
from spokenbasic.evaluation.scoring import unreadable
from spokenbasic.language.records import Alternative, Recognition, Rejection

REJECTED = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)
RIGHT = Alternative("10 LET B=2", "ten let b equals two", 0.1)
WRONG = Alternative("10 LET D=2", "ten let d equals two", 0.1)


def clip(speaker="a", **fields):
    return Clip(
        Path("x.wav"), "x.wav", speaker=speaker, **(fields or {"text": RIGHT.text, "words": RIGHT.words})
    )


@pytest.fixture
def results():
    return [
        score(clip("a"), Recognition(RIGHT.text, RIGHT.words, 0.99, nodes_expanded=30)),
        score(clip("a"), Recognition("10 B=2", "ten b equals two", 0.9)),
        score(clip("a"), Recognition("10 LET V=2", "ten let v equals two", 0.95, (WRONG, RIGHT))),
        score(clip("b"), Recognition("10 LET V=3", "ten let v equals three", 0.4, (WRONG, WRONG, RIGHT))),
        score(clip("b"), REJECTED),
    ]


def test_the_figures_of_a_worked_example(results):
    summary = summarize(results)
    assert (summary.sentences.count, summary.sentences.total) == (2, 5)
    assert (summary.words.count, summary.words.total) == (25 - (0 + 1 + 1 + 2 + 5), 25)
    assert summary.top_three.count == 3
    assert (summary.confident.count, summary.confident.total) == (2, 3)
    assert summary.confusions[0] == (("b", "v"), 2)
    assert summary.nodes_expanded == 6
    assert summary.wrongly_accepted is None


def test_the_papers_table_has_a_row_for_each_speaker(results):
    head, _, *rows = speaker_table(results).splitlines()
    assert " ".join(head.split()) == "speaker clips right one word wrong more wrong rejected"
    assert [" ".join(row.split()) for row in rows] == [
        "a 3 2 1 0 0",
        "b 2 0 0 1 1",
        "total 5 2 1 1 1",
        "40.0% 20.0% 20.0% 20.0%",
    ]


def test_a_crowd_of_speakers_is_folded_in_the_table_but_not_in_json():
    results = [
        score(clip(f"s{n}"), Recognition(RIGHT.text, RIGHT.words, 1) if n else REJECTED) for n in range(30)
    ]
    assert "(29 with no mistake)" in speaker_table(results)
    assert len(json_report(results)["speakers"]) == 30


def test_slots_must_all_be_heard():
    order = clip(slots=("small", "latte"))
    outcomes = [
        score(order, Recognition(words, words, 1)).outcome for words in ("a small latte", "a latte", "tea")
    ]
    assert outcomes == [Outcome.RIGHT, Outcome.ONE_WRONG, Outcome.MORE_WRONG]
    assert summarize([score(order, REJECTED)]).words is None


def test_without_words_the_lines_tokens_are_counted():
    result = score(clip(text="10 LET B=2"), Recognition("10 V=2", "ten v equals two", 1))
    assert (result.outcome, result.reference_words, result.confusions) == (
        Outcome.ONE_WRONG,
        4,
        (("B", "V"),),
    )


def test_clips_that_should_be_rejected_give_the_share_accepted():
    heard = [REJECTED, REJECTED, REJECTED, Recognition("RUN", "run", 0.95)]
    summary = summarize([score(clip(reject=True), recognition) for recognition in heard])
    assert (summary.wrongly_accepted.value, summary.accuracy, summary.confident.value) == (0.25, 0.75, 0)
    assert summary.sentences is None


def test_an_unreadable_clip_counts_as_wrong():
    summary = summarize([unreadable(clip(), "x.wav: the file is empty")])
    assert (summary.accuracy, summary.words.value, summary.real_time_factor) == (0, 0, None)


def test_a_manifest_cannot_steer_the_terminal():
    report = text_report(
        [score(clip("\x1b[2J", text="\x1b[2J"), Recognition("RUN", "run", 1))], mistakes=True
    )
    assert "\\x1b[2J" in report
    assert "\x1b" not in report


@pytest.mark.parametrize(("right", "total"), [(116, 142), (0, 10), (10, 10)])
def test_the_interval_is_wilsons(right, total):
    from scipy.stats import binomtest

    share = share_of(number < right for number in range(total))
    assert (share.low, share.high) == pytest.approx(binomtest(right, total).proportion_ci(method="wilson"))


def test_the_word_interval_covers_the_truth_when_errors_come_in_bursts():
    random = np.random.default_rng(0)
    intervals = [
        word_accuracy([(4 * int(burst), 8) for burst in random.random(100) < 0.1]) for _ in range(300)
    ]
    assert 0.92 < np.mean([share.low <= 0.95 <= share.high for share in intervals]) < 0.99


def test_insertions_can_take_word_accuracy_below_zero():
    share = word_accuracy([(3, 1), (1, 1)])
    assert share.low < share.value == -1 < share.high
