"""Speech much softer than the user's may be a noise, another person, or the user further off."""

from spokenbasic.intents.instructions import BasicLine
from spokenbasic.intents.steering import Answer, Break, Press, Sleep, Steering, Wake
from spokenbasic.language.joining import words_of
from spokenbasic.language.policy import OBJECTED_TO, is_sure
from spokenbasic.language.records import Mode, Recognition, Rejection
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.talkers import Talker

TALK = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)
# A clang or a distant voice can pass for this many words, and seldom for more.
_STRAY_WORDS = 2


def is_to_be_ignored(heard: Heard, talker: Talker) -> bool:
    """Without so much as a rejection."""
    recognition = heard.recognition
    if talker is Talker.OTHER:
        is_short = _is_a_short_command(heard) or _is_short_steering(heard)
        return not is_sure(recognition.confidence) or _is_free_reply(heard) or is_short
    is_astray = (
        recognition.reason is Rejection.NO_MATCH and 0 < len(recognition.heard.split()) <= _STRAY_WORDS
    )
    is_unclear = _is_a_short_command(heard) and not is_sure(recognition.confidence)
    return talker is Talker.UNCERTAIN and (is_astray or is_unclear)


def with_due_doubt(heard: Heard, talker: Talker) -> Heard:
    """However clear a soft "run" is, it is asked about."""
    return heard.doubted(OBJECTED_TO) if talker is not Talker.USER and _is_a_short_command(heard) else heard


def _is_a_short_command(heard: Heard) -> bool:
    is_basic = isinstance(heard.instruction, BasicLine) and heard.instruction.number is None
    return is_basic and heard.context.mode is Mode.LINE and len(words_of(heard.recognition)) <= _STRAY_WORDS


def _is_short_steering(heard: Heard) -> bool:
    """Such as "yes" or "scratch that". The ways out and "no" must work from anywhere, as must keys."""
    said = heard.instruction
    is_short = isinstance(said, Steering) and len(words_of(heard.recognition)) <= _STRAY_WORDS
    return is_short and not isinstance(said, Break | Sleep | Wake | Press) and said != Answer(False)


def _is_free_reply(heard: Heard) -> bool:
    """Any talk at all would pass for one."""
    return heard.context.mode is Mode.STRING_REPLY and not isinstance(heard.instruction, Steering)
