"""Has Lark load a grammar, unless a few lines of terminals that name each other stand for a vast text."""

from typing import Any

from lark import Tree
from lark import load_grammar as lark_loader
from lark.exceptions import GrammarError as LarkGrammarError

MAX_WORDS = 250_000
"""In all the rules together, with every terminal, template and count written out."""
PAST_THE_LIMIT = f"takes the grammar past the limit of {MAX_WORDS:,} words when it is written out"


def load_grammar(text: str, name: str) -> lark_loader.Grammar:
    link = lark_loader.resolve_term_references

    def measure_and_link(terminals: dict[str, Any]) -> None:
        _check_sizes(terminals)
        link(terminals)

    # Linking takes as long as writing out would, and Lark has no hook before it, here or in an import.
    lark_loader.resolve_term_references = measure_and_link  # type: ignore[assignment]
    try:
        return lark_loader.load_grammar(text, name, [], False)[0]
    finally:
        lark_loader.resolve_term_references = link


def _check_sizes(terminals: dict[str, Any]) -> None:
    sizes: dict[int, int] = {}

    def size(node: Any) -> int:
        tree = node if isinstance(node, Tree) else terminals.get(getattr(node, "name", ""))
        if tree is None:
            return 1
        if id(tree) not in sizes:
            sizes[id(tree)] = 1  # for a terminal that names itself, which Lark reports
            sizes[id(tree)] = sum(map(size, tree.children)) or 1
        return sizes[id(tree)]

    total = 0
    for name, tree in terminals.items():
        if (total := total + size(tree)) > MAX_WORDS:
            raise LarkGrammarError(f"the terminal '{name}' {PAST_THE_LIMIT}")
