"""Whether a run of letters is a name or a product."""

import csv
from pathlib import Path

import pytest

import press
from press.api.problems import read_problem
from press.cli import main
from press.notation import Reading, plain, read_formula

LINES = Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
FORMULAS = [line.partition(" :: ")[::2] for line in LINES if not line.startswith("#")]


def test_formulas_are_read_as_meant_whichever_name_is_the_unknown():
    assert len(FORMULAS) >= 100
    for typed, meant in FORMULAS:
        formula = read_formula(meant or typed, Reading(all_names=True))[0]
        assert plain(read_formula(typed)[0]) == plain(formula)
        for name in formula.letters:
            assert plain(read_problem(typed, name, Reading(), None)[0].formula) == plain(formula), name


@pytest.mark.parametrize(
    ("text", "meant", "note"),
    [
        ("profit = price*qty - cost", "profit = price*qty - cost", ""),
        ("Vout = Vin*R2/(R1+R2)", "Vout = Vin*R2/(R1 + R2)", ""),
        ("distance = 2*resistance", "distance = 2*resistance", ""),
        ("3*x[0] - R_DS_LS = 0", "3*x[0] - R_DS_LS = 0", ""),
        ("y[n] = 0.5y[n - 1]", "y[n] = 0.5*y[n-1]", ""),
        ("2*t(1) = t(2)", "2*t(1) = t(2)", ""),
        ("$A$1*2 = A1 + B$2", "A1*2 = A1 + B2", ""),
        ("2Δx = mcΔT_1", "2*Delta_x = m*c*Delta_T_1", ""),
        ("sec*60 = exp_rate*Tg", "sec*60 = exp_rate*Tg", ""),
        (r"\text{price} \cdot \mathrm{Rx} = T_{cold} ab", "price*Rx = T_cold*a*b", "ab was read as a product"),
        ("2xy = ax + b", "2*x*y = a*x + b", ""),
        ("x = 2pin + 2kpi", "x = 2*pi*n + 2*k*pi", ""),
        ("PV = nRT", "P*V = n*R*T", ""),
        ("SA = 6s^2", "S*A = 6*s^2", "SA was read as a product"),
        ("F = ma", "F = m*a", ""),
        ("2*sinx = 1", "2*sin(x) = 1", ""),
        ("x = 3cost + sint", "x = 3*cos(t) + sin(t)", ""),
        ("a[x + 1] = 4", "a*(x + 1) = 4", ""),
        ("f = 64/Re", "f = 64/Re", "Re was read as the name"),
        ("x/Rs = 2", "x/Rs = 2", "Rs was read as the name"),
        ("pv*(1+r) = pmt", "pv*(1 + r) = pmt", "pv was read as the name"),
        ("a*x^2 + bx = c", "a*x^2 + b*x = c", "bx was read as a product"),
        ("area = bh/2", "area = b*h/2", "bh was read as a product"),
        ("2cost = 1", "2*cos(t) = 1", "cost was read as cos t"),
        ("2*cost = 1", "2*cost = 1", "cost was read as the name"),
        ("2x(3) = 6", "2*x*3 = 6", "x(3) was read as a product"),
        ("x = Asin(wt)", "x = A*sin(w*t)", "Asin was read as A*sin"),
        ("Asin(x) = 1", "asin(x) = 1", "Asin was read as arcsin"),
        ("(3) 2x = 7", "3*2*x = 7", "numbers the question"),
    ],
)
def test_the_whole_input_decides(text, meant, note):
    formula, notes = read_formula(text)
    assert (plain(formula), len(notes)) == (meant, bool(note))
    assert not note or note in notes[0].spell(plain)


@pytest.mark.parametrize(
    ("given", "unknown", "names", "answer"),
    [
        ("PV = nRT", "PV", True, "PV = nRT"),
        ("x = 2ab", "x", True, "x = 2*ab"),
        ("x = 2*mass", "x", False, "x = 2*a*m*s^2"),
        ("x = ab + cd", "x", ["ab"], "x = c*d + ab"),
        ("2*ab = 6c", "a", None, "a = 3*c/b"),
        (["x = 2*ab", "ab = 3"], None, None, "ab = 3"),
    ],
)
def test_the_option_and_the_unknown_settle_it(given, unknown, names, answer):
    found = press.solve(given, unknown, names=names).solutions[0]
    name, value = answer.split(" = ")
    assert str(found.values[name]) == value


@pytest.mark.parametrize("form", ["text", "json", "csv", "latex", "markdown", "html"])
def test_the_note_is_in_every_format(form, tmp_path, capsys):
    (tmp_path / "a.txt").write_text("x/Rs = 2")
    main(["batch", str(tmp_path / "a.txt"), "--format", form, "--trace", "0"])
    shown = capsys.readouterr().out
    assert shown.count("Rs was read as the name") == 1
    assert form != "csv" or list(csv.reader(shown.splitlines()))[1][3].startswith("x = 2Rs")


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["x^2 = 4"], "x = −2  or  x = 2"),
        (["-x = 4"], "x = −4"),
        (["--names", "x = 2ab"], "x = 2ab"),
        (["x = ab/cd", "--names", "ab,cd"], "x = ab/cd"),
        (["solve", "x = 2*Rs/s", "--no-names"], "x = 2R"),
    ],
)
def test_the_command(arguments, shown, capsys):
    assert main([*arguments, "--trace", "0"]) == 0
    assert capsys.readouterr().out.startswith(shown)


def test_a_misspelt_command_is_no_equation(capsys):
    assert main(["slove", "x = 1"]) == 2
    assert "not a command" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("lines", "unknown"), [(["PV = 2T", "T = (1/2)*PV"], "T"), (["2*x = 4*ab*cd", "x = 2ab cd"], "x")]
)
def test_the_problem_settles_the_names_of_a_pupils_lines(lines, unknown):
    assert [mark.verdict for mark in press.check(lines, unknown).marks] == ["equivalent"]
