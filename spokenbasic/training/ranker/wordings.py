"""Fits the model of requests. Each round parses the examples, and learns from the rivals that it finds."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from pathlib import Path
from random import Random

import numpy as np

from spokenbasic.atomic import write_atomically
from spokenbasic.language.requests import Read, reader_of
from spokenbasic.language.requests.acts import ACTS, POOL_OF_ROLE
from spokenbasic.language.requests.mentions import Scene
from spokenbasic.language.requests.parser import Derivation, derivations
from spokenbasic.language.requests.sketches import Evidence, Sketch, can_follow, sketches
from spokenbasic.language.requests.utterance import Utterance
from spokenbasic.language.requests.weights import SLOTS, VERSION, WEIGHTS_FILE, Table, Weights, sharing
from spokenbasic.language.tasks import for_rows, task_without_a_model
from spokenbasic.recognizer.options import Options
from spokenbasic.training.ranker.lists import FITTING_LISTS, Turn, read_dialogues
from spokenbasic.training.ranker.wording_derivations import right_derivations
from spokenbasic.training.ranker.wording_examples import Example, examples_of, variants_of
from spokenbasic.training.ranker.wording_objective import Fitted, Objective

_ROUNDS = 3
_STEPS = 40
_RIVAL_SKETCHES = 20
_RIVAL_DERIVATIONS = 16
_FIRST_RIVALS = 24
_SMALLEST_WEIGHT = 0.085
_HEADING = """\
# Weights of the model of requests, written by spokenbasic.training.ranker.wordings.
# A row is a pool, a feature, and its weight for each act, family of acts or role.
# In a feature, "~" is followed by classes of words.
"""


def fit_wordings(seed: int) -> None:
    dialogues = read_dialogues(FITTING_LISTS.glob("wordings-*.tsv"))
    write_weights(pruned(gathered(chain(*dialogues), seed)), WEIGHTS_FILE)


def plain_reader(is_numbered: bool = True) -> Read:
    """It knows no program, so that one can serve for every example."""
    task = task_without_a_model(Options())
    return cache(reader_of(task if is_numbered else for_rows(task)))


def gathered(turns: Iterable[Turn], seed: int) -> Objective:
    random, readers, objective = Random(seed), cache(plain_reader), Objective()
    examples = list(examples_of(turns))
    examples += [variant for example in examples for variant in variants_of(example, random)]
    cases = []
    for index, example in enumerate(examples):
        read = readers(example.document.is_numbered)
        evidence = Evidence(Scene(Utterance(example.words, read), example.document))
        right = right_derivations(example, evidence)
        cases.append((index, example, evidence, right[0]))
        for each in right:
            objective.add(index, evidence, each.sketch, None, True)
            objective.add(index, evidence, each.sketch, each.plan, True)
        for sketch in _random_sketches(evidence, random):
            objective.add(index, evidence, sketch, None, False)
    for count in range(_ROUNDS):
        weights = weights_of(objective.maximum(_STEPS))
        for index, example, evidence, one_right in cases:
            drafts = sketches(evidence, weights)
            for sketch in drafts[:_RIVAL_SKETCHES]:
                objective.add(index, evidence, sketch, None, False)
            # The first round's sketches are too poor to be worth carrying out.
            for each in derivations(evidence, drafts, weights)[:_RIVAL_DERIVATIONS] if count else ():
                objective.add(index, evidence, each.sketch, each.plan, _is_right(each, example, one_right))
    return objective


def pruned(objective: Objective) -> Fitted:
    objective.maximum(_STEPS)
    return objective.maximum(_STEPS, _SMALLEST_WEIGHT)


def _is_right(derivation: Derivation, example: Example, one_right: Derivation) -> bool:
    if derivation.result is None:
        return derivation.sketch.act is one_right.sketch.act
    return example.is_met_by(derivation.result)


def _random_sketches(evidence: Evidence, random: Random) -> Iterator[Sketch]:
    """Rivals for the time when there are no weights to find any."""
    for act in [*(act for act in ACTS if not act.families), *random.sample(ACTS, _FIRST_RIVALS)]:
        sketch = Sketch(0.0, act, ())
        for role in act.roles:
            mentions = evidence.mentions[POOL_OF_ROLE[role]]
            tried = random.sample(mentions, min(len(mentions), 8))
            fitting = [each for each in tried if can_follow(act, sketch.mentions, role, each)]
            if not fitting:
                break
            sketch = Sketch(0.0, act, (*sketch.mentions, fitting[0]))
        else:
            yield sketch


def weights_of(fitted: Fitted) -> Weights:
    tables = {}
    for pool in SLOTS:
        features = [feature for each, feature in fitted if each == pool]
        columns = {label: column for column, label in enumerate(sharing(pool)[0])}
        by_label = np.zeros((len(features), len(columns)), np.float32)
        for row, feature in enumerate(features):
            for label, weight in fitted[pool, feature].items():
                by_label[row, columns[label]] = weight
        tables[pool] = Table(pool, features, by_label)
    return tables


def write_weights(fitted: Fitted, path: Path) -> None:
    rows = []
    for (pool, feature), weights in sorted(fitted.items()):
        largest_first = sorted(weights.items(), key=lambda pair: (-round(abs(pair[1]), 2), pair[0]))
        if listed := [f"{label} {weight:.2f}" for label, weight in largest_first if round(weight, 2)]:
            rows.append(f"{pool}\t{feature}\t{' '.join(listed)}\n")
    write_atomically(path, f"version\t{VERSION}\n{_HEADING}{''.join(rows)}rows\t{len(rows)}\n".encode())
