"""How rejections and help are put to the user."""

import textwrap
from collections.abc import Sequence

from spokenbasic.recognizer.records import Recognition

_WIDTH = 76
_EXPECTED_SHOWN = 10

TYPED_COMMANDS = """\
Type or say a line of BASIC. With a number it is stored; without, it runs.
  RUN  LIST [10-50]  CONT  DELETE 10[-50]  RENUMBER  NEW  BYE
  SAVE ["NAME"]  LOAD "NAME"  UNDO  REDO  CHOOSE 2  CHANGE 3 TO 5 [IN 20]
  AUTO [OFF]  SLEEP  WAKE  BREAK (or Ctrl-C)  HELP"""


def rejection_text(recognition: Recognition) -> str:
    """The reason, how far the words made sense, and what could have come next."""
    lines = [f"Not taken: {recognition.reason or 'it is too long'}."]
    if recognition.understood:
        lines.append(f'Understood "{recognition.understood}".')
    # Every word that can begin a line is too many to be a hint.
    if recognition.expected and (recognition.understood or len(recognition.expected) <= _EXPECTED_SHOWN):
        more = ", ..." if len(recognition.expected) > _EXPECTED_SHOWN else "."
        lines.append(f"Next could be: {', '.join(recognition.expected[:_EXPECTED_SHOWN])}{more}")
    return " ".join(lines)


def help_text(beginnings: Sequence[str]) -> str:
    if not beginnings:
        return TYPED_COMMANDS
    # No-break spaces keep each phrase on one line.
    phrases = ", ".join(phrase.replace(" ", "\u00a0") for phrase in beginnings)
    wide = not phrases.replace("\u00a0", "").isascii()
    listed = textwrap.fill(
        phrases, _WIDTH // 2 if wide else _WIDTH, initial_indent="  ", subsequent_indent="  "
    )
    return f"{TYPED_COMMANDS}\nWhat you say can begin with:\n" + listed.replace("\u00a0", " ")
