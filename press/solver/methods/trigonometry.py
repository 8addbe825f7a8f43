"""Trigonometric and hyperbolic equations: one angle, one function, or a product."""

from collections.abc import Iterator
from dataclasses import replace

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.exact import ball_at
from press.algebra.mode import half_turn
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import coefficients, collect, expand, kernels_in, separate
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, substitute, tidy
from press.solver.working.move import Move
from press.solver.working.written import flat, shape
from press.terms import (
    HALF,
    HYPERBOLIC,
    ONE,
    TRIGONOMETRIC,
    TWO,
    ZERO,
    Fraction,
    Term,
    Undecided,
    Undefined,
    app,
    bag,
    equation,
    letters_in,
    num,
    relation,
)

from .polynomials import factorise, multiply_through, splits

__all__ = [
    "as_exponentials",
    "divide_by_cosine",
    "double_angle",
    "half_angle",
    "in_terms_of",
    "products_to_sums",
    "pythagorean_factors",
    "sine_plus_cosine",
    "sines_and_cosines",
    "squares_to_sums",
    "sums_to_products",
]

_HIGHEST_MULTIPLE = 16


def _in_one_angle(move: Move, family: tuple[str, ...]) -> tuple[Term, Term, Term] | None:
    """A stand-in, the largest angle of which all are multiples up to a shift, and the relation in the stand-in."""
    x, t = move.x, move.goal.fresh()
    offenders = list(dict.fromkeys(part for part in move.current.walk() if part.op in family and part.has(x)))
    if not offenders or move.current.replace(dict.fromkeys(offenders, t)).has(x):
        return None
    shifts, varying = zip(*(separate(expand(offender.args[0]), x, "add") for offender in offenders), strict=True)
    slopes = [leading_coefficient(part) for part in varying]
    shapes = {expand(over(part, num(slope))) for part, slope in zip(varying, slopes, strict=True)}
    unit = common_measure(slopes)
    multiples = [num(slope / unit) for slope in slopes]
    if len(shapes) > 1 or max(abs(n.value) for n in multiples) > _HIGHEST_MULTIPLE:
        return None
    offsets = {expand(over(shift, n)) for shift, n in zip(shifts, multiples, strict=True)}
    offset = offsets.pop() if len(offsets) == 1 else ZERO
    angles = [add(mul(n, t), expand(minus(shift, mul(n, offset)))) for n, shift in zip(multiples, shifts, strict=True)]
    table = {offender: app(offender.op, angle) for offender, angle in zip(offenders, angles, strict=True)}
    return t, add(expand(mul(num(unit), shapes.pop())), offset), tidy(move.current.replace(table))


def _towards(move: Move, target: str) -> bool:
    stand_in = _in_one_angle(move, HYPERBOLIC if target in HYPERBOLIC else TRIGONOMETRIC)
    if stand_in and target != "both":
        move.headed("Write everything in terms of {}", app(target, stand_in[1]))
    elif stand_in:
        move.headed("Write everything in terms of {} and {}", app("sin", stand_in[1]), app("cos", stand_in[1]))
    changed = stand_in is not None and move.exhaust("homogenization", target, stand_in[0], stand_in)
    if changed and any(part.op in TRIGONOMETRIC and not part.letters for part in move.line.walk()):
        move.settle()
    elif changed and shape(move.line) is not shape(move.current):
        move.follow("after_an_identity")
    return changed


def _has_symmetry(move: Move, target: str) -> bool:
    """A function of cos θ alone is even in θ, and so on. One point where that fails saves trying the identities."""
    stand_in = _in_one_angle(move, HYPERBOLIC if target in HYPERBOLIC else TRIGONOMETRIC)
    if stand_in is None or stand_in[2].letters != {stand_in[0].name} or target in ("sinh", "tanh"):
        return stand_in is not None
    point, gap = num(Fraction(5, 7)), difference(stand_in[2])
    image = (
        half_turn() - point if target in ("sin", "csc") else half_turn() + point if target in ("tan", "cot") else -point
    )
    try:
        change = ball_at(gap, stand_in[0], point) - ball_at(gap, stand_in[0], image)
    except (Undefined, Undecided):
        return True
    return bool(change.contains(0))


