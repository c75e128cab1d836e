"""A picture in words, for a screen reader: its colours, and where they lie."""

from math import dist

from PIL import Image

from spokenbasic.basic.graphics.modes import SIXTEEN
from spokenbasic.basic.records import Rgb
from spokenbasic.session.events import Picture

_HUES = ("blue", "green", "cyan", "red", "magenta")
_NAMES = (
    "black",
    *_HUES,
    "brown",
    "grey",
    "dark grey",
    *(f"light {hue}" for hue in _HUES),
    "yellow",
    "white",
)
_PLACES = (
    ("at the top left", "at the top", "at the top right"),
    ("at the left", "in the middle", "at the right"),
    ("at the bottom left", "at the bottom", "at the bottom right"),
)
_MOST_NAMED = 4
_WIDE = 0.7  # of the picture's side


def description_of(picture: Picture) -> str:
    image = Image.frombytes("L", (picture.width, picture.height), picture.pixels)
    counts, places = image.histogram(), dict[str, list[int]]()
    for place, color in enumerate(picture.palette):
        if counts[place]:
            places.setdefault(_name_of(color), []).append(place)
    ground, *others = sorted(places, key=lambda name: -sum(counts[place] for place in places[name]))
    parts = [f"{name} {_whereabouts(image, places[name])}" for name in others[:_MOST_NAMED]]
    if more := len(others[_MOST_NAMED:]):
        parts.append(f"{more} more colour{'s' * (more > 1)}")
    return f"The picture: {ground}, with {', '.join(parts)}." if parts else f"The picture: all {ground}."


def _name_of(color: Rgb) -> str:
    return _NAMES[min(range(len(SIXTEEN)), key=lambda place: dist(color, SIXTEEN[place]))]


def _whereabouts(image: Image.Image, places: list[int]) -> str:
    left, top, right, bottom = image.point([place in places for place in range(256)]).getbbox() or (0,) * 4
    row, column = 3 * (top + bottom) // (2 * image.height), 3 * (left + right) // (2 * image.width)
    if right - left < _WIDE * image.width:
        return _PLACES[row][column]
    return (
        f"across the {('top', 'middle', 'bottom')[row]}"
        if bottom - top < _WIDE * image.height
        else "all over"
    )
