"""Speech much softer than the user's may be a noise, another person, or the user further off."""

from dataclasses import replace

from spokenbasic.recognizer.records import Mode, Recognition, Rejection
from spokenbasic.repl.dialogue.entries import DOUBT, TO_BE_CONFIRMED, Heard
from spokenbasic.repl.dialogue.instructions import BasicLine
from spokenbasic.repl.dialogue.steering import Steering
from spokenbasic.repl.listening.additions import words_of
from spokenbasic.repl.listening.talkers import Talker

TALK = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)
# A clang or a distant voice can pass for this many words, and seldom for more.
_STRAY_WORDS = 2


def is_to_be_ignored(heard: Heard, talker: Talker) -> bool:
    """Without so much as a rejection."""
    recognition = heard.recognition
    if talker is Talker.OTHER:
        return recognition.confidence < DOUBT or _is_free_reply(heard) or _is_a_short_command(heard)
    is_astray = (
        recognition.reason is Rejection.NO_MATCH and 0 < len(recognition.heard.split()) <= _STRAY_WORDS
    )
    is_unclear = _is_a_short_command(heard) and recognition.confidence < DOUBT
    return talker is Talker.UNCERTAIN and (is_astray or is_unclear)


def with_due_doubt(heard: Heard, talker: Talker) -> Heard:
    """However clear a soft "run" is, it is asked about."""
    if talker is Talker.USER or not _is_a_short_command(heard):
        return heard
    return replace(heard, recognition=replace(heard.recognition, confidence=TO_BE_CONFIRMED))


def _is_a_short_command(heard: Heard) -> bool:
    is_basic = isinstance(heard.instruction, BasicLine) and heard.instruction.number is None
    return is_basic and heard.context.mode is Mode.LINE and len(words_of(heard.recognition)) <= _STRAY_WORDS


def _is_free_reply(heard: Heard) -> bool:
    """Any talk at all would pass for one."""
    return heard.context.mode is Mode.STRING_REPLY and not isinstance(heard.instruction, Steering)
