"""The lines that are left when a part gives way to another."""

import re
from collections.abc import Callable, Iterator
from itertools import product

from spokenbasic.basic import TokenKind, tokenize
from spokenbasic.editor import splicing
from spokenbasic.language.steering import Piece
from spokenbasic.session.dialogue.guessing.likeness import places_like_code, places_like_text, unlikeness
from spokenbasic.session.dialogue.guessing.requests import Request
from spokenbasic.session.dialogue.guessing.targets import ANY_PART, Costed, Target, Targets, whole_texts
from spokenbasic.session.dialogue.guessing.values import Value
from spokenbasic.session.dialogue.guessing.wordings import Act

_UNKNOWN_PART = 1.5
_WHOLE_PART = 2.0
_UNLIKE = 0.4
_LOSES_ITS_DOLLAR = 0.1
_SOME_PART = re.compile(r"(?:the|that|this) \w+(?: \w+)?")
_OF_A_SUM = re.compile(r"[\d+*/(-]")
_REWRITTEN: dict[Act, Callable[[str], str]] = {
    Act.BRACKET: "({})".format,
    Act.QUOTE: '"{}"'.format,
    Act.NEGATE: "-{}".format,
    Act.MAKE_A_STRING: "{}$".format,
    Act.JOIN: lambda text: text.replace(" ", ""),
}
_USUAL_PARTS = {Act.NEGATE: "number", Act.MAKE_A_STRING: "variable", Act.QUOTE: "variable"}
_ARTICLES = ("THE ", "A ", "AN ")
_LOSES_ITS_ARTICLE = 1.0


def replacements(targets: Targets, request: Request) -> Costed:
    named = targets.pointed_to(request.old) if request.old else []
    for target in named:
        was = targets.text_at(target.place)
        for value in targets.values_at(target.place, request.new):
            cost = target.cost + value.cost + _UNLIKE * _change_of_kind(was, value.text)
            cost += _LOSES_ITS_ARTICLE * (was.startswith(_ARTICLES) and not value.text.startswith(_ARTICLES))
            yield _with(targets.line, target, value.text), cost
            if was.endswith("$"):
                yield _with(targets.line, target, f"{value.text}$"), cost - _LOSES_ITS_DOLLAR
    # "The year" and "the rate" name a part by what it is for, which the line does not show.
    is_any = ANY_PART.fullmatch(request.old)
    if is_any or named or _SOME_PART.fullmatch(request.old):
        for target, value in _like_the_new(targets, request):
            extra = -_UNLIKE if _says_more_again(target, named) else 0.0 if is_any else _UNKNOWN_PART
            yield _with(targets.line, target, value.text), extra + value.cost + target.cost


def rewritings(targets: Targets, request: Request) -> Costed:
    is_any = ANY_PART.fullmatch(request.old)
    for target in targets.pointed_to(_USUAL_PARTS.get(request.act, "") if is_any else request.old):
        yield _with(targets.line, target, _REWRITTEN[request.act](targets.text_at(target.place))), target.cost


def calls(targets: Targets, request: Request) -> Costed:
    for target, value in product(targets.pointed_to(request.old), targets.values.as_code(request.new)):
        call = f"{value.text}({targets.text_at(target.place)})"
        if tokenize(call)[0].kind is TokenKind.FUNCTION:
            yield _with(targets.line, target, call), target.cost + value.cost


def exchanges(targets: Targets, request: Request) -> Costed:
    line = targets.line
    for pair in product(targets.pointed_to(request.old), targets.pointed_to(request.other)):
        left, right = sorted((target.place for target in pair), key=lambda place: place.start)
        if left.end <= right.start:
            between = targets.text_at(right) + line[left.end : right.start] + targets.text_at(left)
            yield line[: left.start] + between + line[right.end :], sum(target.cost for target in pair)


def _like_the_new(targets: Targets, request: Request) -> Iterator[tuple[Target, Value]]:
    """Of places that are as good as each other, the last in the line comes first."""
    line = targets.line
    texts = [Target((text,), _WHOLE_PART) for text in whole_texts(line)[::-1] if request.act is Act.REWORD]
    for value in targets.values.as_text(request.new):
        yield from product([*places_like_text(line, value.text), *texts], [value])
    sums = [Target(each.places, _WHOLE_PART) for each in targets.pointed_to("formula")]
    for value in targets.values.as_code(request.new):
        if not value.is_odd:
            like = [*places_like_code(line, value.text)][::-1]
            is_a_sum = _OF_A_SUM.search(value.text) and "=" not in value.text
            yield from product(like + sums if is_a_sum else like, [value])


def _says_more_again(target: Target, named: list[Target]) -> bool:
    """As "sixty days instead of thirty" does."""
    wide = target.place
    places = (each.place for each in named if each.place != wide)
    return target.cost < 1 and any(wide.start <= each.start and each.end <= wide.end for each in places)


def _with(line: str, target: Target, text: str) -> str:
    for place in reversed(target.places):
        line = splicing.replaced(line, place, Piece(text), spoken=True, caseless=True)
    return line


def _change_of_kind(old: str, new: str) -> float:
    kinds = {(text[:1].isalpha(), text[-1:].isdigit()) for text in (old, new)}
    return len(kinds) - 1 + unlikeness(old, new) / 2
