import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.intents.steering import Piece, Steering
from spokenbasic.intents.typed_forms import STEERING_WORDS


@pytest.mark.parametrize(
    ("text", "command"),
    [
        ("SAVE", steering.Save()),
        ('save"My Game"', steering.Save("My Game")),
        ("SAVE AS game", steering.Save("game")),
        ('LOAD "open', steering.Load("open")),
        ("choose2", steering.Choose(2)),
        ("CHANGE 3 TO 5", steering.Change(Piece("3"), Piece("5"))),
        ('change "GO TO" to x+1 in line 0', steering.Change(Piece('"GO TO"'), Piece("x+1"), 0)),
        ("CHANGE “a” TO “b” IN 20", steering.Change(Piece('"a"'), Piece('"b"'), 20)),
        ("  auto  number off ", steering.AutoNumber(on=False)),
        ("AUTO", steering.AutoNumber(on=True)),
        ("scratch that", steering.Undo()),
        ("stop the program", steering.Break()),
        ("what can I say?", steering.Help()),
        ("n", steering.Answer(yes=False)),
        ("quit", steering.Bye()),
    ],
)
def test_a_command_becomes_its_record(text, command):
    assert parse_instruction(text) == command


@pytest.mark.parametrize(
    "text", ["SAVE=1", "SAVED=1", "LOAD (1)=2", "N=1", "10 UNDO", "STOP", "CHANGE=3", ""]
)
def test_basic_that_looks_like_a_command_is_left_to_the_interpreter(text):
    assert parse_instruction(text) == BasicLine(text)


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from([*STEERING_WORDS, "TO", "IN", "AS", '"', "3", "X", "="]), max_size=7))
def test_case_and_surrounding_space_never_change_which_command_it_is(words):
    text = " ".join(words)
    instruction = parse_instruction(text)
    assert isinstance(instruction, Steering | BasicLine)
    assert type(parse_instruction(f" {text.lower()}\t")) is type(instruction)


@pytest.mark.parametrize(
    "text",
    [
        "10 MOVE=1",
        "COPY=2",
        "COPY =2",
        "APPEND =1",
        "REMOVE =1",
        "FIND (1)=2",
        'SAY$ ="A"',
        "EDIT = 4",
        "AGAIN=1",
    ],
)
def test_a_typed_assignment_stays_basic_whatever_its_name(text):
    assert parse_instruction(text, typed=True) == BasicLine(text)


def test_a_spoken_piece_may_begin_with_an_equals_sign():
    assert parse_instruction("APPEND =1") == steering.Append(Piece("=1"))
