"""The words of QBasic, which are reserved."""

from spokenbasic.basic.parsing import words
from spokenbasic.basic.parsing.unsupported import UNSUPPORTED_FUNCTIONS, UNSUPPORTED_VALUES
from spokenbasic.basic.parsing.words import Function

TYPE_WORDS = {"INTEGER": "%", "LONG": "&", "SINGLE": "!", "DOUBLE": "#", "STRING": "$"}
DEFAULT_TYPES = words.DEFAULT_TYPES | {"DEFLNG": "&"}
SUFFIXES = "%&!#$"

FUNCTIONS = {name: each for name, each in words.BUILT_INS.items() if name != "PI"} | {
    "COMMAND$": Function("s", "", 0),
    "FRE": Function("n", "n", 1),
}
BOUNDS = frozenset({"LBOUND", "UBOUND"})
# Reserved so that they are refused by name. Those that only GW-BASIC has are left free.
REFUSED_FUNCTIONS = frozenset(
    name for name in UNSUPPORTED_FUNCTIONS | UNSUPPORTED_VALUES if not name.startswith(("USR", "EXT", "UEV"))
) - {*FUNCTIONS, *BOUNDS}
_REFUSED_STATEMENTS = (
    "BLOAD",
    "BSAVE",
    "CHDIR",
    "COM",
    "ENVIRON",
    "IOCTL",
    "OUT",
    "PEN",
    "POKE",
    "STRIG",
    "WAIT",
)
KEYWORDS = frozenset({
    *words.RESERVED, *words.UNRESERVED_STATEMENTS, *words.EXTRA_STATEMENTS, *TYPE_WORDS, *DEFAULT_TYPES,
    *_REFUSED_STATEMENTS,
    "AS", "CALL", "CASE", "CHAIN", "COMMON", "CONST", "DECLARE", "DO", "ELSEIF", "EQV", "EXIT",
    "FUNCTION", "IMP", "IS", "LOOP", "MOD", "REDIM", "SELECT", "SHARED", "SHELL", "STATIC", "SUB", "TYPE",
    "UNTIL", "USING", "XOR",
})  # fmt: skip
QBASIC_WORDS = frozenset({*KEYWORDS, *FUNCTIONS, *BOUNDS, *REFUSED_FUNCTIONS})
# Too good as names to lose, so they are keywords only where they begin a statement that assigns nothing.
ALSO_NAMES = frozenset({"COLOR", "FIELD", "FILES", "LINE", "NAME", "WIDTH"})
# Keywords only within the statement that they belong to.
CLAUSE_WORDS = {"OPEN": {"ACCESS", *words.FILE_MODES}, "OPTION": {"BASE"}, "KEY": {"OFF"}, "TIMER": {"OFF"}}
