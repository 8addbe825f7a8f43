"""LaTeX, Markdown, HTML and JSON."""

import json
import os
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path

import jsonschema
import pytest
import sympy
from commands import press as run

import press
from press.notation import read_formula
from press.notation.latex import latex
from press.plotting import graph_of
from press.report.changes import with_changes

PROBLEMS = [
    "log(x+2, 3) + log(x, 3) = 1",
    "(x - 3)(x + 1)/(x + 4) >= 0",
    "a*x^2 + b*x + c = 0",
    "2cos(theta)^2 = cos(theta) + 1",
    "x^2 + y^2 = 10; x - y = 2",
    "x e^x = 1/2x + 3",
    "x^5 + x = 3",
    "sin x = x/1000 + tan(x^2)",
    "root(x_1, 3) = abs(x_1)/4",
    "3^x = 7*10^60 + 1",
]
HOSTILE = r"<script>alert(1)</script>\input{secret} $x$ [a](b) 100% é中"
SCHEMA = json.loads((Path(__file__).parents[2] / "docs" / "answer.schema.json").read_text())


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    """Each format of a worksheet, made once."""
    path = tmp_path_factory.mktemp("sheet") / "week_1.jsonl"
    records = [*({"input": text} for text in PROBLEMS), {"id": HOSTILE, "input": "x = " + HOSTILE}]
    path.write_text("\n".join(map(json.dumps, records)))
    made = {}

    def in_format(form):
        if form not in made:
            made[form] = run("batch", path, "--format", form, "--exact").stdout
        return made[form]

    return in_format


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("(1 - sqrt(5))/2 <= theta_1", r"\frac{1 - \sqrt{5}}{2} \le \theta_{1}"),
        ("2*sin(x)^2*cos(2*x) = 3*2^x", r"2\sin^{2} x \cos 2x = 3 \cdot 2^{x}"),
        ("ln(x)*y = (x/2)^(2/3)", r"\ln x \cdot y = \left(\frac{x}{2}\right)^{2/3}"),
        ("mass = 1.5e-9", r"\mathit{mass} = 1.5 \times 10^{-9}"),
    ],
)
def test_latex_is_a_textbooks(text, shown):
    assert latex(read_formula(text)[0]).replace(" ", "") == shown.replace(" ", "")


