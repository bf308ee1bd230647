"""Whose work a file is, and which of a student's answers count."""

import pytest
from handing_in import OMEGA_7, RIGHT, archive, checked, notebook, open_desk, rows, sheet, table, workbook

import relwork
from relwork import InputError
from relwork.classroom.grading import grade
from relwork.classroom.grading.match_names import are_alike
from relwork.classroom.grading.read_paths import name_from_path
from relwork.classroom.roster import Enrolment, read_roster
from relwork.study.sheet_file import Sheet

desk = pytest.fixture(open_desk, name="desk")

FULL = "Фамилия Имя Отчество"


@pytest.mark.parametrize(
    "content",
    [
        "student,group,variant,email,id\nФамилия Имя,ЭС-31,7,a@example.org,007\n,,8,,\nВсего: 1,,,,",
        "Список\n\n№;Ф.И.О.;Группа;Вариант;E-mail;№ зачётки\n1;Фамилия  Имя;ЭС-31;№7;a@example.org;007",
        '"First name","Last name","ID number","Email address",Groups,Variant\nИмя,Фамилия,007,a@example.org,ЭС-31,07',
        "Имя\tФамилия\tИндивидуальный номер\tАдрес электронной почты\tГруппы\tВариант\n"
        "Имя\tФамилия\t007\ta@example.org\tЭС-31\t7,0",
        "Surname,Name,Group,Variant,Email,ID\nФамилия,Имя,ЭС-31,7,a@example.org,007",
    ],
)
def test_a_roster_in_either_language_or_from_moodle(desk, content):
    expected = [Enrolment("Фамилия Имя", "ЭС-31", 7, "a@example.org", "007")]
    assert read_roster(desk.put("roster.csv", content.encode("cp1251"))) == expected
    assert read_roster(desk.put("roster.xlsx", workbook(S=[["ФИО"], ["Студент 01"]]))) == [Enrolment("Студент 01")]


@pytest.mark.parametrize(
    ("content", "message"),
    [("student,variant\nA,x", "row 2: the variant “x”"), ("group\n1", "lists no students"), ("a\nb", "no column")],
)
def test_a_bad_roster_is_one_sentence(desk, content, message):
    with pytest.raises(InputError, match=message):
        read_roster(desk.put("roster.csv", content))
    assert desk.run(desk.put("a.csv", sheet()), "--roster", "roster.csv").status == 1
    assert message in desk.err


def test_letter_case_and_yo_make_one_student_and_two_groups_make_two(desk):
    files = {
        "a.csv": sheet("Студент Ёж", "ЭС-31", omega="0,264"),
        "b.csv": sheet("еж  СТУДЕНТ", "эс 31", T_repair="15"),
        "c.csv": sheet("Студент Ёж", "ЭС-32"),
        "d.csv": sheet("студент Да", "ЭС-32", omega="0,264"),
        "e.csv": sheet("Студент Да", "", T_repair="15"),
        "f.csv": sheet("Студент Жэ"),
    }
    desk.grade(files=files)
    assert desk.scores == [("студент Да", 0.67), ("Студент Ёж", 0.67), ("Студент Ёж", 1), ("Студент Жэ", 1)]
    assert (desk.status, desk.notices) == (0, [])


@pytest.mark.parametrize("name", ["Фамилия И.О.", "И. О. Фамилия", "фамилия ИО", "Имя Фамилия", "Имя Отчество Фамилия"])
def test_initials_and_name_order_find_the_student_on_the_roster(desk, name):
    desk.grade(files={"a.csv": sheet(name, "")}, roster=f"ФИО,Группа\n{FULL},ЭС-31\nФамилия Другое Отчество,ЭС-31")
    assert (desk.status, desk.scores, desk.students[0]["group"]) == (0, [(FULL, 1)], "ЭС-31")


@pytest.mark.parametrize("name", ["Фамилия О.И.", "Фамилия Имя Другое", "Фамилиян Имя", "Другая Имя Отчество", "Ф И О"])
def test_other_names_are_not_taken_for_it(name):
    assert not are_alike(name, FULL)
    assert not are_alike("Студент 1", "Студент 10")


