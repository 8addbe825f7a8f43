"""The docs: the reference is generated from `rules/`, and the examples are run."""

import doctest
import re
import shlex
from itertools import groupby
from pathlib import Path

import pytest

from press.cli import main
from press.notation import plain
from press.prolog import board_sets, entries, helper_sets, own_book, rule, rule_names

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    *(
        ROOT / "docs" / f"{name}.md"
        for name in (
            "solving",
            "whole-numbers",
            "expressions",
            "strategies",
            "python",
            "matcher",
            "writing-rules",
            "tutoring",
            "calc",
            "particles",
        )
    ),
]
SESSIONS = [
    pytest.param(command, output, id=command)
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    for command, output in re.findall(r"^\$ (?:\./run|press) (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
]


def condition_text(condition):
    return plain(condition.args[0]) if condition.op == "split" else plain(condition).removesuffix("()")


def reference():
    lines = [
        "# Methods and rules",
        "",
        "Generated from `rules/` by `./run test --rewrite`. [Writing rules](writing-rules.md) explains the notation.",
        "`--without` takes the name of any method or rule.",
        "",
        "## Methods",
        "",
        "| Method | In a trace | If it leads nowhere |",
        "|---|---|---|",
    ]
    for method in dict.fromkeys(entry.method for entry in entries()):
        heading = method.heading.replace("{}", "x") + f" ({method.title})" * bool(method.title)
        lines.append(f"| `{method.name}` | {heading} | {'stop' if method.final else 'try the next'} |")
    lines += [
        "",
        "## The order in which they are tried",
        "",
        "| Method | Does | When | Must achieve |",
        "|---|---|---|---|",
    ]
    for entry in entries():
        action = {
            "compute": f"computes `{' '.join(entry.action)}`",
            "strategy": f"follows `{entry.action[0]}`",
            "rules": f"a rule of [{entry.action[0]}](#{entry.action[0]})",
        }[entry.kind]
        lines.append(f"| `{entry.method.name}` | {action} | {', '.join(entry.pre)} | {', '.join(entry.post)} |")
    lines += ["", "## Rules"]
    rules = sorted((rule(own_book(), name) for name in rule_names(own_book())), key=lambda found: found.rule_set)
    for name, members in groupby(rules, key=lambda found: found.rule_set):
        purposes = helper_sets() | board_sets()
        lines += ["", f"### {name}", "", *([purposes[name], ""] if name in purposes else [])]
        lines += ["| Rule | Rewrite | Conditions |", "|---|---|---|"]
        for found in members:
            rewrite = found.rewrites[0]
            conditions = ", ".join(f"`{condition_text(condition)}`" for condition in rewrite.conditions)
            arrow = "⇔" if found.equivalent else "⇝"
            lines.append(f"| {found.name} | `{plain(rewrite.left)}` {arrow} `{plain(rewrite.right)}` | {conditions} |")
    return "\n".join(lines) + "\n"


def test_the_reference_is_up_to_date(stored):
    stored(ROOT / "docs" / "methods.md", reference())


@pytest.mark.parametrize(("command", "output"), SESSIONS)
def test_a_command_in_the_docs_prints_what_they_say(command, output, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = re.search(
        r"```prolog\n(format.*?)```", (ROOT / "docs" / "writing-rules.md").read_text(encoding="utf-8"), re.DOTALL
    )
    Path("logistic.pl").write_text(example[1], encoding="utf-8")
    main(shlex.split(command))
    assert capsys.readouterr().out == output


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text(encoding="utf-8")], ids=lambda page: page.name
)
def test_the_python_examples(page):
    text = page.read_text(encoding="utf-8").replace("```", "")
    assert doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)).failed == 0
