"""School working: small steps, written by the rules, in the reader's own form."""

import pytest

import press
from press.report.outline import outline


def lines(problem, level=2, **options):
    """Each step as its line and its reason, without the check."""
    steps = [step for step in press.solve(problem, **options).steps if step.name != "check"]
    return [(str(line.step.after), str(line.text)) for line in outline(steps, level) if line.role == "step"]


def names(problem, **options):
    return [step.name for top in press.solve(problem, **options).steps for step in top.walk()]


def test_a_linear_equation_takes_one_operation_a_line():
    assert lines("4(x - 3) + 5 = 3x + 2") == [
        ("4*x - 12 + 5 = 3*x + 2", "multiply out 4*(x - 3)"),
        ("4*x - 7 = 3*x + 2", "-12 + 5 = -7"),
        ("x - 7 = 2", "subtract 3*x from both sides"),
        ("x = 9", "add 7 to both sides"),
    ]


def test_in_a_harder_problem_it_takes_one_line_that_unfolds():
    problem = "sqrt(2x + 1) = 3"
    assert lines(problem)[-1] == ("x = 4", "subtract 1, and divide by 2")
    finer = [("2*x = 8", "subtract 1 from both sides"), ("x = 4", "divide both sides by 2")]
    assert lines(problem, 3)[-2:] == finer
    assert "subtract" in press.solve(problem).to_html().split("<details>")[-1]


@pytest.mark.parametrize(
    ("problem", "options", "shown"),
    [
        ("x/2 + x/5 = 7", {}, "5x + 2x = 70    multiply every term by 10, the lowest common denominator"),
        ("5/(x - 1) = 3/(x + 1)", {}, "cross-multiply"),
        ("3x^2 - 7x + 1 = 0", {}, "with a = 3, b = −7 and c = 1"),
        ("3x^2 - 7x + 1 = 0", {}, "x = (7 ± √((−7)² − 4·3·1))/(2·3)"),
        ("a*x^2 = x + a", {}, "with A = a, B = −1 and C = −a"),
        ("2x + 5y = 12; 3x - 2y = -1", {}, "(3) − (4)"),
        ("x^3 - 2x^2 - 5x + 6 = 0", {}, "1³ − 2·1² − 5·1 + 6 = 0, so x − 1 is a factor"),
        ("x^3 + 5x^2 - 4x - 20 = 0", {}, "x²(x + 5) − 4(x + 5) = 0"),
        ("5x - 4 = 11", {}, "5·3 − 4 = 11"),
        ("0.4x + 1.1 = 2.3", {}, "0.4x = 1.2"),
        ("PV = nRT", {"unknowns": "T"}, "T = PV/(nR)"),
        ("a + b + c = 90", {"unknowns": "a"}, "a = 90 − b − c"),
        ("1/R = 1/R1 + 1/R2", {"unknowns": "R1"}, "R1 = R·R2/(R2 − R)"),
    ],
)
def test_the_working_shows(problem, options, shown):
    assert shown in press.solve(problem, **options).explain()


def test_decimals_stay_decimals():
    assert "/" not in press.solve("0.4x + 1.1 = 2.3").explain()


def test_degenerate_cases_wait_for_level_three():
    answer = press.solve("PV = nRT", "T")
    assert ("If " in answer.explain(2), "If " in answer.explain(3), len(answer.solutions) > 1) == (False, True, True)


@pytest.mark.parametrize("problem", ["(3 - x)/(x + 1) > 0", "-2(x - 1)*(x + 4) <= 0", "(5 - 2x)*(1 - x)/(x - 7) >= 0"])
def test_the_signs_of_a_table_multiply_up(problem):
    (table,) = (step for top in press.solve(problem).steps for step in top.walk() if step.rows)
    *factors, product, _ = ([str(cell) for cell in row[1::2]] for row in table.rows[1:])
    assert ["−" if column.count("−") % 2 else "+" for column in zip(*factors, strict=True)] == product


@pytest.mark.parametrize(
    ("problem", "rule"),
    [
        ("4(x - 3) + 5 = 3x + 2", "multiply_out"),
        ("4x - 3 < x + 9", "subtract_unknown_term"),
        ("5/(x - 1) = 3/(x + 1)", "cross_multiply"),
        ("x^2 - 7x + 12 = 0", "factorise_by_sum_and_product"),
        ("x^3 + 5x^2 - 4x - 20 = 0", "group_in_pairs"),
        ("x^4 - 10x^2 + 9 = 0", "name_power"),
        ("x + y = 5; x - y = 1", "add_equations"),
    ],
)
def test_without_a_rule_the_route_changes_and_the_answer_does_not(problem, rule):
    assert rule in names(problem)
    assert rule not in names(problem, without=rule)
    assert str(press.solve(problem, without=rule)) == str(press.solve(problem))


