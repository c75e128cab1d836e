import random

import pytest

from spokenbasic.language import LearnedName, Mode, Recognition, Rejection
from tests.session.scripted import User

ZORB = LearnedName("ZORB", ("Z", "AO", "R", "P"))


@pytest.fixture
def user():
    return User()


def test_numbered_lines_are_stored_and_others_run(user):
    assert user.say("10 PRINT 6*7") == "10 PRINT 6*7\n"
    assert user.say("PRINT 2+2") == "PRINT 2+2\n 4 \n"
    assert user.type("run") == " 42 \n"


def test_a_faulty_line_is_refused_with_a_caret(user):
    assert "^" in user.type("10 PRINT (1")
    assert user.listing == []


def test_a_spoken_line_says_which_line_it_replaced(user):
    user.say("50 END")
    assert "Replaced: 50 END" in user.say("50 PRINT X")


def test_undo_and_redo_walk_through_every_kind_of_change(user):
    commands = ["5 GOTO 7", "7 PRINT 3", "CHANGE 3 TO 4", "RENUMBER", "DELETE 10", "NEW"]
    listings = [user.listing]
    for command in commands:
        user.type(command, *["YES"] * (command == "NEW"))
        listings.append(user.listing)
    assert listings[4] == ["10 GOTO 20", "20 PRINT 4"]
    for expected in reversed(listings[:-1]):
        user.say("UNDO")
        assert user.listing == expected
    assert "nothing to undo" in user.say("UNDO")
    for expected in listings[1:]:
        user.say("REDO")
        assert user.listing == expected


def test_a_doubtful_line_comes_with_numbered_choices(user):
    assert user.say("15 END", 0.6, ["50 END"]) == "15 END\n  1: 15 END\n  2: 50 END\n"
    assert user.say("20 END", 0.99, ["30 END"]) == "20 END\n"


def test_choosing_brings_back_the_line_that_the_wrong_reading_replaced(user):
    user.type("50 END")
    user.say("50 PRINT X", 0.85, ["15 PRINT X", "16 PRINT X"])
    user.say("CHOOSE 2")
    assert user.listing == ["15 PRINT X", "50 END"]
    user.say("CHOOSE 3")
    assert user.listing == ["16 PRINT X", "50 END"]
    user.say("UNDO")
    assert user.listing == ["15 PRINT X", "50 END"]


def test_choices_lapse_once_the_program_has_changed(user):
    user.say("10 PRINT 15", 0.6, ["10 PRINT 50"])
    assert "no choice 7" in user.say("CHOOSE 7")
    user.type("20 END")
    assert "nothing to choose" in user.say("CHOOSE 2")
    assert user.listing == ["10 PRINT 15", "20 END"]


def test_a_choice_cannot_choose_itself(user):
    user.say("22 END", 0.6, ["CHOOSE 2"])
    assert "itself a choice" in user.say("CHOOSE 2")
    assert user.listing == ["22 END"]


def test_a_faulty_extension_leaves_the_line_that_it_would_have_replaced(user):
    user.say("10 LET X=3")
    assert "^" in user.say("10 LET X=3+", continues=True)
    assert user.listing == ["10 LET X=3"]
    user.type("UNDO")
    assert user.listing == []


def test_choosing_another_immediate_line_runs_it(user):
    user.say("PRINT 15", 0.6, ["PRINT 50"])
    assert user.say("CHOOSE 2").endswith(" 50 \n")


