"""Identities that are stretched to fit, and the cubic and quartic derived from guesses."""

import pytest
from roots import assert_has_the_roots

import press
from press.api.bench import disagreement
from press.files.problem_sets import exercises, set_names

OWN_STEP = {
    "cardan": "resubstitute",
    "sterling": "form_equation",
    "cubes": "difference_of_cubes",
    "symmetric": "symmetric_function",
    "collection": "identity",
}


def names(answer):
    return [step.name for top in answer.steps for step in top.walk()]


def test_the_quadratic_formula_is_derived():
    answer = press.solve("a*x^2 + b*x + c = 0; a != 0", without="quadratic")
    assert "perfect_square" in names(answer)
    assert "quadratic_formula" not in names(answer)
    assert str(answer).startswith("x = (−b ± √(b² − 4ac))/(2a)")
    assert "multiplying both sides of the rule by a" in answer.explain(5)


@pytest.mark.parametrize(
    ("problem", "rule", "expected"),
    [
        ("a*sin(x) + b*cos(x) = c", "compound_sine", "at a = -1, b = 1, c = 1: x = 2*pi*n or x = -pi/2 + 2*pi*n"),
        (
            "a*sinh(x) + b*cosh(x) = c",
            "compound_sinh",
            "at a = -5, b = 3, c = 3: x = 0 | at a = 1, b = 1, c = 2: x = ln(2)",
        ),
        ("a*sinh(x) + b*cosh(x) = c", "compound_cosh", "at a = 3, b = 5, c = 5: x = 0 or x = -ln(4)"),
    ],
)
def test_compound_angles_give_no_spurious_solutions(problem, rule, expected):
    answer = press.solve(problem, method="collection")
    assert rule in names(answer)
    assert disagreement(answer, expected) == ""


@pytest.mark.parametrize("method", OWN_STEP)
@pytest.mark.parametrize(
    ("problem", "domain", "expected"),
    [
        (
            "z^3 + 3h*z + g = 0",
            "complex",
            "at h = 2, g = -20: z = 2 or z = -1 + 3i or z = -1 - 3i | at h = -1, g = 2: z = 1 or z = -2",
        ),
        ("a*z^3 + b*z^2 + c*z + d = 0", "complex", "at a = 2, b = -2, c = 8, d = -8: z = 1 or z = 2i or z = -2i"),
        ("z^3 + 6z = 20", "real", "z = 2"),
        ("z^3 - 2z - 5 = 0", "real", "z = 2.0945514815"),
    ],
)
def test_five_ways_to_solve_the_cubic(method, problem, domain, expected):
    answer = press.solve(problem, "z", domain=domain, method=method)
    assert [other for other, step in OWN_STEP.items() if step in names(answer)] == [method]
    assert disagreement(answer, expected) == ""


def test_sterlings_search_is_shown_at_level_4():
    text = press.solve("z^3 + 3h*z + g = 0", "z", domain="complex", method="sterling").explain(4)
    assert all(words in text for words in ("Form-Eqn rejects p + q = 0", "Unpack gives", "Pack gives", "seen before"))


@pytest.mark.parametrize("method", ["ferrari", "descartes"])
def test_two_ways_to_solve_the_quartic(method):
    answer = press.solve("x^4 + p*x^2 + q*x + r = 0", method=method)
    assert answer.steps[0].name == method
    assert disagreement(answer, "at p = -25, q = 60, r = -36: x = 1 or x = 2 or x = 3 or x = -6") == ""
    assert "where s = " in str(answer) or "where k = " in str(answer)


@pytest.mark.parametrize(
    ("problem", "method", "rule", "coefficients"),
    [
        ("x^3 + 3x^2 + 3x = 4", "collection", "perfect_cube", [1, 3, 3, -4]),
        ("x^3 - 3x + 1 = 0", None, "cubed_cosine", [1, 0, -3, 1]),
        ("x^3 - 3x = 5", "collection", "cubed_cosh", [1, 0, -3, -5]),
        ("x^3 + 3x = 2", "collection", "cubed_sinh", [1, 0, 3, -2]),
    ],
)
def test_each_identity_for_a_cubic_is_used(problem, method, rule, coefficients):
    answer = press.solve(problem, method=method)
    assert rule in names(answer)
    assert_has_the_roots(answer, coefficients)


@pytest.mark.parametrize("method", ["cardan", "sterling", "cubes", "symmetric"])
@pytest.mark.parametrize("problem", ["x^3 - 3x + 1 = 0", "x^3 - 7x + 6 = 0", "x^3 + 3x^2 = 1", "x^3 + p*x + q = 0"])
def test_the_working_says_why_three_real_roots_override_the_method(problem, method):
    assert f"three real roots, and the method '{method}' is not used" in press.solve(problem, method=method).explain()
    assert "is not used" not in press.solve(problem).explain()


@pytest.mark.campaign
@pytest.mark.parametrize(("without", "method"), [((), None), ("polynomial", "descartes")])
def test_a_quartic_whose_leading_coefficient_is_a_parameter(without, method):
    answer = press.solve("a*x^4 + x^3 = 1", "x", without=without, method=method, timeout=60)
    assert answer.status == "solved"
    assert disagreement(answer, "at a = 2: x = -1 or x = 0.7389836215 | at a = 0: x = 1 | at a = -1: none") == ""


def test_specialization_alone_solves_the_quadratic():
    assert names(press.solve("x^2 + 6x + 4 = 0", method="specialization"))[0] == "specialization"


@pytest.mark.campaign
@pytest.mark.parametrize("name", set_names())
def test_the_problem_sets(name):
    problems = exercises(name)
    assert len(problems) >= (20 if name == "press" else 30)
    assert {
        p.text: fault for p in problems if (fault := disagreement(press.solve(p.text, **p.options), p.expected))
    } == {}


@pytest.mark.parametrize(
    ("expected", "fault"),
    [("x = 2", "has the extra"), ("x = -2 or x = 2 or x = 3", "misses"), ("x = -2 or x = 2.01001", "misses")],
)
def test_a_wrong_expectation_is_noticed(expected, fault):
    assert disagreement(press.solve("x^2 = 4"), expected).startswith(fault)
