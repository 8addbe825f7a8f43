"""Answers, in the form in which a textbook would give them."""

import pytest
from answers import cases, table

import press


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    3(x - 2) + x/2 = 4 - x                      => x = 20/9
    0.3x + 0.1 = 0.7                            => x = 2
    2(x + 1) = 2x + 3                           =>
    x^2 - x - 1 = 0                             => x = (1 - sqrt(5))/2 | x = (1 + sqrt(5))/2
    x^2 = 8                                     => x = -2*sqrt(2) | x = 2*sqrt(2)
    x^4 - 13x^2 + 36 = 0                        => x = -3 | x = -2 | x = 2 | x = 3
    x^5 + 2x = 1                                => x = rootof(x^5 + 2*x - 1, x, 0)
    x^3 - 3x = 1                                => x = -2*cos(2*pi/9) | x = -2*cos(4*pi/9) | x = 2*cos(pi/9)
    x^1000000 = 2                               => x = -2^(1/1000000) | x = 2^(1/1000000)
    x/x = 1                                     => x != 0
    (x^2 - 4)/(x - 2) = 4                       =>
    sqrt(x)^2 = x                               => x >= 0
    exp(ln(x)) = -1                             =>
    1/0 = x                                     =>
    x = log(8, 4)                               => x = 3/2
    sqrt(x + 7) = x + 1                         => x = 2
    sqrt(x + 5) - sqrt(x) = 1                   => x = 4
    x^(2/3) = 4                                 => x = -8 | x = 8
    (2x - 7)^(-1/3) = -5                        => x = 437/125
    cbrt(x + 1) + cbrt(x + 2) + cbrt(x + 3) = 0 => x = -2
    abs(x) + abs(x - 1) = 1                     => 0 <= x and x <= 1
    sqrt(x + 3 - 4sqrt(x - 1)) + sqrt(x + 8 - 6sqrt(x - 1)) = 1 => 5 <= x and x <= 10
    max(x, 2 - x) = 3                           => x = -1 | x = 3
    5^(2y) - 5^(y + 1) + 6 = 0                  => y = log(2, 5) | y = log(3, 5)
    4^x + 6^x = 9^x                             => x = ln((1 + sqrt(5))/2)/ln(3/2)
    3^(x + 1) = 2^(2x)                          => x = ln(3)/ln(4/3)
    8^x = 4^(x + 1)                             => x = 2
    ln(4^x + 6) = x*ln(4) + ln(3)               => x = log(3, 4)
    log(x, 5) = log(2, x)                       => x = 5^(-sqrt(log(2, 5))) | x = 5^sqrt(log(2, 5))
    x^log(x, 10) = 100x                         => x = 1/10 | x = 100
    (x - 2)^(x + 1) = 1                         => x = -1 | x = 1 | x = 3
    x^2 = 2^x                                   => x = -2*lambertw(ln(2)/2)/ln(2) | x = 2 | x = 4
    x^x = 27                                    => x = 3
    e^x + x^2 = 0                               =>
    3^x + 4^x = 5^x                             => x = 2
    cos(x) = 1 + x^2                            => x = 0
    3cosh(x) + sinh(x) = 3                      => x = -ln(2) | x = 0
    sin(5x) + sin(3x) = 0                       => x = pi*n/4
    cot(2x) = 2 + cot(x)                        => x = -5*pi/12 + pi*n | x = -pi/12 + pi*n
    sin(x)/x = 0                                => x = pi*n and n != 0
    sin(exp(x)) = 0                             => x = ln(pi*n) and n >= 1
    sin(cos(x)) = 0                             => x = pi/2 + pi*n
    tan(x) = 2 - sqrt(3)                        => x = pi/12 + pi*n
    4sin(x) = sqrt(5) - 1; 0 < x < 2            => x = pi/10
    tan(x) = 1 + sqrt(2)                        => x = 3*pi/8 + pi*n
    tan(3x) = tan(x)                            => x = pi*n
    2sin(x)^2 + sin(x) = 1; 0 <= x < 2pi        => x = pi/6 | x = 5*pi/6 | x = 3*pi/2
    sin(x) - cos(x) = 1                         => x = pi/2 + 2*pi*n | x = pi + 2*pi*n
    sin(x)^2 + cos(x)^2 = 1                     => true
    sqrt(2)x^2 + 3x/sqrt(2) = 1/sqrt(2)         => x = (-3 - sqrt(17))/4 | x = (-3 + sqrt(17))/4
    sec(2x) + tan(2x) = 3                       => x = atan(1/2) + pi*n
    tanh(x) = tanh(200)                         => x = 200
    (tanh(1000) - 1)x = 0                       => x = 0
    (x - 200)/(1 - tanh(x)) = 0                 => x = 200
    (2 + sqrt(3))^x + (2 - sqrt(3))^x = 14      => x = -2 | x = 2
    2^x*3^(1/x) = 6                             => x = 1 | x = ln(3)/ln(2)
    x^3 - (1 + sqrt(2))x^2 + 2 = 0; 1 < x < 1.5 => x = sqrt(2)
    tan(x^2) = 1; 0 < x < 2                     => x = sqrt(pi)/2 | x = sqrt(5*pi)/2
    sqrt(1 + sin(2x)) = sin(x) + cos(x)         => -pi/4 + 2*pi*n <= x <= 3*pi/4 + 2*pi*n
    sin(x)^40 + cos(x)^40 = 1                   => x = pi*n/2
    x^e = e^x                                   => x = e
    atan(2x) + atan(3x) = pi/4                  => x = 1/6
    atan(x) + atan(1/x) = pi/2                  => x > 0
    asin(sin(x)) = x                            => -pi/2 <= x <= pi/2
    cos(x) + cos(sqrt(2)x) = 2                  => x = 0
    sin(x) + cos(pi*x) = 2                      =>
    min(x, 2, x^2) = 1                          => x = 1
    acos(x) = -1                                =>
    2^(sin(x)^2) + 2^(cos(x)^2) = 3             => x = pi*n/2
    log(3^x - 1, 3)*log(3^(x + 1) - 3, 3) = 6   => x = log(28/27, 3) | x = log(10, 3)
    log(4x^2 + 12x + 9, 3x + 7) + log(6x^2 + 23x + 21, 2x + 3) = 4 => x = -1/4
    x^2.718 = 3x                                => x = 0 | x = 3^(500/859)
    x^pi = 2x                                   => x = 0 | x = 2^(1/(pi - 1))
    x^x = 1/sqrt(2)                             => x = 1/4 | x = 1/2
    x^x = 1/2                                   =>
    x^x = 1/4                                   => x = -2
    x^2 2^x = 2^(x + 2)                         => x = -2 | x = 2
    e^x = 1e-400                                => x = -400*ln(10)
    e^x = 1 + x - 1e-20                         =>
    tanh(2x) = 3tanh(x)/2                       => x = -atanh(sqrt(3)/3) | x = 0 | x = atanh(sqrt(3)/3)
    sin(x + pi/3) + sin(x) = 3/2; 0 <= x <= pi  => x = pi/6 | x = pi/2
    sin(x)/(1 + cos(x)) = 1                     => x = pi/2 + 2*pi*n
    sin(2x)/(1 - cos(2x)) = 1                   => x = pi/4 + pi*n
    atan2(0, x) = pi                            => x < 0
    atan(x) = acot(x)                           => x = -1 | x = 1
    atan2(x, 1) = 1                             => x = tan(1)
    atan2(x, x - 1) = 3pi/4                     => x = 1/2
    atan2(x, x - 1) = -pi/4                     =>
    x*e^(x^2) = 2                               => x = sqrt(lambertw(8)/2)
    x*e^(1/x) = 3                               => x = -1/lambertw(-1/3, -1) | x = -1/lambertw(-1/3)
    x^1000 = 10^300*x                           => x = 0 | x = 10^(100/333)
