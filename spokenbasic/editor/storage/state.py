"""The folder for journals, declined programs and the line history, which only its owner may read."""

import os
import stat
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

PRIVATE_FILE, PRIVATE_FOLDER = 0o600, 0o700
# $SPOKENBASIC_STATE may name a folder that holds other files too.
_OWN_FILES = ("history", "greeted", "declined*.bas", "journals/*")


def state_folder() -> Path:
    return Path(os.environ.get("SPOKENBASIC_STATE") or user_state_path("spokenbasic"))


def journal_folder() -> Path:
    return state_folder() / "journals"


def make_private_folder(folder: Path) -> None:
    """`Path.mkdir` gives its mode to the last folder only."""
    if not folder.parent.exists():
        make_private_folder(folder.parent)
    folder.mkdir(PRIVATE_FOLDER, exist_ok=True)


def touch_private_file(path: Path) -> None:
    make_private_folder(path.parent)
    path.touch(PRIVATE_FILE)


def make_state_private() -> None:
    """Close a state folder that was made open to others. A shared one, such as /tmp, has to stay open."""
    for folder in (state_folder(), journal_folder()):
        with suppress(OSError):
            if not folder.stat().st_mode & stat.S_ISVTX:
                folder.chmod(PRIVATE_FOLDER)
    for pattern in _OWN_FILES:
        with suppress(OSError):
            for path in state_folder().glob(pattern):
                if stat.S_ISREG(path.lstat().st_mode):
                    path.chmod(PRIVATE_FILE)
