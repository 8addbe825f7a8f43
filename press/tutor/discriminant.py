"""What a line says of the discriminant of the quadratic above it."""

from typing import NamedTuple

from press.algebra.rationals import common_measure
from press.algebra.tidy import tidy
from press.terms import ONE, Term, equation, letter, num, relation

from .letters import Vocabulary
from .likeness import Likeness, likeness

_NAMES = ("Δ", "∆", "Delta", "D")
_FORMULA = letter("b") ** 2 - 4 * letter("a") * letter("c")


class Discriminant(NamedTuple):
    name: Term
    value: Term  # as the pupil has it
    right: list[Term]  # of the line as it stands, and once it is divided through
    leads_to: list[Term]  # what the line would say, if the pupil's value were right


def stated_discriminant(line: Term, above: Term, vocabulary: Vocabulary) -> Discriminant | None:
    said = next((part for part in line.parts("and") if part.op == "=" and _is_name(part.args[0], vocabulary)), None)
    found = vocabulary.coefficients(above) if said else None
    if said is None or found is None:
        return None
    x, (a, b, c) = found
    value, own = vocabulary.in_full(said.args[1]), tidy(b**2 - 4 * a * c)
    # With a parameter, Δ = 0 is a condition on it.
    if not value.letters <= own.letters or (own.letters and not value.letters):
        return None
    if any(own.has(unknown) for unknown in vocabulary.unknowns):
        return None
    scales = [ONE]
    if all(each.op == "num" for each in (a, b, c)):
        scales += [a, num(common_measure(each.value for each in (a, b, c) if each.value))]
    gap = vocabulary.in_full((2 * a * x + b) ** 2 - value)
    return Discriminant(
        said.args[0], value, [tidy(own / k**2) for k in scales], [equation(gap), relation(above.op, gap / a)]
    )


def _is_name(side: Term, vocabulary: Vocabulary) -> bool:
    is_name = side.op == "letter" and side.name in _NAMES
    return not side.letters & vocabulary.letters and (
        is_name or (side.letters == _FORMULA.letters and likeness(side, _FORMULA, Likeness.COLLECTED) is not None)
    )
