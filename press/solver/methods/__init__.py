"""The computing half of methods. `rules/methods.pl` names a request; the function of that name carries it out.

A request takes a fresh `Move`, and yields each move that it can make. Yielding nothing declines.
"""

from collections.abc import Callable, Iterator

from press.solver.working.move import Move

from . import (
    exponentials,
    inequalities,
    lambert,
    monotone,
    order,
    pairing,
    polynomials,
    powers,
    ranges,
    reciprocals,
    substitution,
    swapping,
    trigonometry,
)
from .bounds import meeting
from .derivations import angles, cubics, quartics, specialization, stretching

REQUESTS: dict[str, Callable[..., Iterator[Move]]] = {
    name: getattr(module, name)
    for module in (
        angles,
        cubics,
        exponentials,
        inequalities,
        lambert,
        meeting,
        monotone,
        order,
        pairing,
        polynomials,
        powers,
        quartics,
        ranges,
        reciprocals,
        specialization,
        stretching,
        substitution,
        swapping,
        trigonometry,
    )
    for name in module.__all__
}
