"""Replies, keys, the clock, warnings and dialects, as a run in the REPL has them."""

import pytest

from spokenbasic.language import Mode
from tests.session.scripted import User, spokenbasic

POLL = ['10 K$=INKEY$:IF K$="" THEN 10', "20 PRINT LEN(K$);ASC(RIGHT$(K$,1))"]


@pytest.fixture
def user():
    return User()


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["INPUT A$", 'IF A$="Y" OR "n"=A$ THEN PRINT "OK"', 'IF B$="OTHER" THEN END'], ("Y", "n")),
        (
            ['INPUT "GO";A$', "B$=LEFT$(A$,1)", 'IF B$<>"N" THEN END', 'INPUT "X";C$', 'IF C$="Z" THEN END'],
            ("N",),
        ),
        (["LINE INPUT A$", 'IF INSTR("NS",A$) THEN END'], ("N", "S")),
        (['W$="PARIS":INPUT A$', "IF A$=W$ THEN END"], ("PARIS",)),
        (["INPUT A$", "IF A$=W$(1) THEN END", 'DATA NORTH,"SOUTH",3'], ("NORTH", "SOUTH")),
        (["K$=INPUT$(1)", 'IF K$="q" THEN END'], ("q",)),
        (["INPUT A", 'IF A$="Y" THEN END'], ()),
    ],
)
def test_the_strings_that_a_reply_is_compared_with_are_expected(user, lines, expected):
    user.type(*(f"{number} {line}" for number, line in enumerate(lines, 1)), "RUN")
    assert user.session.context.replies == expected
    user.say("BREAK")
    assert user.session.context.replies == ()


def test_line_input_takes_spoken_words_without_quotes(user):
    user.type("10 LINE INPUT A$", "20 PRINT LEN(A$)", "RUN")
    assert user.say('"A, B"') == "A, B\n 4 \n"


@pytest.mark.parametrize(("key", "printed"), [("Y", " 1  89"), ("ENTER", " 1  13"), ("UP", " 2  72")])
def test_a_key_is_said_where_inkey_waits(user, key, printed):
    user.type(*POLL, "RUN")
    assert user.mode is Mode.KEY_REPLY and user.session.is_idle
    assert printed in user.say(f"PRESS {key}")
    assert user.mode is Mode.LINE and "No program is waiting" in user.say("PRESS Y")


def test_a_spoken_letter_takes_the_case_that_the_program_looks_for(user):
    user.type('10 IF INPUT$(1)="y" THEN PRINT "YES"', "RUN")
    assert user.say("PRESS Y").endswith("YES\n")


def test_input_dollar_waits_for_each_key_and_can_be_stopped_and_continued(user):
    user.type("10 PRINT INPUT$(2)", "RUN")
    assert not user.session.is_computing
    assert "Interrupted" in user.say("BREAK")
    user.say("CONT")
    user.session.press("a")
    assert user.mode is Mode.KEY_REPLY
    assert user.type("b") == "ab\n"


def test_in_a_pipe_lines_are_keys_and_the_screen_gets_no_escapes():
    script = "\n".join(["5 CLS:COLOR 14:LOCATE 2,3:BEEP", *POLL, "30 GOTO 10", "RUN", "ab", "", ""])
    done = spokenbasic("--no-mic", typed=script)
    assert done.stdout.split() == ["1", "97", "1", "98", "1", "13"] and "\x1b" not in done.stdout
    assert "the input has ended" in done.stderr


def test_input_with_a_semicolon_prints_on_from_the_reply():
    done = spokenbasic("--no-mic", typed='10 INPUT;"AGE";A:PRINT " YEARS"\nRUN\n42\n')
    assert done.stdout == "AGE? 42 YEARS\n"


def test_a_loop_that_waits_for_the_clock_idles_and_ends(user):
    user.type("10 T=TIMER", "20 IF TIMER<T+2 THEN 20", '30 PRINT "DONE"', "RUN")
    assert user.session.is_idle and user.wait(10) == ""
    assert user.wait(20) == "DONE\n"


def test_warnings_are_shown_for_a_stored_line_and_before_a_run(user):
    assert "Warning: line 10" in user.say("10 X=SCREEN(3)")
    shown = user.type("10 PRINT SQRT(9)", "RUN")
    assert shown.index("SQR?") < shown.index(" 0 ")


