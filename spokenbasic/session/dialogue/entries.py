"""What reaches the dialogue: an utterance from the listener, and then any spoken or typed entry."""

from dataclasses import dataclass, replace
from functools import cached_property

from spokenbasic.intents.instructions import Instruction, parse_instruction
from spokenbasic.language.policy import is_sure
from spokenbasic.language.records import Alternative, LearnedName, Recognition
from spokenbasic.session import events
from spokenbasic.sessions.recorder import RecognizedSpeech

_MAX_CHOICES = 4


@dataclass(frozen=True, eq=False)
class Heard(RecognizedSpeech):
    """An utterance on its way from the listener to the dialogue."""

    continues: bool = False
    """It is the last accepted utterance, and more: it takes that one's place."""
    is_cut: bool = False
    """It is rejected because sound was lost in it or next to it."""

    @cached_property
    def instruction(self) -> Instruction | None:
        """None if it was rejected."""
        return None if self.recognition.text is None else parse_instruction(self.recognition.text)

    def refused(self, rejection: Recognition) -> "Heard":
        """Without its sound, in which a replay would hear what the recogniser did and not this rejection."""
        return replace(self, recognition=rejection, samples=None)

    def doubted(self, most: float) -> "Heard":
        """With no more confidence than that."""
        confidence = min(self.recognition.confidence, round(most, 4))
        return replace(self, recognition=replace(self.recognition, confidence=confidence))


@dataclass(frozen=True)
class Entry:
    """A line or command. A spoken one has an utterance number, and its readings with the taken one first."""

    text: str
    instruction: Instruction
    utterance: int | None = None
    readings: tuple[Alternative, ...] = ()
    continues: bool = False
    unmentioned: tuple[str, ...] = ()
    is_repeated: bool = False
    """By "again", when the line may no longer be what it was meant for."""
    start: float | None = None
    end: float | None = None

    @classmethod
    def typed(cls, text: str) -> "Entry":
        return cls(text, parse_instruction(text, typed=True))

    @classmethod
    def spoken(cls, heard: Heard, utterance: int) -> "Entry | None":
        """None if the utterance was rejected."""
        if heard.instruction is None:
            return None
        readings, unmentioned = _readings(heard.recognition), heard.recognition.unmentioned
        return cls(
            readings[0].text,
            heard.instruction,
            utterance,
            readings,
            heard.continues,
            unmentioned,
            start=round(heard.start, 2),
            end=round(heard.end, 2),
        )

    @classmethod
    def chosen(cls, reading: Alternative, utterance: int | None = None) -> "Entry":
        """A reading that the user has picked, and that is therefore beyond doubt."""
        return cls(
            reading.text, parse_instruction(reading.text), utterance, (replace(reading, confidence=1),)
        )

    @property
    def is_spoken(self) -> bool:
        return bool(self.readings)

    @property
    def words(self) -> str | None:
        return self.readings[0].words if self.readings else None

    @property
    def learned(self) -> tuple[LearnedName, ...]:
        return self.readings[0].learned if self.readings else ()

    @property
    def confidence(self) -> float:
        return self.readings[0].confidence if self.readings else 1.0

    @property
    def doubtful(self) -> bool:
        return not is_sure(self.confidence)

    def confirmed(self) -> "Entry":
        return replace(self, readings=tuple(replace(each, confidence=1) for each in self.readings[:1]))

    @property
    def as_heard(self) -> events.Heard | None:
        """None if it was typed."""
        if not self.is_spoken:
            return None
        return events.Heard(
            self.text,
            self.words or "",
            self.confidence,
            self.doubtful,
            self.continues,
            self.utterance,
            self.start,
            self.end,
        )

    def echo(self, text: str | None = None) -> events.Heard | events.Typed:
        return replace(self.as_heard or events.Typed(self.text), text=text or self.text)


def _readings(recognition: Recognition) -> tuple[Alternative, ...]:
    """The accepted reading and then its rivals, one for each text."""
    text, words = recognition.text or "", recognition.words or ""
    distinct = {text: Alternative(text, words, recognition.confidence, recognition.learned)}
    for alternative in recognition.alternatives:
        distinct.setdefault(alternative.text, alternative)
    return tuple(distinct.values())[:_MAX_CHOICES]
