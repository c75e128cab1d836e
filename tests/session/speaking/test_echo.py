"""Real sound through the real model, with a loudspeaker in a ringing room at the user's own level."""

import shutil
from functools import cache

import pytest

from benchmarks.listening.sounds import at_level
from benchmarks.read_back.room import Room, espeak
from spokenbasic import Recognizer
from spokenbasic.audio import read_audio
from spokenbasic.session.events import Heard, Reply
from spokenbasic.sessions import read_session
from tests.session.listening.test_live import say as say_aloud
from tests.session.recordings import clip
from tests.session.rig import Terminal

recognizer = cache(Recognizer)
TUNE = 'PLAY "T120 O2 L4 C E G E F A G E D F E C D G C"'


def running(folder, *lines, voice=None, up_db=0):
    room = Room(recognizer(), voice, folder, up_db)
    for line in (*lines, "RUN"):
        room.session.type(line)
    return room


def say(room, words):
    room.say(at_level(read_audio(clip(words))))
    room.wait(1.5)
    return [each.text for each in room.taken if isinstance(each, Heard | Reply)]


@pytest.mark.parametrize(
    ("sound", "up_db"),
    [(TUNE, 6), ("FOR F=400 TO 1000 STEP 40:SOUND F,1:NEXT", 0), ("BEEP:SOUND 32767,5:SOUND 150,3", 6)],
)
def test_a_program_is_stopped_over_its_own_sound(folder, sound, up_db):
    room = running(folder, f"10 {sound}:GOTO 10", up_db=up_db)
    room.wait(3)
    assert room.taken == [] and not room.session.is_hearing
    assert say(room, "stop the program") == ["BREAK"] and not room.session.is_running


def test_a_tune_in_the_background_is_no_reply_and_the_user_is(folder):
    room = running(folder, f'10 PLAY "MB":{TUNE}:INPUT X')
    room.wait(3)
    assert room.taken == [] and say(room, "seven") == ["7"]


def test_a_reply_that_a_tune_drowns_is_refused(folder):
    room = running(folder, f'10 PLAY "MB":{TUNE}:INPUT X', up_db=15)
    room.wait(3)
    assert say(room, "seven") == [] and "Turn it down" in str(room.events)


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="it needs espeak-ng")
@pytest.mark.parametrize(("words", "command"), [("quiet", "QUIET"), ("stop the program", "BREAK")])
def test_the_user_is_heard_over_the_read_back(folder, words, command):
    room = running(folder, '10 PRINT "THE ANSWER TO THE SUM IS A VERY LARGE NUMBER":GOTO 10', voice=espeak)
    room.wait(6)
    room.wait_for_a_pause()
    room.wait_for_a_remark()
    room.wait(1)
    assert room.taken == [] and say(room, words) == [command]


def test_sound_is_as_before_once_the_notes_have_ended(folder):
    room = running(folder, "10 BEEP")
    room.wait(2.5)
    assert not room.session.needs_sound_at_once and say(room, "twenty print x") == ["20 PRINT X"]


def test_the_real_tune_in_the_real_microphone_is_not_taken_and_is_stopped(folder, microphone):
    (folder.parent / "state" / "greeted").touch()
    with Terminal(["--record", "session"], folder, microphone.environment) as terminal:
        terminal.expect_status("listening")
        terminal.type(f"10 {TUNE}:PRINT 6*7:GOTO 10", "RUN")
        assert terminal.until(lambda: b" 42" in terminal.raw.partition(b"###")[2])
        say_aloud(terminal, microphone, "stop the program", "Interrupted in line 10")
    assert {each.heard.text for each in read_session("session").utterances} - {None} == {"BREAK"}
