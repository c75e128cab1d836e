"""Warnings about QBasic that runs, but probably not as its writer meant."""

from collections.abc import Iterator
from itertools import islice

from spokenbasic.basic.compiling.layout import Address
from spokenbasic.basic.compiling.review import MOST_UNASSIGNED, is_suspect
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.mistakes import likely_mistakes, single_names
from spokenbasic.basic.parsing.suggestions import likely_function, likely_value, stem
from spokenbasic.basic.parsing.unsupported import refusal, why_unsupported
from spokenbasic.basic.qbasic.layout import QBasicLayout
from spokenbasic.basic.qbasic.outline import outline
from spokenbasic.basic.qbasic.scanner import split_label, tokenize_row
from spokenbasic.basic.qbasic.symbols import Scope, Symbol
from spokenbasic.basic.records import BasicWarning

# A program that uses it for one choice of its menu is still of use, so it is refused only when it is reached.
NO_SHELL = refusal("SHELL", why_unsupported("SHELL"), 0).cause


def review(layout: QBasicLayout, start: Address = 0) -> tuple[BasicWarning, ...]:
    """Of the steps from an address on."""
    rows = {step.line: split_label(tokenize_row(step.text))[1] for step in layout.steps[start:] if step.text}
    singles = {name for tokens in rows.values() for name in single_names(tokens)}
    warnings = [*islice(_unassigned(layout, start), MOST_UNASSIGNED)]
    for statement, line, _ in layout.steps[start:]:
        if isinstance(statement, syntax.Bare) and statement.keyword == "SHELL" and line is not None:
            warnings.append(BasicWarning(f"{NO_SHELL}; the run stops if it comes to this line", line))
    for row in layout.program.lines if start == 0 else ():
        if (label := outline(row.text).label) in layout.names.procedures:
            cause = f"{label}: is a label here, and calls nothing; to call the SUB, write CALL {label}"
            warnings.append(BasicWarning(cause, row.number))
    for line, tokens in rows.items():
        warnings += [BasicWarning(cause, line) for cause in likely_mistakes(tokens, singles)]
    return tuple(sorted(dict.fromkeys(warnings), key=lambda warning: warning.line or 0))


def _unassigned(layout: QBasicLayout, start: Address) -> Iterator[BasicWarning]:
    seen: set[Symbol] = set()
    for step, scope in zip(layout.steps[start:], layout.scopes[start:], strict=True):
        for node in syntax.walk(step.statement):
            if not isinstance(node, syntax.Variable | syntax.Element) or not node.symbol:
                continue
            if not node.symbol.is_assigned and node.symbol not in seen and node.kind != syntax.RECORD:
                seen.add(node.symbol)
                if cause := _never_assigned(node, scope, layout):
                    yield BasicWarning(cause, step.line)


def _never_assigned(node: syntax.Variable | syntax.Element, scope: Scope, layout: QBasicLayout) -> str:
    name, is_array, names = node.name, isinstance(node, syntax.Element), layout.names
    value = '""' if node.kind == "$" else "0"
    known = {each.name for each in scope.symbols.values() if each.is_assigned and each.is_array == is_array}
    outer = (each for each in names.module.symbols.values() if each.is_assigned and each.is_array == is_array)
    if scope is not names.module and any(each.name == name for each in outer):
        advice = f"to use the main program's, write SHARED {name}{'()' * is_array} or pass it"
        return f"{name} is never assigned in {scope.name}, so it is always {value}; {advice}"
    if is_array:
        fact = f"{name} is not a function, and as an array it is never assigned, so it is always {value}"
        advice = likely_function(name, {*known, *names.procedures})
    elif is_suspect(name, set(map(stem, known))) or name == "PI":
        fact = f"{name} is never assigned, so it is always {value}"
        advice = "write CONST PI = 3.141593" if name == "PI" else likely_value(name, known)
    else:
        return ""
    return f"{fact}; {advice}" if advice else fact
