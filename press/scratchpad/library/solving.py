"""`solve`: handing equations to the solver, and taking its answers back."""

import time
from collections.abc import Sequence

from press.algebra.mode import working_in
from press.answer import Answer
from press.api.solving import toolkit_for
from press.canonical.expression import Expression
from press.canonical.functions import build, is_positive
from press.canonical.kernels import FOREIGN
from press.canonical.layout import to_term
from press.canonical.printing import plain
from press.canonical.space import Space
from press.notation.vocabulary import ARITY
from press.prolog import own_book
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.values import Relation, Result, Solutions, Value, as_expression, bare
from press.solver import driver
from press.terms import (
    BINDERS,
    IMAGINARY,
    SIGNS,
    Case,
    InputError,
    Phrase,
    Problem,
    Term,
    Undecided,
    all_of,
    any_of,
    app,
    equation,
    letter,
    letters_in,
    num,
    relation,
)

_SECONDS = 10


def _as_typed(evaluator: Evaluator, term: Term) -> Term:
    """With names and calls replaced by their values, and nothing cancelled: x²/x = 0 has no root."""
    if term.op in ("num", "decimal", "constant") or term.op in BINDERS:
        return term
    if term.op in ("add", "mul", "pow") or term.op in ARITY:
        return term.map(lambda arg: _as_typed(evaluator, arg))
    return _term_of(evaluator.raw(term))


def _term_of(value: Value) -> Term:
    expression = as_expression(value, "a side of an equation")
    if not expression.commutes:
        raise InputError("solve needs factors that commute")
    return expression.form or to_term(expression)


def _from_value(value: Value) -> list[Term]:
    value = bare(value)
    if isinstance(value, tuple):
        return [relation for item in value for relation in _from_value(item)]
    if not isinstance(value, Relation):
        return [equation(_term_of(value))]
    left, right = bare(value.left), bare(value.right)
    if not isinstance(left, tuple):
        return [app(value.op, _term_of(left), _term_of(right))]
    others = right if isinstance(right, tuple) else (right,) * len(left)
    if len(others) != len(left):
        raise InputError("the sides of this equation are lists of different lengths")
    return _from_value(tuple(Relation(value.op, a, b) for a, b in zip(left, others, strict=True)))


def _formula(evaluator: Evaluator, term: Term) -> Term:
    if term.op in ("list", "and", "or"):
        parts = [_formula(evaluator, part) for part in term.args]
        return any_of(parts) if term.op == "or" else all_of(parts)
    sides = term.args if term.op in SIGNS else (term,)
    try:
        typed = [_as_typed(evaluator, side) for side in sides]
    except InputError:  # matrices, or a name for a whole equation
        return all_of(_from_value(evaluator.value(term)))
    if evaluator.state.rules:
        raw = evaluator.raw(term)
        if (settled := evaluator.settled(raw)) is not raw:
            return all_of(_from_value(settled))
    return app(term.op, *typed) if term.op in SIGNS else equation(typed[0])


def _masks(formula: Term, unknowns: Sequence[Term]) -> dict[Term, Term]:
    """A letter, named as it prints, for each kernel that the solver does not know."""
    masks: dict[Term, Term] = {}
    waiting = [formula]
    while waiting:
        part = waiting.pop()
        if part.op not in FOREIGN and part not in unknowns:
            waiting += () if part.op in BINDERS else part.args
        elif part.op != "letter":
            if part not in unknowns and any(inner in unknowns for inner in part.walk()):
                raise InputError(f"cannot solve for what is inside {plain(part)[:40]}")
            masks[part] = letter(plain(part))
    return masks


def _case(
    evaluator: Evaluator, case: Case, answer: Answer, kernels: dict[Term, Term], alone: bool, real: bool
) -> Result:
    def value(term: Term) -> Expression:
        numbers = {part: letter(part.name) for part in term.walk() if part.op == "integer"}
        return build(evaluator.space, (_real_roots(term) if real else term).replace(kernels | numbers))

    equations = tuple(
        Relation("=", value(letter(name)), value(term if case.exact else case.decimals.get(name, term)))
        for name, term in case.values.items()
    )
    conditions = (*case.when, *answer.assuming)
    remarks = [Phrase("if {}", all_of(conditions))] * bool(conditions)
    remarks += [Phrase(f"for every integer {', '.join(case.integers)}")] * bool(case.integers)
    evaluator.rounded_to(0 if case.exact else evaluator.state.settings.limits["digits"])
    return Result(equations[0] if alone and equations else equations, tuple(remarks))


def _real_roots(term: Term) -> Term:
    """The solver's odd roots are real, where ours are principal."""
    term = term.map(_real_roots)
    top, bottom = term.args[1].value.as_integer_ratio() if term.op == "pow" else (1, 1)
    if bottom > 1 and bottom % 2 and not is_positive(Space(), term.args[0]):
        return app("root", term.args[0], num(bottom)) ** top
    return term


def solve(evaluator: Evaluator, equations: Term, unknowns: Sequence[Term], real: bool) -> Solutions:
    formula = _formula(evaluator, equations)
    if not formula.args:
        raise InputError("there is no equation")
    masks = _masks(formula, unknowns)
    formula = formula.replace(masks)
    chosen = [masks.get(unknown, unknown) for unknown in unknowns] or letters_in(formula)
    if not unknowns and len(chosen) > len(formula.parts("and")):
        if "x" not in formula.letters or formula.op == "and":
            raise InputError(
                f"name the unknown, one of {', '.join(x.name for x in chosen[:12])}, as in solve(…, {chosen[0].name})"
            )
        chosen = [letter("x")]
    if formula.letters and not any(formula.has(x) for x in chosen):
        raise InputError(f"{plain(chosen[0])} does not occur in the equation")
    realities = evaluator.space.realities
    real = (
        real
        and IMAGINARY not in formula.walk()
        and not any(realities.get(name) in ("complex", "imaginary") for name in formula.letters)
    )
    signs = [
        relation(">", letter(name)) for name in sorted(formula.letters) if real and realities.get(name) == "positive"
    ]
    own_book()
    with working_in(real, False, _SECONDS):
        started = time.perf_counter()
        toolkit = toolkit_for((), frozenset(), real, numeric=True, digits=evaluator.state.settings.limits["digits"])
        outcome = driver.solve(Problem(all_of([formula, *signs]), tuple(chosen or [letter("x")]), real), toolkit)
    answer = Answer(outcome, time.perf_counter() - started, {})
    if answer.status == "unsolved":
        raise Undecided(f"not solved: {answer.message}")
    kernels = {mask: kernel for kernel, mask in masks.items()}
    cases = tuple(_case(evaluator, case, answer, kernels, len(chosen) == 1, real) for case in answer.solutions)
    evaluator.state.solved = solutions = Solutions(answer, cases)
    return solutions
