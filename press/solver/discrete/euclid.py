"""Linear equations in integers, by Euclid's algorithm."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import gcd

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.polynomial import expand, linear, together
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings
from press.terms import FALSE, ONE, ZERO, Phrase, Step, Term, app, bag, equation, num

from .lines import line, listed, method, remark, stated
from .question import Question, after, plainest
from .values import is_polynomial, is_whole, monomials, polynomial_of

_MOST_DIVISIONS = 10  # that are written out
_MOST_STAGES = 5


def _slopes(question: Question, old: Term) -> tuple[dict[Term, int], int] | None:
    """The whole coefficients of a linear equation in several unknowns, and the number on its right."""
    unknowns = question.unknowns_in(old)
    if len(unknowns) < 2 or not is_polynomial(difference(old), question.whole):
        return None
    terms = monomials(together(difference(old))[0], unknowns)
    if any(sum(powers) > 1 for powers in terms):
        return None
    slopes = {x: c for at, x in enumerate(unknowns) for powers, c in terms.items() if powers[at]}
    return (slopes, -terms.get((0,) * len(unknowns), 0)) if len(slopes) > 1 else None


def _side(slopes: dict[Term, int]) -> Term:
    return bag("add", [mul(num(c), x) for x, c in slopes.items()])


def linear_equation(question: Question) -> Findings | None:
    found = [(old, known) for old in question.equations if (known := _slopes(question, old))]
    if not found:
        return None
    old, (slopes, total) = min(found, key=lambda pair: min(map(abs, pair[1][0].values())))
    current, lines = old, []
    if tidy(standard := equation(_side(slopes), total)) is not tidy(old):
        why = "clear the fractions, and " * (together(difference(old))[1] is not ONE) + "collect the terms"
        lines.append(line("standard_form", old, current := standard, why))
    if (common := gcd(*slopes.values())) > 1:
        if total % common:
            why = "{} divides every term on the left, but not {}"
            lines.append(line("no_multiple", current, FALSE, why, num(common), num(total)))
            return Findings([], [method("euclid", "Look for a common factor", *lines)])
        slopes, total = {x: c // common for x, c in slopes.items()}, total // common
        why = "divide both sides by {}"
        lines.append(line("divide_through", current, current := equation(_side(slopes), total), why, num(common)))

    def right_of(*left: Term) -> Term:
        return expand(tidy(total - _side({z: c for z, c in slopes.items() if z not in left})))

    units = [x for x in reversed(slopes) if abs(slopes[x]) == 1]
    if unit := min(units, key=lambda x: sum(part.size for part in question.equations if part.has(x)), default=None):
        return _with_subject(question, old, lines, current, unit, expand(mul(num(slopes[unit]), right_of(unit))))
    x, y = min(
        combinations(slopes, 2),
        key=lambda pair: (gcd(*map(slopes.__getitem__, pair)), abs(slopes[pair[0]] * slopes[pair[1]])),
    )
    common, right, more = gcd(slopes[x], slopes[y]), right_of(x, y), []
    new = question.fresh(1, "nmk" if len(question.equations) == 1 else "kmj")
    a, b = slopes[x] // common, slopes[y] // common
    if common > 1:
        new += question.about([], new).fresh(1, "wvu")
        more, right, pair = [equation(mul(num(common), new[1]), right)], new[1], equation(_side({x: a, y: b}), new[1])
        lines.append(line("name_integer", current, more[0], "let {}", current := pair))
    values, working = _general_solution(current, (x, a), (y, b), right, new[0])
    return after([method("euclid", "Use Euclid's algorithm", *lines, *working)], question.put(values, [old], new, more))


def _with_subject(question: Question, old: Term, lines: list[Step], current: Term, x: Term, value: Term) -> Findings:
    value = plainest(value)
    if tidy(result := equation(x, value)) is not tidy(current):
        lines = [*lines, line("make_subject", current, result, "this is an integer whenever the others are")]
    steps = [method("subject", Phrase("Make {} the subject", x), *lines)] if lines else []
    return after(steps, question.put({x: value}, [old]))


def subject(question: Question) -> Findings | None:
    """An unknown that an equation gives as an integer, whatever the others are, can be put into the rest."""
    for old in question.equations:
        gap = polynomial_of(old, question.whole) or expand(difference(old))
        for x in reversed(question.unknowns_in(old)) if len(old.letters) > 1 else ():
            found = linear(gap, x)
            if (
                found
                and found[0].op == "num"
                and is_whole(value := expand(negative(over(*found[::-1]))), question.whole)
            ):
                return _with_subject(question, old, [], old, x, value)
    return None


def _divisions(a: int, b: int) -> Iterator[Term]:
    while b > 1:
        quotient, remainder = divmod(a, b)
        yield equation(num(a), num(quotient) * num(b) + num(remainder))
        a, b = b, remainder


def _backwards(a: int, b: int) -> Iterator[Term]:
    """1 in terms of each pair of remainders, from the last pair up to a and b."""
    pairs = []
    while b > 1:
        pairs.append((a, b))
        a, b = b, a % b
    s, t = 0, 1
    for a, b in reversed(pairs):
        s, t = t, s - a // b * t
        (plus, first), (less, second) = sorted([(s, a), (t, b)], reverse=True)
        yield bag("mul", [num(plus)] * (plus > 1) + [num(first)]) - bag(
            "mul", [num(-less)] * (less < -1) + [num(second)]
        )


def _general_solution(
    current: Term, first: tuple[Term, int], second: tuple[Term, int], right: Term, n: Term
) -> tuple[dict[Term, Term], list[Step]]:
    """Of ax + by = right, where a and b have no common factor."""
    (x, a), (y, b) = first, second
    u = pow(a, -1, abs(b))
    u -= abs(b) * (2 * u > abs(b))
    v = (1 - a * u) // b
    divisions = list(_divisions(max(abs(a), abs(b)), min(abs(a), abs(b))))
    shown = (
        listed(divisions)
        if len(divisions) <= _MOST_DIVISIONS
        else Phrase(f"the remainder is 1 after {len(divisions)} divisions")
    )
    stages = [*_backwards(max(abs(a), abs(b)), min(abs(a), abs(b)))][:-1] if len(divisions) <= _MOST_STAGES else []
    stages.append(num(a) * num(u) + num(b) * num(v))
    steps = [
        remark("dividing in turn, " + shown.template, *shown.terms),
        remark("working backwards, 1" + " = {}" * len(stages), *stages),
    ]
    start = {x: expand(mul(num(u), right)), y: expand(mul(num(v), right))}
    if right is ZERO:
        steps = [remark("{} and {} have no common factor, so {} divides {}", num(abs(a)), num(abs(b)), num(abs(b)), x)]
    elif right is not ONE:
        steps.append(remark("multiplied by {}, this gives one solution, {}", right, stated(start)))
    strides = {x: num(abs(b)), y: num(-a if b > 0 else a)}
    values = {z: _from(start[z], mul(strides[z], n)) for z in start}
    why = f"{{}} can go up only in steps of {{}}, as {{}} goes {'up' if a * b < 0 else 'down'} in steps of {{}}"
    steps.append(line("general_solution", current, stated(values), why, x, strides[x], y, num(abs(a))))
    shift = add(*(_quotient(part, abs(b)) for part in start[x].parts("add")))
    if shift is not ZERO:
        values = {z: _from(expand(minus(start[z], mul(strides[z], shift))), mul(strides[z], n)) for z in start}
        why = "write {} for {}, to get smaller numbers"
        steps.append(replace(line("shift_counter", steps[-1].after, stated(values), why, plainest(minus(n, shift)), n)))
    return values, steps


def _from(start: Term, stride: Term) -> Term:
    return stride if start is ZERO else app("add", *start.parts("add"), stride)


def _quotient(part: Term, modulus: int) -> Term:
    """A number leaves a remainder that is not negative, and a multiple of a letter one that is small."""
    if not part.letters:
        return num(int(part.value) // modulus)
    first = part.parts("mul")[0]
    coefficient = first.value if first.op == "num" else 1
    return mul(num(round(coefficient / modulus)), over(part, num(coefficient)))
