"""Series, limits, integrals and sums, as they are printed."""

import pytest
from calc_tools import lines, pad_after

import press

ANTIDERIVATIVES = {
    "x*sqrt(1 - x)": "-2*(3*x + 2)*(1 - x)^(3/2)/15",
    "1/(x^2 + a^2)": "atan(x/a)/a",
    "sec(x)": "ln(sec(x) + tan(x))",
    "1/(1 - x^2)": "ln(x + 1)/2 - ln(1 - x)/2",
    "1/(a*x^2 + b*x + c)": "2*atan((2*a*x + b)/sqrt(4*a*c - b^2))/sqrt(4*a*c - b^2)  # if 4*a*c > b^2",
    "sqrt(a^2 - x^2)": "a^2*asin(x/a)/2 + x*sqrt(a^2 - x^2)/2  # if a > 0",
    "1/(x^2 + a^2)^(3/2)": "x/(a^2*sqrt(a^2 + x^2))",
    "sin(x)^2": "x/2 - sin(2*x)/4",
    "sin(x)*cos(x)": "sin(x)^2/2",
    "exp(x)*sinh(x)": "-x/2 + exp(2*x)/4",
    "(a*x + b)^n": "(a*x + b)^(n + 1)/(a*(n + 1))",
    "x*exp(x)/(x + 1)^2": "exp(x)/(x + 1)",
    "exp(-x^2)": "sqrt(pi)*erf(x)/2",
    "ln(x + sqrt(x^2 + 1))": "x*ln(x + sqrt(x^2 + 1)) - sqrt(x^2 + 1)",
    "cot(x)": "ln(sin(x))",
    "x^2/(1 + x^6)": "atan(x^3)/3",
    "abs(x)": "x*abs(x)/2",
    "abs(x)/x^2": "ln(abs(x))*sign(x)",
    "x*f''(x)": "x*f'(x) - f(x)",
    "x^x*(1 + ln(x))": "x^x",
}
VALUES = {
    "integrate(1/(2 + cos(x)), x, 0, 2pi)": "2*sqrt(3)*pi/3",
    "integrate(1/x, x, -2, -1)": "-ln(2)",
    "integrate(1/x, x, a, b)": "ln(b) - ln(a)  # if a > 0 and b > 0",
    "integrate(1/sqrt(x), x, 1, 0)": "-2",
    "integrate(sqrt(1 - cos(x)), x, 0, 2pi)": "4*sqrt(2)",
    "integrate(sqrt(R^2 - x^2), x, -R, R)": "pi*R^2/2  # if R > 0",
    "integrate(exp(a*x), x, 0, inf)": "-1/a  # if a < 0",
    "integrate(x^n*exp(-x), x, 0, inf)": "factorial(n)  # if n > -1",
    "integrate(x^3/(exp(x) - 1), x, 0, inf)": "pi^4/15",
    "integrate(sin(x)/x, x, 0, oo)": "pi/2",
    "integrate(cos(x)/(x^2 + a^2), x, -inf, inf)": "pi*exp(-a)/a  # if a > 0",
    "integrate(exp(-x^2)*cos(k*x), x, -inf, inf)": "sqrt(pi)*exp(-k^2/4)",
    "integrate(x^(a - 1)/(1 + x), x, 0, inf)": "pi/sin(pi*a)  # if a > 0 and a < 1",
    "integrate(exp(-x)*sin(x)/x, x, 0, inf)": "pi/4",
    "integrate(ln(x)/(1 - x), x, 0, 1)": "-pi^2/6",
    "integrate(ln(x)^2/(1 + x^2), x, 0, inf)": "pi^3/8",
    "integrate(ln(sin(x)), x, 0, pi)": "-pi*ln(2)",
    "integrate(x^a*sqrt(1 - x), x, 0, 1)": "sqrt(pi)*factorial(a)/(2*factorial(a + 3/2))  # if a > -1",
    "integrate(x*sin(x)/(1 + cos(x)^2), x, 0, pi)": "pi^2/4",
    "integrate(1/(a*x + b*(1 - x))^2, x, 0, 1)": "1/(a*b)  # if a > 0 and b > 0",
    "integrate(exp(-(x - 1000)^2), x, -inf, inf)": "sqrt(pi)",
    "integrate(exp(i*q*cos(t))*sin(t), t, 0, pi)": "2*sin(q)/q",
    "integrate(x^2/cosh(x)^2, x, -inf, inf)": "pi^2/6",
    "integrate(x^2*ln(1 - exp(-x)), x, 0, inf)": "-pi^4/45",
    "integrate(floor(x), x, 0, 3)": "3",
    "integrate(integrate(1/(x + y), y, 0, x), x, 0, 1)": "ln(2)",
    "vectors p; integrate(g(p)*exp(-x), x, 0, inf)": "g(p)",
    "off gcd; integrate(1/(x^2 + 1)^2, x, 0, inf)": "pi/4",
    "inf := 3; integrate(x, x, 0, inf)": "9/2",
    "taylor(sin(x)/x, x, 0, 4)": "x^4/120 - x^2/6 + 1",
    "taylor(cot(x), x, 0, 3)": "1/x - x/3 - x^3/45",
    "taylor(sqrt(x^2 + 1), x, inf, 1)": "x + 1/(2*x)",
    "taylor(abs(x), x, 0, 2)": "x  # if x > 0",
    "taylor((f(x + h) - f(x))/h, h, 0, 1)": "h*f''(x)/2 + f'(x)",
    "taylor(ln(x/(a + 2)), x, 0, 1)": "ln(x) + ln(1/(a + 2))  # if x > 0",
    "series(acos(x), x, 1, 1)": "sqrt(2)*sqrt(1 - x)  # if x < 1",
    "series(sqrt(x^2 + 1), x, -inf, 2)": "-x - 1/(2*x)",
    "series(ln(x), x, 1, 2)": "(x - 1) - (x - 1)^2/2",
    "series(factorial(x - 1), x, 0, 0)": "1/x - euler_gamma()",
    "residue(1/(z^2 + 1)^2, z, i)": "-i/4",
    "limit((1 + a/n)^n, n, inf)": "exp(a)",
    'limit(1/x, x, 0, "-")': "-inf",
    "limit(1/sqrt(x), x, 0)": "inf",
    "limit(x*sin(1/x), x, 0)": "0",
    "limit(sin(sqrt(x + 1)) - sin(sqrt(x)), x, inf)": "0",
    "limit(exp(x)*(exp(1/x - exp(-x)) - exp(1/x)), x, inf)": "-1",
    "limit(n/(n!)^(1/n), n, inf)": "e",
    "limit(exp(-a*x), x, inf)": "0  # if a > 0",
    "limit(abs(x - a), x, 0)": "abs(a)",
    'limit(ln(-1 - i*y), y, 0, "+")': "-pi*i",
    'limit(ln(-1 + i*(sin(y) - y)), y, 0, "+")': "-pi*i",
    "limit((f(x + h) - f(x))/h, h, 0)": "f'(x)",
    "limit(integrate(1/t^2, t, 1, x), x, inf)": "1",
    "sum(i^2, i, 1, n)": "n*(n + 1)*(2*n + 1)/6",
    "sum(x^k, k, 0, inf)": "1/(1 - x)  # if abs(x) < 1",
    "sum(1/(k*(k + 1)), k, 1, n)": "n/(n + 1)",
    "sum(1/k^2 + 1/k^3, k, 1, inf)": "zeta(3) + pi^2/6",
    "sum((-1)^k/(2k + 1), k, 0, inf)": "pi/4",
    "sum(1/(k^2 + 1), k, -inf, inf)": "pi*coth(pi)",
    "sum(k*binomial(n, k)*p^k*(1 - p)^(n - k), k, 0, n)": "n*p",
    "sum(x^k/k!, k, 0, inf)": "exp(x)",
    "sum(ln(1 + 1/k), k, 1, n)": "ln(n + 1)",
    "sum(1/(sqrt(k) + sqrt(k + 1)), k, 1, n)": "sqrt(n + 1) - 1",
    "product(1 - 1/k^2, k, 2, n)": "(n + 1)/(2*n)",
    "product(4k^2/(4k^2 - 1), k, 1, inf)": "pi/2",
}
REFUSALS = {
    "integrate(1/x^2, x, -1, 1)": "diverges at x = 0",
    "integrate(1/x, x, -1, 1)": "diverges at x = 0",
    "integrate(tan(x), x, 0, pi)": "diverges at x = pi/2",
    "integrate(1/(x - a), x, a - 1, a + 1)": "diverges at x = a",
    "integrate(exp(i*x)/x, x, -inf, inf)": "diverges at x = 0",
    "integrate(x/(1 + x^2), x, -inf, inf)": "diverges at x = inf",
    "integrate(cos(x)/(x^3 - 2), x, -inf, inf)": "diverges at x = 2^(1/3)",
    "integrate(sin(x), x, 0, inf)": "diverges",
    "integrate(1/(x - cos(x)), x, 0, 1)": "cannot tell exactly where",
    "integrate(f'(x)/f(x)^2, x, 0, 1)": "cannot tell where f(x) is 0",
    "integrate(integrate(1/y^2, y, x, 1), x, -1, 1)": "holds only if x > 0",
    "integrate(x, x, 0, inf - 1)": "no arithmetic with infinity",
    "I := integrate(1/x^2, x, a, 1); subs(I, a = -1)": "condition that fails",
    "I := integrate(1/x^2, x, a, 1); a := -1; 2*I": "condition that fails",
    "I := integrate(1/x^2, x, a, 1); F(a) := I; F(-1)": "condition that fails",
    "limit(1/x, x, 0)": "-inf from the left, and inf from the right",
    "limit(sin(1/x), x, 0)": "oscillates",
    "limit(x*sin(x), x, inf)": "oscillate",
    "limit(1/x^2, x, 0) - 1": "not infinity",
    "limit(x, x, 0, up)": "the side of a limit",
    "taylor(exp(1/x), x, 0, 2)": "no series",
    "residue(ln(z)/z, z, 0)": "not a pole",
    "sum(1/k, k, 1, inf)": "diverges",
    "sum((-1)^k, k, 0, inf)": "diverges",
    "sum(2^k, k, 0, inf)": "diverges",
    "sum(1/(k - 3)^2, k, 1, inf)": "k = 3 has no value",
    "sum(if k = 1 then 1 else 0, k, 1, n)": "a condition on k",
    "sum(k, k, 1, 1/2)": "must be a whole number",
}


