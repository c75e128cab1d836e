"""A program as an edit finds it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from spokenbasic.basic import BasicError, Line, Program
from spokenbasic.basic.parsing.words import DEFAULT_TYPES
from spokenbasic.editor.listed import check_listed
from spokenbasic.intents.instructions import line_number, without_number

Changes = dict[int, str | None]
"""The lines that would differ, whole and by number. None is one that would go."""


@dataclass(frozen=True)
class Document:
    lines: Mapping[int, str]
    """Each begins with its number."""
    current_line: int | None = None
    files: tuple[str, ...] = ()
    is_numbered: bool = True

    @cached_property
    def numbers(self) -> list[int]:
        return sorted(self.lines)

    @cached_property
    def program(self) -> Program:
        if not self.is_numbered:
            return _of_rows(tuple([self.lines[number] for number in self.numbers]))
        return Program(tuple(map(_line, self.numbers, map(self.lines.get, self.numbers))))

    def line(self, number: int) -> Line:
        return _line(number, self.lines[number]) if self.is_numbered else self.program.lines[number - 1]

    def accepts(self, line: str) -> bool:
        """Scanning the whole program is slow, so only DEFSTR and the like can excuse a faulty line."""
        if not self.is_numbered:
            return _is_a_row(line)
        return _is_a_line_alone(line) or (bool(self._declarations) and _is_a_line(line, self._declarations))

    def lines_with_letters(self, text: str) -> Iterator[int]:
        """In any case, and not only as whole tokens. The nearest to the current line is first."""
        capitals, wanted = self._capitals, text.upper()
        found = capitals.find(wanted)
        while 0 <= found < len(capitals):
            start = capitals.rfind("\n", 0, found) + 1
            yield int(capitals[start : capitals.index("\t", start)])
            found = capitals.find(wanted, capitals.index("\n", found) + 1)

    @cached_property
    def _declarations(self) -> Program:
        numbers = {number for word in DEFAULT_TYPES for number in self.lines_with_letters(word)}
        return Program(tuple(map(self.line, sorted(numbers))))

    @cached_property
    def _capitals(self) -> str:
        """One string is far quicker to search than many."""
        current = self.current_line or 0
        nearest_first = sorted(self.numbers, key=lambda number: abs(number - current))
        return "".join([f"{number}\t{self.lines[number]}\n" for number in nearest_first]).upper()


def _is_a_line(text: str, program: Program | None = None) -> bool:
    try:
        check_listed(text, program)
    except BasicError:
        return False
    return line_number(text) is not None and bool(without_number(text))


_is_a_line_alone = lru_cache(maxsize=16384)(_is_a_line)
_is_a_row = lru_cache(maxsize=16384)(partial(_is_a_line, program=Program.unnumbered()))


@lru_cache(maxsize=4)
def _of_rows(lines: tuple[str, ...]) -> Program:
    return Program.unnumbered([line.partition(" ")[2] for line in lines])


@lru_cache(maxsize=16384)
def _line(number: int, text: str) -> Line:
    return Line(number, text.lstrip().lstrip("0123456789").lstrip())
