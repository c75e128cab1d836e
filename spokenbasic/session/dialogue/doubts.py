"""Which spoken commands are asked about before they act."""

from rapidfuzz.distance import Levenshtein

from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, without_number
from spokenbasic.language.policy import Action, Stake, action_for, stake_of
from spokenbasic.language.records import Mode
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.session.dialogue.entries import Entry

_SAID_AGAIN = 0.5
_LONG_BEGINNING = 20  # characters, so that PRINT and a quote are not half of it

# These ask for themselves, since they know what would be lost.
_ASKED_ELSEWHERE = steering.Answer | steering.Save | steering.Load | steering.Bye
_COMMANDS_ASKED_ELSEWHERE = ("NEW", "DELETE", "RENUMBER")


def must_ask(entry: Entry, stake: Stake) -> bool:
    return action_for(stake, entry.confidence) <= Action.ASK


def may_be_a_stray_sound(entry: Entry, follows_choices: bool) -> bool:
    intent = entry.instruction
    if isinstance(intent, _ASKED_ELSEWHERE) or (follows_choices and isinstance(intent, steering.Choose)):
        return False
    if isinstance(intent, BasicLine) and intent.command_name in _COMMANDS_ASKED_ELSEWHERE:
        return False
    stake = stake_of(intent, Mode.LINE)
    return stake not in (Stake.NONE, Stake.LINE) and must_ask(entry, stake)


def may_overwrite_by_mistake(entry: Entry, standing: str, is_current: bool) -> bool:
    """A line that is said again is much like the one that it replaces. "There we go" as 10 RETURN is not."""
    if entry.continues or not must_ask(entry, Stake.CHANGE if is_current else Stake.LOSS):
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
