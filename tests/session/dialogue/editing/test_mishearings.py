"""A name that the user has corrected is less readily heard again."""

import pytest

from spokenbasic.language import Context
from spokenbasic.sessions.events import ContextChange
from tests.recognizer.ideal import hear
from tests.session.scripted import User


@pytest.fixture
def user():
    user = User()
    user.type("10 INPUT A")
    user.say("20 LET N=A", 0.6, rivals=["20 LET M=A"])
    return user


@pytest.mark.parametrize("correction", ["CHOOSE 2", "CHANGE N TO M", "20 LET M=A"])
def test_each_way_to_correct_it_counts(user, correction):
    user.say(correction)
    context = user.session.context
    assert context.misheard == ("N",)
    assert ContextChange.between(Context(), context).applied_to(Context()) == context


def test_it_is_trusted_again_once_the_program_has_it(user):
    user.say("CHANGE N TO M")
    user.type("30 N=1")
    assert user.session.context.misheard == ()


def test_renaming_and_mending_a_typed_line_say_nothing_of_the_voice(user):
    user.say("RENAME N TO M")
    user.type("30 LET B=1", "CHANGE B TO D")
    assert user.session.context.misheard == ()


def test_the_corrected_name_loses_a_toss_up_more_clearly_but_can_still_be_said():
    program = ("10 INPUT A", "20 LET M=A")
    wary = Context(program, misheard=("N", "N"))
    usual, after = (hear("thirty let EH.M/N equals two", context=each) for each in (Context(program), wary))
    assert after.text == "30 LET M=2" and after.confidence > max(0.9, usual.confidence)
    assert hear("thirty let EH.N equals two", context=wary).text == "30 LET N=2"
