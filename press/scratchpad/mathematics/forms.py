"""Ways to print a value other than the canonical one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from math import prod

from press.algebra.functions import ODD
from press.canonical.expression import Expression, number, scalar
from press.canonical.functions import build, power
from press.canonical.kernels import FOREIGN, place
from press.canonical.layout import factors_of, rational_term, scaled_term
from press.canonical.printing import plain
from press.canonical.rational import POWERS, Monomial, Rational, cancelling, from_monomial, summed, together, variable
from press.canonical.space import Space
from press.canonical.substitution import substitute
from press.notation.printer import without_minus
from press.terms import IMAGINARY, MINUS_ONE, ONE, ZERO, E, Fraction, Term, app, bag, letter, num

from .polynomials import by_degree, coefficient, degree, inside, irreducibles, is_rational_in, partial_fractions, slope

_MOST_TERMS = 200
_ALLOWANCE = 1.3  # by so much, a sum of simple terms may be longer than one fraction


def _is_negative(term: Term) -> bool:
    return term.parts("add")[0].parts("mul")[0].value < 0


def _sum(terms: Iterable[Term]) -> Term:
    """1 − x, and not −x + 1."""
    parts = [part for term in terms for part in term.parts("add") if part is not ZERO]
    first = next((at for at, part in enumerate(parts) if not _is_negative(part)), 0)
    return bag("add", parts[first : first + 1] + parts[:first] + parts[first + 1 :])


def _polynomial(value: Rational, x: Term | None) -> Term:
    """In falling powers of x, though each term has its letters in their usual order."""
    if not x or x not in value.kernels:
        return rational_term(value)
    terms = (rational_term(c * from_monomial([(x, n)])) for n, c in by_degree(value, x).items())
    return bag("add", [part for term in terms for part in term.parts("add")])


def _divides(factor: Rational, polynomial: Rational) -> bool:
    a, b = together((factor, polynomial))
    return bool((b.top % a.top).is_zero())


@cancelling()
def quotient_term(value: Rational, x: Term | None = None, beside: Monomial = ()) -> Term:
    """In factors, each in falling powers of x, and times `beside`. u·√u is written as one power."""
    if value.is_zero:
        return ZERO
    monomial, sums = defaultdict(int, beside), []
    for spelt in {k.args[0] for k in (*value.kernels, *monomial) if k in POWERS and k.args[0].op == "add"}:
        if (base := build(Space(), spelt).scalar).is_polynomial and any(k.op == "letter" for k in base.kernels):
            for side in (1, -1):
                while _divides(base, value.numerator if side > 0 else value.denominator):
                    value, monomial[spelt] = value / base**side, monomial[spelt] + side
    scale, factors = irreducibles(value)
    for factor, count in factors:
        if len(factor.top) == 1:
            monomial[next(iter(factor.kernels))] += count
        elif x and x in factor.kernels and by_degree(factor, x)[degree(factor, x)].leading < 0:
            sums.append((-factor, count))
            scale *= (-1) ** abs(count)
        else:
            sums.append((factor, count))
    others = []
    for factor, count in sums:
        if scale < 0 and count % 2 and (count > 0 or not x) and any(c < 0 for c in factor.top.coeffs()):
            factor, scale = -factor, -scale
        term = _sum([_polynomial(factor, x)])
        others.append(term if count == 1 else app("pow", term, num(count)))
    singles = factors_of(tuple(sorted(((k, n) for k, n in monomial.items() if n), key=lambda pair: place(pair[0]))))
    plain_ones = [factor for factor in singles if not factor.letters or factor.parts("pow")[0].op == "letter"]
    return scaled_term(scale, plain_ones + others + [factor for factor in singles if factor not in plain_ones])


def _over_complex_roots(value: Rational, base: Rational, x: Term) -> list[Term] | None:
    """The canonical form has made x − i into x² + 1. These are the fractions over x − i and x + i."""
    c, b, a = (coefficient(base, x, n) for n in range(3))
    scale, factors = irreducibles(a * c * 4 - b * b)
    size = power(Space(), number(scale), number(Fraction(1, 2))).value
    if degree(base, x) != 2 or size is None or any(count % 2 for _, count in factors):
        return None
    height = prod((factor ** (count // 2) for factor, count in factors), start=variable(IMAGINARY) * size)
    order, other, terms = degree(value.denominator, x) // 2, letter("the other root"), []
    for side in (1, -1):
        root, rest = (height * side - b) / (a * 2), value * (base / (a * (variable(x) - variable(other)))) ** order
        table = {x: scalar(root), other: scalar(-b / a - root)}
        for k in range(order):
            if not (top := substitute(Space(), scalar(rest), table.get).scalar).is_zero:
                below = app("pow", _polynomial(variable(x) - root, x), num(k - order))
                terms.append(bag("mul", [*(f for f in quotient_term(top).parts("mul") if f is not ONE), below]))
            rest = slope(rest, x) / (k + 1)
    return terms


@cancelling()
def fractions_term(value: Rational, x: Term) -> Term:
    whole, poles = partial_fractions(value, x)
    terms = [quotient_term(c * from_monomial([(x, n)]), x) for n, c in by_degree(whole, x).items()]
    for base, group in groupby(poles, lambda pole: pole.base):
        parts = [pole.top / base**pole.order for pole in group]
        split = _over_complex_roots(summed(parts), base, x) if IMAGINARY in value.kernels else None
        terms += split or [quotient_term(part, x) for part in parts]
    return bag("add", terms)


def series_term(terms: Sequence[tuple[Fraction, Rational]], step: Rational, x: Term) -> Term:
    """Each coefficient times its power of the step."""
    base, found = _sum([_polynomial(step, x)]), list[Term]()
    for exponent, factor in terms:
        front = min(rational_term(factor), quotient_term(factor), key=_length)
        power = [] if not exponent else [base if exponent == 1 else app("pow", base, num(exponent))]
        factors = sorted(
            [f for f in front.parts("mul") if f is not ONE] + power, key=lambda f: f.has(x) and f not in power
        )
        found += [bag("mul", factors)] if power else front.parts("add")
    return bag("add", found)


def _length(term: Term) -> int:
    return len(plain(term).replace(" ", ""))


def _group_term(value: Rational, beside: Monomial, x: Term | None) -> Term:
    forms = [rational_term(value * from_monomial(beside)), quotient_term(value, x, beside)]
    if x and not beside and is_rational_in(value, x):
        return min(
            *forms, fractions_term(value, x), key=lambda form: _length(form) / (_ALLOWANCE if form.op == "add" else 1)
        )
    return min(forms, key=_length)


def _argument(term: Term) -> Term:
    """Over one denominator, if that is shorter."""
    if term.op not in ("add", "mul") or any(part.op in FOREIGN for part in term.walk()):
        return _polished(term)
    value = build(Space(), term).scalar
    return min(_polished(term), _polished(quotient_term(value)), key=lambda form: _length(form) - (form is term) / 2)


def _factor(term: Term) -> Term:
    if term.op == "pow" and term.args[0].op in ("tan", "tanh") and term.args[1].value < 0:
        return _factor(app("pow", app("cot" + term.args[0].op[3:], *term.args[0].args), -term.args[1]))
    if term.op == "pow" and term.args[1] is ONE:
        return _polished(term.args[0])
    if term.op == "pow" and term.args[0] is E and term.args[1].op == "mul":
        logs = [f for f in term.args[1].args if f.op == "log" and f.args[1] is E]
        if len(logs) == 1:
            return app(
                "pow", _polished(logs[0].args[0]), bag("mul", [f for f in term.args[1].args if f is not logs[0]])
            )
    if term.op in ODD:
        inner = _argument(term.args[0])
        if inner.op != "add" and (positive := without_minus(inner)):
            return bag("mul", [MINUS_ONE, app(term.op, positive)])
        return app(term.op, inner)
    return term.map(_argument if term.op == "pow" and term.args[0].op == "mul" else _polished)


def _polished(term: Term) -> Term:
    """The same value, with no sum that starts with a minus where it need not, inside functions too."""
    if term.op == "add":
        return _sum(map(_polished, term.args))
    if term.op != "mul":
        return _factor(term)
    factors = [part for factor in term.args for part in _polished(factor).parts("mul")]
    return scaled_term(
        prod((f.value for f in factors if f.op == "num"), start=Fraction(1)), [f for f in factors if f.op != "num"]
    )


def _shown(value: Rational, lengths: dict[Term, float], keeps_order: bool = False) -> Expression:
    """If it `keeps_order`, a polynomial's terms are not moved merely to avoid a leading minus."""
    best = min(lengths, key=lengths.__getitem__)
    form = _polished(best)
    is_usual = value.is_polynomial and best is rational_term(value) and set(form.parts("add")) == set(best.parts("add"))
    return Expression({(): value}, None if keeps_order and is_usual else form)