"""),
)
def test_equation(problem, expected):
    assert cases(problem) == expected.replace(" and x <=", " <=")


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    a*x = b                     => x = b/a and a != 0 | a = 0 and b = 0
    a*x = b; a > 0              => x = b/a and a > 0
    cos(x) = a                  => x = -acos(a) + 2*pi*n and -1 <= a <= 1 | x = acos(a) + 2*pi*n and -1 <= a <= 1
    x^b*(x + 1) = 0             => x = 0 and b > 0 | x = -1 and abs((-1)^b) = 1
    x^n = 2                     => x = 2^(1/n) and n != 0 | x = -2^(1/n) and n != 0 and (-1)^n = 1
    x^2 = 4a^2                  => x = -2*a | x = 2*a
    (a^2 - 1)x = a + 1          => x = 1/(a - 1) and a != 1 and a != -1 | a = -1
    b > a*x                     => x < b/a and a > 0 | x > b/a and a < 0 | a = 0 and b > 0
    x^2 + a < 2x                => 1 - sqrt(1 - a) < x < 1 + sqrt(1 - a) and a < 1
    acos(x) < a                 => cos(a) < x <= 1 and 0 <= a <= pi | -1 <= x <= 1 and a > pi
    1/x < a                     => 1/a < x < 0 and a < 0 | x < 0 and a = 0 | x < 0 and a > 0 | x > 1/a and a > 0
"""),
)
def test_parameters(problem, expected):
    def unordered(text):
        return [set(case.split(" and ")) for case in text.split(" | ")]

    assert unordered(cases(problem)) == unordered(expected)


