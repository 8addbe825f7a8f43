"""Seeded problems of every kind, each put to the oracle.

The tests run a few. For a long run: python tests/support/campaign.py equations 2000 [FIRST_SEED]
"""

import random
import re
import sys
from collections import Counter
from fractions import Fraction

import flint
import oracle

import press

# {n}: a small integer other than 0. {p}: a positive one. {m}: 1, 2 or 3. {q}: a fraction. {b}: a base. {s}: an angle.
# {v}: a special value of a sine. {L}: a linear form. {Q}: a quadratic. {T}, {R}, {H}: functions. X: the argument.
TRIGONOMETRIC = """
{T}(X)/({n} + {T}(X)) = {q} | {T}(X) + {n}/({n} + {T}(X)) = {n}
{T}(X) = {v} | {R}(X) = {q} | {n}*{T}(X)^2 + {n}*{T}(X) = {n} | {n}*sin(X) + {n}*cos(X) = {n}
cos(2*X) + {n}*{T}(X) = {n} | {T}({p}*X) = {T}({m}*X + {s}) | {R}({m}*X) = {R}({m}*X) | sin(2*X) = {q}*{T}(X)
sin(3*X) = {q}*sin(X) | {R}(X)^2 + {n}*{R}(X) = {n} | {T}(X) + {T}(2*X) + {T}(3*X) = 0
sin({p}*X) + sin({p}*X) = sin({m}*X) | cos({p}*X)*cos({m}*X) = cos({m}*X)*cos({p}*X)
{n}*sin(X)^2 + {n}*sin(X)*cos(X) + {n}*cos(X)^2 = {n} | {R}(2*X) + {n}*{R}(X) = {n} | {R}(X) + {R}(X) = {n}
sin(X) + cos(X) + {n}*sin(X)*cos(X) = {n} | {T}(X + {s}) = {n}*{T}(X - {s}) | {T}(X)*{R}(X) = {q}*{T}(X)
sin(X)^4 + cos(X)^4 = {q} | (1 + {T}(X))/{T}(X) = {n} | tan(X + {s}) = {n}*tan(X) | {T}({m}*X)^2 = {T}({m}*X)^2
{T}(X)^3 = {q}*{T}(X) | abs({T}(X)) = {T}(X) | sqrt({p} + {n}*{T}(X)) = {n}*{T}(X) | {b}^{T}(X) = {p}
{T}(2*X) + {T}(X) = {n} | tan(3*X) = {n}*tan(X) | {T}(X)*{T}({m}*X) = 1
"""
OTHERS = """
{L} = {L} | {L}*{L} = {L} | {Q} = {n} | {L}*{Q} = 0 | {Q}*{Q} = 0 | {n}*X^4 + {n}*X^2 = {n} | {Q}^2 + {n}*X^2 = {p}
X^3 + {Q} = 0 | {n}/{L} + {n}/{L} = {n} | {L}/{L} = {L}/{L} | {Q}/{L} = {L} | X + {n}/X = {q}
X^4 + {n}*X^3 + {Q} = 0 | {L}^{p} = {n} | X^5 + {L} = 0 | sqrt({L}) = {L} | sqrt({L}) + sqrt({L}) = {p}
sqrt({L}) - sqrt({L}) = sqrt({L}) | sqrt({Q}) = {L} | root({L}, 3) = {L} | X^(2/3) + {n}*X^(1/3) = {n}
{L}^({q}) = {n} | sqrt({L} + sqrt({L})) = {p} | {L}*sqrt({L}) = {L} | root({L}, 3) + sqrt({L}) = {p} | abs({L}) = {L}
abs({L}) + abs({L}) = {p} | abs({Q}) = {L} | abs(abs({L}) - {p}) = {p} | abs({L}) - abs({L}) = {L} | X*abs(X) = {L}
{b}^{L} = {b}^{L} | {b}^{L}*{b}^{L} = {p} | 4^X + {n}*2^(X + {n}) = {n} | e^X + {n}*e^(-X) = {n}
{p}*4^X + {n}*6^X = {p}*9^X | {b}^{Q} = {p} | 2^(X + {n}) + 2^X = {p}*3^X | e^(3*X) + {n}*e^X = {n}
{n}*sinh(X) + {n}*cosh(X) = {n} | {H}(2*X) + {n}*{H}(X) = {n} | {H}(X)^2 + {n}*{H}(X) = {n}
log({L}, 2) + log({L}, 2) = {m} | ln({L}) - ln({L}) = ln({L}) | {m}*ln({L}) = ln({Q})
log(X, {b}) + {n}*log({b}, X) = {n} | log(X, 2) + log(X, 4) = {n} | ln(X)^2 + {n}*ln(X^{m}) = {n} | log({Q}, {L}) = 2
log({p}, {L}) = {n} | X^log(X, 2) = {p}*X | X*e^X = {q} | {b}^X = {L} | ln({L}) = {L} | X^{m} = {b}^X | X*ln(X) = {q}
e^X + X^2 = {n} | log(log(X, 2), 3) = {n} | asin({L}) = acos({L}) | atan({L}) + atan({L}) = {s}
asin(X) + asin({q}*X) = {s} | {m}*asin(X) = acos({L}) | acos({L}) = {s} | ln({b}^X + {n}) = {L} | max({L}, {L}) = {Q}
sqrt(X^2) = {L} | ln(X^2) = {n}*ln(abs({L})) | {T}(X) = {L} | {b}^X + {b}^X = {p}
"""
PARAMETRIC = """
a*X + {n} = {L} | (a + {n})*X^2 + {n}*a*X + {n} = 0 | (X - a)/(X + {n}) = {n} | a/X + {n}/(X - a) = 0
sqrt(X + a) = {L} | abs(X - a) = {L} | abs({Q}) = a | {T}(X) = a + {n} | a*{T}(X) = {n} | e^X + a*e^(-X) = {n}
ln(a*X) = {n} | a*X = b + {n}*X | a*X^2 + b*X + {n} = 0 | (X + a)/(X + b) = a | X^4 + a*X^2 + {n} = 0 | a^X = {p}
{L}*X^a = 0 | X^a = {n} | X^(a + 1/2)*{L} = 0
b*X^a = 0
log(X, a) = {n} | a*sin(X) + {n}*cos(X) = b | X*e^X = a | sqrt(X) + a = b | abs(X) + abs(X - a) = {p} | X^3 = a*X
tan(X) = a*sin(X) | (a^2 - 1)*X = a + 1 | X^2 = a^2*b | asin(X) = a | ln(X - a) + ln(X) = {m} | a*cosh(X) = b
X^3 + a*X + b = 0 | sqrt(X^2 + a) = X + b | 1/X = 1/a + 1/b
"""
INEQUALITIES = """
{L} ~ {L} | {Q} ~ {L} | {L}*{Q} ~ 0 | {L}/{L} ~ {n} | {n}/{L} ~ {n}/{L} | {Q}/{Q} ~ 0 | {L}^2*{L} ~ 0 | abs({L}) ~ {n}
abs({L}) ~ {L} | abs({L}) + abs({L}) ~ {p} | abs({L}/{L}) ~ {q} | sqrt({L}) ~ {L} | sqrt({Q}) ~ {L} | {b}^{L} ~ {n}
(1/2)^{Q} ~ {p} | ln({L}) ~ {n} | log({Q}, 1/2) ~ {n} | ln({L}) + ln({L}) ~ {m} | 4^X + {n}*2^X ~ {n} | {T}(X) ~ {v}
{R}(X) ~ {n} | {T}(2*X) ~ {T}(X) | e^X ~ {L} | {T}(X) ~ {q}; 0 <= x < 2*pi | {L} ~ {n}; {Q} ~ 0 | {n} < {L} <= {p}
a*X ~ {L} | X^2 ~ a | abs(X - a) ~ {n} | {n}/X ~ a | (X - a)*{L} ~ 0 | a*X^2 + {L} ~ 0
sqrt(X) ~ a | {T}(X) ~ a | tan(X) ~ a
(X - a)^2*{L} ~ 0 | sqrt(X - a) ~ {L} | abs(X - a) ~ abs({L}) | ln(X - a) ~ ln({L})
abs(X - a) ~ {L}
e^X ~ a
X^3 + {Q} ~ 0 | log({L}, X) ~ 1 | asin({L}) ~ {q} | {T}(X) ~ 0; {L} ~ 0
"""
# The left sides of systems; the right sides come from a chosen solution.
SYSTEMS = """
{n}*x + {n}*y; {n}*x + {n}*y | {n}*x + {n}*y + {n}*z; {n}*x + {n}*y + {n}*z; {n}*x + {n}*y + {n}*z
x + {n}*y + z; {n}*x + y - z | {n}*x + {n}*y; {n}*x^2 + {n}*x*y + {n}*y^2 | x^2 + {n}*y^2; {n}*x^2 + y^2
x*y; x^2 + y^2 | x^2 + {n}*x*y; y^2 + {n}*x*y + {n}*x | x + y; x^3 + y^3 | x*y; y*z; x*z
x + y + z; x*y + y*z + x*z; x*y*z | {n}/x + {n}/y; {n}/x + {n}/y | x/y + y/x; x + {n}*y
2^x + 3^y; {n}*2^x + 3^(y + 1) | 2^x*4^y; x + {n}*y | ln(x^2) + ln(y^2); x + {n}*y
sqrt(x + 9) + sqrt(y + 9); x + {n}*y | abs(x) + {n}*y; x + {n}*abs(y) | x^2 + y^2 + {n}*x; x^2 + y^2 + {n}*y
x^2 + {n}*y; y^2 + {n}*x | e^x + e^y; e^(x + y) | sin(pi*x/6) + cos(pi*y/6); sin(pi*x/6)*cos(pi*y/6)
x + y; sin(pi*x/6) + sin(pi*y/6) | x*y + x + y; x^2*y + x*y^2
"""
_ARGUMENTS = ["x"] * 6 + ["(2*x)", "(x + 1)", "(3*x - 2)", "(x/2)", "(1 - x)"]
_ANGLES = ["x"] * 6 + ["(2*x)", "(x/2)", "(x + pi/6)", "(3*x - pi/4)", "(pi*x)", "(x - 1)"]
_POLES = ["/x", "/(x - 1)", "*(x + 2)/(x - 2)", "*tan(x)", "/sin(x)", "*sqrt(x + 1)", "*ln(x)", "/cos(2*x)"]


