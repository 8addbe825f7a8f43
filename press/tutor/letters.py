"""What the letters in a line stand for: those of the problem, those that the pupil brings in, and counters."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from press.algebra.exact import compare, sign
from press.algebra.mode import half_turn
from press.algebra.polynomial import coefficients, linear
from press.algebra.tidy import difference, tidy
from press.terms import (
    MINUS_ONE,
    ONE,
    SIGNS,
    TRUE,
    ZERO,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    converse,
    equation,
    letter,
    relation,
)

COUNTERS = frozenset("nkm")
_ABC = tuple(map(letter, "abc"))


class Unexplained(Undecided):
    """A line has a letter that stands for nothing."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is not in the problem, and no line says what it stands for")
        self.letter = letter(name)


def _in_steps(part: Term, n: Term) -> tuple[Term, Term]:
    """p and u, where the two sides differ by u + pn."""
    found = linear(difference(part), n) if part.op in SIGNS else None
    if not found or found[0].letters:
        raise Undecided(f"{n.name} is not in the problem, and does not count the members of a family")
    return found


def _band(bounds: list[Term], n: Term) -> Term:
    """a + pn < x < b + pn says that x is near the middle of a band, so that a cosine of that period is large."""
    if any(bound.op[0] not in "<>" for bound in bounds):
        raise Undecided(f"{n.name} does not count the members of a family")
    first, second = (bound if bound.op[0] == ">" else converse(bound) for bound in bounds)
    (step, above), (back, below) = _in_steps(first, n), _in_steps(second, n)
    width, period = tidy(above + below), tidy(step * sign(step))
    if tidy(step + back) is not ZERO or width.letters or sign(width) <= 0:
        raise Undecided("the two ends of the range do not repeat together")
    if compare(width, period) > 0:
        return TRUE
    wave = app("cos", tidy(half_turn() * (above - below) / period))
    inside = relation(">", wave, tidy(app("cos", half_turn() * width / period)))
    ends = [_family(equation(*bound.args), n) for bound in (first, second) if bound.op == ">="]
    return relation(">=", *inside.args) if len(ends) == 2 else any_of([inside, *ends])


def _family(part: Term, n: Term) -> Term:
    """`x = a + pn` for some integer n says that sin(π(x − a)/p) = 0."""
    if not part.has(n):
        return part
    if part.op == "or":
        return any_of(_family(inner, n) for inner in part.args)
    if part.op == "and":
        counted = [inner for inner in part.args if inner.has(n)]
        if len(counted) == 1 or all(inner.op == "!=" for inner in counted):
            return all_of(_family(inner, n) for inner in part.args)
        if len(counted) == 2:
            return all_of([_band(counted, n), *(inner for inner in part.args if not inner.has(n))])
    if part.op == "=" and any(inner is MINUS_ONE**n for inner in part.walk()):
        halves = ({MINUS_ONE**n: ONE, n: 2 * n}, {MINUS_ONE**n: MINUS_ONE, n: 2 * n + 1})
        return any_of(_family(part.replace(half), n) for half in halves)
    if part.op not in ("=", "!="):
        raise Undecided(f"{n.name} is not in the problem, and does not count the members of a family")
    step, rest = _in_steps(part, n)
    return relation(part.op, app("sin", tidy(half_turn() * rest / step)))


@dataclass(slots=True)
class Vocabulary:
    """The letters of the problem, and those that the working has defined since, as in `u = 2^x` and `a = 2`."""

    letters: frozenset[str]
    unknowns: tuple[Term, ...]
    defined: dict[Term, Term] = field(default_factory=dict)

    def is_new(self, name: Term) -> bool:
        return name.op == "letter" and name.name not in self.letters and name not in self.defined

    def define(self, line: Term) -> Term:
        """Take the definitions in a line, and give back the rest of it."""
        return all_of(part for part in line.parts("and") if not self._define(part))

    def _define(self, part: Term) -> bool:
        for name, value in (part.args, part.args[::-1]) if part.op == "=" else ():
            value = value.replace(self.defined)
            is_constant = not any(map(value.has, self.unknowns))
            # `u = 4` with no u in sight is a root of an equation that we could not follow.
            is_root = is_constant and name.name in "uvwtyz"
            if self.is_new(name) and value.letters <= self.letters and not is_root:
                self.defined[name] = value
                return True
        return False

    def coefficients(self, line: Term) -> tuple[Term, list[Term]] | None:
        """The unknown, and a, b and c, if the line is a quadratic."""
        with suppress(Undecided, Undefined):
            for x in (*self.unknowns, *self.defined) if line.op in SIGNS else ():
                found = coefficients(difference(line), x) if line.has(x) else None
                if found and max(found) == 2 and min(found) >= 0:
                    return x, [found.get(power, ZERO) for power in (2, 1, 0)]
        return None

    def name_coefficients(self, line: Term, quadratic: Term) -> None:
        """a, b and c in `b² − 4ac` need no introduction."""
        is_named = any(part.args[:1] == (_ABC[0],) for part in line.parts("and"))
        is_wanted = not is_named and all(line.has(name) and self.is_new(name) for name in _ABC)
        if is_wanted and (found := self.coefficients(quadratic)):
            self.defined |= dict(zip(_ABC, found[1], strict=True))

    def quadratic(self, line: Term, before: Term) -> Term | None:
        """The equation that a, b and c stand for, if this line has just named the last of them."""
        if not (any(map(line.has, _ABC)) and all(name in self.defined for name in _ABC)) or line.letters - set("abc"):
            return None
        found, (a, b, c) = self.coefficients(before), (self.defined[name] for name in _ABC)
        return equation(a * found[0] ** 2 + b * found[0] + c) if found and before.op == "=" else None

    def with_constants(self, line: Term) -> Term:
        """The line with numbers for the letters that stand for them. A new unknown stays."""
        return line.replace({k: v for k, v in self.defined.items() if not any(map(v.has, self.unknowns))})

    def in_full(self, line: Term) -> Term:
        return line.replace(self.defined)

    def counters(self, line: Term) -> Iterator[Term]:
        return (letter(name) for name in sorted(line.letters & COUNTERS) if self.is_new(letter(name)))

    def claim(self, line: Term) -> Term:
        """The line in the letters of the problem. Raises `Undecided` if it has one that stands for nothing."""
        claim = self.in_full(line)
        for name in sorted(claim.letters - self.letters - COUNTERS):
            raise Unexplained(name)
        for n in self.counters(claim):
            claim = _family(claim, n)
        return claim
