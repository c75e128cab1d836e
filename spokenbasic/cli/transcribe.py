"""`spokenbasic transcribe`: one utterance a file, one line out a file."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.options import recognition_options_with_grammar
from spokenbasic.cli.printing import print_error, print_json, print_line, print_note

if TYPE_CHECKING:
    from spokenbasic.recognizer import Options, Recognition


@click.command("transcribe")
@click.argument("files", metavar="AUDIO...", nargs=-1, required=True)
@click.option(
    "--json", "as_json", is_flag=True, help="Print an object a file, with confidence and alternatives."
)
@click.option("--session", is_flag=True, help="Take the files as the lines of one program, in order.")
@recognition_options_with_grammar
@click.pass_context
def command(
    ctx: click.Context, files: tuple[str, ...], as_json: bool, session: bool, options: Options
) -> None:
    """Print the line that each recording says.

    Each file holds one utterance of at most 60 s. A rejected or unreadable file gives an empty line, and
    the reason on stderr. Only an unreadable file makes the exit status 1.
    """
    from spokenbasic.audio import AudioError
    from spokenbasic.recognizer import Context, Recognizer

    recognizer, context, failed = Recognizer(options), Context(), False
    for file in files:
        try:
            recognition = recognizer.recognize(file, context)
        except AudioError as error:
            _print_failure(file, error, as_json)
            failed = True
            continue
        _print_recognition(file, recognition, as_json)
        if session:
            context = context.after(recognition)
    ctx.exit(1 if failed else 0)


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
