"""The commands that look at the program and choose its current line, and change nothing."""

from collections.abc import Callable, Iterable

from spokenbasic.basic import Line
from spokenbasic.editor.listed import listed
from spokenbasic.editor.phrasing import count_lines
from spokenbasic.editor.pieces import lines_with
from spokenbasic.editor.renaming import lines_naming
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.steering import Piece
from spokenbasic.session.dialogue.listing import Listing
from spokenbasic.session.events import Emit, Help, Listed, Note
from spokenbasic.session.paging import PLAIN_PAGE


class Browser:
    def __init__(self, workspace: Workspace, listing: Listing, emit: Emit) -> None:
        self._workspace = workspace
        self._listing = listing
        self._emit = emit

    def list(self, first: int | None, last: int | None) -> None:
        lines = self._workspace.program.between(first, last)
        self._show(lines)
        if not lines:
            self._note(
                "There are no such lines." if self._workspace.program.lines else "There is no program."
            )
        elif first is not None:
            self._listing.show_from(first)

    def page(self, forward: bool) -> None:
        if not self._workspace.program.lines:
            raise SpokenBasicError("There is no program.")
        lines = self._listing.turn(forward)
        if not lines:
            self._note(f"That is the {'end' if forward else 'start'} of the program.")
        elif not self._listing.has_pane:
            self._show(lines)

    def edit(self, number: int) -> None:
        self._show([self._workspace.existing(number)])
        self.make_current(number)

    def edit_neighbour(self, forward: bool) -> None:
        program = self._workspace.program
        is_at_the_top = forward and not program.is_numbered and self._workspace.current_number == 0
        number = 0 if is_at_the_top and program else self._workspace.existing(None).number
        beyond = program.between(number + 1)[:1] if forward else program.between(None, number - 1)[-1:]
        if not beyond:
            raise SpokenBasicError(f"Line {number} is the {'last' if forward else 'first'}.")
        self.edit(beyond[0].number)

    def make_current(self, number: int) -> None:
        self._workspace.make_current(number)
        self._listing.reveal(number)

    def find(self, piece: Piece) -> None:
        """The next line that has the piece becomes current, so that "again" goes through them all."""
        program, current = self._workspace.program, self._workspace.current_number or 0
        found = {*lines_with(program, piece), *lines_naming(program, piece.text.upper())}
        lines = sorted(found, key=lambda line: line.number)
        if not lines:
            raise SpokenBasicError(f"No line has {piece.text}.")
        place = next((place for place, line in enumerate(lines) if line.number > current), 0)
        # There are about as many rows above the pane as in it.
        rows = self._listing.room.rows or PLAIN_PAGE.rows
        page = lines[place - place % rows :][:rows]
        self._show(page)
        self.make_current(lines[place].number)
        shown = f", {len(page)} of them shown" * (len(page) < len(lines))
        self._note(
            f"{piece.text} is in {count_lines(len(lines))}{shown}. Line {lines[place].number} is current."
        )

    def say(self, number: int | None, script: Callable[[str, int], str | None]) -> None:
        line = self._workspace.existing(number)
        words = script(str(line), line.number)
        if words is None:
            raise SpokenBasicError(
                f"No words give exactly this line, but pieces of it can be changed: {listed(line)}"
            )
        self._emit(Help(f"{listed(line)}\nis said: {words}"))

    def _show(self, lines: Iterable[Line]) -> None:
        if texts := tuple(map(listed, lines)):
            self._emit(Listed(texts))

    def _note(self, text: str) -> None:
        self._emit(Note(text))
