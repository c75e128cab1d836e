"""What the REPL asks of the recogniser besides hearing: words for a line, and learning the user's voice."""

from dataclasses import replace
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from spokenbasic.audio import Samples
from spokenbasic.language.records import Context, Recognition
from spokenbasic.recognizer.options import Options
from spokenbasic.session.events import Emit, Error, HeardSoFar
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.sessions.events import Enrolled
from spokenbasic.sessions.recorder import Recorder

if TYPE_CHECKING:
    from spokenbasic.acoustic.segments import FrontEnd, Segments
    from spokenbasic.language.joining import Join
    from spokenbasic.recognizer.task import Task

_PROFILE_NAME = "my-voice"


class Voice:
    """The recogniser of the moment, so that a new profile is used from the next utterance on."""

    def __init__(
        self, options: Options, recognizer: SpeechRecognizer | None = None, live: Emit | None = None
    ) -> None:
        """`live` takes the news of a session that runs in real time, and so must not be kept waiting."""
        self._options, self._recognizer, self._live = options, recognizer, live

    def load(self) -> SpeechRecognizer:
        """Typing alone never loads the model."""
        self._recognizer = self._recognizer or self._new_recognizer()
        return self._recognizer

    def take_up_large_model(self) -> None:
        from spokenbasic.language import Recognizer

        if isinstance(self._recognizer, Recognizer):
            self._recognizer.take_up_large_model()
            self._recognizer.prepare()

    @property
    def front_end(self) -> "FrontEnd":
        return self.load().front_end

    @property
    def task(self) -> "Task":
        return self._recognizer.task if self._recognizer else self._task_without_a_model

    def recognize(self, audio: Samples, context: Context) -> Recognition:
        return self.load().recognize(audio, context)

    def words_so_far(self, segments: "Segments", context: Context) -> str:
        return self.load().words_so_far(segments, context)

    def chance_of(self, join: "Join") -> float:
        return self.load().chance_of(join)

    def prepare(self) -> None:
        self.load().prepare()

    def words_for(self, line: str, context: Context) -> str | None:
        from spokenbasic.language.script import script_for
        from spokenbasic.language.situation import Situation

        return script_for(line, Situation(self.task, context))

    def learn(self, session: Path, recorder: Recorder) -> str:
        """Make a new profile of the session, and use it if it is no worse. Gives what to tell the user."""
        from spokenbasic.acoustic.profiles import profile_names
        from spokenbasic.enrolment.from_session import takes_of_session
        from spokenbasic.enrolment.trial import save_profile, try_fit
        from spokenbasic.language import Recognizer

        loaded = self._recognizer
        recognizer = loaded if isinstance(loaded, Recognizer) else Recognizer(self._options)
        takes = takes_of_session(session, recognizer)
        trial = try_fit(takes, recognizer)
        figures = (
            f"{trial.after.lines_right} of {len(takes)} right with it, {trial.before.lines_right} without"
        )
        if not trial.no_worse:
            return f"A profile would not help: on lines held out, {figures}. Nothing has changed."
        names = (f"{_PROFILE_NAME}-{number}".removesuffix("-1") for number in count(1))
        name = next(name for name in names if name not in profile_names())
        save_profile(name, takes, self._options)
        self._options = replace(self._options, profile=name)
        self._recognizer = self._new_recognizer()
        recorder.add(Enrolled(name))
        use = f"It is in use now; next time, give --profile {name}"
        return f"Learned your voice: on lines held out, {figures}. {use}"

    def _new_recognizer(self) -> SpeechRecognizer:
        from spokenbasic.language import Recognizer
        from spokenbasic.recognizer.haste import Haste

        emit = self._live
        haste = Haste(lambda line: emit(HeardSoFar(line)), lambda text: emit(Error(text))) if emit else None
        return Recognizer(self._options, haste=haste)

    @cached_property
    def _task_without_a_model(self) -> "Task":
        from spokenbasic.language.tasks import task_without_a_model

        return task_without_a_model(self._options)
