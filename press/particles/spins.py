"""Sums over spins, and squared amplitudes."""

from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import groupby, pairwise, permutations

from press.canonical import tensors
from press.canonical.expression import Expression, atom, number, scalar, total, word_of
from press.canonical.functions import build, inverse
from press.canonical.kernels import ADJOINT, COLUMNS, ROWS, Word
from press.canonical.product import line_of, on_line, product, times
from press.canonical.rational import Monomial
from press.canonical.space import Space
from press.canonical.substitution import conjugate_afresh
from press.terms import IMAGINARY, Fraction, InputError, Term, num

from .traces import lines_in, trace


def _particle(factor: Term) -> tuple[str, Term, Term, int]:
    """The same for a wave function and its conjugate, whatever their lines and slots."""
    return factor.op.removesuffix("bar"), factor.args[1], factor.args[2], len(factor.args)


def _polarisation_sum(space: Space, wave: Term, conjugate: Term) -> Expression:
    """For a massless particle the terms in its momentum are left out, as gauge invariance allows."""
    (mu, mass, momentum), nu = (build(space, arg) for arg in wave.args), build(space, conjugate.args[0])
    metric = tensors.dot(space, mu, nu) if space.pauli else -tensors.dot(space, mu, nu)
    if not mass.parts:
        return metric
    along = times(space, tensors.dot(space, momentum, mu), tensors.dot(space, momentum, nu))
    return metric + along.scaled(inverse(space, mass).scalar ** 2)


@lru_cache(maxsize=256)
def _spinor_sum(space: Space, column: Term, row: Term, line: Term) -> Expression:
    mass, momentum = build(space, column.args[1]), build(space, column.args[2])
    mass = -mass if column.op == "v" else mass
    unit = -atom(IMAGINARY) if space.pauli else number(1)
    projector = times(space, unit, tensors.gamma(space, line, [momentum])) + mass
    if len(column.args) == 3:
        return projector
    if not mass.parts or space.dimension.value != 4:
        raise InputError("the sum over spin 3/2 needs a mass that is not 0, and 4 dimensions")
    mu, nu, over_mass = atom(column.args[3]), atom(row.args[3]), inverse(space, mass)
    p_mu, p_nu = tensors.dot(space, momentum, mu), tensors.dot(space, momentum, nu)
    g_mu, g_nu = tensors.gamma(space, line, [mu]), tensors.gamma(space, line, [nu])
    sign, third = number(1 if space.pauli else -1), number(Fraction(1, 3))
    transverse = times(space, sign, tensors.dot(space, mu, nu) - product(space, [third, g_mu, g_nu]))
    mixed = product(space, [unit, third, over_mass, times(space, g_mu, p_nu) - times(space, p_mu, g_nu)])
    along = product(space, [number(Fraction(2, 3)), over_mass, over_mass, p_mu, p_nu])
    return times(space, transverse + (mixed if space.pauli else -mixed) + along, projector)


def _partners(factors: list[Term]) -> None:
    seen = set()
    for factor in factors:
        if (key := (factor.op, _particle(factor))) in seen and any(
            other.op == ADJOINT[factor.op] and _particle(other) == key[1] for other in factors
        ):
            raise InputError(
                f"two particles in one term have the same mass and the momentum {factor.args[2]}, "
                "so the spin sum cannot tell which belongs to which"
            )
        seen.add(key)


def _joined(space: Space, strings: list[Word], line: Term, closed: bool) -> Expression:
    """The strings end to end, with a spin sum wherever a spinor meets its conjugate."""
    factors = [factor for string in strings for factor in string]
    factors = factors[1:] + factors[:1] if closed else factors
    result, at = number(1), 0
    while at < len(factors):
        column, row = factors[at], factors[min(at + 1, len(factors) - 1)]
        meets = column.op in COLUMNS and row.op in ROWS and _particle(column) == _particle(row)
        result = times(
            space, result, _spinor_sum(space, column, row, line) if meets else word_of(on_line(column, line))
        )
        at += 1 + meets
    return result


def _pieces(string: Word) -> list[Word]:
    """An open line, cut before each row."""
    cuts = [0, *(at for at, factor in enumerate(string) if at and factor.op in ROWS), len(string)]
    return [string[start:end] for start, end in pairwise(cuts)]


