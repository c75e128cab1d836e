"""What people say to themselves between lines. It is never taken as more of a line."""

from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.language.records import Recognition, Rejection
from spokenbasic.session.dialogue.entries import DOUBT

# None of these has a meaning of its own in BASIC, and several together are seldom a message.
ASIDE_WORDS = frozenset((
    "oh", "ah", "okay", "ok", "alright", "right", "so", "now", "well", "please", "thanks", "yes", "yeah",
    "yep", "no", "nope", "oops", "whoops", "wow", "ugh", "huh", "hey", "wait", "what", "sorry", "good",
    "great", "nice", "fine", "cool", "perfect", "damn", "dear", "wrong", "really", "that's", "there", "done",
))  # fmt: skip
SIGN_OFFS = frozenset({"okay", "please", "thanks", "thank you", "that's it", "that's all"})
"""After a command, these show no second thoughts."""
# These are also what programs print, and what they compare a reply with.
_MESSAGE_WORDS = frozenset((
    "please", "thanks", "thank", "you", "yes", "no", "what", "sorry", "good", "great", "nice", "perfect",
    "wrong", "right", "well", "done", "now", "there", "that's",
))  # fmt: skip
_ASIDE_PHRASES = (
    "o k", "thank you", "i see", "let me see", "let's see", "let me think", "hang on", "hold on", "come on",
    "go on", "never mind", "that's it", "that's all", "not that", "all right", "a minute", "a second",
    "we go",
)  # fmt: skip


def is_aside(words: Sequence[str]) -> bool:
    text = f" {' '.join(words)} "
    for phrase in _ASIDE_PHRASES:
        text = text.replace(f" {phrase} ", " oh ")
    return bool(words) and ASIDE_WORDS.issuperset(text.split())


def may_be_a_message(aside: Sequence[str]) -> bool:
    return _MESSAGE_WORDS.issuperset(aside)


def is_only_an_aside(alone: Recognition) -> bool:
    """By the decoder's free reading; without one, by words that the grammar takes only as a lead-in."""
    return is_aside(
        (alone.heard or (alone.understood if alone.reason is Rejection.UNFINISHED else "")).split()
    )


def is_a_misheard_aside(alone: Recognition) -> bool:
    """The grammar has made a doubtful "undo" of what the decoder heard as "oh dear"."""
    is_forced = not alone.rejected and alone.confidence < DOUBT and not is_aside((alone.words or "").split())
    return is_forced and is_only_an_aside(alone)


def as_talk_if_an_aside(alone: Recognition) -> Recognition:
    """A line may begin with "okay" or "no", but one of those alone is not worth calling half a line."""
    if alone.reason is not Rejection.UNFINISHED or not is_only_an_aside(alone):
        return alone
    heard = alone.heard or alone.understood
    return replace(alone, reason=Rejection.NO_MATCH, heard=heard, understood="", expected=())
