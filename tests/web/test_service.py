"""The service, as a tutoring site calls it."""

import json
import socket
from base64 import b64encode

import jsonschema
import pytest

import press
from press.cli import main
from press.web.requests import MAX_BODY
from press.web.schemas import ROUTES


@pytest.fixture(scope="module")
def described(service):
    return service.send("GET", "/openapi.json").data


@pytest.fixture
def call(service, described):
    """Every reply must fit the schema that the service gives for it."""

    def post(operation, request):
        reply = service.post(operation, request)
        promised = described["paths"][f"/api/{operation}"]["post"]["responses"][str(reply.status)]
        schema = promised["content"]["application/json"]["schema"] | {"components": described["components"]}
        jsonschema.Draft202012Validator(schema).validate(reply.data)
        return reply.status, reply.data

    return post


@pytest.mark.parametrize(
    ("request_", "options"),
    [
        ({"input": "x^2 = 2"}, {}),
        ({"input": ["x + y = 3", "x*y = 2"], "trace": 3}, {}),
        ({"input": "A = P*r", "for": ["r"], "answer": "is ignored"}, {"unknowns": "r"}),
        ({"input": "2sin x = 1", "degrees": "yes", "in": "[0, 360)"}, {"degrees": True, "interval": "[0, 360)"}),
        ({"input": "2ab = 6", "names": ["ab"]}, {"names": ["ab"]}),
        ({"input": "log x = 2", "log_base": 10}, {"log_base": 10}),
        ({"input": "x^2 = -2", "domain": "complex", "digits": 3}, {"domain": "complex", "digits": 3}),
        ({"input": "x^2 = a", "roots": 0}, {"roots": 0}),
        ({"input": "x^3 = 6x + 9", "method": "cardan"}, {"method": "cardan"}),
        ({"input": "x^2 - 6x + 5 = 0", "other_methods": True}, {"other_methods": True}),
    ],
)
def test_the_answer_is_that_of_the_library(call, request_, options):
    status, data = call("solve", request_ | {"id": "q1"})
    expected = press.solve(request_["input"], **options).to_dict(request_.get("trace", 2))
    assert (status, data | {"seconds": 0}) == (200, expected | {"id": "q1", "seconds": 0})


def test_other_forms_on_request(call):
    answer = press.solve("2x < 6")
    _, data = call("solve", {"input": "2x < 6", "show": ["text", "latex", "markdown", "html"]})
    assert (data["text"], data["latex"], data["markdown"]) == (
        answer.explain(),
        answer.to_latex(),
        answer.to_markdown(),
    )
    assert data["html"].startswith("<h1>Solve") and data["html"] in answer.to_html() and "<svg" in data["number_line"]


@pytest.mark.parametrize(("task", "text"), [("expand", "(x + 1)^2"), ("factor", "x^2 - 9"), ("simplify", "sqrt(50)")])
def test_an_expression_is_rewritten(call, task, text):
    status, data = call(task, {"input": text})
    assert (status, data | {"seconds": 0}) == (200, getattr(press, task)(text).to_dict() | {"seconds": 0})


def test_marking(call):
    lines = ["x^2 = 3x", "x = 3"]
    assert call("check", {"lines": lines}) == (200, press.check(lines).to_dict())
    assert call("check", {"lines": ["sin x = 1", "x = 90 + 360n"], "degrees": True, "show": ["html"]})[1]["ok"]


def test_a_hint_and_a_reading(call):
    hint = press.hint("ln(x + 1) = 2")
    assert call("hint", {"input": "ln(x + 1) = 2"})[1]["reason"] == hint.reason
    assert call("hint", {"lines": ["2ln(x + 1) = 4", "so ln(x + 1) = 2"]})[1]["reason"] == hint.reason
    _, read = call("read", {"input": "1/2x = t", "for": "t"})
    assert read["for"] == ["t"] and "multiplying" in read["notes"][0]
    assert call("read", {"input": "2ab = 6", "names": True})[1]["for"] == ["ab"]


def test_the_problems_in_a_spreadsheet_s_file(call):
    table = 'id;equation;for\r\nq1;"a·t = 4";t\r\nq2;x = 1;x;extra\r\n'.encode("utf-16")
    _, data = call("problems", {"base64": b64encode(table).decode(), "name": "../Week 3.CSV"})
    good, bad = data["problems"]
    assert (good["id"], good["problem"]) == ("q1", {"input": "a·t = 4", "for": "t"}) and "more cells" in bad["message"]


def test_the_operator_s_rules_are_used(call):
    assert call("solve", {"input": "logistic(x) = 1/2"})[1]["solutions"] == [{"values": {"x": "0"}}]
    assert call("read", {"input": "logistic(x) = 1/2"})[1]["for"] == ["x"]


