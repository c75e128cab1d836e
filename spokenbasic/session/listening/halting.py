"""Someone who speaks a word at a time. Alone, "please" is a remark, "end" a statement and "o" a sigh.

So each word is judged by what the line was waiting for: a letter, more of its text, or a digit.
"""

from dataclasses import replace

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.instructions import BasicLine, line_number
from spokenbasic.language.records import Mode, Recognition, Rejection
from spokenbasic.language.steering import Again, Answer
from spokenbasic.lexicon.letters import LETTER_WORDS
from spokenbasic.lexicon.numerals import DIGIT_WORDS, NUMBER_WORDS
from spokenbasic.session.dialogue.entries import DOUBT, Heard
from spokenbasic.session.listening import join_rules as rules
from spokenbasic.session.listening import kinds
from spokenbasic.session.listening.additions import Addition, ends_within_text, heard_words, words_of
from spokenbasic.session.listening.asides import is_only_an_aside, may_be_a_message
from spokenbasic.session.listening.join_states import Part
from spokenbasic.session.listening.readings import Readings

_SPELL = frozenset({"spell", "spelled", "spelt"})
_WITHIN_A_SPELLING = LETTER_WORDS | DIGIT_WORDS | {"double"}
_OH = (["oh"], ["o"])
_AND_AS_END = (("hundred", "end"), ("thousand", "end"))
# Beyond this many words, it may as well be a remark or a misheard line.
_FEW_WORDS = 4
_LONGEST_UNCLEAR_SECONDS = 4.0


def with_next_word(part: Part, sequel: rules.Sequel, readings: Readings, is_soon: bool) -> Heard | None:
    """The part and this utterance together, if that adds what the part was waiting for."""
    first, alone = part.heard.recognition, sequel.alone
    if (
        part.heard.context.mode is not Mode.LINE
        or part.must_be_closed
        or len(heard_words(alone.recognition)) > _FEW_WORDS
    ):
        return None
    is_halting = is_soon and part.has_paused
    if part.with_oh and _is_a_digit(alone):
        part, adds = part.with_oh, _adds_digits
    elif _is_spelling(first) and _may_be_letters(alone):
        adds = _adds_letters
    elif alone.recognition.reason is Rejection.NO_SPEECH and is_halting:
        adds = _adds_a_faint_word
    elif first.rejected and is_oh_after_a_digit(part, alone):
        adds = _adds_digits
    elif ends_within_text(first) and (is_halting or first.rejected) and _may_be_text(alone):
        adds = _adds_text
    else:
        return None
    whole = readings.joined_to(part)
    if whole is None or not rules.is_more(whole, part.heard, sequel):
        return None
    addition = Addition(part.heard, whole, alone)
    return whole if addition.words and adds(addition, whole.recognition, alone) else None


def with_end_as_and(line: Part, readings: Readings) -> Heard | None:
    """ "One hundred and / forty print x" must not end the program at a line 100 that it is already past."""
    first, rest = words_of(line.heard.recognition), words_of(readings.alone.recognition)
    number = line_number(line.heard.recognition.text or "")
    if tuple(first[-2:]) not in _AND_AS_END or not rest or rest[0] not in NUMBER_WORDS:
        return None
    if number is None or rules.comes_next(number, line.heard.context):
        return None
    whole = readings.joined_to(line)
    return whole if whole and words_of(whole.recognition) == [*first[:-1], "and", *rest] else None


def with_unclear(held: Part, rejected: Utterance, readings: Readings) -> Part:
    """Only what comes soon after the half line is kept, or a talker would make every join slower."""
    earlier = held.with_unclear or held
    is_brief = rejected.speech_end - held.speech_end < _LONGEST_UNCLEAR_SECONDS
    both = readings.joined_to(earlier) if is_brief else None
    return replace(held, with_unclear=Part(both, rejected) if both else None)


def is_oh_after_a_digit(part: Part, alone: Heard) -> bool:
    words = words_of(part.heard.recognition)
    return (
        heard_words(alone.recognition) in _OH
        and bool(words)
        and (words[-1] in DIGIT_WORDS or words[-1] == "point")
    )


def _is_a_digit(alone: Heard) -> bool:
    words = words_of(alone.recognition) or heard_words(alone.recognition)
    return alone.recognition.rejected and len(words) == 1 and words[0] in DIGIT_WORDS - {"oh"}


def _is_spelling(recognition: Recognition) -> bool:
    others = [word for word in words_of(recognition) if word not in _WITHIN_A_SPELLING]
    return bool(others) and others[-1] in _SPELL


def _may_be_letters(alone: Heard) -> bool:
    """ "N" can pass for END, and "u" for NEW, but not clearly."""
    is_an_aside = is_only_an_aside(alone.recognition) and heard_words(alone.recognition) not in _OH
    return not is_an_aside and alone.recognition.confidence < DOUBT and not kinds.takes_back(alone)


def _may_be_text(alone: Heard) -> bool:
    instruction = alone.instruction
    if kinds.is_a_forced_command(alone):
        return True
    if isinstance(instruction, BasicLine):
        return len(heard_words(alone.recognition)) == 1 and not instruction.command
    if instruction:
        return isinstance(instruction, Answer | Again) and alone.context.mode is Mode.LINE
    is_an_aside = is_only_an_aside(alone.recognition) and not may_be_a_message(heard_words(alone.recognition))
    return not is_an_aside and alone.recognition.reason is not Rejection.NO_SPEECH


def _adds_digits(addition: Addition, whole: Recognition, alone: Heard) -> bool:
    return DIGIT_WORDS.issuperset(addition.words)


def _adds_letters(addition: Addition, whole: Recognition, alone: Heard) -> bool:
    """A letter for each word that was heard alone, so that a remark is not spelled out."""
    if not (heard := heard_words(alone.recognition)):
        return addition.words == ["o"]
    return LETTER_WORDS.issuperset(addition.words) and len(addition.words) == len(heard)


def _adds_a_faint_word(addition: Addition, whole: Recognition, alone: Heard) -> bool:
    """With no "r" in it, "four" is much like "er"."""
    return whole.confidence >= DOUBT and len(addition.words) == 1 and not addition.is_free_text


def _adds_text(addition: Addition, whole: Recognition, alone: Heard) -> bool:
    if whole.rejected:
        return not addition.drops_a_closer
    return addition.is_free_text and not addition.reopens_a_string
