"""The real PortAudio, hearing a private sound server."""

import os
import signal
import subprocess
import sys
import time

import pexpect
import pytest

from tests.session.rig import PATIENCE, VirtualMicrophone, missing_tools

LISTEN = """
from spokenbasic.audio.microphone import Microphone, News
for item in Microphone().listen():
    print(item.message if isinstance(item, News) else ".", end="", flush=True)
"""


@pytest.fixture
def server():
    if (missing := missing_tools()) and not os.environ.get("SPOKENBASIC_REQUIRE_MICROPHONE"):
        pytest.skip(f"needs {', '.join(missing)}")
    with VirtualMicrophone() as virtual:
        yield os.environ | virtual.environment


@pytest.fixture
def listener(server):
    with pexpect.spawn(sys.executable, ["-c", LISTEN], env=server, timeout=PATIENCE) as process:
        process.expect("Listening on default")
        process.expect(r"\.{100}")
        yield process


def test_a_move_to_another_source_is_told(server, listener):
    desk = ["module-null-sink", "sink_name=desk", "sink_properties=device.description=Desk"]
    subprocess.run(["pactl", "load-module", *desk], env=server, check=True)
    streams = subprocess.check_output(["pactl", "list", "short", "source-outputs"], env=server, text=True)
    subprocess.run(
        ["pactl", "move-source-output", streams.split()[0], "desk.monitor"], env=server, check=True
    )
    listener.expect("changed from Monitor of Null Output to Monitor of Desk")


def test_a_stall_is_not_taken_for_an_unplugging_and_a_long_one_is_a_loss(listener):
    # The server keeps 4 MB, which is 12 s, and does not say when it drops more.
    for seconds, outcome in [(4, r"\.{400}"), (14, "sound was lost")]:
        listener.kill(signal.SIGSTOP)
        time.sleep(seconds)
        listener.kill(signal.SIGCONT)
        assert listener.expect([outcome, "has gone"]) == 0
