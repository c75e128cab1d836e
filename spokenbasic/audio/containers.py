"""What a file's container says about its length.

libsndfile reads a cut file as if it were a short one, a WAV file with no length as an empty one,
and only part of an MP3 file with no length.
"""

import codecs
import io
import struct
from dataclasses import dataclass
from typing import Any, BinaryIO

from spokenbasic.audio.samples import AudioError

# A recorder that writes to a pipe cannot know the length, and puts 0 or a number near 2 or 4 GB.
_PLACEHOLDER_LENGTHS = 0x7F00_0000
# Some writers count the header in the length of the samples.
_SLACK_BYTES = 64
_MAX_CHUNKS = 1000
_OGG_HEADER = 27
_OGG_MAX_PAGE = 65_307
# The bytes in a Layer III frame at the lowest bit rate, by the header's version and then its rate field.
_SMALLEST_MP3_FRAMES = {3: (104, 96, 144), 2: (26, 24, 36), 0: (52, 48, 72)}

_NOT_AUDIO = "not an audio file (WAV, FLAC, Ogg, MP3 and AIFF can be read)"
_UNSUPPORTED = (
    (4, b"ftyp", "an MP4 or M4A file"),
    (0, b"\x1a\x45\xdf\xa3", "a WebM or Matroska file"),
    (0, b"\x30\x26\xb2\x75", "a Windows Media file"),
    (0, b"#!AMR", "an AMR file"),
    (0, b"\xff\xf1", "an AAC file"),
)
_SUPPORTED = (b"RIFF", b"RIFX", b"RF64", b"FORM", b"fLaC", b"OggS", b"ID3", b"\xff\xfb", b"\xff\xf3")


@dataclass(frozen=True)
class Splice:
    """At `offset`, `inserted` stands in place of `removed` bytes."""

    offset: int
    removed: int
    inserted: bytes


@dataclass(frozen=True)
class Container:
    """The faults that a container shows."""

    cut: bool = False
    repair: Splice | None = None
    """What must change for the decoder to read all that is there."""


def inspect(file: BinaryIO, size: int) -> Container:
    """Compare the length that the file declares with its size."""
    head = _read_at(file, 0, 12)
    if head.startswith((b"RIFF", b"RIFX")):
        return _inspect_chunks(file, size, b"data", "<" if head.startswith(b"RIFF") else ">")
    if head.startswith(b"FORM"):
        return _inspect_chunks(file, size, b"SSND", ">")
    if head.startswith(b"OggS"):
        return Container(cut=not _ends_with_whole_page(_read_at(file, max(0, size - _OGG_MAX_PAGE), size)))
    if head.startswith(codecs.BOM_UTF16_LE):
        # This passes for an MPEG frame, and the decoder would fill stderr with complaints.
        raise AudioError(_NOT_AUDIO)
    if head.startswith((b"ID3", b"\xff")):
        return _inspect_mp3(file, size, _id3_size(head))
    return Container()


def why_unreadable(file: BinaryIO) -> str:
    """The likely reason that libsndfile would not open the file."""
    head = _read_at(file, 0, 12)
    for offset, magic, name in _UNSUPPORTED:
        if head.startswith(magic, offset):
            return f"{name}, which cannot be read; convert it first, as with: ffmpeg -i FILE out.wav"
    if head.startswith(_SUPPORTED):
        return "cut short, damaged or in an unknown encoding"
    return _NOT_AUDIO


class Spliced(io.RawIOBase):
    """A view of a file with one splice made."""

    def __init__(self, file: BinaryIO, size: int, splice: Splice) -> None:
        self._file = file
        self._splice = splice
        self._growth = len(splice.inserted) - splice.removed
        self._size = size + self._growth
        self._position = 0

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        origin = {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        self._position = max(0, origin + offset)
        return self._position

    def readinto(self, buffer: Any) -> int:
        start, offset = self._position, self._splice.offset
        count = max(0, min(len(buffer), self._size - start))
        data = _read_at(self._file, start, max(0, min(count, offset - start)))
        data += self._splice.inserted[max(0, start - offset) :][: count - len(data)]
        if len(data) < count:
            data += _read_at(self._file, start + len(data) - self._growth, count - len(data))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)


def _read_at(file: BinaryIO, offset: int, count: int) -> bytes:
    file.seek(offset)
    return file.read(count)


def _inspect_chunks(file: BinaryIO, size: int, wanted: bytes, byte_order: str) -> Container:
    offset = 12
    for _ in range(_MAX_CHUNKS):
        if offset + 8 > size:
            break
        name, length = struct.unpack(byte_order + "4sI", _read_at(file, offset, 8))
        if name == wanted:
            if length == 0 and _read_at(file, offset + 8, 4) != b"LIST":
                return Container(repair=Splice(offset + 4, 4, b"\xff" * 4))
            missing = offset + 8 + length - size
            return Container(cut=missing > _SLACK_BYTES and length < _PLACEHOLDER_LENGTHS)
        offset += 8 + length + length % 2
    return Container()


def _ends_with_whole_page(tail: bytes) -> bool:
    # "OggS" may also occur inside a page, so each place is tried, from the last.
    start = len(tail)
    while (start := tail.rfind(b"OggS", 0, start)) >= 0:
        table = start + _OGG_HEADER
        if table <= len(tail):
            segments = tail[table - 1]
            end = table + segments + sum(tail[table : table + segments])
            last_of_stream = tail[start + 5] & 4
            if end == len(tail) or (end < len(tail) and last_of_stream):
                return True
    return False


def _id3_size(head: bytes) -> int:
    if not head.startswith(b"ID3"):
        return 0
    return 10 + sum(byte << 7 * place for place, byte in enumerate(reversed(head[6:10])))


def _inspect_mp3(file: BinaryIO, size: int, start: int) -> Container:
    frame = _read_at(file, start, 64).ljust(80, b"\0")
    tag = max(frame.find(b"Xing"), frame.find(b"Info"))
    if tag < 0:
        # The decoder guesses the length from the first frame's bit rate and stops there. A silent
        # frame at the lowest rate makes the guess an upper bound.
        return Container(repair=Splice(start, 0, _smallest_mp3_frame(frame)))
    flags, _frames, stream_bytes = struct.unpack_from(">III", frame, tag + 4)
    if flags & 3 == 3 and stream_bytes > size:
        # With the true size, the decoder prints no warning of its own.
        return Container(cut=True, repair=Splice(start + tag + 12, 4, struct.pack(">I", size - start)))
    return Container()


def _smallest_mp3_frame(like: bytes) -> bytes:
    """A silent frame with the same version, rate and channels; nothing if `like` is not Layer III."""
    sizes, rate = _SMALLEST_MP3_FRAMES.get(like[1] >> 3 & 3, ()), like[2] >> 2 & 3
    if like[0] != 0xFF or like[1] & 0xE6 != 0xE2 or rate >= len(sizes):
        return b""
    without_checksum, lowest_bit_rate = like[1] | 1, 0x10 | rate << 2
    return bytes([0xFF, without_checksum, lowest_bit_rate, like[3]]).ljust(sizes[rate], b"\0")
