"""INPUT: asking, and checking a reply as a whole before any of it is assigned."""

import math
import re
from collections.abc import Callable
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import TextIO

from spokenbasic.basic.errors import BasicError, printable
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import parse_number
from spokenbasic.basic.parsing.syntax import Datum
from spokenbasic.basic.records import InputRequest, ValueKind
from spokenbasic.basic.running.printer import Output, Printer

ReadReply = Callable[[InputRequest], str | None]

_ITEM = re.compile(r'\s*(?:["“]([^"”]*)["”]\s*|([^,]*))(,|\Z)')
_WAKE_SECONDS = 0.02


class BadReply(Exception):
    """The reply does not fit, and is asked for again."""


class StatementAbandoned(Exception):
    """The running statement was given up, and CONT starts it again."""


class Questioner:
    def __init__(self, printer: Printer, read_reply: ReadReply, warn: Callable[[str], None]) -> None:
        self._printer = printer
        self._read_reply = read_reply
        self._warn = warn

    def ask(self, prompt: str, kinds: tuple[ValueKind, ...], interrupted: Event) -> list[float | str]:
        values: list[float | str] = []
        while len(values) < len(kinds):
            wanted = kinds[len(values) :]
            reply = self._read("?? " if values else prompt, wanted, interrupted)
            try:
                values += self._values(reply, wanted)
            except BadReply as fault:
                self._warn(f"{fault}; please answer again")
                values = []
        return values

    def _read(self, prompt: str, kinds: tuple[ValueKind, ...], interrupted: Event) -> str:
        self._printer.text(prompt)
        self._printer.stream.flush()
        reply = self._read_reply(InputRequest(prompt, kinds, self._printer.pending_line, interrupted))
        if interrupted.is_set():
            raise StatementAbandoned
        if reply is None:
            raise BasicError("INPUT needs a reply, but the input has ended")
        self._printer.forget_line()
        return reply

    def _values(self, reply: str, kinds: tuple[ValueKind, ...]) -> list[float | str]:
        if len(reply) > MAX_STRING_LENGTH:
            raise BadReply(f"the reply is longer than {MAX_STRING_LENGTH:,} characters")
        items, strict = _split(reply), self._printer.dialect.strict
        if strict and len(items) != len(kinds):
            amount = "many" if len(items) > len(kinds) else "few"
            raise BadReply(f"too {amount} values: {len(kinds)} wanted, {len(items)} given")
        values = [_value(item, kind, strict) for item, kind in zip(items, kinds, strict=False)]
        if len(items) > len(kinds):
            self._warn(f"too many values: {len(kinds)} wanted, the rest ignored")
        return values


def _split(reply: str) -> list[Datum]:
    items = []
    for match in _ITEM.finditer(reply):
        quoted, plain, comma = match.groups()
        items.append(Datum(plain.strip(), quoted=False) if quoted is None else Datum(quoted, quoted=True))
        if not comma:
            break
    return items


def _value(item: Datum, kind: ValueKind, strict: bool) -> float | str:
    if strict and not item.quoted:
        if not item.text:
            raise BadReply("a value is missing" + ' (an empty string is "")' * (kind is ValueKind.STRING))
        if '"' in item.text:
            raise BadReply("a quote may only begin and end a string")
    if kind is ValueKind.STRING:
        return item.text
    number = None if item.quoted else parse_number(item.text or "0")
    if number is None:
        raise BadReply(f'a number is wanted, not "{item.text[:30]}"')
    if math.isinf(number):
        raise BadReply(f"overflow: {item.text[:30]} is too large")
    return number


class StreamReplies:
    """Replies from the lines of a stream. A thread does the waiting, so that an interrupt need not."""

    def __init__(self, stream: TextIO, output: Output, echo: bool) -> None:
        self._stream = stream
        self._output = output
        self._echo = echo
        self._awaited: SimpleQueue[str | Exception] | None = None

    def __call__(self, request: InputRequest) -> str | None:
        line = self._next_line(request.interrupted)
        if not line or line == "\x1a":
            return None
        reply = line.removeprefix("\ufeff").rstrip("\r\n")
        # A terminal has shown the reply and its line end already.
        if not (_is_terminal(self._stream) and _is_terminal(self._output)):
            self._output.write((printable(reply) if self._echo else "") + "\n")
        return reply

    def _next_line(self, interrupted: Event) -> str | None:
        # A read that outlives an interrupt is kept, so its line answers the next INPUT.
        if self._awaited is None:
            self._awaited = SimpleQueue()
            Thread(target=self._read_into, args=(self._awaited,), daemon=True).start()
        while not interrupted.is_set():
            try:
                line = self._awaited.get(timeout=_WAKE_SECONDS)
            except Empty:
                continue
            self._awaited = None
            if isinstance(line, Exception):
                raise BasicError(f"the reply cannot be read: {line}")
            return line
        return None

    def _read_into(self, lines: "SimpleQueue[str | Exception]") -> None:
        longest = MAX_STRING_LENGTH + len("\r\n")
        try:
            line = self._stream.readline(longest)
            if len(line) == longest and not line.endswith("\n"):
                raise ValueError(f"it is longer than {MAX_STRING_LENGTH:,} characters")
            lines.put(line)
        except Exception as error:  # whatever it is, the waiting thread must hear of it
            lines.put(error)


def _is_terminal(stream: object) -> bool:
    return bool(getattr(stream, "isatty", bool)())
