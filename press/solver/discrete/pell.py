"""Pell's equation, x² − Dy² = N, whose solutions are a few small ones times the powers of a unit."""

from collections.abc import Iterator
from itertools import product
from math import isqrt

from press.algebra.mode import tick
from press.algebra.tidy import tidy
from press.solver.single import Findings
from press.terms import HALF, Case, Phrase, Term, Undecided, all_of, any_of, app, equation, leaf, num, relation

from .bounds import interval, verdict
from .lines import line, listed, method, remark, summing_up
from .question import Question
from .values import monomials, polynomial_of, tester

Pair = tuple[int, int]

_MOST_TRIES = 200_000
_MOST_MEMBERS = 60  # that are tested before the other relations must settle down
_LONGEST_UNIT = 2000  # bits


def _unit(d: int) -> Pair:
    """The least solution of x² − Dy² = 1 with y > 0, by the continued fraction of √D."""
    root, shift, divisor = isqrt(d), 0, 1
    quotient, (p0, p), (q0, q) = root, (1, root), (0, 1)
    while p * p - d * q * q != 1:
        if p.bit_length() > _LONGEST_UNIT:
            raise Undecided("the least solution is too large")
        shift = divisor * quotient - shift
        divisor = (d - shift * shift) // divisor
        quotient = (root + shift) // divisor
        p0, p, q0, q = p, quotient * p + p0, q, quotient * q + q0
    return p, q


def _seeds(d: int, n: int, unit: Pair) -> Iterator[Pair]:
    """The solutions without minus signs that are not the unit times another such."""
    u, v = unit
    if n == 1:
        yield 1, 0
        return
    # Below √|N| times the unit, x + y√D has y < v√N, or Dy² < u²|N| if N is negative.
    if (most := isqrt(v * v * n if n > 0 else u * u * -n // d)) > _MOST_TRIES:
        raise Undecided("there are too many small solutions to try")
    for y in range(most + 1):
        tick()
        x = isqrt(max(n + d * y * y, 0))
        if x * x - d * y * y == n and min(x * u - d * y * v, y * u - x * v) < 0:
            yield x, y


def pell(question: Question) -> Findings | None:
    if len(question.present) != 2 or question.has_parameters or len(question.equations) != 1:
        return None
    (old,) = question.equations
    if not (polynomial := polynomial_of(old, question.whole)):
        return None
    for x, y in (question.present, question.present[::-1]):
        terms = monomials(polynomial, [x, y])
        if terms.keys() == {(2, 0), (0, 2), (0, 0)} and abs(sign := terms[2, 0]) == 1:
            d, n = -sign * terms[0, 2], -sign * terms[0, 0]
            if d > 0 and isqrt(d) ** 2 != d:
                return _solved(question, old, (x, y), d, n)
    return None


def _solved(question: Question, old: Term, unknowns: tuple[Term, Term], d: int, n: int) -> Findings:
    (x, y), (u, v), root = unknowns, (unit := _unit(d)), num(d) ** HALF
    seeds, counter = list(_seeds(d, n, unit)), leaf("integer", question.fresh()[0].name)

    def surd(pair: Pair, sign: int = 1) -> Term:
        return tidy(pair[0] + sign * pair[1] * root)

    cases, rest = list[Case](), question.without([old])
    holds = tester(rest, unknowns)
    for (a, b), (s, t) in product(seeds, product((1, -1), repeat=2)):
        for _ in range(_MOST_MEMBERS):
            box = {x: interval((a, None) if s > 0 else (None, -a)), y: interval((b, None) if t > 0 else (None, -b))}
            if a and b and (is_met := verdict(rest, box)) is not None:
                break
            cases += [Case({x.name: num(s * a), y.name: num(t * b)})] * holds((s * a, t * b))
            a, b = a * u + d * b * v, a * v + b * u
        else:
            raise Undecided("the other relations do not settle down")
        up, down = (
            surd(unit, sign) ** counter if (a, b) == unit else surd((a, b), sign) * surd(unit, sign) ** counter
            for sign in (1, -1)
        )
        values = {x.name: tidy(s * (up + down) / 2), y.name: tidy(t * (up - down) / (2 * root))}
        cases += [Case(values, (relation(">=", counter, int((a, b) == unit)),))] * bool(is_met)
    cases = [Case({z.name: case.values[z.name] for z in question.present}, case.when) for case in cases]
    identity = equation(num(u) ** 2 - d * num(v) ** 2, 1)
    lines = [
        remark(
            "the continued fraction of {} gives {}, so multiplying by {} turns one solution into the next",
            root,
            identity,
            surd(unit),
        )
    ]
    if not seeds:
        lines.append(
            line("no_seed", old, app("or"), "any solution would come from a small one, and none of those works")
        )
        return Findings([], [method("pell", "Solve Pell's equation", *lines)])
    least = listed([surd(seed) for seed in seeds])
    why = Phrase(
        f"each solution is a power of that times a least one, {least.template}"
        if n != 1
        else "each solution is a power of that",
        *least.terms * (n != 1),
    )
    general = [
        equation(
            app("abs", x) + app("abs", y) * root,
            surd(unit) ** counter if n == 1 else surd(seed) * surd(unit) ** counter,
        )
        for seed in seeds
    ]
    lines.append(
        line("powers_of_unit", old, app("and", any_of(general), relation(">=", counter)), why.template, *why.terms)
    )
    lines.append(
        remark(
            "the same holds with {} for {}; add and subtract the two" + (", and keep what meets {}" if rest else ""),
            -root,
            root,
            *[all_of(rest)] * bool(rest),
        )
    )
    lines.append(summing_up("from_conjugates", lines[-2].after, cases, "these are all that work"))
    return Findings(
        list({case.formula: case for case in cases}.values()), [method("pell", "Solve Pell's equation", *lines)]
    )
