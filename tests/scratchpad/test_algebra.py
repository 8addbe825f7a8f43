"""Polynomials, numbers, radicals, eigenvectors and rules for sums; and names, ours and the user's."""

import re
from random import Random

import pytest
from calc_tools import assert_equal, lines, pad_after

import press
from press.scratchpad.evaluation import foreign
from press.scratchpad.evaluation.registry import FUNCTIONS, yielding
from press.scratchpad.language.syntax import elementary_name

CIRCLE = "let sin(x)^2 + cos(x)^2 = 1"
SPHERE = "jacobian([r*sin(x)*cos(y), r*sin(x)*sin(y), r*cos(x)], [r, x, y])"
VALUES = {
    "apart((x^2 + 2x + 3)/(x^3 + 4x^2 + 5x + 2))": "-2/(x + 1) + 2/(x + 1)^2 + 3/(x + 2)",
    "apart(1/(x^2 - a^2), x)": "-1/(2*a*(x + a)) + 1/(2*a*(x - a))",
    "apart(x^3/(x^2 + 1), x)": "x - x/(x^2 + 1)",
    "resultant(x^2 + y^2 - 1, 2x - y, x)": "5*y^2 - 4",
    "resultant(x - i, x^2 + 1, x)": "0",
    "discriminant(x^3 + p*x + q, x)": "-4*p^3 - 27*q^2",
    "[lcm(4, 6, 10), lcm(x^2 - 1, 2x + 2), gcd(12, 18, 8)]": "[60, 2*x^2 - 2, 2]",
    "[quotient(x^3, x - a, x), remainder(x^3, x - a, x), remainder(17, 5)]": "[a^2 + a*x + x^2, a^3, 2]",
    "groebner([x^2 + y^2 = 1, x = y], [x, y])": "[x - y, y^2 - 1/2]",
    "[floor(-5/3), ceiling(pi^3), round(5/2), floor(ln(8)/ln(2))]": "[-2, 32, 3, 3]",
    "subs(floor(x + 1), x = 7/2)": "4",
    "[primefactors(360), isprime(2^61 - 1)]": "[[[2, 3], [3, 2], [5, 1]], true]",
    "[(1/2)!, (-3/2)!, binomial(n, 2), binomial(-1, 3)]": "[sqrt(pi)/2, -2*sqrt(pi), n^2/2 - n/2, -1]",
    "numeric(erf(1) + zeta(3))": "2.044757696",
    "sqrt(14 + 3*sqrt(3 + 2*sqrt(5 - 12*sqrt(3 - 2*sqrt(2)))))": "3 + sqrt(2)",
    "[sqrt(5 - 2*sqrt(6)), sqrt(3 - 4i), sqrt(2 + sqrt(2))]": "[sqrt(3) - sqrt(2), 2 - i, sqrt(2 + sqrt(2))]",
    "[(90 + 34*sqrt(7))^(1/3), cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))]": "[3 + sqrt(7), 1]",
    "[(41 + 29*sqrt(2))^(1/5), (17 + 12*sqrt(2))^(1/4)]": "[1 + sqrt(2), 1 + sqrt(2)]",
    "[re(ln(3 + 4i)), abs(1 + exp(i*x))^2, im(cos(x + i*y))]": "[ln(5), 2*cos(x) + 2, -sin(x)*sinh(y)]",
    "apart(1/((x - i)*(x + 2)), x)": "(i - 2)/(5*(x + 2)) + (2 - i)/(5*(x - i))",
    "separate(apart(2/(x^2 - 1)))": "[1/(x - 1), -1/(x + 1)]",
    "eigenvalues([[sqrt(2), 1, 0], [1, sqrt(2), 1], [0, 1, sqrt(2)]])": "[0, 2*sqrt(2), sqrt(2)]",
    "eigenvalues([[0, 1, 0], [0, 0, 1], [2, 0, 0]])[1]": "2^(1/3)",
    "let x^2 + y^2 = r^2; r^2 - x^2 + y": "r^2 - x^2 + y",
    "(2 - sqrt(5))^(1/3)": "(2 - sqrt(5))^(1/3)",
    "simplify([cos(3x)/cos(x), sqrt(x^2), (n + 1)!/n!, ln(8)/ln(2)])": "[2*cos(2*x) - 1, abs(x), n + 1, 3]",
    "simplify([(x - 1)/(sqrt(x) + 1), atan(1/2) + atan(1/3)])": "[sqrt(x) - 1, pi/4]",
    "[trigexpand(sin(2x)), trigreduce(sin(x)^2)]": "[2*cos(x)*sin(x), -cos(2*x)/2 + 1/2]",
    "logexpand(ln(a^2/b))": "2*ln(a) - ln(b)  # if a > 0 and b > 0",
    "nullspace([[1, 2, 3], [4, 5, 6], [7, 8, 9]])": "[[1, -2, 1]]",
    "nullspace(unit(2))": "[]",
    "eigenvectors([[1, 1], [0, 1]])": "[[1, 2, [[1, 0]]]]",
    "eigenvectors([[2, 1], [1, 2]])": "[[3, 1, [[1, 1]]], [1, 1, [[1, -1]]]]",
    "[charpoly(diag([1, 2]), x), rref([[2, 4], [1, 2]])]": "[x^2 - 3*x + 2, [[1, 2], [0, 0]]]",
    "kron([[1, 2]], [[a], [b]])": "[[a, 2*a], [b, 2*b]]",
    "[dot([a, b], [1, 2]), cross([1, 0, 0], [0, 1, 0])]": "[a + 2*b, [0, 0, 1]]",
    "X := [x, y, z]; [curl([-y, x, 0], X), divergence(grad(x^2*y, X), X)]": "[[0, 0, 2], 2*y]",
    "[laplacian(1/sqrt(x^2 + y^2 + z^2), [x, y, z]), hessian(x^2*y, [x, y])]": "[0, [[2*y, 2*x], [2*x, 0]]]",
    f"{CIRCLE}; (sin(x)^2 + cos(x)^2)^3": "1",
    f"{CIRCLE}; [sin(x)^2, 1/(sin(x)^2 + cos(x)^2)^4]": "[sin(x)^2, 1]",
    f"{CIRCLE}, sin(y)^2 + cos(y)^2 = 1; det({SPHERE})": "r^2*sin(x)",
    f"let sin(?x)^2 + cos(?x)^2 = 1; J := {SPHERE}; transpose(J)*J": "[[1, 0, 0], [0, r^2, 0], [0, 0, r^2*sin(x)^2]]",
    "let a + b = c; [(a + b)^4, a - c]": "[c^4, a - c]",
    "lcm := lcm(4, 6); [lcm, lcm(2, 5)]": "[12, 10]",
    "by := 2; for k from 3 to by by -by do print bx*by": "2*bx",
}


