"""Files and the microphone to 16 kHz mono samples; endpointing."""

from spokenbasic.audio.channels import MixedChannelsWarning
from spokenbasic.audio.files import read_audio, stream_audio, write_audio
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples
from spokenbasic.audio.utterances import MAX_UTTERANCE_SECONDS, prepare_utterance, read_utterance

__all__ = [
    "MAX_UTTERANCE_SECONDS",
    "SAMPLE_RATE",
    "AudioError",
    "MixedChannelsWarning",
    "Samples",
    "prepare_utterance",
    "read_audio",
    "read_utterance",
    "stream_audio",
    "write_audio",
]
