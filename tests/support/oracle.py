"""An independent judge of answers: it reads their JSON, and shares no code with the solver."""

import ast
import itertools
import math
import operator
import re
from fractions import Fraction
from functools import cache

import mpmath

mpmath.mp.dps = 80
TINY = mpmath.mpf(10) ** -35
REACH = 12  # roots are looked for between -REACH and REACH


class NoValue(ArithmeticError):
    pass


class Arithmetic:
    """Real functions over floats, which are quick, or over mpmath's numbers, which decide."""

    def __init__(self, library, number, tiny):
        self.lib, self.number, self.tiny = library, number, tiny
        ratio = self.divide
        self.names = {
            **{name: getattr(library, name) for name in ("sin", "cos", "sinh", "cosh", "tanh", "atan", "asinh", "exp")},
            "tan": lambda u: ratio(library.sin(u), library.cos(u)),
            "cot": lambda u: ratio(library.cos(u), library.sin(u)),
            "sec": lambda u: ratio(1, library.cos(u)),
            "csc": lambda u: ratio(1, library.sin(u)),
            "sech": lambda u: 1 / library.cosh(u),
            "csch": lambda u: ratio(1, library.sinh(u)),
            "coth": lambda u: ratio(1, library.tanh(u)),
            "asin": lambda u: library.asin(self.within(u, -1, 1)),
            "acos": lambda u: library.acos(self.within(u, -1, 1)),
            "acosh": lambda u: library.acosh(self.within(u, 1, math.inf)),
            "atanh": lambda u: (self.log(1 + u) - self.log(1 - u)) / 2,
            "sqrt": lambda u: library.sqrt(self.within(u, 0, math.inf)),
            "root": lambda u, n: self.power(u, 1 / n),
            "ln": self.log,
            "log": lambda u, base: ratio(self.log(u), self.log(base)),
            "abs": abs,
            "sign": lambda u: number(0 if abs(u) < tiny else 1 if u > 0 else -1),
            "floor": self.floor,
            "ceil": lambda u: -self.floor(-u),
            "mod": lambda u, m: u - m * self.floor(ratio(u, m)),
            "factorial": lambda n: number(math.factorial(self.natural(n))),
            "binomial": lambda n, k: number(math.comb(self.natural(n), self.natural(k))),
            "erf": library.erf,
            "min": min,
            "max": max,
            "lambertw": lambda u, k=0: number(mpmath.lambertw(self.within(u, -1 / mpmath.e, math.inf), int(k)).real),
            "pi": +library.pi,
            "e": +library.e,
        }

    def within(self, u, low, high):
        if u < low - self.tiny**2 or u > high + self.tiny**2:
            raise NoValue
        return self.number(min(max(u, low), high))

    def floor(self, u):
        """What rounding left just under an integer is that integer."""
        return self.number(self.lib.floor(u + 1000 * self.tiny))

    def natural(self, u):
        if u < -self.tiny or u - self.floor(u) > 1000 * self.tiny or u > 10**5:
            raise NoValue
        return int(self.floor(u))

    def divide(self, a, b):
        if abs(b) < self.tiny:
            raise NoValue
        return a / b

    def log(self, u):
        if u < self.tiny**2:
            raise NoValue
        return self.lib.log(u)

    def power(self, base, exponent):
        if abs(base) < self.tiny**2 or (abs(base) < self.tiny and exponent < 0):
            if exponent <= 0:
                raise NoValue
            return self.number(0)
        if abs(exponent) > 10**9:
            raise NoValue
        if base > 0:
            return base**exponent
        ratio = Fraction(float(exponent)).limit_denominator(99)
        if ratio.denominator % 2 == 0 or abs(exponent * ratio.denominator - ratio.numerator) > 1000 * self.tiny:
            raise NoValue
        return (-base) ** exponent * (-1) ** (ratio.numerator % 2)

    def function(self, node):
        """A parsed expression as a function of a dictionary of letters."""
        match node:
            case ast.Constant(value=value):
                constant = self.number(value)
                return lambda at: constant
            case ast.Name(id=name):
                return lambda at: at[name] if name in at else self.names[name]
            case ast.UnaryOp(op=sign, operand=operand):
                inner, factor = self.function(operand), -1 if isinstance(sign, ast.USub) else 1
                return lambda at: factor * inner(at)
            case ast.BinOp(left=left, op=op, right=right):
                table = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
                combine = (table | {ast.Div: self.divide, ast.Pow: self.power})[type(op)]
                first, second = self.function(left), self.function(right)
                return lambda at: combine(first(at), second(at))
            case ast.Call(func=ast.Name(id="rootof"), args=[polynomial, variable, index]):
                root = self.number(_real_roots(ast.unparse(polynomial), variable.id)[index.value])
                return lambda at: root
            case ast.Call(func=ast.Name(id=name), args=args):
                outer, inners = self.names[name], [self.function(arg) for arg in args]
                return lambda at: outer(*[inner(at) for inner in inners])
        raise SyntaxError(ast.unparse(node))


