"""Where an unreserved word is a keyword: WHILE X<3 is a loop, and WHILE=3 an assignment.

Its place settles nearly every case. What is left, such as PRINT A MOD B, depends on whether the program
assigns the word, which these functions learn by calling `is_variable`.
"""

import re
from collections.abc import Callable

from spokenbasic.basic.parsing.splitting import is_assigned
from spokenbasic.basic.parsing.unsupported import UNSUPPORTED_FUNCTIONS, UNSUPPORTED_VALUES
from spokenbasic.basic.parsing.words import (
    BUILT_INS,
    DEFAULT_TYPES,
    EXTRA_STATEMENTS,
    FILE_MODES,
    NAMEABLE_FUNCTIONS,
    RESERVED,
    UNRESERVED_STATEMENTS,
    WORD,
)

IsVariable = Callable[[str], bool]

_STATEMENT = re.compile(
    "|".join(each for each in UNRESERVED_STATEMENTS + EXTRA_STATEMENTS if each not in ("KEY", "LINE", "VIEW"))
    + r"|VIEW(?=\s*(?:PRINT|SCREEN|ELSE|[(:']|$))|KEY(?=\s*(?:OFF|ON)\b)|LINE(?=\s*(?:INPUT|STEP|[-(]))"
)
# A letter after these is surely an operand, while COLORS or WRITER is more likely a mistake.
_RUN_INTO_NAMES = frozenset(
    {"ERASE", "KEY", "LINE", "LPRINT", "RESUME", "SWAP", "VIEW", "WHILE", *DEFAULT_TYPES}
)
_FILE_CLAUSE = re.compile(
    "|".join(("AS", "FOR", "LEN", "INPUT", "ACCESS", "READ", "WRITE", "LOCK", "SHARED", *FILE_MODES))
)
_OPERATOR = re.compile(r"MOD|XOR|(?:EQV|IMP)(?![A-Z_$%!#])")
_INNER_OPERATOR = re.compile(r"MOD|XOR")
_OPERAND_START = re.compile(r"\s*(?:[-+(&.0-9\"]|(?P<word>[A-Z]+))")
_FORMAT_START = re.compile(r'\s*["(A-Z]')
_ERROR_TRAP = re.compile(r"ERROR\s*GO\s*TO")


def statement_keyword(line: str, start: int, word: str, wants_loop: Callable[[], bool]) -> str:
    """The unreserved keyword that begins the statement at start; empty if there is none."""
    if not (match := _STATEMENT.match(line, start)):
        return ""
    keyword, tail, rest = match[0], word[len(match[0]) :], line[start + len(word) :].lstrip()
    if is_assigned(line, start + len(word)):
        if keyword in ("LSET", "RSET") and tail.endswith("$") and len(tail) > 1:
            return keyword
        could_be_loop = keyword == "WHILE" and (tail[:1].isalnum() or (not tail and rest.startswith("(")))
        return keyword if could_be_loop and wants_loop() else ""
    is_operand = tail[:1].isdigit() or tail.endswith(tuple("$%!#")) or rest.startswith((",", "("))
    return keyword if not tail or is_operand or tail.startswith("ELSE") or keyword in _RUN_INTO_NAMES else ""


def file_clause(word: str) -> str:
    """The keyword that begins a word within OPEN, FIELD or NAME, where no operand can stand."""
    match = _FILE_CLAUSE.match(word)
    return match[0] if match else ""


def is_error_trap(line: str, start: int, is_variable: IsVariable) -> bool:
    """Whether what follows ON is ERROR GOTO."""
    return bool(_ERROR_TRAP.match(line, start)) and not is_variable("ERROR")


def is_using(word: str, rest: str, is_variable: IsVariable) -> bool:
    """Whether a word among the items of PRINT begins with the keyword USING."""
    if not word.startswith("USING") or is_variable("USING") or is_variable(word):
        return False
    tail = word[len("USING") :]
    if not tail:
        return bool(_FORMAT_START.match(rest))
    return tail.endswith("$") and (tail in BUILT_INS or is_variable(tail))


def operator(word: str, touches_operand: bool) -> str:
    """The operator that begins a word after an operand, as in 7MOD3; empty if there is none."""
    match = _OPERATOR.match(word)
    is_likely = match and (touches_operand or not word[match.end() : match.end() + 1].isalpha())
    return match[0] if match and is_likely else ""


def operator_in_print(word: str, rest: str, is_variable: IsVariable) -> str:
    """The same within PRINT, where the word could also be the next item."""
    match = _OPERATOR.match(word)
    if not match or is_variable(word) or is_variable(match[0]):
        return ""
    tail = word[match.end() :]
    if not tail:
        return match[0] if _operand_follows(rest) else ""
    if match[0] == "XOR" and is_variable("X"):
        return ""  # X OR …
    return match[0] if tail.isdigit() or tail in BUILT_INS or is_variable(tail) else ""


def before_inner_operator(word: str, length: int, rest: str, is_variable: IsVariable) -> int:
    """The length of the name before a MOD or XOR within the word, as 1 for XMOD2; otherwise `length`."""
    match = _INNER_OPERATOR.search(word, 1)
    if not match or match.start() >= length or is_variable(word[:length]) or is_variable(match[0]):
        return length
    tail = word[match.end() : length if length >= match.end() else None]
    if is_variable(match[0] + tail):
        return length
    has_operand = (tail.isdigit() or is_variable(tail)) if tail else _operand_follows(rest)
    return match.start() if has_operand and is_variable(word[: match.start()]) else length


def is_function(word: str, rest: str, is_variable: IsVariable) -> bool:
    """Whether a word that stands for a value is an unreserved function, even one that is not supported."""
    function = NAMEABLE_FUNCTIONS.get(word)
    if rest.lstrip().startswith("("):
        fits = word in UNSUPPORTED_FUNCTIONS or bool(function and function.parameters)
    else:
        fits = word in UNSUPPORTED_VALUES or bool(function and not function.parameters)
    return fits and not is_variable(word)


def _operand_follows(rest: str) -> bool:
    match = _OPERAND_START.match(rest)
    word = WORD.match(rest, match.start("word")) if match and match["word"] else None
    return bool(match) and not (word and word[0] in RESERVED - {"NOT"})
