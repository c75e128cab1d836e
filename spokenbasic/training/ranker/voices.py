"""Pico, Kokoro and Piper: synthetic voices that no acoustic model here was trained on."""

import hashlib
import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import soxr

from spokenbasic.acoustic.runtime import session
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.training.ranker.lists import Turn

PICO = ("pico:en-US:1", "pico:en-GB:1", "pico:en-US:0.84", "pico:en-GB:0.84")
FITTING_KOKORO = tuple(
    f"kokoro:{name}:1"
    for name in (
        "af_alloy", "am_echo", "hf_beta", "af_aoede", "em_alex", "af_nicole", "im_nicola", "pf_dora",
        "zm_yunjian", "ff_siwis", "pm_alex", "if_sara",
    )
)  # fmt: skip
_KOKORO, _KOKORO_RATE = "onnx-community/Kokoro-82M-v1.0-ONNX", 24_000
# Left to itself, Pico says "apostrof", "caseen" and "morristone".
_RESPELLINGS = {
    "read": "reed", "close": "cloze", "apostrophe": "apostrophy", "cosine": "co-sine",
    "morristown": "morris-town", "pset": "pee set", "pcopy": "pee copy",
}  # fmt: skip
_A_IN_CODE = re.compile(r"\bA\b")
_TEXT = re.compile(r'"[^"]{2,}"|REM .*')
_ARTICLE_BEFORE = frozenset({"hundred", "thousand", "million", "half", "new", "line", "random", "blank"})
_ARTICLE_AFTER = frozenset({"add", "put", "needs", "need", "with", "make", "stick", "insert", "be", "it"})


@dataclass(frozen=True)
class Voices:
    """A voice is named `engine:speaker:warp`. A warp under 1 gives a longer vocal tract and a lower pitch."""

    kept_in: Path
    kokoro_styles: Path | None = None
    """The `voices` folder of npm's kokoro-js."""

    def say(self, voice: str, text: str) -> Samples:
        key = hashlib.sha256(f"{voice} {text}".encode()).hexdigest()
        path = self.kept_in / f"{key[:20]}.npy"
        if not path.exists():
            engine, speaker, warp = voice.split(":")
            pace = 0.85 + 0.2 * int(key[-2:], 16) / 255
            engines: dict[str, Callable[[str, str, float], tuple[np.ndarray, int]]]
            engines = {"pico": _pico, "piper": _piper, "kokoro": self._kokoro}
            samples, rate = engines[engine](speaker, text, pace / float(warp))
            samples = soxr.resample(samples.astype(np.float32), rate * float(warp), SAMPLE_RATE)
            self.kept_in.mkdir(parents=True, exist_ok=True)
            np.save(path, _trimmed(samples * (0.4 / np.abs(samples).max())).astype(np.float16))
        return np.load(path).astype(np.float32)

    def say_parts(self, voice: str, turn: Turn) -> list[Samples]:
        """What lies between the turn's pauses."""
        program = " ".join((*turn.before.values(), turn.meant))
        has_a_variable = bool(_A_IN_CODE.search(_TEXT.sub("", program)))
        return [self.say(voice, respelled(part.split(), has_a_variable)) for part in turn.parts]

    def _kokoro(self, speaker: str, text: str, pace: float) -> tuple[np.ndarray, int]:
        if self.kokoro_styles is None:
            raise ValueError("Kokoro needs the folder of its voices")
        numbers, phonemes = (
            _kokoro_tokens(),
            _espeak().phonemize("en-gb-x-rp" if speaker[0] == "b" else "en-us", text),
        )
        tokens = [numbers[each] for sentence in phonemes for each in (*sentence, ".") if each in numbers]
        style = np.fromfile(self.kokoro_styles / f"{speaker}.bin", np.float32).reshape(-1, 1, 256)[
            len(tokens)
        ]
        given = {
            "input_ids": np.array([[0, *tokens, 0]]),
            "style": style,
            "speed": np.array([pace], np.float32),
        }
        return session(_download(_KOKORO, "onnx/model.onnx")).run(None, given)[0].ravel(), _KOKORO_RATE


def respelled(words: Sequence[str], has_a_variable: bool) -> str:
    """So that the synthesiser says each word as a programmer would, and "a" as a letter where it is one."""
    return " ".join(_respellings(words, has_a_variable))


def _respellings(words: Sequence[str], has_a_variable: bool) -> Iterator[str]:
    classes = word_classes()
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        is_spelled = not after or len(before) == 1 or (len(after) == 1 and before not in _ARTICLE_AFTER)
        is_an_article = after in _ARTICLE_BEFORE or before in _ARTICLE_AFTER
        is_code = has_a_variable and (
            after in classes.operator or after in classes.function or after == "equal"
        )
        if word == "a" and after not in _ARTICLE_BEFORE and (is_spelled or (is_code and not is_an_article)):
            yield "eigh"
        else:
            yield _RESPELLINGS.get(word, word) + "," * (word in classes.hesitation)


def _trimmed(samples: Samples) -> Samples:
    loud = np.flatnonzero(np.abs(samples) > 0.002)
    return samples[max(0, loud[0] - SAMPLE_RATE // 50) : loud[-1] + SAMPLE_RATE // 50]


def _pico(accent: str, text: str, pace: float) -> tuple[np.ndarray, int]:
    from py_nanotts import NanoTTS

    return np.frombuffer(NanoTTS().speak(text, voice=accent, speed=pace, volume=0.5), np.int16), SAMPLE_RATE


def _piper(speaker: str, text: str, pace: float) -> tuple[np.ndarray, int]:
    from piper import SynthesisConfig

    voice = _piper_voice(speaker)
    chunks = voice.synthesize(text, SynthesisConfig(length_scale=1 / pace))
    return np.concatenate([chunk.audio_float_array for chunk in chunks]), voice.config.sample_rate


@cache
def _piper_voice(speaker: str) -> Any:
    from piper import PiperConfig, PiperVoice

    name = f"en/en_US/{speaker}/medium/en_US-{speaker}-medium.onnx"
    config = json.loads(_download("rhasspy/piper-voices", f"{name}.json").read_bytes())
    # Piper's own session has threads that spin, which is slow on a shared core.
    return PiperVoice(session(_download("rhasspy/piper-voices", name)), PiperConfig.from_dict(config))


@cache
def _kokoro_tokens() -> dict[str, int]:
    return json.loads(_download(_KOKORO, "tokenizer.json").read_bytes())["model"]["vocab"]


@cache
def _espeak() -> Any:
    from piper.phonemize_espeak import EspeakPhonemizer

    return EspeakPhonemizer()


@cache
def _download(repository: str, name: str) -> Path:
    from huggingface_hub import hf_hub_download

    return Path(hf_hub_download(repository, name))