@pytest.mark.parametrize(
    ("problem", "method", "sign"),
    [
        ("x^2 - 7x + 12 = 0", "formula", "quadratic_formula"),
        ("x^2 - 7x + 12 = 0", "completing-the-square", "add_square_of_half"),
        ("x^2 = 49", "factoring", "factorise_difference_of_squares"),
        ("4^x - 3*2^x + 2 = 0", "formula", "quadratic_formula"),
        ("2x + 5y = 12; 3x - 2y = -1", "substitution", "substitution"),
        ("y = x + 1; 3x + y = 9", "elimination", "elimination"),
    ],
)
def test_the_method_that_was_set(problem, method, sign):
    assert sign not in names(problem)
    assert sign in names(problem, method=method)
    answer = press.solve(problem, method=method)
    assert (str(answer), "notes" in answer.to_dict()) == (str(press.solve(problem)), False)


@pytest.mark.parametrize(
    ("problem", "method", "why"),
    [("x^2 - x - 1 = 0", "factoring", "rational coefficients"), ("2x + 1 = 7", "elimination", "a system")],
)
def test_a_method_that_does_not_apply_says_why(problem, method, why):
    answer = press.solve(problem, method=method)
    (note,) = answer.to_dict()["notes"]
    assert (answer.status, "does not apply" in note, why in note) == ("solved", True, True)


@pytest.mark.parametrize(
    ("problem", "others"),
    [
        ("x^2 - 7x + 12 = 0", ("formula", "completing-the-square")),
        ("x^2 - x - 1 = 0", ("completing-the-square",)),
        ("2x + 5y = 12; 3x - 2y = -1", ("substitution",)),
        ("2x + 1 = 7", ()),
    ],
)
def test_the_other_methods(problem, others):
    answer = press.solve(problem, other_methods=True)
    assert (answer.other_methods, answer.to_dict()["other_methods"]) == (others, list(others))
    assert "other_methods" not in press.solve(problem).to_dict()


def test_a_rule_file_cannot_add_to_the_board(tmp_path):
    path = tmp_path / "mine.pl"
    path.write_text('format(1).\nrule(twice, brackets, P + P <=> 2*P, [], "twice").\n', encoding="utf-8")
    with pytest.raises(press.InputError, match="line 2"):
        press.solve("x + x = 2", rules=path)


