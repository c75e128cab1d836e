"""The tree search of Niimi, Kobayashi, Asami and Miki, section 5.2. `run` follows its five steps."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.grammar.prediction import Branch, Position
from spokenbasic.grammar.reordering import reordered
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.learned import LearnedName
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer.budget import Budget
from spokenbasic.recognizer.guide import Guide
from spokenbasic.recognizer.lookahead import FreePhoneCosts
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.slots import OpenSlots, SlotWord
from spokenbasic.recognizer.tree import Draft, Node, OpenNodes, Prediction, Price, Reading

_END_BEAM = 12.0  # nats: how much worse than its best end a node's other ends may be
_LATER_END = 1e-3
_MAX_CHILDREN = 24
_SPARE_NODES = 100
_NO_ESTIMATE = 1e9  # for an utterance too short to hold any sentence


class _Match(NamedTuple):
    ends: Ends
    best_end: int
    cost: float
    estimate: float
    """Acoustic costs: up to the best end, and with the look-ahead's from there on."""


class Search:
    """The search of one utterance."""

    def __init__(self, guide: Guide, segments: Segments, order: str, may_stop: bool) -> None:
        self.guide, self.segments = guide, segments
        self._task = task = guide.task
        self._vocabulary = vocabulary = guide.vocabulary
        self._follow = guide.follow
        self._tuning = tuning = task.tuning
        self._matcher = Matcher(segments)
        self._slots = OpenSlots(segments, self._matcher, task, guide.prices)
        self._open = OpenNodes(order)
        self._most_nodes = _SPARE_NODES + int(tuning.nodes_a_segment * len(segments))
        self._visits: dict[tuple[Position, int], list[Node]] = {}
        self._matches: dict[tuple[int, str, tuple[str, ...], int], _Match] = {}
        self._end_bonuses = _LATER_END * np.arange(len(segments) + 1)
        self._order, self._may_stop = order, may_stop

        free_phones = FreePhoneCosts(segments.costs)
        self.budget = Budget(segments, free_phones, task)
        # A reading over budget would be rejected, so it need not be found.
        self._best_cost = self.budget.whole if may_stop else np.inf
        give_up = self._matcher.silent_rest + (tuning.unfinished if may_stop else np.inf)
        self._estimates = vocabulary.look_ahead.estimate(self._matcher, free_phones, give_up)

        self.readings: list[Reading] = []
        self.expanded: list[Node] = []

    def run(self, start: Position) -> None:
        """Leaves in `readings` those within the margin of the best, best first."""
        self._open_root(start)  # 1. The start node is the only open one.
        for chosen in self._open.take(self._bound):  # 2. Choose one.
            if isinstance(chosen, Prediction):
                for node in self._match(chosen):  # 5. A matched word becomes an open node.
                    self._open.add(node)
            elif self._is_worth_expanding(chosen):
                self._finish(chosen)  # 3. In a final state, its path is a sentence.
                for prediction in self._predict(chosen):  # 4. Grammar and semantics predict words.
                    self._open.add(prediction)
                if self._is_out_of_effort():
                    break
        self.readings = self._close_readings()

    def again(self, segments: Segments) -> "Search":
        """The same search, finished, of another model's segments."""
        search = Search(self.guide, segments, self._order, self._may_stop)
        search.run(self.guide.start)
        return search

    def _bound(self) -> float:
        """Nothing that costs more can be among the alternatives."""
        return self._best_cost + self._tuning.margin

    def _close_readings(self) -> list[Reading]:
        """Words that make a sentence are not also the start of a longer one."""
        sentences = {reading.node.words for reading in self.readings if not reading.unfinished}
        kept = [r for r in self.readings if not (r.unfinished and r.node.words in sentences)]
        kept.sort(key=lambda reading: reading.cost)
        return [reading for reading in kept if reading.cost <= kept[0].cost + self._tuning.margin]

    def _open_root(self, start: Position) -> None:
        predicted = self._task.predicted(start)
        floor = (self._estimates.before_word[0, predicted.arcs] + predicted.costs).min(initial=np.inf)
        self._open.floor = min(float(floor), self._best_cost, _NO_ESTIMATE)
        self._open.add(Node(None, "", None, 0, start, Draft(), Ends(0, np.zeros(1)), 0, self._open.floor))

    def _is_worth_expanding(self, node: Node) -> bool:
        """Nodes at one place have the same future, so only the best few can be among the alternatives."""
        rivals = self._visits.setdefault((node.position, node.best_end), [])
        better = [rival for rival in rivals if rival.estimate <= node.estimate]
        same_text = self._task.network.writes_text and any(r.draft.text == node.draft.text for r in better)
        if same_text or len(better) >= self._tuning.readings_a_place:
            return False
        rivals.append(node)
        self.expanded.append(node)
        return True

    def _is_out_of_effort(self) -> bool:
        if len(self.expanded) == self._most_nodes:
            self._open.dive()
        return len(self.expanded) >= 1.5 * self._most_nodes

    def _finish(self, node: Node) -> None:
        acoustic = float((node.ends.costs + self._matcher.silent_rest[node.ends.span]).min())
        if node.parent is None or acoustic + node.draft.cost > self._bound():
            return
        strain = self.budget.strain(node, -1, acoustic, node.draft.cost).peak
        for ending in self._task.predicted(node.position).endings:
            if draft := self._follow(ending, node.draft):
                text = reordered(draft.text).strip() if self._task.network.writes_text else node.words
                self._record(Reading(node, text, acoustic + draft.cost, acoustic, strain, draft))
        if self._may_stop:
            cost = acoustic + node.draft.cost + self._tuning.unfinished
            self._record(Reading(node, node.draft.text, cost, acoustic, strain, node.draft, unfinished=True))

    def _record(self, reading: Reading) -> None:
        if reading.cost <= self._bound():
            self.readings.append(reading)
            self._best_cost = min(self._best_cost, reading.cost)

    def _predict(self, node: Node) -> Iterator[Prediction]:
        predicted = self._task.predicted(node.position)
        onward = self._estimates.before_word[node.ends.span].take(predicted.arcs, axis=1)
        estimates = (onward + node.ends.costs[:, None]).min(axis=0) + predicted.costs + node.draft.cost
        least = max(node.estimate, estimates.min(initial=np.inf))
        bound = min(least + self._tuning.beam, self._bound())
        close = (estimates < bound).nonzero()[0]
        drafts: dict[Branch, Draft | None] = {}
        for index in close[estimates[close].argsort(kind="stable")[:_MAX_CHILDREN]].tolist():
            branch = predicted.branch_to(index)
            if branch not in drafts:
                drafts[branch] = self._follow(branch, node.draft)
            if (draft := drafts[branch]) and branch.position:
                estimate = estimates.item(index) + draft.cost - node.draft.cost - branch.cost
                arc = self._task.outline.arcs[predicted.arcs[index]]
                yield Prediction(node, arc, branch.position.stack, draft, node.depth + 1, estimate)

    def _match(self, prediction: Prediction) -> Iterator[Node]:
        sequel = self._task.outline.sequel_of[prediction.arc.target]
        for candidate in self._words(prediction, self._estimates.after_word[:, sequel]):
            if node := self._node(
                prediction, candidate, self._matched(candidate, prediction.parent.ends, sequel)
            ):
                yield node

    def _matched(self, found: SlotWord, starts: Ends, sequel: int) -> _Match:
        """Nodes that differ only in their stacks share their ends, so a word is matched once for them all."""
        key = (id(starts), found.word, found.heard, sequel)
        if key not in self._matches:
            ends = self._matcher.match(found.graph, starts)
            totals = ends.costs + self._estimates.after_word[ends.span, sequel]
            # Of equal ends the last is best: a free word could take the rest of a long phone, but would not.
            best = int((totals - self._end_bonuses[: len(totals)]).argmin())
            close = (totals <= totals[best] + _END_BEAM).nonzero()[0]
            first, last = close.item(0), close.item(-1)
            kept = Ends(ends.first + first, ends.costs[first : last + 1], ends.label)
            self._matches[key] = _Match(kept, ends.first + best, ends.costs.item(best), totals.item(best))
        return self._matches[key]

    def _words(self, prediction: Prediction, future: Floats) -> list[SlotWord]:
        word, parent, tuning = prediction.arc.word, prediction.parent, self._tuning
        if word in self._task.graphs:
            regret = self._task.homophones.regret(parent.word, word)
            return [SlotWord(word, self._task.graphs[word], Price(tuning.homophone_weight * regret))]
        if word in (KNOWN_NAME, Slot.EXPECTED):
            listed = self._vocabulary.names if word == KNOWN_NAME else self._vocabulary.expected
            return [SlotWord(name, graph, Price()) for name, graph in listed.items()]
        if prediction.estimate > self._best_cost + tuning.slot_margin:
            return []
        previous = parent.word if self._in_text(prediction) else word_model.START
        return self._slots.candidates(word, parent, future, previous)

    @staticmethod
    def _in_text(prediction: Prediction) -> bool:
        return any(node.slot == Slot.WORD for node in prediction.parent.path())

    def _node(self, prediction: Prediction, found: SlotWord, match: _Match) -> Node | None:
        cost = prediction.draft.cost + found.price.total + self._tuning.word
        estimate = match.estimate + cost
        if not estimate < self._bound():
            return None
        strain = self.budget.strain(prediction.parent, match.best_end, match.cost, cost)
        if self._may_stop and strain.peak > self._tuning.max_strain:
            return None
        arc, before = prediction.arc, prediction.draft
        slot = None if arc.word in self._task.graphs else arc.word
        return Node(
            parent=prediction.parent,
            word=found.word,
            slot=slot,
            depth=prediction.depth,
            position=Position(arc.target, prediction.stack),
            draft=before.after(self._task.written(found.word, slot) + arc.written, cost - before.cost),
            price=found.price,
            ends=match.ends,
            best_end=match.best_end,
            estimate=estimate,
            strain=strain,
            learned=LearnedName(found.word.upper(), found.heard)
            if slot == Slot.NAME and found.heard
            else None,
        )
