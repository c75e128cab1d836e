import pytest

from spokenbasic.basic import BasicError, Interpreter
from spokenbasic.editor.workspace import Workspace


@pytest.fixture
def workspace():
    workspace = Workspace(Interpreter())
    workspace.edit("10 END")
    return workspace


def test_a_change_of_many_edits_is_seen_once_and_undone_at_once(workspace):
    seen = []
    workspace.observers.append(lambda: seen.append(workspace.program.to_text()))
    with workspace.one_change():
        workspace.edit("10")
        with workspace.one_change():
            workspace.edit("20 END")
    workspace.undo()
    assert seen == ["20 END\n", "10 END\n"]


def test_a_change_that_fails_half_way_leaves_no_trace(workspace):
    with pytest.raises(BasicError), workspace.one_change():
        workspace.edit("10")
        workspace.edit("20 PRINT (")
    assert workspace.program.to_text() == "10 END\n"
    assert workspace.undo() and not workspace.undo()
