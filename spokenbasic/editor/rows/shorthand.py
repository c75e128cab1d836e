"""What only the editor can write out, since it depends on the blocks around: REPEAT 5, END LOOP."""

import re
from collections.abc import Sequence
from itertools import chain, count

from spokenbasic.basic import Block, Program, TokenKind, tokenize_row
from spokenbasic.editor.rows.blocks import LOOPS, Span
from spokenbasic.errors import SpokenBasicError

_REPEAT = re.compile(r"REPEAT\s+(?![=(])(.+?)(?:\s+TIMES)?", re.IGNORECASE)
_EXIT_LOOP = re.compile(r"\bEXIT LOOP$", re.IGNORECASE)
_RANGE = re.compile(r"\sTO\s", re.IGNORECASE)
_COUNTERS = "IJKLMN"
# People end a WHILE with "loop", and a DO WHILE with "end while".
_ENDS = {
    "END BLOCK": tuple(Block),
    "END LOOP": LOOPS,
    "LOOP": (Block.DO, Block.WHILE),
    "WEND": (Block.DO, Block.WHILE),
}


def written_out(text: str, program: Program, around: Sequence[Span]) -> str:
    """`around` are the blocks that the row will be in, the innermost first."""
    words = " ".join(text.upper().split())
    if words == "BLANK LINE":
        return ""
    if found := _REPEAT.fullmatch(text):
        return f"FOR {_free_counter(program)}={'' if _RANGE.search(found[1]) else '1 TO '}{found[1]}"
    if words in _ENDS:
        span = next((span for span in around if span.block in _ENDS[words]), None)
        if span is None and words.startswith("END"):
            raise SpokenBasicError(f"No {words[4:].lower()} is open here.")
        return span.opening.closer if span and span.opening.closer != words else text
    if _EXIT_LOOP.search(text):
        span = next((span for span in around if span.block in LOOPS), None)
        if span is None or span.block is Block.WHILE:
            raise SpokenBasicError("EXIT can leave only a FOR or a DO, and neither is the loop here.")
        return _EXIT_LOOP.sub(f"EXIT {span.block.name}", text)
    return text


def is_a_counted_loop(text: str) -> bool:
    return _REPEAT.fullmatch(text) is not None


def _free_counter(program: Program) -> str:
    tokens = (token for line in program.lines for token in tokenize_row(line.text))
    used = {token.text.rstrip("$%!#&") for token in tokens if token.kind is TokenKind.NAME}
    return next(name for name in chain(_COUNTERS, (f"I{each}" for each in count(2))) if name not in used)