def test_a_doubtful_name_is_graded_apart_and_noted(desk):
    roster = "ФИО,Группа\nФамилия Имя,1\nФамилия Иное,1\nТёзка Имя,1\nТёзка Имя,2\nОдна Имя,1"
    who = [("Фамилия И.", 1), ("Тёзка Имя", ""), ("Тёзка Имя", 2), ("Одна Имя А.", 1), ("Одна Имя Б.", 1), ("Чужой", 1)]
    desk.grade(files={f"{at}.csv": sheet(*each) for at, each in enumerate(who)}, roster=roster)
    found = [(each["student"], each["group"]) for each in desk.students]
    assert found == [
        *[("Одна Имя", "1"), ("Одна Имя Б.", "1"), ("Тёзка Имя", ""), ("Тёзка Имя", "2")],
        *[("Фамилия И.", "1"), ("Чужой", "1")],
    ]
    assert "may be Фамилия Имя, 1 / Фамилия Иное, 1" in desk.said and "“Чужой, 1” is not on the roster" in desk.said


def test_a_mistyped_group_is_forgiven_unless_a_namesake_sent_work(desk):
    roster = "ФИО,Группа\nСтудент 01,ЭС-31"
    assert [each["group"] for each in desk.grade(files={"a.csv": sheet(group="31")}, roster=roster).students] == [
        "ЭС-31"
    ]
    assert [each["group"] for each in desk.grade(files={"b.csv": sheet()}, roster=roster).students] == ["31", "ЭС-31"]


def test_an_email_finds_the_student_whatever_the_name(desk):
    form = table([["Я", "S1@example.org", "0,264"]], ["ФИО", "Адрес электронной почты", "3.1 ω"])
    desk.grade(files={"form.csv": form}, roster="student,variant,email\nСтудент 01,1,s1@example.org")
    assert (desk.scores, desk.notices) == ([("Студент 01", 0.33)], [])


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("in/Студент 01.csv", "Студент 01"),
        ("in/01_smith.csv", "01_smith"),
        ("in/ответы_Студент 01_дз3.xlsx", "Студент 01"),
        ("in/Фамилия И.О/answers.csv", "Фамилия И.О"),
        ("in/Студент 01.zip/workbook/en/03_flow.ipynb", "Студент 01"),
        ("in/answers (1).csv", "in (1)"),
        ("all.zip/Имя Фамилия_123_assignsubmission_file_/my.csv", "Имя Фамилия"),
        ("all.zip/ЭС-31-Имя Двойная-Фамилия_123_assignsubmission_file_answers.csv", "Имя Двойная-Фамилия"),
    ],
)
def test_the_name_that_a_path_suggests(path, name):
    assert name_from_path(tuple(path.split("/"))) == name


def test_a_file_with_no_name_takes_its_own_or_its_folders_and_is_noted(desk):
    files = {"Студент 02.csv": sheet(""), "Фамилия_ЭС-31/answers.csv": sheet("", ""), "x/answers.csv": sheet(Q="1")}
    files["x/03_flow.ipynb"] = notebook(checked(omega="0,264"))
    desk.grade(files=files, roster=f"ФИО,Группа\n{FULL},ЭС-31\nФамилия Имя,ЭС-32")
    assert desk.scores == [("Студент 01", 0.33), ("Студент 02", 1), (FULL, 1)]
    assert desk.status == 0 and desk.said.count("has no name in it") == 3


@pytest.mark.parametrize("roster", [None, "student\nСтудент 01\nСтудент 02"])
def test_a_file_signed_by_a_friend_counts_for_whoever_uploaded_it_to_moodle(desk, roster):
    files = {"Студент 01_11_assignsubmission_file/answers.csv": sheet()}
    files["Студент 02_12_assignsubmission_file/answers.csv"] = sheet(omega="5")
    desk.grade(files={"moodle.zip": archive(files)}, roster=roster)
    assert desk.scores == [("Студент 01", 1), ("Студент 02", 0)]
    assert "uploaded by Студент 02" in desk.said


def test_one_student_may_upload_for_the_group(desk):
    files = {f"Студент 01_11_assignsubmission_file/{n}.csv": sheet(f"Студент 0{n}") for n in (1, 2)}
    assert desk.grade(files=files, roster="student\nСтудент 01").scores == [("Студент 01", 1), ("Студент 02", 1)]


def test_of_two_files_or_two_rows_the_latest_answer_counts_and_a_conflict_is_noted(desk):
    first = table([*rows(omega="7", T_repair="15", Q="1"), *rows(Q="4.521e-4")])
    desk.grade(files={"z.csv": first, "a.csv": sheet(omega="0,264", T_repair="", Q="0,0004521")})
    assert (desk.status, desk.scores) == (0, [("Студент 01", 1)])
    assert "3.1 Q 1 → 4.521e-4; 3.1 omega 7 → 0,264." in desk.said


