"""A number that stands for a line is mended, or else its line is named."""

import pytest

from tests.basic.helpers import Session


def renumbered(*statements):
    session = Session("\n".join(f"{number} {text}" for number, text in enumerate(statements, 1)))
    session.enter("RENUMBER")
    return [line.text for line in session.basic.program.lines], [
        each.line for each in session.outcome.warnings
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("RUN 1", "RUN 10"),
        ("if x then run2 else return 1", "if x then run20 else return 10"),
        ("X=1:RETURN 2 ' RUN 1", "X=1:RETURN 20 ' RUN 1"),
        ("DELETE 1-2", "DELETE 10-20"),
        ('RUN1=2:PRINT "RUN 1":REM RUN 1', 'RUN1=2:PRINT "RUN 1":REM RUN 1'),
        ("L=ERL:IF L=2 OR 1<>L THEN PRINT L", "L=ERL:IF L=20 OR 10<>L THEN PRINT L"),
        ("L=0:LET L=ERL:M%=L:IF M%>=2 THEN X=2", "L=0:LET L=ERL:M%=L:IF M%>=20 THEN X=2"),
        ('L=ERL:IF L$="2" OR L(1)=2 THEN END', 'L=ERL:IF L$="2" OR L(1)=2 THEN END'),
        ('A$="IN"+STR$(ERL):X=ERL=2', 'A$="IN"+STR$(ERL):X=ERL=20'),
    ],
)
def test_a_reference_is_mended(before, after):
    assert renumbered(before, "END") == ([after, "END"], [])


@pytest.mark.parametrize(
    ("statements", "unsure"),
    [
        (["ON ERL GOSUB 0", "END"], [10]),
        (["N=2", "IF ERL=N THEN END"], [20]),
        (["IF ERL=1+1 THEN END", "IF 1+ERL=2 THEN END"], [10, 20]),
        (["E(1)=ERL", "IF E(1)=2 THEN END"], [10]),
        (["L=ERL", "INPUT L", "IF L=2 THEN END"], [20, 30]),
        (["L=ERL", "L=2", "IF L=2 THEN END"], [20, 30]),
    ],
)
def test_what_may_be_a_reference_is_left_and_named(statements, unsure):
    assert renumbered(*statements) == (statements, unsure)
