"""A package in a learning system, which scorm-again plays with the strict limits of SCORM 1.2."""

import shutil
import string
from collections import Counter
from random import Random
from xml.etree import ElementTree

import pytest
from browser import expect
from visiting import enter, field, served, visit

from relwork.problems import contents
from relwork.problems.course import Course
from relwork.site.inside.scorm_store import Scorm

SYSTEM = """<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="scorm12.js"></script>
<iframe width="370" height="700"></iframe><script>
window.errors = [];
function launch(cmi) {
  window.API = new Scorm12API({logLevel: 5});
  API.loadFromJSON(cmi);
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...values) => {
      const result = window.isDown ? "false" : call(...values);
      if (API.LMSGetLastError() != "0") errors.push([name, ...values, API.LMSGetLastError()]);
      return result;
    };
  }
  document.querySelector("iframe").src = "package/index.html";
}
function leave() {
  const frame = document.querySelector("iframe");
  frame.src = "about:blank";
  return new Promise((resolve) => (frame.onload = () => resolve(API.renderCMIToJSONObject().cmi)));
}
</script>"""
STUDENT = {"student_id": "s-01", "student_name": "Студент, 01 <img src=x onerror=alert(1)>"}


@pytest.fixture
def system(chromium, scorm, node_modules):
    shutil.copy(node_modules / "scorm-again" / "dist" / "scorm12.js", scorm.parent)
    (scorm.parent / "system.html").write_text(SYSTEM, encoding="utf-8")
    with served(scorm.parent) as root, visit(chromium, root) as page:
        page.goto(root + "system.html")
        yield page
        assert page.evaluate("errors") == []


def test_the_manifest_lists_the_package(scorm):
    manifest = ElementTree.parse(scorm / "imsmanifest.xml")
    assert manifest.findtext(".//{*}schemaversion") == "1.2"
    assert manifest.findtext(".//{*}item/{*}title") == "3. Failure rate and repair time"
    resource = manifest.find(".//{*}resource")
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    files = {path.relative_to(scorm).as_posix() for path in scorm.rglob("*") if path.is_file()}
    assert {each.get("href") for each in resource} == files - {"imsmanifest.xml"} > {resource.get("href")}


def test_a_student_answers_leaves_and_resumes_in_another_browser(system):
    frame = system.frame_locator("iframe")
    system.evaluate("launch", {"core": STUDENT})
    who = frame.locator("[data-screen=score] .rw-title")
    expect(who).to_contain_text("Студент 01 <img src=x onerror=alert(1)>, variant")
    first = who.text_content()
    expect(frame.locator("select[name=variant]")).to_have_count(0)
    enter(frame, "3.1 omega", "1,734", "correct")
    noise = "".join(Random(1).choices(string.ascii_letters, k=9000))
    enter(frame, "3.1 Q", noise)
    expect(frame.get_by_text("no room for such long answers")).to_be_visible()
    enter(frame, "3.1 T_repair", "1", "wrong")
    expect(frame.get_by_text("Your score: 25 of 100.")).to_be_visible()  # a third of 3 points, out of 4
    cmi = system.evaluate("leave()")
    core = cmi["core"]
    assert (core["score"]["raw"], core["lesson_status"], core["exit"]) == ("25", "incomplete", "suspend")
    assert system.evaluate("API.isTerminated()")

    system.evaluate("localStorage.clear(), sessionStorage.clear()")
    resumed = STUDENT | {"lesson_status": "incomplete", "entry": "resume"}
    system.evaluate("launch", {"core": resumed, "suspend_data": cmi["suspend_data"]})
    expect(field(frame, "3.1 omega")).to_have_attribute("data-verdict", "correct")
    expect(who).to_have_text(first)
    system.evaluate("window.isDown = true")
    # (0.016 · 170 + 1.7 · 12 + 0.018 · 25) / 1.734
    enter(frame, "3.1 T_repair", "13,59", "correct")
    expect(frame.locator("#notices")).to_contain_text("not saving your answers")
    system.evaluate("window.isDown = false")
    enter(frame, "3.1 Q", "0,00269", "correct")
    expect(frame.locator("#notices")).to_be_empty()
    assert system.evaluate("leave()")["core"]["score"]["raw"] == "75"


def test_with_no_system_the_package_says_so_and_still_marks(chromium, scorm):
    with visit(chromium, scorm.as_uri()) as page:
        page.goto(f"{scorm.as_uri()}/index.html")
        expect(page.get_by_text("No learning system was found")).to_be_in_viewport()
        enter(page, "3.1 omega", "1,734", "correct")


def launched(chapter, id="s-01", suspended="", course=None):
    store = Scorm("", course or Course(), chapter)
    store.begin({"core.student_id": id, "core.student_name": "Студент, 01", "suspend_data": suspended}, False)
    return store


@pytest.mark.parametrize("chapter", contents.chapter_numbers())
def test_every_step_of_a_chapter_fits_and_comes_back(chapter):
    course = Course()
    store = launched(chapter, course=course)
    variant = store.student().variant
    for problem in course.homework(chapter):
        for key, value in course.task(problem, variant).answers.items():
            store.save(variant, problem.id, key, f"{value:.8g}".replace(".", ","))
    store.report()
    assert not store.trouble and len(store.changes["suspend_data"]) <= 4096
    assert (store.changes["core.score.raw"], store.changes["core.lesson_status"]) == ("100", "completed")
    assert launched(chapter, suspended=store.changes["suspend_data"]).answers() == store.answers()


def test_a_student_has_one_variant_in_every_chapter_and_a_class_has_them_all():
    course = Course()
    assert len({launched(chapter, course=course).student().variant for chapter in contents.chapter_numbers()}) == 1
    counts = Counter(launched(3, str(id), course=course).student().variant for id in range(500))
    assert sorted(counts) == list(range(1, 26)) and max(counts.values()) < 40


@pytest.mark.parametrize("suspended", ["rubbish", "1:AAAA", "1:eJyLNtSJjo"])
def test_answers_that_cannot_be_resumed_are_said(suspended):
    assert "cannot be read" in launched(3, suspended=suspended).trouble
