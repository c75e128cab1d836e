"""What a span of new words can write, in code or in prose."""

from collections.abc import Iterator
from itertools import chain, groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from spokenbasic.basic import KEYWORDS
from spokenbasic.language.requests.anatomy import Anatomy, Run, anatomy_of
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.places import writes
from spokenbasic.language.requests.utterance import Atom, Utterance
from spokenbasic.lexicon.word_classes import word_classes

_READINGS = {"piece": 2, "statements": 1, "expression": 1, "text": 1}
_MOST_REPEATS = 10


class Writing(NamedTuple):
    text: str
    features: list[str]
    parts: Anatomy
    kind: str
    is_a_statement: bool


_KNOWN: WeakKeyDictionary[Scene, dict[tuple[int, int, bool], list[Writing]]] = WeakKeyDictionary()


def writings(scene: Scene, start: int, end: int, in_prose: bool) -> list[Writing]:
    known = _KNOWN.setdefault(scene, {})
    if (start, end, in_prose) not in known:
        known[start, end, in_prose] = _writings(scene, start, end, in_prose)
    return known[start, end, in_prose]


def writings_at(scene: Scene, new: Mention, number: int, run: Run, in_prose: bool) -> list[Writing]:
    """For the place of a run. Where a colour stands, the name of one is its number."""
    name = colour_named(scene, new)
    if in_prose or not name or "colour" not in scene.anatomy(number).names_of.get(run, ()):
        return writings(scene, new.start, new.end, in_prose)
    text = scene.colour_in(number, run, name)
    return [_writing(scene, text, ["colour"], in_prose)] if text else []


def colour_named(scene: Scene, new: Mention) -> str | None:
    """Unless it is a variable."""
    said = (atom.text for atom in scene.utterance.of_kind("colour") if atom[:2] == (new.start, new.end))
    return next((name for name in said if name not in scene.names), None)


def _writings(scene: Scene, start: int, end: int, in_prose: bool) -> list[Writing]:
    sources: dict[str, list[str]] = {}
    for source, text in _readings(scene.utterance, start, end, in_prose):
        if text and not (in_prose and '"' in text):
            sources.setdefault(text, []).append(source)
    found = (_writing(scene, text, names, in_prose) for text, names in sources.items())
    kept = [writing for writing in found if writing.parts.units or in_prose]
    for each in kept:
        each.features.append(f"faithful:{in_prose} {writes(scene.utterance, start, end, each.parts)}")
        if end - start == 1 and scene.utterance.shapes[start] not in ("plain", "#", "letter"):
            each.features.append(f"reading:{in_prose} {scene.utterance.words[start]} {each.kind}")
        if "sign" in chain(*scene.utterance.classes[start:end]):
            has_a_sign = any(not text.isalnum() for text in each.parts.texts if text != '"')
            each.features.append(f"a sign is written:{in_prose} {has_a_sign}")
    return kept


def _writing(scene: Scene, text: str, sources: list[str], in_prose: bool) -> Writing:
    opening = "REM" if in_prose else ":" if text[0].isalpha() else "PRINT"
    parts = anatomy_of(f"0 {opening} {text}", opening=2)
    kind = parts.kind_of(Run(0, len(parts.units) - 1)) if parts.units else "space"
    where = "prose" if in_prose else "code"
    features = [f"read:{where} {source}" for source in sources]
    features += [f"read:{where} {'+'.join(sources)}", f"new:{kind}"]
    if not in_prose and '"' in text:
        features.append(
            f"string:{sources[0]} {scene.utterance.has_class('quotes')} {scene.utterance.has_class('prompt')}"
        )
    for at, unit in enumerate(parts.units):
        if unit.kind == "name":
            is_known = unit.text in scene.names
            features.append(f"name:{is_known} {min(len(unit.text), 3)} {len(parts.units) > 2}")
        if at and not in_prose:
            features.append(f"pair:{parts.kind_at(at - 1)} {unit.kind}")
    return Writing(text, features, parts, kind, "statements" in sources)


