import pytest

from spokenbasic.language import Context
from tests.recognizer.ideal import hear

ZORP = "Z.AO.R.P"


def test_a_dictionary_word_is_spelled_as_the_dictionary_has_it():
    assert hear("ten let height equals five").text == "10 LET HEIGHT=5"


def test_an_invented_name_is_spelled_by_rule_and_learned():
    first = hear(f"ten let {ZORP} equals five")
    assert first.text == "10 LET ZORP=5"
    # Said a little differently the second time, it is still the same variable.
    assert hear("twenty print S/Z.AO.R.B/P", context=Context().after(first)).text == "20 PRINT ZORP"


def test_without_the_typewriter_only_known_names_are_heard():
    assert hear(f"ten input {ZORP}", typewriter=False).text != "10 INPUT ZORP"
    assert hear(f"twenty input {ZORP}", "10 ZORP=1", typewriter=False).text == "20 INPUT ZORP"


@pytest.mark.parametrize(
    ("typed", "said", "text"),
    [
        ("10 wait=1", "twenty print weight", "20 PRINT WAIT"),
        ("10 INPUT MAXVAL$", "twenty print max val dollar", "20 PRINT MAXVAL$"),
        ("10 SCORE2=0", "twenty print score two", "20 PRINT SCORE2"),
        ("10 CNT=0", "twenty print c n t", "20 PRINT CNT"),
    ],
)
def test_a_typed_name_can_be_said_at_once(typed, said, text):
    assert hear(said, typed).text == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ten input spell t o t", "10 INPUT TOT"),
        ("ten print quote their house was over there end quote", '10 PRINT "THEIR HOUSE WAS OVER THERE"'),
        ("ten print quote guess from one to ten question mark unquote", '10 PRINT "GUESS FROM 1 TO 10?"'),
        (f"ten print quote hello {ZORP} close quote", '10 PRINT "HELLO ZORP"'),
        ("ten remark print the next line and stop", "10 REM PRINT THE NEXT LINE AND STOP"),
        ("save as rocket", 'SAVE "ROCKET"'),
    ],
)
def test_free_words(said, text):
    assert hear(said).text == text


def test_a_users_grammar_can_have_open_slots(tmp_path):
    grammar = tmp_path / "phone.lark"
    grammar.write_text('%declare NAME WORD\nstart: "call" NAME "now" | "send" WORD+')
    assert hear(f"call {ZORP} now", grammar=grammar).text == "call zorp now"
    assert hear("send see you soon", grammar=grammar).text == "send see you soon"


def test_a_word_that_the_program_has_used_wins_a_toss_up():
    said = "twenty input L.OW.V/D.Z"
    assert hear(said, '10 PRINT "HOW MANY LOADS"').text == "20 INPUT LOADS"
    assert hear(said, '10 PRINT "HOW MANY LOAVES"').text == "20 INPUT LOAVES"


@pytest.mark.parametrize(
    "said", ["eighty if it is raining then stop", "seventy let n equals n minus a little bit"]
)
def test_without_the_decoder_words_are_still_not_glued_into_a_name(said):
    assert hear(said, "10 N=1", decoder=False).rejected
