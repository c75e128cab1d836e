"""Whether a program or a command is what a turn meant."""

import re

from spokenbasic.evaluation.matching import same_line
from spokenbasic.intents.instructions import parse_instruction, without_number
from spokenbasic.intents.steering import AnyPace
from spokenbasic.intents.structure import parse_structure
from spokenbasic.language import Context, Mode
from spokenbasic.language.meaning import Meaning
from spokenbasic.training.ranker.lists import CHANGES, Lines, Turn

_TEXT = re.compile(r'"[^"]*"|(?<=REM ).*')
_SAME_ROWS = (
    (re.compile(r"^CALL (\w+)(?:\((.*)\))?$"), r"\1 \2"),
    (re.compile(r"^SLEEP 0$"), "SLEEP"),
)
_MODES = {"number": Mode.NUMBER_REPLY, "string": Mode.STRING_REPLY}


def is_as_meant(turn: Turn, lines: Lines) -> bool:
    """An edit may be about a mark or a capital, so there the text must be exact."""
    if lines.keys() != turn.after.keys():
        return False
    pairs = [(line, turn.after[number]) for number, line in lines.items() if line != turn.after[number]]
    if turn.unnumbered:
        pairs = [(_plain_row(line), _plain_row(meant)) for line, meant in pairs]
    return all(
        same_line(*pair)
        and (not turn.kind.endswith("edit") or _TEXT.findall(pair[0]) == _TEXT.findall(pair[1]))
        for pair in pairs
    )


def _plain_row(line: str) -> str:
    """One form for what QBasic can write in two ways."""
    text = without_number(line)
    for pattern, plain in _SAME_ROWS:
        text = pattern.sub(plain, text)
    return text


def is_the_text(turn: Turn, text: str) -> bool:
    """For a command or a reply. With no program to clear, a spoken NEW starts one."""
    if turn.meant == "START" and text == "NEW":
        return not turn.before
    if turn.meant == f"RUN {text}" and isinstance(parse_instruction(text), AnyPace):
        return True
    if command := parse_structure(turn.meant):
        return parse_structure(text) == command
    return same_line(f'"{turn.meant}"', '"{}"'.format(text.strip('"'))) or same_line(turn.meant, text)


def means(turn: Turn, meaning: Meaning) -> bool:
    if turn.kind not in CHANGES:
        return is_the_text(turn, meaning.text)
    lines = {number: line for number, line in {**turn.before, **(meaning.changes or {})}.items() if line}
    return bool(meaning.changes) and is_as_meant(turn, lines)


def context_of(turn: Turn, dialogue: list[Turn]) -> Context:
    """The folder holds the programs that the dialogue loads."""
    files = tuple(each.meant.split('"')[1].lower() for each in dialogue if each.meant.startswith('LOAD "'))
    mode = _MODES.get(turn.kind, Mode.LINE)
    program = tuple(turn.before.values())
    return Context(
        program, mode=mode, current_line=turn.current_line, files=files, unnumbered=turn.unnumbered
    )
