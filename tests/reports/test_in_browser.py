import pytest
from msgspec.structs import replace

from grader.model import plot as p
from reports.dashboard import render_index
from reports.inline import render_inline
from reports.statement import render_statement
from reports.student import render_report
from tests.reports.browser import browser, page, show  # noqa: F401
from tests.reports.results import (
    HOSTILE,
    WITNESS,
    T,
    check,
    hostile_overview,
    overview,
    plot,
    result,
    saying,
    task,
    typical,
)

# ruff: noqa: F811

WIDE = f"{'long' * 60} `{'code' * 60}`\n\n$${'x+' * 90}x$$ ${'y+' * 90}y$\n\n{'|a' * 50}\n{'|-' * 50}\n"
PAGES = {
    "report": lambda: render_report(typical(), "fr"),
    "hostile report": lambda: render_report(saying(HOSTILE), "fr"),
    "wide report": lambda: render_report(saying(WIDE), "fr"),
    "hostile index": lambda: render_index(hostile_overview(), "fr"),
    "statement": lambda: render_statement(HOSTILE, WIDE + HOSTILE, "fr"),
}


@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_phone_fetches_nothing_and_runs_no_foreign_script(page, show, name):
    page.set_viewport_size({"width": 360, "height": 700})
    events = show(PAGES[name]())
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate("getComputedStyle(document.body).margin") == "0px"  # our own style was allowed
    assert page.evaluate("window.pwned") is None
    assert events == []


@pytest.mark.parametrize("name", ["report", "hostile index"])
def test_the_policy_would_stop_a_script_that_got_past_the_escaping(page, show, name):
    events = show(PAGES[name]().replace("</main>", "</main><script>window.pwned=1</script>"))
    assert page.evaluate("window.pwned") is None
    assert any("Content Security Policy" in event for event in events)


def test_a_notebook_view_runs_nothing_and_styles_nothing_around_it(page, show):
    around = '<p id="a">a</p><h2 class="card passed">b</h2><code class="code">c</code>'
    styles = """[...document.body.children].slice(0, 3).map(element => getComputedStyle(element))
        .map(style => [style.color, style.background, style.font, style.margin, style.padding])"""
    show(around)
    before = page.evaluate(styles)
    events = show(around + render_inline(saying(HOSTILE), "fr"))
    assert page.evaluate(styles) == before
    assert page.evaluate("window.pwned") is None
    assert events == []


def test_the_place_of_a_mistake_leads_to_its_line(page, show):
    show(PAGES["report"]())
    page.locator(".first-fix").get_by_text("ligne 6").click()
    assert page.locator(":target").inner_text().strip() == "X = X + alpha * grad(X)"


def test_tick_labels_are_legible_and_apart_on_a_phone(page, show):
    names = p.Axis(T("x"), categories=(T("quadratique"), T("Rosenbrock en dimension 2"), T("Beale")))
    plots = (
        plot(p.Line((0, 123456), (-1.5e9, 1e9))),
        plot(p.Line((1e-30, 1), (1e-300, 1e300)), x=p.Axis(T("x"), True), y=p.Axis(T("y"), True)),
        plot(p.Points((1.00001, 1.00002), (0, 2)), y=names),
        plot(p.Bars((1, 2, 3)), x=names),
    )
    page.set_viewport_size({"width": 360, "height": 700})
    show(render_report(result(task("a", check("a", plots=plots))), "fr"))
    boxes = page.locator(".drawing text").evaluate_all(
        "all => all.map(e => e.getBoundingClientRect().toJSON())"
    )
    assert page.locator(".drawing > svg").first.bounding_box()["width"] / 340 * 12 >= 11
    for index, a in enumerate(boxes):
        assert 0 <= a["left"] < a["right"] <= 360
        for b in boxes[:index]:
            across = min(a["right"], b["right"]) - max(a["left"], b["left"])
            down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
            assert across <= 0 or down < 6  # a line's box is taller than its letters


def test_a_class_of_a_thousand_can_be_sorted_and_searched(page, show):
    plain = result(task("gradient", check("values")), max_score=10.0)
    teams = [replace(plain, team=f"b{n}", score=(n * 7 % 1000) / 100) for n in range(1, 1000)]
    show(render_index(overview(*teams, replace(typical(), team="b1000", score=10.0)), "fr"))

    def shown():
        return page.locator("tbody tr:not([hidden]) th a").all_text_contents()

    page.click("thead th:nth-child(2) button")
    assert shown()[0] == "b143"  # 143 × 7 = 1001
    page.click("thead th:nth-child(2) button")
    assert shown()[:2] == ["b1000", "b857"]  # 857 × 7 = 5999
    page.click("thead th:nth-child(1) button")
    assert shown() == [f"b{n}" for n in range(1, 1001)]
    page.fill("#search", "ZOE exemple")
    assert shown() == ["b1000"]
    page.fill("#search", "")
    assert len(shown()) == 1000
    page.click("#mistakes a")
    assert shown() == ["b1000"]


# The least contrast, as WCAG defines it, between a text and the first opaque colour behind it.
CONTRAST = """() => {
    const channels = colour => colour.match(/[\\d.]+/g).map(Number);
    const linear = v => v <= 10 ? v / 3294 : ((v / 255 + 0.055) / 1.055) ** 2.4;
    const light = ([r, g, b]) => 0.05 + 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
    const behind = element => {
        const colour = channels(getComputedStyle(element).backgroundColor);
        return colour.length == 3 ? colour : behind(element.parentElement);
    };
    const ratios = [...document.body.querySelectorAll(':not(style, script)')]
        .filter(element => [...element.childNodes].some(node => node.nodeType == 3 && node.data.trim()))
        .map(element => light(channels(getComputedStyle(element).color)) / light(behind(element)));
    return [Math.min(...ratios.map(ratio => Math.max(ratio, 1 / ratio))), light(behind(document.body)) < 0.2];
}"""


@pytest.mark.parametrize("name", ["report", "statement", "hostile index"])
def test_a_page_follows_the_phones_theme_and_is_legible_in_both_but_prints_light(page, show, name):
    show(
        render_report(replace(typical(), patches_released=True), "fr") if name == "report" else PAGES[name]()
    )
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        contrast, is_dark = page.evaluate(CONTRAST)
        assert contrast >= 4.5
        assert is_dark == (scheme == "dark")
    page.emulate_media(media="print")
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(36, 39, 44)"


def test_a_notebook_view_follows_the_notebooks_theme(page, show):
    view = render_inline(typical(), "fr")
    show(f'<div data-jp-theme-light="true">{view}</div><div data-jp-theme-light="false">{view}</div>')
    light, dark = page.locator(".og > .card:first-of-type").evaluate_all(
        "all => all.map(card => parseInt(getComputedStyle(card).backgroundColor.slice(4)))"
    )
    assert dark < 60 < 240 < light


def test_a_long_line_wraps_on_a_phone_and_a_witness_is_copied_as_it_was_written(page, show):
    page.set_viewport_size({"width": 360, "height": 700})
    show(PAGES["report"]())
    assert page.locator(".code, pre").evaluate_all("all => all.every(e => e.scrollWidth <= e.clientWidth)")
    page.click(".first-fix .witness pre")
    assert page.evaluate("getSelection().toString()").strip() == WITNESS
