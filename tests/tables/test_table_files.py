"""From bytes to cells: code pages, spreadsheets as they are shown, and limits."""

import subprocess
import sys
import zipfile
from random import Random

import pytest
import xlsxwriter
from table_files import heard, workbook

from relwork.errors import InputError
from relwork.tables import decode, grids_of, read_grids

SPREADSHEETS = pytest.mark.parametrize("suffix", [".xlsx", ".xls"])
RUSSIAN = "Линия Шина Ввод Щит Трансформатор Выключатель Ёмкость Южная Ячейка Фидер Цех Кабель Узел Подстанция Резерв"
PAGES = {
    "cp1251": RUSSIAN + " Лінія Роз'єднувач Їдальня",
    "cp866": RUSSIAN,
    "koi8-r": RUSSIAN,
    "mac-cyrillic": RUSSIAN.replace("Ёмкость", ""),  # its Ё is the Э of Windows-1251
    "kz1048": "Желі Қосқыш Әуе Түйін Жүктеме Оңтүстік Шығыс",
    "cp1252": "Müller Größe Süß José Façade Åland São Zoë O’One Réseau Línea Øresund",
}


def cells(path):
    return [row for grid in read_grids(path) for _line, row in grid.rows]


def ods(path, rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f'<office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("META-INF/manifest.xml", "<manifest/>")
        content = f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>"
        file.writestr("content.xml", content)
    return path


def ods_row(text, rows=1, columns=1, more=""):
    repeated = f'table:number-columns-repeated="{columns}" {more}'
    cell = f'<table:table-cell {repeated} office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


@pytest.mark.parametrize("page", PAGES)
def test_a_code_page_is_read_or_named(page):
    random, silent = Random(1), 0
    for _ in range(150):
        names = random.sample(PAGES[page].split(), random.randint(1, 5))
        typed = "element;Q\r\n" + "".join(f"{name} {n};0,1\r\n" for n, name in enumerate(names))
        read, said = heard(decode, typed.encode(page), "a.csv")
        assert read == typed or (len(names) < 3 and "a.csv is read as" in said), names
        silent += not said
    assert silent > 120


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(encoding):
    assert heard(decode, "name;ω\nСтудент 01;1".encode(encoding), "a.csv") == ("name;ω\nСтудент 01;1", "")


@pytest.mark.parametrize("typed", ["answer\n1,13×10^-3", "answer\n2·10^-3", "name\nStudent O’One", "name\nMüller 01"])
def test_western_signs(typed):
    assert heard(decode, typed.encode("cp1252"), "a.csv") == (typed, "")


def test_a_foreign_code_page_and_a_damaged_byte_are_named():
    assert "save it as CSV UTF-8" in heard(decode, "name\n변압기 선로".encode("cp949"), "a.csv")[1]
    assert "row 2: a character is damaged" in heard(decode, "ФИО\nСтудент".encode()[:-1], "a.csv")[1]


@SPREADSHEETS
def test_a_merged_cell_fills_its_range_but_a_title_stays_one(tmp_path, suffix):
    merged = [(0, 0, 0, 2), (1, 2, 0, 0), (1, 2, 1, 2)]
    path = workbook(tmp_path / f"a{suffix}", {"A": "Title / ЭС-31;8;;a / ;;;b"}, merged)
    assert cells(path) == [["Title", "", "", ""], ["ЭС-31", "8", "8", "a"], ["ЭС-31", "8", "8", "b"]]


@SPREADSHEETS
def test_cells_are_read_as_they_are_shown(tmp_path, suffix):
    formats = {(1, 0): "00000", (1, 1): "00-000", (1, 2): "0%", (1, 3): "0%", (1, 4): "0.0"}
    path = workbook(tmp_path / f"a{suffix}", {"A": "id;card;Q, %;P;T / 122;1002;0.07;0.07;1.26"}, formats=formats)
    assert cells(path)[1] == ["00122", "01-002", "7", "0.07", "1.26"]


@SPREADSHEETS
def test_a_hidden_worksheet_is_skipped_with_a_word(tmp_path, suffix):
    path = workbook(tmp_path / f"a{suffix}", {"old": "a", "new": "b", "blank": ""}, hidden=["old", "blank"])
    assert heard(cells, path) == ([["b"]], f"a{suffix}: the worksheet “old” is hidden, and is not used.")


def test_an_ods_has_merged_and_repeated_cells(tmp_path):
    second = '<table:table-cell office:value-type="float" office:value="2"/>'
    rows = ods_row("a", more='table:number-rows-spanned="2"')
    rows += f"<table:table-row><table:covered-table-cell/>{second}</table:table-row>" + ods_row("b", columns=2)
    assert cells(ods(tmp_path / "a.ods", rows)) == [["a", ""], ["a", "2"], ["b", "b"]]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"Rar!\x1a\x07\x00", "unpack it"),
        (b"7z\xbc\xaf\x27\x1c", "unpack it"),
        (b"<html><table><tr><td>name", "not a table"),
        (b"%PDF-1.7\n", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"a\n" * 1_100_000, "over a million rows"),
        (b"a;" * 16_000 + b"\n1" * 1000, "ten million cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_gets_a_sentence(content, words):
    with pytest.raises(InputError, match=f"a.xls .*{words}"):
        grids_of("a.xls", content)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_small_files_that_ask_for_gigabytes_are_refused_under_a_cap(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        page = book.add_worksheet()
        page.write("A1", "time")
        page.write("XFD1048576", 1)
    with xlsxwriter.Workbook(tmp_path / "repeated.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["я" * 32_000] * 5_000)
    ods(tmp_path / "far.ods", ods_row("a", rows=10**6, columns=1000))
    ods(tmp_path / "repeated.ods", ods_row("a" * 30_000, rows=10**5))
    program = """if True:
        import pathlib, resource, sys
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
        from relwork.errors import InputError
        from relwork.tables import read_grids
        for path in pathlib.Path(sys.argv[1]).iterdir():
            try:
                read_grids(path)
            except InputError as error:
                print(ascii(error))"""
    said = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True, text=True, check=True).stdout
    assert len(said.splitlines()) == 4
    assert "XFD1048576" in said


@pytest.mark.parametrize(("name", "page"), [("Łukasz Wałęsa", "cp1250"), ("Şükrü Yılmaz", "cp1254")])
def test_a_name_in_an_unlisted_latin_code_page_gets_a_remark(name, page):
    assert "CSV UTF-8" in heard(lambda content: decode(content, "t.csv"), f"student\n{name}".encode(page))[1]


def test_an_id_with_letters_and_a_percentage_under_a_question(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["id", "3.1 Q, %"])
        page.write(1, 0, 122, book.add_format({"num_format": '"ЭС"0000'}))
        page.write(1, 1, 0.07, book.add_format({"num_format": "0%"}))
    assert read_grids(tmp_path / "t.xlsx")[0].rows[1][1] == ["ЭС0122", "7"]