def test_the_general_quadratic_comes_first_and_then_its_degenerate_cases():
    assert str(press.solve("a*x^2 + b*x + c = 0")).splitlines() == [
        "x = (−b ± √(b² − 4ac))/(2a)   if a ≠ 0 and b² − 4ac ≥ 0",
        "x = −c/b   if a = 0 and b ≠ 0",
        "every real x   if a = 0 and b = 0 and c = 0",
        "no solution otherwise",
    ]


def test_a_rearranged_formula_comes_first():
    assert str(press.solve("A = P + P*r*t", "t")).startswith("t = (A − P)/(Pr)   if")


def test_a_parameter_under_a_varying_power_is_assumed_positive():
    assert [str(condition) for condition in press.solve("a^x = 2").assuming] == ["a > 0"]


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    -3 < 2 - 5x <= 7            => -1 <= x < 1
    (x - 1)/(x + 2) >= 1/2      => x < -2 | x >= 4
    (x - 1)^2 <= 0              => x = 1
    (x - 1)^2 > 0               => x != 1
    abs(2x - 1) > -1            => true
    sqrt(x + 2) > x             => -2 <= x < 2
    log(x, 1/2) > 1             => 0 < x < 1/2
    x < 1 or x < 4              => x < 4
    sin(x)/(1 + cos(x)) > 1     => pi/2 + 2*pi*n < x < pi + 2*pi*n
    sin(x) < cos(x)             => -3*pi/4 + 2*pi*n < x < pi/4 + 2*pi*n
    tan(x) >= 1; 0 <= x <= pi   => pi/4 <= x < pi/2
    x + y = 3; x*y = 2          => x = 1 and y = 2 | x = 2 and y = 1
    tanh(10x) < 1; 0 <= x <= 20 => 0 <= x <= 20
    (sin(1)^2 + cos(1)^2 - 1)*x*y = 0; x*y = 1 => x = 1/y and y != 0
    x + y = 1; 2x + 2y = 3      =>
    x + y = 3; 2x + 2y = 6      => x = 3 - y
    x*y = 1; y*z = 0            => x = 1/y and z = 0 and y != 0
    x^2 + x*y = 6; y^2 + x*y = 3 => x = -2 and y = -1 | x = 2 and y = 1
    2^x + 3^y = 17; 2^(x + 1) - 3^y = 7 => x = 3 and y = 2
