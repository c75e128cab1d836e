"""The terminal's microphone and the page's as one. The page's is heard whenever it is open."""

from collections.abc import Iterator
from dataclasses import replace
from queue import SimpleQueue
from threading import Semaphore, Thread

from spokenbasic.audio import Samples
from spokenbasic.audio.microphone import Condition, News
from spokenbasic.terminal.live import SoundSource

_CUT = News(Condition.ABSENT, "", is_repeat=True)


class Handover:
    def __init__(self, own: SoundSource, page: SoundSource) -> None:
        self._own, self._page = own, page
        self._items: SimpleQueue[tuple[SoundSource, Samples | News | None]] = SimpleQueue()
        # A backlog must stay with its microphone, which bounds it and tells of what is lost.
        self._room = Semaphore(2)

    def listen(self) -> Iterator[Samples | News]:
        own_opening: News | None = None
        is_pages, sources = False, [self._own, self._page]
        for source in sources:
            Thread(target=self._pass_on, args=(source,), name="handover", daemon=True).start()
        while sources:
            source, item = self._items.get()
            if item is None:
                sources.remove(source)
                continue
            self._room.release()
            comes_or_goes = isinstance(item, News) and item.condition in (Condition.OPEN, Condition.ABSENT)
            if not (isinstance(item, News) and comes_or_goes):
                if (source is self._page) == is_pages:
                    yield item
            elif source is self._own:
                own_opening = item if item.condition is Condition.OPEN else None
                if not is_pages:
                    yield item
            elif is_pages := item.condition is Condition.OPEN:
                yield from (_CUT, replace(item, is_repeat=False)) if own_opening else (item,)
            else:
                yield from (item, own_opening) if own_opening else (item,)

    def hurry(self, urgent: bool) -> None:
        self._own.hurry(urgent)
        self._page.hurry(urgent)

    def close(self) -> None:
        self._own.close()
        self._page.close()

    def _pass_on(self, source: SoundSource) -> None:
        try:
            for item in source.listen():
                self._room.acquire()
                self._items.put((source, item))
        finally:
            self._items.put((source, None))
