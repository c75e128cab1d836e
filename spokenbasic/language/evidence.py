"""All that is known of one utterance before it is ranked: what each model heard, and how well words fit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenbasic.acoustic.pieces import Words
from spokenbasic.language.homophones import with_likelier_homophones
from spokenbasic.language.situation import Situation
from spokenbasic.language.spellings import respellings
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.likeness import unlikeness_of_words
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.scored import Scored, rough_cost, spoken
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tracing import Tracer, untraced
from spokenbasic.recognizer.tree import first_of_each_outcome

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import Decoding
    from spokenbasic.recognizer.second_opinion import SecondOpinion

NO_ROOM_FOR_A_RIVAL = 1.5
"""Nats. Where the large model's phones fit the small one's reading this well, they need no search."""
_MOST_READINGS = 16
_MOST_FREE = 2
_MOST_PATCHES, _PATCH_MARGIN = 3, 2.0
# The search's words may be a request too, if the decoder finds them no more than this behind its own.
_NEAR_THE_DECODER = 6.0
_CLEAR_PHONE = 8.0  # nats by which it beats the gap
_CLEAR_DOUBT = 0.3  # nats a phone
_PHONES_A_WORD = 3


class FreeWords(NamedTuple):
    """Words under no grammar."""

    words: Words
    decoder_cost: float
    phones_cost: float


@dataclass(frozen=True)
class Evidence:
    situation: Situation
    readings: list[Scored]
    free: list[FreeWords]
    """Best first. Empty if the decoder was not asked."""
    phones: int
    """As many as the free phone loop heard."""
    silence: FreeWords
    front_end_doubt: float = 0.0
    large: "SecondOpinion | None" = None

    @property
    def decoder_doubt(self) -> float:
        """The decoder's cost for its own best words, which is high in noise or a strange accent."""
        return min((each.decoder_cost for each in self.free), default=0.0)

    @property
    def phones_clarity(self) -> float:
        """From 0, where the front end doubts every phone, to 1."""
        return math.exp(-2 * self.front_end_doubt / max(self.phones, 1))

    @property
    def clarity(self) -> dict[str, float]:
        return {
            "decoder's doubt": math.log1p(self.decoder_doubt),
            "front end's doubt": math.log1p(self.front_end_doubt),
            "clarity of the phones": self.phones_clarity,
        } | (self._clarity_of(self.large) if self.large else {})

    def _clarity_of(self, large: "SecondOpinion") -> dict[str, float]:
        decoded = min(self.free, key=lambda each: each.decoder_cost).words
        return {
            "large: doubt of the phones": math.log1p(large.heard.phones.doubts().sum()),
            "large: doubt of the pieces": math.log1p(large.heard.pieces.doubts().sum()),
            "the models differ": math.log1p(Levenshtein.distance(decoded, large.words)),
        }


def of_first_pass(search: Search, situation: Situation, also: Words = ()) -> Evidence:
    """`also` are more words to weigh, whether or not either model thought of them."""
    segments = search.segments
    best = first_of_each_outcome(search.readings)[:_MOST_READINGS]
    if also:
        best += map(Tracer(segments, situation).reading, situation.parser.parses(also))
    readings = [Scored(each, spoken(each), 0.0) for each in best]
    silence = FreeWords((), 0.0, float(segments.costs[:, 0].sum()))
    return Evidence(situation, readings, [], len(segments.best_phones()), silence, search.budget.doubt)


def of_both_passes(
    search: Search,
    situation: Situation,
    decoding: "Decoding",
    also: Words = (),
    large: "SecondOpinion | None" = None,
) -> Evidence:
    from spokenbasic.recognizer.second_pass import SecondPass, patched

    first, second = of_first_pass(search, situation), SecondPass(decoding, search, situation.parser)
    searched = second.searched

    def misfit(words: Words) -> float:
        by_small = second.tracer.cost(words)
        return by_small if large is None else (by_small + large.of_words(words).rough) / 2

    def by_all(scored: Scored) -> float:
        if large is None:
            return rough_cost(scored)
        return (rough_cost(scored) + scored.reading.draft.cost + large.of_reading(scored.reading).rough) / 2

    if large:
        is_content = searched and large.of_reading(searched.reading).phones < NO_ROOM_FOR_A_RIVAL
        second.add_other_model([] if is_content else search.again(large.segments).readings, large.words)
        if best := min(second.scored, key=by_all, default=None):
            others = (large.words, second.free[0].words)
            patches = {words: misfit(words) for other in others for words in patched(best.words, other)}
            near = (words for words, cost in patches.items() if cost < misfit(best.words) + _PATCH_MARGIN)
            second.add(sorted(near, key=patches.__getitem__)[:_MOST_PATCHES], margin=math.inf)
    if situation.is_basic and (best := min(second.scored, key=by_all, default=None)):
        is_agreed = best.words == second.free[0].words and (large is None or best.words == large.words)
        variants = (
            *respellings(best.reading, situation, misfit, is_agreed),
            *with_likelier_homophones(best.reading, situation),
        )
        second.add(variants)
    readings = sorted(second.scored, key=by_all)[:_MOST_READINGS]

    def wordings() -> Iterator[Words]:
        yield from (each.words for each in second.free[:_MOST_FREE])
        if large:
            yield from (large.words, *(each.words for each in readings[:1]))
        elif searched and searched.decoder_cost - searched.of_names < second.doubt + _NEAR_THE_DECODER:
            yield searched.words
        if also:
            yield also

    said = [*dict.fromkeys(wordings())]
    *costs, of_silence = second.decoder_costs([*said, ()])
    free = [
        FreeWords(words, cost, second.tracer.cost(words)) for words, cost in zip(said, costs, strict=True)
    ]
    if large:
        free.sort(key=lambda each: each.decoder_cost + each.phones_cost / 2 + sum(large.of_words(each.words)))
    readings += second.parsed(also, costs[said.index(also)]) if also else []
    silence = first.silence._replace(decoder_cost=of_silence)
    return Evidence(situation, readings, free, first.phones, silence, first.front_end_doubt, large)


def of_words(words: Words, situation: Situation) -> Evidence:
    """As if both models had heard these words without fault."""
    words = tuple(word for word in words if word not in word_classes().hesitation)
    parses = situation.parser.parses(words)
    unheard = (untraced(parse, situation) for parse in parses)
    readings = [
        Scored(replace(each, acoustic_cost=_misfit(words, spoken(each))), words, 0.0) for each in unheard
    ]
    phones = _PHONES_A_WORD * len(words)
    silence = FreeWords((), _CLEAR_PHONE * len(words), _CLEAR_PHONE * phones)
    free = [FreeWords(words, 0.0, 0.0)] if situation.task.dictionary else []  # as only English has a decoder
    return Evidence(situation, readings, free, phones, silence, _CLEAR_DOUBT * phones)


def _misfit(said: Words, taken_for: Words) -> float:
    """What clear phones would have against the words that the parser put in the place of others."""
    if len(said) != len(taken_for):  # words were split or joined, which is a matter of spelling
        return 0.0
    return sum(
        _CLEAR_PHONE * len((pronunciations(word) or [word])[0]) * unlikeness_of_words([word], [other])
        for word, other in zip(said, taken_for, strict=True)
        if word != other and set(pronunciations(word)).isdisjoint(pronunciations(other))
    )
