"""Linear equations, fractions, polynomial normal form and factorising."""

from collections.abc import Iterator
from math import lcm

from press.algebra.arithmetic import is_surd, mul, negative, over, power
from press.algebra.balls import numbered_roots as roots_by_number
from press.algebra.costly import resultant
from press.algebra.exact import is_zero
from press.algebra.logarithms import in_prime_logs
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import leading_coefficient, split
from press.algebra.polynomial import (
    Ring,
    coefficients,
    expand,
    factorised,
    factors,
    from_coefficients,
    kernels,
    kernels_in,
    separate,
    together,
)
from press.algebra.polynomial import linear as as_line
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, substitute, tidy
from press.solver.working.move import Move
from press.solver.working.naming import has_names
from press.solver.working.polish import polish
from press.solver.working.written import flat
from press.terms import (
    HALF,
    IMAGINARY,
    ONE,
    ZERO,
    Fraction,
    Term,
    TooLarge,
    any_of,
    app,
    bag,
    equation,
    leaf,
    num,
    relation,
)

__all__ = [
    "clear_denominators",
    "divide_out_surd_root",
    "factorise",
    "linear",
    "linear_in_a_part",
    "normal_form",
    "numbered_roots",
    "numbered_roots_if_long",
]

_LARGEST_IN_RADICALS = {3: 10**8, 4: 10**3}  # coefficient, by degree
_MOST_SURDS = 3
_HIGHEST_NORM = 48
_HIGHEST_NUMBERED = 120  # flint cannot be interrupted, and beyond this degree root isolation is quicker


def _terms(relation: Term) -> list[Term]:
    return [part for side in relation.args for part in side.parts("add")]


def _scaled(relation: Term, factor: Term) -> Term:
    return relation.map(lambda side: bag("add", [_cancelled(mul(factor, part)) for part in side.parts("add")]))


def linear(move: Move) -> Iterator[Move]:
    """For a line that is too long for the board, or whose rules are switched off."""
    x = move.x
    constant, varying = separate(expand(difference(move.current)), x, "add")
    slope = (as_line(varying, x) or (ZERO,))[0]
    gathered = app(move.current.op, mul(slope, x), negative(constant))
    yield move.step(
        "gather", gathered, "multiply out, and bring the terms in {} to the left and the rest to the right", x
    )


def linear_in_a_part(move: Move) -> Iterator[Move]:
    """An equation in tan x or sin²x alone is worked as a linear one, with no need of a new letter."""
    kernel, *others = kernels_in(move.goal.gap, move.x) or [move.x]
    powers = None if others or kernel is move.x else coefficients(move.goal.gap, kernel)
    if powers and len(degrees := [n for n in powers if n]) == 1 and degrees[0] > 0:
        part = power(kernel, num(degrees[0]))
        if not flat(move.line).replace({part: ZERO}).has(move.x) and move.follow("linear", unknown=part):
            yield move.headed("Get {} on its own", part)


def common_denominator(relation: Term) -> Term:
    powers: dict[Term, int] = {}
    whole = 1
    for part in _terms(relation):
        content, found = factors(part)
        whole = lcm(whole, content.denominator)
        for factor, multiplicity in found:
            powers[factor] = max(powers.get(factor, 0), -multiplicity)
    return mul(num(whole), *(power(factor, num(n)) for factor, n in powers.items() if n))


def multiply_through(move: Move) -> bool:
    """Multiply by the lowest common denominator, if the unknown is in it."""
    multiple = common_denominator(move.current)
    cancelled = _scaled(move.current, multiple)
    if tidy(cancelled) is move.current or not (multiple.has(move.x) or _has_denominator(move.current, move.x)):
        return False
    why = ("multiply both sides by {}", multiple) if multiple is not ONE else ("cancel",)
    move.written("clear_denominators", cancelled, *why, equivalent=False)
    return True


def _has_denominator(term: Term, x: Term) -> bool:
    return any(part.op == "pow" and part.args[1].value < 0 and part.has(x) for part in term.walk())


