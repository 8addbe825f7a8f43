"""Files of problems, and many problems at once."""

import codecs
import csv
import json
import multiprocessing
import os
import pty
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from commands import PRESS
from commands import press as run

import press
from press.files.batches import read_batch

EQUATIONS = ["x² = 2×x", "log(x, 2) = 3", "x + y = 3; x - y = 1"]
LINES = "\n".join(EQUATIONS) + "\n"
TABLE = 'id,equation\n1,x² = 2×x\n2,"log(x, 2) = 3"\n3,x + y = 3; x - y = 1\n'
RECORDS = [{"input": text} for text in EQUATIONS]
SAMPLES = {
    "lines.txt": LINES,
    "comments.txt": "# week 1\n\n" + LINES.replace("\n", "  # easy\n"),
    "titled.txt": "Homework for Monday\n\n" + LINES,
    "numbered.txt": "".join(f"{i}. {text}\n" for i, text in enumerate(EQUATIONS, 1)),
    "records.jsonl": "".join(json.dumps(record, ensure_ascii=False) + "\n\n" for record in RECORDS),
    "array.json": json.dumps(RECORDS, indent=2),
    "table.csv": TABLE,
    "table.txt": TABLE,
    "titled.csv": "Equations\nYear 10,,\n,\n" + TABLE.replace("id,equation", " ID , Equation ") + ",\n",
    "semicolons.csv": 'sep=;\nid;equation\n1;x² = 2×x\n2;log(x, 2) = 3\n3;"x + y = 3; x - y = 1"\n',
    "tabs.tsv": "".join(f"{text}\tnote\n" for text in ["Question", *EQUATIONS]),
    "column.csv": "EQUATION\n" + LINES,
    "headless.csv": TABLE.partition("\n")[2],
    "strange.csv": TABLE.replace("id,equation", "Nr,Gleichung"),
}
SAVINGS = {
    "utf-8": str.encode,
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be with no mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
}


def items_in(tmp_path, name, content):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_batch(tmp_path / name)[0]


@pytest.mark.parametrize("name", SAMPLES)
def test_the_way_a_file_is_saved_changes_nothing(tmp_path, name):
    for save in SAVINGS.values():
        items = items_in(tmp_path, name, save(SAMPLES[name]))
        assert [(str(item.id), item.problem) for item in items] == list(zip("123", RECORDS, strict=True))


def test_columns_set_the_options_of_a_problem(tmp_path):
    (item,) = items_in(tmp_path, "a.csv", "Name,Input,Solve for,Degrees,Domain\nq,sin t = k,t,TRUE,Real\n")
    assert (item.id, item.problem) == ("q", {"input": "sin t = k", "for": "t", "degrees": True, "domain": "real"})


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", 'id,equation\n1,x=1\n2,"x=2\n3,"x=3"\n', "never closed"),
        ("a.csv", "id,equation\n1,x=1\n2,log(x, 2)=1\n3,x=3\n", "more cells"),
        ("a.csv", "equation,degrees\nx=1,no\nx=2,perhaps\nx=3\n", "true or false"),
        ("a.jsonl", '\n{"input": "x=1"}\n{"input": "x=2\n{"input": "x=3"}\n', "not JSON"),
        ("a.jsonl", '\n{"input": "x=1"}\n{"input": 2}\n{"input": "x=3"}\n', "should be text"),
        ("a.txt", "\nx=1\nSecond part\nx=3\n", "no equation"),
    ],
)
def test_a_bad_line_costs_that_line_alone(tmp_path, name, content, cause):
    first, bad, last = items_in(tmp_path, name, content)
    assert (first.problem["input"], bad.line, last.problem["input"]) == ("x=1", 3, "x=3")
    assert cause in bad.problem.message


@pytest.mark.parametrize(("content", "cause"), [(b"", "no equation"), (b"PK\x03\x04", "not plain text")])
def test_a_file_that_holds_no_problems(tmp_path, content, cause):
    with pytest.raises(press.InputError, match=cause):
        items_in(tmp_path, "a.xlsx", content)


def test_jobs_give_results_in_order_and_report_a_bad_line():
    lines = ["sin(x)^3 + cos(x)^3 = 1", "x +* 1", *(f"2x = {2 * n}" for n in range(20))]
    done = run("batch", "-", "--json", "--jobs", 3, given="\n".join(lines))
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert [answer["id"] for answer in answers] == list(range(1, 23))
    assert [answer["solutions"][0]["values"]["x"] for answer in answers[2:]] == list(map(str, range(20)))
    assert (done.returncode, answers[1]["status"], answers[1]["line"]) == (2, "error", 2)
    assert done.stderr == "press: line 2: an expression should stand before '*'\n"


