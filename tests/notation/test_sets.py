"""`to_sympy()` gives the same set as the answer."""

import pickle
from itertools import product
from random import Random

import mpmath
import oracle
import pytest
import sympy
from sympy import I, Interval, Rational, pi

import press

x, y, a, b = sympy.symbols("x y a b")
NUMBERS = [Rational(n) for n in (-8, -2, -1, 0, 0, 1, 1, 2, 3, 4, "1/2", "1/3", "-2/3")]


def is_in(point, found):
    """SymPy's own verdict, except on images, whose integers are tried one by one."""
    if isinstance(found, sympy.Union):
        return any(is_in(point, part) for part in found.args)
    if isinstance(found, sympy.ImageSet) and all(n.is_integer for n in found.lamda.variables):
        signature = found.lamda.signature
        for choice in product(range(-4, 5), repeat=len(found.lamda.variables)):
            given = [choice] if isinstance(signature[0], sympy.Tuple) else choice
            gap = sympy.Matrix([found.lamda(*given)]).vec() - sympy.Matrix([point]).vec()
            if gap.expand().is_zero_matrix and all(n in s for n, s in zip(given, found.base_sets, strict=True)):
                return True
        return False
    return point in found


def number(value):
    return mpmath.mpf(str(sympy.N(value, mpmath.mp.dps)))


@pytest.mark.parametrize(
    ("text", "unknowns"),
    [
        ("a*x = b", "x"),
        ("a*x > b", "x"),
        ("x^2 = a", "x"),
        ("x^3 = a", "x"),
        ("x^2 < a", "x"),
        ("x^a = b", "x"),
        ("x = (-8)^a", "x"),
        ("x = abs((-1)^a)", "x"),
        ("x = a^(2/3)", "x"),
        ("sqrt(x) = a", "x"),
        ("x > sqrt(a)", "x"),
        ("x < 1/a", "x"),
        ("a^x = 4", "x"),
        ("abs(x - a) = b", "x"),
        ("(x - 1)/(x + 2) >= 0", "x"),
        ("x/x = 1", "x"),
        ("0.5*x = 1.5 or x < -1.5", "x"),
        ("sin(pi*x) = 0; x > 0", "x"),
        ("sin(pi*x) = a", "x"),
        ("sin(pi*x) > 0", "x"),
        ("cos(pi*x) >= 1/2; x > 0", "x"),
        ("tan(pi*x/2) != 1", "x"),
        ("x = 0; a*y = 0", "x,y"),
        ("x + y = 1", "x,y"),
        ("x*y = 0", "x,y"),
        ("x*y = a", "x,y"),
        ("x = sqrt(y)", "x,y"),
        ("a*x + b*y = c; d*x + f*y = g", "x,y"),
        ("sin(pi*x) = 0; a*y = a", "x,y"),
        ("sin(pi*x) = 0; cos(pi*y) = 1", "x,y"),
    ],
)
def test_a_point_is_in_the_set_when_it_solves_the_problem(text, unknowns):
    answer, names, draw = press.solve(text, unknowns), unknowns.split(","), Random(text)
    assert answer.status == "solved"
    found, verdicts = answer.to_sympy(), set()
    for _ in range(8 if found.free_symbols else 1):
        at = {name: draw.choice(NUMBERS) for name in sorted(found.free_symbols, key=str)}
        here, known = found.subs(at), {str(name): number(value) for name, value in at.items()}
        points = {}
        for point in draw.choices(list(product(NUMBERS[1:], repeat=len(names))), k=60):
            values = known | dict(zip(names, map(number, point), strict=True))
            points[point] = any(oracle.holds(way, values) for way in text.split(" or "))
        for solves in (True, False):
            for point in [point for point in points if points[point] == solves][: 3 if at else 8]:
                assert is_in(point if len(point) > 1 else point[0], here) == solves, (at, point)
                verdicts.add(solves)
    assert verdicts == {True, False}


def test_declared_signs_stay_in_the_set():
    r, k = sympy.Symbol("r", positive=True), sympy.Symbol("k", nonpositive=True)
    assert press.solve(r**2 < 4, r).to_sympy() == Interval.open(0, 2)
    assert press.solve("r^2 < 4", r).to_sympy() == Interval.open(0, 2)
    assert press.solve(k**2 < 4, k).to_sympy() == Interval.Lopen(-2, 0)
    assert press.solve(x**2 - r, x).to_sympy() == sympy.FiniteSet(-sympy.sqrt(r), sympy.sqrt(r))
    pairs = press.solve(r + y - 1, [r, y]).to_sympy()
    assert ((2, -1) in pairs, (-1, 2) in pairs) == (True, False)


def test_outside_what_is_assumed_the_set_is_the_problem_itself():
    answer = press.solve("a^x = 4")
    assert answer.assuming
    found = answer.to_sympy()
    assert found.subs(a, 4) == sympy.FiniteSet(1)
    assert [n in found.subs(a, -2) for n in (1, 2)] == [False, True]


def test_the_general_system_of_two_equations():
    found = press.solve("a*x + b*y = c; d*x + f*y = g", "x,y").to_sympy()
    regular, singular = (found.subs(zip(sympy.symbols("a b c d f g"), n, strict=True)) for n in ROWS)
    assert regular == sympy.FiniteSet((2, 1))
    assert ((1, 1) in singular, (3, 0) in singular, (1, 0) in singular) == (True, True, False)
    assert pickle.loads(pickle.dumps(found)) == found


ROWS = (1, 1, 3, 1, -1, 1), (1, 2, 3, 2, 4, 6)


def test_an_odd_root_is_real_in_the_complex_domain_too():
    assert press.solve("x = root(-2, 3)", domain="complex").to_sympy() == sympy.FiniteSet(-sympy.cbrt(2))
    found = press.solve("x = root(a, 3)", domain="complex").to_sympy()
    assert (found.subs(a, -8), found.subs(a, I)) == (sympy.FiniteSet(-2), sympy.FiniteSet(sympy.cbrt(I)))
    assert press.solve("x = a^(1/3)", domain="complex").to_sympy() == sympy.FiniteSet(sympy.cbrt(a))


def test_numbered_complex_roots_keep_their_numbers():
    for k in range(1, 5):
        answer = press.solve(f"x = rootof(t^5 - t - 1, t, {k})", domain="complex", digits=12)
        (root,) = answer.to_sympy()
        ours = oracle.complex_value(str(answer.solutions[0].decimals["x"]))
        assert complex(root.eval_approx(12)) == pytest.approx(complex(ours))


def test_degrees():
    assert press.solve("x = arg(a)", degrees=True).to_sympy().subs(a, -1) == sympy.FiniteSet(180)
    assert press.solve("x = sin(a)", degrees=True).to_sympy() == sympy.FiniteSet(sympy.sin(a * pi / 180))
    found = press.solve("sin(x) > 1/2", degrees=True).to_sympy()
    assert [n in found for n in (30, 31, 149, 150, 400, -200)] == [False, True, True, False, True, False]


@pytest.mark.parametrize(
    "text",
    [
        "x = 9^9^9^9",
        "x = 2*9^9^9 + 1",
        "x = -9^9^9^9 or x = 1",
        "x = e^e^e^e^e",
        "x = sinh(sinh(sinh(100)))",
        "x = a*9^9^9",
    ],
)
def test_a_huge_power_is_not_worked_out(text):
    found = press.solve(text).to_sympy()
    assert found.has(sympy.UnevaluatedExpr) and len(str(found)) < 200
