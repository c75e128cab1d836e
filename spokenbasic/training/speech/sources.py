"""A set of training speech is read or made once, and kept in the work folder."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from random import Random

from tqdm import trange

from spokenbasic.training.speech.corpus import (
    LabelledClip,
    load_clips,
    read_recordings,
    save_clips,
    transcripts,
)
from spokenbasic.training.speech.scripts import scripts
from spokenbasic.training.speech.voices import Voice

_VOCABULARY_SETS = {"en": "librispeech", "ja": "japanese-words"}
_SCRIPTS_A_CALL = 50


@dataclass(frozen=True)
class Materials:
    """What the sets are made from."""

    data: Path
    work: Path
    seed: int
    wheel: Path | None = None
    listings: Path | None = None
    """A folder of BASIC programs for the synthetic voices to read."""


@dataclass(frozen=True)
class Source:
    name: str
    lang: str
    make: Callable[["Source", Materials], list[LabelledClip]]

    def clips(self, materials: Materials) -> list[LabelledClip]:
        kept = materials.work / f"{self.name}.json"
        if not kept.exists():
            save_clips(kept, self.make(self, materials))
        return load_clips(kept)

    def random(self, materials: Materials) -> Random:
        return Random(f"{materials.seed} {self.name}")


Scripts = Callable[[Source, Materials, Random], Iterator[Sequence[str]]]


def recorded(name: str, lang: str = "en", dictation: bool = False) -> Source:
    """In dictation, "a" is the letter."""
    return Source(name, lang, lambda _, materials: read_recordings(materials.data / name, lang, dictation))


def grammar_walks(source: Source, materials: Materials, random: Random) -> Iterator[Sequence[str]]:
    return scripts(source.lang, random, vocabulary_of(source.lang, materials))


def synthesised(name: str, lang: str, voice: Voice, sentences: int, said: Scripts = grammar_walks) -> Source:
    def make(source: Source, materials: Materials) -> list[LabelledClip]:
        random = source.random(materials)
        endless = said(source, materials, random)
        calls = trange(sentences // _SCRIPTS_A_CALL, desc=name, mininterval=10)
        return [clip for _ in calls for clip in voice(list(islice(endless, _SCRIPTS_A_CALL)), random)]

    return Source(name, lang, make)


def vocabulary_of(lang: str, materials: Materials) -> list[str]:
    said = transcripts(materials.data / _VOCABULARY_SETS[lang])
    return sorted({word for _, words in said for word in words if word.isalpha()})
