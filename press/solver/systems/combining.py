"""Adding, dividing and multiplying whole equations, so that the result is of the first degree or has factors."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import expand, factorised, factors, linear, together
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.working.board import Board
from press.solver.working.written import shape
from press.terms import (
    FALSE,
    HALF,
    ONE,
    TWO,
    ZERO,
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

from .elimination import in_standard_form, is_power_of
from .numbering import FACTORISE, cited
from .state import Reduction, Row, State, headed, row

_MOST_EQUATIONS = 4
_MOST_TERMS = 16
_SMALL = [Fraction(n) for n in (-1, 1, -2, 2, -3, 3)]


def by_factors(state: State) -> Iterator[Reduction]:
    """An equation that is a product splits the system."""
    for relation in state.equations:
        gap, line = difference(relation), state.ledger.line(relation)
        found = [(factor, n) for factor, n in factors(gap)[1] if n > 0]
        if sum(n for factor, n in found if state.holds_unknown(factor)) > 1:
            product = state.write(equation(factorised(gap)))
            idle = [factor for factor, _ in found if state.facts.proves("!=", factor)]
            by_rules = Board(state.ledger.toolkit, state.unknowns_in(line)).follow("factorise_left_side", line)
            by_rules = by_rules if by_rules and shape(by_rules[-1].after) is shape(product) else []
            product = by_rules[-1].after if by_rules else product
            order = {shape(base_and_exponent(part)[0]): at for at, part in enumerate(product.args[0].parts("mul"))}
            found.sort(key=lambda pair: order.get(shape(pair[0]), 0))
            ways = any_of(state.write(equation(factor), product) for factor, _ in found if factor not in idle)
            why = "a product is zero only if a factor is" if len(found) > 1 else "a power is zero only if its base is"
            how = "factorise" if relation.args[1] is ZERO else "bring every term to one side, and factorise"
            steps = by_rules or [Step("factorise", line, product, Phrase(how))] * (shape(product) is not shape(line))
            title = Phrase(FACTORISE if steps else "Set each factor of {} to zero", cited(line))
            reason = Phrase(why + ", and {} is not" * len(idle), *idle)
            steps.append(Step("split_equation", product, ways, reason, equivalent=False))
            equations = [ways if other is relation else state.ledger.line(other) for other in state.equations]
            yield Reduction([headed("factorisation", title, steps)], equations)
            return


def weighted(lines: Sequence[Term], weights: Sequence[Fraction]) -> Phrase:
    """2 × (1) − (2)."""
    pairs = sorted(zip(weights, lines, strict=True), key=lambda pair: pair[0] < 0)
    words = [(" − " if k < 0 else " + ") + (f"{abs(k)} × " if abs(k) != 1 else "") + "{}" for k, _ in pairs]
    return Phrase("".join(words).removeprefix(" + ").strip(), *(cited(line) for _, line in pairs))


def degree_of(term: Term) -> Fraction:
    return sum((base_and_exponent(factor)[1].value for factor in term.parts("mul") if factor.letters), Fraction(0))


def _total_degree(polynomial: Term) -> Fraction:
    return max(map(degree_of, polynomial.parts("add")))


def _splits(term: Term) -> bool:
    return sum(n for factor, n in factors(term)[1] if factor.letters and n > 0) > 1


def is_polynomial(state: State) -> bool:
    terms = [term for found in state.rows for term in found if term is not ONE]
    is_small = len(state.equations) <= _MOST_EQUATIONS and len(set(terms)) <= _MOST_TERMS
    return is_small and all(is_power_of(term, state.present) for term in terms)


def multipliers(first: Row, second: Row) -> list[Fraction]:
    """Of the second equation: those that cancel a term, and some that may complete a square or a cube."""
    cancelling = [-c / second[term] for term, c in first.items() if term in second]
    return list(dict.fromkeys([*_SMALL[:2], *cancelling, *_SMALL, *(1 / k for k in _SMALL)]))


def _promise(combined: Term, state: State, pair: tuple[Term, Term]) -> int | None:
    """0: of the first degree. 1: with such a factor, or in one unknown. 2: it gives an unknown, as neither did."""
    if _total_degree(combined) <= 1:
        return 0
    degrees = [_total_degree(factor) for factor, _ in factors(combined)[1]]
    if len(combined.letters) == 1 or (_splits(combined) and min(degrees) == 1):
        return 1
    for x in state.unknowns_in(combined) if len(state.equations) == 2 and _total_degree(combined) == 2 else ():
        if linear(combined, x) and not any(linear(difference(relation), x) for relation in pair):
            return 2
    return None


def _is_linear(term: Term, state: State) -> bool:
    lines = [linear(term, x) for x in state.unknowns_in(term)]
    return all(line and not state.holds_unknown(line[0]) for line in lines)


def common_chord(state: State) -> Iterator[Reduction]:
    """Two circles give a line, whatever parameters they have."""
    if not state.has_parameters or len(state.equations) > _MOST_EQUATIONS:
        return
    for pair in combinations(state.equations, 2):
        gaps, weights = [expand(difference(given)) for given in pair], [Fraction(1), Fraction(-1)]
        if not any(_is_linear(gap, state) for gap in gaps) and _is_linear(expand(minus(*gaps)), state):
            lines = list(map(state.ledger.line, pair))
            why = weighted(lines, weights)
            why = Phrase(why.template + ", multiplied out" * _has_brackets(state), *why.terms)
            step = Step("combine_equations", all_of(lines), state.write(_sum(lines, weights)), why, equivalent=False)
            method = headed("elimination", Phrase("Subtract one equation from the other"), [step])
            yield Reduction([method], [step.after, *state.lines_but(max(pair, key=lambda given: given.size))])
            return


def combination(state: State, most: int = 2) -> Iterator[Reduction]:
    """Two circles give a line; two equations that change places with x and y give the factor x − y."""
    if not is_polynomial(state):
        return
    options: list[tuple[tuple[int, int, int], int, int, Fraction]] = []
    for i, j in combinations(range(len(state.equations)), 2):
        pair = state.equations[i], state.equations[j]
        first, second = (expand(difference(relation)) for relation in pair)
        for k in multipliers(state.rows[i], state.rows[j]) if min(map(_total_degree, (first, second))) > 1 else ():
            combined = expand(add(first, mul(num(k), second)))
            if (rank := _promise(combined, state, pair)) is not None and rank <= most:
                effort = abs(k.numerator) + k.denominator + len(combined.parts("add"))
                options.append(((rank, effort, len(options)), i, j, k))
    if not options:
        return
    (rank, *_), i, j, k = min(options)
    lines, methods = in_standard_form(state) if rank != 1 or _has_brackets(state) else (state.lines, [])
    pair, weights = (lines[i], lines[j]), [Fraction(k.denominator), Fraction(k.numerator)]
    if methods:  # tidying may have scaled them
        weights = [w * _scale(state.rows[n], row(tidy(lines[n]))) for w, n in zip(weights, (i, j), strict=True)]
        weights = [w / common_measure(weights) for w in weights]
    if max(weights) < 0 or (min(weights) < 0 and leading_coefficient(expand(difference(_sum(pair, weights)))) < 0):
        weights = [-w for w in weights]
    after = state.write(_sum(pair, weights))
    steps = [Step("combine_equations", all_of(pair), after, weighted(pair, weights), equivalent=False)]
    steps += Board(state.ledger.toolkit, state.present).follow("smaller_numbers", after) if rank != 1 else []
    if max(map(abs, weights)) > 1 and ONE in state.rows[i] and ONE not in row(tidy(after)):
        title = "Eliminate the constant"
    else:
        title = "Add the equations" if min(weights) > 0 else "Subtract one equation from the other"
    dropped = max((j, i), key=lambda n: lines[n].size)
    equations = [steps[-1].after, *(line for n, line in enumerate(lines) if n != dropped)]
    yield Reduction([*methods, headed("elimination", Phrase(title), steps)], equations)


def _has_brackets(state: State) -> bool:
    return any(expand(side) is not side for relation in state.equations for side in relation.args)


def _scale(old: Row, new: Row) -> Fraction:
    term = next(iter(old))
    return old[term] / new[term]


def _sum(lines: Sequence[Term], weights: Sequence[Fraction]) -> Term:
    sides = zip(*(tidy(line).args for line in lines), strict=True)
    return equation(*(expand(add(*map(mul, map(num, weights), side))) for side in sides))


def _as_product(relation: Term) -> tuple[dict[Term, int], Fraction] | None:
    """Factors whose product the equation makes a number other than 0, and that number."""
    gap = expand(difference(relation))
    constant = add(*(part for part in gap.parts("add") if not part.letters))
    if constant.op != "num" or constant is ZERO:
        return None
    content, found = factors(minus(gap, constant))
    return (dict(found), -constant.value / content) if all(n > 0 for _, n in found) else None


def _product(powers: dict[Term, int]) -> Term:
    return mul(*(power(factor, num(n)) for factor, n in powers.items()))


def _factorised_line(state: State, relation: Term, product: Term, how: str = "factorise") -> tuple[Term, list[Step]]:
    line, after = state.ledger.line(relation), state.write(product)
    if shape(after) is shape(line) or all(part.op != "add" for part in product.walk()):
        return line, []
    return after, [Step("factorise", line, after, Phrase(f"in {{}}, {how}", cited(line)))]


def quotient(state: State) -> Iterator[Reduction]:
    """ar² = 12 and ar⁵ = 96 give r³ = 8."""
    if not is_polynomial(state):
        return
    products = {relation: found for relation in state.equations if (found := _as_product(relation))}
    for pair in combinations(products, 2):
        low, high = sorted(pair, key=lambda relation: _total_degree(expand(difference(relation))))
        (first, a), (second, b) = products[high], products[low]
        common = _product({factor: min(n, second[factor]) for factor, n in first.items() if factor in second})
        top, bottom = over(_product(first), common), over(_product(second), common)
        cleared = equation(
            *(expand(mul(num(k), t)) for k, t in (((a / b).denominator, top), ((a / b).numerator, bottom)))
        )
        gap = expand(difference(cleared))
        if common is ONE or not (len(gap.letters) <= 1 or _total_degree(gap) == 1 or _splits(gap)):
            continue
        lines, steps = [], []
        for relation, (powers, value) in ((high, (first, a)), (low, (second, b))):
            line, working = _factorised_line(state, relation, equation(_product(powers), value))
            lines.append(line)
            steps += working
        why = Phrase("{} ÷ {}, cancelling {}", *map(cited, lines), state.write(common))
        after = state.write(equation(over(top, bottom), a / b))
        steps.append(Step("divide_equations", all_of(lines), after, why, equivalent=False))
        if bottom is not ONE:
            steps.append(Step("clear_denominators", after, state.write(cleared), Phrase("clear the fractions")))
        title = Phrase("Divide one equation by the other")
        yield Reduction([headed("elimination", title, steps)], [steps[-1].after, *state.lines_but(high)])
        return


def _as_two_factors(relation: Term, state: State) -> tuple[frozenset[Term], Term] | None:
    """xy + x + y = 5 is (x + 1)(y + 1) = 6."""
    found, unknowns = row(relation), state.unknowns_in(relation)
    if len(unknowns) != 2:
        return None
    x, y = unknowns
    gap = expand(difference(relation))
    outer = linear(gap, x)
    slope, rest = (linear(part, y) or ((ZERO, part) if not part.has(y) else None) for part in outer or (x, x))
    if not (outer and slope and rest) or mul(x, y) not in found or slope[0].op != "num":
        return None
    pair = add(x, neat(over(rest[0], slope[0]))), add(y, neat(over(slope[1], slope[0])))
    value = neat(expand(minus(mul(*pair), over(gap, slope[0]))))
    return (frozenset(pair), value) if value.op == "num" and value is not ZERO else None


def product_of_all(state: State) -> Iterator[Reduction]:
    """From the products of three numbers in pairs comes the product of all three."""
    if len(state.equations) != 3 or len(state.present) != 3 or state.has_parameters or not MODE.real:
        return
    pairs = [found for relation in state.equations if (found := _as_two_factors(relation, state))]
    parts = sorted({part for pair, _ in pairs for part in pair}, key=lambda part: min(part.letters))
    if len({pair for pair, _ in pairs}) != 3 or len(parts) != 3:
        return
    lines, steps = [], []
    for relation, (pair, value) in zip(state.equations, pairs, strict=True):
        product = equation(bag("mul", [part for part in parts if part in pair]), value)
        line, working = _factorised_line(state, relation, product, "add a number so that it factorises")
        lines.append(line)
        steps += working
    whole, square = bag("mul", parts), num(prod(value.value for _, value in pairs))
    squared = state.write(equation(app("pow", whole, TWO), square))
    why = Phrase("{} × {} × {}", *map(cited, lines))
    steps.append(Step("multiply_equations", all_of(lines), squared, why, equivalent=False))
    if square.value < 0:
        steps.append(Step("each_square", squared, FALSE, Phrase("a square is never negative")))
    else:
        roots = [mul(num(sign), neat(power(square, HALF))) for sign in (-1, 1)]
        either = state.write(any_of(equation(whole, root) for root in roots))
        steps.append(Step("square_roots", squared, either, Phrase("take square roots")))
        order = [next(n for n, (pair, _) in enumerate(pairs) if part not in pair) for part in parts]
        ways = any_of(
            all_of(equation(part, neat(over(root, pairs[n][1]))) for part, n in zip(parts, order, strict=True))
            for root in roots
        )
        why = Phrase("divide by {}, {} and {} in turn", *(cited(lines[n]) for n in order))
        steps.append(Step("divide_equations", all_of(lines), state.write(ways), why))
    yield Reduction([headed("elimination", Phrase("Multiply the equations"), steps)], [steps[-1].after])


def reciprocals(state: State) -> Iterator[Reduction]:
    """1/(x + y) = 1/2 is x + y = 2, and xy/(x + y) = 2 is 1/x + 1/y = 1/2."""
    if len(state.equations) < 2 or not state.is_rational:
        return
    steps, inverses = [], {power(x, num(-1)) for x in state.present}
    for relation, line in zip(state.equations, state.lines, strict=True):
        left, right = relation.args
        if right.op != "num" or right is ZERO or left.op not in ("mul", "pow"):
            return
        top, bottom = together(left)
        turned = expand(over(bottom, top))
        if top.letters and (bottom.op != "add" or any(split(part)[1] not in inverses for part in turned.parts("add"))):
            return
        why = Phrase("turn each side of {} upside down", cited(line))
        steps.append(Step("take_reciprocals", line, state.write(equation(turned, 1 / right.value)), why))
    lines = [step.after for step in steps]
    if all(len(line.letters) == 1 for line in lines):
        step = Step("take_reciprocals", all_of(state.lines), all_of(lines), Phrase("take reciprocals"))
        yield Reduction([headed("isolation", Phrase("Solve each equation"), [step])], lines)
    else:
        yield Reduction([headed("fractions", Phrase("Take reciprocals"), steps)], lines)
