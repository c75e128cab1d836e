import os

import pytest

from spokenbasic.atomic import write_atomically


def test_a_file_is_replaced_only_if_that_is_allowed(tmp_path):
    write_atomically(tmp_path / "a", b"old", overwrite=False)
    with pytest.raises(FileExistsError):
        write_atomically(tmp_path / "a", b"new", overwrite=False)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_the_draft_that_a_crash_left_is_cleared_away_but_not_one_in_use(tmp_path):
    names = [".a.1.spokenbasic-draft", ".a.2.spokenbasic-draft", ".other.tmp"]
    for name in names:
        (tmp_path / name).touch()
    for name in names[::2]:
        os.utime(tmp_path / name, (0, 0))
    write_atomically(tmp_path / "b", b"")
    assert sorted(os.listdir(tmp_path)) == [*names[1:], "b"]
