"""What to say when the parser cannot take the next token."""

from collections.abc import Sequence, Set

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.suggestions import FOREIGN_SIGNS, closest
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.unsupported import refusal
from spokenbasic.basic.parsing.words import ALL_COMMANDS, STATEMENT_BREAKS, STATEMENTS, UNRESERVED_STATEMENTS

# The first of these that the parser would accept is what an error asks for.
_WANTED = {
    "PRINT": "a statement",
    "_CLOSE": '")"',
    "_THEN": "THEN",
    "_TO": "TO",
    "GOSUB": "GOTO or GOSUB",
    "_BASE": "BASE",
    "$END": "the end of the statement",
    "LINE_NUMBER": "a line number",
    "FUNCTION": "a value",
    "NAME": "a variable",
    "USER_FUNCTION": "a function name such as FNA",
    "NUMBER": "0 or 1",
    "SEMICOLON": '";"',
    "EQUALS": '"="',
    "COMMA": '","',
    "_OPEN": '"("',
    "SIGN": '"-"',
    "CHOICE": "PSET, PRESET, AND, OR or XOR",
}


def syntax_error(tokens: Sequence[Token], index: int, accepted: Set[str]) -> BasicError:
    """The error at tokens[index], or at the line's end, given the terminals that could have stood there."""
    is_foreign = index < len(tokens) and tokens[index].text in FOREIGN_SIGNS
    if "EQUALS" in accepted and not is_foreign and _begins_statement(tokens, index - 1):
        return _unknown_statement(tokens[index - 1])
    wanted = next((words for terminal, words in _WANTED.items() if terminal in accepted), "something else")
    if index == len(tokens):
        return BasicError(f"the line ends where {wanted} should follow", tokens[-1].end)
    cause = _unexpected(tokens[index], wanted, accepted)
    if index and tokens[index - 1].text.endswith("%") and tokens[index].text[0].isalnum():
        cause += FOREIGN_SIGNS["%"] * (tokens[index - 1].end == tokens[index].start)
    if index and (tokens[index - 1].text, tokens[index].text) == ("(", ")"):
        cause += "; leave out empty brackets"
    return BasicError(cause, tokens[index].start)


def _begins_statement(tokens: Sequence[Token], index: int) -> bool:
    return tokens[index].kind is TokenKind.NAME and (index == 0 or tokens[index - 1].text in STATEMENT_BREAKS)


def _unknown_statement(word: Token) -> BasicError:
    if word.text in ALL_COMMANDS:
        reason = "it is a command, and stands alone without a line number"
        return refusal(f"{word.text} as a statement", reason, word.start)
    close = closest(word.text, {*STATEMENTS, *UNRESERVED_STATEMENTS}, cutoff=0.7)
    hint = f"did you mean {close}?" if close else 'an assignment needs "="'
    return BasicError(f"{_shorten(word.text)} is not a statement; {hint}", word.start)


def _unexpected(token: Token, wanted: str, accepted: Set[str]) -> str:
    if token.kind is TokenKind.UNKNOWN:
        return f"{token.text!r} has no meaning here" + FOREIGN_SIGNS.get(token.text, "")
    if token.kind is TokenKind.FUNCTION and "FUNCTION" in accepted:
        return f"{token.text} can only be an item of PRINT"
    if token.kind in (TokenKind.KEYWORD, TokenKind.FUNCTION) and wanted in ("a variable", "a value"):
        return f"expected {wanted}, not the reserved word {token.text}"
    found = _shorten(token.text)
    return f"expected {wanted}, not " + (found if len(found) > 2 or found.isalnum() else f'"{found}"')


def _shorten(text: str) -> str:
    return text if len(text) <= 30 else text[:27] + "..."