@pytest.mark.parametrize(
    ("line", "command", "result"),
    [
        ("30 LET X=30+3", "CHANGE 3 TO 5", "30 LET X=30+5"),
        ("10 LET X=X+1", "CHANGE X TO Y", "10 LET X=Y+1"),
        ("10 LET X=A+B", "CHANGE + TO - IN 10", "10 LET X=A-B"),
        ("10 IF A<=B THEN 10", "CHANGE <= TO <>", "10 IF A<>B THEN 10"),
        ("10 PRINT .5", "CHANGE 0.5 TO 2", "10 PRINT 2"),
        ("10 PRINT A$", "change a$ to b$", "10 PRINT B$"),
        ('10 PRINT "GO TO BED"', 'CHANGE "GO TO BED" TO "UP"', '10 PRINT "UP"'),
        ('10 PRINT "HELLO WORD"', "CHANGE WORD TO WORLD", '10 PRINT "HELLO WORLD"'),
        ("10 REM ADD THEM", 'CHANGE "ADD" TO "SUM"', "10 REM SUM THEM"),
        ("10 GOTO 50", "CHANGE GOTO TO GOSUB", "10 GOSUB 50"),
        ("50 END", "CHANGE 50 TO 15", "15 END"),
    ],
)
def test_change_replaces_a_whole_token_and_is_one_step_to_undo(user, line, command, result):
    user.type(line)
    user.say(command)
    assert user.listing == [result]
    user.say("UNDO")
    assert user.listing == [line]


@pytest.mark.parametrize(
    "command", ["CHANGE 7 TO 8", "CHANGE + TO (", "CHANGE 1 TO 2 IN 99", "CHANGE 10 TO X"]
)
def test_a_change_that_cannot_be_made_leaves_the_line(user, command):
    user.type("10 PRINT 1+2")
    assert user.type(command)
    assert user.listing == ["10 PRINT 1+2"]


def test_change_takes_the_line_entered_last_not_the_highest(user):
    user.type("20 PRINT 3", "10 PRINT 3", "CHANGE 3 TO 4")
    assert user.listing == ["10 PRINT 4", "20 PRINT 3"]


def test_auto_numbering_stores_statements_and_still_obeys_commands(user):
    user.type("15 REM")
    for text in ("AUTO", "LET X=2", "PRINT X"):
        user.say(text)
    assert user.session.context.auto_number
    assert user.say("RUN") == "RUN\n 2 \n"
    user.say("AUTO OFF")
    user.say("PRINT 1")
    assert user.listing == ["15 REM", "20 LET X=2", "30 PRINT X"]


def test_asleep_only_the_wake_phrase_acts(user):
    user.say("SLEEP")
    assert user.mode is Mode.ASLEEP
    assert user.say("10 END") == ""
    user.type("20 END")
    user.say("WAKE")
    assert (user.mode, user.listing) == (Mode.LINE, ["20 END"])


def test_while_awake_a_wake_phrase_that_may_have_been_the_sleep_phrase_puts_it_to_sleep(user):
    user.say("WAKE")
    assert user.mode is Mode.LINE
    user.say("WAKE", 0.6, ["SLEEP"])
    assert user.mode is Mode.ASLEEP


def test_input_is_answered_by_voice_in_the_grammar_of_each_value(user):
    user.type("10 INPUT N,A$", "20 PRINT A$;N*2", "RUN")
    assert user.mode is Mode.NUMBER_REPLY
    user.say("CANCEL")
    user.say("-3.5")
    assert user.mode is Mode.STRING_REPLY
    assert user.say('"YES, NO"').endswith("YES, NO-7 \n")


def test_a_typed_reply_may_spell_a_command(user):
    assert user.type("10 INPUT A$", "20 PRINT LEN(A$)", "RUN", "break").endswith(" 5 \n")


def test_a_running_program_is_stopped_inspected_and_continued(user):
    user.type("10 FOR I=1 TO 25000", "20 NEXT I", '30 PRINT "DONE"', "RUN")
    assert user.mode is Mode.RUNNING
    assert "Interrupted in line" in user.say("BREAK")
    assert 1 < int(user.type("PRINT I")) < 25000
    user.say("CONT")
    while user.mode is Mode.RUNNING:
        user.session.advance()
    assert user.shown() == "DONE\n"


