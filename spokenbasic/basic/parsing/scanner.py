"""A line of text to tokens."""

import re
import string
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.basic.numerals import BASED_NUMBER, TYPED_NUMBER, UNSIGNED_NUMBER
from spokenbasic.basic.parsing import splitting, unreserved
from spokenbasic.basic.parsing.options import OPTIONS, with_options
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import (
    ALL_COMMANDS,
    FILE_STATEMENTS,
    FUNCTIONS,
    NAMEABLE_FUNCTIONS,
    RELATIONS,
    RESERVED,
    WORD,
)

# One character for one, so that columns hold. Word processors curl quotes and lengthen minus signs.
PLAIN = str.maketrans(string.ascii_lowercase + "−–↑×’‘", string.ascii_uppercase + "--^*''")
STRING = re.compile(r'"[^"]*"|["“”„][^"“”]*["“”]?')
SPACE = re.compile(r"\s*")
_DIGITS = re.compile(r"[0-9]+")
DATUM = re.compile(r"[^,:]*[^,:\s]")
_SUFFIXED_REMARK = re.compile(r"REM.*[%!#]")
_USER_FUNCTION = re.compile(r"FN\s*")
OPERATOR = re.compile(r"<\s*[>=]|>\s*[<=]|=\s*[<>]|\*\*|[-+*/\\^=<>]")
SPELLINGS = {"><": "<>", "=<": "<=", "=>": ">=", "**": "^", "?": "PRINT", "'": "REM"}

_OPERANDS = frozenset({TokenKind.NAME, TokenKind.NUMBER, TokenKind.STRING, TokenKind.LINE_NUMBER})
_REQUIRED = {"IF": ("THEN", "GOTO"), "ON": ("GOTO", "GOSUB"), "FOR": ("TO",)}
_TAKE_LINE_NUMBERS = ALL_COMMANDS | {"GOTO", "GOSUB", "RESTORE", "RESUME", "RETURN", ""}
TAKE_VARIABLES = frozenset({"INPUT", "READ", "DIM", "NEXT", "SWAP", "ERASE"})
_PRINT_FUNCTIONS = tuple(name for name, function in FUNCTIONS.items() if function.result == "s")
_OPERATOR_WORDS = frozenset({"AND", "OR", "NOT", "MOD", "XOR", "EQV", "IMP", "USING"})
_BEFORE_STATEMENT = re.compile(r"THEN|ELSE|LINE\s*INPUT|VIEW\s*PRINT")
_TAKE_FILE_NUMBERS = frozenset({"INPUT", "PRINT", "WIDTH", "WRITE"})
_TAKE_POINTS = frozenset({"GET", "LINE", "PUT"})
_HAVE_CLAUSES = frozenset({"FIELD", "NAME", "OPEN"})


class WordUsage(NamedTuple):
    """What the rest of the program shows about words that read two ways."""

    names: frozenset[str] = frozenset()  # these are not to be split
    runs_together: bool = False  # some line runs keywords together
    is_complete: bool = False  # the names are those of the whole program
    assigned: frozenset[str] | None = None  # until this is known, any unreserved word may be a variable
    has_unmatched_wend: bool = False  # then WHILE (A)=1 is a loop, not an assignment


class ScannedLine(NamedTuple):
    tokens: tuple[Token, ...]
    runs_together: bool
    assigned: frozenset[str]
    ambiguous: frozenset[str]  # the words whose reading depended on what the program assigns


# An editor asks about the whole program after each change to one line.
@lru_cache(maxsize=16_384)
def scan_line(text: str, usage: WordUsage) -> ScannedLine:
    return _Scanner(text, usage).scan()


def is_closed(token: Token, text: str) -> bool:
    """Whether a string token has its closing quote."""
    return token.end - token.start > 1 and text[token.end - 1] in '"“”'


