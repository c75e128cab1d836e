"""The commands that act on the program as a whole."""

import re

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import parse_line_number
from spokenbasic.basic.parsing.listing import tokenize
from spokenbasic.basic.parsing.tokens import TokenKind
from spokenbasic.basic.records import Command

# What may follow each command, with n for a number, and how to say so.
_FORMS = {
    "CONT": ("", "CONT stands alone"),
    "NEW": ("", "NEW stands alone"),
    "RUN": ("n?", "write RUN, or RUN 100"),
    "LIST": ("n?([-,]n?)?", "write LIST, LIST 10, LIST 10-50, LIST 10- or LIST -50"),
    "DELETE": ("n([-,]n?)?|-n", "write DELETE 10, DELETE 10-50, DELETE 10- or DELETE -50"),
    "RENUMBER": ("n?(,n)?", "write RENUMBER, RENUMBER 100, or RENUMBER 100,5 for steps of 5"),
    "RENUM": ("n?(,n?(,n)?)?", "write RENUM, RENUM 100, RENUM 100,,5, or RENUM 100,40 to begin at line 40"),
}


def parse_command(text: str) -> Command | None:
    """The command that an unnumbered line is; None if it is a statement or is numbered."""
    tokens = tokenize(text)
    if not tokens or tokens[0].kind is not TokenKind.COMMAND:
        return None
    name, arguments = tokens[0].text, tokens[1:]
    shape = "".join(
        "n" if each.kind is TokenKind.LINE_NUMBER else each.text[:1].upper() for each in arguments
    )
    pattern, usage = _FORMS[name]
    try:
        if not re.fullmatch(pattern, shape):
            raise BasicError(usage, arguments[0].start if arguments else tokens[0].end)
        numbers = [parse_line_number(each.text, each.start) for each in arguments if each.text.isdigit()]
    except BasicError as error:
        raise error.at(None, text) from None
    if name == "RENUM":
        start, from_line, step = (numbers.pop(0) if each else None for each in f"{shape},,".split(",")[:3])
        return Command("RENUMBER", start, step, from_line)
    first = numbers[0] if shape.startswith("n") else None
    has_last = shape.endswith("n") and (len(shape) > 1 or name in ("LIST", "DELETE"))
    return Command(name, first, numbers[-1] if has_last else None)
