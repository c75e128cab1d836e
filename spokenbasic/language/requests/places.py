"""The places in a line that some words can mean: said outright, misheard, or pointed at."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenbasic.editor.pieces import Occurrence
from spokenbasic.language.requests.anatomy import KEYWORD_OF_ROLE, Anatomy, Run
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.utterance import Utterance
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.likeness import phone_unlikeness
from spokenbasic.lexicon.numerals import cardinal

_MOST_UNLIKE = 0.4
_MOST_ALIKE = 6  # places of one line for the same words
_MOST_PLACES = 160
_RANK_REACH = 3  # words
_UNSPOKEN = frozenset({"quote", "open", "close", "mark", "suffix", "separator"})
_SOUNDED = frozenset({"word", "name", "number", "numeral", "jump", "keyword"})


class _Found(NamedTuple):
    start: int
    end: int
    how: str
    run: Run
    detail: str = ""
    columns: tuple[int, int] | None = None
    """If the place is not just those units."""


def place_mentions(scene: Scene) -> list[Mention]:
    utterance, mentions = scene.utterance, list[Mention]()
    for number in [*scene.in_focus, *scene.others]:
        line = scene.anatomy(number)
        said, pointed_at = [*_said(utterance, line), *_coloured(scene, number)], _pointed_at(utterance, line)
        if number in scene.in_focus:
            found = [*said, *_misheard(utterance, line, said), *pointed_at]
            found += [*_letters(utterance, line), *_spaces(utterance, line), *_halves(utterance, line)]
        else:
            found = [*said, *(each for each in pointed_at if each.detail in KEYWORD_OF_ROLE)]
        alike = defaultdict(list)
        for each in dict.fromkeys([*found, *_values_after(line, said)]):
            alike[each.start, each.end, each.how, each.detail].append(each)
        for group in alike.values():
            group.sort(key=lambda each: (each.run, each.columns))
            kept = sorted({*range(len(group))[: _MOST_ALIKE - 1], len(group) - 1})
            mentions += [_mention(scene, number, group, index, said) for index in kept]
        if len(mentions) >= _MOST_PLACES:
            break
    return mentions


def _mention(scene: Scene, number: int, group: list[_Found], index: int, said: list[_Found]) -> Mention:
    utterance, line, found = scene.utterance, scene.anatomy(number), group[index]
    start, end, how, run, detail, columns = found
    first, last = line.units[run.first], line.units[run.last]
    kind = how if columns else line.kind_of(run)
    is_part = any(each.start <= start and end <= each.end and _is_within(run, each.run) for each in said)
    features = [
        *utterance.surroundings(start, end),
        f"how:{how}",
        f"how:{how} {detail}",
        f"kind:{how} {kind}",
        f"words~{how} {utterance.shapes[start] if end - start == 1 else min(end - start, 4)}",
        f"part:{how} {is_part}",
        *(f"{how} left~{name}" for name in utterance.classes[start - 1]),
        *_ranking(utterance, found, index, len(group)),
    ]
    if end - start == 1 and utterance.shapes[start] != "plain":
        features.append(f"word:{how} {utterance.tokens[start]}")
    beside = (run.first, run.last) if columns and how == "letter" else (run.first - 1, run.last + 1)
    for side, at in zip(("before", "after"), beside, strict=True):
        if line.kind_at(at) in _SOUNDED and utterance.is_said_outside(line.texts[at], start, end):
            features.append(f"{side} is said:{how}")
    if how == "said":
        rarity = sum(word_model.cost(word) for word in utterance.words[start:end])
        features.append(f"rarity:{min(int(rarity // 3), 5)}")
    if len(group) > 1 and utterance.has_class("quotes"):
        features.append(f"quotes are said:{bool(first.prose)}")
    in_prose = bool(first.prose) and first.prose == last.prose
    place = Occurrence(*(columns or (first.start, last.end)), in_prose or how == "space")
    return Mention(start, end, features, number, place, run, kind, how)


def _is_within(run: Run, other: Run) -> bool:
    return other != run and other.first <= run.first and run.last <= other.last


def _ranking(utterance: Utterance, found: _Found, index: int, count: int) -> list[str]:
    ranks = [atom for atom in utterance.of_kind("rank") if 0 <= found.start - atom.end < _RANK_REACH]
    if ranks:
        nearest = max(ranks, key=lambda atom: (atom.end, -atom.start))
        return [f"rank agrees:{int(nearest.text) in (index + 1, index - count)}"]
    which = "only" if count == 1 else "last" if index == count - 1 else "middle" if index else "first"
    return [f"which:{which}", f"which:{found.how} {which}"]


def _said(utterance: Utterance, line: Anatomy) -> Iterator[_Found]:
    """Runs of units that the words write. Brackets, quotes and marks within them may go unspoken."""
    for atom in utterance.written:
        text = _as_written(atom.text)
        offset = line.letters.find(text)
        while offset >= 0:
            if (first := line.unit_at.get(offset)) is not None:
                for end, reached, skipped in _continued(utterance, line, atom.end, offset + len(text)):
                    run = Run(first, reached - 1)
                    if line.is_whole(run):
                        yield _Found(atom.start, end, "said", run, "in part" * skipped)
                    if closed := _closed(line, run):
                        yield _Found(atom.start, end, "said", closed, "unclosed")
            offset = line.letters.find(text, offset + 1)


def _coloured(scene: Scene, number: int) -> Iterator[_Found]:
    line = scene.anatomy(number)
    for atom in scene.utterance.of_kind("colour"):
        for run in line.regions.get("colour", []):
            if line.texts[run.first : run.last + 1] == [scene.colour_in(number, run, atom.text)]:
                yield _Found(atom.start, atom.end, "said", run, "colour")


def _continued(utterance: Utterance, line: Anatomy, at: int, offset: int) -> Iterator[tuple[int, int, bool]]:
    """The word and the unit that a match can stop before, and whether it has passed over any unit."""
    waiting, seen = [(at, offset, False)], set()
    while waiting:
        at, offset, skipped = waiting.pop(0)
        if (at, offset) in seen:
            continue
        seen.add((at, offset))
        starts = [offset]
        if (unit := line.unit_at.get(offset)) is not None:
            yield at, unit, skipped
            while line.kind_at(unit) in _UNSPOKEN and len(starts) < 3:
                starts.append(line.offsets[unit := unit + 1])
        for atom in utterance.written_from[at]:
            text = _as_written(atom.text)
            fitting = (start for start in starts if line.letters.startswith(text, start))
            waiting += [(atom.end, start + len(text), skipped or start > offset) for start in fitting]


def writes(utterance: Utterance, start: int, end: int, text: Anatomy) -> bool:
    """Whether each of the words stands for a part of the text, and no word of the text is left unsaid."""
    stops = (unit for at, unit, _ in _continued(utterance, text, start, 0) if at == end)
    return any(all(each.kind in _UNSPOKEN for each in text.units[unit:]) for unit in stops)


def _as_written(text: str) -> str:
    return text[1:] if text.startswith("0.") else text


def _closed(line: Anatomy, run: Run) -> Run | None:
    """With the suffix, quote or bracket that a speaker leaves off its end."""
    kinds = [unit.kind for unit in line.units[run.first : run.last + 1]]
    following, longer = line.kind_at(run.last + 1), Run(run.first, run.last + 1)
    is_open = kinds.count("open") > kinds.count("close") if following == "close" else kinds.count("quote") % 2
    is_left_off = following == "suffix" or (following in ("close", "quote") and is_open)
    return longer if is_left_off and line.is_whole(longer) else None


def _misheard(utterance: Utterance, line: Anatomy, said: list[_Found]) -> Iterator[_Found]:
    words, exact = utterance.words, {(each.start, each.run.first) for each in said}
    sounded = [(at, unit.text.lower()) for at, unit in enumerate(line.units) if unit.kind in _SOUNDED]
    for start in range(len(words)):
        for at, written in sounded:
            if (start, at) in exact:
                continue
            for end in range(start + 1, min(start + 1 + (len(written) > 4), len(words)) + 1):
                if (unlike := unlikeness(words[start:end], written)) <= _MOST_UNLIKE:
                    run = Run(at, at + (line.kind_at(at + 1) == "suffix"))
                    yield _Found(start, end, "sound", run, f"{round(unlike * 8)}")


@lru_cache(maxsize=1 << 16)
def unlikeness(words: tuple[str, ...], written: str) -> float:
    """From 0 to 1, by sound or by spelling, whichever is nearer."""
    heard, meant = sum(map(_phones, words), ()), _phones(written)
    by_spelling = Levenshtein.normalized_distance("".join(words), written) if len(written) > 3 else 1.0
    is_comparable = heard and meant and abs(len(heard) - len(meant)) < 3
    return min(by_spelling, phone_unlikeness(heard, meant)) if is_comparable else by_spelling


@lru_cache(maxsize=4096)
def _phones(word: str) -> Phones:
    words = cardinal(int(word)) if word.isascii() and word.isdigit() and len(word) < 7 else (word,)
    return tuple(phone for each in words for phones in pronunciations(each)[:1] for phone in phones)


def _pointed_at(utterance: Utterance, line: Anatomy) -> Iterator[_Found]:
    """By kind or role: "the step", "the last two words"."""
    for atom in utterance.of_kind("names"):
        if atom.text == "letter":
            yield from _outer_letters(atom.start, atom.end, line)
        runs = line.regions.get(atom.text, [])
        yield from (_Found(atom.start, atom.end, "kind", run, atom.text) for run in runs)
        for count in utterance.integers:
            if count.end == atom.start and 1 < (size := int(count.text)) <= len(runs):
                for first, last in zip(runs, runs[size - 1 :], strict=False):
                    if line.is_whole(run := Run(first.first, last.last)):
                        yield _Found(count.start, atom.end, "counted", run, atom.text)


def _outer_letters(start: int, end: int, line: Anatomy) -> Iterator[_Found]:
    for run in line.regions.get("text", []):
        for at, column in (
            (run.first, line.units[run.first].start),
            (run.last, line.units[run.last].end - 1),
        ):
            yield _Found(start, end, "letter", Run(at, at), "outer", (column, column + 1))


def _values_after(line: Anatomy, said: list[_Found]) -> Iterator[_Found]:
    """What a name or keyword governs: "set rate to two", "make the tab eight"."""
    for each in said:
        if (kind := line.kind_at(each.run.first)) in ("name", "keyword", "function"):
            following = each.run.last + 1
            link = line.kind_at(following)
            is_linked = link in ("relation", "open")
            if (is_linked or kind == "keyword") and (value := line.value_from(following + is_linked)):
                yield _Found(each.start, each.end, "value", value, f"{kind} {link if is_linked else ''}")


def _letters(utterance: Utterance, line: Anatomy) -> Iterator[_Found]:
    for atom in utterance.written:
        is_a_word = utterance.words[atom.start] in ("a", "i")
        is_pointed = {"the", "label", "a", "not", "#", "function", "plain"} & {
            utterance.shapes[atom.start - 1]
        }
        if (
            atom.kind == "letter"
            and is_pointed
            and (not is_a_word or is_pointed - {"function", "plain", "not"})
        ):
            for at, unit in enumerate(line.units):
                if unit.kind in ("word", "name") and len(unit.text) > 1:
                    columns = (unit.start + n for n, letter in enumerate(unit.text) if letter == atom.text)
                    for column in columns:
                        yield _Found(atom.start, atom.end, "letter", Run(at, at), "", (column, column + 1))


def _halves(utterance: Utterance, line: Anatomy) -> Iterator[_Found]:
    """A word that has been run into another, as in GAMEOVER."""
    for start, word in enumerate(map(str.upper, utterance.words)):
        for at, unit in enumerate(line.units):
            if unit.kind == "word" and 2 < len(word) < len(unit.text) - 1:
                if unit.text.startswith(word):
                    yield _Found(
                        start, start + 1, "letter", Run(at, at), "head", (unit.start, unit.start + len(word))
                    )
                elif unit.text.endswith(word):
                    yield _Found(
                        start, start + 1, "letter", Run(at, at), "tail", (unit.end - len(word), unit.end)
                    )


def _spaces(utterance: Utterance, line: Anatomy) -> Iterator[_Found]:
    for atom in utterance.written:
        if atom.text == " ":
            for at, (unit, following) in enumerate(zip(line.units, line.units[1:], strict=False)):
                if following.start > unit.end and (unit.prose or following.prose):
                    columns = (following.start - 1, following.start)
                    yield _Found(atom.start, atom.end, "space", Run(at + 1, at), "", columns)
