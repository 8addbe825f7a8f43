"""Values of the parameters at which to test an answer."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from press.algebra.domain import domain
from press.algebra.exact import rational
from press.algebra.mode import MODE
from press.terms import IMAGINARY, ZERO, Case, Fraction, Term, all_of, equation, num, relations_in

from .enclosures import exactly, gap, truth
from .line import recognised, zeros
from .newton import points_in_space

Values = dict[Term, Term]

_MOST_ON_EDGES = 12
_SMALL = (0, 1, -1, 2, -2)
_RANDOM = 4
_TRIES = 60


def parameter_values(formula: Term, cases: Sequence[Case], letters: Sequence[Term], draw: Random) -> list[Values]:
    """Points on and beside the boundaries of the cases, small whole ones and random ones, where the formula allows.

    Whether a case holds there is not asked, so the region of "no solution otherwise" is sampled like any other.
    """
    if not letters:
        return [{}]
    names = {name.name for name in letters}

    def on_parameters(parts: Sequence[Term]) -> list[Term]:
        return [part for part in parts if part.letters and part.letters <= names]

    given = on_parameters(formula.parts("and"))
    pins = [part for part in given if part.op == "="]
    found: list[Values] = []

    def take(points: Iterator[Values], count: int) -> None:
        fresh = (at for at in islice(points, _TRIES) if at not in found and truth(all_of(given), exactly(at)))
        for at in islice(fresh, count):
            found.append(at)

    def pinned(starts: Iterator[Values]) -> Iterator[Values]:
        return (at for start in starts for at in _onto(pins, start, draw))

    def random() -> Values:
        return {name: _random(name, draw) for name in letters}

    conditions = on_parameters(relations_in(all_of([*domain(formula), formula])))
    conditions += [part for case in cases for part in on_parameters(relations_in(case.formula))]
    corners = [[part for part in on_parameters(case.when) if part.op == "="] for case in cases]
    edges = [[part] for part in {gap(part): part for part in conditions}.values()] + [c for c in corners if len(c) > 1]
    take(pinned(dict.fromkeys(letters, num(value)) for value in _SMALL), 3)
    if len(letters) > 1:
        take(pinned({name: num(draw.choice(_SMALL[:3])) for name in letters} for _ in range(_TRIES)), 4)
    take((at for edge in edges for at in _onto([*pins, *edge], random(), draw)), _MOST_ON_EDGES)
    if len(letters) > 1:
        origin = dict.fromkeys(letters, ZERO)
        take((at for edge in edges for at in _onto([*pins, *edge], origin, draw)), _MOST_ON_EDGES // 2)
    take(pinned(iter(random, None)), _RANDOM)
    if len(letters) == 1:
        marks = sorted(value for at in found if (value := rational(at[letters[0]])) is not None)
        steps = zip([marks[0] - 2, *marks], [*marks, marks[-1] + 2], strict=True) if marks else ()
        regions = {_signs(conditions, at) for at in found}
        for at in (
            {letters[0]: num(round((low + high) / 2, 0 if letters[0].op == "integer" else 6))} for low, high in steps
        ):
            if (signs := _signs(conditions, at)) not in regions:
                regions.add(signs)
                take(iter([at]), 1)
    return found


def _signs(conditions: Sequence[Term], at: Values) -> tuple[bool | None, ...]:
    return tuple(truth(test, exactly(at)) for part in conditions for test in (part, equation(*part.args)))


def _random(name: Term, draw: Random) -> Term:
    if name.op == "integer":
        return num(draw.randint(-6, 9))
    value = num(Fraction(draw.randint(-20, 28), draw.choice((4, 5, 7))))
    return value if MODE.real or draw.random() < 0.5 else value + draw.choice((-2, 1, 3)) * IMAGINARY


def _onto(edge: Sequence[Term], at: Values, draw: Random, held: tuple[Term, ...] = ()) -> Iterator[Values]:
    """The point, with one letter moved for each relation so that its sides are equal."""
    if not edge:
        yield at
        return
    free = [name for name in at if edge[0].has(name) and name not in held and name.op == "letter"]
    if not free:
        yield from _onto(edge[1:], at, draw, held)
        return
    moved = draw.choice(free)
    function = gap(edge[0]).replace({name: value for name, value in at.items() if name is not moved})
    if MODE.real:
        roots = [recognised(zero) for zero, _ in zeros(function, moved, 60)]
    else:
        points = points_in_space(equation(function, ZERO), [moved], 4, draw)
        roots = [point.exact.get(moved) for point in points if truth(equation(function, ZERO), point)]
    for root in islice(dict.fromkeys(filter(None, roots)), 4):
        yield from _onto(edge[1:], at | {moved: root}, draw, (*held, moved))