def test_no_cell_of_csv_output_is_a_formula():
    done = run("batch", "-", "--format", "csv", given='{"id": "=cmd()", "input": "-x = 1"}')
    assert list(csv.reader(done.stdout.splitlines()))[1] == ["'=cmd()", "'-x = 1", "solved", "x = -1", ""]


@pytest.mark.parametrize(("problem", "status"), [("sin(x) = 0", 0), ("x^2 = -1", 0), ("x^5 + x + a = sin(x)", 1)])
def test_particular_exits_as_it_does_in_solve(problem, status):
    done = run("batch", "-", "--particular", given=problem), run("solve", problem, "--particular")
    assert [command.returncode for command in done] == [status, status]


class Unusable:
    def __getattr__(self, name):
        raise RuntimeError("no")


def test_an_unusable_item_costs_that_item_alone():
    items = [None, float("nan"), b"x", {"input": None}, {"input": "x = 1", "interval": 5}]
    items += [{"input": "x = 1", "for": Unusable()}]
    *bad, good = press.solve_many([*items, "2x = 4"])
    assert [json.loads(answer.to_json())["status"] for answer in bad] == ["error"] * len(items)
    assert str(good) == "x = 2"


def test_an_item_that_cannot_be_sent_costs_that_item_alone():
    class Choosy(ThreadPoolExecutor):
        def submit(self, work, problem, options):
            if problem is None:
                raise TypeError("cannot serialize")
            return super().submit(work, problem, options)

    with Choosy(1) as executor:
        assert [answer.status for answer in press.solve_many([None, "x = 1"], executor=executor)] == [
            "unsolved",
            "solved",
        ]


def test_a_bad_option_is_reported_once():
    done = run("batch", "-", "--digits", 0, given="x = 1\nx = 2")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    done = subprocess.run(
        [*PRESS, "batch", "-", "--json"],
        input=b"x = 1\nx = 2",
        stdout=subprocess.PIPE,
        stderr=theirs,
        env=os.environ | {"TERM": "xterm"},
        check=True,
    )
    assert b"2/2" in os.read(ours, 65536)
    assert [json.loads(line)["id"] for line in done.stdout.splitlines()] == [1, 2]
    os.close(ours)
    os.close(theirs)


MANY = ["x^2 = 4", "x +", {"input": "a*t = 2", "for": ["t"]}, ["x + y = 3", "x - y = 1"]]


def spawning():
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("executor", [ThreadPoolExecutor, spawning])
def test_any_executor_gives_the_same_answers(executor):
    alone = press.solve_many(MANY)
    assert [answer.status for answer in alone] == ["solved", "error", "solved", "solved"]
    with executor() as pool:
        assert [answer.explain() for answer in press.solve_many(MANY, executor=pool)] == [a.explain() for a in alone]


def test_threads_may_make_the_first_calls_at_once():
    script = """if True:
        import concurrent.futures, press
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            print(*pool.map(press.solve, [f"x^3 = {n**3}" for n in range(1, 9)]), sep=",")"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == ",".join(f"x = {n}" for n in range(1, 9))


def test_a_broken_executor_leaves_its_problems_unsolved():
    with spawning() as pool:
        pool.submit(os._exit, 1).exception()
        assert [answer.status for answer in press.solve_many(["x = 1", "x = 2"], executor=pool)] == ["unsolved"] * 2


def test_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **settings) as cluster:
        done = run(
            "batch", "-", "--format", "csv", "--scheduler", cluster.scheduler_address, given="2x = 4\nx +\nx^3 = 27"
        )
    assert [row[2:4] for row in csv.reader(done.stdout.splitlines())][1:] == [
        ["solved", "x = 2"],
        ["error", ""],
        ["solved", "x = 3"],
    ]


def test_a_count_of_roots_for_the_whole_batch_or_for_one_line(tmp_path):
    records = [{"input": "x^2 = a"}, {"input": "x^2 = a", "roots": 0}, {"input": "x^2 = a", "roots": [1, 2]}]
    (path := tmp_path / "counts.jsonl").write_text("".join(json.dumps(record) + "\n" for record in records))
    answers = [json.loads(line) for line in run("batch", "--json", "--roots", 2, path).stdout.splitlines()]
    assert [answer["solutions"][0]["when"] for answer in answers] == [["a > 0"], ["a < 0"], ["a > 0"]]
    assert [str(answer) for answer in press.solve_many([{"input": "x^2 = a", "roots": 1}])] == ["a = 0"]


def test_a_column_of_roots_asks_for_no_count(tmp_path):
    (path := tmp_path / "key.csv").write_text("equation,roots\nx + 1 = 3,2\n")
    assert read_batch(path)[0][0].problem == {"input": "x + 1 = 3"}
