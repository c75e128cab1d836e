"""Checking a row of QBasic as it is entered, when the rest of its program is unknown."""

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.lines import check_one_line
from spokenbasic.basic.parsing.scanner import is_closed
from spokenbasic.basic.parsing.tokens import TokenKind
from spokenbasic.basic.parsing.unsupported import refuse_graphics_and_sound
from spokenbasic.basic.qbasic.builder import QBasicBuilder
from spokenbasic.basic.qbasic.names import UnknownNames
from spokenbasic.basic.qbasic.parser import parse_row
from spokenbasic.basic.qbasic.scanner import tokenize_row


def check_row(text: str, can_draw: bool = True) -> None:
    """Raise BasicError unless the text could be a row of some program."""
    try:
        check_one_line(text)
        tokens = tokenize_row(text)
        if tokens and tokens[-1].kind is TokenKind.STRING and not is_closed(tokens[-1], text):
            raise BasicError("this string has no closing quote", tokens[-1].start)
        if not can_draw:
            refuse_graphics_and_sound(tokens)
        builder = QBasicBuilder(UnknownNames())
        for statement in parse_row(text).statements:
            builder.build(statement)
    except BasicError as error:
        raise error.at(None, text) from None
