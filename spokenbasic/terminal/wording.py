"""The words in which a terminal tells of each event."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from textwrap import fill

from spokenbasic.basic import BasicError, BasicWarning
from spokenbasic.editor.differences import described
from spokenbasic.intents.instructions import line_number
from spokenbasic.language import records
from spokenbasic.session import events

_EXPECTED_SHOWN = 10
_PROSE_COLUMNS = 76
_REASONS = {each.name.lower(): each.value for each in records.Rejection} | {"too_long": "it is too long"}


class Look(Enum):
    """The values name the styles."""

    HEARD = "heard"
    DOUBTED = "doubted"
    TYPED = "typed"
    EDITED = "edited"
    LISTED = "listed"
    CHOICE = "choice"
    HELP = "help"
    NOTE = "note"
    DETAIL = "detail"
    """In words, what the pane or the status bar shows by itself."""
    KEY = "key"
    QUESTION = "question"
    REJECTION = "rejection"
    PROBLEM = "problem"


@dataclass(frozen=True)
class Paragraph:
    look: Look
    text: str
    label: str = ""
    """The number of a choice."""
    continues: bool = False


_AS_THEY_ARE = {
    events.Typed: Look.TYPED,
    events.Note: Look.NOTE,
    events.Help: Look.HELP,
    events.Lesson: Look.QUESTION,
}


def paragraphs_of(event: events.Event) -> Iterator[Paragraph]:
    """None for an event that is drawn, or that belongs to the program's own output."""
    match event:
        case events.Typed() | events.Note() | events.Help() | events.Lesson():
            yield Paragraph(_AS_THEY_ARE[type(event)], event.text)
        case events.Heard():
            look = Look.DOUBTED if event.doubted else Look.HEARD
            yield from (Paragraph(look, line, continues=event.continues) for line in event.text.split("\n"))
        case events.KeyHeard(heard):
            yield Paragraph(Look.KEY, heard.text)
        case events.Edited(text, was):
            yield Paragraph(Look.EDITED, text)
            if was is not None and was != text:
                yield Paragraph(Look.DETAIL, f"In line {line_number(text)}, {described(was, text)}.")
        case events.Unsure(text, spans):
            unsure = " and ".join(text[start:end] for start, end in spans)
            yield Paragraph(Look.DETAIL, f"Unsure of {'the whole line' if unsure == text else unsure}")
        case events.Listed(lines):
            yield from (Paragraph(Look.LISTED, line) for line in lines)
        case events.Choices(texts, has_more):
            yield from (Paragraph(Look.CHOICE, text, str(place)) for place, text in enumerate(texts, start=1))
            if has_more:
                yield Paragraph(Look.NOTE, "There are more. Give a longer piece to pick one out.")
        case events.Question():
            yield Paragraph(Look.QUESTION, f"{event.text} ({event.yes} or {event.no})")
        case events.Offer():
            yield Paragraph(Look.NOTE, _offer_text(event))
        case events.Rejection():
            yield Paragraph(Look.REJECTION, _rejection_text(event))
        case events.Error():
            yield Paragraph(Look.PROBLEM, _error_text(event))
        case events.FailedLine(number, hint):
            yield Paragraph(Look.DETAIL, f"Line {number} is current: {hint}.")
        case events.Paused(reason, _, text, changed):
            yield from _values(changed)
            yield from _values(event.other_watches, Look.DETAIL)
            yield Paragraph(Look.NOTE, f"{'Breakpoint. ' * (reason == 'breakpoint')}Next is {text}")
        case events.Values(variables, more):
            yield from _values(variables)
            yield from [Paragraph(Look.NOTE, f"And {more:,} more.")] * bool(more)
        case events.Diagnosis():
            yield Paragraph(Look.HELP, "\n".join(_diagnosis_rows(event)))
        case events.Explanation():
            yield Paragraph(Look.HELP, "\n".join(_explanation_rows(event)))


def variable_text(variable: events.Variable) -> str:
    if not variable.value:
        return f"{variable.name} has no value here"
    return f"{variable.name} = {variable.value}" + ("" if variable.was is None else f" (was {variable.was})")


def _values(variables: Sequence[events.Variable], look: Look = Look.HELP) -> Iterator[Paragraph]:
    if variables:
        yield Paragraph(look, "\n".join(map(variable_text, variables)))


def _diagnosis_rows(diagnosis: events.Diagnosis) -> Iterator[str]:
    place = "" if diagnosis.line is None else f"Line {diagnosis.line} failed. "
    yield fill(place + diagnosis.text, _PROSE_COLUMNS)
    yield from [f"  {diagnosis.source.strip()}"] * bool(diagnosis.source)
    yield from (f"  {variable_text(each)}" for each in diagnosis.variables)
    yield from (f"{call.described}." for call in diagnosis.calls)
    yield from [fill(diagnosis.advice, _PROSE_COLUMNS)] * bool(diagnosis.advice)


def _explanation_rows(explanation: events.Explanation) -> Iterator[str]:
    """The words for each line go beside it, or under it if there is no room."""
    yield fill(explanation.text, _PROSE_COLUMNS)
    width = max((len(each.text) for each in explanation.example), default=0)
    is_narrow = all(
        width + len(each.words) + len("     say: ") <= _PROSE_COLUMNS for each in explanation.example
    )
    for each in explanation.example:
        gap = " " * (width - len(each.text) + 3) if is_narrow else "\n      "
        yield f"  {each.text}{f'{gap}say: {each.words}' if each.words else ''}"


def reply_text(reply: events.Reply) -> str:
    return reply.text + "\n" * reply.ends_line + "?? " * reply.wants_more


def _offer_text(offer: events.Offer) -> str:
    if offer.text:
        return f'Say "{offer.yes}" for: {offer.text}'
    return f'{offer.reason} Say "{offer.yes}" to {offer.action}.'


def _rejection_text(rejection: events.Rejection) -> str:
    """The reason, the words as heard, and the nearest line or else what could have come next."""
    heard, understood, expected = rejection.heard, rejection.understood, rejection.expected
    if rejection.reason == "sound_lost":
        return "Not taken: some of its sound was lost. Say it again from the start."
    if rejection.reason == "unsupported":
        return f'Not taken: {rejection.unsupported}. Heard "{heard}".'
    parts = [f"Not taken: {_REASONS[rejection.reason]}."]
    if heard and (rejection.offer or heard != understood):
        parts.append(f'Heard "{heard}".')
    if offer := rejection.offer:
        way = f' (said "{offer.words}")' if offer.words and offer.words != heard else ""
        return f"{' '.join(parts)}\n{_offer_text(offer)}{way}"
    if understood:
        parts.append(f'Understood "{understood}".')
    # Every word that can begin a line is too many to be a hint.
    if expected and (understood or len(expected) <= _EXPECTED_SHOWN):
        more = ", ..." if len(expected) > _EXPECTED_SHOWN else "."
        parts.append(f"Next could be: {', '.join(expected[:_EXPECTED_SHOWN])}{more}")
    return " ".join(parts)


def _error_text(error: events.Error) -> str:
    if error.is_warning:
        return f"Warning: {BasicWarning(error.text, error.line)}"
    is_placed = error.source or error.line is not None
    text = str(BasicError(error.text, error.column).at(error.line, error.source)) if is_placed else error.text
    return f"{text}\n{error.advice}" if error.advice else text
