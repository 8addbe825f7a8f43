"""Seeded problems, judged by code that the solver does not share."""

import random
from fractions import Fraction

import campaign
import flint
import oracle
import pytest

import press


@pytest.mark.campaign
@pytest.mark.parametrize(
    ("kind", "count"), [("equations", 75), ("parametric", 25), ("inequalities", 25), ("systems", 25)]
)
def test_nothing_is_wrong_and_nearly_all_is_solved(kind, count):
    faults = []
    tally = campaign.run(kind, count, report=lambda *line: faults.append(line))
    assert tally["wrong"] == 0, faults
    assert tally["solved"] >= 0.96 * count, faults


@pytest.mark.parametrize(("values", "fault"), [(["2"], "missed root -2"), (["-2", "2", "3"], "false root")])
def test_the_oracle_can_find_fault(values, fault):
    answer = {"status": "solved", "solutions": [{"values": {"x": value}} for value in values]}
    assert oracle.fault_in_equation("x^2 = 4", answer).startswith(fault)


@pytest.mark.parametrize("seed", range(30))
def test_known_roots_are_found(seed):
    draw = random.Random(seed)
    roots = sorted({flint.fmpq(draw.randint(-9, 9), draw.randint(1, 4)) for _ in range(draw.randint(1, 5))})
    product = flint.fmpq_poly([1, 0, 1])
    for root in roots:
        product *= flint.fmpq_poly([-root, 1]) ** draw.randint(1, 2)
    assert [str(case.values["x"]) for case in press.solve(str(product)).solutions] == [str(root) for root in roots]


@pytest.mark.campaign
def test_cubics_and_quartics_agree_with_flint():
    assert campaign.run("polynomials", 60) == {"solved": 60}


@pytest.mark.campaign
@pytest.mark.parametrize(
    "problem",
    [
        "sin(x)^2 < a",
        "abs(cos(x - a)) < 1/2",
        "sin(x)^2 + a*sin(x) < 1",
        "sin(2*x) > a; sin(x) > a",
        "sin(x + a)*sin(x - a) > 0",
    ],
)
def test_periodic_conditions_count_their_turns_apart(problem):
    answer = press.solve(problem, "x").to_dict(0)
    assert answer["status"] == "solved"
    assert oracle.fault_in_inequality(problem, answer, {"a": Fraction(1, 3)}) is None


@pytest.mark.campaign
def test_nothing_is_wrong_among_problems_grown_at_random():
    faults = []
    tally = campaign.run("mixtures", 40, report=lambda *line: faults.append(line))
    assert tally["wrong"] == 0 < tally["solved"], faults
