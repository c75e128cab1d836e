"""Offers the large model once, and gets it in the background while the user goes on."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from threading import Thread

from spokenbasic.acoustic.large import store
from spokenbasic.editor.storage.state import state_folder, touch_private_file
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.options import Options
from spokenbasic.session.events import Emit, Error, Note

_STEPS_TOLD = 10
_REASON = (
    f"A second, large model makes fewer mistakes. It is a download of {store.DOWNLOAD_BYTES / 1e9:.1f} GB, "
    f"and keeps {store.INSTALLED_BYTES / 1e6:.0f} MB; {store.GET_IT} gets it at any time."
)

MakeOffer = Callable[[Callable[[], None], str, str], None]
"""Is given what "yes" does, the reason, and the words for what it does."""


def _marker() -> Path:
    return state_folder() / "large-model-offered"


def _mark_as_offered() -> None:
    with suppress(OSError):
        touch_private_file(_marker())


class LargeOffer:
    def __init__(self, options: Options, emit: Emit, take_up: Callable[[], None]) -> None:
        """`take_up` is called once the model is there."""
        self._options, self._emit, self._take_up = options, emit, take_up
        self._news: SimpleQueue[Note | Error | None] = SimpleQueue()
        self._steps_told = 0

    def make(self, offer: MakeOffer) -> None:
        options = self._options
        is_wanting = options.model == "auto" and options.has_second_pass and not store.is_installed()
        if is_wanting and not os.path.lexists(_marker()):
            offer(self._accept, _REASON, "get it now")
            _mark_as_offered()

    def pass_on_news(self) -> None:
        """On the session's thread."""
        while not self._news.empty():
            if news := self._news.get():
                self._emit(news)
            else:
                self._take_up()
                self._emit(Note("The large model is installed. From now on both models listen."))

    def _accept(self) -> None:
        self._emit(Note("Getting the large model. You can go on meanwhile."))
        # If the session ends first, or the download fails, the next launch offers to go on with it.
        with suppress(OSError):
            _marker().unlink()
        Thread(target=self._get, name="download", daemon=True).start()

    def _get(self) -> None:
        from spokenbasic.acoustic.large.installing import install

        try:
            install(None, self._tell_progress, lambda text: self._news.put(Note(text)))
            _mark_as_offered()
            self._news.put(None)
        except SpokenBasicError as error:
            self._news.put(Error(f"{error}. The small model goes on; {store.GET_IT} tries again."))

    def _tell_progress(self, done: int) -> None:
        if (steps := _STEPS_TOLD * done // store.DOWNLOAD_BYTES) > self._steps_told:
            self._steps_told = steps
            self._news.put(Note(f"The large model: {steps / _STEPS_TOLD:.0%} downloaded."))
