"""What goes into the phone network, and how its frames become segments."""

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.audio import SAMPLE_RATE

FRAMING_VERSION = 3
"""Raise it when the same model would give other segments, so that cached ones are made again."""
FRAME_SAMPLES = 384
FRAME_SECONDS = FRAME_SAMPLES / SAMPLE_RATE
PADDING_SAMPLES = 1600
_RECEPTIVE_SAMPLES = 895
FIRST_FRAME_SAMPLE = (_RECEPTIVE_SAMPLES - FRAME_SAMPLES) // 2 - PADDING_SAMPLES
"""Where frame 0 starts in the unpadded samples."""

_SPEECH_RMS = 0.06
_LEVEL_BLOCK = 320
# The faintest sounds of speech, "f" and "th", lie about 30 dB below the loudest vowel.
_SILENCE_BELOW_PEAK = 10 ** (-45 / 10)
_SOUND_MARGIN_FRAMES = 2
# A frame is clear when its best label has a posterior of 0.97 or more.
_CLEAR_COST = 0.03
# Most frames are gaps, so a network in doubt says "gap", and in noise whole words get dropped.
# This many nats take that prior out again (tried from 0 to 2.2).
GAP_PRIOR = 1.2


def speech_power(samples: Floats) -> float:
    """Mean power of the 20 ms blocks within 30 dB of the loudest, so that silence does not count."""
    blocks = np.pad(samples, (0, _LEVEL_BLOCK - len(samples) % _LEVEL_BLOCK)).reshape(-1, _LEVEL_BLOCK)
    powers = np.einsum("ij,ij->i", blocks, blocks) / _LEVEL_BLOCK
    return float(powers[powers >= powers.max() / 1000].mean())


def sounding_frames(samples: Floats) -> tuple[int, int]:
    """Where the sound begins and ends, in frame lengths. The silence beyond need not be listened to."""
    blocks = np.pad(samples, (0, FRAME_SAMPLES - len(samples) % FRAME_SAMPLES)).reshape(-1, FRAME_SAMPLES)
    powers = blocks.var(axis=1)
    first, last = np.flatnonzero(powers >= powers.max() * _SILENCE_BELOW_PEAK)[[0, -1]].tolist()
    return max(0, first - _SOUND_MARGIN_FRAMES), last + 1 + _SOUND_MARGIN_FRAMES


def network_input(samples: Floats) -> Floats:
    """Centred, brought to one level and padded, alike in training and in use."""
    centred = samples - samples.mean() if len(samples) else samples
    gain = _SPEECH_RMS / max(speech_power(centred) ** 0.5, 1e-7)
    return np.pad(centred * np.float32(gain), PADDING_SAMPLES)


def frame_count(samples: int) -> int:
    return (samples + 2 * PADDING_SAMPLES - _RECEPTIVE_SAMPLES) // FRAME_SAMPLES + 1


def log_softmax_costs(scores: Floats) -> Floats:
    costs = scores.max(axis=1, keepdims=True) - scores
    return costs + np.log(np.exp(-costs).sum(axis=1, keepdims=True))


def segments_of_frames(
    frame_costs: Floats,
    labels: tuple[str, ...],
    samples: Floats,
    frame_samples: float = FRAME_SAMPLES,
    first_sample: int = FIRST_FRAME_SAMPLE,
    gap_prior: float = GAP_PRIOR,
) -> Segments:
    """A run of frames with one clear label is a segment; doubtful frames stay apart."""
    clear = frame_costs.min(axis=1) < _CLEAR_COST
    frame_costs = frame_costs.copy()
    frame_costs[:, 0] += gap_prior
    best, best_costs = frame_costs.argmin(axis=1), frame_costs.min(axis=1)
    continues = clear[1:] & clear[:-1] & (best[1:] == best[:-1])
    firsts = np.flatnonzero(np.concatenate([[True], ~continues]))
    edges = (np.append(firsts, len(best)) * frame_samples).astype(np.intp) + first_sample
    edges = edges.clip(0, len(samples))
    lengths = np.diff(edges)
    energies = np.add.reduceat(np.append(np.square(samples), np.float32(0)), edges[:-1])
    return Segments(
        labels=labels,
        costs=_run_costs(frame_costs - best_costs[:, None], firsts),
        starts=(edges[:-1] / SAMPLE_RATE).astype(np.float32),
        durations=(lengths / SAMPLE_RATE).astype(np.float32),
        amplitudes=np.sqrt(energies / np.maximum(lengths, 1)).astype(np.float32),
    )


def _run_costs(costs: Floats, firsts: np.ndarray) -> Floats:
    """To stand for a run, a phone needs one of its frames; the others may be that phone or the gap."""
    either = np.minimum(costs, costs[:, :1])
    runs = np.add.reduceat(either, firsts) + np.minimum.reduceat(costs - either, firsts)
    return runs.astype(np.float32)
