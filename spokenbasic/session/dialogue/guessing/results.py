"""The lines that some words could ask for, the likeliest first."""

import re
from collections.abc import Callable, Iterable
from functools import cache

from spokenbasic.language.instructions import line_number
from spokenbasic.session.dialogue.guessing import inserting, removing, replacing, respelling
from spokenbasic.session.dialogue.guessing.requests import Request, requests_in
from spokenbasic.session.dialogue.guessing.targets import Costed, Targets
from spokenbasic.session.dialogue.guessing.values import Values
from spokenbasic.session.dialogue.guessing.wordings import Act

_RESULTS: dict[Act, Callable[[Targets, Request], Costed]] = {
    Act.REPLACE: replacing.replacements,
    Act.REWORD: replacing.replacements,
    Act.BRACKET: replacing.rewritings,
    Act.QUOTE: replacing.rewritings,
    Act.NEGATE: replacing.rewritings,
    Act.MAKE_A_STRING: replacing.rewritings,
    Act.JOIN: replacing.rewritings,
    Act.ADD_LETTER: respelling.respellings,
    Act.DROP_LETTER: respelling.respellings,
    Act.COMMENT_OUT: inserting.remark_in_front,
    Act.CALL: replacing.calls,
    Act.EXCHANGE: replacing.exchanges,
    Act.REMOVE: removing.removals,
    Act.PUT_AFTER: inserting.beside,
    Act.PUT_BEFORE: inserting.beside,
    Act.PUT_BETWEEN: inserting.between,
    Act.APPEND: inserting.at_the_end,
    Act.APPEND_TO_TEXT: inserting.at_the_end,
    Act.PREPEND: inserting.at_the_start,
}
_BETWEEN_EDITS = re.compile(r" and (?:then |also )?")
_A_SECOND_EDIT = 0.3


def guesses(words: str, values: Values, line_of: Callable[[int | None], str | None]) -> list[str]:
    """Some may be no BASIC. `line_of` gives the line with a number, or with None the current one."""
    targets_in = cache(lambda line: Targets(line, values))

    def results(request: Request, line: str | None = None) -> Costed:
        number = values.line_number(request.line) if request.line else None
        if (number or not request.line) and (line := line or line_of(number)):
            for result, cost in _RESULTS[request.act](targets_in(line), request):
                if result != line and line_number(result) == line_number(line):
                    yield result, cost + request.cost

    def best_of(clause: str, line: str | None = None) -> list[tuple[str, float]]:
        """Half of an utterance is taken for an edit only if it points to a part of the line."""
        requests = (each for each in requests_in(clause) if each.old and not (line and each.line))
        return _ranked(found for each in requests for found in results(each, line))[:1]

    found = [each for request in dict.fromkeys(requests_in(words)) for each in results(request)]
    for joint in _BETWEEN_EDITS.finditer(words):
        for first, spent in best_of(words[: joint.start()]):
            both = best_of(words[joint.end() :], first)
            found += [(result, spent + cost + _A_SECOND_EDIT) for result, cost in both]
    return [*dict.fromkeys(result for result, _ in _ranked(found))]


def _ranked(found: Iterable[tuple[str, float]]) -> list[tuple[str, float]]:
    return sorted(found, key=lambda each: round(each[1], 3))
