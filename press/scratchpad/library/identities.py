"""Other forms of an expression, by the identities of its functions."""

from __future__ import annotations

from press.canonical.expression import Expression, scalar
from press.canonical.rational import Rational
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import builtin
from press.scratchpad.mathematics import trigonometry
from press.scratchpad.values import Value

from .algebra import commuting
from .calculus import worked


@builtin("simplify(e)", "the shortest form that is found with the identities of its functions", threads=True)
def _simplify(evaluator: Evaluator, expression: Expression) -> Value:
    from press.scratchpad.calculus.assumptions import under_assumptions
    from press.scratchpad.calculus.simplifying import simplified

    def of(part: Rational) -> Rational:
        found, known = under_assumptions(evaluator.space, [part], None, lambda known: simplified(known, part))
        return part if known.positive else found

    return Expression({word: of(part) for word, part in expression.parts.items()})


@builtin("trigexpand(e)", "with sines and cosines of sums and multiples written out", threads=True, yields=True)
def _trigexpand(evaluator: Evaluator, expression: Expression) -> Value:
    from press.scratchpad.calculus.circular import expanded
    from press.scratchpad.calculus.scalars import Scalars

    return Expression(
        {word: expanded(Scalars(evaluator.space), part, False) for word, part in expression.parts.items()}
    )


@builtin("trigreduce(e)", "with products of sines and cosines as sums", threads=True, yields=True)
def _trigreduce(evaluator: Evaluator, expression: Expression) -> Value:
    from press.scratchpad.calculus.circular import linearised
    from press.scratchpad.calculus.scalars import Scalars

    known, parts = Scalars(evaluator.space), expression.parts.items()
    return Expression({w: linearised(known, part.numerator) / linearised(known, part.denominator) for w, part in parts})


@builtin(
    "logexpand(e)", "with logarithms of products and powers as sums, for positive factors", threads=True, yields=True
)
def _logexpand(evaluator: Evaluator, expression: Expression) -> Value:
    from press.scratchpad.calculus.simplifying import in_logarithms

    value = commuting(expression, "logexpand")
    return scalar(worked(evaluator, [value], None, lambda known: in_logarithms(known, value, True)))


@builtin("exponentials(e)", "with circular and hyperbolic functions written as exponentials", threads=True)
def _exponentials(evaluator: Evaluator, expression: Expression) -> Value:
    return trigonometry.in_exponentials(evaluator.space, expression)


@builtin("sines(e)", "with exp(i*x) written as cos(x) + i*sin(x)", threads=True)
def _sines(evaluator: Evaluator, expression: Expression) -> Value:
    return trigonometry.in_sines(evaluator.space, expression)