@pytest.mark.parametrize(
    ("problem", "shown", "hidden"),
    [
        ("exp(x^2)/exp(2) = exp(x)", "subtract the exponents", "add the exponents"),
        ("y = 3x/4 + 1; 4y - 3x = 9", "4 = 9 is false", "multiply out, and bring"),
        ("x^2 + y^2 = 10; x^2 + y^2 - 4x + 2y = 0", "Subtract one equation", "Gröbner"),
        ("x^2 + x*y + y^2 = 7; 2x^2 - x*y + 3y^2 = 12", "Eliminate the constant", "Gröbner"),
        ("sin(y) = 0; x = cot(y)", "is rejected", "simplify"),
        ("sin(x) = 3/sqrt(13)", "arcsin(3/√13)", "√13/13"),
        ("3ln(x) = ln(27)", "ln(x³) = ln 27", "e^"),
        ("9^x = 27", "3²ˣ = 3³", "log"),
        ("x^2 + 3x = 3x + 16", "x² = 16", "x² − 16"),
        ("(x + 1)^2 = x^2 + 7", "and simplify", "quadratic"),
        ("5cos(x) - 12sin(x) = 4", "13cos(x + α) = 4", "cos(x + arctan"),
        ("sin(pi/3 - x) = 3cos(x)", "sin(π/3) cos x − cos(π/3) sin x", "sin(−x)"),
        ("sin(2x) = sqrt(2)*sin(x)^2", "take out the common factor", "wave"),
        ("sin(5x)^2 - sin(2x)^2 = sin(3x)^2", "sin 8x sin 2x", "let u"),
        ("cos(x)^2 + cos(2x)^2 + cos(3x)^2 = 3/2", "cos 6x", "let u"),
        ("cos(x)^2 = 5/3", "cos²x is at most 1", "√"),
        ("sin(3x) = 0.2; 0 < x < 3", "put n = 0, 1,", "0.333"),
        ("sin(x)^2 - 4sin(x) = 6", "2 − √10 ≈ −1.162", "arcsin"),
        ("3^(x + 1) + 3^x = 36", "4·3ˣ = 36", "ln"),
        ("e^(3x) - e^x - 6e^(-x) = 0", "let u = e²ˣ", "let v"),
        ("4^(x + 1) = 8^x", "(2²)^(x + 1) = (2³)ˣ", "ln"),
        ("1.06^t = 3", "t = (ln 3)/ln(1.06)", "log_"),
        ("2^x = 7*10^300", "7·10³⁰⁰", "0000"),
        ("x^(3/5) = 8", "(∛8)⁵ = 2⁵ = 32", "simplify"),
        ("ln(5x - 1) = ln(x + 2) + ln(3)", "ln(3(x + 2))", "/(x + 2)"),
        ("log(x - 1, 9) + log(x + 5, 9) = log(27, 9)", "(x − 1)(x + 5) = 27", "exponential form"),
        ("sqrt(x - 5) = x - 5", "square both sides", "let u"),
        ("(x^2 + 2)^2 + (x^2 + 2) = 42", "let u = x² + 2", "(u + 2)²"),
        ("x^3 - x^2 - 4 = 0", "discriminant", "never zero"),
        ("x^3 - 3a^2*x + 2a^3 = 0", "Try x = a", "factorise the rest"),
        ("3/(1 - x^2) + 1/x = 0", "x(1 − x²)", "factorise the denominators"),
        ("abs(x - 1) < 3x", "x − 1 lies between −3x and 3x", "table"),
        ("abs(2x - 1) >= abs(x)", "(2x − 1)² ≥ x²", "If"),
        ("x^2 - x + 3 < 0", "always positive", "critical"),
        ("-x/4 < 3", "multiply both sides by −4", "divide"),
        ("x/(-1.25) = 8", "multiply both sides by −1.25", "0.8"),
        ("1.4/2.1 = x/9", "1.4/2.1 = 2/3", "10/21"),
        ("7 < x/(-3)", "x/(−3) > 7", "−x/3"),
        ("log(x, 25) = 1/2", "x = √25", "Check"),
        ("5^(x + 1) = 125", "5^(x + 1) = 5³", "to the power"),
        ("(1/3)^x = 5", "−x = log₃ 5", "and change the sign"),
        ("3cos(x) = 1", "≈ ±1.23096 + 2πn", " or "),
        ("3sin(x) = -1", "= −arcsin(1/3) ≈", "arcsin(−1/3) ≈"),
        ("4(x - 1) - (x + 2) = 6", "multiply out 4(x − 1) and −(x + 2)", "a minus before"),
        ("x^2 + 1 = 5x", "Write it in standard form", "Solve the quadratic"),
        ("cos(3x) = cos(x)", "these already include", "fewer families"),
        ("tan(x)^2 + 3 = sec(x)^3*cos(x)", "sec x cos x = 1", "Change the unknown"),
        ("x^2 - 4x + 1 > 0", "test value", "parabola"),
        ("x/3 + y = 5; x - y = 1", "(9/2)/3", "9/(2·3)"),
        ("x^2 + y^2 = 13; y = x^2 - 1", "y² + y + 1 = 13", "exchange the sides"),
        ("x + y + z = 6; x - y - z = -4; 2x + y - z = 1", "put x = 1 into (2)", "Solve ("),
        ("x^2 - 25 > 0", "x lies beyond the two roots of 25", "subtract"),
        ("x^2 = 0.5 + a", "√(0.5 + a)", "^0.5"),
        ("2sqrt(x - 4) = 3x + 1", "square both sides", "never meet"),
        ("3^(2/x) = 27", "x = 2/3", "exchange the sides"),
        ("x + 5/6 = 1/4", "3/12 − 10/12", "no method"),
        ("log(x - 1, 5) = 1", "x − 1 = 5 ", "5¹"),
        ("3sin(2x) = 5sin(x)", "6sin x cos x", "3·2"),
        ("(x + 4)(x - 1) = 2(x + 3)", "x² − x + 4x − 4 = 2x + 6", "multiply out 2"),
        ("3x^3 + 4x^2 - 5x - 2 = 0", "(3x + 1)(x + 2)", "split the middle"),
        ("e^(x - 2) = 7", "x = 2 + ln 7", "ln 7 + 2"),
        ("sqrt(2x + 7) + 3(x + 1) = 3x + 3", "square both sides", "a square is never negative"),
        ("sin(x)*cos(5x) + 3(x + 1) - 3x = 5", "3(x + 1) − 3x = 3", "a square is never negative"),
        ("x + y/2 + 1/2 = 0; y = 1", "x + 1/2 + 1/2 = 0", "1/2 = 1/2"),
        ("3cos(x)^2 + 4 + sin(x)^2 = 0", "the left side is at least 4", "Write it as a sum of squares"),
    ],
)
def test_a_line_that_a_teacher_would_rewrite_is_not_there(problem, shown, hidden):
    working = press.solve(problem).explain()
    assert (shown in working, hidden in working) == (True, False)


def test_a_part_that_repeats_only_after_cancelling_gets_a_letter():
    assert "let u = cos x" in press.solve("2cos(x)^2 + sin(2x)*csc(x) - 1 = 0").explain()


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        ("x/1 = 3", "x = 3"),
        ("4 = 1*x", "x = 4"),
        ("x/y = 3; y = 1", "x = 3, y = 1"),
        ("1/x + 1/y = 10/3; x*y = 1", "x = 1/3, y = 3\nor x = 3, y = 1/3"),
    ],
)
def test_an_unknown_with_an_idle_factor_is_not_taken_for_its_value(problem, answer):
    assert str(press.solve(problem)) == answer


def test_a_root_that_a_given_range_of_the_parameter_rules_out_is_accounted_for():
    assert "x = (1 − √(4a + 1))/2 does not arise" in press.solve("sqrt(x + a) = x; a > 0", "x").explain()
