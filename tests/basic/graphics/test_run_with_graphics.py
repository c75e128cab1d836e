"""`spokenbasic run` with graphics and sound, in a pipe and in a real terminal."""

import numpy as np
import pytest
import soundfile
from PIL import Image

from tests.basic.test_run_command import run
from tests.basic.test_terminal import Terminal, needs_posix

PROGRAM = 'SCREEN 12\nPRINT "HELLO"\nCIRCLE (99, 99), 50, 4\nPAINT (99, 99), 4\nPLAY "ML O2 A P4"\nSCREEN 0\n'


def test_the_picture_and_the_sound_are_written(tmp_path):
    assert run(tmp_path, PROGRAM, "--picture", "a.png", "--sound", "a.wav") == (0, ["HELLO"], [])
    image = Image.open(tmp_path / "a.png").convert("RGB")
    assert (image.size, image.getpixel((99, 99)), image.getpixel((300, 99))) == (
        (640, 480),
        (170, 0, 0),
        (0, 0, 0),
    )
    samples, rate = soundfile.read(tmp_path / "a.wav")
    assert len(samples) / rate == pytest.approx(1, abs=0.05)
    assert np.abs(np.fft.rfft(samples, rate)).argmax() == 440 and not samples[rate // 2 + 1 :].any()


def test_without_a_terminal_it_runs_and_says_how_to_keep_them(tmp_path):
    status, printed, notes = run(tmp_path, PROGRAM)
    assert (status, printed) == (0, ["HELLO"])
    assert "--picture FILE.png" in notes[0] and "--sound FILE.wav" in notes[1]


def test_the_picture_is_kept_after_an_error(tmp_path):
    status, _, notes = run(tmp_path, "10 SCREEN 1:PSET (1,1):SCREEN 2:ERROR 5", "--picture", "a.png")
    assert status == 1 and "line 10" in notes[0]
    assert Image.open(tmp_path / "a.png").getpixel((1, 1)) == 3


@pytest.mark.parametrize(("name", "cause"), [("a.bas", "does not end in .png"), ("no/a.png", "no folder")])
def test_a_wrong_name_is_refused_before_the_run(tmp_path, name, cause):
    status, printed, notes = run(tmp_path, PROGRAM, "--picture", name)
    assert (status, printed) == (2, []) and cause in notes[-1]


@needs_posix
def test_a_terminal_shows_the_picture_with_its_text_and_takes_replies(tmp_path):
    source = 'SCREEN 9:LINE (0,175)-(639,349),4,BF | INPUT "NAME";A$ | PRINT "HELLO ";A$ | A$=INPUT$(1)'
    terminal = Terminal(tmp_path, source, COLORTERM="truecolor")
    terminal.wait_for("NAME?")
    terminal.wait_for_line_editing()
    terminal.child.send("ADA\r")
    terminal.wait_for("HELLO ADA")
    terminal.child.send("x")
    assert terminal.finish() == 0
    assert terminal.screen.buffer[20][40].bg == "aa0000" and terminal.screen.buffer[5][40].bg == "000000"
    assert "▀" in terminal.screen.display[11]


@needs_posix
def test_text_is_the_terminals_own_again_after_graphics(tmp_path):
    terminal = Terminal(tmp_path, 'SCREEN 13:PAINT (0,0),1:PRINT "GONE" | SCREEN 0:PRINT "BACK"')
    assert terminal.finish() == 0
    assert "".join(terminal.screen.display).strip() == "BACK"


def test_speed_does_not_slow_a_pipe(tmp_path):
    assert run(tmp_path, "10 FOR I=1 TO 99999:NEXT:PRINT I", "--speed", "1")[:2] == (0, [" 100000 "])


@needs_posix
def test_speed_slows_a_run_in_a_terminal(tmp_path):
    source = 'T=TIMER | FOR I=1 TO 100:NEXT | IF ABS(TIMER-T)>.9 THEN PRINT "SLOW"'
    terminal = Terminal(tmp_path, source, "--speed", "100")
    assert terminal.finish() == 0 and "SLOW" in terminal.screen.display[0]
