"""Seeded problems in whole numbers and with floors, each with its domain."""

from random import Random

_RELATIONS = ["=", "=", "=", "=", "<", "<=", ">", ">=", "!="]


def _small(draw, most=6):
    return draw.choice([k for k in range(-most, most + 1) if k])


def _line(draw, x="x"):
    slope = draw.choice(["", "", "2*", "3*", "-", "1/2*", "1/3*", "2/3*", "-3/2*"])
    return f"{slope}{x} + {draw.choice([0, 0, 0, 1, -2, '1/2', '-1/3'])}"


def _jump(draw, depth=0):
    inner = draw.choice([_line(draw)] * 8 + ["x^2", "sqrt(x)", "abs(x)", "6/x", "2^x"])
    if depth == 0 and draw.random() < 0.12:
        inner = draw.choice(["x*{}", "x + {}", "{}/2"]).format(_jump(draw, 1))
    return draw.choice(["floor({})"] * 4 + ["ceil({})"] * 2 + [f"mod({{}}, {draw.randint(2, 5)})"]).format(inner)


def _with_floors(draw):
    def part():
        return draw.choice(["{j}", "{j}", "{j}", "{k}*{j}", "x", "{k}*x", "x*{j}", "{j}^2", "x^2", "{j}*{i}"]).format(
            j=_jump(draw), i=_jump(draw), k=_small(draw, 4)
        )

    left = " + ".join([f"{_small(draw, 3)}*{_jump(draw)}", *(part() for _ in range(draw.choice([0, 1, 1, 1, 2])))])
    return f"{left} {draw.choice(_RELATIONS)} {draw.choice(['{}', '{}', '{}/2', '{}*x']).format(draw.randint(-4, 12))}"


def floors(draw):
    return _with_floors(draw) + draw.choice(["", "", "", "; x > 0", "; -3 <= x < 5"]), "real"


def whole_floors(draw):
    return _with_floors(draw) + draw.choice(["", "", "; x > 0"]), "integer"


def _limits(draw, names):
    choice = draw.choice(["", "", "{} > 0", "{} >= 0", "-9 <= {} < 15"])
    return "".join("; " + choice.format(name) for name in names) if choice else ""


def linear(draw):
    names = draw.choice(["xy", "xy", "xyz"])

    def one():
        return " + ".join(f"{_small(draw, 15)}*{name}" for name in names) + f" = {draw.randint(-30, 90)}"

    return "; ".join(one() for _ in range(draw.randint(1, len(names) - 1))) + _limits(draw, names), "integer"


def congruences(draw):
    def one():
        m, a, b = draw.randint(2, 24), _small(draw, 12), draw.randint(-9, 9)
        inner = draw.choice([f"{a}*x + {b}"] * 4 + [f"x^2 + {b}", f"x^3 + {a}*x", f"{abs(a) + 1}^x", f"x*(x + {b})/2"])
        return f"mod({inner}, {m}) {draw.choice(['='] * 8 + ['<', '!='])} {draw.randrange(m)}"

    return "; ".join(one() for _ in range(draw.choice([1, 1, 2]))) + _limits(draw, "x"), "integer"


def curves(draw):
    shapes = [
        "x*y x y", "x^2 y^2", "x^2 y^2 x y", "x^2 x*y y^2", "x^2 x*y y^2 x y", "x^2 x*y y", "x^2 y", "x^2*y x y",
        "1/x 1/y", "x/y x", "x^3 y^3", "x^4 y^2", "abs(x) abs(y)", "x*y^2 x", "sqrt(x) y^2", "1/x 1/y 1/(x*y)",
    ]  # fmt: skip
    parts = draw.choice(shapes).split()
    left = " + ".join(f"{draw.choice([1, 1, 1, -1, _small(draw, 5)])}*{part}" for part in parts)
    right = f"1/{draw.randint(1, 6)}" if "1/x" in parts else draw.randint(-20, 60)
    return f"{left} {draw.choice(['='] * 9 + ['<'])} {right}" + _limits(draw, "xy"), "integer"


def growth(draw):
    parts = [
        "2^x", "3^x", "x^2", "x^3", "x", "x*2^x", "sqrt(x)", "(-1)^x", "log(x, 2)", "abs(x - 3)", "1/x", "factorial(x)",
        "factorial(x + 1)", "binomial(x, 2)", "binomial(x + 2, 3)", "binomial(8, x)", "binomial(2*x, x)",
    ]  # fmt: skip
    (left, right), scale, shift = draw.sample(parts, 2), draw.choice([1, 1, 2, 6, -1]), draw.choice([0, 0, 1, -1, 8])
    return f"{left} {draw.choice(_RELATIONS)} {scale}*{right} + {shift}", "integer"


def powers(draw):
    left = f"{draw.choice([1, 1, 1, 3, 5])}*{draw.choice(['2^x', '3^x', '5^x', '4^x', '2^(x + 1)', 'factorial(x)'])}"
    right = draw.choice(["y^2", "y^2", "2^y", "3^y", "y^3", "y^2 + y", "-2^y + 20", "2*y^2"])
    return f"{left} + {draw.randint(-9, 25)} = {right}" + _limits(draw, "xy"), "integer"


def systems(draw):
    def one():
        parts = draw.sample(["x", "y", "z", "x*y", "y*z", "x^2", "y^2", "z^2", "x*y*z"], draw.randint(2, 3))
        return " + ".join(f"{draw.choice([1, 1, 1, -1, 2])}*{part}" for part in parts) + f" = {draw.randint(0, 14)}"

    return f"{one()}; x + {_small(draw, 2)}*y + {_small(draw, 2)}*z = {draw.randint(0, 6)}" + _limits(
        draw, "xyz"
    ), "integer"


KINDS = {kind.__name__: kind for kind in (floors, whole_floors, linear, congruences, curves, growth, powers, systems)}


def problems(kind, count, seed=0):
    draw = Random(f"{kind} {seed}")
    return [KINDS[kind](draw) for _ in range(count)]
