import subprocess
import sys

import pytest

from spokenbasic.basic import FUNCTIONS, KEYWORDS, TokenKind, is_name, tokenize
from tests.basic.helpers import words

AWKWARD_NAMES = """TOTAL COUNT VALUE MEAN SCORE FORCE LETTER ORDER ENDING ZORP TOP BOTTOM REMAINDER DATABASE
ONE IFFY NOTE WORD HAND DOOR FORK FORM STEPS FOOTSTEP LENGTH STRENGTHEN PRINTER READER DIMENSION DEFAULT
BASE LIST RUN NEW GO COST TABLE SINE INTEREST OPTIONS NEXTONE ANDY ELSEWHERE COST_TO_PLANT""".split()  # noqa: SIM905


def spelled(text):
    return " ".join(token.text for token in tokenize(text))


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_a_word_that_holds_a_keyword_is_still_a_name(name):
    assert is_name(name)
    for line in (
        "10 LET # = 0",
        "# = # + MOTOR",
        "20 # ( 3 ) = FACTOR",
        "FOR # = # TO # STEP #",
        "IF # > # OR NOT # THEN # = 1 ELSE # = 2",
        "ON # GOTO 10 , 20",
        'PRINT "A" ; # , #$',
        "NEXT #",
    ):
        wanted = line.replace("#", name)
        assert spelled(wanted) == wanted
        assert spelled(wanted.replace(" = ", "=").replace(" > ", ">").lower()) == wanted.replace('"A"', '"a"')


@pytest.mark.parametrize(
    "wanted",
    [
        "FOR I = 1 TO 9",
        "FOR I = A TO B STEP C",
        "FOR I = N TO 1 STEP - 1",
        "FOR J1 = LEN ( A$ ) TO X",
        "FOR I = A TO LEN ( A$ )",
        "FOR I = 1 TO TOTAL",
        "FOR COUNT = 1 TO 9",
        "IF A = B THEN 10",
        "IF A = B GOTO 10",
        "IF A = B OR C = D AND NOT E THEN X = 1 ELSE X = 2",
        "IF A1 < S1 AND K3 > 0 THEN IF B = C THEN 10 ELSE 20",
        "IF A = SC OR BC = 3 THEN RETURN ELSE STOP",
        "IF SCORE > TOP THEN TOTAL = 0",
        'IF A$ = "Y" OR A$ = B$ THEN PRINT "OK" ELSE PRINT X',
        "IF X THEN GOSUB 10",
        "IF RND < .5 THEN 10",
        "ON X + 1 GOTO 10 , 20",
        "ON K GOSUB 10",
        "LET X = 10",
        "DEF FNA ( X ) = X",
        "PRINT X TAB ( 5 ) CHR$ ( 7 ) TOTAL",
        "NEXT J , I",
        "OPTION BASE 1",
        "DIM A ( 5 ) : READ A , B : INPUT C",
    ],
)
def test_keywords_may_run_together(wanted):
    assert spelled(wanted.replace(" ", "")) == wanted


def test_the_programs_own_names_settle_words_that_read_two_ways():
    assert words("A=6 | B=3 | X=AANDB | PRINT X") == "2"
    assert words("W=1 | D=2 | WORD=7 | IFWORD=7THENPRINTWORD") == "7"
    assert words("LETTOTAL=5 | LETTER=6 | PRINTTOTAL;LETTER") == "5 6"
    assert words("A=1 | B=2 | FORAA=ATOB | PRINTAA; | NEXTAA") == "1 2"


def test_in_a_run_together_program_rem_before_an_unused_name_is_a_remark():
    assert words("REMSPEED = MILES AN HOUR | REMAINDER=3 | PRINTREMAINDER") == "3"


def test_tokens_have_kinds_and_spans():
    text = '10 if x1>=2.5 then print "a";sin(fna):go  to 20 else 30 \' why'
    found = [(token.kind.name, text[token.start : token.end]) for token in tokenize(text)]
    assert found[:8] == [
        ("LINE_NUMBER", "10"),
        ("KEYWORD", "if"),
        ("NAME", "x1"),
        ("OPERATOR", ">="),
        ("NUMBER", "2.5"),
        ("KEYWORD", "then"),
        ("KEYWORD", "print"),
        ("STRING", '"a"'),
    ]
    assert {("FUNCTION", "sin"), ("USER_FUNCTION", "fna"), ("KEYWORD", "go  to")} < set(found)
    assert found[-5:-3] == [("LINE_NUMBER", "20"), ("KEYWORD", "else")]
    assert found[-1] == ("REMARK", "why")


def test_remarks_and_data_keep_their_text():
    assert spelled("REMARKABLE: print") == "REM ARKABLE: print"
    assert spelled("REM=====") == "REM ====="
    data = [token.text for token in tokenize("DATA for it's ,-1:END") if token.kind is TokenKind.DATUM]
    assert data == ["for it's", "-1"]


@pytest.mark.parametrize(
    "word", [*sorted(KEYWORDS - {"BASE"}), *FUNCTIONS, "FNA", "LETS", "2X", "A B", "", "ß"]
)
def test_what_cannot_be_a_name(word):
    assert not is_name(word)


def test_the_words_load_without_the_parser():
    code = "import sys; from spokenbasic.basic import is_name, tokenize; sys.exit('lark' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
