"""Seeded, generated QBasic: tracing, stepping and editing must not change what it does."""

import io
from contextlib import suppress
from random import Random

import pytest

from spokenbasic.basic import (
    BasicError,
    Interpreter,
    Program,
    Status,
    Stride,
    check_row,
    outline,
    tokenize_row,
)
from spokenbasic.basic.running import machine

ROUTINES = """\
FUNCTION Mix% (n%, depth%)
  IF depth% > 0 THEN Mix% = (Mix%(n% + 1, depth% - 1) + n%) MOD 50 ELSE Mix% = n% MOD 7
END FUNCTION
SUB Bump (n%)
  FOR k% = 1 TO 3
    n% = (n% + k%) MOD 97
    IF n% MOD 5 = 0 THEN EXIT SUB
  NEXT
END SUB"""


def statements(random, depth, loop=""):
    for _ in range(random.randint(1, 3)):
        a, b = random.choices(["a%", "b%", "c%(1)", "c%(a% MOD 3)"], k=2)
        test = f"{a} MOD {random.randint(2, 4)} = {random.choice([0, 1, 'Mix%(b%, 1) MOD 2'])}"
        simple = [f"{a} = ({a} * 3 + {b} + 1) MOD 89", f"Bump {a}", f"{a} = Mix%({b}, 2)", "GOSUB more"]
        first, second = random.sample([*simple, f"PRINT {a};", *[f"EXIT {loop}"] * bool(loop)], 2)
        kind, counter = random.randrange(8 if depth else 3), f"i{depth}%"
        if kind < 3:
            yield [first, f"IF {test} THEN {first}", f"IF {test} THEN {first} ELSE {second}"][kind]
        elif kind < 6:
            rows = [
                [f"IF {test} THEN", "END IF"],
                [f"IF {test} THEN", f"ELSEIF {b} > 40 THEN", "ELSE", "END IF"],
                [f"SELECT CASE {a}\nCASE 1 TO 30", "CASE IS > 60, 33", "CASE ELSE", "END SELECT"],
            ][kind - 3]
            for row in rows[:-1]:
                yield from (row, *statements(random, depth - 1, loop))
            yield rows[-1]
        elif kind == 6:
            yield from (f"FOR {counter} = 1 TO {a} MOD 4", *statements(random, depth - 1, "FOR"), "NEXT")
        else:
            yield from (
                f"{counter} = 0: DO",
                *statements(random, depth - 1, "DO"),
                f"{counter} = {counter} + 1",
            )
            yield f"LOOP UNTIL {counter} > 2"


def generated(seed, laps):
    body = "\n".join(statements(Random(seed), 3))
    tail = "PRINT a%; b%; c%(1)\nEND\nmore: b% = (b% + 7) MOD 83\nRETURN"
    return f"FOR lap% = 1 TO {laps}\n{body}\na% = (a% + lap%) MOD 89\nNEXT\n{tail}\n{ROUTINES}"


def started(source):
    stdout = io.StringIO()
    return Interpreter(source, stdout=stdout, stderr=io.StringIO(), stdin=io.StringIO()), stdout


def printed(source):
    basic, stdout = started(source)
    basic.run()
    return stdout.getvalue()


def run_briefly(rows):
    quiet = io.StringIO()
    basic = Interpreter(Program.unnumbered(rows), stdout=quiet, stderr=quiet, poll=lambda: basic.interrupt())
    basic.run()


@pytest.mark.parametrize("seed", range(12))
def test_traces_do_what_single_blocks_do(seed, monkeypatch):
    source = generated(seed, 25)
    monkeypatch.setattr(machine, "_RUNS_BEFORE_HOT", 10**9)
    expected = printed(source)
    monkeypatch.setattr(machine, "_RUNS_BEFORE_HOT", 2)
    assert printed(source) == expected


@pytest.mark.parametrize("seed", range(8))
def test_steps_and_harmless_edits_change_nothing(seed):
    random, source = Random(seed), generated(seed, 3)
    basic, stdout = started(source)
    for _ in range(25):
        if basic.step(random.choice([Stride.INTO] * 5 + [Stride.OVER])).status is not Status.PAUSED:
            break
        basic.values()
        if random.random() < 0.3:
            basic.program = basic.program.with_rows_inserted(
                random.randint(1, len(basic.program)), ["' note"]
            )
            basic.enter(f"spare{random.randrange(3)} = 1")
    else:
        basic.enter("CONT")
    assert stdout.getvalue() == printed(source)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_program_gives_no_traceback(seed):
    random = Random(seed)
    rows = [*generated(seed, 1).splitlines(), "TYPE T", "x AS LONG", "END TYPE", "DIM r AS T", "r.x = LEN(r)"]
    words = [token.text for row in rows for token in tokenize_row(row)] + ['"a"', "a$", "()", "#", ".", "r"]
    for _ in range(15):
        damaged, place = rows.copy(), random.randrange(len(rows))
        tokens = [token.text for token in tokenize_row(rows[place])]
        tokens[random.randrange(len(tokens))] = " ".join(random.choices(words, k=random.randrange(3)))
        damaged[place] = " ".join(tokens)
        outline(damaged[place])
        with suppress(BasicError):
            check_row(damaged[place])
            run_briefly(damaged)
