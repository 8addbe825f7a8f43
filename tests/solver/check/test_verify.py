"""`verify` notices a solution that the solver has lost, and is silent about right answers."""

from dataclasses import replace

import pytest

import press
from press.solver import driver
from press.solver.check.verify import verdict
from press.terms import OutOfTime, app

COMPLEX = {"domain": "complex"}


def spoil(monkeypatch, change):
    solve = driver.solve

    def faulty(problem, toolkit):
        outcome = solve(problem, toolkit)
        return replace(outcome, cases=tuple(change(outcome.cases)), brief=())

    monkeypatch.setattr(driver, "solve", faulty)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x^3 - 7x + 1 = 0", {}),
        ("(x - 1/3)^2*(x + 2) = 0", {}),
        ("(x^2 - 2)^2 = 0", {}),
        ("(x - 5)*sqrt(3x - 1) = 0", {}),
        ("(x - 40000)*(x - 1/5000) = 0", {}),
        ("exp(x) = x^2 + 3x + sin(x)", {}),
        ("sin(x) = 1/3", {}),
        ("cos(x) = 1", {}),
        ("sin(x) = 1/2", {"degrees": True}),
        ("sin(x^2) = 1/2", {}),
        ("abs(x) = x", {}),
        ("(x - 1)/(x + 2) >= 1/2", {}),
        ("(x - 3)*(x - 3.001) < 0", {}),
        ("(3x - 7)^2*(x + 1) <= 0", {}),
        ("sin(x) > 1/2", {}),
        ("a*x^2 + b*x + c = 0", {}),
        ("(7a - 3)*x = 49a^2 - 9", {}),
        ("a*x = b + 2x", {}),
        ("x^2 = a - 100", {}),
        ("a*x > 1", {}),
        ("x^2 + y^2 = 5; y = x^2 - x - 1/2", {}),
        ("x + y + z = 6; x - y = 1", {}),
        ("sin(x) = 1/3; cos(y) = 1/4", {}),
        ("x^3 + x + 1 = 0", COMPLEX),
        ("exp(z) = 2 + i", COMPLEX),
        ("x^2 + y^2 = 1; x + y = 3", COMPLEX),
    ],
)
def test_the_loss_of_any_case_is_noticed(monkeypatch, text, options):
    whole = press.solve(text, verify=True, **options)
    assert (whole.status, whole.message) == ("solved", "")
    assert whole.solutions
    for lost in range(len(whole.solutions)):
        with monkeypatch.context() as patch:
            spoil(patch, lambda cases, lost=lost: cases[:lost] + cases[lost + 1 :])
            answer = press.solve(text, verify=True, **options)
        assert answer.status == "partial", whole.solutions[lost]
        assert answer.message.startswith("verification found a solution that this answer lacks")


def test_the_message_names_the_solution_and_the_parameters(monkeypatch):
    spoil(monkeypatch, lambda cases: cases[:1])
    assert press.solve("x^2 = 2").status == "solved"
    assert press.solve("x^2 = 2", verify=True).message.endswith("x = sqrt(2)")
    assert press.solve("x^2 = pi", verify=True).message.endswith("x near 1.77245")
    assert press.solve("(a - 5)*x^2 + 2x = 1", verify=True).status == "partial"
    assert press.solve("(a - 5)*x = a - 5", verify=True).message.endswith("x = 0, where a = 5")


def test_a_lost_end_of_an_interval(monkeypatch):
    def opened(condition):
        return app(condition.op.rstrip("="), *condition.args)

    spoil(monkeypatch, lambda cases: [replace(case, when=tuple(map(opened, case.when))) for case in cases])
    assert press.solve("7x >= 3", verify=True).message.endswith("x = 3/7")


@pytest.mark.parametrize(
    "text",
    ["1/x = 0", "tan(x) = 1/cos(x)", "sign(x - 1/3) = 1/2", "x^2 + 10^-40 = 0", "(x^2 - 2)/(x^2 - 2)^2 = 0", "a^x = 2"],
)
def test_poles_jumps_near_misses_and_assumptions_raise_no_alarm(text):
    answer = press.solve(text, verify=True)
    assert (answer.status, answer.message) == ("solved", "")


def test_the_working_says_what_was_searched():
    assert "verification" not in press.solve("a*x = 1").explain()
    assert "found no other solution for" in press.solve("a*x = 1", verify=True).explain()


def test_running_out_of_time_keeps_the_answer_and_says_so(monkeypatch):
    def late():
        raise OutOfTime

    monkeypatch.setattr(verdict, "tick", late)
    answer = press.solve("x^2 = 4", verify=True)
    assert (answer.status, len(answer.solutions)) == ("solved", 2)
    assert "not verified: the time limit was reached" in answer.explain(0)
    assert "found no other" not in answer.explain()


def test_other_entrances_take_the_option(monkeypatch):
    for text in ("x = 2", "2x = 4", "1 = 1"):
        assert str(press.hint(text, verify=True)) == str(press.hint(text))
    spoil(monkeypatch, lambda cases: cases[1:])
    assert [answer.status for answer in press.solve_many(["x^2 = 4"], verify=True)] == ["partial"]