@pytest.mark.parametrize(("script", "expected"), VALUES.items())
def test_values(script, expected):
    assert lines(script) == [expected]


def seeded_matrix(seed):
    draw = Random(seed)
    return str([[draw.randint(-2, 2) for _ in range(3)] for _ in range(3)])


@pytest.mark.parametrize(
    "matrix",
    [
        *map(seeded_matrix, range(6)),
        "[[a, b], [b, -a]]",
        "[[0, -i], [i, 0]]",
        "[[cos(t), -sin(t)], [sin(t), cos(t)]]",
        "[[2, 1, 1], [1, 2, 1], [1, 1, 2]]",
    ],
)
def test_eigenvectors_are_so(matrix):
    pad = pad_after(f"M := {matrix}; count := 0")
    checks = pad.run(
        "for found in eigenvectors(M)\n"
        "  count := count + found[2]\n"
        "  print length(found[3]) = rows(M) - rank(M - found[1]*unit(M))\n"
        "  for v in found[3] do print (if M*v = found[1]*v and rank([v]) = 1 then 1 else 0) = 1\n"
        "end"
    )
    assert all(len(set(line.split(" = "))) == 1 for line in checks.splitlines())
    assert_equal(pad, "count", "rows(M)")


@pytest.mark.parametrize("seed", range(8))
def test_printed_partial_fractions_add_up(seed):
    draw = Random(seed)
    below = "*".join(f"({draw.choice(['x', '2x', 'x^2'])} + {draw.choice('12a')})^{draw.randint(1, 2)}" for _ in "abc")
    pad = pad_after(f"F := (x^{draw.randint(0, 6)} + b)/({below})")
    assert_equal(pad, pad.run("apart(F, x)"), "F")