def _pick(draw, table):
    return draw.choice(re.split(r" \| |\n", table.strip()))


def _filled(draw, template, argument="x"):
    def whole():
        return f"({draw.choice([-5, -4, -3, -2, -1, -1, 1, 1, 2, 2, 3, 4, 6])})"

    makers = {
        "n": whole,
        "p": lambda: str(draw.randint(1, 6)),
        "m": lambda: str(draw.randint(1, 3)),
        "q": lambda: f"({whole()}/{draw.randint(2, 5)})",
        "b": lambda: draw.choice(["2", "3", "4", "5", "e", "(1/2)", "10"]),
        "s": lambda: f"({whole()}*pi/{draw.choice([2, 3, 4, 6, 12])})",
        "v": lambda: draw.choice(["0", "1", "-1", "1/2", "-1/2", "sqrt(3)/2", "-1/sqrt(2)", "1/3", "2"]),
        "L": lambda: f"({whole()}*X + {draw.randint(0, 1)}*{whole()})".replace("+ 1*", "+ "),
        "Q": lambda: f"({draw.choice([1, 1, 2, -1])}*X^2 + {whole()}*X + {whole()})",
        "T": lambda: draw.choice(["sin", "cos"]),
        "R": lambda: draw.choice(["tan", "tan", "cot", "sec", "csc"]),
        "H": lambda: draw.choice(["sinh", "cosh", "tanh"]),
    }
    return re.sub(r"\{(\w)\}", lambda found: makers[found[1]](), template).replace("X", argument)


