"""Writing and editing a program without line numbers, in words that are heard without fault or by typing."""

import random

import pytest

from spokenbasic import Recognition
from spokenbasic.editor.listed import listed
from spokenbasic.editor.rows.blocks import blocks_of
from spokenbasic.editor.storage.journal import Journal
from spokenbasic.editor.storage.journal_format import read_journal
from spokenbasic.session.events import LineChanged, LineRemoved, LineStored
from spokenbasic.session.replay import rerun
from spokenbasic.sessions import read_session
from tests.recognizer.ideal import recognizer
from tests.session.scripted import User

NESTED = """\
TOTAL=0
FOR I=1 TO 3
    IF I>1 THEN
        TOTAL=TOTAL+I
    END IF
NEXT I
CALL SHOWN(TOTAL)
END
SUB SHOWN(N)
    TOTAL=N*2
    PRINT TOTAL
END SUB
"""


def speak(user, *utterances):
    return "".join(user.utter(recognizer().read(words, user.dialogue.context)) for words in utterances)


def with_program(text=NESTED, **setup):
    user = User(**setup)
    user.session.replace_text(text)
    user.shown()
    return user


def text_of(user):
    return user.session.program.to_text()


def test_a_block_in_an_empty_workspace_starts_a_program_and_is_indented():
    user = User()
    shown = speak(user, "if x equals one then", "print x", "add one to y", "end if")
    assert user.listing == ["IF X=1 THEN", "    PRINT X", "    Y=Y+1", "END IF"]
    assert "Started a program without line numbers" in shown
    assert "3     Y=Y+1" in shown


def test_a_loop_that_is_closed_in_its_line_still_runs_at_once():
    user = User()
    assert user.type("FOR I=1 TO 2:PRINT I;:NEXT").endswith(" 1  2 \n")
    assert user.session.program.is_numbered


def test_undo_takes_back_the_start_with_the_first_row():
    user = User()
    user.type("DO", "UNDO", "10 PRINT 1")
    assert user.listing == ["10 PRINT 1"]


def test_keep_that_stores_what_ran_and_try_stores_nothing():
    user = User()
    speak(user, "print two plus two", "keep that")
    assert " 9 " in speak(user, "try print three times three")
    assert user.listing == ["PRINT 2+2"]
    speak(user, "keep that")
    assert user.listing == ["PRINT 2+2", "PRINT 3*3"]


def test_after_a_new_program_is_asked_for_the_first_line_decides_whether_it_has_numbers():
    for said, listing in (("print x", ["PRINT X"]), ("ten print x", ["10 PRINT X"])):
        user = User()
        speak(user, "start a new program", said)
        assert user.listing == listing


def test_a_pause_after_then_does_not_make_a_one_line_if():
    user = User()
    speak(user, "if x equals one then")
    assert not user.dialogue.may_continue
    speak(user, "print x")
    assert user.dialogue.may_continue
    user.say("PRINT X+1", continues=True)
    assert user.listing == ["IF X=1 THEN", "    PRINT X+1"]


def test_another_reading_takes_the_place_of_a_row():
    user = with_program()
    user.type("EDIT 1")
    user.say("DO", confidence=0.5, rivals=["PRINT 2"])
    user.say("CHOOSE 2")
    assert text_of(user) == NESTED.replace("TOTAL=0\n", "TOTAL=0\nPRINT 2\n")


def test_counted_loops_get_free_counters_and_their_own_ends():
    user = User()
    shown = speak(user, "repeat five times", "make a loop that counts to ten", "end the loop", "end the loop")
    assert "no SUB" not in shown
    assert user.listing == ["FOR I=1 TO 5", "    FOR J=1 TO 10", "    NEXT J", "NEXT I"]


def test_a_run_asks_where_an_open_block_ends():
    user = User()
    shown = user.type("FOR I=1 TO 2", "PRINT I", "RUN")
    assert "The FOR in line 1 has no NEXT I. End it after line 2, and run?" in shown
    assert " 1 \n 2 \n" in user.type("YES")
    assert user.listing[-1] == "NEXT I"


@pytest.mark.parametrize(
    ("typed", "listing"),
    [
        (["DO", "IF X THEN", "LOOP"], ["DO", "    IF X THEN", "    END IF", "LOOP"]),
        (["SUB A", "SUB B"], ["SUB A", "END SUB", "SUB B"]),
        (["TYPE T", "N AS LONG", "CLS"], ["TYPE T", "    N AS LONG", "END TYPE", "CLS"]),
        (
            ["IF A THEN", "IF B THEN", "ELSE", "ELSE"],
            ["IF A THEN", "    IF B THEN", "    ELSE", "    END IF", "ELSE"],
        ),
    ],
)
def test_an_end_that_must_come_first_is_supplied_and_announced(typed, listing):
    user = User()
    assert "Supplied" in user.type(*typed)
    assert user.listing == listing


