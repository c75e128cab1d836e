"""An intent, resolved against the program: what kind of thing it is, and which lines it would change."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from spokenbasic.editor.changes import changes_lines, changes_of, changes_of_rows
from spokenbasic.editor.document import Document
from spokenbasic.editor.rows.placing import starts_a_program
from spokenbasic.intents.instructions import BasicLine, Instruction, line_number
from spokenbasic.language.records import Context, Mode
from spokenbasic.language.screens import colour_names_in, unset_among


class Kind(StrEnum):
    LINE = "numbered line"
    STATEMENT = "statement at once"
    EDIT = "edit"
    COMMAND = "command"
    NUMBER_REPLY = "number reply"
    STRING_REPLY = "string reply"
    SENTENCE = "sentence"
    """Of a user's grammar."""


_REPLIES = {Mode.NUMBER_REPLY: Kind.NUMBER_REPLY, Mode.STRING_REPLY: Kind.STRING_REPLY}


@dataclass(frozen=True)
class Meaning:
    kind: Kind
    text: str
    intent: Instruction | None = None
    changes: Mapping[int, str | None] | None = None
    """The lines that would differ; None stands for one that goes."""

    @property
    def outcome(self) -> Hashable:
        if not self.changes:
            return self.text
        return frozenset(
            (number, line and " ".join(line.replace("LET ", "").split(None, 1)))
            for number, line in self.changes.items()
        )

    @property
    def is_dictated(self) -> bool:
        return self.kind in (Kind.LINE, Kind.STATEMENT)


def resolved(intent: Instruction, text: str, document: Document, context: Context) -> Meaning:
    if isinstance(intent, BasicLine) and context.mode in _REPLIES:
        return Meaning(_REPLIES[context.mode], text)
    if isinstance(intent, BasicLine) and intent.number is not None:
        return Meaning(Kind.LINE, text, intent, {line_number(each) or 0: each for each in text.split("\n")})
    if isinstance(intent, BasicLine) and not intent.command_name:
        is_first = not document.lines and not context.auto_number
        if context.unnumbered or (is_first and starts_a_program(text)):
            return Meaning(Kind.LINE, text, intent, changes_of_rows(text, document))
        return Meaning(Kind.STATEMENT, text, intent)
    if (isinstance(intent, BasicLine) and intent.command_name != "DELETE") or not changes_lines(intent):
        return Meaning(Kind.COMMAND, text, intent)
    changes = next(iter(changes_of(intent, document)), None)
    # "Change four to blue" asks for blue's number, which the parser of requests supplies.
    names = colour_names_in("\n".join(filter(None, (changes or {}).values())))
    brought_in = [each for each in unset_among(names, document) if each[1] in text]
    return Meaning(Kind.EDIT, text, intent, None if brought_in else changes)
