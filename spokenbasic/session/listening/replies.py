"""A reply to INPUT cannot be taken back, so one that sounds unfinished waits for its rest."""

from spokenbasic.language.records import Mode
from spokenbasic.language.steering import Steering
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.additions import NEVER_LAST, words_of

_HANGING = {Mode.NUMBER_REPLY: frozenset({"hundred", "thousand", "million"}), Mode.STRING_REPLY: NEVER_LAST}


def is_reply(heard: Heard) -> bool:
    is_taken = heard.instruction is not None and not isinstance(heard.instruction, Steering)
    return is_taken and heard.context.mode in _HANGING


def may_grow(heard: Heard) -> bool:
    """A lone "a" is a letter, and "to" is a "two"."""
    words = words_of(heard.recognition)
    if not is_reply(heard) or (heard.context.mode is Mode.STRING_REPLY and len(words) == 1):
        return False
    return words[-1] in _HANGING[heard.context.mode]


def extends(whole: Heard, reply: Heard) -> bool:
    first, both = words_of(reply.recognition), words_of(whole.recognition)
    return is_reply(whole) and len(both) > len(first) and both[: len(first)] == first
