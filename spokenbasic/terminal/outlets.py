"""Where a live session's events go: to the front end, the voice, the loudspeaker and the microphones."""

from collections.abc import Callable
from contextlib import ExitStack

from spokenbasic.session import events
from spokenbasic.session.events import Emit, Error, Event, Note
from spokenbasic.terminal.live import Post
from spokenbasic.terminal.microphones import Microphones
from spokenbasic.terminal.speaker import Speaker
from spokenbasic.terminal.tunes import Tunes


class Outlets:
    def __init__(
        self, show: Emit, microphones: Microphones | None, ring_bell: Callable[[], None] | None
    ) -> None:
        """Without `ring_bell`, notes are for whoever reads the events to play."""
        self._microphones = microphones
        self._speaker = Speaker(show)
        self._tunes = Tunes(self._tell, ring_bell) if ring_bell else None
        self._post: Post | None = None
        self._was_spoken = False
        self._closing = ExitStack()

    def __enter__(self) -> "Outlets":
        for each in filter(None, (self._speaker, self._tunes)):
            self._closing.enter_context(each)
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def post_to(self, post: Post) -> None:
        self._post = post
        self._speaker.post_to(post)

    def follow(self, event: Event) -> None:
        self._speaker.show(event)
        if self._tunes:
            self._tunes.follow(event)
        if isinstance(event, events.MicrophoneWanted):
            self._choose_microphone(event)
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

    def _tell(self, remark: Note | Error) -> None:
        if self._post:
            self._post(lambda session: session.tell(remark))
