"""Reads a written edit for its pieces, and for the line that it is about."""

import re
from typing import NamedTuple

from spokenbasic.recognizer.facts import TEXT_WORD, facts_of, parts_of
from spokenbasic.recognizer.semantics.ranks import Expectations

_EDIT = re.compile(
    r"(?:(?P<verb>CHANGE|REMOVE|APPEND)|INSERT (?P<added>.+) (?P<side>AFTER|BEFORE)) "
    r"(?P<pieces>.+?)(?: IN (?P<line>\d+)| EVERYWHERE)?"
)
_BETWEEN_PIECES = re.compile(r"(?<![\w$])TO ")
_ENDS_IN_TEXT = re.compile(r'"$|\bREM ')
_GOES_ON_AS_CODE = re.compile(r'[;:,+")]|(THEN|ELSE|GOTO|AND|OR)\b')


class EditParts(NamedTuple):
    kind: str
    """CHANGE, REMOVE or APPEND; for an INSERT, AFTER or BEFORE."""
    line: str
    old: str = ""
    new: str = ""

    @property
    def fits_its_line(self) -> bool:
        return not self.old or parts_of(self.old) in parts_of(self.line)

    @property
    def is_in_text(self) -> bool:
        """Whether it is made within a string or remark."""
        if self.kind == "APPEND":
            return bool(_ENDS_IN_TEXT.search(self.line)) and not _GOES_ON_AS_CODE.match(self.new)
        words, facts = set(TEXT_WORD.findall(self.old)), facts_of(self.line)
        return bool(words) and words <= set(facts.text_words) - set(facts.mentioned)

    def neighbours(self) -> tuple[str | None, str | None]:
        """The words that will stand on each side of the new piece."""
        old, line = self.old.strip('"'), self.line.upper()
        if self.kind == "APPEND":
            last = re.search(r"""([A-Z']+)"?$""", line)
            return last and last[1], None
        around = re.search(rf"(?:([A-Z']+) )?\b{re.escape(old)}\b(?: ([A-Z']+))?", line)
        if not around:
            return None, None
        return (
            old.split()[-1] if self.kind == "AFTER" else around[1],
            old.split()[0] if self.kind == "BEFORE" else around[2],
        )


def edit_parts(facts: Expectations, text: str) -> EditParts | None:
    """In CHANGE 1 TO 5 TO 2 TO 9, the old piece is the longest that the line has."""
    if not (found := _EDIT.fullmatch(text)):
        return None
    kind, pieces = found["verb"] or found["side"], found["pieces"]
    line = facts.lines.get(int(found["line"]), "") if found["line"] else facts.current_line
    if kind == "APPEND":
        return EditParts(kind, line, new=pieces)
    cuts = _BETWEEN_PIECES.finditer(pieces, 1) if kind == "CHANGE" else ()
    ways = [EditParts(kind, line, pieces[: cut.start()].rstrip(), pieces[cut.end() :]) for cut in cuts]
    ways = ways or [EditParts(kind, line, pieces, found["added"] or "")]
    return next((way for way in reversed(ways) if way.fits_its_line), ways[0])
