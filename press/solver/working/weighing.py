"""The conditions of a rule, weighed against what is known."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from press.algebra.arithmetic import minus
from press.algebra.exact import as_rational
from press.algebra.facts import Facts
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.terms import ZERO, Term

from .hand import Hand
from .instances import solved_if_linear


class Verdict(NamedTuple):
    proved: list[Term]
    needs: list[Term]  # open: the search splits on them
    carried: list[Term]  # every solution of the result must also meet them


def weigh(questions: Sequence[Term], facts: Facts, hand: Hand, polished: Callable[[Term], Term]) -> Verdict | None:
    """None if the rule does not apply."""
    found = Verdict([], [], [])
    for question in questions:
        subject = question.args[0]
        if question.op == "proved":
            found.proved.append(subject)
        elif question.op == "always":
            if not Facts().decide(tidy(subject)):
                return None
        elif question.op == "same":
            if expand(minus(tidy(subject), tidy(question.args[1]))) is not ZERO:
                return None
        elif question.op == "is_rational":
            if subject.letters or as_rational(tidy(subject)) is None:
                return None
        elif question.op == "fraction":
            if not hand.shows_a_fraction(subject):
                return None
        elif question.op == "provided":
            found.carried.append(tidy(subject))
        elif (verdict := facts.decide(condition := tidy(subject))) is None and question.op == "split":
            found.needs.append(solved_if_linear(polished(condition)))
            facts = facts.given(condition)
        elif verdict:
            found.proved.append(condition)
        else:
            return None
    return found
