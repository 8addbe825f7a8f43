"""Problems in integers, and with floors and factorials, against known answers and against brute force."""

import brute_force
import mpmath
import oracle
import pytest
import sympy
import whole_problems

import press
from press.solver.discrete import route
from press.solver.single import Findings
from press.terms import Case, num


def answer_to(problem, domain="integer", **options):
    return " ".join(press.solve(problem, domain=domain, **options).explain(0).split())


def judged(problem, domain):
    answer = press.solve(problem, domain=domain)
    data = answer.to_dict(0)
    count = len(data["for"])
    axis = brute_force.integers({1: 40, 2: 9}.get(count, 3)) if domain == "integer" else brute_force.fractions(5, 12)
    return answer, brute_force.fault(problem, data, axis) or brute_force.false_line(answer, axis)


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("x^2 < 7", "x = −2 or x = −1 or x = 0 or x = 1 or x = 2"),
        ("3x = 2", "no integer solution"),
        ("abs(x - 3) <= 40", "−37 ≤ x ≤ 43"),
        ("x != 3", "x ≤ 2 or x ≥ 4"),
        ("x + 1 > x", "every integer x"),
        ("1.1^n > 3", "n ≥ 12"),
        ("sin(n) = 0", "n = 0"),
        ("cos(pi*x/2) = -1", "x = 2 + 4n for any integer n"),
        ("3^n > n^3", "n ≤ 2 or n ≥ 4"),
        ("x^3 - 7x + 6 = 0", "x = −3 or x = 1 or x = 2"),
        ("4x + 7y = 1", "x = 2 + 7n, y = −1 − 4n for any integer n"),
        ("6x + 10y + 15z = 1", "x = 1 + 5n, y = 1 − 3m, z = −1 + 2m − 2n for any integers m, n"),
        ("4x + 6y = 9", "no integer solution"),
        ("5x + 8y = 61; x > 0; y > 0", "x = 1, y = 7 or x = 9, y = 2"),
        ("mod(4x, 6) = 2", "x = 2 + 3n for any integer n"),
        ("mod(4x, 6) = 3", "no integer solution"),
        ("mod(x, 4) = 3; mod(x, 9) = 5", "x = 23 + 36n for any integer n"),
        ("mod(x, 7) = 3; x > 500", "x = 507 + 7n, n ≥ 0 for any integer n"),
        ("mod(x, 100) < 50", "100n ≤ x ≤ 49 + 100n for any integer n"),
        ("mod(x^2, 1000003) = 4", "x = 2 + 1000003n or x = 1000001 + 1000003n for any integer n"),
        ("mod(3^x, 7) = 2", "x = 2 + 6n, n ≥ 0 for any integer n"),
        ("mod(n^2 + 3, n + 1) = 0; n > 0", "n = 1 or n = 3"),
        ("mod(n!, 10) = 0", "n ≥ 5"),
        ("x*y = 4", "(x, y) = (−4, −1) or (−2, −2) or (−1, −4) or (1, 4) or (2, 2) or (4, 1)"),
        ("1/x + 1/y = 1/3; 0 < x <= y", "x = 4, y = 12 or x = 6, y = 6"),
        ("x^2 - 5y^2 = 2", "no integer solution"),
        ("x^2 = 3y^2", "x = 0, y = 0"),
        ("sqrt(3)*x + y = 2 + sqrt(12)", "x = 2, y = 2"),
        ("4^x*3^y = 48", "x = 2, y = 1"),
        ("3^x - 2^y = 1", "x = 1, y = 1 or x = 2, y = 3"),
        ("x*y*z = x + y + z; 0 < x <= y <= z", "x = 1, y = 2, z = 3"),
        ("x^2 = a", "x = −√a if a ≥ 0 and ⌊−√a⌋ = −√a x = √a if a ≥ 0 and ⌊√a⌋ = √a no solution otherwise"),
    ],
)
def test_an_answer_in_integers(problem, expected):
    assert answer_to(problem) == expected


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("floor(2x + 1) = 4", "3/2 ≤ x < 2 that is, x ∈ [3/2, 2)"),
        ("ceil(x) > 2.5", "x > 2 that is, x ∈ (2, ∞)"),
        ("floor(x) = 1/2", "no real solution"),
        ("floor(x) + x = 6.25", "x = 3.25"),
        ("x*floor(x) = 18", "x = 9/2"),
        ("x^2 - 6floor(x) + 5 = 0", "x = 1 or x = √7 ≈ 2.64575 or x = √13 ≈ 3.60555 or x = √19 ≈ 4.35890 or x = 5"),
        ("ceil(x^2) = 1 - 2x^2", "no solution"),
        ("floor(2x) = 2floor(x)", "n ≤ x < 1/2 + n for any integer n"),
        ("floor(x) + floor(x + 1/2) = floor(2x)", "every real x"),
        ("x - floor(x) = 1/x", "x = (n + √(n² + 4))/2, n ≥ 1 for any integer n"),
        ("floor(4/x) + x^2 >= 9; 0 < x < 2", "0 < x ≤ 4/9 that is, x ∈ (0, 4/9]"),
        ("floor(x^2) - floor(x)^2 = 5; x > 0", "√(n² + 5) ≤ x < √(n² + 6) and n ≥ 3 for any integer n"),
        ("floor(x) + y - floor(y) = 1.5; x - floor(x) + floor(y) = 3.25", "x = 1.25, y = 3.5"),
        ("y = 2floor(x) + 1; y = 3floor(x) - 1", "y = 5, 2 ≤ x < 3"),
        ("floor(x) < a", "x < ⌈a⌉"),
        ("mod(x, 4) = 1.5", "x = 1.5 + 4n for any integer n"),
        ("n! = 5040", "n = 7"),
        ("n! = 1", "n = 0 or n = 1"),
        ("(2x + 1)! = 24", "x = 3/2"),
        ("(n + 1)!/(n - 1)! = 30", "n = 5"),
        ("binomial(n, 3) = 2binomial(n, 2)", "n = 0 or n = 1 or n = 8"),
        ("binomial(2n, n) = 70", "n = 4"),
        ("x = mod(7^(10^20), 100)", "x = 1"),
        ("erf(2x) = erf(x + 1)", "x = 1"),
        ("erf(x) > 1/2", "x > 0.476936 that is, x ∈ (0.476936, ∞)"),
    ],
)
def test_a_real_answer(problem, expected):
    assert answer_to(problem, "real") == expected