@pytest.mark.parametrize(("integrand", "expected"), ANTIDERIVATIVES.items())
def test_antiderivatives(integrand, expected):
    assert lines(f"integrate({integrand}, x)") == [expected]


@pytest.mark.parametrize(("script", "expected"), VALUES.items())
def test_values(script, expected):
    assert lines(script) == [expected]


@pytest.mark.parametrize(("script", "cause"), REFUSALS.items())
def test_refusals(script, cause):
    with pytest.raises(press.InputError) as caught:
        lines(script)
    assert cause in str(caught.value)


@pytest.mark.campaign
@pytest.mark.parametrize("integral", ["cos(x)/(x*ln(abs(x))), x, -1/2, 1/2", "x^4*sin(x^3), x, -inf, inf"])
def test_divergent_halves_do_not_cancel(integral):
    with pytest.raises(press.InputError, match="integral"):
        lines(f"integrate({integral})")


def test_a_condition_follows_its_value(tmp_path):
    pad = pad_after(f'I := integrate(exp(-a*x), x, 0, inf); \nsave "{tmp_path / "i.calc"}"')
    assert pad.run("2*I; subs(I, a = b - 1); subs(I, a = 2); x").splitlines() == [
        "2/a  # if a > 0",
        "1/(b - 1)  # if b > 1",
        "1/2",
        "x",
    ]
    assert lines(f'load "{tmp_path / "i.calc"}"\nI; positive a; I') == ["1/a  # if a > 0", "1/a"]
