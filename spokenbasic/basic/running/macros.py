"""The strings of DRAW and PLAY: letters, numbers, and the variables that they name."""

import re
from collections.abc import Callable, Hashable, Iterator
from itertools import count
from typing import Any

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.running.arithmetic import nearest, whole_between

# What VARPTR$ gives is three characters, as on a PC, but they are no address.
_POINTER, _FIRST_DIGIT, _BASE = "\x03", 0xF0000, 0xFFFE
_MOST_POINTERS = 10_000
_REFERENCE = re.compile(rf"({_POINTER}..);?|([A-Z][^;]*)(?:;|\Z)")
_DIGITS = re.compile(r"[0-9]+")
_LONGEST_NUMBER = 9
_EFFORT_OF_A_COMMAND, _EFFORT_OF_A_CALL = 4, 100
# CONT begins an interrupted string again, so a short one is left to end.
_COMMANDS_LEFT_TO_END = 100


class Macros:
    def __init__(
        self,
        evaluate: Callable[[str], Any],
        check_interrupt: Callable[[], None],
        spend: Callable[[int], None],
    ) -> None:
        self.check_interrupt, self.spend = check_interrupt, spend
        self._evaluate = evaluate
        self._pointers: dict[Hashable, str] = {}
        self._readers: dict[str, Callable[[], Any]] = {}
        self._numbers = count()

    def read(self, keyword: str, text: str) -> "Macro":
        return Macro(keyword, text, self)

    def pointer_to(self, holder: object, place: int, read: Callable[[], Any], write: object) -> str:
        """VARPTR$. The reader keeps the holder alive, so its id stays its own."""
        key = id(holder), place
        if not (pointer := self._pointers.pop(key, "")):
            digits = divmod(next(self._numbers) % _BASE**2, _BASE)
            pointer = _POINTER + "".join(chr(_FIRST_DIGIT + each) for each in digits)
        self._pointers[key], self._readers[pointer] = pointer, read
        if len(self._pointers) > _MOST_POINTERS:
            del self._readers[self._pointers.pop(next(iter(self._pointers)))]
        return pointer

    def forget_pointers(self) -> None:
        self._pointers.clear()
        self._readers.clear()

    def value(self, reference: str) -> Any:
        if not reference.startswith(_POINTER):
            return self._evaluate(reference)
        if reference not in self._readers:
            raise BasicError("this is not what VARPTR$ gave")
        return self._readers[reference]()


class Macro:
    def __init__(self, keyword: str, text: str, macros: Macros) -> None:
        self._keyword, self._macros = keyword, macros
        self._text, self._position = _plain(text), 0

    def commands(self) -> Iterator[str]:
        """The first character of each command, through every string that X calls."""
        callers: dict[str, tuple[str, int]] = {}  # by the string that each has called
        numbers = count()
        while (command := self.peek()) or callers:
            self._position += 1
            self._macros.spend(_EFFORT_OF_A_CALL if command == "X" else _EFFORT_OF_A_COMMAND)
            if next(numbers) > _COMMANDS_LEFT_TO_END:
                self._macros.check_interrupt()
            if not command:
                self._text, self._position = callers.popitem()[1]
            elif command == "X":
                called = _plain(self._variable("X", str))
                # No variable changes meanwhile, so it would never end.
                if called in callers:
                    raise self.error("a string calls itself", ErrorCode.OUT_OF_MEMORY)
                callers[called] = self._text, self._position
                self._text, self._position = called, 0
            elif command != ";":
                yield command

    def peek(self) -> str:
        return self._text[self._position : self._position + 1]

    def take(self, choices: str) -> str:
        if (char := self.peek()) and char in choices:
            self._position += 1
            return char
        return ""

    def number(self, command: str, least: int, most: int, default: int | None = None) -> int:
        sign = self.take("+-") if least < 0 else ""
        if self.take("="):
            value = nearest(self._variable(command, float))
        elif digits := _DIGITS.match(self._text, self._position):
            value, self._position = int(digits[0].lstrip("0")[:_LONGEST_NUMBER] or 0), digits.end()
        elif default is None or sign:
            raise self.error(f"{command} needs a number")
        else:
            return default
        return whole_between(
            f"{self._keyword}'s {command}", float(-value if sign == "-" else value), least, most
        )

    def error(self, cause: str, code: int = ErrorCode.ILLEGAL_FUNCTION_CALL) -> BasicError:
        return BasicError(f"in {self._keyword}, {cause}", code=code)

    def unknown(self, command: str) -> BasicError:
        return self.error(f'"{command}" is not a command')

    def _variable(self, command: str, kind: type) -> Any:
        if not (reference := _REFERENCE.match(self._text, self._position)):
            raise self.error(f"{command} needs a variable")
        self._position = reference.end()
        try:
            value = self._macros.value(reference[1] or reference[2])
        except BasicError as error:
            raise self.error(error.cause) from None
        if not isinstance(value, kind):
            raise self.error(
                f"{command} needs a {'string' if kind is str else 'number'}", ErrorCode.TYPE_MISMATCH
            )
        return value


def _plain(text: str) -> str:
    return text.upper().replace(" ", "")