def _parameters(draw, text):
    values = [Fraction(k) for k in (0, 1, -1, 2, -3, "1/2")] + [Fraction(draw.randint(-30, 30), 7) for _ in range(3)]
    return [{"a": a, "b": draw.choice(values)} for a in values] if re.search(r"\b[ab]\b", text) else [{}]


def _answer(text, unknowns="x"):
    return press.solve(text, unknowns, digits=20, verify=True).to_dict(0)


def equations(draw):
    periodic = draw.random() < 0.4
    text = _filled(
        draw, _pick(draw, TRIGONOMETRIC if periodic else OTHERS), draw.choice(_ANGLES if periodic else _ARGUMENTS)
    )
    if draw.random() < 0.2:
        text = "({} - ({})){} = 0".format(*text.split(" = "), draw.choice(_POLES))
    if periodic and draw.random() < 0.25:
        text += draw.choice(["; 0 <= x < 2*pi", "; -pi < x <= pi", "; x > 1"])
    answer = _answer(text)
    return text, answer, oracle.fault_in_equation(text, answer)


def parametric(draw):
    text = _filled(draw, _pick(draw, PARAMETRIC), draw.choice(_ARGUMENTS))
    answer = _answer(text)
    faults = (
        fault and f"{fault} at {at}"
        for at in _parameters(draw, text)
        for fault in [oracle.fault_in_equation(text, answer, at)]
    )
    return text, answer, next(filter(None, faults), None)


