"""The parser's actions: a method for each rule of basic.lark builds its node and checks its types."""

from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import is_long, number_value, parse_line_number
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect, may_be_string, nodes_in
from spokenbasic.basic.parsing.graphic_builder import GraphicBuilder
from spokenbasic.basic.parsing.suggestions import likely_function
from spokenbasic.basic.parsing.syntax import Expression, Statement, is_string
from spokenbasic.basic.parsing.trees import Children, Terminal
from spokenbasic.basic.parsing.words import BUILT_INS, RELATIONS

# How many arguments each action needs, and the types of all that it takes.
ACTIONS = {
    "BEEP": (0, ""), "CLEAR": (0, "nnn"), "CLS": (0, "n"), "COLOR": (1, "nnn"), "ERROR": (1, "n"),
    "LOCATE": (0, "nnnnn"), "SCREEN": (1, "nnnn"), "SLEEP": (0, "n"), "WIDTH": (1, "nn"),
    "FILES": (0, "s"), "KILL": (1, "s"), "MKDIR": (1, "s"), "RESET": (0, ""), "RMDIR": (1, "s"),
    "DRAW": (1, "s"), "PCOPY": (2, "nn"), "PLAY": (1, "s"), "SOUND": (2, "nn"),
}  # fmt: skip


def _flatten(children: Children) -> list[Statement]:
    return [each for child in children for each in (child if isinstance(child, list) else [child])]


def _simple_variable(variable: syntax.Assignable, user: str) -> syntax.Variable:
    if not isinstance(variable, syntax.Variable):
        raise BasicError(f"{user} needs a simple variable, not an array element", variable.column)
    return variable


def _loop_variable(variable: syntax.Assignable, user: str) -> syntax.Variable:
    return expect(_simple_variable(variable, user), False, user)


def _check_count(keyword: Terminal, count: int, least: int, most: int) -> None:
    if not least <= count <= most:
        counts = (
            str(most or "no") if least == most else f"{least} {'or' if most == least + 1 else 'to'} {most}"
        )
        raise BasicError(f"{keyword} takes {counts} argument{'s' * (counts != '1')}", keyword.column)


def _is_place(target: syntax.Target) -> bool:
    """In ON ERROR and RESUME, 0 is no line."""
    return bool(target.number or target.label)


def _type_of(variable: syntax.Assignable) -> str:
    return variable.kind or (variable.name[-1] if variable.name[-1] in "$%#" else "")


