"""Equations as people type and paste them."""

from random import Random

import pytest
from fuzz_readers import PRINTERS, garbled_file, garbled_text, round_trip

import press
from press.notation import plain, pretty, read_formula

TYPED = [
    ("3x² − 5x = 2", "3*x^2 - 5*x = 2"),
    ("√(x+4) = |x−3|", "sqrt(x + 4) = abs(x - 3)"),
    ("sin²θ = sin 2θ", "sin(theta)^2 = sin(2*theta)"),
    ("2sin x cos x = cosec x", "2*sin(x)*cos(x) = csc(x)"),
    ("cosx(2sinx - 1) = 0", "cos(x)*(2*sin(x) - 1) = 0"),
    ("sin^-1 x = arcsin(theta)", "asin(x) = asin(theta)"),
    ("log_2(x) + log3(x) = lg x", "log(x, 2) + log(x, 3) = log(x, 10)"),
    ("2×x·y ÷ 3 ≤ 2½", "2*x*y/3 <= 5/2"),
    ("x = 30°", "x = 30*pi/180"),
    ("1e-3 x_1 == Sin[x]", "1e-3*x_1 = sin(x)"),
    ("2[x\u00a0+ 1] = 𝑥 + ３.", "2*(x + 1) = x + 3"),
    ("ax^2 + bx + c", "a*x^2 + b*x + c = 0"),
    ("x + y = 3, x − y = 1 and z = 2", "x + y = 3 and x - y = 1 and z = 2"),
    ("x + y = 3\n-x + y = 1", "x + y = 3 and -x + y = 1"),
    ("x + y =\n3", "x + y = 3"),
    ("(x < 1 or x > 2) and x ≠ 5", "(x < 1 or x > 2) and x != 5"),
    ("x = 2 or -3", "x = 2 or x = -3"),
    ("x = (1 ± √5)/2", "x = (1 - sqrt(5))/2 or x = (1 + sqrt(5))/2"),
    ("sin x = 1, x ∈ [0, 2π)", "sin(x) = 1 and 0 <= x < 2*pi"),
    ("sin x = 1/2 (0 < x < π)", "sin(x) = 1/2 and 0 < x < pi"),
    ("log10 x = cos 60° x", "log(x, 10) = cos(60*pi/180)*x"),
    ("x ∈ (-∞, 3]", "x <= 3"),
]
LATEX = [
    (r"$\dfrac{x+1}{2} \le \sqrt[3]{x}$", "(x + 1)/2 <= root(x, 3)"),
    (r"\left|x - \left|y\right|\right| = 2 \cdot \log_{2} x", "abs(x - abs(y)) = 2*log(x, 2)"),
    (r"\begin{cases} x + y = 3, \\ x - y &= 1 \\ \end{cases}", "x + y = 3 and x - y = 1"),
    (r"\left\{\begin{array}{l} x=1 \\[2pt] y=2 \end{array}\right.", "x = 1 and y = 2"),
    (r"\[ \sin\frac{1}{2}x = \cos 30^\circ \]", "sin(x/2) = cos(30*pi/180)"),
    (r"\frac12 x^2\frac{1}{3} = \theta_1 + v_0t + x_{\text{max}}", "x^2*(1/3)/2 = theta_1 + v_0*t + x_max"),
    (r"\sin^{2}{\left(x \right)} = \mathrm{e}^{2x} \text{ or } x \neq 1\,000", "sin(x)^2 = exp(2*x) or x != 1000"),
    (r"\tan^{-1} x = \log_{\frac12} x", "atan(x) = log(x, 1/2)"),
    (r"\begin{cases} x + y = 2 & \text{(1)} \\ x & = & y \quad (2) \end{cases}", "x + y = 2 and x = y"),
    (r"\sin x = \frac12 \quad 0 \le x \quad \text{and} \quad x < 3", "sin(x) = 1/2 and 0 <= x < 3"),
    (r"$x = y$ $y = 2$", "x = y and y = 2"),
    ("x^{2} = 2^{x+1}", "x^2 = 2^(x + 1)"),
]


@pytest.mark.parametrize(("text", "meant"), TYPED + LATEX)
def test_reading(text, meant):
    formula, notes = read_formula(text)
    assert (plain(formula), notes) == (meant, ())


