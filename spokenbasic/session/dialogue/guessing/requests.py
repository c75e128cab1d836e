"""Splits free words into what is to be done, to which part of the line, and with what."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from spokenbasic.lexicon.numerals import NUMBER_WORD, NUMBER_WORDS
from spokenbasic.recognizer.second_pass.repairs import Correction
from spokenbasic.session.dialogue.guessing.wordings import CUES, PARTS_BY_VERB, WORDINGS, Act

_LONGEST_REQUEST = 24  # words
_LONGEST_CUE = 8
# Within talk, "it's" or "put" alone shows no wish to edit.
_TELLING_PARTS = 3
_TELLING_CUE = re.compile("add|append|remove|delete|get rid|i meant|make (it|that)|there's an extra")
_A_WORD_BEFORE = 0.3
_A_WORD_AFTER = 0.45
_AGAINST_THE_WORDS = 1.5
_ONLY_THE_SPELLING = 0.5
_ENDS_IN_A_SPELLING = re.compile(r"(?<![\w'])[a-z](?: (?:double )?[a-z]){2,}$")
_NEXT_CLAUSE = re.compile(r" (?:and|so|because|but|take|get|delete|remove|inside|in) ")


@dataclass(frozen=True)
class Request:
    act: Act
    old: str = ""
    """Words that point to a part of the line."""
    new: str = ""
    line: str = ""
    """The words of a line's number, if one was named."""
    other: str = ""
    """Words for a second part."""
    cost: float = 0.0
    """Of the words that were passed over."""


_OBJECTION = r"no|nope|nah|sorry|i'm sorry|oops|wait|actually|correction|that's wrong|scratch that|hang on"
_OPENING = re.compile(
    rf"(?:(?:(?P<objection>{_OBJECTION})|oh|okay|so|now|and|well|right|hmm|please|just|also|let's|i think"
    r"|you know what|(?:would|do) you mind"
    r"|(?:can|could|would) (?:you|we)|i(?: want| need|'d like| would like) (?:you )?to|go back and) )*"
)
_CLOSING = re.compile(r"(?: (?:please|thanks|thank you|as well|for me|instead|there|shall we))*$")
_POLITE = re.compile(r"(?<=\w) please(?= )")
_THROUGHOUT = re.compile(r" (?:everywhere|throughout)(?: (?:in |on )?th(?:is|at|e) line)?$")
# Said alone, these show both where they go and that they are no talk.
_OF_A_CLAUSE = re.compile(rf"(?:step|then|else)(?: (?:minus|go ?to|line|point|and|{NUMBER_WORD}))+")


def requests_in(words: str) -> Iterator[Request]:
    """Every way to read the words. Which of them fits the line is found later."""
    said = tuple(words.split())
    if len(said) > _LONGEST_REQUEST:
        return
    # "Make it" would itself be taken for the cue of a correction.
    correction = Correction.within(said[1:])
    if correction and correction.is_whole:
        repaired, _ = min(correction.repairs(), key=lambda repair: repair[1])
        yield from _requests(" ".join((said[0], *repaired)))
    yield from _requests(words)


def _requests(words: str) -> Iterator[Request]:
    opening = _OPENING.match(words)
    assert opening is not None
    said, line = _without_its_line(words[opening.end() :])
    bare = _CLOSING.sub("", said)
    if opening["objection"]:
        yield Request(Act.REPLACE, new=bare, line=line)
    if _OF_A_CLAUSE.fullmatch(bare):
        yield from (Request(act, new=bare, line=line) for act in (Act.REPLACE, Act.APPEND))
    if everywhere := _THROUGHOUT.search(bare):
        each_place = _requests(bare[: everywhere.start()])
        yield from (replace(each, old=f"all {each.old}", line=line) for each in each_place if each.old)
    if spelled := _ENDS_IN_A_SPELLING.search(bare):
        yield Request(Act.REPLACE, new=spelled[0], line=line, cost=_ONLY_THE_SPELLING)
    for old, verb in PARTS_BY_VERB.items():
        if found := re.search(rf"\b(?:{verb}) (.+?)(?: (?:{CUES['NOT']}) .+)?$", bare):
            yield Request(Act.REPLACE, old, found[1], line)
    for text in dict.fromkeys((bare, said, _POLITE.sub("", bare))):
        ends = [len(text), *(clause.start() for clause in _NEXT_CLAUSE.finditer(text))]
        for end, (act, parts) in product(ends, _compiled_wordings()):
            kept, after = text[:end].split(), _A_WORD_AFTER * len(text[end:].split())
            # People give a reason first, so a wording that opens with a cue may start at any word.
            for start in range(1 if isinstance(parts[0], str) else len(kept)):
                if start and len(parts) < _TELLING_PARTS and not _TELLING_CUE.match(" ".join(kept[start:])):
                    continue
                for slots in _fillings(parts, kept[start:]):
                    old, new, other = (slots.get(name, "") for name in ("old", "new", "other"))
                    cost = _A_WORD_BEFORE * start + after * (1 + bool(new))
                    if _goes_against(said, act, old, new):
                        cost += _AGAINST_THE_WORDS + _A_WORD_AFTER * len(old.split())
                    yield Request(act, old, new, line, other, cost)


def _goes_against(said: str, act: Act, old: str, new: str) -> bool:
    """ "Make that twenty five" has one number, and "I want five instead" adds nothing."""
    if act is Act.APPEND:
        return said.endswith(" instead")
    adjoin = bool(old and new) and f"{old} {new}" in said
    return adjoin and {old.split()[-1], new.split()[0]} <= NUMBER_WORDS | {"point"}


def _without_its_line(words: str) -> tuple[str, str]:
    number = rf"{NUMBER_WORD}\b"
    line = rf"line (?:number )?(?P<line>{number}(?: (?:and )?{number})*)"
    for pattern, stand_in in (
        (rf"^(?:in|on) {line} ", ""),
        (rf" (?:in|on|of|from) {line}\b", ""),
        (rf"^{line}(?= (?:should|needs))", "it"),
        (rf"(?<=^change ){line}(?= to )", "it"),
        (rf"(?:(?<=^comment )|(?<=^comment out )){line}", "it"),
    ):
        if found := re.search(pattern, words):
            return words[: found.start()] + stand_in + words[found.end() :], found["line"]
    return words, ""


_Part = re.Pattern[str] | str
"""A cue, or the name of a slot."""


@cache
def _compiled_wordings() -> list[tuple[Act, list[_Part]]]:
    rows = ((act, row.split()) for act, rows in WORDINGS.items() for row in rows.strip().splitlines())
    return [(act, [_compiled(part) for part in row]) for act, row in rows]


def _compiled(part: str) -> _Part:
    if part.startswith("{"):
        return part.strip("{}")
    return re.compile(re.sub("[A-Z]+", lambda name: f"(?:{CUES[name[0]]})", part).replace("_", " "))


def _fillings(parts: Sequence[_Part], words: Sequence[str]) -> Iterator[dict[str, str]]:
    if not parts or not words:
        yield from [] if parts or words else [{}]
        return
    part = parts[0]
    for length in range(1, 1 + (len(words) if isinstance(part, str) else min(len(words), _LONGEST_CUE))):
        taken = " ".join(words[:length])
        if isinstance(part, str):
            yield from (rest | {part: taken} for rest in _fillings(parts[1:], words[length:]))
        elif part.fullmatch(taken):
            yield from _fillings(parts[1:], words[length:])
