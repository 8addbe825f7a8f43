"""Problems on which a step could lose a solution unseen, since the check only tests the candidates that it is given."""

import mpmath
import oracle
import pytest
from answers import cases, table

import press
from press.solver.methods import REQUESTS
from press.terms import equation


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    sin(sqrt(x)^2) = 0                  => x = pi*n and n >= 0
    sin(x^2/x) = 0                      => x = pi*n and n != 0
    cos(e^ln(x)) = 1                    => x = 2*pi*n and n >= 1
    sin(pi*cos(acos(x))) = 0            => x = -1 | x = 0 | x = 1
    cos(x)*sin(tan(x)) = 0              => x = atan(pi*n) + pi*m
    sin(x*cos(x)/cos(x)) = 1            =>
    sin(pi*x) = 0; sin(x)^2 + cos(x)^2 = 1 => x = n
    sin(x) + y^2 = y^2; csc(x) + y^2 = 3 =>
"""),
)
def test_a_domain_that_tidying_hides(problem, expected):
    assert cases(problem) == expected


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    e^(x^2/x) = 1                       => x = 2*pi*i*n and n != 0
    (x + 1)^2 = abs(x + i)^2            => x = 0
    (x + 1 + i)^2 = abs(x)^2            => x = -i
    x^(2/3) = a*x                       => x = 0 | x = 1/a^3 and a != 0 and a*(1/a^3)^(1/3) = 1 | \
x = 1/a^3 and a != 0 and a*(1/a^3)^(1/3) = -1
"""),
)
def test_what_holds_only_for_real_numbers(problem, expected):
    assert cases(problem, domain="complex") == expected


def test_a_complex_base_is_said_to_be_other_than_zero():
    assert [str(c) for c in press.solve("a^(x - 1) + a^x = 0", domain="complex").assuming] == ["a != 0"]


@pytest.mark.parametrize(
    ("problem", "point"),
    table("""
    sin(x) = 0; sin(x/7) > 0; sin(x/11) > 0; sin(x/5) > 0   => x = pi
    tan(x + a) = tan(x); tan(y + b) = tan(y)                => x = 1, y = 1, a = 0, b = pi
    sin(x + a) = sin(x); sin(y + x) = 1                     => x = 1, y = pi/2 - 1, a = 2*pi
    sqrt(a*x + 1) = x*(a*x + 1)^(3/2)                       => x = 1, a = 0
    (x^2 + a)^2 = a*(x + 1)^2                               => x = -1, a = -1
    (x^2 + a)^2 = b*(x + 1)^2                               => x = -1, a = -1, b = -1
"""),
)
def test_the_answer_holds_this_solution(problem, point):
    values = {name: oracle.value(text) for name, text in (part.split(" = ") for part in point.split(", "))}
    unknowns = {name: z for name, z in values.items() if name in "xy"}
    assert oracle.holds(problem, values)
    answer = press.solve(problem, list(unknowns)).to_dict(0)
    at = {name: z for name, z in values.items() if name not in unknowns}
    assert answer["status"] == "solved"
    assert oracle.contains(answer["solutions"], at, unknowns, 3)


@pytest.mark.parametrize(
    "problem",
    [
        "sin(pi*x) = 0; abs(sin(x)) = sin(x)",
        "sin(pi*x) = 0; sign(sin(x)) = 1",
        "sin(pi*x) = 0; tan(x)*cot(x) = 1",
        "a*x^5 + x + 1 = 0",
    ],
)
def test_solutions_that_cannot_all_be_written_are_not_called_solved(problem):
    assert press.solve(problem).status in ("partial", "unsolved")


def test_a_cosine_among_the_parameters_does_not_choose_the_resolvents_root():
    m = "(a*cos(t) + a + cos(t))"
    quartic = f"x^4 - 2*{m}*x^2 - 8*a*cos(t)*x + {m}^2 - 4*a*cos(t)*(a + cos(t) + 1) = 0"
    assert cases(f"{quartic}; a = -1; t = 0", "x").startswith("x = -1")


def test_numerical_families_in_a_system_count_their_turns_apart():
    answer = press.solve("cos(x) = 1; exp(sin(y)) = 2cos(y)").to_dict(0)
    y = mpmath.findroot(lambda y: mpmath.exp(mpmath.sin(y)) - 2 * mpmath.cos(y), 0.5)
    assert oracle.contains(answer["solutions"], {}, {"x": 2 * mpmath.pi, "y": y})


@pytest.mark.parametrize(
    "problem", ["sin(x^3 + x) = 0; 0 < x < 2", "cos(x^3 + x) = 1; 0 < x < 2", "sin(x^3 + x) = 1/2; 0 < x < 3"]
)
def test_a_cubic_keeps_the_integer_in_its_coefficients(problem):
    answer = press.solve(problem).to_dict(0)
    assert (answer["status"], oracle.fault_in_equation(problem, answer)) == ("solved", None)


def test_a_wrong_step_is_not_passed_off_as_an_extraneous_root(monkeypatch):
    def slip(move):
        yield move.step("slip", equation(move.x, 5), "a slip")

    monkeypatch.setitem(REQUESTS, "linear", slip)
    assert (
        press.solve("3(x + 1) = x + 7", exact=True, without="subtract_unknown_term,multiply_out").status == "unsolved"
    )


@pytest.mark.parametrize(
    ("problem", "unknowns"),
    [
        ("x^2 = a^3 - 4a + ln(2)", "x"),
        ("pi*x^3 - 10x + 1 > 0", "x"),
        ("x^4 - 4x + 1 = 0 or x > 5", "x"),
        ("x^4 - 4x + pi/2 = 0; cos(y) > y", "x, y"),
    ],
)
def test_the_names_of_long_parts_stay_inside(problem, unknowns):
    answer = press.solve(problem, unknowns)
    assert answer.status == "solved"
    assert "named" not in answer.to_json(3) + answer.explain(3)
