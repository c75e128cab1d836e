"""Blocks to plain steps: tests, jumps and assignments."""

from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING, Any

from spokenbasic.basic.compiling.layout import PASS, SKIP, Address
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect, nodes_in
from spokenbasic.basic.qbasic import kinds
from spokenbasic.basic.qbasic.hoisting import Hoister
from spokenbasic.basic.qbasic.outline import Block
from spokenbasic.basic.qbasic.sections import Part

if TYPE_CHECKING:
    from spokenbasic.basic.qbasic.layout import QBasicLayout


@dataclass
class _Open:
    """A block whose end is still to come."""

    block: Block
    part: Part
    top: Address = 0  # where a loop goes back to
    is_one_line: bool = False
    test: Address | None = None  # the test of the present branch, which leads to the next branch if it fails
    exits: list[Address] = field(default_factory=list)  # the jumps to its end
    last_branch: str = ""  # ELSE, once that has come; for SELECT also CASE
    subject: Any = None  # what SELECT tests, or what NEXT does


class Structure:
    """Has a method for each rule of basic.lark that opens, continues or closes a block."""

    def __init__(self, layout: "QBasicLayout", hoister: Hoister) -> None:
        self._layout = layout
        self._hoister = hoister
        self._open: list[_Open] = []

    @property
    def awaits_case(self) -> bool:
        return bool(self._open) and self._open[-1].block is Block.SELECT and not self._open[-1].last_branch

    def begin(self, block: Block, part: Part) -> None:
        self._open.append(_Open(block, part, self._here))

    def finish(self) -> None:
        if self._open:
            raise self._unclosed(self._open.pop(), "")

    def row_end(self, part: Part, built: Any) -> None:
        while any(each.is_one_line for each in self._open):
            if not self._open[-1].is_one_line:
                raise self._unclosed(self._open[-1], " within its one-line IF")
            self._close(self._open.pop())

    def condition(self, part: Part, built: syntax.If) -> None:
        self._open.append(_Open(Block.IF, part, is_one_line=True, test=self._hoister.add(built)))

    def block_if(self, part: Part, built: Any) -> None:
        self._open.append(_Open(Block.IF, part, test=self._test(built.children[1], "IF", part)))

    def else_if(self, part: Part, built: Any) -> None:
        block = self._next_branch(Block.IF, "ELSEIF", part)
        block.test = self._test(built.children[1], "ELSEIF", part)

    def otherwise(self, part: Part, built: Any) -> None:
        while self._open and self._open[-1].is_one_line and self._open[-1].last_branch:
            self._close(self._open.pop())
        block = self._next_branch(Block.IF, "ELSE", part)
        block.last_branch = "ELSE"
        if not block.is_one_line:
            self._pass(part)

    def select(self, part: Part, built: Any) -> None:
        subject = built.children[-1]
        expect(subject, syntax.is_string(subject), "SELECT CASE")
        self._pass(part)
        subject = self._hoister.hold(subject)
        self._open.append(_Open(Block.SELECT, part, self._here, subject=subject))

    def case(self, part: Part, built: Any) -> None:
        block = self._next_branch(Block.SELECT, "CASE", part)
        block.last_branch = part.words[-1] if "ELSE" in part.words else "CASE"
        tests = [_case_test(block.subject, each.children) for each in nodes_in(built.children)]
        if tests:
            block.test = self._test(reduce(lambda a, b: _operation("OR", a, b), tests), "CASE", part)
        else:
            self._pass(part)

    def block_end(self, part: Part, built: Any) -> None:
        block = self._innermost(Block[part.words[1]], " ".join(part.words), part)
        self._close(self._open.pop())
        if block.block is Block.SELECT:
            self._layout.spans.append(range(block.top, self._here))
        is_procedure = block.block not in (Block.IF, Block.SELECT)
        self._hoister.add(syntax.Bare("LEAVE" if is_procedure else PASS, part.column))

    def do(self, part: Part, built: Any) -> None:
        self.begin(Block.DO, part)
        if part.words[1:]:
            self._open[-1].test = self._test(built.children[-1], part.words[1], part)
        else:
            self._pass(part)

    def loop_end(self, part: Part, built: Any) -> None:
        block = self._innermost(Block.DO, "LOOP", part)
        if part.words[1:]:
            if block.test is not None:
                raise BasicError(f"the DO of line {block.part.row.line} has a test, so LOOP cannot have one")
            block.test = self._test(built.children[-1], part.words[1], part)
        self._repeat(part)

    def while_loop(self, part: Part, built: syntax.While) -> None:
        self.begin(Block.WHILE, part)
        self._open[-1].test = self._test(built.condition, "WHILE", part)

    def wend(self, part: Part) -> None:
        self._innermost(Block.WHILE, "WEND", part)
        self._repeat(part)

    def loop(self, part: Part, built: syntax.For) -> None:
        variable, start, limit, step, column = built
        # The limit and the step are worked out before the variable changes, as in FOR I=1 TO I+5.
        limit, step = self._kept(limit, variable), self._kept(step, variable)
        self._hoister.add(syntax.Let(variable, start, column))
        rising, falling = _operation("<=", variable, limit), _operation(">=", variable, limit)
        if isinstance(step, syntax.Constant):
            goes_on = rising if float(step.value) >= 0 else falling
        else:
            zero = kinds.constant(0.0, "%", column)
            ways = [_operation(sign, step, zero) for sign in (">=", "<")]
            goes_on = _operation(
                "OR", _operation("AND", ways[0], rising), _operation("AND", ways[1], falling)
            )
        self.begin(Block.FOR, part)
        self._open[-1].subject = variable, step
        self._open[-1].test = self._hoister.add(syntax.If(goes_on, column))

    def next(self, part: Part, built: list[syntax.Next]) -> None:
        for named, column in built:
            block = self._innermost(Block.FOR, "NEXT", part)
            variable, step = block.subject
            if named and named.symbol is not variable.symbol:
                place = f"the FOR of line {block.part.row.line}"
                raise BasicError(
                    f"NEXT {named.name} does not match {place}, which counts {variable.name}", column
                )
            variable = variable._replace(column=column)
            self._hoister.add(syntax.Let(variable, _operation("+", variable, step), column))
            self._repeat(part)
            self._layout.spans.append(range(block.top, self._here))

    def exit(self, part: Part, built: Any) -> None:
        keyword = part.words[1]
        block = next((each for each in reversed(self._open) if each.block is Block[keyword]), None)
        if block is None:
            raise BasicError(f"EXIT {keyword} is not within a {keyword}")
        if block.block in (Block.DO, Block.FOR):
            block.exits.append(self._skip(part))
        else:
            self._hoister.add(syntax.Bare("LEAVE", part.column))

    @property
    def _here(self) -> Address:
        return len(self._layout.steps)

    def _kept(self, expression: syntax.Expression, variable: syntax.Variable) -> syntax.Expression:
        assert variable.symbol
        if isinstance(expression, syntax.Constant):
            return kinds.constant(float(expression.value), variable.kind, expression.column)
        return self._hoister.hold(expression, variable.symbol.type)

    def _test(self, condition: syntax.Expression, keyword: str, part: Part) -> Address:
        expect(condition, False, keyword)
        if keyword == "UNTIL":
            condition = _operation("=", condition, kinds.constant(0.0, "%", condition.column))
        return self._hoister.add(syntax.If(condition, part.column))

    def _pass(self, part: Part) -> None:
        self._hoister.add(syntax.Bare(PASS, part.column))

    def _skip(self, part: Part) -> Address:
        return self._hoister.add(syntax.Bare(SKIP, part.column))

    def _repeat(self, part: Part) -> None:
        self._layout.skips[self._skip(part)] = self._open[-1].top
        self._close(self._open.pop())

    def _close(self, block: _Open) -> None:
        jumps = block.exits if block.test is None else [*block.exits, block.test]
        self._layout.skips.update(dict.fromkeys(jumps, self._here))

    def _next_branch(self, kind: Block, keyword: str, part: Part) -> _Open:
        """End the present branch with a jump past the others. The row itself begins after that jump."""
        block = self._innermost(kind, keyword, part)
        if block.last_branch == "ELSE":
            raise BasicError(f"{keyword} cannot follow the ELSE of the same {kind.value}")
        if block.test is not None:
            block.exits.append(self._skip(part))
            self._layout.skips[block.test], block.test = self._here, None
            self._layout.begin_after(block.exits[-1])
        return block

    def _innermost(self, kind: Block, keyword: str, part: Part) -> _Open:
        """The block that a keyword belongs to, which must be the last that was opened."""
        blocks = [each for each in self._open if keyword == "ELSE" or not each.is_one_line]
        if not any(each.block is kind for each in blocks):
            hint = "; an IF with a statement after THEN ends with its line" * (kind is Block.IF)
            raise BasicError(f"{keyword} without {kind.value}{' CASE' * (kind is Block.SELECT)}{hint}")
        block = self._open[-1]
        if block.is_one_line and keyword != "ELSE":
            raise BasicError(f"{keyword} cannot stand after THEN or ELSE in a one-line IF")
        if block.block is not kind:
            raise self._unclosed(block, f" before the {keyword} of line {part.row.line}")
        return block

    def _unclosed(self, block: _Open, place: str) -> BasicError:
        name = f" {block.subject[0].name}" if block.block is Block.FOR else ""
        return block.part.error(f"{block.block.value}{name} has no {block.block.closer}{name}{place}")


def _operation(operator: str, left: syntax.Expression, right: syntax.Expression) -> syntax.Binary:
    return syntax.Binary(operator, left, right, left.column, kinds.of_operation(operator, left, right))


def _case_test(subject: syntax.Expression, children: list[Any]) -> syntax.Expression:
    values = [expect(each, syntax.is_string(subject), "CASE") for each in nodes_in(children)]
    subject = subject._replace(column=values[0].column)
    if values[1:]:
        return _operation("AND", _operation(">=", subject, values[0]), _operation("<=", subject, values[1]))
    return _operation(str(children[0]) if children[1:] else "=", subject, values[0])
