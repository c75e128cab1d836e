"""Real sound through the real model, while the session speaks."""

import re
import shutil
from functools import cache

import numpy as np
import pytest

from spokenbasic import Recognizer
from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.session.events import Heard, Hush, Speak
from tests.session.recordings import clip
from tests.session.rig import Terminal
from tests.session.scripted import User

recognizer = cache(Recognizer)


def speaking(*typed):
    user = User(recognizer=recognizer(), can_speak=True, reads_back=True)
    play(user, 0.5)
    for line in typed:
        user.session.stop_speaking()
        user.type(line)
    user.session.start_speaking()
    return user


def play(user, *sounds):
    for sound in sounds:
        is_a_clip = isinstance(sound, str)
        samples = read_audio(clip(sound)) if is_a_clip else np.zeros(round(sound * SAMPLE_RATE), np.float32)
        for block in np.array_split(samples, len(samples) // 800):
            user.session.feed(block)


def heard(user):
    return [each.text for each in user.events if isinstance(each, Heard)]


def test_nothing_is_taken_until_the_voice_has_ended():
    user = speaking("10 END")
    play(user, "twenty print x", 1)
    user.session.stop_speaking()
    play(user, 0.5)
    assert heard(user) == []
    play(user, "twenty print x", 1)
    assert heard(user) == ["20 PRINT X"]


def test_the_tail_of_a_line_said_over_the_voice_is_no_line_and_the_user_is_told():
    user = speaking("10 END")
    samples = read_audio(clip("ten let x equals three"))
    user.session.feed(samples[: len(samples) // 3])
    user.session.stop_speaking()
    user.session.feed(samples[len(samples) // 3 :])
    play(user, 1)
    assert heard(user) == [] and "said over the read-back" in user.shown()


def test_the_program_is_stopped_while_it_is_read_but_not_by_its_own_words():
    user = speaking('10 PRINT "STOP THE PROGRAM":GOTO 10', "RUN")
    play(user, "stop the program", 1)
    assert user.session.is_running
    user.session.interrupt()
    user = speaking('10 PRINT "HELLO":GOTO 10', "RUN")
    play(user, "stop the program", 1)
    assert heard(user) == ["BREAK"] and Hush() in user.events and not user.session.is_running


def test_quiet_is_heard_while_it_speaks_and_is_no_reply_in_its_pause():
    user = speaking('10 PRINT "HELLO":PRINT "THERE":INPUT A$', "RUN")
    user.session.stop_speaking()
    play(user, 0.3, "quiet", 1)
    assert heard(user) == ["QUIET"] and user.session.state.replying and not user.session.is_speaking
    user = speaking('10 PRINT "HELLO"')
    play(user, "quiet", 1)
    assert heard(user) == ["QUIET"] and Hush() in user.events


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="it needs espeak-ng")
def test_the_real_voice_in_the_real_microphone_is_not_taken(folder, microphone):
    arguments = ["--speak", "--json"]
    (folder.parent / "state" / "greeted").touch()
    with Terminal(arguments, folder, microphone.environment, rows=400) as terminal:
        terminal.expect('"listening"')
        terminal.type('PRINT "TWENTY PRINT X":PRINT "GOODBYE":PRINT "DONE"')
        assert terminal.until(lambda: b'"text": "done"' in terminal.raw)
    assert re.search(rb'"level": [3-9]', terminal.raw)
    # Until it speaks, the virtual microphone is as silent as a muted one.
    assert all(b"only zeros" in error for error in re.findall(rb'"type": "error".*', terminal.raw))
    assert not re.search(rb'"type": "(heard|rejection)"', terminal.raw)


def test_it_waits_for_the_rest_of_a_line():
    user = User(recognizer=recognizer(), can_speak=True, reads_back=True)
    play(user, 0.5, "ten let x equals three", 0.3, "plus four", 1.2)
    assert [each.text for each in user.events if isinstance(each, Speak)] == ["10, let X equals 3 plus 4"]


def test_it_does_not_begin_to_speak_over_the_user():
    user = User(recognizer=recognizer(), can_speak=True, reads_back=True)
    samples = read_audio(clip("twenty print x"))
    user.session.feed(samples[: len(samples) // 2])
    user.type("10 END")
    assert not any(isinstance(each, Speak) for each in user.events)
    user.session.feed(samples[len(samples) // 2 :])
    play(user, 1.2)
    assert [each.text[:9] for each in user.events if isinstance(each, Speak)] == ["20, print"]
