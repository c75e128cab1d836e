"""A line as the editor and its events hold it: after its number, which for a row is its count."""

from spokenbasic.basic import Line


def listed(line: Line) -> str:
    """A row keeps its indentation, after the one space that follows the number."""
    return f"{line.number} {line.text}" if line.text else str(line.number)
