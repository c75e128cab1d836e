"""What is kept back in case more of it comes, and for how long."""

from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine
from spokenbasic.language.records import Mode, Rejection
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.timing import Timing

_ROUND_NUMBERS = ("hundred", "thousand", "million")


def wait_for_more(heard: Heard, timing: Timing) -> float:
    """In seconds. A command would do the wrong thing if it were carried out before its end was said."""
    intent = heard.instruction
    if intent is None:
        return timing.thinking if heard.recognition.reason is Rejection.UNFINISHED else 0.0
    if isinstance(intent, BasicLine) and heard.context.mode in (Mode.NUMBER_REPLY, Mode.STRING_REPLY):
        return timing.hesitation * _sounds_unfinished(
            (heard.recognition.words or "").split(), heard.context.mode
        )
    command = intent.command_name if isinstance(intent, BasicLine) else None
    if command == "DELETE":
        return timing.afterthought
    names_something = (
        isinstance(intent, steering.Edit | steering.Save | steering.Load) or command == "RENUMBER"
    )
    return timing.hesitation * (names_something or isinstance(intent, steering.LineEdit))


def _sounds_unfinished(reply: list[str], mode: Mode) -> bool:
    """A reply cannot be taken back. But a lone "a" is a letter, and "to" is a "two"."""
    if mode is Mode.NUMBER_REPLY:
        return reply[-1] in _ROUND_NUMBERS
    return len(reply) > 1 and reply[-1] in word_classes().never_last