def _cancelled(term: Term) -> Term:
    has_denominator = any(part.op == "pow" and part.args[1].value < 0 for part in term.walk())
    return factorised(term) if has_denominator else term


def clear_denominators(move: Move) -> Iterator[Move]:
    if multiply_through(move):
        yield move


def normal_form(move: Move) -> Iterator[Move]:
    """Descending powers, whole coefficients with no common factor, and the leading one positive."""
    x, facts, start = move.x, move.goal.facts, move.current
    if (found := coefficients(difference(start), x)) is None:
        return
    found = {degree: c for degree, c in found.items() if c.op == "num" or not facts.proves("=", c)}
    top = max(found, default=0)
    surd = split(found[top])[1] if top and not found[top].letters else ONE
    if surd is not ONE and all(split(c)[1] is surd for c in found.values()):
        start = move.step("scale", _scaled(start, over(ONE, surd)), "divide both sides by {}", surd).current
        found = {degree: num(split(c)[0]) for degree, c in found.items()}
    parts = [split(part)[0] for c in found.values() for part in c.parts("add")]
    scale = 1 / common_measure(parts) * (1 if leading_coefficient(found[top]) > 0 else -1) if top else Fraction(1)
    if top and found[top] is ONE and ((top > 2 and top - 1 not in found) or has_names(start)):
        scale = Fraction(1)  # the forms that the derivations leave
    normal = equation(from_coefficients({degree: neat(expand(mul(num(scale), c))) for degree, c in found.items()}, x))
    if top > 2:
        move.require(relation("!=", neat(found[top])))
    if move.fork().step("", normal, "").current is not start:
        if any(part.op == "add" and part.has(x) for term in _terms(start) for part in term.walk()):
            move.expand()
        if top and scale < 0:
            found, scale = {degree: negative(c) for degree, c in found.items()}, -scale
            why = "bring everything to one side, so that the leading term is positive"
        else:
            why = "bring everything to the left" if move.current.args[1] is not ZERO else "collect the powers of {}"
        descending = [mul(neat(c), power(x, num(d)) if d else ONE) for d, c in found.items()]
        move.written(
            "normal_form",
            equation(bag("add", [p for part in descending for p in part.parts("add")])),
            why,
            *[x] * why.count("{}"),
        )
        verb, factor = ("divide", 1 / scale) if scale.numerator == 1 else ("multiply", scale)
        move.step("scale", normal, verb + " both sides by {}", num(factor))
    yield move


def splits(term: Term, x: Term) -> bool:
    """Whether a term has several factors that hold x, or a repeated one."""
    return sum(n for factor, n in factors(term)[1] if n > 0 and factor.has(x)) > 1


def factorise(move: Move) -> Iterator[Move]:
    x, gap = move.x, difference(move.current)
    for by_rules in (move.fork(), move.fork().settle()) if splits(gap, x) else ():
        if by_rules.follow("factorise_functions"):
            yield by_rules
            return
    if expand(gap) is ZERO:
        yield move.step("expand", equation(ZERO), "multiply out: everything cancels")
    if in_logs := not splits(gap, x):
        gap = in_prime_logs(gap)  # ln 6 hides ln 2 + ln 3
    if not splits(gap, x):
        return
    left = difference(move.to_zero().current)
    product = factorised(in_prime_logs(left) if in_logs else left)
    lines = [line for factor, _ in factors(gap)[1] if (line := as_line(factor, x))]
    found = coefficients(gap, x)
    if found and max(found) > 2 and min(found) == 0 and lines and gap is expand(gap):
        root = min(
            (neat(negative(over(intercept, slope))) for slope, intercept in lines),
            key=lambda r: (r.size, r.value.denominator, abs(r.value)),
        )
        divisor = next(f for f, _ in factors(gap)[1] if as_line(f, x) and neat(substitute(f, {x: root})) is ZERO)
        trial = equation(flat(move.settle().line).args[0].replace({x: root}))
        move.remark("Try {}: {}, so {} is a factor", equation(x, root), trial, divisor)
        quotient = expand(factorised(over(left, divisor)))
        yield move.written("factorise", equation(divisor * quotient), "divide by {}", divisor)
    else:
        yield move.step("factorise", equation(product), "factorise")


