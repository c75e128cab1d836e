"""A run that has stopped, and what it takes to go on with it in an edited program."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.debugging.relocation import Relocation, Unsound
from spokenbasic.basic.running.loaded import Loaded


class Move(NamedTuple):
    """Nothing has changed until `apply` is called, which must be right after the layout is loaded."""

    layout: Layout
    address: Address
    apply: Callable[[], None]


def plan_move(loaded: Loaded, address: Address, is_after_stop: bool, new: Layout) -> Move:
    """Raises Unsound."""
    old, runtime = loaded.layout, loaded.runtime
    if old.dialect != new.dialect:
        raise Unsound("the program's dialect has changed")
    relocation = Relocation(old, new)
    resume = _resume(relocation, address, is_after_stop)
    returns = [(each, relocation.after(each.address, each.role)) for each in loaded.pending()]
    handler, failed = (None if each is None else relocation.at(each) for each in runtime.trap.addresses())
    places = [(address, resume), *((each.address - 1, moved - 1) for each, moved in returns if each.is_call)]
    if (former := runtime.trap.addresses()[1]) is not None and failed is not None:
        places.append((former, failed))
    for before, after in places:
        relocation.check_blocks(before, after)
    loaded.check_successor(new, places)
    if old.data[: runtime.next_datum] != new.data[: runtime.next_datum]:
        raise Unsound("DATA that has been read has changed")

    def apply() -> None:
        runtime.trap.move(handler, failed)
        for each, moved in returns:
            each.set(moved)

    return Move(new, resume, apply)


def _resume(relocation: Relocation, address: Address, is_after_stop: bool) -> Address:
    """A line that was added just below STOP is run."""
    if is_after_stop:
        with suppress(Unsound):
            return relocation.after(address, "stopped")
    return relocation.at(address)
