"""The words of GW-BASIC and QBasic that are not supported, so that each can be refused by its name."""

import re
from collections.abc import Sequence

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.tokens import Token, TokenKind

GRAPHICS = "there are no graphics"
_SOUND = "BEEP is the only sound"
_FILES = "a program cannot use files or devices"
_MACHINE = "a program cannot reach memory, ports or the operating system"
_EVENTS = "only errors can be trapped, and INKEY$ reads keys"
_PROCEDURES = "use GOSUB or DEF FN"
_LOOPS = "use WHILE and WEND, FOR and NEXT, or GOTO"
_TYPES = "a name's type is its ending: $, %, ! or #"
_OTHER_MACHINES = "it belongs to another machine's BASIC"
ONE_LINE_IF = "IF, THEN and ELSE stand in one line"
_PLACING, _COLOURING = f"{_OTHER_MACHINES}; use LOCATE", f"{_OTHER_MACHINES}; use COLOR"


def _by_word(reasons: dict[str, str]) -> dict[str, str]:
    return {word: reason for reason, words in reasons.items() for word in words.split()}


# A hyphen stands for the space in a statement of two words.
_STATEMENTS = _by_word({
    GRAPHICS: "CIRCLE DRAW LINE PAINT PALETTE PCOPY PRESET PSET VIEW WINDOW",
    _SOUND: "NOISE PLAY SOUND",
    _FILES: "BLOAD BSAVE CHAIN CHDIR CLOSE COMMON FIELD FILES IOCTL KILL LCOPY LLIST LOCK LSET MERGE MKDIR "
    "MOTOR NAME OPEN RESET RMDIR RSET SEEK TERM UNLOCK WIDTH-LPRINT",
    "there are neither files nor graphics": "GET PUT",
    _MACHINE: "CALLS DEF-SEG DEF-USR ENVIRON OUT POKE SHELL WAIT",
    _EVENTS: "COM KEY ON-LOCAL PEN STRIG TIMER UEVENT",
    _PROCEDURES: "CALL DECLARE END-DEF END-FUNCTION END-SUB FUNCTION SHARED STATIC SUB",
    _LOOPS: "DO EXIT LOOP",
    "write WEND": "END-WHILE",
    "use IF, or ON with GOTO": "CASE END-SELECT SELECT",
    ONE_LINE_IF: "ELSEIF END-IF",
    _TYPES: "DEF-LNG END-TYPE TYPE",
    "assign a variable": "CONST",
    "use DIM": "DIM-SHARED",
    "use ERASE and DIM": "REDIM",
    "wait with TIMER or INPUT$(1)": "SLEEP",
    "write END": "SYSTEM",
    "write CLS": "CLEAR-SCREEN",
    f"{_OTHER_MACHINES}; write CLS": "HOME",
    _PLACING: "HTAB VTAB",
    _COLOURING: "BORDER BRIGHT FLASH INK INVERSE NORMAL PAPER",
    _OTHER_MACHINES: "HCOLOR HGR HPLOT PAUSE PLOT SYS",
    "a program cannot edit, load or save programs": "AUTO EDIT LOAD SAVE",
})  # fmt: skip
UNSUPPORTED_FUNCTIONS = _by_word({
    GRAPHICS: "PMAP POINT",
    _SOUND: "PLAY",
    _FILES: "CVD CVDMBF CVI CVL CVS CVSMBF EOF FILEATTR IOCTL$ LOC LOF LPOS MKD$ MKDMBF$ MKI$ MKL$ MKS$ "
    "MKSMBF$ SEEK",
    _MACHINE: "ENVIRON$ EXTERR FRE INP PEEK SADD SETMEM USR USR0 USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 "
    "USR9 VARPTR VARPTR$ VARSEG",
    _EVENTS: "COM KEY PEN STICK STRIG TIMER",
    "the screen cannot be read": "SCREEN",
    "keep the bounds in variables": "LBOUND UBOUND",
    "use MID$ or LEFT$": "LTRIM$ RTRIM$",
    "use INT(X+.5)": "CLNG",
})  # fmt: skip
# The functions that take no brackets.
UNSUPPORTED_VALUES = _by_word({
    _FILES: "ERDEV ERDEV$ FREEFILE",
    _MACHINE: "COMMAND$",
    _EVENTS: "PEN STRIG UEVENT",
    "the screen cannot be read": "CSRLIN",
})  # fmt: skip
_OPERATORS = {"EQV": "write NOT (A XOR B)", "IMP": "write NOT A OR B"}
# In PRINT AT 5,10; these would pass for a variable and the next item.
_PRINT_CONTROLS = _by_word({_PLACING: "AT", _COLOURING: "BRIGHT FLASH INK INVERSE OVER PAPER"})
_NUMBER_STARTS = (TokenKind.NUMBER, TokenKind.NAME, TokenKind.FUNCTION, TokenKind.USER_FUNCTION)
_TAKE_LABELS = ("GOSUB", "GOTO", "RESTORE", "RESUME")
_TAKE_FILE_NUMBERS = ("INPUT", "PRINT", "WIDTH", "WRITE")


