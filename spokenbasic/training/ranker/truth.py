"""Whether a program or a command is what a turn meant."""

import re

from spokenbasic.evaluation.matching import same_line
from spokenbasic.language import Context, Mode
from spokenbasic.language.meaning import Meaning
from spokenbasic.training.ranker.lists import CHANGES, Lines, Turn

_TEXT = re.compile(r'"[^"]*"|(?<=REM ).*')
_MODES = {"number": Mode.NUMBER_REPLY, "string": Mode.STRING_REPLY}


def is_as_meant(turn: Turn, lines: Lines) -> bool:
    """An edit may be about a mark or a capital, so there the text must be exact."""
    if lines.keys() != turn.after.keys():
        return False
    pairs = [(line, turn.after[number]) for number, line in lines.items() if line != turn.after[number]]
    return all(
        same_line(*pair) and (turn.kind != "edit" or _TEXT.findall(pair[0]) == _TEXT.findall(pair[1]))
        for pair in pairs
    )


def is_the_text(turn: Turn, text: str) -> bool:
    """For a command or a reply."""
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
    return Context(tuple(turn.before.values()), mode=mode, current_line=turn.current_line, files=files)
