import os

import pytest

from tests.session.rig import VirtualMicrophone, missing_tools


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """An empty working folder, and journals that no other test sees."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path / "state"))
    return tmp_path / "work"


@pytest.fixture
def microphone(folder):
    """The large model counts as offered, or the status bar would speak of that."""
    (folder.parent / "state").mkdir(exist_ok=True)
    (folder.parent / "state" / "large-model-offered").touch()
    if missing := missing_tools():
        reason = f"a virtual microphone needs the Debian packages {', '.join(missing)}"
        if os.environ.get("SPOKENBASIC_REQUIRE_MICROPHONE") == "1":
            pytest.fail(reason)
        pytest.skip(reason)
    with VirtualMicrophone() as virtual:
        yield virtual
