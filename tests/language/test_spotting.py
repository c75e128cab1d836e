import pytest

from spokenbasic.language import Context, Mode
from spokenbasic.language.spotting import Spotter
from tests.recognizer.ideal import hear, recognizer, segments_of


@pytest.mark.parametrize(
    ("mode", "phrase", "text"),
    [
        (Mode.ASLEEP, "start listening", "WAKE"),
        (Mode.ASLEEP, "wake up basic", "WAKE"),
        (Mode.ASLEEP, "wake up", None),
        (Mode.ASLEEP, "S.T.AA.T/P listening", None),
        (Mode.ASLEEP, "stop listening", None),
        (Mode.ASLEEP, "started listening", None),
        (Mode.RUNNING, "stop the program", "BREAK"),
        (Mode.RUNNING, "stop listening", "SLEEP"),
        (Mode.NUMBER_REPLY, "stop the program", "BREAK"),
        (Mode.LINE, "stop listening", "SLEEP"),
        (Mode.LINE, "stop the program", None),
    ],
)
def test_a_way_out_is_found_among_other_words(mode, phrase, text):
    assert hear(f"wherever they go {phrase} she whispered", context=Context(mode=mode)).text == text


def test_the_span_runs_from_the_phrases_first_phone_to_its_last():
    before, phrase = (len(segments_of(words)) for words in ("wherever they go", "start listening"))
    segments = segments_of("wherever they go start listening she whispered")
    span = Spotter(recognizer().task, segments, Mode.ASLEEP).span_of_way_out()
    assert span == pytest.approx((0.04 * before, 0.04 * (before + phrase - 2)))
