"""Tab completion: keywords, the program's names, file names, and a stored line by its number."""

import re
from collections.abc import Callable, Iterable, Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from spokenbasic.basic import COMMANDS, FUNCTIONS, KEYWORDS, TokenKind, tokenize
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.steering import STEERING

_WORD = re.compile(r"[A-Za-z][A-Za-z0-9$]*$")
_FILE_NAME = re.compile(r'\s*(?:LOAD|SAVE)(?:\s*"|\s+)([^"]*)', re.IGNORECASE)
_NUMBER_ALONE = re.compile(r"\s*([0-9]{1,9}) ?")


class BasicCompleter(Completer):
    def __init__(self, workspace: Workspace, file_names: Callable[[], list[str]]) -> None:
        self._workspace = workspace
        self._file_names = file_names

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        text = document.text_before_cursor
        if number := _NUMBER_ALONE.fullmatch(text):
            if line := self._workspace.line(int(number[1])):
                yield Completion(line, -len(text))
        elif name := _FILE_NAME.fullmatch(text):
            yield from _starting_with(name[1], self._file_names())
        elif (word := _WORD.search(text)) and text.count('"') % 2 == 0:
            commands = () if text[: word.start()].strip() else (*COMMANDS, *STEERING)
            yield from _starting_with(word[0], sorted({*commands, *KEYWORDS, *FUNCTIONS, *self._names()}))

    def _names(self) -> set[str]:
        tokens = (token for line in self._workspace.revision.entered for token in tokenize(line))
        return {token.text for token in tokens if token.kind in (TokenKind.NAME, TokenKind.USER_FUNCTION)}


def _starting_with(start: str, words: Iterable[str]) -> Iterator[Completion]:
    return (Completion(word, -len(start)) for word in words if word.upper().startswith(start.upper()))
