"""What follows from some conditions. A relation is proved, refuted or open, and open is never taken as true."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from press.terms import (
    ANY_SIGN,
    CONVERSE,
    ONE,
    SIGNS,
    ZERO,
    Fraction,
    Signs,
    Term,
    Undecided,
    Undefined,
    letters_in,
    negation,
    num,
    relation,
)

from .arithmetic import add, minus, mul, scaled
from .balls import distinct_roots, rational_polynomial
from .domain import is_true
from .exact import is_zero
from .intervals import EVERYTHING, INFINITY, MINUS_INFINITY, Interval, enclose, exactly, is_vouched_nonzero, plus, times
from .mode import MODE, memo
from .order import base_and_exponent, leading_coefficient, split
from .polynomial import expand, factorised, together
from .tidy import difference, tidy

_PLAIN = ("num", "letter")  # a sum of multiples of these takes every value
_NOUGHT, _NONZERO = SIGNS["="], SIGNS["!="]


@memo
def _affine(term: Term) -> tuple[Fraction, Term, Term]:
    """The term as slope·core + offset, where the offset is constant and the core leads with coefficient 1."""
    parts = term.parts("add")
    offset = add(*(part for part in parts if not part.letters))
    varying = [part for part in parts if part.letters]
    slope = leading_coefficient(add(*varying))
    return slope, add(*(scaled(coefficient / slope, rest) for coefficient, rest in map(split, varying))), offset


@memo
def _parts(*conditions: Term) -> tuple[Term, ...]:
    return tuple(dict.fromkeys([part for condition in conditions for part in condition.parts("and")]))


@memo
def _limits(conditions: tuple[Term, ...]) -> dict[Term, list[tuple[Signs, Term]]]:
    """For each core, the signs that (core − limit) may have, for some constant limits."""
    limits: dict[Term, list[tuple[Signs, Term]]] = {}
    for condition in conditions:
        for core, signs, limit in _lessons(condition) if condition.op in SIGNS else ():
            limits.setdefault(core, []).append((signs, limit))
    return limits


@memo
def _lessons(condition: Term) -> list[tuple[Term, Signs, Term]]:
    found: list[tuple[Term, Signs, Term]] = []
    with suppress(Undefined, Undecided):
        gap = difference(condition)
        for form in dict.fromkeys((gap, expand(gap))):
            found += _learnt(form, condition.op)
        if gap.op == "add" and 0 not in SIGNS[condition.op] and gap.size < 40:
            found += _learnt(factorised(gap), condition.op)
    return list(dict.fromkeys(found))


def _learnt(term: Term, op: str) -> Iterator[tuple[Term, Signs, Term]]:
    if not term.letters:
        return
    slope, core, offset = _affine(term)
    op = op if slope > 0 else CONVERSE[op]
    limit = mul(num(-1 / slope), offset)
    yield core, SIGNS[op], limit
    if core.op == "add" and core is not _affine(core)[1]:
        yield from _learnt(minus(core, limit), op)
    if limit is ZERO and 0 not in SIGNS[op] and core.op in ("mul", "pow", "abs"):
        for factor in core.parts("mul"):
            yield from _learnt(factor.args[0] if factor.op == "abs" else base_and_exponent(factor)[0], "!=")


@memo
def _around(constant: Term) -> Interval:
    return enclose(constant, lambda _: None)


@memo
def _signs(conditions: tuple[Term, ...], term: Term) -> Signs:
    return Facts(conditions).work_out_signs(term)


class Facts:
    """Conditions that are known to hold. They are digested only when a question is asked."""

    def __init__(self, conditions: Iterable[Term] = ()) -> None:
        self.conditions = _parts(*conditions)

    def given(self, *conditions: Term) -> Facts:
        return Facts(self.conditions + conditions) if conditions else self

    def _stated(self, term: Term) -> Signs:
        """The signs that are left by a condition on this very term."""
        slope, core, offset = _affine(term)
        signs, level = ANY_SIGN, mul(num(-1 / slope), offset)
        for allowed, limit in _limits(self.conditions).get(core, ()):
            if limit is level:
                signs &= allowed
        return signs if slope > 0 else frozenset(-s for s in signs)

    def _known(self, term: Term) -> Interval | None:
        if not self.conditions:
            return None
        slope, core, offset = _affine(term)
        if not (limits := _limits(self.conditions).get(core)):
            return None
        bounds = EVERYTHING
        for allowed, limit in limits:
            around = _around(limit)
            bounds = bounds.meet(
                Interval(MINUS_INFINITY if -1 in allowed else around.low, INFINITY if 1 in allowed else around.high)
            )
        bounds = plus(times(exactly(slope), bounds), _around(offset))
        signs, nought = self._stated(term), _around(ZERO).low
        return bounds.meet(
            Interval(MINUS_INFINITY if -1 in signs else nought, INFINITY if 1 in signs else nought, 0 not in signs)
        )

    def bounds(self, term: Term) -> Interval:
        """Raises `Undefined` if the term has no value where the facts hold."""
        return enclose(term, self._known)

    def signs(self, term: Term) -> Signs:
        """The signs that a tidy term may have where it is defined. In the complex domain, 0 or not."""
        return _signs(self.conditions, term)

    def work_out_signs(self, term: Term) -> Signs:
        try:
            return self._real_signs(term) if MODE.real else self._complex_signs(term)
        except Undefined:
            return frozenset()

    def _real_signs(self, term: Term) -> Signs:
        if term.letters and not self.conditions and all(split(part)[1].op in _PLAIN for part in term.parts("add")):
            return ANY_SIGN
        signs = self.bounds(term).signs
        if len(signs) == 1 or not term.args or term.size > 300:
            return signs
        if (plain := self.without_abs(term)) is not term:
            return signs & self.signs(plain)
        if term.op == "log" and not term.args[1].letters:
            return signs & _product(self.signs(minus(term.args[0], ONE)), self.signs(minus(term.args[1], ONE)))
        try:
            expanded = expand(term)
            signs &= self.bounds(expanded).signs & _definite(expanded)
            product = factorised(term)
            if len(signs) > 1 and product.op in ("mul", "pow"):
                signs &= self._signs_of_product(product, term)
        except Undecided:
            pass
        return signs

    def without_abs(self, term: Term) -> Term:
        """|a| is a where a is known not to be negative."""
        table = {}
        for part in term.walk() if MODE.real and term.contains("abs") else ():
            if part.op == "abs" and part.letters and (signs := self.signs(part.args[0])) and not signs >= _NONZERO:
                table[part] = -part.args[0] if -1 in signs else part.args[0]
        return tidy(term.replace(table)) if table else term

    def _signs_of_product(self, product: Term, whole: Term) -> Signs:
        signs = frozenset({1})
        for factor in product.parts("mul"):
            base, exponent = base_and_exponent(factor)
            own = self.bounds(factor).signs
            if exponent.is_whole and base is not whole:
                inner = self.signs(base) - ({0} if exponent.value < 0 else set())
                own &= inner if exponent.value % 2 else frozenset(map(abs, inner))
            signs = _product(signs, own)
        return signs

    def _complex_signs(self, term: Term) -> Signs:
        try:
            if not term.letters:
                return _NOUGHT if is_zero(term) else _NONZERO
            if is_vouched_nonzero(term):
                return _NONZERO
            if (top := together(term)[0]) is ZERO:
                return _NOUGHT
            signs = self._stated(term) & (self._stated(top) if top.letters else _NONZERO)
            base, exponent = base_and_exponent(term)
            if term.op == "pow" and exponent.op == "num" and exponent.value < 0:
                return _NONZERO
            product = factorised(term)
            inner = [base] if term.op == "pow" else product.args if product.op == "mul" else ()
        except Undecided:
            return ANY_SIGN
        found = [self.signs(part) for part in inner if part is not term]
        if found and len(found) == len(inner) and all(0 not in part for part in found):
            return signs & _NONZERO
        return signs & _NOUGHT if _NOUGHT in found else signs

    def decide(self, formula: Term) -> bool | None:
        """True if proved, False if refuted, None if open."""
        if formula.op in ("and", "or"):
            deciding = formula.op == "or"
            answers = [self.decide(part) for part in formula.args]
            return deciding if deciding in answers else None if None in answers else not deciding
        try:
            if not formula.letters:
                return is_true(formula)
            if formula in self.conditions or negation(formula) in self.conditions:
                return formula in self.conditions
            signs = self.signs(difference(formula))
        except Undefined:
            return False
        except Undecided:
            return None
        return False if not signs & SIGNS[formula.op] else True if signs <= SIGNS[formula.op] else None

    def proves(self, op: str, term: Term) -> bool:
        """Whether `term op 0` is proved."""
        return self.decide(relation(op, term)) is True


def _product(first: Signs, second: Signs) -> Signs:
    return frozenset(a * b for a in first for b in second)


@memo
def _definite(term: Term) -> Signs:
    """A polynomial in one letter with no real root keeps the sign of its leading coefficient."""
    if len(term.letters) != 1 or term.op != "add":
        return ANY_SIGN
    try:
        polynomial = rational_polynomial(term, letters_in(term)[0])
    except Undecided:
        return ANY_SIGN
    if polynomial.degree() % 2 or not 0 < polynomial.degree() <= 40:
        return ANY_SIGN
    if any(root.imag == 0 for root in distinct_roots(polynomial)):
        return ANY_SIGN
    return frozenset({1 if polynomial.leading_coefficient() > 0 else -1})
