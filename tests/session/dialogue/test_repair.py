"""What the dialogue does about speech that it doubts or does not take."""

from dataclasses import replace

import pytest

from spokenbasic.language import Alternative, LearnedName, Mode, Recognition, Rejection
from tests.session.scripted import User

NEAREST = Alternative("20 PRINT X", "twenty print x", 0.0)
ASTRAY = Recognition(None, None, 0, reason=Rejection.NO_MATCH, heard="twenty show x", suggestion=NEAREST)
TALK = Recognition(None, None, 0, reason=Rejection.NO_MATCH, heard="nice day")
HALF = Recognition(None, None, 0, reason=Rejection.UNFINISHED, understood="twenty let x equals")


@pytest.fixture
def user():
    user = User()
    user.say("10 LET X=3")
    return user


@pytest.mark.parametrize(
    ("said", "reason"),
    [
        ("line forty end if", "END IF is not supported"),
        (
            "one hundred and ten if x is one then poke eight eighty comma two",
            "POKE is not supported",
        ),
        ("ten loop until x is five", "use WHILE and WEND"),
    ],
)
def test_a_line_of_another_basic_gets_the_reason_and_no_offer(user, said, reason):
    assert reason in user.utter(replace(ASTRAY, heard=said)) and not user.session.state.has_offer


@pytest.mark.parametrize(
    "said", ["play it again", "ten sound equals roughly five", "ten print quote now and then play it"]
)
def test_the_same_words_elsewhere_are_no_such_line(user, said):
    assert "not supported" not in user.utter(replace(ASTRAY, heard=said)) and user.session.state.has_offer


def test_a_rejection_shows_the_words_and_the_nearest_line_which_yes_takes(user):
    shown = user.utter(ASTRAY)
    assert 'Heard "twenty show x".' in shown and 'Say "yes" for: 20 PRINT X (said "twenty print x")' in shown
    assert user.mode is Mode.LINE and user.session.state.has_offer and len(user.listing) == 1
    user.say("YES", 0.3)
    assert len(user.listing) == 1
    user.say("YES")
    assert user.listing == ["10 LET X=3", "20 PRINT X"]


@pytest.mark.parametrize("between", [TALK, Recognition("LIST", "list", 1), Recognition("NO", "no", 1)])
def test_the_nearest_line_is_on_offer_only_until_the_next_utterance(user, between):
    user.utter(ASTRAY)
    user.utter(between)
    assert "no question" in user.say("YES")
    assert user.listing == ["10 LET X=3"]


def test_a_clatter_leaves_the_offer_standing(user):
    user.utter(ASTRAY)
    assert user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, heard="up")) == ""
    user.say("YES")
    assert user.listing == ["10 LET X=3", "20 PRINT X"]


def test_a_variable_from_nowhere_is_pointed_out_with_its_likely_meaning(user):
    user.type("15 TOTAL=1")
    shown = user.utter(Recognition("20 PRINT TOTEL", "", 1, unmentioned=("TOTEL",)))
    assert "TOTEL is read here, but no other line mentions it. Did you mean TOTAL?" in shown
    assert user.pane.doubted == {20: ((9, 14),)}


def test_scratch_that_takes_back_one_addition_at_a_time(user):
    user.say("10 LET X=3+4", continues=True)
    user.say("10 LET X=3+4*5", continues=True)
    for left in (["10 LET X=3+4"], ["10 LET X=3"], []):
        user.say("UNDO")
        assert user.listing == left


def test_cancel_takes_back_the_line_with_its_additions(user):
    user.say("10 LET X=3+4", continues=True)
    user.say("CANCEL", continues=True)
    assert user.listing == []


@pytest.mark.parametrize("rejected", [HALF, TALK, ASTRAY])
def test_scratch_that_after_a_rejection_leaves_the_line_before_it(user, rejected):
    user.utter(rejected)
    assert "Dropped what was not taken" in user.say("UNDO")
    assert user.listing == ["10 LET X=3"] and not user.session.state.has_offer
    user.say("UNDO")
    assert user.listing == []


def test_a_rejection_long_ago_or_a_typed_undo_is_no_reason_to_hold_back(user):
    user.type("20 END")
    user.utter(TALK)
    user.session.hear(Recognition("UNDO", "undo", 1), start=60.0)
    user.utter(TALK)
    user.type("UNDO")
    assert user.listing == []


@pytest.mark.parametrize("answer", ["YES", "RUN"])
def test_a_doubtful_run_waits_for_a_yes_or_to_be_said_again(user, answer):
    user.type("20 PRINT X")
    assert user.say("RUN", 0.48) == "RUN\nRUN? (yes or no)\n"
    assert user.say(answer, 0.6).endswith(" 3 \n")


@pytest.mark.parametrize("command", ["UNDO", "CHANGE 3 TO 4", "MOVE 10 TO 20", "AUTO", "GOTO 10", "TEACH"])
def test_a_command_that_may_be_a_stray_sound_does_nothing_without_a_yes(user, command):
    assert user.say(command, 0.4).endswith(f"{command}? (yes or no)\n")
    user.say("NO")
    assert user.listing == ["10 LET X=3"] and not user.session.context.auto_number


@pytest.mark.parametrize("command", ["LIST", "PRINT 1", "HELP", "EDIT 10", "SLEEP"])
def test_a_harmless_command_is_never_asked_about(user, command):
    assert "yes or no" not in user.say(command, 0.4)


