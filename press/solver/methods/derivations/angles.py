"""A polynomial of degree n, collected by a formula for cos nu, sin nu, cosh nu or sinh nu."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.mode import MODE, half_turn
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, expand, kernels_in
from press.algebra.tidy import substitute, tidy
from press.solver.working.goal import Goal
from press.solver.working.move import Move
from press.terms import IMAGINARY, ONE, TWO, Term, Undecided, any_of, app, equation, num, relation

from .equating import Derivation, fitting, real_sign, zero_of
from .specialization import monic, without_second_term
from .stretching import Identity, fitted, identities

__all__ = ["multiple_angle", "shift_to_multiple_angle"]

_NAMES = {"cos": "cosine", "sin": "sine", "cosh": "cosh", "sinh": "sinh"}


def _formulas(move: Move, degree: int) -> Iterator[tuple[str, Identity]]:
    """Each identity between f(nU) and a polynomial of degree n in f(U), with the polynomial on the left."""
    for rule, left, right in identities(move, "triple_angle", "identities"):
        if len(rule.variables) != 1:
            continue
        u, gap = rule.variables[0], expand(tidy(left - right))
        for function in _NAMES:
            single, multiple = app(function, u), app(function, mul(num(degree), u))
            if set(kernels_in(gap, u)) != {single, multiple}:
                continue
            parts = coefficients(gap, multiple) or {}
            if parts.keys() == {0, 1} and not parts[1].letters:
                polynomial, collected = parts[0], negative(mul(parts[1], multiple))
                if real_sign((coefficients(polynomial, single) or {}).get(degree, ONE)) == -1:
                    polynomial, collected = negative(polynomial), negative(collected)
                is_as_written = expand(tidy(left)) is polynomial
                yield function, Identity(rule, *((left, right) if is_as_written else (polynomial, collected)))


class _Collected:
    """A polynomial as a multiple of f(nu) and a constant, where the unknown is a multiple of f(u)."""

    def __init__(self, work: Derivation, polynomial: Term, function: str, identity: Identity, side: int) -> None:
        self.work, self.function = work, function
        self.degree = max(fitting(coefficients(polynomial, work.x)))
        self.u = work.letter("u", "t")
        self.collected, transform = fitting(fitted(work, identity, polynomial, side < 0, self.u))
        change = fitting(transform.unknown)
        self.unknown = fitting(change.args[1] if change.args[0] is work.x else None)
        work.move.headed("Match a multiple angle formula")
        put = equation(expand(substitute(polynomial, {work.x: self.unknown})))
        k = work.letter("k", "r")
        trial, wave = equation(work.x, mul(k, app(function, self.u))), app(function, self.u)
        if not (scale := neat(over(self.unknown, wave))).has(self.u):
            general = equation(expand(substitute(polynomial, {work.x: trial.args[1]})))
            words = "Putting {} gives {}. Its terms in {} are in the ratio of those in the formula if {}"
            work.move.remark(words, trial, general, self.u, equation(k, scale))
        work.say("new_unknown", put, "let {}, so that the formula fits", change)
        why = "the terms in {} are {} times the left side of the formula"
        work.say(identity.rule.name, equation(self.collected), why, self.u, transform.multiplier)
        self.multiple = app(function, mul(num(self.degree), self.u))
        self.value = neat(zero_of(substitute(self.collected, {self.multiple: self.u}), self.u))

    def roots(self) -> list[Term]:
        """All the roots. Over the reals the caller has seen to it that the value lies in the function's range."""
        if MODE.real and self.function in ("cosh", "sinh"):
            if self.function == "cosh":
                self.work.assumed.append(relation(">=", self.value, 1))
            angle = fitting(self.work.particular([equation(self.collected)], [self.u]))[self.u]
            root = substitute(self.unknown, {self.u: angle})
            return [root] if self.degree % 2 else [negative(root), root]
        return [substitute(self.unknown, {self.u: angle}) for angle in self._angles()]

    def _angles(self) -> list[Term]:
        work, name = self.work, _NAMES[self.function]
        work.say("isolate", equation(self.multiple, self.value), f"isolate the {name}")
        first = work.name("theta", neat(tidy(app("a" + self.function, self.value))))
        period = mul(TWO, half_turn(), IMAGINARY if self.function in ("cosh", "sinh") else ONE)
        turns = [(k + 1) // 2 * (1 if k % 2 else -1) for k in range(self.degree)]  # 0, 1, −1, 2, …
        angles = [neat(over(add(first, mul(num(k), period)), num(self.degree))) for k in turns]
        multiples = any_of(equation(self.multiple.args[0], add(first, mul(num(k), period))) for k in turns)
        work.say(
            "multiple_angles", multiples, f"these have that {name}, and no other gives a new value of {{}}", work.x
        )
        work.say("angles", any_of(equation(self.u, angle) for angle in angles), f"divide by {self.degree}")
        return angles


def _collected(work: Derivation, polynomial: Term, function: str, identity: Identity, side: int) -> _Collected | None:
    try:
        return _Collected(work, polynomial, function, identity, side)
    except Undecided:
        return None


def roots_by_angle(work: Derivation, polynomial: Term, functions: tuple[str, ...], side: int = 1) -> list[Term]:
    """The roots, where one of these functions is known to reach them all. `side` is their sign, for cosh."""
    for function, identity in _formulas(work.move, max(fitting(coefficients(polynomial, work.x)))):
        if function in functions and (found := _collected(work, polynomial, function, identity, side)):
            return found.roots()
    raise Undecided("no multiple angle formula fits")


def _reaches_every_root(found: _Collected) -> bool:
    """cos nu and sin nu, as polynomials, lie between −1 and 1 just where their variable does; cosh nu goes on."""
    if not MODE.real or found.function == "sinh":
        return True
    excess = neat(minus(power(found.value, TWO), ONE))
    if found.function == "cosh":
        return found.work.move.require(relation(">", excess)) and found.work.move.require(relation(">", found.value))
    return found.work.move.require(relation("<=", excess))


def multiple_angle(move: Move) -> Iterator[Move]:
    by_power = coefficients(move.goal.gap, move.x) or {0: ONE}
    degree = max(by_power)
    formulas = [] if degree < 3 or degree - 1 in by_power else list(_formulas(move, degree))
    if not formulas or (polynomial := monic(move, by_power)) is None:
        return
    for function, identity in formulas:
        for side in (1, -1) if function == "cosh" else (1,):
            work = Derivation(move.fork())
            found = _collected(work, polynomial, function, identity, side)
            if found and _reaches_every_root(found):
                roots = found.roots()
                why = f"these are all {degree} roots"
                if len(roots) < degree:
                    why = "the other roots are not real"
                after = any_of(equation(move.x, root) for root in roots)
                yield work.move.step("roots", after, why, conditions=work.move.needs)
                return


def shift_to_multiple_angle(move: Move) -> Iterator[Move]:
    """Remove the second term, if a multiple angle formula then fits."""
    by_power = coefficients(move.goal.gap, move.x) or {0: ONE}
    degree = max(by_power)
    if degree < 3 or degree - 1 not in by_power or not any(_formulas(move, degree)):
        return
    for shifted in without_second_term(move, by_power):
        goal = move.goal
        facts = goal.facts.given(*shifted.needs)
        trial = Goal(goal.toolkit, shifted.x, shifted.current, facts, goal.taken | {goal.x.name})
        if any(multiple_angle(Move(trial))):
            yield shifted
