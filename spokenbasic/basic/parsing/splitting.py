"""Where a run of letters holds a keyword: FORI=1TO9 is a loop, while FORCE=TOTAL is an assignment.

A word stays whole unless there is evidence against that: the statement would make no sense, the line runs
other keywords together, or the program never assigns the word but does assign its parts.
"""

import re
from collections.abc import Set
from typing import NamedTuple

from spokenbasic.basic.parsing.words import FUNCTIONS, RESERVED, SHORT_NAME, STATEMENTS, WORD

_STATEMENT = re.compile("|".join(STATEMENTS) + r"|GO\s+TO|GO\s+SUB")
_SPACED_JUMP = re.compile(r"GO\s+(?:TO|SUB)")
_STATEMENT_END = re.compile(r"[:']|(?<![A-Z])ELSE")
_INNER_KEYWORD = re.compile(r"AND|OR|STEP|ELSE|(?:TAB|SPC|CHR\$|STR\$|MID\$|LEFT\$|RIGHT\$)$")
_LOGICAL = re.compile("AND|OR")
_MICROSOFT_NAME = re.compile(r"[A-Z][A-Z0-9]?[$%!#]?")
# TO right after a complete operand cannot begin a name.
_TO_AFTER_OPERAND = re.compile(r"(?:[)%!#]|RND|(?<![A-Z_0-9])[0-9.]+)\s*TO|[A-Z0-9]\s+TO|TO\s+[A-Z0-9.]")
_TO_AFTER_SHORT_NAME = re.compile(
    r"(?<![A-Z_0-9])[A-Z][0-9]?TO(?:[A-Z]?(?![A-Z])|[A-Z]{3}\(|[A-Z][0-9]?STEP)"
)


class Surroundings(NamedTuple):
    """What the scanner knows at a word that stands where an operand should."""

    rest: str  # the line after the word, with strings blanked
    required: tuple[str, ...]  # the statement cannot end before one of these keywords
    optional: tuple[str, ...]  # these keywords may follow an operand
    runs_together: bool  # the line or its program runs keywords together elsewhere
    comparing: bool  # the word is on the right of a relation
    names: Set[str]  # the program's variables, where they are known

    @property
    def must_split(self) -> bool:
        """In a run-together program, a word that is never assigned is no name."""
        return self.runs_together and bool(self.names)


def statement_keyword(line: str, start: int, names: Set[str], runs_together: bool) -> str:
    """The keyword, as spelled, that begins the statement at start; empty if a name does."""
    keyword, word = _STATEMENT.match(line, start), WORD.match(line, start)
    if not keyword or not word:
        return ""
    if keyword.end() >= start + len(word[0].rstrip("%!#")) or not is_assigned(line, word.end()):
        return keyword[0]
    if runs_together and word[0] not in names and ("ELSE" in word[0] or (keyword[0] == "REM" and names)):
        return keyword[0]
    statement_end = _STATEMENT_END.search(line, word.end())
    rest = line[word.end() : statement_end.start() if statement_end else None]
    return keyword[0] if _only_looks_assigned(keyword[0], word[0], rest, names) else ""


def is_assigned(line: str, position: int) -> bool:
    """Whether an equals sign comes next, perhaps after subscripts."""
    depth = 0
    for index in range(position, len(line)):
        char = line[index]
        if char in "()":
            depth += 1 if char == "(" else -1
        elif depth <= 0 and not char.isspace():
            return char == "="
    return False


def _only_looks_assigned(keyword: str, word: str, rest: str, names: Set[str]) -> bool:
    tail = word[len(keyword) :]
    if keyword == "IF":
        return bool(re.search(r"(?<!NG)THEN|GO\s*TO", tail + rest))
    if keyword == "ON":
        return bool(re.search(r"GO\s*(?:TO|SUB)", rest))
    if keyword == "DEF":
        return tail.startswith("FN")
    if keyword == "FOR" and _TO_AFTER_OPERAND.search(rest):
        return True
    if word in names:
        return False
    is_short = bool(SHORT_NAME.fullmatch(tail))
    if keyword == "FOR":
        return "TO" in rest and (tail in names or (is_short and bool(_TO_AFTER_SHORT_NAME.search(rest))))
    return (keyword == "LET" and tail in names) or (keyword in ("LET", "REM") and is_short)


