"""The commands that solve, learn and measure."""

import json

import pytest

from press.cli import main


@pytest.fixture
def press(capsys):
    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("arguments", "status", "output"),
    [
        (["-x = 3"], 0, "x = −3\n"),
        (["x^2 = -1"], 0, "no real solution\n"),
        (["x^2 = -1", "--complex", "--ascii"], 0, "x = +/-i\n"),
        (["x + y = 3", "x - y = 1"], 0, "x = 2, y = 1\n"),
        (["2a = 4b", "--for", "b"], 0, "b = a/2\n"),
        (["sin(t) = 1", "--degrees", "--in", "(-360, 360]"], 0, "t = −270°  or  t = 90°\n"),
        (["cos(x) = x", "--exact"], 1, "unsolved: no method solves cos x = x\n"),
    ],
)
def test_solve(press, arguments, status, output):
    assert press("solve", *arguments, "--trace", 0) == (status, output, "")


def test_a_mistake_is_pointed_at(press):
    assert press("solve", "2x + * 3 = 1") == (
        2,
        "",
        "press: an expression should stand before '*'\n    2x + * 3 = 1\n         ^\n",
    )


@pytest.mark.parametrize(
    "arguments", [["solve"], ["solve", "x = 1", "--trace", "9"], ["frobnicate"], ["bench", "nowhere"]]
)
def test_bad_usage_is_one_line(press, arguments):
    status, output, error = press(*arguments)
    assert (status, output, error.count("\n")) == (2, "", 1)


def test_help_has_examples_and_version_works(press):
    assert "examples:" in press("--help")[1]
    assert press("--version")[1].startswith("press 0.")


def test_json(press):
    assert json.loads(press("solve", "2x = 1", "--format", "json")[1])["solutions"] == [{"values": {"x": "1/2"}}]


def test_colour_only_on_a_terminal_that_wants_it(press, monkeypatch):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[" in press("solve", "2x = 1")[1]
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b[" not in press("solve", "2x = 1")[1]


def test_methods(press):
    names = [line.split()[0] for line in press("methods")[1].split("\n\n")[0].splitlines()]
    assert names.index("linear") < names.index("isolation") < names.index("quadratic") < names.index("lambert")


def test_learn(press, tmp_path):
    assert press("learn", "x^2 + 2p*x + q = 0", "--save", tmp_path / "r.pl")[0] == 0
    assert "learned_1" in press("solve", "x^2 + 4x + 1 = 0", "--rules", tmp_path / "r.pl")[1]


def test_bench_fails_on_any_failure(press, tmp_path):
    (tmp_path / "set.txt").write_text(
        "x^2 = 4 => x = -2 or x = 2\n[for z; complex] z^2 = -1 => z = i  # one is missing\n"
    )
    status, output, _ = press("bench", tmp_path / "set.txt")
    assert (status, output.count("FAILED"), output.splitlines()[-1]) == (1, 1, "1 of 2 right")


def test_an_empty_problem_set_is_bad_input(tmp_path, capsys):
    (tmp_path / "empty.txt").write_text("# nothing yet\n")
    assert main(["bench", str(tmp_path / "empty.txt")]) == 2
    assert "holds no problems" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("clause", "status"),
    [
        ('rule(halve, isolation, twice(U) = A <=> U = A/2, [], "halve \x1b[2J\x07\x9b it").', 0),
        (r'rule(halve, isolation, twice(U) = A <=> U = A/2, [], why("halve \e[2J\r {}", [A])).', 0),
        ("rule('\x1b[2J', isolation, twice(U) = A <=> U = A/2, [], \"halve\").", 2),
        ("rule(halve, '\x1b[2J', twice(U) = A <=> U = A/2, [], \"halve\").", 2),
        ("\x1b[2J.", 2),
    ],
)
def test_no_control_character_of_a_rule_file_reaches_the_terminal(tmp_path, capsys, clause, status):
    path = tmp_path / "\x1b[1mmine.pl"
    path.write_text(f"format(1).\nfunction(twice(U), 2*U).\n{clause}\n", encoding="utf-8")
    assert main(["solve", "twice(x) = 6", "--rules", str(path), "--trace", "5"]) == status
    shown = "".join(capsys.readouterr())
    assert ("mine.pl" if status else "halve  [2J") in shown and shown.replace("\n", "").isprintable()
