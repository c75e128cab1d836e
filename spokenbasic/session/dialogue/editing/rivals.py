"""What else a spoken edit may have been."""

from spokenbasic.intents.steering import Change
from spokenbasic.language.records import Alternative
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import homophones, pronunciations
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.session.dialogue.entries import Entry

# Nats under the word model. The dictionary's rarer spellings are mostly surnames.
_RAREST_HOMOPHONE = 14.0


def rivals_of(entry: Entry) -> list[Entry]:
    doubted = [Entry.chosen(reading, entry.utterance) for reading in entry.readings[1:] if entry.doubtful]
    return [*_with_homophones(entry), *doubted]


def _with_homophones(entry: Entry) -> list[Entry]:
    """The same word twice is what "change higher to hire" sounds like."""
    change = entry.instruction
    if not (entry.is_spoken and isinstance(change, Change) and change.old == change.new):
        return []
    word, place = change.old.text.lower(), "" if change.line is None else f" IN {change.line}"
    others = dict.fromkeys(other for phones in pronunciations(word) for other in homophones(phones))
    texts = (
        f"CHANGE {word} TO {other}{place}".upper() for other in others if other != word and is_usual(other)
    )
    return [Entry.chosen(Alternative(text, entry.words or "", 0.0), entry.utterance) for text in texts]


def is_usual(word: str) -> bool:
    return word not in word_classes().obscene and word_model.cost(word) <= _RAREST_HOMOPHONE