@pytest.mark.parametrize(
    ("operation", "request_", "status", "cause", "position"),
    [
        ("solve", b'{"input": "x = 1",}', 400, "not JSON", 18),
        ("solve", b"", 400, "not JSON", 0),
        ("solve", b'{"input": "\xff"}', 400, "UTF-8", None),
        pytest.param("solve", b"[" * 100_000, 400, "nested", None, id="deep"),
        ("solve", {"input": "2x + (3 = 7"}, 422, "never closed", 5),
        ("read", {"input": "x = 2 @ 3"}, 422, "@", 6),
        ("solve", {"input": "x = \ud800"}, 422, "", 4),
        ("solve", {}, 422, "no equation", None),
        ("solve", {"input": 7}, 422, "should be text", None),
        ("solve", {"input": "x = 1", "rules": ["mine.pl"]}, 422, "--rules", None),
        ("hint", {"input": "x = 1", "Rules": None}, 422, "--rules", None),
        ("solve", {"input": "x = 1", "domain": "p-adic"}, 422, "domain", None),
        ("read", {"input": "x = 1", "domain": "p-adic"}, 422, "domain", None),
        ("solve", {"input": "x = 1", "method": "guessing"}, 422, "method", None),
        ("solve", {"input": "x = 1", "digits": True}, 422, "whole number", None),
        ("solve", {"input": "x = 1", "trace": 9}, 422, "trace level", None),
        ("solve", {"input": "x = 1", "timeout": float("nan")}, 422, "time limit", None),
        ("solve", {"input": "x = 1", "show": ["pdf"]}, 422, "'pdf'", None),
        ("expand", {"input": ["x", "y"]}, 422, "one expression", None),
        ("factor", {"input": "x = 1"}, 422, "one expression", None),
        ("check", {"lines": "x = 1"}, 422, "'lines'", None),
        ("check", {"lines": ["x = 1"]}, 422, "at least one line", None),
        ("check", {"lines": ["2x = 4", "x = (2"]}, 422, "line 2", 4),
        ("problems", {"text": "# nothing"}, 422, "no equation in this list", None),
        ("problems", {"base64": b64encode(b"PK\x03\x04").decode()}, 422, "this list is not plain text", None),
        ("problems", {"base64": "?"}, 422, "base64", None),
        ("problems", {"text": "x = 1\n" * 301}, 422, "the limit is 300", None),
    ],
)
def test_bad_input_gets_its_cause_and_position(call, operation, request_, status, cause, position):
    found, data = call(operation, request_)
    assert (found, data.get("position")) == (status, position) and cause in data["message"]


def test_a_body_over_the_limit_is_refused_before_it_arrives(service):
    assert service.send("POST", "/api/solve", None, {"Content-Length": MAX_BODY + 1}).status == 413
    chunked = service.send("POST", "/api/solve", iter([b" " * MAX_BODY, b"1"]))
    assert chunked.status == 413 and "256 KB" in chunked.data["message"]
    assert service.post("solve", json.dumps({"input": "x = 1"}).ljust(MAX_BODY).encode()).status == 200


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("[::1]:80", 200), ("Maths.test", 200), ("other.test", 400), ("[", 400), ("", 400)],
)
def test_the_host_is_checked(service, host, status):
    assert service.send("GET", "/", None, {"Host": host}).status == status


@pytest.mark.parametrize(
    ("origin", "status", "is_shared"),
    [("https://tutor.test", 200, True), ("https://maths.test", 200, False), ("https://other.test", 403, False)],
)
def test_only_chosen_sites_may_call(service, origin, status, is_shared):
    reply = service.post("solve", {"input": "x = 1"}, Origin=origin)
    asking = {"Origin": origin, "Access-Control-Request-Method": "POST"}
    ahead = service.send("OPTIONS", "/api/solve", None, asking | {"Access-Control-Request-Headers": "content-type"})
    assert reply.status == status and (ahead.status == 200) == is_shared
    assert reply.headers["Access-Control-Allow-Origin"] == (origin if is_shared else None)


@pytest.mark.parametrize(
    ("path", "status"), [("/", 200), ("/main.js", 200), ("/docs", 404), ("/../pool.py", 404), ("/api/solve", 405)]
)
def test_every_reply_has_the_policy(service, path, status):
    reply = service.send("GET", path)
    policy = reply.headers["Content-Security-Policy"]
    assert reply.status == status and "default-src 'none'" in policy and "unsafe" not in policy


@pytest.mark.parametrize("operation", ROUTES)
def test_the_description_s_examples_work(call, described, operation):
    schemas = described["components"]["schemas"]
    body = described["paths"][f"/api/{operation}"]["post"]["requestBody"]["content"]["application/json"]["schema"]
    taken = schemas[body["$ref"].rpartition("/")[2]]
    for example in taken["examples"]:
        jsonschema.Draft202012Validator(taken | {"components": described["components"]}).validate(example)
        assert call(operation, example)[0] == 200


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "in use"),
        (["--port", "70000"], "--port"),
        (["--rules", "absent.pl"], "absent.pl"),
        (["--cors", "tutor.test"], "takes an origin"),
        (["--jobs", "0"], "--jobs"),
    ],
)
def test_the_command_says_why_it_cannot_start(arguments, cause, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--no-browser", "--port", str(taken.getsockname()[1]), *arguments]) == 2
    assert cause in capsys.readouterr().err
