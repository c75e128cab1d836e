"""The REPL's own commands, as records. A spoken one reaches here as the text that one would type.

To add one, define its record, give it a row in `typed_forms`, and a case in `writing` and in `Actions`.
"""

from dataclasses import dataclass, field
from typing import Literal


class Steering:
    """A command for the REPL, as opposed to a line for the interpreter."""


@dataclass(frozen=True)
class Piece:
    """A stretch of a line as a command names it: some tokens, or words of a string or remark."""

    text: str
    """With its quotes, if it has any."""

    @property
    def words(self) -> str:
        return self.text.strip('"')

    @property
    def has_quotes(self) -> bool:
        return '"' in self.text


@dataclass(frozen=True)
class Save(Steering):
    name: str | None = None


@dataclass(frozen=True)
class Load(Steering):
    name: str | None = None


@dataclass(frozen=True)
class Recover(Steering):
    """A data file that a program has emptied or killed."""

    name: str | None = None


@dataclass(frozen=True)
class Bye(Steering): ...


@dataclass(frozen=True)
class Undo(Steering):
    times: int = 1


@dataclass(frozen=True)
class Redo(Steering):
    times: int = 1


@dataclass(frozen=True)
class Choose(Steering):
    number: int


@dataclass(frozen=True)
class Change(Steering):
    old: Piece
    new: Piece
    line: int | None = None
    everywhere: bool = False
    other_splits: tuple[tuple[Piece, Piece], ...] = field(default=(), compare=False)
    """Where TO comes more than once, the longer old pieces with their new ones. The line decides."""


@dataclass(frozen=True)
class Insert(Steering):
    new: Piece
    after: bool
    old: Piece
    line: int | None = None


@dataclass(frozen=True)
class Append(Steering):
    new: Piece
    line: int | None = None


@dataclass(frozen=True)
class Remove(Steering):
    old: Piece
    line: int | None = None


PieceEdit = Change | Insert | Append | Remove


@dataclass(frozen=True)
class Spell(Steering):
    word: str


@dataclass(frozen=True)
class Rename(Steering):
    old: str
    new: str


@dataclass(frozen=True)
class MoveLine(Steering):
    line: int
    to: int


@dataclass(frozen=True)
class CopyLine(Steering):
    line: int
    to: int


@dataclass(frozen=True)
class InsertLine(Steering):
    after: bool
    line: int
    statement: str


@dataclass(frozen=True)
class Rewrite(Steering):
    lines: tuple[str, ...]
    """Whole lines, exactly as they are to stand. A bare number deletes its line."""


@dataclass(frozen=True)
class SwapLines(Steering):
    line: int
    other: int


@dataclass(frozen=True)
class JoinLines(Steering):
    first: int
    last: int


@dataclass(frozen=True)
class SplitLine(Steering):
    line: int
    colon: int = 1
    """Counted from the left."""
    to: int | None = None
    """The second part's number, if it is not to be a free one after the line."""


@dataclass(frozen=True)
class MoveLines(Steering):
    first: int
    last: int
    to: int


@dataclass(frozen=True)
class CopyLines(Steering):
    first: int
    last: int
    to: int


Reshaping = Rewrite | SwapLines | JoinLines | SplitLine | MoveLines | CopyLines
LineEdit = PieceEdit | Spell | Rename | MoveLine | CopyLine | InsertLine | Reshaping
"""Every edit of the program's lines."""


@dataclass(frozen=True)
class Edit(Steering):
    line: int


@dataclass(frozen=True)
class EditNeighbour(Steering):
    forward: bool


@dataclass(frozen=True)
class Find(Steering):
    piece: Piece


@dataclass(frozen=True)
class Page(Steering):
    forward: bool


@dataclass(frozen=True)
class Again(Steering): ...


@dataclass(frozen=True)
class ListFiles(Steering): ...


@dataclass(frozen=True)
class Say(Steering):
    line: int | None = None


@dataclass(frozen=True)
class Teach(Steering): ...


@dataclass(frozen=True)
class Learn(Steering): ...


@dataclass(frozen=True)
class Press(Steering):
    key: str
    """A character, or a name such as ENTER."""


@dataclass(frozen=True)
class Malformed(Steering):
    """A command's first word, followed by something that it cannot take."""

    usage: str


@dataclass(frozen=True)
class Cancel(Steering): ...


@dataclass(frozen=True)
class AutoNumber(Steering):
    on: bool


@dataclass(frozen=True)
class Sleep(Steering): ...


@dataclass(frozen=True)
class Wake(Steering): ...


@dataclass(frozen=True)
class Break(Steering): ...


@dataclass(frozen=True)
class Help(Steering): ...


@dataclass(frozen=True)
class Answer(Steering):
    yes: bool


@dataclass(frozen=True)
class Explain(Steering):
    topic: str


@dataclass(frozen=True)
class SetBreakpoint(Steering):
    line: int | None = None


@dataclass(frozen=True)
class ClearBreakpoint(Steering):
    line: int | None = None


@dataclass(frozen=True)
class ClearBreakpoints(Steering): ...


@dataclass(frozen=True)
class Step(Steering):
    how: Literal["into", "over", "out"] = "into"
    times: int = 1


@dataclass(frozen=True)
class RunTo(Steering):
    line: int


@dataclass(frozen=True)
class RunAgain(Steering):
    """With the replies of the last run."""


@dataclass(frozen=True)
class Show(Steering):
    expression: str


@dataclass(frozen=True)
class ShowAll(Steering):
    what: Literal["variables", "breakpoints", "calls"]


@dataclass(frozen=True)
class Watch(Steering):
    expression: str


@dataclass(frozen=True)
class Unwatch(Steering):
    expression: str | None = None


@dataclass(frozen=True)
class Why(Steering): ...


Running = Step | RunTo | RunAgain
Inspecting = SetBreakpoint | ClearBreakpoint | ClearBreakpoints | Show | ShowAll | Watch | Unwatch | Why


@dataclass(frozen=True)
class Where(Steering): ...


@dataclass(frozen=True)
class SpeakLine(Steering):
    line: int | None = None
    is_spelled: bool = False


@dataclass(frozen=True)
class SpeakLines(Steering):
    first: int | None = None
    last: int | None = None


@dataclass(frozen=True)
class SpeakAgain(Steering): ...


@dataclass(frozen=True)
class Quiet(Steering): ...


@dataclass(frozen=True)
class Pace(Steering):
    faster: bool


@dataclass(frozen=True)
class ReadBack(Steering):
    on: bool


Reading = SpeakLine | SpeakLines | SpeakAgain
Speaking = Where | Reading | Quiet | Pace | ReadBack


@dataclass(frozen=True)
class RunPace(Steering):
    faster: bool


@dataclass(frozen=True)
class AnyPace(Steering):
    """Of the voice or of runs: the dialogue knows which."""

    faster: bool


@dataclass(frozen=True)
class Speed(Steering):
    laps: int | None = None
    """In a second; None is full speed."""


Pacing = RunPace | AnyPace | Speed


@dataclass(frozen=True)
class OpenPage(Steering): ...


@dataclass(frozen=True)
class Microphone(Steering):
    action: Literal["list", "use", "next"]
    number: int | None = None
