"""What a name means at one place in a program."""

from collections import ChainMap, Counter
from collections.abc import Hashable, Iterator
from typing import Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.suggestions import likely_function
from spokenbasic.basic.qbasic.symbols import RETURNS, Home, Key, Procedure, Scope, Symbol, Type, split_suffix

_DEFAULT_BOUND = 10


class Names:
    """A variable comes into being where it is first named, so rows are resolved in order."""

    def __init__(self, former: "Names | None" = None) -> None:
        self.module = Scope()
        self._former = former
        if former:
            self.module.succeed(former.module)
        self._row_identity: int | None = None
        self._temporaries: Counter[int | None] = Counter()
        self.scope: Scope = self.module
        self.shared: dict[Key, Symbol] = {}
        self.types: dict[str, Type] = {}
        self.procedures: dict[str, Procedure] = {}  # by name, without a suffix
        self.default_kinds: dict[str, str] = {}  # by first letter
        self.common: list[Symbol] = []
        self.base = 0
        self.line: int | None = None
        self.may_create = True

    def turn_to(self, line: int | None, identity: int | None, default_kinds: dict[str, str]) -> None:
        self.line, self._row_identity, self.default_kinds = line, identity, default_kinds

    def add_procedure(self, procedure: Procedure) -> None:
        self.procedures[procedure.name] = procedure
        if self._former and procedure.name in self._former.procedures:
            procedure.succeed(self._former.procedures[procedure.name])

    def keep_immediate_variables(self) -> None:
        """Those that only immediate lines have named outlast an edit."""
        former, self._former = self._former, None
        if not former:
            return
        taken = {*self.procedures, *self.module.constants}
        kept = set()
        for key, each in former.module.slots.items():
            is_immediate = each.line is None and each.is_assigned and not each.is_hidden
            if is_immediate and split_suffix(each.name)[0] not in taken and key not in self.module.slots:
                self.module.slots[key] = each
                kept.add(each)
        symbols = {key: each for key, each in former.module.symbols.items() if each in kept}
        self.module.symbols = symbols | self.module.symbols

    def temporary(self, type_: Type, column: int) -> syntax.Variable:
        """A hidden variable that belongs to the present row."""
        self._temporaries[self._row_identity] += 1
        symbol = self._hidden("VALUE", type_, (self._row_identity, self._temporaries[self._row_identity]))
        return syntax.Variable(symbol.name, column, type_.kind, symbol)

    def note_assignments(self, statement: syntax.Statement) -> None:
        for target in syntax.assigned_by(statement):
            while isinstance(target, syntax.Member):
                target = target.record
            if target.symbol:
                target.symbol.is_assigned = True
        is_gosub = isinstance(statement, syntax.Jump | syntax.Bare) and statement.keyword in (
            "GOSUB",
            "RETURN",
        )
        if is_gosub and (RETURNS, False) not in self.scope.symbols:
            self.scope.symbols[RETURNS, False] = self._hidden(RETURNS, Type("%"), None)

    def _hidden(self, name: str, type_: Type, owner: Hashable) -> Symbol:
        home = Home.MODULE if self.scope is self.module else Home.CALL
        symbol = self.scope.allot(name, type_, home, owner=owner)
        symbol.is_hidden = symbol.is_assigned = True
        return symbol

    def kind_of(self, name: str) -> str:
        """The type that a name has unless AS gives it one."""
        stem, suffix = split_suffix(name)
        is_def = isinstance(self.procedures.get(stem), Procedure) and self.procedures[stem].keyword == "DEF"
        return suffix or self.default_kinds.get(stem[len("FN") * is_def :][:1], "!")

    def find(self, name: str, is_array: bool, tables: list[dict[Key, Symbol]] | None = None) -> Symbol | None:
        stem, _ = split_suffix(name)
        for table in tables or self.tables():
            if symbol := table.get((name, is_array)) or table.get((stem + self.kind_of(name), is_array)):
                return symbol
        return None

    def tables(self) -> list[dict[Key, Symbol]]:
        """Where variables are looked for, in order."""
        if not isinstance(self.scope, Procedure):
            return [self.module.symbols]
        return [self.scope.symbols, self.module.symbols if self.scope.keyword == "DEF" else self.shared]

    def visible_in(self, scope: Scope) -> list[Symbol]:
        self.scope = scope
        symbols = ChainMap(*self.tables()).values()
        result = [scope.result] if isinstance(scope, Procedure) and scope.result else []
        return [each for each in dict.fromkeys([*symbols, *result]) if not each.is_hidden]

    def declare(
        self, name: str, type_: Type | None, is_array: bool, scope: Scope, home: Home | None = None
    ) -> Symbol:
        """A new variable of the scope. `type_` is what AS gave."""
        if home is None:
            home = Home.CALL if isinstance(scope, Procedure) and not scope.is_static else Home.MODULE
        owner = self.module if home is Home.MODULE else scope
        symbol = owner.allot(name, type_ or Type(self.kind_of(name)), home, is_array, scope.name)
        symbol.line = self.line
        scope.symbols.update(dict.fromkeys(keys_of(name, symbol, type_ is not None), symbol))
        return symbol

    def owner(self) -> Scope:
        """The scope that a variable joins when it is first named."""
        is_def = isinstance(self.scope, Procedure) and self.scope.keyword == "DEF"
        return self.module if is_def else self.scope

    def value(self, name: str, arguments: tuple[syntax.Expression, ...] | None, column: int) -> Any:
        """A constant, a call, a variable, an element or a field. `arguments` is () for a whole array."""
        stem, suffix = split_suffix(name)
        is_array = arguments is not None
        if symbol := self.find(name, is_array, [self.scope.symbols]):
            return self._use(symbol, name, arguments, column)
        constant = self.scope.constants.get(stem) or self.module.constants.get(stem)
        if constant and not is_array and suffix in ("", constant.kind):
            return constant._replace(column=column)
        procedure = self.procedures.get(stem)
        if procedure and procedure.result and suffix in ("", procedure.result.type.kind):
            return syntax.UserCall(stem, arguments or (), column, procedure.result.type.kind)
        if procedure and not procedure.result and not suffix and not self.find(name, is_array):
            raise BasicError(f"{name} is a SUB, so it has no value and cannot be a variable", column)
        head, dot, path = name.partition(".")
        record = self.find(head, False) if dot and not is_array else None
        if record and record.type.fields:
            return self.member(self._use(record, head, None, column), path, column)
        return self._use(
            self.find(name, is_array) or self._create(name, arguments, column), name, arguments, column
        )

    def member(self, record: Any, path: str, column: int) -> Any:
        for name in path.split("."):
            fields = (
                record.symbol.type.fields if isinstance(record, syntax.Assignable) and record.symbol else ()
            )
            if not fields:
                raise BasicError(f"{record.name} is not a record, so it has no field {name}", column)
            stem, suffix = split_suffix(name or ".")
            slot = next((place for place, (each, _) in enumerate(fields) if each == stem), None)
            if slot is None or suffix not in ("", fields[slot][1].kind):
                known = ", ".join(each for each, _ in fields)
                raise BasicError(f"{record.symbol.type} has no field {name}; it has {known}", column)
            symbol = Symbol(stem, fields[slot][1], Home.RECORD, slot)
            record = syntax.Member(f"{record.name}.{stem}", record, column, symbol.type.kind, symbol)
        return record

    def _create(self, name: str, arguments: tuple[syntax.Expression, ...] | None, column: int) -> Symbol:
        if arguments and any(map(syntax.is_string, arguments)):
            advice = likely_function(name, self.procedures) or "as an array it needs a number, not a string"
            raise BasicError(f"{name} is not a function; {advice}", column)
        if not self.may_create:
            raise BasicError(
                f"there is no {'variable' if arguments is None else 'array'} {name} here", column
            )
        symbol = self.declare(name, None, arguments is not None, self.owner())
        symbol.bounds = ((self.base, _DEFAULT_BOUND),) * len(arguments or ())
        return symbol

    def _use(
        self, symbol: Symbol, name: str, subscripts: tuple[syntax.Expression, ...] | None, column: int
    ) -> syntax.Assignable:
        if subscripts is None:
            return syntax.Variable(name, column, symbol.type.kind, symbol)
        if subscripts and symbol.rank not in (0, len(subscripts)):
            cause = f"{name} has {symbol.rank} subscript{'s' * (symbol.rank > 1)}, not {len(subscripts)}"
            raise BasicError(cause, column)
        symbol.rank = symbol.rank or len(subscripts)
        return syntax.Element(name, subscripts, column, symbol.type.kind, symbol)


class UnknownNames(Names):
    """For a row alone: a name without a suffix could be anything."""

    def value(self, name: str, arguments: tuple[syntax.Expression, ...] | None, column: int) -> Any:
        kind = split_suffix(name)[1] or syntax.ANY_KIND
        if arguments is None:
            return syntax.Variable(name, column, kind)
        return syntax.Element(name, arguments, column, kind)

    def member(self, record: Any, path: str, column: int) -> Any:
        return record._replace(kind=split_suffix(path)[1] or syntax.ANY_KIND)


def keys_of(name: str, symbol: Symbol, has_as: bool) -> Iterator[Key]:
    stem, _ = split_suffix(name)
    if has_as:
        yield stem, symbol.is_array
    yield stem + symbol.type.kind, symbol.is_array