class _Scanner:
    """Follows each statement just far enough to know which keywords can come next."""

    def __init__(self, text: str, usage: WordUsage) -> None:
        self._text = text
        self._plain = text.translate(PLAIN)
        self._code = STRING.sub(lambda match: '"' * len(match[0]), self._plain)
        self._usage = usage
        self._names = usage.names
        self._position = 0
        self._tokens: list[Token] = []
        self._statement = ""  # its latest keyword; empty before the first token, LET for an assignment
        self._wants_variable = False
        self._brackets = 0
        self._comparing = False
        self.runs_together = usage.runs_together
        self._after_if = False
        self._assigned: set[str] = set()
        self._parameters: set[str] = set()
        self._ambiguous: set[str] = set()

    def scan(self) -> ScannedLine:
        while True:
            self._position = self._end_of(SPACE)
            if self._position == len(self._text):
                return ScannedLine(
                    tuple(self._tokens),
                    self.runs_together,
                    frozenset(self._assigned),
                    frozenset(self._ambiguous),
                )
            self._scan_token()

    def _scan_token(self) -> None:
        char = self._plain[self._position]
        if char in '"“”„':
            self._scan_string()
        elif char in ",:":
            self._scan_punctuation(char)
        elif self._statement == "DATA":
            self._take(TokenKind.DATUM, self._end_of(DATUM), verbatim=True)
        elif word := WORD.match(self._plain, self._position):
            (self._scan_word if self._statement else self._scan_first_word)(word[0])
        elif char == "'" or (char == "?" and not self._statement):
            self._take_keyword(char)
        elif char in "();" or (char == "#" and self._takes_file_number()):
            self._scan_punctuation(char)
        else:
            self._scan_number_or_operator()

    def _takes_file_number(self) -> bool:
        previous = self._tokens[-1].text if self._tokens else ""
        if self._brackets:
            return previous == "," and any(token.text == "INPUT$" for token in self._tokens)
        return previous in _TAKE_FILE_NUMBERS or self._statement in FILE_STATEMENTS

    def _file_clause(self, word: str) -> str:
        if self._statement not in _HAVE_CLAUSES or self._brackets:
            return ""
        kind, previous = self._tokens[-1][:2]
        is_in_clause = kind is TokenKind.KEYWORD and previous not in ("AS", "LEN", *_OPERATOR_WORDS)
        follows = self._after_operand() or (is_in_clause and previous != self._statement)
        return unreserved.file_clause(word) if follows else ""

    def _scan_string(self) -> None:
        token = Token(TokenKind.STRING, "", self._position, self._end_of(STRING))
        body = self._text[token.start + 1 : token.end - is_closed(token, self._text)]
        self._tokens.append(token._replace(text=f'"{body}"'))
        self._position = token.end

    def _scan_punctuation(self, char: str) -> None:
        self._take(TokenKind.PUNCTUATION, self._position + 1)
        self._brackets += (char == "(") - (char == ")")
        if char == ":":
            self._statement = ""
            self._parameters.clear()

    def _scan_number_or_operator(self) -> None:
        start = self._position
        if self._statement in _TAKE_LINE_NUMBERS and (end := self._end_of(_DIGITS)) > start:
            self._take(TokenKind.LINE_NUMBER, end)
            if len(self._tokens) > 1:
                self._statement = self._statement or "GOTO"
        elif (end := self._number_end()) > start:
            self._take(TokenKind.NUMBER, end)
        elif (end := self._end_of(OPERATOR)) > start:
            was_value = not self._at_target()
            if self._take(TokenKind.OPERATOR, end) in RELATIONS:
                self._wants_variable &= self._brackets > 0
                self._comparing = was_value
        else:
            self._take(TokenKind.UNKNOWN, start + 1, verbatim=True)

    def _number_end(self) -> int:
        plain, typed = self._end_of(UNSIGNED_NUMBER), self._end_of(TYPED_NUMBER)
        if plain == self._position:
            # After an operand, & is another language's way to join strings.
            return plain if self._after_operand() else self._end_of(BASED_NUMBER)
        name = WORD.match(self._plain, plain) if typed > plain and self._among_print_items() else None
        is_two_items = name and (self._is_variable(name[0]) or self._is_variable(self._plain[plain:typed]))
        return plain if is_two_items else typed  # PRINT 1D2 may be 1 and D2

    def _scan_first_word(self, word: str) -> None:
        start = self._position
        command = word.rstrip(string.digits)
        if (
            not self._tokens
            and command in ALL_COMMANDS
            and not splitting.is_assigned(self._code, start + len(word))
        ):
            self._statement = self._take(TokenKind.COMMAND, start + len(command))
        elif self._usage.is_complete and _SUFFIXED_REMARK.fullmatch(word) and word not in self._names:
            self._take_keyword("REM")  # REMCOUNT%=0, in a program that never reads REMCOUNT%
        elif keyword := (
            unreserved.statement_keyword(self._code, start, word, self._wants_loop)
            or splitting.statement_keyword(self._code, start, self._names, self.runs_together)
        ):
            self._take_keyword(keyword)
        else:
            self._statement, self._wants_variable = "LET", True
            self._scan_word(word)

    def _scan_word(self, word: str) -> None:
        if clause := self._file_clause(word):
            self._take(TokenKind.KEYWORD, self._position + len(clause))
        elif keyword := self._leading_keyword(word) or self._unreserved_keyword(word):
            self._take_keyword(keyword)
        elif word.startswith("FN"):
            self._scan_user_function()
        elif (word := word[: self._operand_length(word, self._position)]) in RESERVED:
            self._take_keyword(word)
        else:
            self._take(self._operand_kind(word), self._position + len(word))

    def _operand_kind(self, word: str) -> TokenKind:
        if word in FUNCTIONS:
            return TokenKind.FUNCTION
        if self._at_target():
            self._assigned.add(word.removesuffix("!"))  # PI! is PI
        elif self._statement == "DEF" and self._wants_variable:
            self._parameters.add(word)
        elif unreserved.is_function(word, self._rest(word), self._is_variable):
            return TokenKind.FUNCTION
        return TokenKind.NAME

    def _unreserved_keyword(self, word: str) -> str:
        if self._at_target():
            return word if word == "MID$" and self._statement == "LET" else ""
        previous, rest = self._tokens[-1], self._rest(word)
        if previous.text == "KEY" and previous.kind is TokenKind.KEYWORD:
            return word
        if previous.text == "," and self._is_option(word):
            return word
        if previous.text == "ON" and unreserved.is_error_trap(self._code, self._position, self._is_variable):
            return "ERROR"
        if self._among_print_items() and unreserved.is_using(word, rest, self._is_variable):
            return "USING"
        if not self._after_operand() and previous.kind is not TokenKind.USER_FUNCTION:
            return ""
        if not self._among_print_items():
            return unreserved.operator(word, previous.end == self._position)
        is_text = previous.kind is TokenKind.STRING and not self._comparing
        return "" if is_text else unreserved.operator_in_print(word, rest, self._is_variable)

    def _is_option(self, word: str) -> bool:
        """As BF is in LINE (0,0)-(9,9),1,BF."""
        if word not in OPTIONS.get((self._statement, 2), ()):
            return False
        tokens = [*self._tokens, Token(TokenKind.NAME, word, self._position, self._position)]
        return with_options(tokens, [""] * len(tokens))[-1] != ""

    def _is_variable(self, word: str) -> bool:
        self._ambiguous.add(word)
        return self._usage.assigned is None or word in self._usage.assigned or word in self._parameters

    def _wants_loop(self) -> bool:
        self._ambiguous.add("WHILE")
        return self._usage.has_unmatched_wend

    def _rest(self, word: str) -> str:
        return self._code[self._position + len(word) :]

    def _among_print_items(self) -> bool:
        return self._statement == "PRINT" and not self._brackets

    def _after_operand(self) -> bool:
        if not self._tokens:
            return False
        kind, text = self._tokens[-1][:2]
        return (
            kind in _OPERANDS
            or text in (")", "RND")
            or (kind is TokenKind.FUNCTION and text in NAMEABLE_FUNCTIONS)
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
        if self._after_if and self.runs_together and word.startswith("ELSE"):
            return "ELSE"
        if self._statement == "PRINT" and self._tokens[-1].kind is TokenKind.STRING and not self._comparing:
            return "ELSE" if self._after_if and word.startswith("ELSE") else ""
        if self._after_operand():
            keywords = _REQUIRED.get(self._statement, ()) + self._optional_keywords()
            return splitting.joining_keyword(
                self._plain, self._position, keywords, self._statement == "PRINT"
            )
        return ""

    def _at_target(self) -> bool:
        if self._statement == "FIELD":
            return self._tokens[-1].text == "AS"
        return not self._brackets and (self._wants_variable or self._statement in TAKE_VARIABLES)

    def _optional_keywords(self) -> tuple[str, ...]:
        keywords: tuple[str, ...] = ("ELSE",) if self._after_if else ()
        if self._at_target():
            return keywords
        return (*keywords, "AND", "OR", "STEP") if self._statement == "TO" else (*keywords, "AND", "OR")

    def _operand_length(self, word: str, start: int) -> int:
        if len(word) <= 2 or word in FUNCTIONS:
            return len(word)
        if word == "XOR" and word in self._ambiguous:
            return len(word)  # an operator or a name, but not X OR
        around = splitting.Surroundings(
            rest=self._code[start + len(word) :],
            required=() if self._wants_variable else _REQUIRED.get(self._statement, ()),
            optional=self._optional_keywords() + (_PRINT_FUNCTIONS if self._statement == "PRINT" else ()),
            runs_together=self.runs_together,
            comparing=self._comparing,
            names=self._names,
        )
        length = splitting.operand_length(word, around)
        if self._at_target() or start > self._position:
            return length
        return unreserved.before_inner_operator(word, length, around.rest, self._is_variable)

    def _take_keyword(self, spelling: str) -> None:
        start, end = self._position, self._position + len(spelling)
        keyword = self._take(TokenKind.KEYWORD, end)
        touches = self._plain[end : end + 1].isalnum() or self._plain[start - 1 : start].isalpha()
        self.runs_together |= touches and spelling.isalpha() and keyword != "REM"
        self._comparing = False
        if keyword in _OPERATOR_WORDS or (keyword == "STEP" and self._statement in _TAKE_POINTS):
            return
        ends_heading = _BEFORE_STATEMENT.match(self._plain, start) or (self._statement, keyword) == (
            "ON",
            "ERROR",
        )
        self._statement = "" if ends_heading else "PRINT" if keyword == "LPRINT" else keyword
        self._wants_variable = keyword in ("LET", "FOR", "DEF", "LSET", "RSET")
        self._after_if |= keyword == "IF"
        if keyword == "REM" and self._text[end:].strip():
            self._position = self._end_of(SPACE)
            self._take(TokenKind.REMARK, len(self._text), verbatim=True)

    def _take(self, kind: TokenKind, end: int, verbatim: bool = False) -> str:
        if verbatim:
            text = self._text[self._position : end]
        else:
            text = "".join(self._plain[self._position : end].split())
            text = SPELLINGS.get(text, text)
        self._tokens.append(Token(kind, text, self._position, end))
        self._position = end
        return text

    def _end_of(self, pattern: re.Pattern[str]) -> int:
        match = pattern.match(self._plain, self._position)
        return match.end() if match else self._position
