"""A program with line numbers in a runtime."""

from collections.abc import Iterator, Sequence
from functools import partial

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import CALL
from spokenbasic.basic.compiling.numbered import NumberedLayout
from spokenbasic.basic.compiling.numbered_blocks import NumberedBlockCompiler
from spokenbasic.basic.compiling.review import AssignedNames, review_steps
from spokenbasic.basic.debugging.relocation import Unsound
from spokenbasic.basic.debugging.values import FormatNumber, named, shown
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import format_double, format_number, format_single
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.entry import parse_closed_line
from spokenbasic.basic.parsing.listing import scan_alone
from spokenbasic.basic.parsing.mistakes import likely_mistakes, single_names
from spokenbasic.basic.parsing.suffixes import spelled, with_suffixes
from spokenbasic.basic.parsing.tokens import Token
from spokenbasic.basic.records import BasicWarning, NamedValue, Value
from spokenbasic.basic.running.declarations import declare
from spokenbasic.basic.running.loaded import Loaded, Pending
from spokenbasic.basic.running.runtime import Runtime


class LoadedNumbered(Loaded):
    compiler = NumberedBlockCompiler
    layout: NumberedLayout

    def __init__(self, layout: NumberedLayout, runtime: Runtime, former: Loaded | None) -> None:
        super().__init__(layout, runtime)
        # Since the variables were last cleared.
        self._assigned: AssignedNames = (
            former._assigned if isinstance(former, LoadedNumbered) else AssignedNames()
        )
        self._assigned.add(layout.steps)
        declare(layout, runtime)

    def add_immediate(self, text: str, address: Address | None) -> tuple[Address, Sequence[BasicWarning]]:
        layout, tokens = self.layout, self._tokens(text)
        suffixed = with_suffixes([tokens], layout.suffixes)
        try:
            start = layout.add_immediate(parse_closed_line(suffixed.lines[0], text), text)
        except BasicError as error:
            raise error.at(None, text) from None
        layout.suffixes = suffixed.suffixes
        layout.single_names |= single_names(tokens)
        self._assigned.add(layout.steps[start:])
        mistakes = map(BasicWarning, likely_mistakes(tokens, layout.single_names))
        return start, [*review_steps(layout.steps[start:], self._assigned), *mistakes]

    def restart(self) -> None:
        super().restart()
        declare(self.layout, self.runtime)

    def pending(self) -> Iterator[Pending]:
        frames = self.runtime.stack.frames
        for place in reversed(range(1, len(frames))):
            yield Pending(frames[place][3], frames[place][0] is CALL, partial(self._redirect, place))

    def depth(self, address: Address) -> tuple[int, ...]:
        return (sum(frame[0] is CALL for frame in self.runtime.stack.frames),)

    def values(self, address: Address | None) -> list[NamedValue]:
        found = [*self.variables().items(), *self.runtime.arrays.contents().items()]
        return [named(name, value, self._formatter(syntax.Variable(name, 0))) for name, value in found]

    def variables(self) -> dict[str, float | str]:
        return self.runtime.namespace.variables()

    def shown(self, value: Value) -> str:
        return shown(value, self._formatter(syntax.Constant(0.0, 0)))

    def check_successor(self, new: Layout, places: Sequence[tuple[Address, Address]]) -> None:
        assert isinstance(new, NumberedLayout)
        if new.listed_suffixes != self.layout.listed_suffixes or _options(new) != _options(self.layout):
            raise Unsound("OPTION BASE or the type of a letter has changed")

    def _redirect(self, place: int, address: Address) -> None:
        frames = self.runtime.stack.frames
        frames[place] = (*frames[place][:3], address)

    def _tokens(self, text: str) -> tuple[Token, ...]:
        names = self.variables().keys()
        return scan_alone(text, names, {*names, *self._assigned.arrays, *self.layout.assigned_names}).tokens

    def _parse(self, text: str, address: Address | None) -> syntax.Expression:
        bare = text.strip().upper()
        name = spelled(bare.removesuffix("()") or " ", self.layout.suffixes)
        is_array = name in self._assigned.arrays or self.runtime.arrays.exists(name)
        if is_array and (bare.endswith("()") or name not in self._assigned.variables):
            return syntax.Element(name, (), 0)
        line = f"PRINT ({text})"
        match parse_closed_line(with_suffixes([self._tokens(line)], self.layout.suffixes).lines[0], line):
            case [syntax.Print((expression,))] if isinstance(expression, syntax.Expression):
                self._check_names(expression)
                return expression
        raise BasicError("this is not one variable or expression")

    def _check_names(self, expression: syntax.Expression) -> None:
        known = {*self._assigned.variables, *self.variables()}
        for node in syntax.walk(expression):
            if isinstance(node, syntax.Variable) and node.name not in known:
                raise BasicError(f"there is no variable {node.name}")

    def _named(self, name: str, expression: syntax.Expression) -> NamedValue:
        arrays = self.runtime.arrays
        for node in syntax.walk(expression):
            if isinstance(node, syntax.Element) and not arrays.exists(node.name):
                raise BasicError(f"there is no array {node.name} yet")
        if isinstance(expression, syntax.Element) and not expression.subscripts:
            value = arrays.contents(expression.name)[expression.name]
        else:
            value = self._compute(expression)
        return named(name, value, self._formatter(expression))

    def _formatter(self, expression: syntax.Expression) -> FormatNumber:
        if syntax.is_double(expression, by_length=self.layout.dialect.is_gw):
            return format_double
        return format_single if self.layout.dialect.is_gw else format_number


def _options(layout: Layout) -> set[int]:
    return {step.statement.base for step in layout.steps if isinstance(step.statement, syntax.Option)}
