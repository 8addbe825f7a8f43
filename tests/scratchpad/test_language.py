"""Statements, rules, output, faults and files."""

import io
import re
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
import sympy
from calc_tools import lines, pad_after

import press
from press.cli import main
from press.scratchpad.evaluation.registry import FUNCTIONS
from press.scratchpad.execution.manual import PARTICLES, STATEMENTS

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize(
    ("script", "printed"),
    [
        ("x² − 2x·y + θ₁", "theta_1 + x^2 - 2*x*y"),
        ("x(x + 1) + sin 2x", "x^2 + x + sin(2*x)"),
        ("(1 + i)^2 + 1/(1 + sqrt(2)) + sqrt(2)*sqrt(6)", "-1 + 2*i + 2*sqrt(3) + sqrt(2)"),
        (
            "[exp(x)*exp(-x), exp(i*pi), ln(exp(x)), exp(2*ln(x)), sqrt(x^2), sin(pi/6)]",
            "[1, -1, x, x^2, sqrt(x^2), 1/2]",
        ),
        ("[abs(3 + 4i), re(x + i*y), im((1 + i)^3), conj(exp(i*x))]", "[5, x, 2, exp(-i*x)]"),
        ("factor(2x^4 - 2)", "2*(x - 1)*(x + 1)*(x^2 + 1)"),
        ("diff(f(x^2), x, 2)", "4*x^2*f''(x^2) + 2*f'(x^2)"),
        ("f(x) := x^3; f'(2)", "12"),
        ("a := b + 1; b := 2; a", "3"),
        (
            "d := x^3 + y; slope(x) := diff(d, x); height(x) := d; [slope(2), height(2), slope(t), 5!]",
            "[12, y + 8, 3*t^2, 120]",
        ),
        ("x^2 + 1\nf(x) := ans\n7\nf(3)", "10"),
        ("subs(diff(y(x), x, 2) + y(x), y(x) = sin(x))", "0"),
        ("subs(matfunc(f, [[2, 1], [0, 2]]), f(?t) = ?t^3)", "[[8, 12], [0, 8]]"),
        ("M := unit(2); M[1, 2] := x; M^3 * [1, 1]", "[3*x + 1, 1]"),
        ("fib(0) := 0; fib(1) := 1; fib(n) := fib(n - 1) + fib(n - 2); fib(12)", "144"),
        (
            "let fib(0) = 0, fib(1) = 1, fib(?n) = fib(?n - 1) + fib(?n - 2) if ?n > 1\nfib(50) + fib(k)",
            "fib(k) + 12586269025",
        ),
        ("for all x, y let L(x*y) = L(x) + L(y)\nL(2*a*b)", "L(2) + L(a) + L(b)"),
        ("let ln(?a) + ln(?b) = ln(?a*?b)\nk*ln(x) + k*ln(y) + 1", "k*ln(x*y) + 1"),
        ("let sin(2*?x) = 2*sin(?x)*cos(?x)\nsin(2y) + sin(y)", "2*cos(y)*sin(y) + sin(y)"),
        ("let x + y = z\n[x + y + w, x, (x + y)^2]", "[w + z, x, z^2]"),
        ("let x*y = 1\nx^3*y^2 + 1/(x*y + 1)", "x + 1/2"),
        ("noncommute a, b\nlet b*a - a*b = 1\nb*a^2", "a^2*b + 2*a"),
        ("noncommute a, b\n[(a*b)^-1, a^-1*b, b/a*a, f(a^-1*b)]", "[b^(-1)*a^(-1), a^(-1)*b, b, f(a^(-1)*b)]"),
        ("subs(x - y, x = y, y = x)", "-x + y"),
        ("subs(sqrt(x) + x^-3 + 2, x^?n = x^(?n + 1)/(?n + 1))", "(4*x^(7/2) + 12*x^3 - 3)/(6*x^2)"),
        ("subs(x*f(x), outer x = 2)", "2*f(x)"),
        ("n := 0\nwhile true\n n := n + 1\n if n < 3\n  continue\n elif n = 3\n  break\n end\nend\nn", "3"),
        ("solve(x^2 = 4)\nsubs(x^3, ans[1])", "-8"),
        ("solve(x^2/x = 0)", "no solution"),
        ("solve(speed*p1 = 2, speed)", "speed = 2/p1 and p1 != 0"),
        ("csolve(x^2 = -1)", "x = -i or x = i"),
        ("numeric(pi, 30)", "3.14159265358979323846264338328"),
        ("roots((x - i)^2*(x^2 - 2)*x, x, 4)", "[-1.414, 0, 1.414, i, i]"),
        ("integrate(x*exp(x), x)", "x*exp(x) - exp(x)"),
        ("matfunc(t -> exp(w*t), [[0, 1], [-1, 0]])", "[[cos(w), sin(w)], [-sin(w), cos(w)]]"),
        ("numeric(matfunc(exp, [[0, 1, 0], [0, 0, 1], [1, 1, 0]])[1, 1])", "1.176643355"),
        ("on div\n(x^2 + y)/(2x)", "x/2 + y/(2*x)"),
        ("off mcd\n(x + 2)/(x + 1)", "x/(x + 1) + 2/(x + 1)"),
        ("off gcd\n(x^2 - 1)/(x - 1)", "(x^2 - 1)/(x - 1)"),
        ("on float\nx/3 + sqrt(2)", "0.3333333333*x + 1.414213562"),
        ("numeric(pi/(2x + 1), 3)", "1.57/(x + 0.5)"),
        ("order y\n(x + y)^2", "y^2 + 2*y*x + x^2"),
    ],
)
def test_what_a_script_prints_last(script, printed):
    assert lines(script)[-1] == printed


