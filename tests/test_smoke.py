import press


def test_a_quadratic():
    assert str(press.solve("x^2 = 4")) == "x = −2  or  x = 2"
