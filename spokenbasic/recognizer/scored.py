"""A reading as the decoder would write it, with the decoder's cost for those words."""

from dataclasses import dataclass

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.tree import Node, Reading


@dataclass(frozen=True)
class Scored:
    """A reading, with what the decoder makes of its words."""

    reading: Reading
    words: Words
    decoder_cost: float
    of_names: float = 0.0
    """The part of that cost which is for names and expected words. The decoder cannot know their spelling."""


def rough_cost(scored: Scored) -> float:
    """Enough to tell which readings are worth more work."""
    return scored.reading.cost + scored.decoder_cost - scored.of_names / 2


def spoken(reading: Reading) -> Words:
    return tuple(word for node in reading.node.path() for word in words_of(node.word, node.slot))


def masked(words: Words) -> str:
    return " ".join("..." if word in word_classes().obscene else word for word in words)


def is_a_name(node: Node) -> bool:
    return node.slot in (KNOWN_NAME, Slot.EXPECTED) or (
        node.slot is not None and not pronunciations(node.word)
    )


def words_of(word: str, slot: str | None) -> Words:
    word = word.lower()
    if slot == KNOWN_NAME and not pronunciations(word):
        return compound_parts(word) or (word,)
    return unhyphenated((word,))


def unhyphenated(words: Words) -> Words:
    """As the decoder writes them."""
    return tuple(" ".join(words).replace("-", " ").split())
