"""What the recogniser is told and what it answers."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum

from spokenbasic.lexicon.learned import LearnedName

_LINE_NUMBER = re.compile(r"\s*(\d+)")


class Mode(StrEnum):
    """What the listener is waiting for. Each value names a start rule of the language's grammar."""

    LINE = "start"
    NUMBER_REPLY = "number_reply"
    STRING_REPLY = "string_reply"
    KEY_REPLY = "key_reply"
    CONFIRMATION = "confirmation"
    ASLEEP = "asleep"
    RUNNING = "running"


class Rejection(StrEnum):
    """Why an utterance was not taken."""

    NO_SPEECH = "no speech"
    UNFINISHED = "the line is unfinished"
    NO_MATCH = "it does not fit the grammar"


@dataclass(frozen=True)
class NewVariable:
    """A variable that a line is the first to mention, and the probability that its name was heard rightly."""

    name: str
    confidence: float


@dataclass(frozen=True)
class Alternative:
    """Another reading of the same utterance."""

    text: str
    words: str
    confidence: float
    learned: tuple[LearnedName, ...] = ()


@dataclass(frozen=True)
class Recognition:
    """The result for one utterance. `text` and `words` are None when it is rejected."""

    text: str | None
    words: str | None
    confidence: float
    alternatives: tuple[Alternative, ...] = ()
    """The runners-up, best first; the chosen reading is not among them."""
    reason: Rejection | None = None
    understood: str = ""
    """The words that made sense before a rejection."""
    expected: tuple[str, ...] = ()
    """What could have followed `understood`."""
    learned: tuple[LearnedName, ...] = ()
    nodes_expanded: int = 0
    heard: str = ""
    """The words as the decoder heard them with no grammar, if it was asked."""
    suggestion: Alternative | None = None
    """After a rejection, the likeliest intent, if it is likely enough to offer."""
    unmentioned: tuple[str, ...] = ()
    """Variables that the line reads, though the program has never mentioned them."""
    new_variables: tuple[NewVariable, ...] = ()
    passed_over: str = ""
    """The words that were skipped or taken back."""
    unfinished: float = 0.0
    """The probability that it is only the start of something."""
    is_row: bool = False
    """It is a statement that goes into a program without line numbers."""
    model: str = "small"
    """Which models heard it: "small", or "both"."""

    @property
    def rejected(self) -> bool:
        return self.text is None


@dataclass(frozen=True)
class Context:
    """All that the recogniser knows besides the samples. It keeps no state of its own."""

    program: tuple[str, ...] = ()
    """Lines of BASIC in the order they were entered, the latest last. Unnumbered ones lend their names."""
    names: tuple[LearnedName, ...] = ()
    mode: Mode = Mode.LINE
    auto_number: bool = False
    current_line: int | None = None
    """The line that an edit would change, if it is not the latest."""
    files: tuple[str, ...] = ()
    """The programs that could be loaded, without their suffix."""
    replies: tuple[str, ...] = ()
    """The strings that the awaited reply will be compared with."""
    unchecked: tuple[NewVariable, ...] = ()
    """Variables whose names nobody has looked at. A line that uses one is no surer than its name."""
    repeated: str = ""
    """A reading that the speaker has just turned down. The same words may be said again to mend it."""
    misheard: tuple[str, ...] = ()
    """Names that were heard where the speaker meant one of the program's, once for each time."""
    may_answer: bool = False
    """Something is asked or offered, and the speaker may answer it or go on with the program."""
    unnumbered: bool = False
    """The program has no line numbers. Each of its lines then begins with the count of its row."""

    def after(self, recognition: Recognition) -> "Context":
        """The context for the next line of the same program."""
        if recognition.text is None:
            return self
        if recognition.text == "NEW":
            return replace(self, program=(), unchecked=(), repeated="", unnumbered=False)
        if recognition.text == "START":
            return replace(self, program=(), unchecked=(), repeated="", unnumbered=True)
        lines = recognition.text.split("\n")
        if recognition.is_row:
            first = sum(_line_number(line) is not None for line in self.program) + 1
            lines = [f"{row} {line}" for row, line in enumerate(lines, first)]
        numbers = set(map(_line_number, lines)) - {None}
        kept = (line for line in self.program if _line_number(line) not in numbers)
        return replace(
            self,
            program=(*kept, *lines),
            names=tuple(dict.fromkeys((*self.names, *recognition.learned))),
            unchecked=(*self.unchecked, *recognition.new_variables),
            repeated="",
            unnumbered=self.unnumbered or recognition.is_row,
        )

    def before_repeating(self, recognition: Recognition) -> "Context | None":
        """If it repeats the latest numbered line: the context without that line and the names it brought."""
        if self.program[-1:] != (recognition.text,) or not _line_number(self.program[-1]):
            return None
        *earlier, latest = self.program
        text = "\n".join(earlier)
        names = tuple(each for each in self.names if each.name not in latest or each.name in text)
        return replace(self, program=tuple(earlier), names=names, repeated=latest)


def _line_number(line: str) -> str | None:
    found = _LINE_NUMBER.match(line)
    return found[1] if found else None
