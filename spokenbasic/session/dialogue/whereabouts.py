"""The answer to "where am i", for someone who is not looking at the screen."""

from spokenbasic.basic import Opening, Program, outline
from spokenbasic.editor.phrasing import count_lines
from spokenbasic.editor.workspace import Workspace
from spokenbasic.session.dialogue.execution import Execution


def whereabouts(workspace: Workspace, execution: Execution) -> str:
    program, number = workspace.program, workspace.current_number
    if not program:
        return "There is no program yet."
    sentences = []
    if number is not None and (line := program.get(number)):
        sentences.append(f"The current line is: {number} {line.text.strip()}")
        if blocks := _blocks_open_after(program, number):
            sentences.append(f"It is in {', in '.join(blocks)}.")
    if execution.can_continue:
        sentences.append(f"The run has stopped before line {execution.interpreter.next_line}.")
    size = f"{workspace.file.name or 'The program'} has {count_lines(len(program))}"
    return "\n".join([*sentences, f"{size}, and is {'not ' * workspace.unsaved}saved."])


def _blocks_open_after(program: Program, number: int) -> list[str]:
    """The innermost first."""
    blocks: list[tuple[Opening, int]] = []
    for line in program.between(None, number):
        shape = outline(line.text)
        del blocks[max(len(blocks) - len(shape.closes), 0) :]
        blocks += [(each, line.number) for each in shape.opens]
    return [f"the {f'{each.block.value} {each.name}'.strip()} of line {at}" for each, at in reversed(blocks)]
