"""Training speech in memory, with its phone labels."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import read_audio
from spokenbasic.lexicon.kana import kana_to_phones
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.textfile import read_text

# "to" is labelled as it is mostly said, so that the network learns to tell it from "two".
_RUNNING_SPEECH = {"to": "T AH", "a": "AH"}
_DICTATION = {"to": "T AH", "a": "EY", "close": "K L OW Z", "read": "R IY D", "paren": "P ER EH N"}


@dataclass(frozen=True)
class Clip:
    samples: NDArray[np.int16]
    labels: NDArray[np.int16]
    """Indices into the language's phone set."""

    @staticmethod
    def of(samples: Floats, phones: Iterable[str], lang: str) -> "Clip":
        scaled = samples * (32000 / max(float(np.abs(samples).max()), 1e-6))
        return Clip(scaled.astype(np.int16), np.array([PHONE_SETS[lang].index(p) for p in phones], np.int16))

    def waveform(self) -> Floats:
        return np.divide(self.samples, 32768, dtype=np.float32)


def phones_of(words: Iterable[str], lang: str, dictation: bool) -> list[str]:
    if lang == "ja":
        return [phone for word in words for phone in kana_to_phones(word)]
    fixed = _DICTATION if dictation else _RUNNING_SPEECH
    return [phone for word in words for phone in (fixed.get(word, "").split() or pronounce(word, lang)[0])]


def manifest_entries(folder: Path) -> list[dict[str, str]]:
    return [json.loads(line) for line in read_text(folder / "manifest.jsonl").splitlines() if line.strip()]


def read_recordings(folder: Path, lang: str, dictation: bool) -> list[Clip]:
    return [
        Clip.of(read_audio(folder / entry["audio"]), phones_of(entry["words"].split(), lang, dictation), lang)
        for entry in tqdm(manifest_entries(folder), desc=folder.name, mininterval=10)
    ]


def save_clips(path: Path, clips: list[Clip]) -> None:
    partial = path.with_suffix(".partial.npz")
    np.savez(
        partial,
        samples=np.concatenate([clip.samples for clip in clips]),
        labels=np.concatenate([clip.labels for clip in clips]),
        sizes=np.array([(len(clip.samples), len(clip.labels)) for clip in clips]),
    )
    partial.replace(path)


def load_clips(path: Path) -> list[Clip]:
    with np.load(path) as stored:
        sample_ends, label_ends = stored["sizes"].cumsum(axis=0)[:-1].T
        return list(
            map(Clip, np.split(stored["samples"], sample_ends), np.split(stored["labels"], label_ends))
        )
