"""A value as one short line."""

from collections.abc import Callable

from spokenbasic.basic.errors import printable
from spokenbasic.basic.records import ArrayValue, NamedValue, RecordValue, Value

FormatNumber = Callable[[float], str]

_MOST_ELEMENTS = 10
_LONGEST = 200


def named(name: str, value: Value, format_number: FormatNumber, is_local: bool = False) -> NamedValue:
    text = shown(value, format_number)
    text = text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"
    return NamedValue(name + "()" * isinstance(value, ArrayValue), value, text, is_local)


def shown(value: Value, format_number: FormatNumber) -> str:
    match value:
        case str():
            return '"{}"'.format(printable(value.replace("\0", " ")))
        case RecordValue(_, fields, texts):
            return "{" + ", ".join(f"{name}: {text}" for name, text in zip(fields, texts, strict=True)) + "}"
        case ArrayValue((), _):
            return "(no size yet)"
        case ArrayValue(bounds, elements):
            texts = tuple(shown(each, format_number) for each in elements[:_MOST_ELEMENTS])
            sizes = ", ".join(f"{low} TO {high}" for low, high in bounds)
            return f"({sizes}) {', '.join(texts)}" + ", …" * (len(elements) > _MOST_ELEMENTS)
    assert isinstance(value, float)
    return format_number(value).strip()
