"""When two utterances are one line: the joiner's limits, and its tests of the evidence."""

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.recognizer.records import Recognition, Rejection
from spokenbasic.repl.dialogue.entries import DOUBT, Heard
from spokenbasic.repl.dialogue.instructions import BasicLine
from spokenbasic.repl.dialogue.steering import Cancel
from spokenbasic.repl.listening.join_states import Part

# An extension changes a line that the user has seen, so it must be likelier than not.
_SURE_ENOUGH = 0.5
# Below this, "list four" may have been "plus four", and the join is worth the time that it takes.
_BEYOND_DOUBT = 0.99
# A longer utterance that ends in "cancel" cancels itself, not the line before it.
_ONE_WORD_SECONDS = 0.85


def in_one_breath(part: Part, utterance: Utterance, breath: float) -> bool:
    return utterance.speech_start - part.speech_end < breath


def stops_short(recognition: Recognition) -> bool:
    return recognition.reason is Rejection.UNFINISHED and bool(recognition.understood)


def cancels_the_line_before(alone: Heard, utterance: Utterance) -> bool:
    is_one_word = utterance.speech_end - utterance.speech_start < _ONE_WORD_SECONDS
    return isinstance(alone.instruction, Cancel) and is_one_word


def completes(joined: Heard, alone: Heard, one_breath: bool) -> bool:
    """Whether a held part and the new one make a line, and a better one than the new one does alone."""
    if joined.recognition.rejected or alone.recognition.rejected:
        return not joined.recognition.rejected
    if not _stands_alone(alone) and not _is_bare_command(alone):
        return True
    # A stray "eight" must not turn a clear line 20 into line 820.
    confidence = alone.recognition.confidence
    return joined.recognition.confidence > confidence and (one_breath or confidence < DOUBT)


def goes_on(joined: Heard, held_words: str, alone: Heard) -> bool:
    """Whether the new part takes the held line further without finishing it."""
    both, second = joined.recognition, alone.recognition
    restarted = second.reason is Rejection.UNFINISHED and second.understood.startswith(held_words)
    further = both.reason is Rejection.UNFINISHED and len(both.understood) > len(held_words)
    return further and not restarted and not _stands_alone(alone)


def may_extend(line: Heard, alone: Heard, one_breath: bool) -> bool:
    """Whether it is worth recognising the new part as more of the line."""
    # A remark would take in anything at all that is said after it.
    is_remark = isinstance(line.instruction, BasicLine) and line.instruction.has_remark
    needs_one_breath = is_remark or alone.recognition.confidence >= _BEYOND_DOUBT
    return not _stands_alone(alone) and (one_breath or not needs_one_breath)


def extends(whole: Heard, line: Heard, alone: Heard, one_breath: bool) -> bool:
    """Whether the whole is the line and more, and a better reading of the new part than it has alone."""
    if not _is_longer(whole.recognition, line.recognition):
        return False
    return alone.recognition.rejected or _was_misheard(alone, whole.recognition, one_breath)


def _is_longer(whole: Recognition, first: Recognition) -> bool:
    """Whether the whole is the first part and more, finished or not."""
    if whole.rejected:
        fits, words = whole.reason is Rejection.UNFINISHED, whole.understood
    else:
        fits, words = whole.text != first.text and whole.confidence >= _SURE_ENOUGH, whole.words or ""
    whole_words, first_words = words.split(), (first.words or "").split()
    return fits and len(whole_words) > len(first_words) and whole_words[:1] == first_words[:1]


def _was_misheard(alone: Heard, whole: Recognition, one_breath: bool) -> bool:
    """Whether a part that made sense alone makes better sense as the end of the line before it."""
    if _is_bare_command(alone) and (whole.words or "").endswith(f" {alone.recognition.words}"):
        return False
    confidence = alone.recognition.confidence
    return one_breath or whole.confidence > (confidence if confidence >= DOUBT else 0)


def _stands_alone(heard: Heard) -> bool:
    """Whether it is a numbered line or steering, which is seldom the rest of another line."""
    instruction = heard.instruction
    return instruction.number is not None if isinstance(instruction, BasicLine) else instruction is not None


def _is_bare_command(heard: Heard) -> bool:
    return isinstance(heard.instruction, BasicLine) and heard.instruction.is_bare_command
