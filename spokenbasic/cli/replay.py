"""`spokenbasic replay`: recognise a recorded session again and show what differs."""

import sys
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from spokenbasic.cli.options import advise_enrolment, recognition_options
from spokenbasic.cli.printing import print_error, print_line, print_note, with_progress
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
    profiles, model = _profiles_learned(session), _model_for_all(session, given)

    @cache
    def recognizer(profile: str | None, model: str) -> Recognizer:
        return Recognizer(replace(options, profile=profile, model=model))

    found = []
    for each in with_progress(session.utterances, str(path)):
        profile = each.profile if each.profile in profiles else options.profile
        found.append(hearing_difference(each, recognizer(profile, model or each.heard.model)))
    differences = [difference for difference in (*found, output_difference(session)) if difference]
    for difference in differences:
        _print(difference)
    count = {0: "no differences", 1: "1 difference"}.get(len(differences), f"{len(differences)} differences")
    print_line(f"{path}: {len(found)} utterance{'s' * (len(found) != 1)}, {count}")
    return not differences


def _model_for_all(session: "Session", given: "Options") -> str | None:
    """None if each utterance is to be heard by the models that heard it then."""
    from spokenbasic.acoustic.large.store import is_installed

    if click.get_current_context().get_parameter_source("model") is ParameterSource.COMMANDLINE:
        return given.model
    if any(each.heard.model == "both" for each in session.utterances) and not is_installed():
        print_note(
            f"{session.folder} was heard with the large model too; 'spokenbasic models get large' gets it"
        )
        return "small"
    return None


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
