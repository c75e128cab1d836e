"""Draws an explanation: spectrogram, segments and words over one time axis."""

import warnings
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from spokenbasic.acoustic.segments import GAP, Floats, Segments
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.errors import SpokenBasicError
from spokenbasic.language.explanation import Explanation, MatchedWord

_INCHES_A_SECOND = 4
_RANGE_DB = 70
_WINDOW = 256
# The first of these that is installed and has the glyph is used, so that kana can be drawn.
_FONTS = ("DejaVu Sans", "Noto Sans CJK JP", "IPAGothic", "Hiragino Sans", "Yu Gothic")


def draw(explanation: Explanation, path: Path) -> None:
    seconds = max(len(explanation.samples), 2 * _WINDOW) / SAMPLE_RATE
    figure = Figure(figsize=(min(max(8, seconds * _INCHES_A_SECOND), 100), 4.2), layout="constrained")
    sound, segments, words = figure.subplots(3, sharex=True, height_ratios=(5, 2, 1))
    _draw_spectrogram(sound, explanation.samples)
    _draw_segments(segments, explanation.segments)
    _draw_words(words, explanation.words)
    words.set(xlim=(0, seconds), xlabel="seconds")
    recognition = explanation.recognition
    sound.set_title(recognition.text or f"rejected: {recognition.reason}", parse_math=False, family=_fonts())
    try:
        with warnings.catch_warnings(action="ignore"):
            figure.savefig(path, dpi=90, format=None if path.suffix else "png")
    except (OSError, ValueError) as error:
        raise SpokenBasicError(f"{path}: the picture cannot be written: {error}") from error


def _fonts() -> list[str]:
    from matplotlib.font_manager import get_font_names

    return [name for name in _FONTS if name in get_font_names()]


def _draw_spectrogram(axes: Axes, samples: Floats) -> None:
    padded = np.pad(samples, (0, max(0, 2 * _WINDOW - len(samples))))
    with np.errstate(divide="ignore"):
        power, *_, image = axes.specgram(
            padded, NFFT=_WINDOW, Fs=SAMPLE_RATE, noverlap=_WINDOW - 64, cmap="Greys"
        )
    loudest = 10 * np.log10(power.max() + 1e-20)
    image.set_clim(loudest - _RANGE_DB, loudest)
    axes.set_ylabel("Hz")


def _draw_segments(axes: Axes, segments: Segments) -> None:
    """The second candidate fades with its likelihood."""
    for segment in segments:
        middle = segment.start + segment.duration / 2
        if segment.first != GAP:
            axes.axvspan(segment.start, segment.start + segment.duration, color="#cfe3f5", linewidth=0)
            axes.text(middle, 0.72, segment.first, ha="center", va="center", size=8, rotation=90)
        if segment.second != GAP and (segment.first != GAP or segment.ratio > 0.1):
            fade = 0.3 + 0.7 * min(segment.ratio, 1)
            axes.text(middle, 0.26, segment.second, ha="center", va="center", size=8, rotation=90, alpha=fade)
    axes.set_yticks([0.72, 0.26], ["first", "second"])


def _draw_words(axes: Axes, words: tuple[MatchedWord, ...]) -> None:
    for word in words:
        axes.axvspan(word.start, word.end, color="#d5edd0", linewidth=0)
        middle = (word.start + word.end) / 2
        axes.text(middle, 0.5, word.word, ha="center", va="center", parse_math=False, family=_fonts())
    axes.set_yticks([0.5], ["words"])
