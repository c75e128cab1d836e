"""The answer to "where am i", for someone who is not looking at the screen."""

from spokenbasic.editor.phrasing import count_lines
from spokenbasic.editor.workspace import Workspace
from spokenbasic.session.dialogue.execution import Execution


def whereabouts(workspace: Workspace, execution: Execution) -> str:
    program, number = workspace.program, workspace.current_number
    if not program:
        return "There is no program yet."
    size = f"{workspace.file.name or 'The program'} has {count_lines(len(program))}"
    sentences = [f"{size}, and is {'not ' * workspace.unsaved}saved."]
    if workspace.line(number):
        sentences.insert(0, f"Line {number} is current.")
    if execution.can_continue:
        sentences.append("It is stopped.")
    return " ".join(sentences)
