"""The lessons that each build one program. The program so far tells which step comes next."""

from dataclasses import dataclass

from spokenbasic.basic import Program
from spokenbasic.session.dialogue.phrasebook import Saying

MISHEARD = 'That came out differently. Say "scratch that", and then again "{}"'
INVITATION = 'Next, say "teach me to draw", or "teach me blocks" for programs without line numbers.'
_RUN = ("That is a program.", Saying("run", "RUN"))


@dataclass(frozen=True)
class ProgramLesson:
    opening: str
    steps: tuple[tuple[str, Saying], ...]
    """One for each line, and then the run."""
    lines: tuple[str, ...]
    """Without their numbers."""
    closing: str

    def lines_right(self, program: Program) -> int:
        """How many of its lines, from the top, are the lesson's."""
        pairs = enumerate(zip(program.lines, self.lines, strict=False))
        wrong = (place for place, (line, wanted) in pairs if line.text.strip().upper() != wanted)
        return next(wrong, min(len(program), len(self.lines)))


BLOCKS = ProgramLesson(
    'Programs need no line numbers. Seven steps, about two minutes. Say "cancel" to leave the lesson.',
    (
        ("A statement that opens a block starts such a program.", Saying("repeat three times", "REPEAT 3")),
        ("Each statement goes in after the last, indented.", Saying("call greet", "CALL GREET")),
        ("Every block has an end.", Saying("end the loop", "END LOOP")),
        ("GREET is a procedure, which is a block too.", Saying("sub greet", "SUB GREET")),
        ("Give it something to do.", Saying("print hello world", 'PRINT "HELLO WORLD"')),
        ("And end it.", Saying("end sub", "END SUB")),
        _RUN,
    ),
    ("FOR I=1 TO 3", "CALL GREET", "NEXT I", "SUB GREET", 'PRINT "HELLO WORLD"', "END SUB"),
    'That is the whole lesson. "Go to the top", "after the loop" and "go to sub greet" move about in it.',
)

_SUNSET = (
    (
        "A picture needs a screen: this one is 640 across and 480 down.",
        Saying("ten screen twelve", "10 SCREEN 12"),
    ),
    (
        "A colour is a number, but you can say its name.",
        Saying("twenty yellow circle in the middle with radius one hundred", "20 CIRCLE (320,240),100,14"),
    ),
    (
        "Paint spreads until it meets its own colour.",
        Saying("thirty paint yellow in the middle", "30 PAINT (320,240),14"),
    ),
    (
        "A point is how far across, a comma, and how far down.",
        Saying(
            "forty filled blue box from zero comma three hundred to six forty comma four eighty",
            "40 LINE (0,300)-(640,480),1,BF",
        ),
    ),
    (
        "Notes are letters, which are heard best by these names.",
        Saying("fifty play charlie echo golf", '50 PLAY "CEG"'),
    ),
)
DRAWING = ProgramLesson(
    'Draw a sunset. Six steps, about two minutes. Say "cancel" to leave the lesson.',
    (*_SUNSET, _RUN),
    tuple(saying.text.partition(" ")[2] for _, saying in _SUNSET),
    'That is the whole lesson. Try "change blue to green in line forty", and run it again.',
)
