"""One dialogue with a session: set each turn's scene, say it, and judge what came of it."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.dialogues.scoring import Result
from benchmarks.dialogues.speaker import Speaker
from spokenbasic import Mode, Recognizer, Session, Setup
from spokenbasic.intents.instructions import without_number
from spokenbasic.session.events import Event, Heard, KeyHeard, Note, Question, Rejection, Reply
from spokenbasic.terminal.wording import paragraphs_of
from spokenbasic.training.ranker.lists import CHANGES, Lines, Turn
from spokenbasic.training.ranker.truth import is_as_meant, is_the_text

_REPLIES = {"number": "TRY INPUT Q9", "string": "TRY INPUT Q9$"}
_OPENING_SECONDS = 1
# An utterance that reaches this far to both sides of a turn's start holds the turn before as well.
_BEFORE_SECONDS, _AFTER_SECONDS = 0.6, 0.1


class Conversation:
    def __init__(self, recognizer: Recognizer, speaker: Speaker, folder: Path) -> None:
        self._recognizer, self._speaker, self._folder = recognizer, speaker, folder
        self._events: list[Event] = []
        self._begin()

    def results(self, turns: list[Turn]) -> Iterator[Result]:
        for turn in turns:
            if turn.meant.startswith("LOAD "):
                name = turn.meant.split('"')[1].lower()
                (self._folder / f"{name}.bas").write_text("10 END\n")
        for turn in turns:
            if self._session.finished:
                self._begin()
            self._return_to_lines()
            self._set_scene(turn)
            yield self._result_of(turn)

    def _begin(self) -> None:
        setup = Setup(folder=self._folder, has_microphone=True, reports_state=False)
        self._session = Session(self._events.append, setup, recognizer=self._recognizer)
        self._began_at = self._speaker.time
        self._speaker.wait(_OPENING_SECONDS, self._session)

    @property
    def _lines(self) -> Lines:
        return {line.number: f"{line.number} {line.text.strip()}" for line in self._session.program.lines}

    def _return_to_lines(self) -> None:
        session = self._session
        if session.is_running or session.is_asking:
            session.interrupt()
        if session.mode is Mode.ASLEEP:
            session.type("WAKE")
        if session.is_asking:
            session.interrupt()
        if session.state.next_number:
            session.type("AUTO OFF")

    def _set_scene(self, turn: Turn) -> None:
        session, lines = self._session, self._lines
        if turn.unnumbered:
            self._set_rows(turn)
        else:
            for number in lines.keys() - turn.before.keys():
                session.type(str(number))
            for number, line in turn.before.items():
                if lines.get(number) != line:
                    session.type(line)
        if turn.current_line and session.state.current_line != turn.current_line:
            session.type(f"EDIT {turn.current_line}")
        if turn.kind in _REPLIES:
            session.type(_REPLIES[turn.kind])
            while session.is_computing:
                session.advance()

    def _set_rows(self, turn: Turn) -> None:
        session = self._session
        if session.program.is_numbered:
            session.replace_text("")
            session.type("START")
        if self._lines != turn.before:
            session.replace_text("".join(f"{without_number(row)}\n" for row in turn.before.values()))

    def _result_of(self, turn: Turn) -> Result:
        session, before, start = self._session, self._lines, self._speaker.time - self._began_at
        self._events.clear()
        self._speaker.say(turn, session)
        events, has_changed = list(self._events), self._lines != before
        taken, is_done = _taken(events), self._is_done(turn, before)
        # A command's own question, such as that about unsaved work, shows no doubt of the hearing.
        questions = [each for each in events if isinstance(each, Question)]
        is_doubted = any(each.doubted is not None for each in questions[-1:])
        is_asked = session.is_asking and (is_doubted or turn.kind != "command")
        is_right = is_done and not (is_asked and turn.kind == "command")
        is_taken = bool(taken) and not is_asked
        is_wrong = not is_done and (has_changed or (turn.kind in ("command", *_REPLIES) and is_taken))
        is_sure = is_taken and not taken[-1][1].doubted and not any(map(_doubts_a_name, events))
        may_agree = not is_right and turn.kind != "remark" and (session.is_asking or session.state.has_offer)
        if may_agree:
            session.type("YES")
        return Result(
            turn,
            " ⏎ ".join(text for event in events for text in _texts(event)),
            is_right,
            is_right_after_yes=may_agree and self._is_done(turn, before),
            is_wrong=is_wrong,
            is_sure=is_sure and (is_wrong or (is_right and turn.kind != "remark")),
            is_swallowed=not is_right and any(_spans(event, start) for event in events),
            has_lost_work=is_wrong and has_changed,
        )

    def _is_done(self, turn: Turn, before: Lines) -> bool:
        if turn.kind in CHANGES:
            return is_as_meant(turn, self._lines)
        if turn.kind == "remark":
            return self._lines == before
        return any(is_the_text(turn, text) for text, _ in _taken(self._events)[-1:])


def _taken(events: list[Event]) -> list[tuple[str, Heard]]:
    """Each utterance that was acted on, with its last line as shown."""
    taken = []
    for event in events:
        if isinstance(event, Heard):
            taken.append((event.text.rpartition("\n")[2], event))
        elif isinstance(event, Reply) and event.heard:
            taken.append((event.text, event.heard))
    return taken


def _doubts_a_name(event: Event) -> bool:
    return isinstance(event, Note) and "no other line" in event.text


def _spans(event: Event, time: float) -> bool:
    said = event.heard if isinstance(event, Reply | Question | KeyHeard) else event
    if not isinstance(said, Heard | Rejection) or said.start is None or said.end is None:
        return False
    return said.start < time - _BEFORE_SECONDS and said.end > time + _AFTER_SECONDS


def _texts(event: Event) -> list[str]:
    if isinstance(event, Reply):
        return [event.text]
    return [paragraph.text.replace("\n", " ⏎ ") for paragraph in paragraphs_of(event)]
