"""Running the parser's tables over terminals, and the trees that come of it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from spokenbasic.basic.parsing.tables import END, tables

Children = list[Any]


class Terminal(str):
    """A token's text, with the grammar's name for it and its column."""

    __slots__ = ("column", "type")
    column: int
    type: str

    def __new__(cls, type_: str, text: str, column: int) -> "Terminal":
        terminal = super().__new__(cls, text)
        terminal.type, terminal.column = type_, column
        return terminal

    @property
    def value(self) -> str:
        return str(self)


class Tree:
    __slots__ = ("children", "rule")

    def __init__(self, rule: str, children: Children) -> None:
        self.rule, self.children = rule, children

    def walk(self) -> Iterator[Any]:
        """Itself and all below it, from left to right."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            if isinstance(node, Tree):
                pending += reversed(node.children)

    def find(self, rule: str) -> Iterator["Tree"]:
        return (each for each in self.walk() if isinstance(each, Tree) and each.rule == rule)


Build = Callable[[str, Children], Any]


class Unexpected(Exception):
    def __init__(self, index: int) -> None:
        self.index = index


def parse(terminals: Sequence[Terminal], build: Build = Tree) -> Any:
    """What `build` makes of each rule's name and children. Raises Unexpected."""
    actions, rules, first, last = tables()
    states = [first]
    values: Children = []
    for index, terminal in enumerate([*terminals, Terminal(END, "", 0)]):
        while (action := actions[states[-1]].get(terminal.type)) is not None and action < 0:
            origin, length, name, kept, may_vanish = rules[~action]
            start = len(values) - length
            children: Children = []
            for place, is_list in kept:
                children += values[start + place] if is_list else (values[start + place],)
            value = (
                children[0]
                if may_vanish and len(children) == 1
                else build(name, children)
                if name
                else children
            )
            values[start:] = (value,)
            states[start + 1 :] = (actions[states[start]][origin],)
            if states[-1] == last and terminal.type == END:
                return value
        if action is None:
            raise Unexpected(index)
        states.append(action)
        values.append(terminal)
    raise Unexpected(len(terminals))


def accepted_after(terminals: Sequence[Terminal]) -> set[str]:
    """The terminals that could come next."""
    states = [tables().first]
    for terminal in terminals:
        _advance(states, terminal.type)
    names = (name for name in tables().actions[states[-1]] if name.isupper())
    return {name for name in names if _advance(states.copy(), name)}


def _advance(states: list[int], terminal: str) -> bool:
    actions, rules, _, last = tables()
    while (action := actions[states[-1]].get(terminal)) is not None and action < 0:
        origin, length = rules[~action][:2]
        del states[len(states) - length :]
        states.append(actions[states[-1]][origin])
        if states[-1] == last and terminal == END:
            return True
    if action is not None:
        states.append(action)
    return action is not None


def rebuilt(tree: Tree, build: Build) -> Any:
    """What `build` would have made in place of the tree. A long sum is too deep for recursion."""
    pending: list[tuple[Tree, Children]] = [(tree, [])]
    while True:
        node, children = pending[-1]
        if len(children) < len(node.children):
            child = node.children[len(children)]
            if isinstance(child, Tree):
                pending.append((child, []))
            else:
                children.append(child)
            continue
        value = build(pending.pop()[0].rule, children)
        if not pending:
            return value
        pending[-1][1].append(value)
