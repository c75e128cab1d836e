"""`spokenbasic enroll`: make a voice profile."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from spokenbasic.cli.defaults import from_settings
from spokenbasic.cli.options import channel_option, profile_flags, recognition_options_with_grammar
from spokenbasic.cli.printing import print_json, print_line, print_note, print_table
from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.enrolment.checking import Checker, Take
    from spokenbasic.enrolment.trial import Trial
    from spokenbasic.evaluation import ClipSet
    from spokenbasic.language import Recognizer
    from spokenbasic.recognizer import Options

_MANIFEST_SUFFIXES = (".jsonl", ".json", ".txt")


@click.command("enroll")
@click.argument("name", required=False)
@click.argument("source", required=False, type=click.Path(path_type=Path, readable=False))
@click.option("--device", metavar="NAME|NUMBER", help="Listen to this microphone instead of the default one.")
@click.option("--speaker", metavar="NAME", help="Take only this speaker's clips from a manifest.")
@click.option("--force", is_flag=True, help="Replace a profile of the same name.")
@click.option("--prompts", "show_prompts", is_flag=True, help="Print the lines to read, and stop.")
@click.option("--list", "show_list", is_flag=True, help="List the profiles, and stop.")
@click.option("--json", "as_json", is_flag=True, help="Print the result as an object.")
@channel_option
@from_settings("lang", "model", "device")
@recognition_options_with_grammar
def command(
    name: str | None,
    source: Path | None,
    device: str | None,
    speaker: str | None,
    force: bool,
    show_prompts: bool,
    show_list: bool,
    as_json: bool,
    channel: int | None,
    options: Options,
) -> None:
    """Make a voice profile, for use with --profile NAME.

    You read 20 lines into the microphone, or give a SOURCE: a recorded session, a manifest, or one
    recording of the lines that --prompts prints. The profile is kept only if it is no worse on lines that
    were held out; otherwise the exit status is 1.
    """
    if show_list:
        return _print_profiles()
    if show_prompts:
        return _print_prompts(replace(options, profile=None))
    if options.profile and source is None and name != options.profile:
        name, source = options.profile, Path(name) if name else None
    if name is None:
        raise click.UsageError("Give the profile a name: spokenbasic enroll NAME [SOURCE]")
    if channel and source is None:
        raise click.UsageError("--channel goes with a SOURCE.")
    _check_free(name, force)
    clip_set = _clip_set(source, speaker)
    recognizer = _recognizer(options, clip_set)
    _enroll(
        name, _well_read(_takes(source, clip_set, device, channel, recognizer)), recognizer, force, as_json
    )


def _check_free(name: str, force: bool) -> None:
    from spokenbasic.acoustic.profiles import profile_path

    if os.path.exists(profile_path(name)) and not force:
        raise SpokenBasicError(f"there is already a profile {name!r}; --force replaces it")


def _clip_set(source: Path | None, speaker: str | None) -> ClipSet | None:
    from spokenbasic.evaluation import read_manifest

    if source is None or not (os.path.isdir(source) or source.suffix.lower() in _MANIFEST_SUFFIXES):
        if speaker is not None:
            raise click.UsageError("--speaker goes with a manifest.")
        return None
    clip_set = read_manifest(source)
    speakers = sorted({clip.speaker for clip in clip_set.clips if clip.speaker})
    if speaker is None:
        if len(speakers) > 1:
            print_note(f"{source} has {len(speakers)} speakers; --speaker chooses one")
        return clip_set
    if speaker not in speakers:
        raise SpokenBasicError(f"{source}: no speaker {speaker!r}; it has {', '.join(speakers) or 'none'}")
    return replace(clip_set, clips=tuple(clip for clip in clip_set.clips if clip.speaker == speaker))


def _recognizer(options: Options, clip_set: ClipSet | None) -> Recognizer:
    from spokenbasic.evaluation import Runner
    from spokenbasic.language import Recognizer

    plain = replace(options, profile=None)
    return Recognizer(Runner(plain).options_for(clip_set) if clip_set else plain)


def _takes(
    source: Path | None,
    clip_set: ClipSet | None,
    device: str | None,
    channel: int | None,
    recognizer: Recognizer,
) -> Iterable[Take]:
    from spokenbasic.enrolment.checking import Checker
    from spokenbasic.enrolment.prompts import prompts_for
    from spokenbasic.enrolment.sources import from_clips, from_recording

    checker = Checker(recognizer.options)
    if clip_set:
        return from_clips(clip_set.clips, recognizer, checker, print_note, channel)
    if source:
        return from_recording(source, prompts_for(recognizer), checker, print_note, channel)
    return list(_read_aloud(device, recognizer, checker))


def _read_aloud(device: str | None, recognizer: Recognizer, checker: Checker) -> Iterator[Take]:
    from spokenbasic.audio.microphone import Capture, find_device, native_errors_muted
    from spokenbasic.enrolment.prompts import prompts_for
    from spokenbasic.enrolment.sources import from_microphone

    with native_errors_muted(), Capture(find_device(device)) as capture:
        print_note(f"Listening on {capture.device.name}. Read each line aloud as you would dictate it.")
        yield from from_microphone(capture, prompts_for(recognizer), checker, print_note)


def _well_read(given: Iterable[Take]) -> list[Take]:
    from spokenbasic.enrolment.checking import well_read
    from spokenbasic.enrolment.trial import within_limits

    takes, more = within_limits(given)
    if more:
        print_note(f"only the first {len(takes)} lines are used: a profile holds no more")
    good = well_read(takes)
    for take in takes:
        if take not in good:
            print_note(f"skipped, misread: {take.prompt.words}")
    return good


def _enroll(name: str, takes: list[Take], recognizer: Recognizer, force: bool, as_json: bool) -> None:
    from spokenbasic.enrolment.trial import save_profile, try_fit

    trial, options = try_fit(takes, recognizer), recognizer.options
    path = save_profile(name, takes, options, force) if trial.no_worse else None
    if as_json:
        print_json({"name": name, "kept": trial.no_worse, "path": path and str(path), **asdict(trial)})
    else:
        _print_trial(trial)
    if path is None:
        raise SpokenBasicError("the profile did worse on the held-out lines, so it was not kept")
    if not as_json:
        flags = profile_flags(options.lang, options.front_end, options.features)
        print_line(f"\nKept in {path}\nUse it with: spokenbasic --profile {name} {flags}".rstrip())


def _print_trial(trial: Trial) -> None:
    rows = [
        [label, f"{each.lines_right} of {each.lines}", f"{each.word_errors} in {each.words}"]
        for label, each in (("before", trial.before), ("after", trial.after))
    ]
    print_table(["held out", "lines right", "word errors"], rows)


def _print_prompts(options: Options) -> None:
    from spokenbasic.enrolment.prompts import prompts_for
    from spokenbasic.language import Recognizer

    for prompt in prompts_for(Recognizer(options)):
        print_line(prompt.words)


def _print_profiles() -> None:
    from spokenbasic.acoustic.profiles import profile_folder, profile_names, read_profile

    print_note(f"Profiles in {profile_folder()}:")
    for name in profile_names():
        try:
            profile = read_profile(name)
            flags = profile_flags(profile.lang, profile.front_end, profile.features)
            print_line(f"{name}  {len(profile.lines)} lines  {flags}".rstrip())
        except SpokenBasicError as error:
            print_line(f"{name}  {error}")
