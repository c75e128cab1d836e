"""When two utterances are one line: the joiner's tests of the evidence."""

import re
from dataclasses import dataclass, replace
from itertools import dropwhile

from rapidfuzz.distance import Levenshtein

from spokenbasic.language import steering
from spokenbasic.language.instructions import BasicLine, line_number, parse_instruction
from spokenbasic.language.records import Alternative, Context, Recognition, Rejection
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.session.dialogue.entries import DOUBT, Heard
from spokenbasic.session.listening.additions import Addition, ends_in_a_closer, heard_words, words_of
from spokenbasic.session.listening.asides import is_only_an_aside
from spokenbasic.session.listening.join_states import Part
from spokenbasic.session.listening.kinds import (
    begins_with_a_cue,
    is_a_forced_command,
    is_bare_command,
    may_grow,
    stands_alone,
    stops_short,
    takes_back,
)
from spokenbasic.session.listening.talkers import Talker

# A join must be likelier than not.
_SURE_ENOUGH = 0.5
# Below this, "list four" may have been "plus four", and the join is worth the time that it takes.
_BEYOND_DOUBT = 0.99
_LONG_PART = 4  # words
_FEW_SLIPS = 0.25
_OPENING_WORDS = 3
_BEFORE_A_LINE = ("line", "number")
_WIDEST_LINE_STEP = 100
_ROUND_NUMBER_ENDS = ("hundred", "thousand", "and")
_LAST_DIGITS = re.compile(r"\d*$")


@dataclass(frozen=True)
class Sequel:
    """The utterance after a pause."""

    alone: Heard
    talker: Talker
    in_one_breath: bool
    others_talk: bool
    """Their words fill the pause, so that it seems shorter than it was."""


def may_complete(sequel: Sequel) -> bool:
    """Whether it is worth recognising the new part as the rest of a held one."""
    is_within_reach = sequel.in_one_breath or sequel.talker is not Talker.OTHER
    return is_within_reach and not is_only_an_aside(sequel.alone.recognition)


def is_clearly_new(sequel: Sequel) -> bool:
    return stands_alone(sequel.alone.instruction) and sequel.alone.recognition.confidence >= DOUBT


def starts_again(held: Heard, sequel: Sequel) -> bool:
    """Someone whose words were not taken says them again. Two tries together would make a long nonsense."""
    first, second = (_opening(each.recognition) for each in (held, sequel.alone))
    return len(first) == _OPENING_WORDS and first == second


def _opening(recognition: Recognition) -> list[str]:
    return [*dropwhile(_BEFORE_A_LINE.__contains__, heard_words(recognition))][:_OPENING_WORDS]


def completes(joined: Heard, held: Heard, sequel: Sequel) -> bool:
    """Whether a held part and the new one make a line, and a better one than the new one does alone."""
    whole, alone = joined.recognition, sequel.alone
    # Where the decoder can vouch for the added words, the line need be no surer than if it were said whole.
    least = DOUBT if sequel.talker is Talker.OTHER else 0.0 if whole.heard else _SURE_ENOUGH
    if whole.rejected or whole.confidence < least:
        return False
    if stands_alone(alone.instruction) or is_bare_command(alone):
        return _is_better_joined(joined, held, sequel)
    if not stops_short(held.recognition):
        # It is not known where the words of a rejected part ended.
        return whole.confidence >= _SURE_ENOUGH
    addition = Addition(held, joined, alone)
    is_soft_text = addition.is_free_text and sequel.talker is Talker.OTHER
    return addition.was_said and not addition.is_a_strange_name and not is_soft_text


def refused_with_its_number(joined: Heard, number: Recognition, sequel: Sequel) -> Heard | None:
    """A statement must not run at once because it was not taken together with the number said before it."""
    statement, alone, whole = sequel.alone.instruction, sequel.alone.recognition, joined.recognition
    if alone.rejected and whole.suggestion and line_number(whole.suggestion.text) is not None:
        return joined
    if not isinstance(statement, BasicLine) or statement.number is not None or statement.command:
        return None
    if whole.reason is Rejection.NO_MATCH:
        return joined
    refusal = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=whole.heard)
    if (line := line_number(whole.text or "")) is not None:
        nearest = Alternative(
            f"{line} {alone.text}", f"{number.understood} {alone.words}", 0.0, alone.learned
        )
        refusal = replace(refusal, suggestion=nearest)
    return joined.refused(refusal)


