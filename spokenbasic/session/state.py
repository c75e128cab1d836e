"""What a session is doing, for a front end to show."""

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.events import Activity, State
from spokenbasic.session.listening.meter import LevelMeter

_ACTIVITIES: dict[Mode, Activity] = {
    Mode.ASLEEP: "asleep",
    Mode.RUNNING: "running",
    Mode.NUMBER_REPLY: "input",
    Mode.STRING_REPLY: "input",
    Mode.KEY_REPLY: "key",
    Mode.CONFIRMATION: "asking",
}


def state_of(dialogue: Dialogue, is_hearing: bool, meter: LevelMeter | None, recording: bool) -> State:
    mode, workspace, execution = dialogue.mode, dialogue.workspace, dialogue.execution
    waiting: Activity = "listening" if meter else "typing"
    is_hearing = is_hearing and mode not in (Mode.ASLEEP, Mode.RUNNING)
    view = execution.inspector.view(execution.computing)
    return State(
        mode=mode,
        activity="hearing" if is_hearing else _ACTIVITIES.get(mode, waiting),
        level=meter.cells if meter else None,
        hint=dialogue.hint(by_voice=meter is not None),
        file=workspace.file.name,
        lines=len(workspace.program),
        unsaved=workspace.unsaved,
        current_line=workspace.current_number,
        next_number=workspace.next_number() if workspace.auto_number else None,
        recording=recording and mode is not Mode.ASLEEP,
        running=execution.active,
        replying=execution.wanted is not None,
        takes_keys=execution.takes_keys,
        has_offer=dialogue.has_offer,
        has_choices=dialogue.has_choices,
        revision=dialogue.revision,
        top=dialogue.listing.top,
        focus=dialogue.listing.focus,
        numbered=workspace.program.is_numbered,
        breakpoints=execution.inspector.breakpoints,
        next_line=execution.next_line,
        variables=view.variables,
        watches=view.watches,
        calls=view.calls,
        speed=dialogue.speed,
    )
