"""Print terms as a textbook would, in Unicode or in ASCII."""

import re

from press.terms import FALSE, HYPERBOLIC, MINUS_ONE, TRIGONOMETRIC, TRUE, ZERO, E, Term

from .building import needs_brackets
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
)
from .vocabulary import GREEK, SUBSCRIPTS, SUPERSCRIPTS

_RAISE, _LOWER = str.maketrans(SUPERSCRIPTS), str.maketrans(SUBSCRIPTS)
_RADICALS = {2: "√", 3: "∛", 4: "∜"}
_NUMBERED = re.compile("[A-Za-z][0-9]+")


class Ascii(Plain):
    """Plain notation with a coefficient set against its letter, for terminals without Unicode."""

    def formula(self, term: Term) -> Piece:
        if term in (TRUE, FALSE):
            return Piece(self.words("always true" if term is TRUE else "no solution"), ATOM)
        return super().formula(term)

    def product(self, factors: list[Term]) -> Piece:
        if len(factors) > 1 and factors[0].is_whole and factors[0].value > 0:
            rest = self.held(super().product(factors[1:]), PRODUCT)
            if re.match(r"[a-df-zA-DF-Z(]", rest):
                return Piece(self(factors[0]) + rest, PRODUCT)
        return super().product(factors)

    def power(self, base: Term, exponent: Term) -> Piece:
        if base is E and not root_index(exponent):
            return Piece(f"e^{self.within(exponent, ATOM)}", POWER)
        return super().power(base, exponent)

    def function(self, term: Term) -> Piece:
        if term.op == "plusminus":
            return Piece(self.sign("+/-") + self.within(term.args[0], QUOTIENT), NEGATIVE)
        return super().function(term)

    def sum(self, parts: tuple[Term, ...]) -> Piece:
        at = next((i for i, part in enumerate(parts) if i and part.op == "plusminus"), None)
        if at is None:
            return super().sum(parts)
        later = self.sum((parts[at].args[0], *parts[at + 1 :]))
        return Piece(self.sum(parts[:at]).text + self.infix(self.sign("+/-")) + later.text, SUM)


