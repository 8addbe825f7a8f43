"""Every printed digit is right."""

import mpmath
import oracle
import pytest

import press


def assert_rounded(shown, exact, digits):
    for ours, true in ((shown.real, exact.real), (shown.imag, exact.imag)):
        unit = 10 ** (mpmath.floor(mpmath.log10(abs(true))) + 1 - digits) if true else 0
        assert abs(ours - true) <= unit / 2


@pytest.mark.parametrize("digits", [3, 20, 45])
@pytest.mark.parametrize(
    ("text", "domain"),
    [
        ("x^2 = 2", "real"),
        ("1009x = -1", "real"),
        ("x = 1 + 1/10^35", "real"),
        ("x^2 + x + 3 = 0", "complex"),
        ("x^2 = 1 - i/10^12", "complex"),
        ("x = (sqrt(2) + i)*(sqrt(3) - 1.22474487139158904909864203735294569598297374i)", "complex"),
    ],
)
def test_the_decimal_beside_a_root(text, domain, digits):
    solutions = press.solve(text, domain=domain, digits=digits).solutions
    assert solutions
    with mpmath.workdps(150):
        for case in solutions:
            shown, exact = (oracle.complex_value(str(part["x"])) for part in (case.decimals, case.values))
            assert_rounded(shown, exact, digits)


def test_both_roots_to_twenty_digits():
    shown = [str(case.decimals["x"]) for case in press.solve("x^2 = 2", digits=20).solutions]
    assert shown == ["-1.4142135623730950488", "1.4142135623730950488"]


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        ("cos(x) = -x", lambda: mpmath.findroot(lambda x: mpmath.cos(x) + x, -1)),
        ("cos(x) > -x", lambda: mpmath.findroot(lambda x: mpmath.cos(x) + x, -1)),
        ("3^x > 1/2", lambda: -mpmath.log(2, 3)),
        ("tan(x) = -2", lambda: mpmath.atan(-2)),
        ("x^5 + x + 3 = 0", lambda: mpmath.findroot(lambda x: x**5 + x + 3, -1)),
    ],
)
def test_negative_roots_ends_and_families(text, exact):
    assert mpmath.nstr(exact(), 30, strip_zeros=False) in press.solve(text, digits=30).explain(0, ascii=True)