def _readings(utterance: Utterance, start: int, end: int, in_prose: bool) -> Iterator[tuple[str, str]]:
    words = utterance.words[start:end]
    atoms = [atom for atom in utterance.written_from[start] if atom.end == end]
    yield from ((atom.kind, atom.text) for atom in atoms if in_prose or atom.text != " ")
    if len(words) > 1 and all(len(word) == 1 for word in words):
        yield "spelled", "".join(words).upper()
        if in_prose:
            return
    yield from (("repeated", text) for text in _repeated(utterance, start, end))
    if in_prose and len(words) > 1:
        yield "verbatim", " ".join(words).upper()
        yield "atoms", _run_together(utterance, start, end)
    if atoms and len(words) == 1:
        rules = [] if in_prose else ["piece", "statements"]
    else:
        rules = ["text"] if in_prose else ["piece", "statements", "expression"]
    for rule in rules:
        readings = utterance.read(words, rule)[: _READINGS[rule]]
        yield from ((f"{rule}{rank or ''}", text) for rank, (text, _) in enumerate(readings))
    if len(words) > 2 and not in_prose:
        yield from _composed(utterance, start, end)
    elif not in_prose and utterance.shapes[start] != "quotes":
        yield "as a string", f'"{_run_together(utterance, start, end)}"'
    if len(words) > 1 and set(utterance.shapes[start:end]) <= {"plain", "letter"}:
        yield from (("spelled", text) for text, _ in utterance.read(words, "spelling")[:1])
    if in_prose and "quotes" in utterance.classes[start] + utterance.classes[min(start + 1, end - 1)]:
        yield from (("quoted", text.strip('"')) for text, _ in utterance.read(words, "string")[:1])


def _composed(utterance: Utterance, start: int, end: int) -> Iterator[tuple[str, str]]:
    """Code that is described more than dictated: "a semicolon and points", "n minus one" for (N-1)."""
    atoms = _longest_atoms(utterance, start, end)
    if all(each.kind != "word" or {"plain", "keyword"} & {*utterance.classes[each.start]} for each in atoms):
        spaced = (f" {each.text} " if each.text in KEYWORDS else each.text for each in atoms)
        yield "atoms", " ".join("".join(spaced).split())
    if utterance.has_class("brackets") and "brackets" not in chain(*utterance.classes[start:end]):
        yield from (
            ("bracketed", f"({text})")
            for text, _ in utterance.read(utterance.words[start:end], "expression")[:1]
        )
    groups = [
        (is_a_sign, [each.text for each in group]) for is_a_sign, group in groupby(atoms, _is_a_separator)
    ]
    if (
        not any('"' in texts for _, texts in groups)
        and len(groups) < 4
        and not all(each for each, _ in groups)
    ):
        yield (
            "as a string",
            "".join("".join(texts) if is_a_sign else f'"{" ".join(texts)}"' for is_a_sign, texts in groups),
        )


def _is_a_separator(atom: Atom) -> bool:
    return atom.text in ",;"


def _longest_atoms(utterance: Utterance, start: int, end: int) -> list[Atom]:
    """Without the words that only join a sign to its neighbour, as in "a colon and a space"."""
    atoms = []
    while start < end:
        fitting = [each for each in utterance.written_from[start] if each.end <= end]
        longest = max(fitting, key=lambda each: each.end)
        is_everyday = longest.end == start + 1 and utterance.words[start] in word_classes().function
        atoms.append(fitting[-1] if is_everyday else longest)
        start = atoms[-1].end
    kept: list[Atom] = []
    for is_glue, group in groupby(
        atoms, lambda atom: "glue" in utterance.classes[atom.start] and atom.kind != "number"
    ):
        run = list(group)
        beside = [each for each in atoms if each.end == run[0].start or each.start == run[-1].end]
        if not (is_glue and len(beside) == 2 and any(each.kind == "writes" for each in beside)):
            kept += run
    return kept


def _repeated(utterance: Utterance, start: int, end: int) -> Iterator[str]:
    """ "Three dots", and with a word between, "two more stars"."""
    for count in utterance.integers:
        if count.start == start and 0 < int(count.text) <= _MOST_REPEATS:
            for sign in utterance.of_kind("writes"):
                if sign.end == end and sign.start - count.end in (0, 1) and len(sign.text) == 1:
                    yield sign.text * int(count.text)


def _run_together(utterance: Utterance, start: int, end: int) -> str:
    """Marks by their names, and letters as one word: "in m h z"."""
    text, last = "", ""
    for atom in _longest_atoms(utterance, start, end):
        is_apart = atom.kind != "writes" and not last == atom.kind == "letter"
        text += " " * (is_apart and bool(text) and not text.endswith(" ")) + atom.text
        last = atom.kind
    return text
