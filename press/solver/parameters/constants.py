"""One irrational constant, such as π or √2, is carried through the cells as a letter that is held to its value."""

from collections.abc import Iterator
from typing import NamedTuple

from press.algebra.domain import domain, is_satisfied
from press.algebra.exact import floor_of, rational
from press.algebra.neat import neat
from press.algebra.polynomial import kernels
from press.algebra.tidy import tidy
from press.solver.working.goal import fresh
from press.terms import Fraction, Term, Undecided, all_of, equation, num, relation

from .exact.values import exponent_of

_SCALE = 10**30


class Constant(NamedTuple):
    letter: Term
    value: Term

    @property
    def bounds(self) -> Term:
        """A radical is given exactly. For any other number the cells must be the same throughout a narrow interval."""
        c, value = self
        if value.op == "pow" and all(arg.op == "num" for arg in value.args) and value.args[0].value > 0:
            return all_of(
                [
                    equation(c ** value.args[1].value.denominator, tidy(value ** value.args[1].value.denominator)),
                    relation(">", c),
                ]
            )
        below = floor_of(value * _SCALE)
        return all_of(
            [relation("<", num(Fraction(below - 1, _SCALE)), c), relation("<", c, num(Fraction(below + 1, _SCALE)))]
        )

    def put(self, term: Term) -> Term:
        """For a line of working, which keeps its order."""
        if not term.has(self.letter):
            return term
        if term.op == "rootof":
            raise Undecided("a numbered root would have irrational coefficients")
        if term.op == "=" and term.args[0].op == "letter" and not term.args[1].has(term.args[0]):
            return equation(self.put(term.args[0]), self.answer(term.args[1]))
        if _is_monomial(term):
            return tidy(term.replace({self.letter: self.value}))
        return term.map(self.put)

    def answer(self, term: Term) -> Term:
        """For an end of a range."""
        return neat(tidy(self.put(term))) if term.has(self.letter) else term


def _is_monomial(term: Term) -> bool:
    return all(not (factor.args[0] if factor.op == "pow" else factor).args for factor in term.parts("mul"))


def irrationals(term: Term) -> Iterator[Term]:
    """The largest parts that hold no letter and are not plainly rational."""
    if term.letters or term.op in ("and", "or") or term.op[0] in "<>=!":
        for arg in term.args[: 1 if exponent_of(term) is not None else None]:
            yield from irrationals(arg)
    elif rational(term) is None:
        yield term


def with_a_letter(formula: Term) -> tuple[Term, Constant | None]:
    """The formula as it is, unless all its irrational numbers are rational functions of one."""
    parts = {part: tidy(part) for part in irrationals(formula)}
    found = {kernel for value in parts.values() for kernel in kernels(value)}
    if len(found) != 1 or any(not is_satisfied(all_of(domain(part)), {}) for part in parts):
        return formula, None
    constant = Constant(fresh("letter", formula.letters, "c"), found.pop())
    return formula.replace(
        {part: value.replace({constant.value: constant.letter}) for part, value in parts.items()}
    ), constant
