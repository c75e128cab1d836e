"""No sound tells "two small" from "too small". The decoder knows more code, and the word model more prose."""

from collections.abc import Iterator

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.language.semantics.plain_words import is_common
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import homophones, pronunciations
from spokenbasic.recognizer.tree import Reading

_LEAD = 2.0  # nats under the word model


def with_likelier_homophones(reading: Reading, situation: Situation) -> Iterator[Words]:
    """The reading with one word of its text spelled as its neighbours would have it."""
    path, task = reading.node.path(), situation.task
    words = [node.word.lower() for node in path]
    in_text = [node.slot == Slot.WORD or "text_number" in task.rules_at(node.position) for node in path]
    text = [word if is_text else None for word, is_text in zip(words, in_text, strict=True)]
    for place, (before, word, after) in enumerate(zip([None, *text], text, [*text[1:], None], strict=False)):
        if word is None or not (before or after):
            continue
        alike = (other for phones in pronunciations(word)[:1] for other in homophones(phones))
        costs = {each: _cost(before, each, after) for each in (word, *filter(is_common, alike))}
        best = min(costs, key=costs.__getitem__)
        if costs[best] < costs[word] - _LEAD:
            yield tuple(" ".join((*words[:place], best, *words[place + 1 :])).split())


def _cost(before: str | None, word: str, after: str | None) -> float:
    return word_model.cost(word, before or word_model.START) + word_model.cost(after or word_model.END, word)
