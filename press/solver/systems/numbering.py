"""Number the equations of a system that later steps cite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from press.solver.working.written import flat
from press.terms import Phrase, Step, Term, app

# These headings need not cite the line that stands just above them.
SUBJECT, SOLVE = "Make {} the subject of {}", "Solve {} for {}"
FACTORISE = "Factorise {}"
_WITHOUT_CITING = {SUBJECT: "Make {} the subject", SOLVE: "Solve for {}", FACTORISE: "Factorise"}


def cited(line: Term) -> Term:
    """In a reason, this stands for the number of the line."""
    return app("cited", line)


def numbered(given: Sequence[Term], steps: Sequence[Step]) -> list[Step]:
    """The given equations are listed first, if any is cited."""
    listed = [Step("given", line, line, Phrase(), "note", label=f"({i})") for i, line in enumerate(given, 1)]
    first = given[0] if len(given) == 1 else None
    trial = _Numbering(listed, set(), first)
    unlabelled = list(map(trial.step, steps))
    if not trial.wanted:
        return unlabelled
    if len(listed) == 1 and 0 not in trial.wanted:
        return list(map(_Numbering([], {place - 1 for place in trial.wanted}, given[0]).step, steps))
    return [*listed, *map(_Numbering(listed, trial.wanted, first).step, steps)]


class _Numbering:
    """One pass finds the places that are cited, and a second gives those their numbers."""

    def __init__(self, listed: Sequence[Step], numbered: set[int], last: Term | None) -> None:
        self.labels = {place: step.label for place, step in enumerate(listed)}
        self.numbered, self.wanted, self.places = numbered, set[int](), count(len(listed))
        self.seen: dict[Term, list[int]] = defaultdict(list)  # two equations may come to the same line
        for place, step in enumerate(listed):
            self.seen[_key(step.after)].append(place)
        self.last = last and _key(last)

    def step(self, step: Step) -> Step:
        if step.level > 2:
            return step.map(_uncited) if any(_cites(inner.why) for inner in step.walk()) else step
        if step.why.template in _WITHOUT_CITING and _cites(step.why):
            step = self._heading(step)
        why, line, place = self._reason(step.why), _key(step.after), next(self.places)
        if step.kind == "case":
            self.last = _key(step.before)
        elif step.kind == "rule":
            self.last = line
            if step.before is not step.after:
                if _key(step.before) is line and self.seen[line]:  # it reads better, but it is the same line
                    self.seen[line].pop()
                self.seen[line].append(place)
        if place in self.numbered:
            self.labels[place] = f"({len(self.labels) + 1})"
        outside = {key: list(places) for key, places in self.seen.items()} if step.kind == "case" else None
        substeps = tuple(map(self.step, step.substeps))
        if outside is not None:  # no other case cites the lines of this one
            self.seen, self.last = defaultdict(list, outside), None
        return replace(step, why=why, label=self.labels.get(place, ""), substeps=substeps)

    def _heading(self, step: Step) -> Step:
        if any(term.op == "cited" and _key(term.args[0]) is self.last for term in step.why.terms):
            rest = (term for term in step.why.terms if term.op != "cited")
            return replace(step, why=Phrase(_WITHOUT_CITING[step.why.template], *rest))
        # A routine method may be shown without its heading, but this one turns to another equation.
        return replace(step, name="rearranging") if step.name in ("linear", "isolation") else step

    def _reason(self, why: Phrase) -> Phrase:
        if not _cites(why):
            return why
        first, *pieces = why.template.split("{}", len(why.terms))
        template, terms = first, []
        unused = {_key(t.args[0]): list(self.seen[_key(t.args[0])]) for t in why.terms if t.op == "cited"}
        in_full = "({})" if set(why.template) & set("×÷+−") else "{}"
        for term, piece in zip(why.terms, pieces, strict=True):
            if term.op == "cited" and (places := unused[_key(term.args[0])]):
                self.wanted.add(place := places.pop() if len(places) > 1 else places[0])
                template += self.labels.get(place, "") + piece
            else:
                template += (in_full if term.op == "cited" else "{}") + piece
                terms.append(_uncited(term))
        return Phrase(template, *terms)


def _cites(why: Phrase) -> bool:
    return type(why) is Phrase and any(term.op == "cited" for term in why.terms)


def _uncited(term: Term) -> Term:
    return term.args[0] if term.op == "cited" else term


def _key(line: Term) -> Term:
    """An equation is the same whichever way round it stands."""
    return app(line.op, *sorted(flat(line).args, key=id)) if line.op == "=" else line
