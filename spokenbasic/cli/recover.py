"""`spokenbasic recover`: bring back a data file that a program emptied or killed."""

import click

from spokenbasic.cli.printing import print_line


@click.command("recover")
@click.argument("name", default="")
def command(name: str) -> None:
    """Bring back a data file that a program emptied or killed.

    Give this in the folder where the program ran. Without a name, all that the last run lost comes back.
    What the file holds now is kept too, and each repeat goes one version further back.
    """
    from spokenbasic.basic.files import DataFiles, WorkingFolder

    for each in DataFiles(WorkingFolder()).restore(name):
        print_line(f"Brought back {each}")
