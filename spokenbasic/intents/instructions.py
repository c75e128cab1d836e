"""What a spoken or typed text asks for: steering, or a line of BASIC. Each text is parsed here, once."""

import re
from dataclasses import dataclass
from functools import cached_property

from spokenbasic.basic import Command, Token, TokenKind, parse_command, tokenize
from spokenbasic.intents.steering import Steering
from spokenbasic.intents.structure import parse_structure
from spokenbasic.intents.typed_forms import parse_steering

_LINE_NUMBER = re.compile(r"\s*0*([0-9]{1,9})(?![0-9])\s*")


@dataclass(frozen=True)
class BasicLine:
    """A line for the interpreter, which may yet turn out to be faulty."""

    text: str

    @cached_property
    def number(self) -> int | None:
        return line_number(self.text)

    @cached_property
    def command(self) -> Command | None:
        """RUN, LIST and the like. Raises BasicError if one has faulty arguments."""
        return parse_command(self.text)

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        return tokenize(self.text)

    @property
    def command_name(self) -> str | None:
        return self.tokens[0].text if self.tokens and self.tokens[0].kind is TokenKind.COMMAND else None

    @property
    def is_bare_command(self) -> bool:
        return [token.kind for token in self.tokens] == [TokenKind.COMMAND]

    @property
    def has_remark(self) -> bool:
        return any(token.kind is TokenKind.REMARK for token in self.tokens)

    @property
    def is_extensible(self) -> bool:
        """A stored line can be taken back, and PRINT or LIST does no harm when it is done again."""
        if self.number is not None:
            return True
        words = [token.text for token in self.tokens]
        return words[:1] in (["PRINT"], ["LIST"]) and ":" not in words


Instruction = Steering | BasicLine


def parse_instruction(text: str, typed: bool = False) -> Instruction:
    return parse_structure(text) or parse_steering(text, typed) or BasicLine(text.strip())


def line_number(text: str) -> int | None:
    found = _LINE_NUMBER.match(text)
    return int(found[1]) if found else None


def without_number(text: str) -> str:
    found = _LINE_NUMBER.match(text)
    return text[found.end() :] if found else text
