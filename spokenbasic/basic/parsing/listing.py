"""The tokens of a line or a program, read in the light of the variables that it uses."""

import re
from collections.abc import Iterable, Sequence, Set
from functools import lru_cache

from spokenbasic.basic.parsing.scanner import TAKE_VARIABLES, ScannedLine, WordUsage, scan_line
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import STATEMENT_BREAKS

_MAY_HIDE_KEYWORD = re.compile(
    r"[A-Z0-9](?:AND|(?<!\bF)OR|STEP|ELSE|TAB|SPC)|(?:NOT|LET|FOR|REM)[A-Z0-9]", re.I
)
_BEFORE_TARGET = STATEMENT_BREAKS | {"LET", "FOR"}
_UNKNOWN = WordUsage()


def tokenize(text: str, names: Set[str] = frozenset()) -> tuple[Token, ...]:
    """The tokens of any text. The names of the program's variables settle words that read two ways."""
    return scan_alone(text, names, assigned=names).tokens


def scan_alone(text: str, names: Set[str] = frozenset(), assigned: Set[str] = frozenset()) -> ScannedLine:
    usage = WordUsage(frozenset(names))
    return _settle([text], [usage], [scan_line(text, usage)], assigned)[0]


@lru_cache(maxsize=16_384)
def may_hide_keyword(text: str) -> bool:
    """Whether its reading may depend on the names in other lines, as that of PORQ does."""
    return bool(_MAY_HIDE_KEYWORD.search(text))


def tokenize_program(lines: Sequence[str]) -> list[tuple[Token, ...]]:
    return [line.tokens for line in scan_program(lines)]


def scan_program(lines: Sequence[str]) -> list[ScannedLine]:
    """Scan up to three times: to find the names, to split words like FORI, and to decide words like MOD."""
    scans = [scan_line(line, _UNKNOWN) for line in lines]
    usages = [_UNKNOWN] * len(lines)
    if unclear := [place for place, line in enumerate(lines) if may_hide_keyword(line)]:
        names = _variable_names(line.tokens for line in scans)
        whole = WordUsage(names, any(line.runs_together for line in scans), is_complete=True)
        for place in unclear:
            usages[place], scans[place] = whole, scan_line(lines[place], whole)
    return _settle(lines, usages, scans, frozenset())


def _settle(
    lines: Sequence[str], usages: list[WordUsage], scans: list[ScannedLine], assigned: Set[str]
) -> list[ScannedLine]:
    """Scan again the lines whose reading depends on which variables the program assigns."""
    if not any(line.ambiguous for line in scans):
        return scans
    variables = frozenset(assigned).union(*(line.assigned for line in scans))
    keywords = [token.text for line in scans for token in line.tokens if token.kind is TokenKind.KEYWORD]
    has_unmatched_wend = keywords.count("WEND") > keywords.count("WHILE")
    return [
        scan_line(line, usage._replace(assigned=variables, has_unmatched_wend=has_unmatched_wend))
        if scan.ambiguous
        else scan
        for line, usage, scan in zip(lines, usages, scans, strict=True)
    ]


def _variable_names(lines: Iterable[tuple[Token, ...]]) -> frozenset[str]:
    assigned: set[str] = set()
    read: set[str] = set()
    for tokens in lines:
        statement, previous = "", ":"
        for token in tokens:
            if token.kind is TokenKind.NAME:
                is_target = previous in _BEFORE_TARGET or statement in TAKE_VARIABLES
                (assigned if is_target else read).add(token.text)
            elif token.kind is TokenKind.KEYWORD or token.text == ":":
                statement = token.text
            previous = ":" if token.kind is TokenKind.LINE_NUMBER else token.text
    # LETAB=1 assigns AB if the program reads AB and never LETAB; LETS=1 assigns LETS if it reads that.
    prefixed = {name for name in assigned | read if name.startswith(("LET", "FOR", "REM"))}
    joined = {name for name in prefixed - read if name[3:] in read}
    remarks = {name for name in prefixed - read if name.startswith("REM")}
    return frozenset(((assigned | prefixed) - joined - remarks) | {name[3:] for name in joined})
