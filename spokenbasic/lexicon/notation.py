"""The text form of word graphs, as lexicon files hold them. docs/reference/grammars.md describes it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.graphs import SKIP_COST, Arc, Variant, WordGraph
from spokenbasic.textfile import read_text

FORMAT_VERSION = 1
MAX_ARCS = 100
_SKIP = "-"
_NUMBER = r"\d{1,4}(?:\.\d*)?|\.\d+"
_ARC = re.compile(r"(?P<labels>[^{}]+)(?:\{(?P<least>\d{1,5}),(?P<most>\d{1,5})\})?")
_LABEL = re.compile(rf"(?P<name>[^:]+?)[012]?(?::(?P<penalty>{_NUMBER}))?")  # CMU stress digits are ignored
# Spreadsheets and other dictionaries put signs after the word, between the phones or around them.
_SIGNED_ENTRY = re.compile(
    r"""(?P<word> \S (?: [^\s,;:=|] | [,;:=|](?=\d|[a-z]{3}) )*? )  # no phone follows the sign in 1,000
    \s* (?: -> | => | → | [,;:=|](?!\d|[a-z]{3}) | \s[-–—]\s | \s ) (?P<phones> .* )""",
    re.VERBOSE,
)
_SIGNS = re.compile(r"[;/\[\]]|,(?!\d+\})|^\s*[:=|]")
_QUOTES = re.compile('["“”]')
_HEADING = re.compile(r"sep=.?|\W*words?\W+(phones?|phonemes?|pronunciations?|arpabet)\W*", re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060"))


class LexiconError(SpokenBasicError):
    """A lexicon file that cannot be used."""


def entries(path: Path) -> Iterator[tuple[int, list[str]]]:
    """The fields of each line that is not blank, a comment or the version."""
    for number, line in enumerate(read_text(path).translate(_INVISIBLE).split("\n"), 1):
        fields = re.split(r'(?:^"?|\s)(?:#|;;;)', line)[0].split()
        if fields and re.match(r'"?%version\b', fields[0], re.IGNORECASE):
            fields = re.sub('[,;:="]', " ", " ".join(fields)).split()
            if fields[1:] != [str(FORMAT_VERSION)]:
                cause = (
                    f"this release reads lexicons of version {FORMAT_VERSION}, not {' '.join(fields[1:])!r}"
                )
                raise LexiconError(f"{path}:{number}: {cause}")
        elif fields:
            yield number, fields


def read_lexicon(path: Path, labels: Sequence[str]) -> dict[str, WordGraph]:
    graphs: dict[str, WordGraph] = {}
    for number, fields in entries(path):
        line = " ".join(fields)
        if _HEADING.fullmatch(line) or not line.strip(',;" '):
            continue
        try:
            word, variant = _entry(line, labels)
        except ValueError as error:
            raise LexiconError(f"{path}:{number}: {error}") from None
        graphs[word] = (*graphs.get(word, ()), variant)
    return graphs


def _entry(line: str, labels: Sequence[str]) -> tuple[str, Variant]:
    plain = _QUOTES.sub("", line).replace("：", ":").replace("，", ",").strip()
    if signed := _SIGNED_ENTRY.fullmatch(plain):
        head, fields = signed["word"], _SIGNS.sub(" ", signed["phones"]).split()
    else:
        head, *fields = line.split()
    word = unicodedata.normalize("NFC", re.sub(r"\(\d+\)$", "", head)).lower().replace("’", "'")
    try:
        return word, parse_variant(fields, labels)
    except ValueError as error:
        raise ValueError(f"in {word!r}, {error}") from None


def parse_variant(fields: Sequence[str], labels: Sequence[str]) -> Variant:
    penalty = 0.0
    if fields and re.fullmatch(rf"\+(?:{_NUMBER})", fields[-1]):
        penalty, fields = float(fields[-1]), fields[:-1]
    if not 1 <= len(fields) <= MAX_ARCS:
        raise ValueError(f"the word must be followed by 1 to {MAX_ARCS} phones")
    return Variant(tuple(parse_arc(field, labels) for field in fields), penalty)


def parse_arc(field: str, labels: Sequence[str]) -> Arc:
    arc = _ARC.fullmatch(field)
    choices = [_LABEL.fullmatch(choice) for choice in arc["labels"].split("|")] if arc else [None]
    if arc is None or not all(choices):
        raise ValueError(f"{field!r} is not like AH, AH|IH:1.5, T|-:3 or AH{{20,200}}")
    penalties = {_label(found["name"], labels): float(found["penalty"] or 0) for found in choices if found}
    skip = penalties.pop(_SKIP, SKIP_COST)
    if not penalties:
        raise ValueError(f"{field!r} has a skip but no phone")
    duration = (int(arc["least"]) / 1000, int(arc["most"]) / 1000) if arc["least"] else None
    if duration and duration[0] > duration[1]:
        raise ValueError(f"the duration range of {field!r} runs backwards")
    return Arc(tuple(penalties.items()), skip, duration)


def _label(name: str, labels: Sequence[str]) -> str:
    for spelling in (name, name.upper(), name.lower()):
        if spelling == _SKIP or spelling in labels[1:]:
            return spelling
    raise ValueError(f"{name!r} is not a phone; the phones are {' '.join(labels[1:])}")


def format_variant(variant: Variant) -> str:
    penalty = f" +{variant.penalty:.3g}" if variant.penalty else ""
    return " ".join(map(_format_arc, variant.arcs)) + penalty


def _format_arc(arc: Arc) -> str:
    choices = arc.labels if arc.skip == SKIP_COST else (*arc.labels, (_SKIP, arc.skip))
    text = "|".join(f"{name}:{round(cost, 2):g}" if round(cost, 2) else name for name, cost in choices)
    return text + ("{{{:.0f},{:.0f}}}".format(*(1000 * end for end in arc.duration)) if arc.duration else "")
