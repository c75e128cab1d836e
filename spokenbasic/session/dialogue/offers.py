"""What "yes" would take: the likeliest intent of what was rejected, or a line's other meaning."""

from functools import partial

from spokenbasic.language.records import Alternative
from spokenbasic.session.dialogue.actions import Actions
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.slips import slip_in
from spokenbasic.session.events import Note, Offer


class Offers:
    def __init__(self, actions: Actions) -> None:
        self._actions = actions
        self._workspace, self._questions = actions.workspace, actions.questions

    def hold(self, suggestion: Alternative | None, utterance: int) -> None:
        """In place of any earlier one."""
        self._questions.offered = partial(self._take, suggestion, utterance) if suggestion else None

    def point_out_a_slip(self, words: str, utterance: int) -> None:
        if not self._actions.dictation.has_stored(utterance):
            return
        line = self._workspace.current_line() or ""
        if slip := slip_in(line, words, self._workspace.variable_names(apart_from=line)):
            self._actions.emit(Note(slip.reason))
            if not self._questions.offered and not self._questions.current:
                self.hold(Alternative(slip.meant, "", 0.0), utterance)
                self._actions.emit(Offer(self._actions.phrases.words["YES"], slip.meant))

    def _take(self, suggestion: Alternative, utterance: int) -> None:
        was_said = bool(suggestion.words)
        self._actions.enter(Entry.chosen(suggestion, utterance if was_said else None))
        if was_said:
            self._actions.corrections.meant(utterance, "suggestion", suggestion.text)
