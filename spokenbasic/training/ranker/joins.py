"""Pairs of utterances that do and do not belong together, heard apart and as one."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from spokenbasic.audio import Samples
from spokenbasic.language import Context, Mode, Recognizer
from spokenbasic.language.joining import Join, is_worth_joining
from spokenbasic.training.ranker.examples import Speaker
from spokenbasic.training.ranker.lists import FITTING_LISTS, Turn, read_dialogues
from spokenbasic.training.ranker.truth import context_of
from spokenbasic.training.ranker.voices import PICO

# In seconds. People stop for less within a line than between lines, but the two overlap.
_WITHIN, _BETWEEN = (0.35, 0.9, 3.0), (0.6, 2.0, 4.0)
_SPLIT, _HALTING, _FOLLOWED, _ABANDONED, _SOFTER = 0.22, 0.04, 0.4, 0.07, 0.3
_INTERJECTED, _ENDED_LATE = 0.7, 0.25
_MOST_PARTS, _FEW_WORDS = 7, 2

Pair = tuple[Join, bool]


def pairs(turns: list[Turn], speaker: Speaker, recognizer: Recognizer) -> Iterator[Pair]:
    def whole(turn: Turn) -> Samples:
        return np.concatenate(speaker.voices.say_parts(speaker.voice, turn))

    for turn, following in pairwise(turns):
        context, words, random = context_of(turn, turns), turn.words, speaker.random
        may_be_cut = speaker.voice in PICO and turn.kind != "remark" and len(words) > 1
        cut = random.integers(1, max(2, len(words)))
        if len(turn.parts) > 1:
            yield from _heard(
                speaker.voices.say_parts(speaker.voice, turn), context, None, speaker, recognizer
            )
        elif may_be_cut and speaker.sometimes(_SPLIT):
            yield from _heard(
                [speaker.said(words[:cut]), speaker.said(words[cut:])], context, None, speaker, recognizer
            )
        elif may_be_cut and len(words) <= _MOST_PARTS and speaker.sometimes(2 * _HALTING):
            yield from _heard([speaker.said([word]) for word in words], context, None, speaker, recognizer)
        then = context_of(following, turns)
        if context.mode is not Mode.LINE or then.mode is not Mode.LINE:
            continue
        if following.kind == "remark" or speaker.sometimes(_FOLLOWED):
            softer = random.uniform(4, 14) * (following.kind == "remark" and speaker.sometimes(_SOFTER))
            yield from _heard([whole(turn), whole(following)], context, then, speaker, recognizer, softer)
        if may_be_cut and speaker.sometimes(_ABANDONED):
            again = turn if speaker.sometimes(0.5) else following
            yield from _heard(
                [speaker.said(words[:cut]), whole(again)], context, context, speaker, recognizer
            )
        if may_be_cut and following.kind in ("line", "row") and speaker.sometimes(2 * _ABANDONED):
            start = following.words[: random.integers(1, 4)]
            yield from _heard([whole(turn), speaker.said(start)], context, then, speaker, recognizer)


def afterthoughts(turns: list[Turn], speaker: Speaker, recognizer: Recognizer) -> Iterator[Pair]:
    """A word or two after a line: its late end, or an interjection. The dialogues have few of either."""

    for turn, following in pairwise(turns if speaker.voice in PICO else ()):
        if turn.kind not in ("line", "row"):
            continue
        context, words, random = context_of(turn, turns), turn.words, speaker.random
        if speaker.sometimes(_INTERJECTED):
            remark = _interjections()[random.integers(len(_interjections()))]
            then = replace(context_of(following, turns), mode=Mode.LINE)
            yield from _heard([speaker.said(words), speaker.said(remark)], context, then, speaker, recognizer)
        if len(words) > _FEW_WORDS and speaker.sometimes(_ENDED_LATE):
            cut = -random.integers(1, _FEW_WORDS + 1)
            yield from _heard(
                [speaker.said(words[:cut]), speaker.said(words[cut:])], context, None, speaker, recognizer
            )


@cache
def _interjections() -> list[tuple[str, ...]]:
    turns = (turn for turns in read_dialogues(FITTING_LISTS.glob("*.tsv")) for turn in turns)
    return sorted(
        {tuple(turn.words) for turn in turns if turn.kind == "remark" and len(turn.words) <= _FEW_WORDS}
    )


def _heard(
    parts: list[Samples],
    context: Context,
    then: Context | None,
    speaker: Speaker,
    recognizer: Recognizer,
    softer_db: float = 0.0,
) -> Iterator[Pair]:
    """`then` is the second part's own context, if it does not belong to the first."""
    random = speaker.random
    pauses = random.triangular(*(_BETWEEN if then else _WITHIN), len(parts) - 1)
    parts = [parts[0], *(part * np.float32(10 ** (-softer_db / 20)) for part in parts[1:])]
    heard = speaker.rooms.around(parts, pauses, random)
    first = recognizer.recognize(heard[0], context)
    for count, pause in enumerate(pauses, 2):
        now = then or (context.after(first) if context.mode is Mode.LINE else context)
        alone = recognizer.recognize(heard[count - 1], replace(now, unchecked=()))
        if then and not is_worth_joining(first, alone):
            return
        both = recognizer.recognize(np.concatenate(heard[:count]), context)
        yield (
            Join(first, alone, both, context, pause, softer_db + random.normal(0, 2.5)),
            then is None,
        )
        first = both
