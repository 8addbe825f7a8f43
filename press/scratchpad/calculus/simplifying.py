"""The shortest of the forms that identities give: our own, which are exact, and SymPy's, which is checked."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import lcm

from press.algebra.exact import as_rational
from press.algebra.mode import working_in
from press.canonical.expression import scalar
from press.canonical.functions import is_real
from press.canonical.kernels import FOREIGN, is_constant
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import POWERS, UNITY, Rational, fractional_power, variable
from press.canonical.substitution import substitute
from press.scratchpad.mathematics.polynomials import Lowering, shortest
from press.scratchpad.mathematics.trigonometry import in_exponentials, in_sines
from press.terms import BINDERS, HALF, IMAGINARY, Fraction, Term

from .assumptions import Assumptions
from .circular import CIRCULAR, expanded, in_waves, linearised, partner, pythagoras
from .factorials import absorbed, aligned, in_factorials
from .scalars import HALF_TURN, is_exponential, parts_of
from .substitutions import rationalised

_MOST_TERMS = 400


def in_logarithms(known: Assumptions, value: Rational, assume: bool = False) -> Rational:
    """Natural ones, of primes and of factors whose signs are known."""

    def change(kernel: Term) -> Rational | None:
        if kernel.op != "log":
            return None
        top, base = (known.log(in_logarithms(known, known.of(arg), assume), assume) for arg in kernel.args)
        return top / base

    return known.rewritten(value, change)


def _by_pythagoras(known: Assumptions, value: Rational) -> Iterator[Rational]:
    relations = pythagoras(known, value)
    yield shortest(value, relations)
    for side in (0, 1) if relations else ():
        found = value
        for ways in relations:
            found = ways[side].applied(found)
        yield found


def _in_tangents(known: Assumptions, value: Rational) -> Rational:
    sines = [kernel for kernel in value.kernels if kernel.op in ("sin", "sinh")]
    table = {k: known.apply("tan" + k.op[3:], u := known.argument(k)) * known.apply(partner(k.op), u) for k in sines}
    return known.put(value, table)


def _circular_forms(known: Assumptions, value: Rational) -> Iterator[Rational]:
    for start in (in_waves(known, value), expanded(known, value)):
        for found in _by_pythagoras(known, start):
            yield found
            yield _in_tangents(known, found)
            if len(found.top) + len(found.bottom) < 30:
                yield linearised(known, found.numerator) / linearised(known, found.denominator)


def _through_exponentials(known: Assumptions, value: Rational) -> Iterator[Rational]:
    yield (found := in_exponentials(known.space, scalar(value))).scalar
    yield in_sines(known.space, found).scalar


def _constant_forms(known: Assumptions, value: Rational) -> Iterator[Rational]:
    if is_constant(rational_term(value)):
        with working_in(real=False):
            for unit in (UNITY, HALF_TURN):
                if (found := as_rational(rational_term(value / unit))) is not None:
                    yield unit * found


def _cancelled(known: Assumptions, value: Rational) -> Iterator[Rational]:
    """x − 1 has the factor √x + 1. With one radical for each base, the gcd sees that."""
    for radical in (kernel for kernel in value.ring.radicals if kernel in value.kernels):
        whole, t = POWERS[radical].whole, known.fresh("radical")
        if whole and (base := scalar(whole).kernel):
            family = {
                k: POWERS[k].degree
                for k in value.kernels
                if k in POWERS and (w := POWERS[k].whole) and known.same(w, whole)
            }
            index = lcm(*family.values())
            table = {k: scalar(variable(t) ** (index // n)) for k, n in (family | {base: 1}).items()}
            yield known.put(
                substitute(known.space, scalar(value), table.get).scalar,
                {t: fractional_power(POWERS[radical], Fraction(1, index))},
            )
    yield rationalised(value)


def _in_its_root(known: Assumptions, value: Rational) -> Iterator[Rational]:
    """x + 2√x + 1 is a square, once √x is a positive letter. That is checked for negative x too."""
    for root in (p for p in parts_of(value) if p.op == "pow" and p.args[0].op == "letter" and p.args[1] is HALF):
        t = known.fresh("radical")
        known.space = replace(known.space, realities={**known.space.realities, t.name: "positive"})
        found = known.put(known.settled(known.put(value, {root.args[0]: variable(t) ** 2}), False), {t: known.of(root)})
        if known.agree(found, value):
            yield found


def _forms(known: Assumptions, value: Rational) -> Iterator[Callable[[], Iterator[Rational]]]:
    names = {known.name(kernel) for kernel in value.kernels}
    yield lambda: _constant_forms(known, value)
    if names & set(CIRCULAR):
        yield lambda: _circular_forms(known, value)
    if any(map(is_exponential, value.kernels)) and (names & set(CIRCULAR) or IMAGINARY in rational_term(value).walk()):
        yield lambda: _through_exponentials(known, value)
    if any(kernel.op == "pow" and kernel.args[0].op == "add" for kernel in parts_of(value)):
        yield lambda: _in_its_root(known, value)
    if "log" in names:
        yield lambda: iter([in_logarithms(known, value)])
    if names & {"factorial", "binomial"}:
        yield lambda: (absorbed(known, aligned(known, in_factorials(known, value), side)) for side in (-1, 1))
    for kernel in (k for k in value.kernels if k.op == "abs" and is_real(known.space, k.args[0])):
        yield lambda kernel=kernel: iter([Lowering(kernel, 2, known.argument(kernel) ** 2).applied(value)])  # type: ignore[misc]
    if not value.is_polynomial and value.kernels.intersection(value.ring.radicals):
        yield lambda: _cancelled(known, value)


def _length(value: Rational) -> int:
    """A function counts for more than its name."""
    term = rational_term(value)
    return len(plain(term)) + 4 * sum(
        bool(part.args) and part.op not in ("add", "mul", "pow", "abs") for part in term.walk()
    )


def _own(known: Assumptions, value: Rational) -> Rational:
    """Arguments first, and then the whole, as long as it shortens."""

    def inner(kernel: Term) -> Rational | None:
        if not kernel.args or kernel.op in FOREIGN or kernel.op in BINDERS:
            return None
        return known.of(kernel.map(lambda arg: rational_term(_own(known, known.of(arg)))))

    found = [value]
    with known.tentatively():
        found.insert(0, known.settled(known.rewritten(value, inner), False))
    for forms in _forms(known, found[0]) if len(value.top) + len(value.bottom) < _MOST_TERMS else ():
        with known.tentatively():
            found += forms()
    best = min(found, key=_length)
    return _own(known, best) if _length(best) < _length(value) else best


def simplified(known: Assumptions, value: Rational) -> Rational:
    best = _own(known, value)
    if not any(kernel.args for kernel in best.kernels):
        return best
    from .asking import simplifications

    for found in simplifications(known, best):
        if _length(found := _own(known, found)) < _length(best) and known.agree(found, best):
            return found
    return best
