"""The exceptions by which generated code hands control back without an error."""

from typing import TYPE_CHECKING

from spokenbasic.basic.records import Status

if TYPE_CHECKING:
    from spokenbasic.basic.compiling.layout import Layout


class Halt(Exception):
    """END, STOP or the end of an immediate line."""

    def __init__(self, status: Status) -> None:
        self.status = status


class Pause(Exception):
    """A breakpoint or the end of a step, before a line runs."""

    def __init__(self, at_breakpoint: bool) -> None:
        self.at_breakpoint = at_breakpoint


class Chained(Exception):
    """CHAIN, or RUN with a file's name: the run goes on in another program."""

    def __init__(self, name: str, layout: "Layout", keeps_common: bool) -> None:
        self.name, self.layout, self.keeps_common = name, layout, keeps_common


class StatementAbandoned(Exception):
    """An interrupt came in the middle of a statement, and CONT starts that statement again."""
