"""The named features by which candidates are ranked. Costs are in nats; the rest are counts."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.language import large_features
from spokenbasic.language.evidence import Evidence, FreeWords
from spokenbasic.language.facts import USUAL_COUNTERS, parts_of
from spokenbasic.language.fillers import is_a_known_filler
from spokenbasic.language.meaning import Kind, Meaning
from spokenbasic.language.other_basics import why_not_in_this_basic
from spokenbasic.language.records import Mode
from spokenbasic.language.situation import Situation
from spokenbasic.language.spellings import lead_as_a_word, spellings_in
from spokenbasic.language.usage import spoken_units, spoken_usage, written_units, written_usage
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.likeness import unlikeness_of_words
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.scored import Scored
from spokenbasic.recognizer.tree import SKIPPED, TAKEN_BACK, Node

Features = dict[str, float]
COSTS = (
    "phones",
    "decoder",
    "strain",
    "grammar",
    "price of",
    "rarity of",
    "swaps",
    "semantic",
    "wording",
    "large phones",
    "large pieces",
)
"""How the names begin of the features that must never count in a candidate's favour."""

# A decoder that has lost its place in a long line is off by far more, so the rest is weighed apart.
_PLAUSIBLE_DECODER_COST = 10.0
_ORDINARY_WORD = 10.0  # nats under the word model
_USUAL_WORD = 6.0  # the same, after the word before it
_USUAL_UNIT = 1.2  # nats under the trigrams
# Few examples have any one rule or intent. A small feature keeps its weight near that of them all.
_PARTICULAR = 0.3
_UNLIKELY = 3.5  # nats, for that class of the semantic filter
_LIBERTIES = ("price of skipped", "rarity of skipped", "price of taken back", "swaps", "text without quotes")
_OF_LINE_NUMBERS = ("line_number", "target")
_KINDS_OF_WORD: dict[str | None, str] = {Slot.WORD: "text", SKIPPED: "skipped", TAKEN_BACK: "taken back"}
_TALK_IN_MODE = {
    Mode.NUMBER_REPLY: "talk at a reply",
    Mode.KEY_REPLY: "talk at a reply",
    Mode.CONFIRMATION: "talk at a reply",
    Mode.ASLEEP: "talk where few phrases count",
    Mode.RUNNING: "talk where few phrases count",
}


def of_reading(scored: Scored, evidence: Evidence) -> Features:
    reading, situation = scored.reading, evidence.situation
    path = reading.node.path()
    found: Counter[str] = Counter()
    for name, value in (*_of_words(path, situation), *_of_semantics(scored, situation)):
        found[name] += value  # type: ignore[assignment]
    of_slots = sum(node.misfit for node in path if node.slot in (Slot.WORD, Slot.NAME))
    by_decoder = _by_decoder(scored, evidence) if evidence.free else {"strain": reading.strain}
    is_as_heard = bool(by_decoder.get("the decoder's words")) and not any(found[name] for name in _LIBERTIES)
    return {
        "word for word": is_as_heard and not reading.unfinished,
        "phones": reading.acoustic_cost - of_slots,
        "phones in open slots": of_slots,
        "grammar": reading.draft.rule_cost,
        **found,
        **(_of_usage(scored, situation) if situation.takes_requests else {}),
        **by_decoder,
        **large_features.of_reading(scored, evidence),
    }


def _of_usage(scored: Scored, situation: Situation) -> Features:
    """Of English lines. Edits and commands have the model of requests instead."""
    reading = scored.reading
    is_row = situation.context.unnumbered or not (reading.unfinished or reading.text[:1].isdigit())
    spoken = spoken_units(((node.word, node.slot) for node in reading.node.path()), is_row)
    if not reading.unfinished and not situation.is_stored(reading.text):
        return {}
    lines = () if reading.unfinished else reading.text.split("\n")
    return {
        "spoken usage": spoken_usage().cost(spoken, not reading.unfinished) - _USUAL_UNIT * len(spoken),
        "written usage": sum(
            written_usage().cost(units) - _USUAL_UNIT * len(units) for units in map(written_units, lines)
        ),
    }


def _by_decoder(scored: Scored, evidence: Evidence) -> Features:
    behind = scored.decoder_cost - evidence.decoder_doubt
    of_names = max(0.0, min(scored.of_names, behind))
    return {
        "decoder": min(behind - of_names, _PLAUSIBLE_DECODER_COST),
        "decoder, far off": max(0.0, behind - of_names - _PLAUSIBLE_DECODER_COST),
        "decoder on names": of_names,
        "the decoder's words": behind <= 0,
    }


def _of_words(path: list[Node], situation: Situation) -> Iterator[tuple[str, float]]:
    for node, following in zip(path, [*path[1:], None], strict=True):
        yield from (("words", node.slot != TAKEN_BACK), ("words of code", node.slot is None))
        if node.slot == Slot.NAME:
            # A name is new only once in a line.
            is_new = node is next(each for each in path if (each.word, each.slot) == (node.word, node.slot))
            yield from (("new names", is_new), ("rarity of names", node.price.rarity * is_new))
            yield "invented names", is_new and not all(map(pronunciations, node.word.lower().split()))
        elif kind := _KINDS_OF_WORD.get(node.slot):
            yield from ((f"price of {kind}", node.price.fixed), (f"rarity of {kind}", node.price.rarity))
        else:
            yield "swaps", node.price.fixed
        if node.slot == SKIPPED:
            yield "skipped, and no known filler", not is_a_known_filler(node.word)
            yield "skipped at the end", following is None
        elif node.slot == TAKEN_BACK:
            yield "taken back in text", following is not None and following.slot == Slot.WORD
        elif node.slot == Slot.WORD and situation.is_basic:
            yield "text without quotes", "bare_text" in situation.task.rules_at(node.position)