@cache
def _real_roots(polynomial, variable):
    import sympy

    distinct = sympy.Poly(polynomial, sympy.Symbol(variable)).sqf_part()
    return [mpmath.mpf(str(root.evalf(80))) for root in distinct.real_roots()]


FLOAT, EXACT = Arithmetic(math, float, 1e-13), Arithmetic(mpmath.mp, mpmath.mpf, TINY)
_ORDERS = {ast.Eq: {0}, ast.NotEq: {-1, 1}, ast.Lt: {-1}, ast.LtE: {-1, 0}, ast.Gt: {1}, ast.GtE: {0, 1}}


@cache
def tree(text):
    python = re.sub(r"(?<![<>!])=", "==", text).replace("^", "**")
    python = re.sub(r"\d+\.\d*(e-?\d+)?|\d+e-?\d+", lambda found: f"({Fraction(found[0])})", python)
    return ast.parse(python.strip(), mode="eval").body


def value(text, at=()):
    return EXACT.function(tree(text))(dict(at))


def complex_value(text):
    """A constant with principal roots."""
    functions = {name: getattr(mpmath, name) for name in ("sqrt", "cos", "sin", "acos", "asin", "atan")}
    arithmetic = Arithmetic(mpmath.mp, mpmath.mpf, TINY)
    arithmetic.names |= functions | {"i": mpmath.j}
    arithmetic.power = operator.pow
    return arithmetic.function(tree(text))({})


def holds(text, at, tolerance=TINY * 10**10):
    """Whether relations joined by `;` are defined and true."""
    try:
        for chain in map(tree, text.split(";")):
            sides = [EXACT.function(side)(at) for side in (chain.left, *chain.comparators)]
            for (a, b), op in zip(itertools.pairwise(sides), chain.ops, strict=True):
                order = 0 if abs(a - b) <= tolerance * max(1, abs(a), abs(b)) else 1 if a > b else -1
                if order not in _ORDERS[type(op)]:
                    return False
    except NoValue:
        return False
    return True


def points(case, at, reach):
    """The points of one case, for these parameters and free unknowns, and for integers up to `reach`."""
    integers = case.get("integers", [])
    for choice in itertools.product(range(-reach, reach + 1), repeat=len(integers)):
        here = at | {name: mpmath.mpf(n) for name, n in zip(integers, choice, strict=True)}
        if all(holds(condition, here) for condition in case.get("when", [])):
            yield here | {name: value(text, here) for name, text in case["values"].items()}


def contains(solutions, at, target, reach=150):
    for case in solutions:
        free = {name: z for name, z in target.items() if name not in case["values"]}
        limit = reach if len(case.get("integers", [])) < 2 else 6
        for point in points(case, at | free, limit):
            if all(abs(point[name] - z) <= 1e-9 * max(1, abs(z)) for name, z in target.items()):
                return True
    return False


