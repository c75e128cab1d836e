"""Adapts the classic front end to a voice: its discriminants, and then the graphs of the words it read."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from spokenbasic.acoustic.classic.discriminants import learn_discriminants
from spokenbasic.acoustic.classic.features import sections_of
from spokenbasic.acoustic.classic.front_end import ClassicFrontEnd
from spokenbasic.acoustic.classic.labelling import LABELS
from spokenbasic.acoustic.classic.steady import Transcribed, steady_classes
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.profiles import ProfileLine
from spokenbasic.lexicon.classic.learning import Example, learn_graphs
from spokenbasic.lexicon.classic.lexicon import ClassicLexicon, lexicon_version
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.notation import format_variant, parse_variant

_PULL = 0.02
_OWN_VARIANTS = 3
_SHIPPED_PENALTY = 1.0
"""Nats by which the speaker's own way of saying a word is preferred."""


class ClassicAdapter:
    def __init__(self, lang: str, features: str, user_lexicon: Path | None = None) -> None:
        self._lang = lang
        self._base = ClassicFrontEnd.shipped(lang, features)
        self._lexicon = ClassicLexicon.shipped(lang, user_lexicon)

    @property
    def version(self) -> str:
        return f"{self._base.version}-{lexicon_version(self._lang)}"

    def fit(self, lines: Sequence[ProfileLine]) -> dict[str, np.ndarray]:
        rough, features = NeuralFrontEnd(self._lang), self._base.features
        speech = [Transcribed(line.samples, list(map(rough.labels.index, line.phones))) for line in lines]
        sections = sections_of((line.samples for line in lines), features)
        weights = learn_discriminants(sections, steady_classes(speech, rough), self._base.weights, _PULL)
        front_end = ClassicFrontEnd(features, weights)
        examples = [Example(front_end.segments(line.samples), line.words) for line in lines]
        seeds = {word: self._lexicon.graph(word) for line in lines for word in line.words}
        graphs = learn_graphs(examples, seeds, _OWN_VARIANTS, rounds=1)
        own = [(word, format_variant(variant)) for word, graph in graphs.items() for variant in graph]
        return {"weights": weights, "variants": np.array(own, str)}

    def fitted(self, fit: dict[str, np.ndarray]) -> tuple[ClassicFrontEnd, ClassicLexicon]:
        shipped, words = self._lexicon, {}
        for word, text in fit["variants"].tolist():
            if word not in words:
                words[word] = _penalised(shipped.graph(word))
            words[word] += (parse_variant(text.split(), LABELS),)
        lexicon = ClassicLexicon(shipped.pronunciations, shipped.phones, {**shipped.words, **words})
        return ClassicFrontEnd(self._base.features, fit["weights"]), lexicon


def _penalised(graph: WordGraph) -> WordGraph:
    return tuple(replace(variant, penalty=variant.penalty + _SHIPPED_PENALTY) for variant in graph)
