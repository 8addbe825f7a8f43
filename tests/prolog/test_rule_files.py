"""Users' rule files, and learning."""

import pytest

import press

LOGISTIC = """\
format(1).

function(logistic(U), 1/(1 + exp(-U))).

rule(undo_logistic, isolation, logistic(U) = A <=> U = ln(A/(1 - A)), [A > 0, A < 1],
     "take the logit of both sides").
"""


def written(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "mine.pl"
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_a_rule_file_makes_a_new_function_solvable(tmp_path, encoding, newline):
    with pytest.raises(press.InputError):
        press.solve("logistic(2x) = 3/4")

    answer = press.solve("logistic(2x) = 3/4", rules=written(tmp_path, LOGISTIC.replace("\n", newline), encoding))

    assert str(answer.solutions) == "(x = ln(3)/2,)"
    assert "take the logit of both sides" in answer.explain()


def test_one_problems_rules_do_not_leak_into_the_next(tmp_path):
    text = 'format(1).\nrule(mine, isolation, U + 1 = A <=> U = A - 1, [], "take one away").\n'
    assert "take one away" in press.solve("x + 1 = 3", rules=written(tmp_path, text)).explain()
    assert "take one away" not in press.solve("x + 1 = 3").explain()


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        (":- initialization(halt).", "never run"),
        ('rule(a, isolation, U = A <=> true, [], "") :- true.', "never run"),
        ('rule(a, isolation, sin(U) = A <=> false, [halt], "").', "halt/0 is not in the vocabulary"),
        ('rule(a, isolation, sin(U) = A <=> false, [X], "").', "not in the vocabulary"),
        ('rule(a, isolation, sin(U) = A <=> U = B, [], "").', "B is not on the left"),
        ('rule(a, isolation, foo(U) = A <=> U = A, [], "").', "foo/1 is not a known function"),
        ('rule(a, nowhere, sin(U) = A <=> false, [], "").', "not a set of rules"),
        ('rule(a, isolation, sinh(U) = 0 <=> U = 0, [], ""). ' * 2, "already a rule"),
        ('rule(a, isolation, 0.5*U = A <=> U = 2*A, [], "").', "as a fraction"),
        ('rule(a, isolation, U^2 = A <=> U = sqrt(A), [A >= 0], "").', "loses a solution"),
        ("rule(a, isolation, ", "syntax error"),
        ("function(sin(U), U).", "is taken"),
    ],
)
def test_a_bad_entry_is_refused_with_its_line(tmp_path, entry, complaint):
    with pytest.raises(press.InputError, match=rf"mine\.pl, line 3: .*{complaint}"):
        press.solve("x = 1", rules=written(tmp_path, f"format(1).\n% a comment\n{entry}"))


@pytest.mark.parametrize(("text", "complaint"), [("", "starts with its format"), ("format(2).", "reads format")])
def test_the_format_version_is_required(tmp_path, text, complaint):
    with pytest.raises(press.InputError, match=complaint):
        press.solve("x = 1", rules=written(tmp_path, text))


def test_a_learned_method_solves_in_one_step(tmp_path):
    path = written(tmp_path, LOGISTIC)
    press.learn("a*x^2 + b*x + c = 0; a != 0", "x", save=path, name="formula")

    def methods(problem):
        return [step.name for step in press.solve(problem, rules=path, without="quadratic").steps if step.level <= 2]

    assert path.read_text().startswith(LOGISTIC)
    assert methods("(x - 3)(x - 4) = 1") == ["polynomial", "learned"]
    assert methods("x^2 + x + 1 = 0") == ["learned"]
    assert "by formula" in press.solve("(x - 3)(x - 4) = 1", rules=path).explain()


@pytest.mark.parametrize(
    ("general", "instances"),
    [
        ("abs(x^2 - 1) = a", ["abs(x^2 - 1) = 1/2", "abs(x^2 - 1) = 3"]),
        ("x^3 + p*x + q = 0", ["x^3 - 7x + 6 = 0", "x^3 + 6x - 20 = 0", "x^3 - 3x + 2 = 0"]),
        ("2^x + a = b", ["2^x + 1 = 9", "2^x + 3 = 1"]),
    ],
)
def test_what_is_learned_gives_every_root(tmp_path, general, instances):
    press.learn(general, "x", save=tmp_path / "new.pl")
    for problem in instances:
        learned, usual = press.solve(problem, rules=tmp_path / "new.pl", without="isolation"), press.solve(problem)
        assert (learned.status, len(learned.solutions)) == ("solved", len(usual.solutions))
        assert "learned" in [step.name for step in learned.steps]


def test_failing_to_learn_leaves_the_file_as_it_was(tmp_path):
    path = written(tmp_path, LOGISTIC)
    with pytest.raises(press.InputError, match="nothing was learned"):
        press.learn("sin(x) = a*x", "x", save=path)
    assert (path.read_text(), list(tmp_path.iterdir())) == (LOGISTIC, [path])


def test_a_rule_may_have_the_name_of_one_of_ours(tmp_path):
    text = 'format(1).\nrule(undo_sum, isolation, sinh(U) = 0 <=> U = 0, [], "mine").\n'
    answer = press.solve("sinh(x + 1) = 0", rules=written(tmp_path, text))
    assert (str(answer.solutions), "mine" in answer.explain(), "subtract 1" in answer.explain()) == (
        "(x = -1,)",
        True,
        True,
    )
