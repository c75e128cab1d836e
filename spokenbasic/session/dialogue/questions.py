"""Questions that are asked before anything is lost, and offers that "yes" takes. One is open at a time."""

from collections.abc import Callable
from dataclasses import dataclass

from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import events
from spokenbasic.session.dialogue.phrasebook import Phrasebook

Action = Callable[[], None]
NOT_DONE = "Not done."


@dataclass(frozen=True)
class Question:
    text: str
    if_yes: Action
    if_no: Action | None = None
    if_unanswered: Action | None = None
    doubted: str | None = None
    """The command that may have been misheard. Saying it again is a yes."""
    heard: events.Heard | None = None


class Questions:
    def __init__(self, emit: events.Emit, phrases: Phrasebook) -> None:
        self._emit = emit
        self._answers = phrases.words["YES"], phrases.words["NO"]
        self.current: Question | None = None
        self.offered: Action | None = None
        """Unlike a question, an offer waits for no answer: the next utterance is most likely a line."""

    def ask(self, question: Question) -> None:
        if self.current not in (None, question):
            self._emit(events.QuestionClosed("lapsed"))
        self.current, self.offered = question, None
        self._emit(events.Question(question.text, *self._answers, question.doubted, question.heard))

    def offer(self, action: Action, reason: str, described: str) -> None:
        self.offered = action
        self._emit(events.Offer(self._answers[0], action=described, reason=reason))

    def confirm(self, what: str, action: Action, doubtful: bool, command: str | None = None) -> None:
        """Act at once, unless the command may have been misheard."""
        if doubtful:
            self.ask(Question(f"{what}?", action, doubted=command))
        else:
            action()

    def answer(self, yes: bool) -> None:
        question = self.current or (Question("", self.offered) if self.offered else None)
        if self.current:
            self._emit(events.QuestionClosed("yes" if yes else "no"))
        self.current = self.offered = None
        if question is None:
            raise SpokenBasicError("There is no question to answer.")
        (question.if_yes if yes else question.if_no or self._not_done)()

    def drop(self, silently: bool = False, is_agreed: bool = False) -> None:
        """Close the open question, if there is one: the user has gone on to something else, or left.

        `is_agreed` if that something is the very command that was asked about.
        """
        question, self.current, self.offered = self.current, None, None
        if question:
            self._emit(events.QuestionClosed("yes" if is_agreed else "lapsed"))
        if question and question.if_unanswered:
            question.if_unanswered()
        elif question and not silently:
            self._not_done()

    def _not_done(self) -> None:
        self._emit(events.Note(NOT_DONE))
