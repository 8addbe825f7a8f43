"""Circular and hyperbolic functions: in sines and cosines of one angle, and products of those as sums."""

from collections.abc import Iterable
from math import comb

from press.algebra.mode import tick
from press.algebra.rationals import common_measure
from press.canonical.expression import scalar
from press.canonical.layout import rational_term, separate_terms
from press.canonical.rational import NOUGHT, UNITY, Rational, summed, variable
from press.scratchpad.mathematics.polynomials import Lowering
from press.terms import HYPERBOLIC, TRIGONOMETRIC, Term, TooLarge

from .scalars import Scalars
from .series import in_plainer_functions

WAVES = ("sin", "cos", "sinh", "cosh")
CIRCULAR = TRIGONOMETRIC + HYPERBOLIC

_HIGHEST_MULTIPLE = 200


def partner(op: str) -> str:
    return ("cos" if op.startswith("sin") else "sin") + op[3:]


def in_waves(known: Scalars, value: Rational, x: Term | None = None) -> Rational:
    """With tan, sec and the rest, of x or of anything, as ratios of sines and cosines."""

    def change(kernel: Term) -> Rational | None:
        if kernel.op not in CIRCULAR or kernel.op in WAVES or (x and not kernel.has(x)):
            return None
        return in_waves(known, known.of(in_plainer_functions(kernel) or kernel), x)

    return known.rewritten(value, change)


def pair(known: Scalars, angle: Rational, family: str) -> tuple[Rational, Rational]:
    """The sine and the cosine. The family is "h" for hyperbolic ones, and else empty."""
    return known.apply("sin" + family, angle), known.apply("cos" + family, angle)


def multiple(sine: Rational, cosine: Rational, n: int, family: str) -> tuple[Rational, Rational]:
    """Those of n times the angle."""
    if abs(n) > _HIGHEST_MULTIPLE:
        raise TooLarge(f"an angle is not expanded above {_HIGHEST_MULTIPLE} times another")
    sign, m = 1 if family else -1, abs(n)
    terms = [sine**k * cosine ** (m - k) * (comb(m, k) * sign ** (k // 2)) for k in range(m + 1)]
    return summed(terms[1::2]) * (1 if n > 0 else -1), summed(terms[::2])


def common_angle(angles: Iterable[Rational]) -> Rational | None:
    """The largest of which all are whole multiples."""
    first, *others = angles
    ratios = [ratio for angle in (first, *others) if (ratio := (angle / first).value)]
    return first * common_measure(ratios) if len(ratios) == 1 + len(others) else None


def expanded(known: Scalars, value: Rational, halves: bool = True, x: Term | None = None) -> Rational:
    """Sines and cosines of sums and multiples, by those of the parts. With `halves`, x/2 and x share one part."""
    value = in_waves(known, value, x)
    kernels = [kernel for kernel in value.kernels if kernel.op in WAVES and (not x or kernel.has(x))]

    def summands(kernel: Term) -> list[Rational]:
        parts = [part.scalar for part in separate_terms(scalar(known.argument(kernel)))]
        fixed = [part for part in parts if x and not rational_term(part).has(x)]
        return [part for part in parts if part not in fixed] + [summed(fixed)] * bool(fixed)

    shares: dict[tuple[Term, str], list[Rational]] = {}
    for kernel in kernels:
        for part in summands(kernel):
            shares.setdefault((rational_term(part / part.leading), kernel.op[3:]), []).append(part)

    def change(kernel: Term) -> Rational | None:
        if kernel not in kernels:
            return None
        family, (sine, cosine) = kernel.op[3:], (NOUGHT, UNITY)
        for part in summands(kernel):
            unit = part / part.leading
            if not rational_term(part).letters or (x and not rational_term(part).has(x)):
                angle = part
            else:
                angle = common_angle(shares[rational_term(unit), family] if halves else [unit, part]) or part
            s, c = multiple(*pair(known, angle, family), int((part / angle).leading), family)
            sine, cosine = sine * c + cosine * s, cosine * c + sine * s * (1 if family else -1)
        return sine if kernel.op.startswith("sin") else cosine

    return known.rewritten(value, change)


def pythagoras(known: Scalars, value: Rational) -> list[tuple[Lowering, Lowering]]:
    """For each angle in the value, the removal of its squared sine, and that of its squared cosine."""
    found = []
    for angle, family in dict.fromkeys(
        (k.args[0], k.op[3:]) for k in value.ring.kernels if k in value.kernels and k.op in WAVES
    ):
        sine, cosine = pair(known, known.of(angle), family)
        if len(sine.kernels) == len(cosine.kernels) == 1 and (s := min(sine.kernels, key=id)).op in WAVES:
            sign = 1 if family else -1
            found.append(
                (Lowering(s, 2, (cosine**2 - 1) * sign), Lowering(min(cosine.kernels, key=id), 2, sine**2 * sign + 1))
            )
    return found


def linearised(known: Scalars, value: Rational, x: Term | None = None) -> Rational:
    """With the products of sines and cosines in the numerator as sums."""

    def chosen(part: Rational, family: str) -> list[Term]:
        return [k for k in part.kernels if k.op in ("sin" + family, "cos" + family) and (not x or k.has(x))]

    def times(part: Rational, kernel: Term) -> Rational:
        tick()
        family, b, terms = kernel.op[3:], known.argument(kernel), []
        for monomial, factor in part.split(chosen(part, family)):
            if not monomial:
                terms.append(factor * variable(kernel))
                continue
            other = monomial[0][0]
            a, sines = known.argument(other), [k.op.startswith("sin") for k in (other, kernel)]
            name = ("sin" if sum(sines) == 1 else "cos") + family
            together, apart = known.apply(name, a + b), known.apply(name, a - b) * (-1 if sines[1] else 1)
            terms.append(factor * (together + apart) / (-2 if all(sines) and not family else 2))
        return summed(terms)

    top = value.numerator
    for family in ("", "h"):
        terms = []
        for monomial, factor in top.split(chosen(top, family)):
            found = UNITY
            for kernel in (kernel for kernel, count in monomial for _ in range(count)):
                found = times(found, kernel)
            terms.append(found * factor)
        top = summed(terms)
    return top / value.denominator
