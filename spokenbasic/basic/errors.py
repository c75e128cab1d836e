"""The error that a faulty line or a failed statement raises."""

from spokenbasic.errors import SpokenBasicError

_EXCERPT_WIDTH = 100
_CONTROLS = {code: "\N{REPLACEMENT CHARACTER}" for code in (*range(32), *range(127, 160))} | {9: " "}


def printable(text: str) -> str:
    """The text with a stand-in for each control character, so that columns stay where they were."""
    return text.translate(_CONTROLS)


class BasicError(SpokenBasicError):
    """A cause and, once known, its place: the line's number, its text and a column in that text."""

    def __init__(self, cause: str, column: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.column = column
        self.line: int | None = None
        self.text = ""
        self.path = ""

    def at(self, line: int | None, text: str, column: int | None = None) -> "BasicError":
        """Place the error, unless it has been placed."""
        if not self.text:
            self.line, self.text = line, text
            self.column = column if self.column is None else self.column
        return self

    def __str__(self) -> str:
        place = [self.path] if self.path else []
        if self.line is not None:
            place.append(f"line {self.line}")
        heading = printable(": ".join([*place, self.cause]))
        return "\n".join([heading, *self._excerpt()])

    def _excerpt(self) -> list[str]:
        if not self.text:
            return []
        start = max(0, (self.column or 0) - _EXCERPT_WIDTH + 20)
        shown = "  " + printable(self.text[start : start + _EXCERPT_WIDTH])
        return [shown] if self.column is None else [shown, " " * (2 + self.column - start) + "^"]
