"""Mixing noise into speech at a stated signal-to-noise ratio."""

import zlib
from dataclasses import dataclass

import numpy as np

from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import AudioError, Samples, read_audio
from spokenbasic.audio.files import AnyPath


@dataclass(frozen=True, eq=False)
class Noise:
    """A noise recording and how to mix it in."""

    samples: Samples
    snr: float
    """In dB: `speech_power` over the mean power of the stretch of noise that is added."""
    seed: int = 0

    @classmethod
    def read(cls, path: AnyPath, snr: float, seed: int = 0) -> "Noise":
        samples = read_audio(path)
        if np.ptp(samples) == 0:
            raise AudioError(f"{path}: silent, so it cannot serve as noise")
        return cls(samples - samples.mean(), snr, seed)

    def added_to(self, speech: Samples, name: str) -> Samples:
        """The speech with a stretch of the noise, which repeats if it is short.

        The seed and the clip's name choose the stretch, so a clip gets the same noise in any run,
        whatever the order, the filter or the number of processes.
        """
        random = np.random.default_rng([self.seed, zlib.crc32(name.encode(errors="replace"))])
        stretch = self._stretch(int(random.integers(len(self.samples))), len(speech))
        if np.ptp(stretch) == 0:
            # The recording is digitally silent here; no gain would reach the ratio.
            stretch = self._stretch(int(np.abs(self.samples).argmax()), len(speech))
        noise_power = np.mean(np.square(stretch, dtype=np.float64))
        gain = np.sqrt(speech_power(speech) / noise_power / 10 ** (self.snr / 10))
        return speech + np.float32(gain) * stretch

    def _stretch(self, start: int, length: int) -> Samples:
        return self.samples[np.arange(start, start + length) % len(self.samples)]