def inequalities(draw):
    text = re.sub(
        "~",
        lambda _: draw.choice(["<", "<=", ">", ">=", "<", ">=", "!="]),
        _filled(draw, _pick(draw, INEQUALITIES), draw.choice(_ARGUMENTS)),
    )
    answer = _answer(text)
    faults = (
        fault and f"{fault} at {at}"
        for at in _parameters(draw, text)
        for fault in [oracle.fault_in_inequality(text, answer, at)]
    )
    return text, answer, next(filter(None, faults), None)


# The parts from which `_grown` builds: templates can only find the faults that their author thought of.
_ATOMS = [
    "sin(x) | cos(x) | sin(x) | cos(x) | tan(x) | sin(2*x) | cos(2*x)",
    "sin(x) | cos(x) | {R}(x) | {R}(x) | {R}(2*x) | {T}(3*x) | {T}(x/2) | {T}(x + {s})",
    "x | x | sqrt({L}) | sqrt(x) | root({L}, 3) | x^({q})",
    "x | abs({L}) | abs(x) | sign({L}) | max(x, {n}) | sqrt({L}^2)",
    "2^x | 4^x | 2^(-x) | 3^x | 6^x | 2^{L}",
    "e^x | e^(-x) | {H}(x) | {H}(2*x) | sech(x) | coth(x)",
    "ln(x) | ln({L}) | log(x, 2) | log(2, x) | ln(x^2) | log({L}, {b})",
    "asin(x) | acos(x) | atan(x) | atan({L}) | pi | asin({q}*x)",
    "x | x | x^2 | {L} | {Q}",
]
_JOINTS = [
    *["({} + {})", "({} - {})", "({}*{})", "({}/{})", "({} + {{n}})", "({{n}}*{})"] * 3,
    *["({}/({{n}} + {}))", "({})^2", "({})^2", "({})^3", "abs({})", "sqrt({})", "ln({})", "(1/{})"],
]


def _grown(draw, atoms, size):
    if size <= 0:
        return _pick(draw, atoms)
    joint, first = draw.choice(_JOINTS), draw.randint(0, size - 1)
    sizes = (first, size - 1 - first) if joint.count("{}") == 2 else (size - 1,)
    return joint.format(*(_grown(draw, atoms, part) for part in sizes))


