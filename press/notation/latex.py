"""Print terms in LaTeX, using nothing beyond amsmath, so that pdfLaTeX, MathJax and KaTeX all take it."""

import re
import unicodedata

from press.terms import Term

from .typeset import Typeset
from .vocabulary import GREEK

# Characters that LaTeX writes in mathematics by another name.
MATH_SIGNS = {
    **{symbol: "\\" + name for name, symbol in GREEK.items()},
    **{"−": "-", "·": r"\cdot", "×": r"\times", "÷": r"\div", "±": r"\pm", "≈": r"\approx", "°": r"^{\circ}"},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "∈": r"\in", "∪": r"\cup", "∞": r"\infty", "→": r"\to", "√": r"\surd"},
    **{"≡": r"\equiv", "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil"},
    **{"{": r"\{", "}": r"\}", "²": "{}^2", "³": "{}^3", "…": r"\ldots", "<": "<", ">": ">", "|": r"\vert"},
}
_BUILT_IN = re.compile("(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|sec|csc|cot|ln|log|min|max|arg")
_TALL = re.compile(r"\\frac|\\left|\\binom")


def _word(name: str) -> str:
    """A name, which may come from SymPy and hold anything, as harmless mathematics."""
    safe = unicodedata.normalize("NFKD", name)
    return "".join(c if (c.isascii() and c.isalnum()) or c in "()[],+- " else r"\_" if c == "_" else "?" for c in safe)


class Latex(Typeset):
    def symbol(self, text: str) -> str:
        if text in GREEK.values():
            return MATH_SIGNS[text]
        return _word(text) if len(text) == 1 and text != "_" else rf"\mathit{{{_word(text)}}}"

    def numeral(self, text: str) -> str:
        return text

    def operator(self, sign: str) -> str:
        if sign in "·×±":
            return f" {MATH_SIGNS[sign]} "
        return ", " if sign == "," else MATH_SIGNS.get(sign, sign)

    def infix(self, sign: str) -> str:
        return f" {sign.strip()} "

    def upright(self, name: str) -> str:
        return "\\" + name if _BUILT_IN.fullmatch(name) else rf"\operatorname{{{_word(name)}}}"

    def beside(self, is_function: bool) -> str:
        return " "

    def words(self, text: str) -> str:
        return rf" \text{{{text}}} "

    def __call__(self, term: Term) -> str:
        return re.sub(r"(?<=[0-9)}]) (?=[A-Za-z(])", "", super().__call__(term).strip())

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)" if _TALL.search(text) else f"({text})"

    def bars(self, text: str) -> str:
        return rf"\left\lvert {text} \right\rvert"

    def rounded(self, text: str, is_down: bool) -> str:
        name = "floor" if is_down else "ceil"
        return rf"\left\l{name} {text} \right\r{name}"

    def choose(self, top: str, bottom: str) -> str:
        return rf"\binom{{{top}}}{{{bottom}}}"

    def modulo(self, text: str, modulus: str, is_congruence: bool) -> str:
        return rf"{text} \pmod{{{modulus}}}" if is_congruence else rf"{text} \bmod {modulus}"

    def over(self, top: str, bottom: str) -> str:
        return rf"\frac{{{top}}}{{{bottom}}}"

    def radical(self, inside: str, index: str | None) -> str:
        if index is None:
            return rf"\sqrt{{{inside}}}"
        return rf"\sqrt[{index if index.isalnum() else '{' + index + '}'}]{{{inside}}}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def lowered(self, base: str, subscript: str) -> str:
        return f"{base}_{{{subscript}}}"


latex = Latex()
