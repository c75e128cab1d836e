"""Draws random sentences from a network, for training speech, prompts and property tests."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from spokenbasic.grammar.network import SLOTS, Network
from spokenbasic.grammar.reordering import reordered

_FILLERS = ("total", "score", "price", "speed", "height")


@dataclass(frozen=True)
class Sentence:
    words: tuple[str, ...]
    text: str


class Sampler:
    """Walks the networks, choosing rare rules rarely and stopping about as soon as a person would."""

    def __init__(
        self,
        network: Network,
        random: Random,
        fillers: Sequence[str] = _FILLERS,
        weight: Callable[[str], float] = lambda rule: 1.0,
    ) -> None:
        self._network, self._random, self._fillers, self._weight = network, random, fillers, weight

    def sentence(self, rule: str = "start", max_words: int = 20) -> Sentence:
        while True:
            words: list[str] = []
            written: list[str] = []
            if self._walk(rule, words, written, max_words) and words:
                text = reordered("".join(written)) if self._network.writes_text else " ".join(words)
                return Sentence(tuple(words), text)

    def _walk(self, rule: str, words: list[str], written: list[str], max_words: int) -> bool:
        state = self._network.states[self._network.entries[rule]]
        while len(words) <= max_words:
            weights = [1.0] * (len(state.words) + len(state.writes))
            weights += [
                self._weight(name) * math.exp(-self._network.costs[name] / 2) for name, _ in state.calls
            ]
            if state.final and self._random.random() >= min(0.4, sum(weights) / 2):
                return True
            [choice] = self._random.choices(range(len(weights)), weights)
            if choice < len(state.words):
                arc = state.words[choice]
                word = self._random.choice(self._fillers) if arc.word in SLOTS else arc.word
                words.append(word)
                written.append((word.upper() if arc.word in SLOTS else "") + arc.written)
                target = arc.target
            elif (choice := choice - len(state.words)) < len(state.writes):
                text, target = state.writes[choice]
                written.append(text)
            else:
                name, target = state.calls[choice - len(state.writes)]
                if not self._walk(name, words, written, max_words):
                    return False
            state = self._network.states[target]
        return False
