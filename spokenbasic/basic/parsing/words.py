"""The words of the language, and what may be a name."""

import re
from typing import NamedTuple


class Function(NamedTuple):
    """A built-in function's types, "n" for a number and "s" for a string, and how many arguments it needs."""

    result: str
    parameters: str
    required: int


STATEMENTS = (
    "DATA", "DEF", "DIM", "END", "FOR", "GOSUB", "GOTO", "IF", "INPUT", "LET", "NEXT", "ON", "OPTION",
    "PRINT", "RANDOMIZE", "READ", "REM", "RESTORE", "RETURN", "STOP",
)  # fmt: skip
KEYWORDS = frozenset({*STATEMENTS, "AND", "BASE", "ELSE", "NOT", "OR", "STEP", "THEN", "TO"})
RELATIONS = frozenset({"=", "<>", "<", ">", "<=", ">="})
STATEMENT_BREAKS = frozenset({":", "THEN", "ELSE"})
COMMANDS = frozenset({"CONT", "DELETE", "LIST", "NEW", "RENUMBER", "RUN"})

_OF_ONE_NUMBER = ("ABS", "ATN", "COS", "EXP", "INT", "LOG", "SGN", "SIN", "SQR", "TAN")
FUNCTIONS = {
    **dict.fromkeys(_OF_ONE_NUMBER, Function("n", "n", 1)),
    "RND": Function("n", "n", 0),
    "ASC": Function("n", "s", 1),
    "LEN": Function("n", "s", 1),
    "VAL": Function("n", "s", 1),
    "CHR$": Function("s", "n", 1),
    "STR$": Function("s", "n", 1),
    "LEFT$": Function("s", "sn", 2),
    "RIGHT$": Function("s", "sn", 2),
    "MID$": Function("s", "snn", 2),
    # These two move the print position, so they stand only in PRINT.
    "TAB": Function("s", "n", 1),
    "SPC": Function("s", "n", 1),
}  # fmt: skip

# BASE means something only after OPTION, and is too good a name to lose.
RESERVED = KEYWORDS - {"BASE"}

# GW-BASIC's words, and PI, UCASE$ and LCASE$. None is reserved: a program that assigns one has a variable.
DEFAULT_TYPES = {"DEFINT": "%", "DEFSNG": "!", "DEFDBL": "#", "DEFSTR": "$"}
UNRESERVED_STATEMENTS = (
    "BEEP", "CLEAR", "CLS", "COLOR", "ERASE", "ERROR", "KEY", "LINE", "LOCATE", "LPRINT", "RESUME", "SCREEN",
    "SWAP", "TROFF", "TRON", "WEND", "WHILE", "WIDTH", "WRITE", *DEFAULT_TYPES,
)  # fmt: skip
UNRESERVED_KEYWORDS = frozenset({*UNRESERVED_STATEMENTS, "MOD", "OFF", "USING", "XOR"})
UNRESERVED_FUNCTIONS = {
    **dict.fromkeys(("ERL", "ERR", "PI", "TIMER"), Function("n", "", 0)),
    **dict.fromkeys(("DATE$", "INKEY$", "TIME$"), Function("s", "", 0)),
    **dict.fromkeys(("CDBL", "CINT", "CSNG", "FIX", "POS"), Function("n", "n", 1)),
    **dict.fromkeys(("HEX$", "OCT$", "SPACE$"), Function("s", "n", 1)),
    **dict.fromkeys(("LCASE$", "UCASE$"), Function("s", "s", 1)),
    "INPUT$": Function("s", "nn", 1),  # the second is a file's number
    "INSTR": Function("n", "nss", 2),  # it is the first argument that may be left out
    "STRING$": Function("s", "ns", 2),  # or a number for the string
}
ALL_FUNCTIONS = FUNCTIONS | UNRESERVED_FUNCTIONS

# For files, and what else numbered programs share with QBasic. These are not reserved either.
FILE_STATEMENTS = (
    "CLOSE", "FIELD", "FILES", "GET", "KILL", "LOCK", "LSET", "MKDIR", "NAME", "OPEN", "PUT", "RESET",
    "RMDIR", "RSET", "SEEK", "UNLOCK",
)  # fmt: skip
GRAPHIC_STATEMENTS = ("CIRCLE", "DRAW", "PAINT", "PALETTE", "PCOPY", "PRESET", "PSET", "WINDOW")
SOUND_STATEMENTS = ("PLAY", "SOUND")
EXTRA_STATEMENTS = (
    *FILE_STATEMENTS,
    *GRAPHIC_STATEMENTS,
    *SOUND_STATEMENTS,
    "RUN",
    "SLEEP",
    "SYSTEM",
    "VIEW",
)
FILE_MODES = ("APPEND", "BINARY", "OUTPUT", "RANDOM")
BYTE_KINDS = ("I", "L", "S", "D", "SMBF", "DMBF")  # as in MKI$ and CVI
EXTRA_FUNCTIONS = {
    **dict.fromkeys(("CSRLIN", "FREEFILE"), Function("n", "", 0)),
    **dict.fromkeys(("CLNG", "EOF", "LOC", "LOF", "SEEK"), Function("n", "n", 1)),
    **dict.fromkeys(("LTRIM$", "RTRIM$"), Function("s", "s", 1)),
    **{f"MK{kind}$": Function("s", "n", 1) for kind in BYTE_KINDS},
    **{f"CV{kind}": Function("n", "s", 1) for kind in BYTE_KINDS},
    "FILEATTR": Function("n", "nn", 2),
    "PLAY": Function("n", "n", 1),
    "PMAP": Function("n", "nn", 2),
    "POINT": Function("n", "nn", 1),
    "SCREEN": Function("n", "nnn", 2),
    "VARPTR$": Function("s", "s", 1),  # or a number
}
NAMEABLE_FUNCTIONS = UNRESERVED_FUNCTIONS | EXTRA_FUNCTIONS
BUILT_INS = FUNCTIONS | NAMEABLE_FUNCTIONS
ALL_COMMANDS = COMMANDS | {"RENUM"}

WORD = re.compile(r"[A-Z][A-Z0-9_]*[$%!#]?")
# A letter with at most a digit after it: all that Minimal BASIC allows, and most of what listings use.
SHORT_NAME = re.compile(r"[A-Z][0-9]?[$%!#]?")


def is_name(word: str) -> bool:
    """Whether the word, in either case, can be a variable's name wherever one may stand.

    An unreserved word such as MOD or TIMER can, once the program assigns it.
    """
    if not word.isascii() or not WORD.fullmatch(word := word.upper()) or word.startswith("FN"):
        return False
    if word.startswith(("LET", "REM")) and SHORT_NAME.fullmatch(word, 3):
        return False  # LETS=1 is LET S=1
    return word not in FUNCTIONS and word.rstrip("%!#") not in RESERVED
