"""The program's picture. Only the latest is kept, and only the part of it that the page lacks is sent."""

import time
from itertools import groupby
from operator import attrgetter
from typing import Any

import numpy as np

from spokenbasic.session import events
from spokenbasic.textfile import printable

_DESCRIPTION_SECONDS = 1.0


class PictureView:
    def __init__(self) -> None:
        self._latest: events.Picture | None = None
        self.forget_sent()

    def forget_sent(self) -> None:
        self._sent: events.Picture | None = None
        self._described: events.Picture | None = None
        self._described_at = 0.0

    def follow(self, event: events.Event) -> None:
        if isinstance(event, events.Picture):
            self._latest = event
        elif isinstance(event, events.PictureClosed):
            self._latest = None

    def change(self, is_moving: bool) -> dict[str, Any] | None:
        old, new = self._sent, self._latest
        self._sent = new
        if new is None:
            return {"is_closed": True} if old else None
        change = {} if new is old else _difference(old, new)
        is_due = not (old and is_moving) or time.monotonic() - self._described_at >= _DESCRIPTION_SECONDS
        if is_due and new is not self._described:
            # It loads Pillow, which a terminal that never opens the page must not wait for.
            from spokenbasic.web.view.description import description_of

            self._described, self._described_at = new, time.monotonic()
            change["description"] = description_of(new)
        return change or None


def _difference(old: events.Picture | None, new: events.Picture) -> dict[str, Any]:
    change: dict[str, Any] = {}
    if not old or old.words != new.words:
        change["printed"] = _printed_on(new)
    if not old or (old.width, old.height, old.palette) != (new.width, new.height, new.palette):
        whole = {"area": (0, 0, new.width, new.height), "pixels": new.pixels}
        return change | whole | {"size": (new.width, new.height), "palette": new.palette}
    before, after = (np.frombuffer(each.pixels, np.uint8).reshape(-1, new.width) for each in (old, new))
    differs = before != after
    if len(rows := differs.any(axis=1).nonzero()[0]):
        top, bottom = int(rows[0]), int(rows[-1]) + 1
        columns = differs[top:bottom].any(axis=0).nonzero()[0]
        left, right = int(columns[0]), int(columns[-1]) + 1
        change["area"] = (left, top, right - left, bottom - top)
        change["pixels"] = after[top:bottom, left:right].tobytes()
    return change


def _printed_on(picture: events.Picture) -> list[str]:
    rows = groupby(picture.words, attrgetter("row"))
    return [printable(" ".join(each.text.strip() for each in row)) for _, row in rows]
