"""Where a live session's events go: the terminal, its voice, loudspeaker and microphones, and the page."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Protocol

from spokenbasic.editor.storage.folder import Files
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import Room, Session, events
from spokenbasic.session.events import Emit, Error, Event, Note
from spokenbasic.terminal.live import LiveLoop, Post, SoundSource
from spokenbasic.terminal.microphones import Microphones
from spokenbasic.terminal.speaker import Speaker
from spokenbasic.terminal.tunes import Tunes

_FOR_ONE_PLACE_ONLY = events.Speak | events.Sound | events.MicrophoneWanted


class Page(Protocol):
    """What the terminal needs of the browser's page, whose package lies above this one."""

    @property
    def files(self) -> Files: ...
    @property
    def is_shown(self) -> bool: ...
    @property
    def room(self) -> Room: ...
    def follow(self, event: Event) -> None: ...
    def beside(self, microphone: SoundSource | None) -> SoundSource | None: ...
    def open(self, post: Post) -> str: ...
    def close(self, has_left: bool = False) -> None: ...


class Outlets:
    def __init__(
        self,
        show: Emit,
        microphones: Microphones | None,
        page: Page | None,
        ring_bell: Callable[[], None] | None,
    ) -> None:
        """Without `ring_bell`, notes are not played."""
        self._show, self._microphones, self._page = show, microphones, page
        self._speaker = Speaker(show)
        self._tunes = Tunes(self._tell, ring_bell) if ring_bell else None
        self._post: Post | None = None
        self._was_spoken = False
        self._closing = ExitStack()

    def __enter__(self) -> "Outlets":
        self._closing.enter_context(self._speaker)
        if self._tunes:
            self._closing.enter_context(self._tunes)
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def listen(self, session: Session, loop: LiveLoop) -> None:
        """Until the user leaves."""
        page, self._post = self._page, loop.post
        self._speaker.post_to(loop.post)
        try:
            loop.run(page.beside(self._microphones) if page else self._microphones)
        finally:
            if page:
                page.close(session.finished)

    def follow(self, event: Event) -> None:
        if self._page:
            self._page.follow(event)
            if self._page.is_shown and isinstance(event, _FOR_ONE_PLACE_ONLY):
                self._show(event)
                return
        self._speaker.show(event)
        if self._tunes:
            self._tunes.follow(event)
        if isinstance(event, events.MicrophoneWanted):
            self._choose_microphone(event)
        elif isinstance(event, events.PageWanted):
            self._open_page()
        elif isinstance(event, events.Typed):
            self._was_spoken = False
        elif isinstance(getattr(event, "heard", event), events.Heard):
            self._was_spoken = True
            if self._microphones:
                self._microphones.note_speech()

    def _choose_microphone(self, wish: events.MicrophoneWanted) -> None:
        if self._microphones:
            self._tell(self._microphones.answer(wish, self._was_spoken))
        else:
            self._tell(Error("This session began with --no-mic, so it has no microphone."))

    def _open_page(self) -> None:
        if not (self._page and self._post):
            self._tell(Error("The page opens only from a terminal; 'spokenbasic web' begins in it."))
            return
        self._post(Session.report_state)
        try:
            self._tell(Note(f"The page is at {self._page.open(self._post)}"))
        except SpokenBasicError as error:
            self._tell(Error.of(error))

    def _tell(self, remark: Note | Error) -> None:
        if self._post:
            self._post(lambda session: session.tell(remark))
