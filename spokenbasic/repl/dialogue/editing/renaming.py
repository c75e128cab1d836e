"""Giving a variable another name, and nothing that merely has its letters."""

from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.basic import Line, Program, Token, TokenKind, is_name
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.editing.letter_case import fitted

_SUFFIXES = "$%!#"


def lines_naming(program: Program, name: str) -> list[Line]:
    """The lines in which this variable or array stands."""
    lines = _with_letters(program, name)
    return [line for line, tokens in zip(lines, _tokens(lines), strict=True) if _places(tokens, name)]


def variable_meant(program: Program, said: str) -> str | None:
    """People leave out the "dollar", so GUESS is GUESS$ in a program that has no GUESS."""
    if not is_name(said):
        return None
    names = [said] if said[-1] in _SUFFIXES else [said, *(said + suffix for suffix in _SUFFIXES)]
    return next((name for name in names if _is_named(program, name)), None)


def variable_of_plural(program: Program, said: str) -> str | None:
    """ "Change all the totals to sum" is about TOTAL."""
    stems = (said.removesuffix(ending) for ending in ("S", "ES", "'S") if said.endswith(ending))
    return next(filter(None, (variable_meant(program, stem) for stem in stems)), None)


def with_suffix_of(old: str, new: str) -> str:
    return new + old[-1] if old[-1] in _SUFFIXES and new[-1] not in _SUFFIXES else new


def renamed(program: Program, old: str, new: str) -> list[tuple[Line, Line]]:
    """Each line that has the name, before and after. It is refused if any line would then read otherwise."""
    if not is_name(new):
        raise SpokenBasicError(f"{new} cannot name a variable: it is reserved, or is no name.")
    if old.endswith("$") != new.endswith("$"):
        raise SpokenBasicError(
            f"{old} holds {'a string' if old.endswith('$') else 'a number'}, and {new} would not."
        )
    lines = _with_letters(program, old, new)
    readings = _tokens(lines)
    results = [
        with_name(line, _places(tokens, old), new) for line, tokens in zip(lines, readings, strict=True)
    ]
    for line, before, after in zip(results, readings, _tokens(results), strict=True):
        meant = [
            (kind, new if (kind, text) == (TokenKind.NAME, old) else text) for kind, text, _, _ in before
        ]
        if meant != [token[:2] for token in after]:
            raise SpokenBasicError(f"With {new} as a variable, this line would mean something else: {line}")
    return [(line, result) for line, result in zip(lines, results, strict=True) if result is not line]


def with_name(line: Line, places: Sequence[Token], new: str) -> Line:
    text = str(line)
    if places:
        start, end = places[0].start, places[0].end
        new = new if text.isupper() else fitted(text, start, end, new, caseless=True)
    for token in reversed(places):
        before, after = text[: token.start], text[token.end :]
        # In FORI=1TON a longer name would run into its neighbours.
        text = (
            before
            + " " * before[-1:].isalnum()
            + new
            + " " * (after[:1].isalnum() and new[-1].isalnum())
            + after
        )
    return replace(line, text=text.partition(" ")[2]) if places else line


def _is_named(program: Program, name: str) -> bool:
    lines = _with_letters(program, name)
    # One line mostly settles it, and a long program need not be read.
    return any(_places(tokens, name) for part in (lines[:1], lines) for tokens in _tokens(part))


def _with_letters(program: Program, *names: str) -> list[Line]:
    """All that bears on how these names are read, and much less to scan than the program."""
    first, last = names[0], names[-1]
    return [line for line in program.lines if first in (text := line.text.upper()) or last in text]


def _tokens(lines: Sequence[Line]) -> list[tuple[Token, ...]]:
    return tokenize_program([str(line) for line in lines])


def _places(tokens: Sequence[Token], name: str) -> list[Token]:
    return [token for token in tokens if token.kind is TokenKind.NAME and token.text == name]
