"""`help`. The tables in the manual are checked against these."""

import re
from difflib import get_close_matches
from textwrap import fill

from press.notation.vocabulary import ARITY
from press.scratchpad.evaluation.foreign import remark_on
from press.scratchpad.evaluation.registry import FUNCTIONS
from press.scratchpad.evaluation.settings import FLAGS, LIMITS
from press.terms import InputError

STATEMENTS = {
    "name := e": "give a name a value; also an entry `M[1, 2]`, or an element `P(2)`",
    "f(x, y) := e": "define a function",
    "procedure f(x, y) … end": "define a procedure, on several lines",
    "local a, b": "names that belong to the procedure",
    "return e": "leave the procedure with this value",
    "if c … elif c … else … end": "choose; on one line, `if c then … else …`",
    "for k from 1 to 9 by 2 … end": "count; also `for x in list`; on one line, `for … do …`",
    "while c … end": "repeat while the condition holds",
    "break": "leave the loop; `continue` goes to its next turn",
    "print a, b": 'print values, and texts in "quotes", on one line',
    "let left = right if c": "a standing rule; `?x` matches anything, and a power also matches higher powers",
    "match left = right if c": "a standing rule for exactly these powers",
    "clear x, f(?x)": "remove definitions or rules; also `clear rules` and `clear all`",
    "operator f": "declare undefined functions",
    "symbols a, e, i": "declare plain letters",
    "noncommute a, f": "these variables and functions keep their order; `commute` undoes it",
    "symmetric f(1, 2)": "in these arguments, or in all; also `antisymmetric`, `even`, `odd` and `linear`",
    "complex z": "for conj; also `real`, `positive`, `imaginary`, and `postponed` for a function",
    "group x, y": "print with the powers of these outside brackets; `group` alone undoes it",
    "order y, x": "print these first",
    "on div, float": "set switches; `off` clears them, and `idle` returns them to their defaults",
    "label name: div, float": "name a group of switches; `all` and `except` work in every list of them",
    "store name: group": "keep the switches' values, under a name or without one",
    "state name: on div off mcd": "name some values without applying them",
    "restore name": "apply stored values",
    "status": "list the switches, or some of them",
    "limit seconds 600": "set a limit; `limit` alone lists them",
    "steps": "the working of the last solve",
    "show": "list every definition",
    'save "file"': "write the definitions to a file",
    'load "file"': "add the definitions in a saved file",
    "help topic": "explain a statement or a function",
    "quit": "finish",
}
PARTICLES = {
    "vectors p, q": "declare vectors",
    "indices mu, nu, a = 3": "declare indices, which may have a dimension of their own",
    "metric pauli": "choose the metric: `minkowski`, which is (+, -, -, -), or `pauli`",
    "dimension n": "a whole number, a symbol, or a polynomial such as `4 - 2*epsilon`",
    "orthogonal q, p1, p2": "the first vector is orthogonal to the others",
    "orthonormal p1, p2": "unit vectors, orthogonal to each other",
    "p.q": "a dot product; `p(mu)` and `p(0)` are components",
    "delta(mu, nu)": "the metric tensor",
    "eps(a, b, c, d)": "the antisymmetric tensor",
    "g(mu, p)": "a string of gammas, with `p` slashed; `g[1](mu, p)` is on line 1",
    "g5": "γ5; `g6` is 1 + g5, `g7` is 1 - g5, and `gL` and `gR` are the chiral projectors; `g5[1]` is on line 1",
    "u(m, p)": "a spinor; also `ubar`, `v` and `vbar`; `u(mu, m, p)` has spin 3/2",
    "pol(mu, m, p)": "a polarisation vector of spin 1; `polbar` is its conjugate",
}

_OVERVIEW = """\
Type an expression to see its value, which is then `ans`.

  d := det([[x + y, x - y], [x^2 - 2y, 3x]])
  diff(d, x)
  solve(ans = 0, y)
  let j^2 = -1
  f(x) := x^2 + 1

A word is one name, so write x*y or x y for a product. `i`, `e` and `pi` are the constants.
More: help statements, help functions, help switches, help particles, or help NAME."""


def _table(rows: dict[str, str]) -> str:
    return "\n".join(
        fill(summary, 100, initial_indent=f"{usage:30} ", subsequent_indent=" " * 31)
        if len(usage) < 31
        else f"{usage}\n{' ' * 31}{summary}"
        for usage, summary in rows.items()
    )


def help_on(topic: str) -> str:
    functions = {function.usage: function.summary for function in FUNCTIONS.values()}
    switches = {name: f"{summary} (default: {'on' if on else 'off'})" for name, (on, summary) in FLAGS.items()}
    switches |= {f"limit {name}": f"{summary} (default: {value})" for name, (value, summary) in LIMITS.items()}
    elementary = {"sin, exp, ln, sqrt, …": "the elementary functions: " + ", ".join(ARITY)}
    sections = {
        "statements": STATEMENTS,
        "functions": functions | elementary,
        "switches": switches,
        "particles": PARTICLES,
    }
    if topic in FUNCTIONS:
        topic = FUNCTIONS[topic].usage.partition("(")[0]
    if not topic or topic in sections:
        return _table(sections[topic]) if topic else _OVERVIEW
    names = {
        usage: {re.split(r"[ (]", usage)[0], *re.findall(r"`(\w+)[`(]", summary), *re.findall(r"… (\w+)", usage)}
        for rows in sections.values()
        for usage, summary in rows.items()
    }
    found = {usage: summary for rows in sections.values() for usage, summary in rows.items() if topic in names[usage]}
    if found or topic in ARITY or topic == "ans":
        return _table(found or elementary) if topic != "ans" else "the last value that was printed"
    if remark := remark_on(topic):
        return f"{topic} is not defined: {remark}"
    close = get_close_matches(topic, sorted({*sections}.union(*names.values())), 1)
    raise InputError(
        f"there is no help on {topic[:40]!r}" + (f": did you mean {close[0]}?" if close else "; type `help`")
    )
