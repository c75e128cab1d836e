"""`spokenbasic run`, as a process."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.basic.helpers import words

RUN = [sys.executable, "-m", "spokenbasic", "run"]
EXAMPLES = Path(__file__).parents[2] / "examples" / "programs"


def run(tmp_path, source, *options, replies=b"", env=None):
    (tmp_path / "a.bas").write_text(source)
    done = subprocess.run(
        [*RUN, "a.bas", *options], input=replies, capture_output=True, cwd=tmp_path, env=env
    )
    return done.returncode, done.stdout.decode().splitlines(), done.stderr.decode().splitlines()


def test_a_reply_that_is_not_text_is_asked_for_again(tmp_path):
    assert run(tmp_path, "10 INPUT A\n20 PRINT A*2;\n30 STOP", "--echo", replies=b"\xff\r\n4\r\n")[:2] == (
        0,
        ["? \N{REPLACEMENT CHARACTER}", "? 4", " 8 "],
    )


def test_an_error_names_the_file_and_exits_with_one(tmp_path):
    assert run(tmp_path, '10 PRINT "A";\n20 INPUT A') == (
        1,
        ["A? "],
        [
            "spokenbasic: a.bas: line 20: INPUT needs a reply, but the input has ended",
            "  20 INPUT A",
            "     ^",
        ],
    )


def test_a_missing_file_is_named(tmp_path):
    done = subprocess.run([*RUN, "none.bas"], capture_output=True, text=True, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (1, "spokenbasic: none.bas: no such file or directory\n")


@pytest.mark.skipif(sys.platform != "linux", reason="sets the cache folder as Linux does")
def test_a_damaged_or_unwritable_cache_does_no_harm(tmp_path):
    run(tmp_path, "10 END", env=os.environ | {"XDG_CACHE_HOME": str(tmp_path)})
    (tables,) = (tmp_path / "spokenbasic").glob("basic-tables-*")
    tables.write_bytes(tables.read_bytes()[:-9])
    for cache in (tmp_path, tmp_path, tmp_path / "a.bas"):
        assert run(tmp_path, "10 PRINT 1", env=os.environ | {"XDG_CACHE_HOME": str(cache)}) == (
            0,
            [" 1 "],
            [],
        )


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("line", ["GOTO 20", "INPUT A"])
def test_ctrl_c_says_where_the_program_was(tmp_path, line):
    (tmp_path / "a.bas").write_text(f'10 PRINT "GO"\n20 {line}')
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*RUN, tmp_path / "a.bas"], text=True, **pipes) as child:
        assert child.stdout.readline() == "GO\n"
        child.send_signal(signal.SIGINT)
        assert child.wait(10) == 130
        assert child.stderr.read() == "Interrupted in line 20\n"


@pytest.mark.parametrize(
    ("name", "replies", "wanted"),
    [
        ("average", "3\n2\n4\n9\n", "THE MEAN IS 5"),
        ("primes", "", "89 97 25 PRIMES UP TO 100"),
        ("guess", "".join(f"{n}\n" for n in range(1, 101)), "HIGHER YOUR GUESS? RIGHT, IN"),
        ("palindrome", "never odd or even\n", "IT IS A PALINDROME"),
    ],
    ids=range(4),
)
def test_the_examples_run(name, replies, wanted):
    assert wanted in words((EXAMPLES / f"{name}.bas").read_text(), replies, seed=1)


def test_a_pipe_gets_no_escapes_and_gives_keys(tmp_path):
    source = '10 CLS:COLOR 4:BEEP:LOCATE 2,3\n20 K$=INKEY$:IF K$="" THEN 20\n30 PRINT K$'
    assert run(tmp_path, source, replies=b"y") == (0, ["  y"], [])


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory as Linux does")
def test_running_out_of_memory_names_the_line(tmp_path):
    (tmp_path / "a.bas").write_text("10 DIM A(3999990)\n20 FOR I=0 TO 3999990:A(I)=I+.5:NEXT")
    limited = ["bash", "-c", 'ulimit -v 140000; exec "$@"', "bash", *RUN, "a.bas"]
    done = subprocess.run(limited, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith("spokenbasic: a.bas: line 20: out of memory")
