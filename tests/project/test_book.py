"""The book, built by its own command and read in a browser, from a plain folder and from a file host."""

import gzip
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from lab import button, drive_page_stepper, expect

import mottools as mt

pytestmark = pytest.mark.browser
ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
PAGES = ["index", *(path.stem for path in [*NOTEBOOKS, *sorted((ROOT / "docs").glob("*.md"))])]
SCROLLING = """() => [...document.querySelectorAll(".bd-article *")]
  .filter((e) => e.checkVisibility({ visibilityProperty: true }) && getComputedStyle(e).overflowX === "auto")
  .filter((e) => e.scrollWidth > e.clientWidth + 1)
  .map((e) => e.textContent.slice(0, 60))"""

SMALL_DIGITS = """() => {
  document.querySelectorAll(".bd-article details").forEach((fold) => (fold.open = true));
  document.querySelectorAll(".mt-network").forEach((network) => (network.style.display = "block"));
  const hasDigit = (e) => [...e.childNodes].some((node) => node.nodeType === 3 && /[0-9]/.test(node.data));
  const zoom = (e) => (e.getScreenCTM ? Math.hypot(e.getScreenCTM().a, e.getScreenCTM().b) : 1);
  return [...document.querySelectorAll(".bd-article *")]
    .filter((e) => hasDigit(e) && e.checkVisibility({ opacityProperty: true }))
    .filter((e) => parseFloat(getComputedStyle(e).fontSize) * zoom(e) < 10.99)
    .map((e) => e.outerHTML.slice(0, 200));
}"""
SPILLING = """(all) => all.filter((e) => {
  const range = document.createRange();
  range.selectNodeContents(e);
  const [words, cell] = [range.getBoundingClientRect(), e.closest("td").getBoundingClientRect()];
  return words.width && (words.left < cell.left - 1 || words.right > cell.right + 1);
}).map((e) => e.textContent)"""


@pytest.fixture
def laptop(browser, site, host):
    """A page that fails the test if it logs an error, or asks for anything outside the book."""
    faults = []

    def note(request):
        if not request.url.startswith((site.as_uri(), host, "data:")):
            faults.append(request.url)

    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.on("request", note)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        yield page
    assert faults == []


def test_no_link_is_broken_and_no_page_is_heavy(site):
    pages = {path: path.read_text("utf-8") for path in site.glob("*.html")}
    for path, content in pages.items():
        assert len(gzip.compress(content.encode())) < 2_000_000, path.name
        for link in map(urlsplit, re.findall(r' (?:href|src)="([^"]*)"', content)):
            if not link.scheme:
                target = site / (unquote(link.path) or path.name)
                assert target.is_file(), (path.name, link)
                assert not link.fragment or f'id="{link.fragment}"' in pages[target], (path.name, link)