@pytest.mark.parametrize(
    "problem",
    [
        "6*x + 10*y + 15*z = 1",
        "x^2 + x*y + y^2 = 13",
        "y*(x^2 + 1) = x + 7",
        "3*y = x^2 + 2",
        "x^2 - 2*y^2 = 7",
        "x^2 - 3*y^2 = 1; x > 0; 0 < y < 10^9",
        "x^2 + 39 = 2^y",
        "mod(x*y, 3) = 1",
        "abs(x) - 2*abs(y) = 3",
        "sqrt(x) = y + 1",
    ],
)
def test_a_harder_problem_is_solved_in_full(problem):
    answer, fault = judged(problem, "integer")
    assert (answer.status, fault) == ("solved", None)


@pytest.mark.parametrize(("problem", "count"), [("y^2 = x^3 + 17", 14), ("x^3 + y^3 + z^3 = 33", 0)])
def test_with_no_proved_bound_the_answer_is_partial(problem, count):
    answer = press.solve(problem, domain="integer")
    assert (answer.status, len(answer.solutions)) == ("partial", count)
    assert "no bound" in answer.message


@pytest.mark.parametrize("problem", ["x + sqrt(x) = a", "abs(x) + 2*x = a", "abs(x - a) = x/2 + 1"])
def test_with_a_parameter_only_integers_are_given(problem):
    answer = press.solve(problem, "x", domain="integer").to_dict(0)
    found = [
        point["x"]
        for a in range(-12, 25)
        for case in answer["solutions"]
        for point in oracle.points(case, {"a": mpmath.mpf(a) / 2}, 0)
    ]
    assert found
    assert all(abs(x - mpmath.nint(x)) < 1e-20 for x in found)


