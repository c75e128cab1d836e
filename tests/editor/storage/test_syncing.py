import errno
import os
from threading import Event

import pytest

from spokenbasic.basic import Line, Program
from spokenbasic.editor.storage.journal import Journal
from spokenbasic.editor.storage.syncing import BackgroundSync


def test_lines_are_journalled_while_the_disk_is_busy_and_forced_to_it_afterwards(tmp_path, monkeypatch):
    journal, disk_is_free, sizes = Journal.create(tmp_path), Event(), []
    journal.write(Program((Line(10, "END"),)), None)

    def slow_sync(descriptor):
        assert disk_is_free.wait(30)
        sizes.append(os.fstat(descriptor).st_size)

    monkeypatch.setattr(os, "fsync", slow_sync)
    for number in range(20):
        journal.write(Program().with_line(Line(10, f"PRINT {number}")), None)
    assert "PRINT 19" in journal.path.read_text() and not sizes
    disk_is_free.set()
    journal.release()
    assert len(sizes) <= 2 and sizes[-1] == journal.path.stat().st_size


def test_a_failure_is_raised_by_a_later_request(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    (tmp_path / "file").touch()
    sync = BackgroundSync(tmp_path / "file")
    with pytest.raises(OSError, match="No space"):
        for _ in range(3000):
            sync.request()
            Event().wait(0.01)
