"""Systems that stay the same when the unknowns change places, or move round in a cycle."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.calculus import derivative
from press.algebra.exact import is_zero
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.polynomial import Ring, expand, separate, together
from press.algebra.rationals import to_fraction
from press.algebra.tidy import difference, tidy
from press.solver.methods.bounds.squares import as_squares
from press.solver.methods.monotone import direction, hull
from press.solver.working.board import listing
from press.terms import ONE, ZERO, Phrase, Step, Term, all_of, any_of, equation, num, relation

from .numbering import cited
from .state import Reduction, State, headed, method_step, note

_HIGHEST_DEGREE = 8
_LETTERS = {2: "sp", 3: "sqp"}


def _elementary(unknowns: Sequence[Term]) -> list[Term]:
    """x + y + z, xy + xz + yz and xyz."""
    return [add(*(mul(*some) for some in combinations(unknowns, k))) for k in range(1, len(unknowns) + 1)]


def _in_elementary(polynomial: Term, unknowns: Sequence[Term], names: Sequence[Term]) -> Term | None:
    """Gauss's reduction: take away the product of elementary functions that has the same leading term."""
    ring = Ring([polynomial], first=unknowns)
    rest, count = ring.polynomial(polynomial), len(unknowns)
    functions, terms = list(map(ring.polynomial, _elementary(unknowns))), []
    if len(ring.kernels) > count or rest.total_degree() > _HIGHEST_DEGREE:
        return None
    while not rest.is_zero():
        counts = [int(a - b) for a, b in pairwise([*rest.monomial(0), 0])]
        if min(counts) < 0:
            return None
        product = ring.context.constant(rest.leading_coefficient())
        powers = [power(name, num(n)) for name, n in zip(names, counts, strict=True) if n]
        terms.append(mul(num(to_fraction(rest.leading_coefficient())), *powers))
        for function, n in zip(functions, counts, strict=True):
            product *= function**n
        rest -= product
    return add(*terms)


def symmetric_functions(state: State) -> Iterator[Reduction]:
    """Write the equations in the sum and the product of the unknowns."""
    unknowns = state.present
    if len(unknowns) not in _LETTERS or len(state.equations) not in (1, len(unknowns)) or not state.is_rational:
        return
    names = state.new_letters(_LETTERS[len(unknowns)])
    definitions = [equation(*pair) for pair in zip(names, _elementary(unknowns), strict=True)]
    steps, identities = [], dict[Term, Term]()
    for given, line in zip(state.equations, state.lines, strict=True):
        sides = [[_in_elementary(part, unknowns, names) for part in together(side)] for side in given.args]
        images = [
            expand(over(top, bottom)) if bottom.op == "num" else over(top, bottom)
            for top, bottom in sides
            if top and bottom
        ]
        if len(images) < 2:
            return
        for side in given.args:
            identities |= _identities(side, unknowns, names)
        why, after = Phrase("from {}", cited(line)), state.write(equation(*images))
        steps.append(Step("change_unknowns", line, after, why, conditions=tuple(definitions)))
    if len(steps) == 1 and not _is_sum_of_squares(difference(steps[0].after)):
        return  # one equation leaves an unknown free, and then new ones only hide it
    known = [state.write(equation(*pair)) for pair in identities.items()]
    notes = [note(steps[0].before, Phrase("then " + listing(len(known)), *known))] * bool(known)
    title = Phrase(
        ("It is" if len(steps) == 1 else "The equations are") + " symmetric, so let " + listing(len(names)),
        *definitions,
    )
    lines = [step.after for step in steps]
    method = method_step("change_of_unknown", title, all_of(state.lines), all_of(lines), [*notes, *steps])
    back = all_of(equation(*reversed(definition.args)) for definition in definitions)
    yield Reduction([method], lines, (back,), tuple(names), once="symmetric")


def _is_sum_of_squares(gap: Term) -> bool:
    found = (as_squares(expand(side)) for side in (gap, negative(gap))) if MODE.real else ()
    return any(squares and len(squares.weighted) > 1 and squares.constant is ZERO for squares in found)


def _identities(side: Term, unknowns: Sequence[Term], names: Sequence[Term]) -> dict[Term, Term]:
    """x² + y² = s² − 2p, for each group of terms that are alike but for the order of the letters."""
    found = {}
    for part in (part for polynomial in together(side) for part in polynomial.parts("add") if part.letters):
        monomial = mul(*(factor for factor in part.parts("mul") if factor.letters))
        images = {tidy(monomial.replace(dict(zip(unknowns, order, strict=True)))) for order in permutations(unknowns)}
        if (image := _in_elementary(add(*images), unknowns, names)) and image not in names:
            found[add(*images)] = image
    return found


