"""Two people never become one, and nobody loses by somebody else's file."""

from random import Random

import pytest
from handing_in import HEADER, OMEGA_7, RIGHT, archive, open_desk, rows, sheet, table, workbook

from relwork.classroom.grading import grade

desk = pytest.fixture(open_desk, name="desk")

QUESTIONS = ["3.1 omega", "3.1 T_repair", "3.1 Q"]
GOOD, BAD = list(RIGHT.values()), ["9", "9", "0,9"]
WRONG = dict(zip(RIGHT, BAD, strict=True))


def moodle(*uploads):
    return archive({f"{who}_{n}_assignsubmission_file/answers.csv": each for n, (who, each) in enumerate(uploads, 13)})


def points(desk):
    return sorted(score for _name, score in desk.scores)


@pytest.mark.parametrize("email", ["anonymous", "анонимный", "-", "нет", "n/a", "anonymous@example.org"])
def test_what_stands_in_for_an_email_joins_nobody(desk, email):
    header = ["ID", "Start time", "Completion time", "Email", "Name", "Name2", "Variant", *QUESTIONS]
    lines = [[n, "", "", email, "", f"Student 0{n}", 1, *(BAD if n > 1 else GOOD)] for n in (1, 2, 3)]
    desk.grade(files={"form.xlsx": workbook(Sheet1=[header, *lines])})
    assert (desk.scores, desk.notices) == ([("Student 01", 1), ("Student 02", 0), ("Student 03", 0)], [])


@pytest.mark.parametrize("name", ["", "anonymous", "Аноним", "—", "ФИО"])
def test_what_stands_in_for_a_name_joins_nobody(desk, name):
    desk.grade(files={"form.csv": table([[name, 1, *GOOD], [name, 1, *BAD]], ["Name", "Variant", *QUESTIONS])})
    assert points(desk) == [0, 1] and desk.said.count("there is no name") == 2


def test_one_email_under_two_names_is_two_people_and_two_emails_under_one_name_too(desk):
    who = [("Студент 01", "a@example.org"), ("Студент 02", "a@example.org"), ("Студент 01", "b@example.org")]
    lines = [[*each, 1, *(BAD if at else GOOD)] for at, each in enumerate(who)]
    desk.grade(files={"form.csv": table(lines, ["ФИО", "Почта", "Вариант", *QUESTIONS])})
    assert desk.scores == [("Студент 01", 1), ("Студент 01 (b@example.org)", 0), ("Студент 02", 0)]
    assert "a@example.org is given under several names" in desk.said


@pytest.mark.parametrize("roster", [None, "student,email\nФамилиев Имя,a@example.org"])
@pytest.mark.parametrize(("second", "expected"), [("Фамилеив Имя", [1]), ("Другов Имя", [0, 1])])
def test_under_one_email_a_slip_of_the_pen_is_the_same_student_and_another_name_is_not(desk, roster, second, expected):
    lines = [["Фамилиев Имя", "a@example.org", 1, *BAD], [second, "a@example.org", 1, *GOOD]]
    desk.grade(files={"form.csv": table(lines, ["ФИО", "Почта", "Вариант", *QUESTIONS])}, roster=roster)
    assert points(desk) == expected and dict(desk.scores)["Фамилиев Имя"] == expected[0]


def test_a_form_that_asks_only_for_the_id(desk):
    form = table([[122, 1, *GOOD], [123, 1, *BAD]], ["Номер зачётки", "Вариант", *QUESTIONS])
    desk.grade(files={"form.csv": form}, roster="student,id\nСтудент 01,00122\nСтудент 02,00123")
    assert (desk.scores, desk.notices) == ([("Студент 01", 1), ("Студент 02", 0)], [])


def test_nameless_rows_above_several_students_are_none_of_theirs(desk):
    desk.grade(files={"all.csv": table(rows("") + rows(omega="0,264") + rows("Студент 02"))})
    assert desk.scores == [("all.csv, row 2", 1), ("Студент 01", 0.33), ("Студент 02", 1)]


