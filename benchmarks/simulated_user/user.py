"""What the user says next, and the count of how it went."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.wording import Wording, distance, same, wrong_words
from spokenbasic.intents.instructions import line_number, without_number
from spokenbasic.language import Mode
from spokenbasic.session import Session

PATIENCE = 20
"""Utterances about one line, after which the user gives it up."""
WORTH_EDITING = 4
_WAYS_TO_CHOOSE = ("choose", "option", "pick number")

Lines = Mapping[int, str]


@dataclass(frozen=True)
class Intent:
    words: str
    about: int
    """The line that it is spent on."""
    result: Lines | None = None
    """For an editing command, the program that it should leave."""
    text: str | None = None
    """How it should be written, if a question or a suggestion may have to be answered."""


@dataclass
class Tally:
    lines: int = 0
    utterances: int = 0
    edits: int = 0
    edits_as_meant: int = 0
    unannounced: int = 0
    programs: int = 0
    finished: int = 0
    unmended: list[str] = field(default_factory=list)


class SimulatedUser:
    """Knows the messages and the status bar's state. Only the tally looks at the program itself."""

    def __init__(
        self, scripts: Mapping[str, str], wording: Wording, reader: Reader, session: Session
    ) -> None:
        self._wanted = {line_number(line) or 0: line for line in scripts}
        self._scripts, self._wording = scripts, wording
        self._reader, self._session = reader, session
        self._spent: Counter[int] = Counter()
        self._tried: Counter[str] = Counter()

    def write_program(self, speak: Callable[[str], None], tally: Tally) -> None:
        last: Intent | None = None
        before: Lines = {}
        while not self._session.finished and (intent := self._next(last, before)):
            before = dict(self._reader.lines)
            self._reader.begin_turn()
            self._spent[intent.about] += 1
            self._tried[intent.words] += 1
            speak(intent.words)
            tally.utterances += 1
            actual = {line.number: str(line) for line in self._session.program.lines}
            if not self._reader.has_lost_track and actual != self._reader.lines:
                tally.unannounced += 1
                self._reader.has_lost_track = True
            # An edit that is asked about is judged after its answer.
            if intent.result is not None and not (self._session.is_asking and self._is_as_meant(intent)):
                tally.edits += 1
                tally.edits_as_meant += _same_lines(actual, intent.result)
            last = intent
        actual = {line.number: str(line) for line in self._session.program.lines}
        tally.programs += 1
        tally.lines += len(self._wanted)
        tally.finished += _same_lines(actual, self._wanted)
        tally.unmended += [
            line for number, line in self._wanted.items() if not same(actual.get(number), line)
        ]

    def _next(self, last: Intent | None, before: Lines) -> Intent | None:
        if last and self._spent[last.about] < 2 * PATIENCE:
            intent = self._way_back(last) or self._taken_up(last) or self._taken_back(last, before)
            if intent:
                return intent
        lines = self._reader.lines
        numbers = sorted({*lines, *self._wanted}, key=lambda number: (number not in lines, number))
        wrong = (each for each in numbers if not same(lines.get(each), self._wanted.get(each)))
        number = next((each for each in wrong if self._spent[each] < PATIENCE), None)
        return None if number is None else self._mending(number)

    def _way_back(self, last: Intent) -> Intent | None:
        mode = self._session.mode
        if mode is Mode.CONFIRMATION:
            is_meant = self._is_as_meant(last) or (last.words == "yes" and self._reader.heard is None)
            if is_meant:
                return Intent("yes", last.about, last.result)
            return self._taken_up(last) or Intent("no", last.about)
        if mode is not Mode.LINE:
            return Intent("start listening" if mode is Mode.ASLEEP else "stop the program", last.about)
        if self._session.state.next_number:
            return Intent("auto number off", last.about)
        return Intent("list", last.about) if self._reader.has_lost_track else None

    def _taken_up(self, last: Intent) -> Intent | None:
        """The nearest line or a choice, if it is the one that was meant."""
        wanted, reader = self._wanted.get(last.about), self._reader
        if last.text and same(reader.nearest, last.text):
            return Intent("yes", last.about, last.result)
        if wanted and not same(reader.lines.get(last.about), wanted):
            for number, choice in enumerate(reader.choices, start=1):
                if same(choice, wanted) and self._spent[last.about] % 4:
                    verb = _WAYS_TO_CHOOSE[(self._spent[last.about] - 1) % len(_WAYS_TO_CHOOSE)]
                    result = {**reader.before_choices, last.about: wanted}
                    return Intent(
                        f"{verb} {self._wording.number(number)}", last.about, result, f"CHOOSE {number}"
                    )
        return None

    def _taken_back(self, last: Intent, before: Lines) -> Intent | None:
        """Undo what has spoilt a line that was nearer right before."""
        lines = self._reader.lines
        spoilt = any(
            distance(lines.get(number, ""), self._wanted[number]) > distance(line, self._wanted[number])
            for number, line in before.items()
            if number in self._wanted and lines.get(number) != line
        )
        return Intent("scratch that", last.about, before, "UNDO") if spoilt and last.text != "UNDO" else None

    def _mending(self, number: int) -> Intent:
        lines, wanted, wording = self._reader.lines, self._wanted.get(number), self._wording
        line, tries = lines.get(number), self._spent[number]
        if line and (intent := self._misplaced(number, line)):
            return intent
        assert wanted
        if line and (distance(line, wanted) <= WORTH_EDITING or tries > 3):
            for careful in (tries % 3 == 0, tries % 3 != 0):
                for words, result in wording.edits(line, wanted, self._reader.current == number, careful):
                    if self._tried[words] < 1 + tries // 6:
                        return Intent(
                            words, number, {**lines, number: result}, wording.meaning(words, [line])
                        )
        start = wording.shortened(wanted) if line is None and tries % 5 == 4 else None
        if start and (words := wording.plainly(start, [*lines.values()])):
            return Intent(words, number, text=start)
        spelled = (
            wrong_words(line, wanted) if line else wrong_words("", wanted) if tries % 4 == 3 else frozenset()
        )
        careful_words = (
            wording.carefully(wanted, [*lines.values()], spelled) if tries > 1 and tries % 4 else None
        )
        return Intent(careful_words or self._scripts[wanted], number, text=wanted)

    def _misplaced(self, number: int, line: str) -> Intent | None:
        """A line that went to the wrong number is moved, if that is all that is wrong with it, or deleted."""
        lines, say = self._reader.lines, self._wording.number
        others = {each: text for each, text in lines.items() if each != number}
        missing = next((each for each in self._wanted if each not in lines), None)
        is_jumped_to = any(str(number) in without_number(text) for text in others.values())
        if missing and not is_jumped_to and same(f"{missing} {without_number(line)}", self._wanted[missing]):
            result = others | {missing: self._wanted[missing]}
            return Intent(
                f"move line {say(number)} to {say(missing)}", number, result, f"MOVE {number} TO {missing}"
            )
        if number not in self._wanted:
            return Intent(f"delete line {say(number)}", number, others, f"DELETE {number}")
        return None

    def _is_as_meant(self, intent: Intent) -> bool:
        return intent.text is not None and same(self._reader.heard, intent.text)


def _same_lines(one: Lines, other: Lines) -> bool:
    return one.keys() == other.keys() and all(same(line, other[number]) for number, line in one.items())
