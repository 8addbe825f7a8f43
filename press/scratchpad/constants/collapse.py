"""Finding the coefficients of an expression, and putting their new forms back."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from random import Random

from press.canonical.calculus import differentiate
from press.canonical.expression import Expression, atom, number, scalar, total
from press.canonical.functions import build, elementary
from press.canonical.kernels import place
from press.canonical.layout import factors_of, separate_terms, to_term, whole_parts
from press.canonical.limits import factorable
from press.canonical.product import product
from press.canonical.rational import UNITY, Monomial, Rational
from press.canonical.space import Space
from press.canonical.substitution import everywhere, operands
from press.scratchpad.mathematics.matrices import row_reduced
from press.scratchpad.values import Value, expressions_in, mapped
from press.terms import MINUS_ONE, InputError, Phrase, Term, Undefined, app, bag, equation, letter, relation

from .elimination import Family, new_constant


@dataclass(frozen=True, slots=True)
class Collapse:
    value: Value
    meanings: dict[Term, Expression]  # of the constants in `value`; an old one that stays stands for itself
    rank: int
    nonzero: tuple[Expression, ...] = ()
    relations: tuple[Expression, ...] = ()  # each is 0
    generic: bool = False  # whether the new constants may reach values that the old ones do not

    def remarks(self) -> Iterator[Phrase]:
        kept = all(meaning.kernel is name for name, meaning in self.meanings.items())
        if not kept:
            yield from (Phrase("{}", equation(name, to_term(meaning))) for name, meaning in self.meanings.items())
        yield from (Phrase("tied by {}", equation(to_term(tie))) for tie in self.relations)
        yield from (Phrase("assuming {}", relation("!=", to_term(value))) for value in self.nonzero)
        if self.generic:
            yield Phrase("for general values: the old constants may not reach them all")
        found = f"{len(self.meanings)} constant{'s' * (len(self.meanings) != 1)}"
        if len(self.meanings) > self.rank:
            yield Phrase(f"{found} left: the Jacobian has rank {self.rank}, and no form with so few was found")
        elif kept:
            yield Phrase(f"nothing to collapse: the Jacobian of the coefficients has rank {self.rank}")


class _Skeleton:
    """An expression with a placeholder for each coefficient. With `absorbing`, exp(r) is part of a coefficient."""

    def __init__(self, space: Space, constants: set[str], variables: set[str] | None, absorbing: bool) -> None:
        self.space, self.constants, self.variables, self.absorbing = space, constants, variables, absorbing
        self.coefficients: list[Rational] = []
        self.divisors: list[Rational] = []

    def _is_outside(self, kernel: Term) -> bool:
        others = kernel.letters - self.constants
        varies = bool(others if self.variables is None else others & self.variables)
        return (
            varies
            or kernel.op in ("dot", "eps", "vector")
            or (not self.absorbing and bool(kernel.args) and self._holds(kernel))
        )

    def _holds(self, term: Term) -> bool:
        return not self.constants.isdisjoint(term.letters)

    def _placeholder(self, value: Rational) -> Term:
        if not any(map(self._holds, value.kernels)):
            return to_term(scalar(value))
        at = next((at for at, known in enumerate(self.coefficients) if (known - value).is_zero), len(self.coefficients))
        self.coefficients[at : at + 1] = [value]
        return letter(f"coefficient {at}")

    def _factor(self, factor: Term) -> Term:
        if not self._holds(factor):
            return factor
        if factor.op == "letter":
            raise InputError(f"{factor.name} does not commute, so it cannot be an arbitrary constant")
        inner = operands(factor)
        return app(factor.op, *factor.args[: -len(inner)], *(self.of(build(self.space, arg)) for arg in inner))

    def _sum(self, groups: Sequence[tuple[Monomial, Rational]], scale: Rational) -> Term:
        terms = (bag("mul", [self._placeholder(c / scale), *map(self._factor, factors_of(m))]) for m, c in groups)
        return bag("add", list(terms))

    def _fraction(self, value: Rational) -> Term:
        outside = [kernel for kernel in value.kernels if self._is_outside(kernel)]
        bottom = next((UNITY / value.denominator).laurent(outside))[1].denominator
        below = list(bottom.split(outside))
        # Numerator and denominator share a scale, which is fixed by making one coefficient 1.
        scale = min((c for _, c in below), key=lambda c: (any(map(self._holds, c.kernels)), len(c.top)))
        if len(below) > 1 and any(map(self._holds, scale.kernels)):
            self.divisors.append(scale)
        return self._sum(list((value * bottom).laurent(outside)), scale) * self._sum(below, scale) ** MINUS_ONE

    def of(self, expression: Expression) -> Term:
        return bag(
            "add", [bag("mul", [self._fraction(c), *map(self._factor, word)]) for word, c in expression.parts.items()]
        )


def _jacobian_rank(space: Space, values: Sequence[Rational], constants: Sequence[Term]) -> int:
    """The rank at a point is never too high, and is right at almost all."""
    slopes = [[differentiate(space, scalar(value), name) for name in constants] for value in values]
    draw, best = Random(1), 0
    for _ in range(3):
        point = {
            name: number(n)
            for name, n in zip(constants, draw.sample(range(2, 60 + len(constants)), len(constants)), strict=True)
        }
        try:
            rows = [[everywhere(space, slope, point.get).scalar for slope in row] for row in slopes]
        except Undefined:
            continue
        if (best := max(best, len(row_reduced(rows)[1]))) == min(len(values), len(constants)):
            break
    return best


def _phases_apart(space: Space, expression: Expression, constants: set[str]) -> Expression:
    """sin(x + r) as sin x cos r + cos x sin r, and so on."""

    def expanded(kernel: Term) -> Expression | None:
        if kernel.op not in ("sin", "cos", "sinh", "cosh"):
            return None
        angle = build(space, kernel.args[0])
        phase = total(t for t in separate_terms(angle) if all(k.letters <= constants for k in t.kernels))
        if not any(k.letters for k in phase.kernels) or phase.equals(angle):
            return None
        names = ("sinh", "cosh") if kernel.op.endswith("h") else ("sin", "cos")
        (sine, cosine), (s, c) = ([elementary(space, op, [part]) for op in names] for part in (angle - phase, phase))
        if kernel.op == names[0]:
            return product(space, [sine, c]) + product(space, [cosine, s])
        return product(space, [cosine, c]) + product(space, [sine, -s if kernel.op == "cos" else s])

    return everywhere(space, expression, expanded)


def _attempt(
    skeleton: _Skeleton, value: Value, constants: list[Term], names: Sequence[Term]
) -> tuple[int, Collapse | None]:
    """The rank of these coefficients, and the form that they lead to, if it has fewer constants."""
    space = skeleton.space
    frame = mapped(value, lambda expression: build(space, skeleton.of(expression)))
    coefficients = skeleton.coefficients
    rank = _jacobian_rank(space, coefficients, constants)
    if rank == len(constants):
        return rank, None
    old = sorted(
        {kernel for c in coefficients for kernel in c.kernels if not skeleton.constants.isdisjoint(kernel.letters)},
        key=place,
    )
    family = Family(coefficients, old)
    meanings, forms, relations = family.reduced()
    # A new constant that depends on the others, with no relation to say so, would make the family larger.
    if len(meanings) >= len(constants) or _jacobian_rank(space, meanings, constants) + len(relations) != len(meanings):
        return rank, None
    renaming = {new_constant(at): atom(name) for at, name in enumerate(names)}

    def named(form: Rational) -> Expression:
        return everywhere(space, scalar(form), renaming.get)

    table = {letter(f"coefficient {at}"): named(form) for at, form in enumerate(forms)}
    factors = [Rational(f.ring, factor) for f in forms for factor, _ in factorable(f.bottom).factor()[1]]
    nonzero = {
        to_term(found): found
        for found in map(named, factors + skeleton.divisors)
        if any(k.letters for k in found.kernels)
    }
    return rank, Collapse(
        mapped(frame, lambda expression: everywhere(space, expression, table.get)),
        dict(zip(names, map(scalar, meanings), strict=False)),
        rank,
        tuple(nonzero.values()),
        tuple(named(whole_parts(tie)[0]) for tie in relations),
        not family.is_linear or any(kernel.args for kernel in old),
    )


def collapse(
    space: Space, value: Value, given: Sequence[Term], variables: Sequence[Term] | None, taken: Collection[str] = ()
) -> Collapse:
    """Unless the `variables` are named, every other letter is one. The new constants avoid the names in `taken`."""
    for term in (*given, *(variables or ())):
        if term.op != "letter":
            raise InputError("the constants and the variables of collapse must be names")
    if variables and (both := set(given) & set(variables)):
        raise InputError(f"{min(both, key=place)} cannot be both a constant and a variable")
    letters = {name for expression in expressions_in(value) for kernel in expression.kernels for name in kernel.letters}
    constants = [term for term in dict.fromkeys(given) if term.name in letters]
    held, varying = {term.name for term in constants}, None if variables is None else {term.name for term in variables}
    fresh = (letter(name) for n in count(1) if (name := f"s{n}") not in letters and name not in taken)
    names = list(islice(fresh, len(constants)))
    attempts = [(value, True)]
    if any(k.args and held & k.letters for expression in expressions_in(value) for k in expression.kernels):
        attempts += [(value, False), (mapped(value, lambda expression: _phases_apart(space, expression, held)), True)]
    results = [
        _attempt(_Skeleton(space, held, varying, absorbing), form, constants, names) for form, absorbing in attempts
    ]
    rank = min(rank for rank, _ in results)
    unchanged = Collapse(value, {name: atom(name) for name in constants}, rank)
    best = min((found or unchanged for _, found in results), key=lambda found: len(found.meanings))
    return replace(best, rank=rank)
