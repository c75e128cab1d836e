"""OPTION BASE, DEF and DIM with constant bounds, which hold whether or not their lines are run."""

import math

from spokenbasic.basic.compiling.layout import Layout
from spokenbasic.basic.compiling.namespace import Place
from spokenbasic.basic.compiling.statements import compile_function
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.running.runtime import Runtime


def declare(layout: Layout, runtime: Runtime) -> None:
    """In GW-BASIC, DEF and DIM do nothing until they are run."""
    in_advance = not layout.dialect.is_gw
    runtime.functions.listed.clear()
    # Backwards, so that the first of two declarations is the one that stays.
    for address, step in reversed(list(enumerate(layout.steps))):
        match statement := step.statement:
            case syntax.Option(base):
                runtime.arrays.set_base(base)
            case syntax.Define(name, parameters) if in_advance:
                place = Place(address, step, statement.column)
                function = compile_function(statement, place, runtime.namespace, layout.dialect)
                runtime.functions.define(name, syntax.signature(parameters), function)
            case syntax.Define(name):
                runtime.functions.listed.add(name)
            case syntax.Dim(arrays) if in_advance:
                for array in arrays:
                    if bounds := _constant_bounds(array):
                        runtime.arrays.declared[array.name] = bounds


def _constant_bounds(array: syntax.Element) -> tuple[float, ...]:
    bounds = tuple(float(each.value) for each in array.subscripts if isinstance(each, syntax.Constant))
    return bounds if len(bounds) == len(array.subscripts) and math.inf not in bounds else ()
