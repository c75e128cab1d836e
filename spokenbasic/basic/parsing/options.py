"""Words that are keywords at one place in one statement, such as BF in LINE, and names anywhere else."""

from collections.abc import Sequence

from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import STATEMENT_BREAKS

# By the statement and the commas before them.
OPTIONS = {
    ("LINE", 2): ("B", "BF"), ("PUT", 2): ("PSET", "PRESET", "AND", "OR", "XOR"),
    ("VIEW", 0): ("SCREEN",), ("WINDOW", 0): ("SCREEN",), ("PALETTE", 0): ("USING",),
}  # fmt: skip


def with_options(tokens: Sequence[Token], terminals: Sequence[str]) -> list[str]:
    """The terminals, with CHOICE for each such word."""
    marked, keyword, commas, depth = [*terminals], "", 0, 0
    for place, (kind, text, _, _) in enumerate(tokens):
        if kind is not TokenKind.DATUM and text in STATEMENT_BREAKS:
            keyword, commas = "", 0
        elif not keyword and kind is not TokenKind.LINE_NUMBER:
            # GET and PUT of a file have no points.
            following = tokens[place + 1].text if tokens[place + 1 :] else ""
            keyword = text if text not in ("LINE", "PUT") or following in ("(", "-", "STEP") else "another"
        elif kind is TokenKind.PUNCTUATION:
            depth += (text == "(") - (text == ")")
            commas += text == "," and not depth
        elif not depth and text.rstrip("%!#$") in OPTIONS.get((keyword, commas), ()):
            marked[place] = "CHOICE"
    return marked
