"""Draws search terms from transcribed clips by a seeded rule, to fit scores and to measure them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from spokenbasic.acoustic.alignment import align
from spokenbasic.acoustic.framing import FIRST_FRAME_SAMPLE, FRAME_SAMPLES
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.pieces import Words
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.retrieval.archive import LEAD, TAIL
from spokenbasic.training.speech.corpus import phones_of, transcripts

_MAX_WORDS = 3


@dataclass(frozen=True, eq=False)
class TranscribedClip:
    """A clip with its transcript."""

    audio: Path
    words: Words
    dictation: bool
    samples: Samples


@dataclass(frozen=True)
class Term:
    words: Words
    clips: frozenset[TranscribedClip]
    """Those in which it is said."""

    @property
    def text(self) -> str:
        return " ".join(self.words)

    @property
    def phones(self) -> int:
        return sum(len(pronounce(word)[0]) for word in self.words)


def readings(folder: Path, dictation: bool, random: Random | None = None) -> Iterator[TranscribedClip]:
    """A set's clips, shuffled if `random` is given, and decoded as they are asked for."""
    entries = transcripts(folder)
    if random:
        random.shuffle(entries)
    for audio, words in entries:
        yield TranscribedClip(audio, tuple(words), dictation, read_audio(audio))


def all_terms(clips: Sequence[TranscribedClip]) -> list[Term]:
    """Every run of one to three words, in sorted order."""
    found: dict[Words, set[TranscribedClip]] = defaultdict(set)
    for clip in clips:
        for first in range(len(clip.words)):
            for length in range(1, _MAX_WORDS + 1):
                found[clip.words[first : first + length]].add(clip)
    return [Term(words, frozenset(found[words])) for words in sorted(found)]


def draw(terms: Sequence[Term], count: int, random: Random) -> list[Term]:
    return random.sample(terms, min(count, len(terms)))


def spoken_example(term: Term, front_end: NeuralFrontEnd, random: Random) -> tuple[TranscribedClip, Samples]:
    """One clip that holds the term, and the term cut out of it by forced alignment."""
    clip = random.choice(sorted(term.clips, key=lambda each: each.audio))
    place = next(at for at in range(len(clip.words)) if clip.words[at : at + len(term.words)] == term.words)
    first, end, phones = (
        phones_of(words, front_end.lang, clip.dictation)
        for words in (clip.words[:place], clip.words[: place + len(term.words)], clip.words)
    )
    spans = align(front_end.frame_costs(clip.samples), [front_end.labels.index(phone) for phone in phones])
    start, stop = spans[[len(first), len(end) - 1], [0, 1]] * FRAME_SAMPLES + FIRST_FRAME_SAMPLE
    return clip, clip.samples[max(start - round(LEAD * SAMPLE_RATE), 0) : stop + round(TAIL * SAMPLE_RATE)]
