"""The working folder's programs, and behind them the examples, so that "load guess" opens one."""

from dataclasses import replace
from pathlib import Path, PurePath

from spokenbasic.editor.storage.folder import SUFFIX, Folder
from spokenbasic.editor.storage.records import FileAccess
from spokenbasic.resources import EXAMPLES

_PLACE = "examples/"
_MOST_DESCRIBED = 200


class Shelf(Folder):
    """An example is only ever read. Saving it makes a program of that name in the folder."""

    _examples = Folder(EXAMPLES)
    has_examples = True

    def admit(self, path: Path) -> None:
        """Let the command line's program be saved where it is, as `open` does."""
        self._named[str(path)] = path.resolve()

    def load(self, name: str) -> FileAccess:
        loaded = super().load(name)
        wanted = name.strip().lower().removeprefix(_PLACE).removesuffix(SUFFIX) + SUFFIX
        if loaded.source is None and wanted in self._example_names():
            return replace(self._examples.load(wanted), name=wanted)
        return loaded

    def program_names(self) -> list[str]:
        return [*super().program_names(), *(_PLACE + name for name in self._example_names())]

    def described(self) -> dict[str, list[dict[str, str]]]:
        """Each with the line that loads it."""
        own = [name for name in super().program_names() if '"' not in name and name.isprintable()]
        return {
            "own": [_described(name) for name in own[:_MOST_DESCRIBED]],
            "examples": [_described(name) for name in self._example_names()],
        }

    def _example_names(self) -> list[str]:
        """A program in the folder hides the example of its name."""
        if not self.has_examples:
            return []
        taken = {name.lower() for name in super().program_names()}
        return [name for name in self._examples.program_names() if name not in taken]


def _described(name: str) -> dict[str, str]:
    return {"file": name, "name": PurePath(name).stem, "line": f'LOAD "{name}"'}
