"""Nothing leaves the machine."""

import os
import subprocess
import sys
from pathlib import Path

import onnxruntime
import pytest

from spokenbasic.acoustic import runtime
from spokenbasic.acoustic.neural import SHIPPED_MODEL
from tests.cli.commands import CLIPS, COMMAND

VARIABLE = "ORT_DISABLE_TELEMETRY"
UNSET = {name: value for name, value in os.environ.items() if name != VARIABLE}
OPEN_A_MODEL = "from spokenbasic.acoustic.runtime import session; session(None)"
# It stops the process at the import, so no test ever loads onnxruntime with its telemetry on.
REPORT_AT_IMPORT = f"""
import os, sys
def report(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print(os.environ.get("{VARIABLE}"), flush=True)
        os._exit(0)
sys.addaudithook(report)
"""


def value_at_import(code, **environment):
    command = [sys.executable, "-c", REPORT_AT_IMPORT + code]
    root = Path(__file__).parents[1]
    return subprocess.check_output(command, env=UNSET | environment, cwd=root, text=True).strip()


@pytest.mark.parametrize(
    "route",
    [
        "from spokenbasic import Recognizer; Recognizer()",
        OPEN_A_MODEL,
        "sys.argv[1:] = ['search', 'print', '.']; from spokenbasic.cli.main import main; main()",
        # Their speech synthesisers import it for themselves.
        "import spokenbasic.training, onnxruntime",
        "import benchmarks, onnxruntime",
    ],
)
def test_telemetry_is_off_before_onnxruntime_loads(route):
    assert value_at_import(route) == "1"


@pytest.mark.parametrize(("given", "used"), [("0", "0"), ("", "1")])
def test_the_users_own_setting_stands(given, used):
    assert value_at_import(OPEN_A_MODEL, **{VARIABLE: given}) == used


def test_events_are_turned_off_before_a_session_is_made(monkeypatch):
    calls = []
    monkeypatch.setattr(onnxruntime, "disable_telemetry_events", lambda: calls.append("disable"))
    monkeypatch.setattr(onnxruntime, "InferenceSession", lambda *_, **__: calls.append("session"))
    runtime.session.__wrapped__(SHIPPED_MODEL)
    assert calls == ["disable", "session"]


def test_recognising_leaves_no_device_id_in_the_home_folder(tmp_path):
    (home := tmp_path / "home").mkdir()
    environment = {name: value for name, value in UNSET.items() if not name.startswith("XDG_")}
    environment |= {"HOME": str(home), "SPOKENBASIC_CACHE": str(tmp_path / "cache")}
    subprocess.run([*COMMAND, "transcribe", CLIPS / "program" / "rms-10.ogg"], env=environment, check=True)
    assert list(home.rglob("*")) == []
