"""The inequality of the arithmetic and geometric means, and that of Cauchy and Schwarz."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import lcm

from flint import fmpq_mat

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.exact import compare, sign
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import expand
from press.algebra.rationals import common_measure, to_fmpq, to_fraction
from press.algebra.tidy import tidy
from press.solver.methods.parts import with_reciprocals
from press.solver.working.board import listing
from press.terms import HALF, ONE, TWO, Fraction, Phrase, Term, bag, equation, num

from .estimates import ABOVE, BELOW, Bound, claim

_MOST_TERMS = 12
_MOST_PIECES = 24  # into which the terms are cut, to give them equal weights
_MOST_PRODUCTS = 3


def scale_and_rest(term: Term) -> tuple[Term, Term]:
    """The constant factor, and the factors with letters."""
    return mul(*(f for f in term.parts("mul") if not f.letters)), mul(*(f for f in term.parts("mul") if f.letters))


def _powers(term: Term) -> dict[Term, Fraction]:
    pairs = ((f, *base_and_exponent(f)) for f in tidy(with_reciprocals(term)).parts("mul") if f.letters)
    return dict((base, n.value) if n.op == "num" else (factor, Fraction(1)) for factor, base, n in pairs)


def _weights(terms: Sequence[Term], target: Term, with_constant: bool) -> list[Fraction] | None:
    """Positive weights of sum 1, whose mean of the terms, and of a constant last, has the powers of the target."""
    vectors, wanted = [*map(_powers, terms), *[dict[Term, Fraction]()] * with_constant], _powers(target)
    bases = list(dict.fromkeys(base for vector in (*vectors, wanted) for base in vector))
    rows = [[vector.get(base, Fraction(0)) for vector in (*vectors, wanted)] for base in bases]
    count = len(vectors)
    if all(sum(row[:-1]) == count * row[-1] for row in rows):
        return [Fraction(1, count)] * count
    reduced, rank = fmpq_mat([list(map(to_fmpq, row)) for row in [*rows, [Fraction(1)] * (count + 1)]]).rref()
    if rank != count or any(reduced[i, i] != 1 for i in range(count)):
        return None
    weights = [to_fraction(reduced[i, count]) for i in range(count)]
    return weights if min(weights) > 0 and lcm(*(w.denominator for w in weights)) <= _MOST_PIECES else None


def all_equal(terms: Sequence[Term], facts: Facts) -> tuple[Term, ...]:
    """Equations that say so, without the common factors that cannot vanish."""
    *others, last = terms
    found = []
    for term in others:
        first, second = _powers(term), _powers(last)
        shared = (base for base in first if base in second and facts.proves("!=", base))
        common = mul(*(power(base, num(min(first[base], second[base]))) for base in shared))
        common = mul(common, num(common_measure(split(part)[0] for side in (term, last) for part in side.parts("add"))))
        found.append(equation(*(expand(over(side, common)) for side in (term, last))))
    return tuple(dict.fromkeys(part for part in found if part.args[0] is not part.args[1]))


def by_means(terms: Sequence[Term], facts: Facts) -> Iterator[Bound]:
    """A least value of a sum of terms with letters, all but one of which are never negative."""
    positive = [term for term in terms if facts.proves(">=", term)]
    others = [term for term in terms if term not in positive]
    if not 1 < len(terms) <= _MOST_TERMS or len(others) > 1:
        return
    target = negative(others[0]) if others else ONE
    for with_constant in (False, True)[: 1 + len(others)]:
        if not (weights := _weights(positive, target, with_constant)):
            continue
        shares = [over(term, num(weight)) for term, weight in zip(positive, weights, strict=False)]
        sizes = [scale_and_rest(share)[0] for share in shares]
        if any(sign(size) < 0 for size in sizes):
            return
        mean = mul(*(power(size, num(weight)) for size, weight in zip(sizes, weights, strict=False)))
        scale = scale_and_rest(target)[0]
        size, added = mul(num(sign(scale)), scale), []
        if with_constant:
            shares.append(neat(power(over(size, mean), num(1 / weights[-1]))))
            added = [neat(mul(shares[-1], num(weights[-1])))]
        elif others and compare(mean, size):
            continue
        least = target if others else neat(mean)
        if others and not facts.proves(">=", target):  # the mean is the size of the target
            shares.insert(-1, target)
        elif not others:
            shares = [*sorted(shares, key=lambda share: share.size)[:-1], least]  # the last follows from the others
        why = _by_means(claim(bag("add", [*positive, *added]), BELOW, least), [*positive, *added], weights)
        yield Bound(negative(add(*added)) if others else least, all_equal(shares, facts), (why,))


def _by_means(statement: Term, terms: Sequence[Term], weights: Sequence[Fraction]) -> Phrase:
    if len(set(weights)) == 1:
        return Phrase("{}, by the AM–GM inequality", statement)
    whole = lcm(*(weight.denominator for weight in weights))
    pieces = [over(t, num(w * whole)) for t, w in zip(terms, weights, strict=True) for _ in range(int(w * whole))]
    return Phrase("{}, by the AM–GM inequality for {}", statement, bag("add", pieces))


def geometric_mean(terms: Sequence[Term]) -> Term:
    """Of positive terms, and multiplied by their number: what their sum is at least."""
    return mul(num(len(terms)), power(mul(*terms), num(Fraction(1, len(terms)))))


def by_cauchy(terms: Sequence[Term]) -> Iterator[Bound]:
    """A greatest value of a sum of products, each with a square root: Σab ≤ √(Σa²·Σb²), where both are constant."""
    roots = [
        next((f for f in term.parts("mul") if f.letters and base_and_exponent(f)[1] is HALF), None) for term in terms
    ]
    if not 1 < len(terms) <= _MOST_PRODUCTS or not any(roots):
        return
    seconds = [root or scale_and_rest(term)[1] for root, term in zip(roots, terms, strict=True)]
    if len(terms) == 2:  # √(2x − 1) goes with √2·√(3 − x)
        first, second = (_leading(power(factor, TWO)) for factor in seconds)
        if first * second < 0 and not any(over(t, b).letters for t, b in zip(terms, seconds, strict=True)):
            seconds[1] = mul(power(num(-first / second), HALF), seconds[1])
    pairs = [(over(term, second), second) for term, second in zip(terms, seconds, strict=True)]
    for turns in product((1, -1), repeat=len(terms) - 1):
        a, b = zip(*(pair[::turn] for pair, turn in zip(pairs, (1, *turns), strict=True)), strict=True)
        sums = [expand(add(*(power(factor, TWO) for factor in row))) for row in (a, b)]
        if sums[0].letters and not (most := neat(expand(over(add(*sums), TWO)))).letters:
            each = [
                claim(term, ABOVE, expand(over(add(power(p, TWO), power(q, TWO)), TWO)))
                for term, p, q in zip(terms, a, b, strict=True)
            ]
            why = Phrase(listing(len(each)) + ", by the AM–GM inequality", *each)
            total = Phrase("so {}", claim(bag("add", terms), ABOVE, most))
            yield Bound(most, tuple(map(equation, a, b)), (why, total))
            return
        if not any(total.letters or sign(total) <= 0 for total in sums):
            most, ratio = neat(power(mul(*sums), HALF)), neat(power(over(sums[1], sums[0]), HALF))
            why = Phrase(
                "{}, by the Cauchy–Schwarz inequality, since {} and {}",
                claim(bag("add", terms), ABOVE, most),
                *(
                    equation(bag("add", [factor**2 for factor in row]), total)
                    for row, total in zip((a, b), sums, strict=True)
                ),
            )
            yield Bound(most, tuple(equation(q, neat(mul(ratio, p))) for p, q in zip(a, b, strict=True)), (why,))
            return


def _leading(polynomial: Term) -> Fraction:
    return leading_coefficient(add(*(part for part in expand(polynomial).parts("add") if part.letters)))
