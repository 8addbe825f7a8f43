"""What is said about a problem and its answer, in any notation."""

from collections.abc import Iterable

from press.terms import (
    CONVERSE,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    TRIGONOMETRIC,
    TRUE,
    Case,
    Count,
    Outcome,
    Phrase,
    Term,
    all_of,
    any_of,
    app,
    bag,
    equation,
    letter,
)

from .degrees import Signing, in_degrees, is_angle

_TASKS = {"expand": "Expand", "factor": "Factorise", "simplify": "Simplify"}
_LONGEST_ANGLE = 10  # parts; arccos((−3 + √29)/10) has nine
_OVER = {"real": "", "complex": ", over the complex numbers", "integer": ", over the integers"}


def join(phrases: Iterable[Phrase], joint: str = "") -> Phrase:
    listed = [phrase for phrase in phrases if phrase]
    return Phrase(
        joint.join(phrase.template for phrase in listed), *(term for phrase in listed for term in phrase.terms)
    )


def listing(terms: Iterable[Term], joint: str = ", ") -> Phrase:
    return join((Phrase("{}", term) for term in terms), joint)


def heading(outcome: Outcome) -> Phrase:
    problem = outcome.problem
    setting = Phrase(_OVER[problem.domain] + ", with angles in degrees" * problem.degrees)
    if problem.integers and problem.domain == "real":
        setting = join([Phrase(", with whole "), listing(problem.integers), setting])
    if problem.task != "solve":
        return join([Phrase(_TASKS[problem.task] + " {}", problem.formula), setting])
    stated, unknowns = problem.formula.parts("and"), problem.count.unknowns if problem.count else problem.unknowns
    asked = [part for part in stated if part.op != "=" or any(map(part.has, unknowns))] or list(stated)
    main = [part for part in asked if part.op in ("=", "or")] or asked
    where = [*(part for part in stated if part not in main), *(part for part in outcome.domain if part not in stated)]
    return join(
        [
            _count_asked(problem.count, problem.unknowns, main)
            if problem.count
            else Phrase("Solve {} for ", all_of(main)),
            listing(unknowns),
            Phrase(", where {}", all_of(where)) if where else Phrase(),
            setting,
        ]
    ).map(Signing(outcome).term)


def _count_asked(count: Count, parameters: tuple[Term, ...], main: list[Term]) -> Phrase:
    noun = "root" if len(main) == 1 and main[0].op == "=" else "solution"
    number = f"exactly {count.number} real {noun}" + "s" * (count.number > 1) if count.number else f"no real {noun}"
    verb = "has" if len(main) == 1 else "have"
    return join([Phrase("Find "), listing(parameters), Phrase(f" for which {{}} {verb} {number} in ", all_of(main))])


def _opposite(first: Term, second: Term) -> bool:
    """Whether `first` is `second` with a minus sign."""
    factors = second.parts("mul")
    if factors[0].op == "num":
        sign = [-factors[0]] * (factors[0] is not MINUS_ONE or len(factors) == 1)
        return factors[0].value > 0 and first is bag("mul", [*sign, *factors[1:]])
    return first is app("mul", MINUS_ONE, *factors)


def plus_minus(first: Term, second: Term) -> Term | None:
    """One term for two that differ only in the sign of a part."""
    if _opposite(first, second):
        return app("plusminus", second)
    if first.op != second.op or first.op not in ("add", "mul"):
        return None
    own, other = ([part for part in a.args if part not in b.args] for a, b in ((first, second), (second, first)))
    if len(own) != 1 or len(other) != 1:
        return None
    both = plus_minus(own[0], other[0])
    if both is None or (
        both.op == "plusminus"
        and (
            first.op == "mul"
            or not (
                (first.contains("integer") and both.args[0].op == "decimal")
                or any(map(_is_irrational, both.args[0].walk()))
            )
        )
    ):
        return None
    return app(second.op, *(both if part is other[0] else part for part in second.args))


def _is_irrational(part: Term) -> bool:
    return bool(part.args and part.op != "mul") or part.op == "constant"


def _has_long_number(value: Term) -> bool:
    return any(part.op == "num" and max(map(abs, part.value.as_integer_ratio())) > 10**60 for part in value.walk())


def _is_cumbersome_angle(value: Term, outcome: Outcome) -> bool:
    """π − arcsin(1/√5) + arctan(2) tells a reader less than 3.785 does."""
    angles = [part for part in value.walk() if part.op in INVERSE_TRIGONOMETRIC]
    is_long = len(angles) > (not outcome.problem.degrees) or any(angle.size > _LONGEST_ANGLE for angle in angles)
    return is_long and any(part.op in TRIGONOMETRIC for part in outcome.problem.formula.walk())