@pytest.mark.parametrize("sender", ["Участник", "Participant", "Deelnemer", "Студент 01"])
@pytest.mark.parametrize("inside", ["Студент 01", ""])
@pytest.mark.parametrize("roster", [None, "student\nСтудент 01\nСтудент 02"])
def test_moodles_number_tells_senders_apart(desk, sender, inside, roster):
    uploads = moodle((sender, sheet(inside)), (sender, sheet(inside, **WRONG)))
    desk.grade(files={"moodle.zip": uploads}, roster=roster)
    assert points(desk) == [0, 1] and len(dict(desk.scores)) == 2 and desk.notices
    assert dict(desk.scores).get("Студент 01", 1) == 1


@pytest.mark.parametrize(("column", "first", "second"), [("group", "ЭС-31", "ЭС-32"), ("variant", 1, 7)])
def test_namesakes_in_moodle_each_find_their_row_of_the_roster(desk, column, first, second):
    uploads = moodle(("Студент 01", sheet(group="ЭС-32", variant=7, omega=OMEGA_7)), ("Студент 01", sheet()))
    roster = f"student,{column},email\nСтудент 01,{first},a@example.org\nСтудент 01,{second},b@example.org"
    grades = grade(desk.put("moodle.zip", uploads), roster=desk.put("roster.csv", roster))
    found = {each.person.email: round(each.score, 2) for each in grades.students}
    assert found == {"a@example.org": 1, "b@example.org": 0.33}


@pytest.mark.parametrize(
    "path",
    [
        "submitted/{}/week3/answers.csv",
        "{}/Задание 2/answers.csv",
        "ЭС-31/{}/надёжность/итог.csv",
        "{}/Downloads/relwork/answers.csv",
        "week3/{}/answers.csv",
        "{}.csv",
    ],
)
@pytest.mark.parametrize("names", [("student01", "student02"), ("kim", "lee"), ("1001", "1002")])
def test_nameless_files_are_named_by_the_part_of_the_path_that_differs(desk, path, names):
    files = {path.format(names[0]): sheet("", ""), path.format(names[1]): sheet("", "", **WRONG)}
    assert desk.grade(files={"all.zip": archive(files)}).scores == [(names[0], 1), (names[1], 0)]


def test_one_students_weeks_are_joined(desk):
    files = {f"student0{n}/week1/answers.csv": sheet("", "", omega="0,264") for n in (1, 2)}
    files["student01/week2/answers.csv"] = sheet("", "", T_repair="15")
    assert desk.grade(files=files).scores == [("student01", 0.67), ("student02", 0.33)]


@pytest.mark.parametrize(
    "folders", [("Фамилиев Имя", "Другов Имя"), ("Фамилиев", "Фамилиева"), ("familiev", "drugov"), ("s17", "s18")]
)
def test_a_friends_name_left_in_a_file_in_ones_own_folder(desk, folders):
    contents = [sheet("Фамилиев Имя"), sheet("Фамилиев Имя", **WRONG), sheet(Q=RIGHT["Q"])]
    desk.grade(files={f"{name}/answers.csv": each for name, each in zip([*folders, "s19"], contents, strict=True)})
    assert points(desk) == [0, 0.33, 1] and dict(desk.scores)["Фамилиев Имя"] == 1


@pytest.mark.parametrize("later", ["Фамилиев (2).csv", "Фамилиев_ЭС-31_исправлено.csv", "late/Фамилиев И.csv"])
def test_ones_own_later_file_counts_even_if_it_is_worse(desk, later):
    files = {"Фамилиев.csv": sheet("Фамилиев Имя"), later: sheet("Фамилиев Имя", **WRONG)}
    assert desk.grade(files=files).scores == [("Фамилиев Имя", 0)]


@pytest.mark.parametrize("folder", ["Фамилиев/{}", "100231/{}", "week{}", "v{}"])
def test_ones_own_later_folder_counts_even_if_it_is_worse(desk, folder):
    contents = sheet("Фамилиев Имя"), sheet("Фамилиев Имя", **WRONG)
    files = {f"{folder.format(n)}/answers.csv": each for n, each in enumerate(contents, 1)}
    assert desk.grade(files=files).scores == [("Фамилиев Имя", 0)]


def test_namesakes_in_two_sections_are_two(desk):
    lines = [["Student 01", "A", 1, *GOOD], ["Student 01", "B", 1, *BAD]]
    desk.grade(files={"form.csv": table(lines, ["Name", "Section", "Variant", *QUESTIONS])})
    assert (points(desk), desk.notices) == ([0, 1], [])


