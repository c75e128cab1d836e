"""The error that a faulty line or a failed statement raises."""

from collections.abc import Callable
from enum import IntEnum
from functools import wraps
from typing import ParamSpec, TypeVar

from spokenbasic.errors import SpokenBasicError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_EXCERPT_WIDTH = 100
_CONTROLS = {code: "\N{REPLACEMENT CHARACTER}" for code in (*range(32), *range(127, 160))} | {9: " "}


def printable(text: str) -> str:
    """The text with a stand-in for each control character, so that columns stay where they were."""
    return text.translate(_CONTROLS)


class ErrorCode(IntEnum):
    """GW-BASIC's numbers for errors, which ERR gives."""

    NEXT_WITHOUT_FOR = 1
    SYNTAX_ERROR = 2
    RETURN_WITHOUT_GOSUB = 3
    OUT_OF_DATA = 4
    ILLEGAL_FUNCTION_CALL = 5
    OVERFLOW = 6
    OUT_OF_MEMORY = 7
    UNDEFINED_LINE_NUMBER = 8
    SUBSCRIPT_OUT_OF_RANGE = 9
    DUPLICATE_DEFINITION = 10
    DIVISION_BY_ZERO = 11
    TYPE_MISMATCH = 13
    OUT_OF_STRING_SPACE = 14
    STRING_TOO_LONG = 15
    UNDEFINED_USER_FUNCTION = 18
    NO_RESUME = 19
    RESUME_WITHOUT_ERROR = 20
    FOR_WITHOUT_NEXT = 26
    OUT_OF_STACK_SPACE = 28
    WHILE_WITHOUT_WEND = 29
    WEND_WITHOUT_WHILE = 30
    FEATURE_UNAVAILABLE = 73


class BasicError(SpokenBasicError):
    """A cause and, once known, its place: the line's number, its text and a column in that text.

    The code is what ERR gives when ON ERROR traps it. An error without one cannot be trapped.
    """

    def __init__(
        self, cause: str, column: int | None = None, *, code: int | None = ErrorCode.ILLEGAL_FUNCTION_CALL
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.column = column
        self.code = code
        self.line: int | None = None
        self.text = ""
        self.path = ""

    def at(self, line: int | None, text: str, column: int | None = None) -> "BasicError":
        """Place the error, unless it has been placed."""
        if not self.text:
            self.line, self.text = line, text
            self.column = column if self.column is None else self.column
        return self

    def in_other_file(self, name: str) -> "BasicError":
        """The same, with its line in its cause, since that is no line of the program at hand."""
        place = name if self.line is None else f"{name}, line {self.line}"
        return BasicError(f"in {place}: {self.cause}", self.column, code=self.code).at(None, self.text)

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


def reporting_memory(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make running out of memory a BasicError."""

    @wraps(function)
    def reporting(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        try:
            return function(*arguments, **options)
        except MemoryError:
            pass  # only outside the handler is the memory of the failed call free again
        raise BasicError("out of memory", code=None)

    return reporting
