"""Simultaneous equations: reduce them, or solve the easiest for one unknown and substitute; and follow every branch."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from press.algebra.domain import domain
from press.algebra.mode import tick
from press.algebra.polynomial import expand, linear
from press.algebra.tidy import difference
from press.solver.single import Solver
from press.solver.working.layout import without_repeats
from press.terms import (
    FALSE,
    TRUE,
    ZERO,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    alternatives,
    any_of,
    equation,
)

from . import combining, extremes, functions, renaming, symmetry
from .combining import degree_of
from .elimination import is_linear_in_parts, linear_elimination, without_a_multiple
from .groebner import for_one_factor, groebner_basis
from .roots import has_numbered_root
from .state import Reduction, State, Waiting, row
from .substituting import Branch, going_back, in_one_line, solved_for, with_values

_STATES = 1500  # the budget of one system
_OPTIONS = 3  # pairs of equation and unknown that are tried before giving up
_MOST_IN_A_FRACTION = 6  # terms above times terms below, in all the equations that it goes into
_MOST_RANKED = 12  # unknowns; in a larger system any pair will do

_Method = Callable[[State], Iterator[Reduction]]
_Option = tuple[tuple[int, ...], Term, Term]  # its difficulty, an equation and an unknown


class Result(NamedTuple):
    steps: list[Step]
    ends: list[State]
    missing: list[Phrase]

    def after(self, steps: Sequence[Step]) -> Result:
        return self._replace(steps=[*steps, *self.steps])


class SystemSearch:
    def __init__(self, solver: Solver) -> None:
        self.solver, self.budget = solver, _STATES

    def solve(self, state: State) -> Result:
        tick()
        self.budget -= 1
        if FALSE in state.equations:
            return Result([], [], [])
        equations: list[Term] = []
        conditions, steps = list(state.conditions), []
        for relation in state.equations:
            gap = expand(difference(relation))
            verdict = None if state.holds_unknown(gap) else gap is ZERO or state.facts.decide(equation(gap))
            if verdict is not None:
                steps += self._settled(relation, verdict, state)
                if not verdict:
                    return Result(steps, [], [])
            else:
                (equations if state.holds_unknown(relation) else conditions).append(relation)
        state = replace(state, equations=tuple(dict.fromkeys(equations)), conditions=tuple(conditions))
        if state.equations:
            return self._advance(state).after(steps)
        if not state.later:
            return Result(steps, [state], [])
        following, working = going_back(state)
        return (self.solve(following) if following else Result([], [], [])).after(steps + working)

    def _settled(self, relation: Term, is_true: bool, state: State) -> list[Step]:
        """An equation in which the unknowns cancel."""
        line = state.ledger.line(relation)
        x = next((x for x in (*state.unknowns, *self.solver.unknowns) if line.has(x)), self.solver.unknowns[0])
        move = state.move(relation, x)
        if not has_numbered_root(line):
            move.follow("linear")
            if move.line.has(x):
                move.expand().settle(is_last=True)
        line = move.line
        if not is_true:
            why = Phrase("{} is false, so the equations have no common solution", line)
            return [*move.steps, Step("evaluate", line, FALSE, why, "note")]
        why = Phrase("{} is always true, so this equation tells us nothing more", line)
        is_news = len(state.unknowns) > sum(not entry.is_formula for entry in state.later)
        return [*move.steps, Step("evaluate", line, TRUE, why, "note", 3 - is_news)]

    def _advance(self, state: State) -> Result:
        best = Result([], [], [Phrase("no method solves {}", all_of(state.equations))])
        try:
            for result in self._attempts(state) if self.budget > 0 else ():
                if not result.missing:
                    return result
                best = result if len(result.ends) > len(best.ends) else best
        except Undecided:
            pass
        return best

    def _attempts(self, state: State) -> Iterator[Result]:
        """From the easiest way to the hardest."""
        options, asked = _options(state), self.solver.toolkit.method
        solving, reducing = partial(self._by_solving, state, options), partial(self.by_reducing, state)
        is_linear = all(
            term in state.present or not state.holds_unknown(term) for found in state.rows for term in found
        )
        is_free = asked not in ("substitution", "elimination") and not is_linear  # to choose a shorter way
        yield from () if is_linear else reducing(for_one_factor, functions.known_part, combining.reciprocals)
        yield from self._apart(state)
        yield from reducing(without_a_multiple)
        yield from solving(0)
        if is_free:
            yield from reducing(renaming.named_parts, renaming.named_products)
        if asked == "elimination" or (asked != "substitution" and is_linear_in_parts(state)):
            yield from reducing(linear_elimination)
        if is_free:
            yield from reducing(functions.without_logarithms, functions.equal_exponents, functions.logarithms_taken)
            yield from reducing(functions.exchanged_bases, symmetry.as_roots, combining.product_of_all)
            yield from reducing(extremes.at_an_extreme, extremes.equal_arguments, renaming.one_part)
            if "symmetric" not in state.used and not _is_for_substitution(state, options):
                yield from reducing(symmetry.symmetric_functions)
        is_curved = len(state.equations) > 1 and any(_is_curved(option, state.equations) for option in options[:1])
        yield from () if is_curved else solving(1)
        yield from reducing(combining.by_factors, partial(functions.shared_part, is_whole=True))
        yield from () if is_linear else reducing(linear_elimination)
        yield from reducing(functions.shared_part)
        if is_free and len(state.equations) > 1 and not _is_for_substitution(state, options):
            yield from reducing(*[extremes.sum_at_an_extreme] * ("sum" not in state.used))
            yield from reducing(combining.common_chord, combining.quotient)
            yield from reducing(partial(combining.combination, most=1), symmetry.cycle)
            yield from reducing(*[extremes.multiples_at_an_extreme] * ("sum" not in state.used))
        yield from solving(1) if is_curved else ()
        is_heavy = state.is_rational and len(state.equations) > 1 and _gives_a_long_fraction(state, options)
        yield from () if is_heavy else solving(2)
        if len(state.equations) > 1:
            yield from reducing(combining.combination)
            yield from reducing(functions.compound_angles, functions.squares_added, functions.named_arguments)
            yield from reducing(renaming.exponential_unknowns, renaming.named_radicals, groebner_basis)
        yield from solving(2) if is_heavy else ()
        yield from solving(3, 4)

    def _by_solving(self, state: State, options: list[_Option], *ranks: int) -> Iterator[Result]:
        for _, relation, x in [option for option in options if option[0][0] in ranks][
            : _OPTIONS if ranks[0] > 2 else 1
        ]:
            yield self._solve_for(state, [(relation, x)])

    def _apart(self, state: State) -> Iterator[Result]:
        """Equations in one unknown each are solved one after the other, and their values then paired."""
        alone = {found[0]: e for e in reversed(state.equations) if len(found := state.unknowns_in(e)) == 1}
        if len(alone) == len(state.present) and 1 < len(alone) <= _MOST_RANKED:
            yield self._solve_for(state, [(e, x) for e in state.equations for x in alone if alone[x] is e])

    def _solve_for(self, state: State, pairs: list[tuple[Term, Term]]) -> Result:
        if repeated := [relation for relation, x in pairs if (relation, x) in state.solved and x not in relation.args]:
            return Result([], [], [Phrase("no method solves {}", repeated[0])])  # a condition of one of its own steps
        working, missing, choices = [], [], []
        for relation, x in pairs:
            found, leaves, state = solved_for(self.solver, state, relation, x)
            working.append(found.steps)
            missing += found.missing
            choices.append([(x, leaf) for leaf in leaves])
            if not leaves:
                break
        solved = [relation for relation, _ in pairs]
        shared = in_one_line(list(map(state.ledger.line, solved)), working) if len(working) == len(pairs) > 1 else None
        steps, branches = shared or [step for found in working for step in found], []
        state = replace(state, equations=tuple(other for other in state.equations if other not in solved))
        for choice in product(*choices):
            if branch := with_values(state, choice):
                branches.append(branch)
            else:
                values = all_of(leaf.formula(x, 0) for x, leaf in choice)
                why = Phrase("{} is rejected: it makes another equation undefined", values)
                steps.append(Step("reject", values, FALSE, why, "note"))
        result = self._branches(branches).after(steps)
        return result._replace(missing=missing + result.missing)

    def by_reducing(self, state: State, *methods: _Method) -> Iterator[Result]:
        for reduction in (found for method in methods for found in _reductions(method, state)):
            new = reduction.new_unknowns
            wider = replace(
                state,
                unknowns=new + state.unknowns,
                taken=state.taken.union(*(term.letters for term in (*new, *reduction.equations))),
                limits=state.limits + reduction.limits,
                used=state.used | {reduction.once},
            )
            later = state.later + tuple(Waiting(all_of(wider.entered(group.parts("and")))) for group in reduction.later)
            ways, branches = alternatives(all_of(reduction.equations)), []
            for way in ways:
                conditions = (*(part for part in way if part.op != "="), *(limit for limit, _ in reduction.limits))
                known = (*domain(all_of(way)) * (len(ways) == 1), *conditions)
                following = replace(
                    wider,
                    equations=wider.entered([part for part in way if part.op == "="]),
                    later=later,
                    facts=state.facts.given(*known),
                    conditions=state.conditions + conditions,
                )
                label = all_of(part for part in way if not all(part in other for other in ways))
                branches.append(Branch(label, following, []))
            yield self._branches(branches).after(reduction.steps)

    def _branches(self, branches: list[Branch]) -> Result:
        total, shown = Result([], [], []), list[list[Step]]()
        typical = sum(not branch.is_special for branch in branches)
        for label, state, first, is_special in branches:
            result = self.solve(state)
            inner = without_repeats(first + result.steps, shown)
            shown.append(first + result.steps)
            if typical > 1 and not is_special and len(inner) == 1 and inner[0].name == "evaluate":
                why = Phrase("For {}, " + inner[0].why.template, label, *inner[0].why.terms)
                inner = [replace(inner[0], name="remark", why=why)]
            elif inner and len(branches) > 1 and (is_special or typical > 1):
                after, why = any_of(end.formula for end in result.ends), Phrase("For {}", label)
                level = 3 if (is_special and typical) or all(step.level > 2 for step in inner) else 1
                inner = [Step("branch", label, after, why, "case", level, False, substeps=tuple(inner))]
            total = Result(total.steps + inner, total.ends + result.ends, total.missing + result.missing)
        return total


def _reductions(method: _Method, state: State) -> list[Reduction]:
    """A method that meets something it cannot decide declines."""
    try:
        return list(method(state))
    except (Undecided, Undefined):
        return []


def _options(state: State) -> list[_Option]:
    equations, unknowns = state.equations, state.present
    if len(unknowns) > _MOST_RANKED:
        return [((1,), equations[0], x) for x in unknowns if equations[0].has(x)]
    options = ((_difficulty(e, x, state), e, x) for e in equations for x in unknowns if e.has(x))
    return sorted(options, key=lambda option: option[0])


def _is_for_substitution(state: State, options: list[_Option]) -> bool:
    """A line or xy = c, with a curve of low degree, is worked by substitution even if it is symmetric."""
    if len(state.present) != 2 or not options:
        return False
    terms = {term for found in state.rows for term in found if term.letters}
    if options[0][0][0] == 1:
        return not _is_curved(options[0], state.equations) and all(degree_of(term) <= 3 for term in terms)
    x, y = state.present
    return terms <= {x**2, y**2, state.simplified(equation(x * y)).args[0]} and any(
        len(found) == 2 for found in state.rows
    )


def _gives_a_long_fraction(state: State, options: list[_Option]) -> bool:
    """Putting one in swells the other equations, and adds roots that are not theirs."""
    for _, relation, x in [option for option in options if option[0][0] == 2][:1]:
        slope, intercept = linear(difference(relation), x) or (ZERO, ZERO)
        terms = len(expand(slope).parts("add")) * len(expand(intercept).parts("add"))
        return terms * (len(state.equations) - 1) > _MOST_IN_A_FRACTION
    return False


def _is_curved(option: _Option, equations: tuple[Term, ...]) -> bool:
    """Whether substituting would put something that is not linear inside a power or a function."""
    _, relation, x = option
    return (
        relation.size > 3
        and any(part.op == "pow" and part.letters for part in relation.walk())
        and not all(linear(difference(other), x) for other in equations if other.has(x))
    )


def _difficulty(relation: Term, x: Term, state: State) -> tuple[int, ...]:
    """0: no other unknown. 1: linear. 2: linear, with a coefficient that may vanish. 3: one occurrence. 4: the rest."""
    line = linear(difference(relation), x)
    if len(state.unknowns_in(relation)) == 1:
        return 0, relation.size
    is_base = any(part.op == "log" and part.args[1].has(x) for part in relation.walk())
    if not line:
        return 3 if sum(part is x for part in relation.walk()) == 1 else 4, is_base, relation.size
    # An unknown that stands in no power leaves the degree of the other equations as it is.
    is_raised = not all(linear(difference(other), x) for other in state.equations if other.has(x))
    if line[0].letters:
        return 2, is_base, is_raised, state.holds_unknown(line[0]), relation.size
    is_whole = line[0].op == "num" and all((c / line[0].value).denominator == 1 for c in row(relation).values())
    return 1, is_base, x not in relation.args, not is_whole, abs(line[0].value) != 1, is_raised, relation.size