def scan(equation, at, name="x"):
    """Roots found by sign changes, by touches, and by trying simple numbers."""
    main = tree(equation.split(";")[0])
    gap = ast.BinOp(main.left, ast.Sub(), main.comparators[0])
    quick, sure = FLOAT.function(gap), EXACT.function(gap)
    floats = {name: float(z) for name, z in at.items()}

    def height(x):
        try:
            return quick(floats | {name: x})
        except (ArithmeticError, ValueError):
            return math.nan

    grid = [(x, height(x)) for x in (REACH * (k / 1000 - 1) + 1e-4 for k in range(2001))]
    simple = [mpmath.mpf(k) / 6 for k in range(-6 * REACH, 6 * REACH)] + [k * mpmath.pi / 12 for k in range(-24, 25)]
    found = [x for x in simple if not abs(height(float(x))) > 1e-6]
    crossings = [(a, b) for (a, p), (b, q) in itertools.pairwise(grid) if p * q < 0]
    for a, b in crossings[:: 1 + len(crossings) // 25]:
        for _ in range(45):
            a, b = ((a + b) / 2, b) if height((a + b) / 2) * height(a) > 0 else (a, (a + b) / 2)
        try:
            if abs(height(a)) < 1e-3:
                found.append(mpmath.findroot(lambda x: sure(at | {name: x}), (a, a + 1e-12), verify=False, maxsteps=12))
        except (ArithmeticError, ValueError):
            continue

    def is_merely_small(x):
        """5^-100 and 5^-90 are not equal. Unlike rounding errors at a root, they are tiny nearby too."""
        return 0 < abs(height(float(x) + 0.01)) < 1e-40

    near = [x for x in found if abs(x) <= REACH and holds(equation, at | {name: x}, TINY * 10**-25)]
    return [x for x in near if not is_merely_small(x)]


def false_root(problem, solutions, at, unknowns=("x",)):
    for case in solutions:
        free = [name for name in unknowns if name not in case["values"]]
        tolerance = TINY * 10**10 if case.get("exact", True) else 1e-7
        for k in range(-9, 10, 2) if free else (0,):
            try:
                here = at | {name: mpmath.mpf(k + 3 * i) / 1.7 for i, name in enumerate(free)}
                for point in points(case, here, 4 if len(case.get("integers", [])) < 2 else 1):
                    if not holds(problem, point, tolerance):
                        return f"false root { ({name: float(point[name]) for name in unknowns}) }"
            except NoValue:
                return f"{case} has no value"
    return None


def fault_in_equation(equation, answer, at=()):
    """What is wrong with an answer for x, at these values of the parameters, if anything."""
    at = {name: mpmath.mpf(z.numerator) / z.denominator for name, z in dict(at).items()}
    if answer["status"] == "unsolved" or not all(holds(condition, at) for condition in answer.get("assuming", [])):
        return None
    if fault := false_root(equation, answer["solutions"], at):
        return fault
    roots = scan(equation, at) if answer["status"] == "solved" else []
    missed = (
        x
        for x in roots[:: 1 + len(roots) // 30]
        if not contains(answer["solutions"], at, {"x": x}, 4) and not contains(answer["solutions"], at, {"x": x})
    )
    return next((f"missed root {float(x)}" for x in missed), None)


def fault_in_inequality(inequality, answer, at=()):
    at = {name: mpmath.mpf(z.numerator) / z.denominator for name, z in dict(at).items()}
    samples = [mpmath.mpf(k) / 2 for k in range(-14, 15)] + [k * mpmath.pi / 12 for k in range(-13, 14)]
    samples += [mpmath.mpf(k) / 5.3 + 0.01 for k in range(-45, 46)]
    for x in samples if answer["status"] == "solved" else ():
        if holds(inequality, at | {"x": x}) != contains(answer["solutions"], at, {"x": x}, 12):
            return f"wrong at {float(x)}"
    return None


def fault_in_system(system, answer, solution):
    if fault := false_root(system, answer["solutions"], {}, tuple(solution)):
        return fault
    target = {name: value(text) for name, text in solution.items()}
    assert holds(system, target)
    return (
        f"missed {solution}"
        if answer["status"] == "solved" and not contains(answer["solutions"], {}, target, 9)
        else None
    )
