"""`press site`, and what only the static form does. test_page.py drives its page."""

import json
import shutil

import openpyxl
import pytest
from commands import press as run
from playwright.sync_api import expect
from serving import STALLING

from press.cli import main
from press.files.problem_sets import exercises, set_names
from press.web import libraries

pytestmark = pytest.mark.xdist_group("site")  # one process, and so one load of the solver

ASK = """async (request) => {
    const { ask } = await import("./solver.js");
    return ask("solve", request, new AbortController().signal);
}"""


def test_a_folder_in_use_is_left_alone(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["site", str(tmp_path)]) == 2 == main(["site", str(tmp_path / "index.html")])
    assert "in use" in capsys.readouterr().err and (tmp_path / "index.html").read_text() == "mine"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (None, "npm is needed"),
        ("echo no network >&2; exit 1", "no network"),
        (f"echo other > {libraries.PYODIDE.archive}", "not the file"),
    ],
)
def test_a_failed_fetch_says_why_and_writes_nothing(tmp_path, monkeypatch, capsys, script, cause):
    if script:
        (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "npm").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert main(["site", str(tmp_path / "site")]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / "site").exists()


@pytest.fixture(scope="module")
def offline(browser, site, file_server):
    """A page that was opened once, and then again after its host had gone."""
    with browser.new_context() as context:
        page = context.new_page()
        with file_server(site) as (address, asked):
            page.goto(address + "#q=17x%3D34")
            expect(page.locator("#loading")).to_be_visible()
            expect(page.locator("#outcome .answer")).to_have_text("x=2")
            expect(page.locator("#loading")).to_be_hidden()
            page.evaluate("navigator.serviceWorker.ready.then(() => null)")
        assert all(line.startswith("GET ") and "17x" not in line for line in asked)
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.close()
        page = context.new_page()
        page.goto(address)
        yield page


@pytest.mark.browser
def test_it_gives_the_command_s_answers_on_the_sets_that_ship(offline):
    problems = [
        {"input": one.text, "for": one.options.get("unknowns")} | one.options
        for name in set_names()
        for one in exercises(name)
    ]
    lines = run("batch", "-", "--json", "--jobs", 2, given="\n".join(map(json.dumps, problems))).stdout.splitlines()
    assert len(lines) == len(problems) > 100
    for problem, expected in zip(problems, map(json.loads, lines), strict=True):
        found = offline.evaluate(ASK, problem | {"id": expected["id"]})
        assert found | {"seconds": 0} == expected | {"seconds": 0}, problem


@pytest.mark.browser
def test_a_workbook_is_refused_with_advice(offline, tmp_path):
    openpyxl.Workbook().save(tmp_path / "week.xlsx")
    offline.get_by_role("link", name="Worksheet").click()
    offline.set_input_files("#file", tmp_path / "week.xlsx")
    expect(offline.locator("#sheet-status .fault")).to_contain_text("save it as CSV")


@pytest.mark.browser
def test_a_stalled_worker_is_ended_and_another_takes_over(offline):
    assert offline.evaluate(ASK, {"input": STALLING})["message"] == "the time limit was reached"
    assert offline.evaluate(ASK, {"input": "3x = 21"})["solutions"] == [{"values": {"x": "7"}}]


@pytest.mark.browser
def test_a_missing_file_is_named(browser, site, file_server, tmp_path):
    broken = shutil.copytree(site, tmp_path / "broken", ignore=shutil.ignore_patterns("pyodide.asm.wasm"))
    with file_server(broken) as (address, _), browser.new_context() as context:
        page = context.new_page()
        page.goto(address + "#q=x%3D1")
        expect(page.locator("#outcome .fault")).to_contain_text("pyodide.asm.wasm could not be fetched")


@pytest.mark.browser
def test_a_site_can_be_written_again_and_comes_out_the_same(site):
    before = (site / "offline.js").read_text()
    assert run("site", site).returncode == 0 and (site / "offline.js").read_text() == before
