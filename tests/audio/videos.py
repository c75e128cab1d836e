"""Sound in the containers of phones, browsers and video calls, written with PyAV."""

import io
from fractions import Fraction

import av
import numpy as np
import soxr

_FRAME = 960


class _Pipe(io.BytesIO):
    """A muxer cannot go back to write the length here, as it cannot in a browser."""

    def seekable(self):
        return False


def muxed(samples, container, codec, rate=48_000, picture_seconds=0, live=False, jump=0, **options):
    """16 kHz mono in a container. Half way, the timestamps skip `jump` seconds."""
    file = _Pipe() if live else io.BytesIO()
    with av.open(file, "w", format=container, container_options=options) as output:
        picture = output.add_stream("mpeg4", rate=5, width=32, height=32) if picture_seconds else None
        if codec:
            sound = output.add_stream(codec, rate=rate, layout="mono", bit_rate=96_000)
            resampled = soxr.resample(samples, 16_000, rate)
            for first in range(0, len(resampled), _FRAME):
                frame = av.AudioFrame.from_ndarray(resampled[None, first : first + _FRAME], "flt", "mono")
                frame.sample_rate, frame.time_base = rate, Fraction(1, rate)
                frame.pts = first + jump * rate * (first > len(resampled) / 2)
                output.mux(sound.encode(frame))
            output.mux(sound.encode())
        if picture:
            for _ in range(5 * picture_seconds):
                output.mux(picture.encode(av.VideoFrame.from_ndarray(np.zeros((32, 32, 3), np.uint8))))
            output.mux(picture.encode())
    return file.getvalue()
