"""Sections to labelled segments: sections 3.2 and 3.3 of the paper."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import convolve1d
from scipy.signal import find_peaks

from spokenbasic.acoustic.classic.features import SECTION_SAMPLES, SECTION_SECONDS
from spokenbasic.acoustic.segments import GAP, Floats, Segment

CLASSES = ("A", "I", "U", "E", "O", "S")
"""What the six discriminants tell apart: five vowels, and fricatives."""
BREAK, PAUSE, CONSONANT = "B", "P", "CO"
LABELS = (GAP, BREAK, PAUSE, *CLASSES, CONSONANT)

_SILENT, _VALLEY = len(CLASSES), len(CLASSES) + 1
_FRICATIVE = CLASSES.index("S")

# The paper gives none of these numbers. They were chosen on synthetic Japanese programs, and those for
# silence also on single English words in noise.
_BELOW_PEAK_DB = 30.0
_LEAST_BELOW_PEAK_DB = 10.0  # however loud the noise
_ABOVE_FLOOR_DB = 7.0
_STEADY_NOISE_DB = 8.0  # an utterance that rises less above its floor is all silence
_BREAK_SECTIONS = 25
_VALLEY_DB = 2.0
_VALLEY_REACH_SECTIONS = 25
_SMOOTHING = np.array([1, 2, 3, 2, 1]) / 9
_ENVELOPE_SMOOTHING = np.array([1, 2, 1]) / 4
_RATIO_SCALE = 2.0
"""The discriminants are log likelihoods; RATIO is this root of their ratio."""


def sounding(envelope: Floats) -> NDArray[np.bool_]:
    """Which sections are not silence: those near the peak, and clear of the room's noise."""
    peak, floor = envelope.max(), np.percentile(envelope, 5)
    if peak < floor + _STEADY_NOISE_DB:
        return np.zeros(len(envelope), bool)
    return envelope > np.clip(floor + _ABOVE_FLOOR_DB, peak - _BELOW_PEAK_DB, peak - _LEAST_BELOW_PEAK_DB)


def label_sections(scores: Floats, envelope: Floats, samples: Floats) -> list[Segment]:
    """`scores` are the discriminants' values, sections by classes, and `envelope` is in dB."""
    scores = convolve1d(scores, _SMOOTHING, axis=0, mode="nearest")
    envelope = convolve1d(envelope, _ENVELOPE_SMOOTHING, mode="nearest")
    ranked = np.argsort(-scores, axis=1)[:, :2]
    firsts, seconds = ranked.T.copy()
    ratios = np.exp(np.diff(np.take_along_axis(scores, ranked, axis=1))[:, 0] / _RATIO_SCALE)
    firsts[~sounding(envelope)] = _SILENT
    for valley, depth in list(_valleys(envelope, firsts)):
        # A shallow valley is a doubtful consonant, and its rival is the vowel that it interrupts.
        firsts[valley], seconds[valley], ratios[valley] = _VALLEY, ranked[valley, 0], 10 ** (-depth / 20)
    edges = [0, *(np.flatnonzero(np.diff(firsts)) + 1).tolist(), len(firsts)]
    segments = []
    for start, end in pairwise(edges):
        if firsts[start] == _SILENT:
            is_break = start == 0 or end == len(firsts) or end - start >= _BREAK_SECTIONS
            first, second, ratio = BREAK if is_break else PAUSE, GAP, 0.0
        else:
            first = CONSONANT if firsts[start] == _VALLEY else CLASSES[firsts[start]]
            second, ratio = CLASSES[np.bincount(seconds[start:end]).argmax()], float(ratios[start:end].min())
        stretch = samples[start * SECTION_SAMPLES : end * SECTION_SAMPLES]
        amplitude = float(np.sqrt(stretch @ stretch / max(len(stretch), 1)))
        times = start * SECTION_SECONDS, (end - start) * SECTION_SECONDS
        segments.append(Segment(*times, first, second, ratio, amplitude))
    return segments


def _valleys(envelope: Floats, firsts: NDArray[np.intp]) -> Iterator[tuple[slice, float]]:
    """The lower half of each dip between two vowels, with its depth in dB."""
    bottoms, found = find_peaks(-envelope, prominence=_VALLEY_DB, width=0, wlen=_VALLEY_REACH_SECTIONS)
    sides = zip(bottoms, found["left_ips"], found["right_ips"], found["prominences"], strict=True)
    for bottom, left, right, depth in sides:
        valley = slice(int(left) + 1, int(right) + 1)
        if firsts[bottom] != _FRICATIVE and _SILENT not in firsts[valley]:
            yield valley, float(depth)
