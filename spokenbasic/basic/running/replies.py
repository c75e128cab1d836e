"""INPUT: asking, and checking a reply as a whole before any of it is assigned."""

import re
from collections.abc import Callable
from threading import Event

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import parse_number
from spokenbasic.basic.parsing.syntax import Datum
from spokenbasic.basic.records import InputRequest, Inquiry, ValueKind
from spokenbasic.basic.running.exits import StatementAbandoned
from spokenbasic.basic.running.printer import Printer

ReadReply = Callable[[InputRequest], str | None]

_ITEM = re.compile(r'\s*(?:["“]([^"”]*)["”]\s*|([^,]*))(,|\Z)')
_TOO_LONG = f"the reply is longer than {MAX_STRING_LENGTH:,} characters"


class BadReply(Exception):
    """The reply does not fit, and is asked for again."""


class Prompter:
    def __init__(self, printer: Printer, read_reply: ReadReply, warn: Callable[[str], None]) -> None:
        self._printer = printer
        self._read_reply = read_reply
        self._warn = warn

    def ask(self, inquiry: Inquiry, interrupted: Event) -> list[float | str]:
        if inquiry.whole_line:
            return [self._ask_line(inquiry, interrupted)]
        values: list[float | str] = []
        while wanted := inquiry.kinds[len(values) :]:
            reply = self._read(
                inquiry._replace(prompt="?? ", kinds=wanted) if values else inquiry, interrupted
            )
            try:
                values += self._values(reply, wanted, inquiry.largest[len(values) :])
            except BadReply as fault:
                self._warn(f"{fault}; please answer again")
                if self._printer.dialect.is_pc:
                    self._printer.text("?" * self._printer.dialect.is_gw + "Redo from start\n")
                values = []
        return values

    def _ask_line(self, inquiry: Inquiry, interrupted: Event) -> str:
        while len(reply := self._read(inquiry, interrupted)) > MAX_STRING_LENGTH:
            self._warn(f"{_TOO_LONG}; please answer again")
        return reply

    def _read(self, inquiry: Inquiry, interrupted: Event) -> str:
        prompt, kinds, whole_line, keeps_line, _ = inquiry
        self._printer.text(prompt)
        self._printer.stream.flush()
        reply = self._read_reply(
            InputRequest(prompt, kinds, self._printer.pending_line, interrupted, whole_line, keeps_line)
        )
        if interrupted.is_set():
            raise StatementAbandoned
        if reply is None:
            raise BasicError("INPUT needs a reply, but the input has ended", code=None)
        self._printer.note_shown(reply)
        if not keeps_line:
            self._printer.forget_line()
        return reply

    def _values(
        self, reply: str, kinds: tuple[ValueKind, ...], largest: tuple[float, ...]
    ) -> list[float | str]:
        if len(reply) > MAX_STRING_LENGTH:
            raise BadReply(_TOO_LONG)
        items, strict = _split(reply), self._printer.dialect.strict
        if (strict or self._printer.dialect.is_pc) and len(items) != len(kinds):
            amount = "many" if len(items) > len(kinds) else "few"
            raise BadReply(f"too {amount} values: {len(kinds)} wanted, {len(items)} given")
        values = [_value(*each, strict) for each in zip(items, kinds, largest, strict=False)]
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


def _value(item: Datum, kind: ValueKind, largest: float, strict: bool) -> float | str:
    if strict and not item.quoted:
        if not item.text:
            raise BadReply("a value is missing" + ' (an empty string is "")' * (kind is ValueKind.STRING))
        if '"' in item.text:
            raise BadReply("a quote may only begin and end a string")
    if kind is ValueKind.STRING:
        return item.text
    number = None if item.quoted else parse_number(item.text or "0", strict)
    if number is None:
        raise BadReply(f'a number is wanted, not "{item.text[:30]}"')
    if number >= largest or number <= -largest - 1:
        raise BadReply(f"overflow: {item.text[:30]} is too large")
    return number
