"""Powers whose exponents hold parameters."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, power
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import expand
from press.solver.working.move import Move
from press.terms import Term, any_of, app, bag, equation

__all__ = ["lowest_powers"]


def lowest_powers(move: Move) -> Iterator[Move]:
    """Take out x^n from x^n and x^(n + 2). Where x^n is defined at x = 0 so are the others, and all are zero."""
    x = move.x
    terms = [dict(map(base_and_exponent, term.parts("mul"))) for term in move.goal.gap.parts("add")]
    lowest: dict[Term, Term] = {}
    for base, exponent in terms[0].items():
        if base.has(x) and exponent.letters and not exponent.has(x) and all(base in term for term in terms):
            steps = [expand(minus(term[base], exponent)) for term in terms]
            if all(step.op == "num" for step in steps):
                lowest[base] = expand(add(exponent, min(steps, key=lambda step: step.value)))
    if not lowest or len(terms) < 2:
        return
    rest = add(
        *(
            mul(*(power(base, expand(minus(n, lowest[base])) if base in lowest else n) for base, n in term.items()))
            for term in terms
        )
    )
    if not all(expand(minus(term[base], n)).is_whole for term in terms for base, n in lowest.items()):
        return  # a root of the base might not be defined
    common = [app("pow", *pair) for pair in lowest.items()]
    move.to_zero().rewrite("lowest_powers", equation(bag("mul", [*common, rest])), "take out {}", bag("mul", common))
    why = "a product is zero only if a factor is, and a power only if its base is"
    yield move.step("vanishing_powers", any_of(map(equation, (*lowest, rest))), why, equivalent=False)
