"""A polynomial as a sum of squares and a constant, by completing one square after another."""

from typing import NamedTuple

from flint import fmpq_mpoly

from press.algebra.arithmetic import add, mul, power
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import Ring, expand
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.solver.methods.parts import renamed
from press.terms import TWO, ZERO, Fraction, Term, app, bag, letters_in, num

_MOST_TERMS = 40
_MOST_PARTS = 8

_Monomial = tuple[int, ...]


class Squares(NamedTuple):
    weighted: list[tuple[Fraction, Term]]  # each weight is positive
    constant: Term

    def written(self, sign: int = 1) -> Term:
        squares = [
            app("pow", base, TWO) if sign * weight == 1 else app("mul", num(sign * weight), app("pow", base, TWO))
            for weight, base in self.weighted
        ]
        constant = [mul(num(sign), self.constant)] * (self.constant is not ZERO)
        return bag("add", [*squares, *constant] if sign > 0 else [*constant, *squares])


def as_squares(term: Term) -> Squares | None:
    """The squares may be of any parts: x − 2√(x − 1) is (√(x − 1) − 1)², and 4^x − 2^(x + 1) is (2^x − 1)² − 1."""
    constant = add(*(part for part in term.parts("add") if not part.letters))
    varying = add(*(part for part in term.parts("add") if part.letters))
    if not (renaming := renamed([varying], letters_in(term), term.letters, _MOST_PARTS)):
        return None
    (changed,), meanings = renaming.relations, dict(renaming.meanings)
    for name, part in renaming.meanings.items():  # x² is not to stand for a part, since it is a square itself
        if part.op == "pow" and part.args[1].op == "num" and abs(part.args[1].value.numerator) > 1:
            count = abs(part.args[1].value.numerator)
            changed, meanings[name] = changed.replace({name: name**count}), part.args[0] ** (part.args[1].value / count)
    changed = expand(tidy(changed))
    if len(changed.parts("add")) > _MOST_TERMS:
        return None
    ring = Ring([changed], first=letters_in(changed))
    top, bottom = ring.fraction(changed)
    if not bottom.is_one():
        return None
    if not (found := _completed(top, ring, False) or _completed(top, ring, True)):
        return None
    weighted = [_with_whole_numbers(*pair) for pair in found.weighted]
    if any(split(part)[0].denominator > 1 for _, base in weighted for part in base.parts("add")):
        weighted = (len(changed.letters) > 2 and found.constant is ZERO and _in_pairs(changed)) or weighted
    return Squares([(weight, tidy(base.replace(meanings))) for weight, base in weighted], add(found.constant, constant))


def _in_pairs(form: Term) -> list[tuple[Fraction, Term]] | None:
    """x² + y² + z² − xy − yz − zx is half of (x − y)² + (y − z)² + (z − x)²."""
    weighted = []
    for c, rest in map(split, form.parts("add")):
        if rest.op == "mul" and len(rest.args) == 2:
            weighted.append((abs(c) / 2, add(rest.args[0], mul(num(1 if c > 0 else -1), rest.args[1]))))
    left = expand(add(form, *(mul(num(-weight), power(base, TWO)) for weight, base in weighted)))
    others = [(c, *base_and_exponent(rest)) for c, rest in map(split, left.parts("add")) if c]
    if all(c > 0 and exponent is TWO for c, _, exponent in others):
        return [*weighted, *((c, base) for c, base, _ in others)]
    return None


def _with_whole_numbers(weight: Fraction, base: Term) -> tuple[Fraction, Term]:
    """(2x − 1)², and not 4(x − 1/2)²."""
    scale = max(split(part)[0].denominator for part in base.parts("add"))
    if scale > 1 and (weight / scale**2).denominator == 1:
        return weight / scale**2, expand(mul(num(scale), base))
    return weight, base


def _completed(polynomial: fmpq_mpoly, ring: Ring, absorbs: bool) -> Squares | None:
    """If it `absorbs`, a term that is a square itself may serve as the cross term of two others."""
    weighted: list[tuple[Fraction, Term]] = []
    varying = [i for i, kernel in enumerate(ring.kernels) if kernel.letters]

    def degree(monomial: _Monomial) -> int:
        return sum(monomial[i] for i in varying)

    for _ in range(_MOST_TERMS):
        terms = {tuple(map(int, monomial)): c for monomial, c in polynomial.terms()}
        if not any(map(degree, terms)):
            return Squares(weighted, ring.term(polynomial))
        roots = [tuple(n // 2 for n in m) for m, c in terms.items() if degree(m) and c > 0 and _is_square(m)]
        if not roots:
            return None
        first = max(roots, key=lambda root: (degree(root), root))
        weight = terms[tuple(2 * n for n in first)]
        if degree(first) < sum(first):
            return None  # an irrational weight
        base = {first: weight / weight}
        for monomial, c in terms.items():
            other = tuple(n - k for n, k in zip(monomial, first, strict=True))
            is_partner = min(other) >= 0 and other != first and (other in roots or not degree(other))
            if is_partner and (c < 0 or absorbs or not _is_square(monomial)):
                base[other] = c / (2 * weight)
        square = ring.context.from_dict(base)
        polynomial -= weight * square**2
        weighted.append((to_fraction(weight), ring.term(square)))
    return None


def _is_square(monomial: _Monomial) -> bool:
    return all(n % 2 == 0 for n in monomial)
