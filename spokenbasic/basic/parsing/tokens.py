"""The tokens of a line."""

from enum import Enum
from typing import NamedTuple


class TokenKind(Enum):
    LINE_NUMBER = "line number"  # the line's own, and every jump target
    LABEL = "label"  # in QBasic, where it is set and where it is jumped to
    KEYWORD = "keyword"
    COMMAND = "command"
    FUNCTION = "function"
    USER_FUNCTION = "user function"  # FNA
    NAME = "name"
    NUMBER = "number"
    STRING = "string"  # with its quotes
    OPERATOR = "operator"
    PUNCTUATION = "punctuation"
    REMARK = "remark"  # the text after REM
    DATUM = "datum"  # an unquoted item of DATA
    UNKNOWN = "unknown"


class Token(NamedTuple):
    """A token in its canonical spelling, and the span that it was read from."""

    kind: TokenKind
    text: str
    start: int
    end: int
