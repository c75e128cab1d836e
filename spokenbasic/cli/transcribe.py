"""`spokenbasic transcribe`: one utterance a file, one line out a file."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.defaults import from_settings
from spokenbasic.cli.options import channel_option, recognition_options_with_grammar
from spokenbasic.cli.printing import print_error, print_json, print_line, print_note
from spokenbasic.textfile import path_or_standard_input

if TYPE_CHECKING:
    from spokenbasic.language import Recognition
    from spokenbasic.recognizer import Options


@click.command("transcribe")
@click.argument("files", metavar="AUDIO...", nargs=-1, required=True)
@click.option(
    "--json", "as_json", is_flag=True, help="Print an object a file, with confidence and alternatives."
)
@click.option("--session", is_flag=True, help="Take the files as the lines of one program, in order.")
@channel_option
@from_settings("lang", "model", "profile")
@recognition_options_with_grammar
@click.pass_context
def command(
    ctx: click.Context,
    files: tuple[str, ...],
    as_json: bool,
    session: bool,
    channel: int | None,
    options: Options,
) -> None:
    """Print the line that each recording says.

    Each file holds one utterance of at most 60 s. A folder stands for the recordings in it, in the order
    of their names, and - for standard input.

    A rejected or unreadable file gives an empty line, and the reason on stderr. Only an unreadable file
    makes the exit status 1.
    """
    from spokenbasic.audio import AudioError, read_utterance
    from spokenbasic.language import Context, Recognizer

    if files.count("-") > 1:
        ctx.fail("Standard input holds one recording, so - can be given only once.")
    failed = False

    def fail(file: str, error: Exception) -> None:
        nonlocal failed
        failed = True
        _print_failure(file, error, as_json)

    recognizer, context = Recognizer(options), Context()
    for file in _recordings(files, fail):
        try:
            recognition = recognizer.recognize(read_utterance(path_or_standard_input(file), channel), context)
        except AudioError as error:
            fail(file, error)
            continue
        _print_recognition(file, recognition, as_json)
        if session:
            context = context.after(recognition)
    ctx.exit(1 if failed else 0)


def _recordings(arguments: tuple[str, ...], fail: Callable[[str, Exception], None]) -> Iterator[str]:
    from spokenbasic.audio.folders import recordings_in

    for argument in arguments:
        if argument != "-" and os.path.isdir(argument):
            yield from recordings_in(argument, partial(fail, argument))
        else:
            yield argument


def _print_failure(file: str, error: Exception, as_json: bool) -> None:
    print_error(error)
    if as_json:
        nothing: dict[str, Any] = {
            "text": None,
            "words": None,
            "confidence": 0.0,
            "rejected": True,
            "alternatives": [],
        }
        print_json({"audio": file, **nothing, "error": str(error)})
    else:
        print_line()


def _print_recognition(file: str, recognition: Recognition, as_json: bool) -> None:
    if as_json:
        print_json({"audio": file, **_fields(recognition)})
        return
    if recognition.rejected:
        understood = f' (understood "{recognition.understood}")' if recognition.understood else ""
        print_note(f"{file}: rejected: {recognition.reason}{understood}")
    print_line(recognition.text or "")


def _fields(recognition: Recognition) -> dict[str, Any]:
    fields = {
        "text": recognition.text,
        "words": recognition.words,
        "confidence": round(float(recognition.confidence), 4),
        "rejected": recognition.rejected,
        "alternatives": [
            {"text": other.text, "words": other.words, "confidence": round(float(other.confidence), 4)}
            for other in recognition.alternatives
        ],
    }
    if recognition.rejected:
        fields |= {"reason": recognition.reason, "understood": recognition.understood}
    return fields
