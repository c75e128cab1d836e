"""The lines that some words could ask for, the likeliest first."""

from collections.abc import Callable
from functools import cache

from spokenbasic.repl.dialogue.guessing import inserting, removing, replacing, respelling
from spokenbasic.repl.dialogue.guessing.requests import Request, requests_in
from spokenbasic.repl.dialogue.guessing.targets import Costed, Targets
from spokenbasic.repl.dialogue.guessing.values import Values
from spokenbasic.repl.dialogue.guessing.wordings import Act
from spokenbasic.repl.dialogue.instructions import line_number

_RESULTS: dict[Act, Callable[[Targets, Request], Costed]] = {
    Act.REPLACE: replacing.replacements,
    Act.REWORD: replacing.replacements,
    Act.BRACKET: replacing.rewritings,
    Act.QUOTE: replacing.rewritings,
    Act.NEGATE: replacing.rewritings,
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


def guesses(words: str, values: Values, line_of: Callable[[int | None], str | None]) -> list[str]:
    """Some may be no BASIC. `line_of` gives the line with a number, or with None the current one."""
    targets_in = cache(lambda line: Targets(line, values))
    found: list[tuple[str, float]] = []
    for request in dict.fromkeys(requests_in(words)):
        number = values.line_number(request.line) if request.line else None
        if (number or not request.line) and (line := line_of(number)):
            found += [
                (result, cost + request.cost)
                for result, cost in _RESULTS[request.act](targets_in(line), request)
                if result != line and line_number(result) == line_number(line)
            ]
    return [*dict.fromkeys(result for result, _ in sorted(found, key=lambda each: round(each[1], 3)))]
