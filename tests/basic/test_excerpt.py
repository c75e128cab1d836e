"""An immediate line parses only the lines that bear on it, and must not act otherwise for that."""

import random

from spokenbasic.basic import BasicError, Program
from spokenbasic.basic.compiling.excerpt import excerpt_for
from tests.basic.helpers import Session, numbered

STATEMENTS = ["DEFINT A-C", "DEFSTR S", "CLEAR", "GOTO 10", "OPTION BASE 1", "DIM A(20)", "DEF FNA(X)=X*2"]
STATEMENTS += ["TIMER=5", "PI=3", "TOTAL=1", "A(1)=2", "A=1", "DATA 4", "INPUT COUNT", "PRINT )", "A!=1"]
IMMEDIATE = ["PRINT 1,2", "A=2.6:PRINT A", "PRINT A(15)", "PRINT A(0)", "PRINT PI", "PRINT TOTAL;TOTL", "S=1"]
IMMEDIATE += ["PRINT COUNT", "PRINT FNA(2)", "READ X:PRINT X", "IF A!=1 THEN PRINT 7", "PRINT TOTAL$"]


def result(session, text):
    try:
        return session.enter(text), session.warnings
    except BasicError as error:
        return str(error), session.warnings


def test_an_immediate_line_does_the_same_as_with_the_whole_program_laid_out():
    chance = random.Random(1)
    for _ in range(300):
        source = " | ".join(chance.choices(STATEMENTS, k=5))
        dialect = chance.choice(["standard", "microsoft", "gwbasic"])
        quick, whole = Session(source, dialect=dialect), Session(source, dialect=dialect)
        whole.enter("RESTORE")
        for text in chance.choices(IMMEDIATE, k=3):
            assert result(quick, text) == result(whole, text), (source, text)


def test_only_declarations_and_a_first_assignment_are_taken():
    program = Program.from_text(numbered("DIM A(3) | X=1 | Y=2 | X=3 | PRINT X"))
    assert excerpt_for("PRINT X", program).to_text() == "10 DIM A(3)\n20 X=1\n"
    assert excerpt_for("GOSUB 20", program) is None
