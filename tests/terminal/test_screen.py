"""The real command at a terminal and in a pipe, with typed lines."""

import re
import signal

import pytest

from spokenbasic.editor.storage.journal import find_orphan
from spokenbasic.editor.storage.state import journal_folder
from tests.session.rig import Terminal
from tests.session.scripted import GW_REMARK, spokenbasic

CTRL_C, CTRL_D, TAB, UP = "\x03", "\x04", "\t", "\x1b[A"
COLOUR = re.compile(rb"\x1b\[(?:\d+;)*(?:3[0-8]|9[0-7])[;m]")


def opened(folder, *arguments, **environment):
    terminal = Terminal(["--no-mic", *arguments], folder, environment)
    terminal.expect_status("typing")
    return terminal


def test_write_run_answer_and_save(folder):
    with opened(folder) as terminal:
        terminal.type('10 INPUT "SIDE";S', "20 PRINT S*S", "RUN")
        terminal.expect_status("input")
        terminal.shows(lambda: terminal.lines[-2:-1] == ["SIDE?"])
        terminal.type("12", "SAVE square")
        terminal.expect_status("square.bas, 2 lines")
        terminal.shows(lambda: terminal.lines[2:5] == ["> RUN", "SIDE? 12", " 144"])
        assert COLOUR.search(terminal.raw)
        terminal.press(CTRL_D)
        assert terminal.exit_status() == 0
    assert (folder / "square.bas").read_text() == GW_REMARK + '10 INPUT "SIDE";S\n20 PRINT S*S\n'


def test_ctrl_c_stops_a_flood_of_output_and_cont_goes_on(folder):
    with opened(folder) as terminal:
        terminal.type("10 N=N+1: PRINT N: GOTO 10", "RUN")
        terminal.expect_status("running")
        terminal.press(CTRL_C)
        terminal.expect("Interrupted in line 10")
        terminal.expect_status("typing")
        terminal.shows(lambda: "".join(terminal.transcript[-3:-2]).strip().isdigit())
        stopped_at = int(terminal.transcript[-3])
        terminal.type("CONT")
        assert terminal.until(
            lambda: "".join(terminal.lines[:1]).strip().isdigit() and int(terminal.lines[0]) > stopped_at
        )


def test_completion_history_and_paste(folder):
    with opened(folder) as terminal:
        terminal.press("\x1b[200~10 TOTAL=5\r\n20 END\r\n\x1b[201~")
        terminal.expect_status("2 lines")
        terminal.press(f"pri{TAB}")
        terminal.expect("> PRINT")
        terminal.press(f" tot{TAB}")
        terminal.expect("> PRINT TOTAL")
        terminal.type("")
        terminal.expect(" 0")
        terminal.press(UP)
        terminal.expect("> PRINT TOTAL", times=2)
        terminal.press(f"{CTRL_C}10{TAB}")
        assert terminal.until(lambda: terminal.transcript[-1:] == ["> 10 TOTAL=5"])


def test_a_reply_is_not_history_even_if_it_is_typed_ahead(folder):
    state = folder.parent / "state"
    state.mkdir(0o755)
    (state / "history").touch(0o644)
    with opened(folder) as terminal:
        terminal.type("10 INPUT A$,B$:LINE INPUT C$", "RUN", "first,secret")
        terminal.expect("first,secret")
        terminal.expect_status("input")
        terminal.type("second secret", "PRINT LEN(C$)")
        terminal.expect(" 13")
        assert terminal.until(lambda: "LEN" in (state / "history").read_text())
        assert re.findall(r"^\+(.*)", (state / "history").read_text(), re.MULTILINE) == [
            "10 INPUT A$,B$:LINE INPUT C$",
            "RUN",
            "PRINT LEN(C$)",
        ]
        modes = {(path.is_dir(), path.stat().st_mode & 0o777) for path in (state, *state.rglob("*"))}
        assert modes == {(True, 0o700), (False, 0o600)}


def test_leaving_at_the_question_about_overwriting_is_a_failure_and_keeps_the_work(folder):
    (folder / "a.bas").write_text("10 STOP\n")
    with opened(folder) as terminal:
        terminal.type("10 END", "SAVE a")
        terminal.expect_status("asking")
        terminal.press(CTRL_D)
        assert terminal.exit_status() == 1
    assert find_orphan(journal_folder())[0].program.to_text() == "10 END\n"


def test_no_color_is_honoured(folder):
    with opened(folder, NO_COLOR="1") as terminal:
        terminal.type('10 PRINT "HI"', "PRINT (")
        terminal.expect("^")
        assert not COLOUR.search(terminal.raw)


def test_plain_mode_prints_no_escape_codes_and_asks_before_leaving(folder):
    with Terminal(["--no-mic", "--plain"], folder) as terminal:
        terminal.type("10 PRINT 6*7", "RUN")
        terminal.expect(" 42")
        terminal.press(CTRL_D)
        terminal.expect("Leave anyway?")
        terminal.type("yes")
        assert terminal.exit_status() == 0
        assert b"\x1b" not in terminal.raw


@pytest.mark.parametrize("ending", ["terminal closes", "terminated", "Ctrl-D twice"])
def test_unsaved_work_outlives_the_terminal(folder, ending):
    with opened(folder) as terminal:
        terminal.type("10 END")
        terminal.expect_status("unsaved")
        if ending == "Ctrl-D twice":
            terminal.press(CTRL_D * 2)
        elif ending == "terminated":
            terminal.process.kill(signal.SIGTERM)
        else:
            terminal.hang_up()
        assert terminal.exit_status() is not None
    assert find_orphan(journal_folder())[0].program.to_text() == "10 END\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_piped_script_gives_only_its_results_on_stdout(encoding):
    script = '10 INPUT N\r\n20 FOR I=1 TO N:NEXT\r\n30 PRINT "é";I\r\nRUN\r\n50000\r\nLIST 10'
    done = spokenbasic("--no-mic", typed=script.encode(encoding))
    assert (done.returncode, done.stdout, done.stderr) == (0, "? 50000\né 50001 \n10 INPUT N\n", "")


def test_replies_that_run_out_end_the_run_with_a_message():
    assert "waiting for a reply" in spokenbasic("--no-mic", typed="10 INPUT X\nRUN\n").stderr


def test_a_faulty_program_is_named_and_nothing_is_recorded(folder):
    (folder / "a.bas").write_bytes(b"\xff\x01\x02\x00")
    done = spokenbasic("a.bas", "--no-mic", "--record", "session")
    assert done.returncode == 1 and "a.bas" in done.stderr and not (folder / "session").exists()
