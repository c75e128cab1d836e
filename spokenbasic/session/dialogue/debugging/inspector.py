"""What can be seen of a program between two stretches of its run: breakpoints, values and calls."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product

from spokenbasic.basic import ArrayValue, BasicError, Interpreter, Line, NamedValue, Program, RecordValue
from spokenbasic.basic.records import Value
from spokenbasic.session.events import Call, Variable

MOST_VARIABLES = 100
_MOST_CALLS = 20
_MOST_CHANGES = 8
_ELEMENTS_A_ROW = 10
_ROWS_OF_AN_ARRAY = 20
_QUICKLY_LAID_OUT = 300  # lines, in about 20 ms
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
        self._at_pause: dict[_Key, Value] = {}
        self._was: dict[str, str] = {}
        self._view, self._is_stale = View(), False
        self._next: tuple[Program | None, Line | None] = (None, None)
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
    def next_line(self) -> int | None:
        """The interpreter lays an edited program out again to tell, which is too slow for a long one."""
        program, (known_for, line) = self._interpreter.program, self._next
        if known_for is None or (known_for is not program and len(program) <= _QUICKLY_LAID_OUT):
            number = self._interpreter.next_line
            line = None if number is None else program.get(number)
        elif known_for is not program and (earlier := line):
            line = next((each for each in program.lines if each.identity == earlier.identity), None)
        self._next = (program, line)
        return None if line is None else line.number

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
        self._is_stale, self._next = True, (None, None)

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
        now = {(each.name, depth * each.is_local): each.value for each in self._interpreter.values()}
        found = (
            each for key, new in now.items() for each in self._differences(key[0], earlier.get(key), new)
        )
        changes = list(islice(found, MOST_VARIABLES))
        self._at_pause, watched = earlier | now, {each: self._text_of(each) for each in self._watched}
        self._was = {each: was for each, was in self._watched.items() if was and was != watched[each]}
        self._was |= {each.name: each.was for each in changes if each.was is not None}
        self._watched = watched
        return tuple(changes[:_MOST_CHANGES])

    def _differences(self, name: str, old: Value | None, new: Value) -> Iterator[Variable]:
        """Down to elements and fields. What is new, and still 0 or empty, is no change."""
        if new == old:
            return
        if isinstance(new, ArrayValue):
            earlier = old.elements if isinstance(old, ArrayValue) and old.bounds == new.bounds else ()
            places = product(*(range(low, high + 1) for low, high in new.bounds))
            for place, before, after in zip(places, earlier, new.elements, strict=False):
                if before != after:
                    yield from self._differences(_element(name, *place), before, after)
        elif isinstance(new, RecordValue):
            fields = old.fields if isinstance(old, RecordValue) else {}
            for field, value in new.fields.items():
                yield from self._differences(f"{name}.{field}", fields.get(field), value)
        elif old is not None:
            yield Variable(name, self._interpreter.shown(new), self._interpreter.shown(old))
        elif new.strip() if isinstance(new, str) else new:
            yield Variable(name, self._interpreter.shown(new))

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
