"""The words that the user finds for a line or an edit. They know the manual, and nothing of the models."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations, islice, product

from spokenbasic.basic import BasicError, check_line, tokenize
from spokenbasic.editor.listed import listed
from spokenbasic.grammar.network import SLOTS, WordArc
from spokenbasic.grammar.prediction import Branch
from spokenbasic.intents.instructions import line_number, without_number
from spokenbasic.language import Context, Recognition
from spokenbasic.language.script import Scriptwriter, Spelling, plainest, script_for
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon.letters import RADIO_ALPHABET
from spokenbasic.recognizer import Options
from spokenbasic.session import Session

_WORDS_FOR = {
    "+": "plus", "-": "minus", "*": "times", "/": "divided by", "^": "power", "=": "equals",
    "<": "less than", ">": "greater than", "(": "open paren", ")": "close paren", ",": "comma",
    ";": "semicolon", ":": "colon", "$": "dollar", ".": "period", "?": "question mark",
    "!": "exclamation mark", "'": "apostrophe", "GOTO": "go to", "GOSUB": "go sub", "RND": "random",
}  # fmt: skip
_UNIT = re.compile(r"[A-Z]+(?:'[A-Z]+)?|\d*\.?\d+|\S")
_LONGEST_PIECE = 4
_SCRIPTS_TRIED = 12


def same(one: str | None, other: str | None) -> bool:
    """Letter case, and spaces outside strings, cannot be said and do not count."""
    return Spelling.of(one or "").text == Spelling.of(other or "").text


def distance(line: str, wanted: str) -> int:
    """In words and signs; 1 if only spaces in a string differ."""
    steps = SequenceMatcher(None, _units(line), _units(wanted), autojunk=False).get_opcodes()
    return sum(max(b - a, d - c) for tag, a, b, c, d in steps if tag != "equal") or not same(line, wanted)


class Wording:
    def __init__(self, unnumbered: bool = False) -> None:
        self.unnumbered = unnumbered
        self._task = task_without_a_model(Options())

    def _among(self, lines: Sequence[str]) -> Situation:
        rows = [f"{row} {without_number(line)}" for row, line in enumerate(lines, 1)]
        return Situation(
            self._task, Context(tuple(rows if self.unnumbered else lines), unnumbered=self.unnumbered)
        )

    def meaning(self, words: str, lines: Sequence[str]) -> str | None:
        return self._among(lines).understand(words.split())

    def plainly(self, line: str, lines: Sequence[str]) -> str | None:
        return script_for(line, self._among(lines))

    def carefully(self, line: str, lines: Sequence[str], spelled: frozenset[str]) -> str | None:
        """With the radio alphabet, "line" before the number, and these words letter by letter."""

        def taste(branch: Branch, arc: WordArc) -> float:
            return plainest(branch, arc) + (len(arc.word) == 1 and arc.word not in SLOTS)

        scripts = Scriptwriter(self._among(lines).task).scripts(
            Spelling.of(line, self.unnumbered), taste, 600
        )
        for script in islice(scripts, _SCRIPTS_TRIED):
            said = (
                _spelling(each.word) if each.slot and each.word.upper() in spelled else each.word
                for each in script
            )
            for words in (
                "line " * (not self.unnumbered) + " ".join(said),
                " ".join(each.word for each in script),
            ):
                if same(self.meaning(words, lines), line):
                    return words
        return None

    def shortened(self, line: str) -> str | None:
        """A line that is not taken whole, without about half of it, which edits can then put in."""
        gaps = combinations([token.end for token in tokenize(line)[1:]], 2)
        nearest_half = sorted(gaps, key=lambda gap: (abs(2 * (gap[1] - gap[0]) - len(line)), -gap[1]))
        return next(filter(_is_valid, (line[:start] + line[end:] for start, end in nearest_half)), None)

    def number(self, number: int | str) -> str:
        return (self.plainly(f"PRINT {number}", ()) or "").removeprefix("print ")

    def edits(self, line: str, wanted: str, is_current: bool, careful: bool) -> Iterator[tuple[str, str]]:
        """Commands that bring the line nearer, the simplest first, each with the line that it gives."""
        where = "" if is_current else f" in line {self.number(line_number(line) or 0)}"
        for words in self._wordings(line, wanted, is_current, careful):
            words += where
            result = _result(self.meaning(words, [line]), line, self.unnumbered)
            if (
                result
                and line_number(result) == line_number(line)
                and distance(result, wanted) < distance(line, wanted)
            ):
                yield words, result

    def _wordings(self, line: str, wanted: str, is_current: bool, careful: bool) -> Iterator[str]:
        have, want = _units(line), _units(wanted)
        for a, b, c, d in _small_steps(have, want):
            if careful and is_current and b > a and d - c == 1 and want[c].isalpha() and len(want[c]) > 2:
                yield "that is spelled " + _spelling(want[c].lower()).removeprefix("spell ")
            # A neighbour tells one place from another.
            for left, right in product((0, 1) if a > 1 else (0,), (0, 1)):
                old = self._piece(have[a - left : b + right], careful=False)
                new = self._piece(want[c - left : d + right], careful)
                if old and new:
                    yield f"change {old} to {new}"
                elif old:
                    yield f"remove {old}"
                elif b >= len(have) - (have[-1] == '"'):
                    yield f"append {new}"
                else:
                    yield f"insert {new} after {self._piece(have[a - 1 : a], careful=False)}"
                    yield f"insert {new} before {self._piece(have[a : a + 1], careful=False)}"
        if have == want and line.endswith('"') != line.endswith(' "'):
            yield "append blank space"

    def _piece(self, units: Sequence[str], careful: bool) -> str:
        return " ".join(self._unit(unit, careful) for unit in units)

    def _unit(self, unit: str, careful: bool) -> str:
        if unit in _WORDS_FOR:
            return _WORDS_FOR[unit]
        if unit.startswith("FN") and len(unit) > 2:
            return f"function {self._unit(unit[2:], careful)}"
        if careful and unit.isdecimal() and len(unit) > 2:
            return " ".join(map(self.number, unit))
        if unit[-1].isdigit():
            return self.number(unit)
        if len(unit) == 1:
            return (
                RADIO_ALPHABET.get(unit.lower(), "quote") if careful or not unit.isalpha() else unit.lower()
            )
        if unit.isalpha() and (careful or not re.search("[AEIOUY]", unit)):
            return _spelling(unit.lower())
        return unit.lower()


def wrong_words(line: str, wanted: str) -> frozenset[str]:
    """The two longest that the line lacks: nobody spells a whole sentence."""
    return frozenset(sorted(set(_units(wanted)) - set(_units(line)), key=lambda unit: (-len(unit), unit))[:2])


def _small_steps(have: list[str], want: list[str]) -> Iterator[tuple[int, int, int, int]]:
    """Stretches of each that differ. A long insertion is made a part at a time."""
    for tag, a, b, c, d in SequenceMatcher(None, have, want, autojunk=False).get_opcodes():
        if tag == "insert":
            sizes = range(min(d - c, 2 * _LONGEST_PIECE), 0, -1)
            yield from (
                (a, b, start, start + size) for size in sizes for start in dict.fromkeys((c, d - size))
            )
        elif tag != "equal" and max(b - a, d - c) <= _LONGEST_PIECE:
            yield a, b, c, d


def _is_valid(line: str) -> bool:
    try:
        check_line(line)
    except BasicError:
        return False
    return True


def _spelling(word: str) -> str:
    return " ".join(["spell", *(RADIO_ALPHABET.get(letter, "apostrophe") for letter in word)])


def _units(line: str) -> list[str]:
    return _UNIT.findall(Spelling.of(line).text)


def _result(command: str | None, line: str, is_row: bool) -> str | None:
    """What the user expects of a command: that which it does when it is heard right."""
    if command is None:
        return None
    session = Session(lambda event: None)
    if is_row:
        session.type("START")
        session.replace_text("\n" * ((line_number(line) or 1) - 1) + without_number(line))
    else:
        session.type(line)
    session.hear(Recognition(command, "", 1.0))
    number = session.state.current_line
    return listed(found) if (found := session.program.get(number or 0)) else None
