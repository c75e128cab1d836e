"""Judging one recognition against its clip."""

from dataclasses import dataclass
from enum import StrEnum

from spokenbasic.evaluation.manifest import Clip
from spokenbasic.evaluation.matching import (
    Confusion,
    differences,
    line_tokens,
    missing_slots,
    same_line,
    spoken_words,
)
from spokenbasic.language.records import Recognition


class Outcome(StrEnum):
    """The rows of Table 2 in the 1976 paper, and two that it had no need of."""

    RIGHT = "right"
    ONE_WRONG = "one word wrong"
    MORE_WRONG = "more wrong"
    REJECTED = "rejected"
    ACCEPTED = "wrongly accepted"
    UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Result:
    """How one clip fared."""

    clip: Clip
    outcome: Outcome
    recognition: Recognition | None = None
    in_top_three: bool = False
    reference_words: int = 0
    """0 if the clip's words are not known, or if it should be rejected."""
    confusions: tuple[Confusion, ...] = ()
    audio_seconds: float = 0.0
    cpu_seconds: float = 0.0
    error: str | None = None

    @property
    def right(self) -> bool:
        return self.outcome is Outcome.RIGHT

    @property
    def accepted(self) -> bool:
        return self.recognition is not None and not self.recognition.rejected

    @property
    def word_errors(self) -> int:
        return len(self.confusions) if self.reference_words else 0


def score(clip: Clip, recognition: Recognition) -> Result:
    """Judge a recognition. A rejection is wrong, and loses every word, unless the clip asks for one."""
    if clip.reject:
        return Result(clip, Outcome.RIGHT if recognition.rejected else Outcome.ACCEPTED, recognition)
    reference_words, confusions = _compare_words(clip, recognition.text or "", recognition.words or "")
    if recognition.text is None:
        return Result(clip, Outcome.REJECTED, recognition, False, reference_words, confusions)
    right = _is_right(clip, recognition.text, recognition.words or "")
    in_top_three = right or any(
        _is_right(clip, other.text, other.words) for other in recognition.alternatives[:2]
    )
    wrong = Outcome.ONE_WRONG if len(confusions) <= 1 else Outcome.MORE_WRONG
    return Result(
        clip, Outcome.RIGHT if right else wrong, recognition, in_top_three, reference_words, confusions
    )


def unreadable(clip: Clip, error: str) -> Result:
    """A clip that could not be heard counts against the score, so that losing files cannot raise it."""
    reference_words, confusions = (0, ()) if clip.reject else _compare_words(clip, "", "")
    return Result(clip, Outcome.UNREADABLE, None, False, reference_words, confusions, error=error)


def _is_right(clip: Clip, text: str, words: str) -> bool:
    if clip.text:
        return same_line(clip.text, text)
    if clip.slots:
        return not missing_slots(clip.slots, words)
    return spoken_words(clip.words or "") == spoken_words(words)


def _compare_words(clip: Clip, text: str, words: str) -> tuple[int, tuple[Confusion, ...]]:
    if clip.words:
        said, heard = spoken_words(clip.words), spoken_words(words)
    elif clip.text:
        said, heard = line_tokens(clip.text), line_tokens(text)
        heard = said if same_line(clip.text, text) else heard
    else:
        return 0, tuple((slot, "") for slot in missing_slots(clip.slots, words))
    return len(said), tuple(differences(said, heard))
