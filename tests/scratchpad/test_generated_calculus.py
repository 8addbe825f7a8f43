"""Seeded integrals, limits, series and sums, against mpmath. The printed text is evaluated, by Python alone."""

import re
from random import Random

import mpmath
import pytest

import press

NAMES = {name: getattr(mpmath, name) for name in dir(mpmath) if not name.startswith("_")}
NAMES |= {"i": mpmath.j, "abs": abs, "sinintegral": mpmath.si, "cosintegral": mpmath.ci, "expintegral": mpmath.ei}
NAMES |= {"euler_gamma": lambda: mpmath.euler}
NAMES |= {"harmonic": lambda n, s=1: mpmath.harmonic(n) if s == 1 else mpmath.zeta(s) - mpmath.zeta(s, n + 1)}


@pytest.fixture(autouse=True)
def precision():
    with mpmath.workdps(30):
        yield


def formula(text):
    code = compile(re.sub(r"\b(\d+)\b", r"mpf(\1)", text.replace("^", "**")), "formula", "eval")
    return lambda **values: eval(code, NAMES | values)


def answer(statement):
    """The value and its condition, or the message."""
    try:
        value, _, condition = press.Scratchpad().run(statement).partition("  # if ")
    except press.InputError as error:
        return None, str(error)
    return value, condition or "True"


def close(a, b, digits=8):
    return abs(a - b) <= (1 + abs(b)) / 10**digits


def filled(draw, template):
    """N is a small positive number, Z has either sign, L is linear, Q is quadratic and W is a wave."""
    parts = {
        "N": lambda: str(draw.randint(1, 4)),
        "Z": lambda: f"({draw.choice([-3, -2, -1, 1, 2, 3])})",
        "L": lambda: filled(draw, "(Z*x + Z)"),
        "Q": lambda: filled(draw, draw.choice(["(x^2 + Z*x + Z)", "(Z*x^2 + N)", "(x^2 + N)"])),
        "W": lambda: draw.choice(["sin", "cos"]),
    }
    return re.sub("[NZLQW]", lambda found: parts[found[0]](), template)


INTEGRANDS = [
    *("L/Q", "Q/(L*Q)", "x^N/Q^2", "1/(L^2*L)", "x^N/(x^4 + Z)", "1/(x^3 + Z)"),
    *("x^N*sqrt(L)", "Q/sqrt(L)", "1/(L*sqrt(L))", "sqrt(Q)", "L/sqrt(Q)", "1/(L*sqrt(Q))", "x^N/Q^(3/2)", "sqrt(L/L)"),
    *("Q*exp(Z*x)", "L*exp(Z*x)*W(N*x)", "W(x)^N*W(x)^N", "W(N*x)*W(L)", "W(x)^N/W(x)^N", "tan(N*x)^N"),
    *("1/(Z + Z*W(x))", "W(x)/(Z + W(x)^2)", "1/(Z + W(x) + Z*W(x))", "exp(N*x)/(exp(x) + Z)", "sinh(x)^N/cosh(x)^N"),
    *("x^N*ln(L)", "ln(Q)", "L*atan(Z*x)", "ln(x)^N/x^N", "x*asin(x/N)", "L*exp(-N*x^2)", "abs(L)*L", "W(x)/L"),
]
ENDS = ["-2", "-1", "-1/2", "0", "1/3", "1", "2", "pi", "7"]
GRID = [mpmath.mpf(n) / 7 + mpmath.mpf(1) / 113 for n in range(-30, 31, 3)]


def is_real(f, at):
    try:
        return mpmath.im(f(x=at)) == 0
    except ZeroDivisionError:
        return False


def check_antiderivative(text):
    found, message = answer(f"integrate({text}, x)")
    f = formula(text)
    if not (points := [at for at in GRID if is_real(f, at)]):
        return
    assert found, (text, message)
    assert not re.search(r"\bi\b", found), (text, found)
    for at in points:
        assert close(mpmath.diff(lambda t: formula(found)(x=t), at), f(x=at)), (text, found, at)


def check_integral(text, low, high):
    """Gives whether there was a value to compare."""
    f, (a, b) = formula(text), (formula(end)() for end in (low, high))
    if not all(is_real(f, a + (b - a) * (n + mpmath.mpf(1) / 113) / 100) for n in range(100)):
        return False
    found, message = answer(f"integrate({text}, x, {low}, {high})")
    kinks = [mpmath.mpf(n) / 6 for n in range(-18, 19)] if "abs" in text else []
    with mpmath.workdps(20):
        try:
            value, error = mpmath.quad(
                lambda t: f(x=t), sorted({*mpmath.linspace(a, b, 6), *(k for k in kinks if a < k < b)}), error=True
            )
        except ZeroDivisionError:
            return False
    if found:  # across a pole the quadrature is nowhere near
        assert close(formula(found)(), value, 7 if error < 1e-9 else 2), (text, low, high, found)
    else:
        assert "diverges" in message and error > 1e-9, (text, low, high, message)
    return bool(found)


def run_integrals(seed, templates):
    draw, compared = Random(seed), 0
    for template in templates:
        check_antiderivative(text := filled(draw, template))
        compared += check_integral(text, *sorted(draw.sample(ENDS, 2), key=ENDS.index))
    assert compared > len(templates) / 5


