"""What a file's container says about its length.

libsndfile reads a cut file as if it were a short one, and a WAV file with no length as an empty one.
"""

import io
import struct
from dataclasses import dataclass
from typing import Any, BinaryIO

# A recorder that writes to a pipe cannot know the length, and puts 0 or a number near 2 or 4 GB.
_PLACEHOLDER_LENGTHS = 0x7F00_0000
# Some writers count the header in the length of the samples.
_SLACK_BYTES = 64
_MAX_CHUNKS = 1000
_OGG_HEADER = 27
_OGG_MAX_PAGE = 65_307

_UNSUPPORTED = (
    (4, b"ftyp", "an MP4 or M4A file"),
    (0, b"\x1a\x45\xdf\xa3", "a WebM or Matroska file"),
    (0, b"\x30\x26\xb2\x75", "a Windows Media file"),
    (0, b"#!AMR", "an AMR file"),
    (0, b"\xff\xf1", "an AAC file"),
)
_SUPPORTED = (b"RIFF", b"RIFX", b"RF64", b"FORM", b"fLaC", b"OggS", b"ID3", b"\xff\xfb", b"\xff\xf3")


@dataclass(frozen=True)
class Container:
    """The faults that a container shows."""

    cut: bool = False
    blank_length_at: int | None = None
    """The offset of a length field that was never filled in."""


def inspect(file: BinaryIO, size: int) -> Container:
    """Compare the length that the file declares with its size."""
    head = _read_at(file, 0, 12)
    if head.startswith((b"RIFF", b"RIFX")):
        return _inspect_chunks(file, size, b"data", "<" if head.startswith(b"RIFF") else ">")
    if head.startswith(b"FORM"):
        return _inspect_chunks(file, size, b"SSND", ">")
    if head.startswith(b"OggS"):
        return Container(cut=not _ends_with_whole_page(_read_at(file, max(0, size - _OGG_MAX_PAGE), size)))
    if head.startswith((b"ID3", b"\xff")):
        return Container(cut=_declared_mp3_bytes(file, head) > size)
    return Container()


def why_unreadable(file: BinaryIO) -> str:
    """The likely reason that libsndfile would not open the file."""
    head = _read_at(file, 0, 12)
    for offset, magic, name in _UNSUPPORTED:
        if head.startswith(magic, offset):
            return f"{name}, which cannot be read; convert it first, as with: ffmpeg -i FILE out.wav"
    if head.startswith(_SUPPORTED):
        return "cut short, damaged or in an unknown encoding"
    return "not an audio file (WAV, FLAC, Ogg, MP3 and AIFF can be read)"


class WithOpenLength(io.RawIOBase):
    """A view of a file in which one length field reads as "up to the end"."""

    def __init__(self, file: BinaryIO, field: int) -> None:
        self._file = file
        self._field = field

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._file.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        start = self._file.tell()
        data = bytearray(self._file.read(len(buffer)))
        for index in range(max(0, self._field - start), min(len(data), self._field + 4 - start)):
            data[index] = 0xFF
        buffer[: len(data)] = data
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
                return Container(blank_length_at=offset + 4)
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


def _declared_mp3_bytes(file: BinaryIO, head: bytes) -> int:
    """The stream size in the Xing header, or 0. Without that header, MP3 has no length to fall short of."""
    start = 0
    if head.startswith(b"ID3") and len(head) >= 10:
        start = 10 + sum(byte << 7 * place for place, byte in enumerate(reversed(head[6:10])))
    frame = _read_at(file, start, 64)
    tag = max(frame.find(b"Xing"), frame.find(b"Info"))
    if tag < 0 or len(frame) < tag + 16:
        return 0
    flags, _frames, stream_bytes = struct.unpack_from(">III", frame, tag + 4)
    return stream_bytes if flags & 3 == 3 else 0
