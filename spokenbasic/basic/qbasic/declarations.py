"""The statements that make names: CONST, TYPE, DIM and its kin, and the headings of procedures."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_DIMENSIONS, MAX_RECORD_DEPTH, MAX_RECORD_VALUES, MAX_STRING_LENGTH
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect
from spokenbasic.basic.parsing.trees import Terminal, Tree
from spokenbasic.basic.qbasic.builder import QBasicBuilder
from spokenbasic.basic.qbasic.constants import folded
from spokenbasic.basic.qbasic.names import Names, keys_of
from spokenbasic.basic.qbasic.sections import ROW_END, ROW_START, Part
from spokenbasic.basic.qbasic.symbols import Home, Procedure, Symbol, Type, split_suffix
from spokenbasic.basic.qbasic.words import TYPE_WORDS


class _Variable(NamedTuple):
    """As a declaration writes it."""

    name: str
    column: int
    is_array: bool
    limits: tuple[syntax.Expression, ...]  # the lower and upper bound of each subscript
    type: Type | None


class Declarations:
    def __init__(self, names: Names, builder: QBasicBuilder) -> None:
        self._names = names
        self._builder = builder
        self._dimensioned: set[Symbol] = set()

    def constant(self, part: Part) -> None:
        name, _, expression = self._builder.build(part.tree).children
        (stem, suffix), constants = split_suffix(name), self._names.scope.constants
        if stem in constants:
            raise BasicError(f"the constant {stem} is defined twice")
        if suffix:
            expect(expression, suffix == "$", name)
        if (value := folded(expression, suffix)) is None:
            raise BasicError("a constant cannot depend on a variable or on the run", expression.column)
        constants[stem] = value

    def record(self, heading: Part, parts: Iterator[Part]) -> Iterator[Part]:
        """Takes the parts up to END TYPE, and gives back the starts and ends of their rows."""
        name = heading.words[1]
        fields: dict[str, Type] = {}
        for part in parts:
            if part.rule == "block_end" and part.words[1] == "TYPE":
                self._add_type(heading, Type(syntax.RECORD, name=name, fields=tuple(fields.items())))
                return
            if part.rule == "record_field":
                with part.blamed():
                    field, type_name = self._builder.build(part.tree).children
                    if field in fields or "." in field or split_suffix(field)[1]:
                        raise BasicError(
                            "each field needs a name of its own, without a suffix or a full stop"
                        )
                    fields[field.value] = self._type(type_name)
            elif part.tree in (ROW_START, ROW_END):
                yield part
            else:
                cause = f"TYPE {name} has no END TYPE before line {part.row.line}, which is no field"
                raise heading.error(f"{cause} such as LEGS AS INTEGER")
        raise heading.error(f"TYPE {name} has no END TYPE")

    def procedure(self, heading: Part) -> Procedure:
        """From a heading; or from DECLARE, for a procedure that turns out to have none."""
        names, is_defined = self._names, heading.rule != "declaration"
        keyword, name = heading.words[not is_defined :][:2]
        stem, suffix = split_suffix(name)
        if earlier := names.procedures.get(stem):
            if is_defined:
                raise BasicError(f"{stem} is already defined in line {earlier.line}")
            return earlier
        if keyword == "DEF" and not name.startswith("FN"):
            raise BasicError(f"DEF needs a name that begins with FN, such as FN{name}")
        if keyword == "SUB" and suffix:
            raise BasicError(f"a SUB has no value, so its name cannot end in {suffix}")
        line = heading.row.line if is_defined else None
        procedure = Procedure(stem, keyword=keyword, is_static="STATIC" in heading.words, line=line)
        names.add_procedure(procedure)
        if keyword != "SUB":
            procedure.result = procedure.allot(name, Type(names.kind_of(name)), Home.REFERENCE)
            procedure.result.is_assigned = True
        for tree in heading.tree.find("variable") if is_defined else ():
            self._parameter(self._variable(self._builder.build(tree)), procedure)
        return procedure

    def variables(self, part: Part) -> Iterator[syntax.Statement]:
        """DIM, REDIM, COMMON, STATIC or SHARED. Gives what is left to do when it runs."""
        names, keyword = self._names, part.words[0]
        is_global, is_local = part.words[1:2] == ["SHARED"], isinstance(names.scope, Procedure)
        if keyword in ("STATIC", "SHARED") and not is_local:
            raise BasicError(
                f"{keyword} belongs in a SUB or FUNCTION" + "; here, write DIM SHARED" * (keyword == "SHARED")
            )
        if is_local and (is_global or keyword == "COMMON"):
            raise BasicError(f"{' '.join(part.words[: 1 + is_global])} belongs outside a SUB or FUNCTION")
        for tree in part.tree.children:
            if isinstance(tree, Terminal):
                continue
            variable = self._variable(self._builder.build(tree))
            symbol = self._symbol(keyword, variable)
            if is_global:
                names.shared.update(
                    {key: symbol for key, each in names.module.symbols.items() if each is symbol}
                )
            if keyword == "COMMON":
                names.common.append(symbol)
                symbol.is_assigned = True  # by the program that chains to this one
            if keyword in ("DIM", "REDIM"):
                yield from self._dimension(keyword, variable, symbol, part.row.is_dynamic)

    def _add_type(self, heading: Part, type_: Type) -> None:
        if type_.name in self._names.types:
            raise heading.error(f"TYPE {type_.name} is defined twice")
        if not type_.fields:
            raise heading.error(f"TYPE {type_.name} needs a field, such as LEGS AS INTEGER")
        if type_.depth > MAX_RECORD_DEPTH or type_.count > MAX_RECORD_VALUES:
            raise heading.error(
                f"a TYPE holds up to {MAX_RECORD_VALUES:,} values, {MAX_RECORD_DEPTH} records deep"
            )
        self._names.types[type_.name] = type_

    def _parameter(self, variable: _Variable, procedure: Procedure) -> None:
        if self._names.find(self._spelling(variable), variable.is_array, [procedure.symbols]):
            raise BasicError(f"{procedure.name} has two parameters of one name", variable.column)
        if variable.type and variable.type.length:
            raise BasicError("a parameter cannot be a fixed string; write AS STRING", variable.column)
        is_value = variable.is_array or (
            procedure.keyword == "DEF" and not (variable.type and variable.type.fields)
        )
        home = Home.CALL if is_value else Home.REFERENCE
        symbol = self._names.declare(variable.name, variable.type, variable.is_array, procedure, home)
        symbol.is_assigned = symbol.is_parameter = True
        procedure.parameters.append(symbol)

    def _symbol(self, keyword: str, variable: _Variable) -> Symbol:
        """The variable that the statement means, which is made if there is none."""
        names, (name, column, is_array, _, type_) = self._names, variable
        stem, _ = split_suffix(name)
        if stem in names.procedures or (not is_array and (stem in names.scope.constants)):
            raise BasicError(f"{stem} is already the name of a constant or procedure", column)
        scope = names.module if keyword == "SHARED" else names.scope if keyword == "STATIC" else names.owner()
        tables = names.tables() if keyword == "REDIM" else [scope.symbols]
        symbol = names.find(name, is_array, tables) or names.find(self._spelling(variable), is_array, tables)
        if symbol is None:
            symbol = names.declare(name, type_, is_array, scope, Home.MODULE if keyword == "STATIC" else None)
        elif type_ and symbol.type != type_:
            place = "" if symbol.line is None else f" in line {symbol.line}"
            raise BasicError(f"{name} already has the type {symbol.type}{place}", column)
        joined = names.scope if keyword == "SHARED" else scope
        has_as = bool(type_) or (stem, is_array) in scope.symbols and scope.symbols[stem, is_array] is symbol
        joined.symbols.update(dict.fromkeys(keys_of(name, symbol, has_as), symbol))
        return symbol

    def _spelling(self, variable: _Variable) -> str:
        stem, _ = split_suffix(variable.name)
        return stem + variable.type.kind if variable.type and not variable.type.fields else variable.name

    def _dimension(
        self, keyword: str, variable: _Variable, symbol: Symbol, is_dynamic: bool
    ) -> Iterator[syntax.Statement]:
        name, column, is_array, limits, _ = variable
        was_declared = symbol in self._dimensioned or symbol.is_parameter
        self._dimensioned.add(symbol)
        if is_array != bool(limits) or (keyword == "REDIM" and not is_array):
            raise BasicError(f"{keyword} needs a size, as in {name}(20)", column)
        if was_declared and (symbol.bounds or not is_array):
            advice = "; only an array that REDIM made can change its size" * is_array
            raise BasicError(f"{name} is already declared in line {symbol.line}{advice}", column)
        if not is_array:
            return
        if symbol.rank not in (0, len(limits) // 2):
            raise BasicError(f"{name} has {symbol.rank} subscript{'s' * (symbol.rank > 1)} elsewhere", column)
        symbol.rank, symbol.bounds, symbol.is_assigned = len(limits) // 2, (), True
        values = [int(each.value) for limit in limits if (each := folded(limit, "&"))]
        is_static = keyword == "DIM" and not is_dynamic and not was_declared and symbol.home is Home.MODULE
        if is_static and len(values) == len(limits) and self._names.line is not None:
            symbol.bounds = tuple(zip(values[::2], values[1::2], strict=True))
            if any(low > high for low, high in symbol.bounds):
                raise BasicError(f"a lower bound of {name} is above its upper bound", column)
        else:
            array = syntax.Element(name, (), column, symbol.type.kind, symbol)
            yield syntax.Action(keyword, (array, *limits), column)

    def _variable(self, tree: Tree) -> _Variable:
        name: Any = tree.children[0]
        rest: dict[str, Any] = {each.rule: each for each in tree.children if isinstance(each, Tree)}
        bounds = (
            [each.children for each in rest["bounds"].children if each != ","] if "bounds" in rest else []
        )
        if len(bounds) > MAX_DIMENSIONS:
            raise BasicError(f"an array has up to {MAX_DIMENSIONS} subscripts", name.column)
        base = syntax.Constant(float(self._names.base), name.column, kind="%")
        limits = tuple(expect(each, False, "a bound") for bound in bounds for each in (base, *bound)[-2:])
        type_ = self._type(rest["type_name"]) if "type_name" in rest else None
        if type_ and split_suffix(name)[1] not in ("", type_.kind):
            raise BasicError(f"the ending of {name} contradicts AS {type_}", name.column)
        return _Variable(name.value, name.column, "bounds" in rest, limits, type_)

    def _type(self, tree: Tree) -> Type:
        children: Sequence[Any] = tree.children
        word, length = children[0], children[2] if children[2:] else None
        if word not in TYPE_WORDS and word not in self._names.types:
            known = ", ".join([*TYPE_WORDS, *self._names.types])
            raise BasicError(f"there is no type {word}; there are {known}", word.column)
        if length is None:
            return Type(TYPE_WORDS[word]) if word in TYPE_WORDS else self._names.types[word]
        size = folded(expect(length, False, "a length"), "&")
        if word != "STRING" or size is None or not 1 <= int(size.value) <= MAX_STRING_LENGTH:
            raise BasicError(
                f"only STRING has a length, a constant from 1 to {MAX_STRING_LENGTH:,}", length.column
            )
        return Type("$", int(size.value))
