"""A derivation follows from its guess, so an equivalent guess gives other lines, and all of them are true."""

from itertools import permutations
from math import prod

import mpmath
import pytest

import press
from press.api.bench import disagreement
from press.notation import read_expression
from press.prolog import guess
from press.solver.methods import REQUESTS
from press.solver.methods.derivations import equating
from press.solver.working.naming import in_full
from press.terms import num

CUBIC, QUARTIC = [1, 0, 6, -2], [1, 0, -3, 6, -2]
POLYNOMIALS = {"specialization": [1, 6, 4], "repeated_root": [1, 0, -12, 16], "ferrari": QUARTIC, "descartes": QUARTIC}
GUESSES = {
    "specialization": ["U + B", "U - B", "U + B/3"],
    "cardan": ["P^(1/3) + Q^(1/3)", "P^(1/3) - Q^(1/3)", "-P^(1/3) - Q^(1/3)", "2*P^(1/3) + Q^(1/3)/3"],
    "sterling": ["P + Q", "P - Q", "Q - P", "-P - Q", "2*P + Q", "(P + Q)/3"],
    "cubes": [
        "A*(U - K)^3 - B*(U - L)^3",
        "A*(U - K)^3 + B*(U - L)^3",
        "A*(U + K)^3 - B*(U - L)^3",
        "B*(U + L)^3 - A*(2*U + K)^3",
    ],
    "symmetric": ["A + W*B + W^2*C", "A + W^2*B + W*C", "W*A + B + W^2*C", "-A - W*B - W^2*C", "(A + W*B + W^2*C)/3"],
    "repeated_root": ["(U - R)^2*(U - S)", "(U + R)^2*(U - S)", "(U - 2*R)^2*(U + S)"],
    "ferrari": [
        "(U^2 + M)^2 - A*(U + B)^2",
        "(U^2 - M)^2 - A*(U + B)^2",
        "(U^2 + M)^2 + A*(U + B)^2",
        "(U^2 + M)^2 - A*(U - B)^2",
        "(U^2 + M/2)^2 - A*(2*U + B)^2",
    ],
    "descartes": [
        "(U^2 + K*U + L)*(U^2 - K*U + M)",
        "(U^2 - K*U - L)*(U^2 + K*U + M)",
        "(U^2 + 2*K*U + L)*(U^2 - 2*K*U - M)",
    ],
}
CASES = [(method, form) for method, forms in GUESSES.items() for form in forms]


@pytest.fixture
def guessing(monkeypatch):
    def change(method, form):
        changed = read_expression(form), guess(method)[1]
        monkeypatch.setattr(equating, "guess", lambda name: changed if name == method else guess(name))
        if method == "repeated_root":  # factorising would come first
            monkeypatch.setitem(REQUESTS, "factorise", lambda move: iter(()))
            monkeypatch.setitem(REQUESTS, "divide_out_surd_root", lambda move: iter(()))
            return {"without": "factor_theorem,factor_theorem_with_fractions,group_in_pairs"}
        return {"method": method}

    return change


def value(term, at):
    """With mpmath, and real odd roots of real numbers."""
    if term.op == "num":
        return mpmath.mpf(term.value.numerator) / term.value.denominator
    if not term.args:
        return at[term.name]
    args = [value(arg, at) for arg in term.args]
    if term.op == "pow" and term.args[1].value.denominator == 3 and mpmath.im(args[0]) == 0 and args[0] < 0:
        return (-mpmath.cbrt(-args[0])) ** term.args[1].value.numerator
    return {"add": sum, "mul": prod, "pow": lambda pair: pair[0] ** pair[1]}[term.op](args)


def holds(formula, at):
    if formula.op in ("and", "or"):
        return (all if formula.op == "and" else any)(holds(part, at) for part in formula.args)
    return abs(value(formula.args[0], at) - value(formula.args[1], at)) < 1e-9


def settled(lines, at):
    """The values that the working gives to its letters, by lines such as K = … and p³ = …."""
    for _ in range(3):
        for left, right in (part.args for line in reversed(lines) for part in line.parts("and") if part.op == "="):
            name, exponent = left.args if left.op == "pow" else (left, num(1))
            if name.op == "letter" and name.name not in at and right.letters <= at.keys():
                at = at | {name.name: value(right ** num(1 / exponent.value), at)}
    return at


def false_lines(method, answer, coefficients):
    """The fewest lines of the derivation that are false, however the roots are named."""
    heading = next(step for top in answer.steps for step in top.walk() if "guess" in [s.name for s in step.substeps])
    lines = [in_full(step.after) for step in heading.substeps if step.kind == "rule"]
    inner = [line.after for step in heading.substeps if step.kind == "case" for line in step.substeps]
    assert len(lines) >= 4
    roots = mpmath.polyroots(coefficients, maxsteps=2000, extraprec=600)
    real = [mpmath.re(root) for root in roots if abs(mpmath.im(root)) < 1e-20]
    omega = mpmath.expjpi(mpmath.mpf(2) / 3)
    namings = [dict(zip(("alpha", "beta", "gamma"), order, strict=False)) for order in permutations(roots)]
    verdicts = []
    for naming in namings if method == "symmetric" else [{}]:
        at = settled(
            [*inner, *lines, *(c for step in heading.substeps for c in step.conditions)],
            {"x": real[0], "omega": omega, **naming},
        )
        verdicts.append([str(line) for line in lines if not holds(line, at)])
    return min(verdicts, key=len), real


@pytest.mark.parametrize(("method", "form"), CASES)
def test_an_equivalent_guess_gives_a_true_derivation(guessing, method, form):
    coefficients = POLYNOMIALS.get(method, CUBIC)
    problem = " + ".join(f"({c})*x^{n}" for n, c in enumerate(reversed(coefficients)) if c).replace("*x^0", "")
    answer = press.solve(problem + " = 0", **guessing(method, form))
    headings = [step.name for step in answer.steps]
    assert ("factorisation" if method == "repeated_root" else method) in headings
    false, roots = false_lines(method, answer, coefficients)
    assert false == []
    assert disagreement(answer, " or ".join({f"x = {float(root):.10f}" for root in roots})) == ""


@pytest.mark.campaign
@pytest.mark.parametrize(("method", "form"), [case for case in CASES if case[0] in ("ferrari", "descartes")])
def test_a_changed_guess_serves_for_the_general_quartic(guessing, method, form):
    answer = press.solve("x^4 + p*x^2 + q*x + r = 0", **guessing(method, form))
    assert answer.steps[0].name == method
    expected = "at p = -25, q = 60, r = -36: x = 1 or x = 2 or x = 3 or x = -6 | at p = 3, q = 2, r = 12: none"
    assert disagreement(answer, expected) == ""


@pytest.mark.parametrize(
    ("method", "form"),
    [("cardan", "P^(1/2) + Q^(1/3)"), ("sterling", "P*Q"), ("cubes", "A*(U - K)^3*B*L"), ("symmetric", "A + W*B - C")],
)
def test_a_guess_that_does_not_fit_gives_way(guessing, method, form):
    answer = press.solve("x^3 + 6x = 20", **guessing(method, form))
    assert method not in [step.name for step in answer.steps]
    assert disagreement(answer, "x = 2") == ""