@pytest.mark.parametrize(("confidence", "learned"), [(0.7, ()), (1.0, (LearnedName("GESCINGDAME", ("G",)),))])
def test_a_doubtful_file_name_is_confirmed_and_can_be_spelled(user, folder, confidence, learned):
    shown = user.utter(Recognition('SAVE "GESCINGDAME"', "save gescingdame", confidence, learned=learned))
    assert 'Save it as "GESCINGDAME"?' in shown and not list(folder.iterdir())
    user.say("SPELL GUESS")
    assert [path.name for path in folder.iterdir()] == ["guess.bas"]


def test_a_clear_file_name_is_saved_at_once(user):
    heard = Recognition('SAVE "GAME"', "save game", 1, learned=(LearnedName("GAME", ("G",)),))
    assert "Saved 1 line in game.bas" in user.utter(heard)


def test_a_choice_with_another_number_says_what_became_of_both_lines(user):
    user.type("15 REM", "50 END")
    user.say("50 PRINT X", 0.85, ["15 PRINT X"])
    assert user.say("CHOOSE 2") == "CHOOSE 2\n50 END\n15 PRINT X\nReplaced: 15 REM\n"


def test_a_very_doubtful_line_asks_before_it_replaces_a_different_one(user):
    assert "10 RETURN, in place of 10 LET X=3?" in user.say("10 RETURN", 0.5)
    user.say("NO")
    user.say("10 LET X=4", 0.5)
    assert user.listing == ["10 LET X=4"]
    user.say("10 RETURN", 0.5)
    user.say("YES")
    assert user.listing == ["10 RETURN"]


def test_any_doubt_is_enough_to_ask_before_an_earlier_line_is_replaced(user):
    user.type("100 PRINT X")
    assert "in place of 10 LET X=3?" in user.say("10 GOSUB 200", 0.8)
    user.say("100 RETURN", 0.8)
    assert user.listing == ["10 LET X=3", "100 RETURN"]


def test_a_choice_is_asked_about_only_if_the_choices_are_not_on_show(user):
    user.say("20 INPUT N", 0.7, rivals=["20 INPUT M"])
    user.say("CHOOSE 2", 0.4)
    assert user.listing[1] == "20 INPUT M"
    assert "CHOOSE 1?" in user.say("CHOOSE 1", 0.4)


@pytest.mark.parametrize("edit", ["CHANGE 3 TO 3", "CHANGE 3 TO +", "CHANGE 8 TO 5"])
def test_a_doubtful_edit_that_would_be_refused_is_not_asked_about(user, edit):
    assert "10 LET X=5" in user.say(edit, 0.4, rivals=["CHANGE 3 TO 5"])
    assert user.mode is Mode.LINE and user.listing == ["10 LET X=3"]
    user.say("CHOOSE 1")
    assert user.listing == ["10 LET X=5"]


def test_a_choice_answers_the_question_about_a_doubtful_edit(user):
    shown = user.say("CHANGE 3 TO 9", 0.4, rivals=["CHANGE 3 TO 5"])
    assert "1: 10 LET X=9" in shown and "2: 10 LET X=5" in shown and user.mode is Mode.CONFIRMATION
    user.say("CHOOSE 2")
    assert user.mode is Mode.LINE and user.listing == ["10 LET X=5"]
    user.say("UNDO")
    assert user.listing == ["10 LET X=3"]


@pytest.mark.parametrize(
    ("heard", "answer"),
    [("CHANGE 3 TO 9", "NO"), ('SAVE "GAIN"', "NO"), ("20 INPUT N", "UNDO")],
)
def test_the_recogniser_is_told_what_has_just_been_turned_down(user, heard, answer):
    user.say(heard, 0.4)
    user.say(answer)
    user.utter(TALK)
    assert user.session.context.repeated == heard
    user.say("LIST")
    assert user.session.context.repeated == ""


@pytest.mark.parametrize("said", ["RUN", "LIST", "PRINT 3"])
def test_undoing_a_line_does_not_turn_down_what_was_done_since(user, said):
    user.say(said)
    user.wait()
    user.say("UNDO")
    assert user.listing == [] and user.session.context.repeated == ""


@pytest.mark.parametrize(("heard", "meant"), [("HIGHER", "HIRE"), ("YOUR", "YOU'RE"), ("THERE", "THEIR")])
def test_a_word_changed_to_its_own_sound_offers_the_other_spellings(user, heard, meant):
    user.type(f'20 PRINT "{heard} NOW"', "30 END")
    shown = user.say(f"CHANGE {heard} TO {heard} IN 20")
    assert f'1: 20 PRINT "{meant} NOW"' in shown and user.listing[1] == f'20 PRINT "{heard} NOW"'
    user.say("CHOOSE 1")
    assert user.listing[1] == f'20 PRINT "{meant} NOW"'


def test_going_to_sleep_names_both_ways_to_wake(user):
    assert '"start listening" or "wake up basic"' in user.say("SLEEP")


@pytest.mark.parametrize("between", ["SPELL GAIM", "HELP"])
def test_spelling_a_files_name_never_edits_the_program(between, folder):
    user = User()
    user.type("10 PRINT X")
    user.say('SAVE "GAME"', 0.7)
    user.say(between)
    user.say("SPELL GAMES")
    assert user.listing == ["10 PRINT X"] and (folder / "games.bas").exists()


def test_the_first_part_of_a_long_line_said_again_is_not_asked_about(user):
    user.say('10 PRINT "A PUZZLE FROM THE OLD BOOK OF SUMS THAT NOBODY HAS EVER SOLVED BY HAND"')
    assert "in place of" not in user.say('10 PRINT "A PUZZLE FROM AR"', 0.4)
    assert "in place of" in user.say("10 IF X>5 THEN GOSUB 200:GOTO 40", 0.4)
