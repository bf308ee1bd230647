"""`relwork export` as a lecturer uses it: what is on the pages, and what is refused."""

import io
import logging
import re
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from moodle_rules import imported, marked

import relwork
from relwork import resources
from relwork.classroom.exports import paper
from relwork.classroom.exports.documents import as_docx, as_html
from relwork.cli import main
from relwork.problems.course import Course
from relwork.problems.solution import Solution

WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    """Runs the command in a folder with Cyrillic letters and a space; gives the exit status and the messages."""
    (folder := tmp_path / "Мой курс").mkdir()
    monkeypatch.chdir(folder)

    def run(line, *more):
        with pytest.raises(SystemExit) as stop:
            main(["export", *line.split(), *more])
        output, messages = capsys.readouterr()
        assert not output
        return stop.value.code, messages

    return run


def read(name):
    return Path(name).read_text(encoding="utf-8")


def word_document(content):
    """The text of a DOCX, once all its parts have been found well formed, declared and linked."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in names if not name.endswith(".png")}
    links = {each.get("Id"): each.get("Target") for each in parts["word/_rels/document.xml.rels"]}
    assert {f"word/{target}" for target in links.values()} <= set(names)
    declared = [each.get("PartName") or each.get("Extension") for each in parts["[Content_Types].xml"]]
    assert len(declared) == len(set(declared)) and {name[1:] for name in declared if name[0] == "/"} <= set(names)
    document = parts["word/document.xml"]
    assert {v for e in document.iter() for k, v in e.items() if "relationships}" in k} <= set(links)
    styles = {each.get(f"{WORD}styleId") for each in parts["word/styles.xml"]}
    assert {each.get(f"{WORD}val") for each in document.iter(f"{WORD}pStyle")} <= styles
    drawings = [each.get("id") for each in document.iter() if each.tag.endswith("}docPr")]
    assert len(drawings) == len(set(drawings))
    return document


def paragraphs(document, style):
    styled = (p for p in document.iter(f"{WORD}p") if p.find(f"*/{WORD}pStyle[@{WORD}val='{style}']") is not None)
    return ["".join(p.itertext()) for p in styled]


@pytest.fixture(scope="module", params=["en", "ru"])
def whole_key(request):
    """One variant of every problem: its language, its number of steps and its section."""
    relwork.set_language(request.param)
    course = Course()
    tasks = [course.task(problem, 7) for problem in course.homework()]
    if request.param == "en":  # the diagrams take most of the time, and once is enough
        tasks = [replace(task, problem=replace(task.problem, scheme=None, diagram=None)) for task in tasks]
    return request.param, sum(len(Solution(task).outline) for task in tasks), paper.solutions(tasks, "Course")


def test_every_formula_of_the_course_becomes_a_word_equation(whole_key, caplog):
    language, steps, section = whole_key
    with caplog.at_level(logging.WARNING):
        document = word_document(as_docx([section]))
    assert not caplog.messages
    assert len(paragraphs(document, "Step")) == steps
    assert len(list(document.iter(f"{MATH}oMath"))) == section.count("math/tex") >= steps
    text = "".join(document.itertext())
    assert not re.search(r"[\\$]", text)
    assert bool(re.search("[А-я]", text)) == (language == "ru")


def test_in_a_browser_nothing_runs_off_the_page_and_nothing_is_fetched(whole_key, chromium, tmp_path, caplog):
    _language, steps, section = whole_key
    (path := tmp_path / "key.html").write_bytes(as_html([section], "Key"))
    assert not caplog.messages
    page, requests = chromium.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    page.emulate_media(media="print")
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
    assert page.locator("math").count() >= steps and "\\" not in page.inner_text("body")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 100)")
    assert not page.evaluate(
        """[...document.querySelectorAll('math *, table, img, td, th')].filter(each =>
            each.getBoundingClientRect().right > document.body.getBoundingClientRect().right + 1
            || each.matches('td, th') && each.scrollWidth > each.clientWidth + 1).map(each => each.textContent)"""
    )


def test_each_variant_is_printed_from_a_new_page(export, chromium):
    assert export("handouts --out h.html --problem 5.6 --variant 1-3")[0] == 0
    page = chromium.new_page()
    page.goto(Path("h.html").resolve().as_uri())
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == 3


@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler")
def test_libreoffice_reads_the_equations_and_breaks_the_pages(export, tmp_path):
    assert export("key --out key.docx --problem 1.3,5.6 --variant 7 --lang ru")[0] == 0
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "key.docx"], check=True, timeout=300)
    answers, solutions, *rest = subprocess.check_output(["pdftotext", "key.pdf", "-"]).decode().split("\f")
    assert answers.startswith("Ответы") and solutions.startswith("Решения варианта 7")
    assert "0,2614" in answers and "0,2614" in solutions
    assert "¿" not in "".join([solutions, *rest])  # how it shows a formula that it cannot read


def test_handouts_hold_each_variants_data_and_diagram_but_no_answer(export):
    assert export("handouts --out h.docx --chapter 3 --variant 7-8 --lang ru")[0] == 0
    document = word_document(Path("h.docx").read_bytes())
    assert paragraphs(document, "Heading1") == ["Вариант 7", "Вариант 8"]
    assert len(paragraphs(document, "Heading2")) == len(list(document.iter(f"{WORD}drawing"))) == 4
    assert len({each.attrib.popitem()[1] for each in document.iter() if each.tag.endswith("}blip")}) == 4
    text = "".join(document.itertext())
    assert "33 км" in text and "170 ч" in text and "0,595" not in text


def test_the_key_has_the_answers_of_every_variant_and_then_the_solutions(export):
    assert export("key --out k.html --problem 3.1 --variant 6,7")[0] == 0
    assert re.findall("<h1>(.*?)</h1>", read("k.html")) == ["Answers", *(f"Solutions of variant {n}" for n in (6, 7))]
    rows = [re.findall("<p>(.*?)</p>", row) for row in re.findall("<tr>(.*?)</tr>", read("k.html"))]
    assert rows[2] == ["7", "0.595", "16.64", "0.00113"]
    assert "<mfrac>" in read("k.html")


def test_the_answer_table_names_another_correct_route_where_it_would_not_pass():
    task = Course().task("3.1", 7)
    assert " or " in paper.answer_tables([[task]], "", 1e-4) and " or " not in paper.answer_tables([[task]], "", 0.01)


def test_a_folder_gets_a_file_for_each_variant_or_chapter(export):
    for line in ("handouts --problem 5.6", "key --problem 5.6", "moodle --problem 5.6,2.1"):
        assert export(f"{line} --variant 3 --out 2027.09")[0] == 0
    paper_files = {name + suffix for name in ("handout_03", "answers", "solutions_03") for suffix in (".html", ".docx")}
    assert {path.name for path in Path("2027.09").iterdir()} == {"moodle_02.xml", "moodle_05.xml", *paper_files}


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ("", "3.2 5.5 5.6"),
        ("--chapter 4-5", "5.5 5.6"),
        ("--chapter 3 --problem 5.7", "3.2 5.7"),
        ("--problem 5.7,5.6 --problem 5,6", "5.6 5.7"),
    ],
)
def test_the_assignment_is_exported_unless_problems_are_chosen(export, choice, expected):
    Path("course.toml").write_text('problems = ["5.6", "3.2", "5.5"]\nshow_solutions = false', encoding="utf-8")
    assert export(f"moodle --out bank.xml --variant 1 {choice}")[0] == 0
    questions = imported(Path("bank.xml").read_bytes())
    assert [question.category[-1][:3] for question in questions] == expected.split()
    assert not any(question.general_feedback for question in questions)


def own_table(*rows):
    header = (resources.VARIANTS / "chapter3.csv").read_text(encoding="utf-8").splitlines()[0].split(",")
    Path("own").mkdir()
    lines = [["Вариант", *header[1:]], *([number, *[cell] * (len(header) - 1)] for number, cell in rows)]
    Path("own/chapter3.csv").write_text("\n".join(";".join(line) for line in lines), encoding="cp1251")


def test_a_lecturers_own_table_is_used_and_problems_with_fewer_variants_are_named(export):
    own_table(("1", "0,5"), ("26", "2"))
    status, messages = export("moodle --out bank.xml --problem 3.1,5.6 --variants own")
    first, second, *others = imported(Path("bank.xml").read_bytes())
    assert status == 0 and "3.1, 5.6" in messages and len(others) == 25
    assert marked(first.fields[0], "1.25")[0] == marked(second.fields[0], "8")[0] == 1  # 2 + 2·2 + 2


def test_a_bad_row_is_named_and_the_earlier_export_is_kept(export):
    own_table(("1", "0,5"), ("2", "много"))
    Path("h.html").write_text("earlier", encoding="utf-8")
    status, messages = export("handouts --out h.html --chapter 3 --variants own")
    assert status == 1 and "chapter3.csv" in messages and read("h.html") == "earlier"


def test_a_title_stays_text(export):
    title = '<script type="math/tex; mode=display">x</script> & $y$\x01 /'
    for line in ("handouts --out h.html", "handouts --out h.docx", "moodle --out bank.xml"):
        assert export(f"{line} --problem 5.6 --variant 1 --title", title)[0] == 0
    assert "<script" not in read("h.html") and "<math" not in read("h.html")
    assert paragraphs(word_document(Path("h.docx").read_bytes()), "Course") == [title.replace("\x01", "")]
    (question,) = imported(Path("bank.xml").read_bytes())
    assert len(question.category) == 5 and "<" not in question.category[2]


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("key --out key.pdf", 2, ".html or .docx"),
        ("moodle --out bank.docx", 2, ".xml"),
        ("key --out k.html --variant 9-2", 2, "1-6,9"),
        ("key --out k.html --chapter три", 2, "три"),
        ("key --out k.html --chapter 99", 1, "no chapter 99"),
        ("key --out k.html --problem 3.99", 1, "did you mean"),
        ("key --out k.html --problem 3.3", 1, "worked example"),
        ("key --out k.html --problem 3.1 --variant 26", 1, "from 1 to 25"),
        ("key --out k.html --variants nowhere", 1, "nowhere"),
    ],
)
def test_a_wrong_choice_gets_one_sentence_and_no_file(export, line, status, words):
    code, messages = export(line)
    assert (code, messages.count("\n")) == (status, 1) and words in messages
    assert not list(Path().iterdir())


def test_an_input_is_never_overwritten(export):
    own_table(("1", "2"))
    Path("moodle_03.xml").write_text("tolerance = 0.02", encoding="utf-8")
    before = {path: path.read_bytes() for path in (Path("moodle_03.xml"), Path("own/chapter3.csv"))}
    line = "moodle --chapter 3 --course moodle_03.xml --variants own --out"
    for out in ("own/../moodle_03.xml", "."):
        status, messages = export(line, out)
        assert status == 1 and "one of the inputs" in messages
    assert export(line, "own/chapter3.csv")[0] == 2
    assert before == {path: path.read_bytes() for path in before}


@pytest.mark.parametrize(
    ("name", "lock"),
    [
        ("key.docx", "~$key.docx"),
        ("answers.docx", "~$nswers.docx"),
        ("handouts.docx", "~$ndouts.docx"),
        ("key.docx", ".~lock.key.docx#"),
    ],
)
def test_a_document_that_is_open_is_left_alone(export, name, lock):
    Path(name).write_text("edited", encoding="utf-8")
    Path(lock).touch()
    status, messages = export(f"key --out {name}")
    assert status == 1 and "open in Word" in messages and lock in messages and read(name) == "edited"


def test_a_document_that_windows_has_locked_gets_a_sentence_and_leaves_no_litter(export, monkeypatch):
    def refuse(*_paths):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "replace", refuse)
    status, messages = export("handouts --out h.html --problem 5.6 --variant 1")
    assert status == 1 and "h.html is open in Word" in messages and not list(Path().iterdir())


def test_without_pandoc_the_install_command_is_given_and_the_rest_works(export, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    for line in ("handouts --out h.docx", "key --out k.html", "handouts --out folder"):
        status, messages = export(f"{line} --problem 5.6 --variant 1")
        assert status == 1 and re.search('pip install .*"pypandoc_binary>=', messages)
    for line in ("handouts --out h.html", "key --answers-only --out a.html", "moodle --out b.xml"):
        assert export(f"{line} --problem 5.6 --variant 1")[0] == 0
    assert {path.name for path in Path().rglob("*.*")} == {"h.html", "a.html", "b.xml", "handout_01.html"}
