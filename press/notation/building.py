"""Build terms just as they were typed: functions, signs and fractions."""

from press.terms import HALF, MINUS_ONE, ONE, ZERO, E, InputError, Term, app, leaf, ln, num


def applied(name: str, arguments: list[Term], log_base: Term) -> Term:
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
            return app("log", u, log_base)
        case "lambertw", [u]:
            return app(name, u, ZERO)
        case "lambertw", [_, branch] if not branch.is_whole:
            raise InputError("the branch of lambertw must be a whole number")
        case "rootof", [polynomial, variable, index]:
            if polynomial.letters != {variable.name} or not index.is_whole or index.value < 0:
                raise InputError("rootof takes a polynomial, its one letter, and a root's number from 0")
            bound = leaf("bound", variable.name)
            return app(name, polynomial.replace({variable: bound}), bound, index)
    return app(name, *arguments)


def needs_brackets(term: Term) -> bool:
    """Whether it cannot be written without them under an exponent."""
    if term.op == "num":
        return not term.is_whole or term.value < 0
    return term.op in ("add", "mul", "plusminus") or (term.op == "pow" and term.args[1] is not HALF)


def negated(term: Term) -> Term:
    if term.op == "num" and term.value > 0:
        return -term
    return app("mul", MINUS_ONE, *term.parts("mul"))


def with_sign(sign: str, term: Term) -> Term:
    if sign in "±∓":
        return app("plusminus", term if sign == "±" else negated(term))
    return term if sign == "+" else negated(term)


def choose_sign(term: Term, sign: str) -> Term:
    """The term with every ± read as `sign`."""
    inner = term.map(lambda part: choose_sign(part, sign))
    return with_sign(sign, inner.args[0]) if term.op == "plusminus" else inner


def lowest_terms(top: Term, bottom: Term) -> Term | None:
    """A typed fraction as one number, if that would be printed as it was typed."""
    if top.is_whole and bottom.is_whole and bottom.value > ONE.value:
        value = top.value / bottom.value
        if value.denominator == bottom.value:
            return num(value)
    return None