def as_roots(state: State) -> Iterator[Reduction]:
    """Numbers with a known sum and product are the roots of a quadratic, and three are those of a cubic (Vieta)."""
    unknowns, count = state.present, len(state.present)
    given = {e.args[0]: e.args[1] for e in state.equations if not e.args[1].letters}
    if count not in _LETTERS or len(state.equations) != count or given.keys() != set(_elementary(unknowns)):
        return
    (t,) = state.new_letters("t")
    sums = [ONE, *(given[function] for function in _elementary(unknowns))]
    polynomial = add(*(mul(num((-1) ** k), c, *[power(t, num(count - k))] * (k < count)) for k, c in enumerate(sums)))
    goal = state.move(equation(polynomial), t).goal
    work = state.ledger.toolkit.search(goal)
    if any(not leaf.value or leaf.value.letters or leaf.conditions for leaf in work.leaves):
        return
    distinct = dict.fromkeys(leaf.value for leaf in work.leaves if leaf.value)
    roots = [root for root in distinct for _ in range(_multiplicity(polynomial, t, root))]
    if len(roots) > count:  # one root in two forms
        return
    before, hand = all_of(state.lines), state.ledger.toolkit.hand
    orders = dict.fromkeys(permutations(roots) if len(roots) == count else ())
    ways = any_of(all_of(map(equation, unknowns, map(hand.recall, order))) for order in orders)
    title = Phrase(listing(count) + " are the roots of a " + ("quadratic" if count == 2 else "cubic"), *unknowns)
    words = "their sum is {} and their product is {}" if count == 2 else "by Vieta's formulas, from {}, {} and {}"
    why = Phrase(words, *(map(state.write, sums[1:]) if count == 2 else map(cited, state.lines)))
    steps = [headed("change_of_unknown", title, [Step("vieta", before, goal.line, why, equivalent=False)]), *work.steps]
    if len(orders) > 2:
        words = f"So {listing(count)} are {listing(count)}, in any order"
        steps.append(note(before, Phrase(words, *unknowns, *map(hand.recall, roots))))
    elif roots:
        words = ("the other roots are not real", "the root is repeated", "the roots, in either order")[len(orders)]
        steps.append(Step("in_any_order", before, ways, Phrase(words)))
    yield Reduction(steps, [ways])


def _multiplicity(polynomial: Term, t: Term, root: Term) -> int:
    count, polynomial = 1, derivative(polynomial, t)
    while polynomial.has(t) and is_zero(polynomial.replace({t: root})):
        count, polynomial = count + 1, derivative(polynomial, t)
    return count


def _links(given: Term, state: State, t: Term) -> Iterator[tuple[Term, Term, tuple[Term, Term]]]:
    """The equation as g(y) = f(x): y, x, and the two functions of t."""
    for y, x in permutations(found) if len(found := state.unknowns_in(given)) == 2 else ():
        rest, own = separate(difference(given), y, "add")
        if not own.has(x):
            for sign in (ONE, num(-1)):
                g, f = (
                    add(*(mul(s, part) for part in side.parts("add")))
                    for s, side in ((sign, own), (negative(sign), rest))
                )
                yield y, x, (tidy(g.replace({y: t})), tidy(f.replace({x: t})))


def cycle(state: State) -> Iterator[Reduction]:
    """g(y) = f(x), g(z) = f(y) and g(x) = f(z), where f and g rise, let no unknown be the greatest."""
    unknowns, count = state.present, len(state.present)
    if not MODE.real or count < 2 or len(state.equations) != count or state.has_parameters:
        return
    (t,) = state.new_letters("t")
    links = [{functions: (x, y) for y, x, functions in _links(given, state, t)} for given in state.equations]
    shared = [functions for functions in links[0] if all(functions in found for found in links)]
    for g, f in sorted(shared, key=lambda functions: functions[0].size):
        following = dict(found[g, f] for found in links)
        order = [unknowns[0]]
        while len(order) <= count and order[-1] in following:
            order.append(following[order[-1]])
        if order[-1] is not order[0] or set(order) != set(unknowns) or len(order) <= count:
            continue
        for where, notes in _ranges(state, g, f, t):
            way = direction(f, t, where)
            if direction(g, t, where) == 1 and (way == 1 or (way and count % 2)):
                yield _all_equal(state, (g, f, t), order, way, notes)
                return


def _ranges(state: State, g: Term, f: Term, t: Term) -> Iterator[tuple[Facts, list[Term]]]:
    """Intervals that hold every unknown, each with what has to be said of it."""
    ends = [{c.replace({x: t}) for c in hull(state.facts, x).conditions} for x in state.present]
    where = Facts(sorted(set.intersection(*ends), key=str))
    yield where, []
    for op in (">", ">=") if g is t else ():
        if where.proves(op, f):
            yield where.given(relation(op, t)), [relation(op, x) for x in state.present]
            return


def _all_equal(
    state: State, parts: tuple[Term, Term, Term], order: list[Term], way: int, ends: list[Term]
) -> Reduction:
    (g, f, t), before, (x, y, *_) = parts, all_of(state.lines), order
    verb = ("rises" if way > 0 else "falls") + " there" * bool(ends)
    notes = [Phrase("{} is never negative, so " + listing(len(ends)), state.write(f), *ends)] * bool(ends)
    functions = Phrase(
        "{} " + verb + ("" if g is t else ", and {} rises"), *map(state.write, (f, g)[: 1 + (g is not t)])
    )
    notes.append(
        Phrase(
            "each equation has the form {}, where " + functions.template,
            state.write(equation(g.replace({t: y}), f.replace({t: x}))),
            *functions.terms,
        )
    )
    pairs = [*pairwise(order), (x, y)]
    if way > 0:
        chain = [relation("<", *pair) for pair in pairs[1:-1]]
        words = "so {} would give " + listing(len(chain)) + ", a contradiction; and {} fails in the same way"
    else:
        chain = [relation("<>"[n % 2], *pair) for n, pair in enumerate(pairs)][1:]
        words = "so {} would give " + listing(len(chain)) + ", a contradiction; and {} fails in the same way"
    notes.append(Phrase(words, relation("<", x, y), *chain, relation(">", x, y)))
    equal = all_of(equation(other, x) for other in state.present if other is not x)
    steps = [
        *(note(before, why) for why in notes),
        Step("all_equal", before, equal, Phrase("so the unknowns are equal"), equivalent=False),
    ]
    first = next(given for given in state.equations if given.has(x) and given.has(y))
    steps += state.ledger.put(equation(y, x), first, state.simplified(first.replace({y: x})))
    title = Phrase("Compare the unknowns, since the system is cyclic")
    return Reduction([headed("monotonicity", title, steps)], [steps[-1].after], (equal,))
