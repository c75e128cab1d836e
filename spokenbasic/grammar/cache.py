"""Keeps the shipped grammars compiled between runs, since compiling one is a quarter of start-up."""

import json
import zlib
from contextlib import suppress
from pathlib import Path

from spokenbasic.grammar.files import grammar_text
from spokenbasic.grammar.network import Network, State, WordArc
from spokenbasic.resources import cache_folder

FORMAT_VERSION = 1
"""Raise it when the same file would compile to another network."""


def cached_network(path: Path, starts: tuple[str, ...]) -> Network:
    """An edited grammar, or a damaged or unwritable cache, costs only the time to compile."""
    folder = cache_folder()
    kept = folder / f"{path.stem}-network-{FORMAT_VERSION}.json.z"
    key = [zlib.crc32(grammar_text(path).encode()), *starts]
    with suppress(OSError, ValueError, TypeError, zlib.error):
        # zlib's checksum catches damage that would still be valid JSON.
        kept_key, states, entries, costs, word_lines, writes_text = json.loads(
            zlib.decompress(kept.read_bytes())
        )
        if kept_key == key:
            return Network(
                path, tuple(_state(*row) for row in states), starts, entries, costs, word_lines, writes_text
            )

    from spokenbasic.grammar.compiler import compile_grammar

    network = compile_grammar(path, starts)
    rows = [
        (
            [(arc.word, arc.written, arc.target) for arc in state.words],
            state.calls,
            state.writes,
            state.final,
            state.rule,
        )
        for state in network.states
    ]
    record = [key, rows, network.entries, network.costs, network.word_lines, network.writes_text]
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(zlib.compress(json.dumps(record).encode()))
    return network


def _state(words: list, calls: list, writes: list, final: bool, rule: str) -> State:
    return State(
        tuple(WordArc(*arc) for arc in words),
        tuple(map(tuple, calls)),
        tuple(map(tuple, writes)),
        final,
        rule,
    )
