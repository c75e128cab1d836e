"""What an edit makes of a line's text, with the spaces and the case that a person would have typed."""

import re
from collections.abc import Set

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.editor.letter_case import PROSE, fitted
from spokenbasic.editor.pieces import Occurrence, find_occurrences, preferred_first, splits_a_number
from spokenbasic.intents.steering import Append, Change, Insert, Piece, PieceEdit, Remove

_MARK_BEFORE_A_WORD = re.compile(r"(?<=[,;:!?.])(?=[^\W\d])")
_ONLY_IN_PROSE = re.compile(r"[!?.' ]+")
_ITEM = r'(?:-?\.?\w[^,:"]*|"[^"]*")'
_ITEMS = re.compile(rf"{_ITEM}(?:, ?{_ITEM})*")
_PLAIN_WORDS = re.compile(r"(?!(?:THEN|ELSE|GOTO|AND|OR) )[\w']+( [\w']+)+", re.IGNORECASE)
_CLOSING_MARKS = tuple(",;:!?.")
_SPOKEN_APART = {"GOTO": "GO TO", "GOSUB": "GO SUB"}


def settled(edit: PieceEdit, line: str) -> PieceEdit:
    """In CHANGE 1 TO 5 TO 2 TO 9, the old piece is the longest that the line has."""
    if isinstance(edit, Change):
        for old, new in reversed(edit.other_splits):
            if find_occurrences(line, old):
                return Change(old, new, edit.line, edit.everywhere)
    return edit


def outcomes(edit: PieceEdit, line: str, spoken: bool, names: Set[str]) -> list[str]:
    """The line after the edit, for each place that it can mean, the likeliest first. Some may be no BASIC."""
    if isinstance(edit, Append):
        return _appended(line, edit.new, spoken, names)
    places = preferred_first(line, edit.old, spoken)
    if isinstance(edit, Remove):
        return [removed(line, place) for place in places]
    caseless = spoken or (not edit.new.has_quotes and _in_one_case(edit.old.text, edit.new.text))
    if isinstance(edit, Insert):
        return [inserted(line, place, edit.after, edit.new, spoken, caseless) for place in places]
    if edit.new.text.isalpha() and len(tokenize(edit.new.text)) > 1:
        # As code, PRINTS would pass for PRINT S.
        places.sort(key=lambda place: not place.in_prose)
    return [replaced(line, place, edit.new, spoken, caseless) for place in places]


def changed_throughout(line: str, edit: Change, spoken: bool) -> str:
    """The line with every such piece of its code replaced, or of its prose if the code has none."""
    found = find_occurrences(line, edit.old)
    places = [place for place in found if place.start and not splits_a_number(line, place.start, place.end)]
    caseless = spoken or (not edit.new.has_quotes and _in_one_case(edit.old.text, edit.new.text))
    limit = len(line)
    for place in sorted(places, key=lambda place: -place.start):
        if place.end <= limit and place.in_prose == places[0].in_prose:
            line, limit = replaced(line, place, edit.new, spoken, caseless), place.start
    return line


def replaced(line: str, place: Occurrence, new: Piece, spoken: bool, caseless: bool) -> str:
    """The line with `new` at the place. `caseless` says that its case means nothing, as in speech."""
    before, after = line[: place.start], line[place.end :]
    if place.in_prose:
        text = _as_prose(new, spoken)
        follows_a_mark = place.start == place.end and before.endswith(_CLOSING_MARKS) and text[:1].isalpha()
        precedes_a_word = text.endswith(_CLOSING_MARKS) and after[:1].isalpha()
        text = (_gap(before, text) or " " * follows_a_mark) + text
        text += _gap(text or before, after) or " " * precedes_a_word
        # Nobody says that the space before a word is to go when a comma takes its place.
        if spoken and text.startswith(_CLOSING_MARKS) and line[place.start : place.end][:1].isalpha():
            before = re.sub(r"(?<=\w) $", "", before)
    else:
        text = _spaced(
            before, _as_code(line, place, new, spoken), after, is_insertion=place.start == place.end
        )
    return before + fitted(line, place.start, place.end, text, caseless) + after


def removed(line: str, place: Occurrence) -> str:
    quoted = Occurrence(place.start - 1, place.end + 1, False)
    place = quoted if line[quoted.start] == '"' and is_an_item_of_data(line, quoted) else place
    before, after = line[: place.start], line[place.end :]
    mark_before, mark_after = before.rstrip()[-1:], after.lstrip()[:1]
    without_mark_before = before.rstrip()[:-1].rstrip() + after
    without_mark_after = before + after.lstrip()[1:].lstrip()
    if is_an_item_of_data(line, place) and "," in (mark_before, mark_after):
        return without_mark_after if mark_after == "," else without_mark_before
    if not place.in_prose:
        if mark_before == ":" and (not after or mark_after == ":"):
            return without_mark_before
        if before.strip().isdigit() and mark_after == ":":
            return without_mark_after
        if before.endswith(" ") and (not after or after[0] in " :"):
            before = before.rstrip(" ")
        return before + _gap(before, after) + after
    if line[place.start : place.end].isspace():
        return before + after
    if before.endswith(" ") and not after[:1].isalnum():
        return before[:-1] + after
    return before + after.removeprefix(" ") if before.endswith('"') else before + _gap(before, after) + after


