"""Integer unknowns in exponents and factorials: by primes, by remainders, and by taking a power for a square."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from math import factorial, gcd, prod

from press.algebra.arithmetic import add, minus, mul, power
from press.algebra.balls import rational_polynomial
from press.algebra.mode import tick
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand, factors, kernels, linear, together
from press.algebra.rationals import exact_log, prime_powers
from press.algebra.tidy import difference, substitute, tidy
from press.solver.single import Findings
from press.terms import (
    ONE,
    ZERO,
    Case,
    Fraction,
    Phrase,
    Step,
    Term,
    all_of,
    any_of,
    app,
    bag,
    equation,
    letters_in,
    num,
    relation,
)

from .lines import either, joined, line, method, within
from .question import Question, after, side_by_side
from .ranges import limits
from .values import divisors, integer_roots, is_polynomial, is_whole, monomials

_LARGEST_BASE = 10**12
_MODULI = (*range(2, 17), 25, 27, 32)
_MOST_TUPLES = 4000
_FARTHEST = 40  # the greatest number in an exponent
_DEEPEST = 5  # questions, one inside another


def prime_exponents(question: Question) -> Findings | None:
    """Products of powers of numbers are equal just when each prime has one exponent in both."""
    for old in question.equations:
        first, second = (_exponents(tidy(side), question.whole) for side in old.args)
        if first is None or second is None or len(question.unknowns_in(old)) < 2:
            continue
        primes = sorted({*first, *second})
        left, right = ({p: expand(side.get(p, ZERO)) for p in primes} for side in (first, second))
        written = equation(_in_primes(left), _in_primes(right))
        result = all_of(equation(left[p], right[p]) for p in primes)
        lines = [line("in_primes", old, written, "write each number in primes")] * (written is not old)
        lines.append(line("equal_exponents", written, result, "a number has only one factorisation into primes"))
        return question.instead([old], result, method("primes", "Compare the powers of each prime", *lines))
    return None


def _in_primes(exponents: dict[int, Term]) -> Term:
    return bag("mul", [num(p) if k is ONE else num(p) ** k for p, k in exponents.items() if k is not ZERO])


def _exponents(side: Term, whole: frozenset[Term]) -> dict[int, Term] | None:
    found: dict[int, Term] = {}
    for base, exponent in map(base_and_exponent, side.parts("mul")):
        if base.value <= 0 or max(base.value.as_integer_ratio()) > _LARGEST_BASE or not is_whole(exponent, whole):
            return None
        for p, times in prime_powers(base.value).items():
            found[p] = add(found.get(p, ZERO), mul(num(times), exponent))
    return found


def _in_powers(question: Question, old: Term) -> tuple[Term, list[Term]] | None:
    """An equation as a polynomial with whole coefficients in integers, powers aˣ and factorials x!, and those last.

    Each power is wrapped in "growing", so that tidying does not join it to its coefficient.
    """
    gap = difference(old)
    table = {part: _opened(part) for part in gap.walk() if part.op == "pow" and part.args[1].letters}
    letters = {k: app("growing", k) for found in table.values() for k in found.parts("mul") if k.letters}
    gap = expand(tidy(gap.replace({part: found.replace(letters) for part, found in table.items()})))
    growing = [kernel for kernel in kernels(gap) if kernel not in question.whole]
    for kernel in (kernel.args[0] if kernel.op == "growing" else kernel for kernel in growing):
        is_power = kernel.op == "pow" and kernel.args[0].is_whole and 1 < kernel.args[0].value < _LARGEST_BASE
        if not (is_power or kernel.op == "factorial") or kernel.args[-1] not in question.whole:
            return None
    if not growing or len(question.unknowns_in(old)) < 2 or not is_polynomial(gap, [*question.whole, *growing]):
        return None
    return together(gap)[0], growing


def _opened(part: Term) -> Term:
    """2^(3x + 1) is 2·8ˣ."""
    base, exponent = part.args
    names = letters_in(exponent)
    found = linear(exponent, names[0]) if len(names) == 1 and base.op == "num" else None
    if not found or not all(c.is_whole and abs(c.value) < _FARTHEST for c in found) or base.value <= 0:
        return part
    return app("mul", power(base, found[1]), app("pow", power(base, found[0]), names[0]))


def _meaning(kernel: Term) -> Term:
    return kernel.args[0] if kernel.op == "growing" else kernel


def _index(kernel: Term) -> Term:
    return _meaning(kernel).args[-1]


def _base(kernel: Term) -> int:
    return int(_meaning(kernel).args[0].value)


def _is_natural(question: Question, x: Term) -> bool:
    low = (limits(question.relations, question.present).ranges or {}).get(x, (None, None))[0]
    return low is not None and low >= 0


def _equations(question: Question) -> Iterator[tuple[Term, Term, list[Term]]]:
    for old in question.equations if not question.reals and not question.has_parameters else ():
        if found := _in_powers(question, old):
            yield old, *found


def whole_exponents(question: Question) -> Findings | None:
    """A negative exponent would leave a prime in one denominator that no other term could match."""
    for old, polynomial, growing in _equations(question):
        for kernel in growing:
            x, holders = _index(kernel), [part for part in polynomial.parts("add") if kernel in part.walk()]
            coefficient, rest = split(holders[0])
            if kernel.op == "factorial" or len(holders) > 1 or rest is not kernel or _is_natural(question, x):
                continue
            others = prod(_base(k) for k in growing if k is not kernel and k.op != "factorial")
            own, spare = prime_powers(Fraction(_base(kernel))), prime_powers(abs(coefficient))
            if lows := [-(spare.get(p, 0) // times) for p, times in own.items() if others % p]:
                ways = any_of([*(equation(x, k) for k in range(max(lows), 0)), relation(">=", x)])
                why = "a lower power of {} would leave a fraction that nothing cancels"
                step = replace(line("whole_power", old, ways, why, num(_base(kernel))), equivalent=False)
                return question.instead([], ways, method("primes", Phrase("Find a lower bound for {}", x), step))
    return None


def bound_by_remainders(question: Question) -> Findings | None:
    """From some x onwards, 2ˣ or x! is a multiple of the modulus, and the remainders of the sides may then differ."""
    for old, polynomial, growing in _equations(question):
        if not all(_is_natural(question, _index(kernel)) for kernel in growing):
            continue
        unknowns = question.unknowns_in(old)
        letters = [*unknowns, *growing]
        terms, ranges = monomials(polynomial, letters), limits(question.relations, question.present).ranges or {}
        for m, x in product(_MODULI, dict.fromkeys(map(_index, growing))):
            tick()
            start = _start([kernel for kernel in growing if _index(kernel) is x], m)
            if (high := ranges[x][1]) is not None and high < start:
                continue
            starts = {y: start if y is x else max(ranges[y][0] or 0, 0) for y in unknowns}
            options = [_residues(y, polynomial, growing, m, starts[y]) for y in unknowns]
            if prod(map(len, options)) > _MOST_TUPLES or any(
                _vanishes(terms, letters, at, m) for at in product(*options)
            ):
                continue
            why = Phrase(
                "if {}, the two sides never leave the same remainder on division by {}",
                relation(">=", x, start),
                num(m),
            )
            step = Step("bound_by_remainders", old, relation("<", x, start), why, equivalent=False)
            return question.instead(
                [old], all_of([old, step.after]), method("remainders", Phrase("Work modulo {}", num(m)), step)
            )
    return None


def _start(own: Sequence[Term], m: int) -> int:
    """From here onwards the remainders of these kernels repeat."""

    def is_settled(kernel: Term, k: int) -> bool:
        if kernel.op == "factorial":
            return factorial(k) % m == 0
        return gcd(_base(kernel) ** k, m) == gcd(_base(kernel) ** (k + 1), m)

    return next(k for k in count() if all(is_settled(kernel, k) for kernel in own))


def _residues(
    x: Term, polynomial: Term, growing: Sequence[Term], m: int, start: int
) -> set[tuple[tuple[Term, int], ...]]:
    """The remainders that x and its kernels can leave together, from the start onwards."""
    own = [kernel for kernel in growing if _index(kernel) is x]
    plain = [x] * (x in kernels(polynomial))
    # They repeat from m onwards at the latest, with a period that divides m·φ(m).
    period = m * sum(gcd(k, m) == 1 for k in range(m)) if own else m
    return {
        tuple((kernel, _remainder(kernel, k, m)) for kernel in (*plain, *own))
        for k in range(start, max(start, m) + period)
    }


def _remainder(kernel: Term, k: int, m: int) -> int:
    if kernel.op == "factorial":
        return factorial(min(k, m)) % m
    return pow(_base(kernel), k, m) if kernel.args else k % m


def _vanishes(
    terms: dict[tuple[int, ...], int], letters: Sequence[Term], at: Sequence[Sequence[tuple[Term, int]]], m: int
) -> bool:
    known = {kernel: value for own in at for kernel, value in own}
    values = [known.get(kernel, 0) for kernel in letters]
    return sum(c * prod(map(pow, values, powers)) for powers, c in terms.items()) % m == 0


def power_as_product(question: Question) -> Findings | None:
    """(y − 1)(y + 1) = 2ˣ: the factors are powers of one prime, and the smaller divides what they have in common."""
    for old, polynomial, growing in _equations(question):
        kernel, *others = growing
        rest = tidy(polynomial.replace({kernel: ZERO}))
        scale, left = split(expand(minus(rest, polynomial)))
        if (
            others
            or left is not kernel
            or kernel.op == "factorial"
            or len(rest.letters) != 1
            or rest.has(_index(kernel))
        ):
            continue
        (y,), (content, found), primes = (
            question.unknowns_in(rest),
            factors(rest),
            prime_powers(Fraction(_base(kernel))),
        )
        if len(found) < 2 or len(primes) > 1:
            continue
        pair = [factor for factor, _ in found[:2]]
        _, s, t = rational_polynomial(pair[0], y).xgcd(rational_polynomial(pair[1], y))
        shared = int(s.denom().lcm(t.denom())) * abs(int(scale))
        values = [num(sign * d) for d in divisors(shared) for sign in (1, -1)]
        roots = sorted({k for factor in pair for d in values for k in integer_roots(minus(factor, d), y) or ()})
        x, cases = _index(kernel), []
        for k in map(num, roots):
            value = substitute(rest, {y: k}).value / scale
            exponent = exact_log(value, Fraction(_base(kernel))) if value > 0 else None
            if exponent is not None and exponent.denominator == 1:
                known = {x: num(exponent), y: k}
                cases.append(Case({z.name: known[z] for z in question.unknowns if z in known}))
        left = mul(num(content / scale), *(power(factor, num(k)) for factor, k in found))
        factored, tried = (
            equation(left, _meaning(kernel)),
            any_of(within(y, ends) for ends in joined((k, k) for k in roots)),
        )
        why = "{} and {} cannot both hold a high power of {}, so one of them divides {}"
        lines = [
            line("factorise", old, factored, "get the power alone, and factorise"),
            replace(
                line("from_divisors", factored, tried, why, *pair, num(min(primes)), num(shared)), equivalent=False
            ),
            line("try_each", factored, either(cases), "try each, to see if it gives a power of {}", num(_base(kernel))),
        ]
        return question.carry_on(Findings(cases, [method("primes", "Make the power a product", *lines)]), [old])
    return None


def even_and_odd(question: Question) -> Findings | None:
    """aˣ is a square, or a times a square. The equation may have few solutions even for any square at all."""
    for old, polynomial, growing in _equations(question):
        for kernel in growing:
            x, (t,) = _index(kernel), question.fresh(1, "tuv")
            if kernel.op == "factorial" or polynomial.replace({kernel: t}).has(x) or not _is_natural(question, x):
                continue
            (k,), base, parts = question.fresh(1, "kjm"), num(_base(kernel)), list[Findings]()
            later = question.about(question.relations, [t])
            for odd in (0, 1):
                square = mul(power(base, num(odd)), t**2)
                relaxed = expand(tidy(polynomial.replace({kernel: square}))).replace({g: _meaning(g) for g in growing})
                given = [
                    relation(">=", _index(g)) for g in growing if g is not kernel and _is_natural(question, _index(g))
                ]
                found = (
                    later.about([equation(tidy(relaxed)), relation(">", t), *given]).solve()
                    if len(question.history) < _DEEPEST
                    else None
                )
                if (
                    found is None
                    or found.missing
                    or not all(case.values.get(t.name, t).is_whole for case in found.cases)
                ):
                    break
                step = line(
                    "name_power", old, equation(tidy(relaxed)), "let {}, a positive integer", equation(t, base**k)
                )
                parts.append(after([step], _from_squares(question, found, (x, t), _base(kernel), odd)))
            else:
                headings = [equation(x, tidy(2 * k + odd)) for odd in (0, 1)]
                return side_by_side([(Phrase("If {}", heading), heading) for heading in headings], parts)
    return None


def _from_squares(question: Question, found: Findings, letters: tuple[Term, Term], base: int, odd: int) -> Findings:
    (x, t), cases = letters, []
    for case in found.cases:
        k = exact_log(case.values[t.name].value, Fraction(base))
        if k is not None and k.denominator == 1:
            values = {name: value for name, value in case.values.items() if name != t.name}
            values[x.name] = num(2 * k + odd)
            cases.append(Case({y.name: values[y.name] for y in question.unknowns if y.name in values}, case.when))
    step = line("go_back", either(found.cases), either(cases), "{} must be a power of {}", t, num(base))
    return question.carry_on(Findings(cases, [*found.steps, *[step] * bool(found.cases)]), [])
