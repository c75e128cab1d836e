"""Whether speech that was not taken is the start of a new line, and so no part of the line before."""

from itertools import takewhile

from spokenbasic.language.records import Context, Mode, Recognition
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.session.listening.kinds import stops_short
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer

_NUMBERS = Context(mode=Mode.NUMBER_REPLY)


class LineStarts:
    def __init__(self, recognizer: SpeechRecognizer) -> None:
        self._recognizer = recognizer

    def is_only_a_number(self, recognition: Recognition) -> bool:
        return stops_short(recognition) and bool(self._recognizer.expected(recognition.understood, _NUMBERS))

    def stops_short_after_a_number(self, recognition: Recognition) -> bool:
        return stops_short(recognition) and (
            recognition.understood.split()[0] in self._recognizer.expected("", _NUMBERS)
        )

    def is_a_misheard_line(self, recognition: Recognition) -> bool:
        """Whether it was rejected, but the decoder heard it begin as "thirty let" does."""
        words = recognition.heard.split()
        number = list(takewhile(NUMBER_WORDS.__contains__, words))
        if not recognition.rejected or not 0 < len(number) < len(words):
            return False
        return words[len(number)] in self._recognizer.expected(" ".join(number), Context(), usual=True)
