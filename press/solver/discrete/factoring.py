"""Equations that make a product of integers equal to a number, so that each factor is one of its divisors."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from flint import fmpq_poly

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.balls import rational_polynomial
from press.algebra.mode import tick
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import Ring, coefficients, expand, factors, together
from press.algebra.rationals import prime_powers, to_fraction
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings
from press.terms import (
    FALSE,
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
    num,
)

from .bounds import bounds, verdict
from .congruences import Congruence
from .lines import either, line, method, remark, table
from .question import Question
from .ranges import limits
from .values import divisors, integer_roots, is_polynomial, is_whole, monomials, polynomial_of

_WIDEST_TABLE = 18


def _cleared(old: Term, polynomial: Term) -> tuple[Term, list[Step]]:
    """The equation without its denominators, and the line that takes them away."""
    bottom = together(difference(old))[1]
    if not bottom.letters:
        return old, []
    sides = [
        expand(tidy(mul(*together(mul(bottom, tidy(side)))[:1]) / together(mul(bottom, tidy(side)))[1]))
        for side in old.args
    ]
    is_plain = expand(minus(*sides)) is expand(polynomial) and all(together(side)[1] is ONE for side in sides)
    result = equation(*sides) if is_plain else equation(polynomial)
    content, parts = factors(bottom)
    shown = mul(num(content), *(power(factor, num(count)) for factor, count in parts))
    return result, [Step("multiply_through", old, result, Phrase("multiply both sides by {}", shown), equivalent=False)]


def zero_product(question: Question) -> Findings | None:
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(polynomial.letters) < 2:
            continue
        _, found = factors(polynomial)
        if len(found) > 1 or found[0][1] > 1:
            current, lines = _cleared(old, polynomial)
            factored = equation(mul(*(power(factor, num(count)) for factor, count in found)))
            lines += [line("factorise", current, factored, "factorise")] * (tidy(current) is not factored)
            result = any_of(equation(factor) for factor, _ in found)
            lines.append(line("each_factor", factored, result, "a product is zero only if a factor is"))
            return question.instead(
                [old], result, method("factorisation", "Factorise, and set each factor to zero", *lines)
            )
    return None


def _constants(polynomial: Term, unknowns: Sequence[Term]) -> Iterator[Fraction]:
    """Numbers that the polynomial might factorise without."""
    yield tidy(polynomial.replace(dict.fromkeys(unknowns, ZERO))).value
    for y in unknowns:
        by_power = coefficients(polynomial, y) or {}
        a, b, c = (by_power.get(k, ZERO) for k in (2, 1, 0))
        others = [x for x in unknowns if x is not y]
        if max(by_power) == 1 and len(others) == 1 and b.letters:  # as xy + x + y does, with 1
            remainder = rational_polynomial(c, others[0]) % rational_polynomial(b, others[0])
            yield from [to_fraction(remainder[0])] * (remainder.degree() < 1)
        elif max(by_power) == 2 and len(others) == 1 and not a.letters:  # a difference of squares
            remainder = _beyond_a_square(rational_polynomial(expand(tidy(b**2 - 4 * a * c)), others[0]))
            yield from [-to_fraction(remainder[0]) / (4 * a.value)] if remainder is not None else ()


def _beyond_a_square(polynomial: fmpq_poly) -> fmpq_poly | None:
    """The number by which it exceeds a multiple of a square, if it is a number."""
    degree = polynomial.degree()
    if degree < 2 or degree % 2:
        return None
    monic, root = polynomial / polynomial[degree], fmpq_poly([0] * (degree // 2) + [1])
    for k in reversed(range(degree // 2)):
        root += fmpq_poly([0] * k + [(monic - root**2)[degree // 2 + k] / 2])
    remainder = (monic - root**2) * polynomial[degree]
    return remainder if remainder.degree() < 1 else None


def product_of_integers(question: Question) -> Findings | None:
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(unknowns := question.unknowns_in(polynomial)) < 2:
            continue
        for constant in filter(None, dict.fromkeys(_constants(polynomial, unknowns))):
            content, found = factors(expand(minus(polynomial, num(constant))))
            if len(found) > 1:
                return _by_divisors(question, old, polynomial, found, -constant / content, content)
    return None


def _by_divisors(
    question: Question, old: Term, polynomial: Term, found: Sequence[tuple[Term, int]], total: Fraction, scale: Fraction
) -> Findings:
    unknowns = question.unknowns_in(polynomial)
    found = sorted(found, key=lambda pair: (pair[0].size, not pair[0].has(unknowns[0]), str(pair[0])))
    first, *rest = parts = [power(factor, num(count)) for factor, count in found]
    if (
        total < 0
        and rest[-1].op == "add"
        and leading_coefficient(expand(negative(rest[-1]))) < 0
        and len(rest[-1].letters) > 1
    ):
        rest[-1] = parts[-1] = app("add", *sorted(expand(negative(rest[-1])).args, key=lambda part: split(part)[0] < 0))
        total = -total
    (current, lines), second = _cleared(old, polynomial), bag("mul", rest)
    factored = equation(bag("mul", parts), total)
    if tidy(factored) is not tidy(current):
        opened = equation(expand(tidy(factored.args[0])), total)
        if tidy(current) is not opened:
            ratio = over(num(1), num(scale))
            why = (
                "collect the terms, and complete a product"
                if abs(ratio.value) == 1
                else "multiply by {}, and complete a product"
            )
            lines.append(line("complete_product", current, opened, why, *[num(abs(ratio.value))] * ("{}" in why)))
        lines.append(line("factorise", lines[-1].after if lines else current, factored, "factorise the left side"))
    heading = "Make a product of integers"
    if total.denominator != 1:
        return Findings(
            [],
            [method("divisors", heading, *lines, line("no_multiple", factored, FALSE, "the left side is an integer"))],
        )
    pairs = [(d * sign, int(total) // (d * sign)) for sign in (1, -1) for d in divisors(int(total))]
    given = [part for part in question.without([old]) if part.op != "="]
    box = limits(tuple(given), unknowns).box if given else {}
    kept = [
        pair
        for pair in pairs
        if verdict([equation(tidy(f), v) for f, v in zip((first, second), pair, strict=True)], box) is not False
    ]
    title = Phrase("{} and {} are integers whose product is {}", first, second, num(total))
    if len(kept) < len(pairs):
        least = [
            app(">=", f, num(to_fraction(low))) for f in (first, second) if abs(low := bounds(tidy(f), box).low) < 10**9
        ]
        title = Phrase(title.template + ", and {}", *title.terms, all_of(least)) if least else title
    results = [_where(question, [equation(first, d), equation(second, e)], unknowns) for d, e in kept]
    cases = [case for result in results for case in result.cases]
    shown = _divisor_table(title, (first, second), kept, results, unknowns)
    last = Step(
        "from_divisors",
        factored,
        either(cases),
        Phrase("from these pairs" if cases else "no pair gives integers"),
        level=2 + (len(cases) > 4),
    )
    found_here = Findings(
        cases, [method("divisors", heading, *lines, shown, last)], missing=[m for r in results for m in r.missing]
    )
    return question.carry_on(found_here, [old])


def _where(question: Question, equations: list[Term], unknowns: Sequence[Term]) -> Findings:
    """The integers that meet two polynomial equations. For two unknowns a resultant is the quick way."""
    tick()
    gaps = [expand(difference(part)) for part in equations]
    if len(unknowns) == 2:
        ring = Ring(gaps, first=unknowns)
        first, second = map(ring.polynomial, gaps)
        if not (eliminated := first.resultant(second, ring.context.names()[1])).is_zero():
            cases = []
            for k in integer_roots(ring.term(eliminated), unknowns[0]) or ():
                found = [integer_roots(expand(tidy(gap.replace({unknowns[0]: num(k)}))), unknowns[1]) for gap in gaps]
                known = [set(roots) for roots in found if roots is not None]
                if not known:
                    break
                cases += [
                    Case({unknowns[0].name: num(k), unknowns[1].name: num(j)}) for j in sorted(set.intersection(*known))
                ]
            else:
                return Findings(cases)
    return question.about(equations).solve_unseen()


def _divisor_table(
    title: Phrase,
    parts: Sequence[Term],
    pairs: Sequence[tuple[int, ...]],
    results: Sequence[Findings],
    unknowns: Sequence[Term],
) -> Step:
    columns = [(pair, case) for pair, result in zip(pairs, results, strict=True) for case in result.cases or [None]]
    if len(columns) > _WIDEST_TABLE:
        columns = [(pair, case) for pair, case in columns if case]
        title = Phrase(title.template + f"; of the {len(pairs)} possibilities, these give integers", *title.terms)
    if not columns or len(columns) > 2 * _WIDEST_TABLE:
        return remark(title.template.partition(";")[0] + f"; try each of the {len(pairs)} possibilities", *title.terms)
    rows: list[list[Term | str]] = [[part, *(num(pair[at]) for pair, _ in columns)] for at, part in enumerate(parts)]
    rows += [
        [x, *(case.values.get(x.name, x) if case else "–" for _, case in columns)] for x in unknowns if x not in parts
    ]
    return table(title, rows)


def quotient(question: Question) -> Findings | None:
    """y = p(x)/q(x) must be an integer. A number q makes that a congruence, and any other must divide a number."""
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(unknowns := question.unknowns_in(polynomial)) != 2:
            continue
        for y, x in (unknowns[::-1], unknowns):
            by_power = coefficients(polynomial, y) or {}
            if max(by_power) != 1 or 0 not in by_power:
                continue
            sign = num(1 if leading_coefficient(by_power[1]) > 0 else -1)
            top, bottom = expand(mul(-sign, by_power[0])), expand(mul(sign, by_power[1]))
            if found := _whole_quotient(question, old, x, y, top, bottom):
                return found
    return None


def _whole_quotient(question: Question, old: Term, x: Term, y: Term, top: Term, bottom: Term) -> Findings | None:
    value = over(top, bottom)
    lines = [line("make_subject", old, equation(y, value), "solve for {}", y)] * (tidy(old) is not equation(y, value))
    if not bottom.letters:
        needed = Congruence(top, ZERO, int(bottom.value)).line
        lines.append(line("whole_quotient", equation(y, value), needed, "{} must be an integer", y))
        found = question.about([needed]).solve()
    else:
        p, q = (rational_polynomial(term, x) for term in (top, bottom))
        common, s, t = p.xgcd(q)
        if common.degree() > 0:
            return None
        scale = int(s.denom().lcm(t.denom()))
        first, second = (
            add(
                *(mul(num(to_fraction(c) * scale), power(x, num(k)) if k else ONE) for k, c in enumerate(part.coeffs()))
            )
            for part in (s, t)
        )
        identity = equation(first * top + second * bottom, scale)
        values = [d * sign for d in divisors(scale) for sign in (1, -1)]
        roots = sorted({k for d in values for k in integer_roots(expand(minus(bottom, num(d))), x) or ()})
        kept = [k for k in roots if tidy(value.replace({x: num(k)})).is_whole]
        found = Findings([Case({x.name: num(k)}) for k in kept])
        lines.append(remark("{} divides {}, and so it divides {}", bottom, top, identity))
        why = "try each divisor of {}, of either sign, and keep what makes {} an integer"
        lines.append(line("from_divisors", equation(y, value), either(found.cases), why, num(scale), y))
    cases = [
        Case({**case.values, y.name: expand(tidy(value.replace({x: case.values.get(x.name, x)})))}, case.when)
        for case in found.cases
    ]
    cases = [Case({z.name: case.values[z.name] for z in question.unknowns if z.name in case.values}) for case in cases]
    back = [line("substitute_back", either(found.cases), either(cases), "put each into {}", equation(y, value))] * bool(
        cases
    )
    steps = [method("divisors", Phrase("See when {} is an integer", y), *lines), *found.steps, *back]
    return question.carry_on(replace(found, cases=cases, steps=steps), [old])


def roots_among_divisors(question: Question) -> Findings | None:
    """An integer root of a polynomial divides its constant term."""
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(polynomial.letters) != 1 or not is_polynomial(difference(old), question.whole):
            continue
        (x,) = question.unknowns_in(polynomial)
        terms = monomials(polynomial, [x])
        if (
            max(terms) < (3,)
            or len(terms) < 3
            or (0,) not in terms
            or (tidy(old).args[0].op == "mul" and old.args[1] is ZERO)
        ):
            continue
        current, constant = equation(polynomial), abs(terms[0,])
        lines = [line("standard_form", old, current, "multiply out, and bring every term to the left")] * (
            tidy(old) is not current
        )
        cases = [Case({x.name: num(k)}) for k in integer_roots(polynomial, x) or ()]
        tried = [sign * d for d in divisors(constant) for sign in (1, -1)] if constant < 10**12 else []
        title = Phrase("an integer root divides the constant term, {}", num(constant))
        values = [tidy(polynomial.replace({x: num(k)})) for k in tried[:13]]
        shown = (
            table(title, [[x, *map(num, tried)], ["left side", *values]])
            if 0 < len(tried) <= 12
            else remark(title.template, *title.terms)
        )
        last = line(
            "from_divisors",
            current,
            either(cases),
            "only these divisors give 0"
            if len(cases) > 1
            else "only this divisor gives 0"
            if cases
            else "no divisor gives 0",
        )
        return question.carry_on(Findings(cases, [method("divisors", "Try the divisors", *lines, shown, last)]), [old])
    return None


def prime_exponents(question: Question) -> Findings | None:
    """Products of powers of numbers are equal just when each prime has one exponent in both."""
    for old in question.equations:
        sides = [_exponents(tidy(side), question.whole) for side in old.args]
        if sides[0] is None or sides[1] is None or len(question.unknowns_in(old)) < 2:
            continue
        primes = sorted({*sides[0], *sides[1]})
        left, right = ({p: expand(side.get(p, ZERO)) for p in primes} for side in sides if side is not None)
        written = equation(
            *(bag("mul", [num(p) ** side[p] for p in primes if side[p] is not ZERO]) for side in (left, right))
        )
        result = all_of(equation(left[p], right[p]) for p in primes)
        lines = [line("in_primes", old, written, "write each number in primes")] * (written is not old)
        lines.append(line("equal_exponents", written, result, "a number has only one factorisation into primes"))
        return question.instead([old], result, method("primes", "Compare the powers of each prime", *lines))
    return None


def _exponents(side: Term, whole: frozenset[Term]) -> dict[int, Term] | None:
    found: dict[int, Term] = {}
    for base, exponent in map(base_and_exponent, side.parts("mul")):
        if (
            base.op != "num"
            or not base.value > 0
            or max(base.value.as_integer_ratio()) > 10**12
            or not is_whole(exponent, whole)
        ):
            return None
        for p, count in prime_powers(base.value).items():
            found[p] = add(found.get(p, ZERO), mul(num(count), exponent))
    return found
