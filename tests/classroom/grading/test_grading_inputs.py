"""Every ordinary input grades as the clean one, and no bad file stops the batch."""

import shutil
import subprocess
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from handing_in import HEADER, OMEGA_7, RIGHT, archive, checked, notebook, open_desk, rows, sheet, table, workbook
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from relwork.classroom.grading import find_uploads as uploads
from relwork.classroom.grading import grade
from relwork.numerals import read_number
from relwork.study.sheet_file import Sheet

desk = pytest.fixture(open_desk, name="desk")

RUSSIAN = ["ФИО", "Группа", "Вариант", "Задача", "Величина", "Ответ"]
FORM = ["Отметка времени", "ФИО", "Группа", "Вариант", "3.1 ω, 1/год", "3.1 Tв, ч", "3.1 Q"]
LINES = sheet().decode("utf-8-sig").splitlines()
WHO = ["Студент 01", "ЭС-31", 1]


def with_column(at, *cells):
    return [[*row[:at], cell, *row[at + 1 :]] for row, cell in zip(rows(), cells, strict=True)]


ORDINARY = {
    **{
        f"{encoding}-{ord(separator)}.csv": table(rows(), RUSSIAN, separator, encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251")
        for separator in ",;\t"
    },
    "sep.csv": b"sep=;\r\n" + table(rows(), separator=";", encoding="utf-8"),
    "titles.csv": table([["3.1 Радиальная схема"], [], ["", ""], HEADER, [], *rows(), [""] * 6], None),
    "order.tsv": table([row[::-1] for row in rows()], [name.upper() for name in HEADER[::-1]], "\t"),
    "symbols.csv": table(with_column(4, "ω", "Tв", "Qсх"), ["Студент", *RUSSIAN[1:]]),
    "look-alikes.csv": table(with_column(4, "W", "Тв, ч", "Qcx"), ["ФИO", "Гpyппa", *RUSSIAN[2:]]),
    "english-symbols.csv": table(with_column(4, "λ_s", "MTTR", "Q_s")),
    "variants.csv": table(with_column(2, "01", "1.0", "№1")),
    "problems.csv": table(with_column(3, "3,1", "03.янв", "03.01.2026"), separator=";"),
    "numbers.xlsx": workbook(
        Notes=[],
        Sheet=[RUSSIAN, [*WHO, 3.1, "w", 0.264], [*WHO, date(2026, 1, 3), "Tв", 15], [*WHO, "3.1", "Q", 4.521e-4]],
    ),
    "merged-cells.csv": table([rows()[0], *(["", "", "", "", *row[4:]] for row in rows()[1:])]),
    "name-above.csv": table(
        [["ФИО:", "Студент 01"], ["Группа: ЭС-31", "Вариант", "1"], RUSSIAN[3:], *(row[3:] for row in rows())], None
    ),
    "unquoted-commas.csv": "\n".join(LINES).replace('"', "").encode(),
    "one-column.csv": table([[line] for line in LINES], None, ";", "cp1251"),
    "one-column.xlsx": workbook(Sheet=[[line] for line in LINES]),
    "stray-byte.csv": b"\xeb\n" + table(rows(), RUSSIAN, encoding="utf-8"),
    "pasted-twice.csv": sheet() + sheet(),
    "form.csv": table([["01.10.2026 18:02:11", *WHO, *RIGHT.values()]], FORM),
    "form.xlsx": workbook(Sheet=[["Name", *FORM[1:]], ["", *WHO, *RIGHT.values()]]),
    "quiz.csv": table([["", *WHO, *RIGHT.values(), "0 / 1"]], [*FORM, "3.1 Q [Score]"], ";"),
    "form-units.csv": table(
        [[*WHO, "0,264", "900", "0,04521"]],
        [*HEADER[:3], "Задача 3.1: Failure rate of the scheme", "3,1 Tв (мин)", "3.1. Q, %"],
    ),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_grades_as_the_clean_one(desk, name):
    desk.grade(files={name: ORDINARY[name]})
    assert [list(each.values())[:5] for each in desk.students] == [[*WHO, 1, 2]]
    assert desk.marks() == dict.fromkeys(RIGHT, "correct")
    assert (desk.status, desk.notices) == (0, [])


def test_the_three_shared_sheets_grade_alike(desk, public_data):
    results = []
    for name in ("clean.csv", "excel_ru.csv", "web_form.csv"):
        desk.grade(public_data.parent / "sheets" / name)
        results.append((desk.status, desk.notices, desk.scores, desk.marks(), desk.marks(problem="3.2")))
    right = dict.fromkeys(RIGHT, "correct")
    assert results == [(0, [], [("Студент 01", 2)], right, right)] * 3


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_sheet_saved_by_libreoffice(desk, kind):
    profile = f"-env:UserInstallation={(desk.folder / 'profile').as_uri()}"
    source = desk.put("numbers.xlsx", ORDINARY["numbers.xlsx"])
    subprocess.run(["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "in", source], check=True)
    assert desk.grade().scores == [("Студент 01", 1)]


def test_the_json_has_the_fixed_shape(desk):
    desk.grade(files={"a.csv": sheet(variant=7, omega_line="0.561", omega=OMEGA_7, Q="9.9"), "b.pdf": "%PDF"})
    (student,) = desk.students
    assert list(student) == ["student", "group", "variant", "score", "max_score", "marks"]
    assert [list(mark.values()) for mark in student["marks"][:4]] == [
        ["3.1", "omega_line", "0.561", "correct", None],
        ["3.1", "omega", OMEGA_7, "correct", None],
        ["3.1", "T_repair", "", "missing", None],
        ["3.1", "Q", "9.9", "wrong", "hours_per_year"],
    ]
    assert list(student["marks"][0]) == ["problem", "quantity", "answer", "verdict", "mistake"]
    assert [list(notice) for notice in desk.notices] == [["file", "message"]]
    assert [path.name for path in desk.folder.iterdir()] == ["in"]


@pytest.mark.parametrize("content", [sheet(T_repair="июл.72"), workbook(S=[HEADER, *rows(T_repair=date(1972, 7, 1))])])
def test_an_answer_that_excel_made_a_date_is_unreadable_and_says_why(desk, content):
    desk.put("in/a.xlsx", content)
    feedback = grade("in").students[0].feedback["3.1"]
    assert feedback.verdicts["T_repair"] == "unreadable"
    assert "Excel has turned the number into the date" in feedback.comment("T_repair")


def test_many_students_in_one_file_or_a_worksheet_each(desk):
    bare = [HEADER[2:], *(row[2:] for row in rows())]
    book = workbook(**{"Студент 04": bare, "Студент 03": bare})
    desk.grade(files={"all.csv": table(rows("Студент 02", omega="1") + rows()), "book.xlsx": book})
    assert desk.scores == [("Студент 01", 1), ("Студент 02", 0), ("Студент 03", 1), ("Студент 04", 1)]


def test_an_empty_variant_is_not_taken_from_the_student_above(desk):
    desk.grade(files={"all.csv": table(rows() + rows("Студент 02", variant=""))})
    assert desk.scores == [("Студент 01", 1)]
    assert desk.status == 1 and "Студент 02 gives no variant" in desk.said


@pytest.mark.parametrize("stamps", [("", ""), ("01.10.2026 9:00:00", "01.10.2026 18:00:00")])
def test_the_last_row_of_a_form_counts_whole(desk, stamps):
    lines = [[stamps[0], *WHO, "1", "15", "1"], [stamps[1], "СТУДЕНТ 01", *WHO[1:], "0,264", "", "0,0004521"]]
    desk.grade(files={"form.csv": table(lines[::-1] if stamps[0] else lines, FORM)})
    assert desk.marks() == {"omega": "correct", "T_repair": "missing", "Q": "correct"}
    assert desk.status == 0 and "the last row counts" in desk.said


def test_nameless_rows_of_a_form_are_not_one_student(desk):
    desk.grade(files={"form.csv": table([["", "", "", 1, *RIGHT.values()], ["", "", "", 1, "1", "", ""]], FORM)})
    assert desk.scores == [("form.csv, row 2", 1), ("form.csv, row 3", 0)]


def test_a_notebook_is_marked_again_by_time_whatever_its_cells_say(desk):
    Sheet(desk.folder).remember(name="Студент 01", group="ЭС-31")
    early = checked(time="2026-10-01T10:00:00+00:00", omega=1, T_repair=15)
    late = checked(time="2026-10-01T11:00:00+00:00", omega="0,264", Q=0.5)
    late["outputs"][0]["data"]["text/html"] = "All correct."
    late["outputs"][0]["metadata"]["relwork"]["verdicts"] = {"Q": "correct"}
    example = checked(variant=None, omega=1.23)
    desk.grade(files={"03_flow.ipynb": notebook(late, early, {"cell_type": "markdown"}, example, early)})
    assert desk.scores == [("Студент 01", 0.67)]
    assert desk.marks() == {"omega": "correct", "T_repair": "correct", "Q": "wrong"}
    assert desk.status == 0 and "3.1 omega 1 → 0,264" in desk.said
    assert not list(desk.folder.rglob("ran"))


def test_a_whole_workbook_folder_is_one_student_and_no_notice(desk):
    (folder := desk.folder / "in" / "workbook").mkdir(parents=True)
    own = Sheet(folder)
    own.remember(name="Студент 01")
    for key, text in RIGHT.items():
        own.save(1, "3.1", key, text)
    empty = ["03_flow.ipynb", "en/03_flow.ipynb", "lecturer.ipynb", "Untitled1.ipynb"]
    desk.grade(files={f"workbook/{name}": notebook() for name in empty})
    assert (desk.scores, desk.notices) == ([("Студент 01", 1)], [])


@pytest.mark.parametrize("code_page", ["cp866", "cp1251", "utf-8"])
def test_a_windows_zip_with_cyrillic_names_and_litter(desk, code_page):
    name = "Работы\\Студент Ёй 01.csv".encode(code_page)
    litter = ["~$a.xlsx", "__MACOSX/._a.csv", ".ipynb_checkpoints/a.ipynb", "Thumbs.db", "x/.DS_Store"]
    content = archive({"n" * len(name): sheet(""), **dict.fromkeys(litter, b"\0")}).replace(b"n" * len(name), name)
    desk.grade(files={"all.zip": content, **dict.fromkeys(litter, b"\0")})
    assert desk.scores == [("Студент Ёй 01", 1)]
    assert desk.status == 0
    assert [notice["file"] for notice in desk.notices] == ["in/all.zip/Работы/Студент Ёй 01.csv"]


def with_password():
    content = bytearray(archive({"answers.csv": sheet("Студент 02")}))
    content[content.rindex(b"PK\x01\x02") + 8] |= 1
    return bytes(content)


BAD = {
    "empty.csv": (b"", "not an answer sheet"),
    "header.csv": (table([]), "no answers in it"),
    "report.pdf": (b"%PDF-1.7\0", "not an answer sheet"),
    "page.html": (b"<p>3.1 Q", "not an answer sheet"),
    "prices.csv": (b"item,price\nwire,3.1", "not an answer sheet"),
    "binary.csv": (bytes(range(256)) * 9, "damaged"),
    "cut.xlsx": (ORDINARY["numbers.xlsx"][:900], "damaged"),
    "cut.xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
    "cut.zip": (archive({"a.csv": sheet()})[:60], "damaged"),
    "empty.zip": (archive({}), "holds no answers"),
    "password.zip": (with_password(), "password"),
    "deep.zip": (archive({"b.zip": archive({"c.zip": archive({"a.csv": sheet("Студент 02")})})}), "two deep"),
    "cut.ipynb": (notebook({"source": "x"})[:30], "not a notebook"),
    "list.ipynb": (b"[" * 100_000, "not a notebook"),
    "unchecked.ipynb": (notebook(), "no record of a check"),
    "newer.ipynb": (notebook({"outputs": [{"metadata": {"relwork": {"format": 2}}}]}), "cell 1: the record"),
    "variant.csv": (sheet("Студент 02", variant=99), "row 2: There is no variant 99"),
    "no-problem.csv": (sheet("Студент 02", problem=""), "row 2: the “problem” cell is empty"),
    "words.csv": (sheet("Студент 02", variant="седьмой"), "row 2: the variant “седьмой”"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_gets_a_notice_and_the_rest_is_graded(desk, name):
    desk.grade(files={name: BAD[name][0], "good.zip": archive({"inner.zip": archive({"a.csv": sheet()})})})
    assert (desk.status, desk.scores) == (1, [("Студент 01", 1)])
    assert all(notice["file"].startswith(f"in/{name}") for notice in desk.notices)
    assert BAD[name][1] in desk.said and BAD[name][1] in desk.err


def test_a_bad_row_is_named_and_the_other_rows_are_graded(desk):
    desk.grade(files={"a.csv": table([*rows(problem="3.9", Q="1"), *rows(omgea="1"), *rows()])})
    assert (desk.status, desk.scores) == (1, [("Студент 01", 1)])
    assert "in/a.csv, row 2: There is no problem “3.9”" in desk.said
    assert "in/a.csv, row 3: Problem 3.1 has no quantity “omgea”: did you mean omega?" in desk.said


def test_an_open_quote_does_not_swallow_rows_in_silence(desk):
    desk.grade(files={"a.csv": "\n".join([*LINES[:2], 'Студент 01,ЭС-31,1,3.1,T_repair,"15', "x,,1,3.1,Q,1"])})
    assert desk.status == 1 and "quotation mark" in desk.said


def test_a_missing_path_or_no_answers_at_all(desk):
    desk.put("in/a.csv", sheet())
    assert desk.grade("in", "absent.csv", "in/a.csv").scores == [("Студент 01", 1)]
    assert desk.status == 1 and len(desk.notices) == 1
    (desk.folder / "empty").mkdir()
    assert desk.run("empty").status == 1 and "No answers were found" in desk.err
    assert not list(desk.folder.glob("gradebook*"))


def test_files_past_the_limits_are_refused_unread(desk, monkeypatch):
    with desk.put("in/large.csv", b"").open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    content = bytearray(archive({"a.csv": sheet("Студент 02")}))
    size_at = content.rindex(b"PK\x01\x02") + 24
    for name, size in (("member.zip", 50 * 2**20 + 1), ("whole.zip", 2**30 + 1)):
        content[size_at : size_at + 4] = size.to_bytes(4, "little")
        desk.put(f"in/{name}", bytes(content))
    monkeypatch.setattr(zipfile.ZipFile, "open", None)
    assert desk.grade(files={"a.csv": sheet()}).scores == [("Студент 01", 1)]
    assert [notice["message"].partition(":")[0] for notice in desk.notices] == [
        "in/large.csv is larger than 50 MB",
        "in/member.zip/a.csv is larger than 50 MB",
        "in/whole.zip unpacks to more than 1 GB",
    ]


def test_a_long_text_is_read_to_its_end_only_if_it_begins_with_answers(desk):
    filler = (b" " * 999 + b"\n") * 2200
    late = sheet(omega="0,264") + filler + table(rows(T_repair="15"), None, encoding="utf-8")
    desk.grade(files={"a.csv": late, "loads.csv": b"hour,load\n" + filler + b"\0"})
    assert desk.scores == [("Студент 01", 0.67)] and "loads.csv is not an answer sheet" in desk.said


def test_inner_archives_share_the_limit_of_the_outer(desk, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_UNPACKED_BYTES", 15_000)
    inner = {f"{n}.zip": archive({"a.csv": sheet(f"Студент 0{n}") + b"\n" * 9000}) for n in (1, 2)}
    desk.grade(files={"all.zip": archive(inner)})
    assert desk.scores == [("Студент 01", 1)] and "all.zip/2.zip unpacks" in desk.said


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(["form.csv", "numbers.xlsx", "name-above.csv", "a.zip", "a.ipynb"]), st.data())
def test_no_damage_to_one_file_stops_the_batch(desk, name, data):
    whole = {**ORDINARY, "a.zip": archive({"a.csv": sheet()}), "a.ipynb": notebook(checked(omega=1))}[name]
    at = int(data.draw(st.floats(0, 1)) * len(whole))
    damaged = whole[:at] + data.draw(st.binary(max_size=8)) + whole[at + data.draw(st.integers(0, 8)) :]
    grades = grade(desk.put(name, damaged), desk.put("good.csv", sheet("Другой")))
    assert [each.score for each in grades.students if each.person.student == "Другой"] == [1]
    assert len(grades.students) > 1 or grades.faults


@given(st.from_regex(r"[0-9]{1,9}([.,][0-9]{1,9})?(([eE]|·10\^)-?[0-9]{1,2})?", fullmatch=True))
def test_the_usual_spellings_of_a_number_read_as_decimal_does(text):
    exact = Decimal(text.replace(",", ".").replace("·10^", "e"))
    assert read_number(text) == read_number(f"+{text}") == (float(exact), float(f"1e{exact.as_tuple().exponent}"), "")
