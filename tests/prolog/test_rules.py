"""Every rule is tried on numbers, and Prolog's own tests are run."""

import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import press
from press.algebra.mode import working_in
from press.api.solving import toolkit_for
from press.notation import read_formula
from press.prolog import Rewrite, entries, own_book, rule, rule_names
from press.solver.check.soundness import counterexample
from press.solver.methods import REQUESTS

ROOT = Path(__file__).parents[2]


def domains(found):
    declared = [c.args[0].name for c in found.rewrites[0].conditions if c.op == "domain"]
    return {"any": [True, False], "complex": [False]}[declared[0]] if declared else [True]


@pytest.mark.campaign
@pytest.mark.parametrize("name", rule_names(own_book()))
def test_rule_is_sound(name):
    found = rule(own_book(), name)
    for real in domains(found):
        with working_in(real):
            fault, tested = counterexample(found, toolkit_for(real=real), samples=25)
        assert fault == ""
        assert tested > 0


@pytest.mark.parametrize(
    ("name", "right", "complaint"),
    [
        ("undo_square", "U = sqrt(A)", "loses a solution"),
        ("undo_sum", "U = B + A", "solution"),
        ("undo_sine", "U = asin(A) + 2*pi*N", "loses a solution"),
        ("undo_secant", "cos(U)^2 = 1/A^2", "adds a false solution"),
    ],
)
def test_a_planted_fault_is_caught(name, right, complaint):
    sound = rule(own_book(), name)
    rewrite = Rewrite(sound.rewrites[0].left, read_formula(right)[0], sound.rewrites[0].conditions)
    with working_in():
        assert complaint in counterexample(replace(sound, rewrites=(rewrite,)), toolkit_for(), samples=40)[0]


def test_a_rule_that_widens_the_domain_must_say_so():
    with working_in():
        assert "write ~>" in counterexample(replace(rule(0, "join_logs"), equivalent=True), toolkit_for(), 40)[0]


def test_every_request_is_in_the_table_and_carried_out():
    assert {entry.action[0] for entry in entries() if entry.kind == "compute"} == set(REQUESTS)


def test_plunit():
    done = subprocess.run(
        [
            "swipl",
            "-q",
            "-f",
            "none",
            "--on-error=status",
            "--on-warning=status",
            "-g",
            "run_tests",
            "-t",
            "halt",
            Path(__file__).with_name("engine.plt"),
        ],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_deleting_a_rule_from_its_file_changes_what_is_solved(tmp_path):
    shutil.copytree(ROOT / "press", tmp_path / "press")
    shutil.copytree(ROOT / "rules", tmp_path / "rules")
    path = tmp_path / "rules" / "isolation_trigonometric.pl"
    text = path.read_text(encoding="utf-8")
    start = text.index("rule(undo_arctangent,")
    path.write_text(text[:start] + text[text.index("rule(", start + 1) :], encoding="utf-8")
    command = [sys.executable, "-m", "press", "solve", "atan(x) = 1", "--exact", "--without", "swapping"]

    without = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    assert (without.returncode, "unsolved" in without.stdout) == (1, True)
    assert press.solve("atan(x) = 1", exact=True, without="swapping").status == "solved"


def test_switching_off_a_rule_takes_another_route():
    def route(**options):
        return [step.name for step in press.solve("log(x + 1, 2) + log(x - 1, 2) = 3", **options).steps]

    assert route() == ["attraction", "collection", "isolation", "isolation", "isolation", "check"]
    assert "collection" not in route(without="difference_of_squares")
