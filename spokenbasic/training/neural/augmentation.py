"""Rooms, microphones, noise, other talkers and codecs laid over clean training speech."""

import numpy as np
from numpy.random import Generator
from scipy import fft

from spokenbasic.acoustic.framing import network_input, speech_power
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.neural.noises import NoiseBank, random_response
from spokenbasic.training.speech.effects import through_codec

ROOM_CHANCE = 0.3
COLOUR_CHANCE = 0.6
NOTCH_CHANCE = 0.3
# A soft or muttering voice has little above its first formant, so noise covers far more of it.
MUFFLED_CHANCE = 0.25
MUFFLED_DB = (6.0, 16.0)
MUFFLED_FROM_HZ = (450.0, 1000.0)
LEAST_SNR_DB_IF_MUFFLED = 8.0
NARROW_BAND_CHANCE = 0.12
NOISE_CHANCE = 0.68
TALKER_DB = (7.0, 20.0)  # below the speaker
CODEC_CHANCE = 0.14
CLIPPING_CHANCE = 0.04
SNR_DB = (0.0, 9.0, 30.0)  # a triangle: least, likeliest, most
_ROOM_SAMPLES = SAMPLE_RATE // 2
_DIRECT_SAMPLES = 40


class Augmenter:
    def __init__(self, noises: NoiseBank, rooms: list[Floats]) -> None:
        self._noises = noises
        self._rooms = [room[max(0, int(np.abs(room).argmax()) - 8) :][:_ROOM_SAMPLES] for room in rooms]

    def heard(self, speech: Floats, length: int, random: Generator, has_talker: bool = False) -> Floats:
        """The network's input for this speech, placed somewhere within `length` samples."""
        lead = random.integers(length - len(speech) + 1)
        samples = np.pad(speech, (lead, length - len(speech) - lead))
        narrow = random.random() < NARROW_BAND_CHANCE
        is_muffled = random.random() < MUFFLED_CHANCE
        samples = self._filtered(_muffled(samples, random) if is_muffled else samples, random)
        power = speech_power(samples)
        if has_talker:
            talker = self._filtered(self._noises.talker(length, random), random)
            wanted = power / 10 ** (random.uniform(*TALKER_DB) / 10)
            samples = samples + talker * (wanted / max(speech_power(talker), 1e-9)) ** 0.5
        if power == 0:
            samples = self._noises.draw(length, random)
        elif random.random() < NOISE_CHANCE:
            snr = random.triangular(*SNR_DB) if random.random() < 0.85 else random.uniform(30, 50)
            snr = max(snr, LEAST_SNR_DB_IF_MUFFLED) if is_muffled else snr
            samples = samples + self._noises.draw(length, random) * (power / 10 ** (snr / 10)) ** 0.5
        if narrow:
            spectrum = fft.rfft(samples)
            spectrum[int(len(spectrum) * random.uniform(0.43, 0.5)) :] = 0
            samples = fft.irfft(spectrum, length)
        if random.random() < CLIPPING_CHANCE:
            limit = np.abs(samples).max() * random.uniform(0.1, 0.6)
            samples = samples.clip(-limit, limit)
        if random.random() < CODEC_CHANCE:
            samples = through_codec(samples, random)
        gain = random.choice([-1, 1]) * np.exp(random.normal(0, 0.25))
        return network_input(samples.astype(np.float32)) * np.float32(gain)

    def _filtered(self, samples: Floats, random: Generator) -> Floats:
        size = fft.next_fast_len(len(samples) + _ROOM_SAMPLES, real=True)
        spectrum = fft.rfft(samples, size)
        bins = len(spectrum)
        if random.random() < ROOM_CHANCE:
            spectrum *= fft.rfft(self._room(random), size)
        if random.random() < COLOUR_CHANCE:
            spectrum *= random_response(bins, random, 4.0)
        if random.random() < NOTCH_CHANCE:
            low = random.uniform(0, 0.9)
            spectrum[int(bins * low**2) : int(bins * (low + random.uniform(0.02, 0.1)) ** 2)] *= 0.03
        return fft.irfft(spectrum, size)[: len(samples)]

    def _room(self, random: Generator) -> Floats:
        """A measured or a random response, with the talker at a random distance."""
        if random.random() < 0.6:
            response = self._rooms[random.integers(len(self._rooms))].copy()
        else:
            decay = 6.9 / (random.uniform(0.15, 0.7) * SAMPLE_RATE)
            response = random.standard_normal(_ROOM_SAMPLES) * np.exp(-decay * np.arange(_ROOM_SAMPLES))
            response[:_DIRECT_SAMPLES] = np.arange(_DIRECT_SAMPLES) == 0
        direct, echoes = response[:_DIRECT_SAMPLES], response[_DIRECT_SAMPLES:]
        direct /= np.linalg.norm(direct)
        echoes *= 10 ** (random.uniform(-12, 4) / 20) / max(float(np.linalg.norm(echoes)), 1e-6)
        return response.astype(np.float32)


def _muffled(samples: Floats, random: Generator) -> Floats:
    """The level falls over one octave, and stays there."""
    start, depth = random.uniform(*MUFFLED_FROM_HZ), random.uniform(*MUFFLED_DB)
    loss_db = np.interp(fft.rfftfreq(len(samples), 1 / SAMPLE_RATE), [start, 2 * start], [0, depth])
    return fft.irfft(fft.rfft(samples) * 10 ** (-loss_db / 20).astype(np.float32), len(samples))
