"""Accuracy of the letter-to-sound rules on held-out words, and the speed of the word modules."""

import time
import zlib
from collections.abc import Callable
from functools import partial

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon import pronounce, spell, word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.graphones import GraphoneModel
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.phone_tree import PhoneTree
from spokenbasic.training.dictionary import graphones, sphinx_files

HELD_OUT_ONE_IN = 50
TREE_CALLS = 300


def milliseconds(call: Callable[[], object]) -> float:
    started = time.process_time()
    call()
    return 1000 * (time.process_time() - started)


def first_answers() -> None:
    calls: dict[str, Callable[[], object]] = {
        "pronunciations": partial(pronunciations, "total"),
        "word cost": partial(word_model.cost, "total"),
        "phone tree": PhoneTree,
        "pronounce by rule": partial(pronounce.pronounce, "zorp"),
    }
    for name, call in calls.items():
        print(f"first answer, {name}: {milliseconds(call):.1f} ms")


def simulated_costs(phones: Phones, rng: np.random.Generator) -> Floats:
    """A segment for each phone and a gap after it, with the wrong labels about 12 nats behind."""
    labels = [label for phone in phones for label in (PHONE_SETS["en"].index(phone), 0)]
    costs = rng.normal(12, 3, (len(labels), len(PHONE_SETS["en"]))).clip(0).astype(np.float32)
    costs[np.arange(len(labels)), labels] = 0
    return costs


def tree_speed() -> None:
    rng, tree = np.random.default_rng(1), PhoneTree()
    words = [word for word in word_model.english().words if word.isalpha()]
    said = [pronunciations(word)[0] for word in rng.choice(words, 5 * TREE_CALLS).tolist()]
    peaked = [simulated_costs(sum(said[start : start + 5], ()), rng) for start in range(0, len(said), 5)]
    flat = [(costs / 20).astype(np.float32) for costs in peaked]
    for name, utterances in {"peaked": peaked, "flat": flat}.items():
        times = [milliseconds(partial(tree.match, costs, 0, [0, 1, 2])) for costs in utterances]
        print(f"tree match, simulated {name} costs: mean {np.mean(times):.2f} ms, most {max(times):.2f} ms")


def rule_accuracy() -> None:
    dictionary = sphinx_files.read_dictionary(sphinx_files.model_folder() / "cmudict-en-us.dict")
    held_out = [
        word for word in dictionary if word.isalpha() and zlib.crc32(word.encode()) % HELD_OUT_ONE_IN == 0
    ]
    truth = {word: dictionary.pop(word) for word in held_out}
    model = GraphoneModel(
        graphones.train([(word, phones) for word in dictionary for phones in dictionary[word]])
    )

    def look_up(word: str) -> tuple[Phones, ...]:
        return tuple(dictionary.get(word, ()))

    results = {}
    for word, readings in truth.items():
        guesses = pronounce.by_rule(word, model)
        spelling = spell.by_rule(readings[0], model, look_up)
        results[word] = (
            guesses[0] in readings,
            any(guess in readings for guess in guesses),
            spelling == word,
            readings[0] in (look_up(spelling) or pronounce.by_rule(spelling, model)),
        )
    common = [word for word in held_out if word_model.english().index(word) is not None]
    for name, words in {"all": held_out, "common": common}.items():
        first, among, spelled, read_back = np.mean([results[word] for word in words], axis=0)
        print(
            f"{len(words)} held-out words ({name}): first pronunciation right {first:.1%}, any {among:.1%};"
            f" spelled exactly {spelled:.1%}, spelling reads back {read_back:.1%}"
        )


if __name__ == "__main__":
    first_answers()
    tree_speed()
    rule_accuracy()
