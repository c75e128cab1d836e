"""Four short sounds that tell what became of an utterance before any word does."""

import io
import wave

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.session.events import Tone

TONES: dict[Tone, tuple[tuple[int, float], ...]] = {
    "stored": ((880, 0.09),),
    "doubtful": ((660, 0.07), (660, 0.07)),
    "rejected": ((392, 0.09), (262, 0.16)),
    "asking": ((523, 0.07), (659, 0.07), (988, 0.11)),
}
"""Notes, in hertz and seconds. They differ in number and direction, so that nobody need know a pitch."""
_LOUDNESS = 0.25


def samples_of(tone: Tone) -> Samples:
    notes = []
    for hertz, seconds in TONES[tone]:
        times = np.arange(round(seconds * SAMPLE_RATE)) / SAMPLE_RATE
        # A note that starts or ends abruptly clicks.
        notes.append(np.sin(2 * np.pi * hertz * times) * np.sin(np.pi * times / seconds) * _LOUDNESS)
    return np.concatenate(notes).astype(np.float32)


def wav_of(tone: Tone) -> bytes:
    with wave.open(data := io.BytesIO(), "wb") as file:
        file.setparams((1, 2, SAMPLE_RATE, 0, "NONE", ""))
        file.writeframes((samples_of(tone) * 32767).astype("<i2").tobytes())
    return data.getvalue()
