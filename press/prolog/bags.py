"""The solver's bag matching, for patterns that are in no rule book."""

from collections.abc import Sequence

from press.terms import Term, TooLarge, letter

from .codec import Codec
from .engine import ask


def bag_matches(pattern: Term, variables: Sequence[Term], term: Term) -> list[dict[Term, Term]]:
    """Every way to give the variables values that make the pattern the term, up to the order of sums and products."""
    codec = Codec(letter(" "), {}, {})
    written = codec.encode(term)
    names = [f"V{at}" for at in range(len(variables))]
    codec.written = {variable: f"v(any,{name})" for variable, name in zip(variables, names, strict=True)} | {
        known: text for known, text in codec.written.items() if not known.args and known not in variables
    }
    reply = ask(f"matches({codec.encode(pattern)},{written},[{','.join(names)}])")
    if reply is None:
        raise TooLarge("there are too many ways to try the pattern")
    return [dict(zip(variables, map(codec.decode, values), strict=True)) for values in reply]
