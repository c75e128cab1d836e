"""Gives each likely act its likeliest mentions, before any new words are read."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spokenbasic.language.requests.acts import ACTS, POOL_OF_ROLE, Act
from spokenbasic.language.requests.mentions import (
    Mention,
    Scene,
    line_mentions,
    number_mentions,
    span_mentions,
)
from spokenbasic.language.requests.places import place_mentions
from spokenbasic.language.requests.utterance import NUMBER
from spokenbasic.language.requests.weights import COLUMNS, SLOTS, Weights

_BEAM = 14.0  # nats
_MOST_ACTS = 24
_WIDTH = 14
_BRANCHES = 6
_MENTIONS_TRIED = 60
_LONGEST_GAP = 3  # words
_ACT_OF_SLOT = {pool: [COLUMNS[act, ""] for act, _ in slots] for pool, slots in SLOTS.items()}


class Sketch(NamedTuple):
    score: float
    act: Act
    mentions: tuple[Mention, ...]


class Evidence:
    """All that is found in an utterance without the weights."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        places = place_mentions(scene)
        self.mentions = {
            "place": places,
            "line": list(line_mentions(scene, places)),
            "number": list(number_mentions(scene)),
            "span": list(span_mentions(scene.utterance)),
        }
        self.words = [*self._of_each_word(places), self._of_the_whole()]
        """Features of each word, which count unless a mention takes it, and last those of the utterance."""

    def _of_each_word(self, places: list[Mention]) -> Iterator[list[str]]:
        scene, utterance = self.scene, self.scene.utterance
        tokens, shapes = utterance.tokens, utterance.shapes
        in_focus = {
            at
            for each in places
            if each.how == "said" and each.number in scene.in_focus
            for at in range(each.start, each.end)
        }
        numbers = {
            atom.start: int(atom.text)
            for atom in utterance.integers
            if not utterance.cuts(atom.start, atom.end)
        }
        for at in range(len(utterance)):
            features = [
                "any",
                f"word:{tokens[at]}",
                f"after:{tokens[at - 1]} {tokens[at]}",
                f"after~{shapes[at - 1]} {shapes[at]}",
                f"before~{shapes[at]} {shapes[at + 1]}",
                *(f"class~{name}" for name in utterance.classes[at]),
            ]
            if at < utterance.aside:
                features += ["aside", f"aside~{shapes[at]}"]
            if at in in_focus:
                features.append(f"in the line~{shapes[at]}")
            if at in numbers:
                features.append(f"a line:{numbers[at] in scene.document.lines} {shapes[at - 1] == 'line'}")
            yield features

    def _of_the_whole(self) -> list[str]:
        scene, utterance = self.scene, self.scene.utterance
        shapes = utterance.shape_of(0, len(utterance)).split()
        features = [
            "bias",
            f"length:{min(len(utterance), 12) // 2}",
            f"last:{utterance.tokens[len(utterance) - 1]}",
        ]
        features += ["among rows"] * (not scene.document.is_numbered)
        features += [f"opens~{' '.join(shapes[:count])}" for count in (1, 2, 3)]
        features += [f"has~{name}" for name in dict.fromkeys(shapes)]
        for atom in [each for each in utterance.integers if not utterance.cuts(each.start, each.end)][:1]:
            number = int(atom.text)
            standing = "old" if number in scene.document.lines else f"new {number > (scene.current or 0)}"
            lead = utterance.shapes[atom.start - 1]
            is_code = bool(utterance.read(utterance.words[atom.end :], "statements"))
            features += [f"numbered:{standing} {lead}", f"numbered:{standing} {is_code}"]
            features += [f"after a number:{utterance.tokens[atom.end]}"]
            features += [f"after a number~{name}" for name in utterance.classes[atom.end]]
        if utterance.shapes[0] != NUMBER:
            features.append(f"statement:{bool(utterance.read(utterance.words, 'statements'))}")
        return features


