"""The tone and the words for each of a turn's events."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spokenbasic.editor.differences import Span, differing_spans
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.session import events
from spokenbasic.session.events import Event, Tone
from spokenbasic.session.speaking.pronouncing import code_aloud, message_aloud, prose_aloud, value_aloud

_MOST_LINES = 100
_MOST_VALUES = 12
_RIVALS_READ = 2
_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-Z][a-z ])|\n")
_TABLE_ROW = re.compile(r"^  (\S.*?)   .*", re.MULTILINE)
_REJECTIONS = {
    "unfinished": "That was unfinished.",
    "no_match": "Not understood.",
    "too_long": "That was too long.",
    "sound_lost": "Some of the sound was lost. Say it again.",
}


class Remark(NamedTuple):
    text: str
    tone: Tone | None = None


class Turn:
    """The events of one call on a session. Only together do they tell whether a line was stored."""

    def __init__(self, happened: Sequence[Event], question: str, spells: bool) -> None:
        """`question` is the one that was open before. With `spells`, listed lines are spelled."""
        self._question, self._spells = question, spells
        lines = [each for each in happened if isinstance(each, events.LineStored | events.LineChanged)]
        self._doubts = {each.text.strip(): _in_stripped(each.text, each.doubted) for each in lines}
        self._has_changed = any(isinstance(each, events.LineRemoved) for each in happened) or bool(lines)
        self._has_edited = any(isinstance(each, events.Edited) for each in happened)
        self._asked_about = {each.doubted for each in happened if isinstance(each, events.Question)}

    def remarks_on(self, event: Event) -> Iterator[Remark]:
        match event:
            case events.Heard() | events.Typed():
                yield from self._of_an_entry(event.text, isinstance(event, events.Heard) and event.doubted)
            case events.Edited(text):
                yield Remark(code_aloud(text.strip(), self._doubts.get(text.strip(), ())), "stored")
            case events.Listed(lines):
                for line in lines[:_MOST_LINES]:
                    yield Remark(code_aloud(line, [(0, len(line))] * self._spells) or "blank line")
                if len(lines) > _MOST_LINES:
                    yield Remark(f"And {len(lines) - _MOST_LINES} more lines.")
            case events.Choices(texts):
                # After a doubtful line, the first is the one that has just been read.
                first = 2 if self._has_changed and not self._has_edited else 1
                for number, text in enumerate(texts[first - 1 : _RIVALS_READ + 1], first):
                    spans = differing_spans(text, [texts[0]]) if number > 1 else ()
                    yield Remark(f"Choose {number} for: {code_aloud(text, spans)}")
            case events.Question(text, yes, no, doubted):
                self._question = _question(text, doubted)
                yield Remark(f"{self._question} {yes} or {no}?", "asking")
            case events.QuestionClosed("lapsed"):
                yield Remark(f"This question got no answer, and has lapsed: {self._question}", "rejected")
            case events.Offer():
                yield Remark(_offer(event), "asking")
            case events.Rejection(reason) if reason != "no_speech":
                yield Remark(_REJECTIONS.get(reason) or prose_aloud(event.unsupported or ""), "rejected")
                yield from [Remark(_offer(event.offer))] if event.offer else ()
            case events.Reply(text, heard, _, wants_more) if heard:
                yield Remark(value_aloud(text), "doubtful" if heard.doubted else "stored")
                yield from [Remark("And the next value?", "asking")] * wants_more
            case events.Error(text, line, _, _, advice, is_warning):
                place = "Warning. " * is_warning + ("" if line is None else f"Line {line}: ")
                yield Remark(place + prose_aloud(text), "doubtful" if is_warning else "rejected")
                yield from _sentences(advice)
            case events.Note(text) | events.Lesson(text):
                yield from _sentences(text)
            case events.Help(text):
                yield from _sentences(
                    _TABLE_ROW.sub(r"\1", text).replace("Say the left, or type the right", "Say")
                )
            case _:
                yield from map(Remark, _of_the_debugger(event))

    @property
    def question(self) -> str:
        return self._question

    def _of_an_entry(self, text: str, is_doubted: bool) -> Iterator[Remark]:
        instruction = parse_instruction(text)
        if text in self._asked_about or self._has_edited:
            return
        if self._has_changed and isinstance(instruction, BasicLine) and not instruction.command_name:
            for line in map(str.strip, text.split("\n")):
                doubts = self._doubts.get(line, ())
                yield Remark(code_aloud(line, doubts), "doubtful" if is_doubted or doubts else "stored")
        elif is_doubted:
            yield Remark(f"Heard: {code_aloud(text)}", "doubtful")


def _in_stripped(text: str, spans: Iterable[Span]) -> tuple[Span, ...]:
    indent = len(text) - len(text.lstrip())
    return tuple((start - indent, end - indent) for start, end in spans)


def _question(text: str, doubted: str | None) -> str:
    if doubted and text.startswith(doubted):
        return code_aloud(doubted) + message_aloud(text.removeprefix(doubted))
    return prose_aloud(text)


def _offer(offer: events.Offer) -> str:
    if offer.text:
        return f"Say {offer.yes} for: {code_aloud(offer.text)}"
    return prose_aloud(f"{offer.reason} Say {offer.yes} to {offer.action}.")


def _sentences(text: str) -> Iterator[Remark]:
    """Each apart, since the gap between two is where the user is best heard."""
    return (Remark(said) for each in _SENTENCE_END.split(text) if (said := message_aloud(each)))


def _of_the_debugger(event: Event) -> Iterator[str]:
    match event:
        case events.Paused(reason, number, text, changed):
            yield from _values([*changed, *event.other_watches])
            yield f"{'At the breakpoint' if reason == 'breakpoint' else 'Next'}: {_placed(number, text)}"
        case events.Values(variables, more):
            yield from _values(variables, more)
        case events.Diagnosis(text, line, source, variables, calls, advice):
            yield from (each.text for each in _sentences(text))
            yield from [_placed(line, source)] if source else ()
            yield from _values(variables)
            yield from (prose_aloud(call.described) for call in calls[:_MOST_VALUES])
            yield from (each.text for each in _sentences(advice))
        case events.Explanation(_, text, example):
            yield from (each.text for each in _sentences(text))
            yield from ["For example, say:"] * bool(example)
            yield from (each.words or code_aloud(each.text) for each in example)


def _placed(number: int | None, text: str) -> str:
    is_plain = number is None or text.startswith(f"{number} ")
    return code_aloud(text) if is_plain else f"line {number}, {code_aloud(text)}"


def _values(variables: Sequence[events.Variable], more: int = 0) -> Iterator[str]:
    for each in variables[:_MOST_VALUES]:
        value = f"is {value_aloud(each.value)}" if each.value else "has no value here"
        yield f"{code_aloud(each.name)} {value}"
    if more := more + len(variables[_MOST_VALUES:]):
        yield f"And {more} more."
