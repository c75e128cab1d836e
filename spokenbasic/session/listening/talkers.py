"""Tells the user from other talkers by level, since the user is nearest to the microphone."""

import math
from enum import Enum

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.audio.prominence import Prominence
from spokenbasic.intents.instructions import line_number
from spokenbasic.language.policy import is_sure
from spokenbasic.language.records import Recognition, Rejection

# One speaker's lines vary by about half as much.
_ANOTHER_LEVEL_DB = 6.0
_TALK_SECONDS = 0.6
_LONGER_THAN_A_LINE_SECONDS = 8.0
_REMEMBERED_SECONDS = 30.0
_LONG_LINE_WORDS = 3


class Talker(Enum):
    USER = "as loud as the user's last lines, or there have been none"
    UNCERTAIN = "much softer, in a quiet room: the user may have moved"
    OTHER = "much softer, where others have been talking"


class Talkers:
    def __init__(self) -> None:
        self.prominence = Prominence()
        """For the endpointer, which it tells what has been learned here."""
        self._talk_until = -math.inf

    @property
    def others_talk(self) -> bool:
        return self.prominence.others_talk

    def of(self, utterance: Utterance) -> Talker:
        return self._talker(utterance.overtaken or self._is_soft(utterance.level))

    def now(self) -> Talker:
        """Of the open utterance, as far as it has come."""
        return self._talker(self._is_soft(self.prominence.peak))

    def learn(self, utterance: Utterance, recognition: Recognition) -> None:
        usual, level = self.prominence.usual_level, utterance.level
        if is_sure(recognition.confidence) or (usual is None and _is_a_long_line(recognition)):
            has_moved = usual is None or abs(level - usual) > _ANOTHER_LEVEL_DB
            self.prominence.usual_level = level if has_moved or usual is None else (usual + level) / 2
        elif recognition.reason is Rejection.NO_MATCH and utterance.speech_seconds >= _TALK_SECONDS:
            if (
                self.of(utterance) is not Talker.USER
                or utterance.speech_seconds > _LONGER_THAN_A_LINE_SECONDS
            ):
                self._talk_until = utterance.end + _REMEMBERED_SECONDS
            if usual is not None and level > usual + _ANOTHER_LEVEL_DB:
                # The user has come closer, or the level was learned from somebody else.
                self.prominence.usual_level = None
        if utterance.overtaken and utterance.speech_seconds >= _TALK_SECONDS:
            self._talk_until = utterance.end + _REMEMBERED_SECONDS
        self.move_to(utterance.end)

    def move_to(self, time: float) -> None:
        self.prominence.others_talk = time < self._talk_until

    def _is_soft(self, level: float) -> bool:
        usual = self.prominence.usual_level
        return usual is not None and level < usual - _ANOTHER_LEVEL_DB

    def _talker(self, is_soft: bool) -> Talker:
        if not is_soft:
            return Talker.USER
        return Talker.OTHER if self.others_talk else Talker.UNCERTAIN


def _is_a_long_line(recognition: Recognition) -> bool:
    """It is the user's, even if a word of it is in doubt."""
    is_numbered = recognition.is_row or line_number(recognition.text or "") is not None
    return is_numbered and len((recognition.words or "").split()) >= _LONG_LINE_WORDS
