"""Graphics and sound in the real REPL, at a terminal and in a pipe."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest

from tests.session.scripted import spokenbasic
from tests.terminal.test_screen import CTRL_C, UP, opened

RED, GREEN, BLUE = "af0000", "00af00", "0000af"


@pytest.fixture
def no_device(tmp_path):
    if sys.platform != "linux":
        pytest.skip("only ALSA can be told that it has no device")
    (tmp_path / "alsa.conf").write_text("pcm.default { type none }")
    return {"ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf")}


def cells_of(terminal, color):
    rows = terminal.screen.buffer.values()
    return sum(cell.bg == color for row in rows for cell in row.values())


def test_the_picture_stays_after_its_run_and_gives_way_to_the_listing(folder):
    with opened(folder) as terminal:
        terminal.type("10 SCREEN 12", '20 LINE (0,240)-(639,479),4,BF: PRINT "HALF"', "RUN")
        terminal.shows(lambda: cells_of(terminal, RED) == 15 * 80 and "HALF" in terminal.lines)
        terminal.type("30 END")
        terminal.shows(lambda: not cells_of(terminal, RED) and terminal.pane[-1:] == ["> 30 END"])
        terminal.type("PAINT (300,100),2,4")
        terminal.shows(lambda: cells_of(terminal, RED) == 15 * 80 and cells_of(terminal, GREEN) > 14 * 80)
        terminal.type("SCREEN 0")
        terminal.shows(lambda: not cells_of(terminal, RED) and len(terminal.pane) == 3)


def test_a_game_takes_a_reply_and_an_arrow_key_and_pauses_with_its_picture(folder):
    with opened(folder) as terminal:
        terminal.type('10 SCREEN 13: INPUT "COLOUR";C', "20 PAINT (99,99),C,99")
        terminal.type(
            '30 IF INKEY$<>CHR$(0)+"H" THEN 30', "40 PAINT (99,99),1,99", "50 CLS", "BREAK AT 50", "RUN"
        )
        terminal.shows(lambda: "COLOUR?" in terminal.lines and "input" in terminal.status)
        terminal.type("4")
        terminal.shows(lambda: cells_of(terminal, RED) > 2000 and "key" in terminal.status)
        terminal.press(UP)
        terminal.shows(lambda: cells_of(terminal, BLUE) > 2000 and "50 CLS" in "".join(terminal.lines))


def test_without_colour_the_picture_is_black_and_white(folder):
    with opened(folder, NO_COLOR="1") as terminal:
        terminal.type("SCREEN 12: LINE (0,240)-(639,479),4,BF")
        terminal.shows(lambda: terminal.lines.count("█" * 80) == 15)


@pytest.mark.parametrize("body", ["C=C MOD 14+1: PAINT (9,9),C,15", "SOUND 440,1", 'PLAY "MB L1 CDE"'])
def test_ctrl_c_stops_an_endless_drawing_or_tune(folder, no_device, body):
    with opened(folder, **no_device) as terminal:
        terminal.type("10 SCREEN 12", f"20 {body}: GOTO 20", "RUN")
        terminal.expect_status("running")
        terminal.press(CTRL_C)
        terminal.expect("in line 20")
        terminal.expect_status("typing")


def test_without_a_device_beep_rings_the_bell_and_a_tune_says_why_it_is_not_heard(folder, no_device):
    with opened(folder, **no_device) as terminal:
        terminal.type("BEEP")
        assert terminal.until(lambda: b"\a" in terminal.raw)
        terminal.type('PLAY "L64 C"')
        terminal.expect("sound is not heard")


def test_a_tune_is_heard_in_the_background_until_ctrl_c(folder, microphone):
    command = [
        "parec",
        "--device=room.monitor",
        "--format=s16le",
        "--rate=8000",
        "--channels=1",
        "--latency-msec=50",
    ]
    with (
        opened(folder, **microphone.environment) as terminal,
        subprocess.Popen(command, env=os.environ | microphone.environment, stdout=subprocess.PIPE) as room,
    ):

        def hertz():
            """Of the next quarter of a second; 0 for silence."""
            return np.abs(np.fft.rfft(np.frombuffer(room.stdout.read(4000), np.int16), 8000)).argmax()

        try:
            terminal.type('PLAY "MB": SOUND 440,9: SOUND 660,60000', "PRINT 6*7")
            terminal.expect(" 42")
            assert terminal.until(lambda: hertz() == 660)
            terminal.press(CTRL_C)
            assert terminal.until(lambda: not any(hertz() for _ in range(4)))
        finally:
            room.kill()


def test_a_pipe_gets_the_text_and_waits_neither_for_notes_nor_for_the_speed():
    typed = 'SCREEN 9: PRINT "DRAWN"\nSOUND 440,60000: FOR I=1 TO 9999: NEXT: PRINT "DONE"\n'
    done = spokenbasic("--no-mic", "--speed", "1", typed=typed)
    assert done.stdout == "DRAWN\nDONE\n" and done.stderr.count("has a picture") == 1


def test_json_has_the_picture_the_notes_and_the_speed():
    done = spokenbasic("--no-mic", "--json", "--speed", "500", typed="SCREEN 1: BEEP\n")
    events = {event["type"]: event for event in map(json.loads, done.stdout.splitlines())}
    assert events["picture"]["width"] == 320 and events["state"]["speed"] == 500
    assert events["sound"]["notes"] == [{"hertz": 800, "seconds": 0.25}]


@pytest.mark.parametrize("speed", ["0", "slow", "1e3", "99999999"])
def test_a_wrong_speed_is_refused(speed):
    done = spokenbasic("--no-mic", "--speed", speed)
    assert done.returncode == 2 and "neither full nor a whole number" in done.stderr


def test_the_page_does_not_open_from_a_pipe():
    assert "only from a terminal" in spokenbasic("--no-mic", typed="OPEN PAGE\n").stderr
