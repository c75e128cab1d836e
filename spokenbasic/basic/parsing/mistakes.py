"""Habits from mathematics and other languages that are also BASIC, with another meaning."""

from collections.abc import Iterator, Sequence, Set

from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import DEFAULT_TYPES, RELATIONS, STATEMENT_BREAKS

_NOTABLE = frozenset({"PRINT", "LPRINT", "OR", *DEFAULT_TYPES})
_OPERATOR_WORDS = ("MOD", "XOR")
_VALUE_STARTS = (TokenKind.NAME, TokenKind.NUMBER, TokenKind.FUNCTION, TokenKind.USER_FUNCTION)
_END = Token(TokenKind.PUNCTUATION, ":", -1, -1)


def likely_mistakes(tokens: Sequence[Token], singles: Set[str]) -> Iterator[str]:
    """The warnings for a line. `singles` is what single_names() gives for its whole program."""
    texts = [token.text for token in tokens]
    # Most lines have too little for any mistake, and a long program should not wait for them.
    if (
        _NOTABLE.isdisjoint(texts)
        and sum(map(RELATIONS.__contains__, texts)) < 2
        and "!" not in "".join(texts)
    ):
        return
    is_conditional = False
    for statement in _statements(tokens):
        is_conditional |= statement[0].text == "IF"
        if is_conditional and statement[0].text in DEFAULT_TYPES and statement[0].kind is TokenKind.KEYWORD:
            yield f"{statement[0].text} takes effect whether or not the condition of IF holds"
        if statement[0].text in ("PRINT", "LPRINT"):
            yield from _in_print(statement)
        yield from _in_comparisons(statement, singles)
    if texts[-3:-1] == ["PRINT", "REM"] and _is_quotation(*tokens[-2:]):
        yield "' begins a remark, so nothing is printed; text stands in double quotes"


def single_names(tokens: Sequence[Token]) -> set[str]:
    """The names that a line surely declares single-precision, as in A!=1 but not in IF A!=1."""
    singles = set()
    if any(token.text.endswith("!") for token in tokens):
        for statement in _statements(tokens):
            assigned = _assignment(statement)
            for index, (token, following) in enumerate(zip(statement, [*statement[1:], _END], strict=True)):
                if token.text.endswith("!") and (index < assigned or not _is_unequal(token, following)):
                    singles.add(token.text)
    return singles


def _is_quotation(keyword: Token, remark: Token) -> bool:
    return keyword.end - keyword.start == 1 and remark.text.rstrip("; ").endswith(("'", "’"))


def _is_unequal(token: Token, following: Token) -> bool:
    return token.text.endswith("!") and following.text == "=" and token.end == following.start


def _statements(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    statement: list[Token] = []
    for token in (*tokens, _END):
        if token.kind in (TokenKind.REMARK, TokenKind.DATUM, TokenKind.LINE_NUMBER):
            continue
        if token.text not in STATEMENT_BREAKS and token.text != "REM":
            statement.append(token)
        elif statement:
            yield statement
            statement = []


def _assignment(statement: list[Token]) -> int:
    """The index of the "=" that assigns, or 0."""
    if statement[0].kind is TokenKind.NAME or statement[0].text in ("LET", "FOR", "DEF", "MID$"):
        depth = 0
        for index, token in enumerate(statement):
            depth += (token.text == "(") - (token.text == ")")
            if token.text == "=" and not depth:
                return index
    return 0


def _in_print(statement: list[Token]) -> Iterator[str]:
    """PRINT needs nothing between its items, so 2X is two of them."""
    if statement[-1].kind is TokenKind.NUMBER and statement[-1].text.endswith("!") and len(statement) == 2:
        yield "! marks single precision, and is not a factorial"
    owners: list[Token] = []  # what stands before each open bracket
    ends_number = False
    for previous, token, following in zip(statement, statement[1:], [*statement[2:], _END], strict=False):
        touches = previous.end == token.start
        if ends_number and token.kind is TokenKind.NAME and token.text in _OPERATOR_WORDS:
            if _starts_number(following):
                yield f"{token.text} is printed as a variable here, since the program assigns it"
        elif ends_number and touches and _starts_number(token):
            if previous.text.endswith("%") and token.text != "(":
                yield "% ends a whole number, so this prints two; a remainder is written with MOD"
            elif token.text != "(" or previous.kind is TokenKind.NUMBER or previous.text == ")":
                yield "this prints two numbers side by side; to multiply, write * between them"
        elif previous.text == "," and touches and token.text[0] == "0" and token.text[1:3].isdigit():
            yield "a comma parts two items of PRINT; write the number without it"
        if token.text == "(":
            owners.append(previous)
        named = owners.pop() if token.text == ")" and owners else token
        ends_value = token.text == ")" or token.kind in _VALUE_STARTS
        ends_number = ends_value and not named.text.endswith("$") and named.text not in ("TAB", "SPC")


def _starts_number(token: Token) -> bool:
    is_value = token.text == "(" or token.kind in _VALUE_STARTS
    return is_value and not token.text.endswith("$") and token.text not in ("TAB", "SPC")


def _in_comparisons(statement: list[Token], singles: Set[str]) -> Iterator[str]:
    assigned = _assignment(statement)
    if assigned and statement[assigned + 2 : assigned + 3] and statement[assigned + 2].text == "=":
        first, second = statement[assigned - 1], statement[assigned + 1]
        if first.kind is second.kind is TokenKind.NAME:
            yield f'the second "=" compares, so {second.text} is not assigned; write two assignments'
    compared = [False]  # whether a comparison is under way, at each depth of brackets
    rest = [*statement[assigned + 1 :], _END, _END]
    for previous, token, following, after in zip(
        statement[assigned:], rest, rest[1:], rest[2:], strict=False
    ):
        if token.text == "(":
            compared.append(False)
        elif token.text == ")":
            compared = compared[:-1] or [False]
        elif token.text in RELATIONS:
            if _is_unequal(previous, token) and previous.text not in singles:
                yield f'!= is read as {previous.text} and "="; "not equal" is written <>'
            if compared[-1]:
                yield "the second comparison tests the -1 or 0 of the first; join the two with AND"
            compared[-1] = True
        elif token.kind is TokenKind.KEYWORD or token.text in (",", ";"):
            stands_alone = after.kind is not TokenKind.OPERATOR and after.text != "MOD"
            is_true = following.kind is TokenKind.NUMBER and following.text.strip("0.")
            if token.text == "OR" and compared[-1] and is_true and stands_alone:
                yield f"OR {following.text} is always true; write the whole comparison again after OR"
            compared[-1] &= token.text == "MOD"
