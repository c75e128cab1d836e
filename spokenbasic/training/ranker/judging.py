"""An example's candidates under each ranker, with the right ones marked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from spokenbasic.language import evidence as gathered
from spokenbasic.language.candidates import Candidate, Nothing, candidates
from spokenbasic.language.evidence import Evidence
from spokenbasic.language.features import Features
from spokenbasic.recognizer.second_opinion import SecondOpinion
from spokenbasic.training.ranker.examples import Example, unfitted


@dataclass(frozen=True)
class Judged:
    name: str
    said: str
    ranker: str
    candidates: list[Candidate]
    rights: list[bool]
    clarity: Features


def judged(example: Example) -> Iterator[Judged]:
    recognizer = unfitted(example.options)
    segments, large = recognizer.hear(example.samples, example.context)
    situation = recognizer.situation(example.context)
    search = recognizer.search(segments, situation)
    passes = [gathered.of_first_pass(search, situation)]
    if decoding := recognizer.decoding(segments):
        passes.append(gathered.of_both_passes(search, situation, decoding))
    if decoding and large:
        opinion = SecondOpinion(large.result(), situation)
        passes.append(gathered.of_both_passes(search, situation, decoding, large=opinion))
    for evidence in passes:
        found = candidates(evidence)
        rights = [_is_right(each, example, evidence) for each in found]
        # Without the decoder, words that the grammar lacks can only be turned away.
        if not any(rights) and not evidence.free and example.name.endswith(("edit", "command")):
            rights = [each.outcome is Nothing.TALK for each in found]
        light = [replace(each, reading=None) for each in found]
        yield Judged(
            example.name, example.said, recognizer.ranker_for(evidence), light, rights, evidence.clarity
        )


def _is_right(candidate: Candidate, example: Example, evidence: Evidence) -> bool:
    if isinstance(example.truth, Nothing):
        # A noise or a lone word may well pass for talk, or for the start of a line. Nothing is done with any.
        is_brief = example.truth is Nothing.SILENCE or (
            example.truth is Nothing.TALK and len(example.said.split()) == 1
        )
        return candidate.outcome is example.truth or (
            is_brief and candidate.outcome is not Nothing.SILENCE and candidate.text is None
        )
    return candidate.text is not None and example.truth(evidence.situation.meaning_of(candidate.text))
