"""What can be said: a grammar with its words' graphs, made ready for the search."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from spokenbasic.errors import SpokenBasicError
from spokenbasic.grammar.network import GrammarError, Network, Slot, WordArc
from spokenbasic.grammar.prediction import Branch, Move, Position, Predictor, branch_by
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.homophones import Homophones
from spokenbasic.lexicon.learned import LearnedName
from spokenbasic.lexicon.lexicon import WordGraphs
from spokenbasic.lexicon.likeness import Spellings
from spokenbasic.recognizer.learning import tolerant
from spokenbasic.recognizer.lookahead import Indices, LookAhead
from spokenbasic.recognizer.outline import KNOWN_NAME, Outline
from spokenbasic.recognizer.slots import free_phones, names_graph
from spokenbasic.recognizer.tuning import Tuning

MAX_KNOWN_NAMES = 200
_MAX_NAME_LENGTH = 40


class Predicted(NamedTuple):
    """Every word that may follow a position, in arrays."""

    arcs: Indices
    costs: np.ndarray
    rules: list[tuple[Move, list[Move]]]
    """The way to each open rule, and from there to each of its arcs."""
    endings: list[Branch]

    def branch_to(self, index: int) -> Branch:
        """Few are ever wanted, and keeping them all would take 100 MB in a long session."""
        for opening, moves in self.rules:
            if index < len(moves):
                return branch_by(opening, moves[index])
            index -= len(moves)
        raise IndexError(index)


class _Onward(NamedTuple):
    """The words that a state reaches within its rule, which are the same for any stack."""

    arcs: Indices
    costs: np.ndarray
    moves: list[Move]


@dataclass(frozen=True)
class Vocabulary:
    """The names and expected phrases that the slots know now, and the look-ahead that allows for them."""

    names: Mapping[str, WordGraph]
    expected: Mapping[str, WordGraph]
    task: "Task"

    @cached_property
    def look_ahead(self) -> LookAhead:
        task = self.task
        listed = {KNOWN_NAME: self.names, Slot.EXPECTED: self.expected}
        return task.look_ahead.with_words({slot: names_graph(words) for slot, words in listed.items()})


class Task:
    def __init__(
        self,
        network: Network,
        lexicon: WordGraphs,
        tuning: Tuning,
        *,
        roles: Collection[str],
        dictionary: bool,
        typewriter: bool,
    ) -> None:
        """`roles` are the rules that a semantic filter watches, which a user's grammar lacks.

        `dictionary` says whether the large dictionary's phones are the front end's labels.
        """
        self.network, self.lexicon, self.tuning, self.has_roles = network, lexicon, tuning, bool(roles)
        self.dictionary, self.typewriter = dictionary, typewriter
        self.predictor = Predictor(network, roles)
        self.outline = Outline(network)
        self.graphs = {word: self._graph(word, line) for word, line in network.word_lines.items()}
        # BASIC's own homophones are settled by its syntax and semantics.
        self.homophones = Homophones(self.graphs if dictionary and not roles else {})
        self.free = free_phones(tuning, dictionary, typewriter)
        self.has_lists = any(arc.word in (Slot.NAME, Slot.EXPECTED) for arc in self.outline.arcs)
        self._onward = cache(self._onward_from)
        self.predicted = lru_cache(1024)(self._predicted)
        self.ways = lru_cache(32_768)(self._ways)
        self.word_graph = lru_cache(1024)(lexicon.graph)
        self._vocabulary = lru_cache(4)(self._new_vocabulary)

    def rules_at(self, position: Position) -> set[str]:
        """Those that have been entered and not yet left."""
        return {self.network.states[state].rule for state in (*position.stack, position.state)}

    def _graph(self, word: str, line: int) -> WordGraph:
        try:
            return self.lexicon.graph(word)
        except SpokenBasicError as error:
            raise GrammarError(
                self.network.path, line, f"{error}; give it phones in a lexicon file"
            ) from None

    def _predicted(self, position: Position) -> Predicted:
        parts = [(opening, self._onward(opening[0])) for opening in self.predictor.open_rules(position)]
        return Predicted(
            np.concatenate([onward.arcs for _, onward in parts]),
            np.concatenate([opening[-1] + onward.costs for opening, onward in parts]),
            [(opening, onward.moves) for opening, onward in parts],
            self.predictor.endings(position),
        )

    def _onward_from(self, state: int) -> _Onward:
        pairs = [
            (arc, move) for move in self.predictor.within(state)[0] for arc in self.outline.arcs_of[move[0]]
        ]
        arcs, moves = [arc for arc, _ in pairs], [move for _, move in pairs]
        return _Onward(np.array(arcs, np.intp), np.array([move[-1] for move in moves], float), moves)

    def _ways(self, position: Position, word: str) -> list[tuple[Branch, WordArc]]:
        """The predictions of one word or slot."""
        ways = self.predictor.ways_to(position, Slot.NAME if word == KNOWN_NAME else word)
        return sorted(ways, key=lambda way: way[0].position.state if way[0].position else -1)

    @cached_property
    def look_ahead(self) -> LookAhead:
        """With no name or phrase known."""
        return LookAhead(self.outline, self.graphs, self.free, self.tuning.word)

    @cached_property
    def spellings(self) -> Spellings:
        return Spellings(self.graphs)

    @staticmethod
    def written(word: str, slot: str | None) -> str:
        """What a word itself writes, apart from the grammar's text."""
        if slot is None:
            return ""
        return word if slot == Slot.EXPECTED else word.upper().replace(" ", "")

    def vocabulary(
        self, written: list[str], learned: tuple[LearnedName, ...], expected: tuple[str, ...] = ()
    ) -> Vocabulary:
        """`written` are the program's names, the latest first."""
        if not self.has_lists:
            return self._vocabulary(frozenset(), (), ())
        stems = dict.fromkeys(re.sub(r"\d?[$%!#]?$", "", name).lower() for name in written)
        sayable = [stem for stem in stems if _is_said_as_a_word(stem)][:MAX_KNOWN_NAMES]
        latest = list(dict.fromkeys(name.name for name in reversed(learned)))[:MAX_KNOWN_NAMES]
        kept = tuple(name for name in learned if name.name in latest)
        return self._vocabulary(frozenset(sayable), kept, expected[:MAX_KNOWN_NAMES])

    def _new_vocabulary(
        self, written: frozenset[str], learned: tuple[LearnedName, ...], expected: tuple[str, ...]
    ) -> Vocabulary:
        names = {word: self.word_graph(word) for word in sorted(written)}
        for name in learned:
            word, heard = name.name.lower(), tolerant(self.lexicon.variant(name.phones))
            names[word] = tuple(dict.fromkeys((heard, *(names.get(word) or self.word_graph(word)))))
        phrases = {}
        for phrase in expected:
            with suppress(SpokenBasicError):  # such as a file named in another script
                phrases[phrase] = self.word_graph(phrase.lower())
        return Vocabulary(names, phrases, self)


def _is_said_as_a_word(name: str) -> bool:
    """The grammar itself spells out A, XY and CNT."""
    return 1 < len(name) <= _MAX_NAME_LENGTH and name.isascii() and bool(re.search("[aeiou]|.y.|..y", name))
