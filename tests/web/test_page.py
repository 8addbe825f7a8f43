"""The page in Chromium, in both its forms: with the service behind it, and with only a file server."""

import re
from contextlib import nullcontext
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import press

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("page")]

MARKUP = '<img src="x" onerror="document.title = 1"><script>document.title = 2</script>'


@pytest.fixture(scope="module", params=["served", "static"])
def tab(request, browser, file_server):
    """One tab for all the tests, since the static form takes seconds to load. It is opened by a shared link."""
    fixture = request.getfixturevalue
    host = file_server(fixture("site")) if request.param == "static" else nullcontext((fixture("service").address, []))
    with host as (address, _), browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        context.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
        page.goto(address + "#" + urlencode({"q": "v = u + 2t", "for": "t"}))
        yield page, address, faults, page.locator("#outcome .answer").text_content(timeout=120_000)


@pytest.fixture
def page(tab):
    page, address, faults, _ = tab
    page.goto(address + "#")
    expect(page.locator("#examples")).to_be_visible()
    yield page
    assert not faults


def follow(page, **address):
    page.goto(page.url.partition("#")[0] + "#" + urlencode(address))


def enter(page, box, text):
    page.fill(box, text)
    page.press(box, "Enter")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def reads(page, selector, text):
    """MathML has no spaces of its own."""
    expect(page.locator(selector)).to_have_text(
        re.compile(r"^\s*" + r"\s*".join(map(re.escape, text.replace(" ", ""))))
    )


def test_a_link_opens_on_its_answer(tab):
    assert re.fullmatch(r"t=.*[uv].*[uv].*2", tab[3].strip())


def test_the_box_shows_how_it_is_read_or_where_it_is_broken(page):
    page.fill("#input", "1/2x = 3")
    expect(page.locator("#reading mfrac").first).to_be_visible()
    expect(page.locator("#reading .note")).to_contain_text("multiplying")
    page.fill("#input", "2x + (3 = 7")
    expect(page.locator("#reading mark")).to_have_text("(")
    expect(page.locator("#input")).to_have_attribute("aria-invalid", "true")


def test_solve_unfold_copy_and_go_back(page):
    problem = "x^2 + y^2 = 25; x + y = 7"
    enter(page, "#input", problem)
    reads(page, "#outcome .answer", "x = 3, y = 4 or x = 4, y = 3")
    expect(page.locator("#working svg circle")).to_have_count(2)
    fold = page.locator("#working details:not([open]):visible").first.element_handle()
    inner = fold.query_selector(".inside .step")
    assert not inner.is_visible() and page.locator("#working .changed").count()
    fold.query_selector("summary").press("Enter")
    assert inner.is_visible()
    answer = press.solve(problem)
    for name, copied in (("as text", answer.explain()), ("as LaTeX", answer.to_latex()), ("link", page.url)):
        button(page, f"Copy {name}").click()
        expect(page.locator("#copied")).to_contain_text(name.split()[-1])
        assert page.evaluate("navigator.clipboard.readText()") == copied
    page.go_back()
    expect(page.locator("#input")).to_have_value("")


def test_changing_the_method(page):
    enter(page, "#input", "x^2 - 6x + 5 = 0")
    expect(button(page, "The usual way")).to_have_attribute("aria-pressed", "true")
    for name, words in (("Completing the square", "omplete the square"), ("Formula", "quadratic formula")):
        expect(page.locator("#working")).not_to_contain_text(words)
        button(page, name).press("Enter")
        expect(page.locator("#working")).to_contain_text(words)
        expect(button(page, name)).to_be_focused()
        reads(page, "#outcome .answer", "x = 1 or x = 5")
    assert "method=formula" in page.url and button(page, "Formula").get_attribute("aria-pressed") == "true"


def test_an_expression_is_rewritten(page):
    page.fill("#input", "a*b + a*c")
    reads(page, "#reading", "Read as ab + ac")
    button(page, "Factorise").click()
    reads(page, "#outcome .answer", "a(b + c)")
    enter(page, "#input", "x^2 + 3x")
    reads(page, "#outcome .answer", "x(x + 3)")
    enter(page, "#input", "3x = 12")
    reads(page, "#outcome .answer", "x = 4")


def test_one_step_at_a_time(page):
    follow(page, q="ln(x + 1) + ln(x - 1) = 3")
    button(page, "One step at a time").click()
    lines = page.locator("#working .step:visible")
    assert lines.count() == 0 and not page.locator("#outcome .answer").is_visible()
    for shown in (1, 2):
        page.keyboard.press("Enter")
        assert lines.count() == shown
    for _ in range(20):
        if button(page, "Next step").count():
            page.keyboard.press("Enter")
    assert lines.count() > 2 and page.locator("#outcome .answer").is_visible()


def test_an_example_sets_its_options(page):
    page.get_by_role("link", name="Trigonometry").click()
    reads(page, "#outcome .answer", "x = 30° or x = 150°")
    assert page.get_by_label("Degrees", exact=True).is_checked()


