"""Roots of expressions, with which a power in a pattern is matched to something that is not written as one."""

from press.algebra.arithmetic import add, is_radical, minus, mul, over, power
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import Ring, collect, expand
from press.terms import ONE, Term, Undefined, num


def exact_root(term: Term, exponent: Term) -> Term | None:
    """Something whose power is this product, if that takes no new radical."""
    roots = []
    for base, own in map(base_and_exponent, term.parts("mul")):
        try:
            root = power(base, expand(over(own, exponent)))
        except Undefined:
            return None
        if any(map(is_radical, root.parts("mul"))) and own.is_whole:
            return None
        roots.append(root)
    return mul(*roots)


def leading_root(term: Term, degree: int, x: Term) -> tuple[Term, Term] | None:
    """c and r, where a polynomial of this degree in r, with c as its leading coefficient, might give the term.

    r has no constant term. It is found term by term, as a square root is by hand.
    """
    shapes = collect(term, x)
    ring = Ring(shapes, reciprocals=True)
    if not ring.kernels:
        return None

    def exponents(shape: Term) -> tuple[int, ...]:
        return tuple(map(int, ring.polynomial(shape).monoms()[0]))

    top = max(shapes, key=exponents)
    first = exact_root(top, num(degree))
    if first is None:
        return None
    root, divisor = first, mul(num(degree), shapes[top], power(first, num(degree - 1)))
    for _ in range(len(shapes)):
        rest = collect(minus(term, mul(shapes[top], power(root, num(degree)))), x)
        ring = Ring([*shapes, *rest], reciprocals=True)
        highest = max(rest, key=exponents, default=ONE)
        step = over(mul(rest.get(highest, ONE), highest), divisor)
        if not step.has(x) or any(n.op == "num" and n.value < 0 and b.has(x) for b, n in _powers(step)):
            break
        root = add(root, step)
    return shapes[top], root


def _powers(product: Term) -> list[tuple[Term, Term]]:
    return [base_and_exponent(factor) for factor in product.parts("mul")]
