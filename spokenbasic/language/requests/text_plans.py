"""What the acts on letters and names can come to: case, spelling, files and searches."""

import re
from collections.abc import Callable, Iterator

from spokenbasic.editor.pieces import Occurrence
from spokenbasic.intents import steering
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.piece_plans import Plans, place_of
from spokenbasic.language.requests.places import unlikeness
from spokenbasic.language.requests.plans import Plan, Splice
from spokenbasic.language.requests.writings import writings
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.numerals import cardinal

_FIRST_LETTER = re.compile(r"[^\W\d_]")
_FILE_NAME = re.compile(r"\w[\w.]*")
_LONGEST_NAME = 3  # words, unless they are letters
_MOST_UNLIKE_A_FILE = 0.35
_MOST_DIGITS = 9


def capitalized(text: str) -> str:
    return _FIRST_LETTER.sub(lambda found: found[0].upper(), text.lower(), count=1)


def titled(text: str) -> str:
    return " ".join(map(capitalized, text.split(" ")))


def _exactly(scene: Scene, number: int, place: Occurrence, way: Callable[[str], str]) -> Splice:
    return Splice(number, place, "exact", way(scene.document.lines[number][place.start : place.end]))


def recase(way: Callable[[str], str]) -> Callable[..., Plans]:
    def plans(scene: Scene, old: Mention, _: Mention) -> Plans:
        if old.place.in_prose:
            yield Plan([f"recased:{old.kind}"], splices=(_exactly(scene, old.number, old.place, way),))

    return plans


def recase_all(way: Callable[[str], str]) -> Callable[..., Plans]:
    def plans(scene: Scene, said: Mention) -> Plans:
        if said.number in scene.document.lines:
            line = scene.anatomy(said.number)
            if places := [place_of(line, run) for run in line.regions.get("text", [])]:
                yield Plan([], splices=tuple(_exactly(scene, said.number, each, way) for each in places))

    return plans


def figures(scene: Scene, old: Mention, _: Mention) -> Plans:
    """A number in prose, from words to digits or back."""
    text = scene.document.lines[old.number][old.place.start : old.place.end]
    if not old.place.in_prose:
        return
    if text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS:
        others = [" ".join(cardinal(int(text))).upper()]
    else:
        others = [each for each, _ in scene.utterance.read(tuple(text.lower().split()), "number")[:1]]
    for other in others:
        yield Plan([f"figures:{other.isdigit()}"], splices=(Splice(old.number, old.place, "replace", other),))


def hyphenate(scene: Scene, old: Mention, _: Mention) -> Plans:
    if old.kind == "words":
        yield Plan([], splices=(_exactly(scene, old.number, old.place, lambda text: "-".join(text.split())),))


def plural(scene: Scene, old: Mention, _: Mention) -> Plans:
    """To the plural, or back."""
    if old.kind == "word":
        word = scene.anatomy(old.number).texts[old.run.first]
        other = word[:-1] if word.endswith("S") else word + "S"
        yield Plan([], splices=(Splice(old.number, old.place, "replace", other),))


def respell(scene: Scene, old: Mention, _: Mention, new: Mention) -> Plans:
    """A word gains a letter, or has one changed: "knight with a k"."""
    was = scene.document.lines[old.number][old.place.start : old.place.end].upper()
    letters = "".join(scene.utterance.words[new.start : new.end]).upper()
    if old.kind not in ("word", "name") or len(letters) != new.end - new.start or not was.isalpha():
        return
    for word, how in _spellings(was, letters):
        cost = word_model.cost(word.lower())
        if cost < word_model.UNKNOWN_COST or how == "last":
            sound = round(unlikeness((word.lower(),), was.lower()) * 5)
            features = [f"respelled:{how}", f"rarity:{int(cost // 4)}", f"sounds:{sound}"]
            yield Plan(features, splices=(Splice(old.number, old.place, "replace", word),))


def _spellings(word: str, letters: str) -> Iterator[tuple[str, str]]:
    yield word + letters, "last"
    for at in range(len(word)):
        yield word[:at] + letters + word[at:], "added" if at else "first"
        yield word[:at] + letters + word[at + 1 :], "changed"
        if word[at : at + 2] == letters * 2:
            yield word[:at] + word[at + 1 :], "single"
        if at + 2 <= len(word):
            yield word[:at] + letters + word[at + 2 :], "for two"


def _file_names(scene: Scene, new: Mention) -> Iterator[tuple[str, list[str]]]:
    utterance = scene.utterance
    words = utterance.words[new.start : new.end]
    names = {text.strip('"'): ["file:read"] for text, _ in utterance.read(words, "file_name")[:1]}
    if sum(len(word) > 1 for word in words) <= _LONGEST_NAME:
        for each in writings(scene, new.start, new.end, True):
            names.setdefault(each.text.replace(" ", ""), []).extend(each.features)
    return ((name, features) for name, features in names.items() if _FILE_NAME.fullmatch(name))


def save_as(scene: Scene, new: Mention) -> Plans:
    return (Plan(features, steering.Save(name)) for name, features in _file_names(scene, new))


def load(scene: Scene, new: Mention) -> Plans:
    words, files = scene.utterance.words[new.start : new.end], scene.document.files
    listed = [name for name in files if unlikeness(words, name.lower()) <= _MOST_UNLIKE_A_FILE]
    for name in listed:
        unlike = round(unlikeness(words, name.lower()) * 8)
        yield Plan(["file:listed", f"file:listed {unlike}"], steering.Load(name))
    for name, features in _file_names(scene, new):
        if name.lower() not in map(str.lower, listed):
            yield Plan([*features, f"file:unlisted {bool(files)}"], steering.Load(name))


def find(scene: Scene, new: Mention) -> Plans:
    for in_prose in (False, True):
        for each in writings(scene, new.start, new.end, in_prose):
            is_there = next(scene.document.lines_with_letters(each.text), None) is not None
            if each.text.strip():
                yield Plan([*each.features, f"found:{is_there}"], steering.Find(steering.Piece(each.text)))