def test_latex_compiles(sheet, tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    odd = sympy.Symbol(r"\input{secret}")
    documents = [sheet("latex"), press.solve(PROBLEMS[0]).to_latex(5), press.solve(2 * odd - 1, odd).to_latex()]
    for document in documents:
        (tmp_path / "working.tex").write_text(document, "ascii")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "working.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout[-1500:]


def test_an_id_never_becomes_markup(sheet):
    assert r"\input" not in sheet("latex")
    assert "<script" not in sheet("html") and HOSTILE in unescape(sheet("html"))
    assert not re.search(r"<script|\\input|\[a\]", sheet("markdown")) and r"\$x\$" in sheet("markdown")


def test_markdown():
    assert press.solve("2x = 1").to_markdown().splitlines() == [
        "Solve $2x = 1$ for $x$",
        "",
        "- **Get $x$ on its own (isolation)**",
        r"  - $x = \frac{1}{2}$ — divide both sides by $2$",
        "- **Check**",
        r"  - $2 \cdot \frac{1}{2} = 1$",
        "",
        r"**Answer:** $x = \frac{1}{2}$",
    ]


def test_a_notebook_shows_the_answer_typeset():
    assert press.solve("x^2 = 2")._repr_latex_().startswith(r"$\displaystyle x = \pm \sqrt{2}")
    assert r"x \in (-\infty" in press.solve("x < 3 - 2x")._repr_latex_()


def test_json_follows_the_schema_and_has_no_key_beyond_it(sheet):
    strict = json.loads(json.dumps(SCHEMA))
    for part in (strict, strict["$defs"]["case"], strict["$defs"]["step"]):
        part["additionalProperties"] = False
    answers = [*map(json.loads, sheet("json").splitlines()), press.solve("sqrt(x + 6) = x").to_dict(5)]
    assert {answer["status"] for answer in answers} >= {"solved", "error"}
    for answer in answers:
        jsonschema.validate(answer, strict)


def test_a_step_is_in_both_notations():
    (step,) = press.solve("3x = 1").to_dict()["steps"][0]["substeps"]
    assert (step["after"], step["after_latex"], step["before_latex"]) == ("x = 1/3", r"x = \frac{1}{3}", "3x = 1")


@pytest.mark.parametrize(
    ("before", "after", "marked"),
    [
        ("ln((x + 1)*(x - 1)) = 3", "ln(x^2 - 1) = 3", "ln(changed(x^2 - 1)) = 3"),
        ("x^2 + 2*x + 3*x = 7", "x^2 + 5*x = 7", "x^2 + changed(5*x) = 7"),
        ("2*x = 6", "x = 3", "x = changed(3)"),
    ],
)
def test_only_the_changed_part_is_marked(before, after, marked):
    assert str(with_changes(read_formula(before)[0], read_formula(after)[0])) == marked


def graph(text):
    return graph_of(press.solve(text)._outcome)


def test_a_graph_marks_the_solutions():
    assert sorted(graph("x^2 = x + 2").points) == [(-1, 1), (2, 4)]
    assert sorted(graph("x*y = 6; x + y = 5").points) == [(2, 3), (3, 2)]
    assert graph("x^2 < 9").stretches == [(-3, 3)]
    assert graph("a*x = 1") is None


def test_a_curve_is_not_joined_across_a_pole():
    below, above = graph("1/(x - 1) = 2").curves[0].strokes
    assert max(x for x, _ in below) <= 1 <= min(x for x, _ in above)


# The page allows no script, so the test looks at it from a frame round it.
PROBE = """<iframe style="width:340px;height:600px;border:0" src="page.html" onload="
    const page = this.contentDocument, look = (element) => this.contentWindow.getComputedStyle(element);
    const steps = page.querySelector('section .solution'), wasHidden = !steps.checkVisibility();
    page.querySelectorAll('details').forEach((fold) => { fold.open = true; });
    const [top, bottom] = [...page.querySelector('mfrac').children].map((part) => part.getBoundingClientRect());
    document.body.textContent = JSON.stringify({
        unfolds: wasHidden && steps.checkVisibility(),
        fits: page.documentElement.scrollWidth <= page.documentElement.clientWidth,
        stacked: top.bottom <= bottom.top,
        highlighted: look(page.querySelector('.changed')).backgroundColor != 'rgba(0, 0, 0, 0)',
        marked: page.querySelector('svg circle').getBoundingClientRect().width > 0,
        fetches: this.contentWindow.performance.getEntriesByType('resource').length,
        dark: parseInt(look(page.body).backgroundColor.slice(4)) < 100})"></iframe>"""


@pytest.mark.parametrize("dark", [False, True])
def test_the_page_in_a_browser_on_a_phone(sheet, tmp_path, dark):
    browser = next(filter(None, map(shutil.which, ("chromium-headless-shell", "chromium", "google-chrome"))), None)
    if not browser:
        pytest.skip("Chromium is not installed")
    (tmp_path / "page.html").write_text(sheet("html"), "ascii")
    (tmp_path / "probe.html").write_text(PROBE)
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking"]
    flags += ["disable-component-update", "disable-sync", "allow-file-access-from-files", "dump-dom"]
    flags += [f"user-data-dir={tmp_path / 'profile'}", f"blink-settings=preferredColorScheme={int(not dark)}"]
    flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [browser, *(f"--{flag}" for flag in flags), (tmp_path / "probe.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=100, check=True).stdout
    seen = json.loads(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1])
    assert seen == dict.fromkeys(("unfolds", "fits", "stacked", "highlighted", "marked"), True) | {
        "fetches": 0,
        "dark": dark,
    }


def test_the_number_of_an_equation_stands_apart_from_its_reason():
    answer = press.solve("2x + 5y = 12; 3x - 2y = -1")
    assert "(3)&emsp;" in answer.to_html()
    assert r"(3)\quad " in answer.to_latex()
