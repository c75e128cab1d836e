"""The notes that programs play, and how long they wait for them."""

import io
from datetime import datetime, timedelta
from itertools import count
from types import SimpleNamespace

import numpy as np
import pytest

from spokenbasic.audio import tones
from spokenbasic.basic import BasicError, Hush, Interpreter, Note, Status
from spokenbasic.basic.sound.recording import Recording
from tests.basic.helpers import numbered


def played(source, dialect="gwbasic"):
    notes, stdout = [], io.StringIO()
    options = {"waits_for_sound": False, "read_clock": lambda: datetime(2000, 1, 1), "dialect": dialect}
    Interpreter(numbered(source), stdout=stdout, play_sound=notes.append, **options).run()
    return notes, stdout.getvalue().split()


@pytest.mark.parametrize("dialect", ["gwbasic", "qbasic"])
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('PLAY "O2 A"', [(0, 440, 0.4375), (0.4375, 0, 0.0625)]),
        ('PLAY "ml t60 o2 a8. > a p2"', [(0, 440, 0.75), (0.75, 880, 1), (1.75, 0, 2)]),
        ('PLAY "MS L2":PLAY "N34"', [(0, 440, 0.75), (0.75, 0, 0.25)]),
        ('A$="B-":N=1:PLAY "MLO=N;XA$;X"+VARPTR$(A$)', [(0, 233.08, 0.5), (0.5, 233.08, 0.5)]),
        ("SOUND 523,18.2:SOUND 32767,9.1:BEEP", [(0, 523, 1), (1, 0, 0.5), (1.5, 800, 0.25)]),
    ],
)
def test_pitches_and_lengths(source, expected, dialect):
    assert np.array(played(source, dialect)[0]) == pytest.approx(np.array(expected), abs=0.01)


def test_the_background_holds_32_notes_and_can_be_hushed():
    source = 'PLAY "C":PRINT PLAY(0) | PLAY "MBCDE":PRINT PLAY(0) | PLAY STRING$(50,"C"):PRINT PLAY(0)'
    notes, printed = played(f"{source} | SOUND 99,0:PRINT PLAY(0)")
    assert printed == ["0", "3", "32", "0"]
    assert notes[-1] == Hush(11.0)


def test_the_foreground_waits_by_the_clock():
    tenths, stdout = count(), io.StringIO()
    clock = lambda: datetime(2000, 1, 1) + timedelta(seconds=next(tenths) / 10)  # noqa: E731
    Interpreter("10 SOUND 440,36.4:PRINT INT(TIMER)", stdout=stdout, play_sound=bool, read_clock=clock).run()
    assert stdout.getvalue().split() == ["2"]


def test_an_interrupt_ends_a_long_note():
    notes = []
    basic = Interpreter("10 SOUND 440,65535", play_sound=lambda note: (notes.append(note), basic.interrupt()))
    assert basic.run().status is Status.INTERRUPTED
    assert [*map(type, notes)] == [Note, Hush]


@pytest.mark.parametrize(
    ("source", "code"),
    [
        ('A$="CXA$;":PLAY A$', 7),
        ('PLAY "O7"', 5),
        ('PLAY "H"', 5),
        ('PLAY "E#"', 5),
        ("SOUND 9,1", 5),
        ("SOUND 99,-1", 5),
    ],
)
def test_a_mistake_has_basics_error(source, code):
    with pytest.raises(BasicError) as raised:
        played(source)
    assert raised.value.code == code


def test_a_recording_ends_where_it_is_hushed_or_too_long():
    recording = Recording()
    for each in (Note(0, 440, 2), Note(2, 440, 2), Hush(1)):
        recording.play(each)
    assert (recording.notes, recording.is_cut) == ([Note(0, 440, 1)], False)
    recording.play(Note(1, 440, 3600))
    assert (recording.notes[-1].seconds, recording.is_cut) == (1799, True)


def test_the_speaker_plays_notes_in_turn_until_hushed(monkeypatch):
    callbacks = []

    def open_stream(callback, **_):
        callbacks.append(callback)
        return SimpleNamespace(start=lambda: None, samplerate=8000)

    def heard():
        callbacks[0](block := np.ones((12, 1), np.int16), 12)
        return "".join("-0+"[each + 1] for each in np.sign(block[:, 0]))

    monkeypatch.setattr(tones, "load_sounddevice", lambda: SimpleNamespace(OutputStream=open_stream))
    speaker = tones.Speaker()
    for note in (Note(0, 2000, 0.001), Note(0, 0, 0.00025), Note(0, 1000, 9)):
        speaker.play(note)
    callbacks[0](lead := np.ones((400, 1), np.int16), 400)
    assert not lead.any()
    assert [heard(), heard()] == ["++--++--00++", "++----++++--"]
    speaker.play(Hush(0))
    assert heard() == "0" * 12
