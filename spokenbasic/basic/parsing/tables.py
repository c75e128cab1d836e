"""The LALR tables of basic.lark. Lark makes them, and they are kept, since it is slow to load."""

import marshal
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spokenbasic.resources import cache_folder

END = "$END"
_CHECKSUM_BYTES = 4

# Its nonterminal; its length; the name of its node, or "" if its children join those of the rule above;
# the places of the children that are kept, each with whether it is such a list; and whether one child alone
# stands for the rule.
Rule = tuple[str, int, str, tuple[tuple[int, bool], ...], bool]


class Tables(NamedTuple):
    actions: dict[int, dict[str, int]]
    """For each state and symbol: the next state, or the complement (~) of the rule to reduce by."""
    rules: list[Rule]
    first: int
    last: int


@cache
def tables() -> Tables:
    grammar = Path(__file__).with_name("basic.lark").read_bytes()
    path = cache_folder() / f"basic-tables-{zlib.crc32(grammar):08x}"
    with suppress(OSError):
        kept = path.read_bytes()
        if kept[:_CHECKSUM_BYTES] == _checksum(kept[_CHECKSUM_BYTES:]):
            return Tables(*marshal.loads(kept[_CHECKSUM_BYTES:]))
    made = _made_by_lark(grammar.decode())
    data = marshal.dumps(tuple(made))
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_checksum(data) + data)
    return made


def _checksum(data: bytes) -> bytes:
    """Tables that are another Python's, damaged or half written do not match it."""
    return zlib.crc32(data, marshal.version).to_bytes(_CHECKSUM_BYTES)


def _made_by_lark(grammar: str) -> Tables:
    import lark

    parser = lark.Lark(grammar, start="line", parser="lalr", lexer="basic")
    table = parser.parse_interactive().parser_state.parse_conf.parse_table
    numbers = {rule: number for number, rule in enumerate(parser.rules)}
    actions = {
        state: {str(symbol): to if isinstance(to, int) else ~numbers[to] for symbol, (_, to) in row.items()}
        for state, row in table.states.items()
    }
    rules: list[Rule] = []
    for rule in parser.rules:
        origin, symbols = str(rule.origin.name), enumerate(rule.expansion)
        is_hidden = [(place, each.is_term, each.name.startswith("_")) for place, each in symbols]
        kept = tuple(
            (place, hidden) for place, is_terminal, hidden in is_hidden if not (is_terminal and hidden)
        )
        name = str(rule.alias or ("" if origin.startswith("_") else origin))
        rules.append((origin, len(rule.expansion), name, kept, bool(rule.options.expand1) and not rule.alias))
    return Tables(actions, rules, table.start_states["line"], table.end_states["line"])
