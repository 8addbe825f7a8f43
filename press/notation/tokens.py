"""Split typed mathematics into tokens."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from press.terms import TRIGONOMETRIC, InputError

from .vocabulary import ALIASES, ARITY, GREEK, SUBSCRIPTS, SUPERSCRIPTS, closest


@dataclass(slots=True)
class Token:
    kind: str  # "number", "name", "function", "end", or the sign itself
    text: str
    position: int


_GREEK_NAME = {symbol: name for name, symbol in GREEK.items()} | {"ϕ": "phi", "ϑ": "theta", "µ": "mu", "ϵ": "epsilon"}
_RAISED = {raised: plain for plain, raised in (*SUPERSCRIPTS.items(), *zip("abkmtyi", "ᵃᵇᵏᵐᵗʸⁱ", strict=True))}
_LOWERED = str.maketrans({lowered: plain for plain, lowered in SUBSCRIPTS.items()})
_SIGNS = {
    **{sign: sign for sign in ("<=", ">=", "!=", *"+-*/^=<>()[]{}⟦⟧,;|°_√∛∜±∓∈∞")},
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗•✕\u2062", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys(("≤", "⩽", "≦", "=<"), "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys(("≠", "<>"), "!="),
    "**": "^",
    "==": "=",
    "+/-": "±",
    "∣": "|",
    "ˆ": "^",
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys(("∧", "&&"), "and"),
    "∨": "or",
}
# Signs that people write, and that have no meaning here.
_ADVICE = {
    "!": "factorials are not supported",
    "%": "write a percentage as a decimal, such as 0.05",
    ":": "write a ratio with /, and leave out any label",
    "?": "if it stands for a symbol, the text was saved in an encoding that lacks the symbol",
    "\ufffd": "the text was saved in an encoding that press cannot tell; save it as UTF-8",
    "≈": "write =",
    **dict.fromkeys("'′’", "derivatives are not supported, and a name cannot hold a prime"),
    **dict.fromkeys('"“”‘', "leave out the quotation marks"),
    **dict.fromkeys("∫∑∏∂", "calculus is not supported"),
}
_JOINING = {"and": "and", "or": "or", "where": ";"}
_PROSE = frozenset({"solve", "find", "for", "if", "when", "then", "the", "let", "simplify"})
_SLIPS = {
    "In": "ln",
    "nl": "ln",
    "sn": "sin",
    "si": "sin",
    "cs": "cos",
    "co": "cos",
    "tn": "tan",
    "lo": "log",
    "sq": "sqrt",
}
_PATTERN = re.compile(
    r"(?P<space>[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2061\ufeff]+|\.\s*\Z)"
    r"|(?P<fraction>[¼-¾⅐-⅞]|[0-9]{1,9}⁄[1-9][0-9]{0,8}(?![.0-9]))"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+(?![.0-9]))?)"
    rf"|(?P<word>[A-Za-z]+|[{''.join(_GREEK_NAME)}])"
    rf"|(?P<raised>[{''.join(_RAISED)}]+)"
    rf"|(?P<sign>{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})"
)
_SUBSCRIPT = re.compile(r"_\{([A-Za-z0-9]+)\}|_([0-9]+|[A-Za-z][A-Za-z0-9]*)|([₀-₉]+)|([0-9]+)(?![.0-9])")
_TAIL = re.compile(r"\w{1,40}", re.ASCII)
_LOWERED_DIGITS = re.compile("[₀-₉]+")
_BASE_OF_LOG = re.compile(r"[0-9]+(?=[(\[])|(2|10)(?= +([A-Za-z]\b|[0-9(]))")
_DERIVATIVE = re.compile(r"d[a-z]\)?\s*/\s*\(?d[txy]\b")
_OPENING = re.compile(r"\s*[(\[]")
_POWER_OF_CALL = re.compile(r"(\^-?[0-9]|[²³]|⁻¹) ?\(?[A-Za-zα-ω]|_[0-9]+\(")
_OPERAND = re.compile(r" +([0-9α-ω]|[A-Za-z]+)")
_WHOLE_RELATION = re.compile(r"(?!or\b|and\b)[^=<>≤≥≠]+[=<>≤≥≠].*[\w)\]}⟧|°](?<!\bor)(?<!\band)")
_LONGEST_WORD = 100
# Short names such as `re` and `mu` would turn up inside ordinary products of letters.
_ONLY_ALONE = frozenset({"re", "im", "arg", "min", "max", "lg", "mu", "nu", "xi", "eta", "root", "sign"})


def _ordinary(character: str) -> str:
    """Word processors and PDF files hold italic and full-width twins of letters, digits and signs."""
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<small>")) and character not in "ℝℤℕℚℂ":
        twin = unicodedata.normalize("NFKC", character)
        return twin if len(twin) == 1 else character
    return character


class Lexer:
    """`names` are read whole, however long. `functions` are known besides the built-in ones."""

    def __init__(self, text: str, names: Collection[str] = (), functions: Collection[str] = ()) -> None:
        self.text = text if text.isascii() else "".join(map(_ordinary, text))
        self.names, self.functions = names, functions
        self.position = 0

    def tokens(self) -> Iterator[Token]:
        while self.position < len(self.text):
            start = self.position
            found = _PATTERN.match(self.text, start)
            if not found:
                sign = self.text[start]
                advice = f": {_ADVICE[sign]}" if sign in _ADVICE else ""
                raise InputError(f"{sign!r} has no meaning in an equation{advice}", self.text, start)
            self.position = found.end()
            match found.lastgroup:
                case "sign":
                    yield Token(_SIGNS[found[0]], found[0], start)
                case "space" if "\n" in found[0] and self._starts_statement(start):
                    yield Token(";", found[0], start)
                case "number":
                    yield Token("number", found[0], start)
                case "word":
                    yield from self._word(_GREEK_NAME.get(found[0], found[0]), start)
                case "raised":
                    yield Token("^", "^", start)
                    yield from self._bracketed("".join(_RAISED[c] for c in found[0]), start)
                case "fraction":
                    yield Token("fraction", unicodedata.normalize("NFKC", found[0]).replace("⁄", "/"), start)
        yield Token("end", "", len(self.text))

    def _starts_statement(self, end_of_line: int) -> bool:
        """A new line starts a new relation, if the line above has one and neither is cut short."""
        above = self.text[max(0, end_of_line - 2000) : end_of_line].rpartition("\n")[2]
        below = self.text[self.position : self.position + 2000].partition("\n")[0]
        return bool(_WHOLE_RELATION.fullmatch(above) and _WHOLE_RELATION.fullmatch(below.rstrip(" \r,;.")))

    @staticmethod
    def _bracketed(text: str, position: int) -> Iterator[Token]:
        for token in Lexer(f"({text})").tokens():
            if token.kind != "end":
                yield replace(token, position=position)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def _function(self, word: str) -> str | None:
        if word in self.functions:
            return word
        name = ALIASES.get(word.lower(), word.lower())
        return name if name in ARITY else None

    def _word(self, word: str, start: int) -> Iterator[Token]:
        if word not in self.names:
            if _DERIVATIVE.match(self.text, start):
                raise InputError("derivatives are not supported; for a product, write d*", self.text, start)
            if word.lower() in _JOINING:
                yield Token(_JOINING[word.lower()], word, start)
                return
            if word.lower() in _PROSE:
                message = f"{word!r} is a word: give the equation alone, and name the unknown with --for"
                raise InputError(message, self.text, start)
            if word.lower() in ("inf", "infinity", "oo"):
                yield Token("∞", word, start)
                return
        tail = _TAIL.match(self.text, self.position)
        if tail and self._function(word + tail[0]) and _OPENING.match(self.text, tail.end()):
            word, self.position = word + tail[0], tail.end()
        *first, last = self._split(word, start)
        yield from first
        if last.kind == "name":
            if found := self._take(_SUBSCRIPT):
                joint = "" if found[4] else "_"
                last = replace(last, text=last.text + joint + found[found.lastindex or 0].translate(_LOWERED))
            yield last
            return
        yield last
        if last.text == "log" and (base := self._take(_LOWERED_DIGITS) or self._take(_BASE_OF_LOG)):
            yield Token("_", "_", base.start())
            yield Token("number", base[0].translate(_LOWERED), base.start())

    def _split(self, word: str, start: int) -> list[Token]:
        """A run of letters as names and functions: `xsinx` is x·sin x."""
        called = _OPENING.match(self.text, self.position) is not None
        if len(word) > _LONGEST_WORD:
            raise InputError(f"this run of letters is too long: the limit is {_LONGEST_WORD}", self.text, start)
        if word in self.names or word in ("Pi", "PI"):
            return [Token("name", "pi" if word.lower() == "pi" else word, start)]
        if (name := self._function(word)) and (called or name not in _ONLY_ALONE or name == "lg"):
            return [Token("function", name, start)]
        if len(word) == 1 or (word in GREEK and not (called and word.lower() in ("gamma", "zeta"))):
            return [Token("name", word, start)]
        pieces = list(self._pieces(word, start))
        if len(pieces) > 1:
            self._refuse_misspelling(word, pieces, called)
        if len(word) > 3 and len(pieces) == len(word) and re.search(r"[eiou]|(.)\1", word):
            return [Token("name", word, start)]  # reads as a word, such as `mass` or `speed`
        return pieces

    def _pieces(self, word: str, start: int) -> Iterator[Token]:
        at = 0
        while at < len(word):
            for end in range(min(len(word), at + 12), at, -1):
                piece = word[at:end]
                if piece in _ONLY_ALONE:
                    continue
                if piece.islower() and (name := self._function(piece)):
                    yield Token("function", name, start + at)
                    break
                if end == at + 1 or piece in GREEK or piece in self.names:
                    yield Token("name", piece, start + at)
                    break
            at = end

    def _refuse_misspelling(self, word: str, pieces: list[Token], called: bool) -> None:
        """A run of letters that stands where a function would is never taken for a product."""
        operand = _OPERAND.match(self.text, self.position)
        applied = operand and operand[1].lower() not in (*_JOINING, *_PROSE) and not self._starts_function(operand[1])
        known, start = [*ARITY, *ALIASES, *self.functions], pieces[0].position
        if pieces[-1].kind == "function":  # `xsin x` is a product, and `ssin x` or `arksin x` a slip
            if len(pieces) <= 3 and word[0] != word[1]:
                return
            close = closest(word, known)
        elif pieces[-1].text in ("x", "y", "theta") and pieces[-2].text in TRIGONOMETRIC:
            return  # `cosx(2sinx - 1)`
        elif len(word) == 2:
            close = _SLIPS.get(word) if called or applied else None
            called = False
        elif len(pieces) == len(word) and len(word) < 6 and not called and not applied:
            raised = _POWER_OF_CALL.match(self.text, self.position)
            close = next((name for name in known if sorted(name) == sorted(word)), None) if raised else None
        elif all(piece.kind == "name" for piece in pieces) and len(pieces) < len(word) and len(pieces) <= 3:
            return  # `pir` and `rtheta`
        else:
            close = closest(word, known) if called or applied else None
            if not called and close in _ONLY_ALONE:  # these are never written without brackets
                close = None
        if close:
            raise InputError(f"there is no function {word[:40]!r}: did you mean {close!r}?", self.text, start)
        if called and pieces[-1].kind != "function":
            raise InputError(f"there is no function {word[:40]!r}; for a product, write * in it", self.text, start)

    def _starts_function(self, word: str) -> bool:
        return any(self._function(word[:end]) for end in range(2, 8))
