"""The grammar, as the model of requests uses it."""

from collections.abc import Callable

from spokenbasic.language.situation import Situation

Read = Callable[[tuple[str, ...], str], list[tuple[str, float]]]
"""What some words write under a rule of the grammar, with the costs, cheapest first."""


def reader_of(situation: Situation) -> Read:
    def read(words: tuple[str, ...], rule: str) -> list[tuple[str, float]]:
        parses = situation.parser.parses(words, situation.task.predictor.start(rule))
        return [(parse.text, parse.cost) for parse in parses if not parse.unfinished]

    return read
