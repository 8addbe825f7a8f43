"""Read an expression in plain notation, typed notation or LaTeX into a term, just as it stands."""

from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

from press.terms import (
    HALF,
    HYPERBOLIC,
    IMAGINARY,
    MINUS_ONE,
    ONE,
    PI,
    TRIGONOMETRIC,
    E,
    Fraction,
    InputError,
    Phrase,
    Term,
    app,
    bag,
    leaf,
    letter,
    num,
)

from .building import applied, lowest_terms, needs_brackets, negated, with_sign
from .foreign import CONSTANTS, FOREIGN, MODULE, Setting, from_degrees
from .reading import Reading, is_matlab, is_spreadsheet, settled, typed
from .tokens import Lexer, Token
from .vocabulary import ARITY, MAX_DIGITS, MAX_NESTING, TOO_DEEP

_CLOSER = {"(": ")", "[": "]", "{": "}", "⟦": "⟧"}
_SIGNS = ("+", "-", "±", "∓")
_FUNCTION_LETTERS = frozenset("fghpqFGHPQ")
_MOST_NOTES = 8
_BRACKETS = "use brackets if you meant otherwise"
_LOGARITHMS = ("log", "ln", "lg")
_FONT_OPENINGS = ("\\operatorname{", "\\mathrm{", "\\text{")
_RADICALS = {"√": 2, "∛": 3, "∜": 4}
_STARTS_FACTOR = frozenset({"number", "fraction", "name", "constant", "function", *_CLOSER, *_RADICALS})


def _tokens(text: str, reading: Reading) -> list[Token]:
    plain, places = typed(text, reading.real)
    if places is None:
        return Lexer(plain, reading).tokens()
    try:
        tokens = Lexer(plain, reading).tokens()
    except InputError as error:
        raise InputError(error.message, text, places[error.position or 0]) from None
    placed = [replace(token, position=places[token.position]) for token in tokens]
    # A message names the bracket that was written, and not the one that stands for it.
    return [replace(t, text=text[t.position]) if t.kind in _CLOSER.values() else t for t in placed]


