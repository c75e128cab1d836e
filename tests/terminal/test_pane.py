"""The listing pane and a program's own screen, in a real terminal."""

import pytest

from spokenbasic.session import Room
from spokenbasic.session.events import State
from spokenbasic.sessions import read_session
from spokenbasic.terminal.pane import pane_text
from spokenbasic.terminal.status_bar import status_line
from tests.session.rig import Terminal
from tests.session.scripted import User, spokenbasic

LONG = "".join(f"{number}0 PRINT {number}+1\n" for number in range(1, 61))


def opened(folder, source, *arguments):
    (folder / "a.bas").write_text(source)
    terminal = Terminal(["a.bas", "--no-mic", *arguments], folder, rows=24)
    terminal.expect_status("typing")
    return terminal


def test_the_pane_follows_edits_and_pages_at_80_by_24(folder):
    with opened(folder, LONG) as terminal:
        terminal.shows(lambda: terminal.pane[-1:] == ["> 600 PRINT 60+1"])
        terminal.type("CHANGE 1 TO 77 IN 200")
        terminal.shows(lambda: "> 200 PRINT 20+77" in terminal.pane)
        terminal.shows(lambda: len(terminal.pane) == 9 and terminal.marked("reverse") == "77")
        last = int(terminal.pane[-1].split()[0])
        terminal.type("PAGE DOWN")
        terminal.shows(lambda: "".join(terminal.pane[:1]).startswith(f"  {last + 10} "))
        terminal.type("LIST 30", "HELP")
        terminal.shows(
            lambda: terminal.pane[:1] == ["  30 PRINT 3+1"] and "Type or say" in "".join(terminal.lines),
        )
        terminal.expect_status("type RUN or HELP")


def test_the_pane_keeps_the_current_line_in_view_across_a_resize(folder):
    wide = '305 PRINT "' + "WIDE " * 11 + '"'
    with opened(folder, LONG) as terminal:
        terminal.type(wide)
        terminal.shows(lambda: f"> {wide}" in terminal.pane)
        terminal.resize(40, 100)
        terminal.shows(lambda: len(terminal.pane) == 17 and f"> {wide}" in terminal.pane)
        terminal.resize(14, 40)
        terminal.shows(lambda: len(terminal.pane) == 4 and f"> {wide[:37]}" in terminal.pane)
        terminal.expect_status("HELP")
        terminal.resize(24, 80)
        terminal.type("EDIT 10")
        terminal.shows(lambda: len(terminal.pane) == 9 and terminal.pane[:1] == ["> 10 PRINT 1+1"])
        terminal.shows(lambda: sum("typing" in line for line in terminal.lines) == 1)


def test_the_line_of_an_error_is_marked_and_the_status_bar_says_how_to_mend_it(folder):
    with opened(folder, LONG + "15 PRINT SQR(-1)\n") as terminal:
        terminal.type("RUN")
        terminal.expect_status("CHANGE ... TO ..., then RUN")
        terminal.shows(lambda: " next > 15 PRINT SQR(-1)" in terminal.pane)


def test_what_may_be_misheard_is_underlined_until_it_is_chosen():
    user = User()

    def underlined():
        return "".join(text for style, text in pane_text(user.pane, Room(5, 70)) if "unsure" in style)

    user.say("10 PRINT B+15", 0.6, ["10 PRINT D+15", "10 PRINT B+50"])
    user.say("20 END", 0.99, ["30 END"])
    assert underlined() == "B15"
    user.say("10 PRINT B+15", 0.6, ["10 PRINT D+15"])
    user.say("CHOOSE 1")
    assert underlined() == ""
    user.say("CHANGE END TO STOP IN 20", 0.7)
    assert underlined() == "STOP"


@pytest.mark.parametrize("width", [40, 60, 80, 120])
def test_the_hint_outlasts_the_rest_of_the_status_bar(width):
    hint = 'say a number, or "stop the program"'
    status = State(
        activity="input", level=5, hint=hint, file="a-long-name.bas", lines=100, unsaved=True, recording=True
    )
    assert hint in status_line(status, width) and len(status_line(status, width)) <= width


