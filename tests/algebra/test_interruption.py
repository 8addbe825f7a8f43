"""Calls into flint that are made in a child."""

import os
import signal
import time

import pytest
from flint import arb, ctx, fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

import press
from press.algebra import costly
from press.algebra.interruption import interruptible
from press.algebra.mode import working_in
from press.terms import OutOfTime, TooLarge, Undefined

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
x, y, z = fmpq_mpoly_ctx.get(("k", 3), "lex").gens()


def test_what_a_child_computes_comes_back_whole():
    def work():
        return os.getpid(), (x * y - fmpq(1, 3)) ** 2, fmpq_mat([[1, fmpq(1, 2)]]), fmpq_poly([1, 2]), arb.pi()

    with working_in(seconds=60), ctx.workprec(300):
        (child, *exact, ball), (parent, *expected, pi) = interruptible(work), work()
        assert child != parent and exact == expected
        assert ball.contains(pi) and ball.rel_accuracy_bits() > 290


def test_real_roots_stay_exactly_real():
    with working_in(seconds=60):
        roots = costly.isolated_roots(fmpq_poly([-2, *[0] * 99, 1]))
    assert (len(roots), sum(root.imag == 0 for root in roots)) == (100, 2)


def undefined():
    raise Undefined


@pytest.mark.parametrize(
    ("work", "seconds", "error"),
    [
        (lambda: time.sleep(600), 0.05, OutOfTime),
        (undefined, 60, Undefined),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), 60, TooLarge),
    ],
)
def test_a_child_that_gives_no_result(work, seconds, error):
    with working_in(seconds=seconds), pytest.raises(error):
        interruptible(work)


def test_elimination_gives_the_same_in_a_child():
    def results():
        return (
            costly.resultant(x**30 - y, x**2 - z),
            costly.reduced_basis([x**5 - y, x * y - 1]),
            costly.row_reduced(fmpq_mat([[2, 10**30000], [4, 2 * 10**30000]])),
        )

    with working_in(seconds=60):
        apart = results()
    assert apart == results()
    assert apart[0] == (z**15 - y) ** 2 and y**6 - 1 in apart[1] and apart[2][1] == 1


def test_ordinary_problems_fork_nothing(monkeypatch):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("a fork"))
    for text in ("x^5 - x = 1", "1/(x - a) + 1/(x - b) = 1", "x^2 + x*y = 3; y^2 + x*y = 6", "(x + 1)^6 > 64"):
        assert press.solve(text).status == "solved"
