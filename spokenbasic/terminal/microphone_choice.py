"""Which microphone is asked for. The terminal and the page each have their own list."""

from collections.abc import Sequence

from spokenbasic.session.events import Error, MicrophoneWanted, Note

TRIAL_SECONDS = 20


def choice(
    wish: MicrophoneWanted, names: Sequence[str], in_use: int | None, last: int | None
) -> int | Note | Error:
    """The place in `names` to turn to, or else the answer. "Next" is the one after `last`."""
    if wish.action == "list":
        rows = (f"{place + 1}. {name}{' (in use)' * (place == in_use)}" for place, name in enumerate(names))
        return Note("\n".join([*rows, 'Say "use microphone" and its number.']))
    if wish.number is None:
        place = 0 if last is None else (last + 1) % len(names)
    elif not 0 <= (place := wish.number - 1) < len(names):
        return Error(f'There is no microphone {wish.number}. "List the microphones" names them.')
    return Note(f"Microphone {place + 1}, {names[place]}, is already in use.") if place == in_use else place


def place_of(wanted: object, among: Sequence[object]) -> int | None:
    return among.index(wanted) if wanted in among else None


def turned_to(place: int, name: str, is_on_trial: bool) -> Note:
    return Note(f"Microphone {place + 1} is {name}." + " Say a line or a command to keep it." * is_on_trial)
