"""An answer as a SymPy set."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from press.terms import CONVERSE, SIGNS, Case, Outcome, Term, leaf, num

from .symbolic import Export

_BELOW, _ABOVE = ("<", "<="), (">", ">=")


class ConditionSet(sympy.ConditionSet):  # type: ignore[misc]
    """SymPy's own ignores `subs` for a letter that is only in the condition, and refuses some sets of tuples."""

    def __new__(cls, variables: Any, condition: Any, base: Any) -> Any:
        if condition is sympy.false or base is sympy.S.EmptySet:
            return sympy.S.EmptySet
        return base if condition is sympy.true else sympy.Basic.__new__(cls, variables, condition, base)

    def _eval_subs(self, old: Any, new: Any) -> Any:
        variables, condition, base = self.args
        if not old.free_symbols & variables.free_symbols:
            condition = condition.subs(old, new)
        return ConditionSet(variables, condition, base if condition is sympy.false else base.subs(old, new))


def solution_set(outcome: Outcome, symbols: Mapping[str, Any], domain: Sequence[Term]) -> Any:
    """The union of the cases: of numbers for one unknown, and of tuples for several.

    Outside what the answer assumes, the set is given by the problem itself, which is defined where `domain` holds.
    """
    sets = _Sets(outcome, symbols)
    found = _union(map(sets.of_case, outcome.cases))
    if not outcome.assuming:
        return found
    assumed = sets.all_of(outcome.assuming)
    unsolved = sympy.And(sympy.Not(assumed), sets.all_of(map(_exact, (*domain, outcome.problem.formula))))
    return _union([ConditionSet(sets.variables, assumed, found), ConditionSet(sets.variables, unsolved, sets.space)])


def _union(parts: Iterable[Any]) -> Any:
    """SymPy's tidying of a union is slow, and not always right, for anything but plain numbers and intervals."""
    kept = [part for part in parts if part is not sympy.S.EmptySet]
    plain = [part for part in kept if not part.has(sympy.ConditionSet, sympy.ImageSet, sympy.UnevaluatedExpr)]
    rest = [part for part in kept if part not in plain] + [sympy.Union(*plain)] * (bool(plain) or not kept)
    return rest[0] if len(rest) == 1 else sympy.Union(*rest, evaluate=False)


def _exact(term: Term) -> Term:
    return num(term.value) if term.op == "decimal" else term.map(_exact)


def _bound_on(x: Term, condition: Term) -> tuple[str, Term] | None:
    """The condition as `x < end` or the like."""
    if condition.op in SIGNS:
        left, right = condition.args
        if left is x and not right.has(x):
            return condition.op, right
        if right is x and not left.has(x):
            return CONVERSE[condition.op], left
    return None


def _side(op: str, end: Any) -> Any:
    if op in _BELOW:
        return sympy.Interval(-sympy.oo, end, True, op == "<")
    if op in _ABOVE:
        return sympy.Interval(end, sympy.oo, op == ">", True)
    return sympy.FiniteSet(end) if op == "=" else sympy.Union(_side("<", end), _side(">", end))


class _Sets:
    def __init__(self, outcome: Outcome, symbols: Mapping[str, Any]) -> None:
        problem = outcome.problem
        self.unknowns, self.real = problem.unknowns, problem.real
        # The unknowns are bound here. With a symbol that is declared positive, SymPy would drop `r > 0` as true.
        plain = {x.name: sympy.Symbol(x.name) for x in self.unknowns}
        self.convert = Export({**symbols, **plain}, problem.real, problem.degrees)
        self.line = {"real": sympy.S.Reals, "complex": sympy.S.Complexes, "integer": sympy.S.Integers}[problem.domain]
        self.variables = self._point(list(plain.values()))
        self.space = self.line if len(plain) == 1 else self.line ** len(plain)

    @staticmethod
    def _point(coordinates: Sequence[Any]) -> Any:
        return coordinates[0] if len(coordinates) == 1 else sympy.Tuple(*coordinates)

    def all_of(self, conditions: Iterable[Term]) -> Any:
        return sympy.And(*map(self.convert, conditions))

    def of_case(self, case: Case) -> Any:
        case = case.map(_exact) if case.exact else case
        integers = [leaf("integer", name) for name in case.integers]
        free = [x for x in self.unknowns if x.name not in case.values]
        if len(integers) == len(self.unknowns) == len(free) == 1 and (found := self._repeating(case, integers[0])):
            return found
        ranges = dict.fromkeys(integers, sympy.S.Integers) | dict.fromkeys(free, self.line)
        rest = [condition for condition in case.when if not self._narrow(ranges, condition)]
        inner = [condition for condition in rest if any(map(condition.has, ranges))]
        point = self._point([self.convert(case.values.get(x.name, x)) for x in self.unknowns])
        names = [self.convert(name) for name in ranges]
        if not ranges:
            found = sympy.FiniteSet(point)
        elif not integers and not case.values:
            space = ranges[free[0]] if len(free) == 1 else sympy.ProductSet(*ranges.values())
            found = ConditionSet(self.variables, self.all_of(inner), space)
        elif not integers and (case.when or point.free_symbols - set(names)):
            # SymPy would have to solve for the free unknowns to tell whether a point is in an image.
            return ConditionSet(self.variables, self.convert(case.formula), self.space)
        elif inner:
            space = ranges[integers[0]] if len(names) == 1 else sympy.ProductSet(*ranges.values())
            allowed = ConditionSet(self._point(names), self.all_of(inner), space)
            found = sympy.ImageSet(sympy.Lambda((self._point(names),), point), allowed)
        else:
            found = sympy.ImageSet(sympy.Lambda(tuple(names), point), *ranges.values())
        return ConditionSet(self.variables, self.all_of(c for c in rest if c not in inner), found)

    def _narrow(self, ranges: dict[Term, Any], condition: Term) -> bool:
        """Take a condition such as `x < 2` into the range of its letter."""
        for name in ranges if self.real else ():
            if (bound := _bound_on(name, condition)) and not bound[1].letters:
                end = self.convert(bound[1])
                if end.is_comparable and not end.has(sympy.UnevaluatedExpr):
                    ranges[name] = sympy.Intersection(ranges[name], _side(bound[0], end))
                    return True
        return False

    def _repeating(self, case: Case, integer: Term) -> Any:
        """Intervals that repeat without overlapping. A number can lie only in the last one that starts before it."""
        bounds = [bound for c in case.when if c.has(integer) and (bound := _bound_on(self.unknowns[0], c))]
        starts = [(op, self.convert(end)) for op, end in bounds if op in _ABOVE]
        ends = [self.convert(end) for op, end in bounds if op in _BELOW]
        if len(starts) != 1 or len(ends) != 1:
            return None
        (op, start), n = starts[0], self.convert(integer)
        period, width = sympy.diff(start, n), sympy.expand(ends[0] - start)
        if not (period.is_number and width.is_number and period.is_positive and (period - width).is_nonnegative):
            return None
        turns = (self.variables - start.subs(n, 0)) / period
        last = sympy.floor(turns) if op == ">=" else sympy.ceiling(turns) - 1
        return ConditionSet(self.variables, self.all_of(case.when).subs(n, last), self.line)
