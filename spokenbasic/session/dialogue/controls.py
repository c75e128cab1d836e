"""Commands about the session itself: its voice, its speed, its microphone and where it is shown."""

from dataclasses import replace

from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering
from spokenbasic.session.dialogue.browsing import Browser
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.dialogue.execution import Execution
from spokenbasic.session.dialogue.pacing import Pacer
from spokenbasic.session.dialogue.whereabouts import whereabouts
from spokenbasic.session.events import Emit, MicrophoneWanted, Note, PageWanted

Control = steering.Speaking | steering.Pacing | steering.OpenPage | steering.Microphone | steering.Learn


class Controls:
    def __init__(
        self,
        workspace: Workspace,
        execution: Execution,
        browser: Browser,
        emit: Emit,
        environment: Environment,
    ) -> None:
        self._workspace, self._execution, self._browser = workspace, execution, browser
        self._emit, self._environment = emit, environment
        self.pacer = Pacer(execution.interpreter, emit, environment)

    def with_its_subject(self, entry: Entry, previous: Entry | None) -> Entry:
        """A bare "slower" is for a running program, or else for the voice if that is in use."""
        if not isinstance(entry.instruction, steering.AnyPace):
            return entry
        has_read = previous is not None and isinstance(previous.instruction, steering.Reading | steering.Pace)
        if self._execution.active or not (has_read or self._environment.reads_back()):
            return replace(entry, instruction=steering.RunPace(entry.instruction.faster))
        self.pacer.set_speed(self.pacer.speed)  # for a replay, which has no voice
        return replace(entry, instruction=steering.Pace(entry.instruction.faster))

    def obey(self, command: Control, entry: Entry) -> None:
        match command:
            case steering.RunPace() | steering.Speed():
                self.pacer.obey(command)
            case steering.OpenPage():
                self._emit(PageWanted())
            case steering.Microphone(action, number):
                self._emit(MicrophoneWanted(action, number))
            case steering.Learn():
                self._learn_voice()
            case _ if isinstance(command, steering.Speaking):
                self._speak(command, entry)

    def _speak(self, command: steering.Speaking, entry: Entry) -> None:
        if entry.is_spoken or not isinstance(command, steering.Where):
            self._environment.read_aloud(command)
        match command:
            case steering.SpeakLine(line):
                number = self._workspace.existing(line).number
                self._browser.list(number, number)
            case steering.SpeakLines(first, last):
                self._browser.list(first, last)
            case steering.Where():
                self._emit(Note(whereabouts(self._workspace, self._execution)))

    def _learn_voice(self) -> None:
        if self._environment.learn_voice is None:
            raise SpokenBasicError(
                "No sound is kept to learn from. Start with --record FOLDER, and say some lines."
            )
        self._emit(Note("Learning from this session's lines. That can take a minute."))
        self._emit(Note(self._environment.learn_voice()))
