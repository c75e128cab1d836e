"""The filter's classes, and what it ranks by."""

from enum import Enum, auto
from functools import cached_property

from spokenbasic.basic import Block
from spokenbasic.editor.document import Document
from spokenbasic.language.facts import LineFacts, ProgramFacts
from spokenbasic.language.records import Context
from spokenbasic.language.row_facts import facts_of_row
from spokenbasic.language.screens import Screens
from spokenbasic.language.semantics.setting import Setting


class Likelihood(Enum):
    LIKELY = auto()
    PLAUSIBLE = auto()
    UNLIKELY = auto()
    IMPROBABLE = auto()
    EXCLUDED = auto()


LIKELY, PLAUSIBLE, UNLIKELY, IMPROBABLE, EXCLUDED = Likelihood


def demoted(rank: Likelihood, classes: int) -> Likelihood:
    """Never to the point of excluding it."""
    return rank if rank is EXCLUDED else Likelihood(min(rank.value + classes, IMPROBABLE.value))


class Expectations(ProgramFacts):
    """What the program has set up, with the rest of the context."""

    def __init__(self, context: Context) -> None:
        super().__init__(context.program, context.current_line, facts_of_row if context.unnumbered else None)
        self.context = context
        current = self.of(self.current_line).number
        if context.unnumbered and context.current_line == 0:
            current, self.current_line = 0, self.lines.get(1, "")
        self.document = Document(self.lines, current, context.files, not context.unnumbered)
        self.setting = Setting(self.document if context.unnumbered else Document({}, is_numbered=False))
        if context.unnumbered:
            in_scope = (self.of(self.lines[row]).assigned for row in self.setting.rows)
            self.assigned = set(self.setting.declared).union(*in_scope)

    @cached_property
    def screens(self) -> Screens:
        return Screens(self.document)

    def open_loops(self, current: LineFacts) -> list[str]:
        if not self.context.unnumbered:
            return super().open_loops(current)
        loops = [span.opening.name for span in reversed(self.setting.around) if span.block is Block.FOR]
        return loops + [name for keyword, name in current.loops if keyword == "FOR"]