def test_a_block_opened_above_other_rows_does_not_take_them_in():
    user = with_program()
    assert "Supplied LOOP in line 3" in user.type("EDIT 1", "DO")
    user.type("INPUT X", "LOOP UNTIL X", "CLS")
    assert text_of(user) == NESTED.replace("FOR", "DO\n    INPUT X\nLOOP UNTIL X\nCLS\nFOR")


def test_an_end_said_further_down_draws_out_a_block_that_was_left_empty():
    user = with_program("A=1\nB=2\nC=3\n")
    user.type("EDIT 1", "IF A THEN", "EDIT 4", "END IF")
    assert user.listing == ["A=1", "IF A THEN", "    B=2", "END IF", "C=3"]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (["EDIT 1", "END IF"], "no IF is open here"),
        (["EDIT 3", "END IF"], "already ends in line 5"),
        (["PRINT (1"], "not stored"),
        (["EDIT 3", "CHANGE 3 TO 5"], "There is no 3"),
        (["WRAP 4-6 IN DO"], "only a part of the"),
        (["JOIN 3-4"], "would become part of"),
        (["40 PRINT 1"], "There is no line 40"),
        (["RENAME TOTAL TO LOOP"], "reserved"),
    ],
)
def test_what_would_make_another_program_is_refused(typed, message):
    user = with_program()
    assert message in user.type(*typed)
    assert text_of(user) == NESTED


@pytest.mark.parametrize(
    ("said", "row"),
    [
        ("top", 0),
        ("bottom", 12),
        ("after the loop", 6),
        ("before the loop", 1),
        ("go to the shown subroutine", 9),
        ("go to the end of the main program", 7),
        ("go to line four", 4),
    ],
)
def test_the_next_statement_goes_where_the_user_went(said, row):
    user = with_program()
    speak(user, said, "beep")
    assert user.listing[row].strip() == "BEEP"


@pytest.mark.parametrize(
    ("typed", "old", "new"),
    [
        (["DELETE LOOP"], NESTED[8 : NESTED.index("CALL")], ""),
        (["DELETE SUB SHOWN"], NESTED[NESTED.index("SUB") :], ""),
        (["UNWRAP IF"], "    IF I>1 THEN\n        TOTAL=TOTAL+I\n    END IF", "    TOTAL=TOTAL+I"),
        (["WRAP 7 IN REPEAT 2"], "CALL SHOWN(TOTAL)", "FOR J=1 TO 2\n    CALL SHOWN(TOTAL)\nNEXT J"),
        (
            ["WRAP 7 IN IF", "IF TOTAL THEN"],
            "CALL SHOWN(TOTAL)",
            "IF TOTAL THEN\n    CALL SHOWN(TOTAL)\nEND IF",
        ),
        (["INSERT END OF LOOP: BEEP"], "NEXT I", "    BEEP\nNEXT I"),
        (["INSERT BEFORE 4 BEEP"], "THEN\n", "THEN\n        BEEP\n"),
        (["MOVE 1 TO 2"], "TOTAL=0\nFOR I=1 TO 3", "FOR I=1 TO 3\n    TOTAL=0"),
        (["COPY 4 TO 7"], "NEXT I\n", "NEXT I\nTOTAL=TOTAL+I\n"),
        (["CHANGE 1 TO 2 IN 3"], "I>1", "I>2"),
        (["4 CLS"], "TOTAL=TOTAL+I", "CLS"),
        (["DELETE 4"], "        TOTAL=TOTAL+I\n", ""),
        (["EDIT 4", "SUB OTHER"], "END SUB\n", "END SUB\nSUB OTHER\n"),
    ],
)
def test_an_edit_is_indented_and_is_one_step_to_undo(typed, old, new):
    user = with_program()
    user.type(*typed)
    assert text_of(user) == NESTED.replace(old, new)
    user.type("UNDO")
    assert text_of(user) == NESTED


def test_a_files_own_indentation_stays_and_is_followed():
    user = with_program("do\n\tx = 1\n\t  y = 2\nloop\n")
    user.type("EDIT 2", "z = 3")
    assert text_of(user) == "do\n\tx = 1\n\tz = 3\n\t  y = 2\nloop\n"


