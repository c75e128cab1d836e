"""Working out an expression before the run, as for CONST. It is compiled like any other."""

import io
from functools import cache

from spokenbasic.basic.compiling.expressions import changes_state, compute
from spokenbasic.basic.dialect import QBASIC
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic import kinds
from spokenbasic.basic.qbasic.expressions import QBasicExpressions
from spokenbasic.basic.qbasic.frames import Frames
from spokenbasic.basic.running.printer import Printer
from spokenbasic.basic.running.randomness import Randomness
from spokenbasic.basic.running.runtime import Runtime


def folded(expression: syntax.Expression, kind: str = "") -> syntax.Constant | None:
    """Its value, of the given kind or its own. None if it depends on the run."""
    if any(isinstance(node, syntax.Assignable) or changes_state(node) for node in syntax.walk(expression)):
        return None
    if isinstance(expression, syntax.Constant):
        value = expression.value
    else:
        value = compute(expression, QBasicExpressions, _idle_runtime().namespace, QBASIC)
    if isinstance(value, str):
        return syntax.Constant(value, expression.column, kind="$")
    return kinds.constant(value, kind or expression.kind, expression.column)


@cache
def _idle_runtime() -> Runtime:
    runtime = Runtime(Printer(io.StringIO(), print), Randomness(None), print)
    runtime.stops_at_overflow = True
    Frames(runtime.namespace)
    return runtime