def is_an_item_of_data(line: str, place: Occurrence) -> bool:
    """Or several, with the commas between them."""
    statement, starts, ends = "", set(), set()
    for token in tokenize(line):
        if token.kind is TokenKind.KEYWORD or token.text == ":":
            statement = token.text
        elif statement == "DATA" and token.kind in PROSE:
            starts.add(token.start)
            ends.add(token.end)
    return place.start in starts and place.end in ends


def inserted(line: str, place: Occurrence, after: bool, new: Piece, spoken: bool, caseless: bool) -> str:
    point, in_prose = place.end if after else place.start, place.in_prose
    if is_an_item_of_data(line, place) and _ITEMS.fullmatch(new.text):
        new = Piece(f",{new.text}" if after else f"{new.text},")
    tokens = tokenize(line)
    if not in_prose and after and any(token.end == point and _stands_apart(token) for token in tokens):
        point = len(line) - len(line[point:].lstrip(" "))
    elif (
        not in_prose and not after and any(token.start == point and _stands_apart(token) for token in tokens)
    ):
        point = len(line[:point].rstrip(" "))
    return replaced(line, Occurrence(point, point, in_prose), new, spoken, caseless)


def _appended(line: str, new: Piece, spoken: bool, names: Set[str]) -> list[str]:
    """At the end of the line, and at the end of the string that it ends with: whichever is likelier first."""
    last, end = tokenize(line)[-1], len(line)
    if last.kind is TokenKind.REMARK or last.text == "REM":
        return [replaced(line, Occurrence(end, end, True), new, spoken, spoken)]
    if is_an_item_of_data(line, item := Occurrence(last.start, last.end, False)):
        within = [Occurrence(end - 1, end - 1, True)] if line.endswith('"') else []
        longer = (replaced(line, place, new, spoken, spoken) for place in within)
        return [inserted(line, item, True, new, spoken, spoken), *longer]
    in_code = replaced(line, Occurrence(end, end, False), new, spoken, spoken)
    if last.kind is not TokenKind.STRING or not line.endswith('"'):
        return [in_code]
    in_string = replaced(line, Occurrence(end - 1, end - 1, True), new, spoken, spoken)
    added = tokenize(f"PRINT {new.text}")[1:]
    is_word = any(
        each.kind is TokenKind.STRING or (each.kind is TokenKind.NAME and each.text not in names)
        for each in (added if _PLAIN_WORDS.fullmatch(new.text) else added[:1])
    )
    return [in_string, in_code] if is_word or _ONLY_IN_PROSE.fullmatch(new.text) else [in_code, in_string]


def _as_prose(new: Piece, spoken: bool) -> str:
    if not spoken or new.has_quotes:
        return new.words
    return " ".join(
        _SPOKEN_APART.get(word, word) for word in _MARK_BEFORE_A_WORD.sub(" ", new.text).split(" ")
    )


def _as_code(line: str, place: Occurrence, new: Piece, spoken: bool) -> str:
    """Plain words that are said in the place of a string are a string."""
    is_string = any(
        each.kind is TokenKind.STRING and each[2:] == (place.start, place.end) for each in tokenize(line)
    )
    words = new.text.split()
    return (
        f'"{new.text}"'
        if spoken and is_string and len(words) > 1 and all(map(str.isalpha, words))
        else new.text
    )


def _spaced(before: str, text: str, after: str, is_insertion: bool) -> str:
    """With a space beside each keyword that the edit brings, or that an insertion touches."""
    left, right = _gap(before, text), _gap(text or before, after)
    start, end = len(before + left), len(before + left + text)
    for token in filter(_stands_apart, tokenize(before + left + text + right + after)):
        touches_left = token.start == start or (is_insertion and token.end == len(before))
        touches_right = token.end == end or (is_insertion and token.start == end)
        if touches_left and before[-1:] not in " :(" and text[:1] not in " :":
            left = " "
        if touches_right and after[:1] not in " :" and text[-1:] not in " :":
            right = " "
    return left + text + right


def _stands_apart(token: Token) -> bool:
    is_word = token.kind not in PROSE and token.text.isalpha()
    return token.start == 0 or (is_word and token.kind in (TokenKind.KEYWORD, TokenKind.OPERATOR))


def _in_one_case(one: str, other: str) -> bool:
    """Whether both were typed all in capitals or all without, as by someone who pays case no mind."""
    return (one.isupper() and other.isupper()) or (one.islower() and other.islower())


def _gap(left: str, right: str) -> str:
    """A space, if two words would otherwise run together."""
    return " " if left[-1:].isalnum() and right[:1].isalnum() else ""
