"""Prove that a constant is zero, by writing each of its functions through exponentials, logarithms and roots."""

from functools import reduce
from operator import add, mul

from flint import acb

from press.terms import (
    HYPERBOLIC,
    IMAGINARY,
    OF_RECIPROCAL,
    PI,
    RATIO,
    TRIGONOMETRIC,
    E,
    Fraction,
    Term,
    Undecided,
    app,
    num,
)

from .balls import Evaluator
from .mode import MODE
from .tower import Element, Tower


def is_proved_zero(term: Term, evaluate: Evaluator) -> bool:
    """`evaluate` gives the balls of the parts, at the precision in force, and so settles their branches."""
    try:
        return _Translator(evaluate).element(term).vanishes()
    except Undecided:
        return False


class _Translator:
    def __init__(self, evaluate: Evaluator) -> None:
        self.evaluate, self.tower = evaluate, Tower()
        self.known: dict[Term, Element] = {PI: self.tower.pi, IMAGINARY: self.tower.i}
        self.unit = self.tower.pi / 180 if MODE.degrees else self.tower.lifted(1)  # of angle

    def ball(self, term: Term) -> acb:
        return acb(self.evaluate(term))

    def element(self, term: Term) -> Element:
        if term not in self.known:
            self.known[term] = self._translated(term)
        return self.known[term]

    def _translated(self, term: Term) -> Element:
        op, args, tower = term.op, term.args, self.tower
        if op in ("num", "decimal"):
            return tower.lifted(term.value)
        if term is E:
            return tower.exp(tower.lifted(1))
        if op in ("add", "mul"):
            return reduce(add if op == "add" else mul, map(self.element, args))
        if op == "named":
            return self.element(args[1])
        if op in ("pow", "root"):
            return self._power(term)
        if op == "log":
            top = tower.log(self.element(args[0]), self.ball(args[0]).log())
            return top if args[1] is E else top / self.element(app("log", args[1], E))
        if op in TRIGONOMETRIC or op in HYPERBOLIC:
            return self._wave(op, self.element(args[0]))
        if op[0] == "a" and (op[1:] in TRIGONOMETRIC or op[1:] in HYPERBOLIC):
            return self._inverse(term)
        return self._other(term)

    def _power(self, term: Term) -> Element:
        base, second = term.args
        ratio = self.evaluate.rational(second)
        if base is E and term.op == "pow":
            return self.tower.exp(self.element(second))
        if ratio is not None and term.op == "root":
            return self.tower.root(
                self.element(base) ** (ratio.denominator if ratio > 0 else -ratio.denominator),
                abs(ratio.numerator),
                self.ball(term),
            )
        if ratio is not None and ratio.numerator == 1:
            return self.tower.root(self.element(base), ratio.denominator, self.ball(term))
        if ratio is not None:
            return self.element(base ** Fraction(1, ratio.denominator)) ** ratio.numerator
        if self.ball(base).contains(0) and self.ball(second).real > 0 and self.element(base).vanishes():
            return self.tower.lifted(0)
        if term.op == "root" or not (self.ball(base).real > 0 or not MODE.real):
            raise Undecided
        return self.tower.exp(self.element(second) * self.element(app("log", base, E)))

    def _wave(self, op: str, angle: Element) -> Element:
        turn = self.tower.i if op in TRIGONOMETRIC else self.tower.lifted(1)
        up = self.tower.exp(angle * self.unit * turn if op in TRIGONOMETRIC else angle)
        sides = (up - up**-1) / turn, up + up**-1, self.tower.lifted(2)
        top, bottom = RATIO[op[:3]]
        return sides[top] / sides[bottom]

    def _inverse(self, term: Term) -> Element:
        """The logarithm of cos θ + i sin θ, or of cosh θ + sinh θ, one part of which is the argument."""
        op, u, tower = term.op, self.element(term.args[0]), self.tower
        if op in OF_RECIPROCAL:
            op, u = OF_RECIPROCAL[op], u**-1
        if op == "atan":
            return self._angle(u, tower.lifted(1), term)
        if op == "atanh":
            return tower.log((u + 1) / (-u + 1), 2 * self.ball(term)) / 2
        if op in ("asinh", "acosh"):
            angle = self.ball(term)
            other = tower.root(u * u + 1, 2, angle.cosh()) if op == "asinh" else tower.root(u * u - 1, 2, angle.sinh())
            return tower.log(u + other, angle)
        angle = self.ball(term) * self.unit.value
        other = tower.root(-(u * u) + 1, 2, angle.cos() if op == "asin" else angle.sin())
        point = other + tower.i * u if op == "asin" else u + tower.i * other
        return tower.log(point, angle * acb(0, 1)) / tower.i / self.unit

    def _angle(self, y: Element, x: Element, term: Term) -> Element:
        """`term`, whose tangent is y/x."""
        i = self.tower.i
        double = self.tower.log((x + i * y) / (x - i * y), self.ball(term) * self.unit.value * acb(0, 2))
        return double / (i * 2) / self.unit

    def _other(self, term: Term) -> Element:
        op, args, tower = term.op, term.args, self.tower
        if op == "atan2":
            return self._angle(self.element(args[0]), self.element(args[1]), term)
        if op in ("abs", "sign") and MODE.real:
            return (self.element(args[0]) if op == "abs" else tower.lifted(1)) * self.evaluate.sign(args[0])
        if op in ("abs", "re", "im", "arg"):
            z, conjugate = self.element(args[0]), self.element(self._conjugate(args[0]))
            if op == "abs":
                return tower.root(z * conjugate, 2, self.ball(term))
            x, y = (z + conjugate) / 2, (z - conjugate) / (tower.i * 2)
            return x if op == "re" else y if op == "im" else self._angle(y, x, term)
        if op in ("min", "max"):
            worse = 1 if op == "min" else -1
            return self.element(reduce(lambda a, b: b if self.evaluate.sign(a - b) == worse else a, args))
        if op == "lambertw":
            u, w = self.element(args[0]), tower.generator(self.ball(term))
            tower.exponentials.append((w, u / w))
            return w
        if op == "erf":
            self.element(args[0])  # a root inside it may say what it is
            return self.known[term] if term in self.known else tower.generator(self.ball(term))
        if op in ("floor", "ceil") and (value := self.evaluate.rational(term)) is not None:
            return self.element(num(value))
        if op == "mod":
            return self.element(args[0] - args[1] * app("floor", args[0] / args[1]))
        if op in ("rootof", "isolated"):
            root = self.known[term] = tower.generator(self.ball(term))
            tower.relate(self.element(args[0].replace({args[1 if op == "rootof" else 2]: term})))
            return root
        raise Undecided

    def _conjugate(self, term: Term) -> Term:
        """Put −i for i, which serves away from the branch cuts."""
        if self.ball(term).imag == 0:
            return term
        if term is IMAGINARY:
            return -term
        if term.op == "named":
            return self._conjugate(term.args[1])
        if term.op in ("pow", "log"):
            has_cut = term.args if term.op == "log" else () if term.args[1].is_whole else term.args[:1]
            if any(self.ball(part).imag.contains(0) and not self.ball(part).real > 0 for part in has_cut):
                raise Undecided
        elif term.op not in ("add", "mul", *TRIGONOMETRIC, *HYPERBOLIC):
            raise Undecided
        return term.map(self._conjugate)
