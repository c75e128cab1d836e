"""Explains a rejected line that asks for something of another BASIC, since saying it again would not help."""

import re

from spokenbasic.basic import BasicError, check_line
from spokenbasic.lexicon.numerals import NUMBER_WORDS

# Each with a statement that the interpreter refuses. "Put", "get" and "name" are too often only talk.
_STATEMENTS = {
    **{word: word for word in ("poke", "chain", "shell", "case")},
    "do(?: until|$)": "DO",
    "loop (?:until|while)": "LOOP",
    "select case": "SELECT",
    "end if$": "END IF",
    "else if": "ELSEIF",
    "else$": "ELSE",
}
_LINE_NUMBER = rf"(?:\w+ )?(?:line (?:number )?)?(?:(?:{'|'.join(sorted(NUMBER_WORDS))}) (?:and )?)+"
_EARLIER_CODE = "(?:(?:(?!quot|rem).)+ (?:then|else|colon) )?"
_AS_A_NAME = "(?! (?:equals?|is|dollar|string|percent)\\b)"


def why_not_in_this_basic(heard: str) -> str | None:
    """Only in a numbered line: "chain" and "case" alone are mostly talk."""
    for pattern, statement in _STATEMENTS.items():
        if re.match(rf"{_LINE_NUMBER}{_EARLIER_CODE}{pattern}\b{_AS_A_NAME}", heard):
            try:
                check_line(f"10 {statement}")
            except BasicError as error:
                return error.cause
    return None
