"""The lines that result when one letter of a word is put right: "knight with a k", "lose only has one o"."""

from collections.abc import Iterator

from spokenbasic.editor import splicing
from spokenbasic.language.steering import Piece
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import homophones, pronunciations
from spokenbasic.session.dialogue.editing.rivals import is_usual
from spokenbasic.session.dialogue.guessing.likeness import unlikeness
from spokenbasic.session.dialogue.guessing.requests import Request
from spokenbasic.session.dialogue.guessing.targets import Costed, Targets, whole_texts, words_at
from spokenbasic.session.dialogue.guessing.wordings import Act

_MOST_UNLIKE = 0.3
_FOR_RARITY = 0.03  # of the word model's cost
_SOUNDS_OTHERWISE = 0.3


def respellings(targets: Targets, request: Request) -> Costed:
    """The word that is said may be the one in the line or the one that is wanted, since they sound alike."""
    line, said, letter = targets.line, request.old, request.new.removesuffix("'s")
    if len(letter) != 1:
        return
    alike = {said, *(word for phones in pronunciations(said) for word in homophones(phones))}
    for place in (place for text in whole_texts(line) for place in words_at(line, text)):
        old = targets.text_at(place).lower()
        if old not in alike and unlikeness(old, said) > _MOST_UNLIKE:
            continue
        for new in sorted({*alike, *filter(pronunciations, _one_more_or_fewer(old, letter))}):
            gain = new.count(letter) - old.count(letter)
            if (gain > 0 if request.act is Act.ADD_LETTER else gain < 0) and is_usual(new):
                cost = _FOR_RARITY * word_model.cost(new) + _SOUNDS_OTHERWISE * (new not in alike)
                cost += unlikeness(old, new)
                yield splicing.replaced(line, place, Piece(new.upper()), spoken=True, caseless=True), cost


def _one_more_or_fewer(word: str, letter: str) -> Iterator[str]:
    yield from (word[:at] + letter + word[at:] for at in range(len(word) + 1))
    yield from (word[:at] + word[at + 1 :] for at in range(len(word)) if word[at] == letter)
