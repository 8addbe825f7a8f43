"""An outcome as plain data, ready for JSON."""

from typing import Any

from press.notation import plain
from press.notation.latex import latex
from press.terms import Case, Outcome, Step

from .sheet import was_read

Data = dict[str, Any]


def case_data(case: Case) -> Data:
    data: Data = {"values": {name: plain(value) for name, value in case.values.items()}}
    if case.integers:
        data["integers"] = list(case.integers)
    if case.when:
        data["when"] = [plain(condition) for condition in case.when]
    if not case.exact:
        data["exact"] = False
    if case.decimals:
        data["decimals"] = {name: plain(value) for name, value in case.decimals.items()}
    return data


def step_data(step: Step, level: int) -> Data:
    data: Data = {
        "name": step.name,
        "kind": step.kind,
        "reason": step.why.spell(plain),
        "before": plain(step.before),
        "after": plain(step.after),
        "before_latex": latex(step.before),
        "after_latex": latex(step.after),
        "equivalent": step.equivalent,
        "conditions": [plain(condition) for condition in step.conditions],
        "substeps": [step_data(substep, level) for substep in step.substeps if substep.level <= level],
    }
    if step.label:
        data["label"] = step.label
    if step.rows:
        data["rows"] = [[cell.spell(plain) for cell in row] for row in step.rows]
    return data


def outcome_data(outcome: Outcome, level: int) -> Data:
    problem = outcome.problem
    if not was_read(outcome):
        return {"status": outcome.status, "message": outcome.message.spell(plain), "solutions": [], "steps": []}
    data: Data = {
        "status": outcome.status,
        "problem": plain(problem.formula),
        "for": [x.name for x in problem.unknowns],
        "domain": problem.domain,
        "degrees": problem.degrees,
        "solutions": [case_data(case) for case in outcome.cases],
    }
    if problem.count:
        data |= {"roots": problem.count.number, "roots_for": [x.name for x in problem.count.unknowns]}
    if problem.task != "solve":
        del data["for"], data["solutions"]
        data["task"] = problem.task
    if outcome.result:
        data |= {"result": plain(outcome.result), "result_latex": latex(outcome.result)}
        data["where"] = [plain(condition) for condition in outcome.domain]
    if outcome.other_methods is not None:
        data["other_methods"] = list(outcome.other_methods)
    optional = {
        "assuming": [plain(condition) for condition in outcome.assuming],
        "rejected": [case_data(case) for case in outcome.rejected],
        "message": outcome.message.spell(plain),
        "notes": [note.spell(plain) for note in problem.notes],
    }
    data |= {key: value for key, value in optional.items() if value}
    return data | {"steps": [step_data(step, level) for step in outcome.steps if step.level <= level]}
