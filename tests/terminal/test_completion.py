import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from spokenbasic.terminal.completion import BasicCompleter
from tests.session.scripted import User


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("loa", ["LOAD"]),
        ("LOAD", ["LOAD"]),
        ("LOAD ", ["game.bas", "maze.bas"]),
        ('LOAD "', ["game.bas", "maze.bas"]),
        ('load "GA', ["game.bas"]),
        ("SAVE AS m", ["maze.bas"]),
        ('LOAD "game"', []),
    ],
)
def test_a_files_name_is_completed_only_while_it_is_being_typed(typed, offered):
    completer = BasicCompleter(User().session, lambda: ["game.bas", "maze.bas"])
    assert [each.text for each in completer.get_completions(Document(typed), CompleteEvent())] == offered
