"""From words to requests with their probabilities."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from spokenbasic.editor.document import Document
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.language.requests.acts import DICTATION, POOL_OF_ROLE, TALK, UNMET
from spokenbasic.language.requests.mentions import Scene
from spokenbasic.language.requests.plans import Plan, Result, intent_of, result_of
from spokenbasic.language.requests.reading import Read
from spokenbasic.language.requests.sketches import Evidence, Sketch, layout, sketches
from spokenbasic.language.requests.utterance import Utterance
from spokenbasic.language.requests.weights import COLUMNS, Weights, shipped_weights

MOST_WORDS = 30
_MOST_REQUESTS = 5
_LAID_OUT = 60  # sketches
_PLANNED = 16  # sketches
_FAULTY = 10  # plans, each of which takes a millisecond to refuse
_VALID = 14  # plans
_BEAM = 10.0  # nats
_BEAM_OF_PROGRAMS = 5.0
"""For plans that are tried on the whole program, which may be long."""
_EVEN_COST = float(np.log(2))


@dataclass(frozen=True)
class Request:
    intent: Instruction
    cost: float


@dataclass(frozen=True)
class Requests:
    """Each cost is minus the logarithm of a probability, and the probabilities are of one distribution."""

    found: tuple[Request, ...]
    """The best first, and one for each result."""
    talk_cost: float
    """That the words ask for nothing that can be done: they are talk, or do not fit the program."""
    dictation_cost: float
    remark_cost: float
    """That they are talk, and no request at all."""


class Derivation(NamedTuple):
    score: float
    sketch: Sketch
    plan: Plan
    result: Result | None
    """None for the acts that are no request."""


def requests_in(words: tuple[str, ...], document: Document, read: Read) -> Requests:
    if len(words) > MOST_WORDS or not len(utterance := Utterance(words, read)):
        return Requests((), _EVEN_COST, _EVEN_COST, _EVEN_COST)
    evidence, weights = Evidence(Scene(utterance, document)), shipped_weights()
    drafts = sketches(evidence, weights)
    found = [*derivations(evidence, drafts, weights), *_of_missing_lines(evidence.scene, drafts, weights)]
    requests = summed(found, document)
    if _deletes_lines(words, read):
        commands = (each for each in requests.found if isinstance(each.intent, BasicLine))
        return replace(requests, found=tuple(commands))
    return requests


def _deletes_lines(words: tuple[str, ...], read: Read) -> bool:
    """Such words are about lines even when those are gone, or saying them twice would spoil another."""
    return any(text.startswith("DELETE") for text, _ in read(words, "command"))


def derivations(evidence: Evidence, drafts: list[Sketch], weights: Weights) -> list[Derivation]:
    """The best few whose results are valid, and those that are no request. The best is first."""
    scene = evidence.scene
    found = [Derivation(each.score, each, Plan([]), None) for each in drafts if not each.act.families]
    laid_out = _laid_out(scene, drafts, weights)
    laid_out.sort(key=lambda pair: -pair[0])
    best, planned = max(each.score for each in found), list[Derivation]()
    tried = 0
    for score, sketch in laid_out:
        if tried == _PLANNED or score < best - _BEAM:
            break
        column, plans = COLUMNS[sketch.act, ""], list(sketch.act.plans(scene, *sketch.mentions))
        planned += [
            Derivation(score + weights["plan"].score(each.features, column), sketch, each, None)
            for each in plans
        ]
        tried += bool(plans)
    planned.sort(key=lambda each: -each.score)
    results: dict[object, Result | None] = {}
    valid = 0
    for each in planned:
        if valid == _VALID or len(results) - valid == _FAULTY or each.score < best - _BEAM:
            break
        if each.plan.intent and "edit" in each.sketch.act.families and each.score < best - _BEAM_OF_PROGRAMS:
            continue
        if (key := each.plan[1:]) not in results:
            results[key] = result_of(each.plan, scene.document)
            valid += results[key] is not None
        if results[key] is not None:
            found.append(each._replace(result=results[key]))
            best = max(best, each.score)
    return sorted(found, key=lambda each: -each.score)


def _of_missing_lines(scene: Scene, drafts: list[Sketch], weights: Weights) -> list[Derivation]:
    """If the words are most like a request about a line that is not there, no other line is meant."""
    score, best = max(_laid_out(scene, drafts, weights), key=lambda pair: pair[0], default=(0.0, drafts[0]))
    lines = (
        each for role, each in zip(best.act.roles, best.mentions, strict=True) if POOL_OF_ROLE[role] == "line"
    )
    if all(each.number in scene.document.lines for each in lines):
        return []
    if any(result_of(plan, scene.document) for plan in best.act.plans(scene, *best.mentions)):
        return []
    return [Derivation(score, Sketch(score, UNMET, ()), Plan([]), None)]


def _laid_out(scene: Scene, drafts: list[Sketch], weights: Weights) -> list[tuple[float, Sketch]]:
    return [
        (each.score + weights["layout"].score(layout(scene, each), COLUMNS[each.act, ""]), each)
        for each in drafts[:_LAID_OUT]
        if each.act.families
    ]


def summed(found: list[Derivation], document: Document) -> Requests:
    """The derivations of one result add up."""
    scores = np.array([each.score for each in found])
    costs: dict[object, float] = {}
    best: dict[Result, Derivation] = {}
    for each, cost in zip(found, np.logaddexp.reduce(scores) - scores, strict=True):
        key = each.result or each.sketch.act
        costs[key] = max(0.0, -float(np.logaddexp(-costs.get(key, np.inf), -cost)))
        if each.result:
            best.setdefault(each.result, each)
    requests = []
    for result in sorted(best, key=costs.__getitem__)[:_MOST_REQUESTS]:
        _, sketch, plan, _ = best[result]
        roles = zip(sketch.act.roles, sketch.mentions, strict=True)
        names_its_line = any(role == "line" and mention.is_said for role, mention in roles)
        requests.append(Request(intent_of(plan, result, document, names_its_line), costs[result]))
    idle = max(0.0, -float(np.logaddexp(-costs[TALK], -costs[UNMET])))
    return Requests(tuple(requests), idle, costs[DICTATION], costs[TALK])
