"""Undoes what word processors, web pages and other notations do to a grammar's quotes and spaces."""

import re
import unicodedata

_DOUBLE, _SINGLE = '"“”„‟«»＂「」', "'‘’‚`"
_APOSTROPHE = rf"(?<=\w)[{_SINGLE}](?=\w)"
# No possessive quantifier: Python 3.11.2 matches one wrongly around a lookahead.
_PIECE = re.compile(
    rf"""(?P<kept> //.* | \#.* | /(?:\\.|[^/\\\n])+/ )
    | [{_DOUBLE}] (?P<double> (?:\\.|[^{_DOUBLE}\\\n])* ) [{_DOUBLE}]
    | [{_SINGLE}] (?P<single> (?:[^{_DOUBLE}{_SINGLE}\n]|{_APOSTROPHE})* ) (?!{_APOSTROPHE}) [{_SINGLE}]
    | [^\0-\x7f]""",
    re.VERBOSE,
)


def straightened(text: str) -> str:
    """The text with straight double quotes, plain spaces and ASCII signs. Lines stay where they are."""
    return _PIECE.sub(_plain, text)


def _plain(piece: re.Match[str]) -> str:
    if piece.lastgroup == "kept":
        return piece[0]
    if piece.lastgroup:
        return f'"{piece[piece.lastgroup]}"'
    is_invisible = unicodedata.category(piece[0]) == "Cf"
    return "" if is_invisible else unicodedata.normalize("NFKC", piece[0])


def why_unexpected(character: str) -> str:
    if character in _DOUBLE + _SINGLE:
        return f"the quote {character} is not closed on its line"
    if character.isalpha():
        return f"unexpected {character!r}: spoken words go in quotes, and names use only a to z, digits and _"
    return f"unexpected {character!r} ({unicodedata.name(character, 'a control character').lower()})"