def mixtures(draw):
    """Equations and inequalities that are grown at random, some with a parameter."""
    atoms, sign = draw.choice(_ATOMS), draw.choice(["=", "=", "=", "=", "<", ">=", "!="])
    right = draw.choice(["0", "1", "{n}", "{q}", _grown(draw, atoms, draw.randint(0, 1)), "a"])
    text = _filled(draw, f"{_grown(draw, atoms, draw.randint(1, 3))} {sign} {right}")
    if not re.search(r"\bx\b", text):
        return mixtures(draw)
    answer = press.solve(text, "x", digits=20, timeout=2, verify=True).to_dict(0)
    judge = oracle.fault_in_equation if sign == "=" else oracle.fault_in_inequality
    faults = (fault and f"{fault} at {at}" for at in _parameters(draw, text) for fault in [judge(text, answer, at)])
    return text, answer, next(filter(None, faults), None)


def systems(draw):
    lefts = _filled(draw, _pick(draw, SYSTEMS)).split("; ")
    solution = {
        name: f"({draw.choice([-4, -3, -2, -1, 1, 2, 3, 5])})"
        for name in "xyz"
        if re.search(rf"\b{name}\b", " ".join(lefts))
    }
    text = "; ".join(left + " = " + re.sub(r"\b[xyz]\b", lambda found: solution[found[0]], left) for left in lefts)
    answer = _answer(text, list(solution))
    return text, answer, oracle.fault_in_system(text, answer, solution)


def polynomials(draw):
    """A cubic or a quartic, often with a repeated root, by any of the methods, against flint's roots."""
    degree, real = draw.choice([3, 4]), draw.random() < 0.5
    square = (
        flint.fmpz_poly([draw.randint(-4, 4), draw.randint(1, 2)]) ** 2
        if draw.random() < 0.25
        else flint.fmpz_poly([1])
    )
    polynomial = square * flint.fmpz_poly(
        [*(draw.randint(-9, 9) for _ in range(degree - square.degree())), draw.randint(1, 3)]
    )
    method = draw.choice(
        [
            None,
            None,
            *(["cardan", "sterling", "cubes", "symmetric", "collection"] if degree == 3 else ["ferrari", "descartes"]),
        ]
    )
    answer = press.solve(str(polynomial), domain="real" if real else "complex", method=method, verify=True).to_dict(0)
    wanted = [complex(root) for root, _ in polynomial.complex_roots() if root.imag == 0 or not real]
    found = [
        oracle.value(case["values"]["x"]) if real else oracle.complex_value(case["values"]["x"])
        for case in answer["solutions"]
    ]
    agree = len(found) == len(wanted) and all(any(abs(z - w) < 1e-9 for z in found) for w in wanted)
    fault = "rootof" if "rootof" in str(answer) else None if agree or answer["status"] != "solved" else f"gave {found}"
    return f"{polynomial} by {method}, real: {real}", answer, fault


KINDS = {kind.__name__: kind for kind in (equations, parametric, inequalities, mixtures, systems, polynomials)}


def run(kind, count, first=0, report=lambda *line: None):
    """How many problems were solved, partly solved, unsolved and wrong."""
    tally = Counter()
    for seed in range(first, first + count):
        text, answer, fault = KINDS[kind](random.Random(f"{kind} {seed}"))
        if answer.get("message", "").startswith("verification found"):
            fault = answer["message"]
        tally["wrong" if fault else answer["status"]] += 1
        if fault or answer["status"] != "solved" or answer["seconds"] > 1:
            report(
                seed,
                "WRONG" if fault else answer["status"],
                f"{answer['seconds']:.1f}s",
                text,
                "--",
                (fault or answer.get("message", ""))[:90],
            )
    return tally


if __name__ == "__main__":
    print(dict(run(sys.argv[1], *map(int, sys.argv[2:]), report=print)))
