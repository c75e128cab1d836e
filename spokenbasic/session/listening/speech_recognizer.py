"""What listening needs of a `Recognizer`, without the cost of importing one."""

from typing import TYPE_CHECKING, Protocol

from spokenbasic.audio import Samples
from spokenbasic.language.records import Context, Recognition

if TYPE_CHECKING:
    from spokenbasic.acoustic.segments import FrontEnd, Segments
    from spokenbasic.language.joining import Join
    from spokenbasic.recognizer.task import Task


class SpeechRecognizer(Protocol):
    @property
    def front_end(self) -> "FrontEnd": ...

    @property
    def task(self) -> "Task": ...

    def recognize(self, audio: Samples, context: Context) -> Recognition: ...

    def words_so_far(self, segments: "Segments", context: Context) -> str: ...

    def chance_of(self, join: "Join") -> float: ...

    def prepare(self) -> None: ...