def _of_semantics(scored: Scored, situation: Situation) -> Iterator[tuple[str, float]]:
    for role, behind in scored.reading.draft.doubts:
        if role in _OF_LINE_NUMBERS:
            yield "odd line number", behind
        else:
            yield from (("semantic doubt", behind > 1), ("semantic doubt, in nats", behind))
            yield f"doubt: {role}", _PARTICULAR * behind / _UNLIKELY
    if situation.is_basic:
        spellings = spellings_in(scored.reading, situation)
        yield "spelled word", sum(lead_as_a_word(each.letters, situation) for each in spellings)


def of_meaning(meaning: Meaning, situation: Situation) -> Features:
    found: Features = {meaning.kind: 1, "turned down": meaning.text == situation.context.repeated}
    if meaning.kind is Kind.STATEMENT and situation.context.auto_number:
        found = {Kind.LINE: 1}
    if situation.context.unnumbered:
        found |= situation.features_of_a_row(meaning)
    if meaning.is_dictated:
        return found | _of_names(meaning.text, situation) | _of_overwriting(meaning, situation)
    found[f"intent: {_name_of(meaning.intent)}"] = _PARTICULAR
    if meaning.kind is Kind.EDIT:
        found["cannot be made"] = not meaning.changes and bool(situation.document.lines)
    if isinstance(change := meaning.intent, steering.Change) and change.old != change.new:
        # Whoever mends a misheard word says one that sounds like it.
        old, new = (piece.words.lower().split() for piece in (change.old, change.new))
        if old and new and all(word.isascii() and word.isalpha() for word in (*old, *new)):
            found["like the old piece"] = 1 - unlikeness_of_words(old, new)
    return found


def _name_of(intent: Instruction | None) -> str:
    return (isinstance(intent, BasicLine) and intent.command_name) or type(intent).__name__


def of_beginning(text: str, situation: Situation) -> Features:
    """Stopping short must not dodge what would be said of a line's names."""
    is_a_line = text[:1].isdigit() or situation.context.unnumbered
    return {"unfinished": 1} | (_of_names(text, situation) if is_a_line else {})


def _of_names(text: str, situation: Situation) -> Features:
    if situation.semantics is None:
        return {}
    facts, line = situation.semantics.facts, situation.facts_of(text.rpartition("\n")[2])
    new = set(line.mentioned) - facts.mentioned.keys() - set(USUAL_COUNTERS)
    unset = len(situation.unmentioned(text))
    return {
        "new letters": sum(len(name.rstrip("$%")) < 3 for name in new),
        "reads a new name": unset,
        "reads a new name among known ones": unset * situation.knows_its_names,
    }


def _of_overwriting(meaning: Meaning, situation: Situation) -> Features:
    """A line that is said again to mend it begins as it did before."""
    if situation.context.unnumbered:  # a row moves the others down
        return {}
    lines, changes = situation.document.lines, meaning.changes or {}
    pairs = [(lines[number], line or "") for number, line in changes.items() if number in lines]
    unlike = sum(parts_of(old).split()[1:2] != parts_of(new).split()[1:2] for old, new in pairs)
    return {"overwrites an unlike line": unlike}


def of_free_words(free: FreeWords, evidence: Evidence) -> Features:
    """What fits no words well, such as another language, is still no worse than a string of phones."""
    return {
        "free: phones": min(free.phones_cost, evidence.phones),
        "free: phones, far off": math.log1p(max(0.0, free.phones_cost - evidence.phones)),
        "free: decoder": free.decoder_cost - evidence.decoder_doubt,
        "free: rarity": sum(max(0.0, word_model.cost(word) - _ORDINARY_WORD) for word in free.words),
    } | large_features.of_free_words(free, evidence)


def of_talk(free: FreeWords | None, evidence: Evidence) -> Features:
    situation = evidence.situation
    in_mode = "talk" if situation.takes_lines else _TALK_IN_MODE.get(situation.context.mode, "talk")
    found = {in_mode: 1, "talk: front end's doubt": math.log1p(evidence.front_end_doubt)}
    if free is None:
        return found | {"talk: phones heard": evidence.phones}
    found["asks for another BASIC"] = situation.takes_lines and bool(
        why_not_in_this_basic(" ".join(free.words))
    )
    if situation.context.mode is Mode.NUMBER_REPLY:
        found |= {
            "talk: has a number": _has_a_plain_number(free.words),
            "talk: reply's words": len(free.words),
        }
    if situation.takes_lines:
        found |= {"talk: words": len(free.words), "talk: unlike prose": _unlike_prose(free.words)}
    return found | of_free_words(free, evidence)


def _has_a_plain_number(words: Words) -> bool:
    """As "two thirds" and "five grand" have not."""
    stems = (word.removesuffix("s") for word in words)
    return not NUMBER_WORDS.isdisjoint(words) and word_classes().quantity.isdisjoint(stems)


def _unlike_prose(words: Words) -> float:
    return sum(
        word_model.cost(word, last) - _USUAL_WORD for last, word in pairwise((word_model.START, *words))
    )


def of_silence(evidence: Evidence) -> Features:
    silence = evidence.silence
    return {
        "silence": 1,
        "silence: phones heard": evidence.phones,
        "silence: phones": silence.phones_cost,
        "silence: decoder": silence.decoder_cost - evidence.decoder_doubt,
    } | large_features.of_silence(evidence)
