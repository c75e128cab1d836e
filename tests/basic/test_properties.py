"""Seeded fuzzing of the scanner, the parser and the compiler."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.basic import (
    COMMANDS,
    FUNCTIONS,
    KEYWORDS,
    UNRESERVED_FUNCTIONS,
    UNRESERVED_KEYWORDS,
    BasicError,
    Interpreter,
    Program,
    Status,
    tokenize,
)
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.basic.running import machine
from tests.basic.helpers import Session, numbered

OPERANDS = ["A", "B$", "I", "FNA", "FN", "GO", "1", "10", "20", ".5", "1E999"]
PIECES = [*sorted(KEYWORDS | COMMANDS), *FUNCTIONS, *OPERANDS, *"()(),;:=<>+-*/^\"'?“ é²"]
quick = settings(max_examples=200, derandomize=True, deadline=None, database=None)
GW_PIECES = [*sorted(UNRESERVED_KEYWORDS), *UNRESERVED_FUNCTIONS, "RENUM", "PEEK", "&H", "1D", *"%!#\\"]
soup = st.builds(
    str.join, st.sampled_from(["", " "]), st.lists(st.sampled_from(PIECES + GW_PIECES), max_size=10)
)


def bounded():
    """A session whose endless loops are cut short."""
    session = Session(replies="1\nX\n" * 5, poll=lambda: session.basic.interrupt())
    return session


@quick
@given(soup | st.text(max_size=30))
def test_tokens_cover_everything_but_the_spaces(text):
    tokens = tokenize(text)
    assert all(token.start < token.end for token in tokens)
    assert "".join("".join(text[each.start : each.end] for each in tokens).split()) == "".join(text.split())


@quick
@given(soup | st.text(max_size=30))
def test_any_line_is_obeyed_or_refused_with_a_cause(text):
    session = bounded()
    for line in (text, f"10 {text}", "RUN", "RENUMBER 5"):
        try:
            session.enter(line)
        except BasicError as error:
            assert error.cause in str(error) or not error.cause.isprintable()


class Author:
    """Writes well-formed programs whose control flow is a tangle."""

    LINES = 12

    def __init__(self, seed):
        self.random = random.Random(seed)

    def program(self):
        body = [
            ":".join(self.statement() for _ in range(self.random.randint(1, 3))) for _ in range(self.LINES)
        ]
        return " | ".join([*body, "DATA 1,2,3:DEF FNA(X)=X*I-1:RESTORE:GOTO 10"])

    def fill(self, forms, depth):
        parts = {
            "#": lambda: self.number(depth + 1),
            "@": lambda: str(10 * self.random.randint(1, self.LINES)),
            "%": lambda: self.random.choice("IJ"),
            "!": lambda: self.statement(depth + 1),
        }
        return "".join(parts[char]() if char in parts else char for char in self.random.choice(forms))

    def statement(self, depth=0):
        plain = [
            "X=#",
            "X=X+1",
            "PRINT #;",
            "A(ABS(SGN(#)))=#",
            "FOR %=# TO 3:PRINT %;:!:NEXT",
            "READ X:RESTORE",
        ]
        jumps = ["IF # THEN @", "IF # THEN !", "IF # THEN ! ELSE !", "ON ABS(#) GOSUB @,@", "GOSUB @"]
        risky = ["FOR %=1 TO #", "NEXT %", "NEXT", "RETURN", "GOTO @", 'B$=LEFT$(B$+STR$(#),5):PRINT B$;"."']
        return self.fill(plain[:4] if depth > 1 else plain * 3 + jumps * 2 + risky, 0 if depth else -1)

    def number(self, depth):
        atoms = ["0", "1", "2", "X", "%", "A(1)", "RND", "1E308"]
        compounds = [
            "#+#",
            "#-#",
            "#*#",
            "#/#",
            "(#<#)",
            "(#=# OR #>#)",
            "(NOT #<#)",
            "-#",
            "INT(#)",
            "FNA(#)",
        ]
        return self.fill(atoms if depth > 1 else atoms + compounds, depth)


class Enough(Exception):
    pass


class Screen(list):
    def write(self, text):
        self.append(text)
        if len(self) > 150:
            raise Enough

    def flush(self):
        pass


class GwAuthor(Author):
    """Adds WHILE, integer variables and a handler that goes on after every error."""

    def program(self):
        return f"ON ERROR GOTO 150 | {super().program()} | PRINT ERR;ERL;:RESUME NEXT"

    def statement(self, depth=0):
        forms = ["K=0:WHILE K<2:K=K+1:!:WEND", "WHILE #", "WEND", "SWAP X,A(1)", "X=# MOD #", "X=#\\# XOR #"]
        is_new = depth < 2 and self.random.random() < 0.3
        return self.fill(forms, depth) if is_new else super().statement(depth).replace("X=X+1", "X=CINT(X+1)")


def behaviour(source, monkeypatch, runs_before_hot):
    monkeypatch.setattr(machine, "_RUNS_BEFORE_HOT", runs_before_hot)
    screen = Screen()
    basic = Interpreter(numbered(source), stdout=screen, stderr=screen, poll=lambda: basic.interrupt())
    try:
        if basic.run().status is Status.INTERRUPTED:
            return None  # the two kinds of block count their jumps differently
    except BasicError as error:
        screen.append(str(error))
    except Enough:
        pass
    return screen, basic.variables.get("X", 0)


@pytest.mark.parametrize("author", [Author, GwAuthor])
def test_hot_traces_behave_as_cold_blocks_do(monkeypatch, author):
    compared = 0
    for seed in range(60):
        source = author(seed).program()
        cold, hot = behaviour(source, monkeypatch, 10**9), behaviour(source, monkeypatch, 0)
        if cold and hot:
            assert cold == hot, source
            compared += len(cold[0]) > 5
    assert compared > 20


@pytest.mark.parametrize("seed", range(20))
def test_removing_spaces_and_renumbering_change_no_token(seed):
    def shape(program):
        lines = tokenize_program([str(line) for line in program.lines])
        return [[token.text for token in line] for line in lines]

    text = numbered(Author(seed).program())
    crunched = Program.from_text(text.replace(" ", ""))
    assert shape(crunched.renumbered(7, 3).renumbered()) == shape(Program.from_text(text))
