"""What a student does with the site, in Chromium."""

from contextlib import nullcontext
from urllib.parse import quote

import handing_in
import pytest
from browser import expect
from visiting import DESKTOP, PHONE, download, enter, field, served, visit

from relwork.study.sheet import Student
from relwork.study.sheet_file import Sheet

MARKUP = "<img src=x onerror=\"document.title='ran'\">"


def address(site):
    return site.as_uri() + "/"


@pytest.mark.parametrize(("is_served", "viewport"), [(False, PHONE), (True, DESKTOP)])
def test_read_slide_answer_reload_download_and_grade(chromium, site, tmp_path, capsys, is_served, viewport):
    with served(site.parent) if is_served else nullcontext(address(site.parent)) as root:
        root += quote(site.name) + "/"
        with visit(chromium, root, viewport) as page:
            page.goto(root + "index.html")
            enter(page, "name", "Студент 01")
            page.locator("select[name=variant]").select_option("7")
            page.locator("main").get_by_role("link", name="Failure rate and repair time").click()
            expect(page.get_by_role("heading", name="Elements in series")).to_be_visible()
            expect(page.locator("details.code pre").first).to_be_hidden()
            page.get_by_role("slider", name="Length, km").press("ArrowRight")
            expect(page.get_by_text("One line is out 14 h a year")).to_be_visible()  # 0.04 · 35 km · 10 h
            page.get_by_role("button", name="Homework").click()
            enter(page, "3.1 omega", "0,595", "correct")
            enter(page, "3.1 T_repair", "99", "wrong")
            field(page, "3.1 Q").fill("1,13·10^-3")  # and no Enter
            page.reload()
            expect(field(page, "3.1 Q")).to_have_attribute("data-verdict", "correct")
            expect(field(page, "3.1 omega")).to_have_value("0,595")
            download(page, tmp_path / "handed in" / "answers.csv")
    in_jupyter = Sheet(tmp_path / "handed in")
    assert in_jupyter.student() == Student("Студент 01", "", 7)
    assert in_jupyter.answers()[7, "3.1", "Q"] == "1,13·10^-3"
    desk = handing_in.Desk(tmp_path, capsys).grade(tmp_path / "handed in")
    assert desk.scores == [("Студент 01", 0.67)]
    assert desk.marks() == {"omega": "correct", "T_repair": "wrong", "Q": "correct"}


def test_two_tabs_two_courses_and_a_shared_computer(chromium, site, lecturers_site, tmp_path):
    with visit(chromium, "file://") as first:
        second = first.context.new_page()
        for page in (first, second):
            page.goto(address(site) + "index.html#problem=3.1&variant=7")
        enter(first, "3.1 omega", "0,595", "correct")
        enter(second, "3.1 T_repair", "16,64", "correct")
        expect(field(first, "3.1 T_repair")).to_have_value("16,64")
        expect(field(second, "3.1 omega")).to_have_value("0,595")
        second.goto(address(lecturers_site) + "index.html#problem=3.1&variant=2")
        enter(second, "3.1 omega", "1,67", "correct")  # within this course's 5 % of 1.734
        assert len(Sheet(download(second, tmp_path / "answers.csv").parent).answers()) == 1

        field(first, "3.1 Q").fill("0,00113")
        first.get_by_role("link", name="My answers").last.click()
        first.get_by_role("button", name="Finish and clear").click()
        expect(first.get_by_text("your answers (3) will be removed")).to_be_visible()
        first.get_by_role("button", name="Remove them").click()
        expect(first.get_by_text("have been removed from this browser")).to_be_visible()
        left = first.evaluate("JSON.stringify([{...localStorage}, {...sessionStorage}])")
        assert "1,67" in left and not any(answer in left for answer in ("0,595", "16,64", "0,00113"))


def test_the_site_obeys_the_lecturers_course(chromium, lecturers_site):
    with visit(chromium, address(lecturers_site)) as page:
        page.goto(address(lecturers_site) + "index.html#problem=3.1&variant=31")
        expect(page.locator("#name")).to_have_text("</script><img src=x onerror=alert(1)> $title")
        enter(page, "3.1 omega", "0,595", "wrong")
        expect(page.locator("select[name=variant] option")).to_have_text(["1", "2", "3", "31"])
        page.get_by_role("button", name="Solution of a similar problem").click()
        expect(page.get_by_text("The same problem on other numbers")).to_be_visible()
        expect(page.get_by_role("button", name="Show the solution")).to_have_count(0)
        page.goto(address(lecturers_site) + "index.html#problem=20.1&variant=2")
        enter(page, "20.1 omega", "0,03", "wrong")
        expect(page.get_by_text("Шины гасит отказ любого выключателя.")).to_be_visible()
        enter(page, "20.1 omega", "0,21", "correct")
        expect(page.get_by_role("heading", level=1)).to_have_text("20. Шины <img src=x>")
        # In the theory, in the worked example and in the form.
        assert page.evaluate("[...document.images].map(image => image.naturalWidth)") == [30, 30, 30]
        page.goto(address(lecturers_site) + "index.html#problem=4.1")
        expect(page.get_by_text("Problem 4.1 is not homework in this course.")).to_be_in_viewport()


