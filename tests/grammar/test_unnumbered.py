"""The grammar of programs without line numbers, against its page of the manual and the interpreter."""

import re
from pathlib import Path

import pytest

from spokenbasic.basic import Program
from spokenbasic.editor.listed import listed
from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.intents.writing import text_of
from spokenbasic.language import Context
from tests.recognizer.ideal import hear, parsed, recognizer, understood

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/reference/blocks.md").read_text(encoding="utf-8")
EXAMPLES = [
    (said, row[1])
    for row in re.finditer(r"^\| `([^`]+)` \| ([a-z][^|`]+?) \|", MANUAL, re.MULTILINE)
    for said in row[2].split(" · ")
]
DECLARED = [
    *("TYPE PET", "LEGS AS INTEGER", "END TYPE", "DIM P AS PET", "DECLARE FUNCTION AREA(W,H)"),
    *("INPUT X,N,DONE,A$", "SUB TOTAL", "END SUB"),
]
OPENERS = {
    "ELSE|END IF": "IF X THEN",
    "LOOP|EXIT|END (LOOP|BLOCK)": "DO",
    "CASE|END SELECT": "SELECT CASE N",
    "END SUB": "SUB OTHER",
    "LEGS": "TYPE OTHER",
}


def counted(*rows):
    return [f"{count} {row}" for count, row in enumerate(rows, 1)]


def test_the_manual_has_examples():
    assert len(EXAMPLES) > 50


@pytest.mark.parametrize(("said", "text"), EXAMPLES)
def test_the_manual_says_what_is_understood(said, text):
    opener = [row for pattern, row in OPENERS.items() if re.match(pattern, text)]
    assert understood(said, *counted(*DECLARED, *opener), unnumbered=True) == text
    assert text_of(parse_instruction(text)) == text


def test_no_block_can_be_said_in_a_numbered_program():
    said = [
        "end if",
        "twenty end if",
        "select case x",
        "do until x",
        "if x equals one then",
        "after the loop",
    ]
    assert {parsed(words, "10 INPUT X") for words in said} == {None}


@pytest.mark.parametrize(("opener", "closer"), [("IF X THEN", "END IF"), ("SUB GREET", "END SUB")])
def test_the_open_block_decides_between_ends_that_sound_alike(opener, closer):
    context = Context(tuple(counted(opener, "BEEP")), unnumbered=True)
    assert hear("end S/IH.AH/F.B/_", context=context).text == closer


def test_a_name_of_the_current_scope_is_preferred():
    main, sub = counted("B=1", "SUB S(D)", "BEEP", "END SUB"), "print B/D.IY"
    heard = [
        hear(sub, context=Context(tuple(main), current_line=row, unnumbered=True)).text for row in (1, 3)
    ]
    assert heard == ["PRINT B", "PRINT D"]


@pytest.mark.parametrize(
    ("row", "words"),
    [("", "blank line"), ("n& = 7", "n ampersand equals seven"), ("greet 3", "call greet with three")],
)
def test_a_row_as_people_type_it_has_a_script(row, words):
    assert recognizer().script(f"1 {row}", Context(unnumbered=True)) == words


@pytest.mark.parametrize("name", ["budget", "marks", "animals"])
def test_every_row_of_a_program_has_a_script(name):
    rows = [
        listed(row) for row in Program.from_file(ROOT / f"benchmarks/scripts/unnumbered/{name}.bas").lines
    ]
    scripts = (
        recognizer().script(row, Context(tuple(rows[:at]), unnumbered=True)) for at, row in enumerate(rows)
    )
    assert [row for row, words in zip(rows, scripts, strict=True) if not words] == []
