"""A line of text to tokens."""

import re
import string
from collections.abc import Iterable, Sequence, Set

from spokenbasic.basic.numerals import UNSIGNED_NUMBER
from spokenbasic.basic.parsing import splitting
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import COMMANDS, FUNCTIONS, RESERVED, WORD

# One character for one, so that columns hold. Word processors curl quotes and lengthen minus signs.
_PLAIN = str.maketrans(string.ascii_lowercase + "−–↑×’‘", string.ascii_uppercase + "--^*''")
_STRING = re.compile(r'"[^"]*"|["“”„][^"“”]*["“”]?')
_SPACE = re.compile(r"\s*")
_DIGITS = re.compile(r"[0-9]+")
_DATUM = re.compile(r"[^,:]*[^,:\s]")
_USER_FUNCTION = re.compile(r"FN\s*")
_OPERATOR = re.compile(r"<\s*[>=]|>\s*[<=]|=\s*[<>]|\*\*|[-+*/^=<>]")
_SPELLINGS = {"><": "<>", "=<": "<=", "=>": ">=", "**": "^", "?": "PRINT", "'": "REM"}

_RELATIONS = frozenset({"=", "<>", "<", ">", "<=", ">="})
_OPERANDS = frozenset({TokenKind.NAME, TokenKind.NUMBER, TokenKind.STRING, TokenKind.LINE_NUMBER})
_REQUIRED = {"IF": ("THEN", "GOTO"), "ON": ("GOTO", "GOSUB"), "FOR": ("TO",)}
_TAKE_LINE_NUMBERS = COMMANDS | {"GOTO", "GOSUB", "RESTORE", ""}
_TAKE_VARIABLES = frozenset({"INPUT", "READ", "DIM", "NEXT"})
_PRINT_FUNCTIONS = tuple(name for name, function in FUNCTIONS.items() if function.result == "s")
_MAY_HIDE_KEYWORD = re.compile(
    r"[A-Z0-9](?:AND|(?<!\bF)OR|STEP|ELSE|TAB|SPC)|(?:NOT|LET|FOR|REM)[A-Z0-9]", re.I
)


def tokenize(text: str, names: Set[str] = frozenset()) -> tuple[Token, ...]:
    """The tokens of any text. The names of the program's variables settle words that read two ways."""
    return _Scanner(text, names, crowded=False).scan()


def tokenize_program(lines: Sequence[str]) -> list[tuple[Token, ...]]:
    """The tokens of each line, read in the light of the variables that the whole program uses."""
    first_reading, crowded = [], False
    for line in lines:
        scanner = _Scanner(line, frozenset(), crowded=False)
        first_reading.append(scanner.scan())
        crowded |= scanner.crowded
    names = _variable_names(first_reading)
    return [
        _Scanner(line, names, crowded).scan() if _MAY_HIDE_KEYWORD.search(line) else tokens
        for line, tokens in zip(lines, first_reading, strict=True)
    ]


def is_closed(token: Token, text: str) -> bool:
    """Whether a string token has its closing quote."""
    return token.end - token.start > 1 and text[token.end - 1] in '"“”'


def _variable_names(lines: Iterable[tuple[Token, ...]]) -> set[str]:
    assigned: set[str] = set()
    read: set[str] = set()
    for tokens in lines:
        statement, previous = "", ":"
        for token in tokens:
            if token.kind is TokenKind.NAME:
                is_target = previous in (":", "THEN", "ELSE", "LET", "FOR") or statement in _TAKE_VARIABLES
                (assigned if is_target else read).add(token.text)
            elif token.kind is TokenKind.KEYWORD or token.text == ":":
                statement = token.text
            previous = ":" if token.kind is TokenKind.LINE_NUMBER else token.text
    # LETAB=1 assigns AB if the program reads AB and never LETAB; LETS=1 assigns LETS if it reads that.
    prefixed = {name for name in assigned | read if name.startswith(("LET", "FOR", "REM"))}
    joined = {name for name in prefixed - read if name[3:] in read}
    remarks = {name for name in prefixed - read if name.startswith("REM")}
    return ((assigned | prefixed) - joined - remarks) | {name[3:] for name in joined}


