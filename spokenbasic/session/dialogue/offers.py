"""What "yes" would take: the nearest line, a guess at a request, or a line's other meaning."""

from functools import partial

from spokenbasic.language.instructions import Instruction
from spokenbasic.language.records import Alternative, Context, Recognition
from spokenbasic.language.steering import Edit
from spokenbasic.session.dialogue.actions import Actions
from spokenbasic.session.dialogue.entries import Entry, Heard
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.dialogue.messages import Kind, Message
from spokenbasic.session.dialogue.phrasing import offer_text
from spokenbasic.session.dialogue.slips import slip_in


class Offers:
    def __init__(self, actions: Actions, environment: Environment) -> None:
        self._actions, self._environment = actions, environment
        self._workspace, self._questions = actions.workspace, actions.questions

    def needs_a_guess(self, heard: Heard) -> bool:
        if self._environment.understanding is None:
            return False
        return heard.instruction is None or self._would_refuse(heard.instruction)

    def with_a_guess(self, recognition: Recognition, context: Context) -> Recognition:
        from spokenbasic.session.dialogue.guessing.guesser import with_a_guess

        understanding = self._environment.understanding
        assert understanding
        return with_a_guess(recognition, self._workspace, context.files, understanding(context))

    def hold(self, suggestion: Alternative | None, utterance: int) -> None:
        """In place of any earlier one."""
        self._questions.offered = partial(self._take, suggestion, utterance) if suggestion else None

    def make(self, guess: Alternative | None, utterance: int) -> None:
        """Unless the command has left an offer or a question of its own."""
        if guess and not self._questions.offered and not self._questions.current:
            self.hold(guess, utterance)
            self._note(offer_text(guess.text, self._actions.phrases))

    def point_out_a_slip(self, words: str, utterance: int) -> None:
        if not self._actions.dictation.has_stored(utterance):
            return
        line = self._workspace.current_line() or ""
        if slip := slip_in(line, words, self._workspace.variable_names(apart_from=line)):
            self._note(slip.reason)
            self.make(Alternative(slip.meant, "", 0.0), utterance)

    def _would_refuse(self, instruction: Instruction) -> bool:
        if isinstance(instruction, Edit):
            return self._workspace.line(instruction.line) is None
        return self._actions.mender.would_refuse(instruction)

    def _take(self, suggestion: Alternative, utterance: int) -> None:
        was_said = bool(suggestion.words)
        self._actions.enter(Entry.chosen(suggestion, utterance if was_said else None))
        if was_said:
            self._actions.corrections.meant(utterance, "suggestion", suggestion.text)

    def _note(self, text: str) -> None:
        self._actions.display.show(Message(Kind.NOTE, text))
