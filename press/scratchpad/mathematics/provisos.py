"""The conditions under which a value holds. Each is kept as an expression that must be positive."""

from collections.abc import Iterable, Sequence

from press.canonical.expression import Expression, number, scalar, total
from press.canonical.functions import is_positive
from press.canonical.kernels import is_constant
from press.canonical.layout import separate_terms, to_term
from press.canonical.space import Space
from press.scratchpad.values import Relation, Result, Value
from press.terms import InputError, Phrase, Term, all_of, app

from .arithmetic import holds
from .polynomials import irreducibles


def still_open(space: Space, provisos: Iterable[Expression]) -> tuple[Expression, ...]:
    found = {}
    for proviso in provisos:
        term = to_term(proviso)
        if not is_constant(term):
            if term.op == "pow" or not is_positive(space, term):
                found[term] = proviso
        elif not holds(space, Relation(">", proviso, number(0))):
            raise InputError("the value was found under a condition that fails here: work it out afresh")
    return tuple(found.values())


def spelt(proviso: Expression) -> Term:
    """As people write it: n > −1, a > b, or a ≠ 0 for a square."""
    scale, factors = irreducibles(proviso.scalar)
    is_square = scale > 0 and len(factors) == 1 and factors[0][1] == 2
    terms = separate_terms(scalar(factors[0][0]) if is_square else proviso)
    varying = [term for term in terms if not is_constant(to_term(term))]
    rising = [term for term in varying if term.scalar.leading > 0]
    left = total(rising or varying)
    right = left - total(terms)
    if rising:
        return app("!=" if is_square else ">", to_term(left), to_term(right))
    return app("!=" if is_square else "<", to_term(-left), to_term(-right))


def phrase(provisos: Sequence[Expression]) -> Phrase:
    return Phrase("if {}", all_of([spelt(proviso) for proviso in provisos]))


def with_provisos(value: Value, provisos: Sequence[Expression]) -> Value:
    if not provisos:
        return value
    if isinstance(value, Result):
        return Result(value.value, (*value.remarks, phrase(provisos)))
    return Result(value, (phrase(provisos),))
