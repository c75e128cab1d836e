"""What the builders do with the children of any rule."""

from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.trees import Children, Terminal
from spokenbasic.basic.parsing.words import BUILT_INS


def nodes_in(children: Children) -> tuple[Any, ...]:
    return tuple(child for child in children if not isinstance(child, Terminal))


def may_be_string(expression: syntax.Expression) -> bool:
    return expression.kind == syntax.ANY_KIND or syntax.is_string(expression)


def expect(expression: syntax.Expression, wants_string: bool, user: str) -> Any:
    """The expression, if it is a single value of the type that its user needs."""
    if expression.kind == syntax.ANY_KIND:
        return expression
    wanted, found = ("a string", "a number") if wants_string else ("a number", "a string")
    if isinstance(expression, syntax.Element) and not expression.subscripts:
        found = "a whole array"
    elif expression.kind == syntax.RECORD:
        found = "a whole record"
    elif syntax.is_string(expression) == wants_string:
        return expression
    elif isinstance(expression, syntax.Element) and expression.name + "$" in BUILT_INS:
        raise BasicError(f"{user} needs a string here; did you mean {expression.name}$?", expression.column)
    raise BasicError(f"{user} needs {wanted} here, not {found}", expression.column)
