"""How the rows of a program nest, even while some blocks are not yet closed."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from spokenbasic.basic import Block, Opening, Program, outline

LOOPS = (Block.FOR, Block.DO, Block.WHILE)
PROCEDURES = (Block.SUB, Block.FUNCTION)
OUTERMOST = (*PROCEDURES, Block.TYPE, Block.DEF)
"""These stand in no other block."""


@dataclass(eq=False)
class Span:
    """The rows of one block, counted from 1."""

    opening: Opening
    first: int
    parent: "Span | None"
    last: int = 0
    """The row that closes it, or else the last that is in it."""
    is_closed: bool = False
    has_else: bool = False

    @property
    def block(self) -> Block:
        return self.opening.block

    def holds_gap(self, row: int) -> bool:
        """Whether a row that was put after this one would be in it."""
        return self.first <= row <= self.last - self.is_closed

    def __str__(self) -> str:
        name = f" {self.opening.name}" * (self.block in OUTERMOST)
        return f"{self.block.name}{name} in line {self.first}"


class Blocks:
    def __init__(self, texts: Iterable[str]) -> None:
        self.spans: list[Span] = []
        """In the order in which they begin."""
        self.depths: list[int] = []
        self.holders: list[Span | None] = []
        """For each row, the innermost block that it is in, or that it divides or closes."""
        self.strays: list[tuple[int, Block]] = []
        """The rows that divide or close a block that is not open."""
        self._open: list[Span] = []
        for row, text in enumerate(texts, 1):
            self._read(row, text)
        self._cut(0, len(self.depths))

    def around(self, row: int) -> list[Span]:
        """The blocks that hold the gap after a row, the innermost first."""
        return [span for span in reversed(self.spans) if span.holds_gap(row)]

    @property
    def unclosed(self) -> list[Span]:
        """In the order in which their ends are due."""
        return sorted(
            (span for span in reversed(self.spans) if not span.is_closed), key=lambda span: span.last
        )

    def _read(self, row: int, text: str) -> None:
        shape, open_spans = outline(text), self._open
        holder, is_divider = open_spans[-1] if open_spans else None, False
        for block in shape.closes:
            if span := self._innermost(row, block):
                span.last, span.is_closed, holder = row, True, open_spans.pop()
        if shape.continues and (span := self._innermost(row, shape.continues)):
            span.has_else |= is_an_else(text)
            holder, is_divider = span, True
        if shape.opens and shape.opens[0].block in OUTERMOST:
            self._cut(0, row - 1)
            holder = None
        self.holders.append(holder)
        # CASE stands within its SELECT, and its statements within the CASE.
        self.depths.append(sum(1 + (span.block is Block.SELECT) for span in open_spans) - is_divider)
        for opening in shape.opens:
            open_spans.append(Span(opening, row, open_spans[-1] if open_spans else None))
            self.spans.append(open_spans[-1])

    def _innermost(self, row: int, block: Block) -> Span | None:
        """Those within it are cut short."""
        places = [place for place, span in enumerate(self._open) if span.block is block]
        if not places:
            self.strays.append((row, block))
            return None
        self._cut(places[-1] + 1, row - 1)
        return self._open[-1]

    def _cut(self, kept: int, last: int) -> None:
        for span in self._open[kept:]:
            span.last = last
        del self._open[kept:]


def is_an_else(text: str) -> bool:
    return text.partition("'")[0].upper().split() in (["ELSE"], ["CASE", "ELSE"])


def depths(texts: Iterable[str]) -> list[int]:
    """How far each statement is to be indented."""
    return Blocks(texts).depths


def blocks_of(program: Program) -> Blocks:
    return _blocks(tuple([line.text for line in program.lines]))


_blocks = lru_cache(maxsize=8)(Blocks)
