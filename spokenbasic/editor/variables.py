"""Where a variable stands in a program, as the interpreter reads it: A! is A, and PORQ may be P OR Q."""

import re
from collections.abc import Sequence

from spokenbasic.basic import Line, Program, Token, TokenKind
from spokenbasic.basic.parsing.listing import may_hide_keyword, tokenize_program
from spokenbasic.basic.parsing.suffixes import declared_letters, spelled, with_suffixes
from spokenbasic.basic.parsing.words import DEFAULT_TYPES
from spokenbasic.editor.listed import listed

SUFFIXES = "$%!#"
_WORD = re.compile(r"[A-Z0-9]+")
_DECLARATION = re.compile("|".join(DEFAULT_TYPES))


class Variables:
    """Of some lines, which must include all that bear on how they are read."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.tokens, self._suffixes, _ = with_suffixes(tokenize_program([listed(line) for line in lines]))

    @classmethod
    def around(cls, program: Program, *names: str) -> "Variables":
        """Mostly the lines with these names' letters are enough, and much less to scan than the program."""
        stems = [name.rstrip(SUFFIXES) for name in names]
        whole = "\n".join([line.text for line in program.lines]).upper()
        texts = whole.split("\n")
        places = sorted({place for stem in stems for place, text in enumerate(texts) if stem in text})
        words = set(_WORD.findall(" ".join(texts[place] for place in places))) - {*stems}
        may_be_hidden = any(may_hide_keyword(word) for stem in stems for word in words if stem in word)
        if may_be_hidden or _DECLARATION.search(whole):
            return cls(program.lines)
        return cls([program.lines[place] for place in places])

    def spelled(self, name: str) -> str:
        """With the suffix of its type, unless that is single precision."""
        return spelled(name, self._suffixes)

    def places(self, name: str) -> list[list[Token]]:
        """For each line. The I of DEFINT I-N is no variable."""
        text = self.spelled(name)
        found = [
            [each for each in tokens if each.text == text and each.kind is TokenKind.NAME]
            for tokens in self.tokens
        ]
        if len(text) > 1:
            return found
        pairs = zip(found, self.tokens, strict=True)
        return [[each for each in named if each not in declared_letters(tokens)] for named, tokens in pairs]

    def lines_naming(self, name: str) -> list[Line]:
        return [line for line, places in zip(self.lines, self.places(name), strict=True) if places]
