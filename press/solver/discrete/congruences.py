"""Congruences: by an inverse if they are linear, and else by trying every remainder."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from math import gcd, prod
from typing import NamedTuple

from flint import fmpz_mod_poly_ctx, fmpz_poly

from press.algebra.arithmetic import add, minus, mul
from press.algebra.mode import tick
from press.algebra.polynomial import expand, linear
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings
from press.terms import FALSE, ZERO, Case, Phrase, Step, Term, Undecided, all_of, app, equation, leaf, num, relation

from .lines import either, joined, line, method, remark, why_these
from .periods import period_of, power_cycle, whole_step
from .question import Question, after, side_by_side
from .searching import along_the_line
from .tables import values_table
from .values import (
    divisors,
    factorised_number,
    is_linear,
    is_polynomial,
    is_rational_arithmetic,
    is_whole,
    monomials,
    polynomial_of,
    tester,
)

_LONGEST_PERIOD = (400, 200_000)  # if a test is costly, and if it is cheap
_LONGEST_CYCLE = 5000
_WIDEST_TABLE = 20
_FEW_CLASSES = 8
_MOST_CLASSES = 300
_MOST_CASES = 60
_MODULI = (2, 3, 4, 5, 7, 8, 9, 11, 13, 16)
_MOST_TUPLES = 5000


class Congruence(NamedTuple):
    left: Term
    right: Term
    modulus: int

    @property
    def line(self) -> Term:
        return equation(*(app("mod", side, num(self.modulus)) for side in self[:2]))


def congruence_in(relation: Term, whole: frozenset[Term]) -> Congruence | None:
    """a ≡ b (mod m), or a mod m = r, between whole terms."""
    if relation.op != "=":
        return None
    left, right = relation.args if relation.args[0].op == "mod" and relation.args[0].letters else relation.args[::-1]
    if left.op != "mod" or not (modulus := tidy(left.args[1])).is_whole or modulus.value < 1:
        return None
    if right.op == "mod" and tidy(right.args[1]) is modulus:
        right = right.args[0]
    elif not ((right := tidy(right)).is_whole and 0 <= right.value < modulus.value):
        return None
    sides = left.args[0], right
    return Congruence(*sides, int(modulus.value)) if all(is_whole(tidy(side), whole) for side in sides) else None


def _counter(question: Question, spent: Sequence[Term]) -> Term:
    """The answer is to have n, so the letters on the way to it are others."""
    is_last = not any(part.op == "=" for part in question.without(spent))
    return leaf("integer", question.fresh(1, "nkmj" if is_last else "kmjpqrs")[0].name)


def linear_congruence(question: Question) -> Findings | None:
    for old in question.relations:
        found, unknowns = congruence_in(old, question.whole), question.unknowns_in(old)
        if not found or len(unknowns) != 1 or len(old.letters) > 1:
            continue
        x, gap = unknowns[0], expand(tidy(found.left - found.right))
        if not (coefficients := linear(gap, x)) or not all(c.is_whole for c in coefficients):
            continue
        lines, solution = _reduced(old, x, int(coefficients[0].value), -int(coefficients[1].value), found.modulus)
        cases = []
        if solution and solution.modulus == 1:
            cases = [Case({})]
        elif solution:
            cases = [Case({x.name: add(solution.right, mul(num(solution.modulus), _counter(question, [old])))})]
            words = "{} is {} more than a multiple of {}" if solution.right is not ZERO else "{} is a multiple of {}"
            terms = [x, *[solution.right] * (solution.right is not ZERO), num(solution.modulus)]
            lines.append(line("residue_class", lines[-1].after if lines else old, cases[0].formula, words, *terms))
        return question.carry_on(Findings(cases, [method("congruence", "Solve the congruence", *lines)]), [old])
    return None


def _reduced(old: Term, x: Term, a: int, b: int, m: int) -> tuple[list[Step], Congruence | None]:
    """From ax ≡ b (mod m) to x ≡ r, if there is such an r."""
    lines: list[Step] = []

    def write(name: str, why: str, *terms: Term) -> Congruence:
        found = Congruence(mul(num(a), x), num(b), m)
        if found.line is not (before := lines[-1].after if lines else old):
            lines.append(line(name, before, found.line, why, *terms))
        return found

    given = congruence_in(old, frozenset([x]))
    if not (given and tidy(given.left) is x and tidy(given.right) is num(b)):
        is_gathered = given and tidy(given.right) is num(b)
        write(
            "as_congruence",
            "the same, as a congruence" if is_gathered else "put {} on the left, and the number on the right",
            *[x] * (not is_gathered),
        )
    if (a % m, b % m) != (a, b):
        a, b = a % m, b % m
        write("reduce_residues", "take remainders on division by {}", num(m))
    common, before = gcd(a, m), lines[-1].after if lines else old
    if b % common:
        why = "{} divides {} and {}, but not {}"
        return [*lines, line("no_residue", before, FALSE, why, num(common), num(a), num(m), num(b))], None
    if common == m:
        return [*lines, line("every_residue", before, app("and"), "this is true whatever {} is", x)], Congruence(
            x, x, 1
        )
    if common > 1:
        a, b, m = a // common, b // common, m // common
        write("divide_congruence", "divide through by {}, the modulus too", num(common))
    if a > 1:
        inverse = pow(a, -1, m)
        product_is_one = Congruence(num(inverse) * num(a), num(1), m).line
        a, b = 1, b * inverse
        why = "multiply both sides by {}, since " + "Euclid's algorithm gives " * (m > _WIDEST_TABLE) + "{}"
        write("multiply_by_inverse", why, num(inverse), product_is_one)
        b %= m
        write("reduce_residues", "take remainders on division by {}", num(m))
    return lines, Congruence(x, num(b), m)


def multiple_of_modulus(question: Question) -> Findings | None:
    """A linear congruence in several unknowns is a linear equation in one more."""
    for old in question.relations:
        found = congruence_in(old, question.whole)
        if found and len(question.unknowns_in(old)) > 1 and is_linear(tidy(found.left - found.right), question.whole):
            (k,) = question.fresh(1, "kmj")
            result = equation(found.left, add(tidy(found.right), mul(num(found.modulus), k)))
            step = line("multiple", old, result, "the sides differ by a multiple of {}", num(found.modulus))
            return question.instead([old], result, method("congruence", "Write it as an equation", step), new=[k])
    return None


def every_remainder(question: Question) -> Findings | None:
    """A relation that repeats is tried on one period."""
    for old in question.relations:
        unknowns = question.unknowns_in(old)
        if len(unknowns) != 1 or len(old.letters) > 1 or unknowns[0] not in question.whole:
            continue
        if not (period := int(period_of([old], x := unknowns[0], True) or 0)):
            continue
        given = congruence_in(old, question.whole)
        if given and period > _LONGEST_PERIOD[False] and is_polynomial(gap := tidy(given.left - given.right), [x]):
            period, residues = given.modulus, _roots_modulo(gap, x, given.modulus)
            shown = remark("find the roots modulo each prime power that divides {}, and join them", num(period))
        elif period <= _LONGEST_PERIOD[is_rational_arithmetic([old])]:
            residues, shown = _passing(old, x, range(period)), _residue_table(old, x, period)
        else:
            continue
        is_alone = not question.is_auxiliary(x) and not all_of(question.without([old])).contains("discrete")
        cases = _as_cases(x, residues, period, _counter(question, [old]), is_alone)
        result = line(
            "residue_classes", old, either(cases), "all work" if len(residues) == period else why_these(residues)
        )
        return question.carry_on(Findings(cases, [method("remainders", "Try each remainder", shown, result)]), [old])
    return None


def _as_cases(x: Term, residues: list[int], period: int, n: Term, may_run: bool) -> list[Case]:
    """Classes, or else runs of integers in every period, if those are far fewer."""
    runs = [(low or 0, high or 0) for low, high in joined((k, k) for k in residues)]
    if may_run and period > len(residues) > max(_FEW_CLASSES, 3 * len(runs)):
        ends = [[add(num(end), mul(num(period), n)) for end in run] for run in runs]
        return [
            Case({}, (relation("<=", a, x), relation("<=", x, b))) if a is not b else Case({x.name: a}) for a, b in ends
        ]
    classes = _fewest_classes(residues, period)
    return [Case({x.name: add(num(start), mul(num(step), n))} if step > 1 else {}) for start, step in classes]


def _passing(old: Term, x: Term, values: range) -> list[int]:
    holds, found = tester([old], [x]), []
    for k in values:
        tick()
        found += [k] * holds([k])
    return found


def cycle_of_powers(question: Question) -> Findings | None:
    """The remainders of aˣ and of x! repeat from some x onwards."""
    for old in question.relations:
        unknowns = question.unknowns_in(old)
        if len(unknowns) != 1 or len(old.letters) > 1 or unknowns[0] not in question.whole:
            continue
        if not (found := power_cycle(difference(old), x := unknowns[0])) or found[1] > _LONGEST_CYCLE:
            continue
        start, period = found
        values, n = range(start, start + period), _counter(question, [old])
        classes = _fewest_classes([k - start for k in _passing(old, x, values)], period)
        cases = [Case({x.name: add(num(start + k), mul(num(step), n))}, (relation(">=", n),)) for k, step in classes]
        cases = [Case({}, (relation(">=", x, start),))] if classes == [(0, 1)] else cases
        title = Phrase("from {} the remainders repeat, with period {}", equation(x, start), num(period))
        shown = (
            values_table(title, [old], old, x, values)
            if period <= _WIDEST_TABLE
            else remark(title.template + "; try each", *title.terms)
        )
        result = line("residue_classes", all_of([old, relation(">=", x, start)]), either(cases), why_these(cases))
        cycle = question.carry_on(
            Findings(cases, [method("remainders", "Follow the remainders until they repeat", shown, result)]), [old]
        )
        earlier = along_the_line(question.about([*question.relations, relation("<", x, start)]))
        if earlier is None:
            return None
        rest = remark("nothing with {} works", relation("<", x, start))
        return replace(
            cycle,
            cases=earlier.cases + cycle.cases,
            steps=cycle.steps + (earlier.steps if earlier.cases else [replace(rest, level=3)]),
        )
    return None


def _residue_table(old: Term, x: Term, period: int) -> Step:
    title = Phrase("only the remainder of {} on division by {} matters", x, num(period))
    if period > _WIDEST_TABLE:
        return remark(title.template + ", so try {} from 0 to {}", *title.terms, x, num(period - 1))
    return values_table(title, [old], old, x, range(period))


def _fewest_classes(residues: list[int], period: int) -> list[tuple[int, int]]:
    """The same integers, as classes that do not overlap, with the shortest steps first."""
    left, found = set(residues), []
    for step in divisors(period):
        for start in sorted({k % step for k in left}) if period // step <= len(left) else ():
            if left.issuperset(members := range(start, period, step)):
                left.difference_update(members)
                found.append((start, step))
    if len(found) > _MOST_CLASSES:
        raise Undecided("there are too many classes of solutions")
    return sorted(found)


def _roots_modulo(polynomial: Term, x: Term, modulus: int) -> list[int]:
    """By the roots modulo each prime, lifted a power at a time."""
    by_power = {powers[0]: c for powers, c in monomials(polynomial, [x]).items()}
    exact = fmpz_poly([by_power.get(k, 0) for k in range(max(by_power) + 1)])
    slope, found, reached = exact.derivative(), [0], 1
    for p, count in factorised_number(modulus):
        if (reduced := fmpz_mod_poly_ctx(p)(exact)).is_zero() and p > _MOST_CLASSES:
            raise Undecided("there are too many classes of solutions")
        roots = list(range(p)) if reduced.is_zero() else [int(root) for root, _ in reduced.roots()]
        for power in (p**k for k in range(1, count)):
            tick()
            simple = [r - int(exact(r)) * pow(int(slope(r)), -1, p) for r in roots if slope(r) % p]
            flat = [r for r in roots if not slope(r) % p and not exact(r) % (power * p)]
            if len(flat) * p > _MOST_TUPLES:
                raise Undecided("there are too many classes of solutions")
            roots = [r % (power * p) for r in simple] + [r + power * t for r in flat for t in range(p)]
        if len(found) * len(roots) > _MOST_TUPLES:
            raise Undecided("there are too many classes of solutions")
        inverse = pow(reached, -1, p**count)
        found = [a + reached * ((b - a) * inverse % p**count) for a in found for b in roots]
        reached *= p**count
    return sorted(found)


def by_classes(question: Question) -> Findings | None:
    """On each class of remainders the floors and remainders are plain."""
    for x in question.present if not question.reals else ():
        step = whole_step(tidy(question.formula), x)
        if 1 < step <= _MOST_CASES:
            (n,) = question.fresh()
            values = [add(mul(num(step), n), num(start)) for start in range(step)]
            headings = [(Phrase("If {}", equation(x, value)), equation(x, value)) for value in values]
            first = remark("take each remainder of {} on division by {} in turn", x, num(step))
            return after([first], side_by_side(headings, [question.put({x: value}, [], [n]) for value in values]))
    return None


def obstruction(question: Question) -> Findings | None:
    """An equation that has no solution modulo some small number has none at all."""
    for old in question.equations:
        unknowns = question.unknowns_in(old)
        if not (polynomial := polynomial_of(old, question.whole)) or len(unknowns) < 2:
            continue
        terms = monomials(polynomial, unknowns)
        constant = terms.pop((0,) * len(unknowns), 0)
        for m in _moduli(terms.values(), len(unknowns)) if constant else ():
            tick()
            points = product(range(m), repeat=len(unknowns))
            taken = {sum(c * prod(map(pow, at, powers)) for powers, c in terms.items()) % m for at in points}
            if -constant % m not in taken:
                left = minus(polynomial, num(constant))
                reduced = add(
                    *(
                        part
                        for part in left.parts("add")
                        if part.parts("mul")[0].value % m or part.parts("mul")[0].op != "num"
                    )
                )
                claim = Congruence(reduced, num(-constant % m), m).line
                first = replace(
                    line("take_residues", old, claim, "take remainders on division by {}", num(m)), equivalent=False
                )
                listing = ", ".join(map(str, sorted(taken)[:-1])) + " or " * (len(taken) > 1) + str(max(taken))
                why = f"trying every remainder shows that {{}} leaves only {listing}"
                last = line("no_residue", claim, FALSE, why, reduced)
                return Findings([], [method("remainders", Phrase("Work modulo {}", num(m)), first, last)])
    return None


def _moduli(coefficients: Iterable[int], count: int) -> list[int]:
    own = {p for c in coefficients if abs(c) < 10**9 for p, _ in factorised_number(c)}
    return [m for m in sorted({*_MODULI, *own}) if m**count <= _MOST_TUPLES]
