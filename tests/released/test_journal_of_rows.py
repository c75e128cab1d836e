"""Version 3 of the journal, which can hold a program without line numbers."""

from pathlib import Path

from spokenbasic.editor.storage.journal_format import read_journal


def test_a_journal_keeps_the_rows_and_the_bytes_of_its_program():
    name, program = read_journal(Path(__file__).with_name("journal-3.jsonl"), faults := [])
    assert (name, program.is_numbered, faults) == ("rows.bas", False, [])
    assert program.to_bytes() == "' Blåbær\r\ndo\r\n\tBEEP\r\nloop\r\n".encode()