def refusal(what: str, reason: str, column: int) -> BasicError:
    return BasicError(f"{what} is not supported: {reason}", column)


def why_unsupported(word: str) -> str:
    """The reason for a statement or function; empty for any other word."""
    return UNSUPPORTED_FUNCTIONS.get(word) or UNSUPPORTED_VALUES.get(word) or _STATEMENTS.get(word, "")


def refuse_unsupported_operands(tokens: Sequence[Token]) -> None:
    for token in tokens:
        if token.kind is TokenKind.FUNCTION:
            reason = UNSUPPORTED_FUNCTIONS.get(token.text) or UNSUPPORTED_VALUES.get(token.text)
            if reason and (token.text != "TIMER" or _follows(tokens, token) == "("):
                raise refusal(token.text + "(…)" * (token.text == "TIMER"), reason, token.start)
        elif token.kind is TokenKind.KEYWORD and token.text in _OPERATORS:
            raise refusal(token.text, _OPERATORS[token.text], token.start)
        elif (
            token.kind is TokenKind.NAME and token.text in _PRINT_CONTROLS and _takes_a_number(tokens, token)
        ):
            raise refusal(f"PRINT {token.text}", _PRINT_CONTROLS[token.text], token.start)


def refused_label(tokens: Sequence[Token]) -> BasicError | None:
    """Given the tokens of a line after its number."""
    if len(tokens) > 1 and tokens[0].kind is TokenKind.NAME and tokens[1].text == ":":
        return refusal(f"the label {tokens[0].text}", "jump to the line's number", tokens[0].start)
    return None


def unsupported_statement(tokens: Sequence[Token]) -> BasicError | None:
    """Given the tokens of a statement that did not parse, the refusal of what it is in another BASIC."""
    words, column = [token.text for token in tokens], tokens[0].start
    first = words[0].rstrip("0123456789#")
    second = words[1].rstrip("0123456789") if words[1:] else ""
    if f"{first}-{second}" in _STATEMENTS:
        is_one_word = bool(second) and tokens[0].end == tokens[1].start
        return refusal(first + " " * (not is_one_word) + second, _STATEMENTS[f"{first}-{second}"], column)
    file_number = re.match(rf"(?:LINE)?({'|'.join(_TAKE_FILE_NUMBERS)})#", "".join(words[:3]))
    if file_number or ("INPUT$" in words and "#" in words):
        return refusal(f"{file_number[1] if file_number else 'INPUT$'} #", _FILES, column)
    if first in _STATEMENTS and second not in ("=", "INPUT") and not _assigns_element(words):
        return refusal(first, _STATEMENTS[first], column)
    if words[:3] == ["ON", "ERROR", "RESUME"]:
        return refusal("ON ERROR RESUME", "write ON ERROR GOTO a line that says RESUME NEXT", column)
    if first == "RETURN" and words[1:2] and words[1].isdigit():
        return refusal("RETURN to a line", "RETURN, and then GOTO", column)
    if words[:2] == ["PRINT", "@"]:
        return refusal("PRINT @", _PLACING, tokens[1].start)
    if first == "WIDTH" and second.startswith('"'):
        return refusal("WIDTH of a device", _FILES, column)
    if first == "DIM" and "TO" in words:
        return refusal("TO in DIM", "give only the upper bound", tokens[words.index("TO")].start)
    for keyword, target in zip(tokens, tokens[1:], strict=False):
        if keyword.text in _TAKE_LABELS and target.kind is TokenKind.NAME:
            return refusal(f"{keyword.text} with a label or a variable", "write a line number", target.start)
    if first in ("DIM", "DEF") and "AS" in words[2:]:
        return refusal("AS", _TYPES, tokens[words.index("AS", 2)].start)
    return None


def _takes_a_number(tokens: Sequence[Token], token: Token) -> bool:
    """Whether it is an item of PRINT with a number right after it."""
    place = tokens.index(token)
    if not 0 < place < len(tokens) - 1 or tokens[place - 1].text not in ("PRINT", "LPRINT", ";", ","):
        return False
    following = tokens[place + 1]
    is_other_item = following.text.endswith("$") or following.text in ("TAB", "SPC")
    return following.kind in _NUMBER_STARTS and not is_other_item


def _assigns_element(words: list[str]) -> bool:
    return words[1:2] == ["("] and (")", "=") in zip(words, words[1:], strict=False)


def _follows(tokens: Sequence[Token], token: Token) -> str:
    return next((each.text for each in tokens if each.start >= token.end), "")