class _Scanner:
    """Follows each statement just far enough to know which keywords can come next."""

    def __init__(self, text: str, names: Set[str], crowded: bool) -> None:
        self._text = text
        self._plain = text.translate(_PLAIN)
        self._code = _STRING.sub(lambda match: '"' * len(match[0]), self._plain)
        self._names = names
        self._position = 0
        self._tokens: list[Token] = []
        self._statement = ""  # its latest keyword; empty before the first token, LET for an assignment
        self._wants_variable = False
        self._brackets = 0
        self._comparing = False
        self.crowded = crowded
        self._after_if = False

    def scan(self) -> tuple[Token, ...]:
        while True:
            self._position = self._end_of(_SPACE)
            if self._position == len(self._text):
                return tuple(self._tokens)
            self._scan_token()

    def _scan_token(self) -> None:
        char = self._plain[self._position]
        if char in '"“”„':
            self._scan_string()
        elif char in ",:":
            self._scan_punctuation(char)
        elif self._statement == "DATA":
            self._take(TokenKind.DATUM, self._end_of(_DATUM), verbatim=True)
        elif word := WORD.match(self._plain, self._position):
            (self._scan_word if self._statement else self._scan_first_word)(word[0])
        elif char == "'" or (char == "?" and not self._statement):
            self._take_keyword(char)
        elif char in "();":
            self._scan_punctuation(char)
        else:
            self._scan_number_or_operator()

    def _scan_string(self) -> None:
        token = Token(TokenKind.STRING, "", self._position, self._end_of(_STRING))
        body = self._text[token.start + 1 : token.end - is_closed(token, self._text)]
        self._tokens.append(token._replace(text=f'"{body}"'))
        self._position = token.end

    def _scan_punctuation(self, char: str) -> None:
        self._take(TokenKind.PUNCTUATION, self._position + 1)
        self._brackets += (char == "(") - (char == ")")
        if char == ":":
            self._statement = ""

    def _scan_number_or_operator(self) -> None:
        start = self._position
        if self._statement in _TAKE_LINE_NUMBERS and (end := self._end_of(_DIGITS)) > start:
            self._take(TokenKind.LINE_NUMBER, end)
            if len(self._tokens) > 1:
                self._statement = self._statement or "GOTO"
        elif (end := self._end_of(UNSIGNED_NUMBER)) > start:
            self._take(TokenKind.NUMBER, end)
        elif (end := self._end_of(_OPERATOR)) > start:
            was_value = not self._at_target()
            if self._take(TokenKind.OPERATOR, end) in _RELATIONS:
                self._wants_variable &= self._brackets > 0
                self._comparing = was_value
        else:
            self._take(TokenKind.UNKNOWN, start + 1, verbatim=True)

    def _scan_first_word(self, word: str) -> None:
        start = self._position
        command = word.rstrip(string.digits)
        if (
            not self._tokens
            and command in COMMANDS
            and not splitting.is_assigned(self._code, start + len(word))
        ):
            self._statement = self._take(TokenKind.COMMAND, start + len(command))
        elif keyword := splitting.statement_keyword(self._code, start, self._names, self.crowded):
            self._take_keyword(keyword)
        else:
            self._statement, self._wants_variable = "LET", True
            self._scan_word(word)

    def _scan_word(self, word: str) -> None:
        if keyword := self._leading_keyword(word):
            self._take_keyword(keyword)
        elif word.startswith("FN"):
            self._scan_user_function()
        elif (word := word[: self._operand_length(word, self._position)]) in RESERVED:
            self._take_keyword(word)
        else:
            self._take(
                TokenKind.FUNCTION if word in FUNCTIONS else TokenKind.NAME, self._position + len(word)
            )

    def _scan_user_function(self) -> None:
        if name := WORD.match(self._plain, self._end_of(_USER_FUNCTION)):
            self._take(TokenKind.USER_FUNCTION, name.start() + self._operand_length(name[0], name.start()))
        else:
            self._take(TokenKind.UNKNOWN, self._position + len("FN"))

    def _leading_keyword(self, word: str) -> str:
        if word in RESERVED:
            return word
        if self._statement == "OPTION" and word.startswith("BASE"):
            return "BASE"
        if self._after_if and self.crowded and word.startswith("ELSE"):
            return "ELSE"
        if self._statement == "PRINT" and self._tokens[-1].kind is TokenKind.STRING and not self._comparing:
            return "ELSE" if self._after_if and word.startswith("ELSE") else ""
        if self._tokens and (self._tokens[-1].kind in _OPERANDS or self._tokens[-1].text in (")", "RND")):
            keywords = _REQUIRED.get(self._statement, ()) + self._optional_keywords()
            return splitting.joining_keyword(
                self._plain, self._position, keywords, self._statement == "PRINT"
            )
        return ""

    def _at_target(self) -> bool:
        return not self._brackets and (self._wants_variable or self._statement in _TAKE_VARIABLES)

    def _optional_keywords(self) -> tuple[str, ...]:
        keywords: tuple[str, ...] = ("ELSE",) if self._after_if else ()
        if self._at_target():
            return keywords
        return (*keywords, "AND", "OR", "STEP") if self._statement == "TO" else (*keywords, "AND", "OR")

    def _operand_length(self, word: str, start: int) -> int:
        if len(word) <= 2 or word in FUNCTIONS:
            return len(word)
        around = splitting.Surroundings(
            rest=self._code[start + len(word) :],
            required=() if self._wants_variable else _REQUIRED.get(self._statement, ()),
            optional=self._optional_keywords() + (_PRINT_FUNCTIONS if self._statement == "PRINT" else ()),
            crowded=self.crowded,
            comparing=self._comparing,
            names=self._names,
        )
        return splitting.operand_length(word, around)

    def _take_keyword(self, spelling: str) -> None:
        start, end = self._position, self._position + len(spelling)
        keyword = self._take(TokenKind.KEYWORD, end)
        touches = self._plain[end : end + 1].isalnum() or self._plain[start - 1 : start].isalpha()
        self.crowded |= touches and spelling.isalpha() and keyword != "REM"
        self._comparing = False
        if keyword in ("AND", "OR", "NOT"):
            return
        self._statement = "" if keyword in ("THEN", "ELSE") else keyword
        self._wants_variable = keyword in ("LET", "FOR", "DEF")
        self._after_if |= keyword == "IF"
        if keyword == "REM" and self._text[end:].strip():
            self._position = self._end_of(_SPACE)
            self._take(TokenKind.REMARK, len(self._text), verbatim=True)

    def _take(self, kind: TokenKind, end: int, verbatim: bool = False) -> str:
        if verbatim:
            text = self._text[self._position : end]
        else:
            text = "".join(self._plain[self._position : end].split())
            text = _SPELLINGS.get(text, text)
        self._tokens.append(Token(kind, text, self._position, end))
        self._position = end
        return text

    def _end_of(self, pattern: re.Pattern[str]) -> int:
        match = pattern.match(self._plain, self._position)
        return match.end() if match else self._position
