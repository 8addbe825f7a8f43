"""The examples of collapsing arbitrary constants (C), and families of the same kinds."""

from random import Random

import pytest
import sympy
from calc_tools import lines, script

import press

r1, r2, r3, r4, x, y, k = sympy.symbols("r1:5 x y k")
R = [r1, r2, r3, r4]
p1, p2, p3, p4 = (r1 + r2) * r3, (r1 - r2) * r4, r1 + r2 + r3 + r4, (r1**2 - r2**2) * r3 * r4


def assert_collapses(given, least, constants=R, **options):
    found = press.collapse(given, constants, **options)
    assert (len(found.constants), found.minimal, found.relations) == (least, True, ())
    pairs = zip(given, found.expression, strict=True) if isinstance(given, list) else [(given, found.expression)]
    for old, new in pairs:
        assert new.free_symbols & set(constants) <= found.constants.keys()
        difference = new.xreplace(found.constants) - old
        assert sympy.cancel(difference) == 0 or sympy.simplify(difference) == 0
    return found


@pytest.mark.parametrize(
    ("given", "least"),
    [
        pytest.param([4 - 3 * r1, 2 * r1 - 2, r1], 1, id="C1"),
        pytest.param(r1 / r2 * x + r1 / r2 * y, 1, id="C2"),
        pytest.param([r1 + r2 + r4, r1 + r3 + r4, r2 - r3], 2, id="C3"),
        pytest.param(
            (3 * (r1 - r2) * r3 * x + 2 * p1 * y) / (x**2 + (r2 - r1) * r3 * y + (r1**2 - r2**2) * r3**2), 2, id="C4"
        ),
        pytest.param([p1 / p2, p2 / p1, p1, p4, p3], 3, id="C5"),
        pytest.param([p1 / p2, p4, p2 / p1, p1, p3], 3, id="C6"),
        pytest.param([(r1 + r2) ** 2 + 2, (r1 + r2) ** 3 + 3], 1, id="C7"),
        pytest.param([r1 + r2, r1 * r2], 2, id="C8"),
        pytest.param([r1**2, r1 * r2, r2**2], 2, id="C9"),
        pytest.param((r1 * x + r2) / (r3 * x + r4), 3, id="a common scale"),
        pytest.param([r1 + sympy.I * r2, sympy.I * r1 - r2], 1, id="complex multiples"),
        pytest.param(r1 * sympy.exp(x + r2) + r3 * sympy.exp(x), 1, id="a shifted exponential"),
        pytest.param(r1 * sympy.sin(x + r2) + r3 * sympy.cos(x), 2, id="a phase"),
        pytest.param(sympy.exp((r1 - r2) * x) + r3 * r4 * sympy.besselj(0, x), 2, id="inside functions"),
        pytest.param([sympy.exp(r1 + r2), r1 + r2], 1, id="inside and outside"),
    ],
)
def test_the_least_number_is_reached_and_gives_back_the_input(given, least):
    assert_collapses(given, least)


def test_c1_from_the_solver():
    assert (
        lines("solve([x + y + z = 2, x + 2y - z = 0], [x, y])\nsubs(rhs(ans[1]), z = r1)")[1] == "[-3*r1 + 4, 2*r1 - 2]"
    )


def test_c3_with_a_constant_left_unlisted():
    assert_collapses([r1 + r2 + r4, r1 + r3 + r4, r2 - r3], 2, R[:3])


def test_c9_special_values_are_owned_up_to():
    found = assert_collapses([(r1 + r3) ** 2, (r1 + r3) * r2, r2**2], 2)
    assert any("general values" in remark for remark in found.remarks)
    assert press.collapse("[r1*r3, r2, r2^2/(r1*r3)]", "r1 r2 r3").nonzero == ("s1",)


def test_the_script_says_what_each_constant_stands_for():
    printed = lines(script("constants"))
    assert printed[0] == "[s1, s2, s1 - s2]  # s1 = r1 + r2 + r4; s2 = r1 + r3 + r4"
    assert printed[1].startswith("[s1, 1/s1, s2, s2^2/s1, s3]")
    assert printed[3].startswith("[s1^2 + 2, s1^3 + 3]  # s1 = r1 + r2;")


@pytest.mark.parametrize("seed", range(12))
def test_functions_of_hidden_constants(seed):
    draw = Random(seed)
    hidden = draw.sample([r1 + 2 * r2, r1 * r3, r2 / r4, r3 * r4 + r1, (r1 + r4) / r2, r2**2 + r3], 2)
    a, b = hidden
    forms = [a**2 + 1, a**3 - a, a * b, b**2, b**3 + 2, a / b + 1, a + b, (a + 1) / (b - 1)]
    given = draw.sample(forms, 4)
    assert_collapses(given, sympy.Matrix(given).jacobian(R).subs(dict(zip(R, (3, 5, 11, 17), strict=True))).rank())


def test_parameters_go_into_the_constants_if_the_variables_are_named():
    assert press.collapse((r1 + k * r2) * x, [r1, r2]).rank == 2
    assert_collapses((r1 + k * r2) * x, 1, variables=[x])


def test_what_dsolve_returns():
    f, (c1, c2, c3) = sympy.Function("f"), sympy.symbols("C1:4")
    solution = sympy.dsolve(f(x).diff(x, 2) - f(x))
    assert press.collapse(solution).expression == solution
    found = press.collapse(sympy.Eq(f(x), solution.rhs + c3 * sympy.exp(x + 1)))
    assert found.expression.lhs == f(x)
    assert len(found.constants) == 2
    assert sympy.checkodesol(f(x).diff(x, 2) - f(x), found.expression)[0]
    with pytest.raises(press.InputError, match="C1 is inside"):
        press.collapse(sympy.Integral(sympy.exp(c1 * x**3), x) + c2)


def test_it_says_so_when_it_cannot_reach_the_rank():
    hard = press.collapse("[sin(r1)*cos(r2) + cos(r1)*sin(r2), r1 + r2]", "r1 r2")
    assert (hard.rank, hard.minimal) == (1, False)
    assert "no form with so few was found" in hard.remarks[-1]
