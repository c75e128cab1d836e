"""Semantic analysis of one row of a program without line numbers."""

from functools import lru_cache

from spokenbasic.basic import Declared, TokenKind, outline, tokenize_row
from spokenbasic.intents.instructions import line_number, without_number
from spokenbasic.language.facts import LineFacts, facts_in

_BROUGHT_IN = (Declared.SUB, Declared.FUNCTION, Declared.TYPE, Declared.FIELD)


@lru_cache(maxsize=16384)
def facts_of_row(line: str) -> LineFacts:
    """It may begin with its count. A record counts as a variable, and what is declared counts as set."""
    text = without_number(line).removeprefix("TRY ")
    tokens, shape = tokenize_row(text), outline(text)
    parts = [part for token in tokens if token.kind is TokenKind.NAME for part in token.text.split(".")[1:]]
    parts += [after.text for dot, after in zip(tokens, tokens[1:], strict=False) if dot.text == "."]
    facts = facts_in(
        [
            token._replace(text=token.text.partition(".")[0]) if token.kind is TokenKind.NAME else token
            for token in tokens
            if token.kind is not TokenKind.LINE_NUMBER
        ]
    )
    facts.number = line_number(line)
    labels = [token.text for token in tokens if token.kind is TokenKind.LABEL]
    facts.mentioned += parts + labels
    facts.called |= {*parts, *labels, *shape.calls}
    for each in shape.declares:
        if each.kind in _BROUGHT_IN or not each.is_array:
            facts.ranks.pop(each.name, None)
        (facts.filled if each.is_array else facts.assigned).add(each.name)
    for name in shape.calls:
        facts.ranks.pop(name, None)
        facts.assigned.discard(name)
    if tokens and tokens[0].text == "GET":
        facts.assigned.update(facts.mentioned[-1:])
    return facts
