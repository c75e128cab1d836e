"""How one utterance was recognised, laid out for a student."""

import re
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass

from spokenbasic.acoustic.large.heard import LargeHeard
from spokenbasic.acoustic.segments import Floats, Seconds, Segments
from spokenbasic.grammar.network import Network
from spokenbasic.language.candidates import Candidate, candidates
from spokenbasic.language.reasons import Contest, contest, label_of
from spokenbasic.language.recognizer import Deliberation, Recognizer
from spokenbasic.language.records import Context, Recognition
from spokenbasic.language.weights import score
from spokenbasic.recognizer.scored import masked
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tree import Node, Reading

_OUTCOMES_SHOWN = 8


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
class RankedRow:
    outcome: str
    words: str
    score: float
    share: float


@dataclass(frozen=True)
class Explanation:
    samples: Floats
    segments: Segments
    words: tuple[MatchedWord, ...]
    """The search's best reading, even when it was rejected."""
    tree: tuple[TreeRow, ...]
    recognition: Recognition
    free_readings: tuple[tuple[str, float], ...]
    """Words under no grammar, with the decoder's costs. Empty if there was no second pass."""
    large_words: str | None
    large_phones: tuple[str, ...]
    """What the large model hears under no grammar, if it was asked."""
    ranked: tuple[RankedRow, ...]
    decision: Contest | None
    """Between the first outcome and the second."""
    against_meant: Contest | None
    """Between the first outcome and the best that the words which were meant can give."""


def explain(recognizer: Recognizer, samples: Floats, context: Context, meant: str = "") -> Explanation:
    segments, large = recognizer.hear(samples, context)
    heard = recognizer.deliberate(segments, context, large=large)
    search, ranking = heard.search, heard.ranking
    path = search.readings[0].node.path() if search.readings else []
    first, *others = (each.candidate for each in ranking.outcomes)
    return Explanation(
        samples,
        segments,
        tuple(_matched_words(search, search.readings[0], segments)) if path else (),
        tuple(_tree_rows(search.guide.task.network, search.expanded, path, segments)),
        heard.recognition,
        tuple((masked(free.words), free.decoder_cost) for free in heard.evidence.free),
        masked(large.result().words) if large else None,
        large.result().phones.best_phones() if large else (),
        tuple(
            RankedRow(
                label_of(each.candidate), masked(tuple(each.candidate.words.split())), each.score, each.share
            )
            for each in ranking.outcomes[:_OUTCOMES_SHOWN]
        ),
        contest(first, others[0], ranking.weights) if others else None,
        _against_meant(recognizer, segments, large, heard, meant) if meant else None,
    )


def _against_meant(
    recognizer: Recognizer,
    segments: Segments,
    large: Future[LargeHeard] | None,
    heard: Deliberation,
    meant: str,
) -> Contest | None:
    """None if those words give nothing, however clearly they are said."""
    context, words = heard.evidence.situation.context, tuple(re.findall(r"[\w'-]+", meant.lower()))
    wanted = recognizer.read(" ".join(words), context)
    text = wanted.text or (wanted.suggestion and wanted.suggestion.text)
    forced = recognizer.deliberate(segments, context, words, large)
    found, weights = candidates(forced.evidence), forced.ranking.weights

    def best_with(outcome: object) -> Candidate | None:
        having = (each for each in found if each.outcome == outcome)
        return max(having, key=lambda each: score(each.features, weights), default=None)

    loser = best_with(forced.evidence.situation.meaning_of(text).outcome) if text else None
    winner = best_with(heard.ranking.outcomes[0].candidate.outcome) or forced.ranking.outcomes[0].candidate
    return contest(winner, loser, weights) if loser else None


def _matched_words(search: Search, reading: Reading, segments: Segments) -> Iterator[MatchedWord]:
    for node in reading.node.path():
        assert node.parent is not None
        misfit = node.acoustic_cost - node.parent.acoustic_cost
        spanned = range(min(node.parent.best_end, node.best_end - 1), node.best_end)
        first = next((index for index in spanned if segments.costs[index, 0] > 0), spanned[-1])
        predicted = search.guide.task.predictor.next_words([node.parent.position])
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
