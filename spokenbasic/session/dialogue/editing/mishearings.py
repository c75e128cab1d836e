"""The names that this speaker has had to correct. An accent that made N of M once will do so again."""

from collections import deque
from collections.abc import Callable, Set

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import TokenKind, tokenize

_KEPT = 20


class Mishearings:
    def __init__(self) -> None:
        self._pairs: deque[tuple[str, str]] = deque(maxlen=_KEPT)

    def note(self, heard: str, meant: str) -> None:
        """Of a spoken line, and the line that the user made of it."""
        old, new = tokenize(heard), tokenize(meant)
        edits = Levenshtein.editops([each.text for each in old], [each.text for each in new])
        swaps = ((old[each.src_pos], new[each.dest_pos]) for each in edits if each.tag == "replace")
        self._pairs.extend({(a.text, b.text): None for a, b in swaps if a.kind is b.kind is TokenKind.NAME})

    def to_distrust(self, names_in_use: Callable[[], Set[str]]) -> tuple[str, ...]:
        """Once for each correction, while the program has the name that was meant and lacks this one."""
        names = names_in_use() if self._pairs else ()
        return tuple(heard for heard, meant in self._pairs if meant in names and heard not in names)