def test_integrals():
    run_integrals(0, INTEGRANDS[::2])


@pytest.mark.campaign
@pytest.mark.parametrize("seed", [1])
def test_more_integrals(seed):
    run_integrals(seed, INTEGRANDS)


@pytest.mark.parametrize("seed", range(12))
def test_no_finite_value_across_a_pole(seed):
    draw = Random(seed)
    pole = draw.choice(["x - 1/2", "x^2 - 2", "cos(x)", "exp(x) - 3", "ln(x + 1/2)", "x^3 + x - 1", "2*sin(x) - 1"])
    text = filled(draw, draw.choice(["1", "exp(Z*x)", "(x^2 + N)", "x^N"]) + f"/({pole})^N")
    assert "diverges" in answer(f"integrate({text}, x, 0, 2)")[1]


IMPROPER = ["x^N*exp(-a*x)", "x^N*exp(-a*x^2)", "exp(-a*x)*W(b*x)", "1/(x^2 + a)^N", "1/((x + a)*(x + b)^N)"]
IMPROPER += ["x^N/(exp(a*x) - 1)", "x^N/(exp(a*x) + 1)", "sqrt(x)/(x + a)^2", "x^b*exp(-N*x)", "1/(x^2 + a*x + b)"]


@pytest.mark.parametrize("seed", range(len(IMPROPER)))
def test_an_integral_holds_wherever_its_condition_does(seed):
    draw, compared = Random(seed), 0
    text = filled(draw, IMPROPER[seed])
    found, condition = answer(f"integrate({text}, x, 0, inf)")
    for _ in range(40):
        values = {name: mpmath.mpf(draw.randint(-200, 300)) / 101 for name in "ab"}
        if compared < 2 and formula(condition)(**values):
            f = formula(text)
            with mpmath.workdps(15):
                value = mpmath.quad(lambda t, f=f, values=values: f(x=t, **values), [0, 1, 4, 10, 30, 90, mpmath.inf])
            assert close(formula(found)(**values), value, 3), (text, found, values)
            compared += 1
    assert compared


SMALL = ["sin(Z*x)", "tan(Z*x)", "(exp(Z*x) - 1)", "ln(1 + Z*x)", "(1 - cos(N*x))", "(sqrt(1 + Z*x) - 1)", "atan(Z*x)"]
SMALL += ["(x - sin(x))", "asin(x/N)", "sinh(Z*x)", "(N^x - 5^x)", "x^N", "(tan(x) - x)"]
LARGE = [
    "sqrt(x^2 + Z*x) - x",
    "(1 + Z/x)^(Z*x)",
    "x*(ln(x + Z) - ln(x))",
    "Q/Q",
    "x^N*exp(-x)",
    "x*(atan(N*x) - pi/2)",
]
LARGE += [
    "(N^x + 5^x)^(1/x)",
    "((x + Z)/(x + Z))^x",
    "(x + sin(x))/L",
    "x*((1 + Z/x)^N - 1)",
    "(x^3 + Z*x^2)^(1/3) - x",
]


def check_limit(seed):
    draw = Random(seed)
    a, b, c = (filled(draw, draw.choice(SMALL)) for _ in range(3))
    text = draw.choice([f"{a}/{b}", f"1/{a} - 1/{b}", f"(1 + {a})^(1/{b})", f"{a}*{b}/{c}", f"({a} - {b})/{c}"])
    text, point = (text, '0, "+"') if seed % 2 else (filled(draw, draw.choice(LARGE)), "inf")
    found, message = answer(f"limit({text}, x, {point})")
    assert found, (text, message)
    with mpmath.workdps(200):
        near = formula(text)(x=mpmath.mpf(10) ** (-15 if seed % 2 else 15))
    assert near * formula(found)() > 0 and abs(near) > 1e9 if "inf" in found else close(formula(found)(), near), text


def check_series(seed):
    draw = Random(seed)
    a, b, c = (filled(draw, draw.choice(SMALL)) for _ in range(3))
    text = draw.choice([f"{a}/{b}", f"exp({a})/{b}", f"sqrt(1 + {a})*{b}/{c}"])
    found, _ = answer(f"taylor({text}, x, 0, 3)")
    with mpmath.workdps(200):
        x = mpmath.mpf(10) ** -12
        assert abs(formula(found)(x=x) - formula(text)(x=x)) < x**3 / 1000, (text, found)


@pytest.mark.parametrize("seed", range(30))
def test_limits(seed):
    check_limit(seed)


@pytest.mark.parametrize("seed", range(10))
def test_series(seed):
    check_series(seed)


TERMS = ["Q*L", "L*Z^x", "1/((x + N)*(x + 5))", "L/((x + 1)*(x + 2)*(x + 4))", "W(N*x)", "1/(2*x + 1)^2", "Q/2^x"]


@pytest.mark.parametrize("seed", range(len(TERMS)))
def test_sums(seed):
    text = filled(Random(seed), TERMS[seed])
    found, _ = answer(f"sum({text}, x, 1, n)")
    for n in (11, 24):
        assert close(formula(found)(n=mpmath.mpf(n)), sum(formula(text)(x=mpmath.mpf(k)) for k in range(1, n + 1)))
