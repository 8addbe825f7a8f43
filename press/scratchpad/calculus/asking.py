"""What SymPy proposes when our own methods fail. Every proposal is checked by whoever asked for it."""

from collections.abc import Callable, Iterator
from typing import Any

import sympy

from press.algebra.mode import tick, working_in
from press.canonical.functions import is_real
from press.canonical.kernels import place
from press.canonical.layout import rational_term
from press.canonical.rational import Rational, variable
from press.canonical.symbolic import Exchange
from press.scratchpad.mathematics.exchange import asked
from press.scratchpad.values import Infinite
from press.terms import InputError, OutOfTime, Term, Undecided

from .assumptions import Assumptions
from .limits import End

_SECONDS = 6


class _Bridge:
    """Letters cross as real ones. With `signed`, each parameter is given a sign, and crosses with it."""

    def __init__(self, known: Assumptions, values: list[End], x: Term, signed: bool, **kind: bool) -> None:
        self.known, self.exchange = known, Exchange(known.space)
        letters = {
            p for v in values if isinstance(v, Rational) for p in rational_term(v).walk() if p in known.witnesses[0]
        }
        for name in sorted((found for found in letters if found.op == "letter"), key=place):
            side = known.sign(variable(name), signed) if is_real(known.space, name) else None
            self._name(name, **({} if side is None else {("real", "positive", "negative")[side]: True}))
        self.x = self._name(x, **kind)

    def _name(self, name: Term, **kind: bool) -> Any:
        self.exchange.theirs[name.name] = symbol = sympy.Symbol(name.name, **kind)
        self.exchange.ours[symbol] = name
        return symbol

    def out(self, value: End) -> Any:
        return value.sign * sympy.oo if isinstance(value, Infinite) else self.exchange.export(rational_term(value))

    def _holds(self, condition: Any) -> bool:
        if isinstance(condition, sympy.And | sympy.Or):
            return (all if isinstance(condition, sympy.And) else any)(map(self._holds, condition.args))
        if not condition.is_Relational:
            return condition is sympy.true
        if condition.has(self.x):
            raise Undecided
        gap = self.exchange.bring(condition.lhs - condition.rhs).scalar
        if condition.rel_op in ("==", "!="):
            return gap.is_zero == bool(condition.rel_op == "==")
        return self.known.sign(gap) in {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}[condition.rel_op]

    def answers(self, *questions: Callable[[], Any]) -> Iterator[Rational]:
        for question in questions:
            found = None
            with self.known.tentatively():
                try:
                    with working_in(real=False, seconds=_SECONDS):
                        found = self._brought(asked("do", question))
                except (OutOfTime, InputError, RecursionError):
                    tick()
                    raise Undecided from None
            if found is not None:
                yield found

    def _brought(self, item: Any) -> Rational:
        def branch(*pairs: Any) -> Any:
            return next((value for value, condition in pairs if self._holds(condition)), sympy.nan)

        if item is None or (item := item.replace(sympy.Piecewise, branch)).has(
            sympy.Integral, sympy.Sum, sympy.Product, sympy.RootSum
        ):
            raise Undecided
        self.exchange.theirs = {
            k: v
            for k, v in self.exchange.theirs.items()
            if not k.startswith("opaque") and (not k.endswith("()") or issubclass(v, sympy.core.function.AppliedUndef))
        }
        found = self.exchange.bring(item)
        if self.exchange.strangers():
            raise Undecided
        return found.scalar


def integrals(known: Assumptions, value: Rational, x: Term) -> Iterator[Rational]:
    bridge = _Bridge(known, [value], x, False, real=True)
    given = bridge.out(value)
    return bridge.answers(lambda: sympy.integrate(given, bridge.x, conds="none"))


def definite_integrals(known: Assumptions, value: Rational, x: Term, low: End, high: End) -> Iterator[Rational]:
    bridge = _Bridge(known, [value, low, high], x, True, real=True)
    given, ends = bridge.out(value), (bridge.x, bridge.out(low), bridge.out(high))
    return bridge.answers(lambda: sympy.simplify(sympy.integrate(given, ends)))


def sums(known: Assumptions, value: Rational, k: Term, low: Rational, high: End) -> Iterator[Rational]:
    bridge = _Bridge(known, [value, low, high], k, False, integer=True)
    if isinstance(high, Rational):
        for name in (kernel for kernel in high.kernels if kernel.op == "letter"):
            bridge._name(name, integer=True, nonnegative=True)
    given, ends = bridge.out(value), (bridge.x, bridge.out(low), bridge.out(high))
    return bridge.answers(lambda: sympy.simplify(sympy.summation(given, ends)))


def simplifications(known: Assumptions, value: Rational) -> Iterator[Rational]:
    given = (bridge := _Bridge(known, [value], known.fresh("unused"), False)).out(value)
    return bridge.answers(lambda: sympy.simplify(given))