def test_the_steps_of_solve():
    assert "x = 3" in press.Scratchpad().run("solve(2x + 1 = 7)\nsteps").splitlines()[-1]


def random_formula(draw, depth):
    if not depth:
        return draw.choice(["x", "y", "x", "2", "3", "pi", "sqrt(2)", "i"])
    a, b = random_formula(draw, depth - 1), random_formula(draw, draw.randrange(depth))
    shapes = ["({} + {})", "({} - 2*{})", "({} * {})", "({} / ({} + 7))", "({}^2 + {})", "(sqrt({} + 9)*{})"]
    return draw.choice(
        [*shapes, "(exp({}/9) + {})", "(sin({}) - {})", "(x^({}/9)*{})", "(({} + 9)^(-2/3) + {})"]
    ).format(a, b)


@pytest.mark.parametrize("seed", range(25))
def test_values_and_derivatives_agree_with_sympy_and_read_back(seed):
    text, pad = random_formula(Random(seed), 3), press.Scratchpad()
    theirs = sympy.parse_expr(text.replace("^", "**"), {"i": sympy.I})
    point = {sympy.Symbol("x"): sympy.Rational(7, 5), sympy.Symbol("y"): sympy.Rational(-3, 7)}
    for ours, expected in ((text, theirs), (f"diff({text}, x)", theirs.diff("x"))):
        printed = pad.run(ours)
        assert complex(pad.to_sympy().evalf(subs=point)) == pytest.approx(complex(expected.evalf(subs=point)))
        assert pad.run(printed) == printed


@pytest.mark.parametrize("switches", ["", "on list", "on div", "off mcd", "group x, g5", "off nat"])
def test_every_layout_reads_back(switches):
    pad = press.Scratchpad(plain=False)
    pad.run("vectors p, q\nindices mu\nw := (x + 2*alpha_1)^2*sin(x)^2/(3*y) - p.q^2*f(x)*g(p) + e1*p(mu)*sqrt(x + 1)")
    printed = pad.run(f"{switches}\nw")
    assert pad.run(f"z := {printed}\nz - w") == "0"


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("a := 1/(x - x)", "line 1: division by zero"),
        ("a := 1/(sin(x)^2 + cos(x)^2 - 1)", "division by zero"),
        ("\n\na := (x + 1", "line 3: this '\\(' is never closed"),
        ("for k from 1 to 3\n  a := k\n  b := 1/(k - 2)\nend", "line 3: division by zero"),
        ("for k from 1 to 3\n  a := k", "line 1: this for has no `end`"),
        ("a := [[1, 2], [2, 4]]^-1", "no inverse"),
        ("a := det([[1, 2]])", "needs a square matrix"),
        ("a := diff(x, a)", "a has the value 7"),
        ("a := diff(w^2, w)", "a rule replaces w"),
        ("x := x + 1", "in terms of itself"),
        ("a := (x + y + z + t + 1)^1000", "would not fit"),
        ("a := 9^9^9", "more than"),
        ("a := forever(1)", "the procedure forever was stopped"),
        ("a := spin(1)", "in spin, line 4: the loop `while true` was stopped"),
        ("a := z", "the rule `let z = z\\^2 \\+ 1` never ends"),
        ("a := h(1)", "the rule `let h\\(\\?x\\) = h\\(\\?x \\+ 1\\)` was stopped"),
        ("a := matfunc(sqrt, [[0, 1], [0, 0]])", "Jordan block"),
        ("a := matfunc(f, [[1, 2], [3, 4]], [1, 2])", "1 is not an eigenvalue"),
        ("a := if x > 0 then 1 else 2", "cannot tell whether x > 0"),
        ("__import__('os').system('true')", "line 1"),
        ("!ls", "an expression should stand before"),
    ],
)
def test_a_failed_statement_names_its_cause_and_changes_nothing(statement, cause):
    pad = pad_after(
        "a := 7; limit steps 1000\nforever(n) := forever(n + 1)\n"
        "procedure spin(n)\n while true\n n := n + 1\n end\nend\n"
        "let z = z^2 + 1, w = 2, h(?x) = h(?x + 1)"
    )
    before = pad.run("show")
    with pytest.raises(press.InputError, match=cause):
        pad.run(statement)
    assert pad.run("show") == before


