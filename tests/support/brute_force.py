"""Judge an answer about whole numbers or floors by trying every point of a grid. It shares no code with the solver."""

import ast
import itertools
import math
import operator
from fractions import Fraction
from functools import cache

import mpmath
import oracle
import replay

_REACH = {0: 0, 1: 160, 2: 22}  # for a case's arbitrary integers, by their number


class _Inexact(Exception):
    pass


def _natural(n):
    if n < 0 or n.denominator != 1:
        raise oracle.NoValue
    return int(n)


def _power(base, exponent):
    if exponent.denominator != 1:
        raise _Inexact
    if base == 0 and exponent <= 0:
        raise oracle.NoValue
    return Fraction(base) ** int(exponent)


_SIGNS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: Fraction, ast.Pow: _power}
_FUNCTIONS = {
    **{"floor": math.floor, "ceil": math.ceil, "mod": operator.mod, "abs": abs, "min": min, "max": max},
    "factorial": lambda n: math.factorial(_natural(n)),
    "binomial": lambda n, k: math.comb(_natural(n), _natural(k)),
}
_ORDERS = {ast.Eq: {0}, ast.NotEq: {-1, 1}, ast.Lt: {-1}, ast.LtE: {-1, 0}, ast.Gt: {1}, ast.GtE: {0, 1}}


def _exactly(node, at):
    match node:
        case ast.Constant():
            return node.value
        case ast.Name() if isinstance(at.get(node.id), int | Fraction):
            return at[node.id]
        case ast.UnaryOp():
            return -_exactly(node.operand, at)
        case ast.BinOp():
            return _SIGNS[type(node.op)](_exactly(node.left, at), _exactly(node.right, at))
        case ast.Call() if node.func.id in _FUNCTIONS:
            return _FUNCTIONS[node.func.id](*(_exactly(arg, at) for arg in node.args))
    raise _Inexact


def _rounded(at):
    return {
        name: mpmath.mpf(z.numerator) / z.denominator if isinstance(z, Fraction) else mpmath.mpf(z)
        for name, z in at.items()
    }


def value(text, at):
    try:
        return _exactly(oracle.tree(text), at)
    except _Inexact:
        found = oracle.value(text, _rounded(at))
        near = mpmath.nint(found * 720720)
        return Fraction(int(near), 720720) if abs(found * 720720 - near) < 1e-30 * max(1, abs(near)) else found


@cache
def _chains(text):
    return [oracle.tree(part) for part in text.split(";")]


def holds(text, at):
    try:
        for chain in _chains(text):
            sides = [_exactly(side, at) for side in (chain.left, *chain.comparators)]
            for (a, b), op in zip(itertools.pairwise(sides), chain.ops, strict=True):
                if (a > b) - (a < b) not in _ORDERS[type(op)]:
                    return False
    except (oracle.NoValue, ZeroDivisionError):
        return False
    except _Inexact:
        return oracle.holds(text, _rounded(at))
    return True


def members(case, unknowns, axis):
    """The points of a case, with its free unknowns on the axis."""
    integers, free = case.get("integers", []), [x for x in unknowns if x not in case["values"]]
    reach = _REACH.get(len(integers) + (len(free) if integers else 0), 5)
    reach = 6 if any("^" + n in text for n in integers for text in case["values"].values()) else reach
    for choice in itertools.product(*[range(-reach, reach + 1)] * len(integers), *[axis] * len(free)):
        at = dict(zip([*integers, *free], choice, strict=True))
        if all(holds(condition, at) for condition in case.get("when", [])):
            yield tuple(value(case["values"][x], at) if x in case["values"] else at[x] for x in unknowns)


def fault(problem, answer, axis):
    """What is wrong with the answer, if anything. Each unknown is tried at every number of the axis."""
    if answer["status"] == "unsolved":
        return None
    unknowns = answer["for"]
    if not all(case.get("exact", True) for case in answer["solutions"]):
        return oracle.false_root(problem, answer["solutions"], {}, unknowns)
    found = {point for case in answer["solutions"] for point in members(case, unknowns, axis)}
    for point in sorted(found, key=lambda point: sum(abs(float(z)) for z in point))[:300]:
        is_in_domain = answer["domain"] != "integer" or all(z == int(z) for z in point)
        if not (is_in_domain and holds(problem, dict(zip(unknowns, point, strict=True)))):
            return f"false root {point}"
    for point in itertools.product(axis, repeat=len(unknowns)) if answer["status"] == "solved" else ():
        if point not in found and holds(problem, dict(zip(unknowns, point, strict=True))):
            return f"missed root {point}"
    return None


def integers(reach):
    return range(-reach, reach + 1)


def fractions(reach, denominator=60):
    return [Fraction(k, denominator) for k in range(-reach * denominator, reach * denominator + 1)]


def false_line(answer, axis):
    """A line of the working that loses one of the solutions, or a remark on a tail that is untrue, if there is one."""
    data = answer.to_dict(0)
    unknowns = data["for"]
    found = [point for case in data["solutions"] for point in itertools.islice(members(case, unknowns, axis), 400)]
    for point in sorted(found, key=lambda point: sum(abs(float(z)) for z in point))[:3]:
        if fault := _false_at(answer.steps, _rounded(dict(zip(unknowns, point, strict=True)))):
            return fault
    for step in (step for top in answer.steps for step in top.walk() if step.why.template.startswith("if {}, then {}")):
        where, claim = map(str, step.why.terms)
        for k in range(-40, 40):
            at = dict.fromkeys(replay.letters(where), mpmath.mpf(k))
            if replay.is_true(where, at) and replay.has_value(claim, at) and not replay.is_true(claim, at):
                return f"{step.why} fails at {k}"
    return None


def _false_at(steps, at):
    for step in steps:
        before, after = str(step.before), str(step.after)
        given = [before, *map(str, step.conditions)]
        if step.level > 2 or not all(replay.letters(text) <= at.keys() and replay.is_true(text, at) for text in given):
            continue
        is_testable = step.kind == "rule" and replay.letters(after) <= at.keys()
        if is_testable and not replay.is_true(after, at):
            return f"{step.name}: {before} -> {after} loses {at}"
        if fault := _false_at(step.substeps, at):
            return fault
    return None
