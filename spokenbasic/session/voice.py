"""What the REPL asks of the recogniser besides hearing: words for a line, and learning the user's voice."""

from dataclasses import replace
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spokenbasic.language.records import Context
from spokenbasic.recognizer.options import Options
from spokenbasic.sessions.events import Enrolled
from spokenbasic.sessions.recorder import Recorder

if TYPE_CHECKING:
    from spokenbasic.language import Recognizer
    from spokenbasic.recognizer.task import Task

_PROFILE_NAME = "my-voice"


class Voice:
    """Stands for the recogniser, so that a listener hears with a new profile from the next utterance on."""

    def __init__(self, options: Options) -> None:
        self._options = options

    def __getattr__(self, name: str) -> Any:
        return getattr(self._recognizer, name)

    def loaded(self) -> Any:
        """Load the model now. Typing alone never does."""
        self._recognizer  # noqa: B018
        return self

    def words_for(self, line: str, context: Context) -> str | None:
        from spokenbasic.language.script import script_for
        from spokenbasic.language.situation import Situation

        return script_for(line, Situation(self._task, context))

    def learn(self, session: Path, recorder: Recorder) -> str:
        """Make a new profile of the session, and use it if it is no worse. Gives what to tell the user."""
        from spokenbasic.acoustic.profiles import profile_names
        from spokenbasic.enrolment.from_session import takes_of_session
        from spokenbasic.enrolment.trial import save_profile, try_fit
        from spokenbasic.language import Recognizer

        takes = takes_of_session(session, self._recognizer)
        trial = try_fit(takes, self._recognizer)
        figures = (
            f"{trial.after.lines_right} of {len(takes)} right with it, {trial.before.lines_right} without"
        )
        if not trial.no_worse:
            return f"A profile would not help: on lines held out, {figures}. Nothing has changed."
        names = (f"{_PROFILE_NAME}-{number}".removesuffix("-1") for number in count(1))
        name = next(name for name in names if name not in profile_names())
        save_profile(name, takes, self._options)
        self._options = replace(self._options, profile=name)
        self._recognizer = Recognizer(self._options)
        recorder.add(Enrolled(name))
        use = f"It is in use now; next time, give --profile {name}"
        return f"Learned your voice: on lines held out, {figures}. {use}"

    @cached_property
    def _recognizer(self) -> "Recognizer":
        from spokenbasic.language import Recognizer

        return Recognizer(self._options)

    @cached_property
    def _task(self) -> "Task":
        from spokenbasic.language.tasks import task_without_a_model

        return self._recognizer.task if "_recognizer" in vars(self) else task_without_a_model(self._options)
