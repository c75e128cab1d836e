"""A line as the editor and its events hold it: after its number, which for a row is its count."""

from spokenbasic.basic import Line, Program, check_line, check_row
from spokenbasic.intents.instructions import without_number


def listed(line: Line) -> str:
    """A row keeps its indentation, after the one space that follows the number."""
    return f"{line.number} {line.text}" if line.text else str(line.number)


def check_listed(text: str, program: Program | None) -> None:
    """Raise the BasicError of a faulty line. Without the program, it is taken for a numbered one."""
    if program is None or program.is_numbered:
        check_line(text, program)
    else:
        check_row(without_number(text))