def sketches(evidence: Evidence, weights: Weights) -> list[Sketch]:
    """The best first. The acts that are no request are always among them."""
    totals = np.cumsum(weights["word"].scores([[], *evidence.words]), axis=0)
    gains = {}
    for pool, mentions in evidence.mentions.items():
        taken = totals[[each.end for each in mentions]] - totals[[each.start for each in mentions]]
        gains[pool] = (
            weights[pool].scores([each.features for each in mentions]) - taken[:, _ACT_OF_SLOT[pool]]
        )
    most = {pool: gain.max(axis=0, initial=-np.inf).tolist() for pool, gain in gains.items()}
    alone = dict(zip(ACTS, totals[-1].tolist(), strict=True))
    best_gains = {act: [most[POOL_OF_ROLE[role]][COLUMNS[act, role]] for role in act.roles] for act in ACTS}
    found = [Sketch(score, act, ()) for act, score in alone.items() if not act.roles]
    floor = max(each.score for each in found) - _BEAM
    hopeful = sorted((act for act in ACTS if act.roles), key=lambda act: -alone[act] - sum(best_gains[act]))
    for act in hopeful[:_MOST_ACTS]:
        partial = [Sketch(alone[act], act, ())]
        for index, role in enumerate(act.roles):
            least = floor - sum(best_gains[act][index + 1 :])
            if not partial or partial[0].score + best_gains[act][index] < least:
                partial = []
                break
            pool = POOL_OF_ROLE[role]
            partial = _extended(
                partial, role, evidence.mentions[pool], gains[pool][:, COLUMNS[act, role]], least
            )
        found += partial
        floor = max(floor, partial[0].score - _BEAM) if partial else floor
    kept = (each for each in found if each.score >= floor or not each.act.families)
    return sorted(kept, key=lambda each: -each.score)


def _extended(
    partial: list[Sketch], role: str, mentions: list[Mention], gains: np.ndarray, least: float
) -> list[Sketch]:
    order = np.argsort(-gains, kind="stable")[:_MENTIONS_TRIED]
    ranked = [(gain, mentions[at]) for at, gain in zip(order.tolist(), gains[order].tolist(), strict=True)]
    longer = []
    for score, act, chosen in partial:
        room = _BRANCHES if chosen else _WIDTH
        for gain, mention in ranked:
            if score + gain < least or not room:
                break
            if can_follow(act, chosen, role, mention):
                longer.append(Sketch(score + gain, act, (*chosen, mention)))
                room -= 1
    return sorted(longer, key=lambda each: -each.score)[:_WIDTH]


def can_follow(act: Act, chosen: Sequence[Mention], role: str, mention: Mention) -> bool:
    start, end = mention.start, mention.end
    for other in chosen:
        if start < other.end and other.start < end:
            return False
    if role == "line2":
        return end > start and mention.number != chosen[act.roles.index("line")].number
    if role == "old2" or (role == "line" and chosen):
        return mention.number == chosen[0].number
    # Only a piece can show that a line other than the current one is meant.
    return role != "line" or mention.how != "other"


def _left_over(scene: Scene, sketch: Sketch) -> list[str]:
    """Which words no mention takes, as a set: a long aside is then no worse than a short one."""
    utterance = scene.utterance
    taken = {at for each in sketch.mentions for at in range(each.start, each.end)}
    left = [at for at in range(len(utterance)) if at not in taken]
    shapes = [utterance.shapes[at] for at in left]
    features = [f"left~{shape}" for shape in dict.fromkeys(shapes)]
    features.append(f"plain words left:{min(shapes.count('plain'), 3)}")
    if any(utterance.shapes[at] == NUMBER and utterance.shapes[at - 1] == "line" for at in left):
        features.append("a line's number is left")
    return features


def _continuations(scene: Scene, roles: dict[str, Mention]) -> list[str]:
    """Whether the old piece and the new words touch, and whether the new ones go on as the line does."""
    if "old" not in roles or "new" not in roles:
        return []
    old, new, words = roles["old"], roles["new"], scene.utterance.words
    said = [word.upper() for word in words[new.start : new.end]]
    in_line = sum(word in scene.anatomy(old.number).texts for word in said)
    touch = "after" if old.end == new.start else "before" if new.end == old.start else "apart"
    return [f"touch:{touch} {old.kind}", f"new words in the line:{min(in_line, 2)} {in_line == len(said)}"]


def layout(scene: Scene, sketch: Sketch) -> list[str]:
    """Features of the order of the arguments, and of the words between them."""
    utterance, roles = scene.utterance, dict(zip(sketch.act.roles, sketch.mentions, strict=True))
    said = sorted((each.start, each.end, role) for role, each in roles.items() if each.is_said)
    features = [f"order:{' '.join(role for _, _, role in said)}"] if roles else []
    edges = [(0, 0, "start"), *said, (len(utterance), 0, "end")] if said else []
    for (_, start, before), (end, _, after) in pairwise(edges):
        if end - start <= _LONGEST_GAP:
            features.append(f"gap:{before} [{' '.join(utterance.tokens[start:end])}] {after}")
            features.append(f"gap~{before} [{utterance.shape_of(start, end)}] {after}")
        names = dict.fromkeys(name for classes in utterance.classes[start:end] for name in classes)
        features += [f"gap has~{before} {name} {after}" for name in names]
    features += _left_over(scene, sketch)
    features += _continuations(scene, roles)
    if "old" in roles and "line" in roles:
        features.append(f"found:{roles['old'].how} {roles['line'].how}")
    if "old" in roles and "new" in roles:
        features.append(f"kinds:{roles['old'].kind} {roles['new'].kind}")
    return features
