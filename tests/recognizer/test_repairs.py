import pytest
from spokenbasic.recognizer.second_pass.repairs import Correction, restarted


@pytest.mark.parametrize(
    ("said", "meant"),
    [
        ("ten print x i mean y", "ten print y"),
        ("ten go to one hundred oh no wait two hundred", "ten go to two hundred"),
        ("ten let x equals sorry let y equals three", "ten let y equals three"),
        ("ten print x plus ten no hang on eleven", "ten print x plus eleven"),
        ("ten next i pardon me next j", "ten next j"),
        ("thirty no forty print x", "forty print x"),
    ],
)
def test_the_likeliest_repair(said, meant):
    words, _ = min(Correction.within(tuple(said.split())).repairs(), key=lambda repair: repair[1])
    assert " ".join(words) == meant


@pytest.mark.parametrize("said", ["ten print nothing", "ten let x equals one oh five", ""])
def test_most_lines_have_none(said):
    words = tuple(said.split())
    assert Correction.within(words) is None and restarted(words) is None
