"""New constants of which every coefficient is a rational function.

No fewer will do than the rank of the coefficients' Jacobian. Linear coefficients always reach it, by row reduction.
For the others, resultants eliminate the old constants between one coefficient and a trial set of new ones; where the
relation that is left is linear in the coefficient, it gives its new form. Random points only guide the search: every
form is checked exactly.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations, islice
from random import Random
from typing import NamedTuple

from press.canonical.expression import scalar
from press.canonical.limits import factorable
from press.canonical.rational import NOUGHT, UNITY, Rational, constant, quotient, summed, together, variable
from press.canonical.space import Space
from press.canonical.substitution import substitute
from press.scratchpad.mathematics.matrices import row_reduced
from press.terms import Term, letter

_SPACE = Space()
_TARGET = letter("the target")
_MAX_RESULTANT = 400_000  # a rough measure of work, beyond which flint could not be waited for
_MAX_TRIALS = 60


def new_constant(at: int) -> Term:
    return letter(f"new {at}")


class Reduction(NamedTuple):
    meanings: list[Rational]  # of the new constants, in terms of the old
    forms: list[Rational]  # of the coefficients, in terms of the new
    relations: list[Rational]  # among the new constants, if there are more than the rank


def _put(value: Rational, table: Mapping[Term, Rational]) -> Rational:
    return substitute(_SPACE, scalar(value), lambda kernel: scalar(table[kernel]) if kernel in table else None).scalar


def _slope(value: Rational, kernel: Term) -> Rational:
    return value.partial(kernel) if kernel in value.kernels else NOUGHT


def _degree(value: Rational, kernel: Term) -> int:
    return int(value.top.degrees()[value.ring.position[kernel]]) if kernel in value.kernels else 0


def _complexity(value: Rational) -> int:
    return int(value.top.total_degree() + value.bottom.total_degree())


def _size(value: Rational) -> int:
    return _complexity(value) + len(value.top) + len(value.bottom)


def _irreducibles(value: Rational) -> list[Rational]:
    parts = (value.top, value.bottom)
    return [Rational(value.ring, factor) for part in parts for factor, _ in factorable(part).factor()[1]]


class Family:
    """Coefficients that are rational in `old`, and in other kernels which stay as they are."""

    def __init__(self, coefficients: Sequence[Rational], old: Sequence[Term]) -> None:
        self.coefficients, self.old = coefficients, old
        draw = Random(0)
        self.points = [{kernel: constant(draw.randrange(10**3, 10**7)) for kernel in old} for _ in range(len(old) + 2)]
        self.gradients: dict[Rational, list[Rational]] = {}
        self.known: dict[tuple[Rational, ...], Rational | None] = {}

    def _gradient(self, value: Rational) -> list[Rational]:
        if value not in self.gradients:
            self.gradients[value] = [_put(_slope(value, kernel), self.points[0]) for kernel in self.old]
        return self.gradients[value]

    def _independent(self, values: Sequence[Rational]) -> list[Rational]:
        """The first of the values that are independent."""
        columns = [list(row) for row in zip(*map(self._gradient, values), strict=True)]
        return [values[at] for at in row_reduced(columns)[1]]

    def _linear(self) -> Reduction:
        columns = [[_slope(value, kernel) for value in self.coefficients] for kernel in self.old]
        rows, pivots, _ = row_reduced(columns)
        meanings, forms = [self.coefficients[at] for at in pivots], []
        for at, value in enumerate(self.coefficients):
            shifts = (row[at] * (variable(new_constant(n)) - meanings[n]) for n, row in enumerate(rows[: len(pivots)]))
            forms.append(summed([value, *shifts]))
        return Reduction(meanings, forms, [])

    def _relation(self, basis: Sequence[Rational], target: Rational) -> Rational | None:
        """The irreducible polynomial that ties the target to the basis."""
        point = self.points[0]
        free = [self.old[at] for at in row_reduced([self._gradient(value) for value in basis])[1]]
        # The relation holds for all values of the old constants, so those beyond the rank may be given numbers.
        fixed = {kernel: value for kernel, value in point.items() if kernel not in free}
        named = {**{new_constant(at): value for at, value in enumerate(basis)}, _TARGET: target}
        sample = {**point, **{name: _put(value, point) for name, value in named.items()}}
        equations = list(together([(_put(value, fixed) - variable(name)).numerator for name, value in named.items()]))
        while choices := [(e, kernel) for e in equations for kernel in free if kernel in e.kernels]:
            pivot, kernel = min(choices, key=lambda pair: (_degree(*pair), len(pair[0].top)))
            remaining = []
            for other in (equation for equation in equations if equation is not pivot):
                if kernel not in other.kernels:
                    remaining.append(other)
                    continue
                a, b = together((pivot, other))
                if len(a.top) * len(b.top) * (_degree(a, kernel) * _degree(b, kernel)) ** 2 > _MAX_RESULTANT:
                    return None
                resultant = quotient(a.ring, a.top.resultant(b.top, a.ring.position[kernel]), a.ring.one)
                remaining += islice((f for f in _irreducibles(resultant) if _put(f, sample).is_zero), 1)
            equations = remaining
        return next((equation for equation in equations if _TARGET in equation.kernels), None)

    def relation(self, basis: Sequence[Rational], target: Rational) -> Rational | None:
        key = (*basis, target)
        if key not in self.known:
            table = {**{new_constant(at): value for at, value in enumerate(basis)}, _TARGET: target}
            found = self._relation(basis, target)
            self.known[key] = found if found and _put(found, table).is_zero else None
        return self.known[key]

    def form(self, basis: Sequence[Rational], target: Rational) -> Rational | None:
        """The target as a rational function of the basis."""
        if target in basis:
            return variable(new_constant(basis.index(target)))
        relation = self.relation(basis, target)
        if relation is None or _degree(relation, _TARGET) != 1:
            return None
        return variable(_TARGET) - relation / relation.partial(_TARGET)

    def _forms(self, basis: Sequence[Rational]) -> list[Rational] | None:
        forms = []
        for value in self.coefficients:
            if not (form := self.form(basis, value)):
                return None
            forms.append(form)
        return forms

    def _common_inner(self, a: Rational, b: Rational) -> Iterator[Rational]:
        """Lüroth: if a and b depend on one function h, then h − h(point) divides both a − a(point) and b − b(point)."""
        fibres = []
        for point in self.points[:2]:
            x, y = together([(value - _put(value, point)).numerator for value in (a, b)])
            fibres.append(Rational(x.ring, x.top.gcd(y.top)))
        top, bottom = together(fibres)
        bottom -= top * constant(bottom.leading / top.leading)
        if not bottom.is_zero:
            top, bottom = together((top, bottom / constant(bottom.leading)))
            yield Rational(top.ring, top.top - bottom.top * top.top[bottom.top.monomial(0)]) / bottom

    def _candidates(self) -> Iterator[Rational]:
        """What the coefficients may be functions of."""
        yield from self.coefficients
        for a, b in islice(combinations(self.coefficients, 2), 200):
            if len(self._independent([a, b])) == 1:
                yield from self._common_inner(a, b)
        slopes = [
            [_put(_slope(c, kernel), point) for kernel in self.old] for c in self.coefficients for point in self.points
        ]
        rows, pivots, _ = row_reduced(slopes)
        yield from (
            summed([x * variable(k) for x, k in zip(row, self.old, strict=True)]) for row in rows[: len(pivots)]
        )
        for value in self.coefficients:
            parts = together([_slope(value, kernel).numerator for kernel in self.old])
            for whole in (value, Rational(parts[0].ring, reduce(lambda a, b: a.gcd(b), (part.top for part in parts)))):
                factors = _irreducibles(whole)
                yield from (*factors, reduce(Rational.__mul__, factors, UNITY))
        yield from map(variable, self.old)

    def _pool(self, basis: list[Rational]) -> list[Rational]:
        pool: list[Rational] = []
        for value in self._candidates():
            is_new = not value.kernels.isdisjoint(self.old) and not any((value - other).is_zero for other in pool)
            if is_new and len(self._independent([*basis, value])) == len(basis):
                pool.append(value)
        return sorted(pool, key=_size)

    def _enlarged(self, basis: list[Rational], pool: Sequence[Rational]) -> list[Rational] | None:
        """A basis, with one member exchanged, that gives all that this one gives and more."""
        for value in (value for value in pool if not self.form(basis, value)):
            relation = self.relation(basis, value)
            for at in range(len(basis)):
                if relation and _degree(relation, new_constant(at)) == 1:
                    return [*basis[:at], value, *basis[at + 1 :]]
        return None

    def _rational(self) -> Reduction:
        basis = self._independent(sorted(self.coefficients, key=_complexity))
        basis.sort(key=self.coefficients.index)
        if forms := self._forms(basis):
            return Reduction(basis, forms, [])
        pool = self._pool(basis)
        while not self._forms(basis) and (larger := self._enlarged(basis, pool)):
            basis = larger
        subsets = islice(combinations(pool, len(basis)), 20 * _MAX_TRIALS)
        trials = (list(subset) for subset in subsets if len(self._independent(subset)) == len(subset))
        # With one answer in hand, only the simplest sets are tried for a neater one.
        found = [
            Reduction(trial, forms, [])
            for trial in (basis, *islice(trials, 6 if self._forms(basis) else _MAX_TRIALS))
            if (forms := self._forms(trial))
        ]
        return min(found, key=lambda each: sum(map(_size, each.forms))) if found else self._tied(basis)

    def _tied(self, basis: list[Rational]) -> Reduction:
        """Each coefficient that has no form is a further constant, tied to the others by its relation."""
        result = Reduction(list(basis), [], [])
        for value in self.coefficients:
            form = self.form(basis, value)
            if not form:
                form = variable(new_constant(len(result.meanings)))
                result.meanings.append(value)
                if relation := self.relation(basis, value):
                    result.relations.append(_put(relation, {_TARGET: form}))
            result.forms.append(form)
        return result

    @property
    def is_linear(self) -> bool:
        return all(
            _slope(value, kernel).kernels.isdisjoint(self.old) for value in self.coefficients for kernel in self.old
        )

    def reduced(self) -> Reduction:
        return self._linear() if self.is_linear else self._rational()
