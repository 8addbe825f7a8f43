"""What SymPy is asked to do, and values as SymPy objects. This module is imported only when it is needed."""

import sys
from collections.abc import Callable
from inspect import CO_GENERATOR
from types import FrameType
from typing import Any

import sympy

from press.algebra.mode import tick
from press.canonical.expression import Expression
from press.canonical.space import Space
from press.canonical.symbolic import Exchange, to_sympy
from press.scratchpad.values import Infinite, Relation, Solutions, Value, bare, is_matrix, kind_of
from press.terms import InputError, Term, Undecided


def exported(value: Value, exchange: Exchange | None = None) -> Any:
    value, exchange = bare(value), exchange or Exchange()
    if isinstance(value, Expression):
        return to_sympy(value, exchange)
    if isinstance(value, tuple):
        items = [exported(item, exchange) for item in value]
        return sympy.Matrix(items) if is_matrix(value) else items
    if isinstance(value, Relation):
        sides = exported(value.left, exchange), exported(value.right, exchange)
        return sympy.Rel(*sides, "==" if value.op == "=" else value.op, evaluate=False)
    if isinstance(value, Solutions):
        return value.answer.to_sympy()
    if isinstance(value, Infinite):
        return value.sign * sympy.oo
    if isinstance(value, bool):
        return value
    raise InputError(f"{kind_of(value)} has no counterpart in SymPy")


def _watch(frame: FrameType, event: str, _: object) -> None:
    # A generator may be being closed, where an exception would be lost, and the watch with it.
    if event == "call" and not frame.f_code.co_flags & CO_GENERATOR:
        tick()


def asked(task: str, work: Callable[[], Any]) -> Any:
    """SymPy does not look at our clock, so each call that it makes does."""
    profiler = sys.getprofile()
    sys.setprofile(_watch)
    try:
        return work()
    except (
        ArithmeticError,
        AttributeError,
        NotImplementedError,
        TypeError,
        ValueError,
        sympy.polys.polyerrors.BasePolynomialError,
    ):
        raise Undecided(f"cannot {task} this") from None
    finally:
        sys.setprofile(profiler)


def distinct_factors(space: Space, polynomial: Expression, x: Term) -> list[tuple[Expression, int]]:
    """The factors that have no repeated roots, each with its multiplicity."""
    exchange = Exchange(space)
    given, variable = to_sympy(polynomial, exchange), exchange.export(x)
    factors = asked("separate the roots of", lambda: sympy.Poly(given, variable, extension=True).sqf_list()[1])
    return [(exchange.bring(factor.as_expr()), int(count)) for factor, count in factors]


def algebraic_factors(space: Space, polynomial: Expression, x: Term) -> list[tuple[Expression, int]]:
    """Over the field of its coefficients."""
    exchange = Exchange(space)
    given, variable = to_sympy(polynomial, exchange), exchange.export(x)
    factors = asked("factorise", lambda: sympy.Poly(given, variable, extension=True).factor_list()[1])
    return [(exchange.bring(factor.as_expr()), int(count)) for factor, count in factors]
