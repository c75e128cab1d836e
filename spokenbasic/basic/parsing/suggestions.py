"""What a writer most likely meant by a word or sign that this BASIC does not have."""

from collections.abc import Iterable

from spokenbasic.basic.parsing.words import ALL_FUNCTIONS

FOREIGN_SIGNS = {
    "%": "; a remainder is written with MOD",
    "!": '; "not equal" is written <>',
    "&": "; + joins strings, AND joins conditions, and long integers need QBasic",
    ".": "; a name may hold _ but no full stop",
    "|": "; write OR",
    "[": "; subscripts stand in round brackets",
}

# Their names in other languages and in school books.
_FUNCTIONS = {
    "SQR": "SQRT ROOT", "LOG": "LN", "LOG(X)/LOG(10)": "LOG10 LG", "LOG(X)/LOG(2)": "LOG2",
    "ATN": "ATAN ARCTAN", "ATN(X/SQR(1-X*X))": "ASIN ASN ARCSIN", "PI/2-ATN(X/SQR(1-X*X))": "ACOS ACS ARCCOS",
    "SGN": "SIGN", "INT": "FLOOR", "-INT(-X)": "CEIL CEILING", "FIX": "TRUNC", "CINT": "ROUND",
    "X^Y": "POW POWER", "X MOD Y": "MOD", "RND": "RAND RANDOM RANDINT", "LEN": "LENGTH STRLEN",
    "ASC": "ORD CODE", "CHR$": "CHAR CHAR$", "INSTR": "FIND INDEX", "MID$": "SUBSTR SUBSTR$ SEG$",
    "UCASE$": "UPPER UPPER$", "LCASE$": "LOWER LOWER$",
    "an IF that compares them": "MAX MIN",
}  # fmt: skip
_VALUES = {
    "-1": "TRUE", "0": "FALSE", "\\": "DIV", "MOD": "MODULO", "RND": "RAND RANDOM", "TIMER": "TI",
    "TIME$": "TI$", "INKEY$": "GET$ KEY$", "ON ERROR GOTO": "ERROR", "PRINT, without LN": "LN",
}  # fmt: skip
_FUNCTION_MEANINGS, VALUE_MEANINGS = (
    {word: meaning for meaning, words in table.items() for word in words.split()}
    for table in (_FUNCTIONS, _VALUES)
)


def likely_function(name: str, arrays: Iterable[str] = ()) -> str:
    """A question such as "did you mean SQR?", or nothing."""
    functions = (each for each, function in ALL_FUNCTIONS.items() if function.parameters)
    return _question(_FUNCTION_MEANINGS.get(name.rstrip("%#")) or _nearest(name, {*functions, *arrays}))


def likely_value(name: str, variables: Iterable[str]) -> str:
    if name in ALL_FUNCTIONS:
        return _question(name + "(…)" * bool(ALL_FUNCTIONS[name].parameters))
    functions = (each for each, function in ALL_FUNCTIONS.items() if not function.required)
    return _question(VALUE_MEANINGS.get(name.rstrip("%#")) or _nearest(name, {*functions, *variables}))


def stem(name: str) -> str:
    return name.rstrip("$%!#")


def closest(word: str, known: set[str], cutoff: float) -> str:
    """The other word that is spelled most like this one, or nothing."""
    from difflib import get_close_matches  # slow to load, and seldom needed

    return next(iter(get_close_matches(word, known - {word}, n=1, cutoff=cutoff)), "")


def _nearest(name: str, known: set[str]) -> str:
    with_other_suffix = (each for each in known if each != name and stem(each) == stem(name))
    return min(with_other_suffix, default="") or closest(name, known, cutoff=0.75)


def _question(meaning: str) -> str:
    return f"did you mean {meaning}?" if meaning else ""
