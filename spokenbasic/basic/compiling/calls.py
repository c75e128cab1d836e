"""The Python for each built-in function. The names that it calls are provided by the runtime."""

import math
from collections.abc import Sequence

from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.parsing.words import BYTE_KINDS

_CALLS = {
    **{f"MK{kind}$": f"make_bytes('{kind}', {{}})" for kind in BYTE_KINDS},
    **{f"CV{kind}": f"convert_bytes('{kind}', {{}})" for kind in BYTE_KINDS},
    "ABS": "abs({})",
    "ASC": "code_of({})",
    "ATN": "atan({})",
    "CDBL": "{}",
    "CHR$": "character({})",
    "CINT": "to_integer({})",
    "CLNG": "to_long({})",
    "COMMAND$": "''",
    "COS": "cos({})",
    "CSNG": "{}",
    "CSRLIN": "cursor_row()",
    "DATE$": "date_text()",
    "EOF": "file_ended({})",
    "ERL": "error_line()",
    "ERR": "error_code()",
    "EXP": "exponential({})",
    "FILEATTR": "file_attribute({}, {})",
    "FIX": "trunc({}) + 0.0",
    "FRE": "free_bytes({})",
    "FREEFILE": "free_file()",
    "HEX$": "in_base({}, 'X')",
    "INKEY$": "poll_key()",
    "INPUT$": "read_keys({})",
    "INSTR": "find({}, {}, {})",
    "INT": "{} // 1.0",
    "LCASE$": "lower_case({})",
    "LEFT$": "left({}, {})",
    "LEN": "len({}) + 0.0",
    "LOC": "file_location({})",
    "LOF": "file_length({})",
    "LOG": "logarithm({})",
    "LTRIM$": "{}.lstrip(' ')",
    "MID$": "middle({}, {}, {})",
    "OCT$": "in_base({}, 'o')",
    "PI": repr(math.pi),
    "PLAY": "notes_waiting({})",
    "PMAP": "map_point({}, {})",
    "POINT": "point_at({}, {})",
    "POS": "position({})",
    "RIGHT$": "right({}, {})",
    "RND": "draw_with({})",
    "RTRIM$": "{}.rstrip(' ')",
    "SCREEN": "character_at({}, {}, {})",
    "SEEK": "file_position({})",
    "SGN": "1.0 if {0} > 0.0 else -1.0 if {0} < 0.0 else 0.0",
    "SIN": "sin({})",
    "SPACE$": "repeat({}, ' ')",
    "SQR": "square_root({})",
    "STRING$": "repeat({}, {})",
    "TAN": "tan({})",
    "TIME$": "time_text()",
    "TIMER": "seconds_today()",
    "UCASE$": "upper_case({})",
    "VAL": "finite(leading_number({}, False))",
}
_GW_CALLS = _CALLS | {
    "ASC": "pc_code_of({})",
    "CHR$": "pc_character({})",
    "RND": "draw_or_repeat({})",
    "VAL": "finite(leading_number({}, True))",
}
# Taking one character is so common that it is done without a call.
_ONE_CHARACTER = "{0}[index - 1] if 0 < (index := floor({1})) <= len({0}) else middle({0}, {1}, 1.0)"

ROUND_ARGUMENTS_IN_GW = frozenset({"CHR$", "LEFT$", "MID$", "RIGHT$"})  # elsewhere they drop fractions
TAKE_COUNTS = frozenset({"INSTR", "LEFT$", "MID$", "RIGHT$", "SPACE$", "STRING$"})  # or positions
NEED_THE_RUN = frozenset({
    "CSRLIN", "DATE$", "EOF", "ERL", "ERR", "FILEATTR", "FRE", "FREEFILE", "INKEY$", "INPUT$", "LOC",
    "LOF", "PLAY", "PMAP", "POINT", "POS", "RND", "SCREEN", "SEEK", "TIME$", "TIMER", "VARPTR$",
})  # fmt: skip
GIVE_WHOLE_NUMBERS = frozenset({"ASC", "CINT", "FIX", "INSTR", "INT", "LEN", "SGN"})


def call_code(name: str, arguments: Sequence[str], dialect: Dialect) -> str:
    if name == "RND" and not arguments and not dialect.is_pc:
        return "draw()"
    if name == "INPUT$" and arguments[1:]:
        return "file_characters({}, {})".format(*arguments)
    if name == "MID$" and arguments[2:] == ["1.0"]:
        return _ONE_CHARACTER.format(*arguments)
    # The empty text stands for an optional last argument.
    return (_GW_CALLS if dialect.is_pc else _CALLS)[name].format(*arguments, "")
