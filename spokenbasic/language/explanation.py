"""How one utterance was recognised, laid out for a student."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from spokenbasic.acoustic.segments import Floats, Seconds, Segments
from spokenbasic.grammar.network import Network
from spokenbasic.language.recognizer import Recognizer
from spokenbasic.language.records import Context, Recognition
from spokenbasic.recognizer.rehearing import voted
from spokenbasic.recognizer.second_pass.weighing import SecondPass, masked
from spokenbasic.recognizer.tree import Node, Reading


@dataclass(frozen=True)
class MatchedWord:
    word: str
    start: Seconds
    end: Seconds
    misfit: float
    """Nats above the free phone loop."""
    predicted: tuple[str, ...]
    """The words among which it was chosen."""


@dataclass(frozen=True)
class TreeRow:
    depth: int
    word: str
    turn: int
    """When the node was expanded, counting from 1."""
    end: Seconds
    estimate: float
    chosen: bool
    within: tuple[str, ...]
    """The subnetworks that are open, outermost first."""


@dataclass(frozen=True)
class WeighedRow:
    words: str
    text: str | None
    """None for a line that is unfinished."""
    source: str
    acoustic_cost: float
    decoder_cost: float
    cost: float
    forcing: float
    """Nats by which it explains the sound worse than the free reading does."""


@dataclass(frozen=True)
class Explanation:
    samples: Floats
    segments: Segments
    words: tuple[MatchedWord, ...]
    """The search's best reading, even when it was rejected."""
    tree: tuple[TreeRow, ...]
    recognition: Recognition
    free_readings: tuple[tuple[str, float], ...] = ()
    """The decoder's words with no grammar, and their costs. Empty if there was no second pass."""
    weighed: tuple[WeighedRow, ...] = ()
    hearings: tuple[tuple[float, Recognition], ...] = ()
    """Each speed and its result, if there was a vote. All else here is of the first hearing."""


def explain(recognizer: Recognizer, samples: Floats, context: Context) -> Explanation:
    segments = recognizer.front_end.segments(samples)
    search = recognizer.search(segments, context)
    best = search.readings[0] if search.readings else None
    verdict = recognizer.verdict(search)
    second, first = verdict.second_pass, verdict.recognition()
    others = recognizer.rehear(first, samples, context)
    return Explanation(
        samples,
        segments,
        tuple(_matched_words(recognizer, best, segments)) if best else (),
        tuple(
            _tree_rows(recognizer.task.network, search.expanded, best.node.path() if best else [], segments)
        ),
        voted(first, [*others.values()]),
        tuple((masked(free.words), free.cost) for free in second.free) if second else (),
        tuple(_weighed_rows(second)) if second else (),
        ((1.0, first), *others.items()) if others else (),
    )


def _weighed_rows(second: SecondPass) -> Iterator[WeighedRow]:
    for weighed in second.weighed:
        reading = weighed.reading
        yield WeighedRow(
            reading.node.words,
            None if reading.unfinished else reading.text,
            "decoder" if weighed.proposed else "search",
            reading.acoustic_cost,
            weighed.decoder_cost,
            reading.cost,
            second.forcing(weighed),
        )


def _matched_words(recognizer: Recognizer, reading: Reading, segments: Segments) -> Iterator[MatchedWord]:
    for node in reading.node.path():
        assert node.parent is not None
        misfit = node.acoustic_cost - node.parent.acoustic_cost
        spanned = range(min(node.parent.best_end, node.best_end - 1), node.best_end)
        first = next((index for index in spanned if segments.costs[index, 0] > 0), spanned[-1])
        predicted = recognizer.task.predictor.next_words([node.parent.position])
        yield MatchedWord(
            _label(node), float(segments.starts[first]), _end(node, segments), misfit, predicted
        )


def _tree_rows(
    network: Network, expanded: list[Node], chosen: list[Node], segments: Segments
) -> Iterator[TreeRow]:
    children = defaultdict(list)
    for turn, node in enumerate(expanded, 1):
        children[node.parent].append((turn, node))
    waiting = children[None][::-1]
    while waiting:
        turn, node = waiting.pop()
        on_path = node in chosen or node.parent is None
        within = tuple(network.states[state].rule for state in (*node.position.stack, node.position.state))
        yield TreeRow(node.depth, _label(node), turn, _end(node, segments), node.estimate, on_path, within)
        waiting += children[node][::-1]


def _label(node: Node) -> str:
    return node.word or "(start)"


def _end(node: Node, segments: Segments) -> Seconds:
    last = node.best_end - 1
    return float(segments.starts[last] + segments.durations[last]) if last >= 0 else 0.0
