import os
import signal
import subprocess
import sys
from importlib.metadata import version

import pytest

from tests.cli.commands import CLIPS, COMMAND, spokenbasic

COMMANDS = [
    "repl",
    "web",
    "run",
    "recover",
    "transcribe",
    "eval",
    "replay",
    "search",
    "explain",
    "enroll",
    "devices",
    "models",
]
STEERING = "\x1b]0;title\x07\x1b[2J\x9b"
PIPES = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


def test_help_shows_the_commands_and_the_options_of_the_repl():
    lines = spokenbasic("--help").stdout.splitlines()
    first_words = {line.split()[0] for line in lines if line.strip()}
    assert {*COMMANDS, "--audio", "--record", "--lang", "--version"} <= first_words


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    assert spokenbasic(command, "-h").stdout.startswith(f"Usage: spokenbasic {command} ")


def test_version():
    assert spokenbasic("--version").stdout == f"spokenbasic {version('spokenbasic')}\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["transcibe", "a.wav"], "Did you mean 'transcribe'?"),
        (["--lang", "ja", "transcribe", "a.wav"], "spokenbasic transcribe --lang ja a.wav"),
        (["--frobnicate"], "No such option"),
        (["transcribe"], "Missing argument"),
        (["transcribe", "--lang", "fr", "a.wav"], "'en', 'ja'"),
    ],
)
def test_wrong_usage_exits_2(arguments, message):
    assert message in spokenbasic(*arguments, status=2).stderr


@pytest.mark.parametrize("name", ["sum.bas", "sum"])
def test_a_program_in_place_of_a_command_opens_in_the_repl(name, tmp_path):
    (tmp_path / name).write_text("10 PRINT 1000+234\n")
    state = {"HOME": str(tmp_path), "XDG_STATE_HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    assert "1234" in spokenbasic(name, "--no-mic", typed="RUN\n", cwd=tmp_path, **state).stdout


def test_a_reader_that_goes_away_is_no_error_message():
    with subprocess.Popen(
        [*COMMAND, "transcribe", *[CLIPS / "program" / "rms-10.ogg"] * 500], **PIPES
    ) as process:
        assert process.stdout.readline() == "10 LET X=5\n"
        process.stdout.close()
        assert process.stderr.read() == ""


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_ends_a_command_quietly():
    with subprocess.Popen(
        [*COMMAND, "transcribe", *[CLIPS / "program" / "rms-10.ogg"] * 500], **PIPES
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].strip() == ""
    assert process.returncode == 130


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_under_stdout_is_reported():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "--version"], **PIPES | {"stdout": full})
    assert (done.returncode, done.stderr) == (1, "spokenbasic: no space left on device\n")


def test_a_terminal_that_lacks_a_character_gets_an_escape():
    done = spokenbasic("eval", "音\x1b[2J.jsonl", status=1, PYTHONIOENCODING="latin-1")
    assert done.stderr == "spokenbasic: \\u97f3\\x1b[2J.jsonl: no such file or directory\n"


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "a.bas", STEERING],
        ["--lang", "ja", "transcribe", STEERING],
        ["transcribe", f"--{STEERING}"],
        ["transcribe", "--lang", STEERING, "a.wav"],
        ["transcribe", "--channel", STEERING, "a.wav"],
        ["run", "--encoding", STEERING, "a.bas"],
    ],
)
def test_a_usage_error_shows_an_argument_s_escape_codes_as_text(arguments):
    errors = spokenbasic(*arguments, status=2).stderr
    assert "x1b]0;" in errors and errors.replace("\n", "").isprintable()


@pytest.mark.parametrize("command", [["transcribe"], ["explain"], ["search", "ten"], ["--audio"]])
def test_onnxruntime_failing_to_load_is_one_line(command, tmp_path):
    (tmp_path / "onnxruntime.py").write_text(
        "import warnings\nwarnings.warn('Please install')\nraise ImportError('DLL load failed:\\nnot found')"
    )
    path = os.pathsep.join([str(tmp_path), *sys.path])
    done = spokenbasic(*command, CLIPS / "program" / "rms-10.ogg", status=1, PYTHONPATH=path, cwd=tmp_path)
    [line] = done.stderr.splitlines()
    assert line.startswith("spokenbasic: onnxruntime does not load (DLL load failed: not found); ")