def test_no_line_changes_what_another_does(user):
    before = user.type("10 A(2)=7:PRINT TAB(3);A(1.6),1E9", "RUN")
    assert before == "   7           1E+09 \n"
    assert user.type("20 X=1:X=2", "RUN") == user.type("30 KEY OFF", "RUN") == before


def test_a_program_gives_the_same_results_after_save_and_load(folder):
    typed = spokenbasic("--no-mic", typed="10 PRINT 1,1E9\nRUN\nSAVE a\n")
    assert typed.stdout == spokenbasic("run", "a.bas").stdout == " 1             1E+09 \n"


def test_a_loaded_program_keeps_its_dialect_through_edits_and_saving(folder):
    (folder / "a.bas").write_text("10 PRINT 1,1E9\n")
    typed = spokenbasic("a.bas", "--no-mic", typed="5 KEY OFF\nRUN\nSAVE\n")
    assert typed.stdout == spokenbasic("run", "a.bas").stdout == " 1               1.E+9 \n"


def test_a_given_dialect_is_that_of_a_new_program_and_is_not_written_into_a_loaded_one(folder):
    (folder / "old.bas").write_text("10 KEY OFF:PRINT TAB(3);1\n")
    script = "10 PRINT TAB(3);1\nSAVE new\nLOAD old\nRUN\nSAVE\n"
    assert spokenbasic("--no-mic", "--dialect", "microsoft", typed=script).stdout == "    1 \n"
    assert spokenbasic("run", "new.bas").stdout == "    1 \n"
    assert (folder / "old.bas").read_text() == "10 KEY OFF:PRINT TAB(3);1\n"


@pytest.mark.parametrize(
    ("use", "said", "given"),
    [
        ('IF A$="Y" THEN END', "YES", "Y"),
        ('IF A$="y" THEN END', "YEAH SURE", "y"),
        ('IF A$="YES" OR A$="NO" THEN END', "NO I'M DONE", "NO"),
        ('IF A$="YES" OR A$="NO" THEN END', "NO IDEA", "NO IDEA"),
        ('IF LEFT$(A$,1)="N" THEN END', "NOPE", "N"),
        ('IF INSTR("NSEW",A$) THEN END', "LET'S GO WEST", "W"),
        ('IF INSTR("NSEW",A$) THEN END', "NO", "NO"),
        ('IF INSTR("NSEW",A$) THEN END', "WHAT", "WHAT"),
        ('IF A$="H" THEN PRINT "HEADS"', "HEADS", "H"),
        ('IF A$="H" THEN PRINT "(H)IGHER"', "HIGHER PLEASE", "H"),
        ('IF A$="H" THEN PRINT "HEADS"', "HELP", "HELP"),
        ('IF A$="ROCK" OR A$="PAPER" THEN END', "I CHOOSE PAPER", "PAPER"),
        ('IF A$="ROCK" OR A$="PAPER" THEN END', "NOT PAPER", "NOT PAPER"),
        ('IF A$="ROCK" OR A$="PAPER" THEN END', "ROCK OR PAPER", "ROCK OR PAPER"),
        ('IF A$="A" OR A$="C" THEN END', "IT'S A C", "C"),
        ('IF A$<>"STOP" THEN PRINT A$', "BUS STOP", "BUS STOP"),
        ('IF A$<>"STOP" THEN L$(1)=A$', "BUS STOP", "BUS STOP"),
        ('IF A$<>"NO" THEN PRINT A$', "NO MORE HEROES", "NO MORE HEROES"),
        ('IF LEFT$(A$,4)="TAKE" THEN END', "TAKE LAMP", "TAKE LAMP"),
        ('IF INSTR(A$,"TAKE") THEN END', "TAKE LAMP", "TAKE LAMP"),
        ("PRINT A$", "J O H N", "JOHN"),
        ("PRINT A$", "YES PLEASE", "YES PLEASE"),
    ],
)
def test_a_spoken_reply_is_the_choice_that_it_names_unless_it_is_free_text(user, use, said, given):
    user.type("10 INPUT A$", f"20 {use}", "RUN")
    user.say(f'"{said}"')
    assert user.type("PRINT A$").splitlines()[-1] == given


def test_a_typed_reply_is_left_as_it_is(user):
    user.type("10 INPUT A$", '20 IF A$="Y" THEN END', "RUN", "yes")
    assert user.type("PRINT A$").splitlines()[-1] == "yes"
