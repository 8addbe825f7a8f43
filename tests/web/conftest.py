import os
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from commands import press
from serving import serving

RULES = """format(1).
function(logistic(U), 1/(1 + exp(-U))).
"""
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    rules = tmp_path_factory.mktemp("rules") / "logistic.pl"
    rules.write_text(RULES)
    allowed = "--allow-host", "maths.test", "--cors", "https://tutor.test"
    with serving("--jobs", 2, "--timeout", 60, "--rules", rules, *allowed) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium-headless-shell", "chromium", "google-chrome"))), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "maths"
    done = press("site", folder)
    assert done.returncode == 0, done.stderr
    return folder


class PlainFiles(SimpleHTTPRequestHandler):
    """A host that knows nothing of WebAssembly."""

    def guess_type(self, path):
        return super().guess_type(path) if path.endswith((".html", ".js", ".css", ".svg")) else "text/plain"

    def log_message(self, *_):
        self.server.asked.append(self.requestline)


@pytest.fixture(scope="session")
def file_server():
    @contextmanager
    def serve(folder):
        with ThreadingHTTPServer(("127.0.0.1", 0), partial(PlainFiles, directory=folder.parent)) as server:
            server.asked = []
            threading.Thread(target=server.serve_forever, daemon=True).start()
            try:
                yield f"http://127.0.0.1:{server.server_port}/{folder.name}/", server.asked
            finally:
                server.shutdown()

    return serve
