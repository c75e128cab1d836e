"""A new name is learned with the other ways that it could have sounded, so that a second hearing finds it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.graphs import Arc, Variant
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.learned import LearnedName
from spokenbasic.lexicon.likeness import FAMILY_OF, phone_unlikeness
from spokenbasic.recognizer.tree import Node, Reading

_MOST_SOUNDS = 4
_RIVAL_MARGIN = 3.0  # nats
_MAX_UNLIKENESS = 0.5
_FAMILY_COST = 3.5


def names_learned(
    reading: Reading, rivals: Sequence[Reading], segments: Segments | None
) -> tuple[LearnedName, ...]:
    learned = []
    for node in reading.node.path():
        if name := node.learned:
            close = (rival for rival in rivals if rival.cost <= reading.cost + _RIVAL_MARGIN)
            sounds = dict.fromkeys([name.phones, *(_other_sounds(node, close, segments) if segments else ())])
            alike = [phones for phones in sounds if phone_unlikeness(phones, name.phones) <= _MAX_UNLIKENESS]
            learned += [LearnedName(name.name, phones) for phones in alike[:_MOST_SOUNDS]]
    return tuple(learned)


def _other_sounds(node: Node, rivals: Iterator[Reading], segments: Segments) -> Iterator[Phones]:
    """As the phone loop heard it, and as the names that nearly won its place."""
    assert node.parent and node.learned
    heard = segments.best_phones(node.parent.best_end, node.best_end)
    if len(heard) >= len(node.learned.phones):
        yield heard
    for rival in rivals:
        yield from (
            other.learned.phones for other in rival.node.path() if other.learned and other.depth == node.depth
        )


def tolerant(variant: Variant) -> Variant:
    """A name heard once may have been heard a little wrong: each phone may be another of its family."""
    return replace(variant, arcs=tuple(map(_with_family, variant.arcs)))


def _with_family(arc: Arc) -> Arc:
    family = dict.fromkeys(FAMILY_OF.get(arc.labels[0][0], ()), _FAMILY_COST)
    own = dict(arc.labels)
    return replace(arc, labels=tuple((own | family | own).items()))
