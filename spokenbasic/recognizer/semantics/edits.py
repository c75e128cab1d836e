"""Ranks a whole edit by the line that it would leave."""

import re

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.recognizer.facts import TEXT_WORD, facts_of, parts_of
from spokenbasic.recognizer.semantics.plain_words import is_common
from spokenbasic.recognizer.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    UNLIKELY,
    Expectations,
    Likelihood,
)

_EDIT = re.compile(
    r"(?:CHANGE|REMOVE|INSERT .+ (?:AFTER|BEFORE)) (?P<old>.+?)(?: TO (?P<new>.+?))?(?: IN (?P<line>\d+))?"
)
_ADDITION = re.compile(r"INSERT (?P<new>.+) (?:AFTER|BEFORE) ")
# These say what is to be done to the old piece: "make the seven negative".
_MANNER = re.compile(
    r"NEGATIVE|POSITIVE|PLURAL|SINGULAR|BIGGER|SMALLER|(?:ALL )?(?:ONE|1|TWO|2) ?WORDS?"
    r"|IN ?(?:QUOTES|BRACKETS|PARENTHESES|CAPITALS)|(?:UPPER|LOWER) ?CASE"
)
_COUNTED_MARKS = re.compile(
    r"(?:[2-5]|TWO|THREE|FOUR|FIVE) ?(?:DOTS|STARS|SPACES|ZEROE?S|[!?*]|EXCLAMATION \w+)"
)
_TO_OR_FOR = re.compile(r"[24] [A-Z']*[A-RT-Z]\b(?!')")
_TO_ITSELF = re.compile(r"(?:CHANGE|RENAME) (.+) TO \1(?: IN \d+| EVERYWHERE)?")
_LONE_LETTER = re.compile(r"(?<![A-Z'])[B-HJ-Z](?![A-Z]|'S)")
_OF_CODE = re.compile(r"[\^*<=>]|[A-Z]\d|\bRND\b")
_NAME_OF_A_SIGN = re.compile(r"\w (PLUS|MINUS|TIMES|EQUALS)\b")
_SOUND_LIKE_WORDS = ("1", "2", "4", "8")
_DIGIT = re.compile(r"\d")
_PLAIN_WORDS = re.compile(r"[A-Z']+( [A-Z']+)*")


def editing(facts: Expectations, text: str, before: str) -> Likelihood:
    """Whoever mends a misheard word says one that sounds like it, and the old one is what is expected."""
    return IMPROBABLE if _TO_ITSELF.fullmatch(text) else LIKELY


def loose_edit(facts: Expectations, text: str, before: str) -> Likelihood:
    found = _EDIT.fullmatch(text)
    if found and _MANNER.fullmatch(found["new"] or ""):
        return EXCLUDED
    line = _line_meant(facts, found) if found else facts.current_line
    return LIKELY if line and (not found or parts_of(found["old"]) in parts_of(line)) else EXCLUDED


def edit(facts: Expectations, text: str, before: str) -> Likelihood:
    """The piece must stand in the very line that is named."""
    if text.startswith("APPEND ") and facts.current_line.endswith('"'):
        new = text.removeprefix("APPEND ")
        return EXCLUDED if _TO_OR_FOR.match(new) or _COUNTED_MARKS.fullmatch(new) else LIKELY
    found = _EDIT.fullmatch(text)
    if not found or not facts.lines:
        return LIKELY
    added = _ADDITION.match(text)
    if _COUNTED_MARKS.fullmatch(added["new"] if added else found["new"] or ""):
        return EXCLUDED
    if text.endswith(" EVERYWHERE"):
        # In "change all done to finished", the "all" may be a word of the line.
        pieces = (parts_of(f"{word} {found['old']}") for word in ("ALL", "EVERY"))
        return UNLIKELY if any(piece in parts_of(facts.current_line) for piece in pieces) else LIKELY
    line = _line_meant(facts, found)
    if parts_of(found["old"]) not in parts_of(line):
        return UNLIKELY
    if added:
        return _addition(added["new"]) if _is_text(found["old"], line) else LIKELY
    return _replacement(facts, found["new"], found["old"], line) if found["new"] else LIKELY


def surprise_in_text(facts: Expectations, text: str) -> float:
    """Nats by which an edit's new words are rarer between their neighbours than they are alone."""
    found = _EDIT.fullmatch(text)
    if not found or not _PLAIN_WORDS.fullmatch(new := (found["new"] or "").strip('"')):
        return 0.0
    old, line = found["old"].strip('"'), _line_meant(facts, found)
    around = re.search(rf"(?:([A-Z']+) )?\b{re.escape(old)}\b(?: ([A-Z']+))?", line.upper())
    if not around or not _is_text(old, line):
        return 0.0
    words, start = new.lower().split(), word_model.START
    previous, following = (word and word.lower() for word in around.groups())
    surprise = word_model.cost(words[0], previous or start) - word_model.cost(words[0], start)
    return surprise + (word_model.cost(following, words[-1]) - word_model.cost(following) if following else 0)


def _line_meant(facts: Expectations, found: re.Match[str]) -> str:
    return facts.lines.get(int(found["line"]), "") if found["line"] else facts.current_line


def _addition(new: str) -> Likelihood:
    """Beside a word of a string, "over" is no division, and "for your order" has no 4."""
    if _TO_OR_FOR.match(new):
        return EXCLUDED
    if new == "/" or _OF_CODE.search(new):
        return IMPROBABLE
    return UNLIKELY if re.match(r"[124]( [A-Z]|$)", new) else LIKELY


def _replacement(facts: Expectations, new: str, old: str, line: str) -> Likelihood:
    """ "Change is to yes" brings no S into a string, nor "change rate to paid" a K or an 8 into the code."""
    if old in facts_of(line).assigned and parts_of(line).split().count(old) == 1 and not new[0].isalpha():
        return IMPROBABLE
    in_text = _is_text(old, line)
    if not in_text and '"' not in new and _NAME_OF_A_SIGN.search(new):
        return IMPROBABLE
    if in_text and new.startswith(")") and "(" not in line:
        return IMPROBABLE
    if _LONE_LETTER.search(old) or not TEXT_WORD.search(old):
        return LIKELY
    has_letters = _LONE_LETTER.search(new) or any(
        len(each) == 2 and not is_common(each) for each in new.split()
    )
    if in_text and (has_letters or _OF_CODE.search(new)):
        return IMPROBABLE if len(facts_of(line).text_words) > 1 or not has_letters else UNLIKELY
    if in_text and (_DIGIT.fullmatch(new) or not all(map(_is_spelled_as_text, new.strip('"').split()))):
        return UNLIKELY
    is_new_letter = not set(_LONE_LETTER.findall(new)) <= facts.mentioned.keys()
    return UNLIKELY if facts.keeps_to_words and is_new_letter else LIKELY


def _is_spelled_as_text(word: str) -> bool:
    """Two words can pass for a name, as "big wide" does, and "won" for a number."""
    is_glued = word.isalpha() and not pronunciations(word) and bool(compound_parts(word.lower()))
    return not is_glued and word not in _SOUND_LIKE_WORDS


def _is_text(piece: str, line: str) -> bool:
    """Whether it has words, and they stand only in the line's strings or remark."""
    words, facts = set(TEXT_WORD.findall(piece)), facts_of(line)
    return bool(words) and words <= set(facts.text_words) - set(facts.mentioned)
