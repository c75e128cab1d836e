"""A short run of `benchmarks.repl_kills`, in a process of its own since it forks."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.session.rig import PATIENCE

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


def counts_after(kills, sabotage=""):
    code = f"from benchmarks.repl_kills import main\n{sabotage}\nmain(['--kills', '{kills}', '--seed', '1'])"
    root = Path(__file__).parents[3]
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=root, capture_output=True, text=True, timeout=PATIENCE
    )
    assert done.stderr == ""
    rows = [row.strip("|").split("|") for row in done.stdout.splitlines()[2:]]
    return done.returncode, {name.strip(): int(count) for name, count in rows}


def test_a_kill_at_any_point_of_editing_and_saving_loses_no_line_and_tears_no_file():
    status, counts = counts_after(80)
    assert status == 0, counts
    assert counts["kills in mid-write"] > 10 and counts["kills between system calls"] > 40


@pytest.mark.parametrize(
    ("sabotage", "fault"),
    [
        ("journal.Journal._append = lambda *_: None", "a line that was shown is lost"),
        ("folder.write_atomically = lambda path, data, _: path.write_bytes(data)", "a file is half written"),
    ],
)
def test_the_kills_find_a_fault_that_is_put_there(sabotage, fault):
    status, counts = counts_after(40, f"from spokenbasic.editor.storage import folder, journal\n{sabotage}")
    assert status == 1 and counts[fault] > 0
