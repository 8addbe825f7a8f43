"""What all parts of the working share: letters for long formulas, and the kinds of line."""

from collections.abc import Iterable, Sequence

from press.algebra.neat import length
from press.solver.working.goal import fresh
from press.terms import TRUE, Phrase, Step, Term, equation, letter

Row = Sequence[Phrase | Term]


class Names:
    """Calls formulas for x by the letters x₁, x₂, … in the order in which they are met."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = set(taken)
        self.letters: dict[Term, Term] = {}

    def of(self, formula: Term, x: Term, longest: float = 9) -> Term:
        """The formula itself, if it is short."""
        if length(formula) <= longest and formula.op != "rootof":
            return formula
        if formula not in self.letters:
            stem = x.name if "_" not in x.name else fresh("letter", self.taken, "r").name
            name = next(n for i in range(1, len(self.taken) + 2) if (n := f"{stem}_{i}") not in self.taken)
            self.taken.add(name)
            self.letters[formula] = letter(name)
        return self.letters[formula]

    def definitions(self, terms: Iterable[Term]) -> list[Term]:
        """An equation for each letter that these terms use."""
        used = frozenset().union(*(term.letters for term in terms))
        return [equation(name, formula) for formula, name in self.letters.items() if name.name in used]


def chain(parts: Row, joint: str = ", ") -> Phrase:
    phrases = [part if isinstance(part, Phrase) else Phrase("{}", part) for part in parts]
    return Phrase(joint.join(p.template for p in phrases), *(term for p in phrases for term in p.terms))


def note(why: Phrase, about: Term = TRUE, level: int = 2) -> Step:
    return Step("remark", about, about, why, "note", level)


def table(caption: Phrase, rows: Iterable[Row], about: Term = TRUE) -> Step:
    cells = tuple(tuple(chain([cell]) for cell in row) for row in rows)
    return Step("cases_table", about, about, caption, "table", rows=cells)


def section(name: str, heading: Phrase, before: Term, after: Term, lines: Iterable[Step]) -> Step:
    return Step(name, before, after, heading, "method", 1, False, substeps=tuple(lines))
