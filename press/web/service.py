"""The HTTP service: its routes, and the server that runs them."""

import asyncio
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.middleware.cors import CORSMiddleware
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from press.terms import InputError
from press.version import __version__

from . import schemas
from .assets import TYPES, page_files
from .guard import Guard, response
from .pool import Pool
from .requests import MAX_BODY, Reply, bad_input, read_request, refusal

_LONGEST_UPLOAD = 30  # seconds


async def _body(request: Request) -> bytes:
    too_large = HTTPException(413, f"this is too long: the limit is {MAX_BODY // 1024} KB")
    if int(request.headers.get("content-length", 0)) > MAX_BODY:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(_LONGEST_UPLOAD):
            async for chunk in request.stream():
                body += chunk
                if len(body) > MAX_BODY:
                    raise too_large
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, "the body did not arrive") from None
    return bytes(body)


def _operation(name: str, pool: Pool) -> Callable[[Request], Awaitable[Response]]:
    """The body is read as a batch's line is, by code that also runs in a browser, and so not by FastAPI."""

    async def answer(request: Request) -> Response:
        try:
            asked = read_request(name, await _body(request), pool.setup)
        except InputError as error:
            return response(bad_input(error))
        return response(await pool.run(asked))

    return answer


def _file(path: Path) -> Callable[[], Awaitable[Response]]:
    async def send() -> Response:
        return Response(path.read_bytes(), media_type=TYPES[path.suffix])

    return send


async def _refuse(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    causes = {404: "there is no such route: /openapi.json lists them", 405: "this route takes another method"}
    refused = response(refusal(error.status_code, causes.get(error.status_code, error.detail)))
    refused.headers.update(error.headers or {})
    return refused


def application(pool: Pool, origins: Sequence[str], on_ready: Callable[[], None]) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        try:
            await pool.start()
            on_ready()
            yield
        finally:
            pool.stop()

    async def health() -> Response:
        return response(Reply.of({"status": "ok", "version": __version__, **pool.state()}))

    # FastAPI's pages of documentation load their scripts from another site.
    app = FastAPI(title="press", version=__version__, docs_url=None, redoc_url=None, lifespan=lifespan)
    for name, route in schemas.ROUTES.items():
        app.post(
            f"/api/{name}",
            operation_id=name,
            summary=route.summary,
            responses=schemas.responses(route),
            openapi_extra={"requestBody": {"required": True, **schemas.content(route.takes)}},
        )(_operation(name, pool))
    app.get("/api/health", operation_id="health", responses={200: schemas.content("Health")})(health)
    files = page_files()
    for name, path in (files | {"": files["index.html"]}).items():
        app.api_route(f"/{name}", methods=["GET", "HEAD"], include_in_schema=False)(_file(path))
    app.add_exception_handler(HTTPException, _refuse)
    if origins:
        app.add_middleware(
            CORSMiddleware, allow_origins=origins, allow_methods=["GET", "POST"], expose_headers=["Retry-After"]
        )
    described = app.openapi() | {"components": {"schemas": schemas.components()}}
    app.openapi = lambda: described  # type: ignore[method-assign]
    return app


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address[:2], family=family)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0].lower()
        raise InputError(f"cannot listen on {host[:100]}, port {port}: {cause} (see --host and --port)") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or a reply's body waits 40 ms behind its head
    return listener


def serve(app: FastAPI, listener: socket.socket, host: str, names: Sequence[str], origins: Sequence[str]) -> None:
    """Until Ctrl-C or SIGTERM. Requests are not logged, since they hold pupils' work."""
    config = uvicorn.Config(
        Guard(app, host, names, origins),
        loop="asyncio",
        ws="none",
        lifespan="on",
        log_level="warning",
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    uvicorn.Server(config).run([listener])