"""),
)
def test_inequalities_and_systems(problem, expected):
    assert cases(problem) == expected


def test_the_typical_case_of_a_system_needs_only_its_determinant():
    first, *others = press.solve("a*x + b*y = c; d*x + f*y = g", "x, y").solutions
    assert str(first) == "x = (c*f - b*g)/(a*f - b*d) and y = (a*g - c*d)/(a*f - b*d) and a*f - b*d != 0"
    assert all(len(case.values) < 2 for case in others)


def test_each_period_in_a_system_has_its_own_integer():
    solutions = press.solve("cos(x) + cos(y) = 1; sec(x) + sec(y) = 4").solutions
    assert [case.integers for case in solutions] == [("m", "n")] * 4


def test_a_large_linear_system():
    names = [f"x_{i}" for i in range(12)]
    rows = [" + ".join(f"{(i + 2) ** j % 101}*{x}" for j, x in enumerate(names)) for i in range(12)]
    text = "; ".join(f"{row} = {sum((i + 2) ** j % 101 * j for j in range(12))}" for i, row in enumerate(rows))
    assert cases(text) == " and ".join(f"x_{j} = {j}" for j in sorted(range(12), key=str))


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    x^2 + 2x + 5 = 0            => x = -1 - 2*i | x = -1 + 2*i
    x^3 = 8                     => x = 2 | x = -1 - sqrt(3)*i | x = -1 + sqrt(3)*i
    x^2 = 3 + 4i                => x = -2 - i | x = 2 + i
    e^x = -1                    => x = pi*i + 2*pi*i*n
    x + 1/x = 0                 => x = -i | x = i
    sqrt(x) = -1                =>
    sin(x) + cos(x) = 1         => x = 2*pi*n | x = pi/2 + 2*pi*n
    sin(x) + i*cos(x) = 0       =>
    tan(x) + cot(x) = 0         =>
    cot(x) = i                  =>
    sec(x) = 1/2                => x = -acos(2) + 2*pi*n | x = acos(2) + 2*pi*n
    tanh(x) = 2                 => x = ln(3)/2 - pi*i/2 + pi*i*n
    e^x = 1 + i                 => x = ln(2)/2 + pi*i/4 + 2*pi*i*n
    2ln(x) = ln(x + 2)          => x = 2
    ln(x) + ln(x + 1) = 0       => x = (-1 + sqrt(5))/2
    asin(x) = 1 + i             => x = sin(1 + i)
    asin(x) = 2                 =>
    asec(x) = pi/3              => x = 2
    acot(x) = 3pi/4             =>
    atan(x) = pi/2              =>
    x^4 = -7 + 24i              => x = -2 - i | x = -1 + 2*i | x = 1 - 2*i | x = 2 + i
    abs(x) + x = 8 + 4i         => x = 3 + 4*i
    x^2 + abs(x) = 0            => x = 0 | x = -i | x = i
    abs(x) = 5; re(x) = 3       => x = 3 - 4*i | x = 3 + 4*i
    arg(x) = pi/4; abs(x - 2) = 2 => x = 2 + 2*i
    re(1/x) = 1/2; im(x) = 1    => x = 1 + i
    abs(x) = 2; arg(x) = 4      =>
"""),
)
def test_complex(problem, expected):
    assert cases(problem, domain="complex") == expected


def test_options():
    assert cases("2cos(x) = 1", degrees=True, interval="[0, 360)") == "x = 60 | x = 300"
    assert cases("log(x) = 2", log_base=10) == "x = 100"
    assert str(press.solve("x^2 = 2; x > 0", digits=12)) == "x = √2 ≈ 1.41421356237"
    assert str(press.solve("sin(x) = 1/2; x + y = 0", particular=True).solutions) == "(x = pi/6 and y = -pi/6,)"


