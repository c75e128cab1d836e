"""The words of GW-BASIC and QBasic that are not supported, so that each can be refused by its name."""

from collections.abc import Sequence

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import GRAPHIC_STATEMENTS, SOUND_STATEMENTS

_NO_DEVICE = "this interpreter was given nothing to show or play it with"
_DEVICES = "a program can use data files, but no devices"
_PROGRAMS = "a program cannot edit, load or save programs"
_MACHINE = "a program cannot reach memory, ports or the operating system"
_EVENTS = "only errors can be trapped, and INKEY$ reads keys"
_QBASIC = "it needs QBasic, which is a program without line numbers"
_OTHER_MACHINES = "it belongs to another machine's BASIC"
ONE_LINE_IF = "IF, THEN and ELSE stand in one line"
_PLACING, _COLOURING = f"{_OTHER_MACHINES}; use LOCATE", f"{_OTHER_MACHINES}; use COLOR"


def _by_word(reasons: dict[str, str]) -> dict[str, str]:
    return {word: reason for reason, words in reasons.items() for word in words.split()}


# A hyphen stands for the space in a statement of two words.
_STATEMENTS = _by_word({
    _DEVICES: "IOCTL LCOPY LLIST MOTOR TERM WIDTH-LPRINT",
    "a program stays in the working folder; write the folder in the file's name": "CHDIR",
    _MACHINE: "BLOAD BSAVE CALL-ABSOLUTE CALL-INTERRUPT CALLS DEF-SEG DEF-USR ENVIRON OUT POKE SHELL WAIT",
    _EVENTS: "COM KEY ON-LOCAL PEN PLAY-OFF PLAY-ON PLAY-STOP STRIG TIMER UEVENT",
    "write WEND": "END-WHILE",
    "write CLS": "CLEAR-SCREEN",
    f"{_OTHER_MACHINES}; write CLS": "HOME",
    _PLACING: "HTAB VTAB",
    _COLOURING: "BORDER BRIGHT FLASH INK INVERSE NORMAL PAPER",
    _OTHER_MACHINES: "HCOLOR HGR HPLOT NOISE PAUSE PLOT SYS",
    _PROGRAMS: "AUTO CHAIN EDIT LOAD MERGE SAVE",
})  # fmt: skip
_QBASIC_STATEMENTS = _by_word({
    f"{_QBASIC}; or use GOSUB or DEF FN": "CALL DECLARE END-DEF END-FUNCTION END-SUB FUNCTION SHARED STATIC "
    "SUB",
    f"{_QBASIC}; or use WHILE and WEND": "DO EXIT LOOP",
    f"{_QBASIC}; or use IF, or ON with GOTO": "CASE END-SELECT SELECT",
    f"{_QBASIC}; with them, {ONE_LINE_IF}": "ELSEIF END-IF",
    _QBASIC: "COMMON CONST DEF-LNG DIM-SHARED END-TYPE REDIM TYPE",
})  # fmt: skip
UNSUPPORTED_FUNCTIONS = _by_word({
    _DEVICES: "IOCTL$ LPOS",
    _MACHINE: "ENVIRON$ EXTERR FRE INP PEEK SADD SETMEM USR USR0 USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 "
    "USR9 VARPTR VARSEG",
    _EVENTS: "COM KEY PEN STICK STRIG TIMER",
    _QBASIC: "LBOUND UBOUND",
})  # fmt: skip
# The functions that take no brackets.
UNSUPPORTED_VALUES = _by_word({
    _DEVICES: "ERDEV ERDEV$",
    _MACHINE: "COMMAND$",
    _EVENTS: "PEN STRIG UEVENT",
})  # fmt: skip
# In PRINT AT 5,10; these would pass for a variable and the next item.
_PRINT_CONTROLS = _by_word({_PLACING: "AT", _COLOURING: "BRIGHT FLASH INK INVERSE OVER PAPER"})
_NUMBER_STARTS = (TokenKind.NUMBER, TokenKind.NAME, TokenKind.FUNCTION, TokenKind.USER_FUNCTION)
_WITH_POINTS = {
    "CIRCLE": "CIRCLE (160,100),50", "LINE": "LINE (0,0)-(50,20)", "PAINT": "PAINT (160,100),2",
    "PRESET": "PRESET (9,9)", "PSET": "PSET (9,9)",
}  # fmt: skip
_TAKE_LABELS = ("GOSUB", "GOTO", "RESTORE", "RESUME")


def refusal(what: str, reason: str, column: int) -> BasicError:
    return BasicError(f"{what} is not supported: {reason}", column)


