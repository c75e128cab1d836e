"""The exceptions by which generated code hands control back without an error."""

from spokenbasic.basic.records import Status


class Halt(Exception):
    """END, STOP or the end of an immediate line."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Pause(Exception):
    """A breakpoint or the end of a step, before a line runs."""

    def __init__(self, at_breakpoint: bool) -> None:
        self.at_breakpoint = at_breakpoint


class StatementAbandoned(Exception):
    """An interrupt came in the middle of a statement, and CONT starts that statement again."""
