"""What a row does to the shape of its program: the blocks that it opens and closes, and its names."""

from collections.abc import Iterator, Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.qbasic.scanner import (
    calls_sub,
    declares_field,
    split_label,
    statement_spans,
    tokenize_row,
)


class Block(Enum):
    """The value is the keyword that opens it."""

    IF = "IF"
    SELECT = "SELECT"
    DO = "DO"
    WHILE = "WHILE"
    FOR = "FOR"
    SUB = "SUB"
    FUNCTION = "FUNCTION"
    DEF = "DEF"
    TYPE = "TYPE"

    @property
    def closer(self) -> str:
        return _LOOP_ENDS.get(self.value, f"END {self.value}")


class Declared(Enum):
    SUB = "sub"
    FUNCTION = "function"
    PARAMETER = "parameter"
    CONSTANT = "constant"
    VARIABLE = "variable"
    SHARED = "shared"
    TYPE = "type"
    FIELD = "field"


class Opening(NamedTuple):
    block: Block
    closer: str
    name: str = ""
    """Of a procedure, a TYPE or a FOR's variable."""


class Declaration(NamedTuple):
    kind: Declared
    name: str
    type_name: str = ""
    is_array: bool = False
    is_shared: bool = False
    start: int = 0


class Outline(NamedTuple):
    label: str = ""
    closes: tuple[Block, ...] = ()
    continues: Block | None = None
    opens: tuple[Opening, ...] = ()
    declares: tuple[Declaration, ...] = ()
    calls: tuple[str, ...] = ()


_LOOP_ENDS = {"DO": "LOOP", "WHILE": "WEND", "FOR": "NEXT"}
_CLOSED_BY = {block.closer: block for block in Block}
_CONTINUED_BY = {"ELSE": Block.IF, "ELSEIF": Block.IF, "CASE": Block.SELECT}
_DECLARED_BY = {
    **dict.fromkeys(("COMMON", "DIM", "REDIM", "STATIC"), Declared.VARIABLE),
    "CONST": Declared.CONSTANT, "SHARED": Declared.SHARED, "TYPE": Declared.TYPE,
}  # fmt: skip


@lru_cache(maxsize=16_384)
def outline(text: str) -> Outline:
    """From the tokens alone, so that a faulty row has one too."""
    label, tokens = split_label(tokenize_row(text))
    closes: list[Block] = []
    opens: list[Opening] = []
    declares: list[Declaration] = []
    calls: list[str] = []
    continues, is_under_if = None, False
    for span in statement_spans(tokens):
        statement = tokens[span.start : span.stop]
        declares += _declarations(statement)
        calls += _called(statement)
        if statement[0].kind is not TokenKind.KEYWORD:
            continue
        keyword = statement[0].text
        if keyword == "IF" and not opens_block_if(tokens, span.stop):
            is_under_if = True
        elif keyword in _CONTINUED_BY and not is_under_if and not opens:
            continues = continues or _CONTINUED_BY[keyword]
        elif opening := _opening(statement):
            opens.append(opening)
        for block in _closed(statement):
            if opens and opens[-1].block is block:
                opens.pop()
            else:
                closes.append(block)
    return Outline(label, tuple(closes), continues, tuple(opens), tuple(declares), tuple(calls))


def opens_block_if(tokens: Sequence[Token], place: int) -> bool:
    """Whether THEN stands before the place, and nothing from there on but a remark that begins with '."""
    rest = tokens[place : place + 1]
    is_last = not rest or (rest[0].text == "REM" and rest[0].end - rest[0].start == 1)
    return tokens[place - 1].text == "THEN" and is_last


def _opening(statement: Sequence[Token]) -> Opening | None:
    block = Block.__members__.get(statement[0].text)
    name = statement[1].text if statement[1:] and statement[1].kind is TokenKind.NAME else ""
    if block is Block.DEF and (not name.startswith("FN") or any(each.text == "=" for each in statement)):
        return None
    if block is Block.FOR:
        return Opening(block, f"NEXT {name}".strip(), name)
    is_named = block in (Block.SUB, Block.FUNCTION, Block.DEF, Block.TYPE)
    return block and Opening(block, block.closer, name * is_named)


def _closed(statement: Sequence[Token]) -> list[Block]:
    words = [token.text for token in statement]
    block = _CLOSED_BY.get(" ".join(words[:2]) if words[0] == "END" else words[0])
    return [block] * (1 + words.count(",") * (block is Block.FOR)) if block else []


def _called(statement: Sequence[Token]) -> list[str]:
    if statement[0].text == "CALL":
        return [token.text for token in statement[1:2]]
    return [statement[0].text] * calls_sub(statement)


def _declarations(statement: Sequence[Token]) -> Iterator[Declaration]:
    is_announced = statement[0].text == "DECLARE"
    first, *rest = statement[1:] if is_announced and statement[1:] else statement
    if declares_field(statement):
        yield from _listed(Declared.FIELD, statement)
    elif first.text in ("SUB", "FUNCTION", "DEF") and rest and rest[0].kind is TokenKind.NAME:
        kind = Declared.SUB if first.text == "SUB" else Declared.FUNCTION
        yield Declaration(kind, rest[0].text, start=rest[0].start)
        if not is_announced and rest[1:] and rest[1].text == "(":
            yield from _listed(Declared.PARAMETER, rest[2:])
    elif first.text in _DECLARED_BY and rest:
        is_shared = rest[0].text == "SHARED"
        for each in _listed(_DECLARED_BY[first.text], rest[is_shared:]):
            yield each._replace(is_shared=is_shared)


def _listed(kind: Declared, tokens: Sequence[Token]) -> Iterator[Declaration]:
    """The names in a list such as A(5) AS LONG, B$, which may end at a closing bracket."""
    items: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        if token.text == "," and not depth:
            items.append([])
        elif not depth:
            items[-1].append(token)
        depth += (token.text == "(") - (token.text == ")")
        if depth < 0:
            break
    for item in items:
        if item and item[0].kind is TokenKind.NAME:
            words = [token.text for token in item] + ["", ""]
            type_name = words[words.index("AS", 1) + 1] if "AS" in words[1:] else ""
            yield Declaration(kind, words[0], type_name, words[1] in ("(", "()"), start=item[0].start)
