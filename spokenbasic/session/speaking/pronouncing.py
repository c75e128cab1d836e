"""BASIC as words for a synthetic voice, so that a listener can tell exactly what is written."""

import re
from collections.abc import Sequence

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.editor.differences import Span
from spokenbasic.lexicon.letters import RADIO_ALPHABET

_WORDS = {
    "GOTO": "go to", "GOSUB": "go sub", "ELSEIF": "else if", "REM": "remark", "'": "remark",
    "CLS": "clear screen", "DEF": "define", "CONST": "constant", "REDIM": "re dim", "CONT": "continue",
    "WEND": "end while", "LPRINT": "L print", "XOR": "exclusive or", "ABS": "absolute value",
    "SQR": "square root", "SIN": "sine", "COS": "cosine", "TAN": "tangent", "ATN": "arc tangent",
    "EXP": "exponential", "SGN": "signum", "RND": "random", "LEN": "length", "ASC": "ascii", "VAL": "value",
    "SPC": "spaces", "INSTR": "in string", "CINT": "C int", "CHR$": "character", "STR$": "number string",
    "UCASE$": "upper case", "LCASE$": "lower case", "LTRIM$": "left trim", "RTRIM$": "right trim",
    "INKEY$": "in key", "LBOUND": "lower bound", "UBOUND": "upper bound", "EOF": "end of file",
    "LOF": "length of file", "FREEFILE": "free file", "CSRLIN": "cursor line", "READ": "reed",
}  # fmt: skip
_MARKS = {
    ",": "comma", ";": "semicolon", ":": "colon", "(": "open paren", ")": "close paren", "$": "dollar",
    "%": "percent", "#": "hash", "!": "exclamation mark", "&": "ampersand", "?": "question mark",
    ".": "dot", "_": "underscore", "=": "equals", "+": "plus", "-": "dash", "*": "star", "/": "slash",
    "\\": "backslash", "^": "caret", "<": "less than", ">": "greater than", '"': "quote", " ": "space",
    "[": "open bracket", "]": "close bracket", "{": "open brace", "}": "close brace", "@": "at sign",
    "|": "bar", "~": "tilde", "'": "apostrophe", "`": "backtick",
}  # fmt: skip
_OPERATORS = _MARKS | {
    "-": "minus", "*": "times", "/": "divided by", "^": "to the power", "<>": "not equal to",
    "<=": "less than or equal to", ">=": "greater than or equal to",
}  # fmt: skip
_LETTER_A = "eigh"  # a voice takes "A" for the article
_PROSE = (TokenKind.STRING, TokenKind.REMARK, TokenKind.DATUM)
_PARTS_OF_PROSE = re.compile(r"\d+|[^\W\d_]+(?:'[^\W\d_]+)?|^ +| +$| {2,}|([^\w\s]|_)\1*")
_PARTS_OF_A_NAME = re.compile(r"[A-Z]+|\d+|\S")
_VOWEL = re.compile("[AEIOUY]")
_RUN_OF_MARKS = re.compile(r"([^\w\s.]|_)\1{2,}")
_CAPITALS = re.compile(r"\b[A-Z]{2,}\b")
_BARE_POINT = re.compile(r"(?<![\w.])\.(?=\d)")
_WITH_A_LINE = re.compile(r"(.*?(?::| in place of)) (\d+ +[A-Z].*?)\??")
_SHORT_NAME = 2


def code_aloud(text: str, doubted: Sequence[Span] = ()) -> str:
    """What lies in the doubted spans is spelled as well, since it may sound just like what was meant."""
    said = " ".join(filter(None, (_token(token, doubted) for token in tokenize(text))))
    return said.replace(",,", ",").rstrip(",")


def message_aloud(text: str) -> str:
    """It may end with a line of the program."""
    prose, line = found.groups() if (found := _WITH_A_LINE.fullmatch(text)) else (text, "")
    return f"{prose_aloud(prose)} {code_aloud(line)}".strip()


def value_aloud(text: str) -> str:
    return code_aloud(text) if text.startswith(('"', "(", "{")) else prose_aloud(text)


def prose_aloud(text: str) -> str:
    """A message, or what a program prints. A voice would spell out IT and US, and skip a row of stars."""
    text = _RUN_OF_MARKS.sub(lambda run: f" {len(run[0])} {_MARKS.get(run[1], run[1])} ", text)
    return " ".join(_BARE_POINT.sub("0.", _CAPITALS.sub(lambda word: word[0].lower(), text)).split())


def _token(token: Token, doubted: Sequence[Span]) -> str:
    text, is_doubted = token.text, _overlaps(doubted, token.start, token.end)
    if text == '""':
        return "empty string"
    if token.kind in _PROSE and len(letter := text.strip('"')) == 1 and letter.isalpha():
        return f"the letter {_part_of_a_name(letter.upper(), is_doubted)}" + " in quotes" * (letter != text)
    if token.kind in _PROSE:
        is_string = token.kind is TokenKind.STRING
        start = token.start + is_string
        parts = _PARTS_OF_PROSE.finditer(text[1:].removesuffix('"') if is_string else text.strip())
        said = [
            _part(each[0], _overlaps(doubted, start + each.start(), start + each.end())) for each in parts
        ]
        return f"quote, {' '.join(said)}, end quote," if is_string else " ".join(said)
    if token.kind in (TokenKind.NUMBER, TokenKind.LINE_NUMBER):
        said_number = _BARE_POINT.sub("point ", text) if text.replace(".", "").isdigit() else _letters(text)
        return (_part(text, is_doubted) if text.isdigit() else said_number) + "," * (token.start == 0)
    if text in _WORDS or text in _OPERATORS:
        return _WORDS.get(text) or _OPERATORS[text]
    is_a_name = token.kind in (TokenKind.NAME, TokenKind.USER_FUNCTION)
    return " ".join(
        _part_of_a_name(each, is_doubted and is_a_name) for each in _PARTS_OF_A_NAME.findall(text)
    )


def _part_of_a_name(text: str, is_doubted: bool) -> str:
    if not text.isalpha() or (len(text) > 1 and _VOWEL.search(text)):
        return _part(text, is_doubted)
    if is_doubted and len(text) <= _SHORT_NAME:
        return " ".join(
            f"{_letters(letter)} as in {RADIO_ALPHABET.get(letter.lower(), letter)}," for letter in text
        )
    return _letters(text)


def _part(text: str, is_doubted: bool) -> str:
    """A word, a number, or a run of one mark."""
    if not text[0].isalnum():
        return f"{len(text)} " * (len(text) > 1) + _MARKS.get(text[0], text[0])
    return text.lower() + f", spelled {_letters(text)}," * (is_doubted and len(text) > 1)


def _letters(text: str) -> str:
    return " ".join(_LETTER_A if char == "A" else _MARKS.get(char, char) for char in text.upper())


def _overlaps(spans: Sequence[Span], start: int, end: int) -> bool:
    return any(first < end and start < last for first, last in spans)
