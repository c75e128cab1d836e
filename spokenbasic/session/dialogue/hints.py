"""What to say next, in a few words for the status bar."""

from collections.abc import Callable

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.actions import Actions

_AWAITED = {Mode.NUMBER_REPLY: "a number", Mode.STRING_REPLY: "words", Mode.KEY_REPLY: "a key"}


def hint(actions: Actions, mode: Mode, has_failed: bool, by_voice: bool) -> str:
    """Without a microphone, it is what to type."""
    verb = "say" if by_voice else "type"
    phrase: Callable[[str], str] = actions.phrases.quote if by_voice else str
    stop = phrase("BREAK") if by_voice or mode in (Mode.RUNNING, Mode.NUMBER_REPLY) else "Ctrl-C to stop"
    if mode is Mode.ASLEEP:
        return f"say {actions.phrases.ways_to_wake}" if by_voice else "type WAKE"
    if mode is Mode.CONFIRMATION:
        return f"{verb} {phrase('YES')} or {phrase('NO')}"
    if mode is Mode.RUNNING:
        return f"{verb} {stop}"
    if mode in _AWAITED:
        return f"{verb} {_AWAITED[mode]}, or {stop}"
    if actions.questions.offered:
        return f"{verb} {phrase('YES')}, or go on"
    if has_failed:
        change = f'"{actions.phrases.change}"' if by_voice else "CHANGE ... TO ..."
        return f"{verb} {change}, then {phrase('RUN')}"
    if awaited := actions.tutorial.awaited:
        return f'say "{awaited.words}"' if by_voice else f"type {awaited.text}"
    if actions.choices.are_on_show:
        return f"{verb} {phrase('CHOOSE 2')}, or go on"
    if actions.execution.next_line is not None:
        is_paused = actions.execution.is_paused and (not by_voice or "STEP" in actions.phrases.words)
        return f"{verb} {phrase('CONT')} or {phrase('STEP' if is_paused else 'RUN')}"
    if actions.workspace.auto_number:
        return f"{verb} a statement, or {phrase('AUTO OFF')}"
    if not actions.workspace.program.is_numbered:
        return f"{verb} a statement, or {phrase('RUN')}"
    return f"{verb} {phrase('RUN' if actions.workspace.program else 'TEACH')} or {phrase('HELP')}"
