"""The live loop. One thread owns the dialogue; the keyboard and the microphone post to its inbox."""

from collections.abc import Callable
from contextlib import suppress
from enum import Enum
from queue import Empty, SimpleQueue
from threading import Semaphore, Thread

from spokenbasic.audio import Samples
from spokenbasic.audio.microphone import Condition, Microphone, News
from spokenbasic.basic import check_line
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.messages import Kind, Message
from spokenbasic.session.listening.listener import Listener
from spokenbasic.session.listening.meter import LevelMeter
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.status import StatusReport, status_of
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing
from spokenbasic.sessions.events import Pressed

# Blocks beyond this wait in the microphone's own queue, which is bounded and reports an overflow.
_BLOCKS_IN_INBOX = 50
_MICROPHONE_CLOSE_SECONDS = 2.0
_OPENING_SECONDS = 0.4
# On Windows a wait cannot be interrupted, so a signal's handler runs only when the wait ends. An idle
# microphone's blocks come a little more often than this, so it costs no wake-ups while listening.
_LONGEST_WAIT_SECONDS = 0.3
# A program that only waits for a key or the clock must not take a whole core.
_IDLE_SLICE_SECONDS = 0.01


class Signal(Enum):
    INTERRUPT = "Ctrl-C"
    INTERRUPT_OR_STOP = "Ctrl-C in a pipeline: stop the program if one runs, else leave"
    LEAVE = "Ctrl-D"
    NO_INPUT = "standard input is empty: leave, unless there is a microphone to listen to"
    END_OF_INPUT = "the end of a pipe: finish what it asked for, then leave"
    STOP = "leave now"


