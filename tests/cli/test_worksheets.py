"""A teacher's file gives what the clean file gives."""

import csv
import io
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import press
from press.files.batches import read_batch

CLEAN = ["2x + 3 = 7", "(x + 1)(x - 2) = 0", "-x + 5 = 1", "log(x, 2) = 3"]
NUMBERS, LETTERS, ROMAN = ["1", "2", "3", "4"], ["a", "b", "c", "d"], ["i", "ii", "iii", "iv"]
DRESSINGS = [
    *((form, NUMBERS) for form in ("({n}) {q}", "{n}) {q}", "{n}){q}", "Q{n}. {q}", "Question {n}: {q}", "{n}\t{q}")),
    *((form, NUMBERS) for form in ("[{n}] {q}", "• {q}", "- {q}", "– {q}", "* {q}", "\\item {q}", "{n}. {q} [2]")),
    *((form, NUMBERS) for form in ("{q} (2 marks)", "{q}\t(3)", "{q} (3)", "{q}  [1 mark]", "{q}   x = ______")),
    *((form, NUMBERS) for form in ("Solve {q}.", "{n}. Solve the equation {q}. [4]", "Solve: {q}")),
    *((form, LETTERS) for form in ("({n}) {q}", "{n}. {q}", "\\item[({n})] {q}")),
    *((form, ROMAN) for form in ("{n}) {q}", "({n}) {q}")),
]


def save(path, rows):
    if path.suffix == ".xlsx":
        book = Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    elif path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    else:
        path.write_text("\n".join("".join(row) for row in rows), encoding="utf-8")
    return path


def read(tmp_path, text):
    items, remarks = read_batch(save(tmp_path / "a.txt", [[text]]))
    return [(str(item.id), item.problem) for item in items], " ".join(remarks)


def inputs(path):
    return [(str(item.id), item.problem["input"]) for item in read_batch(path)[0]]


@pytest.mark.parametrize(("form", "labels"), DRESSINGS)
def test_labels_and_marks_are_left_out(tmp_path, form, labels):
    lines = [[form.format(n=n, q=q)] for n, q in zip(labels, CLEAN, strict=True)]
    for name in ("a.txt", "a.csv", "a.xlsx"):
        assert inputs(save(tmp_path / name, [["Problems"], *lines])) == list(zip(labels, CLEAN, strict=True)), name


@pytest.mark.parametrize("title", ["Problems", "Questions, week 3", "Set A", "**Algebra**", "Name: ______", "====="])
def test_a_title_changes_nothing(tmp_path, title):
    lines = [title, "x + y = 3, x - y = 1", *CLEAN]
    assert [problem["input"] for _, problem in read(tmp_path, "\n".join(lines))[0]] == lines[1:]


def test_a_title_between_the_questions_loses_none(tmp_path):
    problems, _ = read(tmp_path, "x = 1\nProblems\nx = 2\nSection B\nx = 3")
    assert [problem["input"] for _, problem in problems] == ["x = 1", "x = 2", "x = 3"]


@pytest.mark.parametrize(
    "line",
    ["(3)(x + 1) = 6", "(x) (x + 1) = 0", "(2) + x = 3", "Q1 + Q2 = 5", "x = 2*[3]", "2y = x[2]", "1.5x = 3",
     "x = sqrt  (4)", "solve(x = 2, x)", "total = 2*x", "-x = 3", "2 1/2 x = 5"],
)  # fmt: skip
def test_mathematics_is_not_taken_for_dressing(tmp_path, line):
    assert read(tmp_path, line) == ([("1", {"input": line})], "")


@pytest.mark.parametrize(
    ("text", "remark"),
    [("- x = 3\n2x = 1", "minus sign"), ("1.2x = 3\n2.3x = 4\n3.4x = 5", "decimal"), ("x = 7 (2)", "factor")],
)
def test_what_may_be_dressing_is_kept_with_a_remark(tmp_path, text, remark):
    problems, remarks = read(tmp_path, text)
    assert [problem["input"] for _, problem in problems] == text.split("\n") and remark in remarks


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("Solve V = IR for R.", {"input": "V = IR", "for": "R"}),
        ("Solve V\u00a0=\u00a0IR\u00a0for\u00a0R.", {"input": "V = IR", "for": "R"}),
        ("Solve for t: v = u + at", {"input": "v = u + at", "for": "t"}),
        ("\\item Solve $a t = 2$ for $t$.", {"input": "$a t = 2$", "for": "t"}),
        ("Make r the subject of C = 2πr", {"input": "C = 2πr", "for": "r"}),
        ("Find k if 3k = a.", {"input": "3k = a", "for": "k"}),
        ("Solve p + q = 3, p - q = a for p and q", {"input": "p + q = 3, p - q = a", "for": "p,q"}),
        ("Solve sin x = 1 for 0 ≤ x < 7.", {"input": "sin x = 1; 0 ≤ x < 7"}),
        ("Solve the following for 0 ≤ x < 7:\nsin x = 1", {"input": "sin x = 1; 0 ≤ x < 7"}),
        ("Solve each equation for y.\nx + y = 1", {"input": "x + y = 1", "for": "y"}),
    ],
)
def test_an_instruction(tmp_path, line, problem):
    assert read(tmp_path, line)[0] == [("1", problem)]


def test_parts_of_a_question(tmp_path):
    problems, _ = read(tmp_path, "1. Solve for y:\n(a) y = x (b) 2y = x\n2. x = 3y\n3(a) x = 4\n(b) x = 5")
    assert [(label, problem.get("for")) for label, problem in problems] == [
        ("1a", "y"), ("1b", "y"), ("2", None), ("3a", None), ("3b", None)
    ]  # fmt: skip


def test_an_unknown_key_gets_one_remark(tmp_path):
    problems, remarks = read(tmp_path, '{"input": "x = 1", "degree": true, "names": true}\n' * 2)
    assert problems[0][1] == {"input": "x = 1", "names": True}
    assert remarks == "line 1: the key 'degree' was passed over: did you mean 'degrees'?"


def test_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Read these notes first"])
    sheet = book.create_sheet("Week 3")
    raised = CellRichText("x", TextBlock(InlineFont(vertAlign="superscript"), "2"), " = 4")
    rows = [["Homework"], [], ["No", "Equation", "Degrees"], [1.0, raised, True], ["Section B"], [2, "=-x+3=7"]]
    for row in [*rows, [3, "x + y = 3\nx - y = 1"]]:
        sheet.append([None, *row])
    book.create_sheet("Answers").append(["x = 2"])
    book["Answers"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    items, remarks = read_batch(tmp_path / "a.xlsx")
    assert [(item.line, item.id, item.problem) for item in items] == [
        (4, "1", {"input": "x^(2) = 4", "degrees": True}),
        (6, "2", {"input": "-x+3=7"}),
        (7, "3", {"input": "x + y = 3\nx - y = 1"}),
    ]
    assert "no column of equations" in remarks[0] and "is hidden" in remarks[-1]


def test_a_damaged_workbook(tmp_path):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("xl/workbook.xml", "<")
    (tmp_path / "a.xlsx").write_bytes(content.getvalue())
    with pytest.raises(press.InputError, match="damaged workbook"):
        read_batch(tmp_path / "a.xlsx")
