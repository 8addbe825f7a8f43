"""Cube roots are paired on the right branch, whatever the coefficients."""

from random import Random

import pytest
from roots import assert_has_the_roots

import press

# Each of these has a real cube, which is what tempts a derivation to take real cube roots.
TURNED = {"(-1 + sqrt(3)*i)/2": complex(-0.5, 0.75**0.5), "(1 + sqrt(3)*i)/2": complex(0.5, 0.75**0.5), "1": 1}
DEGREES = {"cardan": 3, "sterling": 3, "cubes": 3, "symmetric": 3, "collection": 3, "ferrari": 4, "descartes": 4}


def polynomials(degree, draw):
    """Text and coefficients: first with a turned term in x among real ones, and then with Gaussian integers."""
    for text, unit in TURNED.items():
        p, q = draw.choice([-5, -3, -1, 2, 4]), draw.choice([-7, -1, 3, 11])
        yield f"x^{degree} + ({p})*({text})*x + ({q}) = 0", [1, *[0] * (degree - 2), p * unit, q]
    numbers = [complex(draw.randint(-4, 4), draw.randint(1, 4)) for _ in range(degree - 1)]
    terms = [f"({c.real:.0f} + {c.imag:.0f}*i)*x^{n}" for n, c in enumerate(reversed(numbers))]
    yield f"x^{degree} + {' + '.join(terms)} = 0".replace("*x^0", ""), [1, 0, *numbers]


@pytest.mark.parametrize("method", DEGREES)
def test_each_method_finds_the_roots(method):
    for text, coefficients in polynomials(DEGREES[method], Random(method)):
        answer = press.solve(text, domain="complex", method=method)
        assert method in [step.name for step in answer.steps], text
        assert_has_the_roots(answer, coefficients, real=False)


@pytest.mark.parametrize(
    ("problem", "middle"),
    [
        ("sqrt(x^3 + (sqrt(3)*i - 1)*x + 2) = 1", complex(-1, 3**0.5)),
        ("x^3 + exp(2*pi*i/3)*x + 1 = 0; y = x", complex(-0.5, 0.75**0.5)),
    ],
)
def test_a_cubic_inside_another_problem(problem, middle):
    assert_has_the_roots(press.solve(problem, domain="complex"), [1, 0, middle, 1], real=False)
