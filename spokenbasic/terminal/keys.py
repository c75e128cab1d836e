"""The line being typed: its history, its completion and the keys that act on the session."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import Completer
from prompt_toolkit.filters import Condition, has_focus
from prompt_toolkit.history import FileHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.editor.storage.state import touch_private_file
from spokenbasic.terminal.live import Post, Signal

_KEY_NAMES = {"c-m": "enter", "c-j": "enter", "c-h": "backspace", "c-i": "tab"} | {
    name: name for name in NAMED_KEYS if name not in ("enter", "backspace", "tab", "space")
}


class _History(FileHistory):
    """History is a convenience, so a disk that is full or read-only must not stop the typing."""

    def load_history_strings(self) -> list[str]:
        with suppress(OSError):
            return list(super().load_history_strings())
        return []

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            touch_private_file(Path(str(self.filename)))
            super().store_string(string)


def line_buffer(completer: Completer, history: Path) -> Buffer:
    return Buffer(completer=completer, history=_History(history), enable_history_search=True, multiline=False)


def key_bindings(buffer: Buffer, post: Post, program_takes_keys: Callable[[], bool]) -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter", filter=has_focus(buffer))
    def _(event: KeyPressEvent) -> None:
        # Not into the history: only the session knows whether this is a reply, which may be a password.
        post(buffer.text)
        buffer.reset()

    @keys.add("c-c", filter=has_focus(buffer))
    def _(event: KeyPressEvent) -> None:
        buffer.reset()
        post(Signal.INTERRUPT)

    @keys.add("c-d", filter=Condition(lambda: not buffer.text))
    def _(event: KeyPressEvent) -> None:
        post(Signal.LEAVE)

    @keys.add("c-z")
    def _(event: KeyPressEvent) -> None:
        event.app.suspend_to_background()

    @keys.add("<bracketed-paste>")
    def _(event: KeyPressEvent) -> None:
        *lines, rest = event.data.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for line in lines:
            post(buffer.text + line)
            buffer.reset()
        buffer.insert_text(rest)

    _pass_keys_to_program(keys, post, Condition(program_takes_keys))
    return keys


def _pass_keys_to_program(keys: KeyBindings, post: Post, when: Condition) -> None:
    """All but Ctrl-C, Ctrl-D and Ctrl-Z, which stay the REPL's."""

    def press(event: KeyPressEvent) -> None:
        key = event.key_sequence[0].key
        name = _KEY_NAMES.get(getattr(key, "value", ""))
        if name or len(event.data) == 1:
            pressed = NAMED_KEYS[name] if name else event.data
            post(lambda session: session.press(pressed))

    keys.add("<any>", filter=when)(press)
    for key in _KEY_NAMES:
        keys.add(key, filter=when, eager=True)(press)
