"""While choices are on show, a short and unclear utterance is also tried as one of them."""

import numpy as np
import pytest

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language import Mode, Recognition, Rejection
from spokenbasic.session.listening.readings import Readings
from tests.recognizer.ideal import understood
from tests.session.scripted import User

UNCLEAR = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)
LISTING = Recognition("LIST 2", "list two", 0.6)


class TwoEars:
    def __init__(self, as_line, as_answer):
        self._by_mode = {Mode.LINE: as_line, Mode.CONFIRMATION: as_answer}

    def recognize(self, samples, context):
        return self._by_mode[context.mode]


def taken(as_line, answer, confidence, seconds=1.0, shown=True):
    user = User()
    user.say("10 INPUT N", 0.6 if shown else 1.0, rivals=["10 INPUT M"])
    ears = TwoEars(as_line, Recognition(answer, "", confidence))
    utterance = Utterance(np.zeros(1600, np.float32), 0.0, seconds, 0.0, seconds)
    return Readings(ears, user.dialogue, utterance).alone.recognition.text


@pytest.mark.parametrize(
    ("as_line", "confidence", "text"),
    [(UNCLEAR, 0.6, "CHOOSE 2"), (LISTING, 0.7, "LIST 2"), (LISTING, 0.95, "CHOOSE 2")],
)
def test_it_takes_the_place_of_another_command_only_if_it_is_clear(as_line, confidence, text):
    assert taken(as_line, "CHOOSE 2", confidence) == text


def test_nothing_else_is_made_an_answer():
    assert taken(UNCLEAR, "CHOOSE 2", 1.0, shown=False) is None
    assert taken(UNCLEAR, "CHOOSE 2", 1.0, seconds=3.0) is None
    assert taken(UNCLEAR, "YES", 1.0) is None


def test_the_grammar_of_answers_has_the_choices():
    assert understood("option two", mode=Mode.CONFIRMATION) == "CHOOSE 2"
