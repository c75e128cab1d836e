"""People answer "yes please" and "heads" where a program wants Y and H. This finds which they mean."""

import re
from collections.abc import Sequence, Set

from spokenbasic.lexicon.word_classes import word_classes

_YES = re.compile(
    r"(?:YES|YEAH|YEP|YUP|SURE|OF COURSE|CERTAINLY|ABSOLUTELY|DEFINITELY)\b|(?:Y|OK|OKAY|ALL ?RIGHT)$"
)
_NO = re.compile(r"(?:NO|NOPE|NAH|NOT (?:NOW|REALLY|TODAY|YET))\b(?! (?:IDEA|ONE|CLUE|1)\b)|N$")
_OPENING = re.compile(r"^(?:(?:OH|WELL|SO|OKAY|OK),? )+(?=\w)")
_NEGATION = re.compile(r"\b(?:NOT|NO|NEVER)\b|N'T\b")
_SPELLED = re.compile(r"[A-Z](?: [A-Z])+")
_WORD = re.compile(r"[A-Z0-9']+")
_DIRECTIONS = frozenset({"NORTH", "SOUTH", "EAST", "WEST", "UP", "DOWN", "LEFT", "RIGHT"})


def as_meant(reply: str, expected: Sequence[str], named: Set[str] | None) -> str:
    """`named` are the words of the program's strings. It is None where a reply is free text."""
    choices = {choice.upper(): choice for choice in expected}
    said = reply.upper()
    if said in choices:
        return reply
    if _SPELLED.fullmatch(said):
        return choices.get(word := said.replace(" ", ""), word)
    meant = _yes_or_no(_OPENING.sub("", said), choices.keys(), named is not None)
    if meant is None and named is not None and not _NEGATION.search(said):
        meant = _only_one_named(_WORD.findall(said), choices.keys(), named)
    return choices[meant] if meant else reply


def _yes_or_no(said: str, choices: Set[str], is_a_choice: bool) -> str | None:
    """In free text, "no more heroes" is no plain no."""
    if not is_a_choice and not word_classes().manners.issuperset(said.lower().split()[1:]):
        return None
    for pattern, forms in ((_YES, ("YES", "Y")), (_NO, ("NO", "N"))):
        # Among N, S, E and W, the N is no "no".
        if pattern.match(said) and not {"S", "E", "W"} <= choices:
            return next((form for form in forms if form in choices), None)
    return None


def _only_one_named(words: list[str], choices: Set[str], named: Set[str]) -> str | None:
    # "A" and "I" are letters only at the end.
    words = [word for at, word in enumerate(words, 1) if word not in ("A", "I") or at == len(words)]
    found = {choice for choice in choices if f" {choice} " in f" {' '.join(words)} "}
    classes = word_classes()
    telling = (word for word in words if word.lower() not in classes.function | classes.manners)
    by_initial = {word[0] for word in telling if word in named} | {
        word[0] for word in words if word in _DIRECTIONS
    }
    found = found or (by_initial & choices)
    return found.pop() if len(found) == 1 else None
