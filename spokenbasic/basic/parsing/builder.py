"""The parser's actions: a method for each rule of basic.lark builds its node and checks its types."""

from typing import Any

from lark import Token, Transformer

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import is_long, number_value, parse_line_number
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.suggestions import likely_function
from spokenbasic.basic.parsing.syntax import Expression, Statement, is_string
from spokenbasic.basic.parsing.unsupported import GRAPHICS, refusal
from spokenbasic.basic.parsing.words import ALL_FUNCTIONS, RELATIONS

Children = list[Any]

# The least and the most arguments of each action.
ACTIONS = {
    "BEEP": (0, 0), "CLEAR": (0, 3), "CLS": (0, 1), "COLOR": (1, 3), "ERROR": (1, 1), "LOCATE": (1, 5),
    "SCREEN": (1, 4), "WIDTH": (1, 2),
}  # fmt: skip


def _column(token: Token) -> int:
    return token.start_pos or 0


def _nodes(children: Children) -> tuple[Any, ...]:
    return tuple(child for child in children if not isinstance(child, Token))


def _flatten(children: Children) -> list[Statement]:
    return [each for child in children for each in (child if isinstance(child, list) else [child])]


def _expect(expression: Expression, wants_string: bool, user: str) -> Any:
    if is_string(expression) != wants_string:
        if isinstance(expression, syntax.Element) and expression.name + "$" in ALL_FUNCTIONS:
            raise BasicError(
                f"{user} needs a string here; did you mean {expression.name}$?", expression.column
            )
        wanted, found = ("a string", "a number") if wants_string else ("a number", "a string")
        raise BasicError(f"{user} needs {wanted} here, not {found}", expression.column)
    return expression


def _simple_variable(variable: syntax.Assignable, user: str) -> syntax.Variable:
    if not isinstance(variable, syntax.Variable):
        raise BasicError(f"{user} needs a simple variable, not an array element", variable.column)
    return variable


def _loop_variable(variable: syntax.Assignable, user: str) -> syntax.Variable:
    return _expect(_simple_variable(variable, user), False, user)


def _check_count(keyword: Token, count: int, least: int, most: int) -> None:
    if not least <= count <= most:
        counts = (
            str(most or "no") if least == most else f"{least} {'or' if most == least + 1 else 'to'} {most}"
        )
        raise BasicError(f"{keyword} takes {counts} argument{'s' * (counts != '1')}", _column(keyword))


def _type_of(variable: syntax.Assignable) -> str:
    return variable.name[-1] if variable.name[-1] in "$%#" else ""