def needs_device(what: str, column: int | None = None) -> BasicError:
    """For a caller that cannot show or play it. ON ERROR must not hide this."""
    return BasicError(f"{what} is not supported: {_NO_DEVICE}", column, code=None)


def refuse_graphics_and_sound(tokens: Sequence[Token]) -> None:
    texts = [*(token.text for token in tokens), ""]
    for place, (kind, text, start, _) in enumerate(tokens):
        following = texts[place + 1]
        if kind is TokenKind.FUNCTION and text in ("PLAY", "PMAP", "POINT"):
            raise needs_device(text, start)
        if kind is not TokenKind.KEYWORD:
            continue
        if text in (*GRAPHIC_STATEMENTS, *SOUND_STATEMENTS):
            raise needs_device(text, start)
        if text in ("LINE", "VIEW") and following not in ("INPUT", "PRINT"):
            raise needs_device(text, start)
        if text in ("GET", "PUT") and following in ("(", "STEP"):
            raise needs_device(f"{text} of a picture", start)
        if text == "SCREEN" and following.isdigit() and following.strip("0"):
            raise needs_device(f"SCREEN {following}", start)


def why_unsupported(word: str) -> str:
    """The reason for a statement or function; empty for any other word."""
    tables = (UNSUPPORTED_FUNCTIONS, UNSUPPORTED_VALUES, _STATEMENTS, _QBASIC_STATEMENTS)
    return next((table[word] for table in tables if word in table), "")


def refuse_unsupported_operands(tokens: Sequence[Token]) -> None:
    for token in tokens:
        if token.kind is TokenKind.FUNCTION:
            reason = UNSUPPORTED_FUNCTIONS.get(token.text) or UNSUPPORTED_VALUES.get(token.text)
            if reason and (token.text != "TIMER" or _follows(tokens, token) == "("):
                raise refusal(token.text + "(…)" * (token.text == "TIMER"), reason, token.start)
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
    first, second = _first_words(words)
    if listed := _listed(tokens, _STATEMENTS):
        return listed
    if first in _WITH_POINTS and second not in ("(", "-", "=", "INPUT", "STEP") and "(" not in words[:3]:
        return BasicError(f"{first} needs a point in brackets, as in {_WITH_POINTS[first]}", column)
    if first == "ON" and second in ("COM", "KEY", "PEN", "PLAY", "STRIG", "TIMER"):
        return refusal(f"ON {second}", _EVENTS, column)
    if words[:3] == ["ON", "ERROR", "RESUME"]:
        return refusal("ON ERROR RESUME", "write ON ERROR GOTO a line that says RESUME NEXT", column)
    if words[:2] == ["PRINT", "@"]:
        return refusal("PRINT @", _PLACING, tokens[1].start)
    if first == "WIDTH" and second.startswith('"'):
        return refusal("WIDTH of a device", _DEVICES, column)
    if first == "RUN" and (second.startswith('"') or second.endswith("$")):
        return refusal("RUN of a file", _PROGRAMS, column)
    if first in ("DATE$", "TIME$") and second == "=":
        return refusal(f"setting {first}", _MACHINE, column)
    return None


def qbasic_statement(tokens: Sequence[Token]) -> BasicError | None:
    """The same for what only QBasic has."""
    words = [token.text for token in tokens]
    if not _listed(tokens, _STATEMENTS) and (listed := _listed(tokens, _QBASIC_STATEMENTS)):
        return listed
    if words[0] == "DIM" and "TO" in words:
        return refusal("TO in DIM", "give only the upper bound", tokens[words.index("TO")].start)
    for keyword, target in zip(tokens, tokens[1:], strict=False):
        if keyword.text in _TAKE_LABELS and target.kind is TokenKind.NAME:
            return refusal(f"{keyword.text} with a label or a variable", "write a line number", target.start)
    if words[0] in ("DIM", "DEF") and "AS" in words[2:]:
        reason = "with line numbers, a name's type is its ending: $, %, ! or #"
        return refusal("AS", reason, tokens[words.index("AS", 2)].start)
    return None


def _first_words(words: list[str]) -> tuple[str, str]:
    return words[0].rstrip("0123456789#"), words[1].rstrip("0123456789") if words[1:] else ""


def _listed(tokens: Sequence[Token], reasons: dict[str, str]) -> BasicError | None:
    words, column = [token.text for token in tokens], tokens[0].start
    first, second = _first_words(words)
    if f"{first}-{second}" in reasons:
        is_one_word = bool(second) and tokens[0].end == tokens[1].start
        return refusal(first + " " * (not is_one_word) + second, reasons[f"{first}-{second}"], column)
    if first in reasons and second not in ("=", "INPUT") and not _assigns_element(words):
        return refusal(first, reasons[first], column)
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