def is_long(held: Heard) -> bool:
    return len(words_of(held.recognition)) >= _LONG_PART


def completes_beyond_doubt(joined: Heard, held: Heard) -> bool:
    """Whether the new part is too long, and the whole too clear, for it to be anything else."""
    added = len(words_of(joined.recognition)) - len(words_of(held.recognition))
    return added >= _LONG_PART and joined.recognition.confidence >= DOUBT


def goes_on(joined: Heard, held: Recognition, sequel: Sequel) -> bool:
    """Whether the new part takes the held line further without finishing it."""
    both, second, held_words = joined.recognition, sequel.alone.recognition, held.understood
    # Alone, the "by" of "divided by" is a clear "bye".
    is_awaited = both.understood.removeprefix(f"{held_words} ") in held.expected and not takes_back(
        sequel.alone
    )
    restarted = stops_short(second) and bool(held_words) and second.understood.startswith(held_words)
    further = both.reason is Rejection.UNFINISHED and len(both.understood) > len(held_words)
    return (
        further
        and not restarted
        and (not stands_alone(sequel.alone.instruction) or is_awaited or is_a_forced_command(sequel.alone))
        and not _is_a_command_by_itself(sequel)
        and sequel.talker is not Talker.OTHER
    )


def restores_words(with_them: Heard, without: Heard | None) -> bool:
    """Whether words that were rejected belong to the line after all. A mumble makes it only doubtful."""
    whole = with_them.recognition
    if without is None or without.recognition.reason is Rejection.NO_MATCH:
        return True
    is_sure = whole.confidence >= _SURE_ENOUGH or (whole.rejected and without.recognition.rejected)
    return is_sure and len(words_of(whole)) > len(words_of(without.recognition))


def may_extend(sequel: Sequel) -> bool:
    """Whether it is worth recognising the new part as more of a line."""
    is_too_sure = sequel.alone.recognition.confidence >= _BEYOND_DOUBT and not sequel.in_one_breath
    return may_complete(sequel) and not stands_alone(sequel.alone.instruction) and not is_too_sure


def extends(whole: Heard, line: Part, sequel: Sequel) -> bool:
    """Whether the whole is the line and more, and a better reading of the new part than it has alone."""
    addition, recognition = Addition(line.heard, whole, sequel.alone), whole.recognition
    if not is_more(whole, line.heard, sequel) or not addition.was_said:
        return False
    if begins_with_a_cue(sequel.alone) and not addition.is_free_text and not _ends_in_text(line.heard):
        return False
    if recognition.rejected:
        is_soft_text = sequel.talker is not Talker.USER and "<word>" in recognition.expected
        if is_soft_text or _is_a_command_by_itself(sequel):
            return False
        return not (line.must_be_closed or addition.drops_a_closer or _nearly_stands_alone(sequel.alone))
    if addition.reopens_a_string or addition.runs_on_from_a_string:
        return False
    if not sequel.alone.recognition.rejected and not _was_misheard(sequel, recognition):
        return False
    if may_grow(line.heard) and _ends_in_a_word(line.heard):
        # A name or a piece may be several words, and nothing has been done with it yet.
        return sequel.talker is Talker.USER
    if addition.is_free_text:
        is_expected = (sequel.in_one_breath and not sequel.others_talk) or addition.text_was_left_hanging
        return is_expected and not line.must_be_closed and sequel.talker is Talker.USER
    return not addition.is_a_strange_name


def only_closes(whole: Heard, line: Part) -> bool:
    """A late "end quote" changes nothing on the screen, so it must not become a step to undo."""
    text = whole.recognition.text
    return text is not None and text == line.heard.recognition.text and not line.must_be_closed


def may_be_closed_later(whole: Heard, line: Part, sequel: Sequel) -> bool:
    """Whether refused words may yet turn out to be the middle of the line's string."""
    instruction, addition = line.heard.instruction, Addition(line.heard, whole, sequel.alone)
    if not isinstance(instruction, BasicLine) or instruction.has_remark or sequel.talker is not Talker.USER:
        return False
    return bool(addition.words) and addition.is_free_text and not addition.reopens_a_string


def ends_in_the_next_lines_number(whole: Heard, line: Heard) -> bool:
    """After "twenty let y equals five", "thirty" is not the end of 530, however long its statement takes."""
    before, after = (_LAST_DIGITS.findall(each.recognition.text or "")[0] for each in (line, whole))
    if not before or not after.startswith(before) or after == before:
        return False
    return comes_next(int(after.removeprefix(before)), line.context.after(line.recognition))