def in_terms_of(move: Move, target: str) -> Iterator[Move]:
    if not _has_symmetry(move, target):
        return
    changed = _towards(move, target)
    if len(kernels_in(difference(move.current), move.x)) > 1:
        expanded = tidy(move.current).map(expand)
        if expanded is not move.current:
            move.expand()
            changed = _towards(move, target) or changed
    if changed:
        yield move


def as_exponentials(move: Move) -> Iterator[Move]:
    if move.exhaust("homogenization", "exp"):
        yield _multiplied_out(move.headed("Write the hyperbolic functions as exponentials"))


def _multiplied_out(move: Move, why: str = "multiply out") -> Move:
    move.follow("clear_and_expand")
    return move.expand(why)


def double_angle(move: Move) -> Iterator[Move]:
    """sin 2θ beside θ gives a common factor, and cos 2θ beside one function of θ gives a quadratic."""
    waves = kernels_in(move.goal.gap, move.x)
    if any(wave.op not in ("sin", "cos", "tan", "sinh", "cosh") for wave in waves):
        return
    doubles = [wave for wave in waves if any(wave.args[0] is mul(TWO, other.args[0]) for other in waves)]
    if len(doubles) != 1:
        return
    singles = [wave for wave in waves if wave is not doubles[0]]
    if any(mul(TWO, wave.args[0]) is not doubles[0].args[0] for wave in singles):
        return
    if doubles[0].op == "cos":
        yield from in_terms_of(move, singles[0].op) if [wave.op for wave in singles] == ["sin"] else ()
    elif doubles[0].op in ("sin", "sinh") and _towards(move, "both" if doubles[0].op == "sin" else "sinh"):
        multiply_through(move)
        if move.follow("shared_factor"):
            yield move.headed("Use the double angle formula, and factorise")


def squares_to_sums(move: Move) -> Iterator[Move]:
    """Squares of high multiples are better turned into cosines than into powers."""
    x, parts = move.x, [separate(part, move.x)[1] for part in move.goal.gap.parts("add") if part.has(move.x)]
    if len(parts) > 1 and all(p.op == "pow" and p.args[1] is TWO and p.args[0].op in ("sin", "cos") for p in parts):
        slopes = [leading_coefficient(separate(expand(p.args[0].args[0]), x, "add")[1]) for p in parts]
        if max(slopes) > 2 * common_measure(slopes):
            for use in (gathered := move.fork().to_zero()).uses("squares"):
                if (attempt := gathered.fork()).use(use) and attempt.follow("shared_factor"):
                    yield attempt
            yield from products_to_sums(move)


def _waves(term: Term, x: Term) -> list[Term]:
    """The terms of a sum that are a plain sine or cosine times a constant."""
    return [part for part in term.parts("add") if separate(part, x)[1].op in ("sin", "cos")]


def sums_to_products(move: Move) -> Iterator[Move]:
    """Pair off sines or cosines, once or twice, so that a common factor appears."""
    x, gap = move.x, move.goal.gap
    if not 2 <= len(_waves(gap, x)) <= 8:
        return
    level = [move.to_zero()]
    for _ in range(2):
        following: dict[Term, Move] = {}
        for start in level:
            for use in start.uses("sum_to_product"):
                if (attempt := start.fork()).use(use) and attempt.current not in following:
                    following[attempt.current] = attempt.fork()
                    yield from _if_nearer_a_product(attempt)
        level = list(following.values())


def _if_nearer_a_product(attempt: Move) -> Iterator[Move]:
    x, after = attempt.x, difference(attempt.current)
    if after.op != "add" or len(collect(after, x).keys() - {ONE}) == 1 == len(kernels_in(after, x)):
        yield attempt
    elif splits(after, x):
        yield from factorise(attempt)
    elif len(_waves(after, x)) == len(collect(after, x).keys() - {ONE}):  # one factor was a constant
        yield attempt


