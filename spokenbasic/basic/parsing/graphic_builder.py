"""The parser's actions for the statements that draw."""

from collections.abc import Sequence
from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect, may_be_string, nodes_in
from spokenbasic.basic.parsing.file_builder import FileBuilder
from spokenbasic.basic.parsing.syntax import Expression, Statement
from spokenbasic.basic.parsing.trees import Children, Terminal

Point = tuple[Expression, Expression, Expression]  # x, y, and whether STEP stood before them

# The types of what may follow the points; "x" is either.
_AFTER_POINTS = {"PSET": "n", "PRESET": "n", "CIRCLE": "nnnnn", "PAINT": "xns", "VIEW": "nn", "WINDOW": ""}


def _flag(is_set: bool, column: int) -> Expression:
    return syntax.Constant(float(is_set), column)


def _word(terminal: Terminal) -> Expression:
    return syntax.Constant(terminal.rstrip("%!#$"), terminal.column)


def _checked(keyword: Terminal, arguments: Sequence[Any]) -> tuple[Expression | None, ...]:
    kinds = _AFTER_POINTS[keyword]
    if len(arguments) > len(kinds):
        raise BasicError(f"{keyword} has too many arguments", keyword.column)
    return tuple(
        each and expect(each, may_be_string(each) if kind == "x" else kind == "s", keyword)
        for each, kind in zip(arguments, kinds, strict=False)
    )


def _check_dash(sign: Terminal) -> None:
    if sign != "-":
        raise BasicError('expected "-" between the two points', sign.column)


class GraphicBuilder(FileBuilder):
    def point(self, children: Children, is_step: bool = False) -> Point:
        x, y = (expect(each, False, "a point") for each in nodes_in(children))
        return x, y, _flag(is_step, x.column)

    def step_point(self, children: Children) -> Point:
        return self.point(children, is_step=True)

    def corners(self, children: Children) -> tuple[Expression, ...]:
        _check_dash(children[1])
        return (*children[0], *children[2])

    def plot(self, children: Children) -> Statement:
        keyword, (point, *arguments) = children[0], nodes_in(children)
        if keyword == "CIRCLE" and not any(arguments[:1]):
            raise BasicError("CIRCLE needs a radius, as in CIRCLE (160,100),50", keyword.column)
        return syntax.Action(keyword.value, (*point, *_checked(keyword, arguments)), keyword.column)

    def onward(self, children: Children) -> tuple[Expression, ...]:
        """LINE -(x,y) begins at STEP(0,0)."""
        zero = _flag(False, children[0].column)
        return self.corners([(zero, zero, _flag(True, zero.column)), *children])

    def shape(self, children: Children) -> Expression | None:
        return _word(children[0]) if children else None

    def segment(self, children: Children) -> Statement:
        corners, *rest = nodes_in(children)
        color, shape, style = (*rest, None, None, None)[:3]
        color, style = (each and expect(each, False, "LINE") for each in (color, style))
        return syntax.Action("LINE", (*corners, color, shape, style), children[0].column)

    def frame(self, children: Children) -> Statement:
        """VIEW or WINDOW."""
        keyword = children[0]
        if not children[1:]:
            return syntax.Action(keyword.value, (), keyword.column)
        (x0, y0, step0, x1, y1, step1), *arguments = nodes_in(children)
        if step0.value or step1.value:
            raise BasicError(f"{keyword} takes no STEP", keyword.column)
        has_screen = _flag(children[1] == "SCREEN", keyword.column)
        return syntax.Action(
            keyword.value, (has_screen, x0, y0, x1, y1, *_checked(keyword, arguments)), keyword.column
        )

    def sprite(self, children: Children) -> Statement:
        keyword, (points, array) = children[0], nodes_in(children)
        if (keyword == "PUT") != (len(points) == 3):
            needs = "one point" if keyword == "PUT" else "two corners"
            raise BasicError(f"{keyword} of a picture needs {needs}", keyword.column)
        verb = [_word(children[-1])] if isinstance(children[-1], Terminal) else []
        return syntax.ArrayAction(keyword.value, array, (*points, *verb), keyword.column)

    def palette(self, children: Children) -> Statement:
        numbers = tuple(expect(each, False, "PALETTE") for each in nodes_in(children))
        return syntax.Action("PALETTE", numbers, children[0].column)

    def palette_using(self, children: Children) -> Statement:
        return syntax.ArrayAction("PALETTE", children[-1], (), children[0].column)

    def elements(self, children: Children) -> Expression:
        name = children[0]
        subscripts = tuple(
            expect(each, False, "a subscript") for each in (children[1] if children[1:] else ())
        )
        array = self._element(name, subscripts)
        if not isinstance(array, syntax.Element) or syntax.is_string(array) or array.kind == syntax.RECORD:
            raise BasicError(f"{name} must be an array of numbers here", name.column)
        return array

    def _element(self, name: Terminal, subscripts: tuple[Expression, ...]) -> Expression:
        return syntax.Element(name.value, subscripts, name.column)
