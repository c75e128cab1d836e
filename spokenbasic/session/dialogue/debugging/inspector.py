"""What can be seen of a program between two stretches of its run: breakpoints, values and calls."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product

from spokenbasic.basic import ArrayValue, BasicError, Interpreter, NamedValue, Program
from spokenbasic.session.events import Call, Variable

MOST_VARIABLES = 100
_MOST_CALLS = 20
_MOST_CHANGES = 8
_ELEMENTS_A_ROW = 10
_ROWS_OF_AN_ARRAY = 20
_SUFFIXES = ("", "$", "%", "&", "!", "#")

_Key = tuple[str, int]
"""A name, and how deep in calls it is if it is a procedure's own."""


@dataclass(frozen=True)
class View:
    variables: tuple[Variable, ...] = ()
    watches: tuple[Variable, ...] = ()
    calls: tuple[Call, ...] = ()


class Inspector:
    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        self._watched: dict[str, str] = {}
        """Each with its value at the last pause."""
        self._at_pause: dict[_Key, NamedValue] = {}
        self._was: dict[str, str] = {}
        self._view, self._is_stale = View(), False
        self._marked: tuple[Program | None, frozenset[int], tuple[int, ...]] = (None, frozenset(), ())

    @property
    def breakpoints(self) -> tuple[int, ...]:
        """Their lines' numbers. One whose line is deleted comes back with it."""
        program, identities = self._interpreter.program, self._interpreter.breakpoints
        if identities and (program is not self._marked[0] or identities != self._marked[1]):
            numbers = tuple(line.number for line in program.lines if line.identity in identities)
            self._marked = (program, identities, numbers)
        return self._marked[2] if identities else ()

    @property
    def watched(self) -> list[str]:
        return list(self._watched)

    def view(self, is_computing: bool) -> View:
        """Made only when it is looked at, since it copies the arrays."""
        if self._is_stale and not is_computing:
            self._view = View(self.variables()[:MOST_VARIABLES], self.watches(), self.calls())
            self._is_stale = False
        return self._view

    def note_change(self) -> None:
        self._is_stale = True

    def move_on(self) -> None:
        """What had changed at the last pause is no longer news."""
        self._was = {}

    def start_over(self) -> None:
        self._at_pause, self._watched = {}, dict.fromkeys(self._watched, "")

    def watch(self, expression: str) -> Variable:
        self._watched[expression], self._is_stale = self._text_of(expression), True
        return Variable(expression, self._watched[expression])

    def unwatch(self, expressions: list[str]) -> None:
        self._watched = {each: text for each, text in self._watched.items() if each not in expressions}
        self._is_stale = True

    def variables(self) -> tuple[Variable, ...]:
        return tuple(map(self.variable, self._interpreter.values()))

    def variable(self, value: NamedValue) -> Variable:
        return Variable(value.name, value.text, self._was.get(value.name))

    def watches(self) -> tuple[Variable, ...]:
        return tuple(Variable(each, self._text_of(each), self._was.get(each)) for each in self._watched)

    def calls(self) -> tuple[Call, ...]:
        return tuple(Call(*each) for each in self._interpreter.call_stack[:_MOST_CALLS])

    def evaluate(self, expression: str) -> NamedValue:
        """People leave out the suffix of a name."""
        for suffix in _SUFFIXES if expression.isalnum() else ():
            with suppress(BasicError):
                return self._interpreter.evaluate(expression + suffix)
        return self._interpreter.evaluate(expression)

    def shown(self, expression: str) -> tuple[tuple[Variable, ...], int]:
        """An array comes in rows. Also gives how many elements are left out."""
        value = self.evaluate(expression)
        if not isinstance(array := value.value, ArrayValue):
            return (replace(self.variable(value), was=None),), 0
        rows = list(islice(_rows_of(value.name, array), _ROWS_OF_AN_ARRAY))
        variables = (Variable(name, ", ".join(map(self._interpreter.shown, row))) for name, row in rows)
        return tuple(variables), len(array.elements) - sum(len(row) for _, row in rows)

    def changes(self) -> tuple[Variable, ...]:
        """Since the pause before. To be asked once at each."""
        depth = sum(not call.name.startswith("GOSUB") for call in self._interpreter.call_stack)
        earlier = {key: value for key, value in self._at_pause.items() if key[1] <= depth}
        now = {(each.name, depth * each.is_local): each for each in self._interpreter.values()}
        changes = [each for key, value in now.items() for each in self._differences(earlier.get(key), value)]
        self._at_pause, watched = earlier | now, {each: self._text_of(each) for each in self._watched}
        self._was = {each: was for each, was in self._watched.items() if was and was != watched[each]}
        self._was |= {each.name: each.was for each in changes if each.was is not None}
        self._watched = watched
        return tuple(changes[:_MOST_CHANGES])

    def _differences(self, was: NamedValue | None, now: NamedValue) -> Iterator[Variable]:
        old, new, shown = was and was.value, now.value, self._interpreter.shown
        if isinstance(new, ArrayValue):
            if isinstance(old, ArrayValue) and old.bounds == new.bounds and old != new:
                places = product(*(range(low, high + 1) for low, high in new.bounds))
                elements = zip(places, old.elements, new.elements, strict=True)
                changed = (each for each in elements if each[1] != each[2])
                for place, before, after in islice(changed, _MOST_CHANGES):
                    yield Variable(_element(now.name, *place), shown(after), shown(before))
        elif new != old and (was or new):
            yield Variable(now.name, now.text, was and was.text)

    def _text_of(self, expression: str) -> str:
        with suppress(BasicError):
            return self.evaluate(expression).text
        return ""


def _element(array: str, *subscripts: int | str) -> str:
    return f"{array.removesuffix('()')}({','.join(map(str, subscripts))})"


def _rows_of(name: str, array: ArrayValue) -> Iterator[tuple[str, tuple]]:
    *outer, (low, high) = array.bounds
    for count, place in enumerate(product(*(range(first, last + 1) for first, last in outer))):
        for first in range(low, high + 1, _ELEMENTS_A_ROW):
            last, start = min(first + _ELEMENTS_A_ROW - 1, high), count * (high - low + 1) - low
            span = f"{first} TO {last}" if last > first else first
            yield _element(name, *place, span), array.elements[start + first : start + last + 1]
