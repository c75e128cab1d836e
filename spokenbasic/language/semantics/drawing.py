"""Ranks what is drawn: modes, coordinates and colours."""

import re
from collections.abc import Callable

from spokenbasic.basic import is_name
from spokenbasic.basic.graphics.modes import MODES
from spokenbasic.language.screens import Colours
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)

_LARGEST = MODES[12]
_HERTZ, _TEMPOS = range(37, 32768), range(32, 256)
_CONSTANT = re.compile(r"\d*\.?\d+")
_AFTER_AN_X = re.compile(r"\([^()]*,$")
_PIXEL_COMPARED = re.compile(r"POINT\([^ ]*\)(?:=|<>)$")
_EDGES = {size - 1 for mode in MODES.values() for size in (mode.width, mode.height)}
_LAST_NUMBER, _FIRST_NUMBER = re.compile(r"(?<![A-Z.\d])\d+$"), re.compile(r"\d+")


def on_a_screen(facts: Expectations, text: str, before: str) -> Likelihood:
    if facts.screens.at(before).draws:
        return LIKELY
    return UNLIKELY if facts.lines else PLAUSIBLE


def mode_number(facts: Expectations, text: str, before: str) -> Likelihood:
    return LIKELY if int(text) in (0, *MODES) else IMPROBABLE


def coordinate(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "from point ten comma twenty", the point is no decimal one."""
    if not _CONSTANT.fullmatch(text) or (screen := facts.screens.at(before)).has_a_window:
        return LIKELY
    mode = MODES.get(screen.mode or 0, _LARGEST)
    size = mode.height if _AFTER_AN_X.search(before) else mode.width
    if float(text) > 2 * _LARGEST.width:
        return IMPROBABLE
    return LIKELY if text.isdecimal() and int(text) <= size else UNLIKELY


def frequency(facts: Expectations, text: str, before: str) -> Likelihood:
    return IMPROBABLE if text.isdecimal() and int(text) and int(text) not in _HERTZ else LIKELY


def tempo(facts: Expectations, text: str, before: str) -> Likelihood:
    return LIKELY if int(text) in _TEMPOS else IMPROBABLE


def colour_number(facts: Expectations, text: str, before: str) -> Likelihood:
    """In text, sixteen more blink."""
    if not text.isdecimal() or int(text) < _LARGEST.colors:
        return LIKELY
    screen = facts.screens.at(before)
    mode = MODES.get(screen.mode or 0)
    return LIKELY if int(text) < (mode.colors if mode else 2 * _LARGEST.colors) else UNLIKELY


def after_a_pixel(facts: Expectations, text: str, before: str) -> Likelihood:
    return LIKELY if _PIXEL_COMPARED.search(before) else EXCLUDED


def run_on(facts: Expectations, text: str, before: str) -> Likelihood:
    """With no comma said, "three twenty two forty" is 320,240 sooner than 322,40."""
    found = (_LAST_NUMBER.search(before), _FIRST_NUMBER.match(text, 1))
    numbers = [int(each[0]) for each in found if each]
    if len(numbers) == len(found) and _could_part_elsewhere(*numbers):
        return UNLIKELY
    return LIKELY if all(map(_is_round, numbers)) else PLAUSIBLE


def _is_round(number: int) -> bool:
    return number % 5 == 0 or number < 10 or number in _EDGES


def _could_part_elsewhere(first: int, second: int) -> bool:
    """Their words also make one number, or the first has an odd last digit that would suit the second."""
    if not first or second >= 100:
        return False
    if second < 10:
        return first < 10 or (second > 0 and first % 10 == 0 and first % 100 != 10)
    return first < 10 or first % 100 == 0 or not _is_round(first)


def middle(facts: Expectations, text: str, before: str) -> Likelihood:
    screen = facts.screens.at(before)
    mode = None if screen.has_a_window else MODES.get(screen.mode or 0)
    return LIKELY if mode and text == f"({mode.width // 2},{mode.height // 2})" else EXCLUDED


def picture_name(facts: Expectations, name: str, before: str) -> Likelihood:
    if not is_name(name):
        return EXCLUDED
    return LIKELY if name in {each.rstrip("%!#&") for each in facts.ranks} else UNLIKELY


def colour_among(table: Colours) -> Callable[[Expectations, str, str], Likelihood]:
    def colour(facts: Expectations, text: str, before: str) -> Likelihood:
        screen = facts.screens.at(before)
        if screen.colours(before) is not table or int(text) in screen.altered:
            return EXCLUDED
        has_a_constant = any(number == int(text) and name in facts.assigned for name, number in table.items())
        return UNLIKELY if has_a_constant else LIKELY

    return colour


def colour_as_a_name(facts: Expectations, name: str, before: str) -> Likelihood:
    is_missing = facts.screens.at(before).number_of(name, before) is None
    return LIKELY if name in facts.assigned or is_missing else EXCLUDED


def background(facts: Expectations, text: str, before: str) -> Likelihood:
    """Only in SCREEN 1 does the background come first."""
    return LIKELY if (facts.screens.at(before).mode == 1) != text.startswith("COLOR ,") else EXCLUDED
