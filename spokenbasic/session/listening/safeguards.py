"""What may not happen however likely a join is, since a mistake there would cost a line."""

from itertools import dropwhile

from spokenbasic.intents.instructions import BasicLine, line_number, without_number
from spokenbasic.intents.steering import Answer, Break, Cancel, LineEdit, Sleep, Undo
from spokenbasic.language.joining import WIDEST_LINE_STEP, stands_alone, words_of
from spokenbasic.language.policy import Action, Stake, action_for, is_sure, stake_of
from spokenbasic.language.records import Rejection
from spokenbasic.lexicon.numerals import NUMBER_WORDS, readings
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.readings import Joined

LIKELIER_THAN_NOT = 0.5


def takes_back(alone: Heard) -> bool:
    """While something is asked, "cancel" is heard as its "no"."""
    return isinstance(alone.instruction, Cancel | Undo) or alone.instruction == Answer(False)


def is_never_joined(alone: Heard, is_asked: bool) -> bool:
    is_awaited = isinstance(alone.instruction, Sleep) or (is_asked and isinstance(alone.instruction, Answer))
    return (is_awaited and is_sure(alone.recognition.confidence)) or takes_back(alone)


def loses_a_line(joined: Joined, alone: Heard) -> bool:
    """A sure line is given up only for one with its statement, and a shown one only for more of itself."""
    first, whole = joined.part.heard, joined.whole
    if (
        _is_numbered(alone)
        and is_sure(alone.recognition.confidence)
        and not _has_the_statement(joined, alone)
    ):
        return True
    if not first.continues or whole.instruction is None:
        return False
    is_a_line = isinstance(whole.instruction, BasicLine) and whole.instruction.is_extensible
    drops_the_first = whole.recognition.text == alone.recognition.text != first.recognition.text
    is_a_line |= whole.recognition.is_row
    return not is_a_line or drops_the_first or (_is_numbered(first) and not _is_numbered(whole))


def wins(joined: Joined, alone: Heard) -> bool:
    """What makes sense alone is not given up for a whole that makes nothing of it."""
    whole, first = joined.whole.recognition, joined.part.heard.recognition
    is_fruitless = whole.text in (None, first.text) and whole.reason is not Rejection.UNFINISHED
    if (
        _rewords_an_edit(joined, alone)
        and action_for(Stake.CHANGE, alone.recognition.confidence) > Action.ASK
    ):
        return False
    spoils_either = alone.recognition.rejected or joined.part.heard.continues
    if is_fruitless and whole.rejected and spoils_either and not whole.suggestion:
        return False
    if is_fruitless and _stands_alone(alone):
        confidence = alone.recognition.confidence
        return not is_sure(confidence) and joined.chance > max(LIKELIER_THAN_NOT, confidence)
    return joined.chance > LIKELIER_THAN_NOT


def is_disputed(joined: Joined, alone: Heard) -> bool:
    """Words that add nothing to a waiting command may have been second thoughts."""
    first, has_words = joined.part.heard, alone.recognition.reason is not Rejection.NO_SPEECH
    is_waiting = first.instruction is not None and not first.continues
    adds_nothing = joined.whole.recognition.text == first.recognition.text
    return (is_waiting and has_words and adds_nothing) or _rewords_an_edit(joined, alone)


def _rewords_an_edit(joined: Joined, alone: Heard) -> bool:
    """After a whole line almost anything sounds like more of it: "five ... no, six" like "five oh six"."""
    if not (joined.part.heard.continues and joined.part.heard.instruction):
        return False
    added, whole = words_of(alone.recognition), joined.whole.recognition
    is_reworded = words_of(whole)[-len(added) :] != added and not whole.passed_over
    return isinstance(alone.instruction, LineEdit) and is_reworded


def is_a_number(heard: Heard) -> bool:
    recognition = heard.recognition
    return recognition.reason is Rejection.UNFINISHED and NUMBER_WORDS.issuperset(words_of(recognition))


def may_come_next(alone: Heard, shown: Heard) -> bool:
    """Whether it is only a number, and one that the line after the shown one could have."""
    latest = line_number((shown.recognition.text or "").split("\n")[-1])
    if latest is None or not is_a_number(alone):
        return False
    words, following = tuple(words_of(alone.recognition)), range(latest + 1, latest + 1 + WIDEST_LINE_STEP)
    return any(words in readings(str(number)) for number in following)


def may_object(alone: Heard, command: Heard) -> bool:
    """What is no new line or command may be the rest of the waiting one, or second thoughts."""
    recognition = alone.recognition
    is_costly = command.instruction and stake_of(command.instruction, command.context.mode) is Stake.LOSS
    if is_costly and isinstance(alone.instruction, LineEdit):
        # "Sorry, twenty" passes for an edit of the current line.
        return not is_sure(recognition.confidence) or not NUMBER_WORDS.isdisjoint(words_of(recognition))
    if is_costly and alone.instruction and not _is_numbered(alone) and not is_sure(recognition.confidence):
        return True
    if recognition.reason is Rejection.UNFINISHED:
        return not _begins_a_line(words_of(recognition))
    is_unclear = recognition.confidence < LIKELIER_THAN_NOT and not _is_numbered(alone)
    return is_unclear or not _stands_alone(alone) or isinstance(alone.instruction, Break)


def _stands_alone(heard: Heard) -> bool:
    """While lines are numbered for the user, so does any statement."""
    is_given_a_number = heard.context.auto_number and isinstance(heard.instruction, BasicLine)
    return is_given_a_number or stands_alone(heard.recognition)


def _has_the_statement(joined: Joined, line: Heard) -> bool:
    """Only a number may become part of the line's number: "thirty go to" is no "thirty two"."""
    whole, text = joined.whole.recognition.text or "", line.recognition.text or ""
    if whole != text and without_number(whole) == without_number(text):
        return (NUMBER_WORDS | {"line", "number", "and"}).issuperset(words_of(joined.part.heard.recognition))
    return _is_numbered(joined.whole) and without_number(text) in whole


def _is_numbered(heard: Heard) -> bool:
    has_a_number = isinstance(heard.instruction, BasicLine) and heard.instruction.number is not None
    return has_a_number or heard.recognition.is_row


def _begins_a_line(words: list[str]) -> bool:
    """A number and one word may still be the rest of a range."""
    statement = list(dropwhile(NUMBER_WORDS.__contains__, words))
    return 1 < len(statement) < len(words)