def test_a_program_stopped_at_input_asks_again(user):
    user.type("10 INPUT X", "20 PRINT X", "RUN")
    user.say("BREAK")
    user.say("CONT")
    assert user.say("4") == "4\n 4 \n"


def test_lines_typed_during_a_run_wait_for_it(user):
    assert user.type("10 FOR I=1 TO 25000:NEXT", "RUN", "PRINT I") == ""
    while user.mode is Mode.RUNNING:
        user.session.advance()
    assert user.shown() == " 25001 \n"


@pytest.mark.parametrize("command", ["NEW", 'LOAD "OTHER"', "BYE"])
def test_unsaved_work_is_not_lost_without_a_yes(user, folder, command):
    (folder / "other.bas").write_text("5 END\n")
    user.type("10 END")
    assert "not saved" in user.say(command)
    assert user.mode is Mode.CONFIRMATION
    user.say("NO")
    user.say(command)
    user.say("YES", confidence=0.3)
    assert user.listing == ["10 END"] and not user.session.finished
    user.say("YES")
    assert user.listing != ["10 END"] or user.session.finished


def test_going_on_with_the_program_answers_no(user):
    user.type("10 REM", "NEW", "20 END", "YES")
    assert user.listing == ["10 REM", "20 END"]


def test_a_doubtful_delete_is_confirmed_and_a_clear_one_is_not(user):
    user.type("10 REM", "20 END")
    assert "DELETE 10? (yes or no)" in user.say("DELETE 10", 0.6)
    assert len(user.listing) == 2
    user.say("YES")
    user.say("DELETE 20")
    assert user.listing == []


def test_a_rejection_tells_what_was_understood_and_what_could_follow(user):
    half = Recognition(None, None, 0, (), Rejection.UNFINISHED, "ten go to", ("line", "ten"))
    assert 'Understood "ten go to". Next could be: line, ten.' in user.utter(half)


def test_the_context_has_the_lines_in_the_order_they_came(user):
    user.type("20 END", "TOTAL=1", "10 REM", "20 STOP")
    assert user.session.context.program == ("TOTAL=1", "10 REM", "20 STOP")


def test_a_learned_name_goes_with_its_line_and_follows_a_respelling(user):
    user.say("10 LET ZORB=1", learned=(ZORB,))
    user.say("UNDO")
    assert user.session.context.names == ()
    user.say("REDO")
    user.type("CHANGE ZORB TO ZORP")
    assert user.session.context.names == (LearnedName("ZORP", ZORB.phones),)


def test_control_characters_do_not_reach_the_terminal(user):
    assert "\x1b" not in user.type('10 PRINT CHR$(27);"[2J\x1b"', "LIST", "RUN", "PRINT CHR$(27)")


def test_no_sequence_of_commands_breaks_the_dialogue(user):
    texts = [
        "10 INPUT X",
        "20 GOTO 10",
        "20 GOTO 20",
        "10",
        "RUN",
        "CONT",
        "BREAK",
        "UNDO",
        "REDO",
        "NEW",
        "YES",
    ]
    texts += [
        "NO",
        "CHOOSE 2",
        "CHANGE 10 TO 30",
        "AUTO",
        "AUTO OFF",
        "PRINT X",
        'SAVE "A"',
        'LOAD "A"',
        "SAVE",
    ]
    texts += [
        "RENUMBER 5",
        "DELETE 20",
        "LIST",
        "SLEEP",
        "WAKE",
        "HELP",
        "CANCEL",
        "",
        "?",
        "99999999999 END",
    ]
    chance = random.Random(4)
    for _ in range(1500):
        text = chance.choice(texts)
        if user.mode is Mode.LINE and chance.random() < 0.5:
            user.say(text, chance.choice([0.3, 1.0]), chance.sample(texts, 2))
        else:
            user.type(text)
        if chance.random() < 0.2:
            user.session.interrupt()
        stored = [line for line in user.session.context.program if line[:1].isdigit()]
        assert sorted(stored) == sorted(map(str, user.session.program.lines))
