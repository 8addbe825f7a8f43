"""The equations of a system as they stand on the board, and the steps that put one into another."""

from dataclasses import dataclass, field, replace

from press.algebra.tidy import tidy
from press.solver.working.board import Board, listing
from press.solver.working.goal import Toolkit
from press.solver.working.written import flat
from press.terms import MINUS_ONE, Phrase, Step, Term, Undefined, app, equation, letters_in

from .numbering import cited

_COLLECTING = ("add_numbers", "collect_like_terms")
_MULTIPLYING = ("work_out", "multiply_together")
_OPENING = "remove the bracket, and put the terms in order"


@dataclass(eq=False)
class Ledger:
    toolkit: Toolkit
    lines: dict[Term, Term] = field(default_factory=dict)  # how each tidy equation was last written

    def line(self, relation: Term) -> Term:
        return self.lines.get(relation) or self.toolkit.hand.write(relation)

    def put(self, values: Term, relation: Term, result: Term, source: Term | None = None) -> list[Step]:
        """The steps that put `values` into an equation and give `result`, by the rule where that does all of it."""
        before = after = source or self.line(relation)
        name = ""
        for definition in values.parts("and"):
            for done in Board(self.toolkit, [definition.args[0]]).follow("substitute", app("and", definition, after)):
                name, after = done.name, done.after
        if name and flat(put_in := before.replace({d.args[0]: d.args[1] for d in values.parts("and")})) is flat(after):
            after = (
                put_in if values.op == "and" or values.args[1].op == "num" else after
            )  # the same line, with each 2·1 still in sight
        if not name or not _is_rid_of(after, values):
            name, after = "put_in", self.toolkit.hand.write(result, before)
        step = Step(
            name, before, after, Phrase("put {} into {}", values, cited(before)), conditions=values.parts("and")
        )
        board, write = Board(self.toolkit, letters_in(after)), self.toolkit.hand.write
        steps = [step, *board.follow("after_substituting", after)]
        if len(steps) > 1 and steps[1].name in _MULTIPLYING and _products_of_numbers(after) > 1:
            steps[1] = replace(steps[1], why=Phrase("work out each term"))
        unworked = [part for side in after.args for part in side.parts("add") if _has_number_inside(part)]
        unworked = [part for part in unworked if str(part) != str(write(flat(part)))]  # y/2 at 1 is 1/2 already
        if unworked and (len(steps) == 1 or steps[1].name in _COLLECTING):
            sums, worked = [equation(part, write(flat(part))) for part in dict.fromkeys(unworked)], write(flat(after))
            later = [replace(steps[1], before=worked), *steps[2:]] if steps[1:] else []
            steps[1:] = [Step("tidy", after, worked, Phrase(listing(len(sums)), *sums)), *later]
        elif len(steps) == 1 and _has_idle_bracket(after) and len(after.letters) == 1:
            steps += [replace(line, why=Phrase(_OPENING)) for line in board.follow("in_order", after)]
        elif (
            len(unworked) == 1 and steps[1].why.template == "{}" and steps[1].why.terms[0].args[1] is tidy(unworked[0])
        ):
            steps[1] = replace(steps[1], why=Phrase("{}", equation(unworked[0], steps[1].why.terms[0].args[1])))
        self.lines[result] = steps[-1].after
        return steps


def _has_idle_bracket(line: Term) -> bool:
    return any(part.op == "add" for part in line.args[0].args) and line.args[0].op == "add"


def _products_of_numbers(line: Term) -> int:
    return sum(part.op == "mul" and not part.letters for side in line.args for part in side.parts("add"))


def _has_number_inside(value: Term) -> bool:
    """−5·1 and 2(−√2), which the board takes as worked out."""
    products = (part for part in value.walk() if part.op == "mul" and part.args[0] is not MINUS_ONE)
    has_sum = any(part.op == "add" for part in value.walk())
    return (
        not has_sum
        and not value.letters
        and any(factor.parts("mul")[0].op == "num" for product in products for factor in product.args[1:])
    )


def _is_rid_of(line: Term, values: Term) -> bool:
    """The rule puts in only what it sees, and cos x may hide in sec x."""
    try:
        replaced = {name for definition in values.parts("and") for name in definition.args[0].letters}
        return not tidy(line).letters & replaced
    except Undefined:
        return False
