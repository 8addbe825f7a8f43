"""Faults are planted in the solver, and each must be loud: the answer that it spoils is not called solved."""

import oracle
import pytest
from answers import cases

import press
from press.algebra import costly
from press.solver import search
from press.solver.methods import REQUESTS, polynomials
from press.solver.systems import branching, groebner
from press.solver.systems.elimination import Reduction
from press.terms import IMAGINARY, ONE, Phrase, Step, all_of, any_of, app, equation, num

CIRCLES = "(x + sqrt(pi/2))^2 + y^2 = 4; x^2 + (y - 1)^2 = 4"


@pytest.fixture
def no_certificates(monkeypatch):
    """So that the check of the candidates has to find the fault by itself."""
    monkeypatch.setattr(search, "certify", lambda move: None)
    monkeypatch.setattr(groebner, "_certify", lambda *_: None)


def spoil_the_roots(monkeypatch, request, change):
    sound = REQUESTS[request]

    def spoilt(*arguments):
        for move in sound(*arguments):
            yield move.step("slip", change(move.current), "a slip")

    monkeypatch.setitem(REQUESTS, request, spoilt)


def each_value(change):
    return lambda roots: any_of(equation(root.args[0], change(root.args[1])) for root in roots.parts("or"))


def numerators_only(polynomial):
    return {powers: int(c.p) for powers, c in polynomial.terms()}


@pytest.mark.parametrize(
    "system",
    [CIRCLES, "(x - sqrt(e/3))^2 + y^2 = 4; x^2 + y^2 + y = 4", "x^2 + (y + sqrt(pi/5))^2 = 3; x^2 + x + y^2 = 2"],
)
def test_fractions_under_a_root_survive_elimination(system):
    answer = press.solve(system).to_dict(0)
    assert (answer["status"], len(answer["solutions"])) == ("solved", 2)
    assert oracle.false_root(system, answer["solutions"], {}, ("x", "y")) is None


def test_a_wrong_basis_fails_its_certificate(monkeypatch):
    monkeypatch.setattr(costly, "_whole", numerators_only)
    assert "Gröbner basis does not vanish" in press.solve(CIRCLES).message


def test_a_basis_that_loses_points_fails_its_certificate(monkeypatch):
    sound = groebner.reduced_basis

    def too_small(polynomials, order="lex"):
        return [polynomials[0].context().constant(1)] if order == "lex" else sound(polynomials, order)

    monkeypatch.setattr(groebner, "reduced_basis", too_small)
    assert "Gröbner basis does not vanish" in press.solve(CIRCLES).message


def test_a_wrong_basis_leaves_rejections_unexplained(monkeypatch, no_certificates):
    monkeypatch.setattr(costly, "_whole", numerators_only)
    assert "no step said" in press.solve(CIRCLES).message


def test_a_wrong_reduction_of_a_system_is_not_no_solution(monkeypatch):
    def slip(state):
        wrong = tuple(equation(x, 7) for x in state.present)
        yield Reduction([Step("slip", all_of(state.equations), all_of(wrong), Phrase("a slip"))], wrong)

    monkeypatch.setattr(branching, "without_a_multiple", slip)
    assert press.solve("x^2 + y^2 = 5; x^2 - y^3 = 3").status == "unsolved"


def test_a_formula_that_drops_a_root_fails_its_certificate(monkeypatch):
    spoil_the_roots(monkeypatch, "cubic", lambda roots: any_of(roots.parts("or")[:2]))
    assert "does not give the roots" in press.solve("x^3 - 3x + 1 = 0").message


def test_factors_must_multiply_back(monkeypatch):
    sound = polynomials.factorised
    monkeypatch.setattr(polynomials, "factorised", lambda term: sound(term).replace({num(-2): num(2)}))
    assert "does not multiply back" in press.solve("x*exp(x) - 2exp(x) - x + 2 = 0", without="group_in_pairs").message


@pytest.mark.parametrize("is_certified", [True, False])
def test_complex_roots_on_a_wrong_branch_are_not_put_down_to_squaring(monkeypatch, request, is_certified):
    if not is_certified:
        request.getfixturevalue("no_certificates")
    spoil_the_roots(monkeypatch, "cubic", each_value(lambda value: value * IMAGINARY))
    assert press.solve("sqrt(x^3 + (sqrt(3)*i - 1)*x + 2) = 1", domain="complex").status == "unsolved"


def test_a_slip_on_a_branch_with_conditions_is_seen(monkeypatch, no_certificates):
    spoil_the_roots(monkeypatch, "cubic", each_value(lambda value: value + ONE))
    assert press.solve("abs(x)*x^2 + sqrt(2)*x = 5", exact=True).status != "solved"


@pytest.mark.parametrize("is_certified", [True, False])
def test_a_formula_without_a_value_is_not_no_solution(monkeypatch, request, is_certified):
    if not is_certified:
        request.getfixturevalue("no_certificates")
    spoil_the_roots(monkeypatch, "cubic", each_value(lambda value: app("acosh", -(value**2))))
    assert press.solve("x^3 + a*x^2 + 1 = 0; a = -1", "x", method="collection").status == "unsolved"


@pytest.mark.parametrize(("a", "root"), [(-1, -0.754878), (1, -1.465571), (-3 / 2, -0.677651)])
def test_the_sign_of_a_stretch_follows_the_parameter(a, root):
    (case,) = press.solve(f"x^3 + a*x^2 + 1 = 0; a = {a}", "x", method="collection").to_dict(0)["solutions"]
    assert abs(oracle.value(case["values"]["x"]) - root) < 1e-6


@pytest.mark.parametrize("problem", ["abs(x^5 + x + 1) = a", "(x^5 + x + 1)^2 = a", "exp(x^5 + x + 1) = a"])
def test_the_values_that_have_roots_are_not_assumed_away(problem):
    assert press.solve(problem, "x", without="critical_values").status == "unsolved"


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("cos(x) >= 1; x > 1", "x = 2*pi"),
        ("sin(x) <= -1; x < -2", "x = -5*pi/2"),
        ("sin(x) = 0; x > 100", "x = 32*pi"),
        ("100 < x < 100.5", "x = 401/4"),
        ("x + y = 3; x > 50", "x = 51 and y = -48"),
    ],
)
def test_a_particular_solution_meets_the_conditions(problem, expected):
    unknowns = "x, y" if "y" in problem else "x"
    (case,) = press.solve(problem, unknowns, particular=True).solutions
    assert str(case) == expected


@pytest.mark.parametrize("problem", ["acosh(x - x) = x", "asin(2x/x) = x", "atanh(x - x + 1) > x"])
def test_a_part_that_never_has_a_value(problem):
    assert cases(problem) == ""


@pytest.mark.parametrize("problem", ["sin(x + 1) = sin(x)", "abs(x - a) = abs(x - b)", "cos(x - 2) = cos(x)"])
def test_a_condition_is_not_called_always_true(problem):
    assert "always true" not in press.solve(problem).explain()


def test_a_root_of_one_case_is_not_rejected_by_another():
    answer = press.solve("x^a = b")
    assert (answer.rejected, "rejected" in answer.explain()) == ((), False)


def test_a_system_that_comes_back_to_its_own_equation():
    assert cases("acot(x) = atan(y); x*y = 1") == "x = 1/y and y != 0"


@pytest.mark.parametrize("problem", ["(x + a)^4 > -1", "2^(x + a) > -1"])
def test_an_inequality_that_is_true_after_one_step(problem):
    assert str(press.solve(problem)).startswith("every real x")
