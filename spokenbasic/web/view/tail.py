"""The end of a list that only grows, and which of it the page has yet to be sent."""

from collections import deque
from collections.abc import Iterable
from typing import Any


class Tail:
    def __init__(self, most: int) -> None:
        self._items: deque[Any] = deque(maxlen=most)
        self._unsent = 0
        self._must_replace = self._was_cut_short = False

    def extend(self, items: Iterable[Any]) -> None:
        for item in items:
            self._items.append(item)
            self._unsent += 1

    def clear(self) -> None:
        self._items.clear()
        self.forget_sent()

    def forget_sent(self) -> None:
        self._must_replace = True

    def change(self, most: int | None = None) -> dict[str, Any] | None:
        """The page is to `keep` its last few items and `add` these. What `most` leaves out comes later."""
        held = len(self._items)
        must_replace = self._must_replace or (self._was_cut_short and most is None)
        if not (must_replace or self._unsent):
            return None
        wanted = held if must_replace else min(self._unsent, held)
        count = wanted if most is None else min(wanted, most)
        self._was_cut_short = count < wanted or (self._was_cut_short and not must_replace)
        self._unsent, self._must_replace = 0, False
        return {"keep": held - count if count == wanted else 0, "add": list(self._items)[held - count :]}