@pytest.mark.parametrize("between", [[HEADER], []])
def test_a_nameless_sheet_pasted_under_another_is_somebody_elses(desk, between):
    desk.grade(files={"all.csv": table([*rows(), *between, *rows("", **WRONG)])})
    assert dict(desk.scores)["Студент 01"] == 1 and len(desk.scores) == 2 and "there is no name" in desk.said


def test_an_apostrophe_of_any_shape_is_one_person(desk):
    desk.grade(files={"a.csv": sheet("Student O’One")}, roster="student\nStudent O'One")
    assert (desk.scores, desk.notices) == ([("Student O'One", 1)], [])


def test_a_column_that_numbers_the_rows_is_no_id(desk):
    desk.grade(files={"a.csv": table([[n, *row] for n, row in enumerate(rows(), 5)], ["id", *HEADER])})
    assert (desk.scores, desk.notices) == ([("Студент 01", 1)], [])


@pytest.mark.parametrize("seed", range(40))
def test_nobody_loses_by_a_later_file_that_shows_to_be_anothers(desk, seed):
    """The other's file differs in its sender, its e-mail or its folder, and may bear the first one's name."""
    random = Random(seed)
    own, other = "Фамилиев Имя Отчество", random.choice(["Фамилиев Иное Отчество", "Другов Имя"])
    left = random.choice([own, "Фамилиев И.О.", "Фамилиев", ""])
    variant, group = random.choice([1, 7]), random.choice(["ЭС-31", ""])
    if (kind := seed % 4) == 0:
        senders = random.choice([(own, other), (own, own), ("Участник", "Участник")])
        files = {"a.zip": moodle((senders[0], sheet(own)), (senders[1], sheet(left, group, variant, **WRONG)))}
    elif kind == 1:
        lines = [[own, "a@example.org", "ЭС-31", 1, *GOOD], [left, "b@example.org", group, variant, *BAD]]
        files = {"form.csv": table(lines, ["ФИО", "Почта", "Группа", "Вариант", *QUESTIONS])}
    else:
        path = "{}/answers.csv" if kind == 2 else "{}.csv"
        files = {path.format(own): sheet(own), path.format(other): sheet(left, group, variant, **WRONG)}
    listed = [f"{own},a@example.org", f"{other},b@example.org"][: random.randrange(3)]
    desk.grade(files=files, roster="\n".join(["student,email", *listed]) if listed else None)
    assert points(desk) == [0, 1] and dict(desk.scores)[own] == 1


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ("100231.csv", "100232.csv"),
        ("100231/answers.csv", "100232/answers.csv"),
        ("user1_answers.csv", "user2_answers.csv"),
        ("1/answers.csv", "2/answers.csv"),
        ("class/01/answers.csv", "class/02/answers.csv"),
        ("s01/answers.csv", "s02/answers.csv"),
        ("pc-7/answers.csv", "pc-8/answers.csv"),
        ("s01.csv", "s02.csv"),
        ("kimlee_1201_88301_answers.csv", "parkmin_LATE_1202_88417_answers-1.csv"),
        ("FamilievII.csv", "DrugovII.csv"),
        ("Фамилиев Имя_13_assignsubmission_file/answers.csv", "late/Другов.csv"),
    ],
)
def test_a_copy_under_another_login_or_name_lowers_nobody(desk, own, other):
    header = ["ФИО", "Вариант", "Задача", "Величина", "Ответ"]
    good, bad = (table([["Фамилиев Имя", 1, "3.1", *each] for each in it.items()], header) for it in (RIGHT, WRONG))
    for first, second in ((good, bad), (bad, good)):  # whichever of the two counts as the later
        desk.grade(files={"all.zip": archive({own: first, other: second})})
        assert points(desk)[-1] == 1


def test_a_name_in_two_cells_under_one_heading_is_read_whole(desk):
    lines = [["Фамилиев", "Один", 1, *GOOD], ["Фамилиев", "Другой", 1, *BAD]]
    desk.grade(files={"form.csv": table(lines, ["ФИО", "", "Вариант", *QUESTIONS])})
    assert (desk.scores, desk.notices) == ([("Фамилиев Другой", 0), ("Фамилиев Один", 1)], [])