GAME = """\
10 CLS:COLOR 14,1:LOCATE 5,10:PRINT "HERE";CHR$(27);"[2J":COLOR 7,0
20 K$=INKEY$:IF K$="" THEN 20
30 LOCATE 2,1:PRINT "KEY";ASC(RIGHT$(K$,1)):IF K$<>CHR$(13) THEN 20
40 LOCATE 3,4:INPUT "NAME";N$
50 LOCATE 8,1:PRINT "BYE ";N$;TIMER
"""


def test_a_program_controls_the_screen_reads_keys_and_is_replayed(folder):
    with opened(folder, GAME, "--record", "session") as terminal:
        display = lambda row: terminal.screen.display[row].rstrip()  # noqa: E731
        terminal.type("RUN")
        terminal.expect_status(" key ")
        terminal.shows(lambda: display(4).startswith(" " * 9 + "HERE") and display(0) == "")
        assert terminal.screen.buffer[4][9].bg == "blue"
        for key, code in (("x", 120), ("\x1b[A", 72), ("\x1b", 27), ("\r", 13)):
            terminal.press(key)
            terminal.shows(lambda: display(1).split()[:2] == ["KEY", str(code)])  # noqa: B023
        terminal.expect_status("input")
        terminal.type("ADA")
        terminal.expect_status("typing")
        terminal.shows(lambda: terminal.transcript[1:2] == ["   NAME? ADA"])
        terminal.shows(lambda: "".join(terminal.transcript[3:4]).startswith("BYE ADA"))
        terminal.type("BYE")
        assert terminal.exit_status() == 0
    assert read_session("session").screen
    assert "no differences" in spokenbasic("replay", "session").stdout


def test_the_pane_waits_for_the_next_entry_if_it_would_hide_what_a_run_printed(folder):
    with opened(folder, '1 CLS:PRINT "TOP":LOCATE 18,1:PRINT "FOOT":END\n' + LONG) as terminal:
        terminal.type("RUN")
        terminal.shows(lambda: terminal.lines[:3] == ["TOP", "FOOT", ">"] and "typing" in terminal.status)
        terminal.type("EDIT 10")
        terminal.shows(lambda: "> 10 PRINT 1+1" in terminal.pane)


def test_a_line_that_runs_at_once_can_print_in_colour(folder):
    with opened(folder, "") as terminal:
        terminal.type('COLOR 2:PRINT "G"')
        terminal.shows(lambda: "G" in terminal.lines)
        row = [line.rstrip() for line in terminal.screen.display].index("G")
        assert terminal.screen.buffer[row][0].fg == "green"


def test_plain_mode_sends_no_escapes_for_a_program_that_controls_the_screen(folder):
    (folder / "a.bas").write_text(GAME)
    with Terminal(["a.bas", "--no-mic", "--plain"], folder) as terminal:
        terminal.type("RUN")
        terminal.expect("HERE")
        terminal.type("x")
        terminal.expect("KEY 120")
        assert b"\x1b" not in terminal.raw


def test_the_pane_shows_breakpoints_the_next_line_and_watched_values(folder):
    with opened(folder, "10 X=1\n20 X=X+1\n30 PRINT X\n") as terminal:
        terminal.type("BREAK AT 20", "WATCH X", "RUN", "STEP")
        shown = ["        10 X=1", "*       20 X=X+1", " next > 30 PRINT X", "watch: X = 2"]
        terminal.shows(lambda: terminal.pane == shown and terminal.marked("reverse") == "X = 2")
        terminal.expect_status("type CONT or STEP")


def test_the_margin_counts_the_rows_of_a_program_without_numbers(folder):
    with opened(folder, "FOR I=1 TO 2\n" + "  PRINT I\n" * 8 + "NEXT\n") as terminal:
        terminal.shows(lambda: terminal.pane[-2:] == ["   9   PRINT I", "> 10 NEXT"])
        terminal.expect_status("QBasic")
