"""The spans of an utterance that can be an act's arguments: lines, numbers and new words."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby, islice

from spokenbasic.editor.document import Document
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.language.requests.anatomy import KEYWORD_OF_ROLE, Anatomy, Run, anatomy_of
from spokenbasic.language.requests.utterance import Atom, Utterance
from spokenbasic.language.screens import Screens
from spokenbasic.lexicon.word_classes import word_classes

_LONGEST_NEW = 16  # words
_LINES_A_WORD = 3
_LINES_TRIED = 20
_MOST_OTHER_LINES = 8
_WHOLE_ROWS = {"do", "else", "next", "while", "until"}


@dataclass(eq=False, slots=True)
class Mention:
    """The words from `start` to `end`. There may be none, as when the current line is meant."""

    start: int
    end: int
    features: list[str]
    number: int = 0
    """The number said, or that of the line that is meant or has the place."""
    place: Occurrence = Occurrence(0, 0, False)
    run: Run = Run(0, 0)
    """The units that the place is in."""
    kind: str = ""
    """Of what stands at the place."""
    how: str = ""
    """The way that the words lead to it."""

    @property
    def is_said(self) -> bool:
        return self.end > self.start


class Scene:
    """An utterance, and the few lines that it can be about."""

    def __init__(self, utterance: Utterance, document: Document) -> None:
        self.utterance, self.document = utterance, document
        self.current = document.current_line if document.current_line in document.lines else None
        self.ranked = [(atom, self._ranked(atom)) for atom in self._ranks_of_lines()]
        said = (int(atom.text) for atom in utterance.integers)
        near = [*said, *(number for _, number in self.ranked), self.current]
        self.in_focus = [each for each in dict.fromkeys(near) if each is not None and each in document.lines]
        self.others = [number for number in self._sharing_words() if number not in self.in_focus]
        del self.others[_MOST_OTHER_LINES:]

    def anatomy(self, number: int) -> Anatomy:
        return anatomy_of(self.document.lines[number])

    @cached_property
    def names(self) -> set[str]:
        """The variables of the lines that have any of the words, and so all that were said."""
        lines = map(self.anatomy, [*self.in_focus, *self.others])
        return {unit.text for line in lines for unit in line.units if unit.kind == "name"}

    def colour_in(self, number: int, run: Run, name: str) -> str | None:
        """The number that a colour would have at that place."""
        line = self.anatomy(number)
        begun = line.line[: line.units[run.first].start]
        found = self._screens.at(begun).number_of(name, begun)
        return None if found is None else str(found)

    @cached_property
    def _screens(self) -> Screens:
        return Screens(self.document)

    def distance_to(self, number: int) -> str:
        if self.current is None:
            return "unknown"
        numbers = self.document.numbers
        rows = bisect_left(numbers, number) - bisect_left(numbers, self.current)
        return str(rows) if abs(rows) < 2 else "near" if abs(rows) < 5 else "far"

    def _ranks_of_lines(self) -> list[Atom]:
        utterance, count = self.utterance, len(self.document.lines)
        ranks = (atom for atom in utterance.of_kind("rank") if abs(int(atom.text)) <= count)
        # The "first" of "twenty first" is no rank of its own.
        whole = {atom.end: atom for atom in sorted(ranks, key=lambda atom: -atom.start)}
        return [atom for atom in whole.values() if "line" in utterance.classes[atom.end]]

    def _ranked(self, atom: Atom) -> int:
        rank = int(atom.text)
        return self.document.numbers[rank - (rank > 0)]

    def _sharing_words(self) -> list[int]:
        """The nearest few lines for each word, those with the most words first."""
        utterance, counts = self.utterance, dict[int, float]()
        common = word_classes().function - {"a", "i"} - (set() if self.document.is_numbered else _WHOLE_ROWS)
        whole = (atom for atom in utterance.written if not utterance.cuts(atom.start, atom.end))
        telling = dict.fromkeys(atom.text for atom in whole if atom.text.lower() not in common)
        telling |= dict.fromkeys(_run_together(utterance))
        roles = (atom.text for atom in utterance.of_kind("names"))
        telling |= dict.fromkeys(KEYWORD_OF_ROLE[role] for role in roles if role in KEYWORD_OF_ROLE)
        for text in telling:
            likely = islice(self.document.lines_with_letters(text), _LINES_TRIED)
            having = (number for number in likely if _has(self.anatomy(number), text))
            found = list(islice(having, _LINES_A_WORD))
            for number in found:
                counts[number] = counts.get(number, 0) + 1 / len(found)
        return sorted(counts, key=lambda number: -counts[number])


def _run_together(utterance: Utterance) -> Iterator[str]:
    """Names that are spelled, or said as two words."""
    for is_spelled, group in groupby(map(str.upper, utterance.words), lambda word: len(word) == 1):
        words = list(group)
        if is_spelled and len(words) > 1:
            yield "".join(words)
    for at in range(1, len(utterance)):
        if utterance.shapes[at - 1] == utterance.shapes[at] == "plain":
            yield "".join(utterance.words[at - 1 : at + 1]).upper()


def _has(line: Anatomy, text: str) -> bool:
    return text in line.texts or f"{text}$" in line.texts


def line_mentions(scene: Scene, places: list[Mention]) -> Iterator[Mention]:
    utterance = scene.utterance
    for mention in number_mentions(scene):
        mention.how = "number"
        yield mention
    for number in [*scene.in_focus, *scene.others]:
        features = ["unsaid", f"unsaid at:{scene.distance_to(number)}"]
        features += ["unsaid other"] * (number != scene.current)
        yield Mention(0, 0, features, number, how="current" if number == scene.current else "other")
    for atom, number in scene.ranked:
        features = ["ranked", f"ranked:{atom.text}", f"ranked at:{scene.distance_to(number)}"]
        yield Mention(atom.start, atom.end + 1, features, number, how="rank")
    # With no numbers to go by, people name a line by what it holds, and need not call it a line.
    if utterance.has_class("line") or not scene.document.is_numbered:
        for place in {
            (each.start, each.end, each.number): each for each in places if each.how == "said"
        }.values():
            beside = utterance.surroundings(place.start, place.end)
            features = [f"content {each}" for each in (*beside, place.kind) if ":" not in each]
            features += ["content of a row"] * (not scene.document.is_numbered)
            yield Mention(place.start, place.end, features, place.number, how="content")


def number_mentions(scene: Scene) -> Iterator[Mention]:
    utterance = scene.utterance
    for atom in [*utterance.integers, *utterance.of_kind("count"), *utterance.of_kind("rank")]:
        if (number := int(atom.text)) < 0:
            continue
        features = utterance.surroundings(atom.start, atom.end)
        if atom.kind == "number":
            size = "small" if number < 10 else "round" if number % 5 == 0 else "odd"
            is_a_line = number in scene.document.lines
            features += [
                f"size:{size}",
                f"is a line:{is_a_line}",
                f"is a line:{is_a_line} {utterance.shapes[atom.start - 1]}",
            ]
            # Among rows nearly any small number is a line, so that says little.
            features += [f"is a row:{utterance.shapes[atom.start - 1]}"] * (
                is_a_line and not scene.document.is_numbered
            )
            features += ["is current"] * (number == scene.current)
            features += ["is in the current line"] * bool(
                scene.current and atom.text in scene.anatomy(scene.current).texts
            )
        else:
            features.append(f"as:{atom.kind}")
        yield Mention(atom.start, atom.end, features, number, how=atom.kind)


def span_mentions(utterance: Utterance) -> Iterator[Mention]:
    """Any words can be new ones. Reading them is slow, so that waits until an act has chosen them."""
    tokens, shapes = utterance.tokens, utterance.shapes
    atoms = {
        (atom.start, atom.end): atom.kind
        for atom in reversed([*utterance.of_kind("colour"), *utterance.written])
    }
    for start in range(len(utterance)):
        for end in range(start + 1, min(start + _LONGEST_NEW, len(utterance)) + 1):
            kind = atoms.get((start, end), "several")
            features = [
                *utterance.surroundings(start, end),
                f"length:{min(end - start, 6)}",
                f"is:{kind}",
                f"flows in:{utterance.flows[start]}",
                f"flows out:{utterance.flows[end]}",
                f"end~{shapes[end - 1]} {shapes[end]}",
                f"start~{shapes[start - 1]} {shapes[start]}",
                f"first:{tokens[start]}",
                f"last:{tokens[end - 1]}",
                f"first~{shapes[start]}",
                f"last~{shapes[end - 1]}",
                *(f"has~{name}" for name in dict.fromkeys(chain(*utterance.classes[start:end]))),
                *(f"first~{name}" for name in utterance.classes[start][1:]),
                *(f"last~{name}" for name in utterance.classes[end - 1][1:]),
            ]
            if kind == "several" and set(shapes[start:end]) == {"letter"}:
                features.append("spelled")
            yield Mention(start, end, features, kind=kind)
