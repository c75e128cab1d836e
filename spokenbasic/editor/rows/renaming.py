"""Giving another name to a variable of one scope, or to a procedure, a type, a field or a label."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from spokenbasic.basic import Block, Declared, Line, Program, TokenKind, outline, tokenize_row
from spokenbasic.basic.parsing.words import DEFAULT_TYPES
from spokenbasic.editor.rows.scopes import SUFFIXES, Scope, Scopes, scopes_of
from spokenbasic.errors import SpokenBasicError

_FIELD, _LABEL = "field", "label"
_DEFAULT_TYPE = re.compile(
    rf"^\s*({'|'.join(DEFAULT_TYPES)}|DEFLNG)\s+([A-Z,\- ]+)", re.IGNORECASE | re.MULTILINE
)
_LETTERS = re.compile(r"([A-Z])(?: *- *([A-Z]))?")


class Use(NamedTuple):
    row: Line
    start: int
    stem: str
    suffix: str
    """As it is written."""
    thing: tuple[Hashable, str]
    """Its owner and the suffix of its type. Uses that share these and the stem mean the same thing."""


class Renaming(NamedTuple):
    old: str
    new: str
    pairs: list[tuple[Line, Line]]
    taken: list[int]
    """The rows in which the new name already means something that the renamed one would meet."""
    scope: Scope


def renaming(program: Program, current: int, old: str, new: str) -> Renaming:
    """Of several things with that name, the one that the current line can see."""
    scopes, defaults = scopes_of(program), _default_types(program)
    uses = _meant(list(_uses(program, scopes, defaults, old)), old, scopes, current)
    first, stem = uses[0], new.rstrip(SUFFIXES)
    owner, kind = first.thing
    if [token[:2] for token in tokenize_row(f"LET {stem}")[1:]] != [(TokenKind.NAME, stem)] or "." in stem:
        raise SpokenBasicError(f"{new} cannot be a name: it is reserved, or is no name.")
    if new != stem and new[-1] != (kind or first.suffix):
        raise SpokenBasicError(f"{new} would be of another type than {first.stem}{first.suffix}.")
    if stem == first.stem:
        raise SpokenBasicError(f"{first.stem}{first.suffix} has that name already.")
    # After DEFINT I, I becomes COUNT%.
    needed = kind if kind and defaults.get(stem[0], "!") != kind else ""
    texts: dict[Line, str] = {}
    for use in reversed(uses):
        text, end = texts.get(use.row, use.row.text), use.start + len(use.stem)
        texts[use.row] = (
            text[: use.start]
            + _in_case_of(text[use.start : end], stem)
            + needed * (not use.suffix)
            + text[end:]
        )
    pairs = [(row, replace(row, text=texts[row])) for row in reversed(texts)]
    return Renaming(
        first.stem + first.suffix,
        stem + (first.suffix or needed),
        pairs,
        _rows_met(uses, list(_uses(program, scopes, defaults, stem)), scopes),
        None if isinstance(owner, str) else scopes.of_row(first.row.number) if owner else None,
    )


def _in_case_of(old: str, new: str) -> str:
    return new.lower() if old.islower() else new if old.isupper() else new.capitalize()


def _meant(uses: list[Use], said: str, scopes: Scopes, current: int) -> list[Use]:
    """People leave out the "dollar", so NAME is NAME$ where there is no NAME."""
    things = defaultdict(list)
    for use in uses:
        if said[-1] not in SUFFIXES or said[-1] in (use.suffix, use.thing[1]):
            things[use.thing].append(use)
    if not things:
        raise SpokenBasicError(f"There is no variable {said}.")
    here = scopes.of_row(current)
    seen = [each for each in things.values() if any(scopes.of_row(use.row.number) is here for use in each)]
    found = seen or [each for (owner, _), each in things.items() if owner is None] or list(things.values())
    if not seen and len(owners := {each[0].thing[0]: None for each in found}) > 1:
        where = " and the ".join(map(str, owners))
        raise SpokenBasicError(f"There is a {said} in the {where}. Go to the one that you mean first.")
    return min(found, key=lambda each: (bool(each[0].suffix), all(use.row.number != current for use in each)))


def _rows_met(uses: list[Use], others: list[Use], scopes: Scopes) -> list[int]:
    owner, kind = uses[0].thing
    where = {scopes.of_row(use.row.number) for use in uses}

    def is_common(use: Use) -> bool:
        return (
            use.thing[0] is None and scopes.declaration(use.stem + use.suffix, None) in scopes.common.values()
        )

    def meets(other: Use) -> bool:
        if isinstance(owner, str) or isinstance(other.thing[0], str):
            return other.thing[0] == owner
        scope = scopes.of_row(other.row.number)
        is_alike = other.thing[1] == kind or not (kind and other.thing[1])
        return is_alike and (scope in where or is_common(other) or is_common(uses[0]))

    return list(dict.fromkeys(other.row.number for other in others if meets(other)))


def _uses(program: Program, scopes: Scopes, defaults: dict[str, str], name: str) -> Iterator[Use]:
    stem = name.rstrip(SUFFIXES)
    for row in (row for row in program.lines if stem in row.text.upper()):
        scope, declares = scopes.of_row(row.number), outline(row.text).declares
        for start, text, role in _names_in(row):
            if text.rstrip(SUFFIXES) != stem:
                continue
            if (
                scope
                and scope.block is Block.TYPE
                and any(each.kind is Declared.FIELD and each.start == start for each in declares)
            ):
                role = _FIELD
            declared = scopes.declaration(text, scope)
            is_typed = role or (
                declared and (declared.type_name or declared.kind in (Declared.SUB, Declared.TYPE))
            )
            kind = "" if is_typed else text[len(stem) :] or defaults.get(stem[0], "!")
            # A one-line DEF FN has parameters of its own.
            is_private = scope is None and any(
                each.kind is Declared.PARAMETER and each.name == text for each in declares
            )
            owner = role or (f"DEF in line {row.number}" if is_private else scopes.owner(text, scope))
            yield Use(row, start, stem, text[len(stem) :], (owner, kind))


def _names_in(row: Line) -> Iterator[tuple[int, str, str]]:
    """Each with its column, and whether it is a field or a label. A DECLARE's parameters are no uses."""
    tokens = tokenize_row(row.text)
    first = tokens[0].text if tokens else ""
    for before, token in zip((None, *tokens), tokens[:3] if first == "DECLARE" else tokens, strict=False):
        if token.kind is TokenKind.LABEL:
            yield token.start, token.text, _LABEL
        elif token.kind is TokenKind.NAME and not _DEFAULT_TYPE.match(row.text):
            is_a_field = before is not None and before.text == "."
            for part in re.finditer(r"[^.]+", token.text):
                yield token.start + part.start(), part[0], _FIELD if is_a_field or part.start() else ""


def _default_types(program: Program) -> dict[str, str]:
    found = _DEFAULT_TYPE.findall("\n".join([row.text for row in program.lines]).upper())
    return {
        chr(letter): DEFAULT_TYPES.get(word, "&")
        for word, ranges in found
        for low, high in _LETTERS.findall(ranges)
        for letter in range(ord(low), ord(high or low) + 1)
    }