def test_files_of_one_date_count_in_the_order_of_their_numbers(desk):
    names = {"answers (10).csv": "0,264", "answers (9).csv": "9", "answers.csv": "1"}
    desk.grade(files={"all.zip": archive({name: sheet(omega=text) for name, text in names.items()})})
    assert desk.marks("answer")["omega"] == "0,264"


@pytest.mark.parametrize("path", ["in", "in/answers.csv"])
def test_answers_saved_while_the_sheet_was_locked_are_the_newer(desk, path):
    stale = sheet(omega="7", T_repair="15", Q="1")
    desk.put("in/answers.csv", stale)
    desk.put("in/~$answers.csv", b"")
    own = Sheet(desk.folder / "in")
    own.save(1, "3.1", "omega", "0,264")
    own.save(1, "3.1", "Q", "")
    desk._clock *= 2
    desk.put("in/answers.csv", stale)  # copying has given it the later date
    assert desk.grade(path).marks() == {"omega": "correct", "T_repair": "correct", "Q": "missing"}


def test_the_variant_with_most_answers_counts_unless_the_roster_gives_one(desk):
    desk.grade(files={"a.csv": table(rows() + rows(variant=7, omega=OMEGA_7))})
    assert (desk.students[0]["variant"], desk.scores) == (1, [("Студент 01", 1)])
    assert desk.status == 0 and "variants 1, 7; 1 counts" in desk.said
    desk.grade(roster="student,variant\nСтудент 01,7")
    assert desk.marks() == {"omega": "correct", "T_repair": "missing", "Q": "missing"}
    assert desk.status == 0 and "the roster's variant 7" in desk.said


def test_doing_another_variant_earns_nothing_but_mislabelling_ones_own_loses_nothing(desk):
    files = {"a.csv": sheet(), "b.csv": sheet("Студент 02", variant=9), "c.csv": sheet("Студент 03", variant="")}
    desk.grade(files=files, roster="student,variant\nСтудент 01,7\nСтудент 02,1\nСтудент 03,1")
    assert desk.marks("mistake")["omega"] == "other_variant"
    assert "correct" not in desk.marks().values()
    assert desk.scores[1:] == [("Студент 02", 1), ("Студент 03", 1)]


def test_the_assignment_is_every_chapter_that_anyone_answered_unless_it_is_stated(desk):
    files = {"a.csv": sheet(), "b.csv": sheet("Студент 02", problem="2.1", Q_0="0.5"), "c.csv": sheet(problem="3.3")}
    desk.grade(files=files)
    assert {m["problem"] for m in desk.students[0]["marks"]} == {"2.1", "2.2", "3.1", "3.2"}
    assert desk.status == 0 and "also answered 3.3" in desk.said
    desk.put("course.toml", 'problems = ["3.1"]\ntolerance = 0.1')
    desk.grade(files={"d.csv": sheet("Студент 03", omega="0,2800")})
    assert desk.scores == [("Студент 01", 1), ("Студент 02", 0), ("Студент 03", 0.33)]
    assert [each["max_score"] for each in desk.students] == [1, 1, 1]


def test_a_lecturers_own_variants(desk):
    header = (relwork.resources.VARIANTS / "chapter3.csv").read_text(encoding="utf-8-sig").splitlines()[0].split(",")
    desk.put("in/own/chapter3.csv", table([[40 if name == "variant" else 2 for name in header]], header))
    desk.grade("in", "--variants", "in/own", files={"a.csv": sheet(variant=40, omega="8")})  # 2 + 2·2 + 2
    assert (desk.marks()["omega"], desk.notices) == ("correct", [])


def test_those_with_no_grade_are_told_apart_from_those_who_sent_nothing(desk):
    desk.put("in/a.csv", table(rows(**RIGHT)))
    desk.put("in/Студент 02.docx", b"PK")
    desk.put("in/b.csv", sheet("Студент 03", variant=""))
    grades = grade("in", roster=desk.put("in/list.csv", "student\n" + "".join(f"Студент 0{n}\n" for n in range(1, 5))))
    absent = {person.student: files for person, files in grades.absent.items()}
    assert absent == {"Студент 02": ["in/Студент 02.docx"], "Студент 03": ["in/b.csv"], "Студент 04": []}
