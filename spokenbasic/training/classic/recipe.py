"""Trains the classic front end and its word graphs: `python -m spokenbasic.training.classic`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path
from random import Random

import click
import numpy as np
import soxr

from spokenbasic.acoustic.classic.discriminants import learn_discriminants
from spokenbasic.acoustic.classic.features import FEATURES, sections_of
from spokenbasic.acoustic.classic.front_end import ClassicFrontEnd
from spokenbasic.acoustic.classic.steady import Transcribed, steady_classes
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.errors import SpokenBasicError
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.files import shipped_grammar
from spokenbasic.lexicon.classic.learning import Example, learn_lexicon
from spokenbasic.lexicon.classic.lexicon import PHONES_FILE, WORDS_FILE
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.notation import FORMAT_VERSION, format_variant
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.resources import LEXICONS, MODELS
from spokenbasic.training.speech import voices
from spokenbasic.training.speech.corpus import LabelledClip, phones_of
from spokenbasic.training.speech.sources import Materials, recorded, synthesised

_RECORDED = (
    recorded("librispeech"),
    recorded("an4", dictation=True),
    recorded("commands"),
    recorded("japanese-words", "ja"),
)
_SYNTHETIC = (
    synthesised("flite", "en", voices.flite, 2500),
    synthesised("festival", "en", voices.festival, 900),
    synthesised("espeak-en", "en", voices.espeak_english, 2000),
    synthesised("open-jtalk", "ja", voices.open_jtalk, 1500),
    synthesised("espeak-ja", "ja", voices.espeak_japanese, 800),
    synthesised("flite-ja", "ja", voices.flite_japanese, 500),
)
# Of each set, the clips for the discriminants and the phones, and the clips for the words.
CLIPS = {
    "en": {
        "librispeech": (70, 0),
        "an4": (120, 600),
        "commands": (250, 2000),
        "flite": (60, 700),
        "festival": (20, 250),
        "espeak-en": (20, 150),
    },
    "ja": {
        "japanese-words": (700, 0),
        "open-jtalk": (120, 1200),
        "espeak-ja": (40, 300),
        "flite-ja": (40, 200),
    },
}
VARIANTS = {"en": 4, "ja": 8}
_LEAST_TOKENS = 8
_TELEPHONE_SHARE = 0.2
_WARP = 0.08
_HEADER = f"""%version {FORMAT_VERSION}
# {{}}, in the classic front end's labels. See docs/reference/classic.md.
# Learned by `python -m spokenbasic.training.classic`, which overwrites any edits.

"""


@dataclass(frozen=True, eq=False)
class Speech:
    for_sounds: list[Transcribed]
    for_words: list[tuple[np.ndarray, tuple[str, ...]]]


@click.command()
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--lang", "languages", type=click.Choice(list(CLIPS)), multiple=True, default=list(CLIPS))
@click.option("--work", type=Path, default="build/training", show_default=True, help="Decoded speech.")
@click.option("--seed", default=1976, show_default=True)
def main(data: Path, languages: Sequence[str], work: Path, seed: int) -> None:
    """Train on the sets under DATA, and replace the shipped discriminants and classic lexicons."""
    work.mkdir(parents=True, exist_ok=True)
    try:
        for lang in languages:
            _train(lang, _gather(lang, data, work, seed))
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from error


def _train(lang: str, speech: Speech) -> None:
    click.echo(f"{lang}: aligning {len(speech.for_sounds)} clips")
    classes = steady_classes(speech.for_sounds, NeuralFrontEnd(lang))
    recordings = [each.samples for each in speech.for_sounds]
    weights = {kind: learn_discriminants(sections_of(recordings, kind), classes) for kind in FEATURES}
    click.echo(f"{lang}: learning word graphs from {len(speech.for_words)} clips")
    # One lexicon serves every kind of features, so they take turns to label the clips.
    turns = cycle(ClassicFrontEnd(kind, weights[kind]) for kind in ("filterbank", *FEATURES))
    phones = [
        Example(next(turns).segments(each.samples), tuple(PHONE_SETS[lang][phone] for phone in each.phones))
        for each in speech.for_sounds
    ]
    examples = [Example(next(turns).segments(samples), words) for samples, words in speech.for_words]
    lexicon = learn_lexicon(examples, lang, VARIANTS[lang], phones)
    counts = Counter(word for example in examples for word in example.words)
    words = {word: graph for word, graph in lexicon.words.items() if counts[word] >= _LEAST_TOKENS}
    np.savez(MODELS / f"classic-{lang}.npz", **weights)  # type: ignore[arg-type]
    _write(LEXICONS / lang / PHONES_FILE, "Each phone's arcs, for words that have no graph", lexicon.phones)
    _write(LEXICONS / lang / WORDS_FILE, "Word graphs", words)
    click.echo(f"{lang}: wrote graphs for {len(words)} words")


def _write(path: Path, title: str, graphs: Mapping[str, WordGraph]) -> None:
    lines = (f"{word}  {format_variant(variant)}\n" for word in sorted(graphs) for variant in graphs[word])
    path.write_text(_HEADER.format(title) + "".join(lines), encoding="utf-8")


def _gather(lang: str, data: Path, work: Path, seed: int) -> Speech:
    random, speech, spellings = Random(seed), Speech([], []), _spellings(lang)
    for source in (source for source in (*_RECORDED, *_SYNTHETIC) if source.name in CLIPS[lang]):
        for_sounds, for_words = CLIPS[lang][source.name]
        clips = source.clips(Materials(data, work, seed))
        for clip in random.sample(clips, for_sounds):
            speech.for_sounds.append(Transcribed(_varied(clip, random), clip.labels.tolist()))
        if source in _RECORDED:
            said = [clip.words for clip in clips]
        else:
            said = [words_of(tuple(PHONE_SETS[lang][p] for p in clip.labels), spellings) for clip in clips]
        known = [(clip, words) for clip, words in zip(clips, said, strict=True) if words]
        chosen = random.sample(known, min(for_words, len(known)))
        speech.for_words.extend((_varied(clip, random), words) for clip, words in chosen)
    return speech


def _varied(clip: LabelledClip, random: Random) -> np.ndarray:
    """The clip from a slightly different vocal tract, and now and then with a telephone's band."""
    rate = SAMPLE_RATE // 2 if random.random() < _TELEPHONE_SHARE else SAMPLE_RATE
    warped = soxr.resample(clip.waveform(), SAMPLE_RATE * random.uniform(1 - _WARP, 1 + _WARP), rate)
    return soxr.resample(warped, rate, SAMPLE_RATE)


def _spellings(lang: str) -> dict[Phones, str]:
    """The grammar's words by their phones."""
    vocabulary = sorted(compile_grammar(shipped_grammar(lang)).word_lines)
    dictated = {tuple(phones_of([word], lang, dictation=True)): word for word in vocabulary}
    return {phones: word for word in vocabulary for phones in pronounce(word, lang)} | dictated


def words_of(phones: Phones, spellings: Mapping[Phones, str]) -> tuple[str, ...]:
    """The fewest words of the grammar that make up the phones, if any do."""
    best: dict[int, tuple[str, ...]] = {0: ()}
    for end in range(1, len(phones) + 1):
        # A word may share its first vowel with the end of the last, as in ニ イチ.
        ways = [
            (*words, spellings[phones[start - shared : end]])
            for start, words in best.items()
            for shared in (0, 1)
            if phones[start - shared : end] in spellings and (not shared or phones[start - 1] in "aiueo")
        ]
        if ways:
            best[end] = min(ways, key=len)
    return best.get(len(phones), ())
