"""`spokenbasic script`: words that say each line of a program."""

from pathlib import Path

import click

from spokenbasic.cli.options import encoding_option
from spokenbasic.cli.printing import print_error, print_line, print_note


@click.command("script")
@click.argument("file", metavar="PROGRAM.bas", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--lang",
    type=click.Choice(("en", "ja"), case_sensitive=False),
    default="en",
    show_default=True,
    help="The language spoken.",
)
@encoding_option
def command(file: Path, lang: str, encoding: str | None = None) -> int:
    """Print words that say each line of a program.

    A line that cannot be said is named on stderr, and the exit status is then 1.
    """
    from spokenbasic.basic import Program
    from spokenbasic.editor.listed import listed
    from spokenbasic.language import Context
    from spokenbasic.language.script import script_for
    from spokenbasic.language.situation import Situation
    from spokenbasic.language.tasks import task_without_a_model
    from spokenbasic.recognizer import Options
    from spokenbasic.session.dialogue.editing.mending import fault_in

    program = Program.from_file(file, encoding)
    for warning in program.warnings:
        print_note(f"Warning: {file}: {warning}")
    lines, unnumbered = [listed(line) for line in program.lines], not program.is_numbered
    task, status = task_without_a_model(Options(lang=lang)), 0
    if unnumbered and (words := script_for("START", Situation(task, Context()))):
        print_line(words)
    for index, line in enumerate(lines):
        words = script_for(line, Situation(task, Context(tuple(lines[:index]), unnumbered=unnumbered)))
        if words is None:
            fault = fault_in(line, program)
            print_error(f"{file}: {fault or f'this line cannot be said: {line}'}")
            status = 1
        else:
            print_line(words)
    return status
