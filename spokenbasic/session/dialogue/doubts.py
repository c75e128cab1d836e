"""Which spoken commands are asked about before they act."""

from rapidfuzz.distance import Levenshtein

from spokenbasic.language import steering
from spokenbasic.language.instructions import BasicLine, without_number
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.session.dialogue.entries import DOUBT, Entry

GRAVE_DOUBT = 0.6
"""Below this, even a command that is shown and can be undone is confirmed."""
_SAID_AGAIN = 0.5
_LONG_BEGINNING = 20  # characters, so that PRINT and a quote are not half of it

# Those that only look, those that stop something and so cannot wait, and those that ask for themselves.
_NEVER_ASKED = (
    steering.Edit | steering.EditNeighbour | steering.Find | steering.Page | steering.ListFiles | steering.Say
    | steering.Help | steering.Malformed
    | steering.Break | steering.Sleep | steering.Wake | steering.Cancel | steering.Answer | steering.Press
    | steering.Save | steering.Load | steering.Bye
)  # fmt: skip
_ASKED_ELSEWHERE = ("LIST", "NEW", "DELETE", "RENUMBER")


def may_be_a_stray_sound(entry: Entry, follows_choices: bool) -> bool:
    """RUN loses the variables and takes the turn, so any doubt is enough for it."""
    instruction = entry.instruction
    if follows_choices and isinstance(instruction, steering.Choose):
        return False
    if not isinstance(instruction, BasicLine):
        return entry.confidence < GRAVE_DOUBT and not isinstance(instruction, _NEVER_ASKED)
    if instruction.is_extensible or (instruction.command and instruction.command.name in _ASKED_ELSEWHERE):
        return False
    return entry.confidence < (DOUBT if instruction.command else GRAVE_DOUBT)


def may_overwrite_by_mistake(entry: Entry, standing: str, is_current: bool) -> bool:
    """A line that is said again is much like the one that it replaces. "There we go" as 10 RETURN is not."""
    if entry.confidence >= (GRAVE_DOUBT if is_current else DOUBT) or entry.continues:
        return False
    new, old = map(without_number, (entry.text, standing))
    # A long line may have come only as far as a pause, and a question would cut off its rest.
    as_far = old[: len(new)] if len(new) >= _LONG_BEGINNING else old
    return max(Levenshtein.normalized_similarity(new, each) for each in (old, as_far)) < _SAID_AGAIN


def has_a_doubtful_name(entry: Entry) -> bool:
    """A word that no dictionary has was spelled by ear, however sure the recogniser is of its sound."""
    words = (entry.words or "").split() if entry.learned else ()
    return entry.doubtful or any(
        word.isascii() and word.isalpha() and not pronunciations(word) for word in words
    )
