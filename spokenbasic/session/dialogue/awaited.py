"""What the dialogue waits for, as the recogniser is told it."""

from dataclasses import replace
from pathlib import PurePath

from spokenbasic.basic import ValueKind
from spokenbasic.editor.storage.folder import Files
from spokenbasic.language.records import Context, Mode
from spokenbasic.session.dialogue.actions import Actions


def mode_of(actions: Actions) -> Mode:
    execution = actions.execution
    if actions.asleep:
        return Mode.ASLEEP
    if actions.questions.current:
        return Mode.CONFIRMATION
    if wanted := execution.wanted:
        return Mode.STRING_REPLY if wanted is ValueKind.STRING else Mode.NUMBER_REPLY
    if execution.takes_keys:
        return Mode.KEY_REPLY
    return Mode.RUNNING if execution.active else Mode.LINE


def context_of(actions: Actions, files: Files, may_answer: bool) -> Context:
    workspace, mode = actions.workspace, mode_of(actions)
    revision = workspace.revision
    context = Context(
        revision.entered,
        revision.names,
        mode,
        workspace.auto_number,
        revision.current,
        unnumbered=not revision.program.is_numbered,
    )
    if mode in (Mode.LINE, Mode.CONFIRMATION):
        return replace(
            context,
            files=tuple(PurePath(name).stem for name in files.program_names() if '"' not in name),
            repeated=actions.turned_down,
            misheard=actions.corrections.mishearings.to_distrust(workspace.variable_names),
            may_answer=may_answer,
        )
    return replace(context, replies=actions.execution.expected) if mode is not Mode.ASLEEP else context
