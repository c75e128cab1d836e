"""What someone is told who does not look at the screen."""

import pytest

from spokenbasic import Alternative, Recognition
from spokenbasic.language import Rejection
from spokenbasic.session.events import Hush, Speak
from spokenbasic.session.speaking.pronouncing import code_aloud, prose_aloud
from tests.session.scripted import User


class Listener(User):
    def __init__(self, reads_back=True):
        super().__init__(can_speak=True, reads_back=reads_back)
        self._told = 0

    def told(self):
        """Let it finish. Gives each tone in brackets, and the words."""
        while self.session.is_speaking:
            self.session.stop_speaking()
        spoken, self._told = [e for e in self.events[self._told :] if isinstance(e, Speak)], len(self.events)
        return [f"[{each.tone}] {each.text}".removeprefix("[None] ").strip() for each in spoken]

    def after(self, *lines):
        for line in lines:
            self.told()
            self.type(line)
        return self.told()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('10 PRINT "HI, YOU? "', "10, print quote, hi comma you question mark space, end quote"),
        ("15 PRINT A$;", "15, print eigh dollar semicolon"),
        ("20 IF X<>.5 THEN GOSUB 90", "20, if X not equal to point 5 then go sub 90"),
        ("30 CNT=-SQR(B2)", "30, C N T equals minus square root open paren B 2 close paren"),
        ('35 DATA "A",""', "35, data the letter eigh in quotes comma empty string"),
        ("40 REM ***** TOP", "40, remark 5 star top"),
    ],
)
def test_a_line_is_read_with_all_its_marks(line, words):
    assert code_aloud(line) == words


def test_output_is_read_as_prose():
    assert prose_aloud("IT IS .5 =====") == "it is 0.5 5 equals"


def test_each_outcome_has_its_tone():
    user = Listener()
    user.say("10 INPUT X")
    assert user.told() == ["[stored] 10, input X"]
    user.say("20 INPUT B", 0.6, rivals=["20 INPUT V"])
    assert user.told() == ["[doubtful] 20, input B as in bravo", "Choose 2 for: 20, input V as in victor"]
    user.utter(
        Recognition(None, None, 0, reason=Rejection.NO_MATCH, suggestion=Alternative("30 END", "", 0.2))
    )
    assert user.told() == ["[rejected] Not understood.", "Say yes for: 30, end"]
    assert user.after("NEW") == ["[asking] The program is not saved. Clear it anyway? yes or no?"]


def test_a_row_is_read_with_its_count_and_the_debugger_speaks():
    user = Listener()
    user.after("START")
    user.say("B=2", 0.6, rivals=["V=2"])
    assert user.told() == ["[doubtful] 1, B as in bravo, equals 2", "Choose 2 for: V as in victor, equals 2"]
    assert user.after("PRINT B", "STEP 2") == ["B is 2", "Next: 2, print B"]


def test_a_doubtful_word_is_spelled():
    user = Listener()
    user.say("10 INPUT SUM", 0.6, rivals=["10 INPUT SOME"])
    assert user.told()[0] == "[doubtful] 10, input sum, spelled S U M"


def test_a_line_that_is_not_stored_is_not_read_as_if_it_were():
    assert Listener().after("10 PRINT (")[0].startswith("[rejected] Line 10")


def test_an_edit_is_read_once():
    assert Listener().after("10 PRINT 3", "CHANGE 3 TO 5") == ["[stored] 10, print 5"]


def test_a_line_within_a_remark_is_read_as_basic():
    assert Listener().after("10 X=A*2", "UNDO") == ["Removed: 10, X equals eigh times 2"]


def test_a_question_that_lapses_says_so_before_what_displaced_it():
    told = Listener().after("10 END", "NEW", "20 STOP")
    assert "lapsed: The program is not saved" in told[0] and told[-1] == "[stored] 20, stop"


def test_output_prompts_replies_and_errors_are_spoken():
    user = Listener()
    assert user.after('10 PRINT "HELLO":INPUT "AGE";N:PRINT SQR(N)', "RUN") == ["hello", "[asking] age?"]
    user.say("SPEAK AGAIN")
    assert user.told() == ["hello", "[asking] age?"]
    user.say("-4")
    told = user.told()
    assert told[0] == "[stored] -4" and told[1].startswith("[rejected] Line 10: ")


def test_a_typed_reply_is_never_spoken():
    assert Listener().after("10 INPUT A$", "RUN", "SECRET") == []


def test_endless_output_is_skipped_up_to_the_prompt():
    user = Listener()
    user.after('10 FOR I=1 TO 900:PRINT I:NEXT:INPUT "MORE";A$')
    user.type("RUN")
    user.wait()
    told = user.told()
    assert len(told) < 45 and "Some output is skipped." in told
    assert (told[0], told[-2:]) == ("1", ["900", "[asking] more?"])


def test_quiet_silences_a_running_program_without_stopping_it():
    user = Listener()
    user.after("10 PRINT 1:GOTO 10")
    user.type("RUN")
    user.say("QUIET")
    user.wait(5)
    assert Hush() in user.events and user.told() == ["1"] and user.session.is_running
    user.session.interrupt()


def test_lines_are_read_and_spelled_on_request_even_with_read_back_off():
    user = Listener(reads_back=False)
    assert user.after("10 X=1", "20 CAT=15", "30 END") == []
    assert user.after("SPEAK 10-20") == ["10, X equals 1", "20, cat equals 15"]
    spelled = "20, spelled 2 0, cat, spelled C eigh T, equals 15, spelled 1 5"
    assert user.after("SPEAK LETTERS 20") == [spelled] == user.after("SPEAK AGAIN")
    assert user.after("SPEAK") == ["30, end"] and user.after("40 END") == []
    user.say("WHERE")
    assert user.told()[0] == "The current line is: 40, end"


def test_talk_to_me_and_faster_leave_a_question_open():
    user = Listener(reads_back=False)
    assert user.after("10 END", "NEW", "TALK TO ME") == ["Read-back is on."]
    user.after("SPEAK FASTER")
    assert [each.rate for each in user.events if isinstance(each, Speak)] == [1.0, 1.25]
    assert user.session.is_asking and user.session.state.reads_back


def test_a_front_end_without_a_voice_says_so():
    user = User(reads_back=True)
    assert "Nothing can be spoken" in user.type("10 END", "TALK TO ME")
    assert not any(isinstance(each, Speak) for each in user.events)
