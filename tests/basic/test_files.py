"""Listings as people have them."""

import pytest

from spokenbasic.basic import BasicError, Program
from tests.basic.helpers import Session

CLEAN = '10 FOR I=1 TO 2\n20 PRINT "Café";-I\n30 NEXT I\n'


def printed(tmp_path, data):
    (tmp_path / "a.bas").write_bytes(data)
    session = Session()
    session.basic.program = Program.from_file(tmp_path / "a.bas")
    return session.enter("RUN")


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", each).encode() for each in ("\r\n", "\r", " \n\n\t")),
        *(CLEAN.replace(" ", each).encode() for each in ("\t", "\u00a0", "")),
        CLEAN.lower().replace("café", "Café").encode(),
        CLEAN.encode() + b"\x1a\x1a",
        CLEAN.encode() + b"\x1a\r\n",
        CLEAN.rstrip().encode() + b"\x1a",
        "".join(reversed(CLEAN.splitlines(keepends=True))).encode(),
        CLEAN.replace('"Café"', "“Café”").replace("-", "–").encode(),
        b"#!/usr/bin/env basic\nREM a note\n" + CLEAN.encode(),
    ],
)
def test_a_file_runs_however_it_was_saved(tmp_path, data):
    assert printed(tmp_path, data) == "Café-1 \nCafé-2 \n"


def test_curly_quotes_within_straight_ones_are_text(tmp_path):
    assert printed(tmp_path, '10 PRINT "SAY “HI”"'.encode()) == "SAY “HI”\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xff\x7a\x12\x0a\x00\x91\x20\x12\x00\x00\x00\x1a", "is a tokenised"),
        (b"\x01\x08\x0b\x08\x0a\x00\x99\x31\x00\x00\x00", "is a tokenised"),
        (b"\x0d\x00\x0a\x07\x20\xf1\x31\x0d\xff", "if it is a tokenised"),
        (b"PRINT 1\n\nREM " + b"X" * 20_000, "line 3 of the file: the line is longer"),
        (b"10 REM " + b"X" * 20_000, "longer than 10,000"),
        (b"9" * 5000 + b" END", "go up to"),
    ],
    ids=range(6),
)
def test_a_file_that_is_no_listing_is_named(tmp_path, data, cause):
    with pytest.raises(BasicError, match=f"a.bas: .*{cause}"):
        printed(tmp_path, data)


def test_the_later_of_two_lines_with_one_number_stays_and_is_reported():
    program = Program.from_text("10 PRINT 1\n10 PRINT 2")
    assert [*map(str, program.lines)] == ["10 PRINT 2"]
    assert program.warnings == ("line 10: this number is used twice; the later line is kept",)


def test_saving_keeps_case_spacing_and_unnumbered_remarks():
    text = "REM by hand\n10 print  1\n' more\n20\n"
    assert Program.from_text(text).renumbered().to_text() == text


def test_spaces_at_the_end_belong_to_an_unclosed_string_and_to_nothing_else(tmp_path):
    data = b'10 A$="NAME:   \r\n20 READ B$:PRINT A$;B$;"X"  \r\n30 DATA Y  \r\n'
    assert printed(tmp_path, data) == "NAME:   YX\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_ctrl_z_ends_the_program_and_more_after_it_is_reported(encoding):
    program = Program.from_bytes("10 PRINT 1\r\n\x1a20 PRINT 2\r\n".encode(encoding))
    assert len(program) == 1 and "more after a Ctrl-Z" in program.warnings[0]
    assert Program.from_bytes("10 END\r\n\x1a\x1a\r\n".encode(encoding)).warnings == ()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('PRINT AT 5,10;"HI"', "PRINT AT is not supported: it belongs to another machine's BASIC"),
        ('PRINT "A";AT Y,X;"B"', "PRINT AT is not supported"),
        ('PRINT INK 2;"HI"', "PRINT INK is not supported"),
        ('PRINT @64,"HI"', "PRINT @ is not supported"),
        ("HOME:PRINT", "HOME is not supported"),
        ("VTAB 5", "VTAB is not supported"),
        ("START:", "the label START is not supported"),
        ("AGAIN: PRINT 1", "the label AGAIN is not supported"),
    ],
)
def test_what_another_basic_has_is_refused_by_name(tmp_path, line, cause):
    with pytest.raises(BasicError, match=cause):
        printed(tmp_path, f"10 {line}".encode())


def test_the_words_of_other_machines_can_be_names(tmp_path):
    assert printed(tmp_path, b'10 AT=1:INK=2:HOME=3:PRINT AT;INK"X";HOME') == " 1  2 X 3 \n"
