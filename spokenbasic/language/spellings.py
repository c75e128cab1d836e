"""Most that people spell is still a word. Where S P N D was heard, SPEND is worth weighing too."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import extract

from spokenbasic.acoustic.pieces import Words
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.letters import LETTER_WORDS, RADIO_ALPHABET
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.tree import Reading

_RAREST_WORD = 15.0  # nats under the word model
_A_LETTER = 3.0  # nats, in letters that are no word
_MOST_LEAD = 6.0  # since NITE may be meant
_LETTERS_A_SLIP = 3
_MOST_SLIPS = 3
_WORDS_MATCHED = 24
_WORDS_WEIGHED = 3


class Spelling(NamedTuple):
    letters: str
    before: Words
    said: Words
    after: Words

    def respelled(self, word: str) -> Words:
        """The whole utterance, with this word spelled in the speaker's own alphabet."""
        is_radio = 2 * sum(each in RADIO_ALPHABET.values() for each in self.said) >= len(self.said)
        names = RADIO_ALPHABET if is_radio else {"z": "zed"} if "zed" in self.said else {}
        return (*self.before, *(names.get(letter, letter) for letter in word), *self.after)


def spellings_in(reading: Reading, situation: Situation) -> Iterator[Spelling]:
    path, start = reading.node.path(), 0
    for is_spelled, run in groupby(path, situation.is_in_a_spelling):
        nodes = list(run)
        end = start + len(nodes)
        if is_spelled:
            before, said, after = (
                tuple(" ".join(node.word for node in part).lower().split())
                for part in (path[:start], nodes, path[end:])
            )
            yield Spelling(_letters(said), before, said, after)
        start = end


def lead_as_a_word(letters: str, situation: Situation) -> float:
    """Nats by which they are likelier as a word than as any letters. A long word is seldom a chance."""
    tuning = situation.task.tuning
    cost = tuning.familiar_word if letters in _names(situation) else word_model.cost(letters)
    if cost > _RAREST_WORD or letters in word_classes().obscene:
        return 0.0
    return min(max(0.0, _A_LETTER * len(letters) - cost), _MOST_LEAD)


def respellings(
    reading: Reading, situation: Situation, misfit: Callable[[Words], float], is_agreed: bool = False
) -> Iterator[Words]:
    """The reading with each spelling in turn made a word like it. `misfit` is of the phones.

    Letters on which both models are agreed stand against a word that the phones clearly do not fit,
    or nothing but words could be spelled.
    """
    most = reading.acoustic_cost if is_agreed else math.inf
    for spelling in spellings_in(reading, situation):
        slips = min(_MOST_SLIPS, 1 + len(spelling.letters) // _LETTERS_A_SLIP)
        words = [*_names(situation), *_words()]
        near = extract(
            spelling.letters, words, scorer=Levenshtein.distance, score_cutoff=slips, limit=_WORDS_MATCHED
        )
        costs = {
            (said := spelling.respelled(word)): misfit(said) - lead
            for word, distance, _ in near
            if distance and (lead := lead_as_a_word(word, situation))
        }
        fitting = (said for said, cost in costs.items() if cost <= most)
        yield from sorted(fitting, key=costs.__getitem__)[:_WORDS_WEIGHED]


def _names(situation: Situation) -> list[str]:
    return [name.lower() for name in situation.vocabulary.names if name.isalpha()]


def _letters(said: Words) -> str:
    """A digit, which no word has, is a slip."""
    letters = [word[0] if word in LETTER_WORDS or word == "zed" else "#" for word in said]
    for place, word in enumerate(said[:-1]):
        if word == "double":
            letters[place] = letters[place + 1]
    return "".join(letters)


@cache
def _words() -> list[str]:
    """Commonest first, which decides between words that are equally near."""
    model = word_model.english()
    costs = model.unigram_costs
    words = (model.words[index] for index in costs.argsort(kind="stable")[: (costs <= _RAREST_WORD).sum()])
    return [word for word in words if word.isalpha()]
