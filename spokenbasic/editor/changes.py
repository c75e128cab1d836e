"""What an intent would do to a program's lines, found without doing it."""

from itertools import zip_longest

from spokenbasic.basic import Interpreter, Line, Program, TokenKind, tokenize
from spokenbasic.basic.lines import split_line
from spokenbasic.editor import reshaping, splicing
from spokenbasic.editor.document import Changes, Document
from spokenbasic.editor.listed import listed
from spokenbasic.editor.renaming import lines_naming
from spokenbasic.editor.respelling import respellings
from spokenbasic.editor.rows.placing import Placed, placed
from spokenbasic.editor.rows.reshaping import RowEdit, rewritten
from spokenbasic.editor.rows.reshaping import reshaped as reshaped_rows
from spokenbasic.editor.storage.changes import changed_lines
from spokenbasic.editor.throughout import replacement
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering, structure
from spokenbasic.intents.instructions import BasicLine, Instruction, line_number

_MOST_PLACES = 10
_COMMANDS = ("DELETE", "RENUMBER", "RENUM", "NEW")


def changes_lines(intent: Instruction) -> bool:
    """UNDO, REDO and LOAD do too, but a document does not show how."""
    if not isinstance(intent, BasicLine):
        return isinstance(intent, steering.LineEdit | structure.StructureEdit)
    is_a_command = any(
        each.kind is TokenKind.COMMAND and each.text in _COMMANDS for each in intent.tokens[:1]
    )
    return is_a_command or intent.number is not None


def changes_of(intent: Instruction, document: Document, spoken: bool = True) -> list[Changes]:
    """For each place that it can mean, the likeliest first. There are none if it would be refused."""
    try:
        found = _changes(intent, document, spoken) if changes_lines(intent) else []
    except SpokenBasicError:
        return []
    return [each for each in found if each] if found and found[0] else []


def _changes(intent: Instruction, document: Document, spoken: bool) -> list[Changes]:
    match intent:
        case _ if isinstance(intent, RowEdit) and not document.is_numbered:
            result = reshaped_rows(document.program, document.current_line or 0, intent)
            return [_difference(document.program, result.program)]
        case _ if isinstance(intent, structure.StructureEdit):
            return []
        case BasicLine():
            return [_entered(intent, document)]
        case steering.Rename() | steering.Change(everywhere=True):
            pairs = replacement(document.program, intent, spoken, document.current_line or 0).pairs
            return [{after.number: listed(after) for _, after in pairs}]
        case steering.Change() | steering.Insert() | steering.Append() | steering.Remove():
            line = listed(standing := _line(document, intent.line))
            added = intent.new.text if isinstance(intent, steering.Append) and line.endswith('"') else ""
            names = _variables_among(added, document.program) if added else set()
            return _mended(
                standing, splicing.outcomes(splicing.settled(intent, line), line, spoken, names), document
            )
        case steering.InsertLine(statement=statement) if not document.accepts(f"0 {statement}"):
            return []
        case steering.Spell(word):
            current = _line(document, None)
            found = respellings(document.program, current, word, spoken)
            return _mended(current, [each.result for each in found], document)
    return [_difference(document.program, _rearranged(intent, document.program))]


def changes_of_rows(text: str, document: Document) -> Changes | None:
    """For statements that are to follow the current line. None if they would be refused."""
    program = document.program if not document.is_numbered else Program.unnumbered()
    result = Placed(program, document.current_line or 0)
    try:
        for statement in text.split("\n"):
            result = placed(result.program, result.current, statement)
    except SpokenBasicError:
        return None
    return _difference(program, result.program)


def _rearranged(intent: Instruction, program: Program) -> Program:
    match intent:
        case steering.MoveLine(number, to):
            return reshaping.moved(program, number, to).program
        case steering.CopyLine(number, to):
            return program.with_line(reshaping.copied(program, number, to))
        case steering.InsertLine():
            line, room = reshaping.inserted(program, intent)
            return room.program.with_line(line)
    assert isinstance(intent, steering.Reshaping)
    return reshaping.reshaped(program, intent).program


def _entered(entry: BasicLine, document: Document) -> Changes:
    if entry.number is not None and document.lines and not document.is_numbered:
        return _difference(document.program, rewritten(document.program, [entry.text]).program)
    if line := split_line(entry.text):
        text = listed(line) if line.text else None
        is_new = text != document.lines.get(line.number)
        return {line.number: text} if is_new and (text is None or document.accepts(text)) else {}
    interpreter = Interpreter(document.program)
    interpreter.enter(entry.text)
    return _difference(document.program, interpreter.program)


def _variables_among(text: str, program: Program) -> set[str]:
    names = (token.text for token in tokenize(f"PRINT {text}") if token.kind is TokenKind.NAME)
    return {name for name in names if lines_naming(program, name)}


def _line(document: Document, number: int | None) -> Line:
    number = document.current_line if number is None else number
    if number is None or number not in document.lines:
        raise SpokenBasicError("There is no such line.")
    return document.line(number)


def _mended(line: Line, results: list[str], document: Document) -> list[Changes]:
    valid = [text for text in list(dict.fromkeys(results))[:_MOST_PLACES] if document.accepts(text)]
    # A piece can turn out to be the line's own number.
    moved = ((text, line_number(text) or 0) for text in valid)
    moved = (each for each in moved if document.is_numbered or each[1] == line.number)
    return [{} if text == listed(line) else {line.number: None, number: text} for text, number in moved]


def _difference(before: Program, after: Program) -> Changes:
    if not after.is_numbered:
        # Indentation is the editor's affair, so a row that only gets another is no change.
        old, new = ([line.text.strip() for line in each.lines] for each in (before, after))
        pairs = enumerate(zip_longest(old, new), 1)
        return {row: None if text is None else f"{row} {text}" for row, (was, text) in pairs if was != text}
    went, came = ({line.number: listed(line) for line in lines} for lines in changed_lines(before, after))
    return {
        number: came.get(number) for number in sorted({*went, *came}) if went.get(number) != came.get(number)
    }
