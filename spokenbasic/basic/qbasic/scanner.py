"""A row of QBasic to tokens. Its words are reserved and stand apart, so a row reads the same anywhere."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from spokenbasic.basic.numerals import BASED_NUMBER
from spokenbasic.basic.parsing.scanner import DATUM, OPERATOR, PLAIN, SPACE, SPELLINGS, STRING, is_closed
from spokenbasic.basic.parsing.splitting import is_assigned
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.qbasic.words import ALSO_NAMES, CLAUSE_WORDS, KEYWORDS, QBASIC_WORDS, SUFFIXES

_WORD = re.compile(r"[A-Z][A-Z0-9_.]*[$%&!#]?")
_NUMBER = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[DE][+-]?[0-9]+)?[%&!#]?|{BASED_NUMBER.pattern}[%&]?")
_DIGITS = re.compile(r"[0-9]+")
_EMPTY_BRACKETS = re.compile(r"\(\s*\)")
_SPACED_WORDS = re.compile(r"GO\s+(?:TO|SUB)\b|FN\s+" + _WORD.pattern)
_FIELD = re.compile(r"\s+AS\s+(?!#)[A-Z][A-Z0-9.]*\s*(?:\*[^:']*)?(?:[:']|$)")
_COLON = re.compile(r"\s*:")
_TAKE_TARGETS = frozenset({"GOSUB", "GOTO", "RESTORE", "RESUME", "RETURN", "RUN"})
_BEFORE_STATEMENT = frozenset({":", "THEN", "ELSE"})


@lru_cache(maxsize=16_384)
def tokenize_row(text: str) -> tuple[Token, ...]:
    return _Scanner(text).scan()


def split_label(tokens: Sequence[Token]) -> tuple[str, Sequence[Token]]:
    """A row's own number or label, and its other tokens."""
    if tokens and tokens[0].kind is TokenKind.LINE_NUMBER:
        return tokens[0].text.lstrip("0") or "0", tokens[1:]
    if tokens and tokens[0].kind is TokenKind.LABEL:
        return tokens[0].text, tokens[2:]
    return "", tokens


def is_continued(text: str) -> bool:
    """Whether the row ends in _, so that the next belongs to it."""
    return text.rstrip().endswith("_") and tokenize_row(text)[-1][:2] == (TokenKind.UNKNOWN, "_")


def is_break(token: Token) -> bool:
    return token.text in _BEFORE_STATEMENT and token.kind in (TokenKind.KEYWORD, TokenKind.PUNCTUATION)


def statement_spans(tokens: Sequence[Token]) -> Iterator[range]:
    """The places of each statement's tokens. THEN belongs to its IF, and ELSE stands alone or after CASE."""
    start = 0
    for place, token in enumerate(tokens):
        is_remark = token[:2] == (TokenKind.KEYWORD, "REM")
        if is_break(token) or is_remark:
            is_own = token.text == "THEN" or (token.text, tokens[start].text) == ("ELSE", "CASE")
            if place + is_own > start:
                yield range(start, place + is_own)
            if token.text == "ELSE" and not is_own:
                yield range(place, place + 1)
            start = place + 1
        if is_remark:
            return
    if start < len(tokens):
        yield range(start, len(tokens))


def calls_sub(statement: Sequence[Token]) -> bool:
    """Whether a statement calls a SUB without CALL: it begins with a name that it does not assign."""
    if statement[0].kind is not TokenKind.NAME or declares_field(statement):
        return False
    depth = 0
    for previous, token in zip(statement, statement[1:], strict=False):
        if token.kind is TokenKind.PUNCTUATION and token.text in ("(", ")"):
            depth += 1 if token.text == "(" else -1
        elif not depth and "." not in (previous.text, token.text):
            return token.text != "="
    return statement[0].text[-1] not in SUFFIXES


def declares_field(statement: Sequence[Token]) -> bool:
    return statement[0].kind is TokenKind.NAME and len(statement) > 1 and statement[1].text == "AS"