def _norm(polynomial: Term, x: Term) -> Term:
    """The product of the polynomial's conjugates over its surds and i, whose coefficients are rational."""
    polynomial = together(polynomial)[0]
    for _ in range(_MOST_SURDS):
        surd = next((kernel for kernel in kernels(polynomial) if is_surd(kernel) or kernel is IMAGINARY), None)
        if surd is None:
            break
        index = 2 if surd is IMAGINARY else surd.args[1].value.denominator
        if index > 2 and index * max(coefficients(polynomial, x) or {1: ZERO}) > _HIGHEST_NORM:
            raise TooLarge("the surds have too many conjugates")
        ring = Ring([polynomial], first=[surd])
        minimal = ring.generator[surd] ** index - ring.polynomial(power(surd, num(index)))
        polynomial = ring.term(resultant(ring.polynomial(polynomial), minimal))
    return polynomial


def divide_out_surd_root(move: Move) -> Iterator[Move]:
    """With surds in the coefficients, a root that is rational or a quadratic surd shows up in the norm."""
    x, gap = move.x, difference(move.current)
    found = coefficients(gap, x) or {}
    if gap.letters != {x.name} or len(kernels(gap)) == 1 or not 2 < max(found, default=0) <= 12:
        return
    for factor, _ in factors(_norm(gap, x))[1]:
        c, b, a = ((coefficients(factor, x) or {}).get(n, ZERO) for n in range(3))
        if (
            len(kernels(factor)) > 1
            or max(coefficients(factor, x) or {0: ZERO}) not in (1, 2)
            or (MODE.real and b.value**2 < 4 * a.value * c.value)
        ):
            continue
        for root in [-c / b] if a is ZERO else [(side * (b**2 - 4 * a * c) ** HALF - b) / (2 * a) for side in (1, -1)]:
            if is_zero(gap.replace({x: root})):
                quotient, carry = {}, ZERO
                for n in range(max(found), 0, -1):
                    quotient[n - 1] = carry = neat(tidy(carry * root + found.get(n, ZERO)))
                product = mul(polish(x - root, x), from_coefficients(quotient, x))
                yield move.step(
                    "factorise",
                    equation(product),
                    "{} is a root, so divide by its factor",
                    equation(x, neat(tidy(root))),
                )
                return


def numbered_roots(move: Move) -> Iterator[Move]:
    x, gap = move.x, difference(move.current)
    if gap.letters != {x.name} or not 2 < max(coefficients(gap, x) or {0: ZERO}) <= (
        _HIGHEST_NUMBERED if len(kernels(gap)) == 1 else 12
    ):
        return
    norm, variable, values = _norm(gap, x), leaf("bound", x.name), []
    for factor, _ in factors(norm)[1]:
        polynomial = factor.replace({x: variable})
        roots = [root for root in roots_by_number(polynomial, variable, 64) if root.imag == 0 or not MODE.real]
        values += [app("rootof", polynomial, variable, num(k)) for k in range(len(roots))]
    if len(kernels(gap)) > 1:
        values = [value for value in values if is_zero(gap.replace({x: value}))]
    count = f"{len(values) or 'no'} {'real ' * MODE.real}root{'s' * (len(values) != 1)}"
    yield move.step("number_roots", any_of(equation(x, value) for value in values), f"root isolation finds {count}")


def numbered_roots_if_long(move: Move) -> Iterator[Move]:
    """With large coefficients, the radicals for a cubic or a quartic would fill a page."""
    found = coefficients(move.goal.gap, move.x) or {}
    if move.x in move.goal.toolkit.unknowns and max(found, default=0) in _LARGEST_IN_RADICALS:
        values = [c.value for c in found.values() if c.op == "num"]
        if (
            len(values) == len(found)
            and max(map(abs, values)) / common_measure(values) > _LARGEST_IN_RADICALS[max(found)]
        ):
            yield from numbered_roots(move.headed("Number the roots, since radicals would fill a page"))
