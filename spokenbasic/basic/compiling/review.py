"""Warnings about lines that run, but probably not as their writer meant."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from spokenbasic.basic.compiling.layout import Step
from spokenbasic.basic.compiling.numbered import NumberedLayout
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.mistakes import likely_mistakes
from spokenbasic.basic.parsing.suggestions import VALUE_MEANINGS, likely_function, likely_value, stem
from spokenbasic.basic.parsing.unsupported import why_unsupported
from spokenbasic.basic.parsing.words import UNRESERVED_FUNCTIONS
from spokenbasic.basic.records import BasicWarning

# Listings count on X or N1 starting at 0, but a whole word that nothing assigns is a mistake.
_WORD_LIKE = re.compile(r"[A-Z]{3}")
_CLOCK_SETTING = re.compile(r"[0-9]+([-/:][0-9]+)*")
# Finding what was meant takes time, and nobody reads more.
MOST_UNASSIGNED = 20
_NAMED = (syntax.Variable, syntax.Element, syntax.UserCall)


@dataclass
class AssignedNames:
    """What some statement assigns, dimensions or defines."""

    variables: set[str] = field(default_factory=set)
    arrays: set[str] = field(default_factory=set)
    functions: set[str] = field(default_factory=set)

    def add(self, steps: Iterable[Step]) -> None:
        for statement, _, _ in steps:
            if isinstance(statement, syntax.Define):
                self.functions.add(statement.name)
            for target in syntax.assigned_by(statement):
                (self.variables if isinstance(target, syntax.Variable) else self.arrays).add(target.name)


def review_program(layout: NumberedLayout) -> tuple[BasicWarning, ...]:
    assigned = AssignedNames()
    assigned.add(layout.steps)
    warnings = [*review_steps(layout.steps, assigned)]
    for line, tokens in layout.tokens.items():
        warnings += [BasicWarning(cause, line) for cause in likely_mistakes(tokens, layout.single_names)]
    for line, name in layout.retyped_names:
        cause = f"{name} has the type that a later line gives to its letter; write its suffix to choose"
        warnings.append(BasicWarning(cause, line))
    if layout.dialect.is_gw:
        warnings += _unchanging_rnd(layout.steps)
    warnings += _clock_settings(layout.steps, ("DATE$", "TIME$") if layout.dialect.is_gw else ("TIME$",))
    return tuple(sorted(dict.fromkeys(warnings), key=lambda warning: warning.line or 0))


def review_steps(steps: Sequence[Step], assigned: AssignedNames) -> Iterator[BasicWarning]:
    """A warning at the first use of each name that is never assigned."""
    stems = set(map(stem, assigned.variables))
    reported: set[tuple[type, str]] = set()
    for statement, line, _ in steps:
        for node in _unassigned(statement, assigned):
            if isinstance(node, syntax.Variable) and not is_suspect(node.name, stems):
                continue
            if (type(node), node.name) not in reported and len(reported) < MOST_UNASSIGNED:
                reported.add((type(node), node.name))
                yield BasicWarning(_never_assigned(node, statement, assigned), line)


def _unassigned(
    statement: syntax.Statement, assigned: AssignedNames
) -> Iterator[syntax.Assignable | syntax.UserCall]:
    parameters = [each.name for each in statement.parameters] if isinstance(statement, syntax.Define) else []
    known = {
        syntax.Variable: assigned.variables,
        syntax.Element: assigned.arrays,
        syntax.UserCall: assigned.functions,
    }
    for node in syntax.walk(statement):
        if isinstance(node, syntax.Variable) and node.name in parameters:
            continue
        if isinstance(node, _NAMED) and node.name not in known[type(node)]:
            yield node


def is_suspect(name: str, assigned_stems: set[str]) -> bool:
    is_known_word = name in VALUE_MEANINGS or stem(name) in UNRESERVED_FUNCTIONS or why_unsupported(name)
    return bool(_WORD_LIKE.match(name) or is_known_word) or stem(name) in assigned_stems


def _never_assigned(
    node: syntax.Assignable | syntax.UserCall, statement: syntax.Statement, assigned: AssignedNames
) -> str:
    name, value = node.name, '""' if syntax.is_string(node) else "0"
    if isinstance(node, syntax.UserCall):
        fact = f"{name} is never defined"
        advice = likely_function(name, assigned.functions | assigned.arrays)
    elif isinstance(node, syntax.Element):
        fact = f"{name} is not a function, and as an array it is never assigned, so it is always {value}"
        advice = _advice_on_array(name, assigned)
    else:
        assert isinstance(node, syntax.Variable)
        fact = f"{name} is never assigned, so it is always {value}"
        advice = _advice_on_variable(node, statement, assigned)
    return f"{fact}; {advice}" if advice else fact


def _advice_on_array(name: str, assigned: AssignedNames) -> str:
    if "FN" + name in assigned.functions:
        return f"did you mean FN{name}?"
    if name in assigned.variables:
        return f"for a part of {name}, use MID$" if name.endswith("$") else f"to multiply, write {name}*(…)"
    return _if_unsupported(name) or likely_function(name, assigned.arrays)


def _advice_on_variable(
    variable: syntax.Variable, statement: syntax.Statement, assigned: AssignedNames
) -> str:
    if variable.name in assigned.arrays:
        return f"the array {variable.name} needs a subscript"
    if advice := _if_unsupported(variable.name):
        return advice
    is_printed = isinstance(statement, syntax.Print) and variable in statement.items
    return (
        likely_value(variable.name, assigned.variables)
        or "to print the word itself, put it in quotes" * is_printed
    )


def _if_unsupported(name: str) -> str:
    reason = name not in UNRESERVED_FUNCTIONS and why_unsupported(name)
    return f"the keyword {name} is not supported: {reason}" if reason else ""


def _unchanging_rnd(steps: Sequence[Step]) -> Iterator[BasicWarning]:
    """A listing from another computer may use RND(0) for a new number, yet pass for GW-BASIC by its CLS."""
    first = None
    for step in steps:
        for node in syntax.walk(step.statement):
            match node:
                case syntax.Call("RND", (syntax.Constant(0.0),)):
                    first = first or step
                case syntax.Call("RND"):
                    return
    if first:
        yield BasicWarning("RND(0) repeats the last number in GW-BASIC; for a new one, write RND", first.line)


def _clock_settings(steps: Sequence[Step], clocks: tuple[str, ...]) -> Iterator[BasicWarning]:
    for step in steps:
        match step.statement:
            case syntax.Let(syntax.Variable(name), syntax.Constant(str(text))) if name in clocks:
                if _CLOCK_SETTING.fullmatch(text):
                    cause = f"setting the clock is not supported, so {name} is a variable in this program"
                    yield BasicWarning(cause, step.line)
