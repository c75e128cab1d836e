"""The features that the large model adds: its costs for a candidate, and its agreement with the small one."""

import math
from collections import defaultdict

from spokenbasic.grammar.network import Slot
from spokenbasic.language.evidence import Evidence, FreeWords
from spokenbasic.language.records import Mode
from spokenbasic.recognizer.scored import Scored, is_a_name
from spokenbasic.recognizer.tree import Node

# The pieces expect prose, so one word of code can be far off though it was heard well.
_PLAUSIBLE_MISFIT = 6.0


def of_reading(scored: Scored, evidence: Evidence) -> dict[str, float]:
    if (large := evidence.large) is None:
        return {}
    misfits, whole = large.misfits(scored.reading), large.of_reading(scored.reading)
    is_prose = evidence.situation.context.mode is Mode.STRING_REPLY
    found: dict[str, float] = defaultdict(float)
    places = ["in prose" if is_prose else _place(node) for node in scored.reading.node.path()]
    for place, phones, pieces in zip([*places, "in code"], *misfits, strict=True):
        found[f"large phones {place}"] += phones
        found[f"large pieces {place}"] += min(pieces, _PLAUSIBLE_MISFIT)
        found["large pieces, far off"] += max(0.0, pieces - _PLAUSIBLE_MISFIT)
    return (
        found
        | {
            "large phones, at first": math.log1p(whole.phones),
            "large pieces, at first": math.log1p(whole.pieces),
            "phones, at first": math.log1p(scored.reading.acoustic_cost),
        }
        | _agreement(scored.words == large.words, scored.decoder_cost, evidence)
    )


def of_free_words(free: FreeWords, evidence: Evidence) -> dict[str, float]:
    if (large := evidence.large) is None:
        return {}
    costs = large.of_words(free.words)
    return {
        "free: large phones": min(costs.phones, evidence.phones),
        "free: large phones, far off": math.log1p(max(0.0, costs.phones - evidence.phones)),
        "free: large pieces": costs.pieces,
    }


def of_silence(evidence: Evidence) -> dict[str, float]:
    if (large := evidence.large) is None:
        return {}
    return {
        "silence: large phones": math.log1p(large.of_words(()).phones),
        "silence: large words": len(large.words),
    }


def _place(node: Node) -> str:
    return "on names" if is_a_name(node) or node.slot == Slot.NAME else "in text" if node.slot else "in code"


def _agreement(is_the_large_models: bool, decoder_cost: float, evidence: Evidence) -> dict[str, float]:
    is_the_decoders = decoder_cost <= evidence.decoder_doubt
    return {
        "the large model's words": is_the_large_models,
        "both models' words": is_the_large_models and is_the_decoders,
    }
