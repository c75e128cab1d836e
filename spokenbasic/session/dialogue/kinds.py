"""Kinds of command that the dialogue treats alike."""

from spokenbasic.intents import steering, structure
from spokenbasic.intents.instructions import BasicLine, Instruction

TO_THE_VOICE = steering.SpeakAgain | steering.Quiet | steering.Pace | steering.ReadBack
LEAVE_A_QUESTION_OPEN = (
    steering.Answer
    | steering.Sleep
    | steering.Wake
    | steering.Help
    | TO_THE_VOICE
    | steering.Pacing
    | steering.OpenPage
    | steering.Microphone
)
REPEATABLE = (
    steering.LineEdit
    | steering.Undo
    | steering.Redo
    | steering.EditNeighbour
    | steering.Find
    | steering.Page
    | steering.Help
    | steering.Step
    | steering.RunAgain
    | steering.Show
    | steering.ShowAll
    | steering.SpeakLine
    | steering.SpeakLines
    | steering.Pace
    | steering.RunPace
    | steering.Microphone
)
# These leave "again" with the command that they mend or follow.
ASIDES = (
    steering.Again | steering.Answer | steering.Choose | steering.Cancel | steering.Break | steering.Press
)


def changes_the_program(instruction: Instruction) -> bool:
    if not isinstance(instruction, BasicLine):
        return isinstance(instruction, steering.LineEdit | structure.StructureEdit)
    command = instruction.command
    return command.name in ("DELETE", "RENUMBER", "NEW") if command else instruction.number is not None
