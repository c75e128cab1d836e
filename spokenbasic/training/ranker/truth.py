"""Whether a program or a command is what a turn meant."""

import re

from spokenbasic.evaluation.matching import same_line
from spokenbasic.training.ranker.lists import Lines, Turn

_TEXT = re.compile(r'"[^"]*"|(?<=REM ).*')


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