@pytest.mark.parametrize(
    ("problem", "count"),
    [
        ("cos(x) = x", 1),
        ("x^3 - 6sin(x^3) + 4x - 1 = 0", 3),
        ("sin(50x) = x", 31),
        ("tan(x) = x; -5 < x < 5", 3),
        ("ln(x) = sin(x)", 1),
        ("abs(x) = cos(x)", 2),
        ("x = tanh(200x); x < 1", 3),
        ("1000 = 10(1 - (1 + x)^-360)/x", 2),
        ("ln(10^x + 1) = 3x", 1),
    ],
)
def test_every_root_with_no_closed_form(problem, count):
    answer = press.solve(problem)
    assert (answer.status, len(answer.solutions)) == ("solved", count)


def test_digits_of_a_numerical_root_are_correct():
    (root,) = press.solve("cos(x) = x", digits=30).solutions
    assert (str(root.values["x"]), root.exact) == ("0.739085133215160641655312087674", False)


def test_a_multiple_root_is_recognised_exactly():
    assert cases("sin(x) = x - x^5").count("x = 0 ") == 1


def test_an_endless_search_says_how_far_it_went():
    answer = press.solve("tan(x) = x")
    assert answer.status == "partial"
    assert "searched only from -50 to 50" in answer.message


@pytest.mark.parametrize(
    ("problem", "options"),
    [("cos(x) = x", {"exact": True}), ("cos(x) = x", {"domain": "complex"}), ("sin(x) = a*x", {}), ("(-1)^x = 1", {})],
)
def test_giving_up_gives_a_reason(problem, options):
    answer = press.solve(problem, **options)
    assert (answer.status, answer.solutions) == ("unsolved", ())
    assert "no method solves" in answer.message


@pytest.mark.parametrize("problem", ["x + 10^-60 = x", "cos(10^-200) + 0x = 1", "sqrt(10^100 + 1) + 0x = 10^50"])
def test_a_tiny_difference_is_not_zero(problem):
    assert cases(problem) == ""


@pytest.mark.parametrize(
    ("problem", "reason"),
    table("""
    abs(x) = 1          => cannot be listed
    arg(x) = pi/4       => cannot be listed
    abs(x)^2 = x^2      => cannot be listed
    re(x) + i*im(x) = x => both sides agree
"""),
)
def test_a_curve_in_the_complex_plane_is_not_taken_for_no_solution(problem, reason):
    answer = press.solve(problem, domain="complex")
    assert (answer.status, answer.solutions) == ("unsolved", ())
    assert reason in answer.message


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    10^x = x + 1.23456789           => -1.16640 0.137318
    1.05^x = 0.0123456789x + 1.5    => -121.282 9.91880
    e^x = 1 + x + 1e-20             => -1.41421e-10 1.41421e-10
    2^x = 1000000 - x               => 19.9315
    ln(abs(2 - x)) + 2^(x + 2) = 2  => 1.9999992 2.0000008
"""),
)
def test_long_decimals_large_constants_and_close_roots(problem, expected):
    answer = press.solve(problem)
    assert (answer.status, [str(case.decimals["x"]) for case in answer.solutions]) == ("solved", expected.split())


def test_surds_of_a_high_index_are_not_multiplied_by_their_conjugates():
    assert cases("x^2 + y = 1.23456789^1.05 + 1; y^2 - 5x = -14") == ""


def test_a_sum_of_sines_whose_product_has_a_constant_factor():
    assert cases("sin(2x + 50) + sin(2x - 10) = cos(x + 10); 0 <= x <= 90", degrees=True) == (
        "x = asin(sqrt(3)/6) - 10 | x = 80"
    )


def test_an_inequality_shows_how_its_critical_points_are_found_and_where_they_lie():
    working = press.solve("x^2 - 2x > 1").explain()
    assert "the quadratic formula" in working
    assert working.endswith("roughly, x < −0.414214 or x > 2.41421")
