"""One hard stretch does not hide the roots elsewhere, and the message names it."""

import re

import pytest

import press
from press.solver.check import numeric


def roots(answer):
    return [float(case["values"]["x"]) for case in answer.to_dict(0)["solutions"]]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("3*exp(3/x) = 5*x*(exp(3/x) - 1)", [0.604216]),
        ("3*exp(-3/x) = -5*x*(exp(-3/x) - 1)", [-0.604216]),
        ("3*exp(3/(x + 7)) = 5*(x + 7)*(exp(3/(x + 7)) - 1)", [0.604216 - 7]),
    ],
)
def test_a_root_beside_an_essential_singularity(text, wanted):
    answer = press.solve(text, without="change_of_unknown", timeout=None)  # which would find a closed form
    assert roots(answer) == pytest.approx(wanted, abs=1e-6)


def test_roots_on_both_sides_of_an_accumulation():
    answer = press.solve("sin(1/x) = x/2", timeout=None)
    found = roots(answer)
    assert (found[0], found[-1]) == pytest.approx((-1.34982, 1.34982), abs=1e-5)
    assert answer.status == "partial"
    low, high = map(float, re.search(r"ruled out between (\S+) and (\S+)", answer.message).groups())
    assert -0.1 < low < 0 < high < 0.1


def test_a_root_beyond_a_stretch_of_cancellation(monkeypatch):
    monkeypatch.setattr(numeric, "_BOXES", 1000)
    answer = press.solve("tanh(x) + 1 = exp(-x^2)*x^2/(x^2 + 1)*(x + 5)^2; -500 < x < 5", timeout=None)
    assert any(root > 0 for root in roots(answer))
    assert answer.status == "partial"
    assert "neither found nor ruled out between -500 and" in answer.message
