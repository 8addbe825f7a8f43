"""Seeded random strings of gammas, against explicit 4 × 4 matrices. Python's complex numbers are exact on these."""

from fractions import Fraction
from functools import reduce
from itertools import permutations, product
from math import prod
from random import Random

import pytest
import sympy

import press
from press.particles import Spacetime

SIGMAS = ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])


def times(a, b):
    return [[sum(x * y for x, y in zip(row, column, strict=True)) for column in zip(*b, strict=True)] for row in a]


def combined(weights, matrices):
    return [[sum(w * m[r][c] for w, m in zip(weights, matrices, strict=True)) for c in range(4)] for r in range(4)]


def kronecker(a, b):
    return [[a[r // 2][c // 2] * b[r % 2][c % 2] for c in range(4)] for r in range(4)]


UNIT = kronecker([[1, 0], [0, 1]], [[1, 0], [0, 1]])
DIRAC = [kronecker(SIGMAS[2], [[1, 0], [0, 1]]), *(kronecker([[0, 1], [-1, 0]], sigma) for sigma in SIGMAS)]


class Explicit:
    """Vectors are lists of upper components."""

    def __init__(self, metric, draw):
        pauli = metric == "pauli"
        self.gammas = [*(combined([-1j], [g]) for g in DIRAC[1:]), DIRAC[0]] if pauli else DIRAC
        self.signs = [1, 1, 1, 1] if pauli else [1, -1, -1, -1]
        self.g5 = combined([1 if pauli else 1j], [reduce(times, self.gammas)])
        self.vectors = {name: [draw.randint(-3, 3) for _ in range(4)] for name in "pqrstu"}

    def lowered(self, name):
        return [sign * x for sign, x in zip(self.signs, self.vectors[name], strict=True)]

    def traces(self, *strings):
        """Their product. Capitals are indices, each of which occurs twice."""
        indices = sorted({item for string in strings for item in string if item.isupper()})
        fixed = {name: combined(self.lowered(name), self.gammas) for name in self.vectors} | {"5": self.g5}
        total = 0
        for values in product(range(4), repeat=len(indices)):
            known = fixed | {index: self.gammas[value] for index, value in zip(indices, values, strict=True)}
            matrices = [reduce(times, [known[item] for item in string], UNIT) for string in strings]
            total += prod(self.signs[v] for v in values) * prod(sum(m[n][n] for n in range(4)) for m in matrices)
        return total

    def value(self, quantity):
        formula, values = quantity.to_sympy(), {}
        for symbol in formula.free_symbols:
            if symbol.name.startswith("eps"):
                rows = [self.lowered(name) for name in symbol.name[4:-1].split(", ")]
                values[symbol] = sum(
                    sympy.LeviCivita(*order) * prod(row[at] for row, at in zip(rows, order, strict=True))
                    for order in permutations(range(4))
                )
            else:
                a, b = symbol.name.split(".")
                values[symbol] = sum(x * y for x, y in zip(self.lowered(a), self.vectors[b], strict=True))
        return complex(formula.xreplace(values))


def symbolic(metric, dimension=4):
    space = Spacetime(metric, dimension)
    slots = dict(zip("pqrstuABC", space.vectors("p q r s t u") + space.indices("A B C"), strict=True))
    return space, lambda string, line=0: prod(
        space.g5(line) if x == "5" else space.g(slots[x], line=line) for x in string
    )


def random_string(draw, length, indices, fives):
    items = [draw.choice("pqrstu") for _ in range(length)] + list(indices) + ["5"] * fives
    draw.shuffle(items)
    return items


@pytest.mark.parametrize("metric", ["minkowski", "pauli"])
@pytest.mark.parametrize("seed", range(20))
def test_traces(metric, seed):
    draw = Random(seed)
    explicit, (space, gammas) = Explicit(metric, draw), symbolic(metric)
    string = random_string(draw, draw.choice([4, 6, 6, 8]), "AABB"[: draw.choice([0, 2, 4])], seed % 4)
    assert explicit.value(space.tr(gammas(string))) == explicit.traces(string)


@pytest.mark.parametrize(
    "strings",
    [
        "pqrstupqrs",
        "pqrstuqpsrut",
        "5pqrstupqrs",
        "ApBqCrst AsBtCupq",
        "5ApBqCr 5AsBtCu",
        "ApBqrstu ApBqrstu",
        "ABpqrstu ABpqrstu",
        "AApqrstu BBpqrstu",
        "ApqrAstu 5pqrstu",
    ],
)
@pytest.mark.parametrize("metric", ["minkowski", "pauli"])
def test_long_traces_by_the_identities_of_four_dimensions(metric, strings):
    explicit, (space, gammas) = Explicit(metric, Random(strings)), symbolic(metric)
    lines = strings.split()
    together = reduce(lambda a, b: a * b, (gammas(line, at + 1) for at, line in enumerate(lines)))
    assert explicit.value(space.tr(together, *range(1, len(lines) + 1))) == explicit.traces(*lines)


def test_ten_different_gammas():
    draw, space = Random(0), Spacetime()
    explicit, names = Explicit("minkowski", draw), "abcdfhjklm"
    explicit.vectors = {name: [draw.randint(-3, 3) for _ in range(4)] for name in names}
    string = space.g(*space.vectors(" ".join(names)))
    assert explicit.value(space.tr(string)) == explicit.traces(names)
    assert explicit.value(space.tr(space.g5() * string)) == explicit.traces("5" + names)


@pytest.mark.parametrize(
    ("strings", "most"),
    [
        ("abcdfhjklm", 693),
        ("abcdfhjklmno", 4383),
        ("abcdfhjklmnopq", 26931),
        ("5abcdfhjklmno", 1029),
        ("ABCDEFabcdfh ABCDEFjklmno", 6879),
        ("AaBbCcDdEf AaBbCcDdEf", 27),
        ("AaBbCcDdEfFh AaBbCcDdEfFh", 58),
    ],
)
def test_no_more_terms_than_form_gives(strings, most):
    pad = press.Scratchpad()
    pad.run(f"vectors {', '.join('abcdfhjklmnopq')}; indices A, B, C, D, E, F")
    traces = (f"tr({'g5*' * ('5' in line)}g({', '.join(line.lstrip('5'))}))" for line in strings.split())
    assert int(pad.run(f"terms({'*'.join(traces)})")) <= most


@pytest.mark.parametrize("metric", ["minkowski", "pauli"])
@pytest.mark.parametrize("seed", range(8))
def test_two_traces_that_share_indices(metric, seed):
    draw = Random(seed)
    explicit, (space, gammas) = Explicit(metric, draw), symbolic(metric)
    first, second = random_string(draw, 4, "AB", seed % 2), random_string(draw, 2, "AB", seed // 2 % 2)
    expected = explicit.traces(first, second)
    assert explicit.value(space.tr(gammas(first)) * space.tr(gammas(second))) == expected
    assert explicit.value(space.tr(gammas(first, 1) * gammas(second, 2), 1, 2)) == expected


@pytest.mark.parametrize("metric", ["minkowski", "pauli"])
@pytest.mark.parametrize("seed", range(8))
def test_a_shortened_string_is_the_same_matrix(metric, seed):
    draw = Random(seed)
    explicit, (space, gammas) = Explicit(metric, draw), symbolic(metric)
    string = random_string(draw, 3 + seed % 2, "AA", seed // 2 % 2)
    probe = random_string(draw, 3 - seed % 2, "", seed // 4)
    for shorten in (space.reduce, space.chisholm):
        assert explicit.value(space.tr(shorten(gammas(string)) * gammas(probe))) == explicit.traces(string + probe)


@pytest.mark.parametrize("seed", range(8))
def test_n_dimensions_at_n_equal_to_4(seed):
    draw = Random(seed)
    explicit, (space, gammas) = Explicit("minkowski", draw), symbolic("minkowski", "n")
    string = random_string(draw, 4, "AABBCC", 0)
    assert explicit.value(space.tr(gammas(string)).subs((space.dimension, 4))) == explicit.traces(string)


@pytest.mark.parametrize(("metric", "first"), [("minkowski", 0), ("pauli", 1)])
def test_the_axes_agree_with_the_conventions(metric, first):
    space, axes = Spacetime(metric), range(first, first + 4)
    g5 = space.g(*axes) * (1 if first else space.i)
    assert (space.eps(*axes), space.reduce(g5)) == (1, space.g5())


def test_the_python_interface():
    space = press.particles.Spacetime()
    (p, q), (mu,), (m,), (z,) = (
        space.vectors("p, q"),
        space.indices("mu"),
        space.symbols("m"),
        space.symbols("z", "complex"),
    )
    assert p(mu) * q(mu) == p @ q
    assert str(space.square(z * space.ubar(m, p) * space.u(m, q)) * Fraction(1, 4)) == "m^2*z*conj(z) + z*conj(z)*p.q"
    assert space.tr(space.g(0, p)) == 4 * p(0)
    assert (p @ q).subs((p, q - q)) == 0
    assert 1 / (space.g(p) - m) == (space.g(p) + m) / (p @ p - m**2)
    with pytest.raises(press.InputError, match="p is declared twice"):
        space.indices("p")
    with pytest.raises(press.InputError, match="a float cannot be used"):
        p * 0.5
