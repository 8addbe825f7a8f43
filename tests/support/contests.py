"""Seeded problems of the kinds that contests and entrance exams set. # is a whole number, and @ a positive one."""

import re

import oracle
from replay import Replay

import press

# The left sides; the right sides come from a chosen solution.
SYSTEMS = """
x + y + #*x*y; x^2*y + x*y^2
x^2 + y^2 + #*(x + y); x*y
x^3 + y^3; x^2 + y^2
x^4 + y^4; x + y
x/y + y/x; x + y
1/x + 1/y; x^2 + y^2
x + y + z; x^2 + y^2 + z^2; x*y*z
x + y + z; x*y + y*z + x*z; x^3 + y^3 + z^3
x*y; y*z; x*z
x*y + x + y; y*z + y + z; x*z + x + z
x*(y + z); y*(x + z); z*(x + y)
x*(x + y + z); y*(x + y + z); z*(x + y + z)
x^2 + x*y; y^2 + x*y
x*y^2; x*y^5
x^3 - y^3; x^2*y - x*y^2
x^2 + #*x*y + y^2; #*x^2 + x*y + #*y^2
(x + #)^2 + y^2; x^2 + (y + #)^2
x^2 + #*y; y^2 + #*x
x^2 + #*y^2; #*x^2 + y^2
x^2 + y^2; y + #*x^2
#/x + #/y; #/x + #/y
#/(x + y + 20) + #/(x - y + 20); #/(x + y + 20) + #/(x - y + 20)
x*y/(x + y); y*z/(y + z); x*z/(x + z)
2^x + #*3^y; 2^(x + 1) + #*3^y
4^x + 2^y; 2^x + #*2^y
2^x*4^y; 9^x/3^y
2^x*3^y; 3^x*2^y
sqrt(x + 9) + #*sqrt(y + 9); x + y
sqrt(x + y + 20) + sqrt(x - y + 20); x + #*y
sqrt(x^2 + y^2) + #*x; x*y
root(x, 3) + root(y, 3); x + y
log(x + 9, 2) + log(y + 9, 2); x + #*y
log(x^2, 2) + log(y^2, 4); x*y
log(x + 9, 2)*log(y + 9, 2); log(x + 9, 4) + log(y + 9, 2)
x^2 + y + z; x + y^2 + z; x + y + z^2
x^2*y + #*z; y^2 + #*x*z; z + x*y
2*x + #*y + z; #*x + y + #*z; x + #*y + #*z
""".strip().splitlines()

EQUATIONS = """
sqrt(x - @) + sqrt(@ + 6 - x) = (x - @)^2 + @
@*cos(x) = x^2 + @
@*cos(@*x) = 2^x + 2^(-x)
sin(x)*sin(@*x) = 1
sin(x) + cos(@*x) = 2
sin(x)^(2 + @) + cos(x)^(2 + @) = 1
sin(@*x)*cos(@*x) = -1
sqrt(x^2 + @^2) + sqrt(@*x^2 + 1) = @ - x^2
log(x^2 + @, 2) = @ - abs(x)
x + @/x = @*sqrt(@ - x^2)
2^(x^2) + 3*x^2 = 2^(x + 6) + 3*(x + 6)
(x + #)^5 + x = (2*x)^5 + 2*x + #
root(x, 3) + x = root(x^2 - 2, 3) + x^2 - 2
sqrt(x) + sqrt(x + @) + sqrt(x + @) = 3 + @
sqrt(@ + sqrt(x)) + root(x, 3) = @
(x + #)*(x + #)*(x + #)*(x + #) = #
(x + 1)*(x + 2)*(x + 3)*(x + 6) = #*x^2
(x + #)^4 + (x + #)^4 = @^4
@^log(x, 3) + x^log(@, 3) = @
x^2*log(3 - x, 4) = log((x - 3)^2, 2)
""".strip().splitlines()

INEQUALITIES = """
log(x + @, x) ~ #
log(x^2 + #*x + @, @*x) ~ 1
log(@ - x, x + 2) ~ log(x + @, x + 2)
log(@, x^2) ~ 1/2
log(x + @, 2) + log(x + #, 2) ~ @
@*log(x + #, 3) ~ log(x^2 + #, 3)
log(x^2 + #, 1/2) ~ log(x + @, 1/2)
log(x + #, 2) ~ log(x + @, 4)
log(x, 2)^2 + #*log(x, 2) ~ #
log(x, 2) + #*log(2, x) ~ #
log(x, 1/3)^2 ~ #*log(x, 3) + @
log(log(x + #, 2), 1/3) ~ #
4^x + #*2^x ~ #
(1/4)^x + #*(1/2)^x ~ #
9^x + #*6^x ~ #*4^x
#/(2^x + #) ~ 1/(2^x + #)
2^(x + #) ~ 3^(#*x)
(1/2)^(x^2) ~ 4^(#*x)
x^log(x, 2) ~ 4*x^@
(2^x - @)*(log(x + @, 1/2) + #) ~ 0
log(@ - x, x + @)/(x + #) ~ 0
x^2*log(3 - x, 16) ~ log((x - 3)^2, 2)
4^log(x + #, 10) ~ (x^2 + #)^log(2, 10)
(x^2 + 1/2)^(x + #) ~ 1
2^(x^2) + x^2 ~ 2^(x + 2) + x + 2
cos(x) ~ x^2 + @
sqrt(x - 1) + sqrt(3 - x) ~ @ + (x - 2)^2
""".strip().splitlines()


def filled(draw, template):
    text = re.sub("#", lambda _: f"({draw.choice([-4, -3, -2, -1, 1, 2, 3, 4])})", template)
    text = re.sub("@", lambda _: str(draw.choice([1, 1, 2, 2, 3, 4, 5])), text)
    return text.replace("~", draw.choice(["<", "<=", ">", ">="]))


def _judged(text, unknowns, judge):
    answer = press.solve(text, unknowns, verify=True, timeout=20)
    if answer.status != "solved":
        return text, answer, answer.message if "verification" in answer.message or "fault" in answer.message else None
    return text, answer, judge(answer.to_dict(0)) or next(iter(Replay(answer).faults), None)


def system(draw, template):
    lefts = filled(draw, template).split("; ")
    names = [x for x in "xyz" if x in re.sub("[a-z]{2,}", "", template)]
    values = draw.sample([-4, -3, -2, -1, 1, 2, 3, 5], len(names))
    values = (
        [abs(value) for value in values] if "/(x + y" in template or "x + y" in template.split("; ")[-1] else values
    )
    solution = {x: f"({value})" for x, value in zip(names, values, strict=True)}
    text = "; ".join(left + " = " + re.sub(r"\b[xyz]\b", lambda found: solution[found[0]], left) for left in lefts)
    return _judged(text, names, lambda answer: oracle.fault_in_system(text, answer, solution))


def equation(draw, template):
    text = filled(draw, template)
    return _judged(text, "x", lambda answer: oracle.fault_in_equation(text, answer))


def inequality(draw, template):
    text = filled(draw, template)
    return _judged(text, "x", lambda answer: oracle.fault_in_inequality(text, answer))


TEMPLATES = [
    (make, template)
    for make, templates in ((system, SYSTEMS), (equation, EQUATIONS), (inequality, INEQUALITIES))
    for template in templates
]
