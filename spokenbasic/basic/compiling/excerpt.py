"""The few lines of a program that bear on an immediate line, so that PRINT X need not parse all the rest."""

import re
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.basic.lines import Line
from spokenbasic.basic.parsing.listing import scan_alone
from spokenbasic.basic.parsing.scanner import WordUsage, scan_line
from spokenbasic.basic.parsing.suggestions import stem
from spokenbasic.basic.parsing.tokens import TokenKind
from spokenbasic.basic.program import Program

# These neither enter the program nor leave a loop or a setting for the next line to find.
_SELF_CONTAINED = frozenset(
    {"PRINT", "LPRINT", "USING", "WRITE", "LET", "SWAP", "MID$", "IF", "THEN", "ELSE", "REM"}
    | {"AND", "OR", "NOT", "XOR", "MOD"}
)
_DECLARATION = re.compile(r"DIM|OPTION|CLEAR|DEF\s*(?:INT|SNG|DBL|STR)", re.IGNORECASE)


class _Facts(NamedTuple):
    declares: bool
    jumps: bool
    assigned: frozenset[str]


def excerpt_for(text: str, program: Program) -> Program | None:
    """The declarations, and a line that assigns each of the text's names. None if it needs every line."""
    scan = scan_alone(text)
    for token in scan.tokens:
        is_other_statement = token.kind is TokenKind.KEYWORD and token.text not in _SELF_CONTAINED
        if is_other_statement or token.kind in (TokenKind.LINE_NUMBER, TokenKind.USER_FUNCTION):
            return None
    names = [*scan.ambiguous, *(token.text for token in scan.tokens if token.kind is TokenKind.NAME)]
    stems = set(map(stem, names))
    lines: list[Line] = []
    assigned: set[str] = set()
    has_jumped = False
    for line in program.lines:
        facts = _facts(line.number, line.text)
        # The first jump decides from where on DEFINT holds.
        is_needed = facts.declares or (facts.jumps and not has_jumped)
        has_jumped |= facts.jumps
        if not facts.assigned <= assigned:
            is_needed |= not stems.isdisjoint(map(stem, facts.assigned - assigned))
            assigned |= facts.assigned
        if is_needed:
            lines.append(line)
    return program.with_lines(lines)


@lru_cache(maxsize=65_536)
def _facts(number: int, text: str) -> _Facts:
    """Loading has scanned the line in just this form, so this seldom scans."""
    scan = scan_line(f"{number} {text}", WordUsage())
    jumps = any(token.kind is TokenKind.LINE_NUMBER for token in scan.tokens[1:])
    return _Facts(bool(_DECLARATION.search(text)), jumps, scan.assigned)
