"""The parsed form of statements and expressions. Each column is where an error's caret should stand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from spokenbasic.basic.errors import BasicError

if TYPE_CHECKING:
    from spokenbasic.basic.qbasic.symbols import Procedure, Symbol

# In QBasic an expression's `kind` is its type's suffix, or one of these. Elsewhere a name's suffix tells.
RECORD, ANY_KIND = "record", "any"


class Constant(NamedTuple):
    value: float | str
    column: int
    is_double: bool = False  # written as 1# or 1D2
    is_long: bool = False  # written with eight digits or more
    kind: str = ""


class Variable(NamedTuple):
    name: str
    column: int
    kind: str = ""
    symbol: Symbol | None = None


class Element(NamedTuple):
    name: str
    subscripts: tuple[Expression, ...]  # none for the whole array, as in A()
    column: int
    kind: str = ""
    symbol: Symbol | None = None


class Member(NamedTuple):
    """A field of a record."""

    name: str
    record: Assignable
    column: int
    kind: str
    symbol: Symbol


class Call(NamedTuple):
    name: str
    arguments: tuple[Expression, ...]
    column: int
    kind: str = ""


class UserCall(NamedTuple):
    name: str
    arguments: tuple[Expression, ...]
    column: int
    kind: str = ""


class Unary(NamedTuple):
    operator: str  # "(" makes a value of a variable, so that a procedure cannot change it
    operand: Expression
    column: int
    kind: str = ""


class Binary(NamedTuple):
    operator: str  # "&" is the + that joins strings
    left: Expression
    right: Expression
    column: int
    kind: str = ""


Assignable = Variable | Element | Member
Expression = Constant | Assignable | Call | UserCall | Unary | Binary


class Target(NamedTuple):
    """A line number or a label that a statement refers to."""

    number: int
    column: int
    label: str = ""

    def __str__(self) -> str:
        return f"label {self.label}" if self.label else f"line {self.number}"


class Datum(NamedTuple):
    text: str
    quoted: bool


class Move(NamedTuple):
    """TAB, SPC, a comma or a semicolon in PRINT."""

    name: str
    argument: Expression | None
    column: int


class Let(NamedTuple):
    target: Assignable
    value: Expression
    column: int


class Print(NamedTuple):
    items: tuple[Expression | Move | PrintUsing, ...]
    column: int
    file: Expression | None = None


class PrintUsing(NamedTuple):
    format_text: Expression
    values: tuple[Expression | Move, ...]
    ends_line: bool
    column: int


class Write(NamedTuple):
    values: tuple[Expression, ...]
    column: int
    file: Expression | None = None


class Input(NamedTuple):
    prompt: str
    targets: tuple[Assignable, ...]
    column: int
    whole_line: bool = False  # LINE INPUT
    keeps_line: bool = False  # INPUT;
    file: Expression | None = None


class Transfer(NamedTuple):
    """GET or PUT."""

    keyword: str
    file: Expression
    position: Expression | None
    variable: Assignable | None
    column: int


class Fields(NamedTuple):
    file: Expression
    widths: tuple[Expression, ...]
    targets: tuple[Assignable, ...]
    column: int


class Justify(NamedTuple):
    """LSET or RSET."""

    target: Assignable
    value: Expression
    to_right: bool
    column: int


class Overwrite(NamedTuple):
    """MID$ as a statement."""

    target: Assignable
    span: tuple[Expression, ...]  # the start, and perhaps the length
    value: Expression
    column: int


class Swap(NamedTuple):
    targets: tuple[Assignable, Assignable]
    column: int


class Erase(NamedTuple):
    names: tuple[str, ...]
    column: int


class Action(NamedTuple):
    """A keyword and values, some of which may be left out: BEEP, CLS, COLOR, KILL, LOCATE, OPEN, …"""

    keyword: str
    arguments: tuple[Expression | None, ...]
    column: int


class ArrayAction(NamedTuple):
    """GET or PUT of a picture, or PALETTE USING. They use the array from the given element on."""

    keyword: str
    array: Element
    arguments: tuple[Expression, ...]
    column: int


class Read(NamedTuple):
    targets: tuple[Assignable, ...]
    column: int


class Data(NamedTuple):
    items: tuple[Datum, ...]
    column: int


class Restore(NamedTuple):
    target: Target | None
    column: int


class Dim(NamedTuple):
    arrays: tuple[Element, ...]
    column: int


class Option(NamedTuple):
    base: int
    column: int


class Define(NamedTuple):
    name: str
    parameters: tuple[Variable, ...]
    body: Expression
    column: int


class Randomize(NamedTuple):
    seed: Expression | None
    column: int


class For(NamedTuple):
    variable: Variable
    start: Expression
    limit: Expression
    step: Expression
    column: int


class Next(NamedTuple):
    variable: Variable | None
    column: int


class If(NamedTuple):
    """IF … THEN alone: what it governs are the statements after it in the line."""

    condition: Expression
    column: int


class While(NamedTuple):
    condition: Expression
    column: int


class OnError(NamedTuple):
    target: Target | None  # None for ON ERROR GOTO 0
    column: int


class Resume(NamedTuple):
    target: Target | None
    skips: bool  # RESUME NEXT
    column: int


class Jump(NamedTuple):
    """GOTO or GOSUB; with a selector, ON. Also RETURN to a line, and RUN, which may have no target."""

    keyword: str
    targets: tuple[Target, ...]
    selector: Expression | None
    column: int


class Enter(NamedTuple):
    """A call of a procedure. It is a step of its own, even if it was written within an expression."""

    procedure: Procedure
    arguments: tuple[Expression, ...]
    result: Variable | None
    column: int


class Bare(NamedTuple):
    """A statement of which only the keyword matters when it is run: ELSE, END, WEND, REM, DEFINT, …"""

    keyword: str
    column: int


class Fault(NamedTuple):
    """Stands in for a line that could not be parsed, and fails when it is reached."""

    error: BasicError
    column: int


Statement = (
    Let | Print | Input | Read | Data | Restore | Dim | Option | Define | Randomize
    | Write | Overwrite | Swap | Erase | Action | ArrayAction | Transfer | Fields | Justify
    | For | Next | While | If | Jump | OnError | Resume | Enter | Bare | Fault
)  # fmt: skip


def is_string(expression: Expression) -> bool:
    if expression.kind:
        return expression.kind == "$"
    if isinstance(expression, Constant):
        return isinstance(expression.value, str)
    if isinstance(expression, Unary | Binary):
        return expression.operator == "&"
    return expression.name.endswith("$")


def is_double(expression: Expression, by_length: bool) -> bool:
    """Whether a double-precision value goes into a number, which is then printed to 16 digits.

    With by_length, a long constant such as 123456789 is one too.
    """
    pending = [expression]
    while pending:
        match pending.pop():
            case Constant(_, _, True) | Call("CDBL"):
                return True
            case Constant(is_long=True) if by_length:
                return True
            case Variable(name) | Element(name) | UserCall(name) if name.endswith("#"):
                return True
            case Unary("-", operand) | Call("ABS" | "FIX" | "INT", (operand,)):
                pending.append(operand)
            case Binary("+" | "-" | "*" | "/" | "^", left, right):
                pending += [left, right]
    return False


def assigned_by(statement: Statement) -> tuple[Assignable, ...]:
    """The variables and array elements that a statement sets or dimensions."""
    match statement:
        case Let(target) | For(target) | Justify(target) | ArrayAction("GET", target):
            return (target,)
        case Input(_, targets) | Read(targets) | Dim(targets) | Fields(_, _, targets):
            return targets
        case Transfer("GET", _, _, variable) if variable:
            return (variable,)
        case Enter(_, arguments):
            return tuple(each for each in arguments if isinstance(each, Assignable))
        case Swap(pair):
            return pair
    return ()


def signature(expressions: tuple[Expression, ...]) -> str:
    """An "n" for each number and an "s" for each string."""
    return "".join("s" if is_string(each) else "n" for each in expressions)


def walk(node: tuple) -> Iterator[tuple]:
    """The node and all below it, from left to right."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending += [child for child in reversed(node) if isinstance(child, tuple)]
