"""Tables, sums and products."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from press.algebra.mode import tick
from press.canonical.expression import Expression, atom, number
from press.canonical.limits import require_room
from press.canonical.rational import Rational
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import builtin
from press.scratchpad.mathematics import arithmetic
from press.scratchpad.mathematics.forms import in_factors
from press.scratchpad.mathematics.polynomials import involves
from press.scratchpad.values import Infinite, Value, mapped
from press.terms import InputError, Term, letter

from .algebra import commuting
from .calculus import End, end_of, unmet, with_conditions_on, worked

if TYPE_CHECKING:
    from press.scratchpad.calculus.assumptions import Assumptions


def _each(evaluator: Evaluator, body: Term, counter: Term, first: int, last: int) -> Iterator[Value]:
    if counter.op != "letter":
        raise InputError("the second argument is the name of the counter")
    for at in range(first, last + 1):
        tick()
        with evaluator.within({counter.name: number(at)}, inherit=True):
            evaluator.frame.counters.add(counter.name)
            value = evaluator.value(body)
        yield value


@builtin("table(e, k, a, b)", "the list of e for k from a to b")
def _table(evaluator: Evaluator, body: Term, counter: Term, first: int, last: int) -> Value:
    require_room(max(last - first, 0), 1_000)
    return tuple(_each(evaluator, body, counter, first, last))


def _range(evaluator: Evaluator, name: str, first: Term, last: Term) -> tuple[End, End]:
    low, high = (end_of(evaluator, term, f"an end of a {name}") for term in (first, last))
    for end in (low, high):
        if isinstance(end, Rational) and not any(k.letters for k in end.kernels) and _whole(end) is None:
            raise InputError(f"an end of a {name} must be a whole number, a formula in letters, or inf")
    return low, high


def _whole(end: End) -> int | None:
    value = None if isinstance(end, Infinite) else end.value
    return int(value) if value is not None and value.denominator == 1 else None


def _require_from(evaluator: Evaluator, proviso: Rational, k: Term, low: End) -> None:
    from press.scratchpad.calculus.definite import holds_between

    def holds(known: Assumptions) -> bool:
        at_start = isinstance(low, Infinite) or known.sign(known.put(proviso, {k: low})) > 0
        return (at_start and holds_between(known, proviso, k, low, Infinite(1))) or unmet([proviso])

    worked(evaluator, [proviso, low], k, holds)


def _closed(evaluator: Evaluator, name: str, body: Term, counter: Term, low: End, high: End) -> Value:
    from press.scratchpad.calculus.sums import closed_product, closed_sum

    if counter.op != "letter":
        raise InputError("the second argument is the name of the counter")
    taken = any(isinstance(end, Rational) and involves(end, counter) for end in (low, high))
    k = (
        letter(counter.name + " ")
        if taken or counter in evaluator.state.values or counter.name in ("i", "e")
        else counter
    )
    outer = evaluator.counters
    evaluator.counters = outer | {k}
    try:
        with evaluator.within({counter.name: atom(k)}, inherit=True):
            general, provisos = with_conditions_on(evaluator, k, lambda: evaluator.value(body))
    finally:
        evaluator.counters = outer
    for proviso in provisos:
        _require_from(evaluator, proviso, k, low)
    if not isinstance(general, Expression) and (name == "product" or not isinstance(general, tuple)):
        raise InputError(f"a {name} with these ends needs an expression")

    def closed(expression: Expression) -> Value:
        value, method = (
            commuting(expression, f"a {name} with these ends"),
            closed_sum if name == "sum" else closed_product,
        )
        found = worked(evaluator, [value, low, high], k, lambda known: method(known, value, k, low, high))
        return found if isinstance(found, Infinite) else in_factors(found, True)

    return mapped(general, closed)


@builtin("sum(e, k, a, b)", "the sum of e for k from a to b, which may hold letters or be inf")
def _sum(evaluator: Evaluator, body: Term, counter: Term, start: Term, end: Term) -> Value:
    low, high = _range(evaluator, "sum", start, end)
    if (first := _whole(low)) is None or (last := _whole(high)) is None:
        return _closed(evaluator, "sum", body, counter, low, high)
    waiting: list[Value] = []
    for value in _each(evaluator, body, counter, first, last):
        waiting = [arithmetic.add([*waiting, value])] if len(waiting) > 100 else [*waiting, value]
    return arithmetic.add(waiting)


@builtin("product(e, k, a, b)", "the product of e for k from a to b, likewise")
def _product(evaluator: Evaluator, body: Term, counter: Term, start: Term, end: Term) -> Value:
    low, high = _range(evaluator, "product", start, end)
    if (first := _whole(low)) is None or (last := _whole(high)) is None:
        return _closed(evaluator, "product", body, counter, low, high)
    result: Value = number(1)
    for value in _each(evaluator, body, counter, first, last):
        result = arithmetic.multiply(evaluator.space, [result, value])
    return result
