"""What RENAME and CHANGE ... EVERYWHERE make of a program's lines."""

from dataclasses import dataclass, replace

from spokenbasic.basic import Line, Program
from spokenbasic.editor import renaming, splicing
from spokenbasic.editor.listed import listed
from spokenbasic.editor.pieces import lines_with
from spokenbasic.editor.reshaping import check_result
from spokenbasic.editor.rows.renaming import renaming as renaming_of_rows
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.steering import Change, Rename


@dataclass(frozen=True)
class Replacement:
    old: str
    new: str
    pairs: list[tuple[Line, Line]]
    """Each line that changes, before and after."""
    is_a_rename: bool
    taken: tuple[int, ...] = ()
    """The lines in which a new name is already used."""
    scope: str = ""
    """The procedure to which a renamed variable belongs."""


def replacement(program: Program, edit: Rename | Change, spoken: bool, current: int) -> Replacement:
    """Of one variable to another name, CHANGE is RENAME, which leaves strings alone."""
    if isinstance(edit, Rename):
        return _renaming(program, edit.old, edit.new, current)
    old, new = edit.old.text.upper(), edit.new.text.upper()
    if spoken and not lines_with(program, edit.old):
        old = renaming.variable_of_plural(program, old) or old
    is_variable = renaming.variable_meant(program, old) is not None
    if is_variable and new[0].isalpha() and new.rstrip("$%!#").isalnum():
        return _renaming(program, old, new, current)
    splits = (Change(*split) for split in reversed(edit.other_splits) if lines_with(program, split[0]))
    change = next(splits, edit)
    lines = renaming.lines_naming(program, old) if is_variable else lines_with(program, change.old)
    if not lines:
        raise SpokenBasicError(f"No line has {change.old.text}.")
    pairs = []
    for line in lines:
        if (text := splicing.changed_throughout(listed(line), change, spoken)) != listed(line):
            check_result(text, program)
            pairs.append((line, replace(line, text=text.partition(" ")[2])))
    if not pairs:
        raise SpokenBasicError("That would change nothing.")
    return Replacement(change.old.text, change.new.text, pairs, is_a_rename=False)


def _renaming(program: Program, said: str, new: str, current: int) -> Replacement:
    if not program.is_numbered:
        old_name, new, pairs, rows, scope = renaming_of_rows(program, current, said, new)
        return Replacement(old_name, new, pairs, True, tuple(rows), str(scope or ""))
    old = renaming.variable_meant(program, said)
    if old is None:
        raise SpokenBasicError(f"There is no variable {said}.")
    new = renaming.of_the_same_type(program, old, new)
    if new == old:
        raise SpokenBasicError(f"{old} has that name already.")
    taken = tuple(line.number for line in renaming.lines_naming(program, new))
    return Replacement(old, new, renaming.renamed(program, old, new), True, taken)
