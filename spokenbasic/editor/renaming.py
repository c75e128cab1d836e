"""Giving a variable another name, and nothing that merely has its letters."""

from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.basic import Line, Program, Token, is_name
from spokenbasic.editor.letter_case import fitted
from spokenbasic.editor.listed import listed
from spokenbasic.editor.variables import SUFFIXES, Variables
from spokenbasic.errors import SpokenBasicError


def lines_naming(program: Program, name: str) -> list[Line]:
    """The lines in which this variable or array stands."""
    return Variables.around(program, name).lines_naming(name) if is_name(name) else []


def variable_meant(program: Program, said: str) -> str | None:
    """People leave out the "dollar", so GUESS is GUESS$ in a program that has no GUESS."""
    if not is_name(said):
        return None
    names = [said] if said[-1] in SUFFIXES else [said, *(said + suffix for suffix in SUFFIXES)]
    return next(filter(Variables.around(program, said).lines_naming, names), None)


def variable_of_plural(program: Program, said: str) -> str | None:
    """ "Change all the totals to sum" is about TOTAL."""
    stems = (said.removesuffix(ending) for ending in ("S", "ES", "'S") if said.endswith(ending))
    return next(filter(None, (variable_meant(program, stem) for stem in stems)), None)


def with_suffix_of(old: str, new: str) -> str:
    return new + old[-1] if old[-1] in SUFFIXES and new[-1] not in SUFFIXES else new


def of_the_same_type(program: Program, old: str, new: str) -> str:
    """The new name, with a suffix if it has none and needs one: after DEFINT I, I becomes COUNT%."""
    if new[-1] in SUFFIXES or old[-1] in SUFFIXES:
        return with_suffix_of(old, new)
    variables = Variables.around(program)
    was, would_be = (variables.spelled(name).removeprefix(name) for name in (old, new))
    return new if was == would_be else new + (was or "!")


def renamed(program: Program, old: str, new: str) -> list[tuple[Line, Line]]:
    """Each line that has the name, before and after. It is refused if any line would then read otherwise."""
    if not is_name(new):
        raise SpokenBasicError(f"{new} cannot name a variable: it is reserved, or is no name.")
    before = Variables.around(program, old, new)
    is_text, spelling = before.spelled(old).endswith("$"), before.spelled(new)
    if is_text != spelling.endswith("$"):
        raise SpokenBasicError(f"{old} holds {'a string' if is_text else 'a number'}, and {new} would not.")
    places = before.places(old)
    after = Variables([with_name(line, each, new) for line, each in zip(before.lines, places, strict=True)])
    for line, was, moved, tokens in zip(after.lines, before.tokens, places, after.tokens, strict=True):
        meant = [(token.kind, spelling) if token in moved else token[:2] for token in was]
        if meant != [token[:2] for token in tokens]:
            raise SpokenBasicError(
                f"With {new} as a variable, this line would mean something else: {listed(line)}"
            )
    pairs = zip(before.lines, after.lines, strict=True)
    return [(line, result) for line, result in pairs if result is not line]


def with_name(line: Line, places: Sequence[Token], new: str) -> Line:
    text = listed(line)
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
