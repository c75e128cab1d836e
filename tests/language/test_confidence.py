from dataclasses import replace

from spokenbasic.language import Context
from tests.recognizer.ideal import hear


def test_a_toss_up_between_two_letters_is_doubted():
    heard = hear("ten input B/V.IY")
    [variable] = heard.new_variables
    assert heard.text == f"10 INPUT {variable.name}" and variable.name in "BV"
    assert heard.confidence <= variable.confidence < 0.55 < 0.9 < hear("ten input w").confidence


def test_a_line_is_no_surer_than_a_name_that_nobody_has_checked():
    first = hear("ten input B/V.IY comma w")
    context, letter = Context().after(first), first.text[-3].lower()
    assert hear(f"twenty print {letter}", context=context).confidence < 0.55
    assert hear("twenty print w", context=context).confidence > 0.9
    assert hear(f"twenty print {letter}", context=replace(context, unchecked=())).confidence > 0.9
