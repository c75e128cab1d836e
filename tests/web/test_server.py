"""The command and its guards, without a browser."""

import asyncio
import json
import os
import signal
import socket
import struct
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import aiohttp
import pytest

from spokenbasic.web.guards import MAX_MESSAGE_BYTES, Allowance
from spokenbasic.web.server import listening_socket
from tests.session.rig import COMMAND, PATIENCE
from tests.web.rig import Served


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "private.bas").write_text("10 END\n")
    with Served(folder=folder, environment={"SPOKENBASIC_STATE": str(folder / "state")}) as server:
        yield server


def get(address, **headers):
    parts = urlsplit(address)
    connection = HTTPConnection(parts.netloc, timeout=PATIENCE)
    connection.request("GET", parts.path, headers=headers)
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def converse(served, talk, origin=None):
    async def run():
        async with (
            asyncio.timeout(PATIENCE),
            aiohttp.ClientSession() as client,
            client.ws_connect(f"{served.address}socket", origin=origin or served.origin) as link,
        ):
            return await talk(link)

    return asyncio.run(run())


def closing_code(served, *messages):
    async def talk(link):
        for message in messages:
            await (link.send_bytes if isinstance(message, bytes) else link.send_str)(message)
        async for _ in link:
            pass
        return link.close_code

    return converse(served, talk)


def enter(served, text):
    async def talk(link):
        await link.send_json({"type": "entry", "text": text})
        async for message in link:
            if "taken" in message.json():
                break
            await link.send_json({"type": "drawn"})

    converse(served, talk)


def test_the_page_is_served_with_a_policy_that_allows_only_itself(served):
    page = get(served.address)
    assert page.status == 200 and "<title>spokenbasic</title>" in page.text
    policy = page.getheader("Content-Security-Policy")
    sources = {source for rule in policy.split("; ") for source in rule.split()[1:]}
    assert policy.startswith("default-src 'none'") and sources == {"'none'", "'self'", "'script'"}
    assert page.getheader("Referrer-Policy") == "no-referrer"
    assert get(f"{served.address}main.js").getheader("Content-Type").startswith("text/javascript")
    assert get(served.address.rstrip("/")).getheader("Location") == urlsplit(served.address).path


def test_it_listens_on_the_loopback_address_alone():
    with listening_socket(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("path", ["/", "/main.js", "/socket", "/wrong/", "/wrong/socket", "/%C3%A9/"])
def test_nothing_is_served_without_the_secret(served, path):
    answer = get(served.origin + path)
    assert answer.status == 404 and "prints a new one" in answer.text


@pytest.mark.parametrize("name", ["../server.py", "..%2Fserver.py", "private.bas", "frames.d.ts"])
def test_only_the_pages_own_files_are_served(served, name):
    assert get(served.address + name).status == 404


def test_another_host_name_is_refused(served):
    port = urlsplit(served.address).port
    assert get(served.address, Host=f"localhost:{port}").status == 200
    assert get(served.address, Host=f"elsewhere.invalid:{port}").status == 403


@pytest.mark.parametrize("origin", ["http://elsewhere.invalid", "http://127.0.0.1:1", "null"])
def test_another_origin_is_refused(served, origin):
    assert get(served.address, Origin=origin).status == 403
    with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
        converse(served, None, origin)


def test_a_socket_without_an_origin_is_refused(served):
    assert get(f"{served.address}socket", Upgrade="websocket", Connection="Upgrade").status == 403


def test_too_large_a_message_closes_the_socket(served):
    large = json.dumps({"type": "entry", "text": "X" * MAX_MESSAGE_BYTES})
    assert closing_code(served, large) == aiohttp.WSCloseCode.MESSAGE_TOO_BIG


def test_too_many_messages_close_the_socket(served):
    assert closing_code(served, *['{"type": "drawn"}'] * 12_000) == aiohttp.WSCloseCode.POLICY_VIOLATION


def test_sound_at_the_highest_usual_rate_is_never_too_much():
    moments = iter(step / 110 for step in range(110 * 3600))
    allowance = Allowance(lambda: next(moments))
    assert all(allowance.covers(20) and allowance.covers(384_000 * 4 // 55) for _ in range(55 * 600))


OPENING = '{"type": "microphone", "rate": 48000, "name": "A"}'


@pytest.mark.parametrize(
    "messages",
    [
        ["RUN"],
        ["[]"],
        ['{"type": "entry", "text": 1}'],
        ['{"type": "microphone", "rate": 1, "name": "A"}'],
        [b"\0\0\0\0"],
        [OPENING, b"\0\0\0"],
        [OPENING, struct.pack("<f", float("nan"))],
    ],
)
def test_a_faulty_message_closes_the_socket_and_the_session_goes_on(served, messages):
    assert closing_code(served, *messages) == aiohttp.WSCloseCode.UNSUPPORTED_DATA
    enter(served, "PRINT 1")


@pytest.mark.skipif(os.name != "posix", reason="it needs signals")
def test_the_browser_is_given_an_address_that_works_once(serve, tmp_path):
    os.mkfifo(told := tmp_path / "told")
    (script := tmp_path / "browser.py").write_text(f"import sys; open({str(told)!r}, 'w').write(sys.argv[1])")
    served = serve("--no-mic", opens=True, environment={"BROWSER": f"{sys.executable} {script} %s"})
    given, path = told.read_text(), urlsplit(served.address).path
    assert path.strip("/") not in given
    assert get(given).getheader("Location") == path
    assert get(given).status == 404
    served.process.send_signal(signal.SIGINT)
    assert served.process.wait(PATIENCE) == 0


def test_the_command_lines_program_is_saved_where_it_is(serve, tmp_path):
    enter(serve("--no-mic", tmp_path / "outside.bas"), "10 PRINT 1\r\nSAVE")
    assert (tmp_path / "outside.bas").read_text().endswith("10 PRINT 1\n")


def test_a_port_that_is_taken_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = subprocess.run(
            [*COMMAND, "web", "--no-open", "--port", str(port)], capture_output=True, text=True
        )
    assert done.returncode == 1 and f"port {port}: address already in use" in done.stderr


def test_another_port_is_found_if_the_usual_one_is_taken(monkeypatch):
    with listening_socket(0) as taken:
        monkeypatch.setattr("spokenbasic.web.server.USUAL_PORT", taken.getsockname()[1])
        with listening_socket(None) as other:
            assert other.getsockname() != taken.getsockname()
