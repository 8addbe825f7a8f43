"""Number the equations of a system that later steps cite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from press.solver.working.written import flat
from press.terms import Phrase, Step, Term, app


def cited(line: Term) -> Term:
    """In a reason, this stands for the number of the line."""
    return app("cited", line)


def numbered(given: Sequence[Term], steps: Sequence[Step]) -> list[Step]:
    """The given equations are listed first, if any is cited."""
    wanted = {_key(t.args[0]) for top in steps for step in top.walk() for t in step.why.terms if t.op == "cited"}
    if not wanted:
        return list(steps)
    listed = [Step("given", line, line, Phrase(), "note", label=f"({i})") for i, line in enumerate(given, 1)]
    numbering = _Numbering(wanted, listed)
    return [*listed, *map(numbering.step, steps)]


class _Numbering:
    def __init__(self, wanted: set[Term], listed: Sequence[Step]) -> None:
        self.wanted, self.count = wanted, len(listed)
        self.labels: dict[Term, list[str]] = defaultdict(list)  # two equations may come to the same line
        for step in listed:
            self.labels[_key(step.after)].append(step.label)

    def step(self, step: Step) -> Step:
        why, line, label = self._reason(step.why), _key(step.after), ""
        is_new = step.kind == "rule" and step.level <= 2 and _key(step.before) is not line
        if is_new and line in self.wanted:
            self.count += 1
            self.labels[line].append(label := f"({self.count})")
        return replace(step, why=why, label=label, substeps=tuple(map(self.step, step.substeps)))

    def _reason(self, why: Phrase) -> Phrase:
        if all(term.op != "cited" for term in why.terms):
            return why
        first, *pieces = why.template.split("{}", len(why.terms))
        template, terms = first, []
        unused = {_key(t.args[0]): list(self.labels[_key(t.args[0])]) for t in why.terms if t.op == "cited"}
        for term, piece in zip(why.terms, pieces, strict=True):
            labels = unused[_key(term.args[0])] if term.op == "cited" else []
            label = labels.pop() if labels else ""
            template += (label or ("({})" if term.op == "cited" else "{}")) + piece
            terms += [] if label else [term.args[0] if term.op == "cited" else term]
        return Phrase(template, *terms)


def _key(line: Term) -> Term:
    """An equation is the same whichever way round it stands."""
    return app(line.op, *sorted(flat(line).args, key=id)) if line.op == "=" else line
