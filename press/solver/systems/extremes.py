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
from press.solver.methods.monotone import same_function
from press.terms import Fraction, Phrase, Step, Term, all_of, equation, num

from .combining import weighted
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
    signs = signs if max(signs) > 0 else [-sign for sign in signs]
    total = equation(expand(add(*map(mul, map(num, signs), gaps))))
    line = state.write(total)
    if len(total.letters) > 1 and (found := meeting(total, line, state.facts, state.ledger.toolkit.hand)):
        step = Step("combine_equations", all_of(state.lines), line, weighted(state.lines, signs), equivalent=False)
        methods = [
            headed("elimination", Phrase("Add the equations"), [step]),
            headed("range", found.heading, _a_line_each(found.steps)),
        ]
        yield Reduction(methods, [found.steps[-1].after, *state.lines], once="sum")


def equal_arguments(state: State) -> Iterator[Reduction]:
    for given in _with_several_unknowns(state):
        line, (t,) = state.ledger.line(given), state.new_letters("t")
        if steps := same_function(given, line, t, state.facts, state.ledger.toolkit.hand):
            method = headed(
                "monotonicity", _title(state, line, Phrase("Look for the same function on both sides")), steps
            )
            yield Reduction([method], [steps[-1].after, *state.lines_but(given)])
            return
