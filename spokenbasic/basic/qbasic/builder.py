"""A statement's tree to its node, with every name resolved and every expression's type known."""

from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files import size_of
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.builder import Builder
from spokenbasic.basic.parsing.children import expect, nodes_in
from spokenbasic.basic.parsing.parser import check_depth
from spokenbasic.basic.parsing.syntax import ANY_KIND, RECORD, Expression, Statement
from spokenbasic.basic.parsing.trees import Children, Terminal, Tree, rebuilt
from spokenbasic.basic.qbasic import kinds, words
from spokenbasic.basic.qbasic.names import Names
from spokenbasic.basic.qbasic.symbols import Procedure


def file_shape(variable: syntax.Assignable) -> tuple[str | int, ...]:
    """What GET, PUT and LEN need to know of a variable: the suffix or fixed length of each value in it."""
    assert variable.symbol
    return tuple(leaf.length or leaf.kind for leaf in variable.symbol.type.leaves())


class QBasicBuilder(Builder):
    """A rule that has no method stays a tree, whose children are built. The layout deals with those."""

    _functions = words.FUNCTIONS

    def __init__(self, names: Names) -> None:
        self._names = names

    def build(self, tree: Tree) -> Any:
        built = rebuilt(tree, self.node)
        nodes = built.walk() if isinstance(built, Tree) else built if isinstance(built, list) else [built]
        check_depth([each for each in nodes if isinstance(each, tuple)])
        return built

    def watched(self, expression: Expression) -> Expression:
        """To someone who looks into a FUNCTION, its name is its result so far."""
        is_own = isinstance(expression, syntax.UserCall) and expression.name == self._names.scope.name
        return self._target(expression) if is_own and not expression[1] else expression

    def otherwise(self, children: Children) -> Any:
        return Tree("otherwise", children)

    def block_end(self, children: Children) -> Any:
        return Tree("block_end", children)

    def chain(self, children: Children) -> Any:
        keyword, name = children
        keeps_common = syntax.Constant(float(keyword == "CHAIN"), keyword.column, kind="%")
        return syntax.Action("CHAIN", (expect(name, True, keyword), keeps_common), keyword.column)

    def shell(self, children: Children) -> Statement:
        return syntax.Bare("SHELL", children[0].column)

    def assignable(self, children: Children) -> Any:
        name, (arguments, path) = children[0], (*children, None, None)[1:3]
        found = self._names.value(name.value, arguments, name.column)
        if isinstance(found, syntax.Element) and found.symbol:
            for each in found.subscripts:
                expect(each, False, f"a subscript of {name}")
        return self._names.member(found, path.value, name.column) if path else found

    def whole_array(self, children: Children) -> Expression:
        return self._names.value(children[0].value, (), children[0].column)

    def _array(self, name: Terminal) -> Expression:
        if not isinstance(array := self.whole_array([name]), syntax.Element):
            raise BasicError(f"{name} is not an array", name.column)
        return array

    def _element(self, name: Terminal, subscripts: tuple[Expression, ...]) -> Expression:
        return self._names.value(name.value, subscripts, name.column)

    def array_bound(self, children: Children) -> Expression:
        keyword, name = children[:2]
        axis = [expect(each, False, keyword) for each in nodes_in(children)]
        return syntax.Call(keyword.value, (self._array(name), *axis), keyword.column, "%")

    def erase(self, children: Children) -> Statement:
        return syntax.Action("ERASE", tuple(map(self._array, children[1::2])), children[0].column)

    def grouped(self, children: Children) -> Expression:
        inner = children[0]
        is_variable = isinstance(inner, syntax.Assignable) and inner.kind != RECORD
        return syntax.Unary("(", _single(inner), inner.column, inner.kind) if is_variable else inner

    def constant(self, children: Children) -> Expression:
        token = children[0]
        if token.type == "STRING":
            return syntax.Constant(token[1:-1], token.column, kind="$")
        return kinds.number(token.value, token.column)

    def call(self, children: Children) -> Expression:
        if children[0] == "LEN" and children[1:] and (size := _size_of(children[1])):
            return kinds.constant(size, "&", children[0].column)
        if children[0] == "FRE" and children[1:] and syntax.is_string(children[1][0]):
            children = [children[0], (kinds.constant(0.0, "%", children[0].column), *children[1][1:])]
        call = super().call(children)
        assert isinstance(call, syntax.Call)
        return call._replace(kind=kinds.of_call(call))

    def unary(self, children: Children) -> Expression:
        result = super().unary(children)
        if children[0] == "+":
            return self.grouped([result])
        assert isinstance(result, syntax.Unary)
        if result.operator == "-" and isinstance(operand := result.operand, syntax.Constant):
            return operand._replace(value=0.0 - float(operand.value), column=result.column)
        return result._replace(kind=kinds.of_operation(result.operator, result.operand))

    def binary(self, children: Children) -> Expression:
        result = super().binary(children)
        assert isinstance(result, syntax.Binary)
        return result._replace(kind=kinds.of_operation(result.operator, result.left, result.right))

    def let(self, children: Children) -> Statement:
        target, value = self._target(children[0]), children[2]
        if target.kind == RECORD:
            self._check_same_record(target, value)
        elif target.kind != ANY_KIND:
            expect(value, syntax.is_string(target), target.name)
        return syntax.Let(target, value, target.column)

    def justify(self, children: Children) -> Statement:
        return super().justify([children[0], self._target(children[1]), children[3]])

    def swap(self, children: Children) -> Statement:
        one, other = map(self._target, nodes_in(children))
        if one.kind == RECORD:
            self._check_same_record(one, other)
        return super().swap([children[0], one, other])

    def assignables(self, children: Children) -> tuple[Expression, ...]:
        return tuple(_single(self._target(each)) for each in nodes_in(children))

    def print(self, children: Children) -> Statement:
        return super().print([*map(_single, children)])

    def write(self, children: Children) -> Statement:
        return super().write([*map(_single, children)])

    def using(self, children: Children) -> syntax.PrintUsing:
        return super().using([*map(_single, children)])

    def loop(self, children: Children) -> Statement:
        return super().loop([children[0], self._target(children[1]), *children[2:]])

    def line_input(self, children: Children) -> Statement:
        return super().line_input([*children[:-1], self._target(children[-1])])

    def file_line_input(self, children: Children) -> Statement:
        return super().file_line_input([*children[:-1], self._target(children[-1])])

    def overwrite(self, children: Children) -> Statement:
        return super().overwrite([children[0], self._target(children[1]), *children[2:]])

    def transfer(self, children: Children) -> Statement:
        has_variable = len(nodes_in(children)) == 3
        return super().transfer([*children[:-1], self._target(children[-1])] if has_variable else children)

    def fields(self, children: Children) -> Statement:
        nodes = enumerate(nodes_in(children))
        checked = [self._target(each) if place and place % 2 == 0 else each for place, each in nodes]
        return super().fields([children[0], *checked])

    def action(self, children: Children) -> Statement:
        return super().action([children[0], None] if children[0] == "CLEAR" else children)

    def _target(self, node: Expression) -> syntax.Assignable:
        """Within a FUNCTION, its name stands for its result wherever it is assigned."""
        scope = self._names.scope
        if isinstance(node, syntax.Constant):
            raise BasicError("this is a constant, so it cannot be changed", node.column)
        if isinstance(node, syntax.UserCall):
            if (
                not (isinstance(scope, Procedure) and scope is self._names.procedures[node.name])
                or node.arguments
            ):
                raise BasicError(f"{node.name} is a function, so it cannot be assigned here", node.column)
            return syntax.Variable(node.name, node.column, node.kind, scope.result)
        assert isinstance(node, syntax.Assignable)
        return node

    def _check_same_record(self, target: syntax.Assignable, value: Expression) -> None:
        assert target.symbol
        symbol = value.symbol if isinstance(value, syntax.Assignable) else None
        if not symbol or symbol.type != target.symbol.type or _is_whole_array(value):
            raise BasicError(
                f"{target.name} needs a record of the type {target.symbol.type} here", value.column
            )


def _is_whole_array(node: Any) -> bool:
    return isinstance(node, syntax.Element) and not node.subscripts


def _single(node: Any) -> Any:
    """Refuse a whole record or array, where a number and a string would both do."""
    if isinstance(node, syntax.Assignable) and (node.kind == RECORD or _is_whole_array(node)):
        part = "an element" if _is_whole_array(node) else "a field"
        raise BasicError(f"{node.name} holds several values; name {part} of it", node.column)
    return node


def _size_of(arguments: tuple[Expression, ...]) -> int:
    """What LEN gives for a variable that is no string: its bytes in a file."""
    variable = arguments[0]
    if len(arguments) > 1 or not isinstance(variable, syntax.Assignable) or variable.kind in ("$", ANY_KIND):
        return 0
    return size_of(file_shape(variable) if variable.symbol else (variable.kind,))
