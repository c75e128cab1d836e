"""A session with data files, and a kept file, as the code wrote them. Never rewrite them for a test."""

from pathlib import Path

from spokenbasic.basic.files import DataFiles, WorkingFolder
from spokenbasic.session.replay import rerun
from spokenbasic.sessions import read_session


def test_a_session_of_version_4_replays_with_its_data_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert rerun(read_session(Path(__file__).parent / "sessions" / "version-4")).output == " 452 \n 2 \n"
    assert not any(tmp_path.iterdir())


def test_a_file_that_was_kept_comes_back(tmp_path):
    kept = tmp_path / ".spokenbasic-kept" / "data" / "budget.txt" / "01798908207000000000.kept"
    kept.parent.mkdir(parents=True)
    kept.write_text("rent")
    assert DataFiles(WorkingFolder(tmp_path)).restore() == ("data/budget.txt",)
    assert (tmp_path / "data" / "budget.txt").read_text() == "rent"
