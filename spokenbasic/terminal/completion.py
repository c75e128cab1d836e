"""Tab completion: keywords, the program's names, file names, and a stored line by its number."""

import re
from collections.abc import Callable, Iterable, Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from spokenbasic.basic import COMMANDS, FUNCTIONS, KEYWORDS, TokenKind, tokenize
from spokenbasic.editor.listed import listed
from spokenbasic.intents.steering import Load, Save
from spokenbasic.intents.typed_forms import STEERING_WORDS, parse_steering
from spokenbasic.session import Session

_WORD = re.compile(r"[A-Za-z][A-Za-z0-9$]*$")
_NUMBER_ALONE = re.compile(r"\s*([0-9]{1,9}) ?")


class BasicCompleter(Completer):
    def __init__(self, session: Session, file_names: Callable[[], list[str]]) -> None:
        self._session = session
        self._file_names = file_names

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        text = document.text_before_cursor
        if number := _NUMBER_ALONE.fullmatch(text):
            if line := self._session.program.get(int(number[1])):
                yield Completion(listed(line), -len(text))
        elif (name := _file_name_so_far(text)) is not None:
            yield from _starting_with(name, self._file_names())
        elif (word := _WORD.search(text)) and text.count('"') % 2 == 0:
            commands = () if text[: word.start()].strip() else (*COMMANDS, *STEERING_WORDS)
            yield from _starting_with(word[0], sorted({*commands, *KEYWORDS, *FUNCTIONS, *self._names()}))

    def _names(self) -> set[str]:
        tokens = (token for line in self._session.entered for token in tokenize(line))
        return {token.text for token in tokens if token.kind in (TokenKind.NAME, TokenKind.USER_FUNCTION)}


def _file_name_so_far(text: str) -> str | None:
    """What has been typed of a file's name, if the text ends within one."""
    match parse_steering(text, typed=True):
        case Save(None) | Load(None) if text != text.rstrip():
            return ""
        case Save(str(name)) | Load(str(name)) if text.endswith(name):
            return name
    return None


def _starting_with(start: str, words: Iterable[str]) -> Iterator[Completion]:
    return (Completion(word, -len(start)) for word in words if word.upper().startswith(start.upper()))
