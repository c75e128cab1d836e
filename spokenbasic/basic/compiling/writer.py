"""Collects the Python source of one function."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.errors import ErrorCode


class Writer:
    def __init__(self, namespace: Namespace, place: Place) -> None:
        self.namespace = namespace
        self.place = place
        self._lines: list[str] = []
        self._places: list[Place] = []
        self._depth = 0
        self._temporaries = 0

    def line(self, code: str, column: int | None = None) -> None:
        """Add a line; an error in it is reported at the column, or else at the statement."""
        self._lines.append(" " * self._depth + code)
        self._places.append(self.place if column is None else self.place._replace(column=column))

    def value(self, code: str, column: int | None = None) -> str:
        """Add a line that computes the code, and give the local that holds the result."""
        self._temporaries += 1
        self.line(f"t{self._temporaries} = {code}", column)
        return f"t{self._temporaries}"

    def fail(self, cause: str, code: ErrorCode, column: int | None = None) -> None:
        self.line(f"fail({self.namespace.constant(cause)}, {code.value})", column)

    def assign(self, identifier: str, code: str) -> None:
        self.line(f"{identifier} = {code}")
        # A loop is compiled again once it is hot, and by then it no longer pays for this.
        if identifier in self.namespace.unassigned:
            self.line(f"unassigned.discard({identifier!r})")

    def begin(self, place: Place) -> None:
        """Start a statement, which may reuse the locals of those before it."""
        self.place = place
        self._temporaries = 0

    @contextmanager
    def suite(self, heading: str) -> Iterator[None]:
        self.line(heading)
        self._depth += 1
        length = len(self._lines)
        yield
        if len(self._lines) == length:
            self.line("pass")
        self._depth -= 1

    def finish(self, parameters: Sequence[str] = (), is_kept: bool = True) -> Callable[..., Any]:
        """A function that is not kept has no places, so an error in it has none."""
        return self.namespace.define(parameters, self._lines, self._places if is_kept else [])