class LiveLoop:
    def __init__(self, dialogue: Dialogue, recording: bool = False, timing: Timing = USUAL_TIMING) -> None:
        self.dialogue = dialogue
        self.on_status: Callable[[StatusReport], None] | None = None
        """Told of each change. Without it, no time is spent on the meter or on the words so far."""
        self._recording = recording
        self._timing = timing
        self._inbox: SimpleQueue[str | Signal | Pressed | Samples | News] = SimpleQueue()
        self._first_condition: SimpleQueue[Condition] = SimpleQueue()
        self._room_for_blocks = Semaphore(_BLOCKS_IN_INBOX)
        self._listener: Listener | None = None
        self._microphone: Microphone | None = None
        self._preparation: Thread | None = None
        self._status = StatusReport()
        self._meter: LevelMeter | None = None
        self._no_input = self._is_deaf = self._stopped = False
        self.input_ended = False

    def post(self, item: str | Signal | Pressed) -> None:
        """From any thread or signal handler: a typed line, a key or a signal."""
        self._inbox.put(item)

    def run(self, microphone: Microphone | None, recognizer: Callable[[], SpeechRecognizer]) -> None:
        """Work until the user leaves."""
        if microphone is None:
            self._is_deaf = True
            self._work()
            return
        thread = Thread(target=self._listen, args=(microphone,), name="microphone", daemon=True)
        thread.start()
        self._microphone = microphone
        try:
            self._show_if_open()
            self._listener = Listener(loaded := recognizer(), self.dialogue, self._timing)
            self._preparation = Thread(target=_prepare, args=(loaded,), name="preparation")
            self._work()
        finally:
            microphone.close()
            self._room_for_blocks.release(_BLOCKS_IN_INBOX)
            thread.join(_MICROPHONE_CLOSE_SECONDS)

    def _show_if_open(self) -> None:
        """Sound is kept from then on, and the recogniser loads before a first line can have been said."""
        if not self.on_status:
            return
        with suppress(Empty):
            if self._first_condition.get(timeout=_OPENING_SECONDS) is Condition.OPEN:
                self._meter = LevelMeter()
                self._publish()

    def _listen(self, microphone: Microphone) -> None:
        for count, item in enumerate(microphone.listen()):
            if not isinstance(item, News):
                self._room_for_blocks.acquire()
            elif count == 0:
                self._first_condition.put(item.condition)
            self._inbox.put(item)

    def _work(self) -> None:
        dialogue = self.dialogue
        while not (dialogue.finished or self._stopped):
            if self._inbox.empty():
                self._publish()
            try:
                self._handle(self._inbox.get(timeout=self._patience()))
            except Empty:
                dialogue.advance()
            self.input_ended |= self._no_input and self._is_deaf
            if self.input_ended and dialogue.execution.takes_keys:
                dialogue.press(Pressed(None))
            if self.input_ended and not dialogue.execution.computing:
                self._stop("The input ended while the program was waiting for a reply.")

    def _patience(self) -> float:
        """How long to wait for input before the program, if there is one, goes on."""
        execution = self.dialogue.execution
        return _IDLE_SLICE_SECONDS * execution.is_idle if execution.computing else _LONGEST_WAIT_SECONDS

    def _handle(self, item: str | Signal | Pressed | Samples | News) -> None:
        if isinstance(item, str):
            self._type(item)
        elif isinstance(item, Pressed):
            self.dialogue.press(item)
        elif isinstance(item, Signal):
            self._obey(item)
        elif isinstance(item, News):
            self._tell(item)
        elif self._listener:
            self._room_for_blocks.release()
            self._hear(self._listener, item)

    def _hear(self, listener: Listener, block: Samples) -> None:
        listener.feed(block)
        if self._preparation:
            self._publish()
            self._preparation.start()
            self._preparation = None
        if self._microphone:
            self._microphone.hurry(listener.hearing)
        if self.on_status and self._meter:
            self._meter.feed(block)
        if listener.hearing and self._inbox.empty():
            listener.anticipate()
            if self.on_status:
                listener.preview()

    def _obey(self, signal: Signal) -> None:
        dialogue = self.dialogue
        if signal is Signal.INTERRUPT or (signal is Signal.INTERRUPT_OR_STOP and dialogue.execution.active):
            if self._listener:
                self._listener.interrupt()
            dialogue.interrupt()
        elif signal is Signal.END_OF_INPUT:
            self._settle()
            self.input_ended = True
        elif signal is Signal.NO_INPUT:
            self._no_input = True
        elif signal is not Signal.LEAVE or dialogue.is_asking:
            self._stop()
        else:
            if dialogue.execution.active:
                dialogue.interrupt()
            self._type("BYE")

    def _type(self, text: str) -> None:
        self._settle()
        self.dialogue.type(text)

    def _settle(self) -> None:
        if self._listener:
            self._listener.before_typing()

    def _stop(self, if_running: str = "") -> None:
        self._stopped = True
        if self.dialogue.execution.active:
            self.dialogue.interrupt()
            if if_running:
                self.dialogue.display.show(Message(Kind.PROBLEM, if_running))

    def _tell(self, news: News) -> None:
        if not news.is_repeat:
            kind = Kind.NOTE if news.condition is Condition.OPEN else Kind.PROBLEM
            self.dialogue.display.show(Message(kind, news.message))
        if news.cuts_sound and self._listener:
            self._listener.cut()
        if news.condition is Condition.OPEN:
            self._is_deaf, self._meter = False, LevelMeter()
        elif news.condition is Condition.ABSENT and self._listener:
            # One that never opened may never come; one that was unplugged is waited for.
            self._is_deaf, self._meter = self._meter is None, None
            self._listener.flush()

    def _publish(self) -> None:
        if self.on_status:
            status = status_of(self.dialogue, self._listener, self._meter, self._recording)
            if status != self._status:
                self._status = status
                self.on_status(status)


def _prepare(recognizer: SpeechRecognizer) -> None:
    """On a thread of its own, so that sound and keys are taken meanwhile."""
    # A fault is raised again, where it can be reported, by the first line that needs what failed.
    with suppress(SpokenBasicError):
        check_line("10 END")  # builds the parser
        recognizer.prepare()