@pytest.mark.parametrize(
    ("call", "ours"),
    [("ratsimp(x)", "expand"), ("gamma(5)", "factorial"), ("Limit(x, x, 0)", "limit("), ("limit(x)", "limit(e, x, a")],
)
def test_no_known_name_comes_back_in_silence(call, ours):
    pad = pad_after(call)
    assert pad.run(call) == call
    assert ours in pad.notes[0]


def test_a_known_name_with_a_list_is_refused_with_ours():
    with pytest.raises(press.InputError, match=r"eigenvects is not defined: here that is eigenvectors\(M\)"):
        lines("eigenvects([[1, 2], [3, 4]])")


def test_the_remarks_name_only_what_exists():
    named = {name for ours in foreign._OURS for name in re.findall(r"(\w\w+)\(", ours)}
    assert [name for name in named if name not in FUNCTIONS and not elementary_name(name)] == []
    assert [name for name in FUNCTIONS if foreign.remark_on(name)] == []


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("NAME := 3; NAME(x + 1)", "3*x + 3"),
        ("NAME(x) := x^2; NAME(3)", "9"),
        ("y := NAME(3); NAME(x) := x^2; y", "9"),
        ("operator NAME; NAME(7/2, x)", "NAME(7/2, x)"),
        ("let NAME(0) = 1; NAME(0) + NAME(2)", "NAME(2) + 1"),
        ("NAME(2) := 5; NAME(2) + NAME(4)", "NAME(4) + 5"),
        ("antisymmetric NAME; NAME(b, a)", "-NAME(a, b)"),
        ("subs(NAME(2), NAME(?x) = ?x + 1)", "3"),
        ("F(NAME) := NAME(x + 1); F(2)", "2*x + 2"),
    ],
)
def test_a_script_may_use_a_later_name_for_its_own(script, expected):
    for name in yielding(FUNCTIONS):
        assert lines(script.replace("NAME", name)) == [expected.replace("NAME", name)]


def test_clear_gives_a_name_back():
    pad = pad_after("floor(x) := x")
    assert pad.run("floor(1/2); clear floor; floor(1/2)").splitlines() == ["1/2", "0"]


def test_in_a_file_of_version_1_every_later_name_is_the_users(tmp_path):
    old, again = tmp_path / "old.calc", tmp_path / "again.calc"
    old.write_text("# press calc definitions, version 1\na := floor(7/2) + lcm(4, 6)\nF(x) := apart(x)\n")
    pad = pad_after(f'load "{old}"\nb := ceiling(x)\nsave "{again}"')
    assert pad.run("a; F(y)").splitlines() == ["floor(7/2) + lcm(4, 6)", "apart(y)"]
    assert lines(f'load "{again}"\na; subs(b, x = 1/2)') == ["floor(7/2) + lcm(4, 6)", "1"]


def test_a_file_without_later_functions_is_still_of_version_1(tmp_path):
    lines(f'floor := 2; a := x^2\nsave "{tmp_path / "a.calc"}"')
    assert (tmp_path / "a.calc").read_text().startswith("# press calc definitions, version 1\n")
