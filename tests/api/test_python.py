"""`press.solve` from Python."""

import json
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy

import press

x, y, a = sympy.symbols("x y a")


def python(script, **environment):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, env=os.environ | environment, check=False
    )


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (sympy.Eq(x**2, 2), sympy.FiniteSet(-sympy.sqrt(2), sympy.sqrt(2))),
        (x**3 + 8, sympy.FiniteSet(-2)),
        (x**2 + 1, sympy.EmptySet),
        (x**2 <= 4, sympy.Interval(-2, 2)),
        ("x/x = 1", sympy.Union(sympy.Interval.open(-sympy.oo, 0), sympy.Interval.open(0, sympy.oo))),
        ("x^5 - x - 1", sympy.FiniteSet(sympy.CRootOf(x**5 - x - 1, 0))),
    ],
)
def test_sympy_in_and_out(problem, expected):
    assert press.solve(problem, x).to_sympy() == expected


def test_sympy_sets_for_families_systems_and_parameters():
    family = press.solve(sympy.sin(x), x).to_sympy()
    assert (3 * sympy.pi in family, 1 in family) == (True, False)
    assert press.solve([x + y - 3, x - y - 1], [x, y]).to_sympy() == sympy.FiniteSet((2, 1))
    assert press.solve(a * x - 1, x).to_sympy().subs(a, 4) == sympy.FiniteSet(sympy.Rational(1, 4))


def test_odd_roots_stay_real_in_sympy():
    assert press.solve(x**3 - a, x).to_sympy().subs(a, -8) == sympy.FiniteSet(-2)


def test_a_symbols_declared_sign_is_respected():
    r = sympy.Symbol("r", positive=True)
    assert press.solve(r**2 - 4, r).to_sympy() == sympy.FiniteSet(2)


def test_json_has_the_cases():
    data = json.loads(press.solve("tan(x) = a").to_json())
    assert data["solutions"] == [{"values": {"x": "atan(a) + pi*n"}, "integers": ["n"]}]


def test_an_answer_can_be_pickled():
    answer = press.solve("x^2 = 2")
    assert pickle.loads(pickle.dumps(answer)).explain(5) == answer.explain(5)


@pytest.mark.parametrize(
    ("arguments", "options", "complaint"),
    [
        (["a + b = c"], {}, "name the unknown"),
        (["x = 1", "y"], {}, "y is not in the equation"),
        (["x = 1", "2+"], {}, "cannot be an unknown"),
        ([None], {}, "not an equation"),
        ([sympy.gamma(x)], {}, "gamma is not supported"),
        (["x > 1"], {"domain": "complex"}, "no order"),
        (["x = 1"], {"interval": "0..1"}, "not an interval"),
        (["x = 1"], {"without": "magic"}, "no method or rule"),
        (["x = 1"], {"method": "magic"}, "cardan"),
        (["x = 1"], {"log_base": 1}, "base of logarithms"),
        (["x = 1"], {"rules": "missing.pl"}, "cannot read"),
    ],
)
def test_bad_input_names_its_cause(arguments, options, complaint):
    with pytest.raises(press.InputError, match=complaint):
        press.solve(*arguments, **options)


def test_many_threads():
    def roots(n):
        return [
            str(case.values["x"])
            for case in press.solve(f"x^2 = {n * n}", domain="complex" if n % 2 else "real").solutions
        ]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(roots, range(1, 80))) == [[f"-{n}", f"{n}"] for n in range(1, 80)]


def test_solving_leaves_the_process_as_it_found_it(tmp_path):
    (tmp_path / "swi-prolog").mkdir()
    (tmp_path / "swi-prolog" / "init.pl").write_text(":- writeln(loaded).\n")
    script = """
import gc, sys, threading
state = lambda: (sys.exit, sys.getrecursionlimit(), gc.get_threshold())
before = state()
import press
first = threading.Thread(target=press.solve, args=["x = 1 - x"])
first.start(), first.join()
print(press.solve("sin(x) = 1/2").status, state() == before, "sympy" in sys.modules)
"""
    done = python(script, XDG_CONFIG_HOME=str(tmp_path), LC_ALL="C")
    assert (done.stdout, done.stderr) == ("solved True False\n", "")


def test_without_prolog_one_line_says_how_to_install_it():
    done = python(
        "import press.cli; raise SystemExit(press.cli.main(['solve', 'x = 1']))",
        LIBSWIPL_PATH="/nowhere.so",
        SWI_HOME_DIR="/nowhere",
    )
    assert (done.returncode, done.stderr.count("\n"), "apt install swi-prolog-nox" in done.stderr) == (2, 1, True)
