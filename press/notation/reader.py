"""Read an expression in plain notation, typed notation or LaTeX into a term, just as it stands."""

import re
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
    Term,
    app,
    bag,
    leaf,
    letter,
    num,
)

from .building import applied, lowest_terms, needs_brackets, negated, with_sign
from .cursor import CLOSER, Cursor
from .discrete import has_floor
from .foreign import CONSTANTS, FOREIGN, MODULE, Setting, fractional_part, from_degrees
from .reading import Reading
from .tokens import Token
from .vocabulary import ARITY, MAX_NESTING, OWN, TOO_DEEP

_SIGNS = ("+", "-", "±", "∓")
_FUNCTION_LETTERS = frozenset("fghpqFGHPQ")
_BRACKETS = "use brackets if you meant otherwise"
_LOGARITHMS = ("log", "ln", "lg")
_FONT_OPENINGS = ("\\operatorname{", "\\mathrm{", "\\text{")
_RADICALS = {"√": 2, "∛": 3, "∜": 4}
_STARTS_FACTOR = frozenset({"number", "fraction", "name", "constant", "function", *CLOSER, *_RADICALS})


class Parser(Cursor):
    """Recursive descent, one method for each level of precedence."""

    def sum(self) -> Term:
        parts = [self.product()]
        while sign := self.take(*_SIGNS):
            start = self.at
            parts.append(with_sign(sign.kind, part := self.product()))
            if part.op == "mod" and not parts[-2].contains("mod") and (word := self._bare_mod(start)):
                raise self.fault("brackets must show how much this mod takes in, as in (x + 1) mod 3", word)
            if self.at == start + 2 and self.tokens[start + 1].kind == "%" and parts[0].op not in ("num", "decimal"):
                self.note("the percentage was read as the number {}, and not as a share of what precedes it", parts[-1])
        return bag("add", parts)

    def _bare_mod(self, start: int) -> Token | None:
        """The word mod, if it has been passed since `start`, outside all brackets."""
        depth = 0
        for token in self.tokens[start : self.at]:
            depth += (token.kind in CLOSER) - (token.kind in CLOSER.values())
            if token.kind == "mod" and token.text != "%" and not depth:
                return token
        return None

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
            elif self.take("//"):
                factors, after = [app("floor", bag("mul", factors) / self.signed())], "/"
                if (
                    factors[0].size > MAX_NESTING
                    and sum(part.op == "floor" for part in factors[0].walk()) > MAX_NESTING
                ):
                    raise self.fault(TOO_DEEP)
            elif self._factor_follows():
                self._juxtapose(factors, after == "/")
                after = ""
            elif sign := self.take("mod"):
                factors, after = [self._remainder(bag("mul", factors), sign)], ""
            else:
                return bag("mul", factors)

    def _remainder(self, dividend: Term, sign: Token) -> Term:
        modulus = [self.signed()]
        while self._factor_follows():
            self._juxtapose(modulus, False)
        term = app("mod", dividend, bag("mul", modulus))
        if term.size > MAX_NESTING and sum(part.op == "mod" for part in term.walk()) > MAX_NESTING:
            raise self.fault(TOO_DEEP, sign)
        if sign.text != "%" and not self._is_command(sign) and modulus[0].op != "num":
            self.note("{} was read as a remainder; if mod is a name, write * beside it", term)
        return term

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
        """An atom, perhaps in degrees or per cent, or with a factorial."""
        term = self.atom()
        if self.tokens[self.at].kind not in ("°", "%", "factorial"):
            return term
        if mark := self.take("factorial"):
            return self._factorial(term, mark)
        if self.take("°"):
            return from_degrees(Setting(self.reading.real, self.reading.degrees), term)
        self.at += 1
        if self.tokens[self.at - 2].kind != "number":
            return term / 100
        sign, digits, exponent = Decimal(self.tokens[self.at - 2].text).as_tuple()
        return leaf("decimal", format(Decimal((sign, digits, int(exponent) - 2)), "f"), term.value / 100)

    def _factorial(self, term: Term, mark: Token) -> Term:
        if self.next.kind == "factorial" or self.text.startswith("!!", mark.position):
            raise self.fault("double factorials are not supported; for a factorial of a factorial, write (n!)!", mark)
        if self.next.kind == "=" and self.text[mark.position - 1].isspace() and "\\" not in self.text:
            raise self.fault("write != for 'is not equal to', and no space in front of a factorial's '!'", mark)
        if mark.text == "!=":
            self.note("!= was read as the end of {} and an equals sign", app("factorial", term))
        return app("factorial", term)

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
        if self.tokens[self.at - 1].kind == "factorial":
            self.note("the factorial was read as applying only to {}; " + _BRACKETS, term.parts("mul")[-1].args[0])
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
            return self.number(token)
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
            radicand = self._nested_atom() if self.next.kind in CLOSER else self._operand()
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
        return self._enclosed(inside, token)

    def _enclosed(self, inside: Term, opener: Token) -> Term:
        """What a pair of brackets makes of its contents."""
        if opener.kind in "⌊⌈":
            return app("floor" if opener.kind == "⌊" else "ceil", inside)
        is_group = opener.kind == "{" and self.text[opener.position] == "{" and re.search(r"[\\$]", self.text)
        is_script = self.text[: opener.position].rstrip().endswith(("^", "_", "**"))
        if opener.kind not in "[{" or is_group or is_script:
            return inside
        if opener.kind == "{" and has_floor(self.text):
            self.note("the braces round {} were read as its fractional part, {}", inside, fractional_part(inside))
            return fractional_part(inside)
        if inside.op == "letter":
            self.note("the brackets round {} were read as plain ones; its whole part is written floor(…)", inside)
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
        if not self.take(CLOSER[opener.kind]):
            if self.next.kind in CLOSER.values():
                raise self.fault(f"this {self.next.text!r} does not match {opener.text!r}")
            if any(later.kind == CLOSER[opener.kind] for later in self.tokens[self.at :]):
                raise self.fault(f"{self.next.text!r} was not expected inside brackets")
            raise self.fault(f"this {opener.text!r} is never closed", opener)
        return items

    def name(self, token: Token) -> Term:
        name, is_called = token.text, self.tokens[self.at].kind in ("(", "[")
        following = [later.kind for later in self.tokens[self.at : self.at + 3]] if is_called else []
        if name == "C" and name not in self.reading.names and self._has_two_arguments():
            self.at += 1
            return app("binomial", *self.bracketed(self.tokens[self.at - 1]))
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

    def _has_two_arguments(self) -> bool:
        depth = commas = 0
        for token in self.tokens[self.at :] if self.next.kind == "(" else ():
            depth += (token.kind in CLOSER) - (token.kind in CLOSER.values())
            commas += token.kind == "," and depth == 1
            if not depth:
                break
        return commas == 1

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
        elif name in OWN:
            term = app(OWN[name], *arguments)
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