def _value_phrase(outcome: Outcome, name: str, value: Term, near: Term | None, exact: bool) -> Phrase:
    x = letter(name)
    if is_angle(outcome, x):
        value, near = in_degrees(value), near and in_degrees(near)
    if not exact and any(part.op == "decimal" for part in value.walk()):
        return Phrase("{} ≈ {}", x, near or value)
    if near and value.op != "num" and (_has_long_number(value) or _is_cumbersome_angle(value, outcome)):
        return Phrase("{} ≈ {}", x, near)  # the exact form is in the working and the data
    if near and value.op == "num" and abs(value.value) == near.parts("mul")[-1].value:
        return Phrase("{} = {}", equation(x, value), near)
    return Phrase("{} ≈ {}", equation(x, value), near) if near else Phrase("{}", equation(x, value))


def _case_phrase(outcome: Outcome, case: Case, own: tuple[Term, ...]) -> Phrase:
    """The values in a case, and the conditions that it puts on the unknowns."""
    values = [
        _value_phrase(outcome, name, value, case.decimals.get(name), case.exact) for name, value in case.values.items()
    ]
    free = [x for x in outcome.problem.unknowns if x.name not in case.values and not any(c.has(x) for c in own)]
    kind = outcome.problem.domain
    if not values and not own and len(free) == 1:
        return Phrase(f"every {kind} {{}}", *free)
    if (
        not values
        and len(outcome.problem.unknowns) == 1
        and all(c.op == "!=" and c.args[0] in outcome.problem.unknowns for c in own)
    ):
        return join([Phrase("every {} except ", own[0].args[0]), listing(c.args[1] for c in own)])
    if not values and not free and len(own) == 1 and not any(x in own[0].args for x in outcome.problem.unknowns):
        return join([Phrase("every "), listing(outcome.problem.unknowns), Phrase(" with {}", *own)])
    anything = (
        join(
            [
                listing(free, " and "),
                Phrase(f" may be any {kind}" + " number" * (kind != "integer") + "s" * (len(free) > 1)),
            ]
        )
        if free
        else Phrase()
    )
    return join([*values, Phrase("{}", all_of(own)) if own else Phrase(), anything], ", ")


def _alternatives(outcome: Outcome, cases: list[tuple[Case, tuple[Term, ...]]]) -> list[Phrase]:
    """One phrase for each case, with a pair such as (1 − √5)/2 and (1 + √5)/2 made one."""
    phrases, skipped = [], set()
    for i, (case, own) in enumerate(cases):
        if i in skipped:
            continue
        phrase = _case_phrase(outcome, case, own)
        for j, (other, others_own) in enumerate(cases[: 12 * (len(outcome.problem.unknowns) == 1)]):
            if j > i and j not in skipped and case.values and other.values and case.exact and own == others_own == ():
                ((name, first),), (second,) = case.values.items(), other.values.values()
                both = plus_minus(first, second) or plus_minus(second, first)
                if (
                    both
                    and second.op != "num"
                    and (len(cases) == 2 or both.op != "plusminus" or both.args[0].letters)
                    and not _lists_angles(outcome)
                ):
                    near = [c.decimals.get(name) for c in (case, other)]
                    phrase = _value_phrase(
                        outcome, name, both, near[0] and near[1] and plus_minus(near[0], near[1]), True
                    )
                    if near[0] and near[1] and len(phrase.terms) == 1:
                        phrase = Phrase("{} ≈ {} or {}", *phrase.terms, near[0], near[1])
                    skipped.add(j)
                    break
        phrases.append(phrase)
    return phrases


def _would_run_on(phrases: list[Phrase]) -> bool:
    """On one line, that is."""
    return sum(term.size for p in phrases for term in p.terms) > 44 or any(" or " in p.template for p in phrases)


def _lists_angles(outcome: Outcome) -> bool:
    formula = outcome.problem.formula
    return formula.op == "and" and any(part.op in TRIGONOMETRIC for part in formula.walk())


def _interval(case: Case, x: Term) -> list[Phrase] | None:
    """A case in interval notation, if it is a stretch of the line."""
    if case.values:
        return [Phrase("{{}}", case.values[x.name])] if not case.when and not case.values[x.name].letters else None
    low, high, holes = Phrase("(−∞"), Phrase("∞)"), []
    for condition in case.when:
        op, (left, end) = condition.op, condition.args
        if left is not x:
            op, (end, left) = CONVERSE[op], condition.args
        if left is not x or end.letters or op == "=":
            return None
        if op == "!=":
            holes.append(end)
        elif op[0] == ">":
            low = Phrase("[{}" if op == ">=" else "({}", end)
        else:
            high = Phrase("{}]" if op == "<=" else "{})", end)
    starts, ends = [low, *(Phrase("({}", hole) for hole in holes)], [*(Phrase("{})", hole) for hole in holes), high]
    return [join(pair, ", ") for pair in zip(starts, ends, strict=True)]


def intervals(outcome: Outcome) -> Phrase | None:
    """The answer in interval notation, if it has an interval in it and no parameters."""
    x = outcome.problem.unknowns[0]
    if outcome.problem.unknowns[1:] or outcome.problem.domain != "real" or all(case.values for case in outcome.cases):
        return None
    pieces = [_interval(case, x) for case in outcome.brief or outcome.cases]
    return None if None in pieces else join((phrase for piece in pieces for phrase in piece or ()), " ∪ ")


