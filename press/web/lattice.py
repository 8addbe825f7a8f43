"""LLL reduction in Python, for the browser. flint's ends the whole worker there, on any lattice with large entries.

This is de Weger's form of the algorithm, which needs only whole numbers.
"""

from collections.abc import Sequence
from operator import mul


class Lattice:
    """Stands in for `fmpz_mat`, as far as reducing a basis goes. The rows must be independent."""

    def __init__(self, rows: Sequence[Sequence[int]]) -> None:
        self.rows = [list(map(int, row)) for row in rows]

    def tolist(self) -> list[list[int]]:
        return self.rows

    def lll(self) -> "Lattice":
        rows, count = list(self.rows), len(self.rows)
        # volume[i] is the Gram determinant of i rows. The Gram–Schmidt coefficients are share[k][j]/volume[j + 1].
        volume, share = [1], [list[int]() for _ in rows]
        for k, row in enumerate(rows):
            for j in range(k + 1):
                product = sum(map(mul, row, rows[j]))
                for i in range(j):
                    product = (volume[i + 1] * product - share[k][i] * share[j][i]) // volume[i]
                (share[k] if j < k else volume).append(product)

        def shorten(k: int, j: int) -> None:
            if times := (2 * share[k][j] + volume[j + 1]) // (2 * volume[j + 1]):
                rows[k] = [a - times * b for a, b in zip(rows[k], rows[j], strict=True)]
                for i, part in enumerate([*share[j], volume[j + 1]]):
                    share[k][i] -= times * part

        def swap(k: int) -> None:
            link = share[k][k - 1]
            rows[k - 1], rows[k] = rows[k], rows[k - 1]
            share[k - 1], share[k] = share[k][:-1], [*share[k - 1], link]
            smaller = (volume[k - 1] * volume[k + 1] + link**2) // volume[k]
            for later in share[k + 1 :]:
                was = later[k]
                later[k] = (volume[k + 1] * later[k - 1] - link * was) // volume[k]
                later[k - 1] = (smaller * was + link * later[k]) // volume[k + 1]
            volume[k] = smaller

        k = 1
        while k < count:
            shorten(k, k - 1)
            if 100 * (volume[k - 1] * volume[k + 1] + share[k][k - 1] ** 2) < 99 * volume[k] ** 2:  # Lovász's condition
                swap(k)
                k = max(k - 1, 1)
            else:
                for j in reversed(range(k - 1)):
                    shorten(k, j)
                k += 1
        return Lattice(rows)
