"""A program's statements, sorted into the module's code, its types and its procedures."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.trees import Terminal, Tree
from spokenbasic.basic.qbasic.parser import parse_row
from spokenbasic.basic.qbasic.scanner import is_continued
from spokenbasic.basic.qbasic.words import DEFAULT_TYPES

ROW_START, ROW_END = Tree("row_start", []), Tree("row_end", [])
_STORAGE = re.compile(r"\$(DYNAMIC|STATIC)\b", re.IGNORECASE)
_INCLUDE = re.compile(r"\$INCLUDE\s*:", re.IGNORECASE)


class Row(NamedTuple):
    """A row, with the settings that the rows above it have made."""

    line: int | None
    text: str = ""
    label: str = ""
    default_kinds: dict[str, str] = {}
    is_dynamic: bool = False


class Part(NamedTuple):
    """A statement, or the start or end of a row."""

    row: Row
    tree: Tree

    @property
    def rule(self) -> str:
        return self.tree.rule

    @property
    def words(self) -> list[str]:
        """Those of its own rule, such as END and SUB."""
        return [str(each) for each in self.tree.children if isinstance(each, Terminal)]

    @property
    def column(self) -> int:
        return next((each.column for each in self.tree.walk() if isinstance(each, Terminal)), 0)

    def error(self, cause: str) -> BasicError:
        return BasicError(cause, self.column).at(self.row.line, self.row.text)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        try:
            yield
        except BasicError as error:
            raise error.at(self.row.line, self.row.text, self.column) from None


@dataclass
class Sections:
    module: list[Part] = field(default_factory=list)
    procedures: list[list[Part]] = field(default_factory=list)
    """Each from its heading to its end."""


def read_parts(rows: Iterable[tuple[int | None, str]], above: Row) -> Iterator[Part]:
    for line, text in _joined(rows):
        with Part(Row(line, text), ROW_START).blamed():
            label, statements, remark = parse_row(text)
            if _INCLUDE.match(remark):
                raise BasicError("$INCLUDE is not supported: a program is one file", text.rindex(remark))
        kinds, storage = above.default_kinds, _STORAGE.match(remark)
        for statement in statements:
            kinds = kinds | _default_kinds(statement) if statement.rule == "types" else kinds
        above = Row(
            line, text, label, kinds, storage[1].upper() == "DYNAMIC" if storage else above.is_dynamic
        )
        yield from (Part(above, tree) for tree in (ROW_START, *statements, ROW_END))


def sort_parts(parts: Iterable[Part]) -> Sections:
    sections = Sections()
    heading: Part | None = None
    for part in parts:
        current = sections.procedures[-1] if heading else sections.module
        if part.rule not in ("heading", "function_heading"):
            current.append(part)
            if heading and part.rule == "block_end" and part.words[1] == heading.words[0]:
                heading = None
        elif heading:
            raise _unclosed(heading)
        elif "=" in part.words:
            sections.procedures.append([part])
        else:
            heading = part
            sections.procedures.append([current.pop(), part] if current[-1].tree is ROW_START else [part])
    if heading:
        raise _unclosed(heading)
    return sections


def _unclosed(heading: Part) -> BasicError:
    keyword, name = heading.words[:2]
    return heading.error(f"{keyword} {name} has no END {keyword}")


def _joined(rows: Iterable[tuple[int | None, str]]) -> Iterator[tuple[int | None, str]]:
    """A row that ends in _ takes in the next, which is left empty."""
    pending: list[tuple[int | None, str]] = []
    for line, text in rows:
        pending.append((line, text))
        if not is_continued(text):
            yield pending[0][0], "".join(each.rstrip()[:-1] + " " for _, each in pending[:-1]) + text
            yield from ((each, "") for each, _ in pending[1:])
            pending = []
    yield from pending


def _default_kinds(statement: Tree) -> dict[str, str]:
    kind = DEFAULT_TYPES[str(statement.children[0])]
    spans = [(str(each.children[0]), str(each.children[-1])) for each in statement.find("letters")]
    return {letter: kind for letter in ascii_uppercase for first, last in spans if first <= letter <= last}