class Builder(GraphicBuilder):
    _functions = BUILT_INS

    def line(self, children: Children) -> list[Statement]:
        return _flatten(children)

    clause = line

    def otherwise(self, children: Children) -> list[Statement]:
        return [syntax.Bare("ELSE", children[0].column), *children[1]]

    def implied_goto(self, children: Children) -> list[Statement]:
        return [syntax.Jump("GOTO", (children[0],), None, children[0].column)]

    def condition(self, children: Children) -> Statement:
        return syntax.If(expect(children[1], False, "IF"), children[0].column)

    def bare(self, children: Children) -> Statement:
        return syntax.Bare(children[0].value, children[0].column)

    remark = bare

    def let(self, children: Children) -> Statement:
        target, _, value = children
        return syntax.Let(target, expect(value, is_string(target), target.name), target.column)

    def print(self, children: Children) -> Statement:
        file, items = self._split_file(children[1:])
        return syntax.Print(tuple(items), children[0].column, file)

    def move(self, children: Children) -> syntax.Move:
        name = children[0].value
        return syntax.Move(
            name, expect(children[1], False, name) if children[1:] else None, children[0].column
        )

    def using(self, children: Children) -> syntax.PrintUsing:
        format_text, *items = nodes_in(children)
        values = tuple(each for each in items if not isinstance(each, syntax.Move) or each.argument)
        ends_line = not isinstance(items[-1], syntax.Move)
        return syntax.PrintUsing(expect(format_text, True, "USING"), values, ends_line, format_text.column)

    def write(self, children: Children) -> Statement:
        file, values = self._split_file(children[1:])
        return syntax.Write(nodes_in(values), children[0].column, file)

    def input(self, children: Children) -> Statement:
        (prompt, asks), targets = nodes_in(children)
        return syntax.Input(prompt + "? " * asks, targets, children[0].column, keeps_line=children[1] == ";")

    def line_input(self, children: Children) -> Statement:
        (prompt, _), target = nodes_in(children)
        targets = (expect(target, True, "LINE INPUT"),)
        return syntax.Input(
            prompt, targets, children[0].column, whole_line=True, keeps_line=children[2] == ";"
        )

    def prompt(self, children: Children) -> tuple[str, bool]:
        return (children[0][1:-1], children[1] == ";") if children else ("", True)

    def overwrite(self, children: Children) -> Statement:
        target, *numbers, value = nodes_in(children)
        span = tuple(expect(each, False, "MID$") for each in numbers)
        target, value = expect(target, True, "MID$"), expect(value, True, "MID$")
        return syntax.Overwrite(target, span, value, children[0].column)

    def swap(self, children: Children) -> Statement:
        one, other = nodes_in(children)
        if _type_of(one) != _type_of(other) and syntax.ANY_KIND not in (one.kind, other.kind):
            raise BasicError(f"SWAP needs one type, but {one.name} and {other.name} differ", other.column)
        return syntax.Swap((one, other), children[0].column)

    def erase(self, children: Children) -> Statement:
        return syntax.Erase(tuple(name.value for name in children[1::2]), children[0].column)

    types = bare  # the names have their suffixes by now

    def letters(self, children: Children) -> None:
        first, last = children[0], children[-1]
        if len(first + last) > 2 or first > last or "+" in children:
            raise BasicError("expected a letter, or a range such as A-Z", first.column)

    def action(self, children: Children) -> Statement:
        keyword, arguments = children[0], children[1::2]
        least, kinds = ACTIONS[keyword]
        _check_count(keyword, len(arguments) if any(arguments) else 0, least, len(kinds))
        for each, kind in zip(arguments, kinds, strict=False):
            if each is None:
                continue
            expect(each, kind == "s", keyword)
            if keyword == "CLEAR" and not isinstance(each, syntax.Constant):
                raise BasicError("CLEAR forgets every variable, and takes no names", each.column)
        if least == len(kinds) > 1 and None in arguments:
            raise BasicError(f"{keyword} needs both of its numbers", keyword.column)
        return syntax.Action(keyword.value, tuple(arguments) if any(arguments) else (), keyword.column)

    def argument(self, children: Children) -> Expression | None:
        return children[0] if children else None

    key = bare

    def while_loop(self, children: Children) -> Statement:
        return syntax.While(expect(children[1], False, "WHILE"), children[0].column)

    def on_error(self, children: Children) -> Statement:
        return syntax.OnError(children[-1] if _is_place(children[-1]) else None, children[0].column)

    def resume(self, children: Children) -> Statement:
        target = next((each for each in nodes_in(children) if _is_place(each)), None)
        return syntax.Resume(target, children[-1] == "NEXT", children[0].column)

    def read(self, children: Children) -> Statement:
        return syntax.Read(children[1], children[0].column)

    def data(self, children: Children) -> Statement:
        return syntax.Data(nodes_in(children), children[0].column)

    def datum(self, children: Children) -> syntax.Datum:
        if children and children[0].type == "STRING":
            return syntax.Datum(children[0][1:-1], quoted=True)
        return syntax.Datum(children[0].value if children else "", quoted=False)

    def restore(self, children: Children) -> Statement:
        return syntax.Restore(children[1] if children[1:] else None, children[0].column)

    def dim(self, children: Children) -> Statement:
        for array in children[1]:
            if not isinstance(array, syntax.Element):
                raise BasicError(f"DIM needs a size, as in {array.name}(20)", array.column)
        return syntax.Dim(children[1], children[0].column)

    def option(self, children: Children) -> Statement:
        keyword, base = children
        if number_value(base) not in (0, 1):
            raise BasicError("OPTION BASE is 0 or 1", base.column)
        return syntax.Option(int(number_value(base)), keyword.column)

    def define(self, children: Children) -> Statement:
        name, *heading, _, body = children
        parameters = tuple(_simple_variable(each, "DEF") for each in (heading[0] if heading else ()))
        if len({each.name for each in parameters}) < len(parameters):
            raise BasicError(f"{name} has two parameters of one name", parameters[-1].column)
        return syntax.Define(name.value, parameters, expect(body, name.endswith("$"), name), name.column)

    def randomize(self, children: Children) -> Statement:
        seed = expect(children[1], False, "RANDOMIZE") if children[1:] else None
        return syntax.Randomize(seed, children[0].column)

    def loop(self, children: Children) -> Statement:
        keyword, variable, _, *numbers = children
        numbers = [expect(each, False, "FOR") for each in numbers]
        step = numbers[2] if numbers[2:] else syntax.Constant(1.0, keyword.column)
        return syntax.For(_loop_variable(variable, "FOR"), numbers[0], numbers[1], step, keyword.column)

    def next(self, children: Children) -> list[Statement]:
        if not children[1:]:
            return [syntax.Next(None, children[0].column)]
        return [syntax.Next(_loop_variable(each, "NEXT"), each.column) for each in children[1]]

    def jump(self, children: Children) -> Statement:
        return syntax.Jump(children[0].value, (children[1],), None, children[0].column)

    def block_end(self, children: Children) -> Any:
        """Its words are also those of other dialects. The parser refuses it by name."""
        raise BasicError("this needs QBasic", children[0].column)

    chain = block_end

    def go_back(self, children: Children) -> Statement:
        return self.jump(children) if children[1:] else self.bare(children)

    def run(self, children: Children) -> Statement:
        return syntax.Jump("RUN", nodes_in(children), None, children[0].column)

    def view_print(self, children: Children) -> Statement:
        rows = tuple(expect(each, False, "VIEW PRINT") for each in nodes_in(children))
        return syntax.Action("VIEW PRINT", rows, children[0].column)

    def on(self, children: Children) -> Statement:
        _, selector, keyword, *targets = children
        return syntax.Jump(keyword.value, nodes_in(targets), expect(selector, False, "ON"), selector.column)

    def target(self, children: Children) -> syntax.Target:
        if children[0].type == "LABEL":
            return syntax.Target(0, children[0].column, children[0].value)
        return syntax.Target(parse_line_number(children[0], children[0].column), children[0].column)

    def arguments(self, children: Children) -> tuple[Expression, ...]:
        return nodes_in(children)

    assignables = arguments

    def assignable(self, children: Children) -> syntax.Assignable:
        name = children[0]
        if not children[1:]:
            return syntax.Variable(name.value, name.column)
        if any(map(is_string, children[1])):
            advice = likely_function(name.value) or "as an array it needs a number, not a string"
            raise BasicError(f"{name} is not a function; {advice}", name.column)
        return syntax.Element(name.value, children[1], name.column)

    def grouped(self, children: Children) -> Expression:
        return children[0]

    def constant(self, children: Children) -> Expression:
        token = children[0]
        if token.type == "STRING":
            return syntax.Constant(token[1:-1], token.column)
        is_double = token.endswith("#") or ("D" in token and not token.startswith("&"))
        return syntax.Constant(number_value(token), token.column, is_double, is_long(token))

    def call(self, children: Children) -> Expression:
        name = children[0].value
        arguments: tuple[Expression, ...] = children[1] if children[1:] else ()
        function = self._functions[name]
        _check_count(children[0], len(arguments), function.required, len(function.parameters))
        if name == "VARPTR$":
            if not isinstance(variable := arguments[0], syntax.Assignable):
                raise BasicError("VARPTR$ needs a variable", variable.column)
            return syntax.Call(name, (expect(variable, is_string(variable), name),), children[0].column)
        if name == "INSTR" and len(arguments) == 2:
            arguments = (syntax.Constant(1.0, children[0].column), *arguments)
        elif name == "STRING$" and not may_be_string(code := arguments[1]):
            arguments = (arguments[0], syntax.Call("CHR$", (expect(code, False, name),), code.column))
        for argument, kind in zip(arguments, function.parameters, strict=False):
            expect(argument, kind == "s", name)
        return syntax.Call(name, arguments, children[0].column)

    def user_call(self, children: Children) -> Expression:
        return syntax.UserCall(children[0].value, children[1] if children[1:] else (), children[0].column)

    def unary(self, children: Children) -> Expression:
        operator, operand = children
        expect(operand, False, f'"{operator}"')
        return operand if operator == "+" else syntax.Unary(operator.value, operand, operator.column)

    def binary(self, children: Children) -> Expression:
        left, token, right = children
        operator = token.value
        of_strings = is_string(right if left.kind == syntax.ANY_KIND else left) and (
            operator == "+" or operator in RELATIONS
        )
        expect(left, of_strings, f'"{operator}"')
        expect(right, of_strings, f'"{operator}"')
        return syntax.Binary("&" if of_strings and operator == "+" else operator, left, right, token.column)
