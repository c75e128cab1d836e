"""Where the next row of a program without line numbers will stand: in which blocks, and among which names."""

from spokenbasic.basic import Block, Declaration, Declared, outline
from spokenbasic.editor.document import Document
from spokenbasic.editor.rows.blocks import blocks_of
from spokenbasic.editor.rows.scopes import scopes_of


class Setting:
    def __init__(self, document: Document) -> None:
        program, current = document.program, document.current_line or 0
        scopes, shapes = scopes_of(program), [outline(row.text) for row in program.lines]
        scope = scopes.of_gap(current)
        self.spans = blocks_of(program).spans
        self.around = blocks_of(program).around(current)
        """The innermost first."""
        self.declared, self.fields = scopes.declared_in(scope), scopes.fields
        sees_main = scope is not None and scope.block is Block.DEF
        self.rows = [
            row
            for row in document.numbers
            if scopes.of_row(row) is scope or (sees_main and not scopes.of_row(row))
        ]
        """Those of the same scope."""
        self.subs = {name for shape in shapes for name in shape.calls} | self.named(Declared.SUB)
        self.labels = {shape.label for shape in shapes}
        self.text_names = {name for name, each in self.declared.items() if holds_text(each)}
        self.text_names |= {name for name, each in self.fields.items() if holds_text(each)}
        """What is a string without having a dollar."""

    @property
    def innermost(self) -> Block | None:
        return self.around[0].block if self.around else None

    def named(self, kind: Declared) -> set[str]:
        return {name for name, each in self.declared.items() if each.kind is kind}


def holds_text(declaration: Declaration) -> bool:
    return declaration.type_name == "STRING"
