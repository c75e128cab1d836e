"""An intent as it is typed: the reverse of `parse_instruction`."""

from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.intents.structure import StructureCommand
from spokenbasic.intents.typed_forms import PHRASES


def text_of(intent: Instruction) -> str:
    if isinstance(intent, BasicLine):
        return intent.text
    if isinstance(intent, StructureCommand):
        return str(intent)
    if intent in PHRASES:
        return PHRASES[intent][0]
    if isinstance(intent, steering.Rewrite):
        return "REWRITE " + "\n".join(intent.lines)
    # A blank piece is written as nothing.
    return " ".join(str(part) for part in _parts(intent) if part is not None and part != " ")


def _parts(intent: steering.Steering) -> tuple[str | int | None, ...]:
    match intent:
        case steering.Change(old, new, line, everywhere):
            return "CHANGE", old.text, "TO", new.text, "EVERYWHERE" if everywhere else _after("IN", line)
        case steering.Insert(new, after, old, line):
            return "INSERT", new.text, _side(after), old.text, _after("IN", line)
        case steering.Append(new, line):
            return "APPEND", new.text, _after("IN", line)
        case steering.Remove(old, line):
            return "REMOVE", old.text, _after("IN", line)
        case steering.Spell(word):
            return "SPELL", word
        case steering.Rename(old_name, new_name):
            return "RENAME", old_name, "TO", new_name
        case steering.MoveLine(line, to):
            return "MOVE", line, "TO", to
        case steering.CopyLine(line, to):
            return "COPY", line, "TO", to
        case steering.MoveLines(first, last, to):
            return "MOVE", f"{first}-{last}", "TO", to
        case steering.CopyLines(first, last, to):
            return "COPY", f"{first}-{last}", "TO", to
        case steering.SwapLines(line, other):
            return "SWAP", line, "AND", other
        case steering.JoinLines(first, last):
            return "JOIN", f"{first}-{last}"
        case steering.SplitLine(line, colon, to):
            return "SPLIT", line, _after("AT", colon if colon > 1 else None), _after("TO", to)
        case steering.InsertLine(after, line, statement):
            return "INSERT", _side(after), line, statement
        case steering.Save(name):
            return "SAVE", None if name is None else f'"{name}"'
        case steering.Load(name):
            return "LOAD", None if name is None else f'"{name}"'
        case steering.Undo(times):
            return "UNDO", times
        case steering.Redo(times):
            return "REDO", times
        case steering.Choose(number):
            return "CHOOSE", number
        case steering.Edit(line):
            return "EDIT", line
        case steering.Find(piece):
            return "FIND", piece.text
        case steering.Say(line):
            return "SAY", line
        case steering.Press(key):
            return "PRESS", key
        case steering.Explain(topic):
            return "HELP", topic
        case steering.SetBreakpoint(line):
            return "BREAK AT", line
        case steering.ClearBreakpoint(line):
            return "CLEAR BREAKPOINT", line
        case steering.Step(_, times):
            return "STEP", times
        case steering.RunTo(line):
            return "RUN TO", line
        case steering.Show(expression) | steering.Watch(expression):
            return type(intent).__name__.upper(), expression
        case steering.Unwatch(watched):
            return "UNWATCH", watched
        case steering.SpeakLine(line, is_spelled):
            return "SPEAK LETTERS" if is_spelled else "SPEAK", line
        case steering.SpeakLines(first, last):
            return "SPEAK", f"{first}-{last or ''}"
        case steering.Speed(laps):
            return "SPEED", laps
        case steering.Microphone(_, chosen):
            return "MICROPHONE", chosen
        case steering.Malformed(usage):
            return (usage,)
    raise TypeError(f"{intent} has no typed form")


def _after(word: str, number: int | None) -> str | None:
    return None if number is None else f"{word} {number}"


def _side(after: bool) -> str:
    return "AFTER" if after else "BEFORE"
