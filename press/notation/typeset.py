"""The layout of mathematics in two dimensions, which LaTeX and MathML then spell each in its own way."""

import re
from abc import ABC, abstractmethod

from press.terms import DISCRETE, FALSE, HYPERBOLIC, TRIGONOMETRIC, TRUE, ZERO, E, Term, app, letter, num

from .printer import (
    ATOM,
    FUNCTION,
    NEGATIVE,
    POWER,
    PRODUCT,
    QUOTIENT,
    RELATION,
    SUM,
    Piece,
    Plain,
    congruence,
    root_index,
    without_minus,
)
from .vocabulary import GREEK, spelling

_CIRCULAR = TRIGONOMETRIC + HYPERBOLIC
_RADICALS = (2, 3, 4)
_NAME = re.compile(r"([^_]+)_(.+)|([^0-9]+)([0-9]+)", re.DOTALL)


def changed(term: Term) -> Term:
    """A display term: `term`, highlighted."""
    return app("changed", term)


def _unmarked(term: Term) -> Term:
    return term.args[0] if term.op == "changed" else term


def _is_one_symbol(term: Term) -> bool:
    term = _unmarked(term)
    return term.op in ("letter", "integer", "constant", "bound") or (term.is_whole and term.value >= 0)


def _starts_with_number(term: Term) -> bool:
    """Whether the term, set against a number on its left, would run into it or look like a mixed number."""
    term = _unmarked(term)
    if term.op == "pow":
        is_divisor = term.args[1].op == "num" and term.args[1].value < 0
        return is_divisor or (root_index(term.args[1]) not in _RADICALS and _starts_with_number(term.args[0]))
    return term.op in ("num", "decimal") or (
        term.op in ("mul", "degrees", "factorial") and _starts_with_number(term.args[0])
    )


