"""What is fitted on, what guides the work and what is reported must be different utterances."""

from itertools import combinations

import pytest

from benchmarks.dialogues import LISTS
from spokenbasic.training.neural.dictation import TEXTS
from spokenbasic.training.ranker.lists import FITTING_LISTS, read_dialogues

SHORTEST_COMMAND = 3  # words


def utterances(paths):
    turns = (turn for dialogue in read_dialogues(paths) for turn in dialogue)
    return {" ".join(turn.words) for turn in turns if len(turn.words) > SHORTEST_COMMAND}


def acoustic_training_text():
    rows = (
        row for name in ("phrasings.tsv", "requests.txt") for row in (TEXTS / name).read_text().splitlines()
    )
    return {row.split("\t")[0] for row in rows}


SAID = {
    "fitting": utterances(FITTING_LISTS.glob("*.tsv")) | acoustic_training_text(),
    "development": utterances(LISTS.glob("dev-*.tsv")),
    "final": utterances(LISTS.glob("final-*.tsv")),
}


@pytest.mark.parametrize(("one", "other"), list(combinations(SAID, 2)))
def test_two_lists_share_no_utterance_but_the_shortest(one, other):
    assert min(len(SAID[one]), len(SAID[other])) > 400
    assert SAID[one] & SAID[other] == set()
