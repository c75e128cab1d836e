"""Programs in the old encodings, and from standard input."""

import subprocess
import sys

import pexpect
import pytest

from tests.cli.commands import COMMAND, spokenbasic

UNCLEAR = b'10 PRINT "Gr\xf6\xdfe"\r\n'  # Größe in Windows-1252, Gr÷▀e in code page 437


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path / "state"))
    (tmp_path / "old.bas").write_bytes(UNCLEAR)
    return tmp_path


@pytest.mark.parametrize(("string", "encoding"), [("╔══╗ café", "cp437"), ("合計", "cp932")])
def test_an_old_encoding_is_found_and_named(string, encoding, folder):
    (folder / "old.bas").write_bytes(f'10 PRINT "{string}"\r\n\x1a'.encode(encoding))
    done = spokenbasic("run", "old.bas")
    assert done.stdout == f"{string}\n" and f"was read as {encoding};" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "typed"),
    [(["run", "old.bas"], ""), (["old.bas", "--no-mic"], "RUN\n"), (["--no-mic"], "LOAD old\nRUN\n")],
)
def test_what_was_assumed_is_said_and_the_option_settles_it(arguments, typed):
    guessed = spokenbasic(*arguments, typed=typed)
    assert guessed.stdout == "Größe\n"
    assert guessed.stderr.count("old.bas: it is not in Unicode, and was read as cp125") == 1
    told = spokenbasic(*arguments, "--encoding", "cp437", typed=typed)
    assert told.stdout == "Gr÷▀e\n" and "Unicode" not in told.stderr


def test_a_program_that_was_saved_again_loads_with_the_same_option(folder):
    done = spokenbasic("old.bas", "--no-mic", "--encoding", "cp437", typed="20 END\nSAVE\nLOAD old\nRUN\n")
    assert done.stdout == "Gr÷▀e\n"
    assert (folder / "old.bas").read_bytes() == UNCLEAR + b"20 END\r\n"


def test_an_unknown_encoding_is_wrong_usage():
    assert "not an encoding" in spokenbasic("run", "old.bas", "--encoding", "dos9", status=2).stderr


def test_a_dash_runs_standard_input():
    done = subprocess.run([*COMMAND, "run", "-", "--encoding", "cp437"], input=UNCLEAR, capture_output=True)
    assert done.stdout.decode() == "Gr÷▀e\n"
    assert "standard input" in spokenbasic("run", "-", typed="10 INPUT X\n", status=1).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_piped_program_takes_its_replies_from_the_terminal():
    script = "printf '10 INPUT X\\n20 PRINT X*6\\n' | \"$@\" run -"
    with pexpect.spawn("sh", ["-c", script, "sh", *COMMAND], timeout=120) as terminal:
        terminal.expect_exact("? ")
        terminal.sendline("7")
        terminal.expect_exact(" 42")
