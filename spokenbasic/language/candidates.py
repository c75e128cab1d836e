"""Everything that an utterance may mean, each with its named features."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from enum import Enum

from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.intents.steering import Edit, LineEdit
from spokenbasic.language import features
from spokenbasic.language.evidence import Evidence, FreeWords
from spokenbasic.language.features import Features
from spokenbasic.language.records import Mode
from spokenbasic.language.requests import Requests, reader_of, requests_in
from spokenbasic.recognizer.scored import Scored
from spokenbasic.recognizer.tree import Reading

_SURELY_DICTATION = 0.1  # nats
_SURELY_ASKED = 0.2
_DEAREST_WORDING = 7.0


class Nothing(Enum):
    """The outcomes in which nothing is done."""

    TALK = "talk, not meant for us"
    SILENCE = "no words"
    UNFINISHED = "the start of a line"


@dataclass(frozen=True)
class Candidate:
    outcome: Hashable
    """Candidates that would do the same thing share it, and are no rivals."""
    text: str | None
    words: str
    features: Features
    reading: Reading | None = None


def candidates(evidence: Evidence) -> list[Candidate]:
    requests = dict(_requests(evidence))
    wording = next(iter(requests.values()), None)
    found = [_of_reading(scored, evidence, wording) for scored in evidence.readings]
    for free, asked in requests.items():
        found += _of_requests(free, asked, evidence)
    best = evidence.free[0] if evidence.free else None
    of_talk = features.of_talk(best, evidence)
    if wording:
        of_talk |= {"wording of talk": wording.talk_cost, "wording of a remark": wording.remark_cost}
    # Any words at all are a string reply.
    if evidence.situation.context.mode is not Mode.STRING_REPLY or not any(each.text for each in found):
        found.append(Candidate(Nothing.TALK, None, " ".join(best.words if best else ()), of_talk))
    return [*found, Candidate(Nothing.SILENCE, None, "", features.of_silence(evidence))]


def _requests(evidence: Evidence) -> Iterator[tuple[FreeWords, Requests]]:
    situation = evidence.situation
    for free in evidence.free if situation.takes_requests else ():
        if free.words:
            yield free, (asked := requests_in(free.words, situation.document, reader_of(situation.task)))
            if asked.dictation_cost < _SURELY_DICTATION:
                return


def _of_reading(scored: Scored, evidence: Evidence, wording: Requests | None) -> Candidate:
    reading, situation = scored.reading, evidence.situation
    found = features.of_reading(scored, evidence)
    if reading.unfinished:
        found |= features.of_beginning(reading.text, situation)
        found["wording of a beginning"] = min(wording.dictation_cost, _DEAREST_WORDING) if wording else 0.0
        return Candidate(Nothing.UNFINISHED, None, reading.node.words, found, reading)
    meaning = situation.meaning_of(reading.text)
    found |= features.of_meaning(meaning, situation)
    if wording and isinstance(parse_instruction(reading.text), LineEdit | Edit):
        found["wording of a request"] = _against(meaning.outcome, wording, evidence)
    return Candidate(meaning.outcome, reading.text, reading.node.words, found, reading)


def _against(outcome: Hashable, wording: Requests, evidence: Evidence) -> float:
    """An edit that fits the grammar pays for its wording too, if that clearly asks for something else."""
    if not wording.found or wording.found[0].cost > _SURELY_ASKED:
        return 0.0
    same = (each.cost for each in wording.found if evidence.situation.meaning(each.intent).outcome == outcome)
    return min([*same, _DEAREST_WORDING]) - wording.found[0].cost


def _of_requests(free: FreeWords, asked: Requests, evidence: Evidence) -> Iterator[Candidate]:
    for request in asked.found:
        meaning = evidence.situation.meaning(request.intent)
        found = features.of_free_words(free, evidence) | features.of_meaning(meaning, evidence.situation)
        found |= {"in free words": 1, "wording of a request": request.cost}
        yield Candidate(meaning.outcome, meaning.text, " ".join(free.words), found)
