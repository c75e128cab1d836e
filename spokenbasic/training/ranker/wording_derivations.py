"""Every way in which an example's words can give what was meant. The lists show only the result."""

import re
from collections.abc import Iterator
from math import prod
from os.path import commonprefix

from spokenbasic.intents.steering import Change, Rename
from spokenbasic.language.requests.acts import ACTS, POOL_OF_ROLE, UNMET, Act
from spokenbasic.language.requests.mentions import Mention
from spokenbasic.language.requests.parser import Derivation
from spokenbasic.language.requests.plans import Plan, result_of
from spokenbasic.language.requests.sketches import Evidence, Sketch, can_follow
from spokenbasic.language.requests.writings import colour_named, writings
from spokenbasic.training.ranker.wording_examples import Example

_NO_LETTER = re.compile(r"[\W_0]|LET")
_REACH = 3  # columns from a place to the change, as from a word to the far side of its quote
_ON_LINES = frozenset({"deleting", "moving", "block", "joining", "splitting"})
_LAST_RESORTS = ("change-two", "change-in-two")
"""They can mimic a simpler act, and have too many derivations to try them needlessly."""
_MOST_CHANGES = 200_000
"""A long run of small numbers can be read as more, and trying them would take hours."""


def right_derivations(example: Example, evidence: Evidence) -> list[Derivation]:
    """A request that no act can meet is an example of just that."""
    found = []
    if example.act is None:
        search = _Search(example, evidence)
        acts = [
            act
            for act in ACTS
            if example.turn.kind.removeprefix("row") in act.families and search.could_be(act)
        ]
        found = [each for act in acts if act.name not in _LAST_RESORTS for each in search.by(act)]
        found = found or [each for act in acts if act.name in _LAST_RESORTS for each in search.by(act)]
    return found or [Derivation(0.0, Sketch(0.0, example.act or UNMET, ()), Plan([]), None)]


class _Search:
    def __init__(self, example: Example, evidence: Evidence) -> None:
        self._example, self._scene = example, evidence.scene
        before, after = example.turn.before, example.turn.after
        self._changed = {number for number in {*before, *after} if before.get(number) != after.get(number)}
        self._meant = "".join(example.turn.meant.upper().split())
        self._verdicts: dict[object, bool] = {}
        there = (atom for atom in self._scene.utterance.written if atom.text.strip() in self._meant)
        self._words_there = {at for atom in there for at in range(atom.start, atom.end)}
        mentions = evidence.mentions
        self._mentions = {
            **mentions,
            "place": [each for each in mentions["place"] if self._is_near_the_change(each)],
            "span": [each for each in mentions["span"] if self._is_written(each)],
        }

    def could_be(self, act: Act) -> bool:
        if prod(len(self._mentions[pool]) for pool in ("place", "line", "span")) > _MOST_CHANGES:
            return False
        turn = self._example.turn
        if turn.before.keys() == turn.after.keys():
            return len(self._changed) > 1 or _ON_LINES.isdisjoint(act.families)
        return "piece" not in act.families and act.name != "everywhere"

    def by(self, act: Act) -> Iterator[Derivation]:
        for mentions in self._arguments(act, ()):
            for plan in act.plans(self._scene, *mentions):
                if (key := plan[1:]) not in self._verdicts:
                    result = self._has_the_letters(plan) and result_of(plan, self._scene.document)
                    self._verdicts[key] = bool(result and self._example.is_met_by(result))
                if self._verdicts[key]:
                    yield Derivation(0.0, Sketch(0.0, act, mentions), plan, None)

    def _arguments(self, act: Act, chosen: tuple[Mention, ...]) -> Iterator[tuple[Mention, ...]]:
        if len(chosen) == len(act.roles):
            yield chosen
            return
        role = act.roles[len(chosen)]
        for mention in self._mentions[POOL_OF_ROLE[role]]:
            is_elsewhere = role == "line" and mention.number not in self._changed
            is_elsewhere &= {"edit", "copying", "lining"} & {*act.families} == {"edit"}
            if not is_elsewhere and can_follow(act, chosen, role, mention):
                yield from self._arguments(act, (*chosen, mention))

    def _is_near_the_change(self, mention: Mention) -> bool:
        if mention.number not in self._changed:
            return False
        old, new = (
            lines.get(mention.number, "") for lines in (self._example.turn.before, self._example.turn.after)
        )
        head, tail = len(commonprefix([old, new])), len(commonprefix([old[::-1], new[::-1]]))
        first, last = sorted((head, len(old) - tail))
        return mention.place.start <= last + _REACH and mention.place.end >= first - _REACH

    def _is_written(self, span: Mention) -> bool:
        utterance, there = self._scene.utterance, self._words_there
        if colour_named(self._scene, span):
            return True
        inner = range(span.start, span.end)
        if (
            any(at not in there and utterance.shapes[at] == "plain" for at in inner)
            or len({*inner} - there) > 4
        ):
            return False
        if not all(
            at in there or {"quotes", "#", "keyword"} & {*utterance.classes[at]}
            for at in (inner[0], inner[-1])
        ):
            return False
        texts = (
            each.text
            for in_prose in (True, False)
            for each in writings(self._scene, span.start, span.end, in_prose)
        )
        return any(_letters(text) in _letters(self._meant) for text in texts)

    def _has_the_letters(self, plan: Plan) -> bool:
        """A quick test that spares most plans from being carried out."""
        if isinstance(plan.intent, Change | Rename):
            new = plan.intent.new
            return _letters(new if isinstance(new, str) else new.text) in _letters(self._meant)
        if len(plan.splices) != 1:
            return True
        number, place, way, new = plan.splices[0]
        line = self._scene.document.lines[number]
        start, end = (
            place.end if way == "after" else place.start,
            place.start if way == "before" else place.end,
        )
        return _letters(line[:start] + new + line[end:]) == _letters(self._example.turn.after.get(number, ""))


def _letters(text: str) -> str:
    return _NO_LETTER.sub("", text.upper())