def only_sounded_like_a_number(whole: Heard, line: Part, sequel: Sequel) -> bool:
    """The grammar would have a lone "tab" begin line ten. Neither the decoder nor the whole line agrees."""
    added, freely = Addition(line.heard, whole, sequel.alone).words, sequel.alone.recognition.heard.split()
    return (
        bool(added)
        and whole.recognition.heard.endswith(added[-1])
        and NUMBER_WORDS.isdisjoint((*added, *freely))
    )


def _is_better_joined(joined: Heard, held: Heard, sequel: Sequel) -> bool:
    """For "one hundred / ten print x". But a stray "eight" must not turn a clear line 20 into line 820."""
    whole, alone = joined.recognition, sequel.alone.recognition
    number, own_number = line_number(whole.text or ""), line_number(alone.text or "")
    first_words, context = words_of(held.recognition), held.context
    if number and own_number and number != own_number and first_words:
        if words_of(alone)[: len(first_words)] == first_words:
            return False
        if first_words[-1] in _ROUND_NUMBER_ENDS and len(str(own_number)) < len(str(number)):
            return True
        if comes_next(number, context) != comes_next(own_number, context):
            return comes_next(number, context)
    return whole.confidence > alone.confidence and (sequel.in_one_breath or alone.confidence < DOUBT)


def comes_next(number: int, context: Context) -> bool:
    latest = next(filter(None, map(line_number, reversed(context.program))), 0)
    return latest < number <= latest + _WIDEST_LINE_STEP


def is_more(whole: Heard, line: Heard, sequel: Sequel) -> bool:
    """Whether the whole is the same line or command with more, finished or not."""
    both, first = whole.recognition, line.recognition
    if both.rejected:
        fits = both.reason is Rejection.UNFINISHED and sequel.talker is not Talker.OTHER
    else:
        # The first part's own doubt, as about a new name, is no reason to refuse the second.
        least = _SURE_ENOUGH * first.confidence if sequel.talker is Talker.USER else DOUBT
        if sequel.talker is Talker.USER and _ends_as_heard_alone(both, sequel.alone.recognition):
            least = 0.0
        is_same_line = line_number(both.text or "") == line_number(first.text or "") or first.rejected
        is_longer = both.text != first.text or (ends_in_a_closer(both) and not ends_in_a_closer(first))
        fits = is_same_line and is_longer and both.confidence >= least
    return fits and words_of(both)[:1] == words_of(first)[:1]


def _ends_as_heard_alone(whole: Recognition, alone: Recognition) -> bool:
    """Then the doubt of a long string or a spelled name is about its words, and not about the join."""
    heard = alone.heard.split()
    ending = words_of(whole)[-len(heard) :]
    return (
        alone.rejected
        and len(heard) >= _LONG_PART
        and Levenshtein.normalized_distance(ending, heard) <= _FEW_SLIPS
    )


def _is_a_command_by_itself(sequel: Sequel) -> bool:
    """Almost any word can begin more of a line, but "run" after a gap is the command."""
    is_likely = sequel.alone.recognition.confidence >= _SURE_ENOUGH
    return is_likely and is_bare_command(sequel.alone) and not sequel.in_one_breath


def _was_misheard(sequel: Sequel, whole: Recognition) -> bool:
    """Whether a part that made sense alone makes better sense as the end of the line before it."""
    alone = sequel.alone.recognition
    if is_bare_command(sequel.alone) and (whole.words or "").endswith(f" {alone.words}"):
        return False
    return sequel.in_one_breath or whole.confidence > (alone.confidence if alone.confidence >= DOUBT else 0)


def _ends_in_text(line: Heard) -> bool:
    """Then "no more end quote" may be the rest of its string."""
    return (line.recognition.text or "").endswith('"')


def _ends_in_a_word(command: Heard) -> bool:
    match command.instruction:
        case steering.Change(new=piece, line=None) | steering.Append(new=piece, line=None):
            return len(piece.words) > 1 and piece.words[-2:].isalpha()
        case steering.Save() | steering.Load() | steering.Spell() | steering.Rename():
            return True
    return False


def _nearly_stands_alone(heard: Heard) -> bool:
    """Whether it was rejected, but is long, and the nearest thing that can be said stands alone."""
    nearest = heard.recognition.suggestion
    if nearest is None or len(nearest.words.split()) < _LONG_PART:
        return False
    return stands_alone(parse_instruction(nearest.text))
