"""Where a term is defined, and the truth of formulas about constants."""

from collections.abc import Iterator
from typing import NamedTuple

from press.terms import (
    BINDERS,
    MINUS_ONE,
    ONE,
    SIGNS,
    E,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    bag,
    equation,
    relation,
)

from .arithmetic import known_sign
from .exact import holds, seems_zero
from .functions import is_irrational
from .mode import MODE, memo
from .neat import neat
from .tidy import tidy

_TOTAL = frozenset({"add", "mul", "and", "or", "sin", "cos", *SIGNS})


class Requirement(NamedTuple):
    condition: Term
    part: Term  # what is undefined when the condition fails


@memo
def requirements(term: Term) -> tuple[Requirement, ...]:
    """What must hold for the term, as it stands, to be defined. Each condition is defined where those before hold."""
    if not term.args or term.op in BINDERS:
        return ()
    found: list[Requirement] = []
    for arg in term.args:
        found += requirements(arg)
    if term.op not in _TOTAL:
        found += [Requirement(condition, term) for condition in _own(term) if not _plainly_true(condition)]
    if len(found) < 2:
        return tuple(found)
    first: dict[Term, Requirement] = {}
    for requirement in found:
        first.setdefault(requirement.condition, requirement)
    return tuple(first.values())


@memo
def domain(term: Term) -> tuple[Term, ...]:
    return tuple(requirement.condition for requirement in requirements(term))


def _plainly_true(condition: Term) -> bool:
    if condition.op not in SIGNS or condition.letters:
        return False
    left, right = condition.args
    return (left is E or left.op == "num") and right.op == "num" and holds(condition)


def _own(term: Term) -> Iterator[Term]:
    op, u = term.op, term.args[0]
    if op in ("pow", "root"):
        yield from _of_power(u, term.args[1] if op == "pow" else 1 / term.args[1], op == "root")
    elif op == "log":
        base = term.args[1]
        yield from (relation(">" if MODE.real else "!=", part) for part in (u, base))
        yield relation("!=", base, 1)
    elif op in ("tan", "sec", "cot", "csc"):
        yield relation("!=", app("cos" if op in ("tan", "sec") else "sin", u))
    elif op == "mod":
        yield relation("!=", term.args[1])
    elif op in ("factorial", "binomial"):
        for arg in term.args:
            yield relation(">=", arg)
            rest = bag("add", [part for part in arg.parts("add") if not part.is_whole])
            yield from [equation(app("floor", rest), rest)] * (not rest.is_whole)
    elif op in ("coth", "csch"):
        yield relation("!=", u if MODE.real else app("sinh", u))
    elif op == "acsch" or (op in ("asec", "acsc", "asech") and not MODE.real):
        yield relation("!=", u)
    elif MODE.real:
        yield from _of_real_function(term)
    elif op in ("tanh", "sech"):
        yield relation("!=", app("cosh", u))
    elif op in ("atanh", "acoth", "atan", "acot"):
        yield relation("!=", u**2, 1 if op[-1] == "h" else -1)


def _of_real_function(term: Term) -> list[Term]:
    u = term.args[0]
    match term.op:
        case "asin" | "acos":
            return [relation("<=", -1, u), relation("<=", u, 1)]
        case "asec" | "acsc":
            return [relation(">=", app("abs", u), 1)]
        case "acosh":
            return [relation(">=", u, 1)]
        case "atanh":
            return [relation("<", -1, u), relation("<", u, 1)]
        case "acoth":
            return [relation(">", app("abs", u), 1)]
        case "asech":
            return [relation("<", 0, u), relation("<=", u, 1)]
        case "lambertw":
            branch = term.args[1].value
            if branch not in (0, -1):
                return [equation(term.args[1])]
            return [relation(">=", u, -(E**MINUS_ONE)), *[relation("<", u)] * (branch == -1)]
    return []


def _of_power(base: Term, exponent: Term, is_root: bool) -> Iterator[Term]:
    if is_root:
        yield relation("!=", exponent.args[1].args[0])
    if base is E or (base.op in ("num", "decimal") and base.value > 0):
        return
    try:
        exponent = tidy(exponent)
    except Undefined:
        return  # the exponent's own requirements say so
    if exponent.op == "num":
        if MODE.real and exponent.value.denominator % 2 == 0:
            yield relation(">=" if exponent.value > 0 else ">", base)
        elif exponent.value <= 0:
            yield relation("!=", base)
    elif not MODE.real:
        yield any_of([relation("!=", base), relation(">", app("re", exponent))])
    elif not exponent.letters and is_irrational(exponent):
        yield relation(">=" if known_sign(exponent) == 1 else ">", base)
    else:
        yield any_of(
            [
                relation(">", base),
                all_of([equation(base), relation(">", exponent)]),
                all_of([relation("<", base), equation(app("odd_ratio", exponent), ONE)]),
            ]
        )


def is_true(formula: Term) -> bool:
    """The truth of a formula about constants, all of whose parts are defined. Raises `Undecided`."""
    if formula.op in ("and", "or"):
        deciding, doubt = formula.op == "or", None
        for part in formula.args:
            try:
                if is_true(part) == deciding:
                    return deciding
            except Undecided as error:
                doubt = error
        if doubt:
            raise doubt
        return not deciding
    try:
        return holds(formula)
    except Undecided:
        return holds(neat(tidy(formula)))  # tidying may cancel huge numbers, or show that an exponent is rational


def undefined_part(term: Term, at: dict[Term, Term]) -> Term | None:
    """The innermost part of the term that has no value at this point, if there is one."""
    for condition, part in requirements(term):
        try:
            if not is_true(condition.replace(at)):
                return part
        except Undefined:
            return part
    return None


def is_satisfied(formula: Term, at: dict[Term, Term]) -> bool:
    """Whether the formula, as it stands, is defined and true at a point."""
    if formula.op == "or":
        return any(is_satisfied(part, at) for part in formula.args)
    if formula.op == "and":
        return all(is_satisfied(part, at) for part in formula.args)
    try:
        return undefined_part(formula, at) is None and is_true(formula.replace(at))
    except Undefined:
        return False


def seems_satisfied(formula: Term, at: dict[Term, Term]) -> bool:
    """As `is_satisfied`, but the sides of an equation need only agree to some hundreds of bits. It is no proof."""
    if formula.op in ("and", "or"):
        return (any if formula.op == "or" else all)(seems_satisfied(part, at) for part in formula.args)
    if formula.op != "=":
        return is_satisfied(formula, at)
    try:
        return undefined_part(formula, at) is None and seems_true(formula.replace(at))
    except Undefined:
        return False


def seems_true(equality: Term) -> bool:
    left, right = equality.args
    try:
        return left is right or seems_zero(left - right)
    except Undecided:
        return is_true(equality)
