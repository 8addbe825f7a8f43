"""A user's identity is stretched as ours are."""

import pytest
from roots import assert_has_the_roots

import press
from press.api.bench import disagreement

COS_5 = "16*cos(U)^5 - 20*cos(U)^3 + 5*cos(U)"
FORMULAS = {
    "cos5": f"cos(5*U) <=> {COS_5}",
    "cos7": "cos(7*U) <=> 64*cos(U)^7 - 112*cos(U)^5 + 56*cos(U)^3 - 7*cos(U)",
    "sin5": "sin(5*U) <=> 16*sin(U)^5 - 20*sin(U)^3 + 5*sin(U)",
    "cosh5": "cosh(5*U) <=> 16*cosh(U)^5 - 20*cosh(U)^3 + 5*cosh(U)",
    "sinh5": "sinh(5*U) <=> 16*sinh(U)^5 + 20*sinh(U)^3 + 5*sinh(U)",
    "cos4": "cos(4*U) <=> 8*cos(U)^4 - 8*cos(U)^2 + 1",
    "cosh4": "cosh(4*U) <=> 8*cosh(U)^4 - 8*cosh(U)^2 + 1",
    "sin3": "sin(3*U) <=> 3*sin(U) - 4*sin(U)^3",
}


@pytest.fixture
def solve(tmp_path):
    def with_rule(problem, rewrite, rule_set="identities", conditions="", **options):
        path = tmp_path / "mine.pl"
        path.write_text(f'format(1).\nrule(mine, {rule_set}, {rewrite}, [{conditions}], "my identity").\n')
        answer = press.solve(problem, rules=path, **options)
        assert answer.status == "solved", answer.message
        return answer, "mine" in [step.name for top in answer.steps for step in top.walk()]

    return with_rule


@pytest.mark.parametrize("rule_set", ["identities", "triple_angle"])
@pytest.mark.parametrize(
    "rewrite",
    [
        f"cos(5*U) <=> {COS_5}",
        f"{COS_5} <=> cos(5*U)",
        f"cos(5*T) <=> {COS_5.replace('U', 'T')}",
        "cos(U)^5 - 5/4*cos(U)^3 + 5/16*cos(U) <=> cos(5*U)/16",
        "cos(U)^5 <=> (cos(5*U) + 20*cos(U)^3 - 5*cos(U))/16",
        "cos(5*U) <=> cos(U)*(16*cos(U)^4 - 20*cos(U)^2 + 5)",
    ],
)
def test_the_quintic_falls_to_a_change_of_unknown(solve, rewrite, rule_set):
    answer, is_used = solve("x^5 - 5x^3 + 5x = 1/2", rewrite, rule_set)
    assert is_used
    assert "x = 2cos u" in answer.explain()
    assert_has_the_roots(answer, [2, 0, -10, 0, 10, -1])


@pytest.mark.parametrize(
    ("formula", "problem", "coefficients", "options"),
    [
        ("cos5", "16x^5 - 20x^3 + 5x = 1/3", [48, 0, -60, 0, 15, -1], {}),
        ("cos5", "x^5 - 10x^3 + 20x + 3 = 0", [1, 0, -10, 0, 20, 3], {}),
        ("cos5", "x^5 - 5x^4 + 5x^3 + 5x^2 - 5x = 1/2", [2, -10, 10, 10, -10, -1], {}),
        ("cos5", "x^5 - 5x^3 + 5x = 1/2", [2, 0, -10, 0, 10, -1], {"degrees": True}),
        ("cos5", "x^5 - 5x^3 + 5x = 1", [1, 0, -5, 0, 5, -1], {"method": "collection"}),
        ("sin5", "x^5 - 5x^3 + 5x = 1/2", [2, 0, -10, 0, 10, -1], {}),
        ("cos7", "x^7 - 7x^5 + 14x^3 - 7x = 1/3", [3, 0, -21, 0, 42, 0, -21, -1], {}),
        ("cosh5", "x^5 - 5x^3 + 5x = 3", [1, 0, -5, 0, 5, -3], {}),
        ("cosh5", "x^5 - 5x^3 + 5x = -3", [1, 0, -5, 0, 5, 3], {}),
        ("sinh5", "x^5 + 5x^3 + 5x = 3", [1, 0, 5, 0, 5, -3], {}),
        ("cos4", "x^4 - 4x^2 + 1 = 0", [1, 0, -4, 0, 1], {"method": "collection", "without": "perfect_square"}),
        ("cosh4", "x^4 - 4x^2 = 1", [1, 0, -4, 0, -1], {"method": "collection", "without": "perfect_square"}),
        ("sin3", "x^3 - 3x + 1 = 0", [1, 0, -3, 1], {"without": "cubed_cosine"}),
    ],
)
def test_other_multiple_angles(solve, formula, problem, coefficients, options):
    answer, is_used = solve(problem, FORMULAS[formula], **options)
    assert is_used
    assert_has_the_roots(answer, coefficients)


@pytest.mark.parametrize("formula", ["cos5", "sin5", "cosh5", "sinh5"])
def test_all_five_complex_roots(solve, formula):
    answer, is_used = solve("x^5 + 5x^3 + 5x = 3", FORMULAS[formula], conditions="domain(any)", domain="complex")
    assert is_used
    assert_has_the_roots(answer, [1, 0, 5, 0, 5, -3], real=False)


@pytest.mark.parametrize(
    ("formula", "problem", "coefficients"),
    [
        ("cos5", "x^5 - 5x^3 + 5x = 3", [1, 0, -5, 0, 5, -3]),
        ("cosh5", "x^5 - 5x^3 + 5x = 1/2", [2, 0, -10, 0, 10, -1]),
        ("cos5", "x^5 - 5x^3 + 4x = 1/2", [2, 0, -10, 0, 8, -1]),
        ("cos5", "x^5 + x^4 - 5x^3 + 5x = 1/2", [2, 2, -10, 0, 10, -1]),
    ],
)
def test_a_formula_that_would_miss_roots_is_not_used(solve, formula, problem, coefficients):
    answer, is_used = solve(problem, FORMULAS[formula])
    assert not is_used
    assert_has_the_roots(answer, coefficients)


def test_a_resolvent_that_is_solved_by_sines_still_gives_a_usable_root(solve):
    answer, is_used = solve("x^4 + p*x^2 + q*x + r = 0", FORMULAS["sin3"], "triple_angle")
    assert is_used
    expected = "at p = -25, q = 60, r = -36: x = 1 or x = 2 or x = 3 or x = -6 | at p = 3, q = 2, r = 12: none"
    assert disagreement(answer, expected) == ""


def test_an_identity_is_read_in_the_direction_that_collects(solve):
    rewrite = "(U + A)^4 <=> U^4 + 4*U^3*A + 6*U^2*A^2 + 4*U*A^3 + A^4"
    answer, is_used = solve("x^4 + 4x^3 + 6x^2 + 4x = 2", rewrite, method="collection")
    assert is_used
    assert_has_the_roots(answer, [1, 4, 6, 4, -2])


@pytest.mark.parametrize(("sign", "is_expected"), [("+", True), ("-", False)])
def test_the_conditions_of_an_identity_are_kept(solve, sign, is_expected):
    rewrite, options = "U^2 + 2*U*A <=> (U + abs(A))^2 - A^2", {"method": "collection", "without": "perfect_square"}
    answer, is_used = solve(f"x^2 {sign} 6x = 1", rewrite, conditions="A > 0", **options)
    assert is_used == is_expected
    assert_has_the_roots(answer, [1, int(sign + "6"), -1])
