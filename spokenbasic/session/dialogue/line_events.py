"""Tells of each line that a turn has stored, changed or removed, so that a front end can keep a copy."""

from collections.abc import Sequence

from spokenbasic.basic import Line, Program
from spokenbasic.editor.differences import Span, differing_spans
from spokenbasic.editor.listed import listed
from spokenbasic.editor.storage.changes import line_changes
from spokenbasic.editor.workspace import Workspace
from spokenbasic.intents.instructions import line_number
from spokenbasic.session.events import Emit, LineChanged, LineRemoved, LineStored

_DOUBTS_KEPT = 1000


class LineEvents:
    def __init__(self, workspace: Workspace, emit: Emit) -> None:
        self._workspace, self._emit = workspace, emit
        self._told: Program = workspace.program
        self._doubts: dict[str, tuple[Span, ...]] = {}
        self._new_doubts: set[str] = set()
        self.revision = 0

    def doubt(self, line: str, spans: tuple[Span, ...]) -> None:
        """Mark what may be misheard in a line, for as long as it stands unchanged."""
        if self._doubts.pop(line, ()) != spans:
            self._new_doubts.add(line)
        if spans:
            self._doubts[line] = spans
        if len(self._doubts) > _DOUBTS_KEPT:
            self.doubt(next(iter(self._doubts)), ())

    def publish(self) -> None:
        """What differs from the last time."""
        before, program = self._told, self._workspace.program
        if program is before and not self._new_doubts:
            return
        doubted, self._new_doubts, self._told = self._new_doubts, set(), program
        self.revision += program is not before
        went, came = line_changes(before, program)
        # In a program that has just been loaded, marks on every line would show nothing.
        is_another = len(came) == len(program) > 1 and len(came) != len(went)
        earlier, numbers = {line.number: line for line in went}, {line.number for line in came}
        moved = self._only_moved(went, came) if not program.is_numbered else set()
        for line in went:
            if line.number not in numbers:
                self._emit(LineRemoved(line.number, listed(line), self.revision))
        for line in came:
            if line != earlier.get(line.number):
                doubted.discard(listed(line))
                self._tell_of(
                    line, earlier.get(line.number), is_marked=not is_another and line.identity not in moved
                )
        for text in sorted(doubted):
            if (standing := program.get(line_number(text) or 0)) and listed(standing) == text:
                self._tell_of(standing, standing, is_marked=False)

    def _only_moved(self, went: Sequence[Line], came: Sequence[Line]) -> set[int]:
        """The identities of the rows that have another count or indentation. Their doubts go with them."""
        earlier = {line.identity: line for line in went}
        pairs = [(earlier[each.identity], each) for each in came if each.identity in earlier]
        pairs = [(old, new) for old, new in pairs if old.text.strip() == new.text.strip()]
        doubts = {}
        for old, new in ((listed(old), listed(new)) for old, new in pairs):
            if spans := self._doubts.pop(old, None):
                shift = len(new) - len(old)
                doubts[new] = tuple((max(start + shift, 0), end + shift) for start, end in spans)
        self._doubts |= doubts
        return {new.identity for _, new in pairs}

    def _tell_of(self, line: Line, earlier: Line | None, is_marked: bool) -> None:
        text, was = listed(line), listed(earlier) if earlier else ""
        changed: tuple[Span, ...] = ()
        if is_marked:
            changed = differing_spans(text, [was]) if earlier else ((0, len(text)),)
        facts = (line.number, text, changed, self._doubts.get(text, ()), self.revision)
        self._emit(LineChanged(*facts, was) if earlier else LineStored(*facts))
