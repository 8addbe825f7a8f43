"""What a line of working claims, as a formula in the letters of the problem."""

import re
from dataclasses import dataclass, field

from press.algebra.mode import half_turn
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.notation import Reading, read_formula
from press.terms import (
    FALSE,
    MINUS_ONE,
    ONE,
    TRUE,
    Fraction,
    Phrase,
    Term,
    Undecided,
    all_of,
    any_of,
    app,
    equation,
    letter,
    num,
    relation,
)

_LEADER = re.compile(
    r"\s*(<?=>|[⇒⟹⇔⟺→∴]|\\(implies|iff|therefore|(Leftr|R)ightarrow)\b|(so|hence|therefore|then|let)\b,?)", re.I
)
_NOTHING = re.compile(r"\s*(no (real )?(solution|root)s?|none|∅|\{\s*\})\.?\s*", re.I)
_EVERYTHING = re.compile(
    r"\s*((all|every|any) (real )?(numbers?|values?|reals?|[^\W\d])|always true|\w ∈ ℝ)\.?\s*", re.I
)
_INTEGERS = re.compile(
    r"[,;]?\s*\(?(for (any |all |every )?integers? \w|(where )?\w\s*(∈|in|\\in)\s*(ℤ|Z|\\mathbb\{Z\}))\)?\s*$"
)
_ROUNDING = re.compile(r"\((to )?[0-9]+ ?(d\.?p|s\.?f)\.?\)\s*$")
_COUNTERS = "nkm"


def tidied_text(text: str) -> str:
    """A line without the words and arrows that a pupil puts round it."""
    if len(text) > 10_000:
        return text
    found = _LEADER.match(text)
    text = _ROUNDING.sub("", _INTEGERS.sub("", text[found.end() if found else 0 :]))
    return text.replace("≈", "=").replace("\\approx", "=")


def read_line(text: str, reading: Reading) -> tuple[Term, tuple[Phrase, ...]]:
    text = tidied_text(text)
    if _NOTHING.fullmatch(text):
        return FALSE, ()
    if _EVERYTHING.fullmatch(text):
        return TRUE, ()
    formula, notes = read_formula(text, reading)
    parts = [inner for part in formula.parts("and") for inner in part.parts("or")]
    if len({part.args[0] for part in parts}) == 1 and all(
        is_value(part) and not part.args[1].has(part.args[0]) for part in parts
    ):
        return any_of(parts), notes  # `x = 2, x = 3` is a list of roots
    return formula, notes


def is_value(part: Term) -> bool:
    return part.op == "=" and part.args[0].op == "letter"


def _family(part: Term, n: Term) -> Term:
    """`x = a + pn` for some integer n says that sin(π(x − a)/p) = 0."""
    if not part.has(n):
        return part
    if part.op == "or":
        return any_of(_family(inner, n) for inner in part.args)
    if part.op == "and" and sum(inner.has(n) for inner in part.args) == 1:
        return all_of(_family(inner, n) for inner in part.args)
    if part.op == "=" and any(inner is MINUS_ONE**n for inner in part.walk()):
        halves = ({MINUS_ONE**n: ONE, n: 2 * n}, {MINUS_ONE**n: MINUS_ONE, n: 2 * n + 1})
        return any_of(_family(part.replace(half), n) for half in halves)
    found = linear(difference(part), n) if part.op == "=" else None
    if not found or found[0].letters:
        raise Undecided(f"{n.name} is not in the problem, and does not count the members of a family")
    return equation(app("sin", tidy(half_turn() * found[1] / found[0])))


@dataclass(slots=True)
class Vocabulary:
    """The letters of the problem, and those that the working has defined since, as in `u = 2^x`."""

    letters: frozenset[str]
    unknowns: tuple[Term, ...]
    defined: dict[Term, Term] = field(default_factory=dict)

    def define(self, line: Term) -> bool:
        """Take the line for a definition, if it is one."""
        for name, value in (line.args, line.args[::-1]) if line.op == "=" else ():
            value = value.replace(self.defined)
            is_new = name.op == "letter" and name.name not in self.letters and name not in self.defined
            if is_new and value.letters <= self.letters and any(map(value.has, self.unknowns)):
                self.defined[name] = value
                return True
        return False

    def claim(self, line: Term) -> Term:
        """Raises `Undecided` if the line has a letter that stands for nothing."""
        claim = line.replace(self.defined)
        for name in sorted(claim.letters - self.letters):
            if name not in _COUNTERS:
                raise Undecided(f"{name} is not in the problem, and no line says what it stands for")
            claim = _family(claim, letter(name))
        return claim


def rounded_values(line: Term) -> dict[Term, Term]:
    """For each `x = 1.41` in a line, the stretch of numbers that round to it."""
    stretches = {}
    for part in line.walk():
        if is_value(part) and not part.args[1].letters:
            spelt = [inner for inner in part.args[1].walk() if inner.op == "decimal"]
            if len(spelt) == 1 and part.args[1] in (spelt[0], -spelt[0]) and re.fullmatch(r"\d*\.\d+", spelt[0].name):
                half, value = Fraction(5, 10 ** (len(spelt[0].name.partition(".")[2]) + 1)), tidy(part.args[1]).value
                x = part.args[0]
                stretches[part] = all_of([relation("<=", num(value - half), x), relation("<=", x, num(value + half))])
    return stretches
