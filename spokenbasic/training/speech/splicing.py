"""Any words in human voices, spliced from aligned recordings.

No recording of a person speaking BASIC is at hand. Without this the networks could learn that only
synthetic voices say it. A word that the recordings have is cut out whole; any other is joined from the
longest runs of its phones, at the middles of phones, where speech is steadiest.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.speech.corpus import HESITATIONS, LabelledClip, phones_of
from spokenbasic.training.speech.effects import at_tempo
from spokenbasic.training.speech.resuming import results_kept_in

_FRAME = SAMPLE_RATE // 100
_FADE = SAMPLE_RATE // 160
_CLIPS_A_STEP = 500
_LEAST_CHOICES = 6
_AUDITIONED = 10
_LEAST_FRAMES_A_PHONE = 6  # shorter words are slurred, and do not stand alone
_WORST_FIT_A_FRAME = -20  # in PocketSphinx's units; worse is likely misaligned
_CODES = {phone: chr(ord("A") + index) for index, phone in enumerate(PHONE_SETS["en"])}
_BREAK = " "


class AlignedPhone(NamedTuple):
    phone: str
    first_frame: int
    frames: int
    fit: int


Alignment = list[list[AlignedPhone]]
"""A clip's words, each as its phones."""


def alignments(clips: Sequence[LabelledClip], kept: Path) -> list[Alignment]:
    aligned = results_kept_in(kept, clips, _aligned, _CLIPS_A_STEP)
    return [[[AlignedPhone(*each) for each in word] for word in clip] for clip in aligned]


def _aligned(clips: Sequence[LabelledClip]) -> Iterator[Alignment]:
    import pocketsphinx

    decoder = pocketsphinx.Decoder(lm=None, loglevel="FATAL", bestpath=False)

    def listen(clip: LabelledClip) -> None:
        decoder.start_utt()
        decoder.process_raw(clip.samples.tobytes(), full_utt=True)
        decoder.end_utt()

    for clip in clips:
        words: Alignment = []
        with suppress(RuntimeError):  # a word is not in its dictionary, or the speech does not fit
            decoder.set_align_text(" ".join(clip.words))
            listen(clip)
            decoder.set_alignment()
            listen(clip)
            words = [
                [AlignedPhone(each.name, each.start, each.duration, each.score) for each in word]
                for word in decoder.get_alignment()
            ]
        yield words


class _Cut(NamedTuple):
    clip: int
    start: int
    end: int


