"""The browser's lattice reduction, against flint's."""

import random

import pytest
from flint import fmpz_mat

from press.web.lattice import Lattice


@pytest.mark.parametrize("count", range(2, 8))
def test_it_finds_the_relation_that_flint_finds(count):
    chance = random.Random(count)
    numbers = [chance.getrandbits(300) for _ in range(count - 1)]
    numbers.append(sum(chance.randint(1, 50) * number for number in numbers))
    rows = [[*(int(i == j) for j in range(count)), number] for i, number in enumerate(numbers)]
    ours, theirs = Lattice(rows).lll().tolist(), fmpz_mat(rows).lll().tolist()
    assert ours[0][-1] == 0 and theirs[0] in (ours[0], [-entry for entry in ours[0]])
    assert fmpz_mat(ours).hnf() == fmpz_mat(rows).hnf()
