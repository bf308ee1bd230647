"""Released module names that have a new home. Importing one gives the names of the modules that do its job now."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    **{f"problems.chapter{number:02}": f"book.chapter{number:02}.problems" for number in range(1, 15)},
    "problems.chapter01": "book.common.probabilities book.common.parts book.chapter01.problems",
    "problems.chapter03": "book.common.supply_schemes book.chapter03.problems",
    "problems.chapter09": "book.chapter09.data book.chapter09.problems",
    "problems.chapter11": "book.chapter11.diagrams book.chapter11.problems",
    "problems.chapter14": "book.chapter14.data book.chapter14.problems",
    "problems.chapter12_data": "book.chapter12.data",
    "problems.life_data": "book.chapter09.data",
    "problems.transmission": "book.chapter14.pictures",
    "drawing.feeder": "book.chapter11.pictures",
    "drawing.life": "book.chapter09.pictures",
    "drawing.power_system": "book.chapter12.pictures book.chapter13.pictures",
    "drawing.equal_areas": "book.chapter14.equal_areas",
    "problems.flow_steps": "book.common.flow_steps book.common.parts",
    "problems.table_checks": "book.common.table_checks",
    "classroom.sheet": "study.sheet study.sheet_file",
    "classroom.cells": "study.columns",
    "classroom.record": "study.record",
    "classroom.files": "files",
    "classroom.uploads": "classroom.grading.find_uploads",
    "classroom.submissions": "classroom.grading.read_submissions",
    "classroom.names": "classroom.grading.match_names",
    "classroom.owners": "classroom.grading.find_owners",
    "classroom.merging": "classroom.grading.merge_answers",
    "classroom.gradebook": "classroom.grading.gradebook",
    "classroom.feedback_pages": "classroom.grading.feedback_pages",
    "classroom.results": "classroom.grading.result_files",
    "classroom.own_files": "classroom.grading.result_stamps",
    "classroom.class_results": "classroom.grading.class_statistics",
    "classroom.simulation": "classroom.grading.trial_class",
    "classroom.fresh": "classroom.issuing.draw_tables",
    "classroom.copying": "classroom.issuing.twin_variants",
    "classroom.issue": "classroom.issuing.assign_variants",
    "classroom.pack": "classroom.issuing.pack",
    "classroom.workbook": "classroom.issuing.copy_notebooks",
    "classroom.moodle": "classroom.exports.moodle",
    "classroom.paper": "classroom.exports.paper",
    "classroom.documents": "classroom.exports.documents",
    "classroom.formula_lines": "classroom.exports.formula_lines",
    "classroom.export_files": "classroom.exports.destination",
}


class _Aliases(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _dot, old = name.partition(".")
        return ModuleSpec(name, self) if package == "relwork" and old in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__.partition(".")[2]].split():
            names = vars(import_module(f"relwork.{home}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})


def install() -> None:
    sys.meta_path.append(_Aliases())
