"""Terms to Prolog text, and Prolog's JSON back to terms."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from press.terms import BINDERS, IMAGINARY, PI, E, Term, app, num

_TO_PROLOG = {"!=": "\\=", "<=": "=<"}
_LONGEST_NUMBER = 4000  # bits; Python will not write much longer ones as text


class Codec:
    """One exchange about an unknown. Letters travel as numbers, so no name that a user typed reaches Prolog."""

    def __init__(self, unknown: Term, atoms: Mapping[str, Term], hooks: Mapping[str, Callable[[Term], Term]]) -> None:
        self.atoms = {"x": unknown, "pi": PI, "e": E, "i": IMAGINARY, **atoms}
        self.hooks = hooks
        self.opaque: list[Term] = []
        self.written = {unknown: "x(X)", PI: "pi", E: "e", IMAGINARY: "i"}

    def encode(self, term: Term) -> str:
        text = self.written.get(term)
        if text is None:
            top, bottom = term.value.as_integer_ratio()
            if term.op == "num" and top.bit_length() + bottom.bit_length() < _LONGEST_NUMBER:
                text = str(top) if bottom == 1 else f"{top}r{bottom}"
            elif term.op in BINDERS or (term.size == 1 and term.op not in ("and", "or")):
                text = f"o({len(self.opaque)})"
                self.opaque.append(term)
            else:
                text = f"t(({_TO_PROLOG.get(term.op, term.op)}),[{','.join(map(self.encode, term.args))}])"
            self.written[term] = text
        return text

    def decode(self, data: Any) -> Term:
        if type(data) is int:
            return num(data)
        if type(data) is str:
            return self.atoms[data]
        op = data[0]
        if op == "o":
            return self.opaque[int(data[1])]
        if op == "/":
            return num(Fraction(data[1], data[2]))
        if op in self.hooks:
            return self.hooks[op](self.decode(data[1]))
        return app("<=" if op == "=<" else op, *map(self.decode, data[1:]))
