"""What a session keeps of the disk, and what a replay gets from that."""

import random

import pytest

from spokenbasic.basic import BasicError
from spokenbasic.basic.files import DataFiles, WorkingFolder
from spokenbasic.sessions import SessionError, read_session
from spokenbasic.sessions.disk import RecordedDisk, RecordingDisk
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder

NAMES = [f"{letter}.txt" for letter in "abcdefghijklmnopqrstABC"]


def use(disk, seed, meddle=lambda name: None):
    """All that a program sees of many random operations."""
    chance, files, seen = random.Random(seed), DataFiles(disk), []
    for step in range(300):
        name, operation = chance.choice(NAMES), chance.choice("IIIOAABKNFRX")
        try:
            match operation:
                case "K":
                    files.kill_files(name)
                case "N":
                    files.rename_file(name, chance.choice(NAMES))
                case "F":
                    seen.append(files.file_listing(None))
                case "R":
                    seen.append(files.restore())
                case "X":
                    meddle(name)
                case mode:
                    files.open_file(name, mode, 1.0, None)
                    if mode == "I":
                        seen.append(files.file_reader(1.0).text)
                    else:
                        files.file_printer(1.0).text(f"{step}\n")
        except BasicError as error:
            seen.append((error.cause, error.code))
        files.close_files()
    return seen


@pytest.fixture
def recorder(tmp_path):
    (tmp_path / "work").mkdir()
    recorder = FolderRecorder(tmp_path / "session", Header(0))
    yield recorder
    recorder.close()


@pytest.mark.parametrize("seed", range(3))
def test_a_replay_sees_what_the_program_saw_though_others_changed_the_files(recorder, tmp_path, seed):
    disk = RecordingDisk(WorkingFolder(tmp_path / "work"), recorder)
    seen = use(disk, seed, lambda name: (tmp_path / "work" / name.lower()).write_bytes(b"by another"))
    assert "by another" in seen
    assert use(RecordedDisk(read_session(tmp_path / "session").events), seed) == seen


def test_a_file_that_is_read_again_and_again_is_logged_once(recorder, tmp_path):
    (tmp_path / "work" / "log.txt").write_text("first\n")
    files = DataFiles(RecordingDisk(WorkingFolder(tmp_path / "work"), recorder))
    for _ in range(20):
        files.open_file("log.txt", "APPEND", 1.0, None)
        files.file_printer(1.0).new_line()
        files.close_files()
    assert len(read_session(tmp_path / "session").events) == 1


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ('"action": "read", "data": "a"', "not base64"),
        ('"action": "find"', "one name"),
        ('"action": "x"', "'x'"),
    ],
)
def test_a_faulty_answer_is_refused_with_its_line(recorder, tmp_path, fields, cause):
    with open(tmp_path / "session" / "session.jsonl", "a") as log:
        log.write(f'{{"event": "disk", "name": "a", "count": 1, {fields}}}\n')
    with pytest.raises(SessionError, match=f":2: .*{cause}"):
        read_session(tmp_path / "session")
