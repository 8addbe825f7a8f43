import press


def test_angles_carry_their_sign_and_are_shown_as_decimals():
    answer = press.solve("sin(x + 20) = 0.4", degrees=True, interval="[0, 360)")
    working = answer.explain()
    assert "x + 20° = 23.58° + 360°n" in working
    assert "subtract 20° from both sides" in working
    assert "Angles are shown to two decimal places" in working
    assert working.endswith("x ≈ 3.57818°  or  x ≈ 136.422°")


def test_the_data_stays_exact_and_bare():
    data = press.solve("sin(x + 20) = 0.4", degrees=True, interval="[0, 360)").to_json()
    assert ('"after": "x + 20 = asin(0.4) + 360' in data, "20°" in data) == (True, False)


def test_a_ratio_and_a_new_unknown_are_no_angles():
    working = press.solve("2cos(x)^2 - 3cos(x) + 1 = 0", degrees=True).explain()
    assert "u = 1/2 or u = 1 " in working
    assert "cos x = 1/2 or cos x = 1 " in working
    assert "decimal places" not in working


def test_an_unknown_that_also_stands_outside_gets_no_sign():
    assert "°" not in press.solve("x*sin(30) = 4", degrees=True).explain()
