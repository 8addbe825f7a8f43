"""Problems in whole numbers, and those with floors, remainders or factorials. `route.py` has the order of methods."""

from collections.abc import Sequence

from press.algebra.arithmetic import add, mul
from press.algebra.neat import neat
from press.algebra.polynomial import linear
from press.algebra.tidy import substitute
from press.solver.working.goal import Toolkit
from press.terms import DISCRETE, Case, Problem, Term, integers_in, num, relation

_MOST_MEMBERS = 300


def is_discrete(problem: Problem, toolkit: Toolkit) -> bool:
    """The other methods take every function to be continuous, so they must not be given such a problem."""
    formula = toolkit.unfold(problem.formula)
    has_jumps = formula.contains("discrete") and any(part.op in DISCRETE and part.letters for part in formula.walk())
    return has_jumps or bool(problem.integers)


def with_least_residues(cases: Sequence[Case]) -> list[Case]:
    """Classes of integers start from their remainders, in order: 5 + 7n, and not −2 + 7n."""
    others, classes = [], []
    for case in cases:
        is_class = len(case.values) == len(case.integers) == 1 and not case.when
        for name, value in case.values.items() if is_class else ():
            (n,) = integers_in(value)
            if (line := linear(value, n)) and all(part.is_whole for part in line):
                start = line[1].value % line[0].value
                classes.append((start, Case({name: add(num(start), mul(line[0], n))})))
                break
        else:
            others.append(case)
    return others + [case for _, case in sorted(classes, key=lambda pair: pair[0])]


def as_whole_points(cases: Sequence[Case], unknowns: Sequence[Term]) -> list[Case]:
    """In order, if that is what they all are. They need no merging, which would be slow for hundreds."""
    if any(case.when or not all(case.values.get(x.name, x).is_whole for x in unknowns) for case in cases):
        return []
    points = {tuple(case.values[x.name].value for x in unknowns): case for case in cases}
    return [points[at] for at in sorted(points)]


def members_of(case: Case) -> list[Case]:
    """A family with first and last members, as a program wants it: point by point, unless there are too many."""
    counters = integers_in(case.formula)
    ends = [side for condition in case.when for side in condition.args if side not in counters]
    if len(counters) != 1 or len(ends) != 2 or not all(end.is_whole for end in ends):
        return [case]
    (n,), (first, last) = counters, (int(end.value) for end in ends)
    is_range = case.when == (relation("<=", first, n), relation("<=", n, last)) and last - first < _MOST_MEMBERS
    if not is_range or any(value.letters - {n.name} for value in case.values.values()):
        return [case]
    points = ({name: substitute(v, {n: num(k)}) for name, v in case.values.items()} for k in range(first, last + 1))
    return [Case({name: neat(value) for name, value in point.items()}) for point in points]
