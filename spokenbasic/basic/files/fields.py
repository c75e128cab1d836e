"""FIELD, LSET and RSET: string variables that show parts of a file's record.

A variable is a field for as long as it holds the very string that it was last given here. So LET frees
it, as in BASIC, and assignments cost nothing extra.
"""

from collections.abc import Callable
from typing import NamedTuple


class Field(NamedTuple):
    record: "FieldedRecord"
    start: int
    stop: int
    read: Callable[[], str]
    write: Callable[[str], object]


class FieldText(str):
    __slots__ = ("field",)
    field: Field

    @classmethod
    def of(cls, field: Field, text: str) -> "FieldText":
        value = cls(text)
        value.field = field
        return value


class FieldedRecord:
    def __init__(self, length: int) -> None:
        self.text = "\0" * length
        self._fields: list[Field] = []

    @property
    def has_fields(self) -> bool:
        return any(map(_is_bound, self._fields))

    def bind(self, start: int, stop: int, read: Callable[[], str], write: Callable[[str], object]) -> None:
        field = Field(self, start, stop, read, write)
        write(FieldText.of(field, self.text[start:stop]))
        self._fields = [*filter(_is_bound, self._fields), field]

    def overwrite(self, start: int, text: str) -> None:
        stop = start + len(text)
        self.text = self.text[:start] + text + self.text[stop:]
        for field in self._fields:
            if field.start < stop and start < field.stop and _is_bound(field):
                field.write(FieldText.of(field, self.text[field.start : field.stop]))


class FieldChanges:
    """A change in place has two steps, since only after the store is it known which variable was meant."""

    def __init__(self) -> None:
        self._changed: FieldText | None = None

    def justified(self, old: str, new: str, to_the_right: bool) -> str:
        """LSET and RSET."""
        new = new[: len(old)]
        return self.in_place(old, new.rjust(len(old)) if to_the_right else new.ljust(len(old)))

    def in_place(self, old: str, new: str) -> str:
        if not isinstance(old, FieldText):
            return new
        self._changed = FieldText.of(old.field, new)
        return self._changed

    def settle_fields(self) -> None:
        changed, self._changed = self._changed, None
        if changed is not None and changed.field.read() is changed:
            changed.field.record.overwrite(changed.field.start, changed)


def _is_bound(field: Field) -> bool:
    return getattr(field.read(), "field", None) is field
