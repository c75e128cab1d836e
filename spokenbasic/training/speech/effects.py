"""Changes of tempo, and lossy codecs, by FFmpeg's libraries."""

import av
import av.filter
import numpy as np
import soxr
from numpy.random import Generator

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

# Encoder, decoder, sample format, sample rate and bit rates, as calls and voice memos use them.
_CODECS = (
    ("libopus", "libopus", "flt", 16_000, (6_000, 9_000, 12_000, 20_000)),
    ("libmp3lame", "mp3float", "fltp", 16_000, (8_000, 16_000, 24_000, 32_000)),
    ("libopus", "libopus", "flt", 8_000, (6_000, 10_000)),
    ("pcm_mulaw", "pcm_mulaw", "s16", 8_000, (64_000,)),
)


def at_tempo(speech: Floats, tempo: float) -> Floats:
    """The same pitch, at `tempo` times the pace."""
    graph = av.filter.Graph()
    source = graph.add_abuffer(sample_rate=SAMPLE_RATE, format="flt", layout="mono")
    graph.link_nodes(
        source, graph.add("atempo", f"{max(tempo, 0.5):.3f}"), graph.add("abuffersink")
    ).configure()
    graph.push(_frame(np.pad(speech, (0, SAMPLE_RATE // 10)), "flt", SAMPLE_RATE))
    graph.push(None)
    parts = []
    while True:
        try:
            parts.append(_samples(graph.pull()))  # type: ignore[arg-type]
        except EOFError:
            return np.concatenate(parts)


def through_codec(samples: Floats, random: Generator) -> Floats:
    """As many samples, after a round trip through a codec at a low bit rate."""
    encoding, decoding, sample_format, rate, bit_rates = _CODECS[random.choice(4, p=[0.45, 0.35, 0.1, 0.1])]
    encoder, decoder = av.CodecContext.create(encoding, "w"), av.CodecContext.create(decoding, "r")
    assert isinstance(encoder, av.AudioCodecContext) and isinstance(decoder, av.AudioCodecContext)
    for codec in (encoder, decoder):
        codec.sample_rate, codec.layout = rate, "mono"
    encoder.format, encoder.bit_rate = sample_format, int(random.choice(bit_rates))
    encoder.options = {"compression_level": "2" if encoding == "libopus" else "7"}  # the quick settings
    sent = soxr.resample(samples * (0.7 / max(float(np.abs(samples).max()), 1e-6)), SAMPLE_RATE, rate, "MQ")
    packets = [*encoder.encode(_frame(sent, sample_format, rate)), *encoder.encode(None)]
    frames = [frame for packet in packets for frame in decoder.decode(packet)]
    received = soxr.resample(np.concatenate(list(map(_samples, frames))), frames[0].rate, SAMPLE_RATE, "MQ")
    # A codec's delay is at the start, so the end is kept.
    return np.pad(received, (max(0, len(samples) - len(received)), 0))[-len(samples) :]


def _frame(samples: Floats, sample_format: str, rate: int) -> av.AudioFrame:
    stored = (samples * 32767).astype(np.int16) if sample_format == "s16" else samples.astype(np.float32)
    frame = av.AudioFrame.from_ndarray(stored[None], sample_format, "mono")
    frame.sample_rate, frame.pts = rate, 0
    return frame


def _samples(frame: av.AudioFrame) -> Floats:
    stored = frame.to_ndarray()[0]
    return stored.astype(np.float32) / np.float32(32768 if stored.dtype == np.int16 else 1)
