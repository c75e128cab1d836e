"""What keeps the page the user's alone: who may ask, what the browser may do with the answer, how much."""

import secrets
import time
from collections.abc import Callable

from aiohttp import web
from aiohttp.typedefs import Handler, Middleware

LOOPBACK = "127.0.0.1"
MAX_MESSAGE_BYTES = 2**20

# Sound is 50 messages a second, and 0.8 MB at 192 kHz. Each frame is answered by one more.
_MESSAGES_A_SECOND = 400
_BYTES_A_SECOND = 4 * 2**20
# After the computer has stalled, all that the page has sent meanwhile comes at once.
_BURST_SECONDS = 15

_POLICY = (
    "default-src 'none'",
    *(f"{kind}-src 'self'" for kind in ("script", "style", "img", "media", "connect")),
    *(f"{kind} 'none'" for kind in ("base-uri", "form-action", "frame-ancestors", "trusted-types")),
    "require-trusted-types-for 'script'",  # the browser then refuses to read any string as markup
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_NOT_THIS_RUN = "This is not the page's address. Each run of 'spokenbasic web' prints a new one.\n"


def new_secret() -> str:
    return secrets.token_urlsafe(24)


def gate(port: int, secret: str, tickets: list[str]) -> Middleware:
    """A ticket leads to the secret, once. It is for the browser's command line, which others can read."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}

    @web.middleware
    async def check(request: web.Request, handler: Handler) -> web.StreamResponse:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        # Another name for this address is how a site would pass itself off as the page.
        if host not in hosts:
            raise web.HTTPForbidden(text=f"The page is served only as {LOOPBACK}:{port}.\n")
        if origin != f"http://{host}" and (origin is not None or "Upgrade" in request.headers):
            raise web.HTTPForbidden(text="Only the page itself may connect.\n")
        given = request.rel_url.raw_path[1:].partition("/")[0].encode(errors="replace")
        if any(secrets.compare_digest(given, ticket.encode()) for ticket in tickets):
            tickets.clear()
            raise web.HTTPSeeOther(f"/{secret}/")
        if not secrets.compare_digest(given, secret.encode()):
            raise web.HTTPNotFound(text=_NOT_THIS_RUN)
        return await handler(request)

    return check


async def add_headers(_request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)


class Allowance:
    """A token bucket, for one connection's messages and their bytes."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._paid_until = clock()

    def covers(self, size: int) -> bool:
        now = self._clock()
        self._paid_until = max(self._paid_until, now) + max(1 / _MESSAGES_A_SECOND, size / _BYTES_A_SECOND)
        return self._paid_until - now <= _BURST_SECONDS
