""" "Make it five" says what is to come, but not what is to go. This finds the edit that it probably is."""

import re

from spokenbasic.acoustic.pieces import Words
from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.recognizer.script import script_for
from spokenbasic.recognizer.situation import Situation

_NEW_VALUE = re.compile(
    r"(?:(?:no|sorry|oops|oh|actually) )*"
    r"(?:i meant?|make (?:it|that)|change (?:it|that) to|(?:it|that) (?:should|ought to|needs to) be) "
    r"(?:an? (?!hundred|thousand|million))?(?P<value>.+?)(?: instead| please)?"
)
_NUMBERS = (TokenKind.NUMBER, TokenKind.LINE_NUMBER)


def as_a_change(words: Words, situation: Situation) -> Words | None:
    """The same words with the current line's last number, or its last letter, named as the piece to go."""
    found = _NEW_VALUE.fullmatch(" ".join(words))
    if found is None or situation.semantics is None:
        return None
    value = found["value"].split()
    new = tokenize(situation.understand(["print", *value]) or "")[1:]
    line = tokenize(situation.semantics.facts.current_line)[1:]
    alike = [token for token in line if len(new) == 1 and _are_alike(token, new[0])]
    said = alike and script_for(f"PRINT {alike[-1].text}", situation)
    return ("change", *said.split()[1:], "to", *value) if said else None


def _are_alike(old: Token, new: Token) -> bool:
    are_letters = all(each.kind is TokenKind.NAME and len(each.text) == 1 for each in (old, new))
    return old.text != new.text and (are_letters or (old.kind in _NUMBERS and new.kind in _NUMBERS))
