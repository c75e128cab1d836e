"""Training speech in memory, with its phones and words."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import read_audio
from spokenbasic.evaluation import read_manifest
from spokenbasic.lexicon.kana import kana_to_phones
from spokenbasic.lexicon.pronounce import pronounce

HESITATIONS = {"uh": "AH", "um": "AH M", "er": "ER", "erm": "ER M"}
"""The phone heads learn these as they sound; the decoder learns to leave them out."""
ARTICLE = "ə"
"""In a script, the word "a" where it is not the letter."""
# "to" is labelled as it is mostly said, so that the network learns to tell it from "two".
_RUNNING_SPEECH = {"to": "T AH", "a": "AH", ARTICLE: "AH"} | HESITATIONS
_DICTATION = _RUNNING_SPEECH | {
    "a": "EY", "close": "K L OW Z", "read": "R IY D", "paren": "P ER EH N", "abs": "AE B Z",
    "caret": "K EH R AH T", "cont": "K AA N T", "div": "D IH V", "instr": "IH N S T ER", "mod": "M AA D",
    "renum": "R IY N AH M", "str": "S T ER", "xor": "EH K S AO R", "lima": "L IY M AH",
}  # fmt: skip
_KANA_ONLY = re.compile("[ぁ-ゖァ-ー]+")


@dataclass(frozen=True)
class LabelledClip:
    samples: NDArray[np.int16]
    labels: NDArray[np.int16]
    """Indices into the language's phone set."""
    words: tuple[str, ...] = ()

    @staticmethod
    def of(samples: Floats, phones: Iterable[str], lang: str, words: Sequence[str] = ()) -> "LabelledClip":
        scaled = samples * (32000 / max(float(np.abs(samples).max()), 1e-6))
        labels = np.array([PHONE_SETS[lang].index(phone) for phone in phones], np.int16)
        return LabelledClip(
            scaled.astype(np.int16), labels, tuple("a" if word == ARTICLE else word for word in words)
        )

    def waveform(self) -> Floats:
        return np.divide(self.samples, 32768, dtype=np.float32)


def phones_of(words: Iterable[str], lang: str, dictation: bool) -> list[str]:
    if lang == "ja":
        return [phone for word in words for phone in kana_to_phones(reading_of(word))]
    fixed = _DICTATION if dictation else _RUNNING_SPEECH
    return [phone for word in words for phone in (fixed.get(word, "").split() or pronounce(word, lang)[0])]


def reading_of(japanese: str) -> str:
    """The kana of text that may have kanji and punctuation."""
    if _KANA_ONLY.fullmatch(japanese):
        return japanese
    import pyopenjtalk

    said = "".join(feature["pron"] for feature in pyopenjtalk.run_frontend(japanese))
    return "".join(_KANA_ONLY.findall(said)).replace("・", "")


def transcripts(folder: Path) -> list[tuple[Path, list[str]]]:
    """Each recording of a set with its words, which an unlabelled set lacks."""
    return [(clip.audio, (clip.words or "").split()) for clip in read_manifest(folder, reject=True).clips]


def read_recordings(folder: Path, lang: str, dictation: bool) -> list[LabelledClip]:
    return [
        LabelledClip.of(read_audio(audio), phones_of(words, lang, dictation), lang, words)
        for audio, words in tqdm(transcripts(folder), desc=folder.name, mininterval=10)
    ]


def save_clips(path: Path, clips: list[LabelledClip]) -> None:
    """The samples go beside `path` in a file that can be mapped; `path` comes last, and marks a whole set."""
    np.save(path.with_suffix(".npy"), np.concatenate([clip.samples for clip in clips]))
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps([(len(clip.samples), clip.labels.tolist(), clip.words) for clip in clips]))
    partial.replace(path)


def load_clips(path: Path) -> list[LabelledClip]:
    rows = json.loads(path.read_text())
    samples = np.asarray(np.load(path.with_suffix(".npy"), mmap_mode="r"))
    parts = np.split(samples, np.cumsum([length for length, _, _ in rows])[:-1])
    return [
        LabelledClip(part, np.array(labels, np.int16), tuple(words))
        for part, (_, labels, words) in zip(parts, rows, strict=True)
    ]
