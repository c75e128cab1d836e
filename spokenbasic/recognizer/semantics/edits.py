"""Ranks a whole edit by the line that it would leave."""

import re

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.likeness import unlikeness_of_words
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.recognizer.facts import TEXT_WORD, facts_of, parts_of
from spokenbasic.recognizer.semantics.edit_parts import EditParts, edit_parts
from spokenbasic.recognizer.semantics.plain_words import is_common
from spokenbasic.recognizer.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    UNLIKELY,
    Expectations,
    Likelihood,
)
from spokenbasic.recognizer.semantics.texts import ENDS_IN_PERIOD, NAME_OF_A_MARK

# These say what is to be done to the old piece: "make the seven negative".
_MANNER = re.compile(
    r"NEGATIVE|POSITIVE|PLURAL|SINGULAR|BIGGER|SMALLER|(?:ALL )?(?:ONE|1|TWO|2) ?WORDS?"
    r"|IN ?(?:QUOTES|BRACKETS|PARENTHESES|CAPITALS)|(?:UPPER|LOWER) ?CASE|(?:A ?)?STRING ?(?:VARIABLE)?"
)
_COUNTED_MARKS = re.compile(
    r"(?:[2-5]|TWO|THREE|FOUR|FIVE) ?(?:DOTS|STARS|SPACES|ZEROE?S|[!?*]|EXCLAMATION \w+)"
)
# These tell of the new words, and are not among them: "lose with one o". Refused here, such an edit
# reaches the REPL's guesser, which strips them.
_DESCRIPTION = re.compile(
    r"^THE ?(?:[23]|TWO|THREE) ?WORDS|\w ?WITH ?(?:AN?|ONE|TWO|[12]) ?[B-Z](?:'S)?$|\w AS IN \w"
)
_TO_OR_FOR = re.compile(r"[24] [A-Z']*[A-RT-Z]\b(?!')")
_TO_ITSELF = re.compile(r"(?:CHANGE|RENAME) (.+) TO \1(?: IN \d+| EVERYWHERE)?")
_LONE_LETTER = re.compile(r"(?<![A-Z'])[B-HJ-Z](?![A-Z]|'S)")
_OF_CODE = re.compile(r"[\^*<=>]|[A-Z]\d|\bRND\b")
_NAME_OF_A_SIGN = re.compile(r"\w (PLUS|MINUS|TIMES|EQUALS)\b")
_SAID_AS_WORDS = ("/", "(")  # "over", "open"
_OVER_OR_BY = re.compile(r"(?<![A-Z\d])/|/(?![A-Z\d])")
_SOUND_LIKE_WORDS = ("1", "2", "4", "8")
_LIKE_A_WORD = re.compile(r"[124]( [A-Z]|$)")
_DIGIT = re.compile(r"\d")
_PLAIN_WORDS = re.compile(r"[A-Z']+( [A-Z']+)*")


def editing(facts: Expectations, text: str, before: str) -> Likelihood:
    """Whoever mends a misheard word says one that sounds like it, and the old one is what is expected."""
    return IMPROBABLE if _TO_ITSELF.fullmatch(text) else LIKELY


def loose_edit(facts: Expectations, text: str, before: str) -> Likelihood:
    parts = edit_parts(facts, text)
    if not parts:
        return LIKELY if facts.current_line else EXCLUDED
    # "Make n a string" asks for N$.
    is_a_type = parts.new == "A$" and parts.new not in facts.mentioned and not parts.old.endswith("$")
    is_a_manner = parts.kind == "CHANGE" and (is_a_type or _MANNER.fullmatch(parts.new))
    return LIKELY if parts.line and parts.fits_its_line and not is_a_manner else EXCLUDED


def edit(facts: Expectations, text: str, before: str) -> Likelihood:
    """The piece must stand in the very line that is named."""
    parts = edit_parts(facts, text)
    if not parts or not facts.lines:
        return LIKELY
    if _COUNTED_MARKS.fullmatch(parts.new) and (parts.old or parts.is_in_text):
        return EXCLUDED
    if parts.kind == "CHANGE" and _DESCRIPTION.search(parts.new):
        return EXCLUDED
    if text.endswith(" EVERYWHERE"):
        # In "change all done to finished", the "all" may be a word of the line.
        pieces = (parts_of(f"{word} {parts.old}") for word in ("ALL", "EVERY"))
        return UNLIKELY if any(piece in parts_of(facts.current_line) for piece in pieces) else LIKELY
    if not parts.fits_its_line:
        return UNLIKELY
    if " " in parts.new and NAME_OF_A_MARK.search(parts.new):
        return IMPROBABLE
    if ENDS_IN_PERIOD.search(parts.new) and not ENDS_IN_PERIOD.search(f" {parts.old}"):
        return UNLIKELY
    if parts.kind == "CHANGE":
        return _replacement(facts, parts) if parts.new else LIKELY
    return _addition_to_text(facts, parts.new) if parts.new and parts.is_in_text else LIKELY


def run_of_words(facts: Expectations, words: str, before: str) -> Likelihood:
    """Some wordings give the new piece before the old, and then any text in the line will do."""
    parts = edit_parts(facts, before + words)
    is_for_text = parts.is_in_text if parts else bool(facts_of(facts.current_line).text_words)
    return LIKELY if is_for_text else EXCLUDED


def surprise_in_text(parts: EditParts) -> float:
    """Nats by which an edit's new words are rarer between their neighbours than they are alone."""
    if not (_PLAIN_WORDS.fullmatch(new := parts.new.strip('"')) and parts.is_in_text):
        return 0.0
    words, start = new.lower().split(), word_model.START
    previous, following = (word and word.lower() for word in parts.neighbours())
    surprise = word_model.cost(words[0], previous or start) - word_model.cost(words[0], start)
    return surprise + (word_model.cost(following, words[-1]) - word_model.cost(following) if following else 0)


def likeness_of_pieces(parts: EditParts) -> float:
    """From 0 to 1: how much a CHANGE's new words sound like the old, as they do if those were misheard."""
    if parts.kind != "CHANGE":
        return 0.0
    old, new = parts.old.strip('"'), parts.new.strip('"')
    if old == new or not (_PLAIN_WORDS.fullmatch(old) and _PLAIN_WORDS.fullmatch(new)):
        return 0.0
    return 1 - unlikeness_of_words(old.lower().split(), new.lower().split())


def _addition_to_text(facts: Expectations, new: str) -> Likelihood:
    """There "over" is no division, "you" is no U, and "for your order" has no 4."""
    if _TO_OR_FOR.match(new):
        return EXCLUDED
    if _OVER_OR_BY.search(new) or _OF_CODE.search(new):
        return IMPROBABLE
    has_letters = not set(_LONE_LETTER.findall(new)) <= facts.mentioned.keys()
    return UNLIKELY if has_letters or _LIKE_A_WORD.match(new) else LIKELY


def _replacement(facts: Expectations, parts: EditParts) -> Likelihood:
    """ "Change is to yes" brings no S into a string, nor "change rate to paid" a K or an 8 into the code."""
    line, old, new, in_text = parts.line, parts.old, parts.new, parts.is_in_text
    if old in facts_of(line).assigned and parts_of(line).split().count(old) == 1 and not new[0].isalpha():
        return IMPROBABLE
    if not in_text and '"' not in new and _NAME_OF_A_SIGN.search(new):
        return IMPROBABLE
    if in_text and (new in _SAID_AS_WORDS or (new.startswith(")") and "(" not in line)):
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
