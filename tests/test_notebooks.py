"""What every notebook must be. nbval runs them."""

import ast
import re

import nbformat
import pytest

import relwork
from relwork import resources
from relwork.i18n import _
from relwork.problems import contents

NAMES = sorted({path.name for pattern in ("*.ipynb", "en/*.ipynb") for path in resources.CHAPTERS.glob(pattern)})
EDITIONS = {"ru": resources.CHAPTERS, "en": resources.CHAPTERS / "en"}


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


@pytest.mark.parametrize("name", NAMES)
def test_the_editions_differ_in_code_only_by_the_language_and_the_labels(name):
    russian, english = ([cell.source for cell in cells(folder / name, "code")] for folder in EDITIONS.values())
    assert 'relwork.set_language("ru")' in russian[0]
    for one, other in zip([russian[0].replace('"ru"', '"en"'), *russian[1:]], english, strict=True):
        for node, twin in zip(ast.walk(ast.parse(one)), ast.walk(ast.parse(other)), strict=True):
            if not list(ast.iter_child_nodes(node)) or isinstance(node, ast.Name | ast.Attribute):
                assert ast.dump(node) == ast.dump(twin) or re.search("[А-яω]", str(getattr(node, "value", ""))), one
            assert type(node) is type(twin), one


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("language", EDITIONS)
def test_a_notebook_is_small_and_reads_without_a_kernel(name, language):
    path = EDITIONS[language] / name
    assert path.stat().st_size < 500_000
    assert all(cell.execution_count for cell in cells(path, "code"))
    outputs = [output for cell in cells(path, "code") for output in cell.outputs]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert "widget-view" not in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", NAMES)
def test_the_english_edition_has_no_russian_but_the_link_to_it(name):
    text = (EDITIONS["en"] / name).read_text(encoding="utf-8")
    assert re.findall("[А-я]+", text) == (["Русское", "издание"] if name == "00_start.ipynb" else [])


@pytest.mark.parametrize("chapter", contents.chapters(), ids=lambda chapter: str(chapter.number))
@pytest.mark.parametrize("language", EDITIONS)
def test_a_chapter_has_its_examples_its_homework_and_the_sections_that_feedback_points_to(chapter, language):
    relwork.set_language(language)
    (path,) = EDITIONS[language].glob(f"{chapter.number:02}_*.ipynb")
    text, code = ("\n".join(cell.source for cell in cells(path, kind)) for kind in ("markdown", "code"))
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    for problem in chapter.problems.values():
        assert _(problem.theory) in headings
        # A problem with no example of its own solves to homework answers, which the chapter must not print.
        assert (f'relwork.solve("{problem.id}")' in code) == (problem.example is not None)
    assert f"homework({chapter.number})" in code and f"practice({chapter.number})" in code
