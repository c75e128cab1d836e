"""Tokens to statements, by the LALR grammar in basic.lark."""

from collections.abc import Sequence, Set
from functools import cache
from pathlib import Path

import lark

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_BRACKETS, MAX_EXPRESSION_DEPTH
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.builder import ACTIONS, Builder
from spokenbasic.basic.parsing.meanings import FOREIGN_SIGNS
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.unsupported import (
    ONE_LINE_IF,
    refuse_unsupported_operands,
    unsupported_statement,
)
from spokenbasic.basic.parsing.words import ALL_COMMANDS, DEFAULT_TYPES, STATEMENTS, UNRESERVED_STATEMENTS
from spokenbasic.resources import cache_folder

_TERMINALS = {
    **{word: "_" + word for word in ("BASE", "DEF", "LET", "STEP", "THEN", "TO")},
    **dict.fromkeys(("<>", "<", ">", "<=", ">="), "RELATION"),
    **dict.fromkeys(ACTIONS, "ACTION"), **dict.fromkeys(DEFAULT_TYPES, "TYPES"),
    "ERROR": "ERROR", "LPRINT": "PRINT", "MID$": "MID", "\\": "BACKSLASH",
    "=": "EQUALS", "+": "SIGN", "-": "SIGN", "*": "TIMES", "/": "TIMES", "^": "POWER",
    ",": "COMMA", ";": "SEMICOLON", ":": "_COLON", "(": "_OPEN", ")": "_CLOSE",
}  # fmt: skip
_SPELLED_OUT = (TokenKind.KEYWORD, TokenKind.OPERATOR, TokenKind.PUNCTUATION)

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
    "_OPEN": '"("',
}


def parse_line(tokens: Sequence[Token]) -> list[syntax.Statement]:
    """The statements of a line, in order. An error has its column, but not yet its line."""
    if tokens and tokens[0].kind is TokenKind.LINE_NUMBER:
        tokens = tokens[1:]
    _check_brackets(tokens)
    try:
        statements = _parse(tokens)
    except BasicError as error:
        statement = _statement_at(tokens, error.column or 0)
        raise (statement and unsupported_statement(statement)) or error from None
    _check_else(statements)
    if len(tokens) > MAX_EXPRESSION_DEPTH:
        _check_depth(statements)
    return statements


def _parse(tokens: Sequence[Token]) -> list[syntax.Statement]:
    refuse_unsupported_operands(tokens)
    parser = _parser().parse_interactive()
    index = 0
    try:
        for index, token in enumerate(tokens):  # noqa: B007 (the handler needs the index)
            parser.feed_token(_lark_token(token))
        index = len(tokens)
        statements = parser.feed_eof()
    except lark.UnexpectedToken:
        raise _syntax_error(tokens, index) from None
    if statements and isinstance(statements[-1], syntax.If):
        raise BasicError(f"THEN needs a line number or a statement: {ONE_LINE_IF}", tokens[-1].end)
    return statements


def _statement_at(tokens: Sequence[Token], column: int) -> list[Token]:
    statement: list[Token] = []
    for token in tokens:
        if token.text not in (":", "THEN", "ELSE"):
            statement.append(token)
        elif token.start >= column:
            break
        else:
            statement = []
    return statement


@cache
def _parser() -> lark.Lark:
    grammar = Path(__file__).with_name("basic.lark").read_text(encoding="utf-8")
    return lark.Lark(
        grammar, start="line", parser="lalr", lexer="basic", transformer=Builder(), cache=_cache_file()
    )


def _cache_file() -> str | bool:
    """Building the tables is a quarter of start-up. Lark rebuilds a file that is stale or damaged."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        return str(cache_folder() / "basic-parser")
    except OSError:
        return False


def _lark_token(token: Token) -> lark.Token:
    if token.kind in _SPELLED_OUT:
        terminal = _TERMINALS.get(token.text, token.text)
    elif token.kind is TokenKind.FUNCTION and token.text in ("TAB", "SPC"):
        terminal = "MOVE"
    else:
        terminal = "_REMARK" if token.kind is TokenKind.REMARK else token.kind.name
    return lark.Token(terminal, token.text, token.start)


def _syntax_error(tokens: Sequence[Token], index: int) -> BasicError:
    parser = _parser().parse_interactive()
    for token in tokens[:index]:
        parser.feed_token(_lark_token(token))
    accepted = parser.accepts()
    is_foreign = index < len(tokens) and tokens[index].text in FOREIGN_SIGNS
    if "EQUALS" in accepted and not is_foreign and _begins_statement(tokens, index - 1):
        return _unknown_statement(tokens[index - 1])
    wanted = next((words for terminal, words in _WANTED.items() if terminal in accepted), "something else")
    if index == len(tokens):
        return BasicError(f"the line ends where {wanted} should follow", tokens[-1].end)
    cause = _unexpected(tokens[index], wanted, accepted)
    if index and tokens[index - 1].text.endswith("%") and tokens[index].text[0].isalnum():
        cause += FOREIGN_SIGNS["%"] * (tokens[index - 1].end == tokens[index].start)
    return BasicError(cause, tokens[index].start)


def _begins_statement(tokens: Sequence[Token], index: int) -> bool:
    return tokens[index].kind is TokenKind.NAME and (
        index == 0 or tokens[index - 1].text in (":", "THEN", "ELSE")
    )


def _unknown_statement(word: Token) -> BasicError:
    from difflib import get_close_matches

    if word.text in ALL_COMMANDS:
        return BasicError(f"{word.text} is a command, and stands alone without a line number", word.start)
    known = {*STATEMENTS, *UNRESERVED_STATEMENTS} - {word.text}
    close = get_close_matches(word.text, known, n=1, cutoff=0.7)
    hint = f"did you mean {close[0]}?" if close else 'an assignment needs "="'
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


def _check_brackets(tokens: Sequence[Token]) -> None:
    depth = 0
    for token in tokens:
        if token.kind is TokenKind.PUNCTUATION:
            depth += (token.text == "(") - (token.text == ")")
            if depth > MAX_BRACKETS:
                raise BasicError(f"brackets are nested more than {MAX_BRACKETS} deep", token.start)


def _check_else(statements: list[syntax.Statement]) -> None:
    open_ifs = 0
    for statement in statements:
        if isinstance(statement, syntax.If):
            open_ifs += 1
        elif isinstance(statement, syntax.Bare) and statement.keyword == "ELSE":
            open_ifs -= 1
            if open_ifs < 0:
                raise BasicError(f"ELSE has no IF: {ONE_LINE_IF}", statement.column)


def _check_depth(statements: list[syntax.Statement]) -> None:
    pending: list[tuple[tuple, int]] = [(statement, 0) for statement in statements]
    while pending:
        node, depth = pending.pop()
        if depth > MAX_EXPRESSION_DEPTH and isinstance(node, syntax.Expression):
            raise BasicError(f"the expression is nested more than {MAX_EXPRESSION_DEPTH} deep", node.column)
        if isinstance(node, syntax.Binary):
            # The compiler goes along A+B+C+… in a loop, so such a chain may be as long as the line.
            pending += [
                (node.left, depth + (not isinstance(node.left, syntax.Binary))),
                (node.right, depth + 1),
            ]
        else:
            pending += [(child, depth + 1) for child in node if isinstance(child, tuple)]
