"""What listening needs of a `Recognizer`, without the cost of importing one."""

from typing import Protocol

from spokenbasic.audio import Samples
from spokenbasic.recognizer.records import Context, Recognition


class SpeechRecognizer(Protocol):
    def recognize(self, audio: Samples, context: Context) -> Recognition: ...

    def expected(self, words: str, context: Context, usual: bool = False) -> tuple[str, ...]: ...