def _follows(string: Word, other: Word) -> bool:
    return string[-1].op in COLUMNS and other[0].op in ROWS and _particle(string[-1]) == _particle(other[0])


def _runs(chains: list[Word], word: Word) -> Iterator[tuple[list[Word], int]]:
    """The strings that join end to end, each run with its line. Chains join the open lines, and each other."""
    lines = {line: tuple(factors) for line, factors in groupby(word, line_of) if line >= 0}
    strung = {line: [s for piece in _pieces(string) for s in _strung(piece, chains)] for line, string in lines.items()}
    # A line that ends in u goes on into the line that starts with its conjugate.
    while pair := next(((a, b) for a, b in permutations(strung, 2) if _follows(strung[a][-1], strung[b][0])), None):
        strung[pair[0]] += strung.pop(pair[1])
    yield from ((strings, line) for line, strings in strung.items())
    while chains:
        yield _strung(chains.pop(0), chains), -1


def _strung(first: Word, chains: list[Word]) -> list[Word]:
    """`first` with the chains that join on at either end, which are taken out of the list."""
    strings = [first]
    while after := next((chain for chain in chains if _follows(strings[-1], chain)), None):
        chains.remove(after)
        strings.append(after)
    while before := next((chain for chain in chains if _follows(chain, strings[0])), None):
        chains.remove(before)
        strings.insert(0, before)
    return strings


def _summed_term(
    space: Space, monomial: Monomial, word: Word, spare: Term
) -> tuple[list[Expression], list[Expression]]:
    """The term's factors, and its loops: strings on the spare line, whose traces are factors too."""
    kernels = [kernel for kernel, count in monomial for _ in range(count)]
    chains = [kernel.args for kernel in kernels if kernel.op == "bilinear"]
    waves = [kernel for kernel in kernels if kernel.op != "bilinear"]
    _partners(waves + [factor for string in (*chains, word) for factor in string if factor.op in ROWS + COLUMNS])
    factors, loops = [word_of(*(factor for factor in word if line_of(factor) < 0))], []
    for strings, line in _runs(chains, word):
        if _follows(strings[-1], strings[0]):
            loops.append(_joined(space, strings, spare, True))
        else:
            factors.append(_joined(space, strings, spare if line < 0 else num(line), False))
    for wave in [wave for wave in waves if wave.op == "pol"]:
        if partner := next((w for w in waves if w.op == "polbar" and _particle(w) == _particle(wave)), None):
            waves = [other for other in waves if other not in (wave, partner)]
            factors.append(_polarisation_sum(space, wave, partner))
    return [*factors, *map(atom, waves)], loops


def spin_sum(space: Space, expression: Expression) -> Expression:
    """Over the spin of every particle whose wave function meets its conjugate."""
    spare, finished = max(lines_in(expression), default=0) + 1, list[Expression]()

    def single_loops() -> Iterator[Expression]:
        """These are traced together, so that like strings merge first and share their subtraces."""
        for word, part in expression.parts.items():
            waves = [kernel for kernel in part.kernels if kernel.op in ("bilinear", "pol", "polbar")]
            if not part.denominator.kernels.isdisjoint(waves):
                raise InputError("spins cannot be summed in a denominator")
            for monomial, coefficient in part.split(waves):
                factors, loops = _summed_term(space, monomial, word, num(spare))
                factors += loops if len(loops) == 1 else (trace(space, loop, [spare]) for loop in loops)
                term = reduce(lambda a, b: times(space, a, b), factors, scalar(coefficient))
                if len(loops) == 1:
                    yield term
                else:
                    finished[:] = [total([*finished, term])]

    return total([trace(space, total(single_loops()), [spare]), *finished])


def square(space: Space, amplitude: Expression) -> Expression:
    """|amplitude|², summed over all spins and over any free index."""
    if lines_in(amplitude):
        raise InputError("an amplitude is a number: each string of gammas must stand between spinors, ubar(…)*…*u(…)")
    return spin_sum(space, product(space, [amplitude, conjugate_afresh(space, amplitude)]))
