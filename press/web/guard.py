"""Who may call the service, and the headers that go on every reply."""

from collections.abc import Sequence
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .requests import Reply, refusal

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, {"Retry-After": "1"} if reply.status == 503 else {}, "application/json")


def _name(address: str) -> str:
    try:
        return urlsplit(address).hostname or ""
    except ValueError:
        return ""


def is_loopback(name: str) -> bool:
    return name == "localhost" or (_is_numeric(name) and ip_address(name).is_loopback)


def _is_numeric(name: str) -> bool:
    try:
        ip_address(name)
    except ValueError:
        return False
    return True


class Guard:
    """Another site's page can reach us under a name that it controls, or by posting a form. Both are refused."""

    def __init__(self, app: ASGIApp, host: str, names: Sequence[str], origins: Sequence[str]) -> None:
        self.app, self.host, self.origins = app, host.lower(), origins
        self.names = [name.lower() for name in names]

    def _objection(self, method: str, headers: Headers) -> Reply | None:
        host, origin = headers.get("host", ""), headers.get("origin")
        name = _name("//" + host)
        is_ours = is_loopback(name) or name in (self.host, *self.names)
        if not is_ours and (is_loopback(self.host) or not _is_numeric(name)):
            return refusal(400, f"this service does not answer to the name {name[:100]!r}: see --allow-host")
        if method != "POST" or origin is None or origin.partition("://")[2] == host or _name(origin) in self.names:
            return None
        if origin in self.origins or "*" in self.origins:
            return None
        return refusal(403, f"pages from {origin[:100]!r} may not call this service: see --cors")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        objection = self._objection(scope["method"], Headers(scope=scope)) if scope["type"] == "http" else None
        await (response(objection) if objection else self.app)(scope, receive, with_headers)
