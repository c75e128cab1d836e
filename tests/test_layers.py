"""Data goes one way: each package imports only those before it."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "spokenbasic"
ORDER = [
    "errors",
    "resources",
    "textfile",
    "atomic",
    "settings",
    "basic",
    "audio",
    "acoustic",
    "lexicon",
    "grammar",
    "recognizer",
    "intents",
    "editor",
    "language",
    "sessions",
    "retrieval",
    "evaluation",
    "enrolment",
    "session",
    "terminal",
    "web",
    "training",
    "cli",
]
SESSION_ORDER = ["dialogue", "speaking", "listening"]
SESSION_RECORDS = ["events", "paging"]


def imports(file):
    """The full name of everything that the file imports, inside functions too."""
    package = ".".join(file.parent.relative_to(PACKAGE.parent).parts)
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def loaded_by(code):
    """The top-level modules that a fresh interpreter holds after running the code."""
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    done = subprocess.run(
        [sys.executable, "-c", f"{report}\n{code}"], capture_output=True, text=True, check=True
    )
    return {name.partition(".")[0] for name in done.stderr.split()}


def loaded_by_command(*arguments):
    return loaded_by(
        f"sys.argv[1:] = {list(map(str, arguments))}; from spokenbasic.cli.main import main; main()"
    )


def test_every_part_has_a_place_in_the_order():
    parts = {file.relative_to(PACKAGE).parts[0].removesuffix(".py") for file in PACKAGE.rglob("*.py")}
    assert parts - {"__init__", "__main__"} == set(ORDER)


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_those_before_it(part):
    allowed = ORDER[: ORDER.index(part) + 1]
    files = [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]
    backwards = [
        f"{file.relative_to(PACKAGE)} imports {name}"
        for file in files
        for name in imports(file)
        if name.startswith("spokenbasic.") and name.split(".")[1] not in allowed
    ]
    assert backwards == []


@pytest.mark.parametrize("part", SESSION_ORDER)
def test_a_part_of_the_session_imports_only_those_before_it(part):
    allowed = SESSION_RECORDS + SESSION_ORDER[: SESSION_ORDER.index(part) + 1]
    names = {name for file in PACKAGE.glob(f"session/{part}/**/*.py") for name in imports(file)}
    used = {name.split(".")[2] for name in names if name.startswith("spokenbasic.session.")}
    assert part in used and used <= set(allowed)


def test_only_training_imports_pytorch():
    users = {
        file for file in PACKAGE.rglob("*.py") if any(name.split(".")[0] == "torch" for name in imports(file))
    }
    assert {file.relative_to(PACKAGE).parts[0] for file in users} == {"training"}


def test_running_a_program_loads_no_numpy(tmp_path):
    (tmp_path / "a.bas").write_text("10 PRINT SQR(2)\n20 END\n")
    loaded = loaded_by_command("run", tmp_path / "a.bas")
    assert "spokenbasic" in loaded
    assert not loaded & {"aiohttp", "numpy", "onnxruntime", "prompt_toolkit"}


def test_help_loads_nothing_heavy():
    assert not loaded_by_command("--help") & {"numpy", "onnxruntime", "prompt_toolkit"}


def test_transcribing_loads_only_what_it_needs():
    loaded = loaded_by_command(
        "transcribe", Path(__file__).parent / "cli" / "clips" / "program" / "rms-10.ogg"
    )
    assert "onnxruntime" in loaded
    assert not loaded & {"aiohttp", "scipy", "torch", "matplotlib", "sounddevice", "prompt_toolkit"}


def test_a_program_in_utf8_runs_without_the_guesser_of_encodings(tmp_path):
    (tmp_path / "a.bas").write_text('10 PRINT "café"', encoding="utf-8")
    assert "chardet" not in loaded_by_command("run", tmp_path / "a.bas")
