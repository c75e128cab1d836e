"""Which screen a line of the program draws on, and the numbers that its colours have there."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.editor.document import Document
from spokenbasic.intents.instructions import line_number
from spokenbasic.language.facts import facts_of

Colours = Mapping[str, int]
"""By the name that a constant would have."""

SIXTEEN: Colours = {
    name: number
    for number, names in enumerate((
        "BLACK", "BLUE DARKBLUE", "GREEN DARKGREEN", "CYAN", "RED DARKRED", "MAGENTA PURPLE", "BROWN",
        "GRAY LIGHTGRAY", "DARKGRAY", "LIGHTBLUE BRIGHTBLUE", "LIGHTGREEN BRIGHTGREEN",
        "LIGHTCYAN BRIGHTCYAN", "LIGHTRED BRIGHTRED", "PINK LIGHTMAGENTA BRIGHTMAGENTA",
        "YELLOW BRIGHTYELLOW", "WHITE BRIGHTWHITE",
    ))
    for name in names.split()
}  # fmt: skip
COOL: Colours = {"BLACK": 0, "CYAN": 1, "MAGENTA": 2, "PURPLE": 2, "PINK": 2, "WHITE": 3}
WARM: Colours = {"BLACK": 0, "GREEN": 1, "RED": 2, "YELLOW": 3, "BROWN": 3}
TWO: Colours = {"BLACK": 0, "WHITE": 1}
COLOUR_NAME = re.compile(rf"(?:LIGHT|BRIGHT|DARK)?(?:{'|'.join(SIXTEEN)}|ORANGE)")

_TEXT = re.compile(r'"[^"]*"?|(?:\bREM\b|\').*')
_SETTING = re.compile(r"\b(SCREEN|COLOR|PALETTE|WINDOW)\b *([^:]*?) *(?=:|\bELSE\b|$)")
_IN_COLOR = re.compile(r"\bCOLOR [^:]*$")
_NAME_AS_COLOUR = re.compile(rf"(?:,|\bCOLOR )({COLOUR_NAME.pattern})(?= *(?:[,:]|ELSE\b|$))")
_DRAWS = re.compile(r"\b(?:PSET|PRESET|LINE(?! INPUT)|CIRCLE|PAINT|COLOR)\b[^:]*$")
_NAME_IN_MOVES = re.compile(rf'\bDRAW "[^"]*?C({COLOUR_NAME.pattern})')
_WITH_A_BACKGROUND = (7, 8, 9)


class Screen(NamedTuple):
    mode: int | None = None
    """None where the program sets no graphics mode, or works it out."""
    draws: bool = False
    is_warm: bool = False
    """SCREEN 1 has green, red and yellow in place of its usual colours."""
    altered: frozenset[int] = frozenset()
    """The colours that PALETTE or a background has made others."""
    has_a_window: bool = False

    def colours(self, statement: str = "") -> Colours:
        """For the statement that ends this text. In SCREEN 1, COLOR takes any background."""
        if self.mode == 1 and not _IN_COLOR.search(statement):
            return WARM if self.is_warm else COOL
        return TWO if self.mode in (2, 11) else SIXTEEN

    def number_of(self, name: str, statement: str = "") -> int | None:
        number = self.colours(statement).get(name)
        return None if number in self.altered else number

    def after(self, keyword: str, arguments: list[str]) -> "Screen":
        first, second, *_ = (int(each) if each.isdecimal() else None for each in (*arguments, ""))
        if keyword == "SCREEN":
            # A program that goes back to text at its end still draws in the subroutines below.
            return self if first in (0, self.mode or 0) or not arguments[0] else Screen(first, True)
        if keyword == "WINDOW":
            return self._replace(has_a_window=bool(arguments[0]))
        if keyword == "PALETTE":
            if first is None:
                return self if arguments[0] else self._replace(altered=frozenset())
            return self._with(first, is_altered=first != second)
        if self.mode == 1:
            screen = self if second is None else self._replace(is_warm=second % 2 == 0)
            return screen if first is None else screen._with(0, is_altered=first != 0)
        has_a_background = self.mode in _WITH_A_BACKGROUND and second is not None
        return self._with(0, is_altered=second != 0) if has_a_background else self

    def _with(self, colour: int, is_altered: bool) -> "Screen":
        return self._replace(altered=self.altered | {colour} if is_altered else self.altered - {colour})


class Screens:
    def __init__(self, document: Document) -> None:
        self._current = None if document.is_numbered else document.current_line
        self._settings = [
            (number, setting) for number in document.numbers for setting in _settings(document.lines[number])
        ]

    def at(self, begun: str) -> Screen:
        """As the lines above a line leave it, and that line's beginning. Failing that, the first below."""
        place = line_number(begun) or (None if self._current is None else self._current + 1)
        above = [setting for number, setting in self._settings if place is None or number < place]
        screen = Screen()
        for setting in (*above, *_settings(begun)):
            screen = screen.after(*setting)
        below = (Screen().after(*setting) for _, setting in self._settings[len(above) :])
        return next((each for each in (screen, *below) if each.draws), screen)


@lru_cache(maxsize=16384)
def _settings(line: str) -> tuple[tuple[str, list[str]], ...]:
    return tuple(_settings_in(_TEXT.sub("", line.upper())))


def _settings_in(code: str) -> Iterator[tuple[str, list[str]]]:
    for found in _SETTING.finditer(code):
        is_a_function = found[1] == "SCREEN" and found[2].startswith("(")
        if not (is_a_function or found[2].startswith("=")):
            yield found[1], [each.strip() for each in found[2].split(",")]


def colour_names_in(text: str) -> list[tuple[str, str]]:
    """Each that stands where a colour's number should, with its line up to there."""
    return [
        (line[: found.start(1)], found[1])
        for line in text.split("\n")
        for found in (*_NAME_AS_COLOUR.finditer(_TEXT.sub(_blanked, line)), *_NAME_IN_MOVES.finditer(line))
        if found.re is _NAME_IN_MOVES or _DRAWS.search(line, 0, found.start(1))
    ]


def _blanked(found: re.Match[str]) -> str:
    return " " * len(found[0])


def unset_among(names: list[tuple[str, str]], document: Document) -> list[tuple[str, str]]:
    """Those that the program does not give a value."""

    def is_set(begun: str, name: str) -> bool:
        lines = (begun, *(document.lines[number] for number in document.lines_with_letters(name)))
        return any(
            name in facts_of(line).assigned or re.search(rf"\b{name} *=", line.upper()) for line in lines
        )

    return [each for each in names if not is_set(*each)]


def why_not_a_colour(names: list[tuple[str, str]], document: Document) -> str | None:
    for begun, name in unset_among(names, document):
        screen, said = Screens(document).at(begun), re.sub("^(LIGHT|BRIGHT|DARK)", r"\1 ", name).lower()
        colours = screen.colours(begun)
        if colours.get(name) in screen.altered:
            return f"The program has changed {said} to another colour. Say a colour's number."
        if name not in colours:
            firsts = dict(reversed([(number, each.lower()) for each, number in colours.items()]))
            others = "another colour" if colours is SIXTEEN else ", ".join(reversed(firsts.values()))
            where = f"SCREEN {screen.mode}" if screen.mode else "This screen"
            return f"{where} has no {said} by name. Say {others}, or a number."
    return None
