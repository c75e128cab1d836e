"""The conversation between the user and BASIC: who has the turn, and so what an utterance can be.

It has no clock, thread or terminal. The same calls in the same order always give the same result.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from spokenbasic.basic import ValueKind
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.records import Context, Mode
from spokenbasic.repl.dialogue.actions import Actions
from spokenbasic.repl.dialogue.editing.corrections import Corrections
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.entries import Entry, Heard
from spokenbasic.repl.dialogue.execution import Execution
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.phrasing import CUT, help_text, rejection_text
from spokenbasic.repl.dialogue.questions import Questions
from spokenbasic.repl.dialogue.recovery import Recovery
from spokenbasic.repl.dialogue.saving import FileCommands
from spokenbasic.repl.dialogue.slices import SlicedInterpreter
from spokenbasic.repl.dialogue.steering import Break, Sleep, Steering, Wake
from spokenbasic.repl.storage.folder import Files
from spokenbasic.repl.storage.journal import Journal, Orphan
from spokenbasic.sessions.events import Interruption, Opened, Typed
from spokenbasic.sessions.recorder import Recorder

_ACT_WHILE_RUNNING = (Break, Sleep, Wake)


@dataclass(frozen=True)
class Environment:
    """What a dialogue has of the world outside it."""

    files: Files
    seed: int = 0
    recorder: Recorder = field(default_factory=Recorder)
    journal: Journal | None = None


class Dialogue:
    def __init__(self, display: Display, environment: Environment) -> None:
        self.display = display
        self._recorder = environment.recorder
        self._recorder.report_to(lambda text: display.show(Message(Kind.PROBLEM, text)))
        sliced = SlicedInterpreter(environment.seed)
        self.workspace = Workspace(sliced.interpreter)
        self.execution = Execution(sliced, display, self._recorder)
        self._questions = Questions(display)
        self._recovery = Recovery(self.workspace, environment.journal, display)
        self._files = FileCommands(
            self.workspace, environment.files, self._questions, display, self._recorder
        )
        self._corrections = Corrections(self._recorder)
        self._actions = Actions(
            self.workspace,
            self.execution,
            self._questions,
            self._files,
            self._corrections,
            display,
            self._help,
        )
        self._typed_ahead: deque[Entry] = deque()
        self._utterances = 0
        self._open_utterance: int | None = None
        self.expected: Callable[[str, Context], Sequence[str]] = lambda words, context: ()
        """What can be said after some words. A listener supplies it."""

    @property
    def finished(self) -> bool:
        return self._actions.finished

    @property
    def mode(self) -> Mode:
        if self._actions.asleep:
            return Mode.ASLEEP
        if self._questions.current:
            return Mode.CONFIRMATION
        if wanted := self.execution.wanted:
            return Mode.STRING_REPLY if wanted is ValueKind.STRING else Mode.NUMBER_REPLY
        return Mode.RUNNING if self.execution.active else Mode.LINE

    @property
    def has_heard(self) -> bool:
        return self._utterances > 0

    @property
    def is_asking(self) -> bool:
        return self._questions.current is not None

    @property
    def context(self) -> Context:
        revision = self.workspace.revision
        return Context(revision.entered, revision.names, self.mode, self.workspace.auto_number)

    @property
    def may_continue(self) -> bool:
        """Whether the last utterance gave a line that more words can still extend."""
        return self._open_utterance is not None and self.mode is Mode.LINE

    def open(self, opened: Opened, orphan: Orphan | None = None) -> None:
        """Take the command line's program, or offer back one that was left unsaved."""
        self._recorder.add(opened)
        with self._reporting():
            if opened.recovered:
                self._questions.ask(self._recovery.offer(opened, orphan))
            else:
                self._files.install(opened.name, opened.source)

    def hear(self, heard: Heard) -> None:
        kept = heard
        if self.mode is Mode.ASLEEP:
            if not isinstance(heard.instruction, Wake):
                return
            kept = replace(heard, samples=None, recognition=replace(heard.recognition, alternatives=()))
        self._utterances = number = self._utterances + 1
        self._recorder.add_spoken(number, kept, self._open_utterance if heard.continues else None)
        entry = Entry.spoken(heard, number)
        if entry is None:
            self._corrections.rejected(number, heard.recognition)
            text = CUT if heard.is_cut else rejection_text(heard.recognition)
            self.display.show(Message(Kind.REJECTION, text))
            return
        self._open_utterance = None
        with self._reporting():
            self._take(entry)
            self._open_utterance = number if self._actions.dictation.can_extend(number) else None
        self._catch_up()

    def type(self, text: str) -> None:
        """Take a typed line. While the program computes, it waits its turn, unless it is BREAK."""
        self._recorder.add(Typed(text))
        self._open_utterance = None
        entry = Entry.typed(text)
        if self.execution.computing and isinstance(entry.instruction, _ACT_WHILE_RUNNING):
            with self._reporting():
                self._take(entry)
        else:
            self._typed_ahead.append(entry)
        self._catch_up()

    def advance(self) -> None:
        """Let a computing program run one more slice."""
        if self.execution.computing:
            with self._reporting():
                self.execution.advance()
            self._catch_up()

    def interrupt(self) -> None:
        """Ctrl-C: stop the program, or drop the question."""
        self._recorder.add(Interruption())
        self._typed_ahead.clear()
        with self._reporting():
            if self.execution.active:
                self.execution.interrupt()
            else:
                self._questions.drop()

    def close(self, keep_journal: bool) -> None:
        """End the session. A kept journal is offered back by the next REPL."""
        self._questions.drop(silently=True)
        self._recovery.close(keep_journal and not self.finished)
        self._recorder.close()

    def _catch_up(self) -> None:
        while self._typed_ahead and not self.execution.computing and not self.finished:
            with self._reporting():
                self._take(self._typed_ahead.popleft())

    def _take(self, entry: Entry) -> None:
        if self._is_reply(entry):
            self.execution.reply(entry.text, entry.echo(entry.text.strip('"') if entry.is_spoken else None))
        elif entry.text.strip():
            self._actions.enter(replace(entry, text=entry.text.strip()))

    def _is_reply(self, entry: Entry) -> bool:
        wanted = self.execution.wanted
        if wanted is None:
            return False
        if entry.is_spoken:
            return not isinstance(entry.instruction, Steering)
        # A spoken string comes in quotes. A typed one does not, and may well be the word "sleep".
        return wanted is ValueKind.STRING or not isinstance(entry.instruction, _ACT_WHILE_RUNNING)

    def _help(self) -> None:
        context = self.context
        self.display.show(Message(Kind.HELP, help_text(lambda words: self.expected(words, context))))

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except SpokenBasicError as error:
            self.display.show(Message(Kind.PROBLEM, str(error)))
