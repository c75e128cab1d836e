"""How counts, lists and rejections are put to the user."""

from collections.abc import Sequence
from unicodedata import combining, east_asian_width

from spokenbasic.language.records import Recognition
from spokenbasic.session.dialogue.phrasebook import Phrasebook

_EXPECTED_SHOWN = 10
_NUMBERS_SHOWN = 6

CUT = "Not taken: some of its sound was lost. Say it again from the start."


def count_lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"


def name_lines(numbers: Sequence[int]) -> str:
    """Such as "line 10" or "lines 10, 20 and 40"."""
    named = [str(number) for number in numbers]
    if len(named) > _NUMBERS_SHOWN:
        named[_NUMBERS_SHOWN - 1 :] = [f"{len(named) - _NUMBERS_SHOWN + 1} more"]
    return f"line {named[0]}" if len(named) == 1 else f"lines {', '.join(named[:-1])} and {named[-1]}"


def columns_of(text: str) -> int:
    """Kana take two columns each."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(char) else 1 + (east_asian_width(char) in "WF") for char in text)


def offer_text(line: str, phrases: Phrasebook) -> str:
    return f"Say {phrases.quote('YES')} for: {line}"


def rejection_text(recognition: Recognition, phrases: Phrasebook, unsupported: str | None = None) -> str:
    """The reason, the words as heard, and the nearest line or else what could have come next."""
    if unsupported:
        return f'Not taken: {unsupported}. Heard "{recognition.heard}".'
    parts = [f"Not taken: {recognition.reason or 'it is too long'}."]
    if recognition.heard and (recognition.suggestion or recognition.heard != recognition.understood):
        parts.append(f'Heard "{recognition.heard}".')
    if nearest := recognition.suggestion:
        way = f' (said "{nearest.words}")' if nearest.words and nearest.words != recognition.heard else ""
        return f"{' '.join(parts)}\n{offer_text(nearest.text, phrases)}{way}"
    if recognition.understood:
        parts.append(f'Understood "{recognition.understood}".')
    # Every word that can begin a line is too many to be a hint.
    if recognition.expected and (recognition.understood or len(recognition.expected) <= _EXPECTED_SHOWN):
        more = ", ..." if len(recognition.expected) > _EXPECTED_SHOWN else "."
        parts.append(f"Next could be: {', '.join(recognition.expected[:_EXPECTED_SHOWN])}{more}")
    return " ".join(parts)
