import signal
from pathlib import Path

import pytest

from press.solver import driver
from press.solver.check.verify.verdict import verified

SOLVER_TESTS = Path(__file__).parent / "solver"


def pytest_configure():
    """A shell's background job ignores Ctrl-C, and the commands that tests start would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_addoption(parser):
    parser.addoption("--rewrite", action="store_true", help="write the golden traces and the generated docs afresh")


@pytest.fixture
def stored(request):
    """Check a text against the file that holds it, or with --rewrite put it there."""

    def check(path, text):
        if request.config.getoption("--rewrite"):
            path.write_text(text, encoding="utf-8")
        assert path.read_text(encoding="utf-8") == text, (
            f"{path.name} is stale: run ./run test --rewrite, and read the diff"
        )

    return check


@pytest.fixture(autouse=True)
def every_answer_is_verified(request):
    """A test of the solver fails if `verify` finds a solution missing. Tests that plant faults are left alone."""
    solve = driver.solve

    def solve_and_verify(problem, toolkit):
        outcome = solve(problem, toolkit)
        if problem.task != "solve":
            return outcome
        checked = verified(outcome, toolkit.unfold, lambda near: near)
        if checked.status != outcome.status or "a fault in press stopped the search" in checked.message.template:
            pytest.fail(f"{problem.formula}: {checked.message}")
        return outcome

    verifies_itself = hasattr(request.module, "campaign")
    with pytest.MonkeyPatch.context() as patch:
        if SOLVER_TESTS in request.path.parents and "monkeypatch" not in request.fixturenames and not verifies_itself:
            patch.setattr(driver, "solve", solve_and_verify)
        yield
