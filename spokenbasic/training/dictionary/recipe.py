"""Rebuilds the dictionary and the word and phone models: `python -m spokenbasic.training.dictionary`."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

import click
import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.dictionary import DICTIONARY, HEADER
from spokenbasic.lexicon.kana import Phones, kana_to_phones
from spokenbasic.lexicon.tables import Table, pack_costs, write_table
from spokenbasic.lexicon.word_model import WordModel
from spokenbasic.resources import LEXICONS
from spokenbasic.textfile import read_text
from spokenbasic.training.dictionary import graphones, sphinx_files, vocabulary
from spokenbasic.training.dictionary.vocabulary import Dictionary
from spokenbasic.training.speech.corpus import transcripts

ENGLISH = LEXICONS / "en"
BIGRAM_SHARE = 0.1
"""Invented names stray from the dictionary's habits, so every trigram keeps this much of the bigram."""


def build_english() -> None:
    folder = sphinx_files.model_folder()
    dictionary = sphinx_files.read_dictionary(folder / "cmudict-en-us.dict")
    entries = [(word, phones) for word in sorted(dictionary) for phones in dictionary[word]]
    write_table(ENGLISH / "graphones.npz", graphones.train(entries))
    write_table(ENGLISH / "phone-trigram.npz", phone_trigram((phones for _, phones in entries), "en"))

    for line in read_text(ENGLISH / "additions.txt").splitlines():
        if fields := line.partition("#")[0].split():
            dictionary.setdefault(fields[0], []).append(tuple(fields[1:]))
    lines = [f"{word}\t{' '.join(phones)}\n" for word in sorted(dictionary) for phones in dictionary[word]]
    DICTIONARY.write_bytes((HEADER + "".join(lines)).encode())

    general = sphinx_files.read_bigram(folder / "en-us.lm.bin")
    lists = (read_text(ENGLISH / f"{name}.txt") for name in ("phrases", "names", "outlines"))
    phrases = vocabulary.count_phrases(*lists)
    bigram = vocabulary.mix(general, phrases, vocabulary.choose_words(general, phrases, dictionary))
    write_table(ENGLISH / "bigram.npz", bigram)
    write_table(ENGLISH / "phone-tree.npz", phone_tree(WordModel(bigram), dictionary))


def build_japanese(manifest: Path) -> None:
    words = {" ".join(words) for _, words in transcripts(manifest)}
    write_table(LEXICONS / "ja" / "phone-trigram.npz", phone_trigram(map(kana_to_phones, words), "ja"))


def phone_trigram(words: Iterable[Phones], lang: str) -> Table:
    """Witten-Bell smoothing over distinct pronunciations."""
    labels = {phone: label for label, phone in enumerate(PHONE_SETS[lang])}
    stream = [0, 0] + [label for word in set(words) for label in (*map(labels.__getitem__, word), 0, 0)]
    counts = np.zeros((len(labels),) * 3)
    np.add.at(counts, (stream[:-2], stream[1:-1], stream[2:]), 1)
    counts[:, 0, 0] = 0  # the padding between two words
    lower = chances = np.full(len(labels), 1 / len(labels))
    for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        kinds = np.maximum(np.count_nonzero(seen, axis=-1, keepdims=True), 1)
        lower, chances = chances, (seen + kinds * chances) / (seen.sum(axis=-1, keepdims=True) + kinds)
    return {"costs": pack_costs(-np.log((1 - BIGRAM_SHARE) * chances + BIGRAM_SHARE * lower))}


def phone_tree(model: WordModel, dictionary: Dictionary) -> Table:
    """Every prefix of every pronunciation in breadth-first order, with the cheapest word below it."""
    words_at: dict[Phones, list[int]] = defaultdict(list)
    lookaheads: dict[Phones, float] = {}
    for number in np.argsort(model.unigram_costs, kind="stable").tolist():
        for phones in dictionary.get(model.words[number], ()):
            words_at[phones].append(number)
            for depth in range(len(phones) + 1):
                lookaheads.setdefault(phones[:depth], model.unigram_costs[number])
    nodes = sorted(lookaheads, key=lambda prefix: (len(prefix), prefix))
    children = Counter(node[:-1] for node in nodes[1:])
    return {
        "labels": np.array([0] + [PHONE_SETS["en"].index(node[-1]) for node in nodes[1:]], np.uint8),
        "lookahead_costs": pack_costs(np.array([lookaheads[node] for node in nodes])),
        "child_counts": np.array([children[node] for node in nodes], np.uint8),
        "word_counts": np.array([len(words_at[node]) for node in nodes], np.uint8),
        "words": np.array([number for node in nodes for number in words_at[node]], np.uint16),
    }


@click.command()
@click.option(
    "--japanese",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A manifest of words in kana, to rebuild the Japanese phone trigram too.",
)
def main(japanese: Path | None) -> None:
    """Rebuild the data in lexicon/ from the installed pocketsphinx and the lists in lexicon/en/."""
    try:
        build_english()
        if japanese:
            build_japanese(japanese)
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from error