class _Scanner:
    def __init__(self, text: str) -> None:
        self._text = text
        self._plain = text.translate(PLAIN)
        self._position = 0
        self._tokens: list[Token] = []
        self._statement = ""  # its first word; empty before that
        self._takes_targets = False

    def scan(self) -> tuple[Token, ...]:
        while (position := self._end_of(SPACE)) < len(self._text):
            self._position = position
            self._scan_token(self._plain[position])
        return tuple(self._tokens)

    def _scan_token(self, char: str) -> None:
        start = self._position
        if char in '"“”„':
            token = Token(TokenKind.STRING, "", start, self._end_of(STRING))
            body = self._text[start + 1 : token.end - is_closed(token, self._text)]
            self._take(TokenKind.STRING, token.end, f'"{body}"')
        elif self._statement == "DATA" and char not in ",:":
            self._take(TokenKind.DATUM, end := self._end_of(DATUM), self._text[start:end])
        elif char == "'" or (char == "#" and not self._tokens):
            self._take_remark(start + 1)
        elif char == "?" and not self._statement:
            self._take(TokenKind.KEYWORD, start + 1)
        elif (end := max(self._end_of(_WORD), self._end_of(_SPACED_WORDS))) > start:
            self._scan_word("".join(self._plain[start:end].split()), end)
        elif (self._takes_targets or not self._statement) and (end := self._end_of(_DIGITS)) > start:
            self._take(TokenKind.LINE_NUMBER, end)
        elif (end := self._end_of(_NUMBER)) > start:
            self._take(TokenKind.NUMBER, end)
        elif (end := self._end_of(OPERATOR)) > start:
            self._take(TokenKind.OPERATOR, end)
        elif char in "(),;:#.":
            self._take(TokenKind.PUNCTUATION, max(start + 1, self._end_of(_EMPTY_BRACKETS)))
        else:
            self._take(TokenKind.UNKNOWN, start + 1, self._text[start])

    def _scan_word(self, word: str, end: int) -> None:
        start, previous = self._position, self._tokens[-1].text if self._tokens else ""
        if word[-1] == "#" and word[:-1] in KEYWORDS:
            word, end = word[:-1], end - 1  # PRINT#1
        if previous == "." or (not self._statement and self._is_field(word, end)):
            self._take(TokenKind.NAME, end)
        elif word == "REM" or word.startswith("REM."):
            self._take_remark(start + len("REM"))
        elif word == "ENDIF":
            self._take(TokenKind.KEYWORD, start + len("END"))
        elif word in CLAUSE_WORDS.get(self._statement, ()) or (word == "LEN" and self._is_record_length(end)):
            self._take(TokenKind.KEYWORD, end)
        elif word in ALSO_NAMES and (self._statement or is_assigned(self._plain, end)):
            self._take(TokenKind.LABEL if self._takes_targets else TokenKind.NAME, end)
        elif word in QBASIC_WORDS:
            self._take(TokenKind.KEYWORD if self._is_keyword(word, previous) else TokenKind.FUNCTION, end)
        elif word[-1] not in SUFFIXES and (self._takes_targets or self._is_label(end)):
            self._take(TokenKind.LABEL, end)
        else:
            self._take(TokenKind.NAME, end)

    def _is_keyword(self, word: str, previous: str) -> bool:
        if word in ("MID$", "PLAY", "SCREEN", "SEEK", "TIMER"):
            return not self._statement or previous == "LET"
        return word in KEYWORDS

    def _is_field(self, word: str, end: int) -> bool:
        """A field of a TYPE may have any name, even NAME."""
        return word != "REM" and bool(_FIELD.match(self._plain, end))

    def _is_label(self, end: int) -> bool:
        return not self._tokens and bool(_COLON.match(self._plain, end))

    def _is_record_length(self, end: int) -> bool:
        return self._statement == "OPEN" and self._plain[end:].lstrip().startswith("=")

    def _take_remark(self, end: int) -> None:
        self._take(TokenKind.KEYWORD, end, "REM")
        self._position = self._end_of(SPACE)
        if rest := self._text[self._position :]:
            self._take(TokenKind.REMARK, len(self._text), rest)

    def _take(self, kind: TokenKind, end: int, text: str | None = None) -> None:
        if text is None:
            text = "".join(self._plain[self._position : end].split())
            text = SPELLINGS.get(text, text)
        token = Token(kind, text, self._position, end)
        if is_break(token):
            self._statement, self._takes_targets = "", False
        elif self._tokens or kind is not TokenKind.LINE_NUMBER:
            self._statement = self._statement or text
            self._takes_targets |= kind is TokenKind.KEYWORD and text in _TAKE_TARGETS
        self._tokens.append(token)
        self._position = end

    def _end_of(self, pattern: re.Pattern[str]) -> int:
        match = pattern.match(self._plain, self._position)
        return match.end() if match else self._position