def products_to_sums(move: Move) -> Iterator[Move]:
    """Worth doing if few enough terms are left."""
    x, gap = move.x, move.goal.gap
    if (
        not all(kernel.op in ("sin", "cos") for kernel in kernels_in(gap, x))
        or len({kernel.args[0] for kernel in kernels_in(gap, x)}) < 2
    ):
        return
    if move.exhaust("product_to_sum"):
        _multiplied_out(move, "collect like terms")
        after = difference(move.current)
        count = len(_waves(after, x))
        if count == len(collect(after, x).keys() - {ONE}) <= max(2, len(expand(gap).parts("add"))):
            yield move


def sines_and_cosines(move: Move) -> Iterator[Move]:
    changed = _towards(move, "both")
    if multiply_through(move if changed else move.headed("Clear the fractions")) or changed:
        yield move.expand()


def _sine_and_cosine(move: Move) -> tuple[Term, Term, dict[tuple[int, int], Term]] | None:
    """If the equation is a polynomial in the sine and cosine of one angle: those, and its coefficients."""
    found = kernels_in(move.goal.gap, move.x)
    if len(found) != 2 or {kernel.op for kernel in found} != {"sin", "cos"} or found[0].args != found[1].args:
        return None
    sine, cosine = app("sin", *found[0].args), app("cos", *found[0].args)
    table: dict[tuple[int, int], Term] = {}
    for i, inner in (coefficients(move.goal.gap, sine) or {}).items():
        if (row := coefficients(inner, cosine)) is None:
            return None
        table |= {(i, j): coefficient for j, coefficient in row.items()}
    return (sine, cosine, table) if table and min(min(powers) for powers in table) >= 0 else None


def _to(term: Term, n: int) -> Term:
    return power(term, num(n)) if n else ONE


