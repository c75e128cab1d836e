"""A stand-in for Hugging Face on this machine, and an empty folder for the model."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import huggingface_hub
import pytest

from spokenbasic.acoustic.large import store

BODY = bytes(range(256)) * 2000


class Hub(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.starts.append(start := int(self.headers["Range"].removeprefix("bytes=").rstrip("-")))
        whole = server.files.get(self.path.rpartition("/")[2], server.body)
        body = whole[start if server.status == 206 else 0 :]
        self.send_response(server.status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        body = body[: server.most]
        self.wfile.write(body[: len(BODY) // 2])
        if len(body) > len(BODY) // 2:
            server.may_finish.wait()
            self.wfile.write(body[len(BODY) // 2 :])

    def log_message(self, *_):
        pass


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(store.FOLDER_VARIABLE, str(tmp_path / "models"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return store.large_folder()


@pytest.fixture
def hub(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        server.body, server.status, server.most, server.starts = BODY, 206, None, []
        server.files, server.may_finish = {}, threading.Event()
        server.may_finish.set()
        address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("HF_ENDPOINT", address)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        monkeypatch.setattr(huggingface_hub, "hf_hub_url", lambda _, name, revision: f"{address}/{name}")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.may_finish.set()
        server.shutdown()