@pytest.mark.parametrize(
    ("text", "meant", "note"),
    [
        ("1/2x = 3", "x/2 = 3", "not as under the line"),
        ("e^2x = 3", "exp(2)*x = 3", "not as part of it"),
        ("√2x = 3", "sqrt(2)*x = 3", "not as part of it"),
        ("x^1/2 = 3", "x^1/2 = 3", "division by 2"),
        ("sin x/2 = 0", "sin(x)/2 = 0", "division by 2"),
        ("cos 2(x - 1) = 0", "cos(2*(x - 1)) = 0", "argument of cos"),
        (r"2\frac{1}{2} = x", "5/2 = x", "mixed number"),
        ("x2 + x = 2", "x2 + x = 2", "name of its own"),
        ("2x = 6 apples", "2*x = 6*apples", "name of one quantity"),
        ("x+y=3,2x=y", "x + y = 3 and 2*x = y", "not as a decimal point"),
        ("x+y=3 x-y=1", "x + y = 3*x - y and 3*x - y = 1", "put ; between"),
        ("acos(x) + bsin(x) = 1", "acos(x) + b*sin(x) = 1", "inverse of cos"),
        ("log2x = 3", "ln(2*x) = 3", "in front of a base"),
        ("x = 3e+1", "x = 3e+1", "one number"),
        (r"\ln{x}^2 = 1", "ln(x)^2 = 1", "all of ln(x)"),
        (r"\log_{3^2}(x-1)^2 = -1", "log((x - 1)^2, 3^2) = -1", "argument of log"),
        (r"\ln\left(2x\right)^{3} = 1", "ln((2*x)^3) = 1", "argument of ln"),
        (r"\operatorname{lg}[x+1]^2 = 1", "log((x + 1)^2, 10) = 1", "argument of lg"),
        ("log₂ (x − 1)² = 4", "log((x - 1)^2, 2) = 4", "argument of log"),
        ("ln²(x + 1)³ = 4", "ln((x + 1)^3)^2 = 4", "argument of ln"),
        ("ln(x + 1)^2 = 4", "ln(x + 1)^2 = 4", "all of ln(x + 1)"),
        ("log_2(x)^2 = 4", "log(x, 2)^2 = 4", "all of log(x, 2)"),
        (r"\ln(x)^2 = 4", "ln(x)^2 = 4", "all of ln(x)"),
        (r"\sin(x + 1)^2 = 1", "sin(x + 1)^2 = 1", "all of sin(x + 1)"),
        ("Log[2, x] == 3", "log(x, 2) = 3", "base"),
    ],
)
def test_ambiguous_input_gets_a_note(text, meant, note):
    formula, (said,) = read_formula(text)
    assert plain(formula) == meant
    assert note in said.spell(plain)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("ln(x)^2", "ln(x)^2"),
        ("log(x - 1, 2)^2", "log(x - 1, 2)^2"),
        ("sin(x + 1)^2", "sin(x + 1)^2"),
        (r"\sin(x)^2", "sin(x)^2"),
        (r"\log^2 x", "ln(x)^2"),
        (r"\ln x^2", "ln(x^2)"),
        (r"(\ln(x + 1))^2", "ln(x + 1)^2"),
        (r"\log{\left(x - 1 \right)}^{2}", "ln(x - 1)^2"),
    ],
)
def test_a_power_that_leaves_no_doubt_gets_no_note(text, meant):
    formula, notes = read_formula(text)
    assert (plain(formula.args[0]), notes) == (meant, ())


def test_the_logarithm_of_a_square_and_the_square_of_a_logarithm():
    answer = press.solve(r"\log_{3^2}(x-1)^2 = -1")
    assert str(answer.solutions) == "(x = 2/3, x = 4/3)" and "Note: all of (x − 1)²" in answer.explain()
    assert pretty(read_formula("log(x - 1, 2)^2 = 1")[0]) == "(log₂(x − 1))² = 1"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,5x = 3", "decimal point"),
        ("x = 1,5", "decimal point"),
        (r"\pi x = 1{,}5", "decimal point"),
        ("f(x) = 2", "not a known function"),
        ("P(x) = 0", "not a known function"),
        ("sni(x) = 1", "'sin'"),
        ("sni^2(x) = 1", "'sin'"),
        ("ssin(x) = 1", "'sin'"),
        ("sine x = 1", "'sin'"),
        ("sqr x = 2", "'sqrt'"),
        ("sim(x) = 1", "'sin'"),
        ("squareroot(x) = 2", "'sqrt'"),
        (r"\frac{dy}{dx} = 2", "derivatives"),
        ("In(x) = 2", "'ln'"),
        ("round(x) = 2", "no function 'round'"),
        (r"\frca{1}{2} = x", r"\frac?"),
        (r"\frac{1}{2 = x", "never closed"),
        (r"\frac{x}{} = 1", "empty"),
        (r"y = \begin{cases} 1 & x > 0 \end{cases}", "piece by piece"),
        ("solve x = 2", "is a word"),
        ("x^2 = 4, x", "--for"),
        ("2. x + 1 = 3", "numbers the question"),
        ("x!! = 6", "factorial"),
        ("ln^-1 x = 2", "inverse or a reciprocal"),
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(press.InputError) as caught:
        press.solve(text)
    assert cause in caught.value.message


def test_the_caret_points_into_the_latex_as_it_was_written():
    text = r"\frac{x}{2} + \sqrt{x @ 1} = 3"
    with pytest.raises(press.InputError) as caught:
        press.solve(text)
    assert (caught.value.text, caught.value.position) == (text, text.index("@"))


@pytest.mark.parametrize("name", ["X", "is", "mod", "halt", "A_b", "fail"])
def test_a_letter_is_never_prolog_code(name):
    assert press.solve(f"2*{name} + 1 = 7", name).to_dict()["solutions"] == [{"values": {name: "3"}}]


@pytest.mark.parametrize("notation", PRINTERS)
def test_what_is_printed_reads_back(notation):
    draw = Random(6)
    assert sum(round_trip(draw, notation) for _ in range(300)) > 200


def test_garbled_input_is_read_or_refused(tmp_path):
    draw = Random(6)
    for _ in range(400):
        garbled_text(draw)
        garbled_text(draw)
        garbled_file(draw, tmp_path)
