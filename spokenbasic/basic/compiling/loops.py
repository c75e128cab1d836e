"""Which NEXT ends each FOR, and which WEND each WHILE. Statements come by address, in rising order."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from spokenbasic.basic.parsing import syntax

Statements = Mapping[int, syntax.Statement]


class ForLoops(NamedTuple):
    ends: dict[int, int]  # the last NEXT of each FOR that has one
    variables: dict[int, str]  # the variable that each NEXT most likely means


def nested_for_loops(statements: Statements) -> ForLoops | None:
    """The loops if they pair off as brackets do, which GW-BASIC requires."""
    loops = ForLoops({}, {})
    heads: list[tuple[int, str]] = []
    for address, statement in statements.items():
        match statement:
            case syntax.For(variable):
                heads.append((address, variable.name))
            case syntax.Next(variable):
                if not heads or (variable and variable.name != heads[-1][1]):
                    return None
                head, loops.variables[address] = heads.pop()
                loops.ends[head] = address
    return None if heads else loops


def loose_for_loops(statements: Statements, branch_ends: Mapping[int, int]) -> ForLoops:
    """The loops where a FOR may have several NEXTs: one under an IF leaves its loop open for a later one."""
    loops = ForLoops({}, {})
    open_loops: dict[str, list[int]] = {}  # in order of opening
    branch = range(0)
    for address, statement in statements.items():
        match statement:
            case syntax.If() | syntax.Bare("ELSE"):
                branch = range(address, branch_ends[address])
            case syntax.For(variable):
                heads = open_loops.pop(variable.name, [])
                # An earlier loop on this variable ends here if it has had any NEXT.
                if heads and heads[-1] in loops.ends:
                    heads = []
                heads.append(address)
                open_loops[variable.name] = heads
            case syntax.Next(variable) if open_loops:
                name = loops.variables[address] = variable.name if variable else next(reversed(open_loops))
                heads = open_loops.get(name, [])
                loops.ends.update(dict.fromkeys(heads, address))
                if heads and (address not in branch or heads[-1] in branch):
                    del open_loops[name]
    return loops


def while_loops(statements: Statements) -> Iterator[tuple[int, int]]:
    """Each WHILE with its WEND."""
    heads = []
    for address, statement in statements.items():
        match statement:
            case syntax.While():
                heads.append(address)
            case syntax.Bare("WEND") if heads:
                yield heads.pop(), address