class Builder(Transformer):
    def line(self, children: Children) -> list[Statement]:
        return _flatten(children)

    clause = line

    def otherwise(self, children: Children) -> list[Statement]:
        return [syntax.Bare("ELSE", _column(children[0])), *children[1]]

    def implied_goto(self, children: Children) -> list[Statement]:
        return [syntax.Jump("GOTO", (children[0],), None, children[0].column)]

    def condition(self, children: Children) -> Statement:
        return syntax.If(_expect(children[1], False, "IF"), _column(children[0]))

    def bare(self, children: Children) -> Statement:
        return syntax.Bare(children[0].value, _column(children[0]))

    remark = bare

    def let(self, children: Children) -> Statement:
        target, _, value = children
        return syntax.Let(target, _expect(value, is_string(target), target.name), target.column)

    def print(self, children: Children) -> Statement:
        return syntax.Print(tuple(children[1:]), _column(children[0]))

    def move(self, children: Children) -> syntax.Move:
        name = children[0].value
        return syntax.Move(
            name, _expect(children[1], False, name) if children[1:] else None, _column(children[0])
        )

    def using(self, children: Children) -> syntax.PrintUsing:
        format_text, *values = _nodes(children)
        ends_line = not isinstance(children[-1], Token)
        return syntax.PrintUsing(
            _expect(format_text, True, "USING"), tuple(values), ends_line, format_text.column
        )

    def write(self, children: Children) -> Statement:
        return syntax.Write(_nodes(children), _column(children[0]))

    def input(self, children: Children) -> Statement:
        (prompt, asks), targets = _nodes(children)
        return syntax.Input(
            prompt + "? " * asks, targets, _column(children[0]), keeps_line=children[1] == ";"
        )

    def line_input(self, children: Children) -> Statement:
        (prompt, _), target = _nodes(children)
        targets = (_expect(target, True, "LINE INPUT"),)
        return syntax.Input(
            prompt, targets, _column(children[0]), whole_line=True, keeps_line=children[2] == ";"
        )

    def prompt(self, children: Children) -> tuple[str, bool]:
        return (children[0][1:-1], children[1] == ";") if children else ("", True)

    def overwrite(self, children: Children) -> Statement:
        target, *numbers, value = _nodes(children)
        span = tuple(_expect(each, False, "MID$") for each in numbers)
        target, value = _expect(target, True, "MID$"), _expect(value, True, "MID$")
        return syntax.Overwrite(target, span, value, _column(children[0]))

    def swap(self, children: Children) -> Statement:
        one, other = _nodes(children)
        if _type_of(one) != _type_of(other):
            raise BasicError(f"SWAP needs one type, but {one.name} and {other.name} differ", other.column)
        return syntax.Swap((one, other), _column(children[0]))

    def erase(self, children: Children) -> Statement:
        return syntax.Erase(tuple(name.value for name in children[1::2]), _column(children[0]))

    types = bare  # the names have their suffixes by now

    def letters(self, children: Children) -> None:
        first, last = children[0], children[-1]
        if len(first + last) > 2 or first > last or "+" in children:
            raise BasicError("expected a letter, or a range such as A-Z", _column(first))

    def action(self, children: Children) -> Statement:
        keyword, arguments = children[0], children[1::2]
        _check_count(keyword, len(arguments) if any(arguments) else 0, *ACTIONS[keyword])
        for each in filter(None, arguments):
            _expect(each, False, keyword)
            if keyword == "CLEAR" and not isinstance(each, syntax.Constant):
                raise BasicError("CLEAR forgets every variable, and takes no names", each.column)
        if keyword == "SCREEN" and isinstance(mode := arguments[0], syntax.Constant) and mode.value:
            raise refusal(f"SCREEN {mode.value:g}", GRAPHICS, _column(keyword))
        return syntax.Action(keyword.value, tuple(arguments) if any(arguments) else (), _column(keyword))

    def argument(self, children: Children) -> Expression | None:
        return children[0] if children else None

    key = bare

    def while_loop(self, children: Children) -> Statement:
        return syntax.While(_expect(children[1], False, "WHILE"), _column(children[0]))

    def on_error(self, children: Children) -> Statement:
        return syntax.OnError(children[-1] if children[-1].number else None, _column(children[0]))

    def resume(self, children: Children) -> Statement:
        target = next((each for each in _nodes(children) if each.number), None)
        return syntax.Resume(target, children[-1] == "NEXT", _column(children[0]))

    def read(self, children: Children) -> Statement:
        return syntax.Read(children[1], _column(children[0]))

    def data(self, children: Children) -> Statement:
        return syntax.Data(_nodes(children), _column(children[0]))

    def datum(self, children: Children) -> syntax.Datum:
        if children and children[0].type == "STRING":
            return syntax.Datum(children[0][1:-1], quoted=True)
        return syntax.Datum(children[0].value if children else "", quoted=False)

    def restore(self, children: Children) -> Statement:
        return syntax.Restore(children[1] if children[1:] else None, _column(children[0]))

    def dim(self, children: Children) -> Statement:
        for array in children[1]:
            if not isinstance(array, syntax.Element):
                raise BasicError(f"DIM needs a size, as in {array.name}(20)", array.column)
        return syntax.Dim(children[1], _column(children[0]))

    def option(self, children: Children) -> Statement:
        keyword, base = children
        if number_value(base) not in (0, 1):
            raise BasicError("OPTION BASE is 0 or 1", _column(base))
        return syntax.Option(int(number_value(base)), _column(keyword))

    def define(self, children: Children) -> Statement:
        name, *heading, _, body = children
        parameters = tuple(_simple_variable(each, "DEF") for each in (heading[0] if heading else ()))
        if len({each.name for each in parameters}) < len(parameters):
            raise BasicError(f"{name} has two parameters of one name", parameters[-1].column)
        return syntax.Define(name.value, parameters, _expect(body, name.endswith("$"), name), _column(name))

    def randomize(self, children: Children) -> Statement:
        seed = _expect(children[1], False, "RANDOMIZE") if children[1:] else None
        return syntax.Randomize(seed, _column(children[0]))

    def loop(self, children: Children) -> Statement:
        keyword, variable, _, *numbers = children
        numbers = [_expect(each, False, "FOR") for each in numbers]
        step = numbers[2] if numbers[2:] else syntax.Constant(1.0, _column(keyword))
        return syntax.For(_loop_variable(variable, "FOR"), numbers[0], numbers[1], step, _column(keyword))

    def next(self, children: Children) -> list[Statement]:
        if not children[1:]:
            return [syntax.Next(None, _column(children[0]))]
        return [syntax.Next(_loop_variable(each, "NEXT"), each.column) for each in children[1]]

    def jump(self, children: Children) -> Statement:
        return syntax.Jump(children[0].value, (children[1],), None, _column(children[0]))

    def on(self, children: Children) -> Statement:
        _, selector, keyword, *targets = children
        return syntax.Jump(keyword.value, _nodes(targets), _expect(selector, False, "ON"), selector.column)

    def target(self, children: Children) -> syntax.Target:
        return syntax.Target(parse_line_number(children[0], _column(children[0])), _column(children[0]))

    def arguments(self, children: Children) -> tuple[Expression, ...]:
        return _nodes(children)

    assignables = arguments

    def assignable(self, children: Children) -> syntax.Assignable:
        name = children[0]
        if not children[1:]:
            return syntax.Variable(name.value, _column(name))
        if any(map(is_string, children[1])):
            advice = likely_function(name.value) or "as an array it needs a number, not a string"
            raise BasicError(f"{name} is not a function; {advice}", _column(name))
        return syntax.Element(name.value, children[1], _column(name))

    def constant(self, children: Children) -> Expression:
        token = children[0]
        if token.type == "STRING":
            return syntax.Constant(token[1:-1], _column(token))
        is_double = token.endswith("#") or ("D" in token and not token.startswith("&"))
        return syntax.Constant(number_value(token), _column(token), is_double, is_long(token))

    def call(self, children: Children) -> Expression:
        name = children[0].value
        arguments: tuple[Expression, ...] = children[1] if children[1:] else ()
        function = ALL_FUNCTIONS[name]
        _check_count(children[0], len(arguments), function.required, len(function.parameters))
        if name == "INSTR" and len(arguments) == 2:
            arguments = (syntax.Constant(1.0, _column(children[0])), *arguments)
        elif name == "STRING$" and not is_string(code := arguments[1]):
            arguments = (arguments[0], syntax.Call("CHR$", (code,), code.column))
        for argument, kind in zip(arguments, function.parameters, strict=False):
            _expect(argument, kind == "s", name)
        return syntax.Call(name, arguments, _column(children[0]))

    def user_call(self, children: Children) -> Expression:
        return syntax.UserCall(children[0].value, children[1] if children[1:] else (), _column(children[0]))

    def unary(self, children: Children) -> Expression:
        operator, operand = children
        _expect(operand, False, f'"{operator}"')
        return operand if operator == "+" else syntax.Unary(operator.value, operand, _column(operator))

    def binary(self, children: Children) -> Expression:
        left, token, right = children
        operator = token.value
        of_strings = is_string(left) and (operator == "+" or operator in RELATIONS)
        _expect(left, of_strings, f'"{operator}"')
        _expect(right, of_strings, f'"{operator}"')
        return syntax.Binary("&" if of_strings and operator == "+" else operator, left, right, _column(token))