def test_markup_stays_text_whether_typed_loaded_or_in_the_address(chromium, site, tmp_path):
    def load(content):
        page.locator("input[type=file]").set_input_files({"name": MARKUP, "mimeType": "text/csv", "buffer": content})

    with visit(chromium, address(site), DESKTOP) as page:
        page.add_init_script(
            """window.images = 0; new MutationObserver(() => images += !!document.querySelector('img[src=x]'))
            .observe(document, {childList: true, subtree: true})"""
        )
        page.goto(address(site) + "index.html")
        enter(page, "name", MARKUP)
        expect(page.locator("[data-screen=progress]")).to_contain_text(MARKUP)
        for name in ("problem", "chapter", "section", "lang", "problem=3.1&variant"):
            page.goto(f"{address(site)}index.html#{name}={quote(MARKUP)}")
        expect(page.get_by_text("There is no variant <img src=x")).to_be_visible()
        enter(page, "3.1 omega", MARKUP, "unreadable")
        load(b"\x89PNG\r\n")
        expect(page.locator("[data-screen=keeping] .rw-notice")).to_contain_text("<img src=x")
        # As Excel saves it in Russia.
        rows = handing_in.rows(f"Студент 02 {MARKUP}", MARKUP, 7, omega="0,595", Q=MARKUP, **{MARKUP: "1"})
        load(handing_in.table(rows, separator=";", encoding="cp1251"))
        expect(page.get_by_text(f"The file is the work of Студент 02 {MARKUP}")).to_be_visible()
        page.get_by_role("button", name="Replace them with the file").click()
        expect(field(page, "group")).to_have_value(MARKUP)
        page.goto(address(site) + "index.html#problem=3.1&variant=7")
        expect(field(page, "3.1 omega")).to_have_attribute("data-verdict", "correct")
        expect(field(page, "3.1 Q")).to_have_value(MARKUP)
        assert page.evaluate("images") == 0 and page.title() != "ran"


FULL = """for (let size = 1 << 22, n = 0; size; )
    try { localStorage[n++] = "x".repeat(size) } catch { size >>= 1 }"""
FORBIDDEN = """for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, {get() { throw new DOMException("", "SecurityError") }})"""


@pytest.mark.parametrize("storage", [FULL, FORBIDDEN], ids=["full", "forbidden"])
def test_with_no_storage_it_says_so_and_offers_the_download(chromium, site, tmp_path, storage):
    with visit(chromium, address(site), script=storage) as page:
        page.goto(address(site) + "index.html#problem=3.1&variant=7")
        enter(page, "3.1 omega", "0,595", "correct")
        expect(page.get_by_text("storage is full or forbidden")).to_be_in_viewport()
        expect(page.get_by_text("Saved in this browser")).to_have_count(0)
        download(page, tmp_path / "answers.csv", "#notices [data-action=save]")
    assert Sheet(tmp_path).answers() == {(7, "3.1", "omega"): "0,595"}


def test_where_python_cannot_start_the_text_shows_and_the_page_says_so(chromium, site):
    with visit(chromium, address(site), script="delete window.WebAssembly") as page:
        page.goto(address(site) + "index.html#chapter=3&lang=ru")
        expect(page.locator("#notices")).to_contain_text("WebAssembly")
        expect(page.locator(".worked math").first).to_be_visible()
        expect(page.locator(".screen svg").first).to_be_visible()
        expect(page.get_by_role("slider").first).to_be_disabled()
        expect(page.locator(".waiting")).to_have_count(0)


def test_a_reload_back_and_the_other_language_return_to_the_place(chromium, site):
    with visit(chromium, address(site), script="delete window.WebAssembly") as page:
        page.goto(address(site) + "index.html#chapter=3")
        heading = page.locator("main h2").nth(2)
        heading.click()
        heading.evaluate("heading => heading.scrollIntoView()")
        page.wait_for_function("history.state?.cell")
        page.reload()
        expect(heading).to_be_in_viewport()
        page.get_by_role("button", name="Contents").click()
        page.get_by_role("link", name="4. Structural schemes").first.click()
        expect(page.get_by_role("heading", name="4. Structural schemes")).to_be_in_viewport()
        page.go_back()
        expect(heading).to_be_in_viewport()
        page.get_by_role("button", name="RU").click()
        expect(page.locator("h1")).to_contain_text("3. Поток")
        expect(heading).to_be_in_viewport()


def test_a_file_that_does_not_load_is_said(chromium, site):
    with served(site) as root, visit(chromium, root) as page:
        page.route("**/python.*.js", lambda route: route.abort())
        page.goto(root + "#chapter=1")
        expect(page.locator("#notices").get_by_text("A file of the site did not load")).to_be_in_viewport()
        expect(page.get_by_role("heading", level=1)).to_contain_text("Probability")


def test_the_language_theme_and_print(chromium, site):
    paper = "getComputedStyle(document.body).backgroundColor"
    with served(site) as root, visit(chromium, root, color_scheme="dark") as page:
        page.goto(root + "#problem=3.1&variant=7")
        field(page, "3.1 omega").fill("0.595")
        page.get_by_role("button", name="RU").click()
        expect(page.locator(".rw-note .rw-correct")).to_have_text("✓ верно")
        expect(page.locator("html")).to_have_attribute("lang", "ru")
        expect(field(page, "3.1 omega")).to_have_attribute("data-verdict", "correct")
        assert page.evaluate(paper) != "rgb(255, 255, 255)"
        page.emulate_media(media="print")
        assert page.evaluate(paper) == "rgb(255, 255, 255)"
        expect(page.locator("button:visible, nav:visible, details.code:visible")).to_have_count(0)
