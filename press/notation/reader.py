"""Read plain or typed notation into a term, just as it stands."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from press.terms import (
    HALF,
    HYPERBOLIC,
    IMAGINARY,
    MINUS_ONE,
    ONE,
    PI,
    SIGNS,
    TRIGONOMETRIC,
    ZERO,
    E,
    InputError,
    Phrase,
    Term,
    all_of,
    any_of,
    app,
    bag,
    equation,
    leaf,
    letter,
    ln,
    num,
)

from .tokens import Lexer, Token
from .vocabulary import ARITY

MAX_LENGTH = 200_000
MAX_NESTING = 120
MAX_DIGITS = 10_000

_CLOSER = {"(": ")", "[": "]", "{": "}"}
_RADICALS = {"√": 2, "∛": 3, "∜": 4}
_STARTS_FACTOR = frozenset({"number", "fraction", "name", "function", *_CLOSER, *_RADICALS})


@dataclass(frozen=True, slots=True)
class Reading:
    """What the text leaves open."""

    names: Collection[str] = ()  # letters, however they are spelt: `e` is no constant when it is the unknown
    real: bool = True
    degrees: bool = False
    log_base: Term = E
    functions: Mapping[str, int] = field(default_factory=dict)  # users' functions, with their number of arguments


class Parser:
    """Recursive descent, one method for each level of precedence."""

    def __init__(self, text: str, reading: Reading) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(f"the input is too long: the limit is {MAX_LENGTH:,} characters")
        self.text, self.reading = text, reading
        self.tokens = list(Lexer(text, reading.names, reading.functions).tokens())
        self.at = self.depth = self.open_bars = 0
        self.notes: list[Phrase] = []

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> Token | None:
        token = self.tokens[self.at]
        if token.kind not in kinds:
            return None
        self.at += 1
        return token

    def fault(self, message: str, token: Token | None = None) -> InputError:
        return InputError(message, self.text, (token or self.next).position)

    def finish(self) -> None:
        if self.next.kind in _CLOSER.values():
            raise self.fault(f"this {self.next.text!r} closes no bracket")
        if self.next.kind != "end":
            raise self.fault(f"{self.next.text!r} was not expected here")

    def formula(self) -> Term:
        """`;` binds most loosely, then `or`, then `and` and the comma."""
        if self.next.kind == "end":
            raise InputError("there is no equation")
        parts = [self._disjunction()]
        while self.take(";"):
            if self.next.kind not in (";", "end"):
                parts.append(self._disjunction())
        self.finish()
        return all_of(parts)

    def _disjunction(self) -> Term:
        parts = [self._conjunction()]
        while self.take("or"):
            parts.append(self._conjunction())
        return any_of(parts)

    def _conjunction(self) -> Term:
        parts = [self._chain()]
        while joint := self.take("and", ","):
            if joint.kind == "," and re.fullmatch(r"\d,\d", self.text[joint.position - 1 : joint.position + 2]):
                raise self.fault("a comma inside a number: write a decimal point, and no separators", joint)
            self.take("and")
            parts.append(self._chain())
        return all_of(parts)

    def _chain(self) -> Term:
        left, links = self.sum(), []
        while sign := self.take(*SIGNS):
            right = self.sum()
            links.append(app(sign.kind, left, right))
            left = right
        return all_of(links) if links else equation(left)

    def sum(self) -> Term:
        parts = [self.product()]
        while sign := self.take("+", "-"):
            part = self.product()
            parts.append(part if sign.kind == "+" else _negated(part))
        return bag("add", parts)

    def product(self) -> Term:
        factors, after = [self.signed()], ""
        while True:
            if sign := self.take("*", "/"):
                factor, after = self.signed(), sign.kind
                factors.append(factor if after == "*" else factor**MINUS_ONE)
                if after == "/" and len(factors) == 2 and (fraction := _lowest_terms(factors[0], factor)):
                    factors = [fraction]
            elif self._factor_follows():
                self._juxtapose(factors, after == "/")
                after = ""
            else:
                return bag("mul", factors)

    def _factor_follows(self) -> bool:
        return self.next.kind in _STARTS_FACTOR or (self.next.kind == "|" and not self.open_bars)

    def _juxtapose(self, factors: list[Term], after_division: bool) -> None:
        previous, token = self.tokens[self.at - 1], self.next
        if token.kind == "number" and previous.kind == "number":
            raise self.fault("two numbers stand side by side: is a sign missing?")
        typed_power = self.tokens[self.at - 2].kind == "^" and previous.kind == "number" and token.kind == "name"
        before = bag("mul", factors) if after_division else factors[-1]
        factors.append(self.power())
        if after_division or (typed_power and before.op == "pow" and not before.letters):
            self.notes.append(
                Phrase(
                    "{} was read as a factor of {}; use brackets if you meant otherwise",
                    factors[-1],
                    before * factors[-1],
                )
            )

    def signed(self) -> Term:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.fault(f"the input is nested too deeply: the limit is {MAX_NESTING} levels")
        if sign := self.take("+", "-"):
            term = self.signed() if sign.kind == "+" else _negated(self.signed())
        else:
            term = self.power()
        self.depth -= 1
        return term

    def power(self) -> Term:
        base = self.atom()
        if self.take("°") and not self.reading.degrees:
            base = app("mul", base, PI, num(180) ** MINUS_ONE)
        return base ** self.signed() if self.take("^") else base

    def atom(self) -> Term:
        token = self.next
        if token.kind == "end":
            raise self.fault("the input stops where an expression should follow")
        if token.kind not in _STARTS_FACTOR and token.kind != "|":
            raise self.fault(f"an expression should stand before {token.text!r}")
        self.at += 1
        if token.kind == "number":
            whole, part = self._number(token), self.take("fraction")
            return num(whole.value + Fraction(part.text)) if part else whole
        if token.kind == "fraction":
            return num(Fraction(token.text))
        if token.kind == "name":
            return self.name(token)
        if token.kind == "function":
            return self._call(token)
        if token.kind in _RADICALS:
            radicand = self.atom() if self.next.kind in _CLOSER else self.signed()
            return radicand**HALF if token.kind == "√" else app("root", radicand, num(_RADICALS[token.kind]))
        if token.kind == "|":
            self.open_bars += 1
            inside = self.sum()
            self.open_bars -= 1
            if not self.take("|"):
                raise self.fault("this '|' is never closed", token)
            return app("abs", inside)
        inside, *more = self.bracketed(token)
        if more:
            raise self.fault("these brackets hold a comma: write a decimal point, and no separators", token)
        return inside

    def bracketed(self, opener: Token) -> list[Term]:
        """The expressions between `opener`, which has been taken, and its partner."""
        bars, self.open_bars = self.open_bars, 0
        items = [self.sum()]
        while self.take(","):
            items.append(self.sum())
        self.open_bars = bars
        if not self.take(_CLOSER[opener.kind]):
            if self.next.kind in _CLOSER.values():
                raise self.fault(f"this {self.next.text!r} does not match {opener.text!r}")
            raise self.fault(f"this {opener.text!r} is never closed", opener)
        return items

    def _number(self, token: Token) -> Term:
        digits, _, exponent = token.text.lower().partition("e")
        if len(exponent) > 9 or len(digits) + abs(int(exponent or 0)) > MAX_DIGITS:
            raise self.fault(f"this number is too long: the limit is {MAX_DIGITS:,} digits", token)
        value = Fraction(Decimal(token.text))
        return num(value) if token.text.isdigit() else leaf("decimal", token.text.rstrip("."), value)

    def name(self, token: Token) -> Term:
        name, following = token.text, [later.kind for later in self.tokens[self.at : self.at + 3]]
        if name in ("f", "g", "h") and following == ["(", "name", ")"]:
            raise self.fault(f"{name} is not a known function; for a product, write {name}*", token)
        if name in self.reading.names:
            return letter(name)
        if name == "i" and not self.reading.real:
            return IMAGINARY
        return PI if name == "pi" else E if name == "e" else letter(name)

    def _call(self, token: Token) -> Term:
        name = token.text
        base = self.atom() if name == "log" and self.take("_") else None
        exponent = None
        if self.take("^"):
            exponent = _negated(self.atom()) if self.take("-") else self.atom()
            if exponent is MINUS_ONE and name in TRIGONOMETRIC + HYPERBOLIC:
                name, exponent = "a" + name, None
        opener = self.take(*_CLOSER)
        arguments = self.bracketed(opener) if opener else [self._bare_argument(token)]
        if base:
            arguments.append(base)
        fewest, most = ARITY.get(name) or (self.reading.functions[name],) * 2
        if not fewest <= len(arguments) <= most:
            wanted = f"{fewest}" if fewest == most else f"{fewest} or {most if most == 2 else 'more'}"
            raise self.fault(f"{name} takes {wanted} argument{'s' * (most > 1)}, not {len(arguments)}", token)
        term = self._apply(name, arguments, token)
        return term**exponent if exponent else term

    def _bare_argument(self, function: Token) -> Term:
        """In `sin 2x cos x` the argument runs up to the next function, sign or bracket."""
        if not self._factor_follows() and self.next.kind not in ("-", "|"):
            raise self.fault(f"{function.text} needs an argument", function)
        factors = [self.signed()]
        while self.next.kind == "name":
            factors.append(self.power())
        return bag("mul", factors)

    def _apply(self, name: str, arguments: list[Term], token: Token) -> Term:
        match name, arguments:
            case "sqrt", [u]:
                return u**HALF
            case "cbrt", [u]:
                return app("root", u, num(3))
            case "exp", [u]:
                return E**u
            case "ln", [u]:
                return ln(u)
            case "lg", [u]:
                return app("log", u, num(10))
            case "log", [u]:
                return app("log", u, self.reading.log_base)
            case "lambertw", [u]:
                return app(name, u, ZERO)
            case "lambertw", [_, branch] if not branch.is_whole:
                raise self.fault("the branch of lambertw must be a whole number", token)
            case "rootof", [polynomial, variable, index]:
                if polynomial.letters != {variable.name} or not index.is_whole or index.value < 0:
                    raise self.fault("rootof takes a polynomial, its one letter, and a root's number from 0", token)
                bound = leaf("bound", variable.name)
                return app(name, polynomial.replace({variable: bound}), bound, index)
        return app(name, *arguments)


def _negated(term: Term) -> Term:
    if term.op == "num" and term.value > 0:
        return -term
    return app("mul", MINUS_ONE, *term.parts("mul"))


def _lowest_terms(top: Term, bottom: Term) -> Term | None:
    """A typed fraction as one number, if that would be printed as it was typed."""
    if top.is_whole and bottom.is_whole and bottom.value > ONE.value:
        value = top.value / bottom.value
        if value.denominator == bottom.value:
            return num(value)
    return None


def read_formula(text: str, reading: Reading | None = None) -> tuple[Term, tuple[Phrase, ...]]:
    """The relations in `text`, and notes on what was ambiguous. A bare expression is set equal to 0."""
    parser = Parser(text, reading or Reading())
    return parser.formula(), tuple(parser.notes)


def read_expression(text: str, reading: Reading | None = None) -> Term:
    parser = Parser(text, reading or Reading())
    term = parser.sum()
    parser.finish()
    return term
