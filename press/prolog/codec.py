"""Terms to Prolog text, and Prolog's JSON back to terms."""

from collections.abc import Callable, Mapping
from typing import Any

from press.terms import BINDERS, IMAGINARY, PI, E, Fraction, Term, app, num

_TO_PROLOG = {"!=": "\\=", "<=": "=<"}
_LONGEST_NUMBER = 4000  # bits; Python will not write much longer ones as text


class Codec:
    """One exchange about an unknown. Letters travel as numbers, so no name that a user typed reaches Prolog."""

    def __init__(self, unknown: Term, atoms: Mapping[str, Term], hooks: Mapping[str, Callable[..., Term]]) -> None:
        self.atoms = {"x": unknown, "pi": PI, "e": E, "i": IMAGINARY, **atoms}
        self.hooks = hooks
        self.opaque: list[Term] = []
        self.written = {unknown: "x(X)", PI: "pi", E: "e", IMAGINARY: "i"}

    def encode(self, term: Term) -> str:
        written = self.written
        if term in written:
            return written[term]
        op = term.op
        if term.args and op != "named" and op not in BINDERS:
            arguments = ",".join([written.get(arg) or self.encode(arg) for arg in term.args])
            text = f"t(({_TO_PROLOG.get(op, op)}),[{arguments}])"
        elif op == "num" and term.value.numerator.bit_length() + term.value.denominator.bit_length() < _LONGEST_NUMBER:
            text = str(term.value).replace("/", "r")
        elif op in ("and", "or"):
            text = f"t({op},[])"
        else:
            text = f"o({len(self.opaque)})"
            self.opaque.append(term)
        written[term] = text
        return text

    def decode(self, data: Any) -> Term:
        if type(data) is not list:
            return num(data) if type(data) is int else self.atoms[data]
        op, *rest = data
        if op == "o":
            return self.opaque[int(rest[0])]
        if op == "/":
            return num(Fraction(*rest))
        args = []
        for item in rest:
            args.append(
                num(item) if type(item) is int else self.atoms[item] if type(item) is str else self.decode(item)
            )
        return self.hooks[op](*args) if op in self.hooks else app("<=" if op == "=<" else op, *args)
