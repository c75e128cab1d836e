"""Running a few lines and seeing what a user would see."""

import io

import pytest

from spokenbasic.basic import BasicError, Interpreter


def numbered(source):
    """Lines parted by " | ", numbered 10, 20, … if they have no numbers."""
    lines = source.split(" | ")
    if source[:1].isdigit():
        return "\n".join(lines)
    return "\n".join(f"{10 * index} {line}" for index, line in enumerate(lines, 1))


class Session:
    def __init__(self, source="", replies="", **options):
        self.stdout, self.stderr = io.StringIO(), io.StringIO()
        options.setdefault("stdin", io.StringIO(replies))
        program = numbered(source) if source else ""
        self.basic = Interpreter(program, stdout=self.stdout, stderr=self.stderr, **options)

    @property
    def warnings(self):
        return self.stderr.getvalue().splitlines()

    def enter(self, *lines):
        """What the lines print."""
        start = self.stdout.tell()
        for line in lines:
            self.outcome = self.basic.enter(line)
        return self.stdout.getvalue()[start:]


def output(source, replies="", **options):
    """What a program prints; it must give no warning."""
    session = Session(source, replies, **options)
    printed = session.enter("RUN")
    assert session.warnings == []
    return printed


def words(source, replies="", **options):
    """The same, with its spacing made plain."""
    return " ".join(output(source, replies, **options).split())


def failure(source, replies="", **options):
    with pytest.raises(BasicError) as raised:
        Session(source, replies, **options).enter("RUN")
    return raised.value