class Parser:
    """Recursive descent, one method for each level of precedence."""

    def __init__(self, text: str, reading: Reading) -> None:
        self.text, (self.reading, notes) = text, settled([text], reading)
        self.tokens = _tokens(text, self.reading)
        self.is_sheet = is_spreadsheet(text)
        self.has_powers_from_left = self.is_sheet or is_matlab(text)
        self.at = self.depth = self.open_bars = 0
        self.grouping: Collection[int] = ()  # the brackets that hold a relation, and so are no factor
        self.open_end = -1  # where the last exponent, radicand or argument with no brackets round it ended
        self.notes = list(notes)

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

    def note(self, template: str, *terms: Term) -> None:
        """Say how something ambiguous was read."""
        if len(self.notes) < _MOST_NOTES and all((template, terms) != (n.template, n.terms) for n in self.notes):
            self.notes.append(Phrase(template, *terms))

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.fault(TOO_DEEP)

    def finish(self) -> None:
        if self.next.kind in _CLOSER.values():
            raise self.fault(f"this {self.next.text!r} closes no bracket")
        if self.next.kind != "end":
            raise self.fault(f"{self.next.text!r} was not expected here")

    def sum(self) -> Term:
        parts = [self.product()]
        while sign := self.take(*_SIGNS):
            start = self.at
            parts.append(with_sign(sign.kind, self.product()))
            if self.at == start + 2 and self.tokens[start + 1].kind == "%" and parts[0].op not in ("num", "decimal"):
                self.note("the percentage was read as the number {}, and not as a share of what precedes it", parts[-1])
        return bag("add", parts)

    def product(self) -> Term:
        factors, after = [self.signed()], ""
        while True:
            if sign := self.take("*", "/"):
                is_open = sign.kind == "/" and self.open_end == self.at - 1
                factor, after = self.signed(), sign.kind
                if is_open and self._may_take_in(factors[-1], factor):
                    self.note("the division by {} was read as applying to all of {}; " + _BRACKETS, factor, factors[-1])
                factors.append(factor if after == "*" else factor**MINUS_ONE)
                if after == "/" and len(factors) == 2 and (fraction := lowest_terms(factors[0], factor)):
                    factors = [fraction]
            elif self._factor_follows():
                self._juxtapose(factors, after == "/")
                after = ""
            else:
                return bag("mul", factors)

    @staticmethod
    def _may_take_in(term: Term, divisor: Term) -> bool:
        """Whether `x^1/2` or `sin x/2` may have been meant with the divisor inside. `x^2/4` is not."""
        if term.op == "mul":
            term = term.args[-1]
        if divisor.op != "num":
            return False
        return term.op != "pow" or term.args[1] in (ONE, MINUS_ONE) or bool(term.args[1].letters)

    def _factor_follows(self) -> bool:
        kind = self.tokens[self.at].kind
        return (kind in _STARTS_FACTOR or (kind == "|" and not self.open_bars)) and self.at not in self.grouping

    def _juxtapose(self, factors: list[Term], after_division: bool) -> None:
        previous, token = self.tokens[self.at - 1], self.next
        is_two_powers = self.open_end == self.at and self.tokens[self.at + 1].kind == "^"  # x^2 2^x
        if token.kind == "number" and previous.kind == "number" and not (is_two_powers or self.reading.is_mathematica):
            raise self.fault("two numbers stand side by side: is a sign missing?")
        if previous.kind == "number" and previous.text.endswith("."):
            raise self.fault("a number ends in a point here: if it numbers the question, leave it out", previous)
        before = bag("mul", factors) if after_division else factors[-1]
        power = before.args[-1] if before.op == "mul" else before
        # `e^2x` and `√2x`, but not `x^2y` or `√2 x`.
        touches = self.open_end == self.at and token.position == previous.position + len(previous.text)
        is_open = touches and token.kind == "name" and power.op in ("pow", "root") and not power.args[0].letters
        self.descend()
        factors.append(self.power())
        self.depth -= 1
        if after_division:
            self.note("{} was read as multiplying {}, and not as under the line; " + _BRACKETS, factors[-1], before)
        elif is_open:
            self.note("{} was read as multiplying {}, and not as part of it; " + _BRACKETS, factors[-1], power)

    def signed(self) -> Term:
        self.descend()
        sign = self.take(*_SIGNS)
        if sign and sign.kind == "-" and self.is_sheet and self.next.kind not in _SIGNS:
            term = self._negated_base()
        else:
            term = with_sign(sign.kind, self.signed()) if sign else self.power()
        self.depth -= 1
        return term

    def _negated_base(self) -> Term:
        base = negated(self._measure())
        if self.next.kind != "^":
            return base
        term = self._raised(base)
        self.note("the minus sign was read as part of the base in {}, as in a spreadsheet; " + _BRACKETS, term)
        return term

    def power(self) -> Term:
        base = self._measure()
        return self._raised(base) if self.tokens[self.at].kind == "^" else base

    def _measure(self) -> Term:
        """An atom, perhaps in degrees or per cent."""
        term = self.atom()
        if self.tokens[self.at].kind not in ("°", "%"):
            return term
        if self.take("°"):
            return from_degrees(Setting(self.reading.real, self.reading.degrees), term)
        self.at += 1
        if self.tokens[self.at - 2].kind != "number":
            return term / 100
        sign, digits, exponent = Decimal(self.tokens[self.at - 2].text).as_tuple()
        return leaf("decimal", format(Decimal((sign, digits, int(exponent) - 2)), "f"), term.value / 100)

    def _raised(self, base: Term) -> Term:
        self.at += 1
        if not self.has_powers_from_left:
            return base ** self._operand()
        exponent = negated(self._nested_atom()) if self.take("-") else self._nested_atom()
        if self.next.kind != "^":
            return base**exponent
        self.descend()
        term = self._raised(base**exponent)
        self.depth -= 1
        self.note("the powers in {} were read from left to right, as in a spreadsheet or MATLAB", term)
        return term

    def _operand(self) -> Term:
        """An exponent or a radicand, which may have no brackets to show where it ends."""
        term = self.signed()
        self._end_open()
        return term

    def _end_open(self) -> None:
        if self.tokens[self.at - 1].kind in ("name", "number"):
            self.open_end = self.at

    def atom(self) -> Term:
        token = self.next
        if token.kind == "end":
            raise self.fault("the input stops where an expression should follow")
        if token.kind == "∞":
            raise self.fault("infinity is not a number: it may only be the end of an interval")
        if token.kind not in _STARTS_FACTOR and token.kind != "|":
            raise self.fault(f"an expression should stand before {token.text!r}")
        self.at += 1
        if token.kind == "number":
            return self._number(token)
        if token.kind == "fraction":
            return num(Fraction(token.text))
        if token.kind == "name":
            return self.name(token)
        if token.kind == "constant":
            if token.text == "I" and self.reading.real:
                raise self.fault("the imaginary unit needs the complex domain", token)
            return CONSTANTS[token.text]
        if token.kind == "function":
            return self._call(token)
        if token.kind in _RADICALS:
            radicand = self._nested_atom() if self.next.kind in _CLOSER else self._operand()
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

    def _nested_atom(self) -> Term:
        self.descend()
        term = self.atom()
        self.depth -= 1
        return term

    def bracketed(self, opener: Token) -> list[Term]:
        """The expressions between `opener`, which has been taken, and its partner."""
        bars, self.open_bars = self.open_bars, 0
        items = [self.sum()]
        while self.take(",") or (self.is_sheet and self.take(";")):
            items.append(self.sum())
        self.open_bars = bars
        if not self.take(_CLOSER[opener.kind]):
            if self.next.kind in _CLOSER.values():
                raise self.fault(f"this {self.next.text!r} does not match {opener.text!r}")
            if any(later.kind == _CLOSER[opener.kind] for later in self.tokens[self.at :]):
                raise self.fault(f"{self.next.text!r} was not expected inside brackets")
            raise self.fault(f"this {opener.text!r} is never closed", opener)
        return items

    def _number(self, token: Token) -> Term:
        digits, _, exponent = token.text.lower().partition("e")
        if len(exponent) > 9 or len(digits) + abs(int(exponent or 0)) > MAX_DIGITS:
            raise self.fault(f"this number is too long: the limit is {MAX_DIGITS:,} digits", token)
        value = (
            Fraction(int(digits)) if len(token.text) < 20 and token.text.isdigit() else Fraction(Decimal(token.text))
        )
        if token.text.isdigit() and self.tokens[self.at - 2].kind not in ("^", "_") and (part := self.take("fraction")):
            mixed = num(value + Fraction(part.text))
            if self.text[part.position] == "\\":
                self.note("{} and {} were read as the mixed number {}", num(value), num(Fraction(part.text)), mixed)
            return mixed
        return num(value) if token.text.isdigit() else leaf("decimal", token.text.rstrip("."), value)

    def name(self, token: Token) -> Term:
        name, is_called = token.text, self.tokens[self.at].kind in ("(", "[")
        following = [later.kind for later in self.tokens[self.at : self.at + 3]] if is_called else []
        if name != "pi" and following[2:] in ([")"], ["]"], [","]):
            if following[2] == "," or (name in _FUNCTION_LETTERS and (following[1] == "name" or name == "f")):
                message = f"{name} is not a known function: write out its formula, or for a product write {name}*"
                raise self.fault(message, token)
            if following[1] == "name":
                self.note("{} was read as a factor, and not as a function", letter(name))
        elif name == "f" and is_called:
            self.note("{} was read as a factor, and not as a function", letter(name))
        if name in self.reading.names:
            return letter(name)
        is_python = name == "j" and self.at > 1 and self.text[token.position - 1].isdigit() and "*" in self.text
        if (name == "i" or is_python) and not self.reading.real:
            return IMAGINARY
        return PI if name == "pi" else E if name == "e" else letter(name)

    def _call(self, token: Token) -> Term:
        name = token.text
        base = self._nested_atom() if name == "log" and self.take("_") else None
        exponent = None
        if self.take("^"):
            exponent = negated(self._nested_atom()) if self.take("-") else self._nested_atom()
            if exponent is MINUS_ONE and name in TRIGONOMETRIC + HYPERBOLIC:
                name, exponent = "a" + name, None
            elif exponent is MINUS_ONE:
                raise self.fault(f"{name}^-1 may be an inverse or a reciprocal: write out the one you mean", token)
        if name == "log" and not base and self.take("_"):
            base = self._nested_atom()
        opener = self.take("(", "[", "{")
        arguments = self.bracketed(opener) if opener else [self._bare_argument(token)]
        is_unseen = opener and opener.kind == "{" and self.tokens[self.at - 2].kind != ")" and self.next.kind == "^"
        is_doubtful = False
        if opener and opener.kind != "{" and len(arguments) == 1 and self.next.kind == "^":
            if self._power_is_inside(token, opener, arguments[0], exponent is not None):
                self.take("^")
                arguments = [arguments[0] ** self._operand()]
                self.note(f"all of {{}} was read as the argument of {token.text}; {_BRACKETS}", arguments[0])
            else:
                is_doubtful = self._power_may_be_inside(token, arguments[0], base is not None)
        if base:
            arguments.append(base)
        is_foreign = name in FOREIGN and name not in self.reading.functions
        fewest, most = FOREIGN[name][:2] if is_foreign else ARITY.get(name) or (self.reading.functions[name],) * 2
        if not fewest <= len(arguments) <= most:
            wanted = f"{fewest}" if fewest == most else f"{fewest} or {most if most == 2 else 'more'}"
            raise self.fault(f"{name} takes {wanted} argument{'s' * (most > 1)}, not {len(arguments)}", token)
        if is_foreign:
            term = FOREIGN[name].build(Setting(self.reading.real, self.reading.degrees), *arguments)
        else:
            term = self._apply(name, arguments if base else self._in_our_order(token, arguments), token)
        if is_unseen or is_doubtful:  # `\ln{x}^2` is printed as ln x²
            self.note("the power was read as applying to all of {}; " + _BRACKETS, term)
        return term**exponent if exponent else term

    def _in_our_order(self, function: Token, arguments: list[Term]) -> list[Term]:
        """Other languages have their own base for a bare log, and their own order of arguments."""
        is_mathematica = self.text.startswith("Log[", function.position)
        if function.text == "atan2" and self.is_sheet:
            self.note("{} was read as the x of ATAN2, as in a spreadsheet", arguments[0])
            return arguments[::-1]
        if function.text != "log":
            return arguments
        if len(arguments) == 2 and is_mathematica:
            self.note("{} was read as the base of the logarithm, as in Mathematica", arguments[0])
            return arguments[::-1]
        if len(arguments) == 1 and self.is_sheet:
            self.note("LOG was read as having the base 10, as in a spreadsheet")
            return [*arguments, num(10)]
        return [*arguments, E] if len(arguments) == 1 and MODULE.match(self.text, function.position) else arguments

    def _is_command(self, token: Token) -> bool:
        return self.text[token.position] == "\\" or self.text.endswith(_FONT_OPENINGS, 0, token.position)

    def _power_is_inside(self, function: Token, opener: Token, argument: Term, has_power: bool) -> bool:
        """In a book, log (x − 1)² is the logarithm of a square: the power needs those brackets, and log does not."""
        is_bookish = self._is_command(function) or has_power or self.text[opener.position - 1].isspace()
        return function.text in _LOGARITHMS and is_bookish and needs_brackets(argument)

    def _power_may_be_inside(self, function: Token, argument: Term, has_base: bool) -> bool:
        """`ln(x)^2` and `sin(x + 1)^2` are written as programs write them, and leave no doubt."""
        if function.text in _LOGARITHMS:
            return self._is_command(function) or has_base or needs_brackets(argument)
        return function.text in TRIGONOMETRIC + HYPERBOLIC and self._is_command(function) and needs_brackets(argument)

    def _bare_argument(self, function: Token) -> Term:
        """In `sin 2x cos x` the argument runs up to the next function, sign or bracket."""
        if not self._factor_follows() and self.next.kind not in ("-", "|"):
            raise self.fault(f"{function.text} needs an argument", function)
        first, factors = self.next, [self.signed()]
        if self.tokens[self.at - 1].kind == "°":
            return factors[0]
        may_be_base = function.text == "log" and first.kind == "number" and first.position == function.position + 3
        while self.next.kind == "name" or (self.next.kind in ("⟦", *_RADICALS) and not any(f.letters for f in factors)):
            factors.append(self.power())
        argument = bag("mul", factors)
        if may_be_base and len(factors) > 1:
            self.note("{} was read as the argument of log; write _ in front of a base", argument)
        if self.next.kind in ("(", "[") and not argument.letters and self._factor_follows():
            argument = bag("mul", [*factors, self.power()])  # `sin 2(x + 1)`
            self.note(f"all of {{}} was read as the argument of {function.text}; {_BRACKETS}", argument)
        self._end_open()
        return argument

    def _apply(self, name: str, arguments: list[Term], token: Token) -> Term:
        try:
            return applied(name, arguments, self.reading.log_base)
        except InputError as error:
            raise self.fault(error.message, token) from None


def read_expression(text: str, reading: Reading | None = None) -> Term:
    parser = Parser(text, reading or Reading())
    term = parser.sum()
    parser.finish()
    if either := next((token for token in parser.tokens if token.kind in ("±", "∓")), None):
        raise parser.fault("one value is needed here, and this sign gives two", either)
    return term
