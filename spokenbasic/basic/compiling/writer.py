"""Collects the Python source of one function."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.errors import ErrorCode


class Writer:
    def __init__(self, namespace: Namespace, place: Place) -> None:
        self.namespace = namespace
        self.place = place
        self._first_place = place
        self._lines: list[tuple[int, str, Place]] = []
        self._depth = 0
        self._temporaries = 0
        self._assigned: set[str] = set()

    def line(self, code: str, column: int | None = None) -> None:
        """Add a line; an error in it is reported at the column, or else at the statement."""
        place = self.place if column is None else Place(self.place.address, self.place.step, column)
        self._lines.append((self._depth, code, place))

    def value(self, code: str, column: int | None = None) -> str:
        """Add a line that computes the code, and give the local that holds the result."""
        self._temporaries += 1
        self.line(f"t{self._temporaries} = {code}", column)
        return f"t{self._temporaries}"

    def fail(self, cause: str, code: ErrorCode, column: int | None = None) -> None:
        self.line(f"fail({self.namespace.constant(cause)}, {code.value})", column)

    def assign(self, identifier: str, code: str) -> None:
        self._assigned.add(identifier)
        self.line(f"{identifier} = {code}")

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

    def finish(self, parameters: Sequence[str] = ()) -> Any:
        heading = [f"def generated({', '.join(parameters)}):"]
        if self._assigned:
            heading.append(f" global {', '.join(sorted(self._assigned))}")
        body = [" " * (depth + 1) + code for depth, code, _ in self._lines]
        places = [self._first_place] * len(heading) + [place for _, _, place in self._lines]
        return self.namespace.define("\n".join(heading + body), places)
