"""The live loop. One thread owns the session; the keyboard and the microphone post to its inbox."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import Enum
from queue import Empty, SimpleQueue
from threading import Semaphore, Thread
from typing import Protocol

from spokenbasic.audio import Samples
from spokenbasic.audio.microphone import Condition, News
from spokenbasic.session import Session
from spokenbasic.session.events import Emit, Error, Note

# Blocks beyond this wait in the microphone's own queue, which is bounded and reports an overflow.
_BLOCKS_IN_INBOX = 50
_MICROPHONE_CLOSE_SECONDS = 2.0
_OPENING_SECONDS = 0.4
# On Windows a wait cannot be interrupted, so a signal's handler runs only when the wait ends. An idle
# microphone's blocks come a little more often than this, so it costs no wake-ups while listening.
_LONGEST_WAIT_SECONDS = 0.3
# A program that only waits for a key or the clock must not take a whole core.
_IDLE_SLICE_SECONDS = 0.01
# One that moves a picture or plays a tune must be on time to well within a frame.
_TIMED_SLICE_SECONDS = 0.003


class Signal(Enum):
    INTERRUPT = "Ctrl-C"
    INTERRUPT_OR_STOP = "Ctrl-C in a pipeline: stop the program if one runs, else leave"
    LEAVE = "Ctrl-D"
    NO_INPUT = "standard input is empty: leave, unless there is a microphone to listen to"
    END_OF_INPUT = "the end of a pipe: finish what it asked for, then leave"
    STOP = "leave now"


Call = Callable[[Session], None]
Post = Callable[[str | Signal | Call], None]


class SoundSource(Protocol):
    """What the loop needs of a `Microphone`."""

    def listen(self) -> Iterator[Samples | News]: ...

    def hurry(self, urgent: bool, /) -> None: ...

    def close(self) -> None: ...


class LiveLoop:
    def __init__(self, session: Session, emit: Emit, shows_opening: bool = False) -> None:
        """`shows_opening` waits a moment for the microphone, so as to tell of it before the model loads."""
        self._session, self._emit, self._shows_opening = session, emit, shows_opening
        self._inbox: SimpleQueue[str | Signal | Call | Samples | News] = SimpleQueue()
        self._first_condition: SimpleQueue[Condition] = SimpleQueue()
        self._room_for_blocks = Semaphore(_BLOCKS_IN_INBOX)
        self._microphone: SoundSource | None = None
        self._is_prepared = self._is_open = False
        self._no_input = self._is_deaf = self._stopped = False
        self.input_ended = False

    def post(self, item: str | Signal | Call) -> None:
        """From any thread or signal handler: a typed line, a signal, or a call to make on the session."""
        self._inbox.put(item)

    def run(self, microphone: SoundSource | None) -> None:
        """Work until the user leaves."""
        if microphone is None:
            self._is_deaf = True
            self._work()
            return
        thread = Thread(target=self._listen, args=(microphone,), name="microphone", daemon=True)
        thread.start()
        self._microphone = microphone
        try:
            if self._shows_opening:
                self._show_if_open()
            self._session.load_model()
            self._work()
        finally:
            microphone.close()
            self._room_for_blocks.release(_BLOCKS_IN_INBOX)
            thread.join(_MICROPHONE_CLOSE_SECONDS)

    def _show_if_open(self) -> None:
        """Sound is kept from then on, and the recogniser loads before a first line can have been said."""
        with suppress(Empty):
            if self._first_condition.get(timeout=_OPENING_SECONDS) is Condition.OPEN:
                self._session.start_sound()

    def _listen(self, microphone: SoundSource) -> None:
        for count, item in enumerate(microphone.listen()):
            if not isinstance(item, News):
                self._room_for_blocks.acquire()
            elif count == 0:
                self._first_condition.put(item.condition)
            self._inbox.put(item)

    def _work(self) -> None:
        session = self._session
        while not (session.finished or self._stopped):
            try:
                self._handle(self._inbox.get(timeout=self._patience()))
            except Empty:
                session.advance()
            if self._microphone:
                self._microphone.hurry(session.needs_sound_at_once)
            self.input_ended |= self._no_input and self._is_deaf
            if self.input_ended and session.takes_keys:
                session.press(None)
            if self.input_ended and self._inbox.empty() and not (session.is_computing or session.is_speaking):
                self._stop("The input ended while the program was waiting for a reply.")

    def _patience(self) -> float:
        """How long to wait for input before the program, if there is one, goes on."""
        session = self._session
        if not session.is_computing:
            return _LONGEST_WAIT_SECONDS
        return session.is_idle * (_TIMED_SLICE_SECONDS if session.is_timed else _IDLE_SLICE_SECONDS)

    def _handle(self, item: str | Signal | Call | Samples | News) -> None:
        if isinstance(item, str):
            self._session.type(item)
        elif isinstance(item, Signal):
            self._obey(item)
        elif isinstance(item, News):
            self._tell(item)
        elif callable(item):
            item(self._session)
        else:
            self._room_for_blocks.release()
            self._hear(item)

    def _hear(self, block: Samples) -> None:
        session = self._session
        session.feed(block)
        if not self._is_prepared:
            # On a thread of its own, so that sound and keys are taken meanwhile.
            Thread(target=session.prepare, name="preparation").start()
            self._is_prepared = True
        if self._inbox.empty():
            session.work_ahead()

    def _obey(self, signal: Signal) -> None:
        session = self._session
        if signal is Signal.INTERRUPT or (signal is Signal.INTERRUPT_OR_STOP and session.is_running):
            session.interrupt()
        elif signal is Signal.END_OF_INPUT:
            session.settle()
            self.input_ended = True
        elif signal is Signal.NO_INPUT:
            self._no_input = True
        elif signal is not Signal.LEAVE or session.is_asking:
            self._stop()
        else:
            if session.is_running:
                session.interrupt()
            session.type("BYE")

    def _stop(self, if_running: str = "") -> None:
        self._stopped = True
        if self._session.is_running:
            self._session.interrupt()
            if if_running:
                self._emit(Error(if_running))

    def _tell(self, news: News) -> None:
        if not news.is_repeat:
            self._emit(Note(news.message) if news.condition is Condition.OPEN else Error(news.message))
        if news.cuts_sound:
            self._session.cut_sound()
        if news.condition is Condition.OPEN:
            self._is_deaf, self._is_open = False, True
            self._session.start_sound()
        elif news.condition is Condition.ABSENT:
            # One that never opened may never come; one that was unplugged is waited for.
            self._is_deaf, self._is_open = not self._is_open, False
            self._session.end_sound()