def _as_points(outcome: Outcome, count: int) -> list[Phrase]:
    """Many solutions in integers, as (x, y) = (1, 12), (2, 6), …"""
    unknowns, cases = outcome.problem.unknowns, outcome.brief or outcome.cases
    if count <= 4 or len(unknowns) == 1 or outcome.problem.domain != "integer":
        return []
    if any(case.when or case.values.keys() != {x.name for x in unknowns} or case.integers for case in cases):
        return []
    template, width = f"({', '.join(['{}'] * len(unknowns))})", max(2, 12 // len(unknowns))
    points = [Phrase(template, *(case.values[x.name] for x in unknowns)) for case in cases]
    starts = [Phrase(template + " = ", *unknowns), *[Phrase("or ")] * len(points)]
    return [join([starts[at], join(points[at : at + width], " or ")]) for at in range(0, len(points), width)]


def answer_lines(outcome: Outcome) -> list[Phrase]:
    """The answer: the typical case first, and then a line for each special value of the parameters."""
    problem = outcome.problem
    if outcome.result:
        where = Phrase(", where {}", all_of(outcome.domain)) if outcome.domain else Phrase()
        return [join([Phrase("{}", outcome.result), where])]
    names = {x.name for x in problem.unknowns}
    understood = {*problem.formula.parts("and"), *outcome.domain}
    groups: dict[tuple[Term, ...], list[tuple[Case, tuple[Term, ...]]]] = {}
    for case in outcome.brief or outcome.cases:
        own = tuple(c for c in case.when if c.letters & names or c.letters & set(case.integers))
        groups.setdefault(tuple(c for c in case.when if c not in own and c not in understood), []).append((case, own))
    settings: dict[tuple[tuple[str, tuple[Term, ...]], ...], tuple[list[Phrase], list[Term]]] = {}
    for setting, cases in groups.items():
        phrases = _alternatives(outcome, cases)
        settings.setdefault(tuple((p.template, p.terms) for p in phrases), (phrases, []))[1].append(all_of(setting))
    lines = []
    for phrases, ways in settings.values():
        condition = join([Phrase("   if "), listing(ways, ", or if ")]) if TRUE not in ways else Phrase()
        if points := _as_points(outcome, len(phrases)):
            lines += points
        elif len(phrases) > 8 and len(names) == 1 and all(term.size < 9 for p in phrases for term in p.terms):
            lines += [
                join([Phrase("or " * (i > 0)), join(phrases[i : i + 4], "  or  "), condition])
                for i in range(0, len(phrases), 4)
            ]
        elif len(phrases) > 1 and (len(names) > 1 or _would_run_on(phrases)):
            lines += [join([Phrase("or " * (i > 0)), phrase, condition]) for i, phrase in enumerate(phrases)]
        else:
            lines.append(join([join(phrases, "  or  "), condition]))
    lines += [Phrase(("where" if i == 0 else "  and") + " {}", part) for i, part in enumerate(outcome.glossary)]
    if integers := sorted({name for case in outcome.brief or outcome.cases for name in case.integers}):
        lines.append(
            join([Phrase("for any integer" + "s" * (len(integers) > 1) + " "), listing(map(letter, integers))])
        )
    if (notation := intervals(outcome)) and any(
        c.op != "!="
        for part in (problem.formula, *(case.formula for case in outcome.cases))
        for c in part.parts("and")
        if c.op in CONVERSE and c.op != "="
    ):
        lines.append(join([Phrase("that is, {} ∈ ", problem.unknowns[0]), notation]))
    if outcome.rounded:
        lines.append(Phrase("roughly, {}", any_of(case.formula for case in outcome.rounded)))
    if outcome.status == "solved" and not outcome.cases and problem.count:
        lines.append(join([Phrase("no value of "), listing(problem.unknowns, " and ")]))
    elif outcome.status == "solved" and not outcome.cases:
        is_refuted = outcome.rejected or any(step.name == "evaluate" for step in outcome.steps)
        is_refuted = is_refuted or problem.formula.contains("abs")
        has_others = problem.real and problem.formula.op == "=" and not is_refuted
        kind = "integer " if problem.domain == "integer" else "real " * (has_others and not problem.integers)
        lines.append(Phrase(f"no {kind}solution"))
    elif outcome.status == "solved" and () not in groups and not outcome.exhaustive:
        lines.append(Phrase("no solution otherwise"))
    if outcome.assuming:
        lines.append(Phrase("assuming {}", all_of(outcome.assuming)))
    if outcome.status != "solved":
        lines.append(
            join(
                [
                    Phrase("there may be other solutions: " if outcome.status == "partial" else "unsolved: "),
                    outcome.message,
                ]
            )
        )
    elif outcome.message:
        lines.append(outcome.message)
    if outcome.other_methods is not None:
        lines.append(Phrase("other methods: " + (", ".join(outcome.other_methods) or "none")))
    return lines
