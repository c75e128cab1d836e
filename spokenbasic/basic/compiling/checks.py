"""Faults that are refused before a program starts."""

from collections.abc import Iterator

from spokenbasic.basic.compiling.layout import Layout, Step
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax

_KINDS = {"n": "a number", "s": "a string"}


def describe_bad_call(name: str, signature: str | None) -> str:
    if signature is None:
        return f"{name} is not defined"
    return f"{name} takes " + (" and ".join(_KINDS[kind] for kind in signature) or "no argument")


def check_program(layout: Layout) -> None:
    """Raise the first fault. Microsoft listings often have bad jumps that they never take, so those wait."""
    for step in layout.steps:
        if isinstance(step.statement, syntax.Fault):
            raise step.error(step.statement.error.cause)
    faults = [*_conflicting_options(layout.steps)]
    if layout.dialect.strict:
        faults += [
            *_broken_flow(layout),
            *_repeated_declarations(layout.steps),
            *_bad_references(layout.steps),
        ]
    if faults:
        raise min(faults, key=lambda fault: fault.line or 0)


def _conflicting_options(steps: list[Step]) -> Iterator[BasicError]:
    options = [(step, step.statement.base) for step in steps if isinstance(step.statement, syntax.Option)]
    for step, base in options[1:]:
        if base != options[0][1]:
            yield step.error(f"this contradicts the OPTION BASE of line {options[0][0].line}")


def _broken_flow(layout: Layout) -> Iterator[BasicError]:
    for address, step in enumerate(layout.steps):
        match step.statement:
            case syntax.For(variable) if address not in layout.skips:
                yield step.error(f"FOR {variable.name} has no NEXT {variable.name}")
            case syntax.While() if address not in layout.skips:
                yield step.error("WHILE has no WEND")
            case syntax.Jump(_, targets):
                missing = [target for target in targets if target.number not in layout.starts]
                yield from (step.error(f"there is no line {each.number}", each.column) for each in missing)


def _repeated_declarations(steps: list[Step]) -> Iterator[BasicError]:
    declared: dict[str, int | None] = {}
    for step in steps:
        for each in _declarations(step.statement):
            if each.name in declared:
                yield step.error(
                    f"{each.name} is already declared in line {declared[each.name]}", each.column
                )
            declared.setdefault(each.name, step.line)


def _declarations(statement: syntax.Statement) -> tuple[syntax.Define | syntax.Element, ...]:
    if isinstance(statement, syntax.Dim):
        return statement.arrays
    return (statement,) if isinstance(statement, syntax.Define) else ()


def _bad_references(steps: list[Step]) -> Iterator[BasicError]:
    definitions = [step.statement for step in steps if isinstance(step.statement, syntax.Define)]
    signatures = {each.name: syntax.signature(each.parameters) for each in reversed(definitions)}
    ranks: dict[str, tuple[int, int | None]] = {}
    for step in steps:
        for node in syntax.walk(step.statement):
            if isinstance(node, syntax.UserCall):
                if signatures.get(node.name) != syntax.signature(node.arguments):
                    yield step.error(describe_bad_call(node.name, signatures.get(node.name)), node.column)
            elif isinstance(node, syntax.Element):
                rank, line = ranks.setdefault(node.name, (len(node.subscripts), step.line))
                if rank != len(node.subscripts):
                    cause = f"{node.name} has {rank} subscript{'s' * (rank > 1)} in line {line}"
                    yield step.error(cause, node.column)
