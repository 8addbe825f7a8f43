"""What the page is told about a pupil's working."""

import json

import pytest

from press.web.operations import respond
from press.web.requests import Setup, read_request


def asked(operation, lines, **options):
    body = json.dumps({"lines": lines, "show": ["html"], **options}).encode()
    reply = respond(read_request(operation, body, Setup()))
    assert reply.status == 200, reply.body
    return json.loads(reply.body)


@pytest.mark.parametrize(
    ("lines", "unknown", "is_finished"),
    [
        (["x - 2 = 7", "x = 9"], None, True),
        (["x - 2 = 7", "x = 7 + 2"], None, False),
        (["x - 2 = 7", "x = 5"], None, False),
        (["4x = 1", "0.25 = x"], None, True),
        (["x^2 = x + 1", "x = (1 ± sqrt(5))/2"], None, True),
        (["2x = x + 1", "x = 2x - 1"], None, False),
        (["sqrt(x + 2) = x", "x = 2 or x = -1"], None, False),
        (["x^2 < 4", "-2 < x < 2"], None, True),
        (["x^2 = -1", "no solution"], None, True),
        (["x + y = 3; x - y = 1", "x = 2"], None, False),
        (["x + y = 3; x - y = 1", "x = 3 - y; y = 1"], None, False),
        (["x + y = 3; x - y = 1", "x = 2, y = 1"], None, True),
        (["v = u + t", "u = v - t"], "t", False),
        (["v = u + t", "t = v - u"], "t", True),
    ],
)
def test_working_is_finished_when_it_reaches_the_answer(lines, unknown, is_finished):
    assert asked("check", lines, **{"for": unknown})["html"]["finished"] is is_finished


@pytest.mark.parametrize(
    "lines",
    [
        ["4^x - 5*2^x + 4 = 0", "let u = 2^x", "u^2 - 5u + 4 = 0"],
        ["3x + 2y = 12; 5x - 3y = 1", "19x = 38"],
        ["x^2 = 3x"],
    ],
)
def test_a_hint_is_for_the_line_that_was_reached(lines):
    assert asked("hint", lines)["name"] not in ("", "solved")


def test_a_hint_keeps_long_names_whole():
    assert asked("hint", ["2(ab + cd) = 6", "ab + cd = 3"], names=True, **{"for": "ab"})["reason"].startswith(
        "subtract cd"
    )


def test_no_solution_needs_no_hint():
    assert asked("hint", ["x^2 = -1", "no solution"])["name"] == "solved"


@pytest.mark.parametrize("operation", ["read", "solve"])
def test_the_integer_domain_is_offered(operation):
    body = json.dumps({"input": "x*y = 2", "domain": "integer"}).encode()
    reply = json.loads(respond(read_request(operation, body, Setup())).body)
    assert reply["for"] == ["x", "y"]
    assert operation == "read" or (reply["domain"], len(reply["solutions"])) == ("integer", 4)
