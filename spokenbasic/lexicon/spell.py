"""Spelling a word that no dictionary has, from its English phones."""

import re
from collections.abc import Callable
from functools import lru_cache

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon import graphones
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.kana import Phones

LETTER_COST = 1.0
"""Nats a letter. The dictionary is full of surnames, and without this would write "mipp" for "mip"."""
MISREADING_COST = 2.0
"""Nats for a spelling whose likeliest reading is other phones."""
TAKEN_COST = 6.0
"""Nats for a spelling that is already a word with another sound."""
ODDITY_COST = 3.0
"""Nats for each habit of surnames and loan words that nobody would give to a word they made up."""

Lookup = Callable[[str], tuple[Phones, ...]]

_ODDITY = re.compile(
    r"""^[^aeiouy]{2}(?=[^aeiouy]*$)       # no vowel
      | ph | dt | ue$ | [aeiou]h(?![aeiou])
      | (?<=[^aeiou])y(?=[^aeiou])         # y for i
      | (?<=[^aeiou])([^aeiou])\1          # a double after a consonant
      | ([^aeiouflsz])\2$                  # a final double but ff, ll, ss and zz
      | (?<![aeiou])[aeiou][ck]s?$         # c or k for ck
    """,
    re.VERBOSE,
)


class SpellingError(SpokenBasicError):
    """What should be English phones is not."""


@lru_cache(maxsize=1024)
def spell(phones: Phones) -> str:
    """A plain spelling in the letters a to z, by preference one that reads back as the same phones."""
    if not phones or not set(phones) <= set(PHONE_SETS["en"][1:]):
        raise SpellingError(f"cannot spell {' '.join(phones)!r}: these are not English phones")
    return by_rule(phones, graphones.english(), pronunciations)


def by_rule(phones: Phones, model: graphones.GraphoneModel, look_up: Lookup) -> str:
    """The model's spellings, ranked again for plainness and for being read as they were said."""
    best, best_cost = "", float("inf")
    for letters, cost in model.write(phones, LETTER_COST).items():
        cost += ODDITY_COST * len(_ODDITY.findall(letters))
        if cost < best_cost:  # reading back is the slow part
            cost += _confusion_cost(letters, phones, model, look_up)
        if cost < best_cost:
            best, best_cost = letters, cost
    return best


def _confusion_cost(letters: str, phones: Phones, model: graphones.GraphoneModel, look_up: Lookup) -> float:
    listed = look_up(letters)
    if listed:
        return 0.0 if phones in listed else TAKEN_COST
    return 0.0 if next(iter(model.read(letters)), None) == phones else MISREADING_COST
