"""A false bound would lose roots without a sound, so bounds of random terms are tried on numbers."""

from itertools import product
from random import Random

import mpmath
import oracle
import pytest
from replay import is_true

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.notation import read_formula
from press.solver.methods.bounds.estimates import ABOVE, BELOW
from press.solver.methods.bounds.extremes import Bounder
from press.terms import all_of

PARTS = """
x | y | x^2 | y^2 | x^4 | y^4 | x*y | x^2*y^2 | x^2*y | 1/x | 1/y | 1/x^2 | x/y | y/x | 1/(x*y) | (x - 1)^2 | (x + y)^2
sqrt(x) | sqrt(y) | sqrt(2 - x) | sqrt(x*y) | x*sqrt(1 - y^2) | y*sqrt(1 - x^2) | sqrt(1 - x^2) | root(x, 3)
abs(x) | abs(x - 1) | abs(x + y) | 2^x | 2^(-x) | 4^x | 2^(x^2) | (1/2)^(y^2) | 2^(y - x) | log(x^2 + 1, 2)
sin(x) | cos(x) | sin(x)^2 | cos(x)^3 | sin(x)^4 | sin(x)*cos(y) | tan(x)^2 | cot(x)^2 | atan(y^2) | acos(x) | cosh(x)
sqrt(x^2 + 1) | log(y^2 + 2, 1/2) | x^2 | y^2 | x*y
1/(x^2 + 1) | (x + 1/y)*(y + 1/x) | (x^2 + 1)*(y^2 + 2) | (x^2 - 1)^2 | (x^2 - 1)^3 | (x^2 + 2)^(2/3) | abs(x^2 - 2)
""".strip().splitlines()
VALUES = [mpmath.mpf(n) / 2 for n in (-4, -2, -1, 0, 1, 2, 3, 4)] + [mpmath.pi / 2, mpmath.mpf(-7) / 10]


def fault_in_bounds(seed):
    """What is wrong, if anything, and the number of bounds that were found."""
    draw = Random(seed)
    parts = " | ".join(draw.sample(PARTS, draw.choice([1, 1, 2]))).split(" | ")
    text = " + ".join(
        f"({draw.choice([1, 1, 1, 1, 2, 4, -1, -2])})*{p}" for p in draw.sample(parts, draw.randint(1, 3))
    )
    given = draw.choice(["x = x", "x > 0; y > 0"])
    with working_in(real=True, degrees=False, seconds=10):
        side_of = read_formula(f"{text} = 0")[0].args[0]
        facts = Facts([*domain(side_of), *(c for c in read_formula(given)[0].parts("and") if c.op != "=")])
        bounds = {side: bound for side in (BELOW, ABOVE) if (bound := Bounder(facts).bound(tidy(side_of), side))}
    for (side, bound), (x, y) in product(bounds.items(), product(VALUES, VALUES)):
        at = {"x": x, "y": y}
        if oracle.holds(f"{given}; {text} = {text}", at):
            room = side * oracle.value(f"{text} - ({bound.value})", at)
            if room < -1e-30 or (abs(room) < 1e-30) != is_true(str(all_of(bound.tight)), at):
                return f"{text}, where {given}: {bound.value} and {bound.tight} at {at}", len(bounds)
    return None, len(bounds)


@pytest.mark.parametrize("count", [40, pytest.param(400, marks=pytest.mark.campaign)])
def test_a_bound_holds_and_is_reached_just_where_it_says(count):
    faults, found = zip(*map(fault_in_bounds, range(count)), strict=True)
    assert list(filter(None, faults)) == []
    assert sum(found) > count / 2
