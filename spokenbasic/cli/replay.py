"""`spokenbasic replay`: recognise a recorded session again and show what differs."""

import sys
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from spokenbasic.cli.options import advise_enrolment, recognition_options
from spokenbasic.cli.printing import print_error, print_line, with_progress
from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.recognizer.options import Options
    from spokenbasic.session.replay import Difference
    from spokenbasic.sessions import Session


@click.command("replay")
@click.argument(
    "sessions", metavar="SESSION...", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False)
)
@recognition_options
def command(sessions: tuple[Path, ...], options: "Options") -> None:
    """Recognise a recorded session again and show what differs.

    The session's own recognition options are used, except those given here. The exit status is 1 if
    anything differs.
    """
    same = True
    for path in sessions:
        try:
            same &= _replay(path, options)
        except SpokenBasicError as error:
            print_error(error)
            same = False
    sys.exit(0 if same else 1)


def _replay(path: Path, given: "Options") -> bool:
    from spokenbasic.language import Recognizer
    from spokenbasic.session.replay import hearing_difference, output_difference
    from spokenbasic.sessions import read_session

    session = read_session(path)
    advise_enrolment(options := _options_for(session, given))
    recognizers = {None: Recognizer(options)} | {
        name: Recognizer(replace(options, profile=name)) for name in _profiles_learned(session)
    }
    found = [
        hearing_difference(each, recognizers.get(each.profile, recognizers[None]))
        for each in with_progress(session.utterances, str(path))
    ]
    differences = [difference for difference in (*found, output_difference(session)) if difference]
    for difference in differences:
        _print(difference)
    count = {0: "no differences", 1: "1 difference"}.get(len(differences), f"{len(differences)} differences")
    print_line(f"{path}: {len(found)} utterance{'s' * (len(found) != 1)}, {count}")
    return not differences


def _profiles_learned(session: "Session") -> set[str | None]:
    """Those that "learn my voice" made, if they are on this machine and no other was asked for."""
    from spokenbasic.acoustic.profiles import profile_names

    context = click.get_current_context()
    if any(
        context.get_parameter_source(name) is ParameterSource.COMMANDLINE for name in ("profile", "front_end")
    ):
        return set()
    return {each.profile for each in session.utterances if each.profile and each.profile in profile_names()}


def _options_for(session: "Session", given: "Options") -> "Options":
    context = click.get_current_context()
    parameters = {parameter.name: parameter for parameter in context.command.params}
    recorded: dict[str, Any] = {}
    for name in (field.name for field in fields(given)):
        if (
            session.options.get(name) is None
            or context.get_parameter_source(name) is not ParameterSource.DEFAULT
        ):
            continue
        try:
            recorded[name] = parameters[name].type.convert(str(session.options[name]), None, None)
        except click.BadParameter as error:
            raise SpokenBasicError(f"{session.folder}: the recorded option {name}: {error.message}") from None
    return replace(given, **recorded)


def _print(difference: "Difference") -> None:
    print_line(difference.place)
    print_line(f"  - {difference.recorded}")
    print_line(f"  + {difference.now}")
    if difference.meant:
        print_line(f"  the user corrected it to: {difference.meant}")
