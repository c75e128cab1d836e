"""A grammar is one Lark file, or a folder of them that is read as one text in the order of their names.

A folder within a shipped grammar's is a variant of it: its files are read after that grammar's own.
"""

from pathlib import Path

from spokenbasic.resources import GRAMMARS
from spokenbasic.textfile import read_text


def shipped_grammar(lang: str) -> Path:
    folder = GRAMMARS / lang
    return folder if folder.is_dir() else folder.with_suffix(".lark")


def grammar_text(path: Path) -> str:
    return "\n".join(map(read_text, _files(path)))


def located(path: Path, line: int) -> tuple[Path, int]:
    """The file that holds a line of the grammar's text, and the line's number there."""
    *earlier, last = _files(path)
    for file in earlier:
        length = read_text(file).count("\n") + 1
        if line <= length:
            return file, line
        line -= length
    return last, line


def _files(path: Path) -> list[Path]:
    varied = _files(path.parent) if path.is_dir() and path.parent.parent == GRAMMARS else []
    return varied + sorted(path.glob("[!.]*.lark")) or [path]
