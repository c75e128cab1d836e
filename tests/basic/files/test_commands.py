"""Data files through the real commands."""

import os
import signal
import subprocess
from pathlib import Path

import pytest

from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from tests.session.rig import COMMAND, PATIENCE
from tests.session.scripted import User, spokenbasic

ADDS = ['10 OPEN "budget.txt" FOR APPEND AS 1', '20 WRITE #1,"tea",2']
SUMS = ['30 CLOSE:OPEN "I",1,"BUDGET.TXT"', "40 WHILE NOT EOF(1):INPUT #1,A$,C:T=T+C:WEND:PRINT T"]
BUDGET = Path("budget.txt")


@pytest.fixture(autouse=True)
def budget(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    BUDGET.write_text('"rent",450\n')


def test_what_was_written_survives_an_error():
    Path("a.bas").write_text("\n".join([*ADDS, "30 PRINT SQR(-1)"]))
    assert spokenbasic("run", "a.bas").returncode == 1
    assert BUDGET.read_text() == '"rent",450\n"tea",2\n'


@pytest.mark.parametrize(
    ("stop", "rest"),
    [
        (signal.SIGINT, '30 PRINT "x"\n40 GOTO 40'),
        (signal.SIGKILL, '30 INPUT "x",A'),
        (signal.SIGKILL, '30 PRINT "x":A$=INPUT$(1)'),
    ],
)
def test_what_was_written_survives_ctrl_c_or_the_death_of_a_program_that_waits(stop, rest):
    Path("a.bas").write_text("\n".join([*ADDS, rest]))
    # Its output then comes only once it waits.
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "run", "a.bas"], **pipes, env=buffered) as process:
        assert process.stdout.read(1) == b"x"
        process.send_signal(stop)
        process.wait(PATIENCE)
    assert BUDGET.read_text() == '"rent",450\n"tea",2\n'


def test_the_command_recover_brings_back_an_emptied_file():
    assert "no program has emptied" in spokenbasic("recover").stderr
    Path("a.bas").write_text('OPEN "budget.txt" FOR OUTPUT AS #1\nINPUT #1, item$\n')
    assert "open for OUTPUT" in spokenbasic("run", "a.bas").stderr
    assert BUDGET.read_text() == ""
    assert spokenbasic("recover").stdout == "Brought back budget.txt\n"
    assert BUDGET.read_text() == '"rent",450\n'


def test_a_stopped_program_goes_on_with_its_files():
    user = User()
    user.type(*ADDS, "25 STOP", '26 WRITE #1,"jam",3', *SUMS, "RUN")
    assert BUDGET.read_text().endswith('"tea",2\n')
    assert "455" in user.type("CONT")


def test_a_replay_reads_what_was_recorded_and_touches_no_file():
    user = User(record=Path("session"))
    assert "452" in user.type(*ADDS, *SUMS, "RUN")
    user.type('KILL "budget.txt"', "RUN", "RECOVER")
    user.session.close(keep_journal=False)
    assert BUDGET.read_text() == '"rent",450\n"tea",2\n'
    BUDGET.write_text('"other",1\n')
    before = {path: path.stat().st_mtime_ns for path in Path().rglob("*")}
    session = read_session("session")
    assert rerun(session).output.split() == ["452", "2"] and output_difference(session) is None
    assert {path: path.stat().st_mtime_ns for path in Path().rglob("*")} == before
