"""The debugger, as someone who types or says its commands meets it."""

import json
from datetime import datetime
from functools import cache

import pytest

from benchmarks.debugging_commands import PROGRAMS, sayings
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.recognizer import Options
from spokenbasic.session.events import Call, Variable
from spokenbasic.session.replay import output_difference
from spokenbasic.sessions import read_session
from tests.session.recordings import recording
from tests.session.scripted import User, spokenbasic

ROOTS = ["10 INPUT N", "20 TOTAL=TOTAL+N", "30 PRINT SQR(TOTAL)"]
CALLS = ["10 X=1", "20 GOSUB 50", "30 PRINT X", "40 END", "50 X=X+1", "60 X=X*5", "70 RETURN"]
PROCEDURES = """\
TOTAL=1
CALL ADD(4)
PRINT TOTAL
SUB ADD(N)
  HALF=N/2
  PRINT ROOT(HALF-3)
END SUB
FUNCTION ROOT(V)
  ROOT=SQR(V)
END FUNCTION
"""
task = cache(lambda: task_without_a_model(Options()))


def writing(lines, **setup):
    user = User(describes=True, **setup)
    user.type(*lines)
    return user


def opening(folder, source):
    (folder / "a.bas").write_text(source)
    return User(program=folder / "a.bas")


@pytest.mark.parametrize(("words", "text"), sayings())
def test_the_manual_says_what_the_grammar_writes(words, text):
    assert [Situation(task(), each).understand(words.split()) for each in PROGRAMS] == [text, text]


def test_the_manuals_first_example():
    user = writing(ROOTS)
    assert "stop before: 20 TOTAL" in user.type("BREAK AT 20")
    assert user.type("RUN", "-4").endswith("N = -4\nBreakpoint. Next is 20 TOTAL=TOTAL+N\n")
    assert user.type("STEP") == "TOTAL = -4 (was 0)\nNext is 30 PRINT SQR(TOTAL)\n"
    assert "SQR of a negative" in user.type("CONT")
    why = user.type("WHY")
    assert "Line 30 failed" in why and "TOTAL = -4" in why and "a value that it cannot take" in why
    user.type("CHANGE TOTAL TO ABS(TOTAL)")
    assert user.type("CONT").split() == ["2"]


def test_steps_go_into_over_and_out_of_a_subroutine():
    user = writing(CALLS)

    def next_lines(*commands):
        return [user.type(command) and user.session.state.next_line for command in commands]

    assert next_lines("STEP", "STEP", "STEP") == [10, 20, 50]
    assert user.session.state.calls == (Call("GOSUB", 20),) and "from line 20" in user.type("SHOW CALLS")
    assert next_lines("STEP OUT", "STEP 5") == [30, None]
    assert next_lines("STEP 2", "STEP OVER") == [20, 30]
    assert "not stopped in" in user.type("STEP OUT") and user.session.state.next_line == 30


def test_run_to_halts_once_and_leaves_no_breakpoint():
    user = writing(["10 FOR I=1 TO 3", "20 PRINT I", "30 NEXT I"])
    assert user.type("RUN TO 30").endswith("\nNext is 30 NEXT I\n")
    assert user.session.state.breakpoints == () and user.type("CONT").split() == ["2", "3"]


def test_a_breakpoint_follows_its_line_and_changes_nothing():
    user = writing(CALLS)
    user.type("BREAK AT 60")
    assert user.listing == CALLS
    seen = []
    for command in ("CHANGE 5 TO 6 IN 60", "RENUMBER 100", "DELETE 150", "UNDO", "CLEAR BREAKPOINT"):
        user.type(command)
        seen.append(user.session.state.breakpoints)
    assert seen == [(60,), (150,), (), (150,), ()]
    assert "no line 7" in user.type("BREAK AT 7") and "no breakpoint" in user.type("CLEAR BREAKPOINT 100")


@pytest.mark.parametrize("size", [5, 400])
def test_the_next_line_is_followed_through_an_edit(size, folder):
    user = opening(folder, "".join(f"{number} X=X+1\n" for number in range(1, size)))
    user.type("RUN TO 3", "RENUMBER")
    assert user.session.state.next_line == 30


def test_values_are_shown_without_being_changed():
    user = writing(['10 DIM A(1,11):A(1,11)=7:N$="ANN"', "20 STOP", "RUN"])
    assert user.type("SHOW N") == 'N$ = "ANN"\n'
    assert user.type("SHOW A").splitlines()[-1] == "A(1,10 TO 11) = 0, 7"
    assert user.type("SHOW A(1,11)*2").endswith(" = 14\n")
    before = user.type("SHOW VARIABLES")
    assert "NOPE" in user.type("SHOW NOPE") and user.type("SHOW VARIABLES") == before


def test_a_long_array_is_cut_short():
    user = writing(["10 DIM A(99999)", "RUN"])
    assert user.type("SHOW A").endswith("And 99,800 more.\n")


