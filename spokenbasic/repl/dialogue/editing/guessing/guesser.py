"""Gives an utterance that could not be carried out the line that it probably asked for."""

from collections.abc import Callable
from dataclasses import replace

from spokenbasic.recognizer.records import Alternative, Context, Recognition
from spokenbasic.repl.dialogue.editing.guessing.results import guesses
from spokenbasic.repl.dialogue.editing.guessing.values import Understand, Values
from spokenbasic.repl.dialogue.editing.mending import fault_in
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.instructions import line_number

_MOST_CHECKED = 30


def with_a_guess(
    recognition: Recognition, workspace: Workspace, understanding: Callable[[Context], Understand]
) -> Recognition:
    """The guess is the suggestion, so a session keeps it. It has no words, since nobody said that line."""
    nearest, words = recognition.suggestion, recognition.heard or recognition.words
    if not words or (nearest and line_number(nearest.text) is not None):
        return recognition
    revision = workspace.revision
    context = Context(revision.entered, revision.names, current_line=revision.current)
    values = Values(understanding(context), workspace.variable_names)
    found = guesses(words, values, lambda number: workspace.line(number or workspace.current_number))
    for result in found[:_MOST_CHECKED]:
        if fault_in(result, None) is None:
            return replace(recognition, suggestion=Alternative(result, "", 0.0))
    return recognition
