"""A picture as a file, and at other sizes."""

import io
from itertools import chain

from PIL import Image

from spokenbasic.basic.graphics.display import Picture
from spokenbasic.basic.records import Rgb

# Light is averaged, not the numbers that stand for it, or a thin line would fade away.
_GAMMA = 2.0
_TO_LIGHT = [round(255 * (level / 255) ** _GAMMA) for level in range(256)]
_FROM_LIGHT = [round(255 * (light / 255) ** (1 / _GAMMA)) for light in range(256)]


def as_png(picture: Picture) -> bytes:
    """Pixel for pixel, with the palette's own numbers."""
    file = io.BytesIO()
    _image(picture).save(file, "PNG")
    return file.getvalue()


def shrunk(picture: Picture, width: int, height: int) -> list[Rgb]:
    light = _image(picture).convert("RGB").point(_TO_LIGHT * 3)
    data = light.resize((width, height), Image.Resampling.BOX).point(_FROM_LIGHT * 3).tobytes()
    return [*zip(data[::3], data[1::3], data[2::3], strict=True)]


def _image(picture: Picture) -> Image.Image:
    image = Image.frombytes("P", (picture.width, picture.height), picture.pixels)
    image.putpalette([*chain(*picture.palette)])
    return image
