"""The page's files and its socket, served on the loopback address from a thread of their own."""

import asyncio
import os
import socket
from collections.abc import Coroutine
from pathlib import Path
from threading import Thread
from typing import Any

from aiohttp import web

from spokenbasic.errors import SpokenBasicError
from spokenbasic.session.speaking.tones import TONES, wav_of
from spokenbasic.web.guards import LOOPBACK, MAX_MESSAGE_BYTES, add_headers, gate, new_secret
from spokenbasic.web.link import Backend, Ending, Link

USUAL_PORT = 19760
"""A browser remembers its permission for the microphone by the port, so the same one is tried each time."""

_PAGE = Path(__file__).parent / "page"
# Not `mimetypes`, which on Windows believes a registry that often calls a script plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".wav": "audio/wav",
}
_CLOSING_SECONDS = 1.0


def listening_socket(port: int | None) -> socket.socket:
    """Without a port: the usual one, or any if that is taken."""
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listening_socket(0)
        cause = os.strerror(error.errno or 0).lower()
        raise SpokenBasicError(f"port {port}: {cause}. Choose another with --port.") from None


class Server:
    def __init__(self, listener: socket.socket, backend: Backend) -> None:
        self._listener, self._backend = listener, backend
        port, secret = listener.getsockname()[1], new_secret()
        self._origin = f"http://{LOOPBACK}:{port}"
        self.address = f"{self._origin}/{secret}/"
        self._tickets: list[str] = []
        self._files = {file.name: file.read_bytes() for file in _PAGE.iterdir() if file.suffix in _TYPES}
        self._files |= {f"{tone}.wav": wav_of(tone) for tone in TONES}
        app = web.Application(middlewares=[gate(port, secret, self._tickets)])
        app.on_response_prepare.append(add_headers)
        app.router.add_get(f"/{secret}", self._add_slash)
        app.router.add_get(f"/{secret}/socket", self._join)
        app.router.add_get(f"/{secret}/{{name:.*}}", self._file)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=_CLOSING_SECONDS)
        self._loop = asyncio.new_event_loop()
        self._link: Link | None = None

    @property
    def is_joined(self) -> bool:
        return self._link is not None and not self._link.is_released

    def address_for_once(self) -> str:
        self._tickets[:] = [ticket := new_secret()]
        return f"{self._origin}/{ticket}"

    def start(self) -> None:
        Thread(target=self._loop.run_forever, name="server", daemon=True).start()
        self._wait_for(self._start())

    def stop(self, has_left: bool) -> None:
        self._wait_for(self._stop(Ending.LEFT if has_left else Ending.STOPPED))
        self._loop.call_soon_threadsafe(self._loop.stop)

    def _wait_for(self, work: Coroutine[Any, Any, None]) -> None:
        asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _start(self) -> None:
        await self._runner.setup()
        await web.SockSite(self._runner, self._listener).start()

    async def _stop(self, ending: Ending) -> None:
        if self._link:
            await asyncio.wait([asyncio.create_task(self._link.end(ending))], timeout=_CLOSING_SECONDS)
        await self._runner.cleanup()

    async def _add_slash(self, request: web.Request) -> web.Response:
        raise web.HTTPSeeOther(f"{request.path}/")

    async def _file(self, request: web.Request) -> web.Response:
        name = request.match_info["name"] or "index.html"
        if name not in self._files:
            raise web.HTTPNotFound()
        return web.Response(body=self._files[name], content_type=_TYPES[Path(name).suffix])

    async def _join(self, request: web.Request) -> web.WebSocketResponse:
        """The newest page has the session. So a reload needs no click, and one microphone is heard."""
        socket = web.WebSocketResponse(
            max_msg_size=MAX_MESSAGE_BYTES, compress=False, timeout=_CLOSING_SECONDS
        )
        await socket.prepare(request)
        older, self._link = self._link, Link(socket, self._backend)
        work = [self._link.run()]
        if older:
            older.release()
            work.append(older.end(Ending.MOVED))
        await asyncio.gather(*work)
        return socket
