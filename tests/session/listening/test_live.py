"""The real command in a pseudo-terminal, hearing a virtual microphone through PortAudio."""

import os
import signal
import time

from spokenbasic.sessions import read_session
from tests.session.recordings import recording
from tests.session.rig import Terminal
from tests.session.scripted import GW_REMARK, spokenbasic

_TRIES = 4


def say(terminal, microphone, phrase, expected):
    """Say it again if it does not come through, as a user would: a busy machine can drop sound."""
    for _ in range(_TRIES):
        player = microphone.start_playing(recording(phrase))
        terminal.until(lambda: player.poll() is not None)  # noqa: B023
        if terminal.until(lambda: expected in "\n".join(terminal.lines), patience=15):
            return
    terminal.expect(expected)


def test_a_program_is_dictated_run_answered_and_stopped_by_voice(folder, microphone):
    arguments = ["--device", microphone.DEVICE, "--record", "session"]
    with Terminal(arguments, folder, microphone.environment, rows=60) as terminal:
        terminal.expect_status("listening")
        say(terminal, microphone, "ten let x equals three", "10 LET X=3")
        terminal.type("15 INPUT Y: X=X*Y", "30 GOTO 30")
        terminal.expect("> 30 GOTO 30")
        say(terminal, microphone, "twenty print x", "20 PRINT X")
        say(terminal, microphone, "run", " input ")
        say(terminal, microphone, "seven", " 21")
        terminal.expect_status("running")
        say(terminal, microphone, "stop the program", "Interrupted in line 30")
        say(terminal, microphone, "stop listening", " asleep ")
        say(terminal, microphone, "start listening", "WAKE")
        assert b"hearing" in terminal.raw and b"###" in terminal.raw
        terminal.type("SAVE a", "BYE")
        assert terminal.exit_status() == 0
    assert (
        folder / "a.bas"
    ).read_text() == GW_REMARK + "10 LET X=3\n15 INPUT Y: X=X*Y\n20 PRINT X\n30 GOTO 30\n"
    assert "BREAK" in [utterance.heard.text for utterance in read_session("session").utterances]
    assert spokenbasic("replay", "session").returncode == 0


def test_typing_goes_on_without_the_microphone_and_listening_resumes_with_it(folder, microphone):
    with Terminal([], folder, microphone.environment) as terminal:
        terminal.expect("gives only zeros")
        microphone.unplug()
        terminal.expect("The microphone has gone")
        terminal.type("PRINT 6*7")
        terminal.expect(" 42")
        microphone.plug_in()
        terminal.expect_status("listening")
        say(terminal, microphone, "twenty print x", "20 PRINT X")
        assert b"Expression" not in terminal.raw and b"ALSA" not in terminal.raw


def test_a_process_stalled_in_mid_line_stores_that_line_whole_or_not_at_all(folder, microphone):
    whole = "40 IF X+1>7*X-3 THEN 20"
    with Terminal(["--plain"], folder, microphone.environment) as terminal:
        terminal.expect("Listening on")
        say(terminal, microphone, "twenty print x", "20 PRINT X")
        player = microphone.start_playing(recording(4, "forty if x plus one"))
        time.sleep(6)
        terminal.process.kill(signal.SIGSTOP)
        time.sleep(4)
        terminal.process.kill(signal.SIGCONT)
        terminal.until(lambda: player.poll() is not None)
        assert terminal.until(lambda: whole in terminal.lines or b"Say it again" in terminal.raw), (
            terminal.lines
        )
        terminal.type("SAVE a")
        terminal.expect("Saved")
    assert set((folder / "a.bas").read_text().splitlines()) <= {GW_REMARK.strip(), "20 PRINT X", whole}


def test_half_a_line_waits_on_the_screen_and_is_then_explained(folder, microphone):
    with Terminal([], folder, microphone.environment) as terminal:
        terminal.expect_status("listening")
        say(terminal, microphone, "thirty go to", 'Understood "thirty go to"')
        terminal.expect_status("0 lines")
        assert b"..." in terminal.raw


def test_a_repl_that_cannot_start_leaves_its_session_folder_free(folder, microphone):
    arguments = ["--lexicon", "missing.txt", "--record", "session"]
    with Terminal(arguments, folder, microphone.environment) as terminal:
        assert terminal.exit_status() == 1
        terminal.expect("missing.txt")
    assert spokenbasic("--no-mic", "--record", "session").returncode == 0


def test_devices_lists_the_microphone(microphone):
    done = spokenbasic("devices", env=os.environ | microphone.environment)
    assert done.returncode == 0 and microphone.DEVICE in done.stdout
