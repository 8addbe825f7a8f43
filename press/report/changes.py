"""Find the part of a line that a step has changed."""

from press.notation.printer import without_minus
from press.notation.typeset import changed
from press.terms import BINDERS, SIGNS, Term, app, relations_in


def _is_divisor(term: Term) -> bool:
    return term.op == "pow" and term.args[1].op == "num" and term.args[1].value < 0


def _expression(before: Term, after: Term) -> Term:
    if before is after:
        return after
    if after.op in ("add", "mul"):
        old, new = (
            [part for part in one.parts(after.op) if part not in other.parts(after.op)]
            for one, other in ((before, after), (after, before))
        )
        # A sign or a denominator is laid out with the rest of its product, and cannot be marked apart from it.
        is_apart = after.op == "add" or not any(
            _is_divisor(part) or without_minus(part) or (part.op == "num" and not part.is_whole) for part in new
        )
        if 0 < len(new) < len(after.args) and is_apart:
            is_one = len(old) == len(new) == 1 and new[0].op not in ("add", "mul")
            marked = {part: _expression(old[0], part) if is_one else changed(part) for part in new}
            return app(after.op, *(marked.get(part, part) for part in after.args))
    elif after.args and before.op == after.op and after.op not in BINDERS and before.args[1:] == after.args[1:]:
        is_apart = after.op != "pow" or after.args[0].op == "add"
        return (
            app(after.op, _expression(before.args[0], after.args[0]), *after.args[1:]) if is_apart else changed(after)
        )
    return changed(after)


def with_changes(before: Term, after: Term) -> Term:
    """`after`, with what is new in it marked for highlighting."""
    old = relations_in(before)
    if after.op in ("and", "or"):
        return after.map(lambda part: with_changes(before, part))
    if after in old or after.op not in SIGNS:
        return after
    sides = [side for relation in old if relation.op in SIGNS for side in relation.args]
    fresh = [relation for relation in old if relation.op in SIGNS]
    partner = next((r for r in fresh if set(r.args) & set(after.args)), fresh[0] if len(fresh) == 1 else None)
    olds = partner.args if partner else (before, before)
    return app(
        after.op,
        *(
            new if new.letters and (new in sides or (new.op == "letter" and before.has(new))) else _expression(was, new)
            for was, new in zip(olds, after.args, strict=True)
        ),
    )
