"""The notations of programming languages, spreadsheets and books, and problems given in SymPy."""

from random import Random

import pytest
import sympy
from foreign_printers import FOREIGN_PRINTERS
from fuzz_readers import foreign_round_trip

import press
from press.api.problems import read_problem
from press.notation import Reading, plain, pretty, read_formula


@pytest.mark.parametrize(
    ("text", "meant", "note"),
    [
        ("np.exp(x) == math.log10(2*np.pi)", "exp(x) = log(2*pi, 10)", ""),
        ("Eq(sp.sqrt(x), S(1)/2 + Rational(1, 3))", "sqrt(x) = 1/2 + 1/3", ""),
        ("Math.pow(x, 2) = 1_000", "x^2 = 1000", ""),
        ("x1.^2 + 2.*x1./3 ~= 1e-3.*x1", "x1^2 + 2*x1/3 != 1e-3*x1", ""),
        ("cosd(x) = asind(1)", "cos(x*pi/180) = 180*asin(1)/pi", ""),
        ("x.^2.^3 = 1", "(x^2)^3 = 1", "left to right"),
        ("=POWER(A1;2)*PI()-SUM(1,2)", "A1^2*pi - (1 + 2) = 0", ""),
        ("=-A1^2+4", "(-A1)^2 + 4 = 0", "part of the base"),
        ("=LOG(A1)-2", "log(A1, 10) - 2 = 0", "base 10"),
        ("=ATAN2(A1,2)", "atan2(2, A1) = 0", "the x of ATAN2"),
        ("15% of x = 12.5%.", "0.15*x = 0.125", ""),
        ("x + 15% = 230", "x + 0.15 = 230", "not as a share"),
        ("2 1/2 x = 5", "5*x/2 = 5", ""),
        (r"\begin{align*} x~&=~2. \end{align*}", "x = 2", ""),
        (r"x = \bar y_1 + \hat{y}", "x = y_bar_1 + y_hat", ""),
        (r"x + \bar x = 2", "x + x_bar = 2", "conjugate only in the complex domain"),
        ("Solve[E^x == Sin[30 Degree], x, Reals]", "exp(x) = sin(30*pi/180)", ""),
        ("FindRoot[Cos[x] == x, {x, 1}]", "cos(x) = x", "starting value"),
    ],
)
def test_reading(text, meant, note):
    problem = read_problem(text, None, Reading(), None)[0]
    assert (plain(problem.formula), len(problem.notes)) == (meant, bool(note))
    assert not note or note in problem.notes[0].spell(plain)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Solve[a == 2 t, t]", "t = a/2"),
        ("Solve[t == 1 || t == 2, t]", "t = 1  or  t = 2"),
        ("solve(a = 2*t, t)", "t = a/2"),
        ("solve('2*t = a', 't');", "t = a/2"),
        ("sol = sp.solve([Eq(p + q, 3), p - q - 1], (p, q), dict=True)", "p = 2, q = 1"),
        ("Solve[{p + q == 3, p - q == 1}, {p, q}]", "p = 2, q = 1"),
        ("solve(p + q == 3, p - q == 1, p, q)", "p = 2, q = 1"),
    ],
)
def test_a_whole_call_names_its_unknowns(text, answer):
    assert str(press.solve(text)) == answer


def test_bars_inside_bars_read_back():
    formula = read_formula("abs(y*abs(x)) = abs(1 - abs(x))")[0]
    assert pretty(formula) == "abs(y|x|) = |1 − |x||" and read_formula(pretty(formula))[0] is formula


def test_a_bar_is_the_conjugate_in_the_complex_domain():
    assert str(press.solve(r"z + 2\bar z = 3 + 2i", domain="complex")) == "z = 1 − 2i"


def test_numpys_log_is_natural_whatever_the_base_of_a_bare_one():
    assert str(press.solve("np.log(x) = log(10)", log_base=10).solutions) == "(x = e,)"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("np.cumsum(x) = 1", "no function or constant 'np.cumsum'"),
        ("__import__('os').system('ls')", "no meaning"),
        ("15%x = 1", "a remainder"),
        ("y ~ x", "write ="),
        ("= x + 1", "should stand before '='"),
        ("x = 2 3/2", "side by side"),
        (r"x = 0.1\overline{6}", "recurring"),
        ("Solve[x^2 == 2, x, Rationals]", "asks for the Rationals"),
        ("solveset(x**2 + 1, x, domain=S.Complexes)", "add --complex"),
        ("solve(x == 1, x, 'Real', true)", "not understood"),
        pytest.param("x(" * 200, "nested too deeply", id="nested"),
        ("solve(x - 1, x, force=True)", "not understood"),
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(press.InputError) as caught:
        press.solve(text)
    assert cause in caught.value.message


@pytest.mark.parametrize("notation", FOREIGN_PRINTERS)
def test_what_another_language_prints_reads_back(notation):
    draw = Random(16)
    assert sum(foreign_round_trip(draw, notation) for _ in range(100)) > 30


x, y, t = sympy.symbols("x y t")
f, A, n = sympy.Function("f"), sympy.IndexedBase("A"), sympy.Symbol("n", integer=True)


@pytest.mark.parametrize(
    ("problem", "unknowns", "solutions"),
    [
        (2 * f(t) - t, f(t), [t / 2]),
        (3 * f(t).diff(t) - f(t), f(t).diff(t), [f(t) / 3]),
        (2 * A[0] - A[1], A[0], [A[1] / 2]),
        (2 * x - n, x, [n / 2]),
        (sympy.Matrix([x + y - 3, x - y - 1]), sympy.Matrix([x, y]), [(2, 1)]),
        (sympy.Eq(sympy.Matrix([x + y, x - y]), sympy.Matrix([3, 1])), None, [(2, 1)]),
        (sympy.Piecewise((x**2, x < 0), (sympy.sqrt(x), True)) - 4, x, [-2, 16]),
        (sympy.Piecewise((1 / x, x > 0), (x, True)), x, [0]),
        (sympy.Piecewise((x - 1, x > 2)), x, []),
        (x * sympy.Heaviside(x - 1) - 3, x, [3]),
        (sympy.Heaviside(x) - sympy.S.Half, x, [0]),
        (x**1.5 - 8.0, x, [4]),
    ],
    ids=str,
)
def test_sympy(problem, unknowns, solutions):
    assert press.solve(problem, unknowns).to_sympy() == sympy.FiniteSet(*solutions)


def test_units():
    from sympy.physics.units import gram, hour, kilogram, km

    assert press.solve(sympy.Eq(2 * hour * t, 100 * km)).to_sympy() == sympy.FiniteSet(50 * km / hour)
    assert press.solve(sympy.Eq(x * gram, 2 * kilogram)).to_sympy() == sympy.FiniteSet(2000)


PRIME = sympy.Symbol("p", prime=True)


@pytest.mark.parametrize(
    ("problem", "unknown", "cause"), [(x * f(x) - 1, x, "depends on"), (PRIME - 2, PRIME, "prime")]
)
def test_what_sympy_leaves_open_is_refused(problem, unknown, cause):
    with pytest.raises(press.InputError, match=cause):
        press.solve(problem, unknown)
