"""Floors, remainders, factorials and congruences, as they are read and written."""

import json

import pytest

import press
from press.cli import main
from press.notation import ascii_text, plain, pretty, read_formula
from press.notation.latex import latex

SPELLINGS = {
    "floor(x) = 2": ["⌊x⌋ = 2", r"\left\lfloor x \right\rfloor = 2", "Floor[x] == 2", "math.floor(x) = 2"],
    "ceil(x) = 2": ["⌈x⌉ = 2", r"\lceil x \rceil = 2", "ceiling(x) = 2"],
    "floor(x/2) = 3": ["x // 2 == 3"],
    "mod(x, 3) = 1": ["x mod 3 = 1", "x % 3 == 1", r"x \bmod 3 = 1", "Mod[x, 3] == 1"],
    "mod(3*x, 7) = mod(2, 7)": ["3x ≡ 2 (mod 7)", "3x = 2 (mod 7)", "3x ≡ 2 mod 7", r"3x \equiv 2 \pmod{7}"],
    "factorial(x) = 2": ["x! = 2", "x! == 2", "FACT(x) = 2"],
    "x != 2": ["x!=2", "x != 2"],
    "x != factorial(5)": ["x != 5!"],
    "factorial(n + 1) = 6*factorial(n)": ["(n+1)!=6n!", "(n + 1)! = 6 n!"],
    "binomial(n, 2) = 6": [r"\binom{n}{2} = 6", r"{n \choose 2} = 6", "C(n, 2) = 6", "nCr(n, 2) = 6"],
    "erf(x) = 0": [r"\operatorname{erf}(x) = 0", "Erf[x] == 0"],
}


@pytest.mark.parametrize(("text", "meaning"), [(text, key) for key, texts in SPELLINGS.items() for text in texts])
def test_a_spelling(text, meaning):
    assert press.solve(text).to_dict(0)["problem"] == meaning


@pytest.mark.parametrize("write", [plain, ascii_text, pretty, latex])
@pytest.mark.parametrize("text", [*SPELLINGS, "2*mod(x + 1, 3) + 1 = factorial(2*x)^2", "floor(x*ceil(x))^2 = 1"])
def test_what_is_written_reads_back(text, write):
    formula = read_formula(text)[0]
    assert plain(read_formula(write(formula))[0]) == plain(formula)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x!=24", "put a space after the !"),
        ("2^n! = 64", "only to n"),
        ("x = 17 mod 5", "read as a remainder"),
        ("x = 2 mod 5", "the unknowns are integers"),
        ("x ≡ 1/2 (mod 5)", "not as an inverse"),
        ("erf x = 1/2", "needs brackets"),
        ("x + [x] = 5/2", "floor"),
        ("2⌊x⌋ = 3{x}", "fractional part"),
    ],
)
def test_a_doubtful_reading_has_a_note(text, note):
    assert note in " ".join(press.solve(text).to_dict(0)["notes"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("n!! = 15", "double factorials"),
        ("n!!=15", "double factorials"),
        ("2x + 1 mod 5 = 3", "brackets must show"),
        ("x ≡ 2", "a congruence is written"),
        ("x^2 < 5, x ∈ ℤ", "--integer"),
    ],
)
def test_a_refusal(text, cause):
    with pytest.raises(press.InputError, match=cause):
        press.solve(text)


@pytest.mark.parametrize(
    ("text", "domain"),
    [("3x ≡ 2 (mod 7)", "integer"), ("Solve[2x == 1, x, Integers]", "integer"), ("x ≡ 1 (mod 2pi)", "real")],
)
def test_the_text_may_ask_for_integers(text, domain):
    assert press.solve(text).to_dict(0)["domain"] == domain


def test_a_rule_file_keeps_its_own_function_of_the_same_name(tmp_path):
    path = tmp_path / "own.pl"
    path.write_text("format(1).\nfunction(floor(U), 2*U).\nfunction(mod(U), abs(U)).\n", encoding="utf-8")
    answer = press.solve("floor(x) + mod(x) = 3", rules=path)
    assert (answer.to_dict(0)["problem"], answer.explain(0)) == ("floor(x) + mod(x) = 3", "x = 1")


@pytest.mark.parametrize(
    "problem", ["x*y = 6", "5x ≡ 2 (mod 7)", "floor(n/2) + n! = 26", "x^2 - 2y^2 = 1", "2x + 3y = 1"]
)
def test_every_format_writes_the_working(problem):
    answer = press.solve(problem, domain="integer")
    assert "?" not in answer.explain(3, ascii=True)
    assert "U+" not in answer.to_latex()
    assert all("over the integers" in text for text in (answer.to_html(), answer.to_markdown(), answer.to_latex()))


def test_the_commands_take_the_domain(tmp_path, capfd):
    assert main(["solve", "2x + 4y = 1", "--integer", "--trace", "0"]) == 0
    assert capfd.readouterr().out == "no integer solution\n"
    assert main(["solve", "x = 1", "--integer", "--complex"]) == 2
    (path := tmp_path / "problems.jsonl").write_text('{"input": "x^2 <= 1/2", "domain": "integer"}\n', encoding="utf-8")
    assert main(["batch", "--json", str(path)]) == 0
    assert json.loads(capfd.readouterr().out)["solutions"] == [{"values": {"x": "0"}}]
