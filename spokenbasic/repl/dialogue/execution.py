"""A run as the user meets it: output, replies, interruption and the message at its end."""

from spokenbasic.basic import Outcome, ValueKind
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.slices import Slice, SlicedInterpreter
from spokenbasic.sessions.recorder import Recorder


class Execution:
    def __init__(self, sliced: SlicedInterpreter, display: Display, recorder: Recorder) -> None:
        self._sliced = sliced
        self._display = display
        self._recorder = recorder
        self._values: list[str] = []
        self.slices = 0
        """Since the run began, or last had a reply."""

    @property
    def active(self) -> bool:
        return self._sliced.active

    @property
    def wanted(self) -> ValueKind | None:
        """The kind of value that INPUT is waiting for."""
        kinds = self._sliced.request.kinds[len(self._values) :] if self._sliced.request else ()
        return kinds[0] if kinds else None

    @property
    def computing(self) -> bool:
        return self.active and self._sliced.request is None

    def start(self, text: str) -> None:
        self.slices = 0
        self._show(self._sliced.start(text))

    def advance(self) -> None:
        self.slices += 1
        self._recorder.add_run(1, "")
        self._show(self._sliced.advance())

    def reply(self, text: str, shown: Message) -> None:
        """Give INPUT its reply. Spoken values may come one at a time, as numbers and words must."""
        self._display.show_reply(shown)
        is_typed = shown.kind is Kind.TYPED
        self._values += [text] if is_typed or text.startswith('"') else text.split(",")
        if self.wanted and not is_typed:
            self._display.write("?? ")
            return
        whole, self._values, self.slices = ",".join(self._values), [], 0
        self._show(self._sliced.advance(whole))

    def interrupt(self) -> None:
        if not self.active:
            raise SpokenBasicError("No program is running.")
        self._values = []
        self._sliced.interrupt()
        while self.active:
            self._show(self._sliced.advance())

    def _show(self, piece: Slice) -> None:
        if piece.output:
            self._display.write(piece.output)
            self._recorder.add_run(0, piece.output)
        if not self.computing:
            self._recorder.flush()
        if piece.warnings.strip():
            self._display.show(Message(Kind.PROBLEM, piece.warnings.rstrip("\n")))
        if isinstance(piece.end, Exception):
            raise piece.end
        if isinstance(piece.end, Outcome) and piece.end.message:
            self._display.show(Message(Kind.NOTE, f"{piece.end.message}. CONT goes on."))
