"""A line is stored as it was said. If English gives its words another meaning, that is offered."""

import pytest

from spokenbasic.language import Recognition
from tests.recognizer.ideal import understood
from tests.session.scripted import User

PROGRAM = "10 INPUT A,B,M,X,Y,N$:DIM T(9)"


def said(words, *typed):
    user = User()
    user.type(PROGRAM, *typed)
    return user, user.utter(Recognition(understood(words, PROGRAM), words, 1.0))


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("print a and b and x", "PRINT A,B,X"),
        ("let x equal one and y equal two", "LET X=1:Y=2"),
        ("if a then x equals one and y equals two", "IF A THEN X=1:Y=2"),
        ("x equals y equals zero", "X=0:Y=0"),
        ("if x is one or two then ten", "IF X=1 OR X=2 THEN 10"),
        ("if a or b is zero then ten", "IF A=0 OR B=0 THEN 10"),
        ("if n dollar is yes or no then ten", 'IF N$="YES" OR N$="NO" THEN 10'),
        ("x equals int of random times six plus one", "X=INT(RND*6)+1"),
        ("x equals int of y plus point five", "X=INT(Y+.5)"),
        ("x equals the square root of a squared plus b squared", "X=SQR(A^2+B^2)"),
        ("if t of x is greater than t of x plus one then ten", "IF T(X)>T(X+1) THEN 10"),
        ("input p q r", "INPUT P,Q,R"),
        ("if n dollar is not yes or no then ten", 'IF N$<>"YES" AND N$<>"NO" THEN 10'),
        ("if n dollar is yes or y then ten", 'IF N$="YES" OR N$="Y" THEN 10'),
        ("print x y", "PRINT X,Y"),
        ("y equals m x plus b", "Y=M*X+B"),
        ("data one two three four", "DATA 1,2,3,4"),
    ],
)
def test_yes_takes_the_likelier_meaning(words, meant):
    user, shown = said(f"twenty {words}")
    stored = user.listing[1]
    assert stored == understood(f"twenty {words}", PROGRAM) and f'Say "yes" for: 20 {meant}\n' in shown
    user.say("YES")
    assert user.listing[1] == f"20 {meant}"
    user.say("UNDO")
    assert user.listing[1] == stored


@pytest.mark.parametrize(
    "words",
    [
        "if a equals one and b equals two then ten",
        "print quote salt and pepper end quote",
        "remark print this and that",
        "t of x equals t of x plus one",
        "input spell p q",
        "x y equals x y plus one",
        "print open paren a and b close paren",
        "x equals p q",
        "data one hundred twenty three",
    ],
)
def test_other_lines_get_no_offer(words):
    assert "yes" not in said(f"twenty {words}")[1]


@pytest.mark.parametrize(
    ("words", "meant"),
    [("if x over one hundred then ten", "IF X>100 THEN 10"), ("print menu", 'PRINT "MENU"')],
)
def test_the_likelier_meaning_is_stored_or_offered(words, meant):
    user, shown = said(f"twenty {words}")
    assert user.listing[1] == f"20 {meant}" or f'Say "yes" for: 20 {meant}\n' in shown


def test_a_typed_line_gets_no_offer():
    assert "yes" not in User().type("10 PRINT A AND B")


def test_the_offer_has_the_number_that_auto_gave():
    assert "for: 20 PRINT A,B" in said("print a and b", "AUTO")[1]
