"""Notices when one edit switches the dialect, and so changes what other lines do."""

from collections.abc import Iterable

from spokenbasic.basic import (
    DIALECTS,
    UNRESERVED_FUNCTIONS,
    UNRESERVED_KEYWORDS,
    DialectChoice,
    Line,
    Program,
    TokenKind,
    changed_rules,
    choose_dialect,
    tokenize,
)
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.phrasing import name_lines
from spokenbasic.repl.storage.changes import changed_lines

# A sign of each dialect outweighs those of the ones before it.
_RANKS = {name: rank for rank, name in enumerate(DIALECTS)}
_NAMES = {"standard": "Minimal BASIC", "microsoft": "Microsoft BASIC", "gwbasic": "GW-BASIC"}
_EITHER_NAME_OR_WORD = frozenset({*UNRESERVED_KEYWORDS, *UNRESERVED_FUNCTIONS})


class DialectWatch:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._seen = workspace.revision
        self.choice = DialectChoice("standard")

    def news(self) -> str | None:
        """What to tell the user about the changes since the last call."""
        before, self._seen = self._seen, self._workspace.revision
        old, program = self.choice, self._seen.program
        if program is before.program:
            return None
        removed, added = changed_lines(before.program, program)
        self.choice = new = self._chosen(program, removed, added)
        if new.name == old.name or before.file is not self._seen.file:
            return None
        edited = {line.number for line in added}
        rows = [
            f"  {change.rule}: {name_lines(others)}"
            for change in changed_rules(program, old.name, new.name)
            if (others := [number for number in change.lines if number not in edited])
        ]
        cause = f"Line {new.line} has {new.sign}, so the" if new.line in edited else "The"
        heading = f"{cause} program now runs as {_NAMES[new.name]}, not {_NAMES[old.name]}. From now on:"
        return "\n".join([heading, *rows, f"--dialect {old.name} keeps the earlier rules."]) if rows else None

    def _chosen(self, program: Program, removed: list[Line], added: list[Line]) -> DialectChoice:
        """Reading a long program takes longer than an edit may, so the changed lines decide if they can."""
        old, alone = self.choice, choose_dialect(Program(tuple(added)))
        if _RANKS[alone.name] > _RANKS[old.name] or _has_ambiguous_name([*removed, *added]):
            return choose_dialect(program)
        if all(line.number != old.line for line in removed):
            return old
        if alone.name == old.name and old.name != "gwbasic":
            return alone
        return choose_dialect(program)


def _has_ambiguous_name(lines: Iterable[Line]) -> bool:
    """A line that assigns MOD or TIMER changes what that word is in every other line."""
    tokens = (token for line in lines for token in tokenize(str(line)))
    return any(token.kind is TokenKind.NAME and token.text in _EITHER_NAME_OR_WORD for token in tokens)
