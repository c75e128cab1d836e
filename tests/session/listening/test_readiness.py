"""Work that is done early, so that a line need not wait for it. These count calls, and never seconds."""

import threading

import numpy as np

from spokenbasic.audio import read_audio
from spokenbasic.language import Recognizer
from spokenbasic.session.listening import preview
from spokenbasic.terminal.live import LiveLoop
from tests.session.listening.test_lost_sound import ScriptedMicrophone
from tests.session.recordings import recording
from tests.session.rig import PATIENCE
from tests.session.scripted import User


class CountingRecognizer(Recognizer):
    verdicts = 0

    def deliberate(self, *arguments, **named):
        self.verdicts += 1
        return super().deliberate(*arguments, **named)


def frames(*phrases):
    samples = read_audio(recording(*phrases))
    return np.split(samples, range(320, len(samples), 320))


def test_a_line_and_its_addition_are_both_recognised_before_their_endpoints():
    user = User(recognizer=(recognizer := CountingRecognizer()), reports_state=False)
    for frame in frames("ten let x equals three", "plus four"):
        before = recognizer.verdicts
        user.session.feed(frame)
        assert recognizer.verdicts == before
        user.session.work_ahead()
    assert user.listing == ["10 LET X=3+4"] and recognizer.verdicts >= 3


def test_a_preview_shows_the_words_so_far_without_a_second_pass(monkeypatch):
    monkeypatch.setattr(preview, "_LONGEST_STEP_SECONDS", PATIENCE)
    recognizer, shown = CountingRecognizer(), set()
    session = User(recognizer=recognizer).session
    for frame in frames("forty if x plus one"):
        session.feed(frame)
        session.work_ahead()
        shown.add(session.words_so_far)
    assert any(words.startswith("forty if x") for words in shown) and recognizer.verdicts == 1


def test_lines_are_taken_while_the_recogniser_is_still_preparing():
    began, may_end = threading.Event(), threading.Event()

    class Slow(Recognizer):
        def prepare(self):
            began.set()
            may_end.wait(PATIENCE)

    user = User(recognizer=Slow())
    loop = LiveLoop(user.session, user.see)
    loop.run(ScriptedMicrophone(loop, ["twenty print x"]))
    may_end.set()
    assert began.wait(PATIENCE) and user.listing == ["20 PRINT X"]
