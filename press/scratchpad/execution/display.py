"""Values as text."""

from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context
from typing import NamedTuple

from press.canonical import printing
from press.canonical.decimals import approximate, rounded
from press.canonical.expression import Expression, scalar
from press.canonical.kernels import place
from press.canonical.layout import grouped_term, separate_terms, to_term
from press.notation.printer import QUOTIENT, Plain, without_minus
from press.scratchpad.evaluation.state import State
from press.scratchpad.values import Infinite, Relation, Result, Rule, Solutions, Value, as_list, is_matrix
from press.terms import MINUS_ONE, TRUE, Fraction, Term, Undecided, all_of, app, bag, equation, leaf, letter

_WIDTH = 120


class Style(NamedTuple):
    plain: bool = True  # every value on one line, in notation that reads back in
    ascii: bool = False


def _decimal(value: Fraction, digits: int) -> Term:
    near = rounded(abs(value), digits).normalize(Context(digits, Emax=MAX_EMAX, Emin=MIN_EMIN))
    text = format(near, "f" if -6 < near.adjusted() < max(digits, 6) else "e").replace("e+", "e")
    term = leaf("decimal", text, Fraction(near))
    return term if value >= 0 else app("mul", MINUS_ONE, term)


def in_decimals(term: Term, digits: int) -> Term:
    """Exponents and short whole numbers stay as they are."""
    if term.op == "num":
        return term if term.is_whole and abs(term.value) < 10**digits else _decimal(term.value, digits)
    if term.op == "pow" and term.args[1].op == "num":
        return app("pow", in_decimals(term.args[0], digits), term.args[1])
    changed = term.map(lambda arg: in_decimals(arg, digits))
    return bag("mul", [part for arg in changed.args for part in arg.parts("mul")]) if term.op == "mul" else changed


class _Display:
    def __init__(self, state: State, style: Style, digits: int) -> None:
        self.state, self.style, self.flags = state, style, state.settings.flags
        self.digits = digits or self.flags["float"] * state.settings.limits["digits"]
        self.natural = self.flags["nat"] and not style.plain
        self.printer: Plain = (
            printing.plain if not self.natural else printing.ascii_text if style.ascii else printing.pretty
        )

    def term(self, expression: Expression) -> Term:
        state, divided, digits = self.state, self.flags["div"], self.digits
        if self.flags["float"]:
            with suppress(Undecided):  # a number that cannot be evaluated stays as it is
                expression = approximate(state.space, expression, digits)
        grouped = [k for g in state.grouped for k in sorted(expression.kernels, key=place) if _belongs(k, g)]
        if expression.form:
            term = expression.form
        elif grouped or (state.grouped and not expression.commutes):
            term = grouped_term(expression, list(dict.fromkeys(grouped)), state.order, divided)
        elif self.digits and expression.commutes and len((part := expression.scalar).bottom) > 1:
            # Rounded coefficients are not scaled up to whole numbers.
            top, bottom = (to_term(scalar(side), state.order) for side in (part.numerator, part.denominator))
            term = bag("mul", [*top.parts("mul"), bottom**MINUS_ONE])
        elif self.flags["mcd"]:
            term = to_term(expression, state.order, divided)
        else:
            term = bag("add", [to_term(part, state.order, divided) for part in separate_terms(expression)])
        return in_decimals(term, digits) if self.digits else term

    def line(self, value: Value) -> str:
        if isinstance(value, Expression):
            usual = not (value.form or self.digits or self.state.grouped or self.state.order)
            return (usual and printing.long_polynomial(value)) or self.printer(self.term(value))
        if isinstance(value, tuple):
            return f"[{', '.join(map(self.line, value))}]"
        if isinstance(value, Relation):
            return self.line(value.left) + self.printer.infix(self.printer.sign(value.op)) + self.line(value.right)
        if isinstance(value, Result):
            remarks = "; ".join(remark.spell(self.printer) for remark in value.remarks)
            return self.line(value.value) + f"  # {remarks}" * bool(remarks)
        if isinstance(value, Solutions):
            return self._solutions(value)
        if isinstance(value, Infinite) and self.natural and not self.style.ascii:
            return "∞" if value.sign > 0 else "−∞"
        return str(value) if isinstance(value, str | Rule) else str(value).lower()

    def _solutions(self, solutions: Solutions) -> str:
        answer = solutions.answer
        formulas = [
            all_of(
                [
                    *(
                        equation(letter(x), v if case.exact else case.decimals.get(x, v))
                        for x, v in case.values.items()
                    ),
                    *case.when,
                ]
            )
            for case in answer.solutions
        ]
        text = " or ".join("every value" if formula is TRUE else self.printer(formula) for formula in formulas)
        integers = sorted({name for case in answer.solutions for name in case.integers})
        remarks = [f"for every integer {', '.join(integers)}"] * bool(integers)
        remarks += [f"assuming {self.printer(all_of(answer.assuming))}"] * bool(answer.assuming)
        remarks += ["decimals are rounded"] * any(not case.exact for case in answer.solutions)
        remarks += [f"there may be more: {answer.message}"] * (answer.status != "solved")
        return (text or "no solution") + f"  # {'; '.join(remarks)}" * bool(remarks)

    def _matrix(self, value: Value) -> str:
        rows = [[self.line(entry) for entry in as_list(row, "a row")] for row in as_list(value, "a matrix")]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        if sum(widths) + 2 * len(widths) < _WIDTH:
            rows = [[entry.rjust(width) for entry, width in zip(row, widths, strict=True)] for row in rows]
        return "[" + ",\n ".join(f"[{', '.join(row)}]" for row in rows) + "]"

    def _listed(self, term: Term) -> str:
        first, *others = term.args
        lines = [self.printer(first)]
        for part in others:
            positive = without_minus(part)
            sign = self.printer.minus if positive else self.printer.plus
            lines.append(f"  {sign} {self.printer.within(positive or part, QUOTIENT)}")
        return "\n".join(lines)

    def block(self, value: Value) -> str:
        """On as many lines as read best."""
        if isinstance(value, Solutions) and (self.flags["steps"] or self.natural):
            return value.answer.explain(2 * self.flags["steps"], ascii=self.style.ascii or not self.natural)
        if isinstance(value, Expression) and (self.flags["list"] or (self.natural and self.state.grouped)):
            term = self.term(value)
            return self._listed(term) if term.op == "add" else self.printer(term)
        if self.natural and isinstance(value, Result):
            return "\n".join(
                [self.block(value.value), *(f"  {remark.spell(self.printer)}" for remark in value.remarks)]
            )
        return self._matrix(value) if self.natural and is_matrix(value) else self.line(value)


def _belongs(kernel: Term, chosen: Term) -> bool:
    """Grouping by a function's name, or by a vector, groups by every kernel that is made of it."""
    if kernel.op in ("dot", "eps") and chosen.op in ("vector", "letter"):
        return chosen in kernel.args or chosen.name == kernel.op == "eps"
    return kernel is chosen or (kernel.op == "call" and kernel.args[0] is chosen)


def shown(value: Value, state: State, style: Style, digits: int = 0) -> str:
    return _Display(state, style, digits).block(value)


def exactly(value: Value) -> str:
    """In plain notation, whatever the settings."""
    return _Display(State(), Style(), 0).line(value)
