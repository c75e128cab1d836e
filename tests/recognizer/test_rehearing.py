from dataclasses import replace

import numpy as np
from spokenbasic.recognizer.rehearing import rehearings, voted

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.language import Alternative, Context, Mode, Recognition, Rejection
from spokenbasic.language.explanation import explain
from spokenbasic.language.records import NewVariable
from spokenbasic.recognizer.tuning import Tuning
from tests.recognizer.ideal import recognizer
from tests.recognizer.test_second_pass import clip

TUNING = Tuning().before_a_decoder()
SECOND = np.zeros(SAMPLE_RATE, np.float32)
REJECTED = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)


def heard(**confidences):
    best, *others = (
        Alternative(f"10 INPUT {name}", name.lower(), each) for name, each in confidences.items()
    )
    variable = NewVariable(best.words.upper(), best.confidence)
    return Recognition(best.text, best.words, best.confidence, tuple(others), new_variables=(variable,))


def lengths_heard(first, *later, samples=SECOND):
    lengths, results = [], iter(later)
    rehearings(first, samples, lambda warped: lengths.append(len(warped)) or next(results), TUNING)
    return lengths


def test_two_hearings_outvote_the_first():
    result = voted(heard(B=0.5, V=0.4), [heard(V=0.8, B=0.1), heard(V=0.9, D=0.06)])
    assert (result.text, result.words, result.confidence) == ("10 INPUT V", "v", 0.7)
    assert [(each.words, each.confidence) for each in result.alternatives] == [("b", 0.2), ("d", 0.02)]
    assert result.new_variables[0].name == "V" and result.new_variables[0].confidence < 0.7


def test_a_hearing_that_agrees_or_rejects_changes_nothing():
    first = heard(B=0.5, V=0.4)
    assert voted(first, [REJECTED, heard(B=0.99)]) == first


def test_a_doubtful_line_is_heard_faster_and_then_slower_until_one_agrees():
    faster, slower = lengths_heard(heard(B=0.5), heard(V=0.5), heard(V=0.5))
    assert faster < SAMPLE_RATE < slower
    assert lengths_heard(heard(B=0.5), heard(B=0.5)) == [faster]


def test_what_is_clear_rejected_or_long_is_heard_once():
    assert lengths_heard(heard(B=0.95)) == lengths_heard(REJECTED) == []
    assert lengths_heard(heard(B=0.5), samples=np.tile(SECOND, 20)) == []


def test_a_real_line_in_doubt_is_heard_again_but_a_string_reply_is_not():
    samples = read_audio(clip("ten let x equals five"))
    first = replace(recognizer().recognize(samples), confidence=0.5)
    assert [each.text for each in recognizer().rehear(first, samples).values()] == ["10 LET X=5"]
    assert not recognizer().rehear(first, samples, Context(mode=Mode.STRING_REPLY))


def test_explain_shows_the_hearings_and_ends_where_recognize_does():
    samples = read_audio(clip("ten let zorp equals five"))
    explanation = explain(recognizer(), samples, Context())
    assert [speed for speed, _ in explanation.hearings][:2] == [1.0, 1.1]
    assert explanation.recognition.text == recognizer().recognize(samples).text
