"""Semantic analysis: what the program so far has set up."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from spokenbasic.basic import Token, TokenKind, tokenize

USUAL_COUNTERS = ("I", "J", "K")
_ASSIGNING = ("INPUT", "LINE", "READ", "FOR", "DEF")
_STATEMENT_BREAKS = (":", "THEN", "ELSE")
_SCALING = frozenset("*/^")
_USUAL_STEP = 10
TEXT_WORD = re.compile(r"[A-Z][A-Z']+")
_PIECE_PART = re.compile(r"[A-Z][A-Z0-9']*[$%]?|\d*\.?\d+|<>|<=|>=|\S")


@dataclass
class LineFacts:
    number: int | None = None
    mentioned: list[str] = field(default_factory=list)
    assigned: set[str] = field(default_factory=set)
    self_made: set[str] = field(default_factory=set)
    """Read where it is first set, as T is in T=S-T. A count such as T=T+1 may start from nothing."""
    reworked: set[str] = field(default_factory=set)
    """Counted down or scaled, as T is in T=T-1 and T=2*T. Listings give such a variable a value first."""
    ranks: dict[str, int] = field(default_factory=dict)
    filled: set[str] = field(default_factory=set)
    """The arrays that it dimensions or assigns to."""
    functions: set[str] = field(default_factory=set)
    called: set[str] = field(default_factory=set)
    targets: set[int] = field(default_factory=set)
    text_words: list[str] = field(default_factory=list)
    """Of its strings and remark."""
    loops: list[tuple[str, str]] = field(default_factory=list)
    """FOR or NEXT with its variable, in order; a bare NEXT has none."""

    @property
    def read(self) -> list[str]:
        """The variables and arrays that the line reads without setting them."""
        others = {*self.assigned, *self.filled, *self.called}
        return [name for name in dict.fromkeys(self.mentioned) if name not in others]


class ProgramFacts:
    def __init__(
        self,
        program: Sequence[str],
        current_line: int | None = None,
        read: Callable[[str], LineFacts] | None = None,
    ) -> None:
        self.of = read or facts_of
        self._facts = lines = [self.of(line) for line in program]
        entered = [line.number for line in lines if line.number is not None]
        self.numbers = frozenset(entered)
        self.last_number = entered[-1] if entered else 0
        self.lines = {facts.number: line for facts, line in zip(lines, program, strict=True) if facts.number}
        self.current_line = self.lines.get(current_line or self.last_number, "")
        self.highest_number = max(entered, default=0)
        self.next_numbers = _next_numbers(entered)
        self.mentioned = dict.fromkeys(name for line in reversed(lines) for name in line.mentioned)
        """Latest first."""
        self.keeps_to_short_names = len(self.mentioned) > 1 and all(len(name) < 3 for name in self.mentioned)
        others = [name for name in self.mentioned if name not in USUAL_COUNTERS]
        self.keeps_to_words = bool(others) and all(len(name.rstrip("$")) > 2 for name in others)
        self.assigned = {name for line in lines for name in line.assigned}
        self._unread = self.assigned.difference(*(line.read for line in lines))
        self.counters = {name for line in lines for keyword, name in line.loops if keyword == "FOR"}
        self.ranks = {name: rank for line in reversed(lines) for name, rank in line.ranks.items()}
        self.functions = {name for line in lines for name in line.functions}
        self.targets = {target for line in lines for target in line.targets}
        self._looping = sorted((line for line in lines if line.loops), key=lambda line: line.number or 0)

    def latest_words(self) -> Iterator[str]:
        """Those of the names, strings and remarks, in lower case."""
        for line in reversed(self._facts):
            yield from (word.lower().rstrip("$%!#") for word in (*line.mentioned, *line.text_words))

    def is_unread(self, stem: str) -> bool:
        """Whether a variable of this name, with or without a dollar, has been set and never read."""
        return not self._unread.isdisjoint((stem, f"{stem}$"))

    def open_loops(self, current: LineFacts) -> list[str]:
        """The FOR loops still open at the end of `current`, innermost last."""
        earlier = (
            line for line in self._looping if current.number is None or (line.number or 0) < current.number
        )
        loops: list[str] = []
        for keyword, name in (event for line in (*earlier, current) for event in line.loops):
            if keyword == "FOR":
                loops.append(name)
            elif name in loops:
                del loops[loops.index(name) :]
            else:  # bare, or misheard: either way the innermost loop was meant
                del loops[-1:]
        return loops


def _next_numbers(entered: list[int]) -> frozenset[int]:
    """A step on from each of the last two lines and from the highest, so one odd line spoils nothing."""
    if not entered:
        return frozenset({_USUAL_STEP})
    steps = [
        later - earlier
        for earlier, later in zip(entered[-6:], entered[-6:][1:], strict=False)
        if later > earlier
    ]
    step = max(reversed(steps), key=steps.count, default=_USUAL_STEP)
    following = {entered[-1] + step, max(entered) + step}
    if len(entered) > 1:
        following.add(entered[-2] + 2 * step if entered[-1] != entered[-2] + step else entered[-1] + step)
    return frozenset(following)


@lru_cache(maxsize=16384)
def facts_of(line: str) -> LineFacts:
    """Reads tokens rather than a parse, since a line may be faulty or only begun."""
    return facts_in(tokenize(line))


def facts_in(tokens: Sequence[Token]) -> LineFacts:
    facts = LineFacts()
    if tokens and tokens[0].kind is TokenKind.LINE_NUMBER and tokens[0].text.isdecimal():
        facts.number, tokens = int(tokens[0].text[:9]), tokens[1:]
    facts.targets = {
        int(t.text[:9]) for t in tokens if t.kind is TokenKind.LINE_NUMBER and t.text.isdecimal()
    }
    texts = (token.text for token in tokens if token.kind in (TokenKind.STRING, TokenKind.REMARK))
    facts.text_words = [word for text in texts for word in TEXT_WORD.findall(text.upper())]
    for statement in _statements(tokens):
        _read_statement(statement, facts)
    return facts


@lru_cache(maxsize=16384)
def parts_of(text: str) -> str:
    """The tokens, and the words of strings, each between spaces: a piece of a line is then a substring."""
    return f" {' '.join(_PIECE_PART.findall(text.upper()))} "


def _statements(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    breaks = [index for index, token in enumerate(tokens) if token.text in _STATEMENT_BREAKS]
    for start, end in zip([-1, *breaks], [*breaks, len(tokens)], strict=True):
        if end > start + 1:
            yield tokens[start + 1 : end]


def _read_statement(tokens: Sequence[Token], facts: LineFacts) -> None:
    keyword = tokens[0].text
    assigning = keyword in (*_ASSIGNING, "LET") or tokens[0].kind is TokenKind.NAME
    depth, set_before = 0, set(facts.assigned)
    for index, token in enumerate(tokens):
        depth += (token.text == "(") - (token.text == ")")
        assigning &= token.text != "="
        if token.kind is TokenKind.USER_FUNCTION:
            facts.mentioned.append(token.text[2:])
            facts.called.add(token.text[2:])
            if keyword == "DEF" and assigning:
                facts.functions.add(token.text)
        if token.kind is not TokenKind.NAME:
            continue
        facts.mentioned.append(token.text)
        if rank := rank_of([following.text for following in tokens[index + 1 :]]):
            facts.ranks.setdefault(token.text, rank)
            if (assigning or keyword == "DIM") and depth == 0:
                facts.filled.add(token.text)
        elif assigning and (depth == 0 or keyword == "DEF"):
            facts.assigned.add(token.text)
        elif keyword != "DEF" and token.text in facts.assigned - set_before:
            _note_reading_of_itself(tokens, index, facts)
        if keyword == "NEXT" or (keyword == "FOR" and assigning):
            facts.loops.append((keyword, token.text))
    if keyword == "NEXT" and len(tokens) == 1:
        facts.loops.append((keyword, ""))


def _note_reading_of_itself(assignment: Sequence[Token], index: int, facts: LineFacts) -> None:
    """For a name that the statement has just set. M=1-M is a switch, which may start from nothing."""
    texts = [token.text for token in assignment]
    if "=" not in texts[:index]:
        return
    name, around = texts[index], texts[index - 1 : index + 2]
    names = [token.text for token in assignment[texts.index("=") : index] if token.kind is TokenKind.NAME]
    if names and names[0] != name:
        facts.self_made.add(name)
    elif around[2:] == ["-"] or not _SCALING.isdisjoint(around):
        facts.reworked.add(name)


def rank_of(following: Sequence[str]) -> int:
    """How many subscripts stand in the brackets that begin `following`; 0 if it has none."""
    depth = commas = 0
    for text in following:
        depth += (text == "(") - (text == ")")
        if depth <= 0:
            return commas + 1 if text == ")" and depth == 0 else 0
        commas += text == "," and depth == 1
    return 0
