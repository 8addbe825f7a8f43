"""Arb balls round terms that may hold special functions, at given values of their letters."""

from collections.abc import Callable, Mapping

from flint import acb, arb, ctx

from press.algebra.balls import Ball, Evaluator
from press.algebra.exact import rational, sign
from press.algebra.mode import working_in
from press.terms import Term

from .kernels import FOREIGN
from .space import Space

BALLS: dict[str, Callable[..., acb]] = {
    "erf": acb.erf,
    "erfi": acb.erfi,
    "sinintegral": acb.si,
    "cosintegral": acb.ci,
    "expintegral": acb.ei,
    "zeta": acb.zeta,
    "euler_gamma": lambda: acb(arb.const_euler()),
    "harmonic": lambda z, s=None: (z + 1).digamma() + arb.const_euler() if s is None else s.zeta() - s.zeta(z + 1),
    "factorial": lambda z: (z + 1).gamma(),
    "binomial": lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
    "floor": lambda z: acb(z.real.floor(), z.imag.floor()),
    "ceiling": lambda z: acb(z.real.ceil(), z.imag.ceil()),
}
_COUNTS = {"binomial": (2,), "euler_gamma": (0,), "harmonic": (1, 2)}


def special_name(space: Space, head: Term, count: int) -> str:
    """The name, if a call of this head with so many arguments is one of ours."""
    ours = head.op == "letter" and head.name in BALLS and head.name not in space.own
    return head.name if ours and count in _COUNTS.get(head.name, (1,)) else ""


def name_of(space: Space, kernel: Term) -> str:
    """The operator of a kernel, or the name of its special function."""
    return (kernel.op == "call" and special_name(space, kernel.args[0], len(kernel.args) - 1)) or kernel.op


class _Evaluator(Evaluator):
    def _other(self, term: Term) -> Ball:
        if term.op == "call" and term.args[0].name in BALLS:
            return BALLS[term.args[0].name](*(acb(self(arg)) for arg in term.args[1:]))
        if term.op in ("min", "max"):
            first, *others = (self(arg).real for arg in term.args)
            for other in others:
                first = getattr(first, term.op)(other)
            return first
        return super()._other(term)


def unknowns_in(space: Space, term: Term) -> set[Term]:
    """What must be given values before the term is a number."""
    name = name_of(space, term)
    if name == "letter" or name in FOREIGN:
        return {term}
    if not term.letters and not term.args:
        return set()
    return {found for arg in term.args[term.op == "call" :] for found in unknowns_in(space, arg)}


def enclosure_at(term: Term, point: Mapping[Term, acb], precision: int) -> acb:
    """Raises `Undefined` or `Undecided`. A ball that is not finite says nothing."""
    with working_in(real=False), ctx.workprec(precision):
        return acb(_Evaluator(sign, rational, dict(point))(term))