@pytest.mark.parametrize("name", PAGES)
def test_on_a_laptop_a_page_is_whole_and_nothing_scrolls_sideways(laptop, site, name):
    laptop.goto((site / f"{name}.html").as_uri())
    words = laptop.locator(".bd-article").inner_text()
    assert not re.search(r"\\[a-z]{3}|```|Run this cell in Jupyter", words)
    assert ("the workbench has a page of its own" in words) == (name == "08_your_own_problem")
    assert laptop.evaluate(SCROLLING) == []
    assert "&" not in "".join(laptop.locator("math").all_text_contents())
    for stage in laptop.locator(".mt-now .mt-stage").all():
        assert stage.locator(".mt-outline").bounding_box()["y"] == stage.locator(".mt-exhibit").bounding_box()["y"]


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_axe_finds_no_breach(laptop, host, breaches, name, theme):
    laptop.emulate_media(color_scheme=theme, reduced_motion="reduce")
    laptop.goto(f"{host}/{name}.html")
    expect(laptop.locator("html")).to_have_attribute("data-theme", theme)
    laptop.evaluate("document.querySelectorAll('.bd-article details').forEach((fold) => (fold.open = true))")
    for run in laptop.locator(".mt-run").all():  # half-way, where lines are crossed out and loops are drawn
        slider = run.get_by_role("slider")
        slider.fill(str(int(slider.get_attribute("max")) // 2 + 1))
    laptop.evaluate("scrollTo({ top: 0, behavior: 'instant' })")
    assert breaches(laptop) == []


def test_the_front_page_shows_a_stepper_in_one_screen_and_leads_on(laptop, host):
    laptop.goto(f"{host}/index.html")
    button(laptop, "Next").click()
    expect(laptop.locator(".mt-now summary")).to_contain_text("Shift")
    expect(laptop.locator(".mt-now table")).to_be_in_viewport(ratio=1)
    expect(laptop.locator("h1").last).to_be_in_viewport()
    for name in ["workbench", *(path.stem for path in NOTEBOOKS)]:
        laptop.locator("a.right-next").click()
        laptop.wait_for_url(f"{host}/{name}.html")


def test_a_download_is_the_notebook_itself(laptop, site):
    for path in NOTEBOOKS:
        laptop.goto((site / f"{path.stem}.html").as_uri())
        link = laptop.locator("a.btn-download-source-button").get_attribute("href")
        assert (site / link).read_bytes() == path.read_bytes()


def test_a_stepper(laptop, site):
    laptop.goto((site / "02_maximum_cost.html").as_uri())
    drive_page_stepper(laptop, mt.maximum_cost(mt.example("kaur")))


def test_a_picture_shows_what_the_kernel_would(laptop, site):
    laptop.goto((site / "06_fully_fuzzy.html").as_uri())
    picture, steps = laptop.locator(".mt-frames"), laptop.locator(".mt-run .mt-bar output").all_inner_texts()
    for name, key in (("Spread", "ArrowRight"), ("Ends", "ArrowLeft"), *[("Middle", "ArrowLeft")] * 4):
        picture.get_by_label(name, exact=True).press(key)
    button(picture, "repaired").click()
    total = mt.fully_fuzzy(mt.example("fully-fuzzy-2x2"), (0.1, 0.3, 0.2)).plan.values[0]
    expect(picture.locator(".mt-scene")).to_contain_text(str(total))
    assert laptop.locator(".mt-run .mt-bar output").all_inner_texts() == steps


def test_every_slider_of_every_picture_moves_it(laptop, site):
    pictures = 0
    for path in NOTEBOOKS:
        laptop.goto((site / f"{path.stem}.html").as_uri())
        for picture in laptop.locator(".mt-frames").all():
            pictures += 1
            for slider in picture.get_by_role("slider").all():
                slider.press("Home")
                before = picture.locator(".mt-scene").inner_html()
                slider.press("End")
                assert picture.locator(".mt-scene").inner_html() != before, path.name
    assert pictures == sum(path.read_text("utf-8").count("<LivePicture") for path in NOTEBOOKS) > 0


@pytest.mark.parametrize("hosted", [False, True])
def test_the_search(laptop, site, host, hosted):
    laptop.goto(f"{host if hosted else site.as_uri()}/index.html")
    laptop.locator(".search-button-field:visible").click()
    laptop.keyboard.type("transshipment")
    laptop.keyboard.press("Enter")
    laptop.wait_for_url("**/search.html?*")
    laptop.locator("#search-results a[href^='01b_prices']").first.click()
    expect(laptop.locator(".bd-article h1")).to_contain_text("Primer 2")
    expect(laptop.locator("#transshipment > h2")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("query", "page", "passage"),
    [
        ("degeneracy", "01_primer", "Exams call this degeneracy"),
        ("northwest", "01_primer", "would be the northwest"),
        ("pivoting", "01_primer", "The pivot rule"),
        ("maximization", "glossary", "What we want to make small or large"),
        ("separate groups", "05_loop_walk", "Separate groups"),  # in the folded appendix
    ],
)
def test_a_search_lands_on_its_passage(laptop, host, query, page, passage):
    laptop.goto(f"{host}/search.html?q={query}")
    laptop.locator(f"#search-results a[href*='{page}.html']").first.click()
    expect(laptop.locator(".bd-article :is(h2, h3, p)", has_text=passage).first).to_be_in_viewport()


@pytest.mark.parametrize("query", ["fuzzy number", "what is a fuzzy number", "divide fuzzy numbers"])
def test_the_search_puts_the_primer_first(laptop, host, query):
    laptop.goto(f"{host}/search.html?q={query}")
    expect(laptop.locator("#search-results a").first).to_contain_text("Primer 4")


def test_each_link_of_the_glossary_names_a_section(laptop, site):
    laptop.goto((site / "glossary.html").as_uri())
    links = laptop.locator(".bd-article p a")
    assert all("#" in link for link in links.evaluate_all("(all) => all.map((link) => link.href)"))
    laptop.locator(".bd-article p", has_text="Hungarian method").get_by_role("link").click()
    expect(laptop.locator("#the-hungarian-method > h3")).to_be_in_viewport()


def test_on_a_laptop_the_contents_list_the_sections_and_the_appendix_is_folded(laptop, site):
    laptop.goto((site / "05_loop_walk.html").as_uri())
    link = laptop.locator(".bd-sidebar-primary").get_by_role("link", name="Appendix")
    expect(link).to_be_in_viewport()
    link.click()
    expect(laptop.locator("#appendix > p")).to_be_in_viewport()
    expect(laptop.locator("#separate-groups")).to_be_hidden()
    laptop.get_by_text("Show the appendix").click()
    expect(laptop.locator("#separate-groups")).to_be_visible()


def test_code_that_draws_is_folded_and_its_picture_is_not(laptop, site):
    laptop.goto((site / "01d_fuzzy_numbers.html").as_uri())
    assert "axes" not in laptop.locator(".bd-article").inner_text()
    expect(laptop.locator("img.mt-picture:visible")).to_have_count(3)


def test_the_arrow_keys_move_the_stepper_in_focus_and_none_off_the_screen(laptop, site):
    laptop.set_viewport_size({"width": 1280, "height": 1200})
    laptop.goto((site / "02_maximum_cost.html").as_uri())
    first, second, _ = laptop.locator(".mt-run").all()

    def after_a_key():
        laptop.keyboard.press("ArrowRight")
        return [int(run.get_by_role("slider").input_value()) for run in (first, second)]

    assert after_a_key() == [1, 1]
    first.evaluate("(run) => run.scrollIntoView({ behavior: 'instant' })")
    first.get_by_role("slider").focus()
    button(second, "Next").hover()
    assert after_a_key() == [2, 1]
    laptop.evaluate("scrollTo({ top: 0, behavior: 'instant' })")
    assert after_a_key() == [2, 1]
    second.evaluate("(run) => run.scrollIntoView({ behavior: 'instant' })")
    assert after_a_key() == [2, 2]


@pytest.mark.parametrize("name", ["01_primer", "02_maximum_cost", "03_product_approach"])
def test_on_a_phone_the_crisp_examples_fit_and_the_boards_work(phone, site, name):
    phone.goto((site / f"{name}.html").as_uri())
    board = phone.locator(".mt-practice")
    while button(board, "Fill the rest").is_enabled():
        button(board, "Fill the rest").tap()
    board.locator('[data-cell="0,0"]').tap()
    expect(board.locator(".mt-right, .mt-wrong")).to_be_visible()
    cut = "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.textContent)"
    assert phone.locator(".mt-figure:has(table[style*=fixed]):visible").evaluate_all(cut) == []
    lines = "(all) => Math.max(...all.map((e) => e.getClientRects().length))"
    assert phone.locator(".mt-word").evaluate_all(lines) == 1


def test_on_a_phone_no_page_and_no_ledger_scrolls_sideways(phone, site):
    for name in PAGES:
        phone.goto((site / f"{name}.html").as_uri())
        assert phone.evaluate("document.documentElement.scrollWidth") <= 390, name
        assert all(table.bounding_box()["width"] <= 390 for table in phone.locator(".mt-ledger table:visible").all())


@pytest.mark.parametrize("name", [path.stem for path in NOTEBOOKS])
def test_on_a_phone_no_number_breaks_shrinks_or_spills_and_what_is_cut_says_so(phone, site, name):
    phone.goto((site / f"{name}.html").as_uri())
    broken = "(all) => all.filter((e) => e.getClientRects().length > 1).map((e) => e.textContent)"
    assert phone.locator("table[style*=fixed] td div > b").evaluate_all(broken) == []
    cut = "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1 && !e.matches('.mt-cut')).length"
    assert phone.locator(".mt-figure:visible, .mt-formula:visible, .text_html:visible").evaluate_all(cut) == 0
    assert phone.evaluate(SMALL_DIGITS) == []
    assert phone.locator("table[style*=fixed] td :is(small, .mt-load)").evaluate_all(SPILLING) == []


def test_on_a_phone_only_dalis_fuzzy_steps_scroll_and_they_stay_scrolled(phone, site):
    phone.goto((site / "06_fully_fuzzy.html").as_uri())
    dali = phone.locator(".mt-run").last
    cut = dali.locator(".mt-cut > table").all_text_contents()
    assert cut and all(re.search(r"\([\d.]+,[\d.]+,[\d.]+\)", words) for words in cut)
    figure = dali.locator(".mt-now .mt-cut")
    figure.evaluate("(e) => (e.scrollLeft = 60)")
    button(dali, "Last").tap()
    assert figure.evaluate("(e) => e.scrollLeft") == 60


def test_on_a_phone_the_list_of_sections_closes_after_a_tap(phone, site):
    phone.goto((site / "05_loop_walk.html").as_uri())
    phone.locator(".secondary-toggle:visible").tap()
    phone.locator("dialog[open]").get_by_role("link", name="Your turn").tap()
    expect(phone.locator("dialog[open]")).to_have_count(0)
    expect(phone.locator("#your-turn > h2")).to_be_in_viewport()
