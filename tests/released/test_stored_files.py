"""A file of each kind that users store, as the first release wrote or read it. These files never change."""

import json
from pathlib import Path

import pytest
from commands import press as run

import press

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    ("file", "problem", "rule", "answer"),
    [
        ("rules.pl", "softplus(x) = ln(3)", "undo_softplus", "x = ln 2 ≈ 0.693147"),
        ("learned.pl", "x^2 + 6x + 5 = 0", "learned_1", "x = −5  or  x = −1"),
    ],
)
def test_a_rule_file(file, problem, rule, answer):
    found = press.solve(problem, rules=HERE / file)
    assert str(found) == answer
    assert any(step.name.startswith(rule) for top in found.steps for step in top.walk())


def test_a_saved_scratchpad():
    done = run("calc", "-", given=f'load "{HERE / "saved.calc"}"\nsubs(area, r = 2)*i2^2/pi\n')
    assert (done.returncode, done.stdout.split()[-1]) == (0, "8")


def test_a_problem_set():
    assert run("bench", HERE / "problems.txt").returncode == 0


@pytest.mark.parametrize(
    ("file", "values"),
    [("batch.jsonl", [["3/x"], ["30", "150"]]), ("batch.txt", [["-3", "3"], ["5"]])],
)
def test_a_batch(file, values):
    answers = map(json.loads, run("batch", HERE / file, "--json").stdout.splitlines())
    assert [[v for case in answer["solutions"] for v in case["values"].values()] for answer in answers] == values
