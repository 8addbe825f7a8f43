"""The parts of a line that a pupil may take one at a time."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from press.algebra.polynomial import factors
from press.algebra.tidy import difference
from press.solver.working.written import flat, is_divisor
from press.terms import (
    CONVERSE,
    HALF,
    SIGNS,
    TWO,
    ZERO,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    converse,
    equation,
    relation,
    relations_in,
)

from .likeness import Likeness, key, likeness
from .verdicts import degree

_MOST_BARS = 3


def _without_bars(line: Term) -> Iterator[Term]:
    """Each way of taking some of the moduli for what is inside them, or for its negative."""
    bars = list(islice(dict.fromkeys(part for part in line.walk() if part.op == "abs" and part.letters), _MOST_BARS))
    for choice in product(*([bar.args[0], -bar.args[0], bar] for bar in bars)):
        if list(choice) != bars:
            yield line.replace(dict(zip(bars, choice, strict=True)))


def _signs_of_factors(line: Term) -> Iterator[Term]:
    """The two ways in which a product or a quotient of two brackets has a sign."""
    side, other = flat(line).args
    parts = [part for part in side.parts("mul") if part.letters]
    if other is ZERO and line.op != "!=" and len(parts) == 2 == len(side.parts("mul")):
        for first, second in ((">", line.op[0]), ("<", CONVERSE[line.op[0]])):
            pairs = zip(parts, (first, second), strict=True)
            yield all_of(relation(op, p.args[0]) if is_divisor(p) else relation(op + line.op[1:], p) for p, op in pairs)


def written_cases(line: Term) -> list[Term]:
    """The alternatives that a line shows: those of an `or`, the factors of 0, and the signs of a root or a modulus."""
    if line.op == "or":
        return [case for part in line.args for case in (part, *written_cases(part))]
    if line.op != "=":
        return [*_without_bars(line), *_signs_of_factors(line)] if line.op in SIGNS else []
    found = list(_without_bars(line))
    for side, other in (flat(line).args, flat(line).args[::-1]):
        if other is ZERO and side.op == "mul":
            kept = [part for part in side.args if part.letters and not is_divisor(part)]
            bases = (part.args[0] if part.op == "pow" and part.args[1].is_whole else part for part in kept)
            found += map(equation, bases) if len(kept) > 1 else ()
        elif (
            side.op == "pow"
            and side.args[1] is TWO
            and side.letters
            and (not other.letters or other.args[-1:] == (TWO,))
        ):
            root = other.args[0] if other.op == "pow" and other.args[1] is TWO else other**HALF
            found += [equation(side.args[0], root), equation(side.args[0], -root)]
    return found


def is_narrower(parent: Term, line: Term, x: Term) -> bool:
    """Whether a line has the look of one case of another. One that is miscopied has as many parts as before."""
    ways = line.parts("or")
    if len({key(way, Likeness.SCALED) for way in ways}) < len(ways):
        return False
    if parent.op not in ("=", "or"):
        return True
    if "or" in (parent.op, line.op):
        own = parent.args if parent.op == "or" else written_cases(parent)
        return len(ways) != len(own) or all(likeness(way, case) is None for way in ways for case in own)
    with suppress(Undecided, Undefined):
        old, new = degree(parent, x), degree(line, x)
        if old and new:
            return new < old
    return not 1 < len(written_cases(parent)) <= len(written_cases(line))


def halves(line: Term) -> list[Term]:
    """The inequalities that must hold together for this one to: both ends of a range, or of |u| < a or u² < a."""
    if line.op == "and":
        return list(line.args)
    if line.op[0] not in "<>":
        return []
    line = converse(line) if line.op[0] == ">" else line
    side, bound = line.args
    if side.op == "abs" or (side.op == "pow" and side.args[1] is TWO):
        bound = bound if side.op == "abs" else bound**HALF
        return [relation(line.op, side.args[0], bound), relation(line.op, -bound, side.args[0])]
    return []


def boundary(line: Term) -> Term:
    """The equation whose roots are the critical values of an inequality, its poles among them."""
    found = [equation(*part.args) for part in relations_in(line) if part.op in SIGNS]
    for part in relations_in(line):
        with suppress(Undecided, Undefined):
            found += [
                equation(factor) for factor, count in factors(difference(part))[1] if count < 0 and factor.letters
            ]
    return any_of(found)


def is_equational(line: Term) -> bool:
    return bool(line.args) and all(any(part.op == "=" for part in relations_in(way)) for way in line.parts("or"))


def is_inequality(line: Term) -> bool:
    return bool(line.args) and all(part.op != "=" for part in relations_in(line))
