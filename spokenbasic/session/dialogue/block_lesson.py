"""The lesson behind "teach me blocks". The program so far tells which step comes next."""

from spokenbasic.basic import Program
from spokenbasic.session.dialogue.phrasebook import Saying

OPENING = 'Programs need no line numbers. Seven steps, about two minutes. Say "cancel" to leave the lesson.'
MISHEARD = 'That came out differently. Say "scratch that", and then again "{}"'
CLOSING = (
    'That is the whole lesson. "Go to the top", "after the loop" and "go to sub greet" move about in it.'
)
INVITATION = 'For programs without line numbers, say "teach me blocks".'

STEPS = (
    ("A statement that opens a block starts such a program.", Saying("repeat three times", "REPEAT 3")),
    ("Each statement goes in after the last, indented.", Saying("call greet", "CALL GREET")),
    ("Every block has an end.", Saying("end the loop", "END LOOP")),
    ("GREET is a procedure, which is a block too.", Saying("sub greet", "SUB GREET")),
    ("Give it something to do.", Saying("print hello world", 'PRINT "HELLO WORLD"')),
    ("And end it.", Saying("end sub", "END SUB")),
    ("That is a program.", Saying("run", "RUN")),
)
_ROWS = ("FOR I=1 TO 3", "CALL GREET", "NEXT I", "SUB GREET", 'PRINT "HELLO WORLD"', "END SUB")


def rows_right(program: Program) -> int:
    """How many of its rows, from the top, are the lesson's."""
    pairs = enumerate(zip(program.lines, _ROWS, strict=False))
    wrong = (place for place, (row, wanted) in pairs if row.text.strip().upper() != wanted)
    return next(wrong, min(len(program), len(_ROWS)))
