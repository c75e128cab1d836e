import pytest

from spokenbasic.grammar.reordering import reordered
from tests.recognizer.ideal import parsed


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("⟨1⟩⟨X⟩②=②+①", "X=X+1"),
        ("⟨X⟩①=①+1:⟨Y⟩①=①-1", "X=X+1:Y=Y-1"),
        ("⟨A(⟨2⟩①*①)⟩⟨X⟩②=②+①", "X=X+A(2*2)"),
        ("10 ⟨X", "10 ⟨X"),
    ],
)
def test_held_text_is_written_where_it_is_called_for(written, text):
    assert reordered(written) == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ten add one double five to x", "10 X=X+155"),
        ("ten print a random number from two to one double five", "10 PRINT INT(RND*(155-2+1)+2)"),
    ],
)
def test_a_doubled_digit_does_not_disturb_what_is_held(said, text):
    assert parsed(said) == text