class Pretty(Ascii):
    minus = "−"

    def sign(self, op: str) -> str:
        return {"<=": "≤", ">=": "≥", "!=": "≠", "+/-": "±"}.get(op, op)

    def chain(self, links: list[Term]) -> Piece:
        if parts := congruence(links):
            return Piece("{} ≡ {} (mod {})".format(*map(self, parts)), RELATION)
        return super().chain(links)

    def name(self, name: str) -> str:
        if re.match("Delta_[A-Za-z]", name):
            return "Δ" + self.name(name.removeprefix("Delta_"))
        stem, _, subscript = name.partition("_")
        stem = GREEK.get(stem, stem)
        return stem + (subscript.translate(_LOWER) if subscript.isdigit() else f"_{subscript}" * bool(subscript))

    def product(self, factors: list[Term]) -> Piece:
        if len(factors) == 1:
            return self.piece(factors[0])
        text, previous, last = "", Piece("", ATOM), ZERO
        for factor in factors:
            piece = self.piece(factor)
            if piece.binding < PRODUCT:
                piece = Piece(self.bracket(piece.text), ATOM)
            is_between_names = not text.isdigit() and (_is_long_name(factor) or _is_long_name(last))
            is_repeated = _base(factor) is _base(last) and _base(last).op == "letter"  # 2y·y, and not 2yy
            text += ("·" if text and (is_between_names or is_repeated) else self._joint(previous, piece)) + piece.text
            while factor.op == "mul" and piece.binding == PRODUCT:  # a product ends as its last factor does
                piece = Piece(piece.text, self.piece(factor := factor.args[-1]).binding)
            previous, last = piece, factor
        return Piece(text, PRODUCT)

    @staticmethod
    def _joint(left: Piece, right: Piece) -> str:
        if not left.text:
            return ""
        word = re.match(r"[A-Za-z]{2}|W[(₋]|C\(", right.text)
        if re.fullmatch(r"[0-9.]+", left.text) and re.fullmatch(r"\(−?[0-9./]+\)", right.text):
            return "·"
        if (left.text[-1].isalpha() and _NUMBERED.match(right.text)) or (  # R·R2
            right.text[0].isalpha() and _NUMBERED.fullmatch(left.text)
        ):
            return "·"
        if left.text[-1] == right.text[0] and left.text[-1].isalpha() and not word and len(left.text) == 1:  # y·y²
            return "·"
        if right.text[0].isdigit() or right.text[0] == "." or "^" in left.text.rpartition(" ")[2]:
            return "·"
        if re.search(r"[0-9][eE][-+]?[0-9]+$", left.text):
            return "·"
        if right.text[1:2] == "^" and left.text[-1].isalpha():
            return "·"
        if left.text[-1] == "!":
            return "·"
        if left.binding == FUNCTION:
            return " " if re.match(r"(arc|ar)?(sin|cos|tan|sec|csc|cot)|ln|log", right.text) else "·"
        if re.search(r"[√∛∜][^()]*$", left.text):
            return " " if word or right.text == "i" else "·"
        return " " if (word or re.search(r"[A-Za-z]{2}$|_", left.text)) and not left.text.isdigit() else ""

    def fraction(self, over: list[Term], under: list[Term]) -> Piece:
        top, bottom = self.product(over), self.product(under)
        if top.binding == FUNCTION or (top.binding == PRODUCT and self.piece(over[-1]).binding == FUNCTION):
            top = Piece(self.bracket(top.text), ATOM)  # `ln 2/3` would be ambiguous
        return Piece(f"{self.held(top, PRODUCT)}/{self.held(bottom, FUNCTION)}", QUOTIENT)

    def power(self, base: Term, exponent: Term) -> Piece:
        if (index := root_index(exponent)) in _RADICALS:
            return self._radical(base, index or 2)
        text = plain_exponent(exponent)
        raised = text.translate(_RAISE) if text else "^" + self.within(exponent, ATOM)
        if base.op in TRIGONOMETRIC + HYPERBOLIC and exponent.is_whole and exponent.value > 1:
            return self._applied(base.op + raised, base.args[0])
        if base.op == "log" and needs_brackets(base.args[0]):  # ln(x − 1)² would be the logarithm of a square
            return Piece(f"({self(base)}){raised}", POWER)
        is_scientific = base.op == "decimal" and "e" in base.name.lower()
        return Piece((self.bracket(self(base)) if is_scientific else self.within(base, ATOM)) + raised, POWER)

    def _radical(self, base: Term, index: int) -> Piece:
        inside = self(base)
        return Piece(_RADICALS[index] + (inside if base.size == 1 and inside.isalnum() else f"({inside})"), POWER)

    def function(self, term: Term) -> Piece:
        op, args = term.op, term.args
        if op == "abs" and not any(_has_bars_as_factor(part) for part in args[0].walk()):
            return Piece(f"|{self(args[0])}|", ATOM)
        if op == "root" and args[1].is_whole and args[1].value in _RADICALS:
            return self._radical(args[0], int(args[1].value))
        if op == "lambertw":
            return self.call(
                "W" if args[1] is ZERO else "W" + str(args[1]).replace("-", "₋").translate(_LOWER), args[0]
            )
        if op == "log":
            if args[1] is E:
                return self._applied("ln", args[0])
            base = self.within(args[1], ATOM)
            return self._applied("log" + (base.translate(_LOWER) if base.isdigit() else "_" + base), args[0])
        if op in TRIGONOMETRIC + HYPERBOLIC:
            return self._applied(op, args[0])
        if op[0] == "a" and op[1:] in TRIGONOMETRIC + HYPERBOLIC:
            return self.call(("ar" if op[-1] == "h" else "arc") + op[1:], args[0])
        if op in ("floor", "ceil"):
            return Piece(f"⌊{self(args[0])}⌋" if op == "floor" else f"⌈{self(args[0])}⌉", ATOM)
        if op == "factorial":
            return Piece((self.bracket(self(args[0])) if args[0].args else self.within(args[0], ATOM)) + "!", POWER)
        if op == "binomial":
            return self.call("C", *args)
        if op == "mod":
            return Piece(f"{self.within(args[0], PRODUCT)} mod {self.within(args[1], PRODUCT)}", SUM)
        if op == "degrees":
            return Piece(self.within(args[0], POWER) + "°", ATOM)
        return super().function(term)

    def _applied(self, name: str, argument: Term) -> Piece:
        """`sin 2x` and `ln 3` need no brackets."""
        inside = self(argument)
        is_short = re.fullmatch(r"[0-9]*[^\W\d_]?", inside) and all(part.size == 1 for part in argument.parts("mul"))
        if is_short or (argument.op == "degrees" and argument.args[0].is_whole):
            return Piece(name + " " * (name[-1] not in SUPERSCRIPTS.values() or inside[0].isdigit()) + inside, FUNCTION)
        return Piece(f"{name}({inside})", POWER if name[-1] in SUPERSCRIPTS.values() else ATOM)


def _has_bars_as_factor(term: Term) -> bool:
    """Inside other bars, the first bar of `2|x|` would seem to close them."""
    factors = [factor for factor in term.parts("mul") if factor is not MINUS_ONE]
    return any(_base(factor).op == "abs" for factor in factors[1:])


def _base(factor: Term) -> Term:
    return factor.args[0] if factor.op == "pow" else factor


def _is_long_name(factor: Term) -> bool:
    """`price·qty` needs its dot, which `xy`, `ωt` and `mΔv` do not."""
    name = _base(factor).name
    stem = re.match(r"[A-Za-z]{2,}|.*[(\[]", name)
    return stem is not None and stem[0] not in GREEK


def plain_exponent(exponent: Term) -> str | None:
    """The exponent's text, if it is short enough to read as a superscript."""
    text = ascii_text(exponent)
    return text if re.fullmatch(r"-?([0-9]+|[0-9]*[nx])", text) else None


ascii_text = Ascii()
pretty = Pretty()