def test_a_step_shows_the_element_that_changed():
    user = writing(["10 DIM A(50)", "20 A(40)=3", "30 END", "STEP 2"])
    assert user.type("STEP").startswith("A(40) = 3 (was 0)\n")


def test_a_step_shows_the_field_that_changed(folder):
    user = opening(folder, "TYPE PET\nLEGS AS INTEGER\nEND TYPE\nDIM P(2) AS PET\nP(1).LEGS=4\nEND\n")
    user.type("RUN TO 5")
    assert user.type("STEP") == "P(1).LEGS = 4 (was 0)\nNext is 6 END\n"


def test_a_watch_is_kept_up_to_date_until_another_program_comes():
    user = writing([*CALLS, "WATCH X*2", "RUN TO 60", "STEP"])
    assert user.session.state.watches == (Variable("X*2", "20", "4"),)
    assert user.type("CONT").endswith("X*2 = 20\n")
    user.type("NEW", "YES")
    assert user.session.state.watches == ()


def test_a_procedure_shows_its_own_variables_and_the_calls_that_led_to_a_failure(folder):
    user = opening(folder, PROCEDURES)
    assert user.type("BREAK AT 6", "RUN").endswith("Next is 6   PRINT ROOT(HALF-3)\n")
    assert [each.name for each in user.session.state.variables] == ["HALF", "N"]
    why = user.type("CONT", "WHY")
    assert "V = -1\nIn ROOT, called from line 6.\nIn ADD, called from line 2." in why
    assert "in the FUNCTION ROOT of line 8" in user.type("WHERE")


def test_an_edit_that_rules_out_going_on_says_why_and_can_be_undone():
    user = writing([*CALLS, "RUN TO 60", "DELETE 20"])
    assert "line 20" in user.type("CONT") and "line 20" in user.type("STEP")
    assert user.type("UNDO", "CONT").split()[-1] == "10"


def test_why_knows_of_a_line_that_was_not_stored_and_of_no_failure():
    user = User()
    assert "Nothing has failed" in user.type("WHY")
    user.type("10 PRINT (")
    assert "PRINT (" in user.type("WHY")


def test_run_again_repeats_replies_keys_and_random_numbers():
    lines = ["10 RANDOMIZE TIMER", "20 INPUT A$:K$=INPUT$(1)", "30 PRINT A$;K$;RND"]
    user = writing([*lines, "RUN", "ANN"], clock=datetime.now)
    first = user.type("Q")
    assert first.startswith("ANNQ") and user.type("RUN AGAIN") == f"? ANN\n{first}"


def test_run_again_hands_over_when_the_program_asks_for_something_else():
    user = writing(["10 INPUT A", "20 INPUT B", "RUN", "1", "2", "20 INPUT B$"])
    assert "from here on they are yours" in user.type("RUN AGAIN") and user.session.state.replying


def test_a_breakpoint_does_not_cost_the_later_answers():
    user = writing(["10 INPUT A", "20 INPUT B", "30 PRINT A+B", "RUN", "1", "2", "BREAK AT 20", "RUN AGAIN"])
    user.type("RUN AGAIN")
    assert user.type("CONT").split()[-1] == "3"


def test_a_step_over_an_endless_call_can_be_stopped():
    user = writing(["10 GOSUB 30", "20 END", "30 GOTO 30", "STEP", "STEP OVER"])
    assert user.session.is_computing and "Interrupted in line 30" in user.type("BREAK")


def test_a_debugged_session_replays(folder):
    lines = ["5 RANDOMIZE TIMER", *ROOTS, "40 PRINT RND", "BREAK AT 30", "RUN", "9", "STEP", "SHOW N", "CONT"]
    user = writing(
        [*lines, "RUN AGAIN", "30 PRINT TOTAL", "CONT"], record=folder / "kept", clock=datetime.now
    )
    user.session.close()
    assert output_difference(read_session(folder / "kept")) is None


def test_a_program_is_debugged_by_voice(folder):
    (folder / "a.bas").write_text("10 X=3\n20 X=X*7\n30 END\n")
    done = spokenbasic("a.bas", "--audio", recording("stop at line twenty", "run", "step", "what is in x"))
    assert done.stdout.splitlines()[-3:] == ["X = 21 (was 3)", "SHOW X", "X = 21"]


def test_json_tells_of_a_pause():
    done = spokenbasic("--json", "--no-mic", typed="\n".join([*CALLS, "BREAK AT 60", "RUN", ""]))
    events = list(map(json.loads, done.stdout.splitlines()))
    [paused] = (each for each in events if each["type"] == "paused")
    assert (paused["number"], paused["changed"]) == (60, [{"name": "X", "value": "2", "was": None}])
    assert (events[-1]["breakpoints"], events[-1]["next_line"]) == ([60], 60)
