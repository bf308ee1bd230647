"""Files as students hand them in, and `relwork grade` run on them."""

import csv
import io
import json
import os
import zipfile

import pytest
import xlsxwriter

import relwork
from relwork.cli import main

HEADER = ["student", "group", "variant", "problem", "quantity", "answer"]
# Problem 3.1 of the printed course, variants 1 and 7.
RIGHT = {"omega": "0,264", "T_repair": "15", "Q": "0,0004521"}
OMEGA_7 = "0,595"


def rows(student="Студент 01", group="ЭС-31", variant=1, problem="3.1", **answers):
    return [[student, group, variant, problem, key, text] for key, text in (answers or RIGHT).items()]


def table(lines, header=HEADER, separator=",", encoding="utf-8-sig"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([header, *lines] if header else lines)
    return text.getvalue().encode(encoding)


def sheet(*who, **answers):
    return table(rows(*who, **answers))


def workbook(**worksheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd.mmm"}) as book:
        for title, lines in worksheets.items():
            page = book.add_worksheet(title)
            for at, line in enumerate(lines):
                page.write_row(at, 0, line)
    return content.getvalue()


def archive(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, data in files.items():
            packed.writestr(name, data)
    return content.getvalue()


def checked(problem="3.1", variant=1, time=None, **answers):
    """A notebook's cell with the output that `check` really leaves."""
    data, metadata = relwork.check(problem, variant, **answers)._repr_mimebundle_()
    if time:
        metadata["relwork"]["time"] = time
    output = {"output_type": "execute_result", "execution_count": 1, "data": data, "metadata": metadata}
    return {"cell_type": "code", "source": "open('ran', 'w')", "metadata": {}, "outputs": [output]}


def notebook(*cells):
    return json.dumps({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": cells}).encode()


class Desk:
    """A lecturer's current folder, with the students' files under `in`."""

    def __init__(self, folder, capsys):
        self.folder, self._capsys, self._clock = folder, capsys, 1_800_000_000

    def put(self, name, content):
        """Each file is a minute newer than the one before."""
        path, self._clock = self.folder / name, self._clock + 60
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        os.utime(path, (self._clock, self._clock))
        return path

    def run(self, *arguments):
        with pytest.raises(SystemExit) as stop:
            main(["grade", *map(str, arguments)])
        self.status, (self.out, self.err) = stop.value.code, self._capsys.readouterr()
        return self

    def grade(self, *arguments, files=None, roster=None):
        for name, content in (files or {}).items():
            self.put(f"in/{name}", content)
        options = ["--roster", self.put("roster.csv", roster)] if roster else []
        result = json.loads(self.run(*(arguments or ["in"]), *options, "--json").out)
        self.students, self.notices = result["students"], result["notices"]
        self.said = "\n".join(notice["message"] for notice in self.notices)
        return self

    @property
    def scores(self):
        return [(each["student"], round(each["score"], 2)) for each in self.students]

    def marks(self, field="verdict", student=0, problem="3.1"):
        return {m["quantity"]: m[field] for m in self.students[student]["marks"] if m["problem"] == problem}


def open_desk(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path, capsys)