def test_a_false_root_of_a_method_is_caught(monkeypatch):
    monkeypatch.setattr(route, "_METHODS", (lambda _: Findings([Case({"x": num(5)})]),))
    answer = press.solve("x^2 = 16", domain="integer")
    assert (answer.status, len(answer.solutions)) == ("unsolved", 0)


def test_verification_finds_a_lost_integer_and_no_fraction(monkeypatch):
    assert press.solve("x^2 < 7", domain="integer", verify=True).status == "solved"
    monkeypatch.setattr(route, "_METHODS", (lambda _: Findings([Case({"x": num(4)})]),))
    assert "x = -4" in press.solve("x^2 = 16", domain="integer", verify=True).message


def test_deleting_a_rule_changes_the_route():
    def names(**options):
        return {step.name for top in press.solve("floor(x) = 2", **options).steps for step in top.walk()}

    assert "undo_floor" in names() - names(without="undo_floor")


def test_people_get_a_long_family_and_programs_its_members():
    answer = press.solve("3x + 5y = 1000; x > 0; y > 0", domain="integer")
    assert answer.explain(0) == "x = 5n, y = 200 − 3n, 1 ≤ n ≤ 66\nfor any integer n"
    assert [str(case) for case in answer.solutions] == [f"x = {5 * n} and y = {200 - 3 * n}" for n in range(1, 67)]


def test_a_particular_solution_is_whole():
    assert answer_to("x > 20.5", particular=True).startswith("x = 21 ")


def test_sympy_symbols_that_are_integers():
    n, x, even = sympy.Symbol("n", integer=True), sympy.Symbol("x", real=True), sympy.Symbol("v", even=True)
    assert press.solve(n**2 < 3).to_sympy() == sympy.FiniteSet(-1, 0, 1)
    assert press.solve(n > sympy.Rational(5, 2)).to_sympy() == sympy.Range(3, sympy.oo)
    assert press.solve(even**2 < 10).to_sympy() == sympy.FiniteSet(-2, 0, 2)
    assert press.solve([2 * x - n, x > 0, x < 1], [x, n]).to_sympy() == sympy.FiniteSet((sympy.Rational(1, 2), 1))


@pytest.mark.parametrize(
    "refused",
    [
        lambda: press.solve("floor(x) = 1", domain="complex"),
        lambda: press.expand("(x + 1)^2", domain="integer"),
    ],
)
def test_a_domain_that_does_not_suit_is_refused(refused):
    with pytest.raises(press.InputError, match="domain"):
        refused()


def test_factorials_cancel_in_an_expression():
    assert str(press.simplify("(n + 2)!/n!").result) in ("(n + 2)*(n + 1)", "n^2 + 3*n + 2")


def agrees_with_brute_force(kind, count, seed):
    results = [(problem, *judged(problem, domain)) for problem, domain in whole_problems.problems(kind, count, seed)]
    assert [(problem, fault) for problem, _, fault in results if fault] == []
    assert sum(answer.status == "solved" for _, answer, _ in results) >= 0.6 * count


@pytest.mark.parametrize("kind", ["linear", "congruences", "curves"])
def test_generated_problems(kind):
    agrees_with_brute_force(kind, 3, 2)


@pytest.mark.campaign
@pytest.mark.parametrize("kind", whole_problems.KINDS)
def test_more_generated_problems(kind):
    agrees_with_brute_force(kind, 12, 3)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        ("floor(x)/ceil(x) = 1/2", "1 < x < 2"),
        ("floor(x)/ceil(x) = 0", "0 < x < 1"),
        ("ceil(x)/floor(x) = 1/2", "−2 < x < −1"),
        ("1/ceil(x/2) + floor(x) = 2; 0 <= x <= 1", "x = 1"),
    ],
)
def test_a_denominator_is_held_to_the_sign_of_its_own_branch(problem, answer):
    assert str(press.solve(problem)).splitlines()[0] == answer


def test_a_tail_is_dismissed_by_the_relation_that_fails():
    assert "if n ≥ 8, then −20⌊−20/n⌋/n < n + 1" not in press.solve("x*floor(x*floor(x)) = -20").explain()
