"""Equations of a system that hold only at an extreme, or only where two arguments of a rising function agree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from press.algebra.arithmetic import add, mul
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import expand
from press.algebra.tidy import difference, tidy
from press.solver.methods.bounds.meeting import meeting
from press.solver.methods.bounds.squares import as_squares
from press.solver.methods.monotone import same_function
from press.terms import Fraction, Phrase, Step, Term, all_of, equation, num

from .combining import is_polynomial, multipliers, weighted
from .numbering import cited
from .state import Reduction, State, headed

_MOST_ADDED = 4


def _with_several_unknowns(state: State) -> list[Term]:
    return [given for given in state.equations if MODE.real and len(state.unknowns_in(given)) > 1]


def _title(state: State, line: Term, title: Phrase) -> Phrase:
    if len(state.equations) == 1:
        return title
    return Phrase("In {}, " + title.template[0].lower() + title.template[1:], cited(line), *title.terms)


def _a_line_each(steps: list[Step]) -> list[Step]:
    """Equations that later steps will combine need lines of their own, to be cited by."""
    *earlier, last = steps
    parts = last.after.parts("and")
    if all(len(part.letters) < 2 for part in parts) or any(part.op == "or" for part in parts):
        return steps
    reasons = [last.why, *[Phrase("likewise")] * (len(parts) - 1)]
    pairs = zip(parts, reasons, strict=True)
    return [*earlier, *(replace(last, after=part, why=why, equivalent=False) for part, why in pairs)]


def at_an_extreme(state: State) -> Iterator[Reduction]:
    for given in _with_several_unknowns(state):
        line = state.ledger.line(given)
        if given.letters <= {x.name for x in state.present} and (
            found := meeting(given, line, state.facts, state.ledger.toolkit.hand)
        ):
            method = headed("range", _title(state, line, found.heading), _a_line_each(found.steps))
            yield Reduction([method], [found.steps[-1].after, *state.lines_but(given)])
            return


def inequality_at_an_extreme(inequalities: Sequence[Term], facts: Facts, state: State) -> Iterator[Reduction]:
    """x² + y² ≤ 2x − 1 can hold only as an equation. `facts` are those that do not come from these inequalities."""
    for line in inequalities:
        if line.op != "!=" and line.letters <= {x.name for x in state.unknowns}:
            known = facts.given(*(other for other in inequalities if other is not line))
            if found := meeting(tidy(line), line, known, state.ledger.toolkit.hand):
                method = headed("range", found.heading, _a_line_each(found.steps))
                yield Reduction([method], [found.steps[-1].after, *state.lines])
                return


def sum_at_an_extreme(state: State) -> Iterator[Reduction]:
    """The sum of all the equations may be a sum of squares."""
    if not (MODE.real and 1 < len(state.equations) <= _MOST_ADDED) or state.has_parameters:
        return
    gaps = [expand(difference(given)) for given in state.equations]
    signs = [Fraction(1 if leading_coefficient(gap) > 0 else -1) for gap in gaps]
    yield from _added(state, signs if max(signs) > 0 else [-sign for sign in signs])


def multiples_at_an_extreme(state: State) -> Iterator[Reduction]:
    """Two conics that miss each other, or only touch, may combine to a sum of squares."""
    if MODE.real and len(state.equations) == 2 and is_polynomial(state):
        for k in multipliers(*state.rows):
            for weights in ([Fraction(side * n) for n in (k.denominator, k.numerator)] for side in (1, -1)):
                squares = as_squares(_total(state, weights))
                if squares and len(squares.weighted) > 1 and squares.constant.value >= 0:
                    yield from _added(state, weights)
                    return


def _total(state: State, weights: Sequence[Fraction]) -> Term:
    return expand(add(*map(mul, map(num, weights), map(difference, state.equations))))


def _added(state: State, weights: Sequence[Fraction]) -> Iterator[Reduction]:
    line = state.write(total := equation(_total(state, weights)))
    if len(total.letters) > 1 and (found := meeting(total, line, state.facts, state.ledger.toolkit.hand)):
        step = Step("combine_equations", all_of(state.lines), line, weighted(state.lines, weights), equivalent=False)
        title = Phrase("Add the equations" if min(weights) > 0 else "Combine the equations")
        methods = [headed("elimination", title, [step]), headed("range", found.heading, _a_line_each(found.steps))]
        pins = found.steps[-1].after
        if pins.op == "and" and len(pins.args) == len(pins.letters) == len(state.present):  # the rest is a check
            yield Reduction(methods, [pins], (all_of(state.lines),), once="sum")
        else:
            yield Reduction(methods, [pins, *state.lines], once="sum")


def equal_arguments(state: State) -> Iterator[Reduction]:
    for given in _with_several_unknowns(state):
        line, (t,) = state.ledger.line(given), state.new_letters("t")
        if steps := same_function(given, line, t, state.facts, state.ledger.toolkit.hand):
            method = headed(
                "monotonicity", _title(state, line, Phrase("Look for the same function on both sides")), steps
            )
            yield Reduction([method], [steps[-1].after, *state.lines_but(given)])
            return
