"""The terms that the built-in functions stand for."""

from press.terms import HALF, ZERO, E, InputError, Term, app, leaf, ln, num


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
