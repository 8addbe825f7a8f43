"""Print terms in MathML Core, which browsers show with no script and no font to fetch."""

from html import escape

from press.terms import Term

from .printer import RELATION, Piece, congruence
from .typeset import Typeset

_THIN = '<mspace width="0.17em"></mspace>'


def _row(text: str) -> str:
    return f"<mrow>{text}</mrow>"


class MathML(Typeset):
    plus, minus = "<mo>+</mo>", "<mo>−</mo>"

    def symbol(self, text: str) -> str:
        return f"<mi>{escape(text)}</mi>"

    def numeral(self, text: str) -> str:
        return f"<mn>{text}</mn>"

    def operator(self, sign: str) -> str:
        return f'<mo lspace="0" rspace="0">{sign}</mo>' if sign in "/°!" else f"<mo>{escape(sign)}</mo>"

    def infix(self, sign: str) -> str:
        # A highlighted term starts its own row, where the sign would be spaced as a prefix.
        return sign.replace("<mo>", '<mo form="infix">')

    def chain(self, links: list[Term]) -> Piece:
        if congruence(links):
            return super().chain(links)
        sides = [links[0].args[0], *(link.args[1] for link in links)]
        signs = ["", *(self.sign(link.op) for link in links)]
        return Piece("".join(sign + _row(self(side)) for sign, side in zip(signs, sides, strict=True)), RELATION)

    def upright(self, name: str) -> str:
        return f'<mi mathvariant="normal">{escape(name)}</mi>'

    def beside(self, is_function: bool) -> str:
        return _THIN if is_function else ""

    def words(self, text: str) -> str:
        return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"

    def bracket(self, text: str) -> str:
        fixed = "" if "<mfrac>" in text else ' stretchy="false"'
        return _row(f"<mo{fixed}>(</mo>{_row(text)}<mo{fixed}>)</mo>")

    def bars(self, text: str) -> str:
        return _row(f"<mo>|</mo>{_row(text)}<mo>|</mo>")

    def rounded(self, text: str, is_down: bool) -> str:
        opener, closer = "⌊⌋" if is_down else "⌈⌉"
        return _row(f"<mo>{opener}</mo>{_row(text)}<mo>{closer}</mo>")

    def choose(self, top: str, bottom: str) -> str:
        return _row(f'<mo>(</mo><mfrac linethickness="0">{_row(top)}{_row(bottom)}</mfrac><mo>)</mo>')

    def modulo(self, text: str, modulus: str, is_congruence: bool) -> str:
        tail = self.upright("mod") + _THIN + modulus
        return text + (f'<mspace width="0.8em"></mspace>{self.bracket(tail)}' if is_congruence else _THIN + tail)

    def over(self, top: str, bottom: str) -> str:
        return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"

    def radical(self, inside: str, index: str | None) -> str:
        return f"<msqrt>{inside}</msqrt>" if index is None else f"<mroot>{_row(inside)}{_row(index)}</mroot>"

    def raised(self, base: str, exponent: str) -> str:
        return f"<msup>{_row(base)}{_row(exponent)}</msup>"

    def lowered(self, base: str, subscript: str) -> str:
        return f"<msub>{_row(base)}{_row(subscript)}</msub>"

    def highlight(self, text: str) -> str:
        return f'<mrow class="changed">{text}</mrow>'


mathml = MathML()
