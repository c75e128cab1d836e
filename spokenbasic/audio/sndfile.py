"""Decodes WAV, FLAC, Ogg, MP3 and AIFF with libsndfile, which loads quickly."""

import os
from collections.abc import Iterator
from typing import BinaryIO

import soundfile

from spokenbasic.audio.decoding import CUT, Decoded, UnknownFormatError, damaged_after
from spokenbasic.audio.samples import AudioError

_UNKNOWN_FRAMES = 2**62


class _ForwardOnly(soundfile.SoundFile):
    def seekable(self) -> bool:
        # soundfile seeks after each read if it can. That garbles MP3, and fails in FLAC of unknown length.
        return False


def decode(file: BinaryIO) -> Iterator[Decoded]:
    file.seek(0)
    try:
        # By descriptor, so that the contents decide the format and the name does not. It is a copy
        # because libsndfile closes a descriptor that it fails on, even when told not to.
        sound = _ForwardOnly(os.dup(file.fileno()))
    except soundfile.SoundFileError:
        raise UnknownFormatError from None
    with sound:
        # An MP3 file's frame count may be only a guess.
        declared = sound.frames if sound.frames < _UNKNOWN_FRAMES and sound.format != "MP3" else 0
        count, rate = 0, sound.samplerate
        try:
            while len(frames := sound.read(rate, dtype="float32", always_2d=True)):
                count += len(frames)
                yield Decoded(frames, rate, declared / rate)
        except soundfile.SoundFileError:
            raise damaged_after(count / rate) from None
        if count < declared:
            raise AudioError(CUT)
