"""Gives an utterance that could not be carried out the command, or the line, that it probably asked for."""

from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.editor.workspace import Workspace
from spokenbasic.language.instructions import line_number
from spokenbasic.language.records import Alternative, Recognition
from spokenbasic.session.dialogue.editing.mending import fault_in
from spokenbasic.session.dialogue.guessing.commands import Surroundings, command_meant
from spokenbasic.session.dialogue.guessing.results import guesses
from spokenbasic.session.dialogue.guessing.values import Understand, Values

_MOST_CHECKED = 30


def with_a_guess(
    recognition: Recognition, workspace: Workspace, files: Sequence[str], understand: Understand
) -> Recognition:
    """The guess is the suggestion, so a session keeps it. It has no words, since nobody said it so."""
    nearest, words = recognition.suggestion, recognition.heard or recognition.words
    if not words or (nearest and line_number(nearest.text) is not None):
        return recognition
    names = workspace.variable_names()
    values = Values(understand, names)
    around = Surroundings(
        lambda number: workspace.line(number) is not None, names, files, workspace.current_number
    )
    command = command_meant(words, around, values.line_number)
    # A command that names nothing may be only a word of an edit: "make it say goodbye".
    names_something = command is not None and " " in command and not command.startswith("PAGE")
    guess = command if names_something else _line_meant(words, workspace, values) or command
    return replace(recognition, suggestion=Alternative(guess, "", 0.0)) if guess else recognition


def _line_meant(words: str, workspace: Workspace, values: Values) -> str | None:
    lines = guesses(words, values, lambda number: workspace.line(number or workspace.current_number))
    return next((line for line in lines[:_MOST_CHECKED] if fault_in(line, None) is None), None)
