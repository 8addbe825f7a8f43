"""Equations that make a product of integers equal to a number, so that each factor is one of its divisors."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from flint import fmpq_poly

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.balls import rational_polynomial
from press.algebra.mode import tick
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import Ring, coefficients, expand, factorised, factors, from_coefficients, together
from press.algebra.rationals import to_fraction
from press.algebra.tidy import difference, substitute, tidy
from press.solver.single import Findings
from press.terms import (
    FALSE,
    HALF,
    ONE,
    PI,
    ZERO,
    Case,
    Fraction,
    Phrase,
    Step,
    Term,
    all_of,
    any_of,
    bag,
    equation,
    num,
)

from .bounds import bounds, whole_range
from .congruences import Congruence
from .lines import always_said, common, either, line, listed, method, remark, summing_up, table, why_these, within
from .question import Question, plainest
from .ranges import limits
from .values import divisors, factorised_number, integer_roots, is_polynomial, monomials, polynomial_of

_WIDEST_TABLE = 18
_LARGEST_TRIED = 10**6


def _cleared(old: Term, polynomial: Term) -> tuple[Term, list[Step]]:
    """The equation without its denominators, and the line that takes them away."""
    bottom = together(difference(old))[1]
    if not bottom.letters:
        return old, []
    sides = [together(mul(bottom, tidy(side))) for side in old.args]
    result = equation(sides[0][0], sides[1][0]) if sides[0][1] is sides[1][1] is ONE else equation(polynomial)
    why = Phrase("multiply both sides by {}", factorised(bottom))
    return result, [Step("multiply_through", old, result, why, equivalent=False)]


def zero_product(question: Question) -> Findings | None:
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(unknowns := question.unknowns_in(polynomial)) < 2:
            continue
        (_, found), (current, lines) = factors(polynomial), _cleared(old, polynomial)
        if len(found) > 1 or found[0][1] > 1:
            factored = equation(mul(*(power(factor, num(count)) for factor, count in found)))
            lines += [line("factorise", current, factored, "factorise")] * (tidy(current) is not factored)
            result = any_of(equation(factor) for factor, _ in found)
            lines.append(line("each_factor", factored, result, "a product is zero only if a factor is"))
            heading = "Factorise, and set each factor to zero"
            return question.instead([old], result, method("factorisation", heading, *lines))
        if len(unknowns) == 2 and len({sum(powers) for powers in monomials(polynomial, unknowns)}) == 1:
            (x, y), (t,) = unknowns, question.fresh(1, "tuv")
            ratio = tidy(polynomial.replace({x: t, y: ONE}))
            if rational_polynomial(ratio, t).degree() > 1 and not rational_polynomial(ratio, t).roots():
                lines.append(
                    remark(
                        "unless {}, {} would be a rational root of {}, which has none",
                        equation(y),
                        equation(t, x / y),
                        ratio,
                    )
                )
                lines.append(line("only_zero", current, all_of([equation(x), equation(y)]), "so both are 0"))
                return question.instead(
                    [old], lines[-1].after, method("ratio", "Look at the ratio of the unknowns", *lines)
                )
    return None


def irrational_parts(question: Question) -> Findings | None:
    """Square roots of different square-free numbers, or powers of π, cannot make up for one another."""
    for old in question.equations:
        parts: dict[Term, Term] = {}
        for part in expand(difference(old)).parts("add"):
            unit = mul(*(factor for factor in part.parts("mul") if not factor.letters and factor.op != "num"))
            parts[unit] = add(parts.get(unit, ZERO), over(part, unit))
        if (
            len(parts) > 1
            and all(is_polynomial(part, question.whole) for part in parts.values())
            and all(map(_is_independent, parts))
        ):
            units, result = listed([unit for unit in parts if unit is not ONE]), all_of(map(equation, parts.values()))
            why = (
                f"the rational part, and the multiple{'s' * (len(units.terms) > 1)} of {units.template}, must each be 0"
            )
            step = line("irrational_parts", old, result, why, *units.terms)
            return question.instead([old], result, method("irrational", "Separate the irrational parts", step))
    return None


def _is_independent(unit: Term) -> bool:
    base, exponent = base_and_exponent(unit)
    if exponent is HALF and base.is_whole and base.value > 1:
        return all(count == 1 for _, count in factorised_number(int(base.value)))
    return unit is ONE or (base is PI and exponent.is_whole)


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
            excess = _beyond_a_square(rational_polynomial(expand(tidy(b**2 - 4 * a * c)), others[0]))
            yield from [-to_fraction(excess[0]) / (4 * a.value)] if excess is not None else ()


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
                found = tuple(sorted(found, key=lambda pair: (pair[0].size, not pair[0].has(unknowns[0]))))
                parts = [power(factor, num(count)) for factor, count in found]
                factored = equation(bag("mul", parts), -constant / content)
                current, lines = _cleared(old, polynomial)
                return _by_divisors(question, old, factored, [*lines, *_completing(current, factored)])
    return None


def _completing(current: Term, factored: Term) -> Iterator[Step]:
    """The lines from an equation to its form as a product."""
    if tidy(current) is tidy(factored):
        return
    opened = equation(expand(tidy(factored.args[0])), factored.args[1])
    if tidy(current) is not opened:
        scale = abs(leading_coefficient(opened.args[0]) / leading_coefficient(expand(difference(current))))
        added = split(opened.args[0].parts("add")[-1])
        why = "bring the unknowns to the left" if scale == 1 else "bring the unknowns to the left, multiply by {}"
        why += ", and add what completes a product" if added[1] is ONE else ""
        yield line("complete_product", current, opened, why, *[num(scale)] * (scale != 1))
    yield line("factorise", opened, factored, "factorise the left side")


def _by_divisors(question: Question, old: Term, factored: Term, lines: list[Step]) -> Findings:
    unknowns, total = question.unknowns_in(factored), factored.args[1].value
    parts = factored.args[0].args[0], bag("mul", factored.args[0].args[1:])
    heading = "Make a product of integers"
    if total.denominator != 1:
        last = line("no_multiple", factored, FALSE, "the left side is an integer")
        return Findings([], [method("divisors", heading, *lines, last)])
    pairs = [(d * sign, int(total) // (d * sign)) for sign in (1, -1) for d in divisors(int(total))]
    box = limits(tuple(part for part in question.without([old]) if part.op != "="), unknowns).box
    ends = [whole_range(bounds(tidy(part), box)) for part in parts]
    kept = [pair for pair in pairs if all(common((k, k), own) for k, own in zip(pair, ends, strict=True))]
    title = Phrase("{} and {} are integers whose product is {}", *parts, num(total))
    if len(kept) < len(pairs):
        title = Phrase(title.template + ", and {}", *title.terms, all_of(map(within, parts, ends)))
    results = [_where(question, list(map(equation, parts, pair)), unknowns) for pair in kept]
    cases = [case for result in results for case in result.cases]
    shown = _divisor_table(title, parts, dict(zip(kept, results, strict=True)), unknowns)
    last = summing_up("from_divisors", factored, cases, "from these pairs" if cases else "no pair gives integers")
    missing = [phrase for result in results for phrase in result.missing]
    return question.carry_on(
        Findings(cases, [method("divisors", heading, *lines, shown, last)], missing=missing), [old]
    )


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
    title: Phrase, parts: Sequence[Term], results: Mapping[tuple[int, int], Findings], unknowns: Sequence[Term]
) -> Step:
    columns: list[tuple[tuple[int, int], Case | None]] = []
    for pair, result in results.items():
        columns += [(pair, case) for case in result.cases] if result.cases else [(pair, None)]
    count = f"; try each of the {len(results)} possibilities" if results else ""
    if len(columns) > _WIDEST_TABLE:
        columns = [(pair, case) for pair, case in columns if case]
        shown = Phrase(title.template + f"; of the {len(results)} possibilities, these give integers", *title.terms)
    else:
        shown = title
    if not 0 < len(columns) <= 2 * _WIDEST_TABLE:
        return remark(title.template + count, *title.terms)
    rows: list[list[Term | str]] = [[part, *(num(pair[at]) for pair, _ in columns)] for at, part in enumerate(parts)]
    rows += [[x, *(c.values.get(x.name, x) if c else "–" for _, c in columns)] for x in unknowns if x not in parts]
    return table(shown, rows)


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
    solved = equation(y, top / bottom)
    lines = [line("make_subject", old, solved, "solve for {}", y)] * (tidy(old) is not tidy(solved))
    if not bottom.letters:
        needed = Congruence(top, ZERO, int(bottom.value)).line
        lines.append(line("whole_quotient", solved, needed, "{} must be an integer", y))
        found = question.about([needed]).solve()
    else:
        shared, s, t = rational_polynomial(top, x).xgcd(rational_polynomial(bottom, x))
        if shared.degree() > 0:
            return None
        scale = int(s.denom().lcm(t.denom()))
        values = [num(d * sign) for d in divisors(scale) for sign in (1, -1)]
        roots = sorted({k for d in values for k in integer_roots(expand(minus(bottom, d)), x) or ()})
        found = Findings([Case({x.name: num(k)}) for k in roots if substitute(top / bottom, {x: num(k)}).is_whole])
        identity = equation(_as_term(s * scale, x) * top + _as_term(t * scale, x) * bottom, scale)
        lines.append(remark("{} divides {}, and so it divides {}", bottom, top, identity))
        why = "try each divisor of {}, of either sign, and keep what makes {} an integer"
        lines.append(line("from_divisors", solved, either(found.cases), why, num(scale), y))
    cases = []
    for case in found.cases:
        known = {**case.values, y.name: plainest((top / bottom).replace({x: case.values.get(x.name, x)}))}
        cases.append(Case({z.name: known[z.name] for z in question.unknowns if z.name in known}))
    back = always_said(summing_up("substitute_back", either(found.cases), cases, Phrase("put each into {}", solved)))
    steps = [method("divisors", Phrase("See when {} is an integer", y), *lines), *found.steps, *back * bool(cases)]
    return question.carry_on(replace(found, cases=cases, steps=steps), [old])


def _as_term(polynomial: fmpq_poly, x: Term) -> Term:
    return from_coefficients({k: num(to_fraction(c)) for k, c in enumerate(polynomial.coeffs())}, x)


def roots_among_divisors(question: Question) -> Findings | None:
    """An integer root of a polynomial divides its constant term."""
    for old in question.equations:
        polynomial = polynomial_of(old, question.whole)
        if not polynomial or len(old.letters) != 1 or not is_polynomial(difference(old), question.whole):
            continue
        (x,), current = question.unknowns_in(old), equation(polynomial)
        terms, is_factorised = monomials(polynomial, [x]), difference(old).op == "mul"
        if len(terms) < 3 or max(terms) < (3,) or (0,) not in terms or is_factorised:
            continue
        lines = [line("standard_form", old, current, "bring it to standard form")] * (tidy(old) is not current)
        cases, constant = [Case({x.name: num(k)}) for k in integer_roots(polynomial, x) or ()], abs(terms[0,])
        tried = [num(sign * d) for d in divisors(constant) for sign in (1, -1)] if constant < _LARGEST_TRIED else []
        title = Phrase("an integer root divides the constant term, {}", num(constant))
        if 0 < len(tried) <= _WIDEST_TABLE:
            lines.append(table(title, [[x, *tried], ["left side", *(substitute(polynomial, {x: k}) for k in tried)]]))
        else:
            lines.append(remark(title.template + "; try each divisor", *title.terms))
        lines.append(line("from_divisors", current, either(cases), why_these(cases)))
        return question.carry_on(Findings(cases, [method("divisors", "Try the divisors", *lines)]), [old])
    return None