SCOPES = """\
DECLARE SUB A (N)
TYPE PET
LEGS AS INTEGER
END TYPE
DIM SHARED G
DIM P AS PET
N=1:G=2:S=3:P.LEGS=4
A N
SUB A (N)
SHARED S
PRINT N;G;S;"N"
END SUB
SUB B (G)
PRINT G;S
END SUB
"""


@pytest.mark.parametrize(
    ("current", "name", "rows"),
    [
        (7, "N", [7, 8]),
        (11, "N", [9, 11]),
        (7, "G", [5, 7, 11]),
        (14, "G", [13, 14]),
        (11, "S", [7, 10, 11]),
        (14, "S", [14]),
        (14, "A", [1, 8, 9]),
        (7, "P", [6, 7]),
        (7, "LEGS", [3, 7]),
        (7, "PET", [2, 6]),
    ],
)
def test_a_rename_reaches_only_what_the_name_means_at_the_current_line(current, name, rows):
    user = with_program(SCOPES)
    user.type(f"EDIT {current}", f"RENAME {name} TO FRESH")
    assert [row for row, text in enumerate(user.listing, 1) if "FRESH" in text] == rows
    assert text_of(user).replace("FRESH", name) == SCOPES


def test_a_rename_asks_only_if_the_new_name_would_be_met():
    assert "one variable?" in with_program(SCOPES).type("EDIT 11", "RENAME N TO G")
    assert "Renamed G of the SUB B" in with_program(SCOPES).type("EDIT 14", "RENAME G TO N")


def test_a_procedure_that_reads_an_unshared_variable_is_pointed_out():
    assert "This N is not the main program's" in with_program(SCOPES).type("EDIT 14", "PRINT N")
    assert "main program" not in with_program(SCOPES).type("EDIT 11", "PRINT N;G;S")


def test_replies_that_a_case_compares_are_expected():
    user = with_program('INPUT A$\nSELECT CASE A$\nCASE "Y","MAYBE"\nEND SELECT\n')
    user.type("RUN")
    assert user.dialogue.context.replies == ("Y", "MAYBE")


def test_a_session_of_rows_is_replayed(folder):
    user = User(record=folder / "session")
    speak(user, "start a new program", "repeat two times", "print i", "run")
    user.type("YES", "EDIT TOP", "CLS", "UNDO")
    user.session.close()
    again = rerun(read_session(folder / "session"))
    assert (again.output, again.listing) == (" 1 \n 2 \n", "FOR I=1 TO 2\n    PRINT I\nNEXT I\n")


def test_the_lesson_leads_to_a_program_that_runs():
    user = User()
    shown = speak(user, "teach me blocks")
    for _ in range(7):
        shown = speak(user, shown.rpartition('Say "')[2].partition('"')[0])
    assert shown.count("HELLO WORLD") == 3
    assert "That is the whole lesson" in shown


STATEMENTS = [
    "PRINT 1",
    "X=X+1",
    "IF X THEN",
    "ELSE",
    "END IF",
    "DO",
    "LOOP",
    "REPEAT 2",
    "END LOOP",
    "BLANK LINE",
]
EDITS = [
    "EDIT {}",
    "DELETE {}",
    "MOVE {} TO {}",
    "COPY {} TO {}",
    "SWAP {} AND {}",
    "WRAP {}-{} IN DO",
    "UNDO",
    "REDO",
]


def test_the_journal_and_the_line_events_follow_any_edits(tmp_path):
    chance, journal = random.Random(1976), Journal(tmp_path / "journal.jsonl")
    user, mirror = with_program(), {}
    for _ in range(300):
        user.type(chance.choice(STATEMENTS + EDITS).format(*(chance.randint(1, 14) for _ in range(2))))
        journal.write(user.session.program, None)
        for event in user.events:
            if isinstance(event, LineStored | LineChanged):
                mirror[event.number] = event.text
            elif isinstance(event, LineRemoved):
                del mirror[event.number]
        user.events.clear()
        assert mirror == {row.number: listed(row) for row in user.session.program.lines}
    assert read_journal(journal.path, [])[1] == user.session.program
    journal.discard()


def test_statements_alone_never_leave_an_end_without_its_block():
    chance, user = random.Random(1976), with_program()
    for _ in range(300):
        user.utter(Recognition(chance.choice([*STATEMENTS, f"EDIT {chance.randint(1, 12)}"]), "", 1.0))
        assert not blocks_of(user.session.program).strays