class Splicer:
    def __init__(self, clips: Sequence[LabelledClip], aligned: Sequence[Alignment]) -> None:
        self._clips = clips
        self._words: dict[str, list[_Cut]] = defaultdict(list)
        self._phones: list[_Cut] = []
        codes = []
        for index, words in enumerate(aligned):
            for word in [*words, [AlignedPhone("SIL", 0, 0, 0)]]:
                cuts = [
                    _Cut(index, p.first_frame * _FRAME, (p.first_frame + p.frames) * _FRAME) for p in word
                ]
                frames = sum(each.frames for each in word)
                fits = sum(each.fit for each in word) > _WORST_FIT_A_FRAME * frames
                sounds = "".join(_CODES.get(each.phone, _BREAK) if fits else _BREAK for each in word)
                if frames >= _LEAST_FRAMES_A_PHONE * (len(word) + 1):
                    self._words[sounds].append(_Cut(index, cuts[0].start, cuts[-1].end))
                codes.append(sounds if frames >= _LEAST_FRAMES_A_PHONE * len(word) else _BREAK * len(word))
                self._phones += cuts
        self._codes = "".join(codes)
        self._places = cache(self._find)
        self._timbres, self._gains = map(np.array, zip(*map(_timbre_and_gain, clips), strict=True))

    def __call__(self, scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
        return [self._said(words, random) for words in scripts]

    def _said(self, words: Sequence[str], random: Random) -> LabelledClip:
        like, pause_chance = random.randrange(len(self._clips)), random.choice([0, 0, 0.1, 0.4])
        parts, phones = [], []
        for word in words:
            own = phones_of([word], "en", dictation=True)
            sounds = "".join(_CODES[phone] for phone in own)
            if word in HESITATIONS:
                parts += [_pause(random), *self._drawn_out(sounds, like, random), _pause(random)]
            else:
                parts += [self._samples(cut) for cut in self._cuts(sounds, like, random)]
            if random.random() < pause_chance:
                parts.append(_pause(random))
            phones += own
        return LabelledClip.of(_joined(parts), phones, "en", words)

    def _cuts(self, sounds: str, like: int, random: Random) -> Iterator[_Cut]:
        whole = self._words.get(sounds, [])
        # Few recordings of a word would be learned by heart.
        if random.random() < len(whole) / (4 * _LEAST_CHOICES):
            yield _nearest(whole, self._timbres, like, random)
            return
        start = 0
        while True:
            ends = range(len(sounds), start + 1, -1)
            end = next((end for end in ends if len(self._places(sounds[start:end])) >= _LEAST_CHOICES), 0)
            overlaps = bool(end)
            end = end or start + 1
            cuts = [self._run(place, end - start) for place in _some(self._places(sounds[start:end]), random)]
            first, last = min(cuts, key=lambda cut: _distance(self._timbres, cut[0].clip, like))
            goes_on = end < len(sounds)
            yield _Cut(
                first.clip,
                _middle(first) if start else first.start,
                _middle(last) if goes_on and overlaps else last.end,
            )
            if not goes_on:
                return
            start = end - overlaps

    def _drawn_out(self, sounds: str, like: int, random: Random) -> Iterator[Floats]:
        """A hesitation: the longest of some recordings of each phone, stretched further."""
        for sound in sounds:
            cuts = [self._phones[place] for place in random.choices(self._places(sound), k=120)]
            longest = sorted(cuts, key=lambda cut: cut.start - cut.end)[:6]
            samples = self._samples(_nearest(longest, self._timbres, like, random))
            tempo = random.uniform(0.5, 0.9)
            yield at_tempo(samples, tempo)[: int(len(samples) / tempo)]

    def _run(self, place: int, length: int) -> tuple[_Cut, _Cut]:
        return self._phones[place], self._phones[place + length - 1]

    def _find(self, sounds: str) -> list[int]:
        return [found.start() for found in re.finditer(re.escape(sounds), self._codes)]

    def _samples(self, cut: _Cut) -> Floats:
        # PocketSphinx's frames are windows that start at their time, so the sound lies a little later.
        start, end = cut.start + _FRAME // 2, cut.end + _FRAME // 2 + _FADE
        return self._clips[cut.clip].samples[start:end] * self._gains[cut.clip]


def _some(choices: Sequence, random: Random) -> list:
    return random.choices(choices, k=min(_AUDITIONED, 1 + len(choices) // 3))


def _nearest(cuts: Sequence[_Cut], timbres: Floats, like: int, random: Random) -> _Cut:
    return min(_some(cuts, random), key=lambda cut: _distance(timbres, cut.clip, like))


def _distance(timbres: Floats, clip: int, other: int) -> float:
    return float(np.square(timbres[clip] - timbres[other]).sum())


def _middle(cut: _Cut) -> int:
    return (cut.start + cut.end) // 2


def _timbre_and_gain(clip: LabelledClip) -> tuple[Floats, np.float32]:
    """The mean spectrum of the louder frames, finest where the pitch lies, and what evens their level."""
    frames = np.resize(clip.waveform(), (max(4, len(clip.samples) // 512), 512))
    powers = np.square(frames).mean(axis=1)
    loud = powers >= np.quantile(powers, 0.6)
    spectrum = np.square(np.abs(np.fft.rfft(frames[loud] * np.hanning(512)))).mean(axis=0)
    bands = np.log(np.add.reduceat(spectrum, [3, 4, 5, 6, 7, 9, 12, 18, 30, 50, 80, 120, 180]) + 1e-9)
    return bands - bands.mean(), np.float32(1 / np.sqrt(powers[loud].mean() + 1e-9))


def _pause(random: Random) -> Floats:
    return np.zeros(int(random.uniform(0.04, 0.35) * SAMPLE_RATE), np.float32)


def _joined(parts: list[Floats]) -> Floats:
    rising, joined, place = np.linspace(0, 1, _FADE), np.zeros(sum(map(len, parts)) + _FADE, np.float32), 0
    for part in parts:
        if len(part) >= 2 * _FADE:
            joined[place : place + len(part)] += part * np.concatenate(
                [rising, np.ones(len(part) - 2 * _FADE), rising[::-1]]
            )
            place += len(part) - _FADE
    return joined[: place + _FADE]
