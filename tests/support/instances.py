"""Problems made from a rule's own left side, by giving its variables values that meet its conditions."""

from itertools import cycle
from random import Random

from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.solver.check.soundness import _applies
from press.terms import HYPERBOLIC, PI, SIGNS, TRIGONOMETRIC, Fraction, Undecided, Undefined, app, equation, letter, num

_X, _PARAMETER = letter("x"), letter("a")
_FRACTIONS = [Fraction(1, 2), Fraction(-1, 2), Fraction(1, 3), Fraction(2, 3), Fraction(1, 4)]
_NUMBERS = [*map(num, [2, 3, 4, 5, 1, 0, -1, -2, -3, *_FRACTIONS]), PI, PI / 2]
_OTHER_HOLDERS = [2 * _X, _X + 1, _X - 2]
_DRAWS = 400


def _declared(rewrite, word):
    return [name.name for condition in rewrite.conditions if condition.op == word for name in condition.args]


def _instance(rule, draw):
    """The left side with values put in, or None if they do not meet the conditions."""
    rewrite = rule.rewrites[0]
    values = {variable: draw.choice(_NUMBERS) for variable in rule.variables}
    if not _applies(rewrite, values):
        return None
    holders = [variable for variable in rule.variables if variable.name[0] in "UVW"]
    holders += [variable for variable in rule.variables if variable.name[0] in "PQR" and draw.random() < 0.5]
    values |= zip(holders, cycle([_X, *draw.sample(_OTHER_HOLDERS, len(_OTHER_HOLDERS))]))
    left = rewrite.left
    if left.op not in SIGNS:
        # An identity is wanted where the unknown occurs again, and in the function that the identity leads to.
        targets = [name for name in _declared(rewrite, "towards") if name in (*TRIGONOMETRIC, *HYPERBOLIC)]
        company = app(draw.choice(targets), _X) if targets else draw.choice([0, 0, _X])
        left = equation(left + company, draw.randint(0, 5))
    elif left.op != "=" and holders and draw.random() < 0.7:
        values[holders[0]] += _PARAMETER  # or a sign table may do the work of the rule
    return tidy(left.replace(values))


def problems_from(rule):
    """Seeded problems in x, each with its options for `press.solve`."""
    draw, seen = Random(rule.name), set()
    domain = "complex" if "complex" in _declared(rule.rewrites[0], "domain") else "real"
    for _ in range(_DRAWS):
        try:
            with working_in(domain == "real"):
                found = _instance(rule, draw)
        except (Undefined, Undecided):
            continue
        if found and found.has(_X) and found not in seen:
            seen.add(found)
            yield str(found), {"domain": domain, "exact": True}
