"""Which runs of phones sound like a word: the phone typewriter's language model."""

from functools import cache

from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon.tables import read_table, unpack_costs
from spokenbasic.resources import LEXICONS


@cache
def phone_trigram(lang: str) -> Floats:
    """Read-only costs in nats: `[a, b, c]` is phone c after a and b, indexed as `PHONE_SETS[lang]`.

    Index 0 is the word boundary, so a word starts at `[0, 0, first]` and ends at `[a, b, 0]`.
    """
    costs = unpack_costs(read_table(LEXICONS / lang / "phone-trigram.npz")["costs"])
    costs.flags.writeable = False
    return costs
