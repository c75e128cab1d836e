"""`spokenbasic script`: words that say each line of a program."""

from pathlib import Path

import click

from spokenbasic.cli.printing import print_error, print_line


@click.command("script")
@click.argument("file", metavar="PROGRAM.bas", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--lang",
    type=click.Choice(("en", "ja"), case_sensitive=False),
    default="en",
    show_default=True,
    help="The language spoken.",
)
def command(file: Path, lang: str) -> int:
    """Print words that say each line of a program.

    A line that cannot be said is named on stderr, and the exit status is then 1.
    """
    from spokenbasic.basic import Program
    from spokenbasic.recognizer import Context, Options
    from spokenbasic.recognizer.script import script_for
    from spokenbasic.recognizer.situation import Situation
    from spokenbasic.recognizer.task import task_without_a_model

    lines = [str(line) for line in Program.from_file(file).lines]
    task, status = task_without_a_model(Options(lang=lang)), 0
    for index, line in enumerate(lines):
        words = script_for(line, Situation(task, Context(tuple(lines[:index]))))
        if words is None:
            print_error(f"{file}: this line cannot be said: {line}")
            status = 1
        else:
            print_line(words)
    return status
