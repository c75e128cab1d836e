"""Work out from the user's edits what each utterance should have been.

An edit counts as a correction only until the program is next run. After that it is taken for debugging.
"""

from dataclasses import dataclass, replace

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import tokenize
from spokenbasic.intents.instructions import line_number, without_number
from spokenbasic.language.records import Recognition, Rejection
from spokenbasic.session.dialogue.editing.mishearings import Mishearings
from spokenbasic.sessions.events import Corrected
from spokenbasic.sessions.recorder import Recorder

_WORDS_TO_TELL_A_REPEAT = 2
_LINES_KEPT = 1000
_ATTEMPTS_KEPT = 5


@dataclass(frozen=True)
class Attempt:
    """An utterance behind a line."""

    utterance: int
    auto_numbered: bool = False
    """The line's number was not said, and so is no part of the truth."""
    command: str = ""
    """What was said in its place, such as "INSERT AFTER 20 "."""


@dataclass(frozen=True)
class _Origin:
    line: str
    words: str | None
    attempts: tuple[Attempt, ...]


class Corrections:
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._origins: dict[str, _Origin] = {}
        self._withdrawn: _Origin | None = None
        self._rejected: tuple[int, list[str]] | None = None
        self.mishearings = Mishearings()

    def rejected(self, utterance: int, recognition: Recognition) -> None:
        understood = recognition.understood.split()
        if recognition.reason is Rejection.NO_MATCH and len(understood) >= _WORDS_TO_TELL_A_REPEAT:
            self._rejected = utterance, understood

    def entered(self, line: str, replaced: str | None, attempt: Attempt | None, words: str | None) -> None:
        """A line came, spoken if it has an attempt. It corrects what it closely resembles."""
        by = "repeat" if attempt else "retype"
        earlier = self._repeated_rejection(attempt, words)
        if self._withdrawn and _alike(self._withdrawn.line, line):
            earlier += self._withdrawn.attempts
        if overwritten := self._origins.get(replaced or ""):
            if _alike(overwritten.line, line):
                earlier += overwritten.attempts
                self._learn_from(overwritten, line)
            else:
                self._correct(overwritten.attempts, by, None, None)
        self._withdrawn = self._rejected = None
        self._correct(earlier, by, line, words)
        attempts = (*earlier, attempt) if attempt else earlier
        self._remember(_Origin(line, words, attempts[-_ATTEMPTS_KEPT:]))

    def mended(self, old: str, new: str, by: str, words: str | None = None) -> None:
        """A command made one line of another."""
        if origin := self._origins.get(old):
            self._correct(origin.attempts, by, new, words)
            if by != "rename":
                self._learn_from(origin, new)
            self._remember(_Origin(new, words, origin.attempts))

    def restored(self, line: str, in_place_of: str) -> None:
        """What had overwritten a line was given another number, and so was no correction of it."""
        back, origin = self._origins.get(line), self._origins.get(in_place_of)
        if back and origin and back is not origin:
            self._correct(back.attempts, "choose", back.line, back.words)
            own = tuple(attempt for attempt in origin.attempts if attempt not in back.attempts)
            self._remember(replace(origin, attempts=own))

    def joined(self) -> None:
        """What was rejected has turned out to be the first part of a line, and not a try at all of it."""
        self._rejected = None

    def meant(self, utterance: int | None, by: str, text: str | None, words: str | None = None) -> None:
        """The user has said what an utterance was, or with None that it was not what was heard."""
        if utterance is not None:
            self._recorder.add(Corrected(utterance, by, text, words))

    def reverted(self, removed: list[str], restored: list[str]) -> None:
        """UNDO or REDO took some lines out and put others back."""
        back = [self._origins[line] for line in restored if line in self._origins]
        standing = {attempt for origin in back for attempt in origin.attempts}
        for origin in (self._origins[line] for line in removed if line in self._origins):
            gone = tuple(attempt for attempt in origin.attempts if attempt not in standing)
            self._correct(gone, "undo", None, None)
            self._withdrawn = replace(origin, attempts=gone)
        for origin in back:
            self._correct(origin.attempts, "undo", origin.line, origin.words)
        if self._withdrawn and standing.intersection(self._withdrawn.attempts):
            self._withdrawn = None

    def settle(self) -> None:
        """What stands now was meant."""
        self._origins.clear()
        self._withdrawn = self._rejected = None

    def _repeated_rejection(self, attempt: Attempt | None, words: str | None) -> tuple[Attempt, ...]:
        if self._rejected and attempt and words:
            utterance, understood = self._rejected
            if words.split()[: len(understood)] == understood:
                return (replace(attempt, utterance=utterance),)
        return ()

    def _learn_from(self, origin: _Origin, line: str) -> None:
        if origin.attempts:
            self.mishearings.note(origin.line, line)

    def _remember(self, origin: _Origin) -> None:
        self._origins.pop(origin.line, None)
        self._origins[origin.line] = origin
        if len(self._origins) > _LINES_KEPT:
            del self._origins[next(iter(self._origins))]

    def _correct(self, attempts: tuple[Attempt, ...], by: str, line: str | None, words: str | None) -> None:
        for attempt in attempts:
            text = attempt.command + without_number(line) if line and attempt.auto_numbered else line
            self._recorder.add(Corrected(attempt.utterance, by, text, words))


def _alike(one: str, other: str) -> bool:
    """Whether a mishearing could explain the difference: the number alone, or a third of the tokens."""
    first, second = ([token.text for token in tokenize(line)] for line in (one, other))
    allowed = max(2, len(second) // 3) if line_number(one) == line_number(other) else 1
    return Levenshtein.distance(first, second) <= allowed
