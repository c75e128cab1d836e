"""A picture as a file, and at other sizes."""

import io
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Protocol

from PIL import Image

from spokenbasic.basic.records import Rgb

# Light is averaged, not the numbers that stand for it, or a thin line would fade away.
_GAMMA = 2.0
_TO_LIGHT = [round(255 * (level / 255) ** _GAMMA) for level in range(256)]
_FROM_LIGHT = [round(255 * (light / 255) ** (1 / _GAMMA)) for light in range(256)]

Box = tuple[int, int, int, int]  # left and top, and just beyond the right and the bottom


class Bitmap(Protocol):
    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    @property
    def pixels(self) -> bytes: ...
    @property
    def palette(self) -> tuple[Rgb, ...]: ...


def as_png(picture: Bitmap) -> bytes:
    """Pixel for pixel, with the palette's own numbers."""
    file = io.BytesIO()
    _image(picture).save(file, "PNG")
    return file.getvalue()


def shrunk(
    picture: Bitmap, width: int, height: int, levels: Sequence[int], blanks: Iterable[Box]
) -> list[Rgb]:
    """`levels` has what stands for each strength from 0 to 255. `blanks` are left out."""
    image = _image(picture)
    for box in blanks:
        image.paste(0, box)
    image.putpalette([_TO_LIGHT[each] for each in chain(*picture.palette)])
    light = image.convert("RGB").resize((width, height), Image.Resampling.BOX)
    data = light.point([levels[each] for each in _FROM_LIGHT] * 3).tobytes()
    return [*zip(data[::3], data[1::3], data[2::3], strict=True)]


def _image(picture: Bitmap) -> Image.Image:
    image = Image.frombytes("P", (picture.width, picture.height), picture.pixels)
    image.putpalette([*chain(*picture.palette)])
    return image
