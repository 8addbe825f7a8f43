"""The powerful matcher, and the cubic and quartic derived from guesses."""

import pytest

import press
from press.api.bench import disagreement
from press.files.problem_sets import exercises, set_names

SQUARE = "U^2 + 2*U*V + V^2 -> (U + V)^2"
OWN_STEP = {
    "cardan": "resubstitute",
    "sterling": "form_equation",
    "cubes": "difference_of_cubes",
    "symmetric": "symmetric_function",
    "collection": "identity",
}


def names(answer):
    return [step.name for top in answer.steps for step in top.walk()]


@pytest.mark.parametrize(
    ("expression", "unknown", "holder", "shift"),
    [
        ("a*x^2 + b*x + c", "x", "x", "b/(2*a)"),
        ("5^(2y) - 5^(y + 1) + 6", "y", "5^y", "-5/2"),
        ("(3y^2 - 2y - 2)^2 = 21y^2 - 14y - 20", "y", "3*y^2 - 2*y - 2", "-7/2"),
        ("3sin(x)^2 + sin(x)", "x", "sin(x)", "1/6"),
    ],
)
def test_quadratics_are_seen(expression, unknown, holder, shift):
    found = press.match(SQUARE, expression, unknown)
    assert (str(found.bindings["U"]), str(found.bindings["V"])) == (holder, shift)


def test_the_matcher_finds_the_change_of_unknown():
    found = press.match("cos(U)^3 - 3/4*cos(U) -> cos(3U)/4", "z^3 + 3h*z", "z")
    assert (str(found.change_of_unknown), str(found.result)) == ("z = 2*sqrt(-h)*cos(U)", "2*(-h)^(3/2)*cos(3*U)")


def test_several_variables_are_solved_for_at_once():
    found = press.match("(U + A)*(U + B)", "x^2 + 5x + 6")
    assert ({str(found.bindings[name]) for name in "AB"}, str(found.addend)) == ({"2", "3"}, "0")


def test_a_rule_that_cannot_fit_is_declined():
    assert press.match("U^3 + 3U^2*V + 3U*V^2 + V^3", "x^3 + x + 1") is None
    assert press.match(SQUARE, "sin(x) + x") is None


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


def test_specialization_alone_solves_the_quadratic():
    assert names(press.solve("x^2 + 6x + 4 = 0", method="specialization"))[0] == "specialization"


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
