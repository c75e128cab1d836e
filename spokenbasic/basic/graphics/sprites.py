"""Pixels as the bytes that a PC keeps in GET's arrays and PAINT's tiles."""

import struct
from functools import cache, lru_cache
from typing import NamedTuple

from spokenbasic.basic.graphics.modes import Mode
from spokenbasic.basic.running.elements import Elements

_HEADER = struct.Struct("<HH")  # the bits in a row of one plane, and the rows


class Sprite(NamedTuple):
    width: int
    height: int
    pixels: bytes


def store(sprite: Sprite, elements: Elements, mode: Mode) -> None:
    width, height, pixels = sprite
    rows = (_packed(pixels[start : start + width], mode) for start in range(0, len(pixels), width))
    elements.write(_HEADER.pack(width * mode.bits, height) + b"".join(rows))


def load(elements: Elements, mode: Mode) -> Sprite:
    bits, height = _HEADER.unpack_from(elements.read(_HEADER.size))
    size = _HEADER.size + -(-bits // 8) * mode.planes * height
    return _sprite(elements.read(size), mode.bits, mode.planes)


def tile_rows(data: bytes, mode: Mode) -> list[bytes]:
    """A row has a byte for each plane, and is repeated across the page."""
    planes = mode.planes
    data += bytes(-len(data) % planes)
    rows = (_unpacked(data[at : at + planes], mode.bits, planes) for at in range(0, len(data), planes))
    return [row * (mode.width // len(row)) for row in rows]


@lru_cache(maxsize=64)
def _sprite(data: bytes, bits: int, planes: int) -> Sprite:
    row_bits, height = _HEADER.unpack_from(data)
    width, size = row_bits // bits, -(-row_bits // 8) * planes
    starts = (_HEADER.size + row * size for row in range(height))
    return Sprite(
        width, height, b"".join(_unpacked(data[at : at + size], bits, planes)[:width] for at in starts)
    )


def _unpacked(row: bytes, bits: int, planes: int) -> bytes:
    size, spread, total = len(row) // planes, _spread(bits), 0
    for plane in range(planes):
        total |= int.from_bytes(b"".join([spread[each] for each in row[plane * size :][:size]])) << plane
    return total.to_bytes(size * 8 // bits)


def _packed(row: bytes, mode: Mode) -> bytes:
    if mode.bits == 8:
        return row
    row += bytes(-len(row) % (8 // mode.bits))
    planes = (row.translate(_digits(mode.bits, plane)) for plane in range(mode.planes))
    return b"".join(int(digits, 2**mode.bits).to_bytes(len(row) * mode.bits // 8) for digits in planes)


@cache
def _spread(bits: int) -> list[bytes]:
    """The pixels in each byte."""
    return [bytes(byte >> shift & 2**bits - 1 for shift in range(8 - bits, -1, -bits)) for byte in range(256)]


@cache
def _digits(bits: int, plane: int) -> bytes:
    return bytes(ord("0") + (color >> plane & 2**bits - 1) for color in range(256))
