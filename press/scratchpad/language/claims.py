"""The names that a statement takes for something of the user's own."""

from collections.abc import Iterator

from press.terms import Term

from .statements import DECLARATIONS, Statement


def _heads(term: Term) -> Iterator[str]:
    for part in term.walk():
        if part.op == "apply":
            yield from part.args[0].letters


def called(statement: Statement) -> set[str]:
    inner = (name for part in statement.body + statement.otherwise for name in called(part))
    return {*inner, *(name for term in statement.terms for name in _heads(term))}


def claims(statement: Statement) -> Iterator[tuple[str, bool]]:
    """Each name that it declares, defines as a function or has a rule about, and whether it is a function."""
    kind, terms = statement.kind, statement.terms
    if kind == "procedure" or kind in DECLARATIONS or (kind == "assign" and terms[0].op == "apply"):
        for term in terms if kind in DECLARATIONS else terms[:1]:
            name = term.args[0].name if term.op == "apply" else term.name
            yield name, term.op == "apply" or kind == "operator"
    for part in (part for term in terms for part in term.walk()):
        if part.op == "rule":
            yield from ((name, True) for name in _heads(part.args[1]))
        elif part.op == "apply" and part.args[0].name == "zeta" and part.args[-1].value <= 1:
            yield "zeta", False  # a Greek letter is Riemann's only at a number where his series converges
    for inner in statement.body + statement.otherwise:
        yield from claims(inner)
