"""How counts, rejections and help are put to the user."""

import textwrap
from collections import Counter
from collections.abc import Callable, Sequence, Set

from spokenbasic.recognizer.records import Recognition

_WIDTH = 76
_EXPECTED_SHOWN = 10
_FEW = 4
_FAMILY = 7
_LONGEST_PHRASE = 4

Expected = Callable[[str], Sequence[str]]
"""The words that can follow some words."""

CUT = "Not taken: some of its sound was lost. Say it again from the start."
TYPED_COMMANDS = """\
Type or say a line of BASIC. With a number it is stored; without, it runs.
  RUN  LIST [10-50]  CONT  DELETE 10[-50]  RENUMBER  NEW  BYE
  SAVE ["NAME"]  LOAD "NAME"  UNDO  REDO  CHOOSE 2  CHANGE 3 TO 5 [IN 20]
  AUTO [OFF]  SLEEP  WAKE  BREAK (or Ctrl-C)  HELP"""


def count_lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"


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


def help_text(expected: Expected) -> str:
    phrases = _beginnings(expected)
    if not phrases:
        return TYPED_COMMANDS
    # No-break spaces keep each phrase on one line. Kana take two columns each.
    text = ", ".join(phrase.replace(" ", "\u00a0") for phrase in phrases)
    width = _WIDTH if all(phrase.isascii() for phrase in phrases) else _WIDTH // 2
    listed = textwrap.fill(text, width, initial_indent="  ", subsequent_indent="  ").replace("\u00a0", " ")
    return f"{TYPED_COMMANDS}\nWhat you say can begin with:\n{listed}"


def set_phrases(expected: Expected, start: str = "", ignored: Set[str] = frozenset()) -> list[str]:
    """`start`, carried on through the grammar for as long as there are only a few ways to go."""
    following = expected(start)
    ways = [word for word in following if word not in ignored or len(following) == 1]
    if not ways or len(following) > _FEW or len(start.split()) >= _LONGEST_PHRASE:
        return [start]
    longer = [phrase for word in ways for phrase in set_phrases(expected, f"{start} {word}".strip(), ignored)]
    if len(longer) > _FEW:
        return [start]
    return longer if len(ways) == len(following) else [start, *longer]


def _beginnings(expected: Expected) -> list[str]:
    """First words and set phrases. Words that go on alike, as letters do, are given by their first few."""
    # Any word at all can be a name, which says nothing about that word.
    after_a_name = set(expected("<name>"))

    def after(words: str) -> list[str]:
        return [word for word in expected(words) if word not in after_a_name or " " in words]

    families: dict[frozenset[str], list[str]] = {}
    for word in expected(""):
        families.setdefault(frozenset(expected(word)), []).append(word)
    followers = Counter(word for following, words in families.items() for word in [*following] * len(words))
    commonplace = {word for word, count in followers.items() if count >= _FAMILY} - set(expected(""))
    phrases, samples = [], []
    for words in families.values():
        if len(words) >= _FAMILY and len(expected(words[0])) > _FEW:
            samples.append(f"{' '.join(words[:3])} ...")
        else:
            phrases += [phrase for word in words for phrase in set_phrases(after, word, commonplace)]
    return sorted(phrases) + samples
