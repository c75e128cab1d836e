"""A line as a speaker sees it: units that can be said, and regions that can be pointed at."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.editor.letter_case import PROSE

RELATIONS = frozenset({"=", "<", ">", "<=", ">=", "<>"})
_PROSE_UNIT = re.compile(r"\d*\.\d+|\d+|[^\W\d_]+(?:'[^\W\d_]+)?|\S")
_KINDS = {
    TokenKind.LINE_NUMBER: "jump",
    TokenKind.KEYWORD: "keyword",
    TokenKind.FUNCTION: "function",
    TokenKind.USER_FUNCTION: "function",
    TokenKind.NAME: "name",
    TokenKind.NUMBER: "number",
}
_SIGN_KINDS = {",": "separator", ";": "separator", ":": "colon", "(": "open", ")": "close"}
_END_A_CLAUSE = frozenset({":", "THEN", "ELSE"})
_END_A_VALUE = _END_A_CLAUSE | RELATIONS | {",", ";", "TO", "STEP", "AND", "OR", "GOTO", "GOSUB"}
_ARGUMENTS = {
    "CIRCLE": ("", "radius", "colour"),
    "PAINT": ("", "colour", "colour"),
    **dict.fromkeys(("LINE", "PSET", "PRESET"), ("", "colour")),
    "COLOR": ("colour", "colour"),
    "SOUND": ("pitch", "duration"),
}
KEYWORD_OF_ROLE = {"radius": "CIRCLE", "pitch": "SOUND", "duration": "SOUND"}
_ROLES_AFTER = {"STEP": "step", "TO": "limit", "=": "value"}


class Unit(NamedTuple):
    """A token of code, or a word or mark of prose. A name's suffix and a string's quotes are units too."""

    text: str
    kind: str
    start: int
    end: int
    prose: int
    """Which string, remark or item of DATA it is within, counted from 1. In code it is 0."""


class Run(NamedTuple):
    """The units from `first` to `last`."""

    first: int
    last: int


class Anatomy:
    def __init__(self, line: str, opening: int) -> None:
        self.line = line
        self.tokens = tokenize(line)[opening:]
        self.units = [unit for at, token in enumerate(self.tokens, 1) for unit in _units(line, token, at)]
        self.texts = [unit.text for unit in self.units]
        self.letters = "".join(self.texts)
        """The units run together, since speech does not show where spaces are."""
        self.offsets = [0, *accumulate(map(len, self.texts))]
        self.unit_at = {offset: index for index, offset in enumerate(self.offsets)}

    def text_at(self, index: int) -> str:
        return self.texts[index] if 0 <= index < len(self.units) else ""

    def kind_at(self, index: int) -> str:
        return self.units[index].kind if 0 <= index < len(self.units) else "edge"

    def kind_of(self, run: Run) -> str:
        units = self.units[run.first : run.last + 1]
        if len(units) == 1 or (len(units) == 2 and units[1].kind == "suffix"):
            return units[0].kind
        if units[0].prose and units[0].prose == units[-1].prose:
            return "words"
        return "string" if units[0].kind == units[-1].kind == "quote" else f"{units[0].kind}.."

    def is_whole(self, run: Run) -> bool:
        """Whether it lies within one piece of prose, or else cuts none."""
        first, last = self.units[run.first], self.units[run.last]
        if first.prose == last.prose and first.prose:
            return True
        quotes = sum(unit.kind == "quote" for unit in self.units[run.first : run.last + 1])
        return run.first == run.last or not (quotes % 2 or self._is_quoted(first) or self._is_quoted(last))

    def value_from(self, first: int) -> Run | None:
        """The expression that begins there."""
        depth, last = 0, first - 1
        for unit in self.units[first:]:
            depth += (unit.kind == "open") - (unit.kind == "close")
            if depth < 0 or (not depth and not unit.prose and unit.text in _END_A_VALUE):
                break
            last += 1
        return Run(first, last) if last >= first else None

    @cached_property
    def regions(self) -> dict[str, list[Run]]:
        """By the names that the word table gives them, each from left to right."""
        found: dict[str, list[Run]] = {}
        for name, run in (*self._by_kind(), *self._by_clause(), *self._pairs()):
            found.setdefault(name, []).append(run)
        return {name: sorted(set(runs)) for name, runs in found.items()}

    @cached_property
    def names_of(self) -> dict[Run, list[str]]:
        names: dict[Run, list[str]] = {}
        for name, runs in self.regions.items():
            for run in runs:
                names.setdefault(run, []).append(name)
        return names

    def _is_quoted(self, unit: Unit) -> bool:
        return bool(unit.prose) and self.tokens[unit.prose - 1].kind is TokenKind.STRING

    def _by_kind(self) -> Iterator[tuple[str, Run]]:
        for at, unit in enumerate(self.units):
            run = Run(at, at + (self.kind_at(at + 1) == "suffix"))
            if unit.kind not in ("suffix", "quote", "open", "close", "colon"):
                yield "number" if unit.kind == "numeral" else unit.kind, run
            if unit.kind == "jump":
                yield "number", run
        for prose, group in groupby(range(len(self.units)), lambda at: self.units[at].prose):
            if prose:
                members = list(group)
                yield "text", Run(members[0], members[-1])

    def _by_clause(self) -> Iterator[tuple[str, Run]]:
        ends = [at for at, unit in enumerate(self.units) if not unit.prose and unit.text in _END_A_CLAUSE]
        if self.units:
            yield "all", Run(0, len(self.units) - 1)
        for before, after in zip([-1, *ends], [*ends, len(self.units)], strict=True):
            if after - before > 1:
                yield from self._of_clause(before + 1, after - 1)
            if self.text_at(before) == "ELSE":
                yield "else", Run(before, len(self.units) - 1)

    def _of_clause(self, first: int, last: int) -> Iterator[tuple[str, Run]]:
        opening = self.texts[first]
        yield "statement", Run(first, last)
        if self.units[first].kind == "keyword" and last > first:
            yield "condition" if opening in ("IF", "WHILE") else "arguments", Run(first + 1, last)
        if self.units[first].kind == "keyword" and self.text_at(first + 1) != "INPUT":
            yield from self._arguments(_ARGUMENTS.get(opening, ()), first, last)
        for at in range(first, last):
            unit = self.units[at]
            if not unit.prose and (value := self.value_from(at + 1)):
                if unit.text in _ROLES_AFTER or unit.text in RELATIONS:
                    is_start = opening == "FOR" and unit.text == "="
                    yield "start" if is_start else _ROLES_AFTER.get(unit.text, "limit"), value
                elif unit.kind in ("separator", "open") or (at == first and unit.kind == "keyword"):
                    yield "item", value

    def _arguments(self, roles: tuple[str, ...], first: int, last: int) -> Iterator[tuple[str, Run]]:
        clause = range(first, last + 1) if roles else ()
        depths = accumulate((self.kind_at(at) == "open") - (self.kind_at(at) == "close") for at in clause)
        commas = [
            at
            for at, depth in zip(clause, depths, strict=True)
            if not depth and self.kind_at(at) == "separator"
        ]
        for role, before, after in zip(roles, [first, *commas], [*commas, last + 1], strict=False):
            if role and after - before > 1:
                yield role, Run(before + 1, after - 1)

    def _pairs(self) -> Iterator[tuple[str, Run]]:
        opened = []
        for at, unit in enumerate(self.units):
            if unit.text == "(":
                opened.append(at)
            elif unit.text == ")" and opened:
                yield "brackets", Run(opened.pop(), at)
        quotes = [at for at, unit in enumerate(self.units) if unit.kind == "quote"]
        yield from (("quotes", Run(*pair)) for pair in zip(quotes[::2], quotes[1::2], strict=False))


@lru_cache(maxsize=4096)
def anatomy_of(line: str, opening: int = 1) -> Anatomy:
    """Without the first `opening` tokens, such as the line's number."""
    return Anatomy(line, opening)


def _units(line: str, token: Token, index: int) -> Iterator[Unit]:
    text, start, end = token.text, token.start, token.end
    if token.kind in PROSE:
        for found in _PROSE_UNIT.finditer(line, start, end):
            word = found[0].upper()
            if word == '"' and token.kind is TokenKind.STRING:
                yield Unit(word, "quote", *found.span(), 0)
            else:
                kind = "numeral" if word[-1].isdigit() else "word" if word[0].isalpha() else "mark"
                yield Unit(word, kind, *found.span(), index)
    elif token.kind is TokenKind.NAME and line[end - 1] in "$%!#":
        yield Unit(line[start : end - 1].upper(), "name", start, end - 1, 0)
        yield Unit(line[end - 1], "suffix", end - 1, end, 0)
    else:
        kind = "relation" if text in RELATIONS else "keyword" if text.isalpha() else "sign"
        written = text.removeprefix("0") if text.startswith("0.") else text
        yield Unit(
            written.replace(" ", ""), _KINDS.get(token.kind) or _SIGN_KINDS.get(text, kind), start, end, 0
        )
