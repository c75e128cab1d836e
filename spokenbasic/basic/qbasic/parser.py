"""A row of QBasic to a tree for each of its statements. Names mean nothing yet, so the trees can be kept."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import parser
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.trees import Terminal, Tree
from spokenbasic.basic.parsing.unsupported import refusal, unsupported_statement, why_unsupported
from spokenbasic.basic.qbasic import words
from spokenbasic.basic.qbasic.outline import opens_block_if
from spokenbasic.basic.qbasic.scanner import (
    calls_sub,
    declares_field,
    split_label,
    statement_spans,
    tokenize_row,
)

_TERMINALS = parser.TERMINALS | {
    **{word: "_" + word for word in ("CALL", "CONST", "IS")},
    **dict.fromkeys(("COMMON", "DIM", "REDIM"), "DECLARER"),
    **dict.fromkeys(("FUNCTION", "SUB"), "ROUTINE"),
    **dict.fromkeys(words.TYPE_WORDS, "TYPE_WORD"),
    "DEF": "DEF", "DEFLNG": "TYPES", ".": "_DOT", "()": "_EMPTY",
}  # fmt: skip
_CONTAINERS = frozenset({"line", "clause", "otherwise", "constants"})


class ParsedRow(NamedTuple):
    label: str
    statements: tuple[Tree, ...]
    """ELSE is one, and so is each constant of CONST. A block IF is a "block_if"."""
    remark: str


@lru_cache(maxsize=16_384)
def parse_row(text: str) -> ParsedRow:
    """An error has its column, but not yet its line."""
    label, tokens = split_label(tokenize_row(text))
    parser.check_brackets(tokens)
    terminals = _terminals(tokens)
    try:
        _refuse_unsupported(tokens)
        statements = [*_statements(parser.parse_terminals(tokens, terminals, Tree))]
    except BasicError as error:
        statement = parser.statement_at(tokens, error.column or 0)
        raise (
            statement and (_reserved_name(statement) or unsupported_statement(statement))
        ) or error from None
    last = max(statement_spans(tokens), key=lambda span: span.start, default=None)
    if last and statements[-1].rule == "condition" and opens_block_if(tokens, last.stop):
        statements[-1] = Tree("block_if", statements[-1].children)
    remark = tokens[-1].text if tokens and tokens[-1].kind is TokenKind.REMARK else ""
    return ParsedRow(label, tuple(statements), remark)


def _terminals(tokens: Sequence[Token]) -> list[str]:
    terminals = [
        "BOUND"
        if token.kind is TokenKind.FUNCTION and token.text in words.BOUNDS
        else parser.terminal_of(token, _TERMINALS)
        for token in tokens
    ]
    for span in statement_spans(tokens):
        statement = tokens[span.start : span.stop]
        if declares_field(statement):
            terminals[span.start] = "FIELD_NAME"
        elif calls_sub(statement):
            terminals[span.start] = "SUB_NAME"
        elif terminals[span.start : span.start + 2] == ["_CALL", "NAME"]:
            terminals[span.start + 1] = "SUB_NAME"
    return terminals


def _statements(tree: Tree) -> Iterator[Tree]:
    pending: list[Tree | Terminal] = [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, Terminal):
            yield Tree("otherwise", [node])
        elif node.rule in _CONTAINERS:
            pending += (each for each in reversed(node.children) if each != ",")
        elif node.rule != "remark":
            yield node


def _refuse_unsupported(tokens: Sequence[Token]) -> None:
    for previous, token in zip((None, *tokens), tokens, strict=False):
        if token.kind is TokenKind.FUNCTION and token.text in words.REFUSED_FUNCTIONS:
            raise refusal(token.text, why_unsupported(token.text), token.start)
        if previous and previous.text == "/" and token.text in ("/", "*") and previous.end == token.start:
            raise BasicError("a remark begins with ' or REM", previous.start)
        if previous and (previous.text, token.text) in (("DEF", "SEG"), ("CALL", "ABSOLUTE")):
            raise BasicError("", token.start)  # the statement is refused by its name


def _reserved_name(statement: Sequence[Token]) -> BasicError | None:
    first = statement[0]
    if first.text in words.QBASIC_WORDS - {"DATE$", "TIME$"} and statement[1:] and statement[1].text == "=":
        return BasicError(f"{first.text} is a word of QBasic, so it cannot be a variable", first.start)
    return None
