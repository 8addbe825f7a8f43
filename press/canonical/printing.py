"""The solver's printers, taught the kernels that it does not have."""

import re

from press.notation.pretty import Ascii, Pretty
from press.notation.printer import ATOM, POWER, PRODUCT, Piece, Plain
from press.terms import ZERO, Term, app

from .expression import Expression
from .kernels import ON_A_LINE
from .rational import POWERS


class PlainKernels(Plain):
    """Text that the scratchpad reads back."""

    def piece(self, term: Term) -> Piece:
        if term.op == "wild":
            return Piece("?" + term.name, ATOM)
        if term.op == "list":
            return Piece(f"[{', '.join(map(self, term.args))}]", ATOM)
        return super().piece(term)

    def function(self, term: Term) -> Piece:
        op, args = term.op, term.args
        if op == "dot":
            a, b = args
            if a.op in ("index", "axis"):
                return self.call("delta", a, b)
            return self.call(self(a), b) if b.op in ("index", "axis") else Piece(f"{self(a)}.{self(b)}", POWER)
        if op == "in_place":
            return self.power(*args[0].args)
        if op == "call":
            return self._operator(args[0], args[1:])
        if op == "bilinear":
            return Piece(self.product(_joined_gammas(args)).text, PRODUCT)
        if op in ON_A_LINE:
            name = {"gamma": "g", "gamma5": "g5"}.get(op, op) + ("" if args[0] is ZERO else f"[{self(args[0])}]")
            rest = args[1:] if op == "gamma" else (*args[3:], *args[1:3])
            return self.call(name, *rest) if rest else Piece(name, ATOM)
        return super().function(term)

    def _operator(self, head: Term, arguments: tuple[Term, ...]) -> Piece:
        if head.op == "derivative" and head.args[0].op != "conj":
            name, *positions = head.args
            if len(arguments) == 1:
                return self.call(self(name) + "'" * len(positions), *arguments)
            if len(set(arguments)) == len(arguments) and all(arg.op == "letter" for arg in arguments):
                by = ", ".join(self(arguments[int(at.value) - 1]) for at in positions)
                return Piece(f"diff({self._operator(name, arguments).text}, {by})", ATOM)
        return self.call(self(head), *arguments)


def _joined_gammas(factors: tuple[Term, ...]) -> list[Term]:
    joined: list[Term] = []
    for factor in factors:
        if joined and factor.op == joined[-1].op == "gamma":
            joined[-1] = app("gamma", *joined[-1].args, factor.args[1])
        else:
            joined.append(factor)
    return joined


class AsciiKernels(PlainKernels, Ascii):
    pass


class PrettyKernels(PlainKernels, Pretty):
    def product(self, factors: list[Term]) -> Piece:
        """Here `xy` is one name and `f(x)` a function, so factors stand apart."""
        if len(factors) == 1:
            return self.piece(factors[0])
        pieces = [self.piece(factor) for factor in factors]
        texts = [self.held(piece, PRODUCT) for piece in pieces]
        if factors[0].is_whole and not re.match(r"[0-9.]|[eE][0-9]", texts[1]):
            texts[:2] = [texts[0] + texts[1]]
        return Piece("·".join(texts), PRODUCT)

    def name(self, name: str) -> str:
        return name if name.startswith("_") else super().name(name)

    def _applied(self, name: str, argument: Term) -> Piece:
        return Piece(f"{name}({self(argument)})", ATOM if name.isalnum() and name.isascii() else POWER)


plain, ascii_text, pretty = PlainKernels(), AsciiKernels(), PrettyKernels()


def long_polynomial(expression: Expression) -> str | None:
    """Plain text straight from flint, for a polynomial too long to lay out term by term."""
    part = expression.scalar
    if (
        len(part.top) < 5_000
        or not (expression.commutes and part.is_polynomial)
        or any(k in POWERS for k in part.kernels)
    ):
        return None
    names = {f"k{at}": plain(kernel) for at, kernel in enumerate(part.ring.kernels)}
    return re.sub(r"k[0-9]+", lambda found: names[found[0]], str(part.top))
