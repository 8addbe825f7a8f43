"""Seeded problems with a parameter, and judges of their answers that use nothing of the method of critical values."""

import re
from fractions import Fraction
from math import inf

import mpmath
import oracle

import press

# In a template # is a small whole number, + a positive one, @ a coefficient that may hold a, and ~ a relation.
ALGEBRA = """
sqrt(#x + @) ~ #x + @
x + sqrt(x + #) ~ @
(x + @)*sqrt(# - x) ~ @
abs(x + @) + sqrt(x + #) ~ @
x*abs(x + #) + sqrt(a - x) ~ #
abs(x^2 + #x + @) ~ #x + @
abs(x + @) + abs(#x + #) ~ a*x + #
(x + @)/(@*x + #) ~ a
sqrt(x + a) + sqrt(# - x) ~ @
sqrt(@ - x^2) ~ x + a
max(x + @, a*x) ~ sqrt(x + #)
a*sign(x + #) + x ~ @
root(x + a, 3) ~ x + #
x^3 + #x ~ a; x > #
4^x + @*2^x + a ~ 0
log(x, 2)^2 + a*log(x, 2) ~ @
log(x + a, 2) + log(x + #, 2) ~ 1
log(x^2 + #, a) ~ #
sqrt(2)*x + sqrt(x + @) ~ a
abs(x + a) + sqrt(x + pi) ~ #
""".strip().splitlines()

COUNTS = """
@*x^2 + @*x + a = 0
x^2 + a*x + @ = 0; x > #
x^2 + @*x + a = 0; -2 <= x < 3
x^3 + #x^2 + #x = a
x^3 + a*x + # = 0
x^3 + #x = a^2 + #
x^4 + #x^2 = a
x^4 + @*x^2 + a = 0
(x + @)*(x^2 + #x + a) = 0
(x^2 + @*x + a)/(x + #) = 0
x + #/(x + #) = a
(x^2 + 2*x)^2 + a*(x^2 + 2*x) + # = 0
abs(x^2 + #x + #) = a
abs(abs(x + #) + #) = a*x + #
abs(x + a) + abs(x + #) = #x + @
x^2 + @*abs(x) + a = 0
x*abs(x + a) = @
sqrt(#x + a) = x + @
sqrt(+ - x^2) = a*x + #
(x + a)*sqrt(x + #) = 0
sqrt(x + #) + sqrt(+ - x) = a
4^x + @*2^x + a = 0
log(x, 2)^2 + a*log(x, 2) + @ = 0; x >= 1
log(x^2 + a, 3) = log(#x + #, 3)
(x + #)*e^x = a
e^x = a*(x + #)
sin(x)^2 + @*sin(x) + a = 0; 0 <= x < 2pi
cos(2x) + #cos(x) = a; 0 <= x <= pi
sqrt(2)*abs(x + a) = x^2 + #
x^2 + y^2 = +; y = #x + a
y = abs(x + #); x^2 + y^2 = a
""".strip().splitlines()


def filled(template, draw):
    def number(_=None):
        return f"({draw.choice([-4, -3, -2, -1, 1, 2, 3, 4])})"

    text = re.sub("@", lambda _: draw.choice(["#", "#", "a", "(a + #)", "(#*a)"]), template)
    text = re.sub(r"(?<=[(=] )\+|(?<=\()\+", lambda _: str(draw.randint(1, 9)), text)
    text = re.sub("#", number, re.sub(r"#(?=[a-z])", "#*", text)).replace("2pi", "2*pi").replace("(2x)", "(2*x)")
    return text.replace("~", draw.choice(["=", "=", "<", "<=", ">", ">="]))


def with_values(text, values):
    """The variable of a numbered root is no parameter."""

    def put(found):
        if found[1]:
            others = {name: value for name, value in values.items() if name != found[2]}
            return f"rootof({with_values(found[1], others)}, {found[2]}, "
        return f"({values[found[0]]})" if found[0] in values else found[0]

    return re.sub(r"rootof\(([^,]*), (\w), |\b[a-z]\b", put, text)


