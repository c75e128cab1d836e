"""Tokens to statements, by the LALR grammar in basic.lark."""

from collections.abc import Mapping, Sequence
from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_BRACKETS, MAX_EXPRESSION_DEPTH
from spokenbasic.basic.parsing import syntax, trees
from spokenbasic.basic.parsing.builder import ACTIONS, Builder
from spokenbasic.basic.parsing.options import with_options
from spokenbasic.basic.parsing.syntax_errors import syntax_error
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.unsupported import (
    ONE_LINE_IF,
    qbasic_statement,
    refuse_unsupported_operands,
    refused_label,
    unsupported_statement,
)
from spokenbasic.basic.parsing.words import DEFAULT_TYPES, FILE_MODES, RELATIONS, STATEMENT_BREAKS

TERMINALS = {
    **{word: "_" + word for word in ("AS", "BASE", "DEF", "LEN", "LET", "STEP", "THEN", "TO")},
    **dict.fromkeys(RELATIONS - {"="}, "RELATION"),
    **dict.fromkeys(ACTIONS, "ACTION"), **dict.fromkeys(DEFAULT_TYPES, "TYPES"),
    **dict.fromkeys(FILE_MODES, "MODE"),
    **dict.fromkeys(("CIRCLE", "PAINT", "PRESET", "PSET"), "PLOT"),
    "GET": "TRANSFER", "PUT": "TRANSFER", "LSET": "JUSTIFY", "RSET": "JUSTIFY", "NAME": "RENAME",
    "ERROR": "ERROR", "WIDTH": "WIDTH", "LPRINT": "PRINT", "MID$": "MID", "\\": "BACKSLASH",
    "=": "EQUALS", "+": "SIGN", "-": "SIGN", "*": "TIMES", "/": "TIMES", "^": "POWER",
    ",": "COMMA", ";": "SEMICOLON", ":": "_COLON", "(": "_OPEN", ")": "_CLOSE", "#": "_HASH",
}  # fmt: skip
_SPELLED_OUT = (TokenKind.KEYWORD, TokenKind.OPERATOR, TokenKind.PUNCTUATION)


def parse_line(tokens: Sequence[Token]) -> list[syntax.Statement]:
    """The statements of a line, in order. An error has its column, but not yet its line."""
    if tokens and tokens[0].kind is TokenKind.LINE_NUMBER:
        tokens = tokens[1:]
    check_brackets(tokens)
    try:
        statements = _parse(tokens)
    except BasicError as error:
        statement = statement_at(tokens, error.column or 0)
        # In CLSS:PRINT, a misspelled statement is likelier than a label.
        may_be_label = statement == [*tokens[:1]] and (len(tokens) == 2 or "did you mean" not in error.cause)
        refusal = statement and (qbasic_statement(statement) or unsupported_statement(statement))
        raise refusal or (may_be_label and refused_label(tokens)) or error from None
    _check_else(statements)
    if len(tokens) > MAX_EXPRESSION_DEPTH:
        check_depth(statements)
    return statements


def _parse(tokens: Sequence[Token]) -> list[syntax.Statement]:
    refuse_unsupported_operands(tokens)
    statements = parse_terminals(tokens, [terminal_of(token, TERMINALS) for token in tokens], Builder().node)
    if statements and isinstance(statements[-1], syntax.If):
        raise BasicError(f"THEN needs a line number or a statement: {ONE_LINE_IF}", tokens[-1].end)
    return statements


def parse_terminals(tokens: Sequence[Token], names: Sequence[str], build: trees.Build) -> Any:
    """What `build` makes of the tokens, each of which has the name of its terminal."""
    pairs = zip(with_options(tokens, names), tokens, strict=True)
    terminals = [trees.Terminal(name, token.text, token.start) for name, token in pairs]
    try:
        return trees.parse(terminals, build)
    except trees.Unexpected as stop:
        raise syntax_error(tokens, stop.index, trees.accepted_after(terminals[: stop.index])) from None


def statement_at(tokens: Sequence[Token], column: int) -> list[Token]:
    statement: list[Token] = []
    for token in tokens:
        if token.text not in STATEMENT_BREAKS:
            statement.append(token)
        elif token.start >= column:
            break
        else:
            statement = []
    return statement


def terminal_of(token: Token, spelled_out: Mapping[str, str]) -> str:
    if token.kind in _SPELLED_OUT:
        return spelled_out.get(token.text, token.text)
    if token.kind is TokenKind.FUNCTION and token.text in ("TAB", "SPC"):
        return "MOVE"
    return "_REMARK" if token.kind is TokenKind.REMARK else token.kind.name


def check_brackets(tokens: Sequence[Token]) -> None:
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


def check_depth(statements: Sequence[tuple]) -> None:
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
