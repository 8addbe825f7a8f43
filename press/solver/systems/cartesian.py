"""Complex equations with a modulus, a real or imaginary part, or an argument: put z = x + iy, and equate the parts."""

from dataclasses import replace
from functools import reduce

from press.algebra.domain import domain
from press.algebra.exact import ball
from press.algebra.mode import working_in
from press.algebra.neat import neat
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.solver.check.candidates import Checker
from press.solver.single import Findings, Solver
from press.solver.working.goal import Promise, fresh
from press.terms import (
    HALF,
    IMAGINARY,
    ONE,
    ZERO,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    bag,
    equation,
)

from .solving import solve_system

_Parts = tuple[Term, Term]  # real and imaginary
_NOT_ANALYTIC = ("abs", "re", "im", "arg")
_HIGHEST_POWER = 8


def needs_parts(formula: Term, z: Term) -> bool:
    return formula.letters == {z.name} and any(part.op in _NOT_ANALYTIC and part.has(z) for part in formula.walk())


def _times(first: _Parts, second: _Parts) -> _Parts:
    (a, b), (c, d) = first, second
    return a * c - b * d, a * d + b * c


def _is_real(term: Term) -> bool:
    """A constant that means the same in both domains."""
    return not term.letters and all(ball(part).imag == 0 for part in term.walk())


def _parts(term: Term, at: dict[Term, _Parts]) -> _Parts:
    """Raises `Undecided` beyond rational functions, moduli, parts and arguments."""
    if term in at:
        return at[term]
    if _is_real(term):
        return term, ZERO
    found = [_parts(arg, at) for arg in term.args]
    if term.op == "add":
        return bag("add", [a for a, _ in found]), bag("add", [b for _, b in found])
    if term.op == "mul":
        return reduce(_times, found)
    a, b = found[0]
    if term.op in _NOT_ANALYTIC:
        return {"abs": (a**2 + b**2) ** HALF, "re": a, "im": b, "arg": app("atan2", b, a)}[term.op], ZERO
    if term.op == "pow" and term.args[1].is_whole and 0 < abs(n := int(term.args[1].value)) <= _HIGHEST_POWER:
        return reduce(_times, [(a, b) if n > 0 else (a / (a**2 + b**2), -b / (a**2 + b**2))] * abs(n))
    raise Undecided(f"the real and imaginary parts of {term.op} are not known")


def solve_by_parts(solver: Solver, formula: Term) -> Findings:
    """Each root is checked in the complex problem itself."""
    (z,) = solver.unknowns
    x = fresh("letter", solver.taken, "x")
    y = fresh("letter", solver.taken | {x.name}, "y")
    meaning = app("add", x, IMAGINARY * y)
    sides = [
        _parts(side, {z: (x, y), IMAGINARY: (ZERO, ONE)})
        for relation in formula.parts("and")
        if relation.op == "="
        for side in relation.args
    ]
    toolkit = replace(solver.toolkit, adviser=replace(solver.toolkit.adviser, real=True), numeric=False)
    with working_in(real=True):
        try:
            pairs = [
                (expand(tidy(a)), expand(tidy(b)))
                for left, right in zip(sides[::2], sides[1::2], strict=True)
                for a, b in zip(left, right, strict=True)
            ]
        except Undefined:
            raise Undecided("a part of the equation is undefined") from None
        system = all_of(equation(a, b) for a, b in pairs if a is not b)
        real = solve_system(Solver(toolkit, (x, y), solver.taken | {x.name, y.name}), system.parts("and"))
    why = Phrase("let {}, and equate the real and the imaginary parts", equation(z, meaning))
    split = Step("change_unknowns", formula, system, why, conditions=(equation(z, meaning),))
    title = Phrase("Real and imaginary parts: solve for two real unknowns")
    found, steps = Findings(), [Step("parts", formula, system, title, "method", 1, substeps=(split,)), *real.steps]
    found.missing = real.missing if system.args else [Phrase("both sides agree wherever they are defined")]
    points = [case for case in real.cases if len(case.values) == 2 and all(map(_is_real, case.values.values()))]
    if curves := [case.formula for case in real.cases if case not in points]:
        found.missing += [Phrase("the solutions {} with {} cannot be listed", equation(z, meaning), any_of(curves))]
    roots = [neat(tidy(meaning.replace({x: case.values[x.name], y: case.values[y.name]}))) for case in points]
    candidates = any_of(equation(z, root) for root in roots)
    if roots:
        before = any_of(case.formula for case in points)
        steps.append(Step("substitute_back", before, candidates, Phrase("go back to {}", z)))
    checker = Checker(formula, solver.simplifier, solver.toolkit.hand)
    for root in roots:
        checker.admit(
            {z: root}, (), (), [Promise(part, domain(formula)) for part in formula.parts("and") if part.op == "="]
        )
    found.take(checker, candidates)
    found.steps[:0] = steps
    return found