def pythagorean_factors(move: Move) -> Iterator[Move]:
    """Factors that appear only once sin² + cos² = 1 has been used."""
    if not (found := _sine_and_cosine(move)):
        return
    sine, cosine, table = found
    for old, new in ((cosine, sine), (sine, cosine)):
        square = minus(ONE, _to(new, 2))
        if square in move.current.args and splits(
            difference(turned := move.current.replace({square: _to(old, 2)})), move.x
        ):
            yield move.fork().step("use_pythagoras", turned, "{}", equation(square, _to(old, 2)))
    for old, new, place in ((cosine, sine, 1), (sine, cosine, 0)):
        square = minus(ONE, _to(new, 2))
        reduced = expand(
            add(
                *(
                    mul(c, _to(new, n[1 - place]), _to(old, n[place] % 2), _to(square, n[place] // 2))
                    for n, c in table.items()
                )
            )
        )
        why = "use {}" + ", and bring every term to one side" * (move.current.args[1] is not ZERO)
        attempt = move.fork().step("use_pythagoras", equation(reduced), why, equation(_to(old, 2), square))
        if attempt.current is move.current or reduced is expand(move.goal.gap):
            continue
        if len(kernels_in(reduced, move.x)) < 2 or len(collect(reduced, move.x).keys() - {ONE, sine, cosine}) == 0:
            yield attempt
        elif splits(reduced, move.x):
            yield from factorise(attempt)


def divide_by_cosine(move: Move) -> Iterator[Move]:
    """Terms whose degrees are all even, or all odd, can be given one degree, and then divided by that power of cos."""
    if not (found := _sine_and_cosine(move)):
        return
    sine, cosine, table = found
    degree = max(map(sum, table))
    if any((degree - sum(powers)) % 2 for powers in table):
        return
    one = add(_to(sine, 2), _to(cosine, 2))
    uniform = expand(
        add(*(mul(c, _to(sine, i), _to(cosine, j), _to(one, (degree - i - j) // 2)) for (i, j), c in table.items()))
    )
    if any(sum(powers) != degree for powers in table):
        if degree == 2 and not move.current.args[1].has(move.x) and move.current.args[1] is not ZERO:
            raised = equation(move.current.args[0], mul(move.current.args[1], one))
            if expand(difference(raised)) is uniform:
                move.show("make_homogeneous", raised, "since {}", equation(one, ONE))
        why = "give every term the same degree, since {}"
        move.reach(equation(uniform), ["collect_on_the_left"], "make_homogeneous", why, equation(one, ONE))
    tangent, nonzero = app("tan", *sine.args), relation("!=", cosine)
    move.headed("Write everything in terms of {}", tangent)
    by_tangent = {sine: tangent, cosine: ONE}
    divided = equation(substitute(uniform, by_tangent))
    in_place = flat(move.expand().settle().line).map(
        lambda side: bag("add", [substitute(part, by_tangent) for part in side.parts("add")])
    )
    line = in_place if expand(difference(in_place)) is expand(divided.args[0]) else divided
    if move.goal.facts.proves("!=", substitute(uniform, {sine: ONE, cosine: ZERO})):
        move.carried += (nonzero,)
        yield move.written("divide_by_cosine", line, "divide by {}, which is not zero at a root", _to(cosine, degree))
    elif move.require(nonzero):
        yield move.step("divide_by_cosine", line, "divide by {}", _to(cosine, degree), conditions=move.needs)


def sine_plus_cosine(move: Move) -> Iterator[Move]:
    """If u = sin ± cos and v = sin ∓ cos then u² + v² = 2, so an equation that is even in v is one in u."""
    if not (found := _sine_and_cosine(move)):
        return
    sine, cosine, _ = found
    u, v = move.goal.fresh(), app("tan", *sine.args)
    for side in (ONE, negative(ONE)):
        changed = substitute(move.goal.gap, {sine: (u + v) / 2, cosine: side * (u - v) / 2})
        by_power = coefficients(changed, v) or {}
        if not any(n % 2 for n in by_power):
            in_u = expand(add(*(mul(c, _to(minus(TWO, _to(u, 2)), n // 2)) for n, c in by_power.items())))
            if max(coefficients(in_u, u) or {0: ZERO}) > 1:
                product = equation(mul(sine, cosine), mul(side, HALF, minus(_to(u, 2), ONE)))
                meaning = add(sine, mul(side, cosine))
                squared = equation(u**2, add(ONE, mul(TWO, side, sine, cosine)))
                move.headed("Write everything in terms of {}", meaning).settle()
                move.remark("If {} then {}, so {}", equation(u, meaning), squared, product)
                yield move.let(u, meaning, _in_sum_and_product(move.current, product, meaning, u) or equation(in_u))
                return


def _in_sum_and_product(relation: Term, product: Term, meaning: Term, u: Term) -> Term | None:
    """The equation with each term in its place, if it holds nothing but the sum and the product."""
    sides, (sine, cosine) = [], product.args[0].args
    for side in relation.args:
        terms = dict(collect(side, letters_in(sine)[0])) if len(sine.letters) == 1 else {u: ONE}
        times, scale = terms.pop(product.args[0], ZERO), terms.get(sine, ZERO)
        rest = expand(minus(add(*(mul(c, part) for part, c in terms.items())), mul(scale, meaning)))
        if rest.letters & cosine.letters or rest.has(u):
            return None
        sides.append(add(mul(scale, u), mul(times, product.args[1]), rest))
    return equation(*sides)


def half_angle(move: Move) -> Iterator[Move]:
    if not (found := _sine_and_cosine(move)) or not move.exhaust("homogenization", "half"):
        return
    t, (tangent,) = move.goal.fresh(preferred="t"), kernels_in(difference(move.current), move.x)
    move.steps = tuple(replace(step, level=3) for step in move.steps)
    sine, cosine = equation(found[0], tidy(2 * t / (1 + t**2))), equation(found[1], tidy((1 - t**2) / (1 + t**2)))
    why = "let {} = {}, so that {} and {}, if {}" if move.needs else "let {} = {}, so that {} and {}"
    yield move.let(t, tangent, move.current.replace({tangent: t}), why, sine, cosine, *move.needs[:1])
