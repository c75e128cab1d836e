"""A program's file is the user's text: whatever was not edited is saved as it was read."""

import io
import random

import pytest

from spokenbasic.basic import Interpreter, Line, Program

STATEMENTS = ["PRINT 1", 'print  "café" ', 'A$="OPEN   ', "REM é", "DATA A  ", "", "CLS", "X=1:Y=2"]
OTHER_ROWS = ["", " \t", "REM plan é", "  ' note", "#!/usr/bin/env basic"]


def saved(data, *edits, encoding=None):
    basic = Interpreter(Program.from_bytes(data, encoding), stdout=io.StringIO())
    for edit in edits:
        basic.enter(edit)
    return basic.program.to_bytes()


def random_file(chance):
    """With lines out of order, numbers used twice and mixed line ends. Gives its encoding too."""
    rows = []
    for _ in range(chance.randrange(10)):
        number = str(chance.randrange(10, 90, 10)).zfill(chance.choice([0, 4]))
        line = chance.choice(["", "  "]) + number + chance.choice(["", " ", "\t", "    "])
        rows.append(line + chance.choice(STATEMENTS) if chance.random() < 0.7 else chance.choice(OTHER_ROWS))
    text = "".join(row + chance.choice(["\n", "\r\n", "\r"]) for row in rows)
    text += chance.choice(["", "99 END", "99 END\x1a", "\x1a", "\x1a\0\0", "\x1anot BASIC\r\n"])
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp850", "cp1252"])
    return text.encode(encoding), encoding


def test_any_file_is_saved_as_it_was_read_even_if_its_encoding_is_misjudged():
    chance = random.Random(1)
    for _ in range(300):
        data, encoding = random_file(chance)
        assert saved(data, encoding=encoding) == saved(data) == data


def test_after_any_edits_the_file_loads_as_the_program_and_has_every_remark_and_untouched_line():
    chance = random.Random(2)
    edits = ["{} PRINT 2", "{} KEY OFF", "{}", "RENUM 200,{}"]
    for _ in range(400):
        before = after = Program.from_bytes(*random_file(chance))
        basic = Interpreter(before)
        for _ in range(3):
            basic.enter(chance.choice(edits).format(chance.randrange(5, 90, 5)))
            after = basic.program
        again = Program.from_bytes(after.to_bytes(), before.encoding)
        assert again.lines == after.lines and (again.dialect == before.dialect or not after)
        assert again.source.decoded.tail == before.source.decoded.tail
        untouched = {id(line) for line in after.lines}
        kept = [
            row.text
            for row in before.source.rows
            if id(row.line) in untouched or row.text.strip() and not row.line
        ]
        assert set(kept) <= {row.text for row in again.source.rows}


@pytest.mark.parametrize(
    ("data", "edits", "result"),
    [
        (b"0010 CLS\r\n0020     PRINT I\r\n\r\n", ["20 PRINT J"], b"0010 CLS\r\n0020     PRINT J\r\n\r\n"),
        (b"  1 CLS\r\n  2\tGOTO 1 \r\n", ["RENUMBER"], b"  10 CLS\r\n  20\tGOTO 10\r\n"),
        (b"10CLS\r\n20PRINT", ["20 END", "30 STOP"], b"10CLS\r\n20 END\r\n30 STOP\r\n"),
        (
            b"#!run\nREM A\n10 CLS\n' end\n",
            ["5 END", "20 END"],
            b"#!run\nREM A\n5 END\n10 CLS\n20 END\n' end\n",
        ),
        (b"REM plan\nREM more", ["10 CLS"], b"REM plan\nREM more\n10 CLS\n"),
        (b"10 CLS\nREM loop\n20 END\n30 END\n", ["20"], b"10 CLS\nREM loop\n30 END\n"),
        (b"10 CLS\nREM loop\n20   END\n", ["20", "20 STOP"], b"10 CLS\nREM loop\n20   STOP\n"),
        (b"30 END\n10 CLS\n", ["20 STOP"], b"30 END\n10 CLS\n20 STOP\n"),
        (b"10 END\n20 CLS\n10 STOP\n", ["10"], b"20 CLS\n"),
        (b"10 CLS\r\n\x1a\xff\0junk", ["20 END"], b"10 CLS\r\n20 END\r\n\x1a\xff\0junk"),
        (b"#!run\n10 END\n", ["5 CLS"], b"#!run\nREM spokenbasic dialect: standard\n5 CLS\n10 END\n"),
    ],
)
def test_an_edit_changes_only_its_own_row(data, edits, result):
    assert saved(data, *edits) == result


def test_a_character_with_two_codes_keeps_the_one_that_it_had():
    data = b"10 REM \xfa\x54\r\n20 REM \x81\xca\r\n"
    assert saved(data, "30 END", encoding="shift_jis") == data + b"30 END\r\n"


def test_a_character_that_does_not_fit_needs_leave_to_convert_the_file():
    program = Program.from_bytes(b"10 REM S\x9bren\r\n", "cp850").with_line(Line(20, "REM 合計"))
    with pytest.raises(UnicodeEncodeError):
        program.to_bytes()
    assert program.to_bytes(as_utf8=True) == "10 REM Søren\r\n20 REM 合計\r\n".encode()


def test_a_line_keeps_its_identity_when_it_is_edited_and_renumbered_and_a_copy_gets_its_own():
    program = Program.from_text("1 END\n2 END")
    first, second = (line.identity for line in program.lines)
    edited = program.with_line(Line(2, "STOP")).renumbered().with_line(program.lines[0])
    copy, *others = (line.identity for line in edited.lines)
    assert others == [first, second] and len({copy, first, second}) == 3
