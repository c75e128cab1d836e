"""The parser's actions for the statements that use files."""

from typing import Any, NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect, nodes_in
from spokenbasic.basic.parsing.syntax import Expression, Statement
from spokenbasic.basic.parsing.trees import Children, Tree


class _File(NamedTuple):
    number: Expression


def _number(expression: Expression) -> Expression:
    return expect(expression, False, "a file's number")


def _action(children: Children, keyword: str, kinds: str) -> syntax.Action:
    pairs = zip(nodes_in(children), kinds, strict=False)
    arguments = tuple(expect(each, kind == "s", children[0]) for each, kind in pairs)
    return syntax.Action(keyword, arguments, children[0].column)


class FileBuilder:
    def node(self, rule: str, children: Children) -> Any:
        """A rule that has no method stays a tree."""
        method = getattr(self, rule, None)
        return method(children) if method else Tree(rule, children)

    def file(self, children: Children) -> _File:
        return _File(_number(children[0]))

    def _split_file(self, children: Children) -> tuple[Expression | None, Children]:
        has_file = children and isinstance(children[0], _File)
        return (children[0].number, children[1:]) if has_file else (None, children)

    def print_line_end(self, children: Children) -> Statement:
        return syntax.Print((), children[0].column, _number(children[1]))

    def mode(self, children: Children) -> Expression:
        return syntax.Constant(children[1].value if children else "RANDOM", 0)

    def open(self, children: Children) -> Statement:
        return _action(children, "OPEN", "ssnn")

    def short_open(self, children: Children) -> Statement:
        mode, number, name, *length = nodes_in(children)
        return self.open([children[0], name, mode, number, *length])

    def close(self, children: Children) -> Statement:
        return _action(children, "CLOSE", "n" * len(children))

    def seek(self, children: Children) -> Statement:
        return _action(children, "SEEK", "nn")

    def file_width(self, children: Children) -> Statement:
        return _action(children, "WIDTH #", "nn")

    def rename(self, children: Children) -> Statement:
        return _action(children, "NAME", "ss")

    def lock(self, children: Children) -> Statement:
        """No other program shares the files, so there is nothing to do."""
        return syntax.Bare(children[0].value, children[0].column)

    def file_input(self, children: Children) -> Statement:
        number, targets = nodes_in(children)
        return syntax.Input("", targets, children[0].column, file=_number(number))

    def file_line_input(self, children: Children) -> Statement:
        number, target = nodes_in(children)
        targets = (expect(target, True, "LINE INPUT"),)
        return syntax.Input("", targets, children[0].column, whole_line=True, file=_number(number))

    def transfer(self, children: Children) -> Statement:
        keyword = children[0]
        number, *rest = nodes_in(children)
        position, variable = (*rest, None, None)[:2]
        if syntax.is_string(number) and isinstance(number, syntax.Variable):
            raise BasicError(f"{keyword} needs a file's number; INKEY$ reads a key", number.column)
        position = position and expect(position, False, keyword)
        return syntax.Transfer(keyword.value, _number(number), position, variable, keyword.column)

    def fields(self, children: Children) -> Statement:
        number, *pairs = nodes_in(children)
        widths = tuple(expect(each, False, "FIELD") for each in pairs[::2])
        targets = tuple(expect(each, True, "FIELD") for each in pairs[1::2])
        return syntax.Fields(_number(number), widths, targets, children[0].column)

    def justify(self, children: Children) -> Statement:
        keyword = children[0]
        target, value = (expect(each, True, keyword) for each in nodes_in(children))
        return syntax.Justify(target, value, keyword == "RSET", keyword.column)
