"""A QBasic program as steps: the module's code first, and then each procedure."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from spokenbasic.basic.compiling.layout import DONE, PASS, Address, Layout
from spokenbasic.basic.dialect import QBASIC
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect
from spokenbasic.basic.program import Program
from spokenbasic.basic.qbasic.builder import QBasicBuilder
from spokenbasic.basic.qbasic.declarations import Declarations
from spokenbasic.basic.qbasic.hoisting import Hoister
from spokenbasic.basic.qbasic.names import Names
from spokenbasic.basic.qbasic.outline import Block
from spokenbasic.basic.qbasic.parser import parse_row
from spokenbasic.basic.qbasic.sections import ROW_END, ROW_START, Part, Row, read_parts, sort_parts
from spokenbasic.basic.qbasic.structure import Structure
from spokenbasic.basic.qbasic.symbols import Procedure, Scope

_HEADINGS = ("heading", "function_heading")
_OF_BLOCKS = frozenset({
    "block_end", "block_if", "case", "condition", "do", "else_if", "exit", "loop", "loop_end", "next",
    "otherwise", "row_end", "select", "while_loop",
})  # fmt: skip
_DONE_BEFOREHAND = frozenset({"declaration", "option", "types"})


class QBasicLayout(Layout):
    """Raises the first fault of the program. With a former layout, variables keep their slots."""

    def __init__(self, program: Program, former: "QBasicLayout | None" = None) -> None:
        super().__init__(program, QBASIC)
        self.names: Names = Names(former.names if former else None)
        names = self.names
        self.scopes: list[Scope] = []  # of each step
        self.spans: list[range] = []  # the insides of FOR and SELECT
        self._rows: list[Row] = []  # of each step
        self._statement_starts: list[Address] = []
        self._numbers: list[int] = []  # for each step, the last line number at or before it
        self._number = 0
        self._destinations: dict[tuple[Address, int], Address] = {}
        self._identities = {line.number: line.identity for line in program.lines}
        self._row = Row(None)
        self._builder = QBasicBuilder(names)
        self._declarations = Declarations(names, self._builder)
        self._hoister = Hoister(names, self._add)
        parts = [*read_parts(((line.number, str(line)) for line in program.lines), self._row)]
        sections = sort_parts(parts)
        module = [*self._declare(sections.module)]
        procedures = self._declare_procedures(sections.procedures, module)
        self._add_parts(module, names.module)
        # What an immediate line goes by. A DEFINT below the module's last statement is for a procedure.
        self._settings = self._rows[-1] if self._rows else self._row
        self._add_last(None)
        for procedure, body in zip(procedures, sections.procedures, strict=True):
            procedure.entry = len(self.steps)
            self._add_parts(body, procedure)
        self._resolve_targets(0)
        names.keep_immediate_variables()
        self.lines_at = {start: line for line, start in self.starts.items() if self._line_at(start) == line}

    def add_immediate(self, text: str, address: Address | None) -> Address:
        start = len(self.steps)
        parts = [*read_parts([(None, text)], self._row_at(address))]
        if label := parts[0].row.label:
            cause = (
                "this program has no line numbers" if label.isdigit() else "a label belongs in the program"
            )
            raise parts[0].error(cause)
        for part in parts:
            if part.rule in (*_HEADINGS, "record"):
                raise part.error(f"{part.words[0]} belongs in the program, and cannot run at once")
        try:
            self._add_parts(parts, self.scope_at(address))
        finally:
            self._add_last(text)
        self._resolve_targets(start)
        if address is None:
            self._settings = parts[-1].row
        return start

    def expression(self, text: str, address: Address | None) -> syntax.Expression:
        """One that names only what there is."""
        self._turn_to(self._row_at(address)._replace(line=None))
        self.names.scope, self.names.may_create = self.scope_at(address), False
        try:
            match parse_row(f"SELECT CASE {text}").statements:
                case (statement,):
                    return self._builder.watched(self._builder.build(statement).children[-1])
        finally:
            self.names.may_create = True
        raise BasicError("this is not one variable or expression")

    def scope_at(self, address: Address | None) -> Scope:
        return self.names.module if address is None else self.scopes[address]

    def begin_after(self, address: Address) -> None:
        """The step at the address ends what came before, so the present statement begins after it."""
        self._statement_starts.append(address + 1)
        if (line := self._row.line) is not None and self.starts[line] == address:
            self.starts[line] += 1

    def find(self, target: syntax.Target, address: Address) -> Address | None:
        return self._destinations[address, target.column]

    def entry(self, line: int) -> Address | None:
        return self.names.module.labels.get(str(line))

    def before(self, address: Address) -> Address:
        return self._statement_starts[bisect_right(self._statement_starts, address) - 1]

    def after(self, address: Address) -> Address:
        return self._statement_starts[bisect_right(self._statement_starts, address)]

    def number_at(self, address: Address) -> int:
        return self._numbers[address]

    def heads_around(self, address: Address) -> list[Address]:
        return [span.start - 1 for span in self.spans if address in span]

    def _row_at(self, address: Address | None) -> Row:
        return self._rows[address] if address is not None and self.steps[address].text else self._settings

    def _line_at(self, address: Address) -> int | None:
        return self.steps[address].line if address < len(self.steps) and self.steps[address].text else None

    def _turn_to(self, row: Row) -> None:
        if row is not self._row:
            self._row = row
            identity = self._identities.get(row.line) if row.line is not None else None
            self.names.turn_to(row.line, identity, row.default_kinds)

    def _declare(self, module: Sequence[Part]) -> Iterator[Part]:
        """Take the constants and types, which headings may need, and give the other parts."""
        parts = iter(module)
        for part in parts:
            self._turn_to(part.row)
            with part.blamed():
                if part.rule == "definition":
                    self._declarations.constant(part)
                elif part.rule == "record":
                    yield from self._declarations.record(part, parts)
                elif part.rule == "option":
                    self.names.base = self._builder.build(part.tree).base
            if part.rule not in ("definition", "record"):
                yield part

    def _declare_procedures(
        self, bodies: Sequence[Sequence[Part]], module: Sequence[Part]
    ) -> list[Procedure]:
        headings = [next(part for part in body if part.rule in _HEADINGS) for body in bodies]
        procedures = []
        for part in (*headings, *(part for part in module if part.rule == "declaration")):
            self._turn_to(part.row)
            with part.blamed():
                procedures.append(self._declarations.procedure(part))
        return procedures[: len(headings)]

    def _add_parts(self, parts: Sequence[Part], scope: Scope) -> None:
        self.names.scope = scope
        structure = Structure(self, self._hoister)
        for part in parts:
            self._turn_to(part.row)
            self._statement_starts.append(len(self.steps))
            with part.blamed():
                self._add_part(part, structure)
        structure.finish()

    def _add_part(self, part: Part, structure: Structure) -> None:
        rule = part.rule
        if part.tree is ROW_START:
            self._begin_row(part.row)
        elif structure.awaits_case and rule not in ("case", "block_end") and part.tree is not ROW_END:
            raise BasicError("nothing can stand between SELECT CASE and its first CASE")
        elif rule in _OF_BLOCKS:
            getattr(structure, rule)(part, part.tree.children and self._builder.build(part.tree))
        elif rule in _HEADINGS:
            self._begin_procedure(part, structure)
        elif rule == "variables":
            for statement in self._declarations.variables(part):
                self._hoister.add(statement)
        elif rule == "definition":
            self._declarations.constant(part)
        elif rule == "call_sub":
            name, *arguments = self._builder.build(part.tree).children
            self._hoister.call_sub(name.value, arguments[0] if arguments else (), name.column)
        elif rule in ("record", "record_field"):
            raise BasicError(
                "a TYPE and its fields stand together outside any procedure; DIM declares a variable"
            )
        elif rule == "bare" and part.words == ["WEND"]:
            structure.wend(part)
        elif rule == "types":
            self._builder.build(part.tree)
        elif rule not in _DONE_BEFOREHAND:
            built = self._builder.build(part.tree)
            self._hoister.add(built[0] if isinstance(built, list) else built)

    def _begin_row(self, row: Row) -> None:
        labels = self.names.scope.labels
        if row.line is not None:
            self.starts[row.line] = len(self.steps)
        if row.label in labels:
            raise BasicError(f"the label {row.label} is used twice")
        if row.label:
            labels[row.label] = len(self.steps)
            self._number = int(row.label) if row.label.isdigit() else self._number

    def _begin_procedure(self, heading: Part, structure: Structure) -> None:
        procedure = self.names.scope
        assert isinstance(procedure, Procedure)
        if "=" not in heading.words:
            structure.begin(Block[procedure.keyword], heading)
            self._add(syntax.Bare(PASS, heading.column))
            return
        assert procedure.result
        kind = procedure.result.type.kind
        result = syntax.Variable(procedure.name, heading.column, kind, procedure.result)
        value = expect(self._builder.build(heading.tree.children[-1]), kind == "$", procedure.name)
        self._hoister.add(syntax.Let(result, value, heading.column))
        self._statement_starts.append(len(self.steps))
        self._add(syntax.Bare("LEAVE", heading.column))

    def _add(self, statement: syntax.Statement) -> Address:
        self.names.note_assignments(statement)
        self._note_place()
        return self.add_step(statement, self._row.line, self._row.text)

    def _note_place(self) -> None:
        self.scopes.append(self.names.scope)
        self._rows.append(self._row)
        self._numbers.append(self._number)

    def _add_last(self, immediate: str | None) -> None:
        self._statement_starts.append(len(self.steps))
        self._note_place()
        if immediate is None:
            self.add_end()
        else:
            self.add_step(syntax.Bare(DONE, 0), None, immediate)

    def _resolve_targets(self, start: Address) -> None:
        """A jump stays within its procedure. ON ERROR, RESUME, RESTORE and RUN lead into the module."""
        module = self.names.module
        for address, step in enumerate(self.steps[start:], start):
            statement, scope = step.statement, self.scopes[address]
            match statement:
                case syntax.Jump(keyword, targets):
                    scope = module if keyword == "RUN" else scope
                case syntax.OnError(target) | syntax.Resume(target) | syntax.Restore(target) if target:
                    targets, scope = (target,), module
                case _:
                    continue
            if isinstance(statement, syntax.Resume) and self.scopes[address] is not module:
                raise step.error("RESUME with a label belongs outside any procedure")
            for each in targets:
                label = each.label or str(each.number)
                if label not in scope.labels:
                    is_elsewhere = any(
                        label in other.labels for other in (module, *self.names.procedures.values())
                    )
                    place = f" in {scope.name or 'the main program'}" * is_elsewhere
                    raise step.error(f"there is no {each}{place}", each.column)
                self._destinations[address, each.column] = scope.labels[label]