@cancelling()
def neatest(value: Rational, x: Term | None = None) -> Expression:
    """As a sum over the functions in it, or over those of x, or in factors: if that reads better than one fraction."""
    if value.is_zero or len(value.top) + len(value.bottom) > _MOST_TERMS:
        return scalar(value)
    functions = [k for k in value.kernels if k.args and (inside(k, x) if x else k.letters or k.op != "pow")]
    below = next(value.laurent(functions))[1].denominator.kernels
    functions = [kernel for kernel in functions if kernel not in below]
    groups = sorted(value.laurent(functions), key=lambda group: bool(group[0]))
    usual, grouped = rational_term(value), _sum(_group_term(part, monomial, x) for monomial, part in groups)
    has_radical = any(kernel in value.ring.radicals and kernel.letters for kernel in value.kernels)
    lengths = {usual: _length(usual) / (_ALLOWANCE if value.is_polynomial and not has_radical else 1.01)}
    lengths.setdefault(
        grouped, _length(grouped) / (_ALLOWANCE if x and grouped.op == "add" and usual.op != "add" else 1)
    )
    is_damped = not value.is_polynomial and all(any(k.args[0] is E for k, _ in monomial) for monomial, _ in groups)
    lengths.setdefault(whole := quotient_term(value, x), _length(whole) * (0.8 if is_damped else 1.1))
    return _shown(value, lengths, x is not None)


@cancelling()
def in_factors(value: Rational, gladly: bool = False) -> Expression:
    """If that is shorter; or, `gladly`, not much longer."""
    if value.is_zero or len(value.top) + len(value.bottom) > _MOST_TERMS:
        return scalar(value)
    usual, factored = neatest(value).form or rational_term(value), quotient_term(value)
    is_glad = gladly and all(kernel.op == "letter" for kernel in value.kernels)
    return _shown(value, {usual: _length(usual), factored: _length(factored) / (2 if is_glad else 1)})