def test_a_rule_that_runs_out_of_time_is_named():
    pad = pad_after("limit seconds 1\nlet G(?x) = G(?x + 1) + G(2*?x + y)")
    with pytest.raises(press.InputError, match=r"the rule `let G\(\?x\) = .* was stopped"):
        pad.run("G(1)")


def test_an_interrupt_ends_the_statement_and_keeps_the_work(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    pad = pad_after("a := 7")
    monkeypatch.setattr("press.scratchpad.mathematics.matrices.determinant", interrupt)
    with pytest.raises(KeyboardInterrupt):
        pad.run("for k from 1 to 3\n a := k\n det([[x]])\nend")
    assert pad.run("a") == "7"


DEFINITIONS = """
metric pauli; vectors p, q; indices mu, k = 3; complex z; noncommute A, B; antisymmetric af(1, 2)
chiral := g5*g(p, q)*ubar(m, p)*g(mu)*u(m, q)
dimension n
a := b + conj(z)*B*A; b := 2; M := [[1, x], [y, 1/(x + y)]]; P(2) := af(y, x); near := numeric(pi, 5)
roots := solve(x^2 = 1)
for j from 1 to 2 do let w(j, ?x) = j*?x if ?x > 0
match t^2 = 5
f(x) := x + a
procedure twice(v)
  if v = 0 then return 1
  return 2*v
end
label mine: div, float; state high: on mine off mcd; on div; group x; limit digits 12
"""
PROBE = "[chiral, a, M, P(2), near, rhs(roots), w(2, 3), t^2 + t^3, f(1), twice(4), delta(k, k), delta(mu, mu)]; status"


def test_definitions_come_back_from_a_file(tmp_path):
    pad, other, path = (
        pad_after(DEFINITIONS),
        pad_after("mine := 1; metric pauli; vectors p"),
        tmp_path / "my work.calc",
    )
    pad.run(f'save "{path}"')
    other.run(f"load {path}")
    assert path.read_text().startswith("# press calc definitions, version 1\n")
    assert (other.run(PROBE), other.run("mine")) == (pad.run(PROBE), "1")
    assert [entry.name for entry in tmp_path.iterdir()] == [path.name]


@pytest.mark.parametrize(
    ("content", "statement", "cause"),
    [
        ("precious", "save", "was not written by save, so it is left alone"),
        ("x := 1", "load", "was not written by save"),
        ("# press calc definitions, version 9\n", "load", "of version 9"),
        ("# press calc definitions, version 1\na := 1\nb := (", "load", "line 3"),
    ],
)
def test_a_file_that_will_not_do(tmp_path, content, statement, cause):
    pad, path = pad_after("a := 7"), tmp_path / "file"
    path.write_text(content)
    with pytest.raises(press.InputError, match=cause):
        pad.run(f'{statement} "{path}"')
    assert (path.read_text(), pad.run("a")) == (content, "7")


def test_a_script_goes_on_after_a_fault(monkeypatch, capsys):
    text = "a := 2\r\nb := 1/0\r\na + b  # a comment\r\n"
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode("utf-16"))))
    assert main(["calc", "--plain", "-"]) == 2
    printed = capsys.readouterr()
    assert printed.out == "b + 2\n"
    assert "line 2: division by zero" in printed.err
    assert "line 3: note: b is not what line 2 meant it to be" in printed.err


def test_solving_does_not_load_the_scratchpad_nor_the_scratchpad_sympy():
    program = (
        "import sys, press; press.solve('x = 1'); assert 'press.canonical' not in sys.modules;"
        "press.Scratchpad().run('factor(diff(x^3, x))'); print('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "False\n"


def test_help_knows_every_function():
    pad = press.Scratchpad()
    assert all(function.usage in pad.run(f"help {name}") for name, function in FUNCTIONS.items())


def test_the_manual_lists_everything():
    text = (DOCS / "calc.md").read_text(encoding="utf-8") + (DOCS / "particles.md").read_text(encoding="utf-8")
    usages = [*STATEMENTS, *PARTICLES, *(function.usage for function in FUNCTIONS.values())]
    assert [usage for usage in usages if f"`{usage}`" not in text] == []


@pytest.mark.parametrize("page", ["calc", "particles"])
def test_the_manual_shows_what_is_printed(page):
    for example in re.findall(r"```calc\n(.*?)```", (DOCS / f"{page}.md").read_text(encoding="utf-8"), re.DOTALL):
        typed = [line[2:] for line in example.splitlines() if line.startswith("> ")]
        assert lines("\n".join(typed)) == [line for line in example.splitlines() if not line.startswith("> ")]


def test_a_dense_product():
    pad = pad_after("f := (1 + x + y + z + t)^15")
    assert pad.run("terms(f*(f + 1))") == "46376"
    long = pad.run("(2 + x/3 - y)^100")
    assert long.startswith(f"1/{3**100}*x^100 - 100/{3**99}*x^99*y + ")
    assert long.endswith(f" - {100 * 2**99}*y + {2**100}")
