"""The user of a program without line numbers, who says it from top to bottom and watches the listing pane."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.user import PATIENCE, WORTH_EDITING, Intent, Tally
from benchmarks.simulated_user.wording import Wording, distance, same, wrong_words
from spokenbasic.editor.rows.placing import starts_a_program
from spokenbasic.intents.instructions import without_number
from spokenbasic.language import Mode
from spokenbasic.session import Session

_START = Intent("start a program", 0, text="START")


class RowUser:
    def __init__(
        self, scripts: Mapping[str, str], wording: Wording, reader: Reader, session: Session
    ) -> None:
        self._wanted, self._scripts = list(scripts), scripts
        self._wording, self._reader, self._session = wording, reader, session
        self._spent: Counter[int] = Counter()
        self._tried: Counter[str] = Counter()

    def write_program(self, speak: Callable[[str], None], tally: Tally) -> None:
        last, right = _START, 0
        while intent := self._next(last, right):
            before, right = self._pane, self._rows_right
            self._reader.begin_turn()
            self._spent[intent.about] += 1
            self._tried[intent.words] += 1
            speak(intent.words)
            tally.utterances += 1
            tally.unannounced += self._pane != before and not self._reader.turn
            if intent.result is not None and not (self._session.is_asking and self._is_heard(intent)):
                tally.edits += 1
                tally.edits_as_meant += same("\n".join(self._pane), "\n".join(intent.result.values()))
            last = intent
        tally.programs += 1
        tally.lines += len(self._wanted)
        tally.finished += self._rows_right == len(self._pane) == len(self._wanted)
        tally.unmended += self._wanted[self._rows_right :][:1]

    @property
    def _pane(self) -> list[str]:
        return [f"{row.number} {row.text.strip()}" for row in self._session.program.lines]

    @property
    def _rows_right(self) -> int:
        pane = self._pane
        wrong = (at for at, pair in enumerate(zip(pane, self._wanted, strict=False)) if not same(*pair))
        return next(wrong, min(len(pane), len(self._wanted)))

    def _is_heard(self, intent: Intent) -> bool:
        return intent.text is not None and same(self._reader.heard, intent.text)

    def _next(self, last: Intent, was_right: int) -> Intent | None:
        pane, right, session = self._pane, self._rows_right, self._session
        row = right + 1
        if session.finished or self._spent[row] >= PATIENCE or self._spent[0] >= PATIENCE:
            return None
        if session.mode is Mode.CONFIRMATION:
            is_meant = self._is_heard(last) or (last.words == "yes" and self._reader.heard is None)
            return Intent("yes", last.about, last.result) if is_meant else Intent("no", row)
        if session.mode is not Mode.LINE:
            return Intent("start listening" if session.mode is Mode.ASLEEP else "stop the program", row)
        if session.program.is_numbered:
            return Intent("scratch that", 0) if pane else self._opening()
        if right == len(pane) == len(self._wanted):
            return None
        if right < was_right or len(pane) > row or right == len(self._wanted):
            return Intent(
                "redo" if last.words == "scratch that" and right < was_right else "scratch that", row
            )
        return next(self._ways_to(row, last))

    def _opening(self) -> Intent:
        """A first row that starts a program by itself is tried once."""
        first = self._wanted[0]
        if starts_a_program(statement := without_number(first)) and not self._spent[1]:
            return Intent(self._scripts[first], 1, text=statement)
        return _START

    def _ways_to(self, row: int, last: Intent) -> Iterator[Intent]:
        """The cheapest first. All the rows above it are right."""
        pane, wanted, wording, tries = self._pane, self._wanted[row - 1], self._wording, self._spent[row]
        earlier, standing = pane[: row - 1], next(iter(pane[row - 1 :]), None)
        result, statement = dict(enumerate([*earlier, wanted], 1)), without_number(wanted)
        if last.text and same(self._reader.nearest, last.text):
            yield Intent("yes", row, last.result)
        for number, choice in enumerate(self._reader.choices, 1):
            if (same(choice, statement) or same(choice, wanted)) and last.about == row and tries % 4:
                yield Intent(f"choose {wording.number(number)}", row, result, f"CHOOSE {number}")
        if standing and distance(standing, wanted) <= WORTH_EDITING and tries % 4:
            is_current = self._session.state.current_line == row
            for words, mended in wording.edits(standing, wanted, is_current, careful=tries > 1):
                if not self._tried[words] and same(mended, wanted):
                    yield Intent(words, row, result, wording.meaning(words, pane))
        again = f"line {wording.number(row)} should be {self._scripts[wanted]}"
        if standing and not self._tried[again] and (text := wording.meaning(again, pane)):
            yield Intent(again, row, result, text)
        if standing:
            yield Intent(
                f"delete line {wording.number(row)}", row, dict(enumerate(earlier, 1)), f"DELETE {row}"
            )
        if (self._session.state.current_line or 0) != row - 1:
            yield Intent("go to the bottom", row, text="EDIT BOTTOM")
        spelled = wrong_words("", statement) if tries > 3 else frozenset()
        careful = wording.carefully(statement, earlier, spelled) if tries > 1 and tries % 4 else None
        yield Intent(careful or self._scripts[wanted], row, text=statement)
