"""Split typed mathematics into tokens."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from press.terms import TRIGONOMETRIC, InputError

from .discrete import ends_factorial, is_infix_mod
from .foreign import CONSTANTS, FOREIGN, MODULE, RELATIONS
from .names import IDENTIFIER, INDEX
from .reading import Reading, ordinary
from .vocabulary import (
    ALIASES,
    ARITY,
    BRACKETED,
    GREEK,
    GREEK_NAME,
    INFINITY,
    JOINING,
    ONLY_ALONE,
    PROSE,
    SUBSCRIPTS,
    SUPERSCRIPTS,
    closest,
    function_named,
)
from .words import is_known


@dataclass(slots=True)
class Token:
    kind: str  # "number", "name", "constant", "function", "relation", "end", or the sign itself
    text: str
    position: int


_RAISED = {raised: plain for plain, raised in (*SUPERSCRIPTS.items(), *zip("abkmtyi", "ᵃᵇᵏᵐᵗʸⁱ", strict=True))}
_LOWERED = str.maketrans({lowered: plain for plain, lowered in SUBSCRIPTS.items()})
_SIGNS = {
    **{sign: sign for sign in ("<=", ">=", "!=", "//", *"+-*/^=<>()[]{}⟦⟧⌊⌋⌈⌉,;|°_√∛∜±∓∈∞≡")},
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗•✕\u2062", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys(("≤", "⩽", "≦", "=<"), "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys(("≠", "<>", "~="), "!="),
    **dict.fromkeys(("**", ".^"), "^"),
    ".*": "*",
    "./": "/",
    "~=~": "=",
    "==": "=",
    "+/-": "±",
    "∣": "|",
    "ˆ": "^",
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys(("∧", "&&"), "and"),
    "∨": "or",
    "!": "factorial",
}
# Signs that people write, and that have no meaning here.
_ADVICE = {
    "%": "write a percentage as in 15%*x, and a remainder as in mod(x, 3)",
    **dict.fromkeys("ℤℕ", "for whole numbers, use --integer"),
    ":": "write a ratio with /, and leave out any label",
    "?": "if it stands for a symbol, the text was saved in an encoding that lacks the symbol",
    "\ufffd": "the text was saved in an encoding that press cannot tell; save it as UTF-8",
    **dict.fromkeys("≈~", "write ="),
    **dict.fromkeys("'′’", "derivatives are not supported, and a name cannot hold a prime"),
    **dict.fromkeys('"“”‘', "leave out the quotation marks"),
    **dict.fromkeys("∫∑∏∂", "calculus is not supported"),
}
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
    r"(?P<space>[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2061\ufeff]+|\.\s*\Z|~(?=[-+*/(])|(?<=[-+*/=,;<>)])~(?!=))"
    r"|(?P<mixed>(?<=[0-9] )[0-9]{1,9}/[0-9]{1,9}(?![0-9^²³]|\.[0-9]|\*\*))"
    r"|(?P<percent>(?<=[\w) ])%(?: of\b|(?! *[\w(.])|(?=\.\s*\Z| +(?:and|or|where)\b)))"
    rf"|(?P<module>{MODULE.pattern}\w+|%(?:pi|e)\b)"
    r"|(?P<remainder>(?<=[A-Za-z)\]])%(?=[\w(])|(?<=[0-9])%(?=[0-9])|(?<=[\w)\]] )%(?= [\w(]))"
    r"|(?P<fraction>[¼-¾⅐-⅞]|[0-9]{1,9}⁄[1-9][0-9]{0,8}(?![.0-9]))"
    r"|(?P<number>(?:[0-9]+(?:_[0-9]{3})*(?:\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+(?!\.?[0-9]))?)"
    rf"|(?P<word>[A-Za-z]+|[{''.join(GREEK_NAME)}])"
    rf"|(?P<raised>[{''.join(_RAISED)}]+)"
    rf"|(?P<sign>{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})"
)
_SUBSCRIPT = re.compile(r"_\{([A-Za-z0-9]+)\}|_([0-9]+|[A-Za-z][A-Za-z0-9]*)|([₀-₉]+)|([0-9]+)(?!\.?[0-9])")
_MORE_SUBSCRIPTS = re.compile(r"_\{([A-Za-z0-9]+)\}|_([A-Za-z0-9]+)")
_EMPTY_CALL = re.compile(r"\(\s*\)")
_SYMPY_NUMBER = re.compile(r"(?:\w{1,5}\.)?(?:S|Integer)\(([0-9]+)\)(?=\s*/)")
_TAIL = re.compile(r"\w{1,40}", re.ASCII)
_LOWERED_DIGITS = re.compile("[₀-₉]+")
_BASE_OF_LOG = re.compile(r"[0-9]+(?=[(\[])|(2|10)(?= +([A-Za-z]\b|[0-9(]))")
_DERIVATIVE = re.compile(r"d[a-z]\)?\s*/\s*\(?d[txy]\b")
_OPENING = re.compile(r"\s*[(\[]")
_POWER_OF_CALL = re.compile(r"(\^-?[0-9]|[²³]|⁻¹) ?\(?[A-Za-zα-ω]|_[0-9]+\(")
_OPERAND = re.compile(r" +([0-9α-ω]|[A-Za-z]+)")
_WHOLE_RELATION = re.compile(r"(?!or\b|and\b)[^=<>≤≥≠]+[=<>≤≥≠].*[\w)\]}⟧⌋⌉!|°](?<!\bor)(?<!\band)")
_NO_OPERAND = re.compile(r"\s*[-*/+=<>)]")
_LONGEST_WORD = 100


def _spelt_out(spelling: str) -> str:
    """`μs` is mu_s."""
    if spelling[0] not in GREEK_NAME:
        return spelling
    return GREEK_NAME[spelling[0]] + "_" * spelling[1:2].isalpha() + spelling[1:]


class Lexer:
    def __init__(self, text: str, reading: Reading | None = None) -> None:
        self.text, self.reading = ordinary(text), reading or Reading()
        self.names, self.functions, self.words = self.reading.names, self.reading.functions, self.reading.words or ()
        self.position = 0

    def tokens(self) -> list[Token]:
        found: list[Token] = []
        for token in self._tokens():
            last = found[-1] if found else token
            if (
                token.kind == "name" == last.kind
                and last.text == "Delta"
                and found
                and token.text not in ("pi", "Delta")
            ):
                last.text += "_" + token.text  # Δx is one quantity
            else:
                found.append(token)
        return found

    def _tokens(self) -> Iterator[Token]:
        while self.position < len(self.text):
            start = self.position
            found = _PATTERN.match(self.text, start)
            if not found:
                sign = self.text[start]
                advice = f": {_ADVICE[sign]}" if sign in _ADVICE else ""
                raise InputError(f"{sign!r} has no meaning in an equation{advice}", self.text, start)
            self.position = found.end()
            match found.lastgroup:
                case "sign" if found[0] == "!=" and ends_factorial(self.text, start):
                    yield from (Token("factorial", "!=", start), Token("=", "=", start + 1))
                case "remainder":
                    yield Token("mod", "%", start)
                case "word" if found[0] not in self.names and is_infix_mod(self.text, start, found.end()):
                    yield Token("mod", found[0], start)
                case "sign":
                    yield Token(_SIGNS[found[0]], found[0], start)
                case "space" if "\n" in found[0] and self._starts_statement(start):
                    yield Token(";", found[0], start)
                case "number":
                    yield Token("number", found[0].replace("_", ""), start)
                case "mixed":
                    yield self._mixed(found[0], start)
                case "percent":
                    yield Token("%", "%", start)
                case "module" | "word" if exact := _SYMPY_NUMBER.match(self.text, start):
                    self.position = exact.end()
                    yield Token("number", exact[1], start)
                case "module":
                    yield from self._qualified(found[0], start)
                case "word" if name := self._whole_name(start):
                    yield name
                case "word":
                    yield from self._word(GREEK_NAME.get(found[0], found[0]), start)
                case "raised":
                    yield Token("^", "^", start)
                    yield from self._bracketed("".join(_RAISED[c] for c in found[0]), start)
                case "fraction":
                    yield Token("fraction", unicodedata.normalize("NFKC", found[0]).replace("⁄", "/"), start)
        yield Token("end", "", len(self.text))

    def _mixed(self, fraction: str, start: int) -> Token:
        """The second part of `2 1/2`, if it is a proper fraction after a whole number."""
        top, bottom = fraction.split("/")
        if int(top) < int(bottom) and re.search(r"(?<![\w.^/])[0-9]+ \Z", self.text[max(0, start - 40) : start]):
            return Token("fraction", fraction, start)
        self.position = start + len(top)
        return Token("number", top, start)

    def _qualified(self, spelling: str, start: int) -> Iterator[Token]:
        """`np.exp` and `math.pi`."""
        word = re.split("[.:%]", spelling)[-1]
        if word in CONSTANTS:
            yield Token("constant", word, start)
        elif word.lower() in INFINITY:
            yield Token("∞", word, start)
        elif word in ("log2", "log10"):
            yield from (Token("function", "log", start), Token("_", "_", start), Token("number", word[3:], start))
        elif word in RELATIONS:
            yield Token("relation", RELATIONS[word], start)
        elif name := function_named(word) or (word.lower() in FOREIGN and word.lower()):
            yield Token("function", name, start)
        else:
            raise InputError(f"there is no function or constant {spelling[:40]!r} in press", self.text, start)

    def _whole_name(self, start: int) -> Token | None:
        """The name that starts here, if it is one that is read whole, with its digits, subscripts and index."""
        found = IDENTIFIER.match(self.text, start) if self.words or self.names else None
        if not found:
            return None
        spelling, end = found[0], found.end()
        index = INDEX.match(self.text, end)
        if index and ((indexed := spelling + index[0].replace(" ", "")) in self.words or indexed in self.names):
            self.position = index.end()
            return Token("name", _spelt_out(indexed), start)
        is_given = len(spelling) > 1 and _spelt_out(spelling) in self.names
        if not is_given and (len(spelling) == 1 or spelling not in self.words or _DERIVATIVE.match(self.text, start)):
            return None
        if len(spelling) > _LONGEST_WORD:
            raise InputError(f"this run of letters is too long: the limit is {_LONGEST_WORD}", self.text, start)
        self.position, called = end, _OPENING.match(self.text, end) is not None
        if not is_given and called and (self._function(spelling) or spelling.lower() in FOREIGN):
            self.position = start + len(re.split("[^A-Za-z]", spelling)[0])
            return None
        is_factor = self.reading.is_mathematica and not self.text.startswith("[", end)
        if not is_given and not is_factor and spelling.isascii() and not is_known(spelling):
            pieces = list(self._pieces(spelling, start))
            if len(pieces) > 1 and (called or not self.reading.all_names) and not _NO_OPERAND.match(self.text, end):
                self._refuse_misspelling(spelling, pieces, called)
        return Token("name", _spelt_out(spelling) + self._subscripts(), start)

    def _subscripts(self) -> str:
        found = self._take(_SUBSCRIPT)
        if not found:
            return ""
        text = ("" if found[4] else "_") + found[found.lastindex or 0].translate(_LOWERED)
        while more := self._take(_MORE_SUBSCRIPTS):
            text += "_" + (more[1] or more[2])
        return text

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
        return None if "A" in self.words and word in ("Asin", "Acos", "Atan") else function_named(word)

    def _word(self, word: str, start: int) -> Iterator[Token]:
        if word not in self.names:
            if _DERIVATIVE.match(self.text, start):
                raise InputError("derivatives are not supported; for a product, write d*", self.text, start)
            if word.lower() in JOINING:
                yield Token(JOINING[word.lower()], word, start)
                return
            if word.lower() in PROSE:
                message = f"{word!r} is a word: give the equation alone, and name the unknown with --for"
                raise InputError(message, self.text, start)
            if word.lower() in INFINITY:
                yield Token("∞", word, start)
                return
            if token := self._foreign(word, start):
                yield token
                return
        tail = _TAIL.match(self.text, self.position)
        if tail and self._function(word + tail[0]) and _OPENING.match(self.text, tail.end()):
            word, self.position = word + tail[0], tail.end()
        *first, last = self._split(word, start)
        yield from first
        if last.kind == "name":
            yield replace(last, text=last.text + self._subscripts())
            return
        yield last
        if last.text == "log" and (base := self._take(_LOWERED_DIGITS) or self._take(_BASE_OF_LOG)):
            yield Token("_", "_", base.start())
            yield Token("number", base[0].translate(_LOWERED), base.start())

    def _foreign(self, word: str, start: int) -> Token | None:
        """A word that belongs to another language: `Eq(`, `cosd(`, `PI()`, or Mathematica's constants."""
        tail = _TAIL.match(self.text, self.position)
        spelling, end = (word + tail[0], tail.end()) if tail else (word, self.position)
        if spelling in self.functions:
            return None
        if spelling.lower() in FOREIGN and _OPENING.match(self.text, end):
            self.position = end
            return Token("function", spelling.lower(), start)
        if spelling in RELATIONS and self.text.startswith("(", end) and self.text.find(",", end) > 0:
            return Token("relation", RELATIONS[word], start)
        if spelling.lower() == "pi" and self._take(_EMPTY_CALL):
            return Token("constant", "pi", start)
        if self.reading.is_mathematica and spelling == "Degree":
            return Token("°", word, start)
        is_constant = (spelling == "E" and self.text.startswith("^", end)) or (
            spelling == "I" and not self.reading.real
        )
        return Token("constant", word, start) if self.reading.is_mathematica and is_constant else None

    def _split(self, word: str, start: int) -> list[Token]:
        """A run of letters as names and functions: `xsinx` is x·sin x."""
        called = _OPENING.match(self.text, self.position) is not None
        if len(word) > _LONGEST_WORD:
            raise InputError(f"this run of letters is too long: the limit is {_LONGEST_WORD}", self.text, start)
        if word in self.names or word in ("Pi", "PI"):
            return [Token("name", "pi" if word.lower() == "pi" else word, start)]
        if (name := self._function(word)) and (called or name not in ONLY_ALONE or name == "lg"):
            return [Token("function", name, start)]
        if len(word) == 1 or (word in GREEK and not (called and word.lower() in ("gamma", "zeta"))):
            return [Token("name", word, start)]
        pieces = list(self._pieces(word, start))
        if len(pieces) > 1:
            self._refuse_misspelling(word, pieces, called)
        return pieces

    def _pieces(self, word: str, start: int) -> Iterator[Token]:
        at = 0
        while at < len(word):
            for end in range(min(len(word), at + 12), at, -1):
                piece = word[at:end]
                if piece in ONLY_ALONE:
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
        applied = operand and operand[1].lower() not in (*JOINING, *PROSE) and not self._starts_function(operand[1])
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
            close = closest(word, [*known, *BRACKETED * called]) if called or applied else None
            if not called and close in ONLY_ALONE:  # these are never written without brackets
                close = None
        if close:
            raise InputError(f"there is no function {word[:40]!r}: did you mean {close!r}?", self.text, start)
        if called and pieces[-1].kind != "function":
            raise InputError(f"there is no function {word[:40]!r}; for a product, write * in it", self.text, start)

    def _starts_function(self, word: str) -> bool:
        return any(self._function(word[:end]) for end in range(2, 8))