def _in_case(case, at):
    texts = [*case.get("when", []), *(f"{name} = {value}" for name, value in case["values"].items())]
    return all(oracle.holds(text, at) for text in texts)


def _applying(solutions, values):
    """The cases whose conditions on the parameters hold, with the values put in."""
    for case in solutions:
        when = [with_values(text, values) for text in case.get("when", [])]
        own = [text for text in when if "x" in re.sub(r"rootof\(.*?, \w+, \d+\)", "", text).replace("max", "")]
        if all(oracle.holds(text, {}) for text in when if text not in own):
            setting = tuple(text for text in when if text not in own)
            yield setting, {"values": {x: with_values(v, values) for x, v in case["values"].items()}, "when": own}


def fault_in_cases(problem, answer, values):
    """What is wrong with an answer at rational values of its parameters: at its ends, between them, and at roots."""
    stated, found = with_values(problem, values), list(_applying(answer["solutions"], values))
    cases = [case for _, case in found]
    texts = [*(v for case in cases for v in case["values"].values())]
    texts += [
        side for case in cases for text in case["when"] for side in re.split("[<>!]=?", text) if side.strip() != "x"
    ]
    ends = [oracle.value(text) for text in texts]
    ends += oracle.scan(re.sub("[<>]=?", "=", stated.split(";")[0]), {})
    step = mpmath.mpf(10) ** -6
    points = [*ends, *(x + d for x in ends for d in (-step, step)), *(mpmath.mpf(k) / 2 for k in range(-20, 21))]
    for x in points:
        if oracle.holds(stated, {"x": x}) != any(_in_case(case, {"x": x}) for case in cases):
            return f"wrong at x = {float(x)} for {values}"
    return None


def settings_that_apply(answer, values):
    return {setting for setting, _ in _applying(answer["solutions"], values)}


def count_roots(problem, value):
    """With the value put in there is no parameter, so the school methods solve it. None if they cannot."""
    answer = press.solve(with_values(problem, {"a": value}), "x,y" if "y" in problem else "x")
    if answer.status != "solved":
        return None
    is_endless = any(case.integers or len(case.values) < 1 + ("y" in problem) for case in answer.solutions)
    return inf if is_endless else len(answer.solutions)


def critical_values(answer):
    """The numbers in the answer, and those that head the ranges of its tables."""
    terms = [case.formula for case in answer.solutions]
    for step in (step for top in answer.steps for step in top.walk()):
        terms += [step.after] * (step.name == "critical_value")
        if step.rows and str(step.rows[-1][0]) == "roots":
            terms += [term for cell in step.rows[0] for term in cell.terms]
    sides = [
        side
        for term in terms
        for part in term.walk()
        if part.op in ("=", "!=", "<", "<=", ">", ">=")
        for side in part.args
    ]
    return sorted({str(term) for term in (*terms, *sides) if not term.letters and term.op not in ("and", "or")})


def fault_in_count(problem, draw):
    """The fault, if any, and how many critical values were tried. N is the count at some value, so it is not idle."""
    values = [str(Fraction(draw.randint(-24, 24), draw.choice([1, 2, 3, 4]))) for _ in range(2)]
    counts = {value: count_roots(problem, value) for value in values}
    wanted = draw.choice([*(n for n in counts.values() if n not in (None, inf)), 1, 2])
    answer = press.solve(problem, "x,y" if "y" in problem else "x", roots=wanted)
    if answer.status != "solved":
        return f"unsolved for {wanted}: {answer.message}", 0
    critical = critical_values(answer)
    near = [str(Fraction(round(oracle.value(v) * 20 + d), 20)) for v in critical for d in [draw.choice([-1, 1])]]
    counts |= {value: count_roots(problem, value) for value in (*critical, *near)}
    for value, count in counts.items():
        is_in = any(_in_case(case, {"a": oracle.value(value)}) for case in answer.to_dict(0)["solutions"])
        if count is not None and is_in != (count == wanted):
            return f"{answer} for {wanted}, but a = {value} gives {count}", 0
    return None, sum(counts[value] is not None for value in critical)
