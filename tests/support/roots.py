"""Compare an answer for x with the roots that mpmath finds."""

import mpmath


def assert_has_the_roots(answer, coefficients, real=True):
    assert answer.status == "solved", answer.message
    texts = [str(case.decimals.get("x", case.values["x"])) for case in answer.solutions]
    found = [complex(text.replace(" ", "").replace("*", "").replace("i", "j")) for text in texts]
    expected = [complex(root) for root in mpmath.polyroots(coefficients, maxsteps=500, extraprec=200)]
    expected = [root for root in expected if not real or abs(root.imag) < 1e-12]
    assert len(found) == len(expected)
    assert all(min(abs(root - other) for other in found) < 1e-4 for root in expected)
