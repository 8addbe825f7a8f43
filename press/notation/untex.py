"""Rewrite LaTeX as typed notation, keeping each character's place in the source for the sake of messages.

A fraction becomes ⟦…⟧: brackets that group, but that nobody sees, so that `\\sin\\frac{1}{2}x` is sin(x/2).
"""

import re

from press.terms import InputError

from .vocabulary import ALIASES, ARITY, GREEK, MAX_NESTING, TOO_DEEP, closest

_SYMBOLS = {
    **GREEK,
    **{"var" + name: GREEK[name] for name in ("epsilon", "theta", "phi", "rho")},
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("le", "leq", "leqslant", "leqq"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant", "geqq"), "≥"),
    **dict.fromkeys(("ne", "neq"), "≠"),
    **dict.fromkeys(("land", "wedge"), "∧"),
    **dict.fromkeys(("lor", "vee"), "∨"),
    **dict.fromkeys(("vert", "mid"), "|"),
    **dict.fromkeys(("{", "lbrace"), "{"),
    **dict.fromkeys(("}", "rbrace"), "}"),
    **{"div": "/", "lt": "<", "gt": ">", "pm": "±", "mp": "∓", "in": "∈", "infty": "∞", "degree": "°", "%": "%"},
    **{"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "equiv": "≡", "bmod": "mod", "mod": "mod"},
    "erf": "math.erf",  # a function, with or without brackets
    **{
        "lvert": "abs(",
        "rvert": ")",
        "lbrack": "[",
        "rbrack": "]",
        "Re": "re",
        "Im": "im",
        "ell": "l",
        "hbar": "h_{bar}",
    },
    **dict.fromkeys((*",;:! \n()[]", "displaystyle", "textstyle", "nonumber", "notag", "space"), ""),
}
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac")
_BINOMIALS = ("binom", "dbinom", "tbinom")
_FONTS = ("text", "textrm", "textit", "mbox", "mathrm", "mathit", "mathbf", "boldsymbol", "operatorname", "boxed")
_BARS = ("bar", "overline")
_ACCENTS = (*_BARS, "hat", "tilde", "dot", "ddot")
_UNSEEN = ("label", "tag", "hspace", "phantom")
_SIZES = re.compile(r"left|right|[bB]igg?[lr]?")
_ENVIRONMENTS = re.compile(r"([dr]?cases|align(ed)?|gather(ed)?|equation|eqnarray|array|split|matrix|displaymath)\*?")
_COMMAND = re.compile(r"\\([A-Za-z]+|.|$)", re.DOTALL)
_DEGREES = re.compile(r"\^\s*(\\circ|\{\s*\\circ\s*\})")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_SPACE = re.compile(r"\s*")
_BAR = re.compile(r"\||\\[lr]?vert")
_RAW_GROUP = re.compile(r"\*?\s*\{([^{}]*)\}")
_ROW_END = re.compile(r"\s*(\[[0-9.]+[a-z]{2}\])?")
_NEXT_FORMULA = re.compile(r"\s+\$")  # `$x = y$ $y = 2$` is a system, and no product
_NEXT_DISPLAY = re.compile(r"\\[\])]\s*\\[\[(]")
_WIDE_GAP = re.compile(r"(&|\\q?quad(?![A-Za-z]))\s*")
_LABEL = re.compile(r"((&|\\q?quad)\s*){1,4}(\\text\{)?\(([0-9]{1,2}|i{1,3})\)(?(3)\})\s*(?=\\\\|\\end|\$|\Z)")
_WHOLE_RELATION = re.compile(r"[=<>≤≥≠].{0,500}[\w)}⟧⌋⌉!|°](?<!\bor)(?<!\band)(?<!where)\Z")
_OPERAND = re.compile(rf"[\w(|]|\\(left|lfloor|lceil|[dt]?frac|{'|'.join([*ARITY, *GREEK])})(?![A-Za-z])")
_FULL_STOP = re.compile(r"\.(?=(\s|~|\\[,;: ]|\\q?quad){0,40}(\\end\b|\\[\])]|\$|\\right\s*\.|\\(label|tag)\b))")
_THOUSANDS = re.compile(r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))")

Marked = list[tuple[str, int]]  # characters, each with its place in the source


def _text(marked: Marked) -> str:
    return "".join(character for character, _ in marked)


def _marked(text: str, position: int) -> Marked:
    return [(character, position) for character in text]


def _enclosed(opener: str, inside: Marked, closer: str, position: int) -> Marked:
    return [*_marked(opener, position), *inside, *_marked(closer, inside[-1][1] + 1 if inside else position)]


def _binomial(top: Marked, bottom: Marked, position: int) -> Marked:
    return [*_enclosed("⟦math.comb((", top, "),", position), *_enclosed("(", bottom, "))⟧", position)]


class _Translator:
    def __init__(self, source: str, real: bool) -> None:
        self.source, self.real, self.at, self.depth = source, real, 0, 0
        self.environments: list[str] = []

    def fault(self, message: str, position: int) -> InputError:
        return InputError(message, self.source, position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.source, self.at):
            self.at = found.end()
        return found

    def run(self, closer: str = "") -> Marked:
        """Everything up to `closer`, or to the end."""
        start, out = self.at - 1, Marked()
        while self.at < len(self.source):
            if self.source[self.at] == closer:
                self.at += 1
                return out
            item = self.item(out)
            if item and item[0][0] == "_":  # a space would part a subscript from its letter
                while out and out[-1][0] == " ":
                    out.pop()
            out += item
        if closer:
            raise self.fault(f"this {self.source[start]!r} is never closed", start)
        return out

    def item(self, before: Marked) -> Marked:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.fault(TOO_DEEP, self.at)
        found = self._item(before)
        self.depth -= 1
        return found

    def _item(self, before: Marked) -> Marked:
        start = self.at
        if self.take(_DEGREES):
            return [("°", start)]
        if self.take(_THOUSANDS) or self.take(_FULL_STOP):
            return []
        if self.take(_NEXT_DISPLAY):
            return [(";", start)]
        if self.take(_LABEL):
            return []
        if self.take(_WIDE_GAP):
            row = _text(before[-2000:]).rpartition(";")[2].rstrip()
            is_between = _WHOLE_RELATION.search(row) and _OPERAND.match(self.source, self.at)
            return [(";" if is_between else " ", start)]
        if command := self.take(_COMMAND):
            return self.command(command[1], start, before)
        character = self.source[start]
        self.at += 1
        if character == "{":
            inside = self.run("}")
            return inside if _text(inside).strip() in ("", ",", ".", "-", "+") else _enclosed("{", inside, "}", start)
        if character == "^":
            return self.exponent(start)
        if character == "_":
            return self.subscript(start, _text(before[-8:]).rstrip().endswith("log"))
        if character == "$" and self.take(_NEXT_FORMULA):
            return [(";", start)]
        return [(" " if character in "$~\t\r" else character, start)]

    def argument(self, owner: int) -> Marked:
        """A group in braces, or else one character or command."""
        self.take(_SPACE)
        if self.source[self.at : self.at + 1] in ("", "}", "$"):
            raise self.fault("an argument is missing here", owner)
        if self.source[self.at] != "{":
            return self.item([])
        self.at += 1
        self.depth += 1
        inside = self.run("}")
        self.depth -= 1
        if not _text(inside).strip():
            raise self.fault("an argument is empty here", owner)
        return inside

    def exponent(self, start: int) -> Marked:
        """Without braces it is read as if typed, since `x^10` never means x¹·0."""
        self.take(_SPACE)
        if not self.source.startswith(("{", "\\"), self.at):
            return [("^", start)]
        return _enclosed("^(", self.argument(start), ")", start)

    def subscript(self, start: int, is_base: bool) -> Marked:
        self.take(_SPACE)
        number = self.take(_NUMBER)
        inside = _marked(number[0], start) if number else self.argument(start)
        bare = [pair for pair in inside if pair[0] != " "]
        return _enclosed("_{", bare if _text(bare).isalnum() and not is_base else inside, "}", start)

    def command(self, name: str, start: int, before: Marked) -> Marked:
        if name in _FRACTIONS:
            return self.fraction(start, before)
        if name == "sqrt":
            return self.root(start)
        if name in _SYMBOLS or name in ARITY or name in ALIASES:
            return _marked(f" {_SYMBOLS.get(name, name)} ", start)
        if name in _ACCENTS:
            return self.accent(name, start)
        if name in _BINOMIALS:
            return _binomial(self.argument(start), self.argument(start), start)
        if name == "choose" and self.depth > 1:
            return self.choose(start, before)
        if name == "pmod":
            return _enclosed(" (mod (", self.argument(start), "))", start)
        if name == "mathbb" and self.source.startswith(("{Z}", "{N}", " Z", " N"), self.at):
            raise self.fault("for whole numbers, use --integer", start)
        if name in _FONTS:
            inside = self.argument(start)
            is_erf = name == "operatorname" and _text(inside).strip() == "erf"
            return self.command("erf", start, before) if is_erf else _enclosed(" ", inside, " ", start)
        if _SIZES.fullmatch(name):
            return self.delimiter(name, start)
        if name == "\\":
            self.take(_ROW_END)
            while before and before[-1][0] in " ,.":
                before.pop()
            return [(";", start)]
        if name in ("begin", "end"):
            return self.environment(name, start, before)
        if name in _UNSEEN and self.take(_RAW_GROUP):
            return [(" ", start)]
        close = closest(name, [*_SYMBOLS, *_FRACTIONS, *ARITY, *ALIASES, "left", "right"]) if len(name) > 2 else None
        close = "binom" if name == "choose" else close
        advice = ": write \\frac" if name == "over" else f": did you mean \\{close}?" if close else ""
        raise self.fault(f"the LaTeX command \\{name[:40].strip()} is not known{advice}", start)

    def choose(self, start: int, before: Marked) -> Marked:
        """`{n \\choose k}` takes all that is in its group."""
        top, bottom = before[:], self.run("}")
        self.at -= 1
        before.clear()
        return _binomial(top, bottom, start)

    def accent(self, name: str, start: int) -> Marked:
        """A bar is the conjugate in the complex domain. Otherwise an accent makes a new name, such as x_bar."""
        inside = self.argument(start)
        if _text(inside).strip().isdigit():
            raise self.fault("a recurring decimal cannot be read: write it as a fraction", start)
        if name in _BARS and not self.real:
            subscript = self.item([]) if self.source.startswith("_", self.at) else []
            return _enclosed("⟦conj(", [*inside, *subscript], ")⟧", start)
        if not re.fullmatch(r"[^\W\d_](_\{\w+\})?", _text(inside).strip()):
            raise self.fault(f"\\{name} may stand over one letter, and a conjugate needs the complex domain", start)
        suffix = "bar" if name in _BARS else name
        return _enclosed(" ", [pair for pair in inside if pair[0] != " "], f"_{{{suffix}}}", start)

    def fraction(self, start: int, before: Marked) -> Marked:
        over, under = self.argument(start), self.argument(start)
        top, bottom = _text(over).strip(), _text(under).strip()
        after_whole_number = re.search(r"(?<![\w.^])[0-9]+ *$", _text(before[-40:]))
        is_proper = re.fullmatch("[0-9]{1,9}/[0-9]{1,9}", f"{top}/{bottom}") and int(top) < int(bottom)
        if after_whole_number and is_proper:
            return _marked(f" {top}⁄{bottom} ", start)  # a mixed number
        return [*_enclosed("⟦(", over, ")/", start), *_enclosed("(", under, ")⟧", start)]

    def root(self, start: int) -> Marked:
        self.take(_SPACE)
        if not self.source.startswith("[", self.at):
            return _enclosed("⟦sqrt(", self.argument(start), ")⟧", start)
        self.at += 1
        index = self.run("]")
        return [*_enclosed("⟦root((", self.argument(start), "),", start), *_enclosed("(", index, "))⟧", start)]

    def delimiter(self, name: str, start: int) -> Marked:
        self.take(_SPACE)
        if self.source.startswith(".", self.at):
            self.at += 1
            return []
        if name == "left" and self.source.startswith(("\\{", "\\lbrace"), self.at) and "\\right." in self.source:
            self.take(_COMMAND)  # the one brace in front of a system
            return []
        if name[-1] in "tlr" and self.take(_BAR):
            return _marked(" abs(" if name == "left" or name[-1] == "l" else ")", start)
        return []

    def environment(self, side: str, start: int, before: Marked) -> Marked:
        found = self.take(_RAW_GROUP)
        name = found[1] if found else ""
        if not _ENVIRONMENTS.fullmatch(name):
            raise self.fault(f"the LaTeX environment {name[:40]!r} is not known: write a system in 'cases'", start)
        if side == "end":
            if not self.environments or self.environments.pop() != name:
                raise self.fault(f"this \\end{{{name}}} has no \\begin", start)
        elif _text(before[-40:]).rstrip().endswith(tuple("=<>≤≥+-*(")):
            raise self.fault("a function defined piece by piece cannot be read: give each piece apart", start)
        else:
            self.environments.append(name)
            if name == "array":
                self.take(_RAW_GROUP)
        return [(";", start)]


def untex(source: str, real: bool) -> tuple[str, list[int]]:
    """The typed notation, and for each character of it, and its end, the place in `source`."""
    marked = _Translator(source, real).run()
    return _text(marked), [*(min(position, len(source) - 1) for _, position in marked), len(source)]
