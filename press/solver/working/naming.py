"""Names for the parts of a long formula.

Inside the solver a part is the term named(label, body, nonzero): one kernel, which tidying leaves whole.
On the way out it is written in full for programs, and as its label for people.
"""

from collections.abc import Iterable

from press.terms import ONE, ZERO, Term, app, leaf, letter

_SHORT = 7


def named(label: str, body: Term, nonzero: bool = False) -> Term:
    """`body` itself, if it is short. The caller may vouch that it is not zero."""
    if body.size <= _SHORT and not any(
        part.op == "pow" and part.args[0].op not in ("num", "letter") for part in body.walk()
    ):
        return body
    return app("named", leaf("bound", label), body, ONE if nonzero else ZERO)


def has_names(term: Term) -> bool:
    return term.contains("named")


def in_full(term: Term) -> Term:
    done: dict[Term, Term] = {}

    def visit(part: Term) -> Term:
        if part not in done:
            done[part] = visit(part.args[1]) if part.op == "named" else part.map(visit)
        return done[part]

    return visit(term) if has_names(term) else term


class Glossary:
    """Gives each named part a letter of its own."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = set(taken)
        self.letters: dict[Term, Term] = {}

    def brief(self, term: Term) -> Term:
        for part in term.walk():
            if part.op == "named" and part not in self.letters:
                stem = part.args[0].name
                name = next(
                    n for n in (stem, *(f"{stem}_{i}" for i in range(1, len(self.taken) + 2))) if n not in self.taken
                )
                self.taken.add(name)
                self.letters[part] = letter(name)
        return term.replace(self.letters) if self.letters else term

    def definitions(self, terms: Iterable[Term]) -> list[Term]:
        """An equation for each name that these terms depend on, with the outermost first."""
        waiting = list(dict.fromkeys(part for term in terms for part in term.walk() if part.op == "named"))
        for part in waiting:
            waiting += [
                inner for inner in dict.fromkeys(part.args[1].walk()) if inner.op == "named" and inner not in waiting
            ]
        return [app("=", self.brief(part), self.brief(part.args[1])) for part in waiting]