class Typeset(Plain, ABC):
    @abstractmethod
    def symbol(self, text: str) -> str:
        """A letter or a name, with no subscript."""

    @abstractmethod
    def numeral(self, text: str) -> str: ...

    @abstractmethod
    def operator(self, sign: str) -> str:
        """A sign, given as its Unicode character, or a thin space."""

    @abstractmethod
    def upright(self, name: str) -> str:
        """The name of a function."""

    @abstractmethod
    def over(self, top: str, bottom: str) -> str: ...

    @abstractmethod
    def radical(self, inside: str, index: str | None) -> str: ...

    @abstractmethod
    def raised(self, base: str, exponent: str) -> str: ...

    @abstractmethod
    def lowered(self, base: str, subscript: str) -> str: ...

    @abstractmethod
    def bars(self, text: str) -> str: ...

    @abstractmethod
    def rounded(self, text: str, is_down: bool) -> str:
        """A floor or a ceiling."""

    @abstractmethod
    def choose(self, top: str, bottom: str) -> str: ...

    @abstractmethod
    def modulo(self, text: str, modulus: str, is_congruence: bool) -> str:
        """`a mod m`, or a congruence with `(mod m)` after it."""

    def chain(self, links: list[Term]) -> Piece:
        if parts := congruence(links):
            left, right, modulus = map(self, parts)
            return Piece(self.modulo(left + self.infix(self.operator("≡")) + right, modulus, True), RELATION)
        return super().chain(links)

    def highlight(self, text: str) -> str:
        return text

    def infix(self, sign: str) -> str:
        return sign

    def sign(self, op: str) -> str:
        return self.operator({"<=": "≤", ">=": "≥", "!=": "≠"}.get(op, op))

    def number(self, text: str) -> Piece:
        digits, _, exponent = text.lower().partition("e")
        if not exponent and digits.isdigit() and digits.endswith("0" * 20) and (first := digits.rstrip("0")):
            digits, exponent = f"{first[0]}.{first[1:]}".rstrip("."), str(len(digits) - 1)
        if not exponent:
            return Piece(self.numeral(digits), ATOM)
        power = self.raised(self.numeral("10"), self(num(int(exponent))))
        return Piece(self.numeral(digits) + self.operator("×") + power, QUOTIENT)

    def name(self, name: str) -> str:
        if re.match("Delta_[A-Za-z]", name):
            return self.product([letter("Delta"), letter(name.removeprefix("Delta_"))]).text
        found = _NAME.fullmatch(name) if name[-1] not in ")]" else None
        if not found:
            return self.symbol(GREEK.get(name, name))
        stem, subscript = (part for part in found.groups() if part)
        lowered = self.numeral(subscript) if subscript.isascii() and subscript.isdigit() else self.symbol(subscript)
        return self.lowered(self.symbol(GREEK.get(stem, stem)), lowered)

    def formula(self, term: Term) -> Piece:
        if term in (TRUE, FALSE):
            return Piece(self.words("always true" if term is TRUE else "no solution"), ATOM)
        return super().formula(term)

    def sum(self, parts: tuple[Term, ...]) -> Piece:
        text = ""
        for part in parts:
            inner = _unmarked(part)
            if not text and inner.op != "plusminus":
                shown = self.within(inner, NEGATIVE)
            elif inner.op == "plusminus":
                shown = self.infix(self.operator("±")) + self.within(inner.args[0], QUOTIENT)
            else:
                positive = without_minus(inner)
                shown = self.infix(self.minus if positive else self.plus) + self.within(positive or inner, QUOTIENT)
            text += shown if inner is part else self.highlight(shown)
        return Piece(text, SUM)

    def product(self, factors: list[Term]) -> Piece:
        if len(factors) == 1:
            return self.piece(factors[0])
        text, previous = "", Piece("", ATOM)
        for factor in factors:
            piece, inner = self.piece(factor), _unmarked(factor)
            if piece.binding < QUOTIENT or (piece.binding == QUOTIENT and (inner.is_whole or inner.op == "decimal")):
                piece, is_bracketed = Piece(self.bracket(piece.text), ATOM), True
            else:
                is_bracketed = False
            runs_on = previous.binding == FUNCTION and not self._is_named(inner)
            if text and (runs_on or (not is_bracketed and (piece.binding == QUOTIENT or _starts_with_number(inner)))):
                text += self.operator("·")
            elif text:
                text += self.beside(self._is_named(inner))
            text += piece.text
            previous = piece
        return Piece(text, FUNCTION if previous.binding == FUNCTION else PRODUCT)

    @staticmethod
    def _is_named(term: Term) -> bool:
        """Whether the term starts with the name of a function."""
        if term.op == "pow":
            return term.args[0].op in _CIRCULAR and term.args[1].is_whole and term.args[1].value > 1
        return bool(term.args) and term.op not in ("add", "mul", "abs", "root", "degrees", "plusminus", *DISCRETE)

    @abstractmethod
    def beside(self, is_function: bool) -> str:
        """What stands between a factor and the next, which may start with the name of a function."""

    def fraction(self, over: list[Term], under: list[Term]) -> Piece:
        return Piece(self.over(self.product(over).text, self.product(under).text), QUOTIENT)

    def power(self, base: Term, exponent: Term) -> Piece:
        if (index := root_index(exponent)) in _RADICALS:
            return Piece(self.radical(self(base), None if index == 2 else self.numeral(str(index))), POWER)
        if base.op in _CIRCULAR and exponent.is_whole and exponent.value > 1:
            return self._applied(self.raised(self.upright(base.op), self(exponent)), base.args[0])
        is_fraction = exponent.op == "num" and exponent.value > 0 and not exponent.is_whole
        top, bottom = map(num, exponent.value.as_integer_ratio())
        shown = self(top) + self.operator("/") + self(bottom) if is_fraction else self(exponent)
        return Piece(self.raised(self.within(base, ATOM), shown), POWER)

    def function(self, term: Term) -> Piece:
        op, args = term.op, term.args
        if op == "changed":
            inner = self.piece(args[0])
            return Piece(self.highlight(inner.text), inner.binding)
        if op == "plusminus":
            return Piece(self.operator("±") + self.within(args[0], QUOTIENT), NEGATIVE)
        if op == "degrees":
            return Piece(self.within(args[0], POWER) + self.operator("°"), POWER)
        if op == "abs":
            return Piece(self.bars(self(args[0])), ATOM)
        if op in ("floor", "ceil"):
            return Piece(self.rounded(self(args[0]), op == "floor"), ATOM)
        if op == "factorial":
            inside = self(args[0]) if _is_one_symbol(args[0]) else self.bracket(self(args[0]))
            return Piece(inside + self.operator("!"), POWER)
        if op == "binomial":
            return Piece(self.choose(*map(self, args)), ATOM)
        if op == "mod":
            return Piece(self.modulo(self.within(args[0], PRODUCT), self.within(args[1], PRODUCT), False), SUM)
        if op == "root":
            return Piece(self.radical(self(args[0]), self(args[1])), POWER)
        if op == "log":
            name = self.upright("ln") if args[1] is E else self.lowered(self.upright("log"), self(args[1]))
            return self._applied(name, args[0])
        if op in _CIRCULAR:
            return self._applied(self.upright(op), args[0])
        if op[0] == "a" and op[1:] in _CIRCULAR:
            return self._applied(self.upright(("ar" if op[-1] == "h" else "arc") + op[1:]), args[0])
        if op == "lambertw":
            name = self.upright("W") if args[1] is ZERO else self.lowered(self.upright("W"), self(args[1]))
            return Piece(name + self.bracket(self(args[0])), POWER)
        return Piece(self.upright(spelling(op)) + self.bracket(self.operator(",").join(map(self, args))), POWER)

    def _applied(self, name: str, argument: Term) -> Piece:
        """`sin 2x` and `ln 3` need no brackets."""
        first, *rest = _unmarked(argument).parts("mul")
        is_short = not rest or (len(rest) == 1 and first.is_whole and rest[0].op == "letter")
        if _is_one_symbol(first) and is_short:
            return Piece(name + self.beside(True) + self(argument), FUNCTION)
        return Piece(name + self.bracket(self(argument)), POWER)