def test_a_slip_is_marked_and_the_pupil_goes_on(page):
    page.fill("#input", "3(x - 2) = 9")
    page.get_by_role("link", name="Practise").click()
    enter(page, "#line", "3x - 2 = 9")
    expect(page.locator("#lines .mistake")).to_contain_text("✗ Partial distribution")
    expect(page.locator("#line")).to_have_value("3x - 2 = 9")
    enter(page, "#line", "3x - 6 = (9")
    expect(page.locator("#line-fault")).to_contain_text("never closed")
    enter(page, "#line", "3x - 6 = 9")
    expect(page.locator("#lines .right")).to_have_count(1)
    button(page, "Hint").click()
    reads(page, "#hint p:last-of-type", "Get x on its own")
    button(page, "Show the step").click()
    reads(page, "#hint p:last-of-type", "Next step: add 6")
    button(page, "Show the line").click()
    reads(page, "#hint .written", "3x = 15")
    enter(page, "#line", "x = 5")
    expect(page.locator("#verdict")).to_contain_text("Solved")
    button(page, "Take back a line").click()
    expect(page.locator("#line")).to_have_value("x = 5")
    expect(page.locator("#verdict")).to_be_empty()


def test_factors_may_be_taken_one_at_a_time(page):
    follow(page, tab="practise", q="(x - 1)(x + 6) = 0")
    enter(page, "#line", "x = 1")
    expect(page.locator("#lines .doubtful")).to_contain_text("one case")
    enter(page, "#line", "x = -6")
    expect(page.locator("#verdict")).to_contain_text("Solved")


def test_a_worksheet_from_a_list_and_from_a_file(page):
    follow(page, tab="worksheet")
    page.fill("#problems", "a) 2x = 10 sin(90)\nb) 2x + ( = 1\nc) x^2 < 9")
    page.get_by_label("Angles in degrees").check()
    button(page, "Make the sheet").click()
    expect(page.locator("#sheet-status")).to_have_text("2 of 3 solved. Before you print, look at b.")
    reads(page, "#solutions li:first-child .answer", "x = 5")
    page.emulate_media(media="print")
    shown = [page.locator(part).is_visible() for part in ("#questions", "#solutions .number-line", "#list", "nav")]
    page.emulate_media(media="screen")
    assert shown == [True, True, False, False]
    dropped = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'week.csv')); return d }",
        f"id;equation;for\n{MARKUP.replace(chr(34), '')};a·t = 4;t\n",
    )
    page.dispatch_event("#problems", "drop", {"dataTransfer": dropped})
    expect(page.locator("#sheet-status")).to_have_text("1 of 1 solved.")
    expect(page.locator("#questions")).to_contain_text("<img src")


@pytest.mark.parametrize(
    "address",
    [
        {"q": MARKUP},
        {"q": MARKUP, "tab": "practise"},
        {"q": "x = 1", "method": MARKUP},
        {"q": "x = 1", "interval": MARKUP},
    ],
)
def test_markup_in_a_link_stays_text(page, address):
    follow(page, **address)
    expect(page.locator(".fault:visible")).to_contain_text("<img src")
    assert page.locator("main img, main script").count() == 0 and page.title().endswith("press")


def test_markup_as_an_equation_stays_text(page):
    page.fill("#input", MARKUP)
    expect(page.locator("#reading .fault")).to_contain_text("<img src")
    enter(page, "#input", "x<b>1")  # this is mathematics
    expect(page.locator("#outcome h2")).to_contain_text("x<b")
    assert page.locator("main img, main script, #outcome b").count() == 0


def test_a_phone_in_the_dark(page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.emulate_media(color_scheme="dark")
    page.fill("#input", "(x - 1)(x - 2)(x - 3)/(x + 2) ")
    button(page, "at least").click()
    page.keyboard.type("0\n")
    expect(page.locator("#outcome .number-line circle")).to_have_count(4)
    width, paper = page.evaluate("[document.documentElement.scrollWidth, getComputedStyle(document.body).background]")
    page.set_viewport_size({"width": 1280, "height": 720})
    assert width <= 320 and int(re.search(r"\d+", paper)[0]) < 100


def test_the_number_of_roots_is_an_option(page):
    follow(page, q="x^3 - 3x = a", roots="3")
    expect(page.locator("#outcome h2")).to_contain_text("exactly 3 real roots")
    enter(page, "input[name=roots]", "0")
    expect(page.locator("#outcome .answer")).to_contain_text("no value of")
    enter(page, "input[name=roots]", "")
    expect(page.locator("#outcome h2")).to_contain_text("Solve")


def test_the_method_of_critical_values_runs_here_too(page):
    follow(page, q="x*abs(x + 1) + sqrt(a - x) = 0")
    expect(page.locator("#working")).to_contain_text("Find the critical values of")
    expect(page.locator("#outcome .answer")).to_contain_text("rootof")
