"""What is done with an intent, given what a wrong one would cost the user and how likely it is."""

from enum import Enum, IntEnum, auto

from spokenbasic.intents import steering, structure
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.language.records import Mode


class Stake(Enum):
    NONE = auto()
    """It only looks at something, or stops something."""
    LINE = auto()
    """It is shown, and "scratch that" takes it back."""
    CHANGE = auto()
    """It can be undone or stopped, but may be far from where the user is looking."""
    REPLY = auto()
    """A running program takes it, and would wait for ever if nothing were taken."""
    SENTENCE = auto()
    """Of a user's grammar, which is given clips and not a whole room."""
    CONSENT = auto()
    LOSS = auto()
    """It may lose lines or a file."""


class Action(IntEnum):
    REFUSE = auto()
    """Say that it was not understood."""
    OFFER = auto()
    """The same, but "yes" would take it."""
    ASK = auto()
    MARK = auto()
    """Do it, and show the doubt and the other choices."""
    DO = auto()


_NEVER = 2.0
POLICY = {
    # The least probability to   do    mark    ask     offer
    Stake.NONE:                 (0.9,  0.3,    _NEVER, 0.1),
    Stake.LINE:                 (0.9,  0.25,   _NEVER, 0.05),
    Stake.CHANGE:               (0.9,  0.7,    0.4,    0.05),
    Stake.REPLY:                (0.9,  0.0,    _NEVER, _NEVER),
    Stake.SENTENCE:             (0.9,  0.02,   _NEVER, _NEVER),
    Stake.CONSENT:              (0.9,  0.5,    0.3,    _NEVER),
    Stake.LOSS:                 (0.9,  _NEVER, 0.4,    0.1),
}  # fmt: skip
WITH_WORDS_LOST = 0.8
"""The most that a line gets if a word was skipped that may have mattered, so that it is always marked."""
OBJECTED_TO = 0.5
"""The most that is left of a confidence when what follows may have been second thoughts."""

_HARMLESS = (
    steering.Edit | steering.EditNeighbour | steering.Find | steering.Page | steering.ListFiles | steering.Say
    | steering.Help | steering.Malformed | steering.Break | steering.Sleep | steering.Wake | steering.Cancel
    | steering.Press | steering.Explain | steering.Inspecting | steering.Speaking | steering.Pacing
    | structure.Visit
)  # fmt: skip


def action_for(stake: Stake, confidence: float) -> Action:
    actions = (Action.DO, Action.MARK, Action.ASK, Action.OFFER)
    allowed = (action for action, least in zip(actions, POLICY[stake], strict=True) if confidence >= least)
    return next(allowed, Action.REFUSE)


def is_sure(confidence: float) -> bool:
    return action_for(Stake.LINE, confidence) is Action.DO


def stake_of(intent: Instruction, mode: Mode) -> Stake:
    if isinstance(intent, BasicLine):
        if mode in (Mode.NUMBER_REPLY, Mode.STRING_REPLY):
            return Stake.REPLY
        if intent.is_extensible:
            return Stake.NONE if intent.command_name else Stake.LINE
        return Stake.CHANGE if intent.command_name in (None, "RUN", "CONT") else Stake.LOSS
    if isinstance(intent, _HARMLESS) or intent == steering.Answer(False):
        return Stake.NONE
    if isinstance(intent, steering.Answer | steering.Choose):
        return Stake.CONSENT
    return Stake.LOSS if isinstance(intent, steering.Save | steering.Load | steering.Bye) else Stake.CHANGE