def joining_keyword(line: str, start: int, keywords: tuple[str, ...], in_print: bool) -> str:
    """The keyword, as spelled, that begins the word after an operand; empty if there is none."""
    if (jump := _SPACED_JUMP.match(line, start)) and "GOTO" in keywords:
        return jump[0]
    keyword = next((each for each in keywords if line.startswith(each, start)), "")
    if in_print and keyword in ("AND", "OR"):
        # Print items need nothing between them, so PRINT TAB(5)ORDER prints a variable.
        tail = WORD.match(line, start + len(keyword))
        return keyword if not tail or _is_operand(tail[0], _MICROSOFT_NAME, frozenset()) else ""
    return keyword


def operand_length(word: str, around: Surroundings) -> int:
    """How much of the word is one token."""
    if word in around.names:
        return len(word)
    length = _before_required_keyword(word, around)
    if length < len(word):
        word, around = word[:length], around._replace(rest=" " + word[length:])
    if word in around.names:
        return length
    if word.startswith("NOT") and "AND" in around.optional and _is_negation(word[3:], around):
        return 3
    for inner in _INNER_KEYWORD.finditer(word, 1):
        if inner[0] in around.optional and _splits(
            word[: inner.start()], inner[0], word[inner.end() :], around
        ):
            return inner.start()
    return length


def _before_required_keyword(word: str, around: Surroundings) -> int:
    length = len(word)
    for keyword in around.required:
        index = word.find(keyword, 1)
        if 0 < index < length:
            comes_later = re.search(rf"(?<![A-Z]){keyword}(?![A-Z])", around.rest.partition(":")[0])
            if not comes_later or (around.runs_together and keyword != "TO"):
                length = index
    return length


def _is_negation(tail: str, around: Surroundings) -> bool:
    return around.must_split or _is_operand(tail, SHORT_NAME if around.runs_together else None, around.names)


def _splits(left: str, keyword: str, right: str, around: Surroundings) -> bool:
    is_known = left in around.names
    if keyword in FUNCTIONS:
        return around.rest.startswith("(") and (is_known or (around.runs_together and len(left) <= 2))
    if keyword in ("STEP", "ELSE"):
        return (
            is_known
            or around.runs_together
            or right.isdigit()
            or (not right and _operand_follows(around.rest))
        )
    if not is_known and left != "RND" and not _MICROSOFT_NAME.fullmatch(left):
        return False
    if around.must_split:
        return True
    is_likely = is_known or (around.runs_together and bool(SHORT_NAME.fullmatch(left)))
    if not right:
        return _operand_follows(around.rest) or (is_likely and around.rest.startswith("("))
    if around.comparing and around.rest.lstrip().startswith(("=", "<", ">")):
        return True  # nobody means A=BORC=D as a chain of comparisons
    return is_likely and _is_operand(right, SHORT_NAME if around.runs_together else None, around.names)


def _is_operand(text: str, name_pattern: re.Pattern[str] | None, names: Set[str]) -> bool:
    """Whether the text, up to its next AND or OR, is a number, a function or a believable name."""
    first = _LOGICAL.split(text.removeprefix("NOT"))[0]
    if text in names or first in names or first in FUNCTIONS or first.startswith("FN"):
        return True
    if name_pattern is None:
        return first.isdigit() and bool(names)
    return first.isdigit() or bool(name_pattern.fullmatch(first))


def _operand_follows(rest: str) -> bool:
    rest = rest.lstrip()
    if word := WORD.match(rest):
        return word[0] == "NOT" or not (word[0].startswith(tuple(RESERVED)) or word[0] == "GO")
    return rest[:1].isdigit()
