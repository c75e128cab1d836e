"""What a file's container says: whether the file is whole, and which decoder can read all of it.

libsndfile reads a cut file as if it were a short one, a WAV file with no length as an empty one,
only part of an MP3 file with no length, and only the first link of a chained Ogg file.
"""

import codecs
import re
import struct
from dataclasses import dataclass
from typing import BinaryIO

from spokenbasic.audio.samples import AudioError

# A recorder that writes to a pipe cannot know the length, and puts 0 or a number near 2 or 4 GB.
_PLACEHOLDER_LENGTHS = 0x7F00_0000
# Some writers count the header in the length of the samples.
_SLACK_BYTES = 64
_MAX_CHUNKS = 1000
_MPEG_IN_WAV = (0x50, 0x55)
_ID3V1_BYTES = 128
_OGG_HEADER = 27
_OGG_MAX_PAGE = 65_307
_OGG_FIRST_PAGE, _OGG_LAST_PAGE = 2, 4
_ASF = b"\x30\x26\xb2\x75"
_ASF_PROPERTIES = bytes.fromhex("a1dcab8c47a9cf118ee400c00c205365")

_NOT_AUDIO = "not an audio file, nor a video with sound"
_KNOWN_START = re.compile(
    rb"RIF[FX]|RF64|FORM|fLaC|OggS|ID3|caff|#!AMR|....ftyp|\x1a\x45\xdf\xa3|\xff[\xf1-\xfb]|" + _ASF,
    re.DOTALL,
)
_PLAYLIST_START = re.compile(
    rb"(\xef\xbb\xbf)?\s*(#EXTM3U|ffconcat|\[playlist|\[reference|\[internetshortcut|v=0\s|\w+://"
    rb"|(<\?xml[^>]*>\s*)?<(asx|mpd|smil|playlist))",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Container:
    cut: bool = False
    needs_ffmpeg: bool = False
    """libsndfile would read it wrongly, or print complaints, rather than refuse it."""
    link_starts: tuple[int, ...] = (0,)
    """Where each recording begins. Only a chained Ogg file has more than one."""


def inspect(file: BinaryIO, size: int) -> Container:
    """Compare the length that the file declares with its size."""
    head = _read_at(file, 0, 256)
    if head.startswith(b"AVI ", 8):
        return Container(size < int.from_bytes(head[4:8], "little") < _PLACEHOLDER_LENGTHS, needs_ffmpeg=True)
    if head.startswith((b"RIFF", b"RIFX")):
        return _inspect_chunks(file, size, b"data", "<" if head.startswith(b"RIFF") else ">")
    if head.startswith(b"FORM"):
        return _inspect_chunks(file, size, b"SSND", ">")
    if head.startswith(b"OggS"):
        return _inspect_ogg(file, size)
    if head.startswith(b"caff"):
        return _inspect_caf(file, size)
    if head.startswith(_ASF):
        return _inspect_asf(file, size)
    if _PLAYLIST_START.match(head):
        raise AudioError("a playlist or link, which is not followed; give the recording itself")
    if head.startswith(codecs.BOM_UTF16_LE):
        # This passes for an MPEG frame.
        raise AudioError(_NOT_AUDIO)
    if head.startswith((b"ID3", b"\xff")):
        return _inspect_mp3(file, size, _id3_size(head))
    return Container()


def why_unreadable(file: BinaryIO) -> str:
    """The likely reason that no decoder would open the file."""
    is_known = _KNOWN_START.match(_read_at(file, 0, 12))
    return "cut short, damaged or in an unknown encoding" if is_known else _NOT_AUDIO


def _read_at(file: BinaryIO, offset: int, count: int) -> bytes:
    file.seek(offset)
    return file.read(count)


def _inspect_chunks(file: BinaryIO, size: int, wanted: bytes, byte_order: str) -> Container:
    offset, is_mpeg = 12, False
    for _ in range(_MAX_CHUNKS):
        if offset + 8 > size:
            break
        name, length, first = struct.unpack(byte_order + "4sIH", _read_at(file, offset, 10).ljust(10, b"\0"))
        if name == b"fmt ":
            is_mpeg = first in _MPEG_IN_WAV
        if name == wanted:
            if length == 0 and _read_at(file, offset + 8, 4) != b"LIST":
                return Container(needs_ffmpeg=True)
            missing = offset + 8 + length - size
            return Container(missing > _SLACK_BYTES and length < _PLACEHOLDER_LENGTHS, is_mpeg)
        offset += 8 + length + length % 2
    return Container()


def _inspect_ogg(file: BinaryIO, size: int) -> Container:
    starts, offset, flags = [], 0, 0
    while offset < size:
        page = _read_at(file, offset, _OGG_HEADER + 255)
        if not page.startswith(b"OggS"):
            # Tags may stand after a link.
            skipped = _read_at(file, offset, _OGG_MAX_PAGE).find(b"OggS")
            offset += skipped if skipped > 0 else _OGG_MAX_PAGE - 3
            if offset >= size and flags & _OGG_LAST_PAGE:
                offset = size
            continue
        if len(page) < _OGG_HEADER:
            break
        # The first pages of the streams that play together, such as a video's, come in a row.
        if page[5] & _OGG_FIRST_PAGE and not flags & _OGG_FIRST_PAGE:
            starts.append(offset)
        flags, segments = page[5], page[_OGG_HEADER - 1]
        offset += _OGG_HEADER + segments + sum(page[_OGG_HEADER : _OGG_HEADER + segments])
    return Container(offset != size, len(starts) > 1, (0, *starts[1:]))


def _inspect_caf(file: BinaryIO, size: int) -> Container:
    offset = 8
    for _ in range(_MAX_CHUNKS):
        if offset + 12 > size:
            break
        (length,) = struct.unpack(">4xq", _read_at(file, offset, 12))
        offset = size if length < 0 else offset + 12 + length  # -1 stands for all the rest
    return Container(cut=offset > size, needs_ffmpeg=True)


def _inspect_asf(file: BinaryIO, size: int) -> Container:
    _, _, properties = _read_at(file, 0, 2**16).partition(_ASF_PROPERTIES)
    declared, flags = struct.unpack_from("<24xQ40xI", properties.ljust(76, b"\0"))
    is_broadcast = flags & 1
    return Container(cut=declared > size and not is_broadcast, needs_ffmpeg=True)


def _id3_size(head: bytes) -> int:
    if not head.startswith(b"ID3"):
        return 0
    return 10 + sum(byte << 7 * place for place, byte in enumerate(reversed(head[6:10])))


def _inspect_mp3(file: BinaryIO, size: int, start: int) -> Container:
    frame = _read_at(file, start, 64).ljust(80, b"\0")
    tag = max(frame.find(b"Xing"), frame.find(b"Info"))
    flags, _frames, stream_bytes = struct.unpack_from(">III", frame, tag + 4)
    if tag < 0 or flags & 3 != 3:
        return Container(needs_ffmpeg=True)
    # More than a tag after the declared end may be another file, joined on.
    is_exact = stream_bytes <= size <= start + stream_bytes + _ID3V1_BYTES
    return Container(cut=stream_bytes > size, needs_ffmpeg=not is_exact)
