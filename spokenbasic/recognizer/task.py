"""What can be said: a grammar with its words' graphs, made ready for the search."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spokenbasic.basic import is_name
from spokenbasic.errors import SpokenBasicError
from spokenbasic.grammar.network import GrammarError, Network, Slot
from spokenbasic.grammar.prediction import Branch, Position, Predictor
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.homophones import Homophones
from spokenbasic.lexicon.lexicon import WordGraphs
from spokenbasic.recognizer.lookahead import KNOWN_NAME, Indices, LookAhead, Outline
from spokenbasic.recognizer.records import LearnedName
from spokenbasic.recognizer.semantics import ROLES
from spokenbasic.recognizer.slots import free_phones, names_graph
from spokenbasic.recognizer.tuning import Tuning

MAX_KNOWN_NAMES = 200
_MAX_NAME_LENGTH = 40


class Predicted(NamedTuple):
    """Every word that may follow a position, in arrays."""

    arcs: Indices
    costs: np.ndarray
    branches: list[Branch]
    """The branch that leads to each arc."""
    endings: list[Branch]


@dataclass(frozen=True)
class Vocabulary:
    """The names that a name slot knows now, and the look-ahead that allows for them."""

    names: Mapping[str, WordGraph]
    look_ahead: LookAhead


class Task:
    def __init__(
        self,
        network: Network,
        lexicon: WordGraphs,
        tuning: Tuning,
        *,
        basic: bool,
        dictionary: bool,
        typewriter: bool,
    ) -> None:
        """`dictionary` says whether the large dictionary's phones are the front end's labels."""
        self.network, self.lexicon, self.tuning, self.basic = network, lexicon, tuning, basic
        self.typewriter = typewriter
        self.predictor = Predictor(network, ROLES if basic else ())
        self.outline = Outline(network)
        self.graphs = {word: self._graph(word, line) for word, line in network.word_lines.items()}
        # BASIC's own homophones are settled by its syntax and semantics.
        self.homophones = Homophones(self.graphs if dictionary and not basic else {})
        self.free = free_phones(tuning, dictionary, typewriter)
        self.has_names = any(arc.word == Slot.NAME for arc in self.outline.arcs)
        self.predicted = lru_cache(4096)(self._predicted)
        self._vocabulary = lru_cache(4)(self._new_vocabulary)

    def _graph(self, word: str, line: int) -> WordGraph:
        try:
            return self.lexicon.graph(word)
        except SpokenBasicError as error:
            raise GrammarError(
                self.network.path, line, f"{error}; give it phones in a lexicon file"
            ) from None

    def _predicted(self, position: Position) -> Predicted:
        arcs: list[int] = []
        costs: list[float] = []
        branches: list[Branch] = []
        endings = []
        for branch in self.predictor.branches(position):
            if branch.position is None:
                endings.append(branch)
                continue
            category = self.outline.arcs_of[branch.position.state]
            arcs += category
            costs += [branch.cost] * len(category)
            branches += [branch] * len(category)
        return Predicted(np.array(arcs, np.intp), np.array(costs), branches, endings)

    def may_be_name(self, word: str) -> bool:
        return not self.basic or (len(word) > 1 and is_name(word))

    def vocabulary(self, written: list[str], learned: tuple[LearnedName, ...]) -> Vocabulary:
        """`written` are the program's names, the latest first."""
        if not self.has_names:
            return self._vocabulary(frozenset(), ())
        stems = dict.fromkeys(re.sub(r"\d?\$?$", "", name).lower() for name in written)
        sayable = [stem for stem in stems if _is_said_as_a_word(stem)][:MAX_KNOWN_NAMES]
        return self._vocabulary(frozenset(sayable), learned[-MAX_KNOWN_NAMES:])

    def _new_vocabulary(self, written: frozenset[str], learned: tuple[LearnedName, ...]) -> Vocabulary:
        names = {word: self.lexicon.graph(word) for word in sorted(written)}
        for name in learned:
            word, heard = name.name.lower(), self.lexicon.variant(name.phones)
            names[word] = tuple(dict.fromkeys((heard, *(names.get(word) or self.lexicon.graph(word)))))
        graphs = self.graphs | {KNOWN_NAME: names_graph(names, self.tuning)}
        return Vocabulary(names, LookAhead(self.outline, graphs, self.free, self.tuning.word))


def _is_said_as_a_word(name: str) -> bool:
    """The grammar itself spells out A, XY and CNT."""
    return 1 < len(name) <= _MAX_NAME_LENGTH and name.isascii() and bool(re.search("[aeiou]|.y.|..y", name))
