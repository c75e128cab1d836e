"""The screen, the keys and the clock, as a caller supplies them."""

import io
import os
from datetime import datetime

from spokenbasic.basic import Beep, ClearScreen, KeepBottomRow, MoveCursor, SetColor, ShowCursor, Status
from spokenbasic.basic.running import keyboard
from tests.basic.helpers import Session, failure, output, words

DRAWING = 'PRINT "A";:CLS:COLOR 30,9:LOCATE 3,5,0:PRINT "B";:LOCATE ,9:PRINT POS(0):COLOR ,0:BEEP'


def test_screen_statements_come_as_records_in_step_with_the_text():
    seen = []
    session = Session(DRAWING, control_screen=lambda each: seen.append((session.stdout.getvalue(), each)))
    session.enter("RUN")
    assert seen == [
        *(("A", each) for each in (KeepBottomRow(), ClearScreen(), SetColor(14, 1, True))),
        *(("A", each) for each in (KeepBottomRow(), MoveCursor(3, 5), ShowCursor(False))),
        ("AB", MoveCursor(None, 9)),
        ("AB 9 \n", SetColor(None, 0)),
        ("AB 9 \n", Beep()),
    ]


def test_without_a_screen_text_still_keeps_its_lines_and_columns():
    assert output(DRAWING) == "A\n    B    9 \n"


def test_a_programs_text_cannot_steer_the_terminal():
    source = 'CLS:E$=CHR$(27)+"[2J":PRINT E$;:PRINT USING E$+"&";E$;:WRITE E$:LPRINT E$;CHR$(155)'
    assert output(source).replace("␛[2J", "") == '""\n¢\n'


def test_the_clock_is_the_callers():
    clock = iter([datetime(2001, 2, 3, 4, 5, 6, 789_900)] * 3).__next__
    assert words('PRINT TIMER;DATE$;" ";TIME$', read_clock=clock) == "14706.789 02-03-2001 04:05:06"


def test_randomize_timer_varies_unless_there_is_a_seed():
    source = "RANDOMIZE TIMER:PRINT RND"
    assert output(source) != output(source)
    assert output(source, seed=5) == output(source, seed=5)


def test_keys_and_replies_share_a_stream():
    source = "A$=INPUT$(2):PRINT A$;ASC(INKEY$):INPUT N:PRINT N;INKEY$;LEN(INKEY$)"
    assert words(source, "\ufeffab\r\n42\nz") == "ab 13 ? 42 z 0"


def test_a_read_that_inkey_began_is_not_lost_to_input():
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "w") as feed:
        session = Session("PRINT LEN(INKEY$):STOP:INPUT N:PRINT N", stdin=stdin)
        assert session.enter("RUN") == " 0 \n"
        print("42", file=feed, flush=True)
        assert session.enter("CONT") == "? \n 42 \n"


def test_waiting_for_a_key_after_the_input_has_ended_is_an_error(monkeypatch):
    monkeypatch.setattr(keyboard, "MAX_POLLS_AFTER_INPUT_ENDS", 50)
    assert "INKEY$ waits for a key" in failure('WHILE INKEY$="":WEND').cause
    assert "INPUT$ needs a key" in failure("A$=INPUT$(1)").cause
    assert words('WHILE I<99 AND INKEY$="" AND TIMER>=0:I=I+1:WEND:PRINT I') == "99"


def test_a_caller_that_gives_replies_keeps_sys_stdin(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("X"))
    assert words("PRINT LEN(INKEY$)", stdin=None, read_reply=lambda request: "") == "0"


def test_the_caller_can_tell_that_a_key_is_awaited():
    asked, keys = [], iter(["", "", "\0H", "Y"])

    def read_key(request):
        asked.append((request.waits, request.empty_polls, session.basic.awaits_key))
        return next(keys)

    session = Session('K$=INKEY$:IF K$="" THEN 10 | PRINT LEN(K$);INPUT$(1)', read_key=read_key)
    assert session.enter("RUN") == " 2 Y\n"
    assert asked == [(False, 0, False), (False, 1, True), (False, 2, True), (True, 0, True)]
    assert not session.basic.awaits_key


def test_a_program_that_goes_on_to_other_work_no_longer_awaits_a_key():
    awaited = []
    session = Session(
        "K$=INKEY$:FOR I=1 TO 25000:NEXT", poll=lambda: awaited.append(session.basic.awaits_key)
    )
    session.enter("RUN")
    assert awaited == [True, False]


def test_cont_asks_again_for_a_key_that_was_interrupted():
    answers = iter([lambda: session.basic.interrupt() or "", lambda: "K"])
    session = Session("PRINT INPUT$(1)", read_key=lambda request: next(answers)())
    session.enter("RUN")
    assert session.outcome.status is Status.INTERRUPTED
    assert session.enter("CONT") == "K\n"


def test_line_input_says_that_it_wants_the_whole_line():
    assert (
        words("INPUT A$:LINE INPUT B$:PRINT A$;B$", read_reply=lambda each: str(each.whole_line))
        == "? FalseTrue"
    )
