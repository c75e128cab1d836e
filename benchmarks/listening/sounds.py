"""What is played to the listener: lines in Pico's voices, people's words, and talk behind them."""

import zlib
from collections.abc import Iterator
from functools import cached_property
from itertools import cycle, groupby
from pathlib import Path
from random import Random

import numpy as np

from benchmarks.unheard_voices import pico_voices, respelled, warped
from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, write_audio
from spokenbasic.evaluation import read_manifest

USER_RMS = 0.05
_SOUND_RANGE_DB = 35
_TALK_SETS = ("talk", "voices", "coffee", "japanese-talk")
_WARPS = (1.0, 0.9, 1.1, 0.8, 1.2)


def silence(seconds: float) -> Samples:
    return np.zeros(round(seconds * SAMPLE_RATE), np.float32)


def at_level(samples: Samples, down_db: float = 0) -> Samples:
    """From its first sound to its last, at the user's level or so far below it."""
    powers = np.square(samples[: len(samples) // 160 * 160]).reshape(-1, 160).mean(axis=1)
    first, last = np.flatnonzero(powers > powers.max() / 10 ** (_SOUND_RANGE_DB / 10))[[0, -1]]
    gain = USER_RMS / speech_power(samples) ** 0.5 / 10 ** (down_db / 20)
    return (samples[first * 160 : (last + 1) * 160] * gain).astype(np.float32)


class Sounds:
    def __init__(self, speech: Path, cache: Path) -> None:
        self._speech, self._cache = speech, cache
        self._voices = pico_voices()
        self.voices = list(self._voices)
        cache.mkdir(parents=True, exist_ok=True)

    def said(self, words: str, voice: str, pace: float = 0.95) -> Samples:
        # Next to a word of prose, "a" is the article.
        words = respelled(words, article=any(word in words for word in ("quote", "remark", " a m", " a s")))
        path = self._cache / f"{voice}-{zlib.crc32(f'{pace} {words}'.encode()):08x}.flac"
        if not path.exists():
            write_audio(path, self._voices[voice](words, pace))
        return at_level(read_audio(path))

    def recorded_programs(self) -> Iterator[list[tuple[Samples, str]]]:
        """The numbered lines of the everyday set's sessions, as said and as written."""
        for _, clips in groupby(self._clips("basic-everyday"), lambda clip: clip.session):
            lines = {clip.text.split()[0]: clip for clip in clips if clip.text[0].isdigit()}
            yield [(at_level(read_audio(clip.audio)), clip.text) for clip in lines.values()]

    def human_words(self) -> list[tuple[str, Path]]:
        return [(clip.words or "", clip.audio) for clip in self._clips("commands")]

    def talk(self, samples: int, down_db: float, random: Random) -> Samples:
        """Sentences with no pause between them, starting in the middle of one."""
        pieces: list[Samples] = []
        while sum(map(len, pieces)) < samples:
            sentence = at_level(read_audio(random.choice(self._talk)), down_db)
            pieces.append(sentence if pieces else sentence[random.randrange(len(sentence)) :])
        return np.concatenate(pieces)[:samples]

    def endless_talk(self) -> Iterator[Samples]:
        """Every talker at hand, and then all of them again at another pitch and pace."""
        for warp in cycle(_WARPS):
            for clip in (clip for name in _TALK_SETS for clip in self._clips(name)):
                yield at_level(warped(read_audio(clip.audio), SAMPLE_RATE, warp))

    @cached_property
    def _talk(self) -> list[Path]:
        return [clip.audio for clip in self._clips("talk")]

    def _clips(self, name: str) -> list:
        return list(read_manifest(self._speech / name / "manifest.jsonl").clips)
