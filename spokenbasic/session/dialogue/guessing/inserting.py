"""The lines that result when something is added, with the sign that joins it on."""

from dataclasses import replace
from itertools import product

from spokenbasic.basic import Token, TokenKind
from spokenbasic.editor import splicing
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.language.steering import Piece
from spokenbasic.session.dialogue.guessing.requests import Request
from spokenbasic.session.dialogue.guessing.targets import ANY_PART, Costed, Target, Targets, whole_texts
from spokenbasic.session.dialogue.guessing.wordings import Act

_JOINTS = {"": 0.0, ",": 0.3, ";": 0.35, ":": 0.4, "+": 0.5}
_WORDS_INTO_CODE = 0.4
_INTO_TEXT = 0.2
_INTO_EARLIER_TEXT = 1.0
_WITHIN = 0.3
_AS_AN_ENDING = -0.1
_WORD_ENDINGS = (" ", "S", "E", "ED", "ING", "'S")
_TOKEN_ENDINGS = ("0", "00", ".", "%")
_WIDEST_GAP = 2  # columns


def beside(targets: Targets, request: Request) -> Costed:
    for target in targets.pointed_to(request.old):
        yield from _insertions(targets, target, request.new, after=request.act is Act.PUT_AFTER)


def between(targets: Targets, request: Request) -> Costed:
    """The two may stand apart, or be the halves of one word or number."""
    line = targets.line
    for left, right in product(targets.pointed_to(request.old), targets.pointed_to(request.other)):
        if 0 <= right.place.start - left.place.end <= _WIDEST_GAP:
            yield from _insertions(targets, replace(left, cost=right.cost), request.new, after=True)
    for head, tail, value in product(*map(targets.values.as_text, (request.old, request.other, request.new))):
        if (at := line.upper().rfind(head.text + tail.text)) > 0:
            point = at + len(head.text)
            yield line[:point] + value.text + line[point:], value.cost + _WITHIN


def at_the_end(targets: Targets, request: Request) -> Costed:
    last = targets.tokens[-1]
    cost = _INTO_TEXT if last.kind in (TokenKind.STRING, TokenKind.REMARK) else _INTO_EARLIER_TEXT
    ends = [Target((text,), cost) for text in whole_texts(targets.line)[-1:]]
    if request.act is Act.APPEND and last.kind is not TokenKind.REMARK:
        ends.append(_at(last, 0.0))
    for target in ends:
        yield from _insertions(targets, target, request.new, after=True)


def at_the_start(targets: Targets, request: Request) -> Costed:
    """Of the line, of what follows its keyword, or of its text."""
    texts = [Target((text,), _INTO_TEXT) for text in whole_texts(targets.line)[:1]]
    for target in (*texts, *map(_at, targets.tokens, (0.0, _WITHIN))):
        yield from _insertions(targets, target, request.new, after=False)


def remark_in_front(targets: Targets, request: Request) -> Costed:
    if ANY_PART.fullmatch(request.old):
        yield from _insertions(targets, _at(targets.tokens[0], 0.0), "rem", after=False)


def _at(token: Token, cost: float) -> Target:
    return Target((Occurrence(token.start, token.end, False),), cost)


def _insertions(targets: Targets, target: Target, new: str, after: bool) -> Costed:
    line, place = targets.line, target.place
    if after and targets.text_at(place) == '"':
        place = replace(place, in_prose=False)
    for value in targets.values_at(place, new):
        cost = target.cost + value.cost
        if after and value.text in (_WORD_ENDINGS if place.in_prose else _TOKEN_ENDINGS):
            yield line[: place.end] + value.text + line[place.end :], cost + _AS_AN_ENDING
        if place.in_prose:
            yield splicing.inserted(line, place, after, Piece(value.text), spoken=True, caseless=True), cost
        elif not value.is_odd:
            cost += _WORDS_INTO_CODE * (value.text[0].isalpha() and value.text != "REM")
            has_lost_its_colon = "colon" in new.split() and ":" not in value.text
            for joint, extra in ({":": 0.0} if has_lost_its_colon else _JOINTS).items():
                piece = Piece(joint + value.text if after else value.text + joint)
                yield splicing.inserted(line, place, after, piece, spoken=True, caseless=True), cost + extra
