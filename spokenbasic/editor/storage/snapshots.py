"""A program as a session's log holds it."""

from base64 import b64decode, b64encode
from dataclasses import replace

from spokenbasic.basic import Program
from spokenbasic.basic.dialect import dialect_named
from spokenbasic.basic.rewriting import rewritten
from spokenbasic.basic.source import Source
from spokenbasic.editor.storage.records import FileAccess, Opened
from spokenbasic.textfile import UTF8, check_encoding


def as_loaded(name: str, program: Program) -> FileAccess:
    text = program.to_text()
    return FileAccess(
        name, text, encoding=program.encoding, data=_data(program, text), dialect=program.dialect
    )


def as_opened(name: str | None, program: Program, recovered: bool = False) -> Opened:
    text = program.to_text()
    return Opened(name, text, recovered, program.encoding, _data(program, text), program.dialect)


def program_in(event: Opened | FileAccess) -> Program:
    if event.data is None:
        source = Source.from_text(event.source or "", check_encoding(event.encoding))
    else:
        source = Source.from_bytes(b64decode(event.data), event.encoding)
    program = Program.from_source(source)
    if not program and event.dialect == Program.unnumbered().dialect:  # its rows are all remarks, or none
        program = program.as_unnumbered()
    return replace(program, dialect=dialect_named(event.dialect or program.dialect).name)


def _data(program: Program, text: str) -> str | None:
    """None if the text gives the bytes, or if unsaved work has outgrown its file's encoding."""
    try:
        data = program.source.encode(rewritten(program.source, program.lines))
    except UnicodeEncodeError:
        return None
    return (
        None
        if program.encoding == UTF8 and data == text.encode(UTF8, "replace")
        else b64encode(data).decode()
    )
