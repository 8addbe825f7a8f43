"""Every rule, and every row of the table of methods, appears in the trace of some problem.

A rule is tried on problems made from its own left side. witnesses.txt has problems for the rest.
"""

import re
from collections import defaultdict
from itertools import chain, islice
from pathlib import Path

import pytest
from instances import problems_from

import press
from press.prolog import board_sets, entries, own_book, read_book, rule, rule_names
from press.terms import Phrase

HERE = Path(__file__).parent
MOST_GENERATED = 8
RULES = {name: rule(own_book(), name) for name in rule_names(own_book())}


def read_witnesses():
    found = defaultdict(list)
    for line in (HERE / "witnesses.txt").read_text(encoding="utf-8").splitlines():
        if line.strip() and not line.startswith("#"):
            key, problem, *settings = (cell.strip() for cell in line.split("|"))
            options = dict(setting.split("=") for setting in settings)
            if "rules" in options:
                options["rules"] = HERE / options["rules"]
            found[key].append((problem, options))
    return dict(found)


WITNESSES = read_witnesses()


def key_of(row):
    return f"{row.method.name}: {' '.join(row.action)}"


def problems_for(found):
    if found.rule_set in board_sets():
        return WITNESSES.get(found.name, ())
    return WITNESSES.get(found.name) or islice(problems_from(found), MOST_GENERATED)


def trace(problem, options):
    options = {"unknowns": "x"} | options
    if task := options.pop("task", None):
        del options["unknowns"]
    return [step for top in getattr(press, task or "solve")(problem, **options).steps for step in top.walk()]


def shows_rule(steps, found):
    return any(step.name == found.name and step.kind == "rule" for step in steps)


def shows_row(steps, row):
    if sum(other.method is row.method for other in entries()) == 1 or row.action == ("sign_table",):
        return any(step.name == row.method.name for step in steps)
    return any(step.name == "choice" and step.why.template == f"row {row.index}" for step in steps)


@pytest.fixture
def numbered_choices(monkeypatch):
    """The note on why a method was chosen does not tell its rows apart, so have it give the row's number."""
    monkeypatch.setattr("press.solver.search.choice", lambda index, *_: Phrase(f"row {index}"))


def assert_reached(key, problems, shows):
    tried = []
    for problem, options in problems:
        if shows(trace(problem, options)):
            return
        tried.append(problem)
    pytest.fail(
        f"nothing reaches {key!r}: mend it, delete it, or give it a problem in witnesses.txt. Tried {tried}",
        pytrace=False,
    )


@pytest.mark.parametrize("name", RULES)
def test_rule_appears_in_a_trace(name):
    found = RULES[name]
    assert_reached(name, problems_for(found), lambda steps: shows_rule(steps, found))


@pytest.mark.usefixtures("numbered_choices")
@pytest.mark.parametrize("row", entries(), ids=lambda row: f"{key_of(row)} [{', '.join(row.pre)}]")
def test_row_appears_in_a_trace(row):
    its_rules = [found for found in RULES.values() if row.kind == "rules" and found.rule_set == row.action[0]]
    problems = WITNESSES.get(key_of(row)) or chain.from_iterable(map(problems_for, its_rules))
    assert_reached(key_of(row), problems, lambda steps: shows_row(steps, row))


def test_no_computed_step_bears_the_name_of_a_rule():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(press.solver.__file__).parent.rglob("*.py"))
    computed = set(re.findall(r'(?:Step|\.step|\.show|\.written|\.say|\.note)\(\s*"(\w+)"', source))
    assert len(computed) > 50
    assert computed & RULES.keys() == set()


def test_every_witness_is_for_a_rule_or_a_row():
    assert WITNESSES.keys() - RULES.keys() - set(map(key_of, entries())) == set()


def test_a_rule_that_an_earlier_one_hides_is_named(tmp_path):
    path = tmp_path / "hidden.pl"
    path.write_text(
        "format(1).\n"
        'rule(first, isolation, sinh(U) = A <=> U = asinh(A), [], "undo sinh").\n'
        'rule(second, isolation, sinh(U) = A <=> U = asinh(A), [A > 0], "undo sinh").\n',
        encoding="utf-8",
    )
    book = read_book(path, path.read_text(encoding="utf-8"))

    def check(name):
        found = rule(book, name)
        problems = ((problem, options | {"rules": path}) for problem, options in problems_for(found))
        assert_reached(name, problems, lambda steps: shows_rule(steps, found))

    check("first")
    with pytest.raises(pytest.fail.Exception, match="nothing reaches 'second'"):
        check("second")
