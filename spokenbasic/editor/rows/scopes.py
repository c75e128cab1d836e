"""Which variable a name means in each row: a procedure has its own, unless the name is shared."""

from collections import defaultdict
from functools import lru_cache

from spokenbasic.basic import Block, Declaration, Declared, Program, outline
from spokenbasic.editor.rows.blocks import OUTERMOST, PROCEDURES, Blocks, Span, blocks_of

SUFFIXES = "$%!#&"
Scope = Span | None
"""A procedure, a DEF or a TYPE. None is the main program."""

_KNOWN_EVERYWHERE = (Declared.SUB, Declared.FUNCTION, Declared.TYPE)


class Scopes:
    def __init__(self, program: Program, blocks: Blocks) -> None:
        self._scopes: list[Scope] = [None] * (len(program) + 1)
        for span in (span for span in blocks.spans if span.block in OUTERMOST):
            self._scopes[span.first : span.last + 1] = [span] * (span.last - span.first + 1)
        self._own: dict[Scope, dict[str, Declaration]] = defaultdict(dict)
        self.common: dict[str, Declaration] = {}
        """What every scope knows."""
        self.fields: dict[str, Declaration] = {}
        for line in program.lines:
            scope = self._scopes[line.number]
            for each in outline(line.text).declares:
                is_shared = scope is None and (each.is_shared or each.kind is Declared.CONSTANT)
                if each.kind in _KNOWN_EVERYWHERE or is_shared:
                    self.common[each.name] = each
                elif each.kind is Declared.FIELD:
                    self.fields[each.name] = each
                elif scope or each.kind is not Declared.PARAMETER:
                    self._own[scope][each.name] = each

    def of_row(self, row: int) -> Scope:
        return self._scopes[row] if 0 <= row < len(self._scopes) else None

    def of_gap(self, row: int) -> Scope:
        """Of a row that was put after this one."""
        scope = self.of_row(row)
        return scope if scope and scope.holds_gap(row) else None

    def declared_in(self, scope: Scope) -> dict[str, Declaration]:
        """All the declarations that hold there."""
        main, own = self._own[None], self._own[scope]
        return self.common | {
            name: main.get(name, each) if each.kind is Declared.SHARED else each for name, each in own.items()
        }

    def owner(self, name: str, scope: Scope) -> Scope:
        """The scope whose variable the name means there."""
        if scope is None or scope.block is Block.TYPE:
            return None
        if own := _declaration(name, self._own[scope]):
            return None if own.kind is Declared.SHARED else scope
        return scope if scope.block in PROCEDURES and not _declaration(name, self.common) else None

    def declaration(self, name: str, scope: Scope) -> Declaration | None:
        return _declaration(name, self._own[scope]) or _declaration(name, self.common)


def _declaration(name: str, declared: dict[str, Declaration]) -> Declaration | None:
    """After DIM N AS STRING, N$ is N."""
    plain = declared.get(name.rstrip(SUFFIXES))
    return declared.get(name) or (plain if plain and plain.type_name else None)


@lru_cache(maxsize=4)
def scopes_of(program: Program) -> Scopes:
    return Scopes(program, blocks_of(program))
